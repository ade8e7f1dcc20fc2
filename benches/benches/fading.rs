//! The engine under shadowing and fading, against the plain reference on the same transmissions:
//! `cargo bench -p sinrcolor-benches --bench fading [-- NODES...]`.

use std::time::Instant;

use sinrcolor_benches::{Workload, sizes_to_measure};
use sinrcolor_protocol::{NodeId, Slots};
use sinrcolor_sim::{Clock, Network, Observer, Time, Transmission, reference};

const TURNS: usize = 5;
const TRANSMISSIONS: usize = 4000;
/// The reference is slow, so it gets only this many of them.
const FOR_REFERENCE: usize = 100;

#[derive(Default)]
struct Sends {
    starts: Vec<(NodeId, Time)>,
    heard_by: Vec<Vec<NodeId>>,
}

impl Observer for Sends {
    fn wants_sends(&self) -> bool {
        true
    }

    fn send(&mut self, sent: &Transmission<'_>) {
        self.starts.push((sent.from, sent.start));
        self.heard_by.push(sent.heard_by.to_vec());
    }
}

/// The seconds for one transmission. The engine must have found the same receivers.
fn time_reference(network: &Network, sends: &Sends) -> f64 {
    let (all, start) = (&sends.starts, Instant::now());
    let end_of = |start: Time| Time::new(start.slot + 1, start.offset);
    let middle = all.len() / 2;
    for (&sent, heard_by) in all
        .iter()
        .zip(&sends.heard_by)
        .skip(middle)
        .take(FOR_REFERENCE)
    {
        let first = all.partition_point(|(_, other)| end_of(*other) <= sent.1);
        let end = all.partition_point(|&(_, other)| other < end_of(sent.1));
        let decodes =
            |&&to: &&NodeId| reference::decodes_throughout(network, sent, to, &all[first..end]);
        assert!(
            network
                .graph()
                .neighbors(sent.0)
                .iter()
                .filter(decodes)
                .eq(heard_by)
        );
    }
    start.elapsed().as_secs_f64() / FOR_REFERENCE as f64
}

fn print_row(workload: &Workload, alpha: f64, clock: Clock) {
    let nodes = workload.network().graph().node_count();
    let slots = (TRANSMISSIONS as f64 / Workload::P1 / nodes as f64).max(6.0) as Slots;
    let mut sends = Sends::default();
    workload
        .engine(Workload::setup(clock))
        .run(slots, &mut sends);
    let (mut engine_s, mut reference_s) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..TURNS {
        let (mut engine, start) = (workload.engine(Workload::setup(clock)), Instant::now());
        engine.run_until(slots, &mut (), |_| false);
        engine_s = engine_s.min(start.elapsed().as_secs_f64() / sends.starts.len() as f64);
        reference_s = reference_s.min(time_reference(workload.network(), &sends));
    }
    println!(
        "| {nodes} | {alpha} | {clock} | {:.1} | {:.1} | {:.3} |",
        engine_s * 1e6,
        reference_s * 1e6,
        engine_s / reference_s
    );
}

fn main() {
    let Some(sizes) = sizes_to_measure(&[10_000]) else {
        return;
    };
    println!(
        "| Nodes | α | Clocks | Engine, µs | Reference, µs | Share |\n|--:|--:|---|--:|--:|--:|"
    );
    for nodes in sizes {
        for alpha in [4.0, 3.0] {
            let workload = Workload::faded(nodes, alpha);
            (Clock::ALL.iter()).for_each(|&clock| print_row(&workload, alpha, clock));
        }
    }
}

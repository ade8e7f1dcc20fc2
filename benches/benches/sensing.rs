//! What carrier sense, the RSSI and power control add to W(n):
//! `cargo bench -p sinrcolor-benches --bench sensing [-- NODES...]`.

use std::time::Instant;

use sinrcolor_benches::{Workload, sizes_to_measure};
use sinrcolor_protocol::{
    Dbm, Goal, NodeId, Promise, Protocol, RadioUse, Rate, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor_sim::{Clock, Simulation};

const TURNS: usize = 40;
const TURN_SECONDS: f64 = 0.015;

/// An endless local broadcast that counts all that the radio tells it.
struct Counting(RadioUse);

impl Protocol for Counting {
    type Node = u64;
    type Message = u8;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Broadcast, 0).endless()
    }

    fn radio_use(&self) -> RadioUse {
        self.0
    }

    fn wake(&self, _start: Start) -> u64 {
        0
    }

    fn streams(&self, _count: &u64) -> Streams<u8> {
        Streams::at(Rate::Slow, 0)
    }

    fn receive(&self, count: &mut u64, _from: NodeId, _message: &u8) -> Reaction {
        *count += 1;
        Reaction::Quiet
    }

    fn receive_with_rssi(&self, count: &mut u64, _: NodeId, _: &u8, rssi: Dbm) -> Reaction {
        *count += u64::from(rssi.0.unsigned_abs());
        Reaction::Quiet
    }

    fn busy(&self, count: &mut u64) -> Reaction {
        *count += 1 << 32;
        Reaction::Quiet
    }

    fn deadline(&self, _count: &u64) -> Option<Slots> {
        None
    }

    fn advance(&self, _count: &mut u64, _slots: Slots) {}

    fn status(&self, _count: &u64) -> Status {
        Status::default()
    }
}

/// Runs some more slots, and gives the seconds that each took.
type Turn<'a> = Box<dyn FnMut(Slots) -> f64 + 'a>;

fn turn_of<P: Protocol>(mut engine: Simulation<'_, P>) -> Turn<'_> {
    engine.step(&mut ());
    Box::new(move |slots| {
        let start = Instant::now();
        engine.run_until(engine.slot() + slots, &mut (), |_| false);
        start.elapsed().as_secs_f64() / slots as f64
    })
}

fn main() {
    let Some(sizes) = sizes_to_measure(&[1000, 10_000, 100_000]) else {
        return;
    };
    let sensing = Counting(RadioUse::MESSAGES.and_carrier_sense());
    let reading = Counting(RadioUse::MESSAGES.and_rssi());
    let lowering = Counting(RadioUse::MESSAGES.and_power_control());
    println!("Nanoseconds a transmission\n");
    println!(
        "| Nodes | W(n) | Carrier sense | RSSI | Power control | Offset clocks | With carrier sense |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    for nodes in sizes {
        let workload = Workload::new(nodes, 4.0);
        let plain = |clock| turn_of(workload.engine(Workload::setup(clock)));
        let with = |protocol, clock| {
            let engine = Simulation::new(workload.network(), protocol, Workload::setup(clock));
            turn_of::<Counting>(engine.expect("a valid setup"))
        };
        let mut turns = [
            plain(Clock::Aligned),
            with(&sensing, Clock::Aligned),
            with(&reading, Clock::Aligned),
            with(&lowering, Clock::Aligned),
            plain(Clock::Offset),
            with(&sensing, Clock::Offset),
        ];
        let mut fastest = turns.each_mut().map(|turn| turn(2));
        for _ in 0..TURNS {
            for (turn, fastest) in turns.iter_mut().zip(&mut fastest) {
                // Enough slots that their number of transmissions hardly varies.
                let slots = (TURN_SECONDS / *fastest).max(2000.0 / Workload::P1 / nodes as f64);
                *fastest = fastest.min(turn(slots.ceil() as Slots));
            }
        }
        let cells =
            fastest.map(|seconds| format!("{:.0}", seconds * 1e9 / Workload::P1 / nodes as f64));
        println!("| {nodes} | {} |", cells.join(" | "));
    }
}

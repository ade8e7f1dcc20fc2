//! Large networks and long runs. Allocations are counted by thread, so other tests do not disturb.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use sinrcolor_protocol::{Direct, LocalBroadcast, NodeId, Protocol, RandColoring, Slots};
use sinrcolor_sim::{
    Clock, Deployment, Generator, Network, NetworkError, Observer, Radio, Setup, Simulation, Time,
    Transmission, reference,
};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    /// This thread's bytes in use, and their peak.
    static BYTES: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

fn count(change: isize) {
    let (in_use, peak) = BYTES.get();
    BYTES.set((in_use + change, peak.max(in_use + change)));
}

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn peak_bytes(work: impl FnOnce()) -> isize {
    BYTES.set((0, 0));
    work();
    BYTES.get().1
}

fn uniform(nodes: usize) -> Network {
    Network::new(
        Generator::Uniform.generate(nodes, 1).unwrap(),
        Radio::default(),
    )
    .unwrap()
}

fn setup(p1: f64, p2: f64, clock: Clock) -> Setup {
    let mut setup = Setup::new(p1, p2);
    setup.clock = clock;
    setup
}

#[test]
fn ten_times_the_slots_take_no_more_memory() {
    fn check(protocol: &impl Protocol, setup: &Setup) {
        let network = uniform(200);
        let peak = |slots: Slots| {
            let network = network.clone();
            peak_bytes(|| {
                let mut simulation = Simulation::new(&network, protocol, setup.clone()).unwrap();
                assert_eq!(simulation.run(slots, &mut ()).slots, slots);
            })
        };
        let (short, long) = (peak(20_000), peak(200_000));
        // Buffers still creep up to the busiest slot so far. A byte for each slot would be 180 kB.
        assert!(long - short < 20_000, "{short} bytes, then {long}");
    }
    for &clock in Clock::ALL {
        check(&LocalBroadcast::new(Slots::MAX), &setup(0.01, 0.0, clock));
        check(&Direct::new(40, 100, 20), &setup(0.01, 1.0, clock));
    }
}

#[test]
fn two_towns_far_apart_cost_no_more_than_two_close_ones() {
    let town = Generator::Uniform.generate(2000, 1).unwrap();
    let peak = |apart_m: f64| {
        let here = town.positions().unwrap().iter();
        let there = here.clone().map(|&[x, y, z]| [x + apart_m, y + apart_m, z]);
        let deployment = Deployment::numbered(here.copied().chain(there).collect()).unwrap();
        peak_bytes(|| {
            let network = Network::new(deployment, Radio::default()).unwrap();
            let protocol = LocalBroadcast::new(100);
            let mut simulation =
                Simulation::new(&network, &protocol, Setup::new(0.004, 0.0)).unwrap();
            assert!(simulation.run(100, &mut ()).receptions > 20_000);
        })
    };
    let (close, far) = (peak(2e3), peak(1e6));
    assert!(far < close + close / 20, "{close} bytes, then {far}");
}

#[test]
fn too_many_links_are_refused_before_they_are_stored() {
    let one_spot = Deployment::numbered(vec![[0.0; 3]; 100_000]).unwrap();
    let peak = peak_bytes(|| {
        let refusal = Network::new(one_spot, Radio::default()).unwrap_err();
        assert_eq!(refusal, NetworkError::TooManyLinks);
        assert!(refusal.to_string().contains("link limit of 200 million"));
    });
    assert!(peak < 10_000_000, "{peak} bytes");
}

#[derive(Default, PartialEq)]
struct Sends(Vec<((NodeId, Time), Vec<NodeId>)>);

impl Observer for Sends {
    fn wants_sends(&self) -> bool {
        true
    }

    fn send(&mut self, send: &Transmission<'_>) {
        self.0
            .push(((send.from, send.start), send.heard_by.to_vec()));
    }

    fn send_cut_short(&mut self, start: Time, from: NodeId) {
        self.0.push(((from, start), Vec::new()));
    }
}

#[test]
fn a_large_network_matches_the_reference_on_both_clocks() {
    let deployment = Generator::Uniform.generate(40_000, 1).unwrap();
    let protocol = LocalBroadcast::new(100);
    // The lower α is, the more receptions the far senders decide.
    for (alpha, clock, every) in [
        (4.0, Clock::Aligned, 1),
        (3.0, Clock::Aligned, 1),
        (3.5, Clock::Aligned, 1),
        (4.0, Clock::Offset, 7),
        (3.0, Clock::Offset, 3),
    ] {
        let radio = Radio::builder().alpha(alpha).range_m(84.0).build().unwrap();
        let network = Network::new(deployment.clone(), radio).unwrap();
        let mut sends = Sends::default();
        let mut simulation =
            Simulation::new(&network, &protocol, setup(0.004, 0.0, clock)).unwrap();
        let ended = simulation.run(3, &mut sends).transmissions as usize;
        assert!(ended > 400);
        let all: Vec<(NodeId, Time)> = sends.0.iter().map(|&(send, _)| send).collect();
        // The reference takes all nodes to be awake, which on offset clocks they are after a slot.
        let all_awake = sends.0[..ended]
            .iter()
            .filter(|((_, start), _)| start.slot > 0);
        for (send, heard_by) in all_awake.step_by(every) {
            let decodes = |&to: &NodeId| reference::decodes_throughout(&network, *send, to, &all);
            let neighbors = network.graph().neighbors(send.0).iter().copied();
            assert_eq!(*heard_by, neighbors.filter(decodes).collect::<Vec<_>>());
        }
    }
}

#[test]
fn threads_give_the_same_run() {
    let network = uniform(70_000);
    let protocol = RandColoring::new(network.graph().max_degree(), 2, 20, 1);
    let run = |threads| {
        let (mut setup, mut sends) = (Setup::new(0.008, 0.5), Sends::default());
        setup.threads = threads;
        let outcome = Simulation::new(&network, &protocol, setup)
            .unwrap()
            .run(1000, &mut sends);
        assert!(outcome.all_finished && outcome.receptions > 100_000);
        (outcome, sends)
    };
    let alone = run(1);
    assert!(run(2) == alone);
}

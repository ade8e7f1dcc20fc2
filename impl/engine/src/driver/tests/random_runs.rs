//! Whole runs on random networks.

use std::hash::{DefaultHasher, Hash, Hasher};

use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor_properties::Property;
use sinrcolor_protocol::{
    Color, Dbm, Goal, LocalBroadcast, NodeId, Promise, Protocol, RadioUse, Rate, Reaction, Slots,
    Start, Status, Streams,
};
use sinrcolor_radio::{Clock, Fault, Motion, Network, Time, reference};

use super::geometries::{networks, positioned, unequal, wide};
use super::recording::Recording;
use super::seeded;
use crate::tuning::Tuning;
use crate::{Outcome, ScriptedNode, ScriptedRun, Setup, Simulation, VectorPath};

/// Mixes all that happens to a node into its state, and acts on the mix. So a message that comes
/// in the wrong slot or order changes the rest of the run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Restless(pub(super) RadioUse);

pub(super) const PLAIN: Restless = Restless(RadioUse::MESSAGES);

/// With any features of the radio. Without power control, the engine can take its fastest way.
pub(super) fn restless() -> impl Strategy<Value = Restless> {
    any::<[bool; 3]>().prop_map(|[carrier_sense, rssi, power_control]| {
        let mut uses = RadioUse::MESSAGES;
        uses.carrier_sense = carrier_sense;
        uses.rssi = rssi;
        uses.power_control = power_control;
        Restless(uses)
    })
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct RestlessNode {
    mix: u64,
    mood: Option<u32>,
    slots_left: Slots,
}

pub(super) fn mixed(parts: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    parts.hash(&mut hasher);
    hasher.finish()
}

impl Protocol for Restless {
    type Node = RestlessNode;
    type Message = u64;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, 16).endless()
    }

    fn wake(&self, start: Start) -> RestlessNode {
        RestlessNode {
            mix: start.id.0.into(),
            mood: None,
            slots_left: 0,
        }
    }

    fn streams(&self, node: &RestlessNode) -> Streams<u64> {
        let mood = node.mood.unwrap();
        Streams {
            slow: (!mood.is_multiple_of(4)).then_some(node.mix ^ node.slots_left),
            fast: mood.is_multiple_of(5).then_some(node.slots_left),
        }
    }

    fn deadline(&self, node: &RestlessNode) -> Option<Slots> {
        Some(node.slots_left)
    }

    fn advance(&self, node: &mut RestlessNode, slots: Slots) {
        assert!((1..=node.slots_left).contains(&slots));
        node.slots_left -= slots;
        node.mood = node.mood.filter(|_| node.slots_left > 0);
    }

    fn receive(&self, node: &mut RestlessNode, from: NodeId, message: &u64) -> Reaction {
        node.mix = mixed((&node, from, message));
        let changes = node.mix.is_multiple_of(3);
        if changes {
            node.mood = Some((node.mix >> 60) as u32);
            node.slots_left = [1, 2, 5, 20_000][(node.mix >> 8) as usize % 4];
        }
        Reaction::changed_if(changes)
    }

    fn radio_use(&self) -> RadioUse {
        self.0
    }

    fn receive_with_rssi(
        &self,
        node: &mut RestlessNode,
        from: NodeId,
        message: &u64,
        rssi: Dbm,
    ) -> Reaction {
        self.receive(node, from, &mixed((message, rssi)))
    }

    fn busy(&self, node: &mut RestlessNode) -> Reaction {
        self.receive(node, NodeId(u32::MAX), &0)
    }

    fn attenuation(&self, node: &RestlessNode, rate: Rate) -> u8 {
        let choice = (node.mood.unwrap() as usize + rate as usize) % 7;
        [0, 0, 1, 3, 10, 24, 255][choice] * u8::from(self.0.power_control)
    }

    fn pending_pick(&self, node: &RestlessNode) -> Option<u32> {
        node.mood.is_none().then_some(16)
    }

    fn pick(&self, node: &mut RestlessNode, index: u32) {
        node.mood = Some(index);
        node.slots_left = Slots::from(index) + 1;
    }

    fn status(&self, node: &RestlessNode) -> Status {
        let mut status = Status::default();
        status.color = node.mood.map(Color);
        status
    }
}

/// How the work is divided, which must not show. One in four is the tuning that ships.
pub(super) fn tunings() -> impl Strategy<Value = Tuning> {
    (0..=3_usize, select(&[1.0, 0.0, 0.2])).prop_map(|(shards, sending_share)| match shards {
        0 => Tuning::new(0, 1, sending_share),
        _ => Tuning::as_if_huge(shards, sending_share),
    })
}

pub(super) fn setups(
    networks: impl Strategy<Value = Network>,
) -> impl Strategy<Value = (Network, Setup)> {
    let chances = (
        select(&[0.05, 0.01, 0.02, 0.1, 0.2]),
        select(&[0.3, 0.0, 0.1, 1.0]),
    );
    let paths = select(VectorPath::available().collect::<Vec<_>>());
    let details = (any::<u64>(), select(Clock::ALL), paths, select(&[1, 6]));
    let all = (networks, chances, details, select(&[0, 0, 8, 50]));
    all.prop_map(
        |(network, (p1, p2), (seed, clock, path, window), crash_window)| {
            let mut setup = Setup::new(p1, p2);
            (setup.seed, setup.clock, setup.vector_path) = (seed, clock, path);
            setup.wake_slots = Some(
                network
                    .graph()
                    .nodes()
                    .map(|id| mixed((seed, id)) % window)
                    .collect(),
            );
            let fault = |id: NodeId| {
                let [kind, crash, pause] = [0, 1, 2].map(|part| mixed((seed, id, part)));
                let crash = crash % crash_window;
                (kind % 4 < 2)
                    .then(|| Fault::new(crash, (kind % 4 == 0).then_some(crash + 1 + pause % 4)))
            };
            setup.faults = (crash_window > 0).then(|| network.graph().nodes().map(fault).collect());
            setup.properties = vec![Property::ValidColoring, Property::ProbabilitySum];
            (network, setup)
        },
    )
}

#[derive(Debug, PartialEq)]
pub(super) struct Run<N> {
    pub(super) recording: Recording,
    pub(super) outcome: Outcome,
    pub(super) nodes: Vec<Option<N>>,
    pub(super) wakes: Vec<Time>,
}

fn run<P: Protocol>(
    network: &Network,
    protocol: &P,
    setup: &Setup,
    tuning: Tuning,
    slots: Slots,
) -> Run<P::Node> {
    run_with(network, protocol, setup, tuning, slots, None)
}

pub(super) fn run_with<P: Protocol>(
    network: &Network,
    protocol: &P,
    setup: &Setup,
    tuning: Tuning,
    slots: Slots,
    motion: Option<&Motion>,
) -> Run<P::Node> {
    let simulation = Simulation::with_tuning(network, protocol, setup, &tuning).unwrap();
    let mut simulation = simulation.with_motion(motion);
    if setup.seed.is_multiple_of(2) {
        simulation.coarsen_clocks();
    }
    let mut recording = Recording::default();
    let ids = network.graph().nodes();
    Run {
        outcome: simulation.run(slots, &mut recording),
        recording,
        nodes: ids.clone().map(|id| simulation.node(id)).collect(),
        wakes: ids
            .map(|id| Time::new(setup.wake_slot(id), simulation.clock_offset(id)))
            .collect(),
    }
}

fn assert_replays<P: Protocol>(network: &Network, protocol: &P, setup: &Setup, run: &Run<P::Node>) {
    let ids = network.graph().nodes();
    let member =
        |(id, wakes): (NodeId, &Time)| ScriptedNode::new(Start::new(id), wakes.slot, wakes.offset);
    let cast = ids.clone().zip(&run.wakes).map(member).collect();
    let rules = setup.rules(protocol.promise());
    let mut replay =
        ScriptedRun::new(network.graph(), protocol, cast, rules, &setup.properties).unwrap();
    let (mut script, mut recording) = (run.recording.script(network, setup), Recording::default());
    while replay.slot() < run.outcome.slots {
        replay.step(&mut script, &mut recording);
    }
    assert_eq!(recording, run.recording);
    let mut outcome = replay.outcome();
    // A script does not tell of the faults to come.
    let is_over = |fault: Fault| fault.reboot.unwrap_or(fault.crash) < run.outcome.slots;
    outcome.all_finished &=
        run.outcome.all_finished || setup.each_fault().all(|(_, fault)| is_over(fault));
    assert_eq!(outcome, run.outcome);
    assert_eq!(ids.map(|id| replay.node(id)).collect::<Vec<_>>(), run.nodes);
}

/// Whether a node is up and awake for a whole slot from `start`.
pub(super) fn listens(setup: &Setup, wakes: &[Time], id: NodeId, start: Time) -> bool {
    let wakes = wakes[id.index()];
    let at = |slot| Time::new(slot, wakes.offset);
    let is_up = |fault: Fault| {
        start.a_slot_later() <= at(fault.crash)
            || fault.reboot.is_some_and(|slot| at(slot) <= start)
    };
    wakes <= start && setup.fault(id).is_none_or(is_up)
}

fn assert_matches_reference(network: &Network, protocol: Restless, setup: &Setup, tuning: Tuning) {
    let run = run(network, &protocol, setup, tuning, 9);
    let listens = |id, start| listens(setup, &run.wakes, id, start);
    run.recording
        .assert_matches_reference(&|_| network, 8, listens);
    let senses = |id, start, all: &[_]| {
        protocol.0.carrier_sense && listens(id, start) && reference::senses(network, id, start, all)
    };
    run.recording
        .assert_busy_as_in_reference(7, &run.wakes, senses);
    if protocol.0.rssi {
        assert_replays(network, &protocol, setup, &run);
    }
    for (id, traffic) in network.graph().nodes().zip(&run.outcome.traffic) {
        let sends = || run.recording.sends.iter();
        let sent = sends().filter(|send| send.from == id).count();
        let heard = sends().filter(|send| send.heard_by.contains(&id)).count();
        assert_eq!(
            (traffic.transmissions, traffic.receptions),
            (sent as u64, heard as u64)
        );
    }
}

proptest! {
    #![proptest_config(seeded(530))]

    #[test]
    fn links_are_the_pairs_within_range(network in positioned(120)) {
        let (graph, positions) = (network.graph(), network.deployment().positions().unwrap());
        let radio = network.radio();
        for a in graph.nodes() {
            let in_range = |&b: &NodeId| {
                let squares = (0..3).map(|axis| (positions[a.index()][axis] - positions[b.index()][axis]).powi(2));
                let coordinates = [a, b].into_iter().flat_map(|node| positions[node.index()]);
                let largest = coordinates.map(f64::abs).fold(0.0, f64::max);
                let rounding = (8.0 * f64::EPSILON * (largest + radio.range_m())).min(radio.range_m() / 2000.0);
                a != b && match radio.shadowing {
                    None => squares.sum::<f64>().sqrt() <= radio.range_m() + rounding,
                    Some(_) => network.received_power(a, b) >= radio.power_at(radio.range_m()),
                }
            };
            prop_assert_eq!(graph.neighbors(a), graph.nodes().filter(in_range).collect::<Vec<_>>());
        }
    }

    #[test]
    fn unequal_nodes_are_neighbors_if_they_reach_each_other(network in unequal(positioned(60))) {
        let edge_w = network.radio().power_at(network.radio().range_m());
        for a in network.graph().nodes() {
            for b in network.graph().nodes().filter(|&b| b != a) {
                let weaker = network.received_power(a, b).min(network.received_power(b, a)) / edge_w;
                prop_assert!(network.graph().are_neighbors(a, b) == (weaker >= 1.0) || (0.99..1.0 + 1e-12).contains(&weaker));
            }
        }
    }

    #[test]
    fn every_reception_is_the_references((network, setup) in setups(networks(100)), tuning in tunings()) {
        assert_matches_reference(&network, PLAIN, &setup, tuning);
    }

    #[test]
    fn every_busy_slot_and_rssi_is_the_references_at_any_powers((network, setup) in setups(unequal(networks(100))), protocol in restless(), tuning in tunings()) {
        assert_matches_reference(&network, protocol, &setup, tuning);
    }

    #[test]
    fn skipping_quiet_slots_equals_stepping_through_them((network, setup) in setups(unequal(networks(24))), protocol in restless(), tuning in tunings()) {
        assert_replays(&network, &protocol, &setup, &run(&network, &protocol, &setup, tuning, 60));
        let broadcast = LocalBroadcast::new(40);
        assert_replays(&network, &broadcast, &setup, &run(&network, &broadcast, &setup, tuning, 60));
    }
}

proptest! {
    #![proptest_config(seeded(130))]

    #[test]
    fn threads_leaves_and_vector_paths_change_nothing((network, mut setup) in setups(networks(300)), protocol in restless(), tuning in tunings()) {
        let divided = run(&network, &protocol, &setup, tuning, 8);
        setup.vector_path = VectorPath::Portable;
        let plain = run(&network, &protocol, &setup, Tuning::new(0, 1, 0.0), 8);
        prop_assert_eq!(divided, plain);
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn far_senders_decide_as_in_the_reference((network, mut setup) in setups(wide()), senses: bool, tuning in tunings()) {
        setup.p2 = setup.p2.min(0.1);
        let protocol = if senses { Restless(RadioUse::MESSAGES.and_carrier_sense()) } else { PLAIN };
        assert_matches_reference(&network, protocol, &setup, tuning);
    }
}

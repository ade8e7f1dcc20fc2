//! Whole runs with moving nodes, against networks that are built anew for each slot.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor_protocol::{
    Color, Dbm, LocalBroadcast, NodeId, Protocol, Rate, Slots, Start, Streams,
};
use sinrcolor_radio::reference::{self, Sent};
use sinrcolor_radio::{Clock, Motion, Network, Time, Waypoint};

use super::geometries::{positioned, unequal, wide};
use super::random_runs::{
    PLAIN, Restless, Run, listens, mixed, restless, run_with, setups, tunings,
};
use super::recording::{Recording, Send};
use super::seeded;
use crate::tuning::Tuning;
use crate::{Conflicts, Script, ScriptedNode, ScriptedRun, Setup};

/// How the nodes move. A slot lasts a second.
#[derive(Clone, Copy, Debug)]
struct Moves {
    /// The most that a node goes in a slot.
    ranges_per_slot: f64,
    /// In place of straight lines: waypoints with pauses, jumps and climbs, which may repeat.
    has_tracks: bool,
    epoch: Slots,
}

fn moves() -> impl Strategy<Value = Moves> {
    let speeds = select(&[0.003, 0.04, 0.12, 0.7][..]);
    (speeds, any::<bool>(), 1..=3_u64).prop_map(|(ranges_per_slot, has_tracks, epoch)| Moves {
        ranges_per_slot,
        has_tracks,
        epoch,
    })
}

struct Moving {
    setup: Setup,
    motion: Motion,
    /// By slot.
    networks: Vec<Network>,
}

impl Moving {
    fn new(network: &Network, setup: Setup, moves: Moves, slots: Slots) -> Self {
        let speed = moves.ranges_per_slot * network.radio().range_m();
        let mut deployment = network.deployment().clone();
        if moves.has_tracks {
            let track = |(node, &start): (usize, &[f64; 3])| {
                let mut here = Waypoint::new(0.0, start);
                let mut step = |leg: u32| {
                    let draw = |part: u32| (mixed((setup.seed, node, leg, part)) % 5) as f64 - 2.0;
                    here.time_s += f64::from(leg.min(1)) * (draw(3) + 2.0) / 2.0;
                    let climbs = f64::from(setup.seed.is_multiple_of(3));
                    for (axis, share) in [1.0, 1.0, climbs].into_iter().enumerate() {
                        here.position[axis] +=
                            f64::from(leg.min(1)) * share * speed * draw(axis as u32);
                    }
                    here
                };
                Vec::from_iter((0..(node % 4 * 2) as u32).map(&mut step))
            };
            let tracks = network.positions().iter().enumerate().map(track).collect();
            let period_s = setup.seed.is_multiple_of(5).then_some(10.0);
            deployment = deployment.with_tracks(tracks, period_s).unwrap();
        }
        let start = Network::new(deployment, *network.radio()).unwrap();
        let speed = (!moves.has_tracks).then_some(speed);
        let mut motion = Motion::new(&start, speed, setup.seed, 1.0).unwrap();
        (motion.epoch, motion.end) = (moves.epoch, slots);
        let networks = (0..=slots).map(|slot| motion.network_in(&start, slot).unwrap());
        Self {
            networks: networks.collect(),
            setup,
            motion,
        }
    }

    fn run<P: Protocol>(&self, protocol: &P, tuning: Tuning) -> Run<P::Node> {
        let (start, end) = (&self.networks[0], self.motion.end);
        run_with(
            start,
            protocol,
            &self.setup,
            tuning,
            end,
            Some(&self.motion),
        )
    }

    /// That which decides a transmission with this `start`.
    fn deciding(&self, start: Time) -> &Network {
        &self.networks[start.slot as usize + usize::from(self.setup.clock == Clock::Offset)]
    }

    fn assert_matches_reference(&self, protocol: Restless, tuning: Tuning) {
        let run = self.run(&protocol, tuning);
        let end = self.motion.end;
        let is_up = |id, start| listens(&self.setup, &run.wakes, id, start);
        (run.recording).assert_matches_reference(&|start| self.deciding(start), end - 1, is_up);
        let senses = |id, start: Time, all: &[Sent]| {
            let next = start.a_slot_later();
            let starts = all.iter().map(|sent| sent.start);
            let instants = starts.chain([start, Time::new(next.slot, 0)]);
            let is_busy = |now: Time| {
                let on_air = all
                    .iter()
                    .filter(|it| it.start <= now && now < it.start.a_slot_later());
                reference::senses_at_once(&self.networks[now.slot as usize], id, on_air.copied())
            };
            protocol.0.carrier_sense
                && is_up(id, start)
                && instants
                    .filter(|now| (start..next).contains(now))
                    .any(is_busy)
        };
        (run.recording).assert_busy_as_in_reference(end - 2, &run.wakes, senses);
        assert_eq!(run.outcome.conflicts, Some(self.recount(&run.recording)));
    }

    /// Looks at every node and link in every slot.
    fn recount(&self, recording: &Recording) -> Conflicts {
        let nodes = self.networks[0].graph().node_count();
        let (mut colors, mut last) = (vec![None::<Color>; nodes], vec![None; nodes]);
        let mut is_down = vec![false; nodes];
        let mut open: BTreeMap<(NodeId, NodeId), Slots> = BTreeMap::new();
        let (mut found, mut in_conflict) = (Conflicts::default(), 0);
        for slot in 0..=self.motion.end {
            for (_, node, status) in recording.statuses.iter().filter(|it| it.0 == slot) {
                let at = node.index();
                found.recolorings +=
                    u64::from(last[at].zip(status.color).is_some_and(|(a, b)| a != b));
                (colors[at], last[at], is_down[at]) =
                    (status.color, status.color.or(last[at]), false);
            }
            for (_, node) in recording.crashes.iter().filter(|it| it.0.slot == slot) {
                (
                    colors[node.index()],
                    last[node.index()],
                    is_down[node.index()],
                ) = (None, None, true);
            }
            if slot == self.motion.end {
                break;
            }
            let clashes =
                sinrcolor_properties::conflicts(self.networks[slot as usize].graph(), &colors);
            let is_in_conflict = |&at: &usize| {
                let clashes = clashes
                    .iter()
                    .any(|(a, b)| a.index() == at || b.index() == at);
                !is_down[at] && (colors[at].is_none() || clashes)
            };
            in_conflict += (0..nodes).filter(is_in_conflict).count();
            open.retain(|ends, _| clashes.contains(ends));
            for ends in clashes {
                let slots = open.entry(ends).or_default();
                *slots += 1;
                found.count += u64::from(*slots == 1);
                found.total_slots += 1;
                found.longest_slots = found.longest_slots.max(*slots);
            }
        }
        found.share = in_conflict as f64 / (self.motion.end as f64 * nodes as f64);
        found
    }

    /// The driver that takes every slot has no layout, so it shows whether one that is reordered
    /// loses anything.
    fn assert_replays<P: Protocol>(&self, protocol: &P, tuning: Tuning) {
        let run = self.run(protocol, tuning);
        let graph = self.networks[0].graph();
        let member =
            |(id, at): (NodeId, &Time)| ScriptedNode::new(Start::new(id), at.slot, at.offset);
        let cast = graph.nodes().zip(&run.wakes).map(member).collect();
        let rules = self.setup.rules(protocol.promise());
        let mut replay = ScriptedRun::new(graph, protocol, cast, rules, &[]).unwrap();
        let mut script = WithLinks {
            plain: run.recording.script(&self.networks[0], &self.setup),
            moving: self,
            sends: &run.recording.sends,
            last_offset: run.wakes.iter().map(|wakes| wakes.offset).max().unwrap(),
        };
        let mut recording = Recording::default();
        (0..self.motion.end).for_each(|_| replay.step(&mut script, &mut recording));
        assert_eq!(recording, run.recording);
        let outcome = replay.outcome();
        assert_eq!(outcome.links_unheard, run.outcome.links_unheard);
        assert_eq!(outcome.result_valid, run.outcome.result_valid);
        assert_eq!(outcome.traffic, run.outcome.traffic);
        assert_eq!(
            Vec::from_iter(graph.nodes().map(|id| replay.node(id))),
            run.nodes
        );
    }
}

struct WithLinks<'a, S> {
    plain: S,
    moving: &'a Moving,
    sends: &'a [Send],
    last_offset: u16,
}

impl<S: Script> Script for WithLinks<'_, S> {
    fn pick(&mut self, slot: Slots, node: NodeId, options: u32) -> u32 {
        self.plain.pick(slot, node, options)
    }

    fn send(&mut self, slot: Slots, node: NodeId, offered: Streams<()>) -> Option<Rate> {
        self.plain.send(slot, node, offered)
    }

    fn hear(&mut self, slot: Slots, node: NodeId, senders: &mut Vec<NodeId>) {
        self.plain.hear(slot, node, senders);
    }

    fn rssi(&mut self, slot: Slots, node: NodeId, from: NodeId) -> Dbm {
        let send = self
            .sends
            .iter()
            .find(|it| (it.start.slot, it.from) == (slot, from));
        let sent = send.unwrap().sent();
        sent.rssi_at(self.moving.deciding(sent.start), node)
    }

    fn senses(&mut self, slot: Slots, node: NodeId) -> bool {
        self.plain.senses(slot, node)
    }

    fn is_down(&mut self, slot: Slots, node: NodeId) -> bool {
        self.plain.is_down(slot, node)
    }

    fn link_changes(&mut self, now: Time) -> Vec<(NodeId, NodeId)> {
        let slot = now.slot as usize + usize::from(self.moving.setup.clock == Clock::Offset);
        let networks = &self.moving.networks;
        if now.offset != self.last_offset || !(1..networks.len()).contains(&slot) {
            return Vec::new();
        }
        let changes = networks[slot - 1]
            .graph()
            .changes_to(networks[slot].graph());
        changes.iter().map(|change| change.ends).collect()
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_reception_is_the_references_in_its_epoch((network, setup) in setups(positioned(80)), moves in moves(), tuning in tunings()) {
        Moving::new(&network, setup, moves, 14).assert_matches_reference(PLAIN, tuning);
    }

    #[test]
    fn so_is_every_busy_slot_at_any_powers((network, setup) in setups(unequal(positioned(50))), protocol in restless(), moves in moves(), tuning in tunings()) {
        Moving::new(&network, setup, moves, 14).assert_matches_reference(protocol, tuning);
    }

    #[test]
    fn nodes_and_deliveries_outlast_a_move((network, setup) in setups(unequal(positioned(24))), protocol in restless(), moves in moves(), tuning in tunings()) {
        let moving = Moving::new(&network, setup, moves, 40);
        moving.assert_replays(&protocol, tuning);
        moving.assert_replays(&LocalBroadcast::new(30), tuning);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn far_senders_decide_as_in_the_reference((network, mut setup) in setups(wide()), moves in moves(), tuning in tunings()) {
        setup.p2 = setup.p2.min(0.1);
        Moving::new(&network, setup, moves, 8).assert_matches_reference(PLAIN, tuning);
    }
}

//! All that an observer is told, which can be checked against the reference or played again.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use sinrcolor_protocol::{Dbm, NodeId, Rate, Slots, Status, Streams};
use sinrcolor_radio::reference::{self, Sent};
use sinrcolor_radio::{Fault, Network, Time};

use crate::{Observer, Script, Setup, Transmission};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Recording {
    pub(super) sends: Vec<Send>,
    pub(super) statuses: Vec<(Slots, NodeId, Status)>,
    pub(super) picks: Vec<(Slots, NodeId, u32, u32)>,
    pub(super) crashes: Vec<(Time, NodeId)>,
    pub(super) busy: Vec<(Time, NodeId)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Send {
    pub(super) start: Time,
    pub(super) from: NodeId,
    pub(super) rate: Rate,
    pub(super) attenuation: u8,
    pub(super) message: String,
    pub(super) heard_by: Vec<NodeId>,
}

impl Send {
    pub(super) fn sent(&self) -> Sent {
        Sent::new(self.from, self.start, self.attenuation)
    }
}

impl Observer for Recording {
    fn wants_sends(&self) -> bool {
        true
    }

    fn send(&mut self, transmission: &Transmission<'_>) {
        self.sends.push(Send {
            start: transmission.start,
            from: transmission.from,
            rate: transmission.rate,
            attenuation: transmission.attenuation,
            message: transmission.message.to_string(),
            heard_by: transmission.heard_by.to_vec(),
        });
    }

    fn pick(&mut self, slot: Slots, node: NodeId, options: u32, index: u32) {
        self.picks.push((slot, node, options, index));
    }

    fn busy(&mut self, start: Time, node: NodeId) {
        self.busy.push((start, node));
    }

    fn crash(&mut self, start: Time, node: NodeId) {
        self.crashes.push((start, node));
    }

    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
        self.statuses.push((slot, node, *status));
    }
}

impl Recording {
    /// Recomputes each send before `slots`. The recording must go on for a slot longer. `listens`
    /// tells whether a node is up and awake for a whole slot from the given time.
    pub(super) fn assert_matches_reference<'a>(
        &self,
        network_for_start: &dyn Fn(Time) -> &'a Network,
        slots: Slots,
        listens: impl Fn(NodeId, Time) -> bool,
    ) {
        assert!(self.sends.is_sorted_by_key(|send| (send.start, send.from)));
        let all = Vec::from_iter(self.sends.iter().map(Send::sent));
        for send in self.sends.iter().filter(|send| send.start.slot < slots) {
            assert!(listens(send.from, send.start));
            let network = network_for_start(send.start);
            let first = all.partition_point(|other| other.start.slot + 1 < send.start.slot);
            let end = all.partition_point(|other| other.start.slot <= send.start.slot + 1);
            let hears = |&to: &NodeId| {
                listens(to, send.start)
                    && reference::decodes_among(network, send.sent(), to, &all[first..end])
            };
            let neighbors = network.graph().neighbors(send.from).iter().copied();
            let expected: Vec<NodeId> = neighbors.filter(hears).collect();
            assert_eq!(
                send.heard_by, expected,
                "node {} at {}",
                send.from, send.start
            );
        }
    }

    /// Recomputes who is told of a busy channel in each slot before `slots`. A node's first slot
    /// starts at its `wakes`, and `senses` tells whether it senses energy in one that starts at a time.
    pub(super) fn assert_busy_as_in_reference(
        &self,
        slots: Slots,
        wakes: &[Time],
        senses: impl Fn(NodeId, Time, &[Sent]) -> bool,
    ) {
        let all = Vec::from_iter(self.sends.iter().map(Send::sent));
        let mut expected = Vec::new();
        for slot in 0..slots {
            let first = all.partition_point(|other| other.start.slot + 1 < slot);
            let end = all.partition_point(|other| other.start.slot <= slot + 1);
            for node in (0..wakes.len() as u32).map(NodeId) {
                let start = Time::new(slot, wakes[node.index()].offset);
                let ends_in_it =
                    |send: &Send| send.start <= start && start < send.start.a_slot_later();
                let is_active = |send: &Send| {
                    (send.from, send.start) == (node, start)
                        || (ends_in_it(send) && send.heard_by.contains(&node))
                };
                if !self.sends[first..end].iter().any(is_active)
                    && senses(node, start, &all[first..end])
                {
                    expected.push((start, node));
                }
            }
        }
        expected.sort_unstable();
        let found = self
            .busy
            .iter()
            .copied()
            .filter(|(start, _)| start.slot < slots);
        assert_eq!(Vec::from_iter(found), expected);
    }

    /// The RSSIs are the reference's, so a replay that ends alike has had the engine's.
    pub(super) fn script<'a>(&'a self, network: &'a Network, setup: &'a Setup) -> impl Script {
        let mut picks: BTreeMap<_, VecDeque<u32>> = BTreeMap::new();
        for &(slot, node, _, index) in &self.picks {
            picks.entry((slot, node)).or_default().push_back(index);
        }
        let sends = self
            .sends
            .iter()
            .map(|send| ((send.start.slot, send.from), send));
        Replay {
            network,
            busy: self
                .busy
                .iter()
                .map(|&(start, node)| (start.slot, node))
                .collect(),
            setup,
            picks,
            sends: sends.collect(),
        }
    }
}

struct Replay<'a> {
    network: &'a Network,
    busy: BTreeSet<(Slots, NodeId)>,
    setup: &'a Setup,
    picks: BTreeMap<(Slots, NodeId), VecDeque<u32>>,
    sends: BTreeMap<(Slots, NodeId), &'a Send>,
}

impl Script for Replay<'_> {
    fn pick(&mut self, slot: Slots, node: NodeId, _options: u32) -> u32 {
        self.picks
            .get_mut(&(slot, node))
            .and_then(VecDeque::pop_front)
            .unwrap()
    }

    fn send(&mut self, slot: Slots, node: NodeId, _offered: Streams<()>) -> Option<Rate> {
        self.sends.get(&(slot, node)).map(|send| send.rate)
    }

    fn hear(&mut self, slot: Slots, node: NodeId, senders: &mut Vec<NodeId>) {
        senders.retain(|&from| self.sends[&(slot, from)].heard_by.contains(&node));
    }

    fn rssi(&mut self, slot: Slots, node: NodeId, from: NodeId) -> Dbm {
        self.sends[&(slot, from)].sent().rssi_at(self.network, node)
    }

    fn senses(&mut self, slot: Slots, node: NodeId) -> bool {
        self.busy.contains(&(slot, node))
    }

    fn is_down(&mut self, slot: Slots, node: NodeId) -> bool {
        let covers =
            |fault: Fault| (fault.crash..fault.reboot.unwrap_or(Slots::MAX)).contains(&slot);
        self.setup.fault(node).is_some_and(covers)
    }
}

//! All that an observer is told, which can be checked against the reference or played again.

use std::collections::{BTreeMap, VecDeque};

use sinrcolor_protocol::{NodeId, Rate, Slots, Status, Streams};
use sinrcolor_radio::{Fault, Network, Time, reference};

use crate::{Observer, Script, Setup, Transmission};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Recording {
    pub(super) sends: Vec<Send>,
    pub(super) statuses: Vec<(Slots, NodeId, Status)>,
    pub(super) picks: Vec<(Slots, NodeId, u32, u32)>,
    pub(super) crashes: Vec<(Time, NodeId)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Send {
    pub(super) start: Time,
    pub(super) from: NodeId,
    pub(super) rate: Rate,
    pub(super) message: String,
    pub(super) heard_by: Vec<NodeId>,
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
            message: transmission.message.to_string(),
            heard_by: transmission.heard_by.to_vec(),
        });
    }

    fn pick(&mut self, slot: Slots, node: NodeId, options: u32, index: u32) {
        self.picks.push((slot, node, options, index));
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
    pub(super) fn assert_matches_reference(
        &self,
        network: &Network,
        slots: Slots,
        listens: impl Fn(NodeId, Time) -> bool,
    ) {
        assert!(self.sends.is_sorted_by_key(|send| (send.start, send.from)));
        let all: Vec<(NodeId, Time)> = self.sends.iter().map(|s| (s.from, s.start)).collect();
        for send in self.sends.iter().filter(|send| send.start.slot < slots) {
            assert!(listens(send.from, send.start));
            let first = all.partition_point(|(_, start)| start.slot + 1 < send.start.slot);
            let end = all.partition_point(|(_, start)| start.slot <= send.start.slot + 1);
            let hears = |&to: &NodeId| {
                listens(to, send.start)
                    && reference::decodes_throughout(
                        network,
                        (send.from, send.start),
                        to,
                        &all[first..end],
                    )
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

    pub(super) fn script<'a>(&'a self, setup: &'a Setup) -> impl Script {
        let mut picks: BTreeMap<_, VecDeque<u32>> = BTreeMap::new();
        for &(slot, node, _, index) in &self.picks {
            picks.entry((slot, node)).or_default().push_back(index);
        }
        let sends = self
            .sends
            .iter()
            .map(|send| ((send.start.slot, send.from), send));
        Replay {
            setup,
            picks,
            sends: sends.collect(),
        }
    }
}

struct Replay<'a> {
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

    fn is_down(&mut self, slot: Slots, node: NodeId) -> bool {
        let covers =
            |fault: Fault| (fault.crash..fault.reboot.unwrap_or(Slots::MAX)).contains(&slot);
        self.setup.fault(node).is_some_and(covers)
    }
}

//! How the nodes of a plan keep time: each hears the beacons of one neighbor, its time source.
//!
//! That is its parent. With several sinks the trees must share one clock, so a node of each further
//! tree takes its time from another tree, and those between it and its sink take theirs from a child.
//!
//! In one shared cell the beacons would collide, so each time source has a slot of its own.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::collection::Plan;

/// A node listens for a beacon at most once in so many slots, if the period is that long.
const LEAST_INTERVAL: u64 = 100;

#[derive(Clone, PartialEq)]
pub(crate) struct Beacons {
    pub(crate) period_slots: u64,
    /// The frame is at the start of these slots, and the beacons are at their end.
    pub(crate) busy_slots: u64,
    pub(crate) nodes: Vec<NodeBeacons>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct NodeBeacons {
    pub(crate) time_source: Option<NodeId>,
    /// If it is a time source, how many slots before the last busy one it sends its beacons.
    pub(crate) number: Option<u32>,
}

impl Beacons {
    /// As many nodes as possible keep what they have in the `stored` ones.
    pub(crate) fn new(
        network: &Network,
        plan: &Plan,
        sinks: &[NodeId],
        period_slots: u64,
        stored: Option<&Self>,
    ) -> Self {
        let before =
            |node: NodeId| stored.map_or_else(Default::default, |it| it.nodes[node.index()]);
        let mut nodes = time_sources(network, plan, sinks, |node| before(node).time_source);
        let sources = BTreeSet::from_iter(nodes.iter().filter_map(|node| node.time_source));
        let mut taken = BTreeSet::new();
        for &source in &sources {
            nodes[source.index()].number = before(source).number.filter(|&it| taken.insert(it));
        }
        let mut free = (0..).filter(|number| !taken.contains(number));
        for source in &sources {
            let number = &mut nodes[source.index()].number;
            *number = number.or_else(|| free.next());
        }
        let highest = nodes.iter().filter_map(|node| node.number).max();
        let needed = plan.end() + highest.map_or(1, |it| u64::from(it) + 1);
        // Half as much again leaves a mended plan room to grow.
        let ample = (needed + needed / 2).max(LEAST_INTERVAL).min(period_slots);
        let kept = stored.filter(|it| it.period_slots == period_slots && it.busy_slots >= needed);
        Self {
            period_slots,
            busy_slots: kept.map_or(ample.max(needed), |it| it.busy_slots),
            nodes,
        }
    }

    /// The slots in which `node` sends beacons, and in which it hears them.
    pub(crate) fn slots_of(&self, node: NodeId) -> [Option<u64>; 2] {
        let slot = |sender: NodeId| {
            let number = self.nodes[sender.index()].number?;
            self.busy_slots.checked_sub(1 + u64::from(number))
        };
        [
            slot(node),
            self.nodes[node.index()].time_source.and_then(slot),
        ]
    }

    /// The most time sources between a node and its coordinator, with that one.
    pub(super) fn depth(&self) -> usize {
        let source = |node: &NodeId| self.nodes[node.index()].time_source;
        let depth = |node: &NodeBeacons| std::iter::successors(node.time_source, source).count();
        self.nodes.iter().map(depth).max().unwrap_or(0)
    }
}

/// A spanning tree from the first sink of each part of the network. It takes the links of the plan
/// first, then those of the `stored` time sources, and then the strongest.
fn time_sources(
    network: &Network,
    plan: &Plan,
    sinks: &[NodeId],
    stored: impl Fn(NodeId) -> Option<NodeId>,
) -> Vec<NodeBeacons> {
    let graph = network.graph();
    let parents = plan.parents(graph.node_count());
    let mut nodes = vec![None; graph.node_count()];
    for &sink in sinks {
        let mut open = BinaryHeap::from([((true, true, 0), Reverse(sink), None)]);
        while let Some((_, Reverse(node), time_source)) = open.pop() {
            if nodes[node.index()].is_some() {
                continue;
            }
            nodes[node.index()] = Some(NodeBeacons {
                time_source,
                number: None,
            });
            for &other in graph.neighbors(node) {
                let is_planned =
                    parents[other.index()] == Some(node) || parents[node.index()] == Some(other);
                // Floats from 0 up are ordered as their bits are.
                let strength = network.received_power(node, other).to_bits();
                let rank = (is_planned, stored(other) == Some(node), strength);
                open.push((rank, Reverse(other), Some(node)));
            }
        }
    }
    nodes.into_iter().map(Option::unwrap_or_default).collect()
}

//! What is asked of a plan, and what a plan is.

use std::collections::{BTreeMap, VecDeque};

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Network, reference};

use crate::error::MAX_CELLS;
use crate::{Requirement, ScheduleError};

/// Which packets must get where.
#[derive(Clone, Copy)]
pub struct Collection<'a> {
    pub network: &'a Network,
    pub sinks: &'a [NodeId],
    /// By node, in each frame. A sink has none.
    pub packets: &'a [u32],
    /// Its margin is for each cell, and its reliability for each node's way to a sink.
    pub requirement: Requirement,
}

/// `from` may send a packet, which `to` acknowledges in the same slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlannedCell {
    pub slot: u32,
    pub channel: u32,
    pub from: NodeId,
    pub to: NodeId,
}

/// Cells, in order of slot and channel.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan(Vec<PlannedCell>);

/// A plan for nodes of which some may have gone.
#[derive(Clone, Debug, PartialEq)]
pub struct StoredPlan {
    /// The cells between the nodes that are left.
    pub plan: Plan,
    /// Those of them that had a cell with a node that has gone, be it only for its beacons.
    pub lost_a_cell: Vec<NodeId>,
}

impl Collection<'_> {
    pub fn validate(&self) -> Result<(), ScheduleError> {
        self.requirement.validate(self.network)?;
        let packets = self.packets.iter().copied().map(u64::from).sum();
        if packets > MAX_CELLS {
            return Err(ScheduleError::TooManyCells(packets));
        }
        match self.requirement.reliability {
            Some(1.0) => Err(ScheduleError::ReplayIsNotCertain),
            _ => Ok(()),
        }
    }

    /// Whether two neighbors have the margin in both directions, with no interferer.
    pub(super) fn can_use(&self, a: NodeId, b: NodeId) -> bool {
        let needed = self.requirement.needed_sinr(self.network);
        let holds = |from, to| reference::sinr(self.network, from, to, &[]) >= needed;
        holds(a, b) && holds(b, a)
    }

    /// The nodes that such links connect with `node`, which it marks as seen. Empty if `node` was.
    pub fn part_of(&self, node: NodeId, is_seen: &mut [bool]) -> Vec<NodeId> {
        let mut part = Vec::new();
        let mut open = vec![node];
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut is_seen[node.index()], true) {
                part.push(node);
                let neighbors = self.network.graph().neighbors(node).iter();
                open.extend(
                    neighbors.filter(|&&it| !is_seen[it.index()] && self.can_use(node, it)),
                );
            }
        }
        part.sort_unstable();
        part
    }

    /// By node, the fewest such links that lead to a sink, if any do.
    pub fn least_hops(&self) -> Vec<Option<u32>> {
        let graph = self.network.graph();
        let mut hops = vec![None; graph.node_count()];
        let mut queue = VecDeque::from_iter(self.sinks.iter().map(|&sink| (sink, 0)));
        (self.sinks.iter()).for_each(|sink| hops[sink.index()] = Some(0));
        while let Some((node, own)) = queue.pop_front() {
            for &other in graph.neighbors(node) {
                if hops[other.index()].is_none() && self.can_use(node, other) {
                    hops[other.index()] = Some(own + 1);
                    queue.push_back((other, own + 1));
                }
            }
        }
        hops
    }
}

impl Plan {
    pub fn new(mut cells: Vec<PlannedCell>) -> Self {
        cells.sort_unstable();
        Self(cells)
    }

    pub fn cells(&self) -> &[PlannedCell] {
        &self.0
    }

    pub fn first_slot(&self) -> u32 {
        self.0.first().map_or(0, |cell| cell.slot)
    }

    /// The slots from 0 to the last cell.
    pub fn end(&self) -> u64 {
        self.0.last().map_or(0, |cell| u64::from(cell.slot) + 1)
    }

    /// The slots from the first cell to the last.
    pub fn frame(&self) -> u64 {
        self.end() - u64::from(self.first_slot())
    }

    /// The channels from 0 to the highest.
    pub fn channels(&self) -> u32 {
        let highest = self.0.iter().map(|cell| cell.channel).max();
        highest.unwrap_or(0).saturating_add(1)
    }

    /// For each of this many `nodes`, the cells in which it sends or listens.
    pub fn by_node(&self, nodes: usize) -> Vec<Vec<PlannedCell>> {
        let mut cells = vec![Vec::new(); nodes];
        for &cell in &self.0 {
            cells[cell.from.index()].push(cell);
            cells[cell.to.index()].push(cell);
        }
        cells
    }

    /// For each of this many `nodes`, the one to which it has the most cells.
    pub fn parents(&self, nodes: usize) -> Vec<Option<NodeId>> {
        let mut counts: BTreeMap<(NodeId, NodeId), u32> = BTreeMap::new();
        for cell in &self.0 {
            *counts.entry((cell.from, cell.to)).or_default() += 1;
        }
        let mut most = vec![0; nodes];
        let mut parents = vec![None; nodes];
        for ((from, to), count) in counts {
            if count > most[from.index()] {
                most[from.index()] = count;
                parents[from.index()] = Some(to);
            }
        }
        parents
    }
}

impl StoredPlan {
    /// Those of this many `nodes` that have other cells in the `new` plan.
    pub fn changed_in(&self, new: &Plan, nodes: usize) -> Vec<NodeId> {
        let mut is_changed = vec![false; nodes];
        for (own, other) in [(&self.plan, new), (new, &self.plan)] {
            for cell in (own.0.iter()).filter(|cell| other.0.binary_search(cell).is_err()) {
                is_changed[cell.from.index()] = true;
                is_changed[cell.to.index()] = true;
            }
        }
        (self.lost_a_cell.iter()).for_each(|node| is_changed[node.index()] = true);
        let all = (0..nodes as u32).map(NodeId);
        all.filter(|node| is_changed[node.index()]).collect()
    }
}

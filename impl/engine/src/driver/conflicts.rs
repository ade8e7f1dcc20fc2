//! How well a coloring keeps up with nodes that move.
//!
//! Time is counted in whole slots: what holds after the last change in a slot holds for that slot.

use std::collections::HashMap;

use sinrcolor_properties::{Graph, LinkChange};
use sinrcolor_protocol::{Color, NodeId, Slots};

/// The conflicts of a run with moving nodes. A conflict is two neighbors with one color.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Conflicts {
    /// The mean over the slots of the share of nodes that have no color, or that of a neighbor. A
    /// node that is down is not among them.
    pub share: f64,
    /// How many conflicts there were. One that is open at the end counts with its slots so far.
    pub count: u64,
    /// The slots that they lasted, added up.
    pub total_slots: Slots,
    /// The slots of the longest.
    pub longest_slots: Slots,
    /// How often a node took another color than its last. The first after waking does not count.
    pub recolorings: u64,
}

#[derive(Clone, Copy, Default)]
struct Node {
    color: Option<Color>,
    /// It stays while the node has none.
    last_color: Option<Color>,
    is_down: bool,
    /// The neighbors with its color.
    rivals: u32,
}

impl Node {
    fn is_in_conflict(self) -> bool {
        !self.is_down && (self.color.is_none() || self.rivals > 0)
    }
}

#[derive(Clone)]
pub(super) struct ConflictMeter {
    nodes: Vec<Node>,
    in_conflict: u64,
    /// That number, added up over the slots before `counted_until`.
    node_slots: u128,
    counted_until: Slots,
    /// The slot in which each open conflict began, by its two nodes in rising order.
    open: HashMap<(NodeId, NodeId), Slots>,
    /// The same for those that have ended in slot `counted_until`, and go on if they come back in it.
    closing: HashMap<(NodeId, NodeId), Slots>,
    ended: Conflicts,
    has_seen_a_color: bool,
}

impl ConflictMeter {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            nodes: vec![Node::default(); nodes],
            in_conflict: nodes as u64,
            node_slots: 0,
            counted_until: 0,
            open: HashMap::new(),
            closing: HashMap::new(),
            ended: Conflicts::default(),
            has_seen_a_color: false,
        }
    }

    /// `node` is awake in `slot`, with this `color`.
    pub(super) fn update(
        &mut self,
        slot: Slots,
        graph: &Graph,
        node: NodeId,
        color: Option<Color>,
    ) {
        let old = self.nodes[node.index()];
        if old.color == color && !old.is_down {
            return;
        }
        for &other in graph.neighbors(node) {
            let theirs = self.nodes[other.index()].color;
            if theirs.is_some() && (theirs == old.color || theirs == color) {
                self.set_conflict(slot, (node.min(other), node.max(other)), theirs == color);
            }
        }
        let is_recoloring = color
            .zip(old.last_color)
            .is_some_and(|(new, last)| new != last);
        self.ended.recolorings += u64::from(is_recoloring);
        self.has_seen_a_color |= color.is_some();
        self.change(slot, node, |own| {
            own.color = color;
            own.last_color = color.or(own.last_color);
            own.is_down = false;
        });
    }

    pub(super) fn crash(&mut self, slot: Slots, graph: &Graph, node: NodeId) {
        self.update(slot, graph, node, None);
        self.change(slot, node, |own| {
            own.last_color = None;
            own.is_down = true;
        });
    }

    pub(super) fn change_links(&mut self, slot: Slots, changes: &[LinkChange]) {
        for &LinkChange { ends, appears, .. } in changes {
            let color = self.nodes[ends.0.index()].color;
            if color.is_some() && color == self.nodes[ends.1.index()].color {
                self.set_conflict(slot, ends, appears);
            }
        }
    }

    /// For a run that ends at slot `end`. `None` if no node has had a color, and none is `expected`.
    pub(super) fn conflicts(&self, end: Slots, expected: bool) -> Option<Conflicts> {
        let mut meter = self.clone();
        meter.count_until(end.max(1));
        meter.closing.extend(&self.open);
        meter.close();
        let all_node_slots = end.max(1) as f64 * self.nodes.len() as f64;
        meter.ended.share = meter.node_slots as f64 / all_node_slots;
        (expected || self.has_seen_a_color).then_some(meter.ended)
    }

    fn set_conflict(&mut self, slot: Slots, ends: (NodeId, NodeId), begins: bool) {
        for node in [ends.0, ends.1] {
            self.change(slot, node, |own| match begins {
                true => own.rivals += 1,
                false => own.rivals -= 1,
            });
        }
        if begins {
            let since = self.closing.remove(&ends).unwrap_or(slot);
            self.open.insert(ends, since);
        } else {
            self.closing.extend(self.open.remove_entry(&ends));
        }
    }

    fn close(&mut self) {
        for since in std::mem::take(&mut self.closing).into_values() {
            let slots = self.counted_until - since;
            self.ended.count += u64::from(slots > 0);
            self.ended.total_slots += slots;
            self.ended.longest_slots = self.ended.longest_slots.max(slots);
        }
    }

    fn change(&mut self, slot: Slots, node: NodeId, change: impl FnOnce(&mut Node)) {
        self.count_until(slot);
        let own = &mut self.nodes[node.index()];
        self.in_conflict -= u64::from(own.is_in_conflict());
        change(own);
        self.in_conflict += u64::from(own.is_in_conflict());
    }

    fn count_until(&mut self, slot: Slots) {
        if slot > self.counted_until {
            self.close();
            let slots = slot - std::mem::replace(&mut self.counted_until, slot);
            self.node_slots += u128::from(slots) * u128::from(self.in_conflict);
        }
    }
}

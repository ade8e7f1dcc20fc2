//! What each node looked like in each slot of a run.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{NodeId, Role, Slots, Status};

/// The part of a node's status that a report shows. The default is a node that sleeps.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Appearance {
    pub(crate) is_awake: bool,
    pub(crate) is_down: bool,
    /// In a frame, the node's slot.
    pub(crate) color: Option<u32>,
    pub(crate) input_color: Option<u32>,
    pub(crate) role: Role,
    pub(crate) leader: Option<NodeId>,
    pub(crate) is_active: bool,
}

impl Appearance {
    pub(crate) fn of(status: &Status) -> Self {
        Self {
            is_awake: true,
            is_down: false,
            color: status.color.map(|color| color.0),
            input_color: status.input_color.map(|color| color.0),
            role: status.role,
            leader: status.leader,
            is_active: status.active,
        }
    }

    pub(crate) fn labeled(color: Option<u32>) -> Self {
        Self {
            is_awake: true,
            color,
            ..Self::default()
        }
    }

    /// The number in the node: its color, or until it has one, its input color.
    pub(crate) fn label(self) -> Option<u32> {
        self.color.or(self.input_color)
    }

    pub(crate) fn shows_input(self) -> bool {
        self.color.is_none() && self.input_color.is_some()
    }

    pub(crate) fn is_leader(self) -> bool {
        self.role == Role::Leader
    }

    /// Whether the two show the same number of the same coloring.
    pub(crate) fn clashes_with(self, other: Self) -> bool {
        self.label().is_some()
            && (self.label(), self.shows_input()) == (other.label(), other.shows_input())
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    pub(crate) slot: Slots,
    pub(crate) node: NodeId,
    pub(crate) shown: Appearance,
}

/// The changes of a run, in order of time.
pub struct History {
    pub(crate) changes: Vec<Change>,
    /// Changes are dated to the next multiple of this. It doubles whenever they grow too many.
    pub(crate) grain: Slots,
    /// Each node's last entry in `changes`.
    latest: Vec<Option<usize>>,
    most_changes: usize,
}

/// How many nodes or links are in each state, from one slot on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Counts {
    pub(crate) slot: Slots,
    pub(crate) awake: i64,
    pub(crate) colored: i64,
    pub(crate) input_colored: i64,
    pub(crate) followers: i64,
    pub(crate) down: i64,
    pub(crate) conflicts: i64,
}

impl History {
    pub fn new(nodes: usize) -> Self {
        Self {
            changes: Vec::new(),
            grain: 1,
            latest: vec![None; nodes],
            most_changes: (4 * nodes).max(500_000),
        }
    }

    /// Dates all changes to multiples of `grain`, at least.
    #[must_use]
    pub fn in_steps_of(mut self, grain: Slots) -> Self {
        self.grain = grain;
        self
    }

    /// One in which each node has always had its color.
    pub fn of_colors(colors: &[Option<u32>]) -> Self {
        let mut history = Self::new(colors.len());
        for (node, &color) in (0..).map(NodeId).zip(colors) {
            history.record_appearance(0, node, Appearance::labeled(color));
        }
        history
    }

    pub fn record(&mut self, slot: Slots, node: NodeId, status: &Status) {
        self.record_appearance(slot, node, Appearance::of(status));
    }

    pub fn crash(&mut self, slot: Slots, node: NodeId) {
        let down = Appearance {
            is_down: true,
            ..Appearance::default()
        };
        self.record_appearance(slot, node, down);
    }

    fn record_appearance(&mut self, slot: Slots, node: NodeId, shown: Appearance) {
        self.add(Change { slot, node, shown });
        while self.changes.len() > self.most_changes {
            self.grain *= 2;
            self.latest.fill(None);
            std::mem::take(&mut self.changes)
                .into_iter()
                .for_each(|change| self.add(change));
        }
    }

    /// Closes the history with the result, which has what the last slot's messages changed.
    pub fn finish(&mut self, end: Slots, statuses: &[Option<Status>]) {
        for (node, status) in (0..).map(NodeId).zip(statuses) {
            if let Some(status) = status {
                self.record(end, node, status);
            }
        }
        for change in &mut self.changes {
            change.slot = change.slot.min(end);
        }
    }

    fn add(&mut self, mut change: Change) {
        change.slot = change.slot.next_multiple_of(self.grain);
        let latest = &mut self.latest[change.node.index()];
        match latest.map(|at| &mut self.changes[at]) {
            Some(last) if last.shown == change.shown => {}
            Some(last) if last.slot == change.slot => *last = change,
            _ => {
                *latest = Some(self.changes.len());
                self.changes.push(change);
            }
        }
    }

    pub(crate) fn final_appearances(&self) -> Vec<Appearance> {
        self.latest
            .iter()
            .map(|latest| latest.map_or_else(Appearance::default, |at| self.changes[at].shown))
            .collect()
    }

    /// One for slot 0, and one for each later slot with a change.
    pub(crate) fn counts(&self, graph: &Graph) -> Vec<Counts> {
        let mut appearances = vec![Appearance::default(); graph.node_count()];
        let mut now = Counts::default();
        let mut all = Vec::new();
        for &Change { slot, node, shown } in &self.changes {
            if slot != now.slot {
                all.push(now);
                now.slot = slot;
            }
            let before = std::mem::replace(&mut appearances[node.index()], shown);
            let change = |is: fn(Appearance) -> bool| i64::from(is(shown)) - i64::from(is(before));
            now.awake += change(|node| node.is_awake);
            now.colored += change(|node| node.color.is_some());
            now.input_colored += change(Appearance::shows_input);
            now.followers += change(|node| node.role == Role::Follower);
            now.down += change(|node| node.is_down);
            for other in graph.neighbors(node) {
                let other = appearances[other.index()];
                now.conflicts += i64::from(shown.clashes_with(other));
                now.conflicts -= i64::from(before.clashes_with(other));
            }
        }
        all.push(now);
        all
    }
}

#[cfg(test)]
mod tests {
    use sinrcolor_protocol::Color;

    use super::*;

    fn status(color: Option<u32>, input_color: Option<u32>) -> Status {
        let mut status = Status::default();
        (status.color, status.input_color) = (color.map(Color), input_color.map(Color));
        status
    }

    #[test]
    fn a_color_never_clashes_with_an_input_color() {
        let mut history = History::new(2);
        history.record(0, NodeId(0), &status(None, Some(3)));
        history.record(0, NodeId(1), &status(None, Some(3)));
        history.record(5, NodeId(0), &status(Some(3), Some(3)));
        history.finish(9, &[Some(status(Some(3), Some(3))); 2]);
        let counts = history.counts(&Graph::from_links(2, [(NodeId(0), NodeId(1))]));
        let seen: Vec<_> = counts
            .iter()
            .map(|at| (at.slot, at.colored, at.input_colored, at.conflicts))
            .collect();
        assert_eq!(seen, [(0, 0, 2, 1), (5, 1, 1, 0), (9, 2, 0, 1)]);
    }

    #[test]
    fn a_long_run_is_coarsened_and_keeps_its_result() {
        let mut history = History {
            most_changes: 50,
            ..History::new(2)
        };
        for slot in 0..1000 {
            history.record(slot.into(), NodeId(slot % 2), &status(Some(slot), None));
        }
        history.finish(
            1000,
            &[Some(status(Some(998), None)), Some(status(Some(7), None))],
        );
        assert!(
            history.changes.len() <= 50 && history.changes.is_sorted_by_key(|change| change.slot)
        );
        // Nothing is shown before it happened.
        assert!(
            history
                .changes
                .iter()
                .all(|change| u64::from(change.shown.color.unwrap()) <= change.slot)
        );
        let last = |node| {
            history
                .changes
                .iter()
                .rfind(|change| change.node == NodeId(node))
                .unwrap()
                .shown
                .color
        };
        assert_eq!([last(0), last(1)], [Some(998), Some(7)]);
    }
}

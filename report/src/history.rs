//! What each node looked like in each slot of a run.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{NodeId, Role, Slots, Status};

/// The part of a node's status that a report shows. The default is a node that sleeps.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Look {
    pub(super) is_awake: bool,
    pub(super) is_down: bool,
    /// In a frame, the node's slot.
    pub(super) color: Option<u32>,
    pub(super) input_color: Option<u32>,
    pub(super) role: Role,
    pub(super) leader: Option<NodeId>,
    pub(super) is_active: bool,
}

impl Look {
    pub(super) fn of(status: &Status) -> Self {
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

    pub(super) fn labeled(color: Option<u32>) -> Self {
        Self {
            is_awake: true,
            color,
            ..Self::default()
        }
    }

    /// The number in the node: its color, or until it has one, its input color.
    pub(super) fn label(self) -> Option<u32> {
        self.color.or(self.input_color)
    }

    pub(super) fn shows_input(self) -> bool {
        self.color.is_none() && self.input_color.is_some()
    }

    pub(super) fn is_leader(self) -> bool {
        self.role == Role::Leader
    }

    /// Whether the two show the same number of the same coloring.
    pub(super) fn clashes_with(self, other: Self) -> bool {
        self.label().is_some()
            && (self.label(), self.shows_input()) == (other.label(), other.shows_input())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Change {
    pub(super) slot: Slots,
    pub(super) node: NodeId,
    pub(super) look: Look,
}

/// The changes of a run, in order of time.
pub(crate) struct History {
    pub(super) changes: Vec<Change>,
    /// Changes are dated to the next multiple of this. It doubles whenever they grow too many.
    pub(super) grain: Slots,
    /// Each node's last entry in `changes`.
    latest: Vec<Option<usize>>,
    most_changes: usize,
}

/// How many nodes or links are in each state, from one slot on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Census {
    pub(super) slot: Slots,
    pub(super) awake: u64,
    pub(super) colored: u64,
    pub(super) input_colored: u64,
    pub(super) followers: u64,
    pub(super) down: u64,
    pub(super) conflicts: u64,
}

impl History {
    pub(crate) fn new(nodes: usize) -> Self {
        Self {
            changes: Vec::new(),
            grain: 1,
            latest: vec![None; nodes],
            most_changes: (4 * nodes).max(500_000),
        }
    }

    /// One in which each node has always had its color.
    pub(crate) fn of_colors(colors: &[Option<u32>]) -> Self {
        let mut history = Self::new(colors.len());
        for (node, &color) in (0..).map(NodeId).zip(colors) {
            history.record_look(0, node, Look::labeled(color));
        }
        history
    }

    pub(crate) fn record(&mut self, slot: Slots, node: NodeId, status: &Status) {
        self.record_look(slot, node, Look::of(status));
    }

    pub(crate) fn crash(&mut self, slot: Slots, node: NodeId) {
        let down = Look {
            is_down: true,
            ..Look::default()
        };
        self.record_look(slot, node, down);
    }

    fn record_look(&mut self, slot: Slots, node: NodeId, look: Look) {
        self.add(Change { slot, node, look });
        while self.changes.len() > self.most_changes {
            self.grain *= 2;
            self.latest.fill(None);
            std::mem::take(&mut self.changes)
                .into_iter()
                .for_each(|change| self.add(change));
        }
    }

    /// Closes the history with the result, which has what the last slot's messages changed.
    pub(crate) fn finish(&mut self, end: Slots, statuses: &[Option<Status>]) {
        for (node, status) in (0..).map(NodeId).zip(statuses) {
            status
                .iter()
                .for_each(|status| self.record(end, node, status));
        }
        self.changes
            .iter_mut()
            .for_each(|change| change.slot = change.slot.min(end));
    }

    fn add(&mut self, mut change: Change) {
        change.slot = change.slot.next_multiple_of(self.grain);
        let latest = &mut self.latest[change.node.index()];
        match latest.map(|at| &mut self.changes[at]) {
            Some(last) if last.look == change.look => {}
            Some(last) if last.slot == change.slot => *last = change,
            _ => {
                *latest = Some(self.changes.len());
                self.changes.push(change);
            }
        }
    }

    pub(super) fn final_looks(&self) -> Vec<Look> {
        self.latest
            .iter()
            .map(|latest| latest.map_or_else(Look::default, |at| self.changes[at].look))
            .collect()
    }

    /// One for slot 0, and one for each later slot with a change.
    pub(super) fn census(&self, graph: &Graph) -> Vec<Census> {
        let mut looks = vec![Look::default(); graph.node_count()];
        let (mut now, mut all) = (Census::default(), Vec::new());
        for &Change { slot, node, look } in &self.changes {
            if slot != now.slot {
                all.push(now);
                now.slot = slot;
            }
            let before = std::mem::replace(&mut looks[node.index()], look);
            let share = |look: Look| {
                let clashes = graph
                    .neighbors(node)
                    .iter()
                    .filter(|other| look.clashes_with(looks[other.index()]));
                let states = [
                    look.is_awake,
                    look.color.is_some(),
                    look.shows_input(),
                    look.role == Role::Follower,
                    look.is_down,
                ];
                states
                    .map(u64::from)
                    .into_iter()
                    .chain([clashes.count() as u64])
            };
            let counts = [
                &mut now.awake,
                &mut now.colored,
                &mut now.input_colored,
                &mut now.followers,
                &mut now.down,
                &mut now.conflicts,
            ];
            for (count, (added, removed)) in counts.into_iter().zip(share(look).zip(share(before)))
            {
                *count = *count + added - removed;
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
        let census = history.census(&Graph::from_links(2, [(NodeId(0), NodeId(1))]));
        let seen: Vec<_> = census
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
                .all(|change| u64::from(change.look.color.unwrap()) <= change.slot)
        );
        let last = |node| {
            history
                .changes
                .iter()
                .rfind(|change| change.node == NodeId(node))
                .unwrap()
                .look
                .color
        };
        assert_eq!([last(0), last(1)], [Some(998), Some(7)]);
    }
}

//! The state graph, and the backward pass that decides `can-finish`.
//!
//! Stateright's `eventually` misses livelocks, so it is not used.

use std::collections::VecDeque;

use super::StateId;

/// Which of a state's ways to a goal is measured.
#[derive(Clone, Copy)]
pub(super) enum Paths {
    Shortest,
    Longest,
}

/// For each of the first states, a list of states.
pub(super) struct Edges {
    starts: Vec<usize>,
    targets: Vec<StateId>,
}

impl Edges {
    pub(super) fn new() -> Self {
        Self {
            starts: vec![0],
            targets: Vec::new(),
        }
    }

    /// The number of states that have their list.
    pub(super) fn sources(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.targets.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.targets[..])
    }

    pub(super) fn push(&mut self, targets: &[StateId]) {
        self.targets.extend_from_slice(targets);
        self.starts.push(self.targets.len());
    }

    /// Empty for a state that has no list yet.
    pub(super) fn from(&self, state: StateId) -> &[StateId] {
        match self.starts.get(state as usize..state as usize + 2) {
            Some(&[start, end]) => &self.targets[start..end],
            _ => &[],
        }
    }

    /// The graph with only the edges that pass `keeps`.
    pub(super) fn filtered(&self, keeps: impl Fn(StateId, StateId) -> bool) -> Self {
        let mut kept = Self::new();
        for source in 0..self.sources() as StateId {
            let targets = self.from(source).iter();
            (kept.targets).extend(targets.filter(|&&target| keeps(source, target)));
            kept.starts.push(kept.targets.len());
        }
        kept
    }

    /// A shortest path to `state` from one of the first `roots` states. The graph must be numbered
    /// breadth-first from those.
    pub(super) fn path_to(&self, state: StateId, roots: usize) -> Vec<StateId> {
        // The first state with an edge to another is the one that found it.
        let mut finders = vec![0; state as usize + 1];
        for source in (0..state).rev() {
            for &target in self.from(source).iter().filter(|&&target| target <= state) {
                finders[target as usize] = source;
            }
        }
        let finder = |&id: &StateId| (id as usize >= roots).then(|| finders[id as usize]);
        let mut path: Vec<StateId> = std::iter::successors(Some(state), finder).collect();
        path.reverse();
        path
    }

    /// For each state of a complete graph, the steps until a goal is first reached. `None` if the
    /// shortest path does not exist, or the longest has no end.
    pub(super) fn steps_to(&self, is_goal: &[bool], paths: Paths) -> Vec<Option<u32>> {
        let (backward, states) = (self.reversed(), 0..self.sources() as StateId);
        let awaited = |state| match paths {
            Paths::Shortest => 1,
            Paths::Longest => self.from(state).len() as u32,
        };
        // How many more of a state's successors must be measured before it is.
        let mut awaited: Vec<u32> = states.clone().map(awaited).collect();
        let mut steps: Vec<_> = is_goal
            .iter()
            .map(|&is_goal| is_goal.then_some(0))
            .collect();
        let mut open: VecDeque<StateId> = states.filter(|&id| is_goal[id as usize]).collect();
        while let Some(state) = open.pop_front() {
            for &earlier in backward.from(state) {
                let at = earlier as usize;
                if steps[at].is_none() {
                    awaited[at] -= 1;
                    if awaited[at] == 0 {
                        steps[at] = steps[state as usize].map(|steps| steps + 1);
                        open.push_back(earlier);
                    }
                }
            }
        }
        steps
    }

    /// Each state's predecessors, in rising order.
    fn reversed(&self) -> Self {
        let mut starts = vec![0; self.starts.len()];
        for &target in &self.targets {
            starts[target as usize] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut targets = vec![0; total];
        for source in (0..self.sources() as StateId).rev() {
            for &target in self.from(source) {
                starts[target as usize] -= 1;
                targets[starts[target as usize]] = source;
            }
        }
        Self { starts, targets }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_is_a_trap_only_if_it_has_no_way_out() {
        let graph = |lists: &[&[StateId]]| {
            let mut edges = Edges::new();
            lists.iter().for_each(|list| edges.push(list));
            edges
        };
        let is_goal = [false, false, true, false, false];
        let closed = graph(&[&[0, 1], &[2, 3], &[2], &[4], &[3]]);
        let steps = closed.steps_to(&is_goal, Paths::Shortest);
        assert_eq!(steps, [Some(2), Some(1), Some(0), None, None]);
        assert_eq!(closed.path_to(3, 1), [0, 1, 3]);
        let open = graph(&[&[0, 1], &[2, 3], &[2], &[4], &[3, 0]]);
        assert_eq!(
            open.steps_to(&is_goal, Paths::Shortest),
            [2, 1, 0, 4, 3].map(Some)
        );
        let one_loop = graph(&[&[0, 1], &[2, 3], &[2], &[2, 4], &[2]]);
        let steps = one_loop.steps_to(&is_goal, Paths::Longest);
        assert_eq!(steps, [None, Some(3), Some(0), Some(2), Some(1)]);
    }
}

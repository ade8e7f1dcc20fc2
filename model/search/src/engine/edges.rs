//! The state graph, and the pass over it that decides `can-finish`.
//!
//! Stateright's `eventually` misses livelocks, so it is not used.

use std::collections::VecDeque;

/// States are numbered in the order in which they are found.
pub(crate) type StateId = u32;

/// Which of a state's ways to a goal is measured.
#[derive(Clone, Copy)]
pub(super) enum Paths {
    Shortest,
    Longest,
}

/// For each of the first states, a rising list of states.
///
/// Most of a search's memory is here. So each list holds the differences between its states, as
/// LEB128 numbers.
pub(super) struct Edges {
    starts: Vec<usize>,
    bytes: Vec<u8>,
    len: usize,
}

/// The rest of one list.
#[derive(Clone)]
pub(super) struct Targets<'a> {
    bytes: std::slice::Iter<'a, u8>,
    last: StateId,
}

const MORE: u8 = 0x80;

impl Iterator for Targets<'_> {
    type Item = StateId;

    #[inline]
    fn next(&mut self) -> Option<StateId> {
        for (shift, byte) in (0..).step_by(7).zip(&mut self.bytes) {
            self.last += StateId::from(byte & !MORE) << shift;
            if byte & MORE == 0 {
                return Some(self.last);
            }
        }
        None
    }
}

impl Edges {
    pub(super) fn new() -> Self {
        Self {
            starts: vec![0],
            bytes: Vec::new(),
            len: 0,
        }
    }

    /// The number of states that have their list.
    pub(super) fn sources(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + self.bytes.len()
    }

    pub(super) fn push(&mut self, targets: impl IntoIterator<Item = StateId>) {
        let mut last = 0;
        for target in targets {
            let mut rest = target - std::mem::replace(&mut last, target);
            while rest >= MORE.into() {
                self.bytes.push(rest as u8 | MORE);
                rest >>= 7;
            }
            self.bytes.push(rest as u8);
            self.len += 1;
        }
        self.starts.push(self.bytes.len());
    }

    /// Empty for a state that has no list yet.
    #[inline]
    pub(super) fn from(&self, state: StateId) -> Targets<'_> {
        let bytes = match self.starts.get(state as usize..state as usize + 2) {
            Some(&[start, end]) => &self.bytes[start..end],
            _ => &[],
        };
        Targets {
            bytes: bytes.iter(),
            last: 0,
        }
    }

    /// The graph with only the edges that pass `keeps`.
    pub(super) fn filtered(&self, keeps: impl Fn(StateId, StateId) -> bool) -> Self {
        let mut kept = Self::new();
        for source in 0..self.sources() as StateId {
            kept.push(self.from(source).filter(|&target| keeps(source, target)));
        }
        kept
    }

    /// For each state of a complete graph, whether every path from it ends, by edges that pass `keeps`.
    pub(super) fn leads_only_to_dead_ends(
        &self,
        keeps: impl Fn(StateId, StateId) -> bool,
    ) -> Vec<bool> {
        let mut ends = vec![false; self.sources()];
        let mut has_changed = true;
        // Such paths are short and mostly lead to later states, so a few passes suffice.
        while std::mem::take(&mut has_changed) {
            for state in (0..self.sources() as StateId).rev() {
                let goes_on = |target: StateId| keeps(state, target) && !ends[target as usize];
                if !ends[state as usize] && !self.from(state).any(goes_on) {
                    ends[state as usize] = true;
                    has_changed = true;
                }
            }
        }
        ends
    }

    /// The states of a complete graph from which no goal is reached by edges that pass `keeps`.
    ///
    /// It is Gabow's depth-first search for strongly connected components, which needs no reversed
    /// edges. Every state that is open reaches the last one on the path. So when that has an edge to
    /// a state that reaches a goal, they all do. A component that is closed before that is a trap.
    pub(super) fn traps(
        &self,
        is_goal: &[bool],
        keeps: impl Fn(StateId, StateId) -> bool,
    ) -> impl Iterator<Item = StateId> {
        // An open state is marked with its place in `open`.
        const UNSEEN: u32 = u32::MAX;
        const REACHES: u32 = UNSEEN - 1;
        const TRAPPED: u32 = UNSEEN - 2;
        let mark = |&is_goal: &bool| if is_goal { REACHES } else { UNSEEN };
        let mut marks: Vec<u32> = is_goal.iter().map(mark).collect();
        let mut open = Vec::new();
        let mut components = Vec::new();
        // Each state with the bytes of its list that are left, and its last target.
        let mut path: Vec<(StateId, u32, StateId)> = Vec::new();
        // Later states are mostly nearer to a goal.
        for root in (0..self.sources() as StateId).rev() {
            let mut next = (marks[root as usize] == UNSEEN).then_some(root);
            loop {
                if let Some(state) = next.take() {
                    marks[state as usize] = open.len() as u32;
                    components.push(open.len() as u32);
                    open.push(state);
                    path.push((state, self.from(state).bytes.len() as u32, 0));
                }
                let Some((state, left, last)) = path.last_mut() else {
                    break;
                };
                let end = self.starts[*state as usize + 1];
                let mut targets = Targets {
                    bytes: self.bytes[end - *left as usize..end].iter(),
                    last: *last,
                };
                let target = targets.find(|&target| keeps(*state, target));
                *left = targets.bytes.len() as u32;
                *last = targets.last;
                match target.map(|target| marks[target as usize]) {
                    Some(UNSEEN) => next = target,
                    Some(TRAPPED) => {}
                    Some(REACHES) => {
                        open.drain(..)
                            .for_each(|state| marks[state as usize] = REACHES);
                        components.clear();
                        path.clear();
                    }
                    Some(place) => while components.pop_if(|first| *first > place).is_some() {},
                    None => {
                        let place = marks[*state as usize];
                        if components.pop_if(|first| *first == place).is_some() {
                            (open.drain(place as usize..))
                                .for_each(|state| marks[state as usize] = TRAPPED);
                        }
                        path.pop();
                    }
                }
            }
        }
        (0..)
            .zip(marks)
            .filter_map(|(state, mark)| (mark == TRAPPED).then_some(state))
    }

    /// A shortest path to `state` from one of the first `roots` states. The graph must be numbered
    /// breadth-first from those.
    pub(super) fn path_to(&self, state: StateId, roots: usize) -> Vec<StateId> {
        // The first state with an edge to another is the one that found it.
        let mut finders = vec![0; state as usize + 1];
        for source in (0..state).rev() {
            for target in self.from(source).filter(|&target| target <= state) {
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
        let (starts, sources) = self.reversed();
        let states = 0..self.sources() as StateId;
        let awaited = |state| match paths {
            Paths::Shortest => 1,
            Paths::Longest => self.from(state).count() as u32,
        };
        // How many more of a state's successors must be measured before it is.
        let mut awaited: Vec<u32> = states.clone().map(awaited).collect();
        let mut steps: Vec<_> = is_goal
            .iter()
            .map(|&is_goal| is_goal.then_some(0))
            .collect();
        let mut open: VecDeque<StateId> = states.filter(|&id| is_goal[id as usize]).collect();
        while let Some(state) = open.pop_front() {
            for &earlier in &sources[starts[state as usize]..starts[state as usize + 1]] {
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

    /// Where each state's predecessors start in the list of all, and that list.
    fn reversed(&self) -> (Vec<usize>, Vec<StateId>) {
        let states = 0..self.sources() as StateId;
        let mut starts = vec![0; self.starts.len()];
        for target in states.clone().flat_map(|source| self.from(source)) {
            starts[target as usize] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut sources = vec![0; total];
        for source in states {
            for target in self.from(source) {
                starts[target as usize] -= 1;
                sources[starts[target as usize]] = source;
            }
        }
        (starts, sources)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_first_trap_is_the_first_state_that_the_backward_pass_misses(
            states in prop::collection::vec((prop::collection::btree_set(0..12_u32, 0..4), prop::bool::weighted(0.15)), 12)
        ) {
            let (lists, is_goal): (Vec<_>, Vec<bool>) = states.into_iter().unzip();
            let mut edges = Edges::new();
            lists.into_iter().for_each(|list| edges.push(list));
            let keeps = |from, to| (from + to) % 7 != 0;
            let steps = edges.filtered(keeps).steps_to(&is_goal, Paths::Shortest);
            let missed = steps.iter().position(Option::is_none).map(|state| state as StateId);
            prop_assert_eq!(edges.traps(&is_goal, keeps).next(), missed);
        }
    }

    #[test]
    fn a_state_is_a_dead_end_if_all_its_paths_end() {
        let mut edges = Edges::new();
        for list in [&[0, 1][..], &[], &[3], &[1], &[2, 4]] {
            edges.push(list.iter().copied());
        }
        let with_loops = edges.leads_only_to_dead_ends(|_, _| true);
        assert_eq!(with_loops, [false, true, true, true, false]);
        let without_loops = edges.leads_only_to_dead_ends(|from, to| from != to);
        assert_eq!(without_loops, [true; 5]);
    }

    #[test]
    fn a_list_keeps_numbers_of_any_size() {
        let list = [0, 127, 255, 1 << 14, 1 << 28, StateId::MAX];
        let mut edges = Edges::new();
        edges.push(list);
        assert!(edges.from(0).eq(list));
    }

    #[test]
    fn a_cycle_is_a_trap_only_if_it_has_no_way_out() {
        let graph = |lists: &[&[StateId]]| {
            let mut edges = Edges::new();
            lists
                .iter()
                .for_each(|list| edges.push(list.iter().copied()));
            edges
        };
        let is_goal = [false, false, true, false, false];
        let closed = graph(&[&[0, 1], &[2, 3], &[2], &[4], &[3]]);
        let steps = closed.steps_to(&is_goal, Paths::Shortest);
        assert_eq!(steps, [Some(2), Some(1), Some(0), None, None]);
        assert_eq!(closed.path_to(3, 1), [0, 1, 3]);
        let open = graph(&[&[0, 1], &[2, 3], &[2], &[4], &[0, 3]]);
        assert_eq!(
            open.steps_to(&is_goal, Paths::Shortest),
            [2, 1, 0, 4, 3].map(Some)
        );
        let one_loop = graph(&[&[0, 1], &[2, 3], &[2], &[2, 4], &[2]]);
        let steps = one_loop.steps_to(&is_goal, Paths::Longest);
        assert_eq!(steps, [None, Some(3), Some(0), Some(2), Some(1)]);
    }
}

//! What both engines record of a search: its states, its steps, and why it ended.

use super::edges::{Edges, StateId};
use crate::{Budget, CutOff, Run, Stop};

/// How much of what a search looks for has just turned up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Nothing,
    Some,
    /// There is no reason to go on.
    All,
}

/// A search that has ended.
pub(crate) trait Search {
    fn graph(&self) -> &StateGraph;

    /// The events of a shortest path to a state. `None` if no run has its states, which only a
    /// false symmetry brings about.
    fn run_to(&mut self, state: StateId) -> Option<Run>;

    /// Whether some set of senders can lead from `state` to one that `is_winning`, whatever the SINR
    /// channel lets each node hear of them.
    fn can_force(
        &mut self,
        state: StateId,
        is_winning: &dyn Fn(StateId) -> bool,
    ) -> Result<bool, CutOff>;
}

/// The states and steps that have been found.
pub(crate) struct StateGraph {
    pub(crate) states: usize,
    /// The first states are the initial ones.
    pub(super) roots: usize,
    pub(super) edges: Edges,
    /// How many states may be found, and why no more.
    pub(super) room: (u64, CutOff),
    /// `None` if every state was visited.
    pub(crate) cut_off: Option<CutOff>,
    is_timed: bool,
}

impl StateGraph {
    /// How long the other properties are still looked at, once one has been violated.
    const STATES_AFTER_A_VIOLATION: u64 = 1_000_000;
    /// The most that the findings and the pass for a goal take for each state.
    const STATE_BYTES: usize = 32;

    pub(super) fn new(budget: &Budget) -> Self {
        Self {
            states: 0,
            roots: 0,
            edges: Edges::new(),
            room: (budget.max_states, CutOff::States),
            cut_off: None,
            is_timed: budget.options.times,
        }
    }

    /// A limit on states stops the finding of new ones. Those in the queue are still judged.
    pub(super) fn is_judging(&self) -> bool {
        matches!(self.cut_off, None | Some(CutOff::States))
    }

    pub(super) fn note_limit(&mut self, enumeration: Result<(), Stop>) {
        if let Err(Stop::Limit(limit)) = enumeration {
            self.cut_off.get_or_insert(limit);
        }
    }

    pub(super) fn note(&mut self, found: Found) {
        let room = self.states as u64 + Self::STATES_AFTER_A_VIOLATION;
        match found {
            Found::Nothing => {}
            Found::Some if room < self.room.0 => self.room = (room, CutOff::Violation),
            Found::Some => {}
            Found::All => self.cut_off = self.cut_off.or(Some(CutOff::Violation)),
        }
    }

    pub(super) fn add_successors(&mut self, successors: &mut Vec<StateId>, states: usize) {
        successors.sort_unstable();
        successors.dedup();
        self.edges.push(successors.iter().copied());
        self.states = states;
    }

    /// At the peak. For the times, the edges are copied and reversed.
    pub(super) fn bytes(&self) -> usize {
        let copies = usize::from(self.is_timed)
            * (self.edges.bytes() + self.edges.len() * size_of::<StateId>());
        self.edges.bytes() + copies + self.states * Self::STATE_BYTES
    }
}

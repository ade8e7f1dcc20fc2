//! Stateright's breadth-first checker on the `ActorModel`, with guards against a false "holds".
//!
//! The checker takes the actors' actions of one whole step at a time, so that its first
//! counterexample has the fewest slots, and only states between steps are kept.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use stateright::{Checker, HasDiscoveries, Model, Property};

use super::{Findings, Search, StateGraph, StateId};
use crate::actors::{self, ErasedActors, ErasedState};
use crate::conditions::{self, Conditions};
use crate::space::Station;
use crate::{Budget, CutOff, Run, Stop};

pub(crate) struct ActorSearch {
    model: Arc<ErasedActors>,
    /// Whole states, since Stateright keeps only their fingerprints.
    states: IndexSet<Arc<ErasedState>, FxBuildHasher>,
    graph: StateGraph,
    budget: Budget,
    judged: usize,
}

impl ActorSearch {
    pub(crate) fn run(model: ErasedActors, findings: Findings, budget: Budget) -> (Self, Findings) {
        let model = Arc::new(model);
        let mut search = Self {
            model: model.clone(),
            states: IndexSet::default(),
            graph: StateGraph::new(&budget),
            budget,
            judged: 0,
        };
        search.graph.roots = search.next_states(&model.init_states()[0]).len();
        search.graph.states = search.states.len();
        let record = Arc::new(Mutex::new((search, findings)));

        let checker = Guarded {
            model,
            record: record.clone(),
        }
        .checker()
        .finish_when(HasDiscoveries::AnyOf([WITHIN_LIMITS].into()))
        .spawn_bfs()
        .join();
        let discoveries = checker.discoveries();
        let fingerprints = checker.unique_state_count();
        drop(checker);

        let (mut search, mut findings) = Arc::into_inner(record)
            .and_then(|record| record.into_inner().ok())
            .expect("the checker's thread has ended");
        let invariants = &search.model.cfg.invariants;
        for (invariant, violation) in invariants.iter().zip(&mut findings.violations) {
            *violation =
                (discoveries.get(invariant.name())).map(|path| search.id(path.last_state()));
        }
        // Stateright calls a search done though it was cut off, or took two states for one.
        let counts = [search.judged, search.graph.edges.sources(), fingerprints];
        if counts != [search.states.len(); 3] {
            search.graph.cut_off.get_or_insert(CutOff::Collision);
        }
        (search, findings)
    }

    fn id(&self, state: &ErasedState) -> StateId {
        let id = self.states.get_index_of(state);
        id.expect("Stateright has its states from here") as StateId
    }

    /// Numbers the ends of all the steps from `state`, as far as the limits allow.
    fn next_states(&mut self, state: &ErasedState) -> Vec<StateId> {
        let room = self.graph.room;
        let graph_bytes = self.graph.bytes();
        let state_bytes = self.state_bytes();
        let mut ids = Vec::new();
        let listed = actors::for_each_step(&self.model, state, &mut |end| {
            let Some((next, _)) = end else {
                return Ok(self.budget.tick(|| 0)?);
            };
            let id = match self.states.get_index_of(&next) {
                Some(id) => id,
                None if self.states.len() as u64 >= room.0 => return Err(room.1.into()),
                None => self.states.insert_full(Arc::new(next)).0,
            };
            ids.push(id as StateId);
            let bytes = graph_bytes + (self.states.len() + ids.len()) * state_bytes;
            self.budget.record(self.states.len(), bytes);
            Ok(())
        });
        self.graph.note_limit(listed);
        ids
    }

    /// An estimate for the actors' states, Stateright's tables in a state, and its queue.
    fn state_bytes(&self) -> usize {
        let protocol = &self.model.cfg.protocol;
        let node = size_of::<Station>() + protocol.node_bytes + 2 * protocol.message_bytes;
        2000 + self.model.actors.len() * (400 + node)
    }
}

impl Search for ActorSearch {
    fn graph(&self) -> &StateGraph {
        &self.graph
    }

    fn run_to(&mut self, state: StateId) -> Option<Run> {
        let path = self.graph.edges.path_to(state, self.graph.roots);
        let states: Vec<_> = path.iter().map(|&id| &*self.states[id as usize]).collect();
        actors::run_through(&self.model, &states)
    }

    fn can_force(
        &mut self,
        state: StateId,
        is_winning: &dyn Fn(StateId) -> bool,
    ) -> Result<bool, CutOff> {
        // By the senders and then by the receptions: whether some step with them is winning.
        let mut can_win = BTreeMap::<_, BTreeMap<_, bool>>::new();
        let from = &self.states[state as usize];
        let listed = actors::for_each_step(&self.model, from, &mut |end| {
            if let Some((next, taken)) = end {
                let step = actors::step_of(taken);
                let by_receptions = can_win.entry(step.sends).or_default();
                let id = self.states.get_index_of(&next);
                *by_receptions.entry(step.receptions).or_default() |=
                    id.is_some_and(|id| is_winning(id as StateId));
            }
            Ok(self.budget.tick(|| 0)?)
        });
        Stop::was_found(listed)?;
        let mut all_sends = can_win.values();
        Ok(all_sends.any(|by_receptions| by_receptions.values().all(|&wins| wins)))
    }
}

/// The `ActorModel` as the checker gets it.
struct Guarded {
    model: Arc<ErasedActors>,
    record: Arc<Mutex<(ActorSearch, Findings)>>,
}

/// No property can have this name.
const WITHIN_LIMITS: &str = "within the limits";

impl Guarded {
    fn lock(&self) -> MutexGuard<'_, (ActorSearch, Findings)> {
        self.record.lock().expect("a panic ends the search")
    }

    /// Stateright asks once of each state. Its own limits would let a cut-off search pass.
    fn is_within_limits(&self, state: &Arc<ErasedState>) -> bool {
        let (search, findings) = &mut *self.lock();
        search.judged += 1;
        if let Some(snapshot) = actors::snapshot(&self.model.cfg, state) {
            findings.observe(&snapshot);
        }
        search.graph.is_judging()
    }
}

impl Conditions for Guarded {
    /// False only for the first state with a violation, or Stateright would keep the last.
    fn holds(&self, index: usize, state: &Self::State) -> bool {
        let (search, findings) = &mut *self.lock();
        let is_open = findings.violations[index].is_none() && search.graph.is_judging();
        if !is_open || (self.model.properties[index].condition)(&self.model, state) {
            return true;
        }
        search
            .graph
            .note(findings.add_violation(index, search.id(state)));
        false
    }
}

impl Model for Guarded {
    type State = Arc<ErasedState>;
    /// The state at the end of the step.
    type Action = Self::State;

    fn init_states(&self) -> Vec<Self::State> {
        let (search, _) = &*self.lock();
        // Stateright takes the last initial state first.
        (search.states.iter().take(search.graph.roots).rev().cloned()).collect()
    }

    fn actions(&self, state: &Self::State, actions: &mut Vec<Self::Action>) {
        let (search, _) = &mut *self.lock();
        let id = search.id(state);
        if id as usize == search.graph.edges.sources() && search.graph.cut_off.is_none() {
            let mut successors = search.next_states(state);
            (search.graph).add_successors(&mut successors, search.states.len());
        }
        let successors = search.graph.edges.from(id);
        actions.extend(successors.map(|id| search.states[id as usize].clone()));
    }

    fn next_state(&self, _: &Self::State, next: Self::Action) -> Option<Self::State> {
        Some(next)
    }

    fn properties(&self) -> Vec<Property<Self>> {
        let invariants = self.model.cfg.invariants.iter().zip(conditions::all());
        let invariants =
            invariants.map(|(invariant, holds)| Property::always(invariant.name(), holds));
        invariants
            .chain([Property::always(WITHIN_LIMITS, Self::is_within_limits)])
            .collect()
    }
}

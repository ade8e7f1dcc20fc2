//! The reduced search: over a [`Space`], with one state for all that are alike.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc;
use std::{iter, thread};

use super::expansion::{Expansion, Round};
use super::packing::Packing;
use super::store::Store;
use super::{Found, Search, StateGraph, StateId};
use crate::setting::Snapshot;
use crate::space::{Space, World};
use crate::{Budget, CutOff, Run};

/// The most states that are judged, and then expanded, in one round.
const ROUND: usize = 8192;
/// Fewer are not worth the start of a thread.
const STATES_PER_HELPER: usize = 8;
const PREFETCHED: usize = 128;

pub(crate) struct ReducedSearch {
    pub(crate) space: Space,
    packing: Packing,
    store: Store,
    graph: StateGraph,
}

impl ReducedSearch {
    /// Shows `visit` each state from `root`, or else from every initial state.
    pub(crate) fn run(
        space: Space,
        root: Option<&World>,
        visit: &mut dyn FnMut(StateId, &Snapshot) -> Found,
    ) -> Self {
        let packing = Packing::new(&space.setting);
        let mut helpers = vec![space.clone(); space.budget.options.threads - 1];
        let mut search = Self {
            store: Store::new(packing.words()),
            graph: StateGraph::new(&space.budget),
            packing,
            space,
        };
        search.add_roots(root);
        let mut judged = 0;
        while judged < search.store.len() && search.graph.is_judging() {
            let end = search.store.len().min(judged + ROUND);
            let mut found = Found::Nothing;
            search.space.stations.catch_up();
            while judged < end && found == Found::Nothing {
                let id = judged as StateId;
                found = visit(id, &search.space.snapshot(&search.world(id)));
                judged += 1;
            }
            if found != Found::Nothing {
                // What is found in a state limits its own expansion, and none before it.
                search.expand_up_to(judged - 1, &mut helpers);
                search.graph.note(found);
            }
            search.expand_up_to(judged, &mut helpers);
        }
        search.space.stations.catch_up();
        search
    }

    pub(crate) fn worlds(&self) -> impl Iterator<Item = World> {
        (0..self.store.len() as StateId).map(|id| self.world(id))
    }

    fn world(&self, id: StateId) -> World {
        self.packing.unpack(self.store.key(id))
    }

    fn add_roots(&mut self, root: Option<&World>) {
        let store = &mut self.store;
        let room = self.graph.room;
        let mut key = Vec::new();
        let mut add = |space: &mut Space, world: &World| {
            self.packing.pack(&space.canonical(world), &mut key);
            store.number(&key, room.0).ok_or(room.1)?;
            space.budget.record(store.len(), 2 * store.bytes());
            Ok(())
        };
        let added = match root {
            Some(world) => add(&mut self.space, world),
            None => self.space.initial_states(&mut add),
        };
        self.graph.note_limit(added);
        self.graph.roots = self.store.len();
        self.graph.states = self.store.len();
    }

    fn expand_up_to(&mut self, end: usize, helpers: &mut [Space]) {
        while self.graph.cut_off.is_none() && self.graph.edges.sources() < end {
            let states = self.graph.edges.sources()..end;
            let round = &Round {
                packing: self.packing.clone(),
                keys: self.store.keys(states.clone()).to_vec(),
                chunk: (states.len() / (32 * self.space.budget.options.threads)).max(1),
                room: self.graph.room,
                size: (self.store.len(), self.store.bytes() + self.graph.bytes()),
                next: states.start.into(),
                waiting_bytes: 0.into(),
                states,
            };
            thread::scope(|scope| {
                let (sender, finished) = mpsc::channel();
                for space in helpers
                    .iter_mut()
                    .take(round.states.len() / STATES_PER_HELPER)
                {
                    let sender = sender.clone();
                    // If the system refuses a thread, the others do its share.
                    let _ = thread::Builder::new().spawn_scoped(scope, move || {
                        space.stations.catch_up();
                        iter::from_fn(|| round.expand_next(space))
                            .try_for_each(|it| sender.send(it).ok())
                    });
                }
                drop(sender);
                self.add_in_order(round, &finished);
                round.end();
            });
        }
    }

    /// Adds the expansions of a round, and makes some itself whenever the next is not there yet.
    fn add_in_order(&mut self, round: &Round, finished: &mpsc::Receiver<Expansion>) {
        let mut waiting = BTreeMap::new();
        while self.graph.cut_off.is_none() {
            if let Some(next) = waiting.remove(&self.graph.edges.sources()) {
                self.add(&next);
                round.waiting_bytes.fetch_sub(next.bytes(), Relaxed);
                continue;
            }
            let other = (finished.try_recv().ok())
                .or_else(|| round.expand_next(&mut self.space))
                .or_else(|| finished.recv().ok());
            let Some(other) = other else { break };
            waiting.insert(other.first, other);
        }
    }

    /// Numbers the new states of the next expansion, and adds its edges.
    fn add(&mut self, expansion: &Expansion) {
        // The rest is for the tables of node states, whose size depends on the threads.
        let most_bytes = self.space.budget.options.max_bytes / 8 * 7;
        let room = self.graph.room;
        let met = &expansion.met;
        let mut ids = Vec::with_capacity(met.len());
        let mut successors = Vec::new();
        let mut first = 0;
        for &end in &expansion.ends {
            successors.clear();
            for &own in &expansion.steps[std::mem::replace(&mut first, end)..end] {
                if own as usize == ids.len() {
                    if ids.len().is_multiple_of(PREFETCHED) {
                        self.store
                            .prefetch(met.keys(ids.len()..met.len().min(ids.len() + PREFETCHED)));
                    }
                    let Some(id) = self.store.number(met.key(own), room.0) else {
                        self.graph.cut_off = Some(room.1);
                        break;
                    };
                    ids.push(id);
                }
                successors.push(ids[own as usize]);
            }
            self.graph.add_successors(&mut successors, self.store.len());
            if (self.store.bytes() + self.graph.bytes()) as u64 > most_bytes {
                self.graph.cut_off.get_or_insert(CutOff::Memory);
            }
            if self.graph.cut_off.is_some() {
                return;
            }
        }
        self.graph.cut_off = expansion.cut_off;
    }
}

impl Search for ReducedSearch {
    fn graph(&self) -> &StateGraph {
        &self.graph
    }

    /// With one name for each node and color throughout.
    fn run_to(&mut self, state: StateId) -> Option<Run> {
        self.space.budget = Budget::unlimited();
        let path = self.graph.edges.path_to(state, self.graph.roots);
        let mut world = self.world(*path.first()?);
        let mut run = world.run_from_here(|&station| self.space.stations.get(station).start());
        for &id in &path[1..] {
            let wanted = self.world(id);
            let is_wanted = |space: &mut Space, next: &World| space.canonical(next) == wanted;
            let (step, next) = self.space.find_step(&world, is_wanted)?;
            run.steps.push(step);
            world = next;
        }
        Some(run)
    }

    fn can_force(
        &mut self,
        state: StateId,
        is_winning: &dyn Fn(StateId) -> bool,
    ) -> Result<bool, CutOff> {
        let world = self.world(state);
        let mut key = Vec::new();
        self.space.can_force(&world, &mut |space, next| {
            space.make_canonical(next);
            self.packing.pack(next, &mut key);
            self.store.find(&key).is_some_and(is_winning)
        })
    }
}

//! The [`OpenNode`] of a protocol: its states by number, up to the names of its neighbors.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::NodeEvent;
use sinrcolor_protocol::{Protocol, Start, Status};

use super::alphabet::{Alphabet, LetterId, Past, can_precede};
use super::ids::{Ids, LinkIds};
use super::open_node::{Halt, OpenNode, Pace, Precision, StateId, ViewId};
use super::state::{Neighbor, Neighbors, Places, State};
use super::trials::Trials;
use super::views::{Placement, Views};
use crate::channel::Offer;
use crate::limits::Budget;
use crate::step_view::describe;
use crate::{CutOff, Inputs, Setting};

pub(super) struct Numbered<P: Protocol> {
    protocol: Arc<P>,
    setting: Setting,
    ids: Ids,
    precision: Precision,
    /// With a partner, the number of letters that the other neighbors have.
    fixed_letters: Option<LetterId>,
    alphabet: Alphabet<P>,
    pub(super) states: IndexSet<State<P::Node>, FxBuildHasher>,
    views: Views<P>,
    budget: Budget,
    state_bytes: usize,
    callers: (usize, usize),
}

impl<P: Protocol + 'static> Numbered<P> {
    pub(super) fn new(
        protocol: &Arc<P>,
        setting: &Setting,
        ids: Ids,
        precision: Precision,
        budget: Budget,
    ) -> Self {
        Self {
            protocol: protocol.clone(),
            setting: setting.clone(),
            ids,
            precision,
            fixed_letters: None,
            alphabet: Alphabet::new(protocol.clone(), ids),
            states: IndexSet::default(),
            views: Views::new(protocol.clone(), setting.reads_node_states, ids),
            budget,
            state_bytes: 0,
            callers: (0, 0),
        }
    }

    /// For a search that proves nothing, and so need not test the protocol's symmetry.
    pub(super) fn without_trials(mut self) -> Self {
        self.alphabet.trials = Trials::default();
        self
    }

    /// The index of each renaming that the steps of a state are tried with, and its node under it.
    /// With a partner there is none, since it then has no step that it did not have before.
    fn trials(&self, state: StateId, node: &P::Node) -> Vec<(usize, P::Node)> {
        if self.fixed_letters.is_some() {
            return Vec::new();
        }
        let trials = &self.alphabet.trials;
        let renamed = |index: usize| (index, trials.all[index].renamed(&*self.protocol, node));
        trials
            .chosen(state as usize, self.states.len())
            .map(renamed)
            .collect()
    }

    #[inline]
    fn number(&mut self, mut state: State<P::Node>) -> Result<StateId, Halt> {
        state.make_canonical(&*self.protocol, self.ids)?;
        let (id, is_new) = self.states.insert_full(state);
        if is_new {
            self.state_bytes += bytes_of(&self.states[id]);
        }
        self.tick()?;
        Ok(id as StateId)
    }

    /// The node after `event`, which is held to the contract unless it has been before.
    #[inline]
    fn after(&self, node: &P::Node, event: NodeEvent<P::Message>) -> Result<P::Node, Halt> {
        if self.fixed_letters.is_some() {
            return Ok(event.apply(&*self.protocol, node).0);
        }
        match event.apply_checked(&*self.protocol, node) {
            (node, None) => Ok(node),
            (_, Some(breach)) => Err(Halt::Breach(Box::new(breach))),
        }
    }

    /// The node after `event`, and each way of answering its picks.
    fn beginnings(
        &mut self,
        node: &P::Node,
        event: NodeEvent<P::Message>,
    ) -> Result<Vec<P::Node>, Halt> {
        let mut found = IndexSet::<_, FxBuildHasher>::from_iter([self.after(node, event)?]);
        let mut at = 0;
        while let Some(node) = found.get_index(at).cloned() {
            for index in 0..self.protocol.pending_pick(&node).unwrap_or(0) {
                found.insert(self.after(&node, NodeEvent::Pick(index))?);
                self.tick_with(found.len() * 2 * size_of::<State<P::Node>>())?;
            }
            at += 1;
        }
        found.retain(|node| self.protocol.pending_pick(node).is_none());
        Ok(found.into_iter().collect())
    }

    /// Ends the slot of `state`, or with a `start`, wakes it.
    fn start_slot(
        &mut self,
        (id, state): (StateId, &State<P::Node>),
        start: Option<Start>,
    ) -> Result<Vec<StateId>, Halt> {
        let own = state.places.link(self.ids).own;
        let event = |own| {
            start.map_or(NodeEvent::Advance(1), |mut start| {
                start.id = own;
                NodeEvent::Wake(start)
            })
        };
        let nodes = self.beginnings(&state.node, event(own))?;
        for (index, renamed) in self.trials(id, &state.node) {
            let name = self.alphabet.trials.all[index].name(own);
            let others = self.beginnings(&renamed, event(name))?;
            self.alphabet.trials.all[index].check_nodes(&*self.protocol, &nodes, &others)?;
        }
        let slot = match start {
            Some(_) => 0,
            None => self.precision.slots.next(state.past.slot),
        };
        let may_send_again = |known: &Neighbor| Neighbor::new(known.commitment(), false);
        let number = |node| {
            let past = Past {
                commitment: self.commitment(&node, state.past.commitment),
                slot,
            };
            self.number(State {
                is_deaf: Offer::of(&*self.protocol, &node, &self.setting.assumptions).is_deaf,
                node,
                past,
                places: state.places,
                neighbors: state.neighbors.iter().map(may_send_again).collect(),
            })
        };
        nodes.into_iter().map(number).collect()
    }

    /// The number of the commitment that `node` has, after the one with the number `earlier`.
    fn commitment(&mut self, node: &P::Node, earlier: u32) -> u32 {
        let status = self.protocol.status(node);
        let [input, color] = self.alphabet.commitments[earlier as usize];
        let is_its_own = |_: &_| self.setting.assumptions.inputs == Inputs::None;
        let commitment = [
            input.or(status.input_color.filter(is_its_own)),
            color.or(status.color.filter(|_| status.color_is_final)),
        ];
        self.alphabet.commitments.insert_full(commitment).0 as u32
    }

    /// Whether a `neighbor` of the node in `state` may send a letter with the `past` now.
    #[inline]
    fn may_send(&self, state: &State<P::Node>, neighbor: Neighbor, past: Past) -> bool {
        let [earlier, later] = [neighbor.commitment(), past.commitment]
            .map(|number| self.alphabet.commitments[number as usize]);
        let clocks = self.setting.assumptions.clocks;
        can_precede(earlier, later)
            && self
                .precision
                .slots
                .can_arrive(past.slot, state.past.slot, clocks)
    }

    /// The node after a `form` of a `letter` from the neighbor at the place `from`. Each of its
    /// `trials` must do the same.
    #[inline]
    fn hear(
        &self,
        state: &State<P::Node>,
        trials: &[(usize, P::Node)],
        from: usize,
        (letter, form): (LetterId, usize),
    ) -> Result<P::Node, Halt> {
        let form = &self.alphabet.forms(letter, state.places.own.into(), from)[form];
        let (from, message) = (self.ids.at(from), form.message);
        let node = self.after(&state.node, NodeEvent::Receive { from, message })?;
        for (index, renamed) in trials {
            let trial = &self.alphabet.trials.all[*index];
            if let Some(message) = form.renamed[*index] {
                let from = trial.name(from);
                let (other, _) =
                    NodeEvent::Receive { from, message }.apply(&*self.protocol, renamed);
                trial.check_node(&*self.protocol, &node, &other)?;
            }
        }
        Ok(node)
    }

    fn tick_with(&mut self, bytes: usize) -> Result<(), CutOff> {
        let states = self.states.len() + self.callers.0;
        if states as u64 > self.budget.max_states.min(StateId::MAX as u64 / 2) {
            return Err(CutOff::States);
        }
        (self.budget).record(states, self.state_bytes + self.callers.1 + bytes);
        (self.budget).tick(|| self.alphabet.bytes + self.views.bytes())
    }
}

impl<P: Protocol + 'static> OpenNode for Numbered<P> {
    fn single_out_partner(&mut self) {
        self.fixed_letters = Some(self.letter_count());
        (self.states, self.state_bytes) = (IndexSet::default(), 0);
    }

    fn compares_ids_by_order(&self) -> bool {
        self.ids.are_ordered
    }

    fn wake(&mut self, mut start: Start, order: Option<Ordering>) -> Result<Vec<StateId>, Halt> {
        let (ids, has_partner) = (self.ids, self.fixed_letters.is_some());
        let mut all = Vec::new();
        for own in 0..ids.own_ids().count() as u8 {
            for partner in 0..=ids.degree as u8 {
                let places = Places { own, partner };
                let is_wanted = match has_partner {
                    false => partner == own,
                    true if ids.are_ordered => Some(own.cmp(&partner)) == order,
                    // Without an order, one neighbor stands for any.
                    true => partner == 1,
                };
                if !is_wanted {
                    continue;
                }
                start.id = places.link(ids).own;
                let state = State {
                    node: self.protocol.wake(start),
                    past: Past::default(),
                    places,
                    is_deaf: false,
                    neighbors: Neighbors::from_elem(Neighbor::default(), ids.degree as usize + 1),
                };
                all.extend(self.start_slot((0, &state), Some(start))?);
            }
        }
        Ok(all)
    }

    fn end_slot(&mut self, state: StateId) -> Result<Vec<StateId>, Halt> {
        self.start_slot((state, &self.states[state as usize].clone()), None)
    }

    fn hear_others(
        &mut self,
        id: StateId,
        first: LetterId,
        visit: &mut dyn FnMut(StateId, LetterId),
    ) -> Result<(), Halt> {
        let state = self.states[id as usize].clone();
        if state.is_deaf {
            return Ok(self.tick()?);
        }
        let trials = self.trials(id, &state.node);
        let is_once = self.precision.pace == Pace::OnceASlot;
        let others = state.places.others(self.ids);
        for from in others.filter(|&from| !state.neighbors[from].has_sent()) {
            for letter in first..self.fixed_letters.unwrap_or(self.letter_count()) {
                let past = self.alphabet.letters[letter as usize].past;
                if !self.may_send(&state, state.neighbors[from], past) {
                    continue;
                }
                for form in 0..self
                    .alphabet
                    .forms(letter, state.places.own.into(), from)
                    .len()
                {
                    let node = self.hear(&state, &trials, from, (letter, form))?;
                    if node == state.node {
                        self.tick()?;
                        continue;
                    }
                    let mut next = state.with(node);
                    next.neighbors[from] = Neighbor::new(past.commitment, is_once);
                    visit(self.number(next)?, letter);
                }
            }
        }
        Ok(self.tick()?)
    }

    fn hear_partner(&mut self, state: StateId, letter: LetterId) -> Result<Vec<StateId>, Halt> {
        let state = self.states[state as usize].clone();
        let from = state.places.partner.into();
        let forms = self
            .alphabet
            .forms(letter, state.places.own.into(), from)
            .len();
        let hear = |form| {
            let node = self.hear(&state, &[], from, (letter, form))?;
            self.number(state.with(node))
        };
        (0..forms).map(hear).collect()
    }

    fn offer(&mut self, id: StateId) -> Result<Offer<LetterId>, Halt> {
        self.tick()?;
        let state = &self.states[id as usize];
        let (protocol, assumptions) = (&*self.protocol, &self.setting.assumptions);
        let offer = Offer::of(protocol, &state.node, assumptions);
        let trials = self.trials(id, &state.node);
        let LinkIds { own, partner } = state.places.link(self.ids);
        let mut letters = |partner| {
            offer.try_map(|rate, message| {
                let link = LinkIds { own, partner };
                self.alphabet
                    .letter((&state.node, state.past), (rate, message), link)
            })
        };
        if self.fixed_letters.is_some() {
            return Ok(letters(partner)?);
        }
        let receivers = self.ids.all().filter(|&id| id != own);
        let at_each = receivers.map(letters).collect::<Result<Vec<_>, _>>()?;
        for (index, renamed) in trials {
            let expected =
                (offer.streams).map(|message| self.alphabet.renamed(message, own, index));
            let other = Offer::of(protocol, &renamed, assumptions);
            self.alphabet.trials.all[index].check_offer(protocol, offer, expected, other)?;
        }
        Ok(at_each[0])
    }

    fn view(&mut self, state: StateId) -> ViewId {
        let state = &self.states[state as usize];
        self.views.number(&state.node, state.places.link(self.ids))
    }

    fn placements(&self, own: ViewId, partner: Option<ViewId>, shift: u32) -> Vec<Placement> {
        self.views.placements(own, partner, shift)
    }

    fn node_hash(&self, state: StateId) -> u64 {
        FxBuildHasher.hash_one(&self.states[state as usize].node)
    }

    fn subject(&self, letter: LetterId) -> Option<u32> {
        self.alphabet.letters[letter as usize].subject
    }

    fn letter_text(&self, letter: LetterId) -> String {
        self.alphabet.text(letter)
    }

    fn alphabet(&self) -> Vec<String> {
        self.alphabet.texts()
    }

    fn describe(&self, state: StateId) -> String {
        let State { node, places, .. } = &self.states[state as usize];
        let mut counters = String::new();
        // Whatever was written before a failure is still the best description there is.
        let _ = self.protocol.describe(node, &mut counters);
        let text = describe(Ok(Status::observe(&*self.protocol, node)), counters);
        match self.ids.are_ordered {
            true => format!("id {}; {text}", places.link(self.ids).own),
            false => text,
        }
    }

    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn letter_count(&self) -> LetterId {
        self.alphabet.letters.len() as LetterId
    }

    fn record(&mut self, states: usize, bytes: usize) {
        self.callers = (states, bytes);
    }

    #[inline]
    fn tick(&mut self) -> Result<(), CutOff> {
        self.tick_with(0)
    }
}

/// An estimate for a value in a table. What it hashes stands in for what it keeps on the heap.
pub(super) fn bytes_of<T: Hash>(value: &T) -> usize {
    struct Length(usize);
    impl Hasher for Length {
        fn write(&mut self, bytes: &[u8]) {
            self.0 += bytes.len();
        }

        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }
    const INDEX_ENTRY: usize = 32;
    let mut length = Length(0);
    value.hash(&mut length);
    size_of::<T>() + INDEX_ENTRY + length.finish() as usize
}

//! One node, running its real code among neighbors that may say any letter at any time. Its states
//! are numbered, up to the names of its neighbors.
//!
//! At first all neighbors are arbitrary, and each step is held to the contract and to the protocol's
//! symmetry. After [`OpenNode::single_out_partner`] one neighbor says only what it is given to say.
//!
//! The steps are not remembered, as they are in a search. There are a hundred times more of them
//! than states, and memory is what limits a proof.

use std::cmp::Ordering;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::NodeEvent;
use sinrcolor_protocol::{Color, NodeId, NodeInputs, Protocol, Start, Status};
use sinrcolor_search::erased::{ErasedMessage, ErasedNode, ErasedProtocol};
use sinrcolor_search::{Budget, Channel, Clocks, CutOff, Inputs, Offer, Setting, describe};

use crate::alphabet::{Alphabet, Form, Past, can_precede};
use crate::slot_count::SlotCount;
use crate::state::{Neighbor, Neighbors, Places, State, bytes_with};
use crate::trials::Trials;
use crate::views::Views;
use crate::{Halt, Ids, LetterId, LinkIds, ViewId};

/// States are numbered in the order found.
pub(crate) type StateId = u32;

/// How often a neighbor may be heard. Either way covers every real neighbor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    /// States that differ in what the neighbors last said then reach each other, and merge.
    AnyNumberASlot,
    OnceASlot,
}

/// How much is known of the arbitrary neighbors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precision {
    pub(crate) pace: Pace,
    pub(crate) slots: SlotCount,
}

pub(crate) struct OpenNode {
    protocol: ErasedProtocol,
    pub(crate) setting: Setting,
    pub(crate) ids: Ids,
    precision: Precision,
    /// With a partner, the number of letters that the other neighbors have.
    fixed_letters: Option<LetterId>,
    pub(crate) alphabet: Alphabet,
    pub(crate) states: IndexSet<State, FxBuildHasher>,
    pub(crate) views: Views,
    budget: Budget,
    state_bytes: usize,
    /// The states and the bytes that the caller holds.
    callers: (usize, usize),
}

impl OpenNode {
    pub(crate) fn new(setting: &Setting, ids: Ids, precision: Precision, budget: Budget) -> Self {
        let protocol = &setting.protocol;
        Self {
            protocol: protocol.clone(),
            setting: setting.clone(),
            ids,
            precision,
            fixed_letters: None,
            alphabet: Alphabet::new(protocol.clone(), ids),
            states: IndexSet::default(),
            views: Views::new(setting, ids),
            budget,
            state_bytes: 0,
            callers: (0, 0),
        }
    }

    /// For a search that proves nothing, and so need not test the protocol's symmetry.
    pub(crate) fn without_trials(mut self) -> Self {
        self.alphabet.trials = Trials::default();
        self
    }

    /// The index of each renaming that the steps of a state are tried with, and its node under it.
    /// With a partner there is none, since it then has no step that it did not have before.
    fn trials(&self, state: StateId, node: &ErasedNode) -> Vec<(usize, ErasedNode)> {
        if self.fixed_letters.is_some() {
            return Vec::new();
        }
        let trials = &self.alphabet.trials;
        let renamed = |index: usize| (index, trials.all[index].renamed(node));
        trials
            .chosen(state as usize, self.states.len())
            .map(renamed)
            .collect()
    }

    /// It leaves `state` under the names that it is kept with.
    #[inline]
    fn number(&mut self, state: &mut State) -> Result<StateId, Halt> {
        state.make_canonical(&self.protocol, self.ids)?;
        let id = self.states.get_index_of(state).unwrap_or_else(|| {
            self.state_bytes += bytes_with::<State>(&self.protocol, Some(&state.node));
            self.state_bytes +=
                usize::from(state.neighbors.spilled()) * size_of_val(&state.neighbors[..]);
            self.states.insert_full(state.clone()).0
        });
        self.tick()?;
        Ok(id as StateId)
    }

    /// The node after `event`, which is held to the contract unless it has been before.
    #[inline]
    fn after(
        &self,
        node: &ErasedNode,
        event: NodeEvent<ErasedMessage>,
    ) -> Result<ErasedNode, Halt> {
        if self.fixed_letters.is_some() {
            return Ok(event.apply(&self.protocol, node).0);
        }
        match event.apply_checked(&self.protocol, node) {
            (node, None) => Ok(node),
            (_, Some(breach)) => Err(Halt::Breach(Box::new(breach))),
        }
    }

    /// The node after `event`, and each way of answering its picks.
    fn beginnings(
        &mut self,
        node: &ErasedNode,
        event: NodeEvent<ErasedMessage>,
    ) -> Result<Vec<ErasedNode>, Halt> {
        let mut found = IndexSet::<_, FxBuildHasher>::from_iter([self.after(node, event)?]);
        let mut at = 0;
        while let Some(node) = found.get_index(at).cloned() {
            for index in 0..self.protocol.pending_pick(&node).unwrap_or(0) {
                found.insert(self.after(&node, NodeEvent::Pick(index))?);
                self.tick_with(found.len() * 2 * (size_of::<State>() + self.protocol.node_bytes))?;
            }
            at += 1;
        }
        found.retain(|node| self.protocol.pending_pick(node).is_none());
        Ok(found.into_iter().collect())
    }

    /// Ends the slot of `state`, or with a `start`, wakes it.
    fn start_slot(
        &mut self,
        (id, state): (StateId, &State),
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
            self.alphabet.trials.all[index].check_nodes(&nodes, &others)?;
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
            self.number(&mut State {
                is_deaf: Offer::of(&self.protocol, &node, &self.setting.assumptions).is_deaf,
                node,
                past,
                places: state.places,
                neighbors: state.neighbors.iter().map(may_send_again).collect(),
            })
        };
        nodes.into_iter().map(number).collect()
    }

    /// The number of the commitment that `node` has, after the one with the number `earlier`.
    fn commitment(&mut self, node: &ErasedNode, earlier: u32) -> u32 {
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
    fn may_send(&self, state: &State, neighbor: Neighbor, past: Past) -> bool {
        let [earlier, later] = [neighbor.commitment(), past.commitment]
            .map(|number| self.alphabet.commitments[number as usize]);
        let clocks = self.setting.assumptions.clocks;
        let slots = self.precision.slots;
        can_precede(earlier, later) && slots.can_arrive(past.slot, state.past.slot, clocks)
    }

    /// Makes `node` what the node of `state` is after a `form` from the neighbor at the place
    /// `from`, and gives whether that is another. Each of its `trials` must do the same.
    ///
    /// A proof spends most of its time here. So nothing is allocated: the `spare` nodes are overwritten.
    #[inline]
    fn hear(
        &self,
        state: &State,
        trials: &[(usize, ErasedNode)],
        (from, form): (usize, &Form),
        node: &mut ErasedNode,
        [expected, found]: &mut [ErasedNode; 2],
    ) -> Result<bool, Halt> {
        let protocol = &self.protocol;
        let from = self.ids.at(from);
        let message = form.message;
        node.clone_from(&state.node);
        let reaction = protocol.receive(node, from, &message);
        // A reception that changes nothing breaks no rule.
        let is_changed = *node != state.node;
        if is_changed && self.fixed_letters.is_none() {
            let event = NodeEvent::Receive { from, message };
            if let Some(breach) = event.breach(protocol, reaction, [&state.node, node]) {
                return Err(Halt::Breach(Box::new(breach)));
            }
        }
        let mut status = None;
        for (index, renamed) in trials {
            let Some(message) = &form.renamed[*index] else {
                continue;
            };
            let trial = &self.alphabet.trials.all[*index];
            found.clone_from(renamed);
            let _ = protocol.receive(found, trial.name(from), message);
            if is_changed {
                expected.clone_from(node);
                trial.rename(expected);
            }
            let expected = if is_changed { &*expected } else { renamed };
            let status = *status.get_or_insert_with(|| protocol.status(node));
            trial.check_node(expected, status, found)?;
        }
        Ok(is_changed)
    }

    fn tick_with(&mut self, bytes: usize) -> Result<(), CutOff> {
        let states = self.states.len() + self.callers.0;
        if states as u64 > self.budget.max_states.min(StateId::MAX as u64 / 2) {
            return Err(CutOff::States);
        }
        (self.budget).record(states, self.state_bytes + self.callers.1 + bytes);
        (self.budget).tick(|| self.alphabet.bytes + self.views.bytes())
    }

    /// Forgets the states, and fixes the letters that the other neighbors have.
    pub(crate) fn single_out_partner(&mut self) {
        self.fixed_letters = Some(self.letter_count());
        self.states = IndexSet::default();
        self.state_bytes = 0;
    }

    /// All that a node may be told when it wakes, but for its id.
    pub(crate) fn starts(&self) -> impl Iterator<Item = Start> + Clone + use<> {
        let start = Start::new(NodeId(0));
        let palette = self.setting.assumptions.inputs.palette();
        let colors = (0..palette.unwrap_or(0)).map(Color);
        let colored = colors.map(move |color| start.with_input_color(color));
        let plain = palette.is_none().then_some(start);
        let declared = self.setting.assumptions.node_inputs;
        let counts = declared.iter().map(|input| input.tried().len());
        let all_inputs = (0..counts.fold(1, usize::saturating_mul)).map(move |mut way| {
            NodeInputs::new(declared, |input| {
                let tried = input.tried();
                let value = tried[way % tried.len()];
                way /= tried.len();
                value
            })
        });
        let with_each = move |start: Start| all_inputs.clone().map(move |it| start.with_inputs(it));
        plain.into_iter().chain(colored).flat_map(with_each)
    }

    /// Whether the properties see every state, and not only those that start a slot. With offset
    /// clocks a reception can end at any instant.
    pub(crate) fn shows_every_state(&self) -> bool {
        self.setting.assumptions.clocks == Clocks::Offset
    }

    /// Each state at the start of the first slot, with any id. With a partner and ids that are
    /// compared by order, `order` is how that id compares with the partner's.
    pub(crate) fn wake(
        &mut self,
        starts: impl IntoIterator<Item = Start>,
        order: Option<Ordering>,
    ) -> Result<Vec<StateId>, Halt> {
        let ids = self.ids;
        let has_partner = self.fixed_letters.is_some();
        let is_wanted = |places: &Places| match has_partner {
            false => places.partner == places.own,
            true if ids.are_ordered => Some(places.own.cmp(&places.partner)) == order,
            // Without an order, one neighbor stands for any.
            true => places.partner == 1,
        };
        let mut all = Vec::new();
        for mut start in starts {
            for places in Places::all(ids).filter(is_wanted) {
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

    /// Each state at the start of the next slot.
    pub(crate) fn end_slot(&mut self, state: StateId) -> Result<Vec<StateId>, Halt> {
        self.start_slot((state, &self.states[state as usize].clone()), None)
    }

    /// Each other state that one letter from an arbitrary neighbor leads to, from `first` on.
    pub(crate) fn hear_others(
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
        let mut next = state.clone();
        let mut spare = [state.node.clone(), state.node.clone()];
        let own = usize::from(state.places.own);
        let is_once = self.precision.pace == Pace::OnceASlot;
        let others = state.places.others(self.ids);
        for from in others.filter(|&from| !state.neighbors[from].has_sent()) {
            for letter in first..self.fixed_letters.unwrap_or(self.letter_count()) {
                let past = self.alphabet.letters[letter as usize].past;
                if !self.may_send(&state, state.neighbors[from], past) {
                    continue;
                }
                for form in 0..self.alphabet.forms(letter, own, from).len() {
                    let heard = (from, &self.alphabet.forms(letter, own, from)[form]);
                    if !self.hear(&state, &trials, heard, &mut next.node, &mut spare)? {
                        self.tick()?;
                        continue;
                    }
                    next.neighbors.copy_from_slice(&state.neighbors);
                    next.neighbors[from] = Neighbor::new(past.commitment, is_once);
                    self.note_a_reception(&mut next);
                    visit(self.number(&mut next)?, letter);
                }
            }
        }
        Ok(self.tick()?)
    }

    /// On the SINR channel a node hears at most one neighbor in a slot, so all count as heard.
    #[inline]
    fn note_a_reception(&self, state: &mut State) {
        if self.setting.assumptions.channel == Channel::Sinr
            && self.precision.pace == Pace::OnceASlot
        {
            for neighbor in &mut state.neighbors {
                *neighbor = Neighbor::new(neighbor.commitment(), true);
            }
        }
    }

    pub(crate) fn hear_partner(
        &mut self,
        state: StateId,
        letter: LetterId,
    ) -> Result<Vec<StateId>, Halt> {
        let Places { own, partner } = self.states[state as usize].places;
        if self.states[state as usize].neighbors[usize::from(partner)].has_sent() {
            return Ok(Vec::new());
        }
        let forms = self.alphabet.forms(letter, own.into(), partner.into());
        let from = self.ids.at(partner.into());
        let hear = |form: &Form| {
            let mut next = self.states[state as usize].clone();
            let _ = self.protocol.receive(&mut next.node, from, &form.message);
            self.note_a_reception(&mut next);
            next
        };
        let mut all = Vec::from_iter(forms.iter().map(hear));
        all.iter_mut().map(|next| self.number(next)).collect()
    }

    /// What it offers at the start of a slot, as the partner sees it. With no partner, what each
    /// neighbor sees joins the alphabet, and it gives what the first one sees.
    pub(crate) fn offer(&mut self, id: StateId) -> Result<Offer<LetterId>, Halt> {
        self.tick()?;
        let state = &self.states[id as usize];
        let protocol = &self.protocol;
        let assumptions = &self.setting.assumptions;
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
            self.alphabet.trials.all[index].check_offer([offer, other], expected)?;
        }
        Ok(at_each[0])
    }

    pub(crate) fn view(&mut self, state: StateId) -> ViewId {
        let state = &self.states[state as usize];
        self.views.number(&state.node, state.places.link(self.ids))
    }

    pub(crate) fn describe(&self, state: StateId) -> String {
        let State { node, places, .. } = &self.states[state as usize];
        let status = Status::observe(&self.protocol, node);
        let text = describe(&status, self.protocol.counters(node));
        match self.ids.are_ordered {
            true => format!("id {}; {text}", places.link(self.ids).own),
            false => text,
        }
    }

    pub(crate) fn letter_count(&self) -> LetterId {
        self.alphabet.letters.len() as LetterId
    }

    /// Counts what the caller holds towards the limits, in place of its last figures.
    pub(crate) fn record(&mut self, states: usize, bytes: usize) {
        self.callers = (states, bytes);
    }

    #[inline]
    pub(crate) fn tick(&mut self) -> Result<(), CutOff> {
        self.tick_with(0)
    }
}

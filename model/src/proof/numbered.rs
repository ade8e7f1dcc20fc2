//! The [`OpenNode`] of a protocol: its states by number, up to the names of its neighbors.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::NodeEvent;
use sinrcolor_protocol::{NodeId, Protocol, Start, Status};
use smallvec::SmallVec;

use super::alphabet::{Alphabet, Letter, LetterId, can_precede};
use super::ids::{self, OWN, PARTNER};
use super::open_node::{Halt, OpenNode, Pace, StateId, ViewId};
use super::views::Views;
use super::{ProofError, symmetry};
use crate::channel::Offer;
use crate::limits::Budget;
use crate::setting::Snapshot;
use crate::space::Rename;
use crate::step_view::describe;
use crate::{CutOff, Inputs, Setting};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State<N> {
    pub(super) node: N,
    commitment: u32,
    /// By id, from 1.
    neighbors: Neighbors,
}

type Neighbors = SmallVec<[Neighbor; 6]>;

/// What a neighbor's past rules out: the commitment of its last letter that changed the node, and
/// in the lowest bit, whether that was in this slot. Noting less only lets it say more.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Neighbor(u32);

impl Neighbor {
    fn commitment(self) -> usize {
        self.0 as usize >> 1
    }

    fn has_sent(self) -> bool {
        self.0 & 1 == 1
    }
}

/// After this many states, a step is tried under the first renaming alone.
const STATES_WITH_ALL_RENAMINGS: usize = 20_000;

pub(super) struct Numbered<P: Protocol> {
    protocol: Arc<P>,
    setting: Setting,
    degree: u32,
    pace: Pace,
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
        (degree, pace): (u32, Pace),
        budget: Budget,
    ) -> Self {
        Self {
            protocol: protocol.clone(),
            setting: setting.clone(),
            degree,
            pace,
            fixed_letters: None,
            alphabet: Alphabet::new(protocol.clone(), degree),
            states: IndexSet::default(),
            views: Views::new(protocol.clone(), setting.reads_node_states, degree),
            budget,
            state_bytes: 0,
            callers: (0, 0),
        }
    }

    /// The lowest id of an arbitrary neighbor.
    fn first_other(&self) -> u32 {
        1 + u32::from(self.fixed_letters.is_some())
    }

    /// The node under each renaming that its steps are tried with. With a partner there is none,
    /// since it then has no step that it did not have before.
    fn trials(&self, node: &P::Node) -> Vec<P::Node> {
        let count = match self.fixed_letters {
            Some(_) => 0,
            None if self.states.len() > STATES_WITH_ALL_RENAMINGS => 1,
            None => usize::MAX,
        };
        (self.alphabet.renamings.iter().take(count))
            .map(|names| ids::renamed(&*self.protocol, node, names))
            .collect()
    }

    /// The number of the state, once the arbitrary neighbors are named in the order in which the
    /// node mentions them.
    #[inline]
    fn number(
        &mut self,
        mut node: P::Node,
        commitment: u32,
        neighbors: &[Neighbor],
    ) -> Result<StateId, Halt> {
        let (first, degree) = (self.first_other(), self.degree);
        let (mut order, mut has_stranger) = (SmallVec::<[u32; 8]>::new(), false);
        let name = |id: NodeId| {
            has_stranger |= id.0 > degree;
            if id.0 < first || id.0 > degree {
                return id;
            }
            let place = order.iter().position(|&known| known == id.0);
            let place = place.unwrap_or_else(|| {
                order.push(id.0);
                order.len() - 1
            });
            NodeId(first + place as u32)
        };
        (self.protocol).rename(&mut node, &mut Rename(name, |color| color));
        if has_stranger {
            return Err(ProofError::RemembersStrangers.into());
        }
        let mut sorted = Neighbors::from_slice(neighbors);
        if neighbors.iter().any(|&one| one != Neighbor::default()) {
            let unmentioned = (first..=degree).filter(|id| !order.contains(id));
            let others = &mut sorted[first as usize - 1..];
            for (place, id) in others
                .iter_mut()
                .zip(order.iter().copied().chain(unmentioned))
            {
                *place = neighbors[id as usize - 1];
            }
            others[order.len()..].sort_unstable();
        }
        let (id, is_new) = self.states.insert_full(State {
            node,
            commitment,
            neighbors: sorted,
        });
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
        state: &State<P::Node>,
        start: Option<Start>,
    ) -> Result<Vec<StateId>, Halt> {
        let event = |id| {
            start.map_or(NodeEvent::Advance(1), |mut start| {
                start.id = id;
                NodeEvent::Wake(start)
            })
        };
        let nodes = self.beginnings(&state.node, event(OWN))?;
        for (at, trial) in self.trials(&state.node).iter().enumerate() {
            let names = self.alphabet.renamings[at].clone();
            let others = self.beginnings(trial, event(names[OWN.index()]))?;
            symmetry::check_nodes(&*self.protocol, &names, &nodes, &others)?;
        }
        let neighbors = Neighbors::from_iter(state.neighbors.iter().map(|it| Neighbor(it.0 & !1)));
        let number = |node| {
            let status = self.protocol.status(&node);
            let [input, color] = self.alphabet.commitments[state.commitment as usize];
            let is_its_own = |_: &_| self.setting.assumptions.inputs == Inputs::None;
            let commitment = [
                input.or(status.input_color.filter(is_its_own)),
                color.or(status.color.filter(|_| status.color_is_final)),
            ];
            let commitment = self.alphabet.commitments.insert_full(commitment).0;
            self.number(node, commitment as u32, &neighbors)
        };
        nodes.into_iter().map(number).collect()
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

    fn wake(&mut self, start: Start) -> Result<Vec<StateId>, Halt> {
        let state = State {
            node: self.protocol.wake(start),
            commitment: 0,
            neighbors: Neighbors::from_elem(Neighbor::default(), self.degree as usize),
        };
        self.start_slot(&state, Some(start))
    }

    fn end_slot(&mut self, state: StateId) -> Result<Vec<StateId>, Halt> {
        self.start_slot(&self.states[state as usize].clone(), None)
    }

    fn hear_others(
        &mut self,
        state: StateId,
        first: LetterId,
        visit: &mut dyn FnMut(StateId, LetterId),
    ) -> Result<(), Halt> {
        let state = self.states[state as usize].clone();
        let trials = self.trials(&state.node);
        for from in (self.first_other()..=self.degree).map(NodeId) {
            let known = state.neighbors[from.index() - 1];
            if known.has_sent() {
                continue;
            }
            let mut neighbors = state.neighbors.clone();
            for letter in first..self.fixed_letters.unwrap_or(self.letter_count()) {
                let commitment = self.alphabet.letters[letter as usize].commitment;
                let all = &self.alphabet.commitments;
                if !can_precede(all[known.commitment()], all[commitment as usize]) {
                    continue;
                }
                neighbors[from.index() - 1] =
                    Neighbor(commitment << 1 | u32::from(self.pace == Pace::OnceASlot));
                for at in 0..self.alphabet.letters[letter as usize].forms(from).len() {
                    let form = &self.alphabet.letters[letter as usize].forms(from)[at];
                    let message = form.message;
                    let node = self.after(&state.node, NodeEvent::Receive { from, message })?;
                    for (trial, (names, &message)) in
                        (trials.iter()).zip(self.alphabet.renamings.iter().zip(&form.renamed))
                    {
                        let from = names[from.index()];
                        let event = NodeEvent::Receive { from, message };
                        let other = event.apply(&*self.protocol, trial).0;
                        symmetry::check_node(&*self.protocol, names, &node, &other)?;
                    }
                    if node != state.node {
                        visit(self.number(node, state.commitment, &neighbors)?, letter);
                    } else {
                        self.tick()?;
                    }
                }
            }
        }
        Ok(self.tick()?)
    }

    fn hear_partner(&mut self, state: StateId, letter: LetterId) -> Result<Vec<StateId>, Halt> {
        let (state, from) = (self.states[state as usize].clone(), PARTNER);
        let forms = self.alphabet.letters[letter as usize].forms(from).len();
        let hear = |at: usize| {
            let message = self.alphabet.letters[letter as usize].forms(from)[at].message;
            let node = self.after(&state.node, NodeEvent::Receive { from, message })?;
            self.number(node, state.commitment, &state.neighbors)
        };
        (0..forms).map(hear).collect()
    }

    fn offer(&mut self, state: StateId) -> Result<Offer<LetterId>, Halt> {
        self.tick()?;
        let State {
            node, commitment, ..
        } = &self.states[state as usize];
        let (protocol, assumptions) = (&*self.protocol, &self.setting.assumptions);
        let offer = Offer::of(protocol, node, assumptions);
        let trials = self.trials(node);
        let mut letters = |receiver| {
            offer.try_map(|rate, message| {
                (self.alphabet).letter((node, *commitment), (rate, message), receiver)
            })
        };
        let at_partner = letters(PARTNER)?;
        if self.fixed_letters.is_none() {
            (2..=self.degree).try_for_each(|receiver| letters(NodeId(receiver)).map(drop))?;
        }
        for (at, trial) in trials.iter().enumerate() {
            let other = Offer::of(protocol, trial, assumptions);
            symmetry::check_offer(protocol, (&self.alphabet, at), offer, other)?;
        }
        Ok(at_partner)
    }

    fn view(&mut self, state: StateId) -> ViewId {
        self.views.number(&self.states[state as usize].node)
    }

    fn snapshots(&self, own: ViewId, partner: Option<ViewId>) -> Vec<Snapshot> {
        self.views.snapshots(own, partner)
    }

    fn subject(&self, letter: LetterId) -> Option<u32> {
        self.alphabet.letters[letter as usize].subject
    }

    fn letter_text(&self, letter: LetterId) -> String {
        let forms = self.alphabet.letters[letter as usize].forms(PARTNER);
        forms[0].message.to_string()
    }

    fn alphabet(&self) -> Vec<String> {
        let text = |(id, letter): (LetterId, &Letter<_>)| {
            let colors = self.alphabet.commitments[letter.commitment as usize];
            let held = (["input", "final"].iter().zip(colors))
                .filter_map(|(kind, color)| Some(format!(", with {kind} color {}", color?)));
            self.letter_text(id) + &String::from_iter(held)
        };
        (0..)
            .zip(self.alphabet.letters.values())
            .map(text)
            .collect()
    }

    fn describe(&self, state: StateId) -> String {
        let node = &self.states[state as usize].node;
        let mut own = String::new();
        // Whatever was written before a failure is still the best description there is.
        let _ = self.protocol.describe(node, &mut own);
        describe(Ok(Status::observe(&*self.protocol, node)), own)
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

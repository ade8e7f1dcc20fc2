//! One node, running its real code among neighbors that may say any letter at any time.

use std::cmp::Ordering;

use sinrcolor_properties::ContractBreach;
use sinrcolor_protocol::Start;

use super::ProofError;
use super::alphabet::LetterId;
use super::slot_count::SlotCount;
use super::views::Placement;
use crate::CutOff;
use crate::channel::Offer;

/// States are numbered in the order found.
pub(super) type StateId = u32;
/// All that the properties can see of a state.
pub(super) type ViewId = u32;

/// How often a neighbor may be heard. Either way covers every real neighbor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    /// States that differ in what the neighbors last said then reach each other, and merge.
    AnyNumberASlot,
    OnceASlot,
}

/// How much is known of the arbitrary neighbors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Precision {
    pub(super) pace: Pace,
    pub(super) slots: SlotCount,
}

/// Why a proof ends early.
#[derive(Debug)]
pub(super) enum Halt {
    Limit(CutOff),
    Breach(Box<ContractBreach>),
    Refused(ProofError),
}

impl From<CutOff> for Halt {
    fn from(limit: CutOff) -> Self {
        Self::Limit(limit)
    }
}

impl From<ProofError> for Halt {
    fn from(error: ProofError) -> Self {
        Self::Refused(error)
    }
}

/// The node without its protocol's type, so that the rest of a proof is not generic.
///
/// At first all its neighbors are arbitrary, and each step is held to the contract and to the
/// protocol's symmetry. After [`single_out_partner`](Self::single_out_partner) one neighbor says
/// only what it is given to say.
pub(super) trait OpenNode {
    /// Forgets the states, and fixes the letters that the other neighbors have.
    fn single_out_partner(&mut self);

    fn compares_ids_by_order(&self) -> bool;

    /// Each state at the start of the first slot, with any id. With a partner and ids that are
    /// compared by order, `order` is how that id compares with the partner's.
    fn wake(&mut self, start: Start, order: Option<Ordering>) -> Result<Vec<StateId>, Halt>;
    /// Each state at the start of the next slot.
    fn end_slot(&mut self, state: StateId) -> Result<Vec<StateId>, Halt>;
    /// Each other state that one letter from an arbitrary neighbor leads to, from `first` on.
    fn hear_others(
        &mut self,
        state: StateId,
        first: LetterId,
        visit: &mut dyn FnMut(StateId, LetterId),
    ) -> Result<(), Halt>;
    fn hear_partner(&mut self, state: StateId, letter: LetterId) -> Result<Vec<StateId>, Halt>;
    /// What it offers at the start of a slot, as the partner sees it. With no partner, what each
    /// neighbor sees joins the alphabet, and it gives what the first one sees.
    fn offer(&mut self, state: StateId) -> Result<Offer<LetterId>, Halt>;

    fn view(&mut self, state: StateId) -> ViewId;
    /// Each way for the two ends of a link to have these views, or for one node alone, with ids
    /// from `shift` on.
    fn placements(&self, own: ViewId, partner: Option<ViewId>, shift: u32) -> Vec<Placement>;
    /// Of the protocol's own state.
    fn node_hash(&self, state: StateId) -> u64;

    fn subject(&self, letter: LetterId) -> Option<u32>;
    fn letter_text(&self, letter: LetterId) -> String;
    /// Each letter in words, with its commitment.
    fn alphabet(&self) -> Vec<String>;
    fn describe(&self, state: StateId) -> String;
    fn state_count(&self) -> usize;
    fn letter_count(&self) -> LetterId;

    /// Counts what the caller holds towards the limits, in place of its last figures.
    fn record(&mut self, states: usize, bytes: usize);
    fn tick(&mut self) -> Result<(), CutOff>;
}

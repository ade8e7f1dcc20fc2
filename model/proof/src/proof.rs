//! What a proof has shown.

use sinrcolor_properties::{Extent, Property};
use sinrcolor_search::{CutOff, Topology, Verdict};

use crate::ProofError;
use crate::error::MAX_DEGREE;

/// The result of [`Prover::prove`](crate::Prover::prove).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// One for each property, in the order asked. If the protocol may break the
    /// [contract](Property::Contract), that follows though it was not asked.
    pub claims: Vec<Claim>,
    /// Why some property is neither proved nor found to fail.
    pub cut_off: Option<CutOff>,
    /// All that a node can send at the full degree, if the proof got that far. In each, the receiver
    /// is 0 and the sender 1, unless ids are compared by order.
    pub messages: Option<Vec<String>>,
    /// The states of one node, at the last degree that was tried.
    pub node_states: u64,
    /// The states of one link there.
    pub link_states: u64,
    /// Whether it uses that a neighbor is heard at most once a slot.
    pub hears_once_a_slot: bool,
    /// Whether it uses that nodes that wake together count the same slots.
    pub counts_slots: bool,
    /// Whether it covers every order of the ids, since the protocol or a property can tell it.
    pub compares_ids_by_order: bool,
}

/// What is known of one property.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The property.
    pub property: Property,
    /// Its counterexample is on a real graph, and need not be a shortest one.
    pub verdict: Verdict,
    /// The graph of that counterexample.
    pub topology: Option<Topology>,
    /// The highest degree for which it is proved, or 0.
    pub proved_degree: u32,
    /// Whether it holds only because its premise never comes about.
    pub is_vacuous: bool,
    /// If it fails among arbitrary neighbors but on no graph that was tried, that run in words.
    pub hint: Option<Vec<String>>,
}

impl Proof {
    /// Refuses a degree of 0, and one far beyond any proof's reach.
    pub fn admit_degree(degree: u32) -> Result<(), ProofError> {
        let is_in_range = (1..=MAX_DEGREE).contains(&degree);
        is_in_range.then_some(()).ok_or(ProofError::Degree(degree))
    }

    /// Why no proof can decide `property`, if none can.
    pub fn why_undecidable(property: Property) -> Option<&'static str> {
        if property.is_goal() {
            Some("it is a goal, and a proof covers only invariants")
        } else if property.extent() == Extent::Wider {
            Some("it is about more than one link")
        } else if !property.is_symmetric_in_id_order() {
            Some(
                "it may tell ids apart. If it does not, declare it `symmetric_in_ids`, or if only \
                 by their order, `symmetric_in_id_order`",
            )
        } else {
            None
        }
    }

    /// Whether every property holds.
    pub fn holds(&self) -> bool {
        (self.claims.iter()).all(|claim| claim.verdict == Verdict::Holds)
    }

    pub(crate) fn claim(&mut self, property: Property) -> &mut Claim {
        let known = self.claims.iter().position(|it| it.property == property);
        let at = known.unwrap_or_else(|| {
            self.claims.push(Claim {
                property,
                verdict: Verdict::Inconclusive,
                topology: None,
                proved_degree: 0,
                is_vacuous: false,
                hint: None,
            });
            self.claims.len() - 1
        });
        &mut self.claims[at]
    }
}

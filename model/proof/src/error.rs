//! Why there is no proof.

use sinrcolor_properties::{ContractBreach, Property};
use sinrcolor_protocol::RadioUse;
use sinrcolor_search::{CutOff, ModelError};

pub(crate) const MAX_DEGREE: u32 = 64;

/// Why there can be no proof.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    /// See [`Proof::admit_degree`](crate::Proof::admit_degree).
    #[error("a proof is for a degree from 1 to {MAX_DEGREE}, not {0}")]
    Degree(u32),
    /// See [`Proof::why_undecidable`](crate::Proof::why_undecidable).
    #[error("a proof cannot decide {0}: {1}")]
    Undecidable(Property, &'static str),
    /// The property is another protocol's.
    #[error("{0} reads a type of node that this protocol does not have")]
    WrongNodeType(Property),
    /// With no run at all, every property would hold.
    #[error("two neighbors need an input palette of at least 2 colors")]
    NoRun,
    /// [`Assumptions::leaders_given`](sinrcolor_search::Assumptions::leaders_given) ties a node's waking to all its neighbors.
    #[error("a proof cannot skip the election: the leaders must be elected, not given")]
    LeadersGiven,
    /// [`Assumptions::crashes`](sinrcolor_search::Assumptions::crashes) counts over the whole network.
    #[error("a proof does not cover crashes")]
    Crashes,
    /// So does [`Assumptions::link_changes`](sinrcolor_search::Assumptions::link_changes).
    #[error("a proof does not cover links that change")]
    LinkChanges,
    /// See [`ModelError::OffsetClocksUnderSinr`].
    #[error("{}", ModelError::OffsetClocksUnderSinr)]
    OffsetClocksUnderSinr,
    /// The protocol's [`symmetry`](sinrcolor_protocol::Protocol::symmetry) includes neither node ids nor their order.
    #[error(
        "a proof needs a protocol that only compares ids for equality, or by order. If this one \
         does, say so with `symmetry` and `rename`"
    )]
    NoSymmetry,
    /// A node or a property behaved differently under other ids.
    #[error("{}", ModelError::FalseSymmetry)]
    FalseSymmetry,
    /// A node kept an id that it had from a message.
    #[error("a proof needs nodes that remember no ids but their own and their neighbors'")]
    RemembersStrangers,
    /// A proof is for every geometry, so it has no powers.
    #[error("a proof does not cover {0}, which only the sinr channel on a deployment has")]
    NeedsARadio(RadioUse),
}

/// Why a proof ends early.
#[derive(Debug)]
pub(crate) enum Halt {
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

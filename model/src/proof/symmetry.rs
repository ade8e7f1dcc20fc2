//! The check that a node does the same under other ids, on which a proof's few ids rest.

use rustc_hash::FxHashSet;
use sinrcolor_protocol::{NodeId, Protocol, Status};

use super::ProofError;
use super::alphabet::Alphabet;
use super::ids;
use crate::channel::Offer;
use crate::world::RATES;

fn require(holds: bool) -> Result<(), ProofError> {
    holds.then_some(()).ok_or(ProofError::FalseSymmetry)
}

/// `other` is where the renamed node went in the step that led to `node`.
#[inline]
pub(super) fn check_node<P: Protocol>(
    protocol: &P,
    names: &[NodeId],
    node: &P::Node,
    other: &P::Node,
) -> Result<(), ProofError> {
    require(ids::renamed(protocol, node, names) == *other)?;
    require(ids::renamed_status(protocol.status(node), names) == protocol.status(other))
}

/// The same for a step with picks, whose options may come in another order.
pub(super) fn check_nodes<P: Protocol>(
    protocol: &P,
    names: &[NodeId],
    nodes: &[P::Node],
    others: &[P::Node],
) -> Result<(), ProofError> {
    require(nodes.len() == others.len())?;
    let others = FxHashSet::from_iter(others);
    nodes.iter().try_for_each(|node| {
        let other = ids::renamed(protocol, node, names);
        let [status, other_status] = [node, &other].map(|node| Status::observe(protocol, node));
        require(others.contains(&other) && ids::renamed_status(status, names) == other_status)
    })
}

/// `other` is what the node offers under the alphabet's renaming with this index.
pub(super) fn check_offer<P: Protocol>(
    protocol: &P,
    (alphabet, renaming): (&Alphabet<P>, usize),
    offer: Offer<P::Message>,
    other: Offer<P::Message>,
) -> Result<(), ProofError> {
    let expected = (offer.streams).map(|message| alphabet.renamed(&message, renaming));
    require(other.streams == expected && other.is_deaf == offer.is_deaf)?;
    let name = |id| ids::new_name(&alphabet.renamings[renaming], id);
    RATES.into_iter().try_for_each(|rate| {
        let [subject, other] = [offer, other].map(|offer| {
            let subject = protocol.subject(offer.streams.get(rate)?);
            Some((subject.kind, subject.addressee))
        });
        require(subject.map(|(kind, addressee)| (kind, addressee.map(name))) == other)
    })
}

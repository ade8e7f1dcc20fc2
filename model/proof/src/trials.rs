//! The test that a node does the same under other ids, on which a proof's few ids rest.

use rustc_hash::FxHashSet;
use sinrcolor_protocol::{NodeId, Protocol, Status, Streams};
use sinrcolor_search::erased::{ErasedMessage, ErasedNode, ErasedProtocol, Rename};
use sinrcolor_search::{Offer, RATES};

use crate::ids;
use crate::{Ids, ProofError};

/// A protocol tends to single out a small id, such as a sink's. So each up to this one is tried.
pub(crate) const HIGHEST_SMALL_ID: u32 = 64;

/// By id, the new one, if there is any.
type Names = Vec<Option<NodeId>>;

/// A renaming under which the protocol must behave the same.
pub(crate) struct Trial {
    protocol: ErasedProtocol,
    names: Names,
}

/// The renamings that a proof tries.
#[derive(Default)]
pub(crate) struct Trials {
    pub(crate) all: Vec<Trial>,
    /// The first ones are tried on more states than those that go through the small ids.
    main: usize,
}

impl Trials {
    /// While fewer states are known, a step is tried under every renaming.
    const STATES_WITH_ALL: usize = 2_000;
    /// After that, under the main ones and a share of the others, which differs from state to state.
    const STATES_WITH_A_SHARE: usize = 20_000;
    const ONE_IN: usize = 8;

    pub(crate) fn new(protocol: &ErasedProtocol, ids: Ids) -> Self {
        let (main, small) = match ids.are_ordered {
            true => in_the_same_order(ids),
            false => in_any_order(ids),
        };
        let trial = |names| Trial {
            protocol: protocol.clone(),
            names,
        };
        Self {
            main: main.len(),
            all: main.into_iter().chain(small).map(trial).collect(),
        }
    }

    /// The indices of those for the state with this `number`, when `known` states have been found.
    pub(crate) fn chosen(&self, number: usize, known: usize) -> impl Iterator<Item = usize> {
        let count = match known > Self::STATES_WITH_A_SHARE {
            true => self.all.len().min(1),
            false => self.all.len(),
        };
        (0..count).filter(move |&index| {
            index < self.main
                || known <= Self::STATES_WITH_ALL
                || (index + number).is_multiple_of(Self::ONE_IN)
        })
    }
}

/// The main ones reverse the order, give each node the lowest id, and scatter the ids widely.
fn in_any_order(ids: Ids) -> (Vec<Names>, Vec<Names>) {
    /// A prime, so that multiplying is one-to-one.
    const SPREAD: u32 = 65_521;
    // A node, its neighbors, and those of one of them.
    let count = 2 * ids.degree + 1;
    let trial = |name: &dyn Fn(u32) -> u32| names(count, |id| Some(name(id)));
    let mut main = vec![trial(&|id| count - 1 - id)];
    main.extend((1..count).map(|by| trial(&|id| (id + by) % count)));
    main.extend([40_503, 25_033, 12_288].map(|by| trial(&|id| (id + 1) * by % SPREAD)));
    let small = (1..=HIGHEST_SMALL_ID).map(|by| trial(&|id| id + by));
    (main, small.collect())
}

/// The main ones change the distances between the ids. The others close the gaps, so they have no
/// names for strangers.
fn in_the_same_order(ids: Ids) -> (Vec<Names>, Vec<Names>) {
    let count = (ids.degree + 2) * ids.spacing();
    let main = [(1, 0), (7, 100), (13, 997)].map(|(factor, lowest)| {
        names(count, |id| Some(lowest + factor * id + id * id / count + 1))
    });
    let small = (0..=HIGHEST_SMALL_ID)
        .map(|lowest| names(count, |id| Some(lowest + ids.place(NodeId(id))? as u32)));
    (main.into(), small.collect())
}

fn require(holds: bool) -> Result<(), ProofError> {
    holds.then_some(()).ok_or(ProofError::FalseSymmetry)
}

fn names(count: u32, name: impl Fn(u32) -> Option<u32>) -> Names {
    (0..count).map(|id| name(id).map(NodeId)).collect()
}

impl Trial {
    pub(crate) fn can_name(&self, id: NodeId) -> bool {
        self.names.get(id.index()) != Some(&None)
    }

    /// An id that a protocol made up has no new name. The test then fails.
    #[inline]
    pub(crate) fn name(&self, id: NodeId) -> NodeId {
        self.names.get(id.index()).copied().flatten().unwrap_or(id)
    }

    #[inline]
    pub(crate) fn renamed(&self, node: &ErasedNode) -> ErasedNode {
        ids::renamed(&self.protocol, node, |id| self.name(id))
    }

    #[inline]
    pub(crate) fn rename(&self, node: &mut ErasedNode) {
        self.protocol
            .rename(node, &mut Rename(|id| self.name(id), |color| color));
    }

    /// A step has led a node to one with this `status`, which is `expected` once renamed. It has
    /// led the renamed node to `found`.
    #[inline]
    pub(crate) fn check_node(
        &self,
        expected: &ErasedNode,
        status: Status,
        found: &ErasedNode,
    ) -> Result<(), ProofError> {
        require(expected == found)?;
        require(ids::renamed_status(status, |id| self.name(id)) == self.protocol.status(found))
    }

    /// The same for a step with picks, whose options may come in another order.
    pub(crate) fn check_nodes(
        &self,
        nodes: &[ErasedNode],
        others: &[ErasedNode],
    ) -> Result<(), ProofError> {
        require(nodes.len() == others.len())?;
        let others = FxHashSet::from_iter(others);
        nodes.iter().try_for_each(|node| {
            let other = self.renamed(node);
            let observe = |node| Status::observe(&self.protocol, node);
            let expected = ids::renamed_status(observe(node), |id| self.name(id));
            require(others.contains(&other) && expected == observe(&other))
        })
    }

    /// `other` is what the renamed node offers, and `expected` what it must offer.
    pub(crate) fn check_offer(
        &self,
        [offer, other]: [Offer<ErasedMessage>; 2],
        expected: Streams<ErasedMessage>,
    ) -> Result<(), ProofError> {
        require(other.streams == expected && other.is_deaf == offer.is_deaf)?;
        RATES.into_iter().try_for_each(|rate| {
            let [subject, other] = [offer, other].map(|offer| {
                let subject = self.protocol.subject(offer.streams.get(rate)?);
                Some((subject.kind, subject.addressee))
            });
            let renamed = |(kind, to): (_, Option<NodeId>)| (kind, to.map(|id| self.name(id)));
            require(subject.map(renamed) == other)
        })
    }
}

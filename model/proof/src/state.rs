//! One state of a node among arbitrary neighbors, up to the names of those.

use std::hash::{Hash, Hasher};

use sinrcolor_protocol::{NodeId, Protocol};
use sinrcolor_search::erased::{ErasedNode, ErasedProtocol, Rename};
use smallvec::SmallVec;

use crate::alphabet::Past;
use crate::{Ids, LinkIds, ProofError};

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct State {
    pub(crate) node: ErasedNode,
    pub(crate) past: Past,
    pub(crate) places: Places,
    /// It sends for certain in this slot.
    pub(crate) is_deaf: bool,
    /// By the place of their ids. The entry at the node's own place is not used.
    pub(crate) neighbors: Neighbors,
}

impl Hash for State {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.node.quick_hash());
        (self.past, self.places, &self.neighbors).hash(hasher);
    }
}

/// Which of the [`Ids`] the node and its partner have. With no partner, both are the node's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Places {
    pub(crate) own: u8,
    pub(crate) partner: u8,
}

pub(crate) type Neighbors = SmallVec<[Neighbor; 6]>;

/// What a neighbor's past rules out: the commitment of its last letter that changed the node, and
/// in the lowest bit, whether that was in this slot. Noting less only lets it say more.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Neighbor(u32);

impl Neighbor {
    pub(crate) fn new(commitment: u32, has_sent: bool) -> Self {
        Self(commitment << 1 | u32::from(has_sent))
    }

    pub(crate) fn commitment(self) -> u32 {
        self.0 >> 1
    }

    pub(crate) fn has_sent(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Places {
    pub(crate) fn all(ids: Ids) -> impl Iterator<Item = Self> {
        let owns = 0..ids.own_ids().count() as u8;
        owns.flat_map(move |own| (0..=ids.degree as u8).map(move |partner| Self { own, partner }))
    }

    pub(crate) fn link(self, ids: Ids) -> LinkIds {
        LinkIds {
            own: ids.at(self.own.into()),
            partner: ids.at(self.partner.into()),
        }
    }

    /// The places of the arbitrary neighbors.
    pub(crate) fn others(self, ids: Ids) -> impl Iterator<Item = usize> {
        let ends = [self.own, self.partner].map(usize::from);
        (0..=ids.degree as usize).filter(move |place| !ends.contains(place))
    }
}

impl State {
    /// Numbers the arbitrary neighbors in the order in which the node mentions them, unless the
    /// protocol can tell their order. Refuses a node that mentions a stranger.
    #[inline]
    pub(crate) fn make_canonical(
        &mut self,
        protocol: &ErasedProtocol,
        ids: Ids,
    ) -> Result<(), ProofError> {
        let first_other = usize::from(self.places.partner) + 1;
        let mut order = SmallVec::<[usize; 8]>::new();
        let mut has_stranger = false;
        let name = |id: NodeId| {
            let Some(place) = ids.place(id) else {
                has_stranger = true;
                return id;
            };
            if ids.are_ordered || place < first_other {
                return id;
            }
            let mention = order.iter().position(|&known| known == place);
            let mention = mention.unwrap_or_else(|| {
                order.push(place);
                order.len() - 1
            });
            ids.at(first_other + mention)
        };
        protocol.rename(&mut self.node, &mut Rename(name, |color| color));
        if has_stranger {
            return Err(ProofError::RemembersStrangers);
        }
        if ids.are_ordered || self.neighbors.iter().all(|&one| one == Neighbor::default()) {
            return Ok(());
        }
        let old = Neighbors::from_slice(&self.neighbors);
        let unmentioned = (first_other..old.len()).filter(|place| !order.contains(place));
        let others = &mut self.neighbors[first_other..];
        let places = order.iter().copied().chain(unmentioned);
        for (neighbor, place) in others.iter_mut().zip(places) {
            *neighbor = old[place];
        }
        others[order.len()..].sort_unstable();
        Ok(())
    }
}

/// An estimate for a `T` in a table, with the `node` in it. What that hashes stands in for what it
/// keeps on the heap.
pub(crate) fn bytes_with<T>(protocol: &ErasedProtocol, node: Option<&ErasedNode>) -> usize {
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
    let mut length = Length(node.map_or(0, |_| protocol.node_bytes));
    node.hash(&mut length);
    size_of::<T>() + INDEX_ENTRY + length.finish() as usize
}

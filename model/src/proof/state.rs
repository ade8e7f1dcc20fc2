//! One state of a node among arbitrary neighbors, up to the names of those.

use sinrcolor_protocol::{NodeId, Protocol};
use smallvec::SmallVec;

use super::ProofError;
use super::alphabet::Past;
use super::ids::{Ids, LinkIds};
use crate::space::Rename;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State<N> {
    pub(super) node: N,
    pub(super) past: Past,
    pub(super) places: Places,
    /// It sends for certain in this slot.
    pub(super) is_deaf: bool,
    /// By the place of their ids. The entry at the node's own place is not used.
    pub(super) neighbors: Neighbors,
}

/// Which of the [`Ids`] the node and its partner have. With no partner, both are the node's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Places {
    pub(super) own: u8,
    pub(super) partner: u8,
}

pub(super) type Neighbors = SmallVec<[Neighbor; 6]>;

/// What a neighbor's past rules out: the commitment of its last letter that changed the node, and
/// in the lowest bit, whether that was in this slot. Noting less only lets it say more.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Neighbor(u32);

impl Neighbor {
    pub(super) fn new(commitment: u32, has_sent: bool) -> Self {
        Self(commitment << 1 | u32::from(has_sent))
    }

    pub(super) fn commitment(self) -> u32 {
        self.0 >> 1
    }

    pub(super) fn has_sent(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Places {
    pub(super) fn link(self, ids: Ids) -> LinkIds {
        LinkIds {
            own: ids.at(self.own.into()),
            partner: ids.at(self.partner.into()),
        }
    }

    /// The places of the arbitrary neighbors.
    pub(super) fn others(self, ids: Ids) -> impl Iterator<Item = usize> {
        let ends = [self.own, self.partner].map(usize::from);
        (0..=ids.degree as usize).filter(move |place| !ends.contains(place))
    }
}

impl<N> State<N> {
    /// Later in the same slot, when the node has become `node`.
    #[inline]
    pub(super) fn with(&self, node: N) -> Self {
        Self {
            node,
            past: self.past,
            places: self.places,
            is_deaf: self.is_deaf,
            neighbors: Neighbors::from_slice(&self.neighbors),
        }
    }

    /// Numbers the arbitrary neighbors in the order in which the node mentions them, unless the
    /// protocol can tell their order. Refuses a node that mentions a stranger.
    #[inline]
    pub(super) fn make_canonical<P: Protocol<Node = N>>(
        &mut self,
        protocol: &P,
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
        for (neighbor, place) in others
            .iter_mut()
            .zip(order.iter().copied().chain(unmentioned))
        {
            *neighbor = old[place];
        }
        others[order.len()..].sort_unstable();
        Ok(())
    }
}

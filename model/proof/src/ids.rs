//! The few ids that stand for all, as one node and its neighbors have them.
//!
//! Where ids are only compared for equality, the node is 0 and its neighbors are 1 to the degree.
//! Higher ids are of strangers: nodes that are not its neighbors.
//!
//! Where they are compared by order, the node and its neighbors have evenly spaced ids, and the node
//! may have any of them. Strangers have the ids in the gaps.
//!
//! A message that names a third node is tried with that node in every place that it could have:
//! as each neighbor, and as a stranger in each gap. So any real reception becomes one that was
//! tried, under a renaming that the protocol declares harmless. A node must not keep a stranger's
//! id, and it and its neighbors keep theirs from step to step, so the steps fit together.

use std::cmp::Ordering;

use sinrcolor_protocol::{NodeId, Protocol, Status};
use sinrcolor_search::erased::{ErasedNode, ErasedProtocol, Rename};

/// The ids of a node and its neighbors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ids {
    pub(crate) degree: u32,
    pub(crate) are_ordered: bool,
}

/// The ends of a link, as one of them calls them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LinkIds {
    pub(crate) own: NodeId,
    pub(crate) partner: NodeId,
}

/// What one end of a link calls each node that the other end knows, by its [place](Ids::place).
pub(crate) type Translation = Vec<NodeId>;

impl Ids {
    /// From one id to the next. A gap has room for all other neighbors of a sender, and one more.
    #[inline]
    pub(crate) fn spacing(self) -> u32 {
        if self.are_ordered { self.degree + 2 } else { 1 }
    }

    /// The id with this place, which is from 0 to the degree.
    #[inline]
    pub(crate) fn at(self, place: usize) -> NodeId {
        NodeId((place as u32 + u32::from(self.are_ordered)) * self.spacing())
    }

    /// `None` for a stranger.
    #[inline]
    pub(crate) fn place(self, id: NodeId) -> Option<usize> {
        let place = match self.are_ordered {
            false => id.0,
            true if id.0.is_multiple_of(self.spacing()) => {
                (id.0 / self.spacing()).checked_sub(1)?
            }
            true => return None,
        };
        (place <= self.degree).then_some(place as usize)
    }

    pub(crate) fn all(self) -> impl Iterator<Item = NodeId> + Clone {
        (0..=self.degree as usize).map(move |place| self.at(place))
    }

    /// Those that the node itself may have.
    pub(crate) fn own_ids(self) -> impl Iterator<Item = NodeId> {
        self.all()
            .take(if self.are_ordered { usize::MAX } else { 1 })
    }

    /// How the node's id compares with its partner's, if the protocol can tell.
    pub(crate) fn order(self, link: LinkIds) -> Option<Ordering> {
        self.are_ordered.then(|| link.own.cmp(&link.partner))
    }

    /// The lowest ids by which the partner can know the link.
    pub(crate) fn seen_from_partner(self, link: LinkIds) -> LinkIds {
        let partner_is_higher = self.order(link) == Some(Ordering::Less);
        LinkIds {
            own: self.at(usize::from(partner_is_higher)),
            partner: self.at(usize::from(!partner_is_higher)),
        }
    }

    /// A stranger's id that can replace `id` and keep all comparisons with the others.
    pub(crate) fn stranger_like(self, id: NodeId) -> NodeId {
        NodeId(if self.are_ordered { id.0 } else { self.degree } + 1)
    }

    /// Every way for a receiver to call the nodes that a sender knows. Each that the sender has
    /// `named` may be one of the `known` neighbors of the receiver, or a stranger. All others are
    /// strangers, as all are in the first way. There is none if the two links differ in order.
    pub(crate) fn translations(
        self,
        sender: LinkIds,
        named: &[NodeId],
        receiver: LinkIds,
        known: &[NodeId],
    ) -> Vec<Translation> {
        let options = |id: NodeId, so_far: &Translation| {
            if id == sender.own {
                return vec![receiver.partner];
            }
            if id == sender.partner {
                return vec![receiver.own];
            }
            let mut options = vec![self.next_stranger(id, sender, named, so_far)];
            if named.contains(&id) {
                let ends = [receiver.own, receiver.partner];
                let thirds = known.iter().filter(|id| !ends.contains(id));
                options.extend(thirds.clone());
                let gaps = ends.iter().chain(thirds).filter(|_| self.are_ordered);
                let later_gaps = gaps.filter(|&below| so_far.last() < Some(below));
                options.extend(later_gaps.map(|&below| self.stranger_like(below)));
            }
            options
        };
        let fits = |name: &NodeId, so_far: &Translation| match self.are_ordered {
            true => so_far.last() < Some(name),
            false => !so_far.contains(name),
        };
        self.all().fold(vec![Translation::new()], |ways, id| {
            let mut longer = Vec::new();
            for so_far in &ways {
                let fitting = options(id, so_far)
                    .into_iter()
                    .filter(|name| fits(name, so_far));
                longer.extend(fitting.map(|name| [so_far, &[name][..]].concat()));
            }
            longer
        })
    }

    /// In order, the id after the last one given. Otherwise the named nodes get the first
    /// strangers' ids, so that like messages become equal.
    fn next_stranger(
        self,
        id: NodeId,
        sender: LinkIds,
        named: &[NodeId],
        so_far: &Translation,
    ) -> NodeId {
        if self.are_ordered {
            return NodeId(so_far.last().map_or(0, |last| last.0) + 1);
        }
        let key = |id: NodeId| (!named.contains(&id), id);
        let thirds = self
            .all()
            .filter(|&id| id != sender.own && id != sender.partner);
        let earlier = thirds.filter(|&other| key(other) < key(id)).count();
        NodeId(self.degree + 1 + earlier as u32)
    }

    /// An id that a protocol made up has no new name. The test of its symmetry then fails.
    pub(crate) fn translated(self, translation: &[NodeId], id: NodeId) -> NodeId {
        self.place(id).map_or(id, |place| translation[place])
    }
}

#[inline]
pub(crate) fn renamed(
    protocol: &ErasedProtocol,
    node: &ErasedNode,
    name: impl FnMut(NodeId) -> NodeId,
) -> ErasedNode {
    let mut node = node.clone();
    protocol.rename(&mut node, &mut Rename(name, |color| color));
    node
}

pub(crate) fn renamed_status(mut status: Status, name: impl FnMut(NodeId) -> NodeId) -> Status {
    status.leader = status.leader.map(name);
    status
}

/// The ids in `node`, some perhaps more than once.
pub(crate) fn mentioned(protocol: &ErasedProtocol, node: &ErasedNode) -> Vec<NodeId> {
    let mut ids = Vec::new();
    renamed(protocol, node, |id| {
        ids.push(id);
        id
    });
    ids
}

#[cfg(test)]
mod tests {
    use super::*;

    fn link([own, partner]: [u32; 2]) -> LinkIds {
        LinkIds {
            own: NodeId(own),
            partner: NodeId(partner),
        }
    }

    fn translations(ids: Ids, sender: [u32; 2], receiver: [u32; 2]) -> Vec<Vec<u32>> {
        let all = Vec::from_iter(ids.all());
        let ways = ids.translations(link(sender), &all, link(receiver), &all);
        let mut ways = Vec::from_iter(
            ways.iter()
                .map(|way| Vec::from_iter(way.iter().map(|id| id.0))),
        );
        ways.sort();
        ways
    }

    #[test]
    fn two_named_nodes_are_never_the_same_known_one() {
        let ids = Ids {
            degree: 3,
            are_ordered: false,
        };
        let thirds = [[2, 3], [2, 5], [3, 2], [3, 5], [4, 2], [4, 3], [4, 5]];
        let all = thirds.map(|[a, b]| vec![1, 0, a, b]);
        assert_eq!(translations(ids, [0, 1], [0, 1]), all);
    }

    #[test]
    fn a_named_node_takes_every_place_in_the_order_that_fits_the_senders() {
        let ids = Ids {
            degree: 2,
            are_ordered: true,
        };
        // Above both ends, it is below the receiver's other neighbor, is that node, or is above it.
        let above = [[4, 8, 9], [4, 8, 12], [4, 8, 13]];
        assert_eq!(translations(ids, [4, 8], [8, 4]), above);
        let between = [[4, 5, 12], [4, 8, 12], [4, 9, 12]];
        assert_eq!(translations(ids, [4, 12], [12, 4]), between);
        assert_eq!(translations(ids, [8, 12], [8, 4]), [[1, 4, 8]]);
        assert!(translations(ids, [4, 8], [4, 8]).is_empty());
    }
}

//! The few ids that stand for all. Seen from one node, it is 0 and its neighbors are 1 to the
//! degree. Higher ids are of nodes that are not its neighbors.

use sinrcolor_protocol::{NodeId, Protocol, Status};

use crate::space::Rename;

pub(super) const OWN: NodeId = NodeId(0);
/// The other end of the link, where a link is in view.
pub(super) const PARTNER: NodeId = NodeId(1);

/// The new name of each id, by index. No two are the same.
pub(super) type Names = Vec<NodeId>;

pub(super) fn renamed<P: Protocol>(protocol: &P, node: &P::Node, names: &[NodeId]) -> P::Node {
    let mut node = node.clone();
    let name = |id| new_name(names, id);
    protocol.rename(&mut node, &mut Rename(name, |color| color));
    node
}

pub(super) fn renamed_status(mut status: Status, names: &[NodeId]) -> Status {
    status.leader = status.leader.map(|id| new_name(names, id));
    status
}

/// An id that a protocol made up has no new name. The check of its symmetry then fails.
pub(super) fn new_name(names: &[NodeId], id: NodeId) -> NodeId {
    names.get(id.index()).copied().unwrap_or(id)
}

/// Every way in which the nodes `named` by one side may be among those `known` to the other.
/// In `names` each has an id that the other side does not know.
pub(super) fn identifications(names: Names, named: &[NodeId], known: &[NodeId]) -> Vec<Names> {
    named.iter().fold(vec![names], |ways, id| {
        let mut more = ways.clone();
        for names in &ways {
            for &same in known.iter().filter(|same| !names.contains(same)) {
                let mut names = names.clone();
                names[id.index()] = same;
                more.push(names);
            }
        }
        more
    })
}

/// Renamings of the ids below `count`, under which a protocol must behave the same. The first
/// reverses their order, the next give each the lowest id, and the last scatter them widely.
pub(super) fn trial_renamings(count: u32) -> Vec<Names> {
    /// A prime, so that multiplying is one-to-one.
    const SPREAD: u32 = 65_521;
    let all = |name: &dyn Fn(u32) -> u32| (0..count).map(|id| NodeId(name(id))).collect();
    let rotations = (1..count).map(|by| all(&|id| (id + by) % count));
    let scatterings = [40_503, 25_033, 12_288].map(|by| all(&|id| (id + 1) * by % SPREAD));
    [all(&|id| count - 1 - id)]
        .into_iter()
        .chain(rotations)
        .chain(scatterings)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_named_nodes_are_never_the_same_known_one() {
        let ids = |ids: &[u32]| Vec::from_iter(ids.iter().copied().map(NodeId));
        let mut ways = identifications(ids(&[8, 9]), &ids(&[0, 1]), &ids(&[2, 3]));
        ways.sort();
        let all = [[2, 3], [2, 9], [3, 2], [3, 9], [8, 2], [8, 3], [8, 9]];
        assert_eq!(ways, all.map(|way| ids(&way)));
    }
}

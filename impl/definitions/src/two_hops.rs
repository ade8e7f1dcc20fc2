//! MW-coloring's K: a bound on the independent nodes within two hops of any node.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{Mw, NodeId};
use sinrcolor_radio::Network;

pub(crate) fn has_disks_in_a_plane(network: &Network) -> bool {
    network.follows_distance() && network.deployment().is_planar()
}

/// 19 for disks in the plane. Elsewhere, a bound that the graph itself proves.
pub(crate) fn two_hop_bound(network: &Network) -> u32 {
    if has_disks_in_a_plane(network) {
        return Mw::PLANAR_TWO_HOP_BOUND;
    }
    let graph = network.graph();
    let clique_of = cover_with_cliques(graph, &canonical_order(network));
    // An independent set has at most one node in each clique.
    let mut counted_for = vec![None; graph.node_count()];
    let mut cliques_near = |center: NodeId| {
        within_two_hops(graph, center)
            .filter(|node| {
                counted_for[clique_of[node.index()].index()].replace(center) != Some(center)
            })
            .count()
    };
    graph.nodes().map(&mut cliques_near).max().unwrap_or(1) as u32
}

/// With repeats.
fn within_two_hops(graph: &Graph, center: NodeId) -> impl Iterator<Item = NodeId> {
    graph.region(center).flat_map(|node| graph.region(node))
}

/// The nodes by position, by their own radios and then by name, so that the order of a file's rows decides nothing.
fn canonical_order(network: &Network) -> Vec<NodeId> {
    let deployment = network.deployment();
    let position = |node: NodeId| deployment.positions().map(|all| all[node.index()]);
    let key = |node: NodeId| {
        (
            position(node),
            network.own_factors(node),
            deployment.id(node),
        )
    };
    let mut order: Vec<NodeId> = network.graph().nodes().collect();
    order.sort_unstable_by(|&a, &b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal));
    order
}

/// The true value, in a time that only a small graph can afford.
pub(crate) fn exact_two_hop_bound(graph: &Graph) -> u32 {
    let most_near = |center| {
        let near: BTreeSet<NodeId> = within_two_hops(graph, center).collect();
        most_independent(graph, &Vec::from_iter(near))
    };
    graph.nodes().map(most_near).max().unwrap_or(1)
}

fn most_independent(graph: &Graph, nodes: &[NodeId]) -> u32 {
    let Some((&first, others)) = nodes.split_first() else {
        return 0;
    };
    let mut apart = others.to_vec();
    apart.retain(|&other| !graph.are_neighbors(first, other));
    most_independent(graph, others).max(1 + most_independent(graph, &apart))
}

/// Splits the nodes into cliques, and names each after its first member in `order`.
fn cover_with_cliques(graph: &Graph, order: &[NodeId]) -> Vec<NodeId> {
    let mut rank = vec![0; order.len()];
    for (place, node) in order.iter().enumerate() {
        rank[node.index()] = place;
    }
    let mut clique_of: Vec<Option<NodeId>> = vec![None; graph.node_count()];
    for &first in order {
        if clique_of[first.index()].is_some() {
            continue;
        }
        clique_of[first.index()] = Some(first);
        let mut candidates: Vec<NodeId> = graph.neighbors(first).to_vec();
        candidates.retain(|node| clique_of[node.index()].is_none());
        // The best connected candidates come last and join first, which makes for larger cliques.
        let uncovered = candidates.clone();
        candidates.sort_by_cached_key(|&node| {
            let linked = uncovered
                .iter()
                .filter(|&&other| graph.are_neighbors(node, other));
            (linked.count(), rank[node.index()])
        });
        while let Some(member) = candidates.pop() {
            clique_of[member.index()] = Some(first);
            candidates.retain(|&node| graph.are_neighbors(member, node));
        }
    }
    clique_of.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use sinrcolor_radio::{Deployment, Radio};

    #[test]
    fn in_space_the_bound_counts_nodes_that_the_plane_has_no_room_for() {
        let lattice =
            (0..125).map(|at| [at % 5, at / 5 % 5, at / 25].map(|step| f64::from(step) * 80.0));
        let network = Network::new(
            Deployment::numbered(lattice.collect()).unwrap(),
            Radio::default(),
        )
        .unwrap();
        // The center and the 18 nodes two steps from it are independent, of 25 in reach.
        assert!((19..=25).contains(&two_hop_bound(&network)));

        let tower = (0..30).map(|floor| [0.0, 0.0, f64::from(floor)]);
        let network = Network::new(
            Deployment::numbered(tower.collect()).unwrap(),
            Radio::default(),
        )
        .unwrap();
        assert_eq!(two_hop_bound(&network), 1);
    }
}

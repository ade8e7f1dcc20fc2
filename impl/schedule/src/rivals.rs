//! The pairs of nodes that can never share a cell, whoever else is in it.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;
use sinrcolor_radio::neighbor_search::Grid;

use crate::Requirement;
use crate::demands::Demands;

/// Rivals are not looked for beyond this many ranges.
const FARTHEST_RANGES: f64 = 32.0;

/// Links the neighbors, which must listen to each other, the pairs with a neighbor in common, which
/// has one radio, and the pairs in which one drowns the other at one of its neighbors.
///
/// A huge network may miss its farthest pairs. That costs the search time and the lower bound
/// strength, but makes neither wrong.
pub(crate) fn rivals(network: &Network, demands: &Demands<'_>, requirement: &Requirement) -> Graph {
    // From β = 1 on, one of two senders drowns the other at a common neighbor anyway.
    let too_close = (network.radio().beta() < 1.0).then(|| two_hops(network.graph()));
    let graph = too_close.as_ref().unwrap_or(network.graph());
    let are_rivals = |&(a, b): &(NodeId, NodeId)| {
        demands.drowns(a, b) || demands.drowns(b, a) || graph.are_neighbors(a, b)
    };
    match network.deployment().positions() {
        Some(positions) => {
            let grid = grid_within_limit(positions, network.radio().range_m(), demands.reach_m());
            // Shadowing can make neighbors of nodes that are farther apart than the cells reach.
            let pairs = grid.links().filter(are_rivals).chain(graph.links());
            Graph::from_links(graph.node_count(), pairs)
        }
        None => {
            let are_rivals = |pair @ &(a, b): &(NodeId, NodeId)| {
                are_rivals(pair)
                    || (requirement.reliability.is_some()
                        && !requirement.allows_together(network, a, b))
            };
            let pairs: Vec<_> = measured_suspects(network).filter(are_rivals).collect();
            Graph::from_links(graph.node_count(), pairs.iter().copied())
        }
    }
}

/// Links the nodes that are neighbors or have one in common. A node has one radio, so they cannot
/// send in one slot, on any channels.
pub(crate) fn two_hops(graph: &Graph) -> Graph {
    let mut paired_with = vec![None; graph.node_count()];
    let pairs: Vec<_> = (graph.nodes())
        .flat_map(|a| {
            graph
                .neighbors(a)
                .iter()
                .flat_map(move |&between| graph.region(between).map(move |b| (a, b)))
        })
        .filter(|&(a, b)| a < b && paired_with[b.index()].replace(a) != Some(a))
        .collect();
    Graph::from_links(graph.node_count(), pairs.iter().copied())
}

fn grid_within_limit(positions: &[[f64; 3]], range_m: f64, reach_m: f64) -> Grid {
    let mut radius_m = reach_m.min(FARTHEST_RANGES * range_m);
    while radius_m > range_m {
        let grid = Grid::new(positions, radius_m);
        if grid.most_links() <= Network::MAX_LINKS || grid.links().nth(Network::MAX_LINKS).is_none()
        {
            return grid;
        }
        radius_m *= 0.7;
    }
    Grid::new(positions, range_m)
}

/// The pairs in which the first is a neighbor of the second, or is received by one.
fn measured_suspects(network: &Network) -> impl Iterator<Item = (NodeId, NodeId)> {
    let graph = network.graph();
    let links = network.deployment().measured_links().unwrap_or_default();
    let mut paired_with = vec![None; graph.node_count()];
    // The links are sorted by sender, so one mark for each node is enough to drop repeats.
    (links.iter())
        .flat_map(|link| graph.region(link.to).map(|other| (link.from, other)))
        .filter(move |&(from, other)| {
            from != other && paired_with[other.index()].replace(from) != Some(from)
        })
}

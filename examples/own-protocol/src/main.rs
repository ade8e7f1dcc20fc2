//! `sinrcolor`, with four more protocols. Each file has a protocol's rules and its definition.

mod decay_mis;
mod election;
mod flood;
mod tdma;

use std::process::ExitCode;

use sinrcolor::Registry;
use sinrcolor::properties::Graph;
use sinrcolor::protocol::NodeId;

fn main() -> ExitCode {
    let registry = Registry::default()
        .with(&flood::FLOOD)
        .with(&election::ELECTION)
        .with(&decay_mis::DECAY_MIS)
        .with(&tdma::TDMA);
    sinrcolor::main(registry)
}

/// The most hops from the first node to any that it can reach.
fn depth(graph: &Graph) -> u32 {
    let mut is_reached = vec![false; graph.node_count()];
    is_reached[0] = true;
    let (mut frontier, mut hops) = (vec![NodeId(0)], 0);
    loop {
        let next = frontier
            .iter()
            .flat_map(|&node| graph.neighbors(node))
            .copied();
        frontier = next
            .filter(|node| !std::mem::replace(&mut is_reached[node.index()], true))
            .collect();
        if frontier.is_empty() {
            return hops;
        }
        hops += 1;
    }
}

//! `sinrcolor`, with eleven more protocols. Each file has a protocol's rules and its definition.

mod beep_mis;
mod decay_mis;
mod election;
mod flood;
mod handlers;
mod least_power;
mod tdma;
mod tree_sum;

use std::process::ExitCode;

use sinrcolor::Registry;
use sinrcolor::properties::Graph;
use sinrcolor::protocol::NodeId;

fn main() -> ExitCode {
    let registry = Registry::default()
        .with(&flood::FLOOD)
        .with(&election::ELECTION)
        .with(&decay_mis::DECAY_MIS)
        .with(&tdma::TDMA)
        .with(&tree_sum::TREE_SUM)
        .with(&beep_mis::BEEP_MIS)
        .with(&least_power::LEAST_POWER)
        .with(&handlers::gossip::GOSSIP)
        .with(&handlers::trickle::TRICKLE)
        .with(&handlers::pairing::PAIRING)
        .with(&handlers::backoff::BACKOFF);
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

#[test]
fn the_protocols_with_inputs_or_more_of_the_radio_keep_the_contract() {
    use sinrcolor::properties::{check_contract, check_contract_with_inputs};

    let graph = Graph::from_links(4, [(NodeId(0), NodeId(1))]);
    let values = sinrcolor::sim::algorithms::Values::default();
    let (tree_sum, _) = tree_sum::TREE_SUM.model(&graph, &values).unwrap();
    check_contract_with_inputs(&tree_sum, &[tree_sum::READING]).unwrap();
    check_contract(&beep_mis::BEEP_MIS.model(&graph, &values).unwrap().0).unwrap();
    check_contract(&least_power::LEAST_POWER.model(&graph, &values).unwrap().0).unwrap();
}

//! The search for a real network that shows what fails in the abstraction.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_properties::{Graph, Property};
use sinrcolor_protocol::NodeId;
use sinrcolor_search::{
    Budget, Counterexample, CutOff, ErasedModel, ModelError, Reductions, Setting, Topology,
};

use crate::ProofError;

/// The graphs of up to this many nodes are all tried, first by a search of their nearest states.
const SMALL: usize = 5;
/// For each round, the states of that search and the steps of the random runs, on each graph.
const EFFORTS: [(u64, usize); 2] = [(5_000, 20_000), (100_000, 400_000)];

/// Where ids are compared by order, this many numberings of a graph share its effort.
const MOST_NUMBERINGS: usize = 12;

pub(crate) fn violation(
    property: Property,
    setting: &Setting,
    max_degree: u32,
    compares_ids_by_order: bool,
    budget: &Budget,
) -> Result<Option<(Topology, Counterexample)>, ProofError> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut open = Vec::new();
    for graph in graphs(max_degree) {
        let numberings = match compares_ids_by_order {
            true => some_numberings(graph, &mut rng),
            false => vec![graph],
        };
        let sharing = numberings.len();
        let model = |graph| ErasedModel::new(setting.protocol.clone(), graph, setting.assumptions);
        open.extend(numberings.into_iter().map(|graph| (model(graph), sharing)));
    }
    for (states, steps) in EFFORTS {
        for (model, sharing) in std::mem::take(&mut open) {
            let found = |found| Ok(Some((model.topology.clone(), found)));
            if model.topology.graph().node_count() <= SMALL {
                let mut budget = budget.clone();
                budget.max_states = states / sharing as u64;
                let all = Reductions::all_if(true);
                let report = match model.check_reduced(&[property], all, &budget) {
                    Err(ModelError::FalseSymmetry) => return Err(ProofError::FalseSymmetry),
                    // There are too few input colors for this graph.
                    Err(_) => continue,
                    Ok(report) => report,
                };
                if let Some(own) = report.counterexamples().find(|it| it.property == property) {
                    return found(own.clone());
                }
                match report.cut_off {
                    None => continue,
                    Some(CutOff::Time | CutOff::Interrupted) => return Ok(None),
                    Some(_) => {}
                }
            }
            let mut space = model.space(Reductions::all_if(false), &[property]);
            space.budget = budget.clone();
            if let Some(own) = space.random_violation(property, steps / sharing, &mut rng) {
                return found(own);
            }
            open.push((model, sharing));
        }
    }
    Ok(None)
}

/// The graph's own numbering and some others, or all if it has few.
fn some_numberings(graph: Topology, rng: &mut Xoshiro256PlusPlus) -> Vec<Topology> {
    let mut ids = Vec::from_iter(graph.graph().nodes());
    let mut all = vec![graph];
    for _ in 0..20 * MOST_NUMBERINGS {
        ids.shuffle(rng);
        let other = all[0].renumbered(&ids);
        if all.len() < MOST_NUMBERINGS && all.iter().all(|known| known.graph() != other.graph()) {
            all.push(other);
        }
    }
    all
}

/// A lone node, the small graphs, and then a long path and some that have the full degree at one
/// node, at both ends of a link, and at all nodes.
fn graphs(max_degree: u32) -> Vec<Topology> {
    let degree = max_degree.min(Topology::MAX_NODES as u32 / 2);
    let to_an_end =
        (1..2 * degree).map(|node| (NodeId(node % 2 * u32::from(node > 1)), NodeId(node)));
    let two_stars = Topology::from_graph(Graph::from_links(2 * degree as usize, to_an_end));
    let named = |family: &str, nodes: u32| format!("{family}:{nodes}").parse();
    let mut all = Vec::from_iter(named("path", 1));
    all.extend(Topology::all_connected(SMALL).unwrap_or_default());
    let larger = [
        named("path", 8),
        named("star", degree + 1),
        two_stars,
        named("clique", degree + 1),
    ];
    all.extend((larger.into_iter().flatten()).filter(|one| one.graph().node_count() > SMALL));
    all.retain(|one| one.graph().max_degree() <= max_degree);
    all
}

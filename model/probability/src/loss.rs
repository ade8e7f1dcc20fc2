//! The chances that the two models of loss give to the outcomes of one phase.

use std::collections::BTreeMap;

use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;

use crate::moves::Moves;
use crate::phase::Phase;

/// The sets of failed senders that leave the adversary the same choices.
#[derive(Debug)]
pub(crate) struct Situation {
    pub(crate) chance: f64,
    /// For each node, the responses that the adversary can draw from it. It picks one of each.
    pub(crate) menus: Vec<Vec<usize>>,
}

impl Situation {
    pub(crate) fn choices(&self) -> u64 {
        self.menus.iter().map(|menu| menu.len() as u64).product()
    }
}

pub(crate) fn situations(graph: &Graph, phase: &Phase, loss: f64) -> Vec<Situation> {
    let menu = |node: NodeId, failed: usize| {
        let missable = (graph.neighbors(node).iter().enumerate()).fold(0, |set, (place, from)| {
            set | (failed >> from.0 & 1) << place
        });
        let responses = phase.moves[node.index()].response_to_missed.iter();
        let mut menu: Vec<usize> = (responses.enumerate())
            .filter_map(|(missed, &response)| (missed & !missable == 0).then_some(response))
            .collect();
        menu.sort_unstable();
        menu.dedup();
        menu
    };
    let mut chances = BTreeMap::new();
    for failed in 0..1 << graph.node_count() {
        let menus: Vec<_> = graph.nodes().map(|node| menu(node, failed)).collect();
        *chances.entry(menus).or_insert(0.0) += chance_of_set(failed, graph.node_count(), loss);
    }
    chances
        .into_iter()
        .filter(|&(_, chance)| chance > 0.0)
        .map(|(menus, chance)| Situation { chance, menus })
        .collect()
}

/// The chance of each state after `phase`, in the chain.
pub(crate) fn row(phase: &Phase, loss: f64, state_count: usize) -> Vec<f64> {
    let over_all_losses = |node: &Moves| {
        let degree = node.response_to_missed.len().ilog2() as usize;
        let mut mixed = vec![0.0; node.outcomes.len()];
        for (missed, &response) in node.response_to_missed.iter().enumerate() {
            let chance = chance_of_set(missed, degree, loss);
            add_scaled(&mut mixed, chance, &node.responses[response]);
        }
        mixed
    };
    phase.distribution(phase.moves.iter().map(over_all_losses), state_count)
}

pub(crate) fn add_scaled(sums: &mut [f64], factor: f64, terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// The chance that exactly the members of the bit set `hit` are hit, among `count` independent
/// trials that each hit with `chance`.
fn chance_of_set(hit: usize, count: usize, chance: f64) -> f64 {
    (0..count)
        .map(|trial| match hit >> trial & 1 {
            1 => chance,
            _ => 1.0 - chance,
        })
        .product()
}

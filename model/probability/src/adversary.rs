//! The decision process: senders fail by chance, and an adversary picks who misses them.

use sinrcolor_protocol::NodeId;

use crate::loss::{Situation, add_scaled, dot};
use crate::solver::Solver;
use crate::states::State;

impl Solver {
    /// For phase 0, 1, 2 and so on without end, the largest chance of an invalid coloring that an
    /// adversary can reach who aims at that phase.
    pub fn worst_invalid(&self) -> impl Iterator<Item = f64> + '_ {
        let mut values: Option<Vec<f64>> = None;
        std::iter::repeat_with(move || {
            let next = match &values {
                None => self.space.indicator(State::is_invalid),
                Some(values) => self.worst_a_phase_earlier(values),
            };
            self.at_first_draw(values.insert(next))
        })
    }

    /// A factor with which the paper's lemma holds on this graph in every phase, against every
    /// adversary and from any distribution of colors. The paper proves 5/6 at a loss of 1/12.
    ///
    /// As in the paper's proof, the next phase's chance of a conflict at a node is bounded by
    /// `own` if it has one now, plus `each` for each neighbor that has one. The factor is
    /// `own + degree · each`, with both taken from the worst state.
    pub fn contraction_bound(&self) -> f64 {
        let bound_at = |node: NodeId| {
            let now = self.space.indicator(|state| state.has_conflict_at(node));
            let next = self.worst_a_phase_earlier(&now);
            let neighbors = self.graph.neighbors(node);
            let cases = |conflicted: bool| {
                (self.space.states.iter().zip(&next))
                    .filter(move |(state, next)| {
                        state.has_conflict_at(node) == conflicted && **next > 0.0
                    })
                    .map(|(state, &next)| {
                        let troubled = neighbors.iter().filter(|&&at| state.has_conflict_at(at));
                        (next, troubled.count() as f64)
                    })
            };
            let each = cases(false).fold(0.0, |most, (next, troubled)| (next / troubled).max(most));
            let own = cases(true).fold(0.0, |most, (next, troubled)| {
                (next - troubled * each).max(most)
            });
            own + neighbors.len() as f64 * each
        };
        self.graph.nodes().map(bound_at).fold(0.0, f64::max)
    }

    /// For each state, the largest expected value of the next one.
    fn worst_a_phase_earlier(&self, values: &[f64]) -> Vec<f64> {
        let mut scratch = Vec::new();
        let from_state = |(state, situations): (&State, &Vec<Situation>)| {
            let cells = state.phase.cell_values(values);
            // Each table of the recursion is at most half as large as the one before.
            scratch.resize(cells.len(), 0.0);
            situations.iter().fold(0.0, |sum, situation| {
                let axes: Vec<Vec<&[f64]>> = (state.phase.moves.iter().zip(&situation.menus))
                    .filter(|(node, _)| node.outcomes.len() > 1)
                    .map(|(node, menu)| menu.iter().map(|&at| &node.responses[at][..]).collect())
                    .collect();
                sum + situation.chance * best(&cells, &axes, &mut scratch)
            })
        };
        (self.space.states.iter().zip(&self.situations))
            .map(from_state)
            .collect()
    }
}

/// The largest mean of `table` over the ways to choose one distribution for each of its axes.
fn best(table: &[f64], axes: &[Vec<&[f64]>], scratch: &mut [f64]) -> f64 {
    match axes {
        [] => table[0],
        [last] => (last.iter()).fold(0.0, |most, response| dot(table, response).max(most)),
        [first, others @ ..] => first.iter().fold(0.0, |most, response| {
            let (averaged, scratch) = scratch.split_at_mut(table.len() / response.len());
            averaged.fill(0.0);
            for (layer, chance) in table.chunks_exact(averaged.len()).zip(*response) {
                add_scaled(averaged, *chance, layer);
            }
            best(averaged, others, scratch).max(most)
        }),
    }
}

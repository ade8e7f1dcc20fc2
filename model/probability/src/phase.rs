//! One phase of the whole network, from one state.
//!
//! Once it is settled who misses what, the nodes draw independently. So a phase is a table with an
//! axis for each node's outcomes, and a joint distribution is never written out.

use sinrcolor_protocol::{Color, Protocol, Rand4Delta, Rand4DeltaNode};

use crate::lumping::swap_colors;
use crate::moves::Moves;

/// The nodes' moves, and the states that each combination of outcomes leads to.
#[derive(Debug)]
pub(crate) struct Phase {
    pub(crate) moves: Vec<Moves>,
    /// Where each cell's entries end. The last node's outcome varies fastest.
    cell_ends: Vec<u32>,
    /// A cell has several entries when several of its nodes took fresh colors, which may coincide.
    states: Vec<u32>,
    chances: Vec<f64>,
}

impl Phase {
    /// `state_of` gives the number of the state that a network is in.
    pub(crate) fn new(
        protocol: &Rand4Delta,
        colors_in_use: u32,
        moves: Vec<Moves>,
        mut state_of: impl FnMut(&[Rand4DeltaNode]) -> u32,
    ) -> Self {
        let mut cell_ends = Vec::new();
        let mut states = Vec::new();
        let mut chances = Vec::new();
        let sizes: Vec<usize> = moves.iter().map(|node| node.outcomes.len()).collect();
        let mut network = Vec::new();
        let mut fresh_nodes = Vec::new();
        let fresh_colors = FreshColors {
            protocol,
            lowest: colors_in_use,
            count: protocol.promise().palette - colors_in_use,
        };
        for_each_combination(&sizes, |cell| {
            let outcomes = moves.iter().zip(cell).map(|(node, &at)| &node.outcomes[at]);
            network.clear();
            network.extend(outcomes.clone().map(|outcome| outcome.node.clone()));
            fresh_nodes.clear();
            fresh_nodes.extend(
                outcomes
                    .enumerate()
                    .filter_map(|(node, outcome)| outcome.fresh.then_some(node)),
            );
            let mut record = |network: &[Rand4DeltaNode], chance| {
                states.push(state_of(network));
                chances.push(chance);
            };
            fresh_colors.deal(&mut network, &fresh_nodes, 0, 1.0, &mut record);
            cell_ends.push(states.len() as u32);
        });
        Self {
            moves,
            cell_ends,
            states,
            chances,
        }
    }

    /// The chance of each state, when each node's outcomes have the chances given for it.
    pub(crate) fn distribution(
        &self,
        responses: impl IntoIterator<Item = impl AsRef<[f64]>>,
        state_count: usize,
    ) -> Vec<f64> {
        let cell_chances = responses.into_iter().fold(vec![1.0], |cells, response| {
            let response = response.as_ref();
            cells
                .iter()
                .flat_map(|cell| response.iter().map(move |chance| cell * chance))
                .collect()
        });
        let mut distribution = vec![0.0; state_count];
        for (entries, cell_chance) in self.cells().zip(cell_chances) {
            for (state, chance) in entries {
                distribution[state] += cell_chance * chance;
            }
        }
        distribution
    }

    /// The expected value of the next state, for each cell.
    pub(crate) fn cell_values(&self, state_values: &[f64]) -> Vec<f64> {
        self.cells()
            .map(|entries| {
                entries.fold(0.0, |sum, (state, chance)| {
                    sum + chance * state_values[state]
                })
            })
            .collect()
    }

    fn cells(&self) -> impl Iterator<Item = impl Iterator<Item = (usize, f64)>> {
        let starts = std::iter::once(&0).chain(&self.cell_ends);
        starts.zip(&self.cell_ends).map(|(&start, &end)| {
            (start as usize..end as usize).map(|at| (self.states[at] as usize, self.chances[at]))
        })
    }
}

/// The colors that no node had before the phase.
struct FreshColors<'a> {
    protocol: &'a Rand4Delta,
    lowest: u32,
    count: u32,
}

impl FreshColors<'_> {
    /// Reports each way in which the uniform draws of `nodes` can coincide with each other and with
    /// the `dealt` colors drawn so far.
    fn deal(
        &self,
        network: &mut [Rand4DeltaNode],
        nodes: &[usize],
        dealt: u32,
        chance: f64,
        report: &mut impl FnMut(&[Rand4DeltaNode], f64),
    ) {
        let Some((&node, others)) = nodes.split_first() else {
            return report(network, chance);
        };
        for color in 0..self.count.min(dealt + 1) {
            let alike = if color < dealt { 1 } else { self.count - dealt };
            let chance = chance * f64::from(alike) / f64::from(self.count);
            let pair = [Color(self.lowest), Color(self.lowest + color)];
            swap_colors(self.protocol, &mut network[node], pair);
            self.deal(network, others, dealt.max(color + 1), chance, report);
            swap_colors(self.protocol, &mut network[node], pair);
        }
    }
}

/// Visits every list of indices below `sizes`, none of which is 0. The last varies fastest.
pub(crate) fn for_each_combination(sizes: &[usize], mut visit: impl FnMut(&[usize])) {
    let mut indices = vec![0; sizes.len()];
    loop {
        visit(&indices);
        let Some(axis) = (0..sizes.len()).rfind(|&axis| indices[axis] + 1 < sizes[axis]) else {
            return;
        };
        indices[axis] += 1;
        indices[axis + 1..].fill(0);
    }
}

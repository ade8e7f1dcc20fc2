//! The Markov chain, in which each directed link loses a phase's message independently.

use crate::loss::{add_scaled, dot};
use crate::solver::Solver;
use crate::states::State;

/// Smaller chances are made of terms that underflow, so their ratios mean nothing.
const SMALLEST_PRECISE: f64 = 1e-250;

/// The exact chances of trouble in one phase.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Risk {
    /// The chance that the coloring is invalid.
    pub invalid: f64,
    /// For each node, the chance that a neighbor has its color.
    pub conflict: Vec<f64>,
}

impl Solver {
    /// The chain's risks in phase 0, 1, 2 and so on, without end.
    pub fn risks(&self) -> impl Iterator<Item = Risk> + '_ {
        let invalid = self.space.indicator(State::is_invalid);
        let conflict: Vec<Vec<f64>> = (self.graph.nodes())
            .map(|node| self.space.indicator(|state| state.has_conflict_at(node)))
            .collect();
        let after_phase = |chances: &Vec<f64>| {
            let mut next = vec![0.0; chances.len()];
            for (&chance, row) in chances.iter().zip(&self.matrix) {
                add_scaled(&mut next, chance, row);
            }
            Some(next)
        };
        std::iter::successors(Some(self.space.first_draw.clone()), after_phase).map(
            move |chances| Risk {
                invalid: dot(&chances, &invalid),
                conflict: conflict.iter().map(|at| dot(&chances, at)).collect(),
            },
        )
    }

    /// The first phase in which the chain is invalid with a chance of at most `failure`, if there
    /// is one up to [`MAX_PHASES`](Self::MAX_PHASES).
    pub fn phases_needed(&self, failure: f64) -> Option<u32> {
        (0..=Self::MAX_PHASES)
            .zip(self.risks())
            .find_map(|(phase, risk)| (risk.invalid <= failure).then_some(phase))
    }

    /// What the paper's lemma bounds by 5/6, in the chain's first `phases` phases: the largest ratio
    /// of a node's chance of a conflict to the largest such chance in its region a phase earlier.
    ///
    /// `None` without a phase or without a link.
    pub fn contraction(&self, phases: u32) -> Option<f64> {
        let risks: Vec<Risk> = self.risks().take(phases as usize + 1).collect();
        let ratios = risks.windows(2).flat_map(|pair| {
            self.graph.nodes().filter_map(|node| {
                let region = self.graph.region(node);
                let before = region.fold(0.0, |most, at| pair[0].conflict[at.index()].max(most));
                (before > SMALLEST_PRECISE).then(|| pair[1].conflict[node.index()] / before)
            })
        });
        ratios.reduce(f64::max)
    }

    /// The expected number of phases until the chain is valid. `None` if it may never be.
    pub fn expected_phases(&self) -> Option<f64> {
        let (invalid, valid): (Vec<usize>, Vec<usize>) =
            (0..self.states()).partition(|&state| self.space.states[state].is_invalid());
        let equation = |&state: &usize| {
            let row = &self.matrix[state];
            Equation {
                phases: 1.0,
                to_valid: valid.iter().map(|&to| row[to]).sum(),
                to_invalid: invalid.iter().map(|&to| row[to]).collect(),
            }
        };
        let solution = solve(invalid.iter().map(equation).collect())?;
        let mut phases = vec![0.0; self.states()];
        for (&state, value) in invalid.iter().zip(solution) {
            phases[state] = value;
        }
        Some(self.at_first_draw(&phases))
    }
}

/// The time to a valid state is `phases`, plus that of the invalid state reached, if any.
struct Equation {
    phases: f64,
    to_valid: f64,
    to_invalid: Vec<f64>,
}

/// Gaussian elimination that takes the chance of leaving a state as the sum of its ways out. With
/// no subtraction it stays accurate when nearly every message is lost.
fn solve(mut equations: Vec<Equation>) -> Option<Vec<f64>> {
    let count = equations.len();
    let mut leaving = Vec::with_capacity(count);
    for state in 0..count {
        let (pivot, later) = equations[state..].split_first_mut()?;
        let onward = &pivot.to_invalid[state + 1..];
        let leaves = pivot.to_valid + onward.iter().sum::<f64>();
        if leaves == 0.0 {
            return None;
        }
        for equation in later {
            let share = equation.to_invalid[state] / leaves;
            equation.phases += share * pivot.phases;
            equation.to_valid += share * pivot.to_valid;
            add_scaled(&mut equation.to_invalid[state + 1..], share, onward);
        }
        leaving.push(leaves);
    }
    let mut phases = vec![0.0; count];
    for (state, equation) in equations.iter().enumerate().rev() {
        let onward = dot(&equation.to_invalid[state + 1..], &phases[state + 1..]);
        phases[state] = (equation.phases + onward) / leaving[state];
    }
    Some(phases)
}

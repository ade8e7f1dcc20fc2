//! The figures of one graph.

use serde::Serialize;
use sinrcolor_model::Topology;
use sinrcolor_model::probability::{PAPER_CONTRACTION, Risk, Solver};

use crate::{Lab, ProbabilityOptions, Result};

/// All that is known of one graph. Entry t of each list is for the coloring after t redraw steps.
#[derive(Serialize)]
#[non_exhaustive]
#[allow(
    missing_docs,
    reason = "the manual describes them, as the keys of the JSON"
)]
pub struct Solution {
    pub topology: String,
    pub nodes: usize,
    pub links: usize,
    pub max_degree: u32,
    pub palette: u32,
    pub states: usize,
    pub loss: f64,
    pub phases: u32,
    pub failure: f64,
    pub invalid: Vec<f64>,
    pub worst_invalid: Vec<f64>,
    pub conflict: Vec<Vec<f64>>,
    pub paper_bound: Vec<f64>,
    pub expected_phases: Option<f64>,
    pub phases_needed: Option<u32>,
    pub worst_phases_needed: Option<u32>,
    pub contraction: Option<f64>,
    pub contraction_bound: f64,
}

pub(crate) fn solve(
    lab: &Lab,
    options: &ProbabilityOptions,
    topology: &Topology,
    solver: &Solver,
    on_phase: impl Fn(u64),
) -> Result<Solution> {
    let graph = topology.graph();
    let entries = options.phases as usize + 1;
    let risks = solver.risks().take(entries);
    let risks: Vec<Risk> = risks.take_while(|_| !lab.is_stopped()).collect();
    let worst_invalid: Vec<f64> = (0..=options.phases.into())
        .take_while(|_| !lab.is_stopped())
        .inspect(|&phase| on_phase(phase))
        .zip(solver.worst_invalid())
        .map(|(_, chance)| chance)
        .collect();
    lab.fail_if_stopped()?;
    Ok(Solution {
        topology: topology.to_string(),
        nodes: graph.node_count(),
        links: graph.link_count(),
        max_degree: graph.max_degree(),
        palette: solver.palette(),
        states: solver.states(),
        loss: options.loss,
        phases: options.phases,
        failure: options.failure,
        invalid: risks.iter().map(|risk| risk.invalid).collect(),
        conflict: risks.into_iter().map(|risk| risk.conflict).collect(),
        paper_bound: std::iter::successors(Some(1.0), |bound| Some(bound * PAPER_CONTRACTION))
            .take(entries)
            .collect(),
        expected_phases: solver.expected_phases(),
        phases_needed: solver.phases_needed(options.failure),
        worst_phases_needed: (0..)
            .zip(&worst_invalid)
            .find_map(|(phase, &chance)| (chance <= options.failure).then_some(phase)),
        worst_invalid,
        contraction: solver.contraction(options.phases),
        contraction_bound: solver.contraction_bound(),
    })
}

//! Exact failure probabilities of Rand4DeltaColoring on small graphs, under independent losses.

use serde::Serialize;
use sinrcolor_model::probability::{PAPER_CONTRACTION, ProbabilityError, Risk, Solver};
use sinrcolor_model::{Topology, TopologyError};

use crate::system::{check_distinct, output};
use crate::wording::no_effect;
use crate::{Context, Error, Lab, ProbabilityOptions, Result};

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

/// One for each graph.
pub(super) fn solutions(lab: &Lab, options: &ProbabilityOptions) -> Result<Vec<Solution>> {
    if options.graph.network.radio.sense.is_some() {
        lab.warn(no_effect(
            "sense",
            "it is for a protocol with carrier sense",
        ));
    }
    let topologies = options.graph.load(lab, false, &[]);
    match &topologies.map_err(with_our_limit)?[..] {
        [topology] => Ok(vec![solve_one(lab, options, topology)?]),
        topologies => solve_all(lab, options, topologies),
    }
}

fn solve_all(lab: &Lab, options: &ProbabilityOptions, all: &[Topology]) -> Result<Vec<Solution>> {
    let exports = options.export.is_some() || options.export_worst.is_some();
    ensure!(!exports, Options, "only a single graph can be exported");
    let progress = lab.progress("graphs", Some(all.len() as u64));
    let solve_next = |(done, topology)| {
        progress.set(done);
        let solver = solver_for(options, topology)?;
        solve(lab, options, topology, &solver, |_| {})
    };
    (0..).zip(all).map(solve_next).collect()
}

/// A graph too large for any model would otherwise be refused with the checker's higher limit.
fn with_our_limit(error: Error) -> Error {
    match error.downcast_ref() {
        Some(&TopologyError::Size(nodes @ 1..)) => ProbabilityError::TooManyNodes(nodes).into(),
        _ => error,
    }
}

/// Also writes the exports that the options ask for.
fn solve_one(lab: &Lab, options: &ProbabilityOptions, topology: &Topology) -> Result<Solution> {
    let inputs = &[options.graph.file(lab)];
    let chain_file = output(&options.export, inputs)?;
    let worst_file = output(&options.export_worst, inputs)?;
    check_distinct(&[chain_file.as_ref(), worst_file.as_ref()])?;
    let solver = solver_for(options, topology)?;
    if let Some(file) = worst_file {
        let export = solver.export_decision_process()?;
        file.write(|out| write!(out, "{export}"))?;
    }
    if let Some(file) = chain_file {
        file.write(|out| write!(out, "{}", solver.export_chain()))?;
    }
    let progress = lab.progress("phases", Some(options.phases.into()));
    solve(lab, options, topology, &solver, |phase| progress.set(phase))
}

fn solver_for(options: &ProbabilityOptions, topology: &Topology) -> Result<Solver> {
    Solver::new(topology.graph(), options.loss).with_context(|| format!("cannot solve {topology}"))
}

fn solve(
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

//! Exact failure probabilities of Rand4DeltaColoring on small graphs.

#[path = "options.rs"]
mod options;
#[path = "text.rs"]
mod text;

use std::io::{self, Write};
use std::path::PathBuf;

use serde::Serialize;
use sinrcolor_model::probability::{PAPER_CONTRACTION, ProbabilityError, Risk, Solver};
use sinrcolor_model::{Topology, TopologyError};

pub use self::options::ProbabilityOptions;
use crate::error::Context;
use crate::{CommandResult, Conclusion, Error, Lab, Result, input};

/// What [`ProbabilityOptions`] give.
#[non_exhaustive]
pub struct ProbabilityResult {
    /// One for each graph.
    pub solutions: Vec<Solution>,
    options: ProbabilityOptions,
}

impl ProbabilityResult {
    /// The solution, if one graph was asked for and not a list of them.
    fn single(&self) -> Option<&Solution> {
        (self.solutions.first()).filter(|_| self.options.graph.all.is_none())
    }
}

impl CommandResult for ProbabilityResult {
    fn conclusion(&self) -> Conclusion {
        Conclusion::Success
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        match self.single() {
            Some(one) => text::write_one(out, one),
            None => text::write_all(out, &self.options, &self.solutions),
        }
    }
}

impl Serialize for ProbabilityResult {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self.single() {
            Some(one) => one.serialize(out),
            None => out.collect_map([("results", &self.solutions)]),
        }
    }
}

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

impl Lab {
    /// Solves each graph, and writes the exports that the options ask for.
    fn probability(&self, options: &ProbabilityOptions) -> Result<Vec<Solution>> {
        let topologies = options.graph.load(self).map_err(with_our_limit)?;
        if let [topology] = &topologies[..] {
            return Ok(vec![solve_one(self, options, topology)?]);
        }
        let exports = options.export.is_some() || options.export_worst.is_some();
        ensure!(!exports, Options, "only a single graph can be exported");
        let progress = self.progress("graphs", Some(topologies.len() as u64));
        let solve_next = |(done, topology)| {
            progress.set(done);
            solve(
                self,
                options,
                topology,
                &solver_for(options, topology)?,
                |_| {},
            )
        };
        (0..).zip(&topologies).map(solve_next).collect()
    }
}

/// A graph too large for any model would otherwise be refused with the checker's higher limit.
fn with_our_limit(error: Error) -> Error {
    match error.downcast_ref() {
        Some(&TopologyError::Size(nodes @ 1..)) => ProbabilityError::TooManyNodes(nodes).into(),
        _ => error,
    }
}

fn solve_one(lab: &Lab, options: &ProbabilityOptions, topology: &Topology) -> Result<Solution> {
    let destination = |path: &Option<PathBuf>| {
        let checked = path
            .as_deref()
            .map(|path| input::destination(path, &[options.graph.file(lab)]));
        checked.transpose()
    };
    let (chain_file, worst_file) = (
        destination(&options.export)?,
        destination(&options.export_worst)?,
    );
    input::check_distinct(&[chain_file.as_ref(), worst_file.as_ref()])?;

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
    let risks: Vec<Risk> = (solver
        .risks()
        .take(entries)
        .take_while(|_| !lab.is_stopped()))
    .collect();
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

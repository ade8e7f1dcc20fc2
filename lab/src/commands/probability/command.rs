//! Exact failure probabilities of Rand4DeltaColoring on small graphs.

use std::io::{self, Write};

use serde::Serialize;
use sinrcolor_model::probability::{ProbabilityError, Solver};
use sinrcolor_model::{Topology, TopologyError};

use super::solution::solve;
use super::text;
use crate::error::Context;
use crate::system::files::{check_distinct, output};
use crate::{
    Command, CommandResult, Conclusion, Error, Keys, Lab, ProbabilityOptions, Result, Solution,
};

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

impl Command for ProbabilityOptions {
    type Output = ProbabilityResult;

    fn keys(_: &Lab) -> Keys<Self> {
        Self::all_keys()
    }

    fn execute(&self, lab: &Lab) -> Result<ProbabilityResult> {
        let solutions = match &self.graph.load(lab).map_err(with_our_limit)?[..] {
            [topology] => vec![solve_one(lab, self, topology)?],
            topologies => solve_all(lab, self, topologies)?,
        };
        Ok(ProbabilityResult {
            solutions,
            options: self.clone(),
        })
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

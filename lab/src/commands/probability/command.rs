//! Exact failure probabilities of Rand4DeltaColoring on small graphs.

use std::path::PathBuf;

use sinrcolor_model::probability::{PAPER_CONTRACTION, ProbabilityError, Risk, Solver};
use sinrcolor_model::{Topology, TopologyError};

use crate::options::{field_keys, whole_in};
use crate::system::{check_distinct, output};
use crate::{
    Command, Context, Error, GraphOptions, Keys, Lab, ProbabilityResult, Result, Solution,
};

/// The options for the exact failure probabilities of Rand4DeltaColoring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProbabilityOptions {
    /// The graphs.
    pub graph: GraphOptions,
    /// The chance that a phase's message is lost.
    pub loss: f64,
    /// How many redraw steps to follow.
    pub phases: u32,
    /// The phases are reported that fail with at most this chance.
    pub failure: f64,
    /// Where to write one graph's Markov chain, in Storm's DRN format.
    pub export: Option<PathBuf>,
    /// Where to write the adversary's decision process, in the same format.
    pub export_worst: Option<PathBuf>,
}

impl Default for ProbabilityOptions {
    fn default() -> Self {
        Self {
            graph: GraphOptions::default(),
            loss: 1.0 / 12.0,
            phases: 20,
            failure: 0.001,
            export: None,
            export_worst: None,
        }
    }
}

impl Command for ProbabilityOptions {
    type Output = ProbabilityResult;

    fn keys(_: &Lab) -> Keys<Self> {
        let own = field_keys! {
            Self;
            /// The chance that a phase's message is lost [default: the paper's 1/12]
            loss: "Q" = chance,
            /// How many redraw steps to follow [default: 20]
            phases: "T" = phases,
            /// Report the phases needed to fail with at most this chance [default: 0.001]
            failure: "P" = failure,
            /// Write the Markov chain in Storm's DRN format
            export: "FILE" = Some(path),
            /// Write the adversary's decision process in Storm's DRN format
            export_worst: "FILE" = Some(path),
        };
        GraphOptions::keys()
            .within(|options: &mut Self| &mut options.graph)
            .and(own)
    }

    fn execute(&self, lab: &Lab) -> Result<ProbabilityResult> {
        let solutions = match &self.graph.load(lab).map_err(with_our_limit)?[..] {
            [topology] => vec![solve_one(lab, self, topology)?],
            topologies => solve_all(lab, self, topologies)?,
        };
        Ok(ProbabilityResult {
            solutions,
            is_list: self.graph.all.is_some(),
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

fn phases(text: &str) -> Result<u32, String> {
    whole_in(text, 0..=Solver::MAX_PHASES.into())
}

fn chance(text: &str) -> Result<f64, String> {
    let number = |word: &str| word.trim().parse::<f64>().ok();
    let chance = match text.split_once('/') {
        Some((above, below)) => number(above).zip(number(below)).map(|(a, b)| a / b),
        None => number(text),
    };
    chance
        .filter(|chance| (0.0..=1.0).contains(chance))
        .map(f64::abs)
        .ok_or_else(|| "write a probability from 0 to 1, such as 0.1 or 1/12".to_owned())
}

fn failure(text: &str) -> Result<f64, String> {
    chance(text)
        .ok()
        .filter(|&chance| 0.0 < chance && chance < 1.0)
        .ok_or_else(|| "write a probability above 0 and below 1, such as 0.001 or 1e-6".to_owned())
}

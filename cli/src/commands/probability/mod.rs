//! `sinrcolor probability`.

mod text;

use std::path::PathBuf;

use anyhow::{Context, bail};
use serde::Serialize;
use sinrcolor_model::probability::{PAPER_CONTRACTION, ProbabilityError, Risk, Solver};
use sinrcolor_model::{Topology, TopologyError};

use super::check::topology::TopologyArgs;
use crate::exit::Exit;
use crate::progress::Progress;
use crate::{input, output};

/// Exact failure probabilities of Rand4DeltaColoring on a small graph
///
/// Gives the chance of an invalid coloring after each phase, when each directed link loses a
/// phase's message independently. It also gives the worst case, in which each sender's phase fails
/// independently and an adversary picks who misses it. The limit is 7 nodes.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    topology: TopologyArgs,

    /// Every connected graph of 2 to N nodes, up to isomorphism
    #[arg(long, value_name = "N", conflicts_with_all = ["topology", "export", "export_worst"])]
    all: Option<usize>,

    /// The chance that a phase's message is lost, such as 0.1 or the paper's 1/12
    #[arg(long, value_name = "Q", default_value = "1/12", value_parser = parse_chance,
          allow_hyphen_values = true)]
    loss: f64,

    /// How many redraw steps to follow
    #[arg(long, value_name = "T", default_value_t = 20, allow_negative_numbers = true,
          value_parser = clap::value_parser!(u32).range(..=i64::from(Solver::MAX_PHASES)))]
    phases: u32,

    /// Report the phases needed to fail with at most this chance
    #[arg(long, value_name = "P", default_value = "0.001", value_parser = parse_failure,
          allow_hyphen_values = true)]
    failure: f64,

    /// Write the Markov chain in Storm's DRN format
    #[arg(long, value_name = "FILE")]
    export: Option<PathBuf>,

    /// Write the adversary's decision process in Storm's DRN format
    #[arg(long, value_name = "FILE")]
    export_worst: Option<PathBuf>,

    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor probability --topology clique:4 --loss 0.1 --phases 12
  sinrcolor probability --topology 0-1,1-2,1-3 --failure 1e-6 --json
  sinrcolor probability --all 5                  the paper's 5/6 against 30 graphs
  sinrcolor probability --topology cycle:4 --export chain.drn --export-worst worst.drn";

/// All that is known of one graph. Entry t of each list is for the coloring after t redraw steps.
#[derive(Serialize)]
struct Solution {
    topology: String,
    nodes: usize,
    links: usize,
    max_degree: u32,
    palette: u32,
    states: usize,
    loss: f64,
    phases: u32,
    failure: f64,
    invalid: Vec<f64>,
    worst_invalid: Vec<f64>,
    conflict: Vec<Vec<f64>>,
    paper_bound: Vec<f64>,
    expected_phases: Option<f64>,
    phases_needed: Option<u32>,
    worst_phases_needed: Option<u32>,
    contraction: Option<f64>,
    contraction_bound: f64,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    match (args.all, args.topology.load().map_err(with_our_limit)?) {
        (Some(nodes), _) => solve_all(&args, nodes)?,
        (None, Some(topology)) => solve_one(&args, &topology)?,
        (None, None) => bail!("name a graph with --topology, such as path:3, or give --all N"),
    }
    Ok(Exit::Success)
}

/// A graph too large for any model would otherwise be refused with the checker's higher limit.
fn with_our_limit(error: anyhow::Error) -> anyhow::Error {
    match error.downcast_ref() {
        Some(&TopologyError::Size(nodes @ 1..)) => ProbabilityError::TooManyNodes(nodes).into(),
        _ => error,
    }
}

fn solve_one(args: &Args, topology: &Topology) -> anyhow::Result<()> {
    let destination = |path: &Option<PathBuf>| {
        let checked = path
            .as_deref()
            .map(|path| input::destination(path, &[args.topology.file()]));
        checked.transpose()
    };
    let (chain_file, worst_file) = (destination(&args.export)?, destination(&args.export_worst)?);
    input::check_distinct(&[chain_file.as_ref(), worst_file.as_ref()])?;

    let solver = solver_for(args, topology)?;
    if let Some(file) = worst_file {
        let export = solver.export_decision_process()?;
        file.write(|out| write!(out, "{export}"))?;
    }
    if let Some(file) = chain_file {
        file.write(|out| write!(out, "{}", solver.export_chain()))?;
    }
    let progress = Progress::new("phases", Some(args.phases.into()));
    let solution = solve(args, topology, &solver, |phase| progress.set(phase));
    drop(progress);
    if args.json {
        output::print_json(&solution)
    } else {
        output::print_with(|out| text::write_one(out, &solution))
    }
}

fn solve_all(args: &Args, nodes: usize) -> anyhow::Result<()> {
    #[derive(Serialize)]
    struct Solutions {
        results: Vec<Solution>,
    }
    let topologies = Topology::all_connected(nodes).context("--all")?;
    let progress = Progress::new("graphs", Some(topologies.len() as u64));
    let mut results = Vec::new();
    for topology in &topologies {
        results.push(solve(args, topology, &solver_for(args, topology)?, |_| {}));
        progress.set(results.len() as u64);
    }
    drop(progress);
    if args.json {
        output::print_json(&Solutions { results })
    } else {
        output::print_with(|out| text::write_all(out, args, &results))
    }
}

fn solver_for(args: &Args, topology: &Topology) -> anyhow::Result<Solver> {
    Solver::new(topology.graph(), args.loss).with_context(|| format!("cannot solve {topology}"))
}

fn solve(args: &Args, topology: &Topology, solver: &Solver, on_phase: impl Fn(u64)) -> Solution {
    let graph = topology.graph();
    let entries = args.phases as usize + 1;
    let risks: Vec<Risk> = solver.risks().take(entries).collect();
    let worst_invalid: Vec<f64> = (0..=args.phases.into())
        .inspect(|&phase| on_phase(phase))
        .zip(solver.worst_invalid())
        .map(|(_, chance)| chance)
        .collect();
    Solution {
        topology: topology.to_string(),
        nodes: graph.node_count(),
        links: graph.link_count(),
        max_degree: graph.max_degree(),
        palette: solver.palette(),
        states: solver.states(),
        loss: args.loss,
        phases: args.phases,
        failure: args.failure,
        invalid: risks.iter().map(|risk| risk.invalid).collect(),
        conflict: risks.into_iter().map(|risk| risk.conflict).collect(),
        paper_bound: std::iter::successors(Some(1.0), |bound| Some(bound * PAPER_CONTRACTION))
            .take(entries)
            .collect(),
        expected_phases: solver.expected_phases(),
        phases_needed: solver.phases_needed(args.failure),
        worst_phases_needed: (0..)
            .zip(&worst_invalid)
            .find_map(|(phase, &chance)| (chance <= args.failure).then_some(phase)),
        worst_invalid,
        contraction: solver.contraction(args.phases),
        contraction_bound: solver.contraction_bound(),
    }
}

fn parse_chance(text: &str) -> Result<f64, &'static str> {
    let number = |word: &str| word.trim().parse::<f64>().ok();
    let chance = match text.split_once('/') {
        Some((above, below)) => number(above).zip(number(below)).map(|(a, b)| a / b),
        None => number(text),
    };
    chance
        .filter(|chance| (0.0..=1.0).contains(chance))
        .map(f64::abs)
        .ok_or("write a probability from 0 to 1, such as 0.1 or 1/12")
}

fn parse_failure(text: &str) -> Result<f64, &'static str> {
    parse_chance(text)
        .ok()
        .filter(|&chance| 0.0 < chance && chance < 1.0)
        .ok_or("write a probability above 0 and below 1, such as 0.001 or 1e-6")
}

//! The figures of Rand4DeltaColoring's phases, as tables for people.

use std::io::{self, Write};

use sinrcolor_model::probability::{PAPER_CONTRACTION, Solver};

use super::phases::Solution;
use crate::wording::{four_digits, grouped};

pub(super) fn write_one(out: &mut dyn Write, solution: &Solution) -> io::Result<()> {
    writeln!(
        out,
        "Rand4DeltaColoring on {}: Δ = {}, {} colors, {} states, loss {}\n",
        solution.topology,
        solution.max_degree,
        solution.palette,
        solution.states,
        rounded(solution.loss)
    )?;
    write!(out, "phase     invalid  worst case     (5/6)^t")?;
    for node in 0..solution.nodes {
        write!(out, "  conflict {node}")?;
    }
    for (phase, conflict) in solution.conflict.iter().enumerate() {
        write!(out, "\n{phase:5}")?;
        let overall = [
            &solution.invalid[phase],
            &solution.worst_invalid[phase],
            &solution.paper_bound[phase],
        ];
        for chance in overall.into_iter().chain(conflict) {
            write!(out, "{chance:12.3e}")?;
        }
    }
    writeln!(
        out,
        "\n\nExpected phases until valid: {}",
        expected(solution)
    )?;
    writeln!(
        out,
        "Phases to fail with a chance of at most {}: {}, and {} in the worst case",
        rounded(solution.failure),
        needed(solution),
        needed_at_worst(solution),
    )?;
    write_contraction(out, std::slice::from_ref(solution))
}

pub(super) fn write_all(out: &mut dyn Write, all: &[Solution]) -> io::Result<()> {
    let Some(first) = all.first() else {
        return Ok(());
    };
    writeln!(
        out,
        "Rand4DeltaColoring at loss {}: the chance of being invalid after {} phases, and the phases needed for {}\n",
        rounded(first.loss),
        first.phases,
        rounded(first.failure),
    )?;
    writeln!(
        out,
        "   invalid  worst case  expected       needed  worst case  contraction   bound  topology"
    )?;
    let last = first.phases as usize;
    for solution in all {
        let contraction = solution.contraction.map(|factor| format!("{factor:.4}"));
        writeln!(
            out,
            "{:10.3e}{:12.3e}{:>10}{:>13}{:>12}{:>13}{:8.4}  {}",
            solution.invalid[last],
            solution.worst_invalid[last],
            expected(solution),
            needed(solution),
            needed_at_worst(solution),
            contraction.unwrap_or("-".into()),
            solution.contraction_bound,
            solution.topology,
        )?;
    }
    writeln!(out)?;
    write_contraction(out, all)
}

/// The largest contraction of any of the graphs, beside the paper's.
fn write_contraction(out: &mut dyn Write, all: &[Solution]) -> io::Result<()> {
    let largest = |factor: fn(&Solution) -> Option<f64>| {
        let (factor, solution) = (all.iter())
            .filter_map(|solution| Some((factor(solution)?, solution)))
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(match all.len() {
            1 => format!("{factor:.4}"),
            _ => format!("{factor:.4}, on {}", solution.topology),
        })
    };
    writeln!(
        out,
        "Contraction of a conflict's chance in one phase (the paper: 5/6 = {PAPER_CONTRACTION:.4} at a loss of 1/12)"
    )?;
    if let Some(seen) = largest(|solution| solution.contraction) {
        writeln!(out, "  the largest in the chain: {seen}")?;
    }
    if let Some(bound) = largest(|solution| Some(solution.contraction_bound)) {
        writeln!(out, "  a bound for any adversary: {bound}")?;
    }
    Ok(())
}

fn expected(solution: &Solution) -> String {
    solution.expected_phases.map_or("infinite".into(), rounded)
}

fn needed(solution: &Solution) -> String {
    phases_or_over(solution.phases_needed, Solver::MAX_PHASES)
}

fn needed_at_worst(solution: &Solution) -> String {
    phases_or_over(solution.worst_phases_needed, solution.phases)
}

fn phases_or_over(phases: Option<u32>, horizon: u32) -> String {
    phases.map_or_else(|| format!("over {}", grouped(horizon)), grouped)
}

/// Four significant digits at most, except that nothing is rounded to 1.
fn rounded(number: f64) -> String {
    let short = four_digits(number);
    match if short == 1.0 { number } else { short } {
        shown if shown == 0.0 || (1e-4..1e6).contains(&shown) => shown.to_string(),
        shown => format!("{shown:e}"),
    }
}

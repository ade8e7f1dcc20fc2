//! `sinrcolor prove`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::ArgMatches;
use sinrcolor_lab::text::{counted, grouped};
use sinrcolor_lab::{Conclusion, Lab, ProveOptions, ProveResult, Result};
use sinrcolor_model::{Claim, Verdict};

use super::check::text::{in_words, write_story};
use crate::flags::{self, LimitArgs, count};
use crate::output;

/// Prove a protocol's invariants for every network up to a degree, of any size
///
/// Runs the real node code as one node and as one link, among neighbors that may say at any time
/// whatever a node can say. What holds there holds in every network. What fails there is looked
/// for on real graphs: it is violated if one shows it, and otherwise inconclusive.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The protocol
    protocol: String,

    /// The most neighbors that a node has
    #[arg(long, value_name = "D", value_parser = count::<u32>, allow_negative_numbers = true)]
    max_degree: u32,

    /// Write the first counterexample, for `replay` and `explore --from`
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,

    /// The most threads to use; a proof needs one
    #[arg(long, value_name = "N", value_parser = count::<usize>)]
    threads: Option<usize>,

    /// Print one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor prove mis --max-degree 3
  sinrcolor prove color-reduction --max-degree 5 --property palette
  sinrcolor prove mis --max-degree 3 --window 3 --save two-leaders.json

It decides valid-coloring, palette, independent, and a protocol's own invariants of one node or
one link. By default it takes those that the protocol promises, and names the rest.";

/// Once `stop` is set, it prints the verdicts that it has.
pub(crate) fn run(
    lab: &Lab,
    args: Args,
    matches: &ArgMatches,
    stop: Arc<AtomicBool>,
) -> Result<Conclusion> {
    let mut options = flags::read(matches, &ProveOptions::keys(lab))?;
    (options.protocol, options.max_degree) = (args.protocol, args.max_degree);
    (options.save, options.search.stop) = (args.save, Some(stop));
    args.limits.apply(&mut options.search);
    if args.threads > Some(1) {
        output::warn("--threads has no effect: a proof uses one");
    }
    let result = lab.prove(&options)?;
    output::print(args.json, &result, |out| {
        write_verdicts(out, &result)?;
        (result.proof.claims.iter()).try_for_each(|claim| write_run(out, &result, claim))
    })?;
    result.write_files(lab)?;
    Ok(result.conclusion())
}

fn write_verdicts(out: &mut dyn Write, result: &ProveResult) -> io::Result<()> {
    let proof = &result.proof;
    let mut searched = format!("{} of a node", counted(proof.node_states, "state"));
    if proof.link_states > 0 {
        searched += &format!(" and {} of a link", grouped(proof.link_states));
    }
    searched.extend(proof.cut_off.map(|limit| format!(", until {limit}")));
    let mut rows = vec![
        ("assuming", result.assumptions()),
        ("having proved", result.lemmas()),
        ("searched", vec![searched]),
    ];
    let verdicts = proof.claims.iter();
    rows.extend(verdicts.map(|claim| (claim.property.name(), vec![verdict_text(claim)])));
    let undecided = (result.undecided.iter()).map(|(one, cause)| format!("{one}: {cause}"));
    rows.push(("not decided", undecided.collect()));

    writeln!(out, "{}", result.title())?;
    for (mut label, lines) in rows {
        for line in lines {
            writeln!(out, "  {:15} {line}", std::mem::take(&mut label))?;
        }
    }
    Ok(())
}

fn verdict_text(claim: &Claim) -> String {
    let mut text = in_words(&claim.verdict, claim.is_vacuous);
    text.extend(claim.topology.as_ref().map(|graph| format!(" on {graph}")));
    if claim.verdict != Verdict::Holds && claim.proved_degree > 0 {
        text += &format!("; it holds up to degree {}", claim.proved_degree);
    }
    text
}

fn write_run(out: &mut dyn Write, result: &ProveResult, claim: &Claim) -> io::Result<()> {
    let property = claim.property;
    if let Some((graph, story)) = claim.topology.as_ref().zip(result.story(claim)) {
        writeln!(out, "\nA run on {graph} that violates {property}:")?;
        write_story(out, story.lines())?;
        writeln!(
            out,
            "To step through it, use --save FILE and then `explore --from FILE`."
        )?;
    }
    if let Some(hint) = &claim.hint {
        writeln!(
            out,
            "\nAmong arbitrary neighbors {property} fails, but no real graph that was tried shows it.\n\
             In this run a node calls itself 0, and the other end of its link 1:"
        )?;
        write_story(out, hint)?;
    }
    Ok(())
}

//! A proof's verdicts for people.

use std::io::{self, Write};

use sinrcolor_model::{Claim, Verdict};

use super::ProveResult;
use super::text::{in_words, write_story};
use crate::text::{counted, grouped};

pub(super) fn write(out: &mut dyn Write, result: &ProveResult) -> io::Result<()> {
    write_verdicts(out, result)?;
    (result.proof.claims.iter()).try_for_each(|claim| write_run(out, result, claim))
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
            "To step through it, write it to a file with --save, and open that with `explore --from FILE`."
        )?;
    }
    if let Some(hint) = &claim.hint {
        let ids = match result.proof.compares_ids_by_order {
            true => "each node and each message has ids of its own, and only their order counts",
            false => "a node calls itself 0, and the other end of its link 1",
        };
        writeln!(
            out,
            "\nAmong arbitrary neighbors {property} fails, but no real graph that was tried shows it.\n\
             In this run {ids}:"
        )?;
        write_story(out, hint)?;
    }
    Ok(())
}

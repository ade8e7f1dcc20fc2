//! The result of `prove`.

use std::io::{self, Write};

use sinrcolor_formats::Destination;
use sinrcolor_model::{Claim, Counterexample, Proof, Story, Verdict};
use sinrcolor_properties::Property;

use crate::commands::check::saved::Saved;
use crate::commands::check::stored_model::StoredModel;
use crate::commands::check::task::{IDS_ALIKE, declared_by};
use crate::commands::check::verdicts::{self, counterexample_fields, run_text, verdict_fields};
use crate::wording::{Diagnostic, Flag, Record, Value, counted, diagnostic, grouped, list};
use crate::{CommandResult, Conclusion, Lab, Result, Scenario};

/// What [`ProveOptions`](crate::ProveOptions) give.
#[non_exhaustive]
pub struct ProveResult {
    /// The most neighbors that a node has.
    pub max_degree: u32,
    /// The verdicts.
    pub proof: Proof,
    /// The protocol's other properties, each with why a proof cannot decide it.
    pub undecided: Vec<(Property, String)>,
    /// The same, with the options that they name as values.
    pub(crate) reasons: Vec<(Property, Diagnostic)>,
    /// On one link, with the constants for the degree.
    pub(crate) scenario: Scenario,
    pub(crate) violations: Vec<Violation>,
    pub(crate) save: Option<Destination>,
}

pub(crate) struct Violation {
    pub(crate) scenario: Scenario,
    pub(crate) counterexample: Counterexample,
    pub(crate) story: Story,
}

impl ProveResult {
    /// Such as "mis on every network of degree at most 3".
    pub fn title(&self) -> String {
        let algorithm = self.scenario.algorithm;
        let degree = self.max_degree;
        format!("{algorithm} on every network of degree at most {degree}")
    }

    /// What a "holds" rests on, in words.
    pub fn assumptions(&self) -> Vec<String> {
        let mut lines = self.scenario.assumptions();
        lines.push(match self.proof.compares_ids_by_order {
            true => "ids are only compared with each other, as the protocol declares".to_owned(),
            false => IDS_ALIKE.to_owned(),
        });
        let claimed = Vec::from_iter(self.proof.claims.iter().map(|claim| claim.property));
        lines.extend(declared_by(&claimed));
        lines
    }

    /// What was proved of every node along the way, and so assumed of its neighbors.
    pub fn lemmas(&self) -> Vec<String> {
        let Some(messages) = &self.proof.messages else {
            return Vec::new();
        };
        let mut lines = vec![
            format!(
                "a node has only {} to send",
                counted(messages.len(), "message")
            ),
            "with a final color, it sends only those that go with the first that it had".to_owned(),
            "it keeps the contract, and remembers no ids but its own and its neighbors'".to_owned(),
        ];
        let once = self.proof.hears_once_a_slot;
        lines.extend(once.then(|| "it is heard at most once a slot".to_owned()));
        let counts = self.proof.counts_slots;
        lines.extend(counts.then(|| "it has counted as many slots as its neighbors".to_owned()));
        lines
    }

    /// The counterexample of a violated claim, in words.
    pub fn story(&self, claim: &Claim) -> Option<&Story> {
        let is_its = |one: &&Violation| one.counterexample.property == claim.property;
        self.violations.iter().find(is_its).map(|one| &one.story)
    }

    fn record(&self) -> Record<'static> {
        Record::new().with("results", list([self.proof_record()]))
    }

    fn proof_record(&self) -> Record<'static> {
        let proof = &self.proof;
        let mut model = serde_json::json!(StoredModel::of(&self.scenario));
        model.as_object_mut().map(|keys| keys.remove("topology"));
        let claim_fields = |claim: &Claim| {
            verdict_fields(claim.property, &claim.verdict, claim.is_vacuous)
                .with("proved_degree", claim.proved_degree)
                .with("topology", claim.topology.as_ref().map(ToString::to_string))
                .and(counterexample_fields(&claim.verdict, self.story(claim)))
                .with("hint", claim.hint.clone().map(list))
        };
        let undecided = |(property, reason): &(Property, String)| {
            Record::new()
                .with("name", property.name())
                .with("reason", reason.as_str())
        };
        let mut record = Record::new()
            .with("protocol", self.scenario.algorithm.name())
            .with("max_degree", self.max_degree)
            .with("model", model)
            .with("assumptions", list(self.assumptions()))
            .with("lemmas", list(self.lemmas()))
            .with("messages", proof.messages.clone().map(list))
            .with("node_states", proof.node_states)
            .with("link_states", proof.link_states)
            .with("cut_off", proof.cut_off.map(verdicts::cut_off_name))
            .with("properties", list(proof.claims.iter().map(claim_fields)))
            .with("undecided", list(self.undecided.iter().map(undecided)));
        record.paragraph("assuming", self.assumptions());
        record.paragraph("having proved", self.lemmas());
        let mut searched = format!("{} of a node", counted(proof.node_states, "state"));
        if proof.link_states > 0 {
            searched += &format!(" and {} of a link", grouped(proof.link_states));
        }
        searched.extend(proof.cut_off.map(|limit| format!(", until {limit}")));
        record.line("searched", searched);
        for claim in &proof.claims {
            record.line(claim.property.name(), in_words(claim));
        }
        let reasons = (self.reasons.iter()).map(|(one, cause)| diagnostic!("{one}: {cause}"));
        record.paragraph("not decided", reasons);
        let growth = self.scenario.growth(proof.cut_off);
        record.paragraph("growing", growth.clone());
        record.with_some("caveats", growth.map(|line| list([Value::Words(line)])))
    }

    /// Writes the run that violates a claim, or that leaves it open.
    fn write_run(&self, out: &mut dyn Write, claim: &Claim) -> io::Result<()> {
        let property = claim.property;
        if let Some((graph, story)) = claim.topology.as_ref().zip(self.story(claim)) {
            write!(
                out,
                "\nA run on {graph} that violates {property}:\n{}\
                 To step through it, write it to a file with {}, and open that with `explore --from FILE`.\n",
                run_text(story.lines()),
                Flag::named("save")
            )?;
        }
        if let Some(hint) = &claim.hint {
            let ids = match self.proof.compares_ids_by_order {
                true => {
                    "each node and each message has ids of its own, and only their order counts"
                }
                false => "a node calls itself 0, and the other end of its link 1",
            };
            write!(
                out,
                "\nAmong arbitrary neighbors {property} fails, but no real graph that was tried shows it.\n\
                 In this run {ids}:\n{}",
                run_text(hint)
            )?;
        }
        Ok(())
    }
}

fn in_words(claim: &Claim) -> String {
    let mut text = verdicts::in_words(&claim.verdict, claim.is_vacuous);
    text.extend(claim.topology.as_ref().map(|graph| format!(" on {graph}")));
    if claim.verdict != Verdict::Holds && claim.proved_degree > 0 {
        text += &format!("; it holds up to degree {}", claim.proved_degree);
    }
    text
}

serialize_as_record!(ProveResult);

impl CommandResult for ProveResult {
    /// Success if every verdict is "holds".
    fn conclusion(&self) -> Conclusion {
        Conclusion::of(!self.violations.is_empty(), self.proof.holds())
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let lines = verdicts::indented(&self.proof_record());
        write!(out, "{}\n{lines}", self.title())?;
        let mut claims = self.proof.claims.iter();
        claims.try_for_each(|claim| self.write_run(out, claim))
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        let first = (self.violations.first()).map(|one| (&one.scenario, &one.counterexample));
        Saved::write(lab, self.save.as_ref(), first)
    }
}

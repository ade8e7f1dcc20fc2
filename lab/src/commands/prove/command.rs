//! A proof for all networks up to a degree, by the name of a protocol.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use sinrcolor_formats::{Destination, Flag};
use sinrcolor_model::{Claim, Counterexample, CutOff, Options, Proof, Story, Verdict};
use sinrcolor_properties::Property;

use super::options::{Question, protocol_key, save_key};
use super::saved::Saved;
use super::search_keys::limit_keys;
use super::task::{IDS_ALIKE, declared_by};
use super::{Scenario, proof_text, search, warnings};
use crate::error::Context;
use crate::keys::count;
use crate::text::counted;
use crate::{Command, CommandResult, Conclusion, Key, Keys, Lab, Result, destination, memory};

/// The options for proving a protocol's invariants for every network up to a degree.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProveOptions {
    /// The protocol's name.
    pub protocol: String,
    /// The most neighbors that a node has.
    pub max_degree: u32,
    /// When to give up.
    pub search: Options,
    /// Where the first counterexample is to be written.
    pub save: Option<PathBuf>,
    threads: usize,
    question: Question,
}

impl Command for ProveOptions {
    type Output = ProveResult;

    fn keys(lab: &Lab) -> Keys<Self> {
        let own = Keys(vec![
            protocol_key(lab, |options: &mut Self, name| options.protocol = name).required(),
            Key::new(
                "max_degree",
                "D",
                "The most neighbors that a node has",
                |options: &mut Self, text| count(text).map(|degree| options.max_degree = degree),
            )
            .required(),
            save_key(|options: &mut Self, path| options.save = Some(path)),
            Key::new(
                "threads",
                "N",
                "The most threads to use; a proof needs one",
                |options: &mut Self, text| count(text).map(|threads| options.threads = threads),
            ),
        ]);
        let model = Question::keys(lab, Keys(Vec::new()));
        own.and(model.within(|options: &mut Self| &mut options.question))
            .and(limit_keys().within(|options: &mut Self| &mut options.search))
    }

    fn execute(&self, lab: &Lab) -> Result<ProveResult> {
        if self.threads > 1 {
            let threads = Flag::named("threads");
            lab.warn(format_args!("{threads} has no effect: a proof uses one"));
        }
        lab.prove(self)
    }
}

/// What [`ProveOptions`] give.
#[non_exhaustive]
pub struct ProveResult {
    /// The most neighbors that a node has.
    pub max_degree: u32,
    /// The verdicts.
    pub proof: Proof,
    /// The protocol's other properties, each with why a proof cannot decide it.
    pub undecided: Vec<(Property, String)>,
    /// On one link, with the constants for the degree.
    pub(super) scenario: Scenario,
    violations: Vec<Violation>,
    save: Option<Destination>,
}

struct Violation {
    scenario: Scenario,
    counterexample: Counterexample,
    story: Story,
}

impl Lab {
    fn prove(&self, options: &ProveOptions) -> Result<ProveResult> {
        let (started, max_degree) = (Instant::now(), options.max_degree);
        let entry = self.registry.find(&options.protocol)?;
        let mut model = options.question.model()?;
        model.max_degree = Some(max_degree);
        let scenario = Scenario::asked_for(entry, "clique:2".parse()?, &model)?;
        let (properties, undecided) = chosen_properties(&scenario, &options.question.properties)?;
        for warning in warnings::of_model(&options.question, &scenario, &properties) {
            self.warn(warning);
        }
        let save = (options.save.as_deref()).map(|path| destination(path, &[]));
        let save = save.transpose()?;

        let mut limits = options.search.clone();
        limits.max_bytes = limits.max_bytes.min(memory::for_searches(1)?.1);
        limits.stop.get_or_insert_with(|| self.stop.clone());
        let progress = self.progress("states", None);
        limits.progress = Some(Arc::new(move |states| progress.set(states)));
        let proof = scenario.model.prove(max_degree, &properties, &limits);
        let proof = proof.with_context(|| scenario.algorithm)?;
        limits.progress = None;
        if proof.cut_off == Some(CutOff::Memory) && limits.max_bytes < options.search.max_bytes {
            search::warn_of_memory(self, limits.max_bytes);
        }
        let seconds = started.elapsed().as_secs_f64();
        self.note(format_args!("searched for {seconds:.2} s"));

        let mut violations = Vec::new();
        for claim in &proof.claims {
            if let (Verdict::Violated(found), Some(graph)) = (&claim.verdict, &claim.topology) {
                let scenario = Scenario::new(entry, graph.clone(), &model)?;
                violations.push(Violation {
                    story: scenario.model.story(found)?,
                    counterexample: found.clone(),
                    scenario,
                });
            }
        }
        Ok(ProveResult {
            max_degree,
            proof,
            undecided,
            scenario,
            violations,
            save,
        })
    }
}

type Undecided = Vec<(Property, String)>;

/// Those with the given `names`. With none, all of the protocol's that a proof can decide, and the rest.
fn chosen_properties(scenario: &Scenario, names: &[String]) -> Result<(Vec<Property>, Undecided)> {
    if !names.is_empty() {
        return Ok((scenario.properties(names)?, Vec::new()));
    }
    let algorithm = scenario.algorithm;
    let mut all = algorithm.properties().to_vec();
    all.extend((algorithm.checked().iter()).filter(|one| !algorithm.properties().contains(one)));
    let (mut chosen, mut undecided) = (Vec::new(), Vec::new());
    for property in all {
        let beyond_proofs = Proof::why_undecidable(property).map(str::to_owned);
        match beyond_proofs.or_else(|| scenario.why_vacuous(property)) {
            Some(cause) => undecided.push((property, cause)),
            None => chosen.push(property),
        }
    }
    let causes = (undecided.iter()).map(|(property, cause)| format!("\n  {property}: {cause}"));
    ensure!(
        !chosen.is_empty(),
        Options,
        "{algorithm} has no property that a proof can decide{}",
        String::from_iter(causes)
    );
    Ok((chosen, undecided))
}

impl ProveResult {
    /// Such as "mis on every network of degree at most 3".
    pub fn title(&self) -> String {
        let (algorithm, degree) = (self.scenario.algorithm, self.max_degree);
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
}

impl CommandResult for ProveResult {
    /// Success if every verdict is "holds".
    fn conclusion(&self) -> Conclusion {
        Conclusion::of(!self.violations.is_empty(), self.proof.holds())
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        proof_text::write(out, self)
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        let first = (self.violations.first()).map(|one| (&one.scenario, &one.counterexample));
        Saved::write(lab, self.save.as_ref(), first)
    }
}

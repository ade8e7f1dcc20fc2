//! A proof for all networks up to a degree, by the name of a protocol.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use sinrcolor_model::{CutOff, ErasedProver, Options, Proof, Verdict};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{Protocol, Symmetry};

use super::result::Violation;
use crate::commands::check::question::{Question, protocol_key};
use crate::commands::check::{search, warnings};
use crate::options::{count, field_keys, limit_keys};
use crate::system::{memory, output};
use crate::wording::{Diagnostic, diagnostic, no_effect};
use crate::{Command, Context, Keys, Lab, ProveResult, Result, Scenario};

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
        let protocol = protocol_key(lab, |options: &mut Self, name| options.protocol = name);
        let own = field_keys! {
            Self;
            /// The most neighbors that a node has
            max_degree: "D" = count,
            /// Write the first counterexample, for `replay` and `explore`
            save: "FILE" = Some(path),
            /// The most threads to use; a proof needs one
            threads: "N" = count,
        };
        let mut own = Keys(vec![protocol]).and(own);
        own.named("protocol").is_required = true;
        own.named("max_degree").is_required = true;
        let model = Question::keys(lab, Keys(Vec::new()));
        own.and(model.within(|options: &mut Self| &mut options.question))
            .and(limit_keys().within(|options: &mut Self| &mut options.search))
    }

    fn execute(&self, lab: &Lab) -> Result<ProveResult> {
        if self.threads > 1 {
            lab.warn(no_effect("threads", "a proof uses one"));
        }
        let started = Instant::now();
        let max_degree = self.max_degree;
        let entry = lab.registry.find(&self.protocol)?;
        let mut model = self.question.model()?;
        model.max_degree = Some(max_degree);
        let scenario = Scenario::asked_for(entry, "clique:2".parse()?, &model)?;
        ensure!(
            entry.algorithm.foreign().is_none()
                || scenario.model.protocol.symmetry() != Symmetry::none(),
            Options,
            "a proof needs a protocol that only compares ids with each other. If {} does, give it \
             `ids = \"equality\"`, or `ids = \"order\"` if it also asks which is lower",
            entry.algorithm
        );
        let (properties, reasons) = chosen_properties(&scenario, &self.question.properties)?;
        let warnings = warnings::of_model(&self.question, &scenario, &properties);
        warnings::tell(lab, warnings);
        let save = output(&self.save, &[])?;

        let mut limits = self.search.clone();
        let (_, system_limit) = memory::for_searches(1, &mut limits.max_bytes)?;
        limits.stop.get_or_insert_with(|| lab.stop.clone());
        scenario.watch_growth(&mut limits);
        let progress = lab.progress("states", None);
        limits.progress = Some(Arc::new(move |states| progress.set(states)));
        let prover = ErasedProver {
            protocol: scenario.model.protocol.clone(),
            max_degree,
            assumptions: scenario.assumptions,
        };
        let proof = prover.prove(&properties, &limits);
        let proof = proof.with_context(|| scenario.algorithm)?;
        limits.progress = None;
        let ran_out = proof.cut_off == Some(CutOff::Memory);
        search::note_the_end(lab, started, system_limit.filter(|_| ran_out));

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
        let in_words = |(property, reason): &(_, Diagnostic)| (*property, reason.to_string());
        Ok(ProveResult {
            max_degree,
            proof,
            undecided: reasons.iter().map(in_words).collect(),
            reasons,
            scenario,
            violations,
            save,
        })
    }
}

type Undecided = Vec<(Property, Diagnostic)>;

/// Those with the given `names`. With none, all of the protocol's that a proof can decide, and the rest.
fn chosen_properties(scenario: &Scenario, names: &[String]) -> Result<(Vec<Property>, Undecided)> {
    if !names.is_empty() {
        return Ok((scenario.properties(names)?, Vec::new()));
    }
    let algorithm = scenario.algorithm;
    let mut all = algorithm.properties().to_vec();
    all.extend((algorithm.checked().iter()).filter(|one| !algorithm.properties().contains(one)));
    let mut chosen = Vec::new();
    let mut undecided = Vec::new();
    for property in all {
        let beyond_proofs = Proof::why_undecidable(property).map(Diagnostic::from);
        match beyond_proofs.or_else(|| scenario.why_vacuous(property)) {
            Some(cause) => undecided.push((property, cause)),
            None => chosen.push(property),
        }
    }
    let causes = (undecided.iter()).map(|(property, cause)| diagnostic!("\n  {property}: {cause}"));
    ensure!(
        !chosen.is_empty(),
        Options,
        "{algorithm} has no property that a proof can decide{}",
        Diagnostic::join(causes, "")
    );
    Ok((chosen, undecided))
}

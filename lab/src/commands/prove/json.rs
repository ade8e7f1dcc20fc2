//! A proof's verdicts for scripts.

use serde::Serialize;
use serde::ser::Error;
use serde_json::Value;
use sinrcolor_model::{Claim, Verdict};

use super::ProveResult;
use super::json::cut_off_name;
use super::stored_model::StoredModel;

#[derive(Serialize)]
struct Document<'a> {
    results: [ProofResult<'a>; 1],
}

#[derive(Serialize)]
struct ProofResult<'a> {
    protocol: &'static str,
    max_degree: u32,
    model: Value,
    assumptions: Vec<String>,
    lemmas: Vec<String>,
    messages: Option<&'a [String]>,
    node_states: u64,
    link_states: u64,
    cut_off: Option<&'static str>,
    properties: Vec<PropertyResult<'a>>,
    undecided: Vec<Undecided<'a>>,
}

#[derive(Serialize)]
struct PropertyResult<'a> {
    name: &'static str,
    verdict: &'static str,
    vacuous: bool,
    proved_degree: u32,
    topology: Option<String>,
    steps: Option<usize>,
    nodes: Option<Vec<String>>,
    story: Option<&'a [String]>,
    hint: Option<&'a [String]>,
}

#[derive(Serialize)]
struct Undecided<'a> {
    name: &'static str,
    reason: &'a str,
}

impl Serialize for ProveResult {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let proof = &self.proof;
        let mut model =
            serde_json::to_value(StoredModel::of(&self.scenario)).map_err(Error::custom)?;
        if let Value::Object(keys) = &mut model {
            keys.remove("topology");
        }
        let undecided = self.undecided.iter().map(|(property, reason)| Undecided {
            name: property.name(),
            reason,
        });
        let result = ProofResult {
            protocol: self.scenario.algorithm.name(),
            max_degree: self.max_degree,
            model,
            assumptions: self.assumptions(),
            lemmas: self.lemmas(),
            messages: proof.messages.as_deref(),
            node_states: proof.node_states,
            link_states: proof.link_states,
            cut_off: proof.cut_off.map(cut_off_name),
            properties: (proof
                .claims
                .iter()
                .map(|claim| property_result(self, claim)))
            .collect(),
            undecided: undecided.collect(),
        };
        Document { results: [result] }.serialize(out)
    }
}

fn property_result<'a>(result: &'a ProveResult, claim: &'a Claim) -> PropertyResult<'a> {
    let found = match &claim.verdict {
        Verdict::Violated(found) => Some(found),
        _ => None,
    };
    PropertyResult {
        name: claim.property.name(),
        verdict: claim.verdict.name(),
        vacuous: claim.is_vacuous,
        proved_degree: claim.proved_degree,
        topology: claim.topology.as_ref().map(ToString::to_string),
        steps: found.map(|found| found.run.steps.len()),
        nodes: found.map(|found| found.nodes.iter().map(ToString::to_string).collect()),
        story: result.story(claim).map(|story| story.lines()),
        hint: claim.hint.as_deref(),
    }
}

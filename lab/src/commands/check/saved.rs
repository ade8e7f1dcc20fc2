//! A counterexample as a file. It holds events, so it does not depend on how the search numbers
//! its states.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use sinrcolor_formats::{Destination, row_number};
use sinrcolor_model::{Counterexample, Run, Step};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, Input, InputKind, NodeId, NodeInputs, Rate, Start};

use super::stored_model::{StoredModel, as_text};
use crate::{Context, Lab, Result, Scenario};

const FORMAT: u64 = 1;
const KIND: &str = "counterexample";
/// Far more than any search finds, and little enough to read without thought.
const LARGEST_FILE: u64 = 16 << 20;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Saved {
    format: u64,
    kind: String,
    model: StoredModel,
    property: String,
    nodes: Vec<SavedNode>,
    steps: Vec<SavedStep>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedNode {
    input_color: Option<u32>,
    elected: bool,
    clock_rank: u8,
    /// As the node gets them: each a number, or the row of a node in Python.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    inputs: BTreeMap<String, Value>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SavedStep {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sends: Vec<Sent>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    receptions: Vec<Received>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    busy: Vec<Id>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    crashes: Vec<Id>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    wakes: Vec<Id>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    picks: Vec<Picked>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    link_changes: Vec<[Id; 2]>,
}

/// Ids are strings, as in all our JSON.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Id(#[serde(with = "as_text")] u32);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Sent {
    from: Id,
    #[serde(with = "RateName")]
    rate: Rate,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Rate", rename_all = "lowercase")]
enum RateName {
    Slow,
    Fast,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Received {
    node: Id,
    from: Id,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Picked {
    node: Id,
    index: u32,
}

impl Saved {
    /// Writes the counterexample, if there is one and a file was asked for.
    pub(crate) fn write(
        lab: &Lab,
        file: Option<&Destination>,
        found: Option<(&Scenario, &Counterexample)>,
    ) -> Result<()> {
        let Some(file) = file else {
            return Ok(());
        };
        let path = file.path().display();
        let Some((scenario, found)) = found else {
            lab.note(format_args!("no counterexample, so {path} was not written"));
            return Ok(());
        };
        let json = Self::new(scenario, found).to_json()?;
        file.write(|out| out.write_all(json.as_bytes()))?;
        let property = found.property;
        lab.note(format_args!("saved the violation of {property} to {path}"));
        Ok(())
    }

    fn new(scenario: &Scenario, found: &Counterexample) -> Self {
        let node = |(start, &clock_rank): (&Start, &u8)| SavedNode {
            input_color: start.input_color.map(|color| color.0),
            elected: start.elected,
            clock_rank,
            inputs: start
                .inputs
                .iter()
                .map(|(input, value)| (input.name.to_owned(), stored(input, value)))
                .collect(),
        };
        let run = &found.run;
        Self {
            format: FORMAT,
            kind: KIND.to_owned(),
            model: StoredModel::of(scenario),
            property: found.property.to_string(),
            nodes: run.starts.iter().zip(&run.clock_ranks).map(node).collect(),
            steps: run.steps.iter().map(SavedStep::of).collect(),
        }
    }

    pub(crate) fn read(lab: &Lab, path: &Path) -> Result<(Scenario, Property, Run)> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes))
            .with_context(|| format!("cannot read {}", path.display()))?;
        let path = path.display();
        let saved =
            Self::parse(&bytes).with_context(|| format!("{path} is not a saved counterexample"))?;
        let scenario = saved.model.scenario(lab);
        let scenario = scenario.with_context(|| format!("{path}, in \"model\""))?;
        let property = scenario.property(&saved.property).with_context(|| &path)?;
        let run = saved
            .run(scenario.algorithm.inputs())
            .with_context(|| format!("{path}, in \"nodes\""))?;
        Ok((with_inputs_of(scenario, &run)?, property, run))
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        ensure!(
            bytes.len() as u64 <= LARGEST_FILE,
            Input,
            "it is larger than {} MiB",
            LARGEST_FILE >> 20
        );
        // An editor may have added a byte order mark, or saved the file as UTF-16.
        let (text, _, is_damaged) = encoding_rs::UTF_8.decode(bytes);
        ensure!(!is_damaged, Input, "it is not text");
        let head: Value = serde_json::from_str(&text)?;
        ensure!(
            head["kind"] == KIND,
            Input,
            "it has no \"kind\": \"{KIND}\""
        );
        if let Some(format) = head["format"].as_u64().filter(|&format| format != FORMAT) {
            bail!(
                Input,
                "it has format {format}, and this version reads format {FORMAT}"
            );
        }
        Ok(serde_json::from_str(&text)?)
    }

    /// One step to a line.
    fn to_json(&self) -> serde_json::Result<String> {
        let one_line = serde_json::to_string(self)?;
        let head = &one_line[..one_line.rfind("\"steps\":").unwrap_or(0)];
        let steps = self.steps.iter().map(serde_json::to_string);
        let steps = steps.collect::<Result<Vec<_>, _>>()?.join(",\n");
        Ok(format!("{head}\n\"steps\":[\n{steps}\n]}}\n"))
    }

    fn run(&self, declared: &'static [Input]) -> Result<Run> {
        for (id, node) in self.nodes.iter().enumerate() {
            let has = |input: &Input| node.input(input).is_some();
            ensure!(
                declared.iter().all(has) && node.inputs.len() == declared.len(),
                Input,
                "the inputs of node {id} are not those that the protocol declares"
            );
        }
        let start = |(id, node): (u32, &SavedNode)| {
            let mut start = Start::new(NodeId(id));
            start.input_color = node.input_color.map(Color);
            start.elected = node.elected;
            start.inputs = NodeInputs::new(declared, |input| node.input(input).unwrap_or(0));
            start
        };
        let mut run = Run::new(
            (0..).zip(&self.nodes).map(start).collect(),
            self.nodes.iter().map(|node| node.clock_rank).collect(),
        );
        run.steps = self.steps.iter().map(SavedStep::step).collect();
        Ok(run)
    }
}

/// The number of a row holds only within one process, so a file has its text.
fn stored(input: &Input, value: i32) -> Value {
    match input.kind {
        InputKind::Row(text) => text(value).into(),
        _ => value.into(),
    }
}

impl SavedNode {
    fn input(&self, input: &Input) -> Option<i32> {
        let stored = self.inputs.get(input.name)?;
        if let InputKind::Row(_) = input.kind {
            let text = stored.as_str()?;
            let is_a_row = serde_json::from_str(text).is_ok_and(|row: Value| row.is_object());
            return is_a_row.then(|| row_number(text));
        }
        let value = i32::try_from(stored.as_i64()?).ok()?;
        input.kind.has(value).then_some(value)
    }
}

/// `scenario` with the inputs that the nodes have in `run`, which may have come from a file.
fn with_inputs_of(scenario: Scenario, run: &Run) -> Result<Scenario> {
    let declared = scenario.algorithm.inputs();
    let mut topology = scenario.topology.clone();
    // A run of other nodes is refused when it is followed.
    if declared.is_empty() || run.starts.len() != topology.graph().node_count() {
        return Ok(scenario);
    }
    for input in declared {
        let values = run.starts.iter().map(|start| start.input(input));
        topology = topology.with_input(input.name, values.collect());
    }
    scenario.on(topology)
}

impl SavedStep {
    fn of(step: &Step) -> Self {
        let id = |node: NodeId| Id(node.0);
        let sent = |&(from, rate)| Sent {
            from: id(from),
            rate,
        };
        let received = |&(node, from)| Received {
            node: id(node),
            from: id(from),
        };
        let picked = |&(node, index)| Picked {
            node: id(node),
            index,
        };
        Self {
            sends: step.sends.iter().map(sent).collect(),
            receptions: step.receptions.iter().map(received).collect(),
            busy: step.busy.iter().copied().map(id).collect(),
            crashes: step.crashes.iter().copied().map(id).collect(),
            wakes: step.wakes.iter().copied().map(id).collect(),
            picks: step.picks.iter().map(picked).collect(),
            link_changes: (step.link_changes.iter().map(|&(a, b)| [id(a), id(b)])).collect(),
        }
    }

    fn step(&self) -> Step {
        let node = |id: Id| NodeId(id.0);
        let sent = |sent: &Sent| (node(sent.from), sent.rate);
        let received = |received: &Received| (node(received.node), node(received.from));
        let picked = |picked: &Picked| (node(picked.node), picked.index);
        let mut step = Step::default();
        step.sends = self.sends.iter().map(sent).collect();
        step.receptions = self.receptions.iter().map(received).collect();
        step.busy = self.busy.iter().copied().map(node).collect();
        step.crashes = self.crashes.iter().copied().map(node).collect();
        step.wakes = self.wakes.iter().copied().map(node).collect();
        step.picks = self.picks.iter().map(picked).collect();
        step.link_changes = (self.link_changes.iter().map(|&[a, b]| (node(a), node(b)))).collect();
        step
    }
}

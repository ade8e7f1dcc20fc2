//! A saved counterexample, run through the simulator's driver.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use sinrcolor_model::{CutOff, Options};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{NodeId, Slots};

use crate::options::field_keys;
use crate::protocols::{BREACH, driver};
use crate::system::memory;
use crate::wording::counted;
use crate::{Command, CommandResult, Conclusion, Keys, Lab, Result};

/// The options for [`Lab::replay`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReplayOptions {
    /// The saved counterexample.
    pub file: PathBuf,
}

impl Command for ReplayOptions {
    type Output = ReplayResult;

    fn keys(_: &Lab) -> Keys<Self> {
        let mut keys = field_keys! {
            Self;
            /// A counterexample from `check --save`
            file: "FILE" = path,
        };
        keys.named("file").is_positional = true;
        keys.named("file").is_required = true;
        keys
    }

    fn execute(&self, lab: &Lab) -> Result<ReplayResult> {
        lab.replay(&self.file)
    }
}

/// The result of [`Lab::replay`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReplayResult {
    /// The protocol's name.
    pub protocol: &'static str,
    /// The graph.
    pub topology: String,
    /// The name of the property that the run violated when it was saved.
    pub property: &'static str,
    /// The length of the run.
    pub steps: usize,
    /// The node states on which the simulator and the model agree, which is all of them.
    pub states_compared: u64,
    /// Whether the deployment's radio decided who hears, where otherwise the file does. Under fading
    /// the file stands in for the fades.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub has_radio: bool,
    /// Whether the run still ends in the violation.
    pub recurs: bool,
    /// When the simulator saw it. No single run shows that a goal is out of reach.
    pub slot: Option<Slots>,
    /// The nodes at fault.
    pub nodes: Vec<String>,
    /// The run in words, if the violation recurs.
    pub story: Vec<String>,
    /// The limit that left open whether a goal is out of reach.
    #[serde(skip)]
    pub cut_off: Option<CutOff>,
}

impl Lab {
    /// Feeds a saved run's events to the simulator, and compares each node's state after each step
    /// with the model's.
    pub fn replay(&self, path: &Path) -> Result<ReplayResult> {
        let mut search = Options::default();
        memory::for_searches(1, &mut search.max_bytes)?;
        let (checked, run) = self.open_counterexample(path, &search)?;
        let scenario = &checked.scenario;
        let (property, _) = checked.report.verdicts[0];
        let story = checked.stories.first();
        // The simulator relies on the contract, so it cannot follow a run that breaks it.
        let is_simulated = property != Property::Contract;
        let replayed = match is_simulated {
            true => driver::replay(&scenario.model, &run, property)?,
            false => driver::Replayed::default(),
        };
        let seen = replayed
            .violation
            .filter(|_| story.is_some() && !property.is_goal());
        ensure!(
            story.is_none() || seen.is_some() || property.is_goal() || !is_simulated,
            Definition,
            "the model sees a violation of {property} that the simulator does not; {BREACH}"
        );
        let found = checked.report.counterexamples().next();
        let nodes = seen.as_ref().map(|seen| &seen.nodes);
        let nodes = nodes.or(found.map(|found| &found.nodes));
        Ok(ReplayResult {
            protocol: scenario.algorithm.name(),
            topology: scenario.topology.to_string(),
            property: property.name(),
            steps: run.steps.len(),
            states_compared: replayed.states_compared,
            has_radio: scenario.topology.network().is_some(),
            recurs: story.is_some(),
            slot: seen.as_ref().map(|seen| seen.slot),
            nodes: nodes.into_iter().flatten().map(NodeId::to_string).collect(),
            story: story.map_or(Vec::new(), |story| story.lines().to_vec()),
            cut_off: checked.report.cut_off,
        })
    }
}

impl ReplayResult {
    /// Failure if the violation recurs.
    pub fn conclusion(&self) -> Conclusion {
        Conclusion::of(self.recurs, self.cut_off.is_none())
    }
}

impl CommandResult for ReplayResult {
    fn conclusion(&self) -> Conclusion {
        Self::conclusion(self)
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let property = self.property;
        let steps = counted(self.steps, "step");
        writeln!(out, "{} on {}, {steps}", self.protocol, self.topology)?;
        (self.story.iter()).try_for_each(|line| writeln!(out, "  {line}"))?;
        if property == Property::Contract.name() {
            let verb = if self.recurs {
                "recurs"
            } else {
                "does not recur"
            };
            return writeln!(out, "The breach of the contract {verb} in the model.");
        }
        if self.has_radio {
            writeln!(out, "The deployment's radio decided who hears.")?;
        }
        let compared = counted(self.states_compared, "node state");
        writeln!(out, "The simulator and the model agree on all {compared}.")?;
        match (self.slot, self.recurs, self.cut_off) {
            (Some(slot), ..) => writeln!(out, "The violation of {property} recurs in slot {slot}."),
            (_, true, _) => writeln!(
                out,
                "The violation of {property} recurs: no run from there reaches the goal."
            ),
            (.., Some(limit)) => writeln!(
                out,
                "Whether the goal is out of reach is inconclusive: {limit}."
            ),
            _ => writeln!(out, "The run does not end in a violation of {property}."),
        }
    }
}

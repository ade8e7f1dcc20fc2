//! A model with its verdicts.

use std::net::TcpListener;

use sinrcolor_model::{Channel, Counterexample, Explorer, Options, Report, Story, Verdict};
use sinrcolor_properties::Property;

use super::task::{Expected, Outcome, Source, Task, VACUOUS};
use crate::wording::{Diagnostic, Flag, diagnostic};
use crate::{Lab, Result, Scenario};

/// A model with its verdicts.
#[derive(Clone)]
#[non_exhaustive]
pub struct Checked {
    /// The model. Of several numberings of a graph, it has that of the first counterexample.
    pub scenario: Scenario,
    /// The verdicts.
    pub report: Report,
    /// One for each counterexample.
    pub stories: Vec<Story>,
    /// The arguments of a command that gives this model again, less the properties.
    pub arguments: String,
    /// How many numberings of the graph were searched. The report adds them up.
    pub numberings: u64,
    violated_on: Vec<(Property, Scenario)>,
    declarations: Vec<String>,
    pub(crate) source: Source,
    expected: Option<Expected>,
    program: String,
}

impl Checked {
    /// A limit on states with which the page of a model too large to exhaust still opens soon.
    pub const STATES_BEFORE_EXPLORING: u64 = 2_000_000;

    pub(crate) fn new(lab: &Lab, task: Task, outcome: Outcome, search: &Options) -> Result<Self> {
        let mut checked = Self {
            declarations: task.declarations(search),
            scenario: task.scenario,
            report: outcome.report,
            stories: Vec::new(),
            arguments: String::new(),
            numberings: outcome.numberings,
            violated_on: outcome.violated_on,
            source: task.source,
            expected: task.expected,
            program: lab.program.clone(),
        };
        let story = |found: &Counterexample| checked.scenario_of(found.property).model.story(found);
        let stories = checked.report.counterexamples().map(story);
        checked.stories = stories.collect::<Result<_, _>>()?;
        if let Some(first) = checked.report.counterexamples().next() {
            checked.scenario = checked.scenario_of(first.property).clone();
        }
        checked.arguments = checked.source.arguments(&checked.scenario).to_string();
        Ok(checked)
    }

    /// The model under the numbering that the counterexample of `property` has, if there is one.
    pub fn scenario_of(&self, property: Property) -> &Scenario {
        let violated = self.violated_on.iter().find(|known| known.0 == property);
        violated.map_or(&self.scenario, |known| &known.1)
    }

    /// What the verdicts rest on, in words: the model's assumptions, and the declared symmetries
    /// that the search has used.
    pub fn assumptions(&self) -> Vec<String> {
        [self.scenario.assumptions(), self.declarations.clone()].concat()
    }

    /// What may have kept the search from ending, and what a violation on the SINR channel does not say.
    pub(crate) fn caveats(&self) -> Vec<Diagnostic> {
        let mut lines = Vec::from_iter(self.scenario.growth(self.report.cut_off));
        if self.scenario.assumptions.channel != Channel::Sinr || self.stories.is_empty() {
            return lines;
        }
        let network = self.scenario.topology.network();
        if network.is_none() {
            lines.push(diagnostic!(
                "On a bare graph each collision may end in any way, so a violation may fit no geometry. Give a deployment as {} to decide that.",
                Flag::named("topology")
            ));
        }
        let has_fading = network.is_some_and(|network| network.radio().fading().is_some());
        if has_fading || self.stories.iter().any(Story::has_a_random_sender) {
            lines.push(diagnostic!(
                "On this channel bad luck may last for ever, so a protocol that relies on chance is violated. `probability {}` gives how likely that is, for a deployment and constants of your choice.",
                self.scenario.algorithm
            ));
        }
        lines
    }

    /// Whether every verdict is "holds", or in the standard suite, the expected one.
    pub(crate) fn is_as_expected(&self) -> bool {
        self.surprises().next().is_none()
    }

    /// What the standard suite expects of `property`: `holds`, `holds vacuously` or `violated`.
    pub(crate) fn expected(&self, property: Property) -> Option<&'static str> {
        Some(self.expected.as_ref()?.of(property))
    }

    /// The verdicts that are not as expected.
    pub(crate) fn surprises(&self) -> impl Iterator<Item = &(Property, Verdict)> {
        let verdicts = self.report.verdicts.iter();
        verdicts.filter(|(property, verdict)| match self.expected(*property) {
            None => *verdict != Verdict::Holds,
            Some(expected) if self.report.vacuous.contains(property) => expected != VACUOUS,
            Some(expected) => expected != verdict.name(),
        })
    }

    /// The command that opens the explorer on the violation of `property`. Only the shell has it.
    pub(crate) fn explore_command(&self, property: Property) -> String {
        let arguments = self.source.arguments(self.scenario_of(property));
        let property = Flag::suggest("property", property);
        let algorithm = self.scenario.algorithm;
        // The shell can name only a class that is in a file.
        if algorithm.foreign().is_some() && !algorithm.name().contains(':') {
            return "sinrcolor.explore, with the same arguments".to_owned();
        }
        let command = format!("{} explore {arguments} {property}", self.program);
        match self.report.states {
            ..=Self::STATES_BEFORE_EXPLORING => command,
            states => format!("{command} {}", Flag::suggest("max_states", states)),
        }
    }

    /// Starts Stateright's explorer on `listener`, at the first counterexample.
    pub fn explore(&self, listener: TcpListener) -> Result<Explorer> {
        let scenario = &self.scenario;
        let mut report = self.report.clone();
        // A counterexample under another numbering is no run of this model.
        let is_of_this_graph = |property| self.scenario_of(property).topology == scenario.topology;
        report.verdicts.retain(|known| is_of_this_graph(known.0));
        let title = scenario.title();
        let explorer = scenario.model.explore(&title, &report, listener)?;
        let is_saved_run = matches!(self.source, Source::Saved(_));
        Ok(explorer.described(self.assumptions(), is_saved_run))
    }
}

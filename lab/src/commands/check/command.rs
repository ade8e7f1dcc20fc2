//! Model checking and proofs, by the name of a protocol.

#[path = "../../protocols/any_model.rs"]
mod any_model;
#[path = "../../options/graph.rs"]
mod graph;
#[path = "json.rs"]
mod json;
#[path = "options.rs"]
mod options;
#[path = "../prove/command.rs"]
mod proof;
#[path = "../prove/json.rs"]
mod proof_json;
#[path = "../prove/result.rs"]
mod proof_text;
#[path = "saved.rs"]
mod saved;
#[path = "scenario.rs"]
mod scenario;
#[path = "search.rs"]
mod search;
#[path = "../../options/search.rs"]
mod search_keys;
#[path = "../../protocols/sending.rs"]
mod sending;
#[path = "stored_model.rs"]
mod stored_model;
#[path = "suite.rs"]
mod suite;
#[path = "task.rs"]
mod task;
#[path = "text.rs"]
mod text;
#[path = "warnings.rs"]
mod warnings;

use std::io::{self, Write};
use std::net::TcpListener;
use std::path::Path;
use std::time::Instant;

use sinrcolor_formats::{Destination, Flag};
use sinrcolor_model::{Counterexample, Explorer, Options, Report, Run, Story, Verdict};
use sinrcolor_properties::Property;

pub(crate) use self::any_model::Checkable;
pub use self::graph::GraphOptions;
pub use self::options::CheckOptions;
pub use self::proof::{ProveOptions, ProveResult};
use self::saved::Saved;
pub use self::scenario::Scenario;
pub(crate) use self::stored_model::is_reserved;
use self::suite::Expected;
use self::task::{Outcome, Source, Task};
use crate::error::Context;
use crate::{CommandResult, Conclusion, Lab, Result, destination};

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
    source: Source,
    expected: Option<Expected>,
    program: String,
}

/// What [`CheckOptions`] give.
#[non_exhaustive]
pub struct CheckResult {
    /// One for each graph, or for each model of the standard suite.
    pub models: Vec<Checked>,
    save: Option<Destination>,
    is_timed: bool,
    is_suite: bool,
}

impl Lab {
    fn check(&self, options: &CheckOptions) -> Result<CheckResult> {
        let (started, is_suite) = (Instant::now(), options.is_empty() && options.save.is_none());
        let tasks = match is_suite {
            true => suite::tasks(self, options.search.engine)?,
            false => options.tasks(self)?,
        };
        warnings::of(options, &tasks)
            .iter()
            .for_each(|warning| self.warn(warning));
        let save =
            (options.save.as_deref()).map(|path| destination(path, &[options.graph.file(self)]));
        let save = save.transpose()?;
        let mut limits = options.search.clone();
        if is_suite && task::is_reduced(&limits) {
            limits.max_states.get_or_insert(suite::MOST_STATES);
        }
        let outcomes = search::check_all(self, &tasks, limits, options.threads, started)?;
        let checked = |(task, outcome)| Checked::new(self, task, outcome, &options.search);
        let models = tasks
            .into_iter()
            .zip(outcomes)
            .map(checked)
            .collect::<Result<_>>()?;
        Ok(CheckResult {
            models,
            save,
            is_timed: options.search.times,
            is_suite,
        })
    }

    /// Opens a saved counterexample, and judges whether its run still ends in the violation.
    pub fn open_counterexample(&self, path: &Path, search: &Options) -> Result<(Checked, Run)> {
        let (scenario, property, run) = Saved::read(self, path)?;
        let report = scenario
            .model
            .judge(&run, property, search)
            .with_context(|| {
                let (path, model) = (path.display(), scenario.title());
                format!("{path} is damaged, or the protocol has changed: it is no run of {model}")
            })?;
        let outcome = Outcome::of(report, &scenario);
        let task = Task {
            scenario,
            properties: vec![property],
            is_for_each_numbering: false,
            source: Source::Saved(Flag::suggest("from", path.display())),
            expected: None,
        };
        Ok((Checked::new(self, task, outcome, search)?, run))
    }
}

impl CommandResult for CheckResult {
    /// Success if every verdict is "holds", or in the standard suite, the expected one.
    fn conclusion(&self) -> Conclusion {
        let has_failed = |checked: &Checked| {
            checked
                .surprises()
                .any(|(_, verdict)| *verdict != Verdict::Inconclusive)
        };
        Conclusion::of(
            self.models.iter().any(has_failed),
            self.models.iter().all(Checked::is_as_expected),
        )
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        match &self.models[..] {
            all if self.is_suite => text::write_suite(out, all),
            [one] => text::write_verdicts(out, one).and_then(|()| text::write_stories(out, one)),
            all => text::write_graphs(out, all),
        }
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        let mut all = self.models.iter();
        let first = all.find_map(|one| Some((&one.scenario, one.report.counterexamples().next()?)));
        Saved::write(lab, self.save.as_ref(), first)
    }
}

impl Checked {
    /// A limit on states with which the page of a model too large to exhaust still opens soon.
    pub const STATES_BEFORE_EXPLORING: u64 = 2_000_000;

    fn new(lab: &Lab, task: Task, outcome: Outcome, search: &Options) -> Result<Self> {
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
        checked.stories = checked
            .report
            .counterexamples()
            .map(story)
            .collect::<Result<_, _>>()?;
        let first = checked
            .report
            .counterexamples()
            .next()
            .map(|found| found.property);
        if let Some(property) = first {
            checked.scenario = checked.scenario_of(property).clone();
        }
        checked.arguments = checked.source.arguments(&checked.scenario);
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

    /// Whether every verdict is "holds", or in the standard suite, the expected one.
    fn is_as_expected(&self) -> bool {
        self.surprises().next().is_none()
    }

    /// What the standard suite expects of `property`: `holds`, `holds vacuously` or `violated`.
    fn expected(&self, property: Property) -> Option<&'static str> {
        Some(self.expected.as_ref()?.of(property))
    }

    /// The verdicts that are not as expected.
    fn surprises(&self) -> impl Iterator<Item = &(Property, Verdict)> {
        self.report
            .verdicts
            .iter()
            .filter(|(property, verdict)| match self.expected(*property) {
                None => *verdict != Verdict::Holds,
                Some(expected) if self.report.vacuous.contains(property) => {
                    expected != suite::VACUOUS
                }
                Some(expected) => expected != verdict.name(),
            })
    }

    /// The command that opens the explorer on the violation of `property`.
    fn explore_command(&self, property: Property) -> String {
        let arguments = self.source.arguments(self.scenario_of(property));
        let property = Flag::suggest("property", property);
        let command = format!("{} explore {arguments} {property}", self.program);
        match self.report.states {
            ..=Self::STATES_BEFORE_EXPLORING => command,
            states => format!("{command} {}", Flag::suggest("max_states", states)),
        }
    }

    /// Writes the verdicts for people, with what they rest on.
    pub fn write_verdicts(&self, out: &mut dyn Write) -> io::Result<()> {
        text::write_verdicts(out, self)
    }

    /// Starts Stateright's explorer on `listener`, at the first counterexample.
    pub fn explore(&self, listener: TcpListener) -> Result<Explorer> {
        let scenario = &self.scenario;
        let mut report = self.report.clone();
        // A counterexample under another numbering is no run of this model.
        let is_of_this_graph = |property| self.scenario_of(property).topology == scenario.topology;
        report
            .verdicts
            .retain(|&(property, _)| is_of_this_graph(property));
        Ok(scenario
            .model
            .explore(&scenario.title(), &report, listener)?)
    }
}

//! One graph to check, under each numbering of its nodes that the verdict must cover.

use std::panic::{AssertUnwindSafe, catch_unwind};

use sinrcolor_model::{
    Counterexample, CutOff, Engine, ModelError, Options, Report, SlotsToGoal, Verdict,
};
use sinrcolor_properties::Property;
use sinrcolor_protocol::NodeId;

use crate::wording::{Diagnostic, Flag, diagnostic};
use crate::{Context, Result, Scenario};

pub(crate) const IDS_ALIKE: &str = "ids are only compared for equality, as the protocol declares";

/// A protocol tends to single out a small id, such as a sink's.
const HIGHEST_SMALL_ID: NodeId = NodeId(64);

/// A model, with what to check in it.
pub(crate) struct Task {
    pub(crate) scenario: Scenario,
    pub(crate) properties: Vec<Property>,
    /// Whether each numbering of the graph is searched, and not only the given one.
    pub(crate) is_for_each_numbering: bool,
    pub(crate) source: Source,
    pub(crate) expected: Option<Expected>,
}

pub(crate) const VACUOUS: &str = "holds vacuously";

/// In the standard suite, the names of the properties that do not simply hold.
#[derive(Clone, Default)]
pub(crate) struct Expected {
    pub(crate) violated: Vec<&'static str>,
    pub(crate) vacuous: Vec<&'static str>,
}

impl Expected {
    pub(crate) fn of(&self, property: Property) -> &'static str {
        match property.name() {
            name if self.violated.contains(&name) => "violated",
            name if self.vacuous.contains(&name) => VACUOUS,
            _ => "holds",
        }
    }
}

/// How a command names the model again.
#[derive(Clone)]
pub(crate) enum Source {
    /// By the protocol, the name of the graph, and these flags.
    Flags(Vec<Flag>),
    /// By the protocol and these flags, which include the file and its radio.
    Deployment(Vec<Flag>),
    Saved(Flag),
}

/// The verdicts of a task.
pub(crate) struct Outcome {
    pub(crate) report: Report,
    /// The numbering of each counterexample.
    pub(crate) violated_on: Vec<(Property, Scenario)>,
    /// How many were searched.
    pub(crate) numberings: u64,
}

impl Source {
    pub(crate) fn arguments(&self, scenario: &Scenario) -> Diagnostic {
        match self {
            Self::Flags(flags) => {
                let topology = Flag::suggest("topology", &scenario.topology);
                let flags = Diagnostic::join([&topology].into_iter().chain(flags), " ");
                diagnostic!("{} {flags}", scenario.algorithm)
            }
            Self::Deployment(flags) => {
                diagnostic!("{} {}", scenario.algorithm, Diagnostic::join(flags, " "))
            }
            Self::Saved(flag) => Diagnostic::new(flag),
        }
    }
}

impl Task {
    /// Has `check` search one numbering after another, for the properties that have held so far.
    pub(crate) fn run(
        &self,
        check: impl Fn(&Scenario, &[Property]) -> Result<Report>,
    ) -> Result<Outcome> {
        let mut outcome = Outcome::of(check(&self.scenario, &self.properties)?, &self.scenario);
        if !self.is_for_each_numbering {
            return Ok(outcome);
        }
        for topology in self.scenario.topology.numberings().skip(1) {
            let verdicts = outcome.report.verdicts.iter();
            let holding = verdicts.filter(|(_, verdict)| *verdict == Verdict::Holds);
            let open = Vec::from_iter(holding.map(|&(property, _)| property));
            if open.is_empty() {
                // The times would be of only some numberings.
                outcome.report.slots_to_goal = None;
                break;
            }
            let scenario = self.scenario.on(topology)?;
            outcome.add(Outcome::of(check(&scenario, &open)?, &scenario));
        }
        Ok(outcome)
    }

    /// Whether the search merges states by the declared symmetry of ids.
    pub(crate) fn relies_on_ids(&self, search: &Options) -> bool {
        is_reduced(search) && self.scenario.model.declares_ids_alike(&self.properties)
    }

    /// What the verdicts take on trust, in words.
    pub(crate) fn declarations(&self, search: &Options) -> Vec<String> {
        let mut lines = Vec::new();
        if self.relies_on_ids(search) {
            lines.push(IDS_ALIKE.to_owned());
        }
        if is_reduced(search) && self.scenario.model.declares_colors_alike(&self.properties) {
            lines.push("colors are interchangeable, as the protocol declares".to_owned());
        }
        if !lines.is_empty() {
            lines.extend(declared_by(&self.properties));
        }
        lines
    }

    /// Tests the declared symmetry of ids. The verdicts rest on it for the graph's own ids, so a
    /// failure there is an error. One with the other small ids gives a warning.
    pub(crate) fn try_ids(&self, search: &Options) -> Result<Option<String>> {
        let scenario = &self.scenario;
        let model = &scenario.model;
        let passes = |highest| model.treats_ids_alike(&self.properties, highest, search);
        let highest_own = NodeId(scenario.topology.graph().node_count() as u32 - 1);
        if !passes(highest_own) {
            return Err(ModelError::FalseSymmetry).with_context(|| scenario.title());
        }
        // A node may have no room for an id that the graph does not have.
        let passes_all = catch_unwind(AssertUnwindSafe(|| passes(HIGHEST_SMALL_ID)));
        Ok((passes_all.ok() != Some(true)).then(|| {
            format!(
                "{} declares that ids are interchangeable, but behaves differently under some id \
                 up to {HIGHEST_SMALL_ID}. The verdicts are only for the ids that the graph has",
                scenario.algorithm
            )
        }))
    }
}

/// Without the reductions, no verdict rests on a declaration.
pub(crate) fn is_reduced(search: &Options) -> bool {
    search.reduce && search.engine == Engine::Reduced
}

/// The line that names the user's own `properties`, whose declared symmetry is trusted.
pub(crate) fn declared_by(properties: &[Property]) -> Option<String> {
    let is_own = |one: &&Property| matches!(one, Property::Custom(_));
    let names = Vec::from_iter(properties.iter().filter(is_own).map(|one| one.name()));
    (!names.is_empty()).then(|| format!("the same is declared of {}", names.join(", ")))
}

impl Outcome {
    pub(crate) fn of(report: Report, scenario: &Scenario) -> Self {
        let on_it = |found: &Counterexample| (found.property, scenario.clone());
        Self {
            violated_on: report.counterexamples().map(on_it).collect(),
            numberings: 1,
            report,
        }
    }

    /// Adds the outcome of another numbering.
    fn add(&mut self, other: Self) {
        let report = &mut self.report;
        report.states += other.report.states;
        report.transitions += other.report.transitions;
        // If one search hit a limit and another stopped at a violation, the limit is reported.
        if matches!(report.cut_off, None | Some(CutOff::Violation)) {
            report.cut_off = other.report.cut_off.or(report.cut_off);
        }
        let vacuous = &other.report.vacuous;
        report.vacuous.retain(|property| vacuous.contains(property));
        let times = report.slots_to_goal.zip(other.report.slots_to_goal);
        report.slots_to_goal = times.map(widest);
        for (property, verdict) in other.report.verdicts {
            match report.verdicts.iter_mut().find(|known| known.0 == property) {
                Some((_, known @ Verdict::Holds)) => *known = verdict,
                // The contract is always checked, and its first counterexample stands.
                Some(_) => {}
                None => report.verdicts.push((property, verdict)),
            }
        }
        self.violated_on.extend(other.violated_on);
        self.numberings += other.numberings;
    }
}

fn widest((mut slots, other): (SlotsToGoal, SlotsToGoal)) -> SlotsToGoal {
    slots.least = slots.least.into_iter().chain(other.least).min();
    let both = slots.most.zip(other.most);
    slots.most = both.map(|(own, other)| own.max(other));
    slots
}

//! Model checking, by the name of a protocol.

use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use sinrcolor_formats::Destination;
use sinrcolor_model::{Options, Run, Verdict};

use super::saved::Saved;
use super::task::{Outcome, Source, Task, is_reduced};
use super::{fields, search, suite, text, warnings};
use crate::system::output;
use crate::wording::{Flag, Record, list};
use crate::{
    CheckOptions, Checked, Command, CommandResult, Conclusion, Context, Keys, Lab, Result,
};

/// What [`CheckOptions`] give.
#[non_exhaustive]
pub struct CheckResult {
    /// One for each graph, or for each model of the standard suite.
    pub models: Vec<Checked>,
    save: Option<Destination>,
    is_timed: bool,
    is_suite: bool,
}

impl Command for CheckOptions {
    type Output = CheckResult;

    fn keys(lab: &Lab) -> Keys<Self> {
        Self::all_keys(lab)
    }

    fn execute(&self, lab: &Lab) -> Result<CheckResult> {
        let started = Instant::now();
        let is_suite = self.is_empty() && self.save.is_none();
        let tasks = match is_suite {
            true => suite::tasks(lab, self.search.engine)?,
            false => self.tasks(lab)?,
        };
        warnings::tell(lab, warnings::of(self, &tasks));
        let save = output(&self.save, &[self.graph.file(lab)])?;
        let mut limits = self.search.clone();
        if is_suite && is_reduced(&limits) {
            limits.max_states.get_or_insert(suite::MOST_STATES);
        }
        let outcomes = search::check_all(lab, &tasks, limits, self.threads, started)?;
        let checked = |(task, outcome)| Checked::new(lab, task, outcome, &self.search);
        let models = tasks.into_iter().zip(outcomes).map(checked);
        Ok(CheckResult {
            models: models.collect::<Result<_>>()?,
            save,
            is_timed: self.search.times,
            is_suite,
        })
    }
}

impl Checked {
    /// Writes the verdicts for people, with what they rest on.
    pub fn write_verdicts(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{}", text::verdicts(self))
    }
}

impl Lab {
    /// Opens a saved counterexample, and judges whether its run still ends in the violation.
    pub fn open_counterexample(&self, path: &Path, search: &Options) -> Result<(Checked, Run)> {
        let (scenario, property, run) = Saved::read(self, path)?;
        let report = scenario.model.judge(&run, property, search);
        let report = report.with_context(|| {
            let path = path.display();
            let model = scenario.title();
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

impl CheckResult {
    fn record(&self) -> Record<'static> {
        let model = |checked| fields::record(checked, self.is_timed);
        Record::new().with("results", list(self.models.iter().map(model)))
    }
}

serialize_as_record!(CheckResult);

impl CommandResult for CheckResult {
    /// Success if every verdict is "holds", or in the standard suite, the expected one.
    fn conclusion(&self) -> Conclusion {
        let mut surprises = self.models.iter().flat_map(Checked::surprises);
        let has_failed = surprises.any(|(_, verdict)| *verdict != Verdict::Inconclusive);
        Conclusion::of(has_failed, self.models.iter().all(Checked::is_as_expected))
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        match &self.models[..] {
            all if self.is_suite => text::write_suite(out, all),
            [one] => write!(out, "{}{}", text::verdicts(one), text::stories(one)),
            all => text::write_graphs(out, all),
        }
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        let mut all = self.models.iter();
        let first = all.find_map(|one| Some((&one.scenario, one.report.counterexamples().next()?)));
        Saved::write(lab, self.save.as_ref(), first)
    }
}

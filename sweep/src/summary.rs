//! The estimates over each setting's runs.

use std::collections::BTreeMap;
use std::io::{self, Write};

use sinrcolor_formats::spreadsheet_text;

use crate::experiment::Experiment;
use crate::row::{FAILURE_RATE, Measure, Row};
use crate::setting::{GROUP, Setting};
use crate::statistics::{self, Estimate, Student};

pub(crate) struct Summary<'a> {
    pub(crate) setting: &'a Setting,
    pub(crate) runs: usize,
    /// The runs that have failed, for whatever reason.
    pub(crate) failures: usize,
    /// Those of the failures that were cut off.
    pub(crate) unfinished: usize,
    /// For each that could not start, the cause.
    pub(crate) errors: Vec<String>,
    pub(crate) estimates: BTreeMap<&'a str, Estimate>,
}

impl<'a> Summary<'a> {
    fn new(
        setting: &'a Setting,
        rows: &[Option<Row>],
        measures: &'a [Measure],
        student: &mut Student,
    ) -> Self {
        let rows = rows[setting.runs.clone()].iter().flatten();
        let runs = rows.clone().count();
        let failures = rows.clone().filter(|row| row.has_failed()).count();
        let errors = rows.clone().filter_map(|row| row.get("error").as_str());
        let errors = Vec::from_iter(errors.map(str::to_owned));
        // The times of a run that was cut off would only pull the means down.
        let finished = Vec::from_iter(rows.filter(|row| row.is("finished")));
        let mut estimates = BTreeMap::new();
        for Measure { name, .. } in measures {
            let values = finished.iter().filter_map(|row| row.get(name).as_f64());
            let estimate = match name.as_str() {
                FAILURE_RATE => statistics::rate(failures, runs),
                _ => student.mean(&Vec::from_iter(values)),
            };
            estimates.extend(estimate.map(|estimate| (name.as_str(), estimate)));
        }
        Self {
            setting,
            runs,
            failures,
            unfinished: runs - finished.len() - errors.len(),
            errors,
            estimates,
        }
    }

    pub(crate) fn mean(&self, measure: &str) -> Option<f64> {
        Some(self.estimates.get(measure)?.mean)
    }
}

/// One for each setting.
pub(crate) fn summarize<'a>(experiment: &'a Experiment, rows: &[Option<Row>]) -> Vec<Summary<'a>> {
    let mut student = Student::default();
    let summary = |setting| Summary::new(setting, rows, &experiment.measures, &mut student);
    experiment.settings.iter().map(summary).collect()
}

/// One row for each setting and measure, with a column for each key that the experiment has.
pub(crate) fn write_csv(
    out: &mut dyn Write,
    experiment: &Experiment,
    summaries: &[Summary<'_>],
) -> io::Result<()> {
    let groups = &experiment.groups;
    let is_given = |key: &&&str| groups.iter().any(|group| group.values.contains_key(**key));
    let mut keys = vec![GROUP];
    keys.extend(experiment.keys.iter().filter(is_given));
    let figures = ["measure", "n", "mean", "low", "high", "min", "max"];
    let mut table = csv::Writer::from_writer(out);
    table.write_record([&["setting"], &keys[..], &figures].concat())?;
    for (number, summary) in (1_usize..).zip(summaries) {
        let cell = |key: &&str| spreadsheet_text(summary.setting.value(key)).into_owned();
        for Measure { name, .. } in &experiment.measures {
            let Some(estimate) = summary.estimates.get(name.as_str()) else {
                continue;
            };
            let interval = estimate
                .interval
                .map(|(low, high)| [low, high].map(ten_digits));
            let mut record = vec![number.to_string()];
            record.extend(keys.iter().map(cell));
            record.push(spreadsheet_text(name).into_owned());
            record.extend([estimate.count.to_string(), ten_digits(estimate.mean)]);
            record.extend(interval.unwrap_or_default());
            record.extend([estimate.min, estimate.max].map(ten_digits));
            table.write_record(record)?;
        }
    }
    table.flush()
}

/// The last digits of a quantile depend on the platform's trigonometry.
fn ten_digits(number: f64) -> String {
    let rounded = format!("{number:.9e}").parse();
    rounded.unwrap_or(number).to_string()
}

//! Each setting's runs, boiled down to estimates.

use std::collections::BTreeMap;
use std::io::{self, Write};

use sinrcolor_formats::spreadsheet_text;

use super::experiment::Experiment;
use super::row::{FAILURE_RATE, Row};
use super::statistics::{self, Estimate, Student};

pub(super) struct Summary {
    pub(super) runs: usize,
    /// The runs that are not valid, for whatever reason.
    pub(super) failures: usize,
    /// Those of the failures that were cut off or could not start.
    pub(super) unfinished: usize,
    pub(super) estimates: BTreeMap<&'static str, Estimate>,
}

/// One for each setting.
pub(super) fn summarize(experiment: &Experiment, rows: &[Option<Row>]) -> Vec<Summary> {
    let mut student = Student::default();
    let mut summarize_one = |rows: Vec<&Row>| {
        // The times of a run that was cut off would only pull the means down.
        let finished: Vec<&&Row> = rows.iter().filter(|row| row.is("finished")).collect();
        let failures = rows.iter().filter(|row| !row.is("valid")).count();
        let estimates = experiment.measures.iter().filter_map(|&measure| {
            let estimate = if measure == FAILURE_RATE {
                statistics::rate(failures, rows.len())
            } else {
                student.mean(
                    &finished
                        .iter()
                        .filter_map(|row| row.get(measure.name).as_f64())
                        .collect::<Vec<_>>(),
                )
            };
            Some((measure.name, estimate?))
        });
        Summary {
            runs: rows.len(),
            failures,
            unfinished: rows.len() - finished.len(),
            estimates: estimates.collect(),
        }
    };
    let settings = experiment.settings.iter();
    settings
        .map(|setting| summarize_one(rows[setting.runs.clone()].iter().flatten().collect()))
        .collect()
}

/// One row for each setting and measure, with a column for each key that the experiment has.
pub(super) fn write_csv(
    out: &mut dyn Write,
    experiment: &Experiment,
    summaries: &[Summary],
) -> io::Result<()> {
    let is_given = |key: &&str| {
        experiment
            .groups
            .iter()
            .any(|group| group.values.contains_key(*key))
    };
    let keys: Vec<&str> = ["group"]
        .into_iter()
        .chain(experiment.keys().filter(is_given))
        .collect();
    let mut table = csv::Writer::from_writer(out);
    table.write_record(
        [
            &["setting"],
            &keys[..],
            &["measure", "n", "mean", "low", "high", "min", "max"],
        ]
        .concat(),
    )?;
    for (at, (setting, summary)) in experiment.settings.iter().zip(summaries).enumerate() {
        for measure in &experiment.measures {
            let Some(estimate) = summary.estimates.get(measure.name) else {
                continue;
            };
            let (low, high) = estimate.interval.unzip();
            let mut record = vec![(at + 1).to_string()];
            record.extend(
                keys.iter()
                    .map(|key| spreadsheet_text(setting.value(key)).into_owned()),
            );
            record.extend([measure.name.to_owned(), estimate.count.to_string()]);
            let numbers = [
                Some(estimate.mean),
                low,
                high,
                Some(estimate.min),
                Some(estimate.max),
            ];
            record.extend(numbers.map(|number| number.map_or(String::new(), ten_digits)));
            table.write_record(record)?;
        }
    }
    table.flush()
}

/// The last digits of a quantile depend on the platform's trigonometry.
fn ten_digits(number: f64) -> String {
    format!("{number:.9e}")
        .parse()
        .unwrap_or(number)
        .to_string()
}

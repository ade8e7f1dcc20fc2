//! The files that a sweep is run for. All are made from the journals alone.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use sinrcolor_formats::Destination;
use sinrcolor_report::html;
use sinrcolor_report::record::{Record, Value, list};
use sinrcolor_report::text::grouped;

use crate::error::{Error, Result, cannot};
use crate::experiment::Experiment;
use crate::figures::figures;
use crate::folder::{PLOTS, REPORT, RESULTS, SUMMARY};
use crate::journal::Finished;
use crate::setting::DEFAULT;
use crate::table::{Table, tables};
use crate::{row, summary};

/// What the report shows.
#[derive(Default)]
pub struct Contents {
    tables: Vec<Table>,
    pub plots: Vec<String>,
}

impl Contents {
    pub fn print_tables(&self, out: &mut dyn Write) -> io::Result<()> {
        self.tables.iter().try_for_each(|table| table.print(out))
    }
}

/// Writes the tables, the plots and the report into `folder`. `command` makes them again.
pub fn write(
    folder: &Path,
    experiment: &Experiment,
    finished: &Finished,
    command: String,
) -> Result<Contents> {
    let settings = experiment.settings.iter();
    let names = settings.flat_map(|setting| [setting.value("file"), setting.value("initial")]);
    let names = names.filter(|&name| name != DEFAULT);
    let mut files = BTreeSet::from_iter(names.map(|name| experiment.locate(name)));
    files.insert(experiment.path.clone());
    let inputs = Vec::from_iter(files.iter().map(AsRef::as_ref));
    let destination = |name: &str| Destination::new(folder.join(name), &inputs);
    let plot_folder = folder.join(PLOTS);
    fs::create_dir_all(&plot_folder).map_err(cannot("make the folder", plot_folder.display()))?;

    destination(RESULTS)?.write(|out| row::write_csv(out, &finished.rows))?;
    let summaries = summary::summarize(experiment, &finished.rows);
    destination(SUMMARY)?.write(|out| summary::write_csv(out, experiment, &summaries))?;
    let mut plots = Vec::new();
    let mut shown = Vec::new();
    for (name, chart) in figures(experiment, &summaries) {
        let file = format!("{PLOTS}/{name}");
        let svg = chart.to_string();
        destination(&file)?.write(|out| out.write_all(svg.as_bytes()))?;
        shown.push(Record::new().with("file", file).with("svg", svg.as_str()));
        plots.push(svg);
    }

    let tables = tables(experiment, &summaries);
    let source = experiment.path.display().to_string();
    let counts = [finished.count(), experiment.runs.len(), finished.failures()];
    let [done, runs, failed] = counts.map(grouped);
    let progress = format!("{done} of {runs} runs done, {failed} failed");
    let content = Record::new()
        .with("title", experiment.title.clone().unwrap_or(source))
        .with("progress", progress)
        .with("is_complete", done == runs)
        .with("figures", list(shown))
        .with("tables", Value::of(&tables))
        .with("experiment", experiment.text.as_str())
        .with("command", command);
    let page = html::render("sweep.html", &content)
        .map_err(|cause| Error::Io("cannot make the report".into(), io::Error::other(cause)))?;
    destination(REPORT)?.write(|out| out.write_all(page.as_bytes()))?;
    Ok(Contents { tables, plots })
}

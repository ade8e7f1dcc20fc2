//! The files that a sweep is run for. All are made from the journals alone.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use sinrcolor_formats::Flag;

use super::experiment::Experiment;
use super::figures::figures;
use super::folder::{PLOTS, REPORT, RESULTS, SUMMARY};
use super::journal::Finished;
use super::table::{Table, tables};
use super::{row, summary};
use crate::error::Context;
use crate::input;
use crate::report::html;
use crate::text::grouped;
use crate::{Lab, Result};

#[derive(Serialize)]
struct Page<'a> {
    title: String,
    progress: String,
    is_complete: bool,
    figures: &'a [Figure],
    tables: &'a [Table],
    experiment: &'a str,
    command: String,
}

#[derive(Serialize)]
struct Figure {
    file: String,
    svg: String,
}

/// What the report shows.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) tables: Vec<Table>,
    pub(super) plots: Vec<String>,
}

/// Writes into `folder`, which is the sweep's folder `out` or one inside it.
pub(super) fn write(
    lab: &Lab,
    out: &Path,
    folder: &Path,
    experiment: &Experiment,
    finished: &Finished,
) -> Result<Contents> {
    let named = experiment
        .settings
        .iter()
        .flat_map(|setting| [&setting.parameters.file, &setting.parameters.initial]);
    let mut files: Vec<PathBuf> = named
        .flatten()
        .map(|name| experiment.locate(name))
        .collect();
    files.sort();
    files.dedup();
    let inputs: Vec<Option<&Path>> = files
        .iter()
        .chain([&experiment.path])
        .map(|path| Some(path.as_path()))
        .collect();
    let destination = |name: &str| input::destination(&folder.join(name), &inputs);
    let plots = folder.join(PLOTS);
    fs::create_dir_all(&plots)
        .with_context(|| format!("cannot make the folder {}", plots.display()))?;

    destination(RESULTS)?.write(|out| row::write_csv(out, &finished.rows))?;
    let summaries = summary::summarize(experiment, &finished.rows);
    destination(SUMMARY)?.write(|out| summary::write_csv(out, experiment, &summaries))?;
    let figures: Vec<Figure> = (figures(experiment, &summaries).into_iter())
        .map(|(name, chart)| Figure {
            file: format!("{PLOTS}/{name}"),
            svg: chart.to_string(),
        })
        .collect();
    for figure in &figures {
        destination(&figure.file)?.write(|out| out.write_all(figure.svg.as_bytes()))?;
    }

    let tables = tables(experiment, &summaries);
    let (source, runs, done) = (
        experiment.path.display().to_string(),
        experiment.runs.len(),
        finished.count(),
    );
    let page = Page {
        title: experiment.title.clone().unwrap_or_else(|| source.clone()),
        progress: format!(
            "{} of {} runs done, {} failed",
            grouped(done),
            grouped(runs),
            grouped(finished.failures())
        ),
        is_complete: done == runs,
        figures: &figures,
        tables: &tables,
        experiment: &experiment.text,
        command: html::command(
            lab,
            [
                "sweep".to_owned(),
                source,
                Flag::named("out").to_string(),
                out.display().to_string(),
            ],
        ),
    };
    let page = html::render("sweep.html", &page)?;
    destination(REPORT)?.write(|out| out.write_all(page.as_bytes()))?;

    let errors = finished
        .rows
        .iter()
        .flatten()
        .filter_map(|row| row.get("error").as_str());
    if let Some(first) = errors.clone().next() {
        lab.warn(format_args!(
            "{} of the runs could not start, and count as failed; the first: {first}",
            grouped(errors.count())
        ));
    }
    let plots = figures.into_iter().map(|figure| figure.svg).collect();
    Ok(Contents { tables, plots })
}

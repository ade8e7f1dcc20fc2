//! An experiment of many runs, with its results, tables and plots.

use std::env;
use std::io::{self, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Serialize;
use sinrcolor_report::html;
use sinrcolor_sim::threads_or_cores;
use sinrcolor_sweep::experiment::Experiment;
use sinrcolor_sweep::folder::{self, Manifest};
use sinrcolor_sweep::journal::{Finished, Journal};
use sinrcolor_sweep::results::{self, Contents};
use sinrcolor_sweep::row::Row;

use super::parameters::SweptOptions;
use super::runner::{Runner, VERSION};
use super::workers;
use crate::commands::run::fields::measures;
use crate::options::{field_keys, parse};
use crate::system::memory;
use crate::wording::{Flag, Record, counted, grouped};
use crate::{Command, CommandResult, Conclusion, Key, Keys, Lab, Result, Shard, write_lines};

/// The options for doing the runs of an experiment that its folder lacks.
///
/// Once all are done, the results are written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The experiment file.
    pub experiment: PathBuf,
    /// The folder for the results. A sweep that was stopped there resumes.
    pub out: PathBuf,
    /// The part to do. By default the task of a Slurm job array, or else all.
    pub shard: Option<Shard>,
    /// The runs at a time, or 0 for one on each core. They never change the results.
    pub threads: usize,
    /// Whether to run nothing, and report on what has finished.
    pub collect: bool,
}

impl Command for SweepOptions {
    type Output = SweepResult;

    fn keys(_: &Lab) -> Keys<Self> {
        let mut keys = field_keys! {
            Self;
            /// The algorithms, deployments, parameter lists and seeds
            experiment: "EXPERIMENT.toml" = path,
            /// The folder for results.csv and report.html. A sweep that was stopped there resumes
            out: "DIR" = path,
            /// Do only part I of N, from 1. The last part to end writes the results [default: the
            /// task of a Slurm job array, or else 1/1]
            shard: "I/N" = Some(parse),
        };
        keys.named("experiment").is_positional = true;
        keys.named("experiment").is_required = true;
        keys.named("out").is_required = true;
        let collect = field_keys! {
            Self;
            /// Run nothing, and report on what has finished. Until all has, write to DIR/partial
            /// and exit 3
            collect: "" = parse,
        };
        let threads = Key::threads("How many runs to do at a time", |options: &mut Self| {
            &mut options.threads
        });
        keys.with(threads).and(collect)
    }

    fn execute(&self, lab: &Lab) -> Result<SweepResult> {
        let [collect, shard] = ["collect", "shard"].map(Flag::named);
        ensure!(
            !self.collect || self.shard.is_none(),
            Options,
            "{collect} runs nothing, so it cannot be used with {shard}"
        );
        let shard = match self.shard {
            None if !self.collect => Shard::from_slurm(|name| env::var(name).ok())?,
            given => given,
        };
        let mut swept = SweptOptions::new(lab);
        let experiment = Experiment::read(&self.experiment, &mut swept, measures(lab))?;
        let runner = Runner::new(lab, &experiment, &swept.settings)?;
        let runs = experiment.runs.len();
        memory::require("holding the results", runs as u64 * Row::bytes())?;
        let manifest = Manifest::new(&experiment, &runner.digests);
        manifest.claim(&self.out)?;
        if !self.collect {
            do_share(lab, self, shard.unwrap_or(Shard::WHOLE), &runner)?;
        }

        // Each shard reads after its last write, so the last one to end sees every run.
        let finished = Finished::read(&self.out, &experiment)?;
        let mut result = SweepResult {
            runs,
            done: finished.count(),
            failed: finished.failures(),
            results: None,
            report: None,
            contents: Contents::default(),
        };
        let folder = if result.done == runs {
            manifest.update(&self.out)?;
            self.out.clone()
        } else if self.collect {
            self.out.join(folder::PARTIAL)
        } else {
            return Ok(result);
        };
        result.contents = write_results(lab, self, &folder, &experiment, &finished)?;
        result.results = Some(folder.join(folder::RESULTS).display().to_string());
        result.report = Some(folder.join(folder::REPORT).display().to_string());
        Ok(result)
    }
}

/// What [`SweepOptions`] give.
#[derive(Serialize)]
#[non_exhaustive]
pub struct SweepResult {
    /// The runs that the experiment has.
    pub runs: usize,
    /// Those that are done, by any shard.
    pub done: usize,
    /// Those of them that are not valid.
    pub failed: usize,
    /// The table of all runs, if it was written.
    pub results: Option<String>,
    /// The report, if it was written.
    pub report: Option<String>,
    #[serde(skip)]
    contents: Contents,
}

impl CommandResult for SweepResult {
    /// Cut off if it reports on only some of the runs. A run that failed is a result like any other.
    fn conclusion(&self) -> Conclusion {
        Conclusion::of(false, self.done == self.runs || self.results.is_none())
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.contents.print_tables(out)?;
        let [done, runs, failed] = [self.done, self.runs, self.failed].map(grouped);
        let mut record = Record::new();
        record.line("runs", format!("{done} of {runs} done, {failed} failed"));
        let later = "the last shard to end writes them";
        record.line("results", self.results.as_deref().unwrap_or(later));
        record.paragraph("report", &self.report);
        write_lines(out, &record)
    }

    fn plots(&self) -> Vec<String> {
        self.contents.plots.clone()
    }
}

/// Writes the tables and the report into `folder`, which is the sweep's folder or one inside it.
fn write_results(
    lab: &Lab,
    options: &SweepOptions,
    folder: &Path,
    experiment: &Experiment,
    finished: &Finished,
) -> Result<Contents> {
    let [file, out] = [&options.experiment, &options.out].map(|path| path.display().to_string());
    let arguments = ["sweep".into(), file, Flag::named("out").to_string(), out];
    let command = html::command(&lab.program, &arguments);
    let contents = results::write(folder, experiment, finished, command)?;
    let rows = finished.rows.iter().flatten();
    let errors = rows.filter_map(|row| row.get("error").as_str());
    if let Some(first) = errors.clone().next() {
        lab.warn(format_args!(
            "{} of the runs could not start, and count as failed; the first: {first}",
            grouped(errors.count())
        ));
    }
    Ok(contents)
}

fn do_share(lab: &Lab, options: &SweepOptions, shard: Shard, runner: &Runner<'_>) -> Result<()> {
    let experiment = runner.experiment;
    let mut journal = Journal::open(&options.out, shard, &|warning| lab.warn(warning))?;
    let earlier = Finished::read(&options.out, experiment)?;
    let share = (0..experiment.runs.len()).filter(|&run| shard.has(run));
    let pending = Vec::from_iter(share.clone().filter(|&run| earlier.rows[run].is_none()));
    if pending.is_empty() {
        return Ok(());
    }
    for place in &earlier.damaged {
        lab.warn(format_args!("{place} is damaged, and is ignored"));
    }
    let mut versions = earlier.rows.iter().flatten().map(|row| row.get("version"));
    if let Some(other) = versions.find(|&version| version != VERSION) {
        lab.warn(format_args!(
            "earlier runs are from sinrcolor {other}, and this is {VERSION}; the column version tells them apart"
        ));
    }
    drop(earlier);

    let part = match shard {
        Shard::WHOLE => String::new(),
        _ => format!("shard {shard}: "),
    };
    let [to_do, all] = [pending.len(), share.count()].map(grouped);
    lab.note(format_args!("{part}{to_do} of {all} runs to do"));
    let started = Instant::now();
    let threads =
        memory::threads(NonZero::new(options.threads).map_or_else(every_core, NonZero::get));
    let wanted = lab.runs_at_once(threads);
    let at_once = runner.runs_that_fit(&pending, wanted)?;
    if at_once < wanted.min(pending.len()) {
        lab.note(format_args!(
            "{part}the memory holds only {} at a time",
            counted(at_once, "run")
        ));
    }
    workers::run_all(lab, runner, &pending, threads, at_once, &mut journal)?;
    let seconds = started.elapsed().as_secs_f64();
    lab.note(format_args!("{part}done in {seconds:.1} s"));
    Ok(())
}

/// Not every cluster confines a task to the cores that it was given.
fn every_core() -> usize {
    let cores = threads_or_cores(0);
    let granted = env::var("SLURM_CPUS_PER_TASK").ok();
    let granted = granted.and_then(|count| count.parse::<NonZero<usize>>().ok());
    granted.map_or(cores, |granted| cores.min(granted.get()))
}

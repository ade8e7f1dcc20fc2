//! An experiment of many runs, with its results, tables and plots.

#[path = "../../../../sweep/src/experiment.rs"]
mod experiment;
#[path = "../../../../sweep/src/figures.rs"]
mod figures;
#[path = "../../../../sweep/src/folder.rs"]
mod folder;
#[path = "../../../../sweep/src/journal.rs"]
mod journal;
#[path = "../../../../sweep/src/results.rs"]
mod results;
#[path = "../../../../sweep/src/row.rs"]
mod row;
#[path = "runner.rs"]
mod runner;
#[path = "../../../../sweep/src/shard.rs"]
mod shard;
#[path = "../../../../sweep/src/statistics.rs"]
mod statistics;
#[path = "../../../../sweep/src/summary.rs"]
mod summary;
#[path = "../../../../sweep/src/table.rs"]
mod table;
#[path = "workers.rs"]
mod workers;

use std::io::{self, Write};
use std::num::NonZero;
use std::path::PathBuf;
use std::time::Instant;
use std::{env, thread};

use serde::Serialize;
use sinrcolor_formats::Flag;

use self::experiment::Experiment;
pub(crate) use self::experiment::is_reserved;
use self::folder::Manifest;
use self::journal::{Finished, Journal};
use self::results::Contents;
use self::row::Row;
use self::runner::{Runner, VERSION};
pub use self::shard::Shard;
use crate::keys::parse;
use crate::memory;
use crate::text::{counted, grouped};
use crate::{Command, CommandResult, Conclusion, Key, Keys, Lab, Result, write_summary};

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
        Keys(vec![
            Key::path("experiment", "EXPERIMENT.toml", "The algorithms, deployments, parameter lists and seeds",
                |options: &mut Self, path| options.experiment = path).positional().required(),
            Key::path("out", "DIR", "The folder for results.csv and report.html. A sweep that was stopped there resumes",
                |options: &mut Self, path| options.out = path).required(),
            Key::new("shard", "I/N", "Do only part I of N, from 1. The last part to end writes the results [default: the task of a Slurm job array, or else 1/1]",
                |options: &mut Self, text| parse(text).map(|shard| options.shard = Some(shard))),
            Key::threads("How many runs to do at a time", |options: &mut Self, threads| options.threads = threads),
            Key::switch("collect", "Run nothing, and report on what has finished. Until all has, write to DIR/partial and exit 3",
                |options: &mut Self, is_on| options.collect = is_on),
        ])
    }

    fn execute(&self, lab: &Lab) -> Result<SweepResult> {
        let [collect, shard] = ["collect", "shard"].map(Flag::named);
        ensure!(
            !self.collect || self.shard.is_none(),
            Options,
            "{collect} runs nothing, so it cannot be used with {shard}"
        );
        lab.sweep(self)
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
        (self.contents.tables.iter()).try_for_each(|table| table.print(out))?;
        let [done, runs, failed] = [self.done, self.runs, self.failed].map(grouped);
        let mut summary = vec![("runs", format!("{done} of {runs} done, {failed} failed"))];
        match self.results.clone().zip(self.report.clone()) {
            Some((results, report)) => summary.extend([("results", results), ("report", report)]),
            None => summary.push(("results", "the last shard to end writes them".to_owned())),
        }
        write_summary(out, &summary)
    }

    fn plots(&self) -> Vec<String> {
        self.contents.plots.clone()
    }
}

impl Lab {
    fn sweep(&self, options: &SweepOptions) -> Result<SweepResult> {
        let shard = match options.shard {
            None if !options.collect => Shard::from_slurm(|name| env::var(name).ok())?,
            given => given,
        };
        let experiment = Experiment::read(self, &options.experiment)?;
        let runner = Runner::new(self, &experiment)?;
        memory::require(
            "holding the results",
            experiment.runs.len() as u64 * Row::BYTES,
        )?;
        let manifest = Manifest::new(&experiment.groups, &runner.digests);
        manifest.claim(&options.out)?;
        if !options.collect {
            do_share(
                self,
                options,
                shard.unwrap_or(Shard::WHOLE),
                &experiment,
                &runner,
            )?;
        }

        // Each shard reads after its last write, so the last one to end sees every run.
        let finished = Finished::read(&options.out, &experiment)?;
        let (runs, done) = (experiment.runs.len(), finished.count());
        if done == runs {
            manifest.update(&options.out)?;
        }
        let folder = match (done == runs, options.collect) {
            (true, _) => Some(options.out.clone()),
            (false, true) => Some(options.out.join(folder::PARTIAL)),
            (false, false) => None,
        };
        let contents = match &folder {
            Some(folder) => results::write(self, &options.out, folder, &experiment, &finished)?,
            None => Contents::default(),
        };
        let written = |name| {
            folder
                .as_ref()
                .map(|folder| folder.join(name).display().to_string())
        };
        Ok(SweepResult {
            contents,
            runs,
            done,
            failed: finished.failures(),
            results: written(folder::RESULTS),
            report: written(folder::REPORT),
        })
    }
}

fn do_share(
    lab: &Lab,
    options: &SweepOptions,
    shard: Shard,
    experiment: &Experiment,
    runner: &Runner<'_>,
) -> Result<()> {
    let mut journal = Journal::open(lab, &options.out, shard)?;
    let earlier = Finished::read(&options.out, experiment)?;
    let share = (0..experiment.runs.len()).filter(|&run| shard.has(run));
    let pending: Vec<usize> = share
        .clone()
        .filter(|&run| earlier.rows[run].is_none())
        .collect();
    if pending.is_empty() {
        return Ok(());
    }
    for place in &earlier.damaged {
        lab.warn(format_args!("{place} is damaged, and is ignored"));
    }
    if let Some(other) = earlier
        .rows
        .iter()
        .flatten()
        .map(|row| row.get("version"))
        .find(|&version| version != VERSION)
    {
        lab.warn(format_args!(
            "earlier runs are from sinrcolor {other}, and this is {VERSION}; the column version tells them apart"
        ));
    }
    drop(earlier);

    let part = if shard == Shard::WHOLE {
        String::new()
    } else {
        format!("shard {shard}: ")
    };
    lab.note(format_args!(
        "{part}{} of {} runs to do",
        grouped(pending.len()),
        grouped(share.count())
    ));
    let started = Instant::now();
    let threads =
        memory::threads(NonZero::new(options.threads).map_or_else(every_core, NonZero::get));
    let at_once = runner.runs_that_fit(&pending, threads)?;
    if at_once < threads.min(pending.len()) {
        lab.note(format_args!(
            "{part}the memory holds only {} at a time",
            counted(at_once, "run")
        ));
    }
    workers::run_all(lab, runner, &pending, threads, at_once, &mut journal)?;
    lab.note(format_args!(
        "{part}done in {:.1} s",
        started.elapsed().as_secs_f64()
    ));
    Ok(())
}

/// Not every cluster confines a task to the cores that it was given.
fn every_core() -> usize {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let granted = env::var("SLURM_CPUS_PER_TASK")
        .ok()
        .and_then(|count| count.parse::<NonZero<usize>>().ok());
    granted.map_or(cores, |granted| cores.min(granted.get()))
}

//! Making a TDMA frame.

pub(crate) mod cells;
pub(crate) mod findings;
mod summary;

use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;
use sinrcolor_formats::Flag;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::schedule::{
    Distributed, Planner, Progress, RandomAccess, Requirement, Schedule, Task,
};

use self::cells::CellsOut;
use self::summary::Summary;
use crate::error::Context;
use crate::input::{self, LabelsOut, LoadedNetwork};
use crate::memory::{self, Footprint};
use crate::report::Pictures;
use crate::{Conclusion, Lab, Result};
use crate::{NetworkOptions, PictureOptions};

/// The options of [`Lab::schedule`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ScheduleOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// Who finds the frame.
    pub method: Method,
    /// Every link's SINR must be this many dB above β.
    pub margin_db: f64,
    /// Every link must be decoded with at least this chance, under fading or over a trace.
    pub reliability: Option<f64>,
    /// The most channels to use. `None` is 1.
    pub channels: Option<u32>,
    /// Scales the central method's search for a shorter frame. 0 is first-fit alone, and `None` is 1.
    pub effort: Option<f64>,
    /// Decides every random draw, and places random nodes.
    pub seed: u64,
    /// The threads to use, or 0 for every core. It never changes the result.
    pub threads: usize,
    /// Where the frame is to be written.
    pub out: Option<PathBuf>,
    /// Where each node's cells are to be written, as `.json` or `.h`.
    pub cells: Option<PathBuf>,
    /// Where the report and the plot are to be written.
    pub pictures: PictureOptions,
}

/// Who finds a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, strum::EnumString)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// A planner that knows every link.
    #[default]
    Central,
    /// The nodes, by a coloring protocol at raised power.
    Distributed,
}

/// The result of [`Lab::schedule`].
pub struct ScheduleResult {
    options: ScheduleOptions,
    loaded: LoadedNetwork,
    schedule: Schedule,
    lower_bound: (u64, Vec<NodeId>),
    distributed: Option<Distributed>,
    random_access: Option<RandomAccess>,
    out: Option<LabelsOut>,
    cells: Option<CellsOut>,
    pictures: Pictures,
}

impl ScheduleOptions {
    /// The defaults for a network, with seed 1.
    pub fn new(network: NetworkOptions) -> Self {
        Self {
            network,
            seed: 1,
            ..Self::default()
        }
    }

    fn effort(&self) -> f64 {
        self.effort.unwrap_or(1.0)
    }

    fn requirement(&self) -> Requirement {
        requirement(self.margin_db, self.reliability)
    }
}

pub(crate) fn requirement(margin_db: f64, reliability: Option<f64>) -> Requirement {
    let mut requirement = Requirement::with_margin(margin_db);
    requirement.reliability = reliability;
    requirement
}

/// From this many nodes on, the work takes several minutes.
const MANY_NODES: usize = 300_000;

impl Lab {
    /// Makes a frame, and checks it by the plain SINR formula.
    pub fn schedule(&self, options: &ScheduleOptions) -> Result<ScheduleResult> {
        let &ScheduleOptions {
            method,
            seed,
            threads,
            ..
        } = options;
        let [effort, central] = [Flag::named("effort"), Flag::suggest("method", "central")];
        ensure!(
            options.effort.is_none() || method == Method::Central,
            Options,
            "{effort} is for {central}"
        );
        let inputs = [options.network.file.as_deref()];
        let out = (options.out.as_deref())
            .map(|path| LabelsOut::new(path, &inputs))
            .transpose()?;
        let cells = (options.cells.as_deref())
            .map(|path| CellsOut::new(path, &inputs))
            .transpose()?;
        let pictures = options.pictures.pictures(&inputs)?;
        input::check_distinct(&[
            cells.as_ref().map(|cells| &cells.destination),
            out.as_ref().map(|out| &out.destination),
            pictures.report.as_ref(),
            pictures.plot.as_ref(),
        ])?;
        options
            .network
            .require_memory(Footprint::schedule(method))?;
        let loaded = (options.network.for_frame(options.reliability)).load(self, seed)?;
        loaded.warn_for_frame(self, options.reliability);
        let network = &loaded.network;
        pictures.check_size(network)?;
        Footprint::schedule(method).require(network)?;
        if network.graph().node_count() >= MANY_NODES {
            self.warn(
                "every sender is counted at every link, so the time grows with the square of the nodes, \
                 from about a minute for 100,000",
            );
        }

        let started = Instant::now();
        let (schedule, lower_bound, distributed, random_access) =
            watched(self, threads, |progress| {
                let planner = Planner::under(
                    network,
                    options.requirement(),
                    options.channels.unwrap_or(1),
                )?;
                let (schedule, distributed) = match method {
                    Method::Central => (planner.central(seed, options.effort(), progress), None),
                    Method::Distributed => {
                        let result = planner.distributed(seed, threads, progress)?;
                        (result.schedule.clone(), Some(result))
                    }
                };
                Ok((
                    schedule,
                    (planner.lower_bound(), planner.lower_bound_nodes().to_vec()),
                    distributed,
                    RandomAccess::of(network, seed, threads, progress),
                ))
            })?;
        self.note(format_args!("took {:.1?}", started.elapsed()));
        (distributed.iter().flat_map(|result| &result.cut_off)).for_each(|limit| self.warn(limit));
        Ok(ScheduleResult {
            options: options.clone(),
            lower_bound,
            loaded,
            schedule,
            distributed,
            random_access,
            out,
            cells,
            pictures,
        })
    }
}

impl ScheduleResult {
    /// Success if the frame is feasible.
    pub fn conclusion(&self) -> Conclusion {
        let is_complete = self
            .distributed
            .iter()
            .all(|result| result.cut_off.is_none());
        Conclusion::of(
            is_complete && !self.schedule.verdict.is_feasible(),
            is_complete,
        )
    }

    /// The result in words.
    pub fn summary(&self) -> crate::Summary {
        Summary::new(self).lines(&self.loaded)
    }

    /// Writes the frame and the cells, if it is feasible, and the pictures that the options asked for.
    pub fn write_files(&self, lab: &Lab) -> Result<()> {
        let (Schedule { frame, verdict, .. }, loaded) = (&self.schedule, &self.loaded);
        let mut written = Ok(());
        if verdict.is_feasible() {
            // Each is tried even if another fails, so that no work is lost.
            let out = (self.out.as_ref()).map_or(Ok(()), |out| out.write_frame(lab, loaded, frame));
            let cells = self.cells.as_ref();
            written =
                out.and(cells.map_or(Ok(()), |cells| cells.write(lab, &loaded.network, frame)));
        } else {
            let wanted = [
                self.out.as_ref().map(|_| "out"),
                self.cells.as_ref().map(|_| "cells"),
            ];
            for flag in wanted.into_iter().flatten().map(Flag::named) {
                lab.warn(format_args!(
                    "the frame is not feasible, so {flag} is not written"
                ));
            }
        }
        written.and((self.pictures).write_frame(lab, loaded, frame, verdict, || self.summary()))
    }
}

impl Serialize for ScheduleResult {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        Summary::new(self).serialize(out)
    }
}

/// Does the work on `threads` threads, and tells its progress.
pub(crate) fn watched<T: Send>(
    lab: &Lab,
    threads: usize,
    work: impl FnOnce(Progress<'_>) -> Result<T> + Send,
) -> Result<T> {
    let progress = lab.progress("percent", Some(100));
    let show = |task: Task, done: f64| {
        let unit = match task {
            Task::FirstFit => "percent of first-fit",
            Task::Improving => "percent of the search for a shorter frame",
            Task::Coloring => "percent of an attempt",
            Task::Checking => "percent of the check",
            Task::RandomAccess => "percent of random access, to compare with",
            _ => "percent",
        };
        progress.set_in(unit, (done * 100.0) as u64);
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(memory::threads(threads));
    pool.build()
        .with_context(|| "cannot start the threads")?
        .install(|| work(&show))
}

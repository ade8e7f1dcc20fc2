//! Making a TDMA frame.

#[path = "cells.rs"]
pub(crate) mod cells;
#[path = "checked_frame.rs"]
pub(crate) mod findings;
#[path = "options.rs"]
pub(crate) mod options;
#[path = "summary.rs"]
mod summary;

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::time::Instant;

use serde::Serialize;
use sinrcolor_formats::Flag;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::{Distributed, Planner, Progress, RandomAccess, Schedule, Task};

use self::cells::CellsOut;
pub use self::options::{Method, ScheduleOptions};
use self::summary::Summary;
use crate::error::Context;
use crate::input::{self, LabelsOut, LoadedNetwork};
use crate::memory::{self, Footprint};
use crate::report::{Pictures, Subject};
use crate::{CommandResult, Conclusion, Lab, Result, write_summary};

/// What [`ScheduleOptions`] give.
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

/// From this many nodes on, the work takes several minutes.
const MANY_NODES: usize = 300_000;

impl Lab {
    fn schedule(&self, options: &ScheduleOptions) -> Result<ScheduleResult> {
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
                "a frame for so many nodes takes long: about a minute for 100,000, and more than \
                 in proportion from there",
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
    fn summary(&self) -> crate::Summary {
        Summary::new(self).lines(&self.loaded)
    }
}

impl CommandResult for ScheduleResult {
    /// Success if the frame is feasible.
    fn conclusion(&self) -> Conclusion {
        let is_complete = self
            .distributed
            .iter()
            .all(|result| result.cut_off.is_none());
        Conclusion::of(
            is_complete && !self.schedule.verdict.is_feasible(),
            is_complete,
        )
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_summary(out, &self.summary())
    }

    fn caveat(&self) -> Option<String> {
        fragility(self.summary())
    }

    fn network(&self) -> Option<&Network> {
        Some(&self.loaded.network)
    }

    fn plots(&self) -> Vec<String> {
        let Schedule { frame, verdict, .. } = &self.schedule;
        vec![Subject::Frame { frame, verdict }.plot(&self.loaded.network)]
    }

    /// The frame and the cells are written only if it is feasible.
    fn write_files(&self, lab: &Lab) -> Result<()> {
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

pub(crate) fn fragility(summary: crate::Summary) -> Option<String> {
    let (heading, text) = summary.into_iter().find(|line| line.0 == "fragile")?;
    Some(format!("{heading}: {text}"))
}

/// Does the work on `threads` threads, and tells its progress.
pub(crate) fn watched<T: Send>(
    lab: &Lab,
    threads: usize,
    work: impl FnOnce(Progress<'_>) -> Result<T> + Send,
) -> Result<T> {
    let progress = lab.progress("percent", Some(100));
    let show = |task: Task, done: f64| {
        if lab.is_stopped() {
            // The planner cannot fail halfway. Unlike a panic, this prints nothing.
            panic::resume_unwind(Box::new(()));
        }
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
    let pool = pool.build().with_context(|| "cannot start the threads")?;
    let result = panic::catch_unwind(AssertUnwindSafe(|| pool.install(|| work(&show))));
    lab.fail_if_stopped()?;
    result.unwrap_or_else(|cause| panic::resume_unwind(cause))
}

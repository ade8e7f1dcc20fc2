//! Making a TDMA frame.

use std::time::Instant;

use sinrcolor_diagnostic::Flag;
use sinrcolor_sim::schedule::{Cancelled, Planner, RandomAccess, Task, TryProgress};

use super::cells::CellsOut;
use crate::error::Context;
use crate::options::outputs::LabelsOut;
use crate::system::files::{check_distinct, output};
use crate::system::footprint::Footprint;
use crate::system::memory;
use crate::{Command, Keys, Lab, Method, Result, ScheduleOptions, ScheduleResult};

/// From this many nodes on, the work takes several minutes.
const MANY_NODES: usize = 300_000;

impl Command for ScheduleOptions {
    type Output = ScheduleResult;

    fn keys(_: &Lab) -> Keys<Self> {
        Self::all_keys()
    }

    fn execute(&self, lab: &Lab) -> Result<ScheduleResult> {
        let Self { seed, threads, .. } = *self;
        if self.effort.is_some() && self.method != Method::Central {
            let central = Flag::suggest("method", "central");
            bail!(Options, "{} is for {central}", Flag::named("effort"));
        }
        let inputs = &[self.network.file.as_deref()];
        let out = output(&self.out, inputs)?.map(LabelsOut::new).transpose()?;
        let cells = self.cells.as_ref().map(|path| CellsOut::new(path, inputs));
        let cells = cells.transpose()?;
        let pictures = self.pictures.pictures(inputs)?;
        check_distinct(&[
            cells.as_ref().map(|cells| &cells.file),
            out.as_ref().map(|out| &out.file),
            pictures.report.as_ref(),
            pictures.plot.as_ref(),
        ])?;
        let footprint = match self.method {
            Method::Central => Footprint::CENTRAL_SCHEDULE,
            Method::Distributed => Footprint::DISTRIBUTED_SCHEDULE,
        };
        self.network.require_memory(footprint)?;
        let loaded = self.network.for_frame(self.reliability).load(lab, seed)?;
        loaded.warn_for_frame(lab, self.reliability);
        pictures.check_size(&loaded.network)?;
        footprint.require(&loaded.network)?;
        if loaded.network.graph().node_count() >= MANY_NODES {
            lab.warn(
                "a frame for so many nodes takes long: about a minute for 100,000, and more than \
                 in proportion from there",
            );
        }

        let started = Instant::now();
        let result = with_progress(lab, threads, |progress| {
            let network = &loaded.network;
            let planner = Planner::under(network, self.requirement(), self.channels.unwrap_or(1))?;
            let distributed = match self.method {
                Method::Central => None,
                Method::Distributed => Some(planner.try_distributed(seed, threads, progress)?),
            };
            Ok(ScheduleResult {
                schedule: match &distributed {
                    Some(search) => search.schedule.clone(),
                    None => planner.try_central(seed, self.effort(), progress)?,
                },
                lower_bound: planner.lower_bound(),
                lower_bound_nodes: planner.lower_bound_nodes().to_vec(),
                distributed,
                random_access: RandomAccess::try_of(network, seed, threads, progress)?,
                options: self.clone(),
                loaded,
                out,
                cells,
                pictures,
            })
        })?;
        lab.note(format_args!("took {:.1?}", started.elapsed()));
        (result.distributed.iter().flat_map(|it| &it.cut_off)).for_each(|limit| lab.warn(limit));
        Ok(result)
    }
}

/// Does the work on `threads` threads. Its callback tells the progress, and cancels the work once
/// the lab is stopped.
pub(crate) fn with_progress<T: Send>(
    lab: &Lab,
    threads: usize,
    work: impl FnOnce(TryProgress<'_>) -> Result<T> + Send,
) -> Result<T> {
    let progress = lab.progress("percent", Some(100));
    let show = |task: Task, done: f64| {
        if lab.is_stopped() {
            return Err(Cancelled);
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
        Ok(())
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(memory::threads(threads));
    let pool = pool.build().with_context(|| "cannot start the threads")?;
    let result = pool.install(|| work(&show));
    lab.fail_if_stopped()?;
    result
}

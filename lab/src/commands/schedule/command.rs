//! Making a TDMA frame.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;
use sinrcolor_sim::schedule::{
    Cancelled, Planner, RandomAccess, Requirement, Schedule, Task, TryProgress,
};

use super::checked_frame::CheckedFrame;
use crate::options::{LabelsOut, count, decibels, field_keys, real, word};
use crate::system::{Footprint, check_distinct, memory, output};
use crate::tsch::CellsOut;
use crate::wording::Flag;
use crate::{
    Command, Context, Key, Keys, Lab, NetworkOptions, PictureOptions, Result, ScheduleResult,
};

/// The options for making a TDMA frame, which is then checked by the plain SINR formula.
#[derive(Clone, Debug)]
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
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, strum::EnumString, strum::VariantNames,
)]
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

impl Default for ScheduleOptions {
    fn default() -> Self {
        Self {
            network: NetworkOptions::default(),
            method: Method::default(),
            margin_db: 0.0,
            reliability: None,
            channels: None,
            effort: None,
            seed: 1,
            threads: 0,
            out: None,
            cells: None,
            pictures: PictureOptions::default(),
        }
    }
}

/// From this many nodes on, the work takes several minutes.
const MANY_NODES: usize = 300_000;

impl Command for ScheduleOptions {
    type Output = ScheduleResult;

    fn keys(_: &Lab) -> Keys<Self> {
        let mut method = field_keys! {
            Self;
            /// Who finds the frame [default: central]
            method: "METHOD" = word,
        };
        method.named("method").choices = vec![
            (
                "central",
                "A planner that knows every link: first-fit under SINR, then improvement",
            ),
            (
                "distributed",
                "The nodes: a coloring protocol at raised power, over a larger reuse distance",
            ),
        ];
        let search = field_keys! {
            Self;
            /// Give each sender one of this many channels too. Only senders on one channel
            /// interfere [default: 1]
            channels: "N" = Some(count),
            /// Scales the central method's search for a shorter frame; 0 is first-fit alone
            /// [default: 1]
            effort: "FACTOR" = Some(effort),
        };
        let files = field_keys! {
            Self;
            /// Write the frame (id,slot or id,slot,channel) as .csv, .tsv, .json or .geojson
            out: "FRAME.csv" = Some(path),
            /// Write each node's cells: .json, or .h for Contiki-NG's TSCH
            cells: "FILE" = Some(path),
        };
        let threads = Key::<Self>::threads("How many threads to use", |it| &mut it.threads);
        let own = method
            .with(margin_key(|options| &mut options.margin_db))
            .with(reliability_key(|options| &mut options.reliability))
            .and(search)
            .with(Key::seed("every random draw", |options| &mut options.seed))
            .with(threads)
            .and(files);
        let pictures = PictureOptions::keys().within(|options: &mut Self| &mut options.pictures);
        NetworkOptions::keys_around(|options: &mut Self| &mut options.network, own.and(pictures))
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
        let loaded = Arc::new(self.network.for_frame(self.reliability).load(lab, seed)?);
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
            let requirement = requirement(self.margin_db, self.reliability);
            let effort = self.effort.unwrap_or(1.0);
            let planner = Planner::under(network, requirement, self.channels.unwrap_or(1))?;
            let distributed = match self.method {
                Method::Central => None,
                Method::Distributed => Some(planner.try_distributed(seed, threads, progress)?),
            };
            let Schedule { frame, verdict, .. } = match &distributed {
                Some(search) => search.schedule.clone(),
                None => planner.try_central(seed, effort, progress)?,
            };
            Ok(ScheduleResult {
                seed,
                effort: distributed.is_none().then_some(effort),
                lower_bound: planner.lower_bound(),
                lower_bound_nodes: planner.lower_bound_nodes().to_vec(),
                distributed,
                random_access: RandomAccess::try_of(network, seed, threads, progress)?,
                checked: CheckedFrame::new(loaded.clone(), frame, verdict, requirement),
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
            Task::Routing => "percent of the search for a tree",
            Task::Replaying => "percent of a replay",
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

pub(crate) fn requirement(margin_db: f64, reliability: Option<f64>) -> Requirement {
    let mut requirement = Requirement::with_margin(margin_db);
    requirement.reliability = reliability;
    requirement
}

pub(crate) fn margin_key<T: 'static>(margin_db: fn(&mut T) -> &mut f64) -> Key<T> {
    let help = "In a frame, every link's SINR must be this many dB above β [default: 0]";
    Key::new("margin", "DB", help, move |options, text| {
        let db = decibels(text).ok().filter(|db| (0.0..=1000.0).contains(db));
        let cause = "write a number of decibels from 0 to 1000, such as 2 or 2dB";
        *margin_db(options) = db.ok_or(cause)?.abs();
        Ok(())
    })
}

pub(crate) fn reliability_key<T: 'static>(reliability: fn(&mut T) -> &mut Option<f64>) -> Key<T> {
    let help = "In a frame, every link must be decoded with at least this chance, under fading or \
                else over the channels and times of a measured trace";
    Key::new("reliability", "R", help, move |options, text| {
        real(text).map(|chance| *reliability(options) = Some(chance))
    })
}

pub(crate) fn effort(text: &str) -> Result<f64, String> {
    let effort = real(text).ok().filter(|it| (0.0..=1e6).contains(it));
    let cause = "write a number from 0 to 1000000, such as 0.1 or 10";
    Ok(effort.ok_or(cause)?.abs())
}

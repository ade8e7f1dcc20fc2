//! Making a collection plan.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use sinrcolor_sim::schedule::collection::{Planning, plan};

use super::checked_plan::CheckedPlan;
use super::plan_file::PlanFile;
use super::setting::{COLUMNS, Setting};
use crate::commands::schedule::command::{effort, margin_key, requirement, with_progress};
use crate::options::{count, field_keys, real};
use crate::system::{Footprint, check_distinct, open, output_in};
use crate::tsch::{Beacons, CellsOut};
use crate::{
    CollectResult, Command, Key, Keys, Lab, NetworkOptions, PictureOptions, PlanOptions, Result,
};

/// The options for making a collection plan: a tree, and cells that bring each packet to a sink.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CollectOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// The sinks and the period.
    pub plan: PlanOptions,
    /// The SINR of all data and acknowledgments must be this many dB above β.
    pub margin_db: f64,
    /// Each node's packets must reach a sink within their frame with at least this chance.
    pub reliability: Option<f64>,
    /// The most channels to use. `None` is 1, or those of the plan to keep.
    pub channels: Option<u32>,
    /// Scales the search for a shorter frame.
    pub effort: f64,
    /// Decides every random draw, and places random nodes.
    pub seed: u64,
    /// The threads to use, or 0 for every core. It never changes the result.
    pub threads: usize,
    /// A stored plan, to be changed for as few nodes as possible.
    pub keep: Option<PathBuf>,
    /// Where the plan is to be stored.
    pub out: Option<PathBuf>,
    /// Where each node's cells are to be written, as `.json` or `.h`.
    pub cells: Option<PathBuf>,
    /// Where the report and the plot are to be written.
    pub pictures: PictureOptions,
}

impl Default for CollectOptions {
    fn default() -> Self {
        Self {
            network: NetworkOptions::default(),
            plan: PlanOptions::default(),
            margin_db: 0.0,
            reliability: None,
            channels: None,
            effort: 1.0,
            seed: 1,
            threads: 0,
            keep: None,
            out: None,
            cells: None,
            pictures: PictureOptions::default(),
        }
    }
}

impl Command for CollectOptions {
    type Output = CollectResult;

    fn keys(_: &Lab) -> Keys<Self> {
        let search = field_keys! {
            Self;
            /// Each node's packets must reach a sink within their frame with at least this chance,
            /// under fading or else over the channels and times of a measured trace
            reliability: "R" = Some(real),
            /// Use up to this many channels. Only senders on one channel interfere [default: 1, or
            /// those of the plan to keep]
            channels: "N" = Some(count),
            /// Scales the search for a shorter frame; 0 is none [default: 1]
            effort: "FACTOR" = effort,
        };
        let files = field_keys! {
            Self;
            /// Mend this stored plan, and give as few nodes new cells as possible
            keep: "PLAN.json" = Some(path),
            /// Store the plan. It may replace the one to keep
            out: "PLAN.json" = Some(path),
            /// Write each node's cells: .json, or .h for Contiki-NG's TSCH
            cells: "FILE" = Some(path),
        };
        let threads = Key::<Self>::threads("How many threads to use", |it| &mut it.threads);
        let own = search
            .with(margin_key(|options| &mut options.margin_db))
            .with(Key::seed("every random draw", |options| &mut options.seed))
            .with(threads)
            .and(files)
            .and(PictureOptions::keys().within(|options: &mut Self| &mut options.pictures))
            .and(PlanOptions::keys().within(|options: &mut Self| &mut options.plan));
        NetworkOptions::keys_around(|options: &mut Self| &mut options.network, own)
    }

    fn execute(&self, lab: &Lab) -> Result<CollectResult> {
        let inputs = &[self.network.file.as_deref(), self.keep.as_deref()];
        let out = output_in(&self.out, &inputs[..1], "out", &["json"])?;
        let cells = self.cells.as_ref().map(|path| CellsOut::new(path, inputs));
        let cells = cells.transpose()?;
        if let Some((cells, slots)) = cells.as_ref().zip(self.plan.period_slots()) {
            cells.check_length("period", slots)?;
        }
        let pictures = self.pictures.pictures(inputs)?;
        check_distinct(&[
            cells.as_ref().map(|cells| &cells.file),
            out.as_ref(),
            pictures.report.as_ref(),
            pictures.plot.as_ref(),
        ])?;
        self.network.require_memory(Footprint::COLLECTION)?;
        let network = self.network.for_frame(self.reliability);
        let loaded = Arc::new(network.with_inputs(COLUMNS).load(lab, self.seed)?);
        pictures.check_size(&loaded.network)?;
        Footprint::COLLECTION.require(&loaded.network)?;
        let read = |path: &PathBuf| PlanFile::read(lab, open(lab, path)?, &loaded);
        let kept = self.keep.as_ref().map(read).transpose()?;
        let requirement = requirement(self.margin_db, self.reliability);
        let setting = Setting::new(
            lab,
            &self.plan,
            loaded,
            requirement,
            self.seed,
            kept.as_ref(),
        )?;

        let started = Instant::now();
        let keep = kept.as_ref().map(|file| &file.stored);
        let planning = Planning {
            channels: (self.channels).unwrap_or(keep.map_or(1, |it| it.plan.channels())),
            effort: self.effort,
            sampling: setting.sampling,
            keep,
        };
        let checked = with_progress(lab, self.threads, |progress| {
            let plan = plan(setting.problem(), planning, progress)?;
            CheckedPlan::new(lab, setting, plan, progress)
        })?;
        lab.note(format_args!("took {:.1?}", started.elapsed()));
        let beacons = Beacons::new(
            &checked.setting.loaded.network,
            &checked.plan,
            &checked.setting.sinks,
            self.plan.period_slots().unwrap_or(checked.plan.end()),
            kept.as_ref().and_then(|file| file.beacons.as_ref()),
        );
        Ok(CollectResult {
            effort: self.effort,
            checked,
            beacons,
            kept,
            out,
            cells,
            pictures,
        })
    }
}

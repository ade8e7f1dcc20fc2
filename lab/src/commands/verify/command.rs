//! Judging anyone's coloring, TDMA frame or collection plan.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sinrcolor_formats::{Columns, Label, Labels, ReadError, are_swapped};
use sinrcolor_sim::schedule::{Frame, Verdict};

use super::result::{CheckedColoring, Judged};
use crate::commands::collect::checked_plan::CheckedPlan;
use crate::commands::collect::plan_file::PlanFile;
use crate::commands::collect::setting::{COLUMNS, Setting};
use crate::commands::schedule::checked_frame::CheckedFrame;
use crate::commands::schedule::command::{margin_key, reliability_key, requirement, with_progress};
use crate::options::{LoadedNetwork, field_keys, parse, whole_in};
use crate::system::{check_distinct, open};
use crate::wording::{Flag, some_of};
use crate::{
    Command, Key, Keys, Lab, NetworkOptions, PictureOptions, PlanOptions, Result, VerifyResult,
};

/// The options for judging anyone's coloring, frame or collection plan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// The file with the coloring, the frame or the plan.
    pub labels: Option<PathBuf>,
    /// Its columns, if their names do not tell.
    pub columns: Option<Columns>,
    /// Whether to judge it as a frame, under the radio model.
    pub schedule: bool,
    /// Whether to judge it as a collection plan.
    pub collection: bool,
    /// What that plan is for.
    pub plan: PlanOptions,
    /// In a frame, every link's SINR must be this many dB above β.
    pub margin_db: f64,
    /// In a frame, every link must be decoded with at least this chance, under fading or over a trace.
    /// In a plan, each node's packets must reach a sink with it.
    pub reliability: Option<f64>,
    /// The most channels that a frame may use. Offsets that are equal modulo this are one channel.
    pub channels: Option<u32>,
    /// The seed that placed random nodes, and decided the shadowing.
    pub seed: u64,
    /// Where the report and the plot of a frame are to be written.
    pub pictures: PictureOptions,
}

impl Default for VerifyOptions {
    fn default() -> Self {
        Self {
            network: NetworkOptions::default(),
            labels: None,
            columns: None,
            schedule: false,
            collection: false,
            plan: PlanOptions::default(),
            margin_db: 0.0,
            reliability: None,
            channels: None,
            seed: 1,
            pictures: PictureOptions::default(),
        }
    }
}

impl VerifyOptions {
    /// Refuses options that do not go together. Gives the network, and the file to judge.
    fn settled(&self) -> Result<(NetworkOptions, PathBuf)> {
        let mut network = self.network.for_frame(self.reliability);
        // With random nodes, the only file is the coloring.
        let labels = self
            .labels
            .clone()
            .or_else(|| network.random.and_then(|_| network.file.take()));
        let Some(labels) = labels else {
            bail!(
                Options,
                "give a deployment and then a coloring, such as nodes.csv colors.csv"
            );
        };
        let schedule = Flag::suggest_switch("schedule");
        let collection = Flag::suggest_switch("collection");
        ensure!(
            !(self.schedule && self.collection),
            Options,
            "give {schedule} or {collection}, not both"
        );
        ensure!(
            self.collection || self.plan == PlanOptions::default(),
            Options,
            "the sinks, the period, the replay and the energy are only for a collection plan; pass {collection}"
        );
        ensure!(
            !self.collection || self.columns.is_none(),
            Options,
            "a collection plan has no columns, so {} does not apply",
            Flag::named("coloring_columns")
        );
        let is_timed = self.schedule || self.collection;
        let for_frames = [
            ("margin", self.margin_db != 0.0),
            ("reliability", self.reliability.is_some()),
            ("channels", self.channels.is_some()),
            ("report", self.pictures.report.is_some()),
            ("plot", self.pictures.plot.is_some()),
        ];
        if let Some((name, _)) = for_frames.iter().find(|given| given.1 && !is_timed) {
            let flag = Flag::named(name);
            bail!(Options, "{flag} is only for a frame; pass {schedule}");
        }
        Ok((network, labels))
    }
}

fn channels(text: &str) -> Result<u32, String> {
    whole_in(text, 1..=u32::MAX.into())
}

impl Command for VerifyOptions {
    type Output = VerifyResult;

    fn keys(_: &Lab) -> Keys<Self> {
        let mut file = field_keys! {
            Self;
            /// The coloring (id,color) or the frame (id,slot or id,slot,channel): a table, .xlsx,
            /// JSON or GeoJSON. Or a collection plan, as JSON
            labels as "colors": "COLORS" = Some(path),
            /// Check a TDMA frame under the radio model
            schedule: "" = parse,
            /// Check a collection plan under the radio model. Its reliability is from each node to
            /// a sink
            collection: "" = parse,
        };
        file.named("colors").is_positional = true;
        let layout = field_keys! {
            Self;
            /// A frame may use at most this many channels. Its channel_offset counts modulo this
            channels: "N" = Some(channels),
            /// The columns of the coloring, if their names do not tell: id=NAME,color=NAME or
            /// -,id,slot
            columns as "coloring_columns": "LIST" = Some(parse),
        };
        let own = file
            .with(margin_key(|options| &mut options.margin_db))
            .with(reliability_key(|options| &mut options.reliability))
            .and(layout)
            .with(Key::seed("the shadowing and a plan's replay", |options| {
                &mut options.seed
            }));
        let pictures = PictureOptions::keys().within(|options: &mut Self| &mut options.pictures);
        let plan = PlanOptions::keys().within(|options: &mut Self| &mut options.plan);
        let own = own.and(pictures).and(plan);
        NetworkOptions::keys_around(|options: &mut Self| &mut options.network, own)
    }

    fn execute(&self, lab: &Lab) -> Result<VerifyResult> {
        let (source, path) = &self.settled()?;
        if path == "-" && source.file.as_ref() == Some(path) {
            bail!(Options, "only one of the two files can be standard input");
        }
        let inputs = &[source.file.as_deref(), Some(path)];
        let pictures = self.pictures.pictures(inputs)?;
        check_distinct(&[pictures.report.as_ref(), pictures.plot.as_ref()])?;
        if self.collection {
            let loaded = Arc::new(source.with_inputs(COLUMNS).load(lab, self.seed)?);
            pictures.check_size(&loaded.network)?;
            return Ok(VerifyResult {
                judged: Judged::Plan(Box::new(judge_plan(lab, self, &loaded, path)?)),
                loaded,
                seed: self.seed,
                pictures,
            });
        }
        let (loaded, labels) = read_files(lab, self, source, path)?;
        let loaded = Arc::new(loaded);
        let network = &loaded.network;
        let judged = if self.schedule {
            let frame = frame_of(lab, self, &loaded, labels, path)?;
            let requirement = requirement(self.margin_db, self.reliability);
            if requirement.reliability.is_some() {
                requirement.validate(network)?;
            }
            pictures.check_size(network)?;
            let verdict = with_progress(lab, 0, |progress| {
                Ok(Verdict::try_under(network, &frame, requirement, progress)?)
            })?;
            let checked = CheckedFrame::new(loaded.clone(), frame, verdict, requirement);
            Judged::Frame(Box::new(checked))
        } else {
            loaded.leave_out_fading(lab, "a coloring is judged by the neighbors alone");
            if labels.has_slots {
                lab.warn(format_args!(
                    "{} has slots, but is checked only as a coloring; to check it as a frame under SINR, pass {}",
                    path.display(),
                    Flag::suggest_switch("schedule")
                ));
            }
            Judged::Coloring(CheckedColoring::new(network, labels))
        };
        Ok(VerifyResult {
            loaded,
            seed: self.seed,
            judged,
            pictures,
        })
    }
}

fn judge_plan(
    lab: &Lab,
    options: &VerifyOptions,
    loaded: &Arc<LoadedNetwork>,
    path: &Path,
) -> Result<CheckedPlan> {
    let mut file = PlanFile::read(lab, open(lab, path)?, loaded)?;
    file.unknown_id.take().map_or(Ok(()), Err)?;
    let cells = file.stored.plan.cells().iter();
    check_channels(options, path, cells.map(|cell| cell.channel))?;
    let requirement = requirement(options.margin_db, options.reliability);
    let setting = Setting::new(
        lab,
        &options.plan,
        loaded.clone(),
        requirement,
        options.seed,
        Some(&file),
    )?;
    with_progress(lab, 0, |progress| {
        CheckedPlan::new(lab, setting, file.stored.plan, progress)
    })
}

/// Reads the deployment, and the coloring or the frame in `path`.
fn read_files(
    lab: &Lab,
    options: &VerifyOptions,
    network: &NetworkOptions,
    path: &Path,
) -> Result<(LoadedNetwork, Labels)> {
    let (label, noun) = match options.schedule {
        true => (Label::Slot, "frame"),
        false => (Label::Color, "coloring"),
    };
    // Both are kept, since a pipe cannot be read again to try them the other way round.
    let mut first = None;
    let second = open(lab, path)?;
    let keeping = |path: &Path| Ok(first.insert(open(lab, path)?).clone());
    let read = (network.load_from(lab, keeping, options.seed)).and_then(|loaded| {
        let labels = loaded.read_labels(lab, second.clone(), label, options.columns.as_ref())?;
        Ok((loaded, labels))
    });
    if let Err(error) = &read
        && error.downcast_ref::<ReadError>().is_some()
        && let Some((first, first_path)) = first.zip(network.file.as_ref())
        && are_swapped(first, second, &network.reading)
    {
        bail!(
            Options,
            "the two files are in the wrong order: give the deployment {} first, and then the {noun} {}",
            path.display(),
            first_path.display()
        );
    }
    read
}

/// The frame that the `labels` from `path` stand for.
fn frame_of(
    lab: &Lab,
    options: &VerifyOptions,
    loaded: &LoadedNetwork,
    labels: Labels,
    path: &Path,
) -> Result<Frame> {
    let name = path.display();
    ensure!(
        labels.unknown_ids.is_empty(),
        Input,
        "{name} gives slots to ids that are not in the deployment: {}",
        some_of(&labels.unknown_ids)
    );
    loaded.warn_for_frame(lab, options.reliability);
    let mut frame = Frame::new(labels.values);
    if let Some(mut channels) = labels.channels {
        let highest = channels.iter().copied().max().unwrap_or(0);
        match options.channels {
            _ if !labels.channels_are_offsets || highest == 0 => {}
            Some(count) => channels.iter_mut().for_each(|offset| *offset %= count.max(1)),
            None => lab.warn(format_args!(
                "the offsets in {name} count as different channels, which holds for a hopping sequence of more than {highest}; give its length with {}",
                Flag::named("channels")
            )),
        }
        frame = frame.with_channels(channels);
    }
    let cells = frame.cells().into_iter();
    check_channels(
        options,
        path,
        cells.map(|(cell, _)| cell.channel.unwrap_or(0)),
    )?;
    Ok(frame)
}

fn check_channels(
    options: &VerifyOptions,
    path: &Path,
    channels: impl Iterator<Item = u32>,
) -> Result<()> {
    let path = path.display();
    let used = BTreeSet::from_iter(channels).len();
    if let Some(most) = options.channels.filter(|&most| used > most as usize) {
        let flag = Flag::suggest("channels", most);
        bail!(
            Input,
            "{path} uses {used} channels, which is more than {flag}"
        );
    }
    Ok(())
}

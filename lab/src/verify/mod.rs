//! Judging anyone's coloring, or TDMA frame.

mod coloring;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde::Serialize;
use sinrcolor_formats::{Columns, Flag, Label, Labels, ReadError, are_swapped};
use sinrcolor_sim::schedule::{self, Frame, Requirement};

use self::coloring::Verdict;
use crate::input::{LoadedNetwork, NetworkJson, check_distinct, open};
use crate::report::Pictures;
use crate::schedule::findings::Findings;
use crate::schedule::{requirement, watched};
use crate::text::some_of;
use crate::{Conclusion, Lab, Result};
use crate::{NetworkOptions, PictureOptions};

/// The options of [`Lab::verify`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// The file with the coloring or the frame.
    pub labels: PathBuf,
    /// Its columns, if their names do not tell.
    pub columns: Option<Columns>,
    /// Whether to judge it as a frame, under the radio model.
    pub schedule: bool,
    /// In a frame, every link's SINR must be this many dB above β.
    pub margin_db: f64,
    /// In a frame, every link must be decoded with at least this chance, under fading or over a trace.
    pub reliability: Option<f64>,
    /// The most channels that a frame may use.
    pub channels: Option<u32>,
    /// The seed that placed random nodes, and decided the shadowing.
    pub seed: u64,
    /// Where the report and the plot of a frame are to be written.
    pub pictures: PictureOptions,
}

impl VerifyOptions {
    /// For the coloring in the file `labels`, with seed 1.
    pub fn new(network: NetworkOptions, labels: PathBuf) -> Self {
        Self {
            network,
            labels,
            columns: None,
            schedule: false,
            margin_db: 0.0,
            reliability: None,
            channels: None,
            seed: 1,
            pictures: PictureOptions::default(),
        }
    }
}

/// The result of [`Lab::verify`].
pub struct VerifyResult {
    loaded: LoadedNetwork,
    seed: u64,
    judged: Judged,
    pictures: Pictures,
}

enum Judged {
    Coloring(Labels),
    Frame(Frame, Box<schedule::Verdict>, Requirement),
}

impl Lab {
    /// Judges a coloring, or a frame, and names its faults.
    pub fn verify(&self, options: &VerifyOptions) -> Result<VerifyResult> {
        let (path, seed) = (&options.labels, options.seed);
        if *path == *"-" && options.network.file.as_ref() == Some(path) {
            bail!(Options, "only one of the two files can be standard input");
        }
        let pictures =
            (options.pictures).pictures(&[options.network.file.as_deref(), Some(path)])?;
        check_distinct(&[pictures.report.as_ref(), pictures.plot.as_ref()])?;
        ensure!(
            options.schedule || !pictures.are_wanted(),
            Options,
            "only a frame is drawn here; pass {}",
            Flag::suggest_switch("schedule")
        );
        let (loaded, labels) = read_files(self, options, path)?;
        if !options.schedule {
            loaded.leave_out_fading(self, "a coloring is judged by the neighbors alone");
            if labels.has_slots {
                self.warn(format_args!(
                    "{} has slots, but is checked only as a coloring; to check it as a frame under SINR, pass {}",
                    path.display(),
                    Flag::suggest_switch("schedule")
                ));
            }
            return Ok(VerifyResult {
                loaded,
                seed,
                judged: Judged::Coloring(labels),
                pictures,
            });
        }
        ensure!(
            labels.unknown_ids.is_empty(),
            Input,
            "{} gives slots to ids that are not in the deployment: {}",
            path.display(),
            some_of(&labels.unknown_ids)
        );
        loaded.warn_for_frame(self, options.reliability);
        let mut frame = Frame::new(labels.values);
        if let Some(channels) = labels.channels {
            frame = frame.with_channels(channels);
        }
        let used = BTreeSet::from_iter(frame.cells().iter().map(|(cell, _)| cell.channel)).len();
        if let Some(most) = options.channels.filter(|&most| used > most as usize) {
            let (path, flag) = (path.display(), Flag::suggest("channels", most));
            bail!(
                Input,
                "{path} uses {used} channels, which is more than {flag}"
            );
        }
        let (network, requirement) = (
            &loaded.network,
            requirement(options.margin_db, options.reliability),
        );
        if requirement.reliability.is_some() {
            requirement.validate(network)?;
        }
        pictures.check_size(network)?;
        let verdict = watched(self, 0, |progress| {
            Ok(schedule::Verdict::under(
                network,
                &frame,
                requirement,
                progress,
            ))
        })?;
        Ok(VerifyResult {
            loaded,
            seed,
            judged: Judged::Frame(frame, Box::new(verdict), requirement),
            pictures,
        })
    }
}

#[derive(Serialize)]
struct Document<'a> {
    seed: u64,
    #[serde(flatten)]
    network: NetworkJson<'a>,
    #[serde(flatten)]
    findings: EitherFindings<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum EitherFindings<'a> {
    Coloring(Verdict<'a>),
    Frame(Box<Findings<'a>>),
}

impl VerifyResult {
    /// Success if the coloring is valid, or the frame feasible.
    pub fn conclusion(&self) -> Conclusion {
        let is_good = match &self.judged {
            Judged::Coloring(labels) => Verdict::new(&self.loaded, labels).valid,
            Judged::Frame(_, verdict, _) => verdict.is_feasible(),
        };
        Conclusion::of(!is_good, true)
    }

    /// The result in words.
    pub fn summary(&self) -> crate::Summary {
        let mut lines = self.loaded.summary();
        match self.findings() {
            EitherFindings::Coloring(verdict) => verdict.describe(&mut lines, &self.loaded),
            EitherFindings::Frame(findings) => {
                lines.push(("frame", findings.size()));
                findings.describe(&mut lines);
            }
        }
        lines
    }

    /// Writes the pictures of a frame that the options asked for.
    pub fn write_files(&self, lab: &Lab) -> Result<()> {
        let Judged::Frame(frame, verdict, _) = &self.judged else {
            return Ok(());
        };
        (self.pictures).write_frame(lab, &self.loaded, frame, verdict, || self.summary())
    }

    fn findings(&self) -> EitherFindings<'_> {
        match &self.judged {
            Judged::Coloring(labels) => {
                EitherFindings::Coloring(Verdict::new(&self.loaded, labels))
            }
            Judged::Frame(frame, verdict, requirement) => EitherFindings::Frame(Box::new(
                Findings::new(&self.loaded.network, frame, verdict, *requirement),
            )),
        }
    }
}

impl Serialize for VerifyResult {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (seed, network, findings) = (self.seed, self.loaded.json(), self.findings());
        Document {
            seed,
            network,
            findings,
        }
        .serialize(out)
    }
}

/// Reads the deployment, and the coloring or the frame in `path`.
fn read_files(lab: &Lab, options: &VerifyOptions, path: &Path) -> Result<(LoadedNetwork, Labels)> {
    let (label, noun) = match options.schedule {
        true => (Label::Slot, "frame"),
        false => (Label::Color, "coloring"),
    };
    // Both are kept, since a pipe cannot be read again to try them the other way round.
    let (mut first, second) = (None, open(lab, path)?);
    let keeping = |path: &Path| Ok(first.insert(open(lab, path)?).clone());
    let network = options.network.for_frame(options.reliability);
    let read = (network.load_from(lab, keeping, options.seed)).and_then(|loaded| {
        let labels = loaded.read_labels(lab, second.clone(), label, options.columns.as_ref())?;
        Ok((loaded, labels))
    });
    if read
        .as_ref()
        .is_err_and(|error| error.downcast_ref::<ReadError>().is_some())
        && let Some((first, first_path)) = first.zip(options.network.file.as_ref())
        && are_swapped(first, second, &options.network.reading)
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

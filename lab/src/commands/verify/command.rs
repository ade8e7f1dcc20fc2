//! Judging anyone's coloring, or TDMA frame.

#[path = "coloring.rs"]
mod coloring;
#[path = "options.rs"]
mod options;

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use sinrcolor_formats::{Flag, Label, Labels, ReadError, are_swapped};
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::{self, Frame, Requirement};

use self::coloring::Verdict;
pub use self::options::VerifyOptions;
use crate::input::{LoadedNetwork, NetworkJson, check_distinct, open};
use crate::report::{History, Pictures, Subject};
use crate::schedule::findings::Findings;
use crate::schedule::options::requirement;
use crate::schedule::{fragility, watched};
use crate::text::some_of;
use crate::{CommandResult, Conclusion, Lab, Result, write_summary};

/// What [`VerifyOptions`] give.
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
    /// Judges the coloring or the frame in `path`.
    fn verify(&self, options: &VerifyOptions, path: &Path) -> Result<VerifyResult> {
        let seed = options.seed;
        if path == "-" && options.network.file.as_deref() == Some(path) {
            bail!(Options, "only one of the two files can be standard input");
        }
        let pictures =
            (options.pictures).pictures(&[options.network.file.as_deref(), Some(path)])?;
        check_distinct(&[pictures.report.as_ref(), pictures.plot.as_ref()])?;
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
        if let Some(mut channels) = labels.channels {
            let highest = channels.iter().copied().max().unwrap_or(0);
            match options.channels {
                _ if !labels.channels_are_offsets || highest == 0 => {}
                Some(count) => channels.iter_mut().for_each(|offset| *offset %= count.max(1)),
                None => self.warn(format_args!(
                    "the offsets in {} count as different channels, which holds for a hopping sequence of more than {highest}; give its length with {}",
                    path.display(),
                    Flag::named("channels")
                )),
            }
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

impl CommandResult for VerifyResult {
    /// Success if the coloring is valid, or the frame feasible.
    fn conclusion(&self) -> Conclusion {
        let is_good = match &self.judged {
            Judged::Coloring(labels) => Verdict::new(&self.loaded, labels).valid,
            Judged::Frame(_, verdict, _) => verdict.is_feasible(),
        };
        Conclusion::of(!is_good, true)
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
        let network = &self.loaded.network;
        vec![match &self.judged {
            Judged::Frame(frame, verdict, _) => Subject::Frame { frame, verdict }.plot(network),
            Judged::Coloring(labels) => {
                let colors = coloring::of_nodes_that_are_up(&self.loaded, labels);
                let subject = Subject::Run {
                    history: &History::of_colors(&colors),
                    end: 0,
                    has_conflicts: true,
                };
                subject.plot(network)
            }
        }]
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        let Judged::Frame(frame, verdict, _) = &self.judged else {
            return Ok(());
        };
        (self.pictures).write_frame(lab, &self.loaded, frame, verdict, || self.summary())
    }
}

impl VerifyResult {
    fn summary(&self) -> crate::Summary {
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

    fn findings(&self) -> EitherFindings<'_> {
        match &self.judged {
            Judged::Coloring(labels) => {
                EitherFindings::Coloring(Verdict::new(&self.loaded, labels))
            }
            Judged::Frame(frame, verdict, requirement) => EitherFindings::Frame(Box::new(
                Findings::new(&self.loaded, frame, verdict, *requirement),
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

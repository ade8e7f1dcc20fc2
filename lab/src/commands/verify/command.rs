//! Judging anyone's coloring, or TDMA frame.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;

use sinrcolor_diagnostic::{Diagnostic, Flag};
use sinrcolor_formats::{Label, Labels, ReadError, are_swapped};
use sinrcolor_report::history::History;
use sinrcolor_report::plot::plot;
use sinrcolor_report::record::Record;
use sinrcolor_report::subject::Subject;
use sinrcolor_report::text::some_of;
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::{Frame, Requirement, Verdict};

use super::coloring::CheckedColoring;
use crate::commands::command::HEADING_WIDTH;
use crate::commands::schedule::checked_frame::CheckedFrame;
use crate::commands::schedule::command::with_progress;
use crate::commands::schedule::options::requirement;
use crate::options::network::LoadedNetwork;
use crate::options::outputs::Pictures;
use crate::system::files::{check_distinct, open};
use crate::{Command, CommandResult, Conclusion, Keys, Lab, NetworkOptions, Result, VerifyOptions};

/// What [`VerifyOptions`] give.
pub struct VerifyResult {
    loaded: LoadedNetwork,
    seed: u64,
    judged: Judged,
    pictures: Pictures,
}

enum Judged {
    Coloring(CheckedColoring),
    Frame(Frame, Box<Verdict>, Requirement),
}

impl Command for VerifyOptions {
    type Output = VerifyResult;

    fn keys(_: &Lab) -> Keys<Self> {
        Self::all_keys()
    }

    fn execute(&self, lab: &Lab) -> Result<VerifyResult> {
        let (source, path) = &self.settled()?;
        if path == "-" && source.file.as_ref() == Some(path) {
            bail!(Options, "only one of the two files can be standard input");
        }
        let inputs = &[source.file.as_deref(), Some(path)];
        let pictures = self.pictures.pictures(inputs)?;
        check_distinct(&[pictures.report.as_ref(), pictures.plot.as_ref()])?;
        let (loaded, labels) = read_files(lab, self, source, path)?;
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
            Judged::Frame(frame, Box::new(verdict), requirement)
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
    let path = path.display();
    ensure!(
        labels.unknown_ids.is_empty(),
        Input,
        "{path} gives slots to ids that are not in the deployment: {}",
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
                "the offsets in {path} count as different channels, which holds for a hopping sequence of more than {highest}; give its length with {}",
                Flag::named("channels")
            )),
        }
        frame = frame.with_channels(channels);
    }
    let used = BTreeSet::from_iter(frame.cells().iter().map(|(cell, _)| cell.channel)).len();
    if let Some(most) = options.channels.filter(|&most| used > most as usize) {
        let flag = Flag::suggest("channels", most);
        bail!(
            Input,
            "{path} uses {used} channels, which is more than {flag}"
        );
    }
    Ok(frame)
}

impl VerifyResult {
    fn frame(&self) -> Option<CheckedFrame<'_>> {
        let Judged::Frame(frame, verdict, requirement) = &self.judged else {
            return None;
        };
        Some(CheckedFrame::new(
            &self.loaded,
            frame,
            verdict,
            *requirement,
        ))
    }

    fn record(&self) -> Record<'_> {
        let mut record = Record::new()
            .with("seed", self.seed)
            .and(self.loaded.record());
        if let Judged::Coloring(coloring) = &self.judged {
            record = record.and(coloring.record(&self.loaded));
        }
        if let Some(frame) = self.frame() {
            record.line("frame", frame.size());
            record = record.and(frame.record());
        }
        record
    }
}

serialize_as_record!(VerifyResult);

impl CommandResult for VerifyResult {
    /// Success if the coloring is valid, or the frame feasible.
    fn conclusion(&self) -> Conclusion {
        let is_good = match &self.judged {
            Judged::Coloring(coloring) => coloring.is_valid(),
            Judged::Frame(_, verdict, _) => verdict.is_feasible(),
        };
        Conclusion::of(!is_good, true)
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{}", self.text().unwrap_or_default())
    }

    fn text(&self) -> Option<Diagnostic> {
        Some(self.record().text("", HEADING_WIDTH))
    }

    fn caveat(&self) -> Option<String> {
        self.frame()?.caveat()
    }

    fn network(&self) -> Option<&Network> {
        Some(&self.loaded.network)
    }

    fn plots(&self) -> Vec<String> {
        let subject = match &self.judged {
            Judged::Frame(frame, verdict, _) => Subject::Frame { frame, verdict },
            Judged::Coloring(coloring) => Subject::Run {
                history: &History::of_colors(&coloring.colors),
                end: 0,
                has_conflicts: true,
            },
        };
        vec![plot(&self.loaded.network, subject)]
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        match self.frame().filter(|_| self.pictures.are_wanted()) {
            Some(frame) => frame.write_pictures(lab, &self.pictures, self.record()),
            None => Ok(()),
        }
    }
}

//! What all commands have in common, so that a front end needs no code for each.

use std::io::{self, Write};

use serde::Serialize;
use sinrcolor_sim::Network;

use crate::wording::Record;
use crate::{Keys, Lab, Result};

/// The options of one command.
pub trait Command: Default + 'static {
    /// What it gives.
    type Output: CommandResult;

    /// Every option, with the parameters of the protocols of `lab`.
    fn keys(lab: &Lab) -> Keys<Self>;

    /// Does the work. Every file to be written is checked first.
    fn execute(&self, lab: &Lab) -> Result<Self::Output>;
}

/// What a command gives. It serializes to the command's JSON.
pub trait CommandResult: Serialize {
    /// How it came out.
    fn conclusion(&self) -> Conclusion;

    /// Writes it for people. The wording may change.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()>;

    /// A line of the text that those who read only the JSON should be told too.
    fn caveat(&self) -> Option<String> {
        None
    }

    /// Writes the files that the options asked for.
    fn write_files(&self, _lab: &Lab) -> Result<()> {
        Ok(())
    }

    /// The network that it is about.
    fn network(&self) -> Option<&Network> {
        None
    }

    /// Its pictures, as SVG documents.
    fn plots(&self) -> Vec<String> {
        Vec::new()
    }
}

/// How a result came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conclusion {
    /// Valid, feasible, or holds.
    Success,
    /// Invalid, infeasible, or violated.
    Failure,
    /// Unfinished or inconclusive, because a limit was hit.
    CutOff,
}

impl Conclusion {
    /// A failure that was seen stands, even if the work was then cut off.
    pub(crate) fn of(has_failed: bool, is_complete: bool) -> Self {
        match (has_failed, is_complete) {
            (true, _) => Self::Failure,
            (false, true) => Self::Success,
            (false, false) => Self::CutOff,
        }
    }
}

/// Writes the lines of a run, a frame or a sweep.
pub(crate) fn write_lines(out: &mut dyn Write, record: &Record<'_>) -> io::Result<()> {
    write!(out, "{}", record.text("", 10))
}

/// Writes a result as one line of JSON, with the version of its format as the first key.
pub fn write_json(out: &mut dyn Write, result: &impl Serialize) -> io::Result<()> {
    #[derive(Serialize)]
    struct Document<T> {
        format: u32,
        #[serde(flatten)]
        result: T,
    }
    serde_json::to_writer(&mut *out, &Document { format: 1, result })?;
    writeln!(out)
}

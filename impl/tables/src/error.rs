//! What went wrong, and where.

use std::fmt;

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, quoted};

/// A place in a file, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[non_exhaustive]
pub enum Place {
    /// A line of a text file.
    #[strum(to_string = "line {0}")]
    Line(usize),
    /// A row of a worksheet. Those of a [table in memory](crate::Source::from_columns) count from 0.
    #[strum(to_string = "row {0}")]
    Row(usize),
    /// An entry of a JSON list.
    #[strum(to_string = "entry {0}")]
    Entry(usize),
}

/// Why a file was refused. It prints as `nodes.csv, line 7: the cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: String,
    problem: Problem,
}

impl ReadError {
    /// Where the cause is, unless it is the file as a whole.
    pub fn place(&self) -> Option<Place> {
        self.problem.place
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.problem.place {
            Some(place) => write!(f, "{}, {place}: {}", self.file, self.problem.cause),
            None => write!(f, "{}: {}", self.file, self.problem.cause),
        }
    }
}

impl std::error::Error for ReadError {}

/// Why some text is no value of an option, such as a [`Unit`](crate::Unit).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParseOptionError(pub(crate) String);

impl ParseOptionError {
    /// `fault` ends the sentence that starts with the user's `text`.
    pub(crate) fn new(text: &str, fault: &str) -> Self {
        Self(format!("{} {fault}", quoted(text)))
    }
}

/// Why a bare graph is no deployment.
pub(crate) const NO_SINR: &str = "a graph without powers or positions has no SINR; give each link its rssi, or each node x and y";

/// A [`ReadError`] that does not know its file yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub place: Option<Place>,
    pub cause: Diagnostic,
}

pub type Result<T, E = Problem> = std::result::Result<T, E>;

/// Like `diagnostic!`, but makes a [`Problem`] of the file as a whole.
#[macro_export]
macro_rules! problem {
    ($($format:tt)*) => {
        $crate::Problem::new(format_args!($($format)*))
    };
}

impl From<Diagnostic> for Problem {
    fn from(cause: Diagnostic) -> Self {
        Self { place: None, cause }
    }
}

impl Problem {
    pub fn new(cause: impl fmt::Display) -> Self {
        Diagnostic::new(cause).into()
    }

    pub fn at(place: Place, cause: impl fmt::Display) -> Self {
        Self {
            place: Some(place),
            cause: Diagnostic::new(cause),
        }
    }

    pub fn in_file(self, file: &str) -> ReadError {
        ReadError {
            file: file.to_owned(),
            problem: self,
        }
    }
}

/// Puts the file's name before each of the `warnings`, and returns their text.
pub fn name_the_file(file: &str, warnings: &mut [Diagnostic]) -> Vec<String> {
    for warning in &mut *warnings {
        *warning = diagnostic!("{file}: {warning}");
    }
    warnings.iter().map(Diagnostic::to_string).collect()
}

/// Counts the rows that share a fault, so that they make one warning.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub count: usize,
    first: Option<Place>,
}

impl Tally {
    pub fn add(&mut self, place: Place) {
        self.count += 1;
        self.first.get_or_insert(place);
    }

    /// For instance "skipped 3 rows without a position (the first: line 7)".
    pub fn warning(self, verb: &str, fault: &str) -> Option<Diagnostic> {
        self.counted(verb, "row", fault)
    }

    /// The warning for a tally of moves.
    pub fn later_moves(self) -> Option<Diagnostic> {
        self.left_out_of_the_start("move", "after the start")
    }

    pub(crate) fn left_out_of_the_start(self, noun: &str, which: &str) -> Option<Diagnostic> {
        let warning = self.counted("read the starting positions, and left out", noun, which)?;
        Some(diagnostic!(
            "{warning}; in a run, {} follows the moves",
            Flag::named("move")
        ))
    }

    pub(crate) fn counted(self, verb: &str, noun: &str, fault: &str) -> Option<Diagnostic> {
        self.first.map(|first| match self.count {
            1 => diagnostic!("{verb} 1 {noun} {fault} ({first})"),
            count => diagnostic!("{verb} {count} {noun}s {fault} (the first: {first})"),
        })
    }
}

/// The line that holds the byte at `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> Place {
    let before = text.bytes().take(offset);
    Place::Line(1 + before.filter(|&byte| byte == b'\n').count())
}

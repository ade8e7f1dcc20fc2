//! A deployment, with an account of how it was read.

use std::fmt;

use serde::Serialize;
use sinrcolor_diagnostic::Diagnostic;
use sinrcolor_radio::Deployment;
use sinrcolor_tables::{Column, Field, Table};

use super::geodesy::Degrees;
use super::unused;

/// A deployment, and what was learned in reading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeploymentFile {
    /// The nodes. Degrees have become meters east, north and up from the middle of the network.
    pub deployment: Deployment,
    /// Each node's latitude and longitude, if the file gave them.
    pub degrees: Option<Vec<Degrees>>,
    /// The range in meters that the file itself sets, as Cooja's radio medium does.
    pub range_m: Option<f64>,
    /// The file has path loss, so the links' powers follow from `ReadOptions::power`.
    #[doc(hidden)]
    pub has_path_loss: bool,
    /// The samples are from a log that has no record of a lost packet, so they overstate delivery.
    #[doc(hidden)]
    pub shows_only_arrivals: bool,
    /// How the file was read.
    pub reading: Reading,
    /// What the user should be told, such as the number of skipped rows.
    pub warnings: Vec<String>,
    /// The same warnings, with the options that they name as values.
    pub diagnostics: Vec<Diagnostic>,
}

/// How a file was read. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// The format, in words.
    pub format: String,
    /// For each role that was read, such as `x`, the column that held it. In JSON, an object.
    #[serde(serialize_with = "as_object")]
    pub columns: Vec<(String, String)>,
    /// The unit of the coordinates or the powers, as the file has them.
    pub units: String,
    /// 2, or 3 if the heights differ. Measured links have none.
    pub dimensions: Option<u8>,
    /// How many rows had no position, or no measurement.
    pub skipped_rows: usize,
    /// The other choices that were made.
    pub notes: Vec<String>,
    /// The name of every column, attribute and setting that the file has, and that was not used.
    pub unused: Vec<String>,
    /// The notes as they were made, with the options that they name as values.
    #[serde(skip)]
    diagnostics: Vec<Diagnostic>,
}

fn as_object<S: serde::Serializer>(
    pairs: &[(String, String)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(role, name)| (role, name)))
}

impl Reading {
    /// Whatever is not among the `used` columns is unused, so no reader has to think of it.
    pub(super) fn new<'a>(
        table: &Table,
        used: impl IntoIterator<Item = Field<'a>>,
        units: &str,
    ) -> Self {
        let mut used: Vec<&Column> = used.into_iter().map(|field| field.column).collect();
        used.sort_by_key(|column| column.role);
        let named = |column: &&Column| (column.role.to_string(), column.name.clone());
        Self {
            format: table.format.clone(),
            columns: used.iter().map(named).collect(),
            units: units.to_owned(),
            dimensions: None,
            skipped_rows: 0,
            notes: table.notes.iter().map(Diagnostic::to_string).collect(),
            diagnostics: table.notes.clone(),
            unused: unused::names(table, &used),
        }
    }

    /// Counts `column` as read, for the input `name`.
    pub(super) fn use_input(&mut self, name: &str, column: &str) {
        self.count_as_used(column);
        if self.columns.iter().all(|(role, _)| role != name) {
            self.columns.push((name.to_owned(), column.to_owned()));
        }
    }

    pub(super) fn count_as_used(&mut self, column: &str) {
        self.unused.retain(|unused| !names_it(unused, column));
    }

    pub(super) fn is_unused(&self, column: &str) -> bool {
        self.unused.iter().any(|unused| names_it(unused, column))
    }

    /// Takes a note, or an optional one.
    pub(super) fn note(&mut self, note: impl Into<Option<Diagnostic>>) {
        if let Some(note) = note.into() {
            self.notes.push(note.to_string());
            self.diagnostics.push(note);
        }
    }
}

/// Whether `column` is what the list of unused names calls `unused`.
fn names_it(unused: &str, column: &str) -> bool {
    [column, unused::own_name(column)].contains(&unused)
        || unused.strip_prefix("nodes.") == Some(column)
}

/// The most unused names in the line. The JSON has them all.
const MOST_UNUSED: usize = 50;

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{};", self.format)?;
        for (at, (role, name)) in self.columns.iter().enumerate() {
            write!(f, "{}{role}", if at == 0 { " " } else { ", " })?;
            if !name.eq_ignore_ascii_case(role) {
                write!(f, " = {}", name.replace(char::is_control, " "))?;
            }
        }
        write!(f, "; {}", self.units)?;
        if let Some(dimensions) = self.dimensions {
            write!(f, ", {dimensions}D")?;
        }
        for note in &self.notes {
            // The caller may have changed the notes.
            match self.diagnostics.iter().find(|it| it.to_string() == *note) {
                Some(with_flags) => write!(f, "; {with_flags}")?,
                None => write!(f, "; {note}")?,
            }
        }
        for (at, name) in self.unused.iter().take(MOST_UNUSED).enumerate() {
            let before = if at == 0 { "; not used: " } else { ", " };
            write!(f, "{before}{:.80}", name.replace(char::is_control, " "))?;
        }
        match self.unused.len().saturating_sub(MOST_UNUSED) {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

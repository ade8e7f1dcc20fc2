//! Colorings and schedules: one whole number for each node.

mod read;
mod write;

use std::borrow::Cow;

pub use read::{Labels, are_swapped, read_labels};
pub use write::{NodeColumn, OutputFormat, write_frame, write_labels, write_labels_with};

/// What a node's number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Label {
    /// Its color in a coloring.
    Color,
    /// Its slot in a TDMA frame.
    Slot,
}

impl Label {
    fn column(self) -> &'static str {
        match self {
            Self::Color => "color",
            Self::Slot => "slot",
        }
    }
}

const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
///
/// Text that already looks escaped gets one more, so that no two texts become the same.
///
/// ```
/// use sinrcolor_formats::spreadsheet_text;
///
/// assert_eq!(spreadsheet_text("=1+1"), "'=1+1");
/// assert_eq!(spreadsheet_text("m3-101"), "m3-101");
/// ```
pub fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    if needs_apostrophe(text) {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// An id as a cell of a table.
pub(crate) fn id_cell(id: &str) -> Cow<'_, str> {
    let id = spreadsheet_text(id);
    // Beyond what CSV needs: another program's separator, and what would start a comment.
    if id.contains([',', ';', '\t', '"', '\n', '\r']) || id.starts_with(['#', '%', '/', '`']) {
        return Cow::Owned(format!("\"{}\"", id.replace('"', "\"\"")));
    }
    id
}

fn needs_apostrophe(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

/// Undoes [`spreadsheet_text`].
fn without_apostrophe(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| needs_apostrophe(rest))
        .unwrap_or(text)
}

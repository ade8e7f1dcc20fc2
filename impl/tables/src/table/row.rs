//! A row of a file, before it is known what its cells mean.

use std::borrow::Cow;

use crate::number;

/// How a format marks off its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cut {
    /// By spaces: an empty cell leaves no trace, and a sentence looks like a row.
    Spaces,
    /// By a separator, which a row can have too many or too few of.
    Marks,
    /// By the grid of a worksheet.
    Grid,
}

/// A row that is not blank, with its cells trimmed.
#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    /// Its line or row number.
    pub(crate) number: usize,
    pub(crate) cells: Vec<Cow<'a, str>>,
    pub(crate) is_comment: bool,
    pub(crate) follows_blank: bool,
}

impl Row<'_> {
    pub(crate) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }

    /// The number of cells, up to the last one with something in it.
    pub(crate) fn width(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }

    pub(super) fn number_count(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| number::is_number(cell))
            .count()
    }
}

/// A spreadsheet's closing sums and means have numbers in every column, but are no nodes.
pub fn is_total(cell: &str) -> bool {
    let words = [
        "total",
        "totals",
        "grand total",
        "sum",
        "summe",
        "mean",
        "average",
    ];
    words
        .iter()
        .any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

//! A row of a file, before it is known what its cells mean.

use std::borrow::Cow;

use crate::is_one_of;
use crate::number::is_number;

/// How a format marks off its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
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

impl<'a> Row<'a> {
    pub(crate) fn new(number: usize, cells: Vec<Cow<'a, str>>) -> Self {
        Self {
            number,
            cells,
            is_comment: false,
            follows_blank: false,
        }
    }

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

    /// The cells up to the last one with something in it.
    pub(super) fn trimmed(&self) -> &[Cow<'a, str>] {
        &self.cells[..self.width()]
    }

    /// The cells with something in them.
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        let cells = self.cells.iter().map(|cell| &**cell);
        cells.filter(|cell| !cell.is_empty())
    }

    pub(super) fn number_count(&self) -> usize {
        self.filled().filter(|cell| is_number(cell)).count()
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
    is_one_of(cell.trim_end_matches(':'), &words)
}

//! Tables without a known header, which only their numbers mark as tables.

use std::collections::BTreeMap;

use sinrcolor_diagnostic::{Flag, diagnostic, quoted};

use super::{Layout, Sample};
use crate::error::{Problem, Result};
use crate::number::{is_like_dbm, is_missing, is_number};
use crate::options::{Choice, ReadOptions};
use crate::table::Cut;
use crate::table::plan::Plan;
use crate::table::want::Want;
use crate::table::{Row, names, unnamed};

/// Rows of numbers under no known header.
pub(super) struct BareRows {
    /// An index into the sample.
    pub(super) start: usize,
    /// For each column, whether it holds numbers.
    numeric: Vec<bool>,
}

impl<'a> Sample<'a> {
    /// The commonest kind of row with numbers, scored by how much of the sample is numbers.
    pub(super) fn bare_rows(&self, want: Want, options: &ReadOptions) -> Option<(usize, BareRows)> {
        let is_guessed = want == Want::Deployment && options.columns.is_none();
        let mut patterns: BTreeMap<Vec<bool>, (usize, usize)> = BTreeMap::new();
        let mut score = 0;
        for (at, row) in self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !row.is_comment && row.width() > 1)
        {
            let numbers = row.number_count();
            let is_link = row.width() == 3 && is_like_dbm(row.cell(2));
            if numbers > usize::from(is_guessed && !is_link) {
                score += 1000 * numbers / row.cells.iter().filter(|cell| !cell.is_empty()).count();
                let pattern = row.cells[..row.width()]
                    .iter()
                    .map(|cell| is_number(cell))
                    .collect();
                patterns.entry(pattern).or_insert((0, at)).0 += 1;
            }
        }
        let count_numbers =
            |numeric: &[bool]| numeric.iter().filter(|&&is_numeric| is_numeric).count();
        let (numeric, (_, first)) = patterns
            .into_iter()
            .max_by_key(|(numeric, (rows, _))| (*rows, count_numbers(numeric)))?;
        // A damaged first row must not pass for a title.
        let resembles_data = |row: &Row<'_>| {
            let cells = numeric
                .iter()
                .enumerate()
                .filter(|&(_, &is_numeric)| is_numeric)
                .map(|(index, _)| row.cell(index));
            let (numbers, words) = cells.fold((0, 0), |(numbers, words), cell| {
                (
                    numbers + usize::from(is_number(cell)),
                    words + usize::from(!is_number(cell) && !is_missing(cell)),
                )
            });
            let has_all_cells = row.width() == numeric.len()
                || (self.cut != Cut::Spaces && row.cells.len() >= numeric.len());
            !row.is_comment
                && has_all_cells
                && numbers > 0
                && (numbers > words
                    || (self.cut != Cut::Spaces && (numbers == words || is_number(row.cell(0)))))
        };
        let start = self.rows[..first]
            .iter()
            .position(resembles_data)
            .unwrap_or(first);
        let bare = BareRows { start, numeric };
        (!is_guessed || self.is_a_table(&bare)).then_some((score, bare))
    }

    fn data_rows(&self, bare: &BareRows) -> Vec<&Row<'a>> {
        let is_data = |row: &&Row<'_>| {
            !row.is_comment && row.width() == bare.numeric.len() && row.number_count() > 0
        };
        self.rows[bare.start..].iter().filter(is_data).collect()
    }

    /// Any text has a line or two with numbers in it. Without a header, they are a table only if
    /// they are many, or much of the file.
    fn is_a_table(&self, bare: &BareRows) -> bool {
        let numbers = bare.numeric.iter().filter(|&&is_number| is_number).count();
        let first = &self.rows[bare.start];
        let words = first
            .cells
            .iter()
            .filter(|cell| !cell.is_empty())
            .count()
            .saturating_sub(numbers);
        let is_sentence = self.cut == Cut::Spaces && words > numbers + 1;
        let rows = self.data_rows(bare).len();
        let others = self.uncommented().count() - rows;
        match rows {
            // They are settings.
            _ if first.cells.iter().any(|cell| cell == "=") => false,
            0 | 1 => others == 0 && words <= 1 + usize::from(self.cut != Cut::Spaces),
            _ if is_sentence => rows >= 3 && others <= rows,
            _ => rows >= 8 || others <= 2 * rows,
        }
    }

    pub(super) fn without_header(
        &self,
        bare: &BareRows,
        want: Want,
        options: &ReadOptions,
    ) -> Result<Layout> {
        let (first, width) = (&self.rows[bare.start], bare.numeric.len());
        let at_first = |cause| Problem::at((self.place)(first.number), cause);
        let above = self.rows[..bare.start]
            .iter()
            .rfind(|row| !row.is_comment)
            .filter(|row| match self.names(row).len() {
                // The last columns may be empty.
                names if names > width => self.cut == Cut::Grid || names == first.cells.len(),
                names => names == width,
            });
        let mut warning = None;
        let plan = match (options.choice(), above) {
            (Some(Choice::InOrder(roles)), _) if roles.len() > width => {
                return Err(at_first(diagnostic!(
                    "{} lists {} columns, but there are {width}",
                    Flag::named(want.option()),
                    roles.len()
                )));
            }
            (Some(Choice::InOrder(roles)), _) => {
                Plan::in_order(roles, want).map_err(Problem::new)?
            }
            (Some(Choice::ByName(_)), Some(row)) => {
                return Err(self.refuse_names(row, want, options));
            }
            (Some(Choice::ByName(_)), None) => {
                let names: Vec<String> = (1..=width)
                    .map(|number| format!("column {number}"))
                    .collect();
                Plan::from_names(&names, want, options).map_err(at_first)?
            }
            (None, Some(row))
                if self.cut != Cut::Spaces || row.cells.iter().any(|cell| names_a_value(cell)) =>
            {
                return Err(self.refuse_names(row, want, options));
            }
            (None, _) => {
                warning = above.map(|row| {
                    diagnostic!(
                        "took {} ({}) for a title; if it names the columns, say which is which with {}",
                        quoted(&row.cells.join(" ")),
                        (self.place)(row.number),
                        Flag::named(want.option())
                    )
                });
                let rows = self.data_rows(bare);
                let roles = unnamed::roles(&rows, &bare.numeric, want).map_err(at_first)?;
                Plan::in_order(&roles, want).map_err(at_first)?
            }
        };
        Ok(Layout {
            warning,
            ..self.layout(plan, first.number, width)
        })
    }
}

fn names_a_value(cell: &str) -> bool {
    names::meaning(cell)
        .role
        .is_some_and(|(role, _)| role.holds_numbers())
}

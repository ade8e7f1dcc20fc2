//! Tables without a known header, which only their numbers mark as tables.

use std::collections::BTreeMap;

use sinrcolor_diagnostic::{diagnostic, quoted};

use super::{Layout, Sample};
use crate::names::names_a_value;
use crate::number::{is_like_dbm, is_number, is_word};
use crate::options::Choice;
use crate::table::{Dialect, Request, Row, unnamed};
use crate::{Column, Plan, Problem, Result};

/// Rows of numbers under no known header.
pub(super) struct HeaderlessRows {
    /// An index into the sample.
    pub(super) start: usize,
    /// For each column, whether it holds numbers.
    numeric: Vec<bool>,
}

impl<'a> Sample<'a> {
    /// The commonest kind of row with numbers, scored by how much of the sample is numbers.
    pub(super) fn headerless_rows(&self, request: Request<'_>) -> Option<(usize, HeaderlessRows)> {
        let is_guessed = request.is_for_deployment() && request.options.columns.is_none();
        let mut patterns: BTreeMap<Vec<bool>, (usize, usize)> = BTreeMap::new();
        let mut score = 0;
        for (at, row) in self.rows.iter().enumerate() {
            if row.is_comment || row.width() <= 1 {
                continue;
            }
            let numbers = row.number_count();
            let is_link = row.width() == 3 && is_like_dbm(row.cell(2));
            if numbers > usize::from(is_guessed && !is_link) {
                score += 1000 * numbers / row.filled().count();
                let pattern = row.trimmed().iter().map(|cell| is_number(cell)).collect();
                patterns.entry(pattern).or_insert((0, at)).0 += 1;
            }
        }
        let (numeric, (_, first)) = patterns
            .into_iter()
            .max_by_key(|(numeric, (rows, _))| (*rows, count_numbers(numeric)))?;
        // A damaged first row must not pass for a title.
        let resembles_data = |row: &Row<'_>| {
            let indices = (0..numeric.len()).filter(|&index| numeric[index]);
            let cells = indices.map(|index| row.cell(index));
            let numbers = cells.clone().filter(|cell| is_number(cell)).count();
            let words = cells.filter(|cell| is_word(cell)).count();
            let has_all_cells = row.width() == numeric.len()
                || (self.dialect != Dialect::Spaces && row.cells.len() >= numeric.len());
            !row.is_comment
                && has_all_cells
                && numbers > 0
                && (numbers > words
                    || (self.dialect != Dialect::Spaces
                        && (numbers == words || is_number(row.cell(0)))))
        };
        let start = self.rows[..first]
            .iter()
            .position(resembles_data)
            .unwrap_or(first);
        let headerless = HeaderlessRows { start, numeric };
        (!is_guessed || self.is_a_table(&headerless)).then_some((score, headerless))
    }

    fn data_rows(&self, headerless: &HeaderlessRows) -> Vec<&Row<'a>> {
        let is_data = |row: &&Row<'_>| {
            !row.is_comment && row.width() == headerless.numeric.len() && row.number_count() > 0
        };
        let rows = self.rows[headerless.start..].iter();
        rows.filter(is_data).collect()
    }

    /// Any text has a line or two with numbers in it. Without a header, they are a table only if
    /// they are many, or much of the file.
    fn is_a_table(&self, headerless: &HeaderlessRows) -> bool {
        let numbers = count_numbers(&headerless.numeric);
        let first = &self.rows[headerless.start];
        let words = first.filled().count().saturating_sub(numbers);
        let is_sentence = self.dialect == Dialect::Spaces && words > numbers + 1;
        let rows = self.data_rows(headerless).len();
        let others = self.uncommented().count() - rows;
        match rows {
            // They are settings.
            _ if first.cells.iter().any(|cell| cell == "=") => false,
            0 | 1 => others == 0 && words <= 1 + usize::from(self.dialect != Dialect::Spaces),
            _ if is_sentence => rows >= 3 && others <= rows,
            _ => rows >= 8 || others <= 2 * rows,
        }
    }

    pub(super) fn without_header(
        &self,
        headerless: &HeaderlessRows,
        request: Request<'_>,
    ) -> Result<Layout> {
        let first = &self.rows[headerless.start];
        let width = headerless.numeric.len();
        let at_first = |cause| Problem::at((self.place)(first.number), cause);
        let above = self.rows[..headerless.start]
            .iter()
            .rfind(|row| !row.is_comment)
            .filter(|row| match self.names(row).len() {
                // The last columns may be empty.
                names if names > width => {
                    self.dialect == Dialect::Grid || names == first.cells.len()
                }
                names => names == width,
            });
        let mut warning = None;
        let plan = match (request.options.choice(), above) {
            (Some(Choice::InOrder(roles)), _) if roles.len() > width => {
                return Err(at_first(diagnostic!(
                    "{} lists {} columns, but there are {width}",
                    request.purpose.flag(),
                    roles.len()
                )));
            }
            (Some(Choice::InOrder(roles)), _) => Plan::in_order(roles, request.purpose)?,
            (Some(Choice::ByName(_)), Some(row)) => {
                return Err(self.refuse_names(row, request));
            }
            (Some(Choice::ByName(_)), None) => {
                let names: Vec<String> = (0..width).map(Column::default_name).collect();
                Plan::from_names(&names, request).map_err(at_first)?
            }
            (None, Some(row))
                if self.dialect != Dialect::Spaces || row.filled().any(names_a_value) =>
            {
                return Err(self.refuse_names(row, request));
            }
            (None, _) => {
                warning = above.map(|row| {
                    diagnostic!(
                        "took {} ({}) for a title; if it names the columns, say which is which with {}",
                        quoted(&row.cells.join(" ")),
                        (self.place)(row.number),
                        request.purpose.flag()
                    )
                });
                let rows = self.data_rows(headerless);
                let roles = unnamed::roles(&rows, &headerless.numeric, request.purpose)
                    .map_err(at_first)?;
                Plan::in_order(&roles, request.purpose).map_err(at_first)?
            }
        };
        Ok(Layout {
            warning,
            ..self.layout(plan, first.number, width)
        })
    }
}

fn count_numbers(numeric: &[bool]) -> usize {
    numeric.iter().filter(|&&is_numeric| is_numeric).count()
}

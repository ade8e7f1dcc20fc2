//! Finding a table among the first rows of a file: its header, or else its first row of numbers.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::names;
use super::plan::{Column, Plan, Want};
use super::{Row, unnamed};
use crate::error::{Place, Problem, Result, listed, quoted};
use crate::number::{is_missing, is_number};
use crate::options::{Choice, ReadOptions};

const SAMPLE_ROWS: usize = 500;
/// Ends the sample of a very wide table sooner.
const SAMPLE_CELLS: usize = 100_000;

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

/// The first rows of a file, under one way to cut them.
pub(crate) struct Sample<'a> {
    rows: Vec<Row<'a>>,
    cut: Cut,
    place: fn(usize) -> Place,
}

#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) plan: Plan,
    pub(crate) cut: Cut,
    pub(crate) place: fn(usize) -> Place,
    /// Rows with a lower number are titles, or the header.
    pub(crate) first_row: usize,
    pub(crate) width: usize,
    pub(crate) header: Option<Vec<String>>,
    pub(crate) warning: Option<String>,
}

/// Picks the sample that reads best as a table, the earliest among equals, and returns its index.
pub(crate) fn find(
    samples: &[Sample<'_>],
    want: Want,
    options: &ReadOptions,
) -> Result<(usize, Layout)> {
    let headed = best(samples.iter().map(|sample| sample.header(want, options)));
    let bare = best(samples.iter().map(|sample| sample.bare_rows(want, options)));
    let is_positional = matches!(
        options.columns.as_ref().map(|columns| &columns.0),
        Some(Choice::InOrder(_))
    );
    match (headed, bare) {
        (Some((index, score, layout)), _) if score > 0 => Ok((index, layout)),
        // No row fits this header. Reading on gives the error that says why.
        (Some((index, _, layout)), None) => Ok((index, layout)),
        (Some((index, _, layout)), Some((other, _, rows)))
            if !is_positional && layout.first_row <= samples[other].rows[rows.start].number =>
        {
            Ok((index, layout))
        }
        (_, Some((index, _, rows))) => {
            Ok((index, samples[index].without_header(&rows, want, options)?))
        }
        (None, None) => {
            let first_rows = samples.iter().filter_map(|sample| {
                Some((sample, sample.rows.iter().find(|row| !row.is_comment)?))
            });
            Err(
                match first_rows.max_by_key(|(sample, row)| {
                    (row.width() > 1 && sample.cut != Cut::Spaces, row.width())
                }) {
                    Some((sample, row)) => Problem::at(
                        (sample.place)(row.number),
                        format!(
                            "found no table of {}; the file starts with {}",
                            want.described(),
                            listed(&row.cells)
                        ),
                    ),
                    None => Problem::new("there is nothing in it but comments and empty rows"),
                },
            )
        }
    }
}

fn best<T>(scored: impl Iterator<Item = Option<(usize, T)>>) -> Option<(usize, usize, T)> {
    let found = scored
        .enumerate()
        .filter_map(|(index, found)| found.map(|(score, item)| (index, score, item)));
    found.min_by_key(|&(_, score, _)| std::cmp::Reverse(score))
}

/// Rows of numbers under no known header.
struct BareRows {
    /// An index into the sample.
    start: usize,
    /// For each column, whether it holds numbers.
    numeric: Vec<bool>,
}

impl<'a> Sample<'a> {
    pub(crate) fn new(
        source: impl Iterator<Item = Result<Row<'a>>>,
        cut: Cut,
        place: fn(usize) -> Place,
    ) -> Self {
        let mut rows: Vec<Row<'a>> = Vec::new();
        let (mut seen, mut cells) = (0, 0);
        // An error here may come from the wrong separator. With the right one it will come again.
        for row in source.map_while(Result::ok) {
            // Only the end of a long comment can be a header.
            if let [.., a, b, c] = rows.as_slice()
                && [a, b, c, &row].iter().all(|row| row.is_comment)
            {
                rows.remove(rows.len() - 3);
            }
            if !row.is_comment {
                seen += 1;
                cells += row.cells.len();
            }
            if cut != Cut::Spaces || !has_other_separator(&row) {
                rows.push(row);
            }
            if seen == SAMPLE_ROWS || cells > SAMPLE_CELLS {
                break;
            }
        }
        Self { rows, cut, place }
    }

    pub(crate) fn has_numbers(&self) -> bool {
        self.rows
            .iter()
            .any(|row| !row.is_comment && row.number_count() > 0)
    }

    /// The best header, scored by the rows below it that fit.
    fn header(&self, want: Want, options: &ReadOptions) -> Option<(usize, Layout)> {
        let mut found: Option<(usize, Layout)> = None;
        for (at, row) in self.rows.iter().enumerate() {
            let has_values = |plan: &Plan, row: &Row<'_>| {
                plan.value_columns()
                    .all(|column| is_number(row.cell(column.index)))
            };
            if found.as_ref().is_some_and(|(score, layout)| {
                *score > 0 && !row.is_comment && has_values(&layout.plan, row)
            }) {
                break;
            }
            let names = self.names(row);
            let Ok(plan) = Plan::from_names(&names, want, options) else {
                continue;
            };
            // Columns chosen by their place match any row. A header is then one without numbers.
            let by_place = plan.columns.iter().any(|column| {
                column.is_chosen
                    && names::meaning(&column.name)
                        .role
                        .is_none_or(|(role, _)| role != column.role)
            });
            let has_number = |column: &Column| is_number(&names[column.index]);
            let follows_data = || {
                self.rows[..at]
                    .iter()
                    .any(|row| !row.is_comment && has_values(&plan, row))
            };
            if plan
                .value_columns()
                .any(|column| is_number(&names[column.index]) || is_missing(&names[column.index]))
                || (by_place && (plan.columns.iter().any(has_number) || follows_data()))
            {
                continue;
            }
            let is_strict = self.cut == Cut::Spaces || row.is_comment;
            let fits = |below: &&Row<'_>| {
                !below.is_comment
                    && has_values(&plan, below)
                    && (!is_strict || below.width() == names.len())
            };
            let score = self.rows[at + 1..].iter().filter(fits).count();
            let is_all_known = || names.iter().all(|name| names::meaning(name).role.is_some());
            let is_credible = score > 0 || !is_strict || (!row.is_comment && is_all_known());
            if is_credible && found.as_ref().is_none_or(|(best, _)| score >= *best) {
                let layout = Layout {
                    plan,
                    cut: self.cut,
                    place: self.place,
                    first_row: row.number + 1,
                    width: names.len(),
                    header: Some(
                        row.cells[..row.width()]
                            .iter()
                            .map(|cell| cell.to_string())
                            .collect(),
                    ),
                    warning: None,
                };
                found = Some((score, layout));
            }
        }
        found
    }

    /// A row as column names. Cutting at spaces splits `x (m)` and `Node ID`, which this mends.
    fn names<'r>(&self, row: &'r Row<'_>) -> Vec<Cow<'r, str>> {
        let mut names: Vec<Cow<'r, str>> = Vec::new();
        for cell in &row.cells[..row.width()] {
            let continues = |last: &str| {
                let is_kind_of_node = ["node", "mote", "sensor", "device"]
                    .iter()
                    .any(|kind| last.eq_ignore_ascii_case(kind));
                cell.starts_with(['(', '[']) || (is_kind_of_node && cell.eq_ignore_ascii_case("id"))
            };
            match names.last_mut() {
                Some(last) if self.cut == Cut::Spaces && continues(last) => {
                    last.to_mut().extend([" ", cell])
                }
                _ => names.push(Cow::Borrowed(cell)),
            }
        }
        names
    }

    /// The commonest kind of row with numbers, scored by how much of the sample is numbers.
    fn bare_rows(&self, want: Want, options: &ReadOptions) -> Option<(usize, BareRows)> {
        let fewest = if want == Want::Deployment && options.columns.is_none() {
            2
        } else {
            1
        };
        let mut patterns: BTreeMap<Vec<bool>, (usize, usize)> = BTreeMap::new();
        let mut score = 0;
        for (at, row) in self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !row.is_comment && row.width() > 1)
        {
            let numbers = row.number_count();
            if numbers >= fewest {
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
        Some((score, BareRows { start, numeric }))
    }

    fn without_header(&self, bare: &BareRows, want: Want, options: &ReadOptions) -> Result<Layout> {
        let (first, width) = (&self.rows[bare.start], bare.numeric.len());
        let at_first = |cause| Problem::at((self.place)(first.number), cause);
        let above = self.rows[..bare.start]
            .iter()
            .rfind(|row| !row.is_comment)
            .filter(|row| self.names(row).len() == width);
        let refuse_names = |row: &Row<'_>| {
            let names = self.names(row);
            let cause = Plan::from_names(&names, want, options)
                .err()
                .unwrap_or_else(|| want.not_among(&names));
            Problem::at((self.place)(row.number), cause)
        };
        let mut warning = None;
        let plan = match (options.columns.as_ref().map(|columns| &columns.0), above) {
            (Some(Choice::InOrder(roles)), _) if roles.len() > width => {
                return Err(at_first(format!(
                    "{} lists {} columns, but there are {width}",
                    want.flag(),
                    roles.len()
                )));
            }
            (Some(Choice::InOrder(roles)), _) => {
                Plan::in_order(roles, want).map_err(Problem::new)?
            }
            (Some(Choice::ByName(_)), Some(row)) => return Err(refuse_names(row)),
            (Some(Choice::ByName(_)), None) => {
                let names: Vec<String> = (1..=width)
                    .map(|number| format!("column {number}"))
                    .collect();
                Plan::from_names(&names, want, options).map_err(at_first)?
            }
            (None, Some(row))
                if self.cut != Cut::Spaces || row.cells.iter().any(|cell| names_a_value(cell)) =>
            {
                return Err(refuse_names(row));
            }
            (None, _) => {
                warning = above.map(|row| {
                    format!(
                        "took {} ({}) for a title; if it names the columns, say which is which with {}",
                        quoted(&row.cells.join(" ")),
                        (self.place)(row.number),
                        want.flag()
                    )
                });
                let is_data = |row: &&Row<'_>| {
                    !row.is_comment && row.width() == width && row.number_count() > 0
                };
                let rows: Vec<&Row<'_>> = self.rows[bare.start..].iter().filter(is_data).collect();
                let roles = unnamed::roles(&rows, &bare.numeric, want).map_err(at_first)?;
                Plan::in_order(&roles, want).map_err(at_first)?
            }
        };
        Ok(Layout {
            plan,
            cut: self.cut,
            place: self.place,
            first_row: first.number,
            width,
            header: None,
            warning,
        })
    }
}

/// Cut at spaces, `a, b, -70` would have the ids `a,` and `b,`.
fn has_other_separator(row: &Row<'_>) -> bool {
    let [before @ .., last] = row.cells.as_slice() else {
        return false;
    };
    !before.is_empty()
        && is_number(last)
        && before.iter().all(|cell| cell.ends_with([',', ';', '|']))
}

fn names_a_value(cell: &str) -> bool {
    names::meaning(cell)
        .role
        .is_some_and(|(role, _)| role.holds_numbers())
}

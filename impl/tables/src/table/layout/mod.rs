//! Finding a table among the first rows of a file: its header, or else its first row of numbers.

mod bare;

use std::borrow::Cow;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, listed};

use super::matrix::Matrix;
use super::plan::{Column, Plan};
use super::want::Want;
use super::wkt::PointColumn;
use super::{Cut, Row, names, unnamed};
use crate::crs;
use crate::error::{Place, Problem, Result};
use crate::number::{is_missing, is_number};
use crate::options::{Choice, ReadOptions};
use crate::role::Role;

const SAMPLE_ROWS: usize = 500;
/// Ends the sample of a very wide table sooner.
const SAMPLE_CELLS: usize = 100_000;

/// The first rows of a file, under one way to cut them.
#[derive(Clone)]
pub(crate) struct Sample<'a> {
    rows: Vec<Row<'a>>,
    /// No more rows follow.
    is_whole: bool,
    /// A coordinate system that the text up to the first row of numbers speaks of.
    mentioned_crs: Option<String>,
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
    pub(crate) warning: Option<Diagnostic>,
    pub(crate) matrix: Option<Matrix>,
    /// The column that has to be split before a row fits the plan.
    pub(crate) points: Option<PointColumn>,
    pub(crate) mentioned_crs: Option<String>,
}

impl Layout {
    /// Whether more than its numbers says what the table holds.
    pub(crate) fn is_named(&self) -> bool {
        self.header.is_some() || self.matrix.is_some()
    }
}

/// Picks the sample that reads best as a table, the earliest among equals, and returns its index.
pub(crate) fn find(
    samples: &[Sample<'_>],
    want: Want,
    options: &ReadOptions,
) -> Result<(usize, Layout)> {
    let points = samples.iter().map(|sample| PointColumn::find(&sample.rows));
    let mut points: Vec<_> = points.collect();
    if want != Want::Deployment || points.iter().all(Option::is_none) {
        return find_as_cut(samples, want, options);
    }
    // The user numbers the columns as the file has them.
    if options.columns.is_some()
        && let Ok(found) = find_as_cut(samples, want, options)
    {
        return Ok(found);
    }
    let mut samples = samples.to_vec();
    for (sample, points) in samples.iter_mut().zip(&points) {
        if let Some(points) = points {
            sample.rows.iter_mut().for_each(|row| points.split(row));
        }
    }
    let (index, mut layout) = find_as_cut(&samples, want, options)?;
    layout.points = points.swap_remove(index);
    Ok((index, layout))
}

fn find_as_cut(
    samples: &[Sample<'_>],
    want: Want,
    options: &ReadOptions,
) -> Result<(usize, Layout)> {
    if want == Want::Deployment && options.columns.is_none() {
        for (index, sample) in samples.iter().enumerate() {
            if let Some(layout) = sample.matrix()? {
                return Ok((index, layout));
            }
        }
    }
    let headed = best(
        samples
            .iter()
            .map(|sample| sample.header(want, options, false)),
    );
    // Only for want of a header that fits, since cells with spaces in them could line up under any.
    let headed = match headed {
        Some((_, 1.., _)) => headed,
        _ => {
            let with_marks = samples.iter().map(|it| {
                it.header(want, options, true)
                    .filter(|_| it.cut == Cut::Marks)
            });
            let with_any = samples.iter().map(|it| it.header(want, options, true));
            best(with_marks).or_else(|| best(with_any)).or(headed)
        }
    };
    let bare = best(samples.iter().map(|sample| sample.bare_rows(want, options)));
    let is_positional = matches!(options.choice(), Some(Choice::InOrder(_)));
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
        (None, None) => Err(no_table(samples, want, options)),
    }
}

fn no_table(samples: &[Sample<'_>], want: Want, options: &ReadOptions) -> Problem {
    let first_rows = (samples.iter())
        .filter_map(|sample| Some((sample, sample.rows.iter().find(|row| !row.is_comment)?)));
    let Some((sample, row)) = first_rows
        .max_by_key(|(sample, row)| (row.width() > 1 && sample.cut != Cut::Spaces, row.width()))
    else {
        return Problem::new("there is nothing in it but comments and empty rows");
    };
    if names::has_sender_and_receiver(&row.cells) {
        return sample.refuse_names(row, want, options);
    }
    let (wanted, start) = (want.described(), listed(&row.cells));
    let cause = format!("found no table of {wanted}; the file starts with {start}");
    Problem::at((sample.place)(row.number), cause)
}

fn best<T>(scored: impl Iterator<Item = Option<(usize, T)>>) -> Option<(usize, usize, T)> {
    let found = scored
        .enumerate()
        .filter_map(|(index, found)| found.map(|(score, item)| (index, score, item)));
    found.min_by_key(|&(_, score, _)| std::cmp::Reverse(score))
}

impl<'a> Sample<'a> {
    pub(crate) fn new(
        source: impl Iterator<Item = Result<Row<'a>>>,
        cut: Cut,
        place: fn(usize) -> Place,
    ) -> Self {
        let mut rows: Vec<Row<'a>> = Vec::new();
        let (mut seen, mut cells, mut is_whole) = (0, 0, true);
        let (mut mentioned_crs, mut has_numbers) = (None, false);
        // An error here may come from the wrong separator. With the right one it will come again.
        for row in source.map_while(Result::ok) {
            if !has_numbers {
                mentioned_crs = mentioned_crs.or_else(|| crs::mentioned_in(&row.cells.join(" ")));
                has_numbers = !row.is_comment && row.number_count() > 1;
            }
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
                is_whole = false;
                break;
            }
        }
        Self {
            rows,
            is_whole,
            mentioned_crs,
            cut,
            place,
        }
    }

    fn layout(&self, plan: Plan, first_row: usize, width: usize) -> Layout {
        Layout {
            plan,
            cut: self.cut,
            place: self.place,
            first_row,
            width,
            header: None,
            warning: None,
            matrix: None,
            points: None,
            mentioned_crs: self.mentioned_crs.clone(),
        }
    }

    fn uncommented(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| !row.is_comment)
    }

    fn matrix(&self) -> Result<Option<Layout>> {
        let rows: Vec<&Row<'_>> = self.uncommented().collect();
        let Some(matrix) = Matrix::find(&rows, self.is_whole, self.place)? else {
            return Ok(None);
        };
        let roles = [Role::Sender, Role::Receiver, matrix.role].map(Some);
        let plan = Plan::in_order(&roles, Want::Deployment).map_err(Problem::new)?;
        let mut layout = self.layout(plan, matrix.first_row, roles.len());
        layout.matrix = Some(matrix);
        Ok(Some(layout))
    }

    pub(crate) fn has_numbers(&self) -> bool {
        self.rows
            .iter()
            .any(|row| !row.is_comment && row.number_count() > 0)
    }

    /// The best header, scored by the rows below it that fit. `is_cut_again`: look for one that has
    /// another separator than the rows.
    fn header(
        &self,
        want: Want,
        options: &ReadOptions,
        is_cut_again: bool,
    ) -> Option<(usize, Layout)> {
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
            let names = match is_cut_again {
                true if row.width() == 1 => with_any_separator(row.cell(0)),
                true => continue,
                false => self.names(row),
            };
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
            let is_strict = self.cut == Cut::Spaces || row.is_comment || is_cut_again;
            let fits = |below: &&Row<'_>| {
                !below.is_comment
                    && has_values(&plan, below)
                    && (!is_strict || below.width() == names.len())
            };
            let score = self.rows[at + 1..].iter().filter(fits).count();
            let is_all_known = || names.iter().all(|name| names::meaning(name).role.is_some());
            let is_credible =
                score > 0 || !is_strict || (!row.is_comment && !is_cut_again && is_all_known());
            if is_credible && found.as_ref().is_none_or(|(best, _)| score >= *best) {
                let header = row.cells[..row.width()].iter().map(|cell| cell.to_string());
                let mut layout = self.layout(plan, row.number + 1, names.len());
                layout.header = Some(header.collect());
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

    /// Says that `header` lacks the wanted columns.
    fn refuse_names(&self, header: &Row<'_>, want: Want, options: &ReadOptions) -> Problem {
        let names = self.names(header);
        let cause = Plan::from_names(&names, want, options).err();
        let cause =
            cause.unwrap_or_else(|| diagnostic!("no row fits the columns {}", listed(&names)));
        let is_data = |row: &&Row<'_>| row.number > header.number && row.width() == names.len();
        let rows: Vec<&Row<'_>> = self.uncommented().filter(is_data).collect();
        let advice = unnamed::advice(&names, &rows, want);
        Problem::at((self.place)(header.number), diagnostic!("{cause}{advice}"))
    }
}

/// The names in a header that was typed with another separator than its rows have.
fn with_any_separator(header: &str) -> Vec<Cow<'_, str>> {
    let mut marks = ["\t", ";", ",", "|", "  "].into_iter();
    let mark = marks.find(|&mark| header.contains(mark)).unwrap_or(" ");
    let names = header.split(mark).map(str::trim);
    let is_padding = |name: &&str| name.is_empty() && mark.starts_with(' ');
    names
        .filter(|name| !is_padding(name))
        .map(Cow::from)
        .collect()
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

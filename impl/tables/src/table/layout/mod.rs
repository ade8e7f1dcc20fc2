//! Finding a table among the first rows of a file: its header, or else its first row of numbers.

mod headerless;

use std::borrow::Cow;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, listed};

use super::matrix::Matrix;
use super::wkt::PointColumn;
use super::{Dialect, Request, Row, unnamed};
use crate::number::{is_number, is_word};
use crate::options::Choice;
use crate::{Column, Place, Plan, Problem, Purpose, Result, Role, crs, is_one_of, names};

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
    dialect: Dialect,
    place: fn(usize) -> Place,
}

#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) plan: Plan,
    pub(crate) dialect: Dialect,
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
pub(crate) fn find(samples: &[Sample<'_>], request: Request<'_>) -> Result<(usize, Layout)> {
    let points = samples.iter().map(|sample| PointColumn::find(&sample.rows));
    let mut points: Vec<_> = points.collect();
    if !request.is_for_deployment() || points.iter().all(Option::is_none) {
        return best_layout(samples, request);
    }
    // The user numbers the columns as the file has them.
    if request.options.columns.is_some()
        && let Ok(found) = best_layout(samples, request)
    {
        return Ok(found);
    }
    let mut samples = samples.to_vec();
    for (sample, points) in samples.iter_mut().zip(&points) {
        if let Some(points) = points {
            sample.rows.iter_mut().for_each(|row| points.split(row));
        }
    }
    let (index, mut layout) = best_layout(&samples, request)?;
    layout.points = points.swap_remove(index);
    Ok((index, layout))
}

fn best_layout(samples: &[Sample<'_>], request: Request<'_>) -> Result<(usize, Layout)> {
    if request.is_for_deployment() && request.options.columns.is_none() {
        for (index, sample) in samples.iter().enumerate() {
            if let Some(layout) = sample.matrix()? {
                return Ok((index, layout));
            }
        }
    }
    let headed = best(samples.iter().map(|it| it.header(request, false)));
    // Only for want of a header that fits, since cells with spaces in them could line up under any.
    let headed = match headed {
        Some((_, 1.., _)) => headed,
        _ => {
            let with_marks = samples.iter().map(|it| {
                it.header(request, true)
                    .filter(|_| it.dialect == Dialect::Marks)
            });
            let with_any = samples.iter().map(|it| it.header(request, true));
            best(with_marks).or_else(|| best(with_any)).or(headed)
        }
    };
    let headerless = best(samples.iter().map(|sample| sample.headerless_rows(request)));
    let is_positional = matches!(request.options.choice(), Some(Choice::InOrder(_)));
    match (headed, headerless) {
        (Some((index, score, layout)), _) if score > 0 => Ok((index, layout)),
        // No row fits this header. Reading on gives the error that says why.
        (Some((index, _, layout)), None) => Ok((index, layout)),
        (Some((index, _, layout)), Some((other, _, rows)))
            if !is_positional && layout.first_row <= samples[other].rows[rows.start].number =>
        {
            Ok((index, layout))
        }
        (_, Some((index, _, rows))) => Ok((index, samples[index].without_header(&rows, request)?)),
        (None, None) => Err(no_table(samples, request)),
    }
}

fn no_table(samples: &[Sample<'_>], request: Request<'_>) -> Problem {
    let first_rows = samples
        .iter()
        .filter_map(|it| Some((it, it.uncommented().next()?)));
    let likeliest = first_rows.max_by_key(|(sample, row)| {
        let has_separators = row.width() > 1 && sample.dialect != Dialect::Spaces;
        (has_separators, row.width())
    });
    let Some((sample, row)) = likeliest else {
        return Problem::new("there is nothing in it but comments and empty rows");
    };
    if names::has_sender_and_receiver(&row.cells) {
        return sample.refuse_names(row, request);
    }
    let wanted = request.purpose.described();
    let start = listed(&row.cells);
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
        dialect: Dialect,
        place: fn(usize) -> Place,
    ) -> Self {
        let mut rows: Vec<Row<'a>> = Vec::new();
        let mut seen = 0;
        let mut cells = 0;
        let mut is_whole = true;
        let mut mentioned_crs = None;
        let mut has_numbers = false;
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
            if dialect != Dialect::Spaces || !has_other_separator(&row) {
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
            dialect,
            place,
        }
    }

    fn layout(&self, plan: Plan, first_row: usize, width: usize) -> Layout {
        Layout {
            plan,
            dialect: self.dialect,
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
        let plan = Plan::in_order(&roles, Purpose::Deployment)?;
        let mut layout = self.layout(plan, matrix.first_row, roles.len());
        layout.matrix = Some(matrix);
        Ok(Some(layout))
    }

    pub(crate) fn has_numbers(&self) -> bool {
        self.uncommented().any(|row| row.number_count() > 0)
    }

    /// The best header, scored by the rows below it that fit. `is_resplit`: look for one that has
    /// another separator than the rows.
    fn header(&self, request: Request<'_>, is_resplit: bool) -> Option<(usize, Layout)> {
        let mut found: Option<(usize, Layout)> = None;
        for (at, row) in self.rows.iter().enumerate() {
            if let Some((1.., layout)) = &found
                && is_data(&layout.plan, row)
            {
                break;
            }
            let names = match is_resplit {
                true if row.width() == 1 => with_any_separator(row.cell(0)),
                true => continue,
                false => self.names(row),
            };
            let Ok(plan) = Plan::from_names(&names, request) else {
                continue;
            };
            // Columns chosen by their place match any row. A header is then one without numbers.
            let by_place = plan.columns.iter().any(|column| {
                column.is_chosen && names::meaning(&column.name).role != Some(column.role)
            });
            let has_number = |column: &Column| is_number(&names[column.index]);
            let is_no_name = |column: &Column| !is_word(&names[column.index]);
            let follows_data = || self.rows[..at].iter().any(|row| is_data(&plan, row));
            if plan.value_columns().any(is_no_name)
                || (by_place && (plan.columns.iter().any(has_number) || follows_data()))
            {
                continue;
            }
            let is_strict = self.dialect == Dialect::Spaces || row.is_comment || is_resplit;
            let fits = |below: &&Row<'_>| {
                is_data(&plan, below) && (!is_strict || below.width() == names.len())
            };
            let score = self.rows[at + 1..].iter().filter(fits).count();
            let is_all_known = || names.iter().all(|name| names::meaning(name).role.is_some());
            let is_credible =
                score > 0 || !is_strict || (!row.is_comment && !is_resplit && is_all_known());
            if is_credible && found.as_ref().is_none_or(|(best, _)| score >= *best) {
                let header = row.trimmed().iter().map(|cell| cell.to_string());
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
        for cell in row.trimmed() {
            let continues = |last: &str| {
                let is_kind_of_node = is_one_of(last, &["node", "mote", "sensor", "device"]);
                cell.starts_with(['(', '[']) || (is_kind_of_node && cell.eq_ignore_ascii_case("id"))
            };
            match names.last_mut() {
                Some(last) if self.dialect == Dialect::Spaces && continues(last) => {
                    last.to_mut().extend([" ", cell])
                }
                _ => names.push(Cow::Borrowed(cell)),
            }
        }
        names
    }

    /// Says that `header` lacks the wanted columns.
    fn refuse_names(&self, header: &Row<'_>, request: Request<'_>) -> Problem {
        let names = self.names(header);
        let cause = Plan::from_names(&names, request).err();
        let cause =
            cause.unwrap_or_else(|| diagnostic!("no row fits the columns {}", listed(&names)));
        let fits = |row: &&Row<'_>| row.number > header.number && row.width() == names.len();
        let rows: Vec<&Row<'_>> = self.uncommented().filter(fits).collect();
        let advice = unnamed::advice(&names, &rows, request.purpose);
        Problem::at((self.place)(header.number), diagnostic!("{cause}{advice}"))
    }
}

/// Whether the row has a number wherever the plan needs one.
fn is_data(plan: &Plan, row: &Row<'_>) -> bool {
    !row.is_comment && plan.values(row).all(is_number)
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

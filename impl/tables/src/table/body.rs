//! Collecting a table's rows, and telling them from the titles, comments and notes around them.
//!
//! Text is a note only if no data follows it, and whatever is left out with numbers in it is
//! counted in a warning.

use sinrcolor_diagnostic::{Diagnostic, quoted};

use super::layout::Layout;
use super::names;
use super::want::Shape;
use super::{Cut, Row, Table, is_total};
use crate::error::{Problem, Result, Tally};
use crate::number::{DecimalHint, is_missing, is_number};
use crate::role::Role;

enum Kind {
    Data,
    /// A row without its values, or a one-cell note if nothing follows it.
    Caption,
    /// A note if no data follows it, and otherwise an error with this cause.
    Note(String),
}

/// The rows that were not read, or were read with a doubt.
#[derive(Default)]
struct Doubts {
    commented: Tally,
    left_out: Tally,
    totals: Tally,
    short: Tally,
    swallowing: Tally,
}

impl Doubts {
    fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let warnings = [
            self.commented.warning("skipped", "marked as a comment"),
            self.left_out.warning("ignored", "above or below the table"),
            self.totals.warning("ignored", "of totals"),
            self.short
                .warning("read", "with fewer cells than the table has columns"),
            self.swallowing
                .warning("read", "with a quote that seems to enclose further rows"),
        ];
        warnings.into_iter().flatten()
    }
}

pub(crate) fn collect<'a>(
    rows: impl Iterator<Item = Result<Row<'a>>>,
    layout: &Layout,
    format: &str,
    hint: DecimalHint,
) -> Result<Table> {
    let mut table = Table::new(layout.plan.clone(), format, layout.place, hint)?;
    if let Some(matrix) = &layout.matrix {
        return matrix.collect(rows, layout.cut, layout.place, table);
    }
    table.mentioned_crs.clone_from(&layout.mentioned_crs);
    let mut doubts = Doubts::default();
    let mut first_note: Option<Problem> = None;
    // The rows after these are captions or totals, unless data follows them.
    let mut kept = 0;
    let mut ids_are_numbers = layout.cut == Cut::Spaces;
    for row in rows {
        let mut row = row?;
        if let Some(points) = &layout.points {
            points.split(&mut row);
        }
        let place = (layout.place)(row.number);
        if row.is_comment {
            if row.width() == layout.width && layout.values(&row).all(is_number) {
                doubts.commented.add(place);
            }
            continue;
        }
        if row.number < layout.first_row {
            if is_mostly_numbers(&row.cells.join(" ")) {
                doubts.left_out.add(place);
            }
            continue;
        }
        if layout.is_header(&row)
            || (table.len() == 0
                && (take_units(&mut table, layout, &row) || layout.values(&row).all(is_type)))
        {
            continue;
        }
        let stands_apart = row.follows_blank
            || first_note.is_some()
            || (kept > 0 && ids_are_numbers && !is_number(row.cell(0)));
        match layout
            .judge(&row, stands_apart)
            .map_err(|cause| Problem::at(place, cause))?
        {
            Kind::Data => {
                if let Some(problem) = first_note {
                    return Err(problem);
                }
                if layout.cut != Cut::Grid && row.cells.len() < layout.width && row.width() > 1 {
                    doubts.short.add(place);
                }
                if layout.cut != Cut::Grid
                    && row
                        .cells
                        .iter()
                        .any(|cell| cell.lines().skip(1).any(is_mostly_numbers))
                {
                    doubts.swallowing.add(place);
                }
                ids_are_numbers = ids_are_numbers && is_number(row.cell(0));
                table.push(row.number, |index| row.cell(index))?;
                name_filled_columns(&mut table.plan.names, &row);
                if kept > 0 && layout.is_total_row(&row) {
                    doubts.totals.add(place);
                } else {
                    (kept, doubts.totals) = (table.len(), Tally::default());
                }
            }
            Kind::Caption => {
                if row.cells.iter().any(|cell| is_mostly_numbers(cell)) {
                    doubts.left_out.add(place);
                }
                table.push(row.number, |index| {
                    if layout.is_value(index) {
                        ""
                    } else {
                        row.cell(index)
                    }
                })?;
            }
            Kind::Note(cause) => {
                if row.width() == layout.width
                    || row.number_count() >= 2
                    || is_mostly_numbers(&row.cells.join(" "))
                {
                    doubts.left_out.add(place);
                }
                first_note.get_or_insert(Problem::at(place, cause));
            }
        }
    }
    if kept == 0 {
        let at_header = (layout.place)(layout.first_row.saturating_sub(1));
        return Err(first_note.unwrap_or_else(|| {
            Problem::at(at_header, "there are no rows of data below this header")
        }));
    }
    table.row_numbers.truncate(kept);
    table
        .warnings
        .extend(layout.warning.clone().into_iter().chain(doubts.warnings()));
    Ok(table)
}

/// Gives a name to each column that has none, and has something in this row.
fn name_filled_columns(names: &mut Vec<String>, row: &Row<'_>) {
    if names.len() < row.width() {
        names.resize(row.width(), String::new());
    }
    for (index, (name, cell)) in names.iter_mut().zip(&row.cells).enumerate() {
        if name.is_empty() && !cell.is_empty() {
            *name = format!("column {}", index + 1);
        }
    }
}

/// Polars and DuckDB print each column's type below its name.
fn is_type(cell: &str) -> bool {
    let stem = cell.trim_end_matches(|c: char| !c.is_alphabetic());
    match stem {
        "f" | "i" | "u" => stem.len() < cell.len(),
        _ => ["int", "float", "double", "decimal"].contains(&stem),
    }
}

/// Whether text could be a row of data under any separator.
fn is_mostly_numbers(text: &str) -> bool {
    let words = || {
        text.split([',', ';', '|', ' ', '\t'])
            .filter(|word| !word.is_empty())
    };
    let numbers = words().filter(|word| is_number(word)).count();
    numbers >= 2 && 2 * numbers >= words().count()
}

/// Takes the units from a second header row, such as `, m, m`.
fn take_units(table: &mut Table, layout: &Layout, row: &Row<'_>) -> bool {
    let measure = |cell: &str| {
        names::meaning(&format!("x ({cell})"))
            .measure
            .filter(|_| !cell.contains(|c: char| c.is_ascii_digit()))
    };
    let is_units = layout.values(row).all(|cell| measure(cell).is_some());
    if is_units {
        for column in &mut table.plan.columns {
            column.measure = measure(row.cell(column.index)).or(column.measure);
        }
    }
    is_units
}

impl Layout {
    fn values<'r>(&'r self, row: &'r Row<'_>) -> impl Iterator<Item = &'r str> {
        self.plan
            .value_columns()
            .map(|column| row.cell(column.index))
    }

    fn is_value(&self, index: usize) -> bool {
        self.plan
            .value_columns()
            .any(|column| column.index == index)
    }

    /// In a coloring, the deployment's ids tell a total from a node instead.
    fn is_total_row(&self, row: &Row<'_>) -> bool {
        let label = row.cells.iter().find(|cell| !cell.is_empty());
        !matches!(self.plan.shape, Shape::Colors | Shape::Slots)
            && label.is_some_and(|label| is_total(label))
    }

    /// Files that were joined repeat their header.
    fn is_header(&self, row: &Row<'_>) -> bool {
        self.header
            .as_ref()
            .is_some_and(|header| row.cells[..row.width()] == header[..])
    }

    /// `stands_apart`: something other than its values suggests that the row is a note.
    fn judge(&self, row: &Row<'_>, stands_apart: bool) -> Result<Kind, String> {
        if self.values(row).all(is_number) {
            return match self.check_width(row) {
                Err(cause)
                    if stands_apart && self.cut == Cut::Spaces && !is_number(row.cell(0)) =>
                {
                    Ok(Kind::Note(cause))
                }
                checked => checked.map(|()| Kind::Data),
            };
        }
        let mut filled = row.cells.iter().filter(|cell| !cell.is_empty());
        if let (Some(only), None) = (filled.next(), filled.next())
            && !is_number(only)
        {
            let is_sentence = only.contains(": ") || only.split(' ').count() > 3;
            let is_padded = self.cut == Cut::Grid || row.cells.len() >= self.width;
            let is_word = !only.contains(' ') && only != "EOF";
            let is_id = (is_padded || is_word)
                && !is_sentence
                && !stands_apart
                && self.values(row).all(is_missing);
            return Ok(if is_id { Kind::Data } else { Kind::Caption });
        }
        let has_number = self.values(row).any(is_number);
        let is_word = |cell: &str| !is_number(cell) && !is_missing(cell);
        match self
            .plan
            .value_columns()
            .find(|column| is_word(row.cell(column.index)))
        {
            Some(column) => {
                let cause = format!(
                    "{} is {}, which is not a number",
                    column.role,
                    quoted(row.cell(column.index))
                );
                let is_other_width = row.width() != self.width && !is_number(row.cell(0));
                // With one value to a row, a wrong value is all that a damaged row has to show.
                let is_wordy =
                    !has_number && self.values(row).count() > 1 && !is_number(row.cell(0));
                if stands_apart || is_other_width || is_wordy {
                    Ok(Kind::Note(cause))
                } else {
                    Err(cause)
                }
            }
            None if self.cut != Cut::Grid
                && has_number
                && self
                    .plan
                    .value_columns()
                    .any(|column| column.index >= row.cells.len()) =>
            {
                let cause = self.wrong_width(row.cells.len());
                if stands_apart && !is_number(row.cell(0)) {
                    Ok(Kind::Note(cause))
                } else {
                    Err(cause)
                }
            }
            None => Ok(Kind::Data),
        }
    }

    /// A row with a cell too many or too few may have its values in the wrong columns.
    fn check_width(&self, row: &Row<'_>) -> Result<(), String> {
        let width = row.width();
        if self.cut == Cut::Grid || width == self.width {
            return Ok(());
        }
        let numeric = self
            .plan
            .columns
            .iter()
            .filter(|column| column.role.holds_numbers());
        let end = numeric.map(|column| column.index + 1).max().unwrap_or(0);
        let is_sound = if width < self.width {
            self.cut == Cut::Marks
                || (width >= end
                    && self
                        .plan
                        .columns
                        .iter()
                        .filter(|column| column.index < end)
                        .count()
                        == end)
        } else {
            // A remark after the values can run on, since it has moved nothing.
            let id_comes_first = self.plan.columns.iter().all(|column| {
                column.index < end
                    || matches!(
                        column.role,
                        Role::Time | Role::Date | Role::SentPower | Role::UnusedHeight
                    )
                    || (column.role == Role::Id && column.rank > self.plan.columns[0].rank)
            });
            let next = row.cells.iter().skip(end).find(|cell| !cell.is_empty());
            id_comes_first && next.is_some_and(|cell| !is_number(cell))
        };
        if is_sound {
            Ok(())
        } else {
            Err(self.wrong_width(width))
        }
    }

    fn wrong_width(&self, width: usize) -> String {
        let advice = if width > self.width {
            "; a cell that holds the separator needs quotes"
        } else {
            ""
        };
        format!(
            "the row has {width} cells where the table has {} columns{advice}",
            self.width
        )
    }
}

//! Collecting a table's rows, and telling them from the titles, comments and notes around them.
//!
//! Text is a note only if no data follows it, and whatever is left out with numbers in it is
//! counted in a warning.

use sinrcolor_diagnostic::quoted;

use super::layout::Layout;
use super::{Dialect, Row};
use crate::number::{DecimalHint, is_missing, is_number, is_word};
use crate::{Column, Problem, Result, Role, Shape, Table, Tally, is_total, names};

enum RowKind {
    Data,
    /// A row without its values, or a one-cell note if nothing follows it.
    Caption,
    /// A note if no data follows it, and otherwise an error with this cause.
    Note(String),
}

/// The rows that were not read, or were read with a doubt.
#[derive(Default)]
struct SuspectRows {
    commented: Tally,
    left_out: Tally,
    totals: Tally,
    short: Tally,
    swallowing: Tally,
}

impl SuspectRows {
    fn report(&self, table: &mut Table) {
        table.warn(self.commented.warning("skipped", "marked as a comment"));
        table.warn(self.left_out.warning("ignored", "above or below the table"));
        table.warn(self.totals.warning("ignored", "of totals"));
        let fault = "with fewer cells than the table has columns";
        table.warn(self.short.warning("read", fault));
        let fault = "with a quote that seems to enclose further rows";
        table.warn(self.swallowing.warning("read", fault));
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
        return matrix.collect(rows, layout.dialect, table);
    }
    table.mentioned_crs.clone_from(&layout.mentioned_crs);
    let mut suspects = SuspectRows::default();
    let mut first_note: Option<Problem> = None;
    // The rows after these are captions or totals, unless data follows them.
    let mut kept = 0;
    let is_text = layout.dialect != Dialect::Grid;
    let mut ids_are_numbers = layout.dialect == Dialect::Spaces;
    for row in rows {
        let mut row = row?;
        if let Some(points) = &layout.points {
            points.split(&mut row);
        }
        let place = (layout.place)(row.number);
        if row.is_comment {
            if row.width() == layout.width && layout.plan.values(&row).all(is_number) {
                suspects.commented.add(place);
            }
            continue;
        }
        if row.number < layout.first_row {
            if is_mostly_numbers(&row.cells.join(" ")) {
                suspects.left_out.add(place);
            }
            continue;
        }
        if layout.is_header(&row)
            || (table.len() == 0
                && (take_units(&mut table, layout, &row) || layout.plan.values(&row).all(is_type)))
        {
            continue;
        }
        let stands_apart = row.follows_blank
            || first_note.is_some()
            || (kept > 0 && ids_are_numbers && !is_number(row.cell(0)));
        let kind = layout.classify(&row, stands_apart);
        match kind.map_err(|cause| Problem::at(place, cause))? {
            RowKind::Data => {
                if let Some(problem) = first_note {
                    return Err(problem);
                }
                if is_text && row.cells.len() < layout.width && row.width() > 1 {
                    suspects.short.add(place);
                }
                let holds_rows = |cell: &str| cell.lines().skip(1).any(is_mostly_numbers);
                if is_text && row.filled().any(holds_rows) {
                    suspects.swallowing.add(place);
                }
                ids_are_numbers = ids_are_numbers && is_number(row.cell(0));
                table.push(row.number, |index| row.cell(index))?;
                name_filled_columns(&mut table.plan.names, &row);
                if kept > 0 && layout.is_total_row(&row) {
                    suspects.totals.add(place);
                } else {
                    kept = table.len();
                    suspects.totals = Tally::default();
                }
            }
            RowKind::Caption => {
                if row.filled().any(is_mostly_numbers) {
                    suspects.left_out.add(place);
                }
                table.push(row.number, |index| match layout.is_value(index) {
                    true => "",
                    false => row.cell(index),
                })?;
            }
            RowKind::Note(cause) => {
                if row.width() == layout.width
                    || row.number_count() >= 2
                    || is_mostly_numbers(&row.cells.join(" "))
                {
                    suspects.left_out.add(place);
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
    table.warn(layout.warning.clone());
    suspects.report(&mut table);
    Ok(table)
}

/// Gives a name to each column that has none, and has something in this row.
fn name_filled_columns(names: &mut Vec<String>, row: &Row<'_>) {
    if names.len() < row.width() {
        names.resize(row.width(), String::new());
    }
    for (index, (name, cell)) in names.iter_mut().zip(&row.cells).enumerate() {
        if name.is_empty() && !cell.is_empty() {
            *name = Column::default_name(index);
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
    let is_units = layout.plan.values(row).all(|cell| measure(cell).is_some());
    if is_units {
        for column in &mut table.plan.columns {
            column.measure = measure(row.cell(column.index)).or(column.measure);
        }
    }
    is_units
}

impl Layout {
    fn is_value(&self, index: usize) -> bool {
        self.plan
            .value_columns()
            .any(|column| column.index == index)
    }

    /// In a coloring, the deployment's ids tell a total from a node instead.
    fn is_total_row(&self, row: &Row<'_>) -> bool {
        !matches!(self.plan.shape, Shape::Colors | Shape::Slots)
            && row.filled().next().is_some_and(is_total)
    }

    /// Files that were joined repeat their header.
    fn is_header(&self, row: &Row<'_>) -> bool {
        self.header
            .as_ref()
            .is_some_and(|header| row.trimmed() == header)
    }

    /// `stands_apart`: something other than its values suggests that the row is a note.
    fn classify(&self, row: &Row<'_>, stands_apart: bool) -> Result<RowKind, String> {
        let has_label = || !is_number(row.cell(0));
        let note_or_error = |is_note: bool, cause: String| match is_note {
            true => Ok(RowKind::Note(cause)),
            false => Err(cause),
        };
        if self.plan.values(row).all(is_number) {
            if self.has_sound_width(row) {
                return Ok(RowKind::Data);
            }
            let is_note = stands_apart && self.dialect == Dialect::Spaces && has_label();
            return note_or_error(is_note, self.wrong_width(row.width()));
        }
        let mut filled = row.filled();
        if let (Some(only), None) = (filled.next(), filled.next())
            && !is_number(only)
        {
            let is_sentence = only.contains(": ") || only.split(' ').count() > 3;
            let is_padded = self.dialect == Dialect::Grid || row.cells.len() >= self.width;
            let is_one_word = !only.contains(' ') && only != "EOF";
            let is_id = (is_padded || is_one_word)
                && !is_sentence
                && !stands_apart
                && self.plan.values(row).all(is_missing);
            return match is_id {
                true => Ok(RowKind::Data),
                false => Ok(RowKind::Caption),
            };
        }
        let has_number = self.plan.values(row).any(is_number);
        let holds_word = |column: &&Column| is_word(row.cell(column.index));
        if let Some(column) = self.plan.value_columns().find(holds_word) {
            let word = quoted(row.cell(column.index));
            let cause = format!("{} is {word}, which is not a number", column.role);
            // With one value to a row, a wrong value is all that a damaged row has to show.
            let is_wordy = !has_number && self.plan.values(row).count() > 1;
            let is_like_text = has_label() && (is_wordy || row.width() != self.width);
            return note_or_error(stands_apart || is_like_text, cause);
        }
        let is_cut_off = |column: &Column| column.index >= row.cells.len();
        if self.dialect != Dialect::Grid && has_number && self.plan.value_columns().any(is_cut_off)
        {
            let cause = self.wrong_width(row.cells.len());
            return note_or_error(stands_apart && has_label(), cause);
        }
        Ok(RowKind::Data)
    }

    /// A row with a cell too many or too few may have its values in the wrong columns.
    fn has_sound_width(&self, row: &Row<'_>) -> bool {
        use Role::{Date, Id, SentPower, Time, UnusedHeight};
        let width = row.width();
        if self.dialect == Dialect::Grid || width == self.width {
            return true;
        }
        let columns = &self.plan.columns;
        let numeric = columns.iter().filter(|column| column.role.holds_numbers());
        let end = numeric.map(|column| column.index + 1).max().unwrap_or(0);
        if width < self.width {
            let leading = columns.iter().filter(|column| column.index < end);
            return self.dialect == Dialect::Marks || (width >= end && leading.count() == end);
        }
        // A remark after the values can run on, since it has moved nothing.
        let id_comes_first = columns.iter().all(|column| {
            column.index < end
                || matches!(column.role, Time | Date | SentPower | UnusedHeight)
                || (column.role == Id && column.rank > columns[0].rank)
        });
        let next = row.cells.iter().skip(end).find(|cell| !cell.is_empty());
        id_comes_first && next.is_some_and(|cell| !is_number(cell))
    }

    fn wrong_width(&self, width: usize) -> String {
        let advice = match width > self.width {
            true => "; a cell that holds the separator needs quotes",
            false => "",
        };
        format!(
            "the row has {width} cells where the table has {} columns{advice}",
            self.width
        )
    }
}

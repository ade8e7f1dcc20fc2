//! The columns that have no other use, as one input. It is for protocols in Python, which declare none.
//!
//! A node is given only numbers. So each different row is kept as the text of a JSON object, for as
//! long as the process runs, and a node is given its number.

use std::sync::{LazyLock, Mutex, PoisonError};

use indexmap::IndexSet;
use serde_json::Value;
use sinrcolor_diagnostic::{diagnostic, quoted};
use sinrcolor_protocol::{Input, InputKind};
use sinrcolor_tables::names::UNNAMED_ID;
use sinrcolor_tables::number::{Numbers, is_missing};
use sinrcolor_tables::{Field, ReadOptions, Role, Table, is_one_of};

use super::file::{DeploymentFile, Reading};
use super::unused::own_name;

/// The input that holds a node's row. Its default is the row without columns.
pub const ROW: Input = Input::new("inputs", InputKind::Row(row_text), 0);

/// The name of a column in memory that already has each row as JSON.
const AS_JSON: &str = "<inputs>";

static ROWS: LazyLock<Mutex<IndexSet<&str>>> = LazyLock::new(|| Mutex::new(["{}"].into()));

/// The number of a row, given as a JSON object.
pub fn row_number(text: &str) -> i32 {
    let mut rows = ROWS.lock().unwrap_or_else(PoisonError::into_inner);
    let known = rows.get_index_of(text);
    known.unwrap_or_else(|| rows.insert_full(text.to_owned().leak()).0) as i32
}

fn row_text(number: i32) -> &'static str {
    let rows = ROWS.lock().unwrap_or_else(PoisonError::into_inner);
    rows.get_index(number as usize).copied().unwrap_or("{}")
}

/// The number of each of these `rows`, unless the table has no other columns.
pub(super) fn read(
    table: &Table,
    rows: &[usize],
    file: &mut DeploymentFile,
    options: &ReadOptions,
) -> Option<Vec<i32>> {
    let fields = fields(table, &file.reading);
    if let Some(field) = fields.iter().find(|field| field.column.name == AS_JSON) {
        return Some(rows.iter().map(|&row| row_number(field.get(row))).collect());
    }
    let mut texts = vec![String::new(); rows.len()];
    for field in &fields {
        let name = Value::from(own_name(&field.column.name));
        let cells = Vec::from_iter(rows.iter().map(|&row| field.get(row)));
        let (values, odd_one) = typed(&cells, &table.numbers_in(&cells, options));
        file.diagnostics.extend(odd_one.map(|at| {
            diagnostic!(
                "{} has {} in {}, so every node gets that input as text",
                quoted(&field.column.name),
                quoted(cells[at]),
                table.place(rows[at])
            )
        }));
        for (text, value) in texts.iter_mut().zip(values) {
            let before = if text.is_empty() { "{" } else { ", " };
            *text += &format!("{before}{name}: {value}");
        }
    }
    (!fields.is_empty()).then(|| {
        texts
            .into_iter()
            .map(|text| row_number(&(text + "}")))
            .collect()
    })
}

/// Counts the other columns as read.
pub(super) fn note_as_read(table: &Table, reading: &mut Reading) {
    let names = Vec::from_iter(
        fields(table, reading)
            .iter()
            .map(|field| &field.column.name),
    );
    for name in &names {
        reading.count_as_used(name);
    }
    let shown = names.into_iter().filter(|&name| name != AS_JSON);
    let shown = Vec::from_iter(shown.map(|name| own_name(name).replace(char::is_control, " ")));
    reading.note((!shown.is_empty()).then(|| format!("as inputs: {}", shown.join(", ")).into()));
}

/// In the order of the file. Of two columns with one name, it has the first.
fn fields<'a>(table: &'a Table, reading: &Reading) -> Vec<Field<'a>> {
    // In a table with no column of ids, one of readings may stand in for them.
    let stands_in = |index| {
        (table.id_fields()).any(|ids| ids.column.index == index && ids.column.rank == UNNAMED_ID)
    };
    let is_other = |field: &Field<'_>| {
        let column = field.column;
        let is_the_ids = reading
            .columns
            .contains(&(Role::Id.to_string(), column.name.clone()));
        column.role == Role::Input
            && (reading.is_unused(&column.name) || (is_the_ids && stands_in(column.index)))
    };
    let mut fields = Vec::from_iter(table.fields().filter(is_other));
    fields.sort_by_key(|field| field.column.index);
    let mut names = IndexSet::new();
    fields.retain(|field| names.insert(own_name(&field.column.name)));
    fields
}

/// The cells of one column as the first of these that fits them all: switches, whole numbers,
/// numbers, and text. If most cells of a column of text are no text, it also gives the first that is.
fn typed(cells: &[&str], numbers: &Numbers) -> (Vec<Value>, Option<usize>) {
    let switch = |cell: &str| {
        let is_on = is_one_of(cell, &["true", "yes"]);
        (is_on || is_one_of(cell, &["false", "no"])).then_some(is_on.into())
    };
    // A code such as 007 is no number.
    let is_code = |cell: &str| matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let whole = |cell: &str| Some(cell.parse::<i64>().ok().filter(|_| !is_code(cell))?.into());
    let real = |cell: &str| match numbers.read(cell) {
        Ok((number, None)) if !is_code(cell) && number.abs() < 2_f64.powi(53) => {
            Some(number.into())
        }
        Ok((number, None)) if cell.contains(['e', 'E']) => Some(number.into()),
        _ => None,
    };
    let all = |read: &dyn Fn(&str) -> Option<Value>| {
        let or_null = |cell: &&str| read(cell).or(is_missing(cell).then_some(Value::Null));
        cells.iter().map(or_null).collect::<Option<Vec<_>>>()
    };
    let text = |cell: &&str| Value::from(Some(*cell).filter(|cell| !cell.is_empty()));
    if let Some(values) = all(&switch).or_else(|| all(&whole)).or_else(|| all(&real)) {
        return (values, None);
    }
    let odd_one = |read: &dyn Fn(&str) -> Option<Value>| {
        let fitting = cells.iter().filter(|cell| read(cell).is_some()).count();
        let is_odd = |cell: &&str| read(cell).is_none() && !is_missing(cell) && !is_code(cell);
        cells
            .iter()
            .position(is_odd)
            .filter(|_| 2 * fitting >= cells.len())
    };
    (
        cells.iter().map(text).collect(),
        odd_one(&switch).or_else(|| odd_one(&real)),
    )
}

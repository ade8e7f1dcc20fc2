//! The columns that hold a protocol's inputs, as each node's values.

use std::collections::HashMap;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, listed, quoted};
use sinrcolor_protocol::{Input, InputKind};
use sinrcolor_radio::Deployment;
use sinrcolor_tables::number::{Numbers, is_missing};
use sinrcolor_tables::{Field, Problem, ReadOptions, Result, Role, Table, is_one_of, problem};

use super::file::DeploymentFile;
use super::other_columns::{self, ROW};

/// Adds the inputs in `table` to `file`, whose nodes are in these `rows`.
pub(super) fn add(
    mut file: DeploymentFile,
    table: &Table,
    rows: &[usize],
    options: &ReadOptions,
) -> Result<DeploymentFile> {
    if options.reads_other_columns() {
        if let Some(numbers) = other_columns::read(table, rows, &mut file, options) {
            let with_rows = file.deployment.with_input(ROW.name, numbers);
            file.deployment = with_rows.map_err(Problem::new)?;
        }
        return Ok(file);
    }
    let numbers = table.numbers(options);
    for field in table
        .fields()
        .filter(|field| field.column.role == Role::Input)
    {
        let input = &options.inputs[field.column.rank];
        let read = |&row: &usize| {
            value(input, field.get(row), &numbers).map_err(|fault| {
                Problem::at(table.place(row), diagnostic!("{} {fault}", input.name))
            })
        };
        let values = rows.iter().map(read).collect::<Result<_>>()?;
        file.deployment = file
            .deployment
            .with_input(input.name, values)
            .map_err(Problem::new)?;
        file.reading.use_input(input.name, &field.column.name);
    }
    Ok(file)
}

/// The row of each node of `deployment`, in a `table` of nodes beside the measured links.
pub(super) fn rows_of(deployment: &Deployment, table: &Table) -> Result<Vec<usize>> {
    let ids: Field<'_> = table.required(Role::Id);
    let mut rows = HashMap::new();
    for (row, id) in ids.cells().enumerate() {
        if let Some(first) = rows.insert(id, row) {
            return Err(table.repeated_id(id, row, first));
        }
    }
    let row_of = |id: &String| {
        let row = rows.get(id.as_str()).copied();
        row.ok_or_else(|| {
            problem!(
                "{} has links but is not among the nodes, so it has no inputs",
                quoted(id)
            )
        })
    };
    deployment.ids().iter().map(row_of).collect()
}

/// The error ends a sentence that starts with the input's name.
fn value(input: &Input, cell: &str, numbers: &Numbers) -> Result<i32, Diagnostic> {
    let is_not = |what: &str| diagnostic!("is {}, which is not {what}", quoted(cell));
    let decimals = match input.kind {
        // A column of marks is mostly empty.
        InputKind::Switch if cell.is_empty() || is_one_of(cell, &["false", "no", "0", "0.0"]) => {
            return Ok(0);
        }
        InputKind::Switch if is_one_of(cell, &["true", "yes", "1", "1.0", "x"]) => return Ok(1),
        InputKind::Switch => return Err(is_not("true or false")),
        InputKind::Word(words) => {
            let place = words
                .iter()
                .position(|word| word.eq_ignore_ascii_case(cell));
            return place
                .map(|place| place as i32)
                .ok_or_else(|| is_not(&format!("one of {}", listed(words))));
        }
        _ if is_missing(cell) => return Err("is missing; give every node one".into()),
        InputKind::Decimal(decimals) => decimals,
        _ => 0,
    };
    let (number, unit) = numbers.read(cell)?;
    let scaled = number * 10_f64.powi(decimals.into());
    let whole = scaled.round();
    // A decimal such as 0.07 has no exact f64.
    let is_whole = (scaled - whole).abs() <= 4.0 * f64::EPSILON * whole.abs();
    let least = if input.kind.has(-1) { i32::MIN } else { 0 };
    if unit.is_none() && is_whole && (least.into()..=i32::MAX.into()).contains(&whole) {
        return Ok(whole as i32);
    }
    let [least, most] = [least, i32::MAX].map(|end| input.kind.show(end));
    Err(is_not(&match decimals {
        0 => format!("a whole number from {least} to {most}"),
        _ => format!("a number from {least} to {most} with no more decimals"),
    }))
}

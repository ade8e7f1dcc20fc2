//! A table that a program holds in memory, such as a data frame.

use crate::error::{Place, Problem, Result};
use crate::number::DecimalHint;
use crate::options::ReadOptions;
use crate::source::NamedColumn;
use crate::table::Table;
use crate::table::plan::Plan;
use crate::table::want::Want;

pub(super) fn read(columns: &[NamedColumn], want: Want, options: &ReadOptions) -> Result<Table> {
    let rows = columns.iter().map(|(_, cells)| cells.len()).max();
    let Some(rows @ 1..) = rows else {
        return Err(Problem::new("it has no rows"));
    };
    let names: Vec<&str> = columns.iter().map(|(name, _)| name.trim()).collect();
    let plan = Plan::from_names(&names, want, options).map_err(Problem::new)?;
    let mut table = Table::new(plan, "table", Place::Row, DecimalHint::AlwaysPoint)?;
    for row in 0..rows {
        let cell = |column: usize| columns.get(column)?.1.get(row);
        table.push(row, |column| cell(column).map_or("", String::as_str))?;
    }
    Ok(table)
}

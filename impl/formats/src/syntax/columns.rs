//! A table that a program holds in memory, such as a data frame.

use crate::error::{Place, Problem, Result};
use crate::number::DecimalHint;
use crate::options::ReadOptions;
use crate::role::Role;
use crate::source::NamedColumn;
use crate::table::Table;
use crate::table::names::{self, UNNAMED_ID};
use crate::table::plan::{Column, Plan};
use crate::table::want::{Shape, Want};

const INDEX: &str = "<index>";

pub(super) fn read(columns: &[NamedColumn], want: Want, options: &ReadOptions) -> Result<Table> {
    let rows = columns.iter().map(|(_, cells)| cells.len()).max();
    let Some(rows @ 1..) = rows else {
        return Err(Problem::new("it has no rows"));
    };
    let plan = plan(columns, want, options).map_err(Problem::new)?;
    let mut table = Table::new(plan, "table", Place::Row, DecimalHint::AlwaysPoint)?;
    for row in 0..rows {
        let cell = |column: usize| columns.get(column)?.1.get(row);
        table.push(row, |column| cell(column).map_or("", String::as_str))?;
    }
    Ok(table)
}

fn plan(columns: &[NamedColumn], want: Want, options: &ReadOptions) -> Result<Plan, String> {
    let mut names: Vec<&str> = columns.iter().map(|(name, _)| name.trim()).collect();
    let has_index = names.pop_if(|name| *name == INDEX).is_some();
    let names_ids = |name: &&str| matches!(names::meaning(name).role, Some((Role::Id, _)));
    if has_index && want != Want::Deployment && !names.iter().any(names_ids) {
        names.push("id");
    }
    let mut plan = Plan::from_names(&names, want, options)?;
    if has_index && want == Want::Deployment && plan.shape != Shape::Links {
        // After the columns that are named as ids, and before those that merely could be ids.
        let is_better = |column: &Column| column.role == Role::Id && column.rank < UNNAMED_ID;
        let place = plan
            .columns
            .iter()
            .rposition(is_better)
            .map_or(0, |last| last + 1);
        let index = Column::new(
            names.len(),
            INDEX,
            Role::Id,
            UNNAMED_ID - 1,
            &Default::default(),
        );
        plan.columns.insert(place, index);
    }
    Ok(plan)
}

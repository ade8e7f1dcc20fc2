//! A table that a program holds in memory, such as a data frame.

use sinrcolor_diagnostic::Diagnostic;

use crate::crs::Crs;
use crate::error::{Place, Problem, Result};
use crate::number::DecimalHint;
use crate::options::ReadOptions;
use crate::role::Role;
use crate::source::NamedColumn;
use crate::table::names::{self, UNNAMED_ID};
use crate::table::plan::{Column, Plan};
use crate::table::want::Want;
use crate::table::{Table, wkt};

const INDEX: &str = "<index>";
const CRS: &str = "<crs>";
const UNUSED: &str = "<unused>";

/// A column's name and cells. Of a column of points, it is one coordinate.
type Cells<'a> = (String, &'a [String], Option<usize>);

pub(super) fn read(given: &[NamedColumn], want: Want, options: &ReadOptions) -> Result<Table> {
    let special = |wanted: &str| {
        given
            .iter()
            .find(|(name, _)| name == wanted)
            .map(|(_, cells)| cells)
    };
    let crs = special(CRS)
        .and_then(|cells| cells.first())
        .map(|name| Crs::named(name));
    let mut columns: Vec<Cells<'_>> = Vec::new();
    let mut axes = None;
    for (name, cells) in given
        .iter()
        .filter(|(name, _)| name != CRS && name != UNUSED)
    {
        let filled = cells.iter().filter(|cell| !cell.is_empty());
        let point = filled.take(20).find_map(|cell| wkt::Point::parse(cell));
        match point.filter(|_| want == Want::Deployment && axes.is_none() && name != INDEX) {
            Some(point) => {
                let names = axes.insert(point.names(name)).iter().cloned();
                columns.extend(
                    (0..)
                        .zip(names)
                        .map(|(axis, name)| (name, &cells[..], Some(axis))),
                );
            }
            None => columns.push((name.trim().to_owned(), cells, None)),
        }
    }
    let Some(rows @ 1..) = columns.iter().map(|(_, cells, _)| cells.len()).max() else {
        return Err(Problem::new("it has no rows"));
    };
    let geometry = axes.as_ref().zip(crs.as_ref());
    let plan = plan(&columns, geometry, want, options).map_err(Problem::new)?;
    let mut table = Table::new(plan, "table", Place::Row, DecimalHint::AlwaysPoint)?;
    for row in 0..rows {
        let cell = |column: usize| {
            let (_, cells, axis) = columns.get(column)?;
            let cell = cells.get(row)?.as_str();
            Some(axis.map_or(cell, |axis| wkt::coordinates(cell)[axis]))
        };
        table.push(row, |column| cell(column).unwrap_or_default())?;
    }
    table.crs = crs;
    table.settings = special(UNUSED).cloned().unwrap_or_default();
    Ok(table)
}

/// `geometry` is the columns of the points and their coordinate system, if there are both.
fn plan(
    columns: &[Cells<'_>],
    geometry: Option<(&[String; 3], &Crs)>,
    want: Want,
    options: &ReadOptions,
) -> Result<Plan, Diagnostic> {
    let mut names: Vec<&str> = columns.iter().map(|(name, ..)| name.as_str()).collect();
    let has_index = names.pop_if(|name| *name == INDEX).is_some();
    let names_ids = |name: &&str| matches!(names::meaning(name).role, Some((Role::Id, _)));
    if has_index && want != Want::Deployment && !names.iter().any(names_ids) {
        names.push("id");
    }
    let mut plan = Plan::from_names(&names, want, options)?;
    if let Some((axes, crs)) = geometry {
        plan = plan.or_geometry(axes.each_ref().map(String::as_str), Some(crs), options)?;
    }
    if has_index && want == Want::Deployment && !plan.shape.has_links() {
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

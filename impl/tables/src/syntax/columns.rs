//! A table that a program holds in memory, such as a data frame.

use sinrcolor_diagnostic::Diagnostic;

use crate::names::{self, UNNAMED_ID};
use crate::number::DecimalHint;
use crate::source::NamedColumn;
use crate::table::Request;
use crate::{Column, Crs, Place, Plan, Problem, Result, Role, Table, wkt};

const INDEX: &str = "<index>";
const CRS: &str = "<crs>";
const UNUSED: &str = "<unused>";

/// A column's name and cells. Of a column of points, it is one coordinate.
type SourceColumn<'a> = (String, &'a [String], Option<usize>);

pub(super) fn read(given: &[NamedColumn], request: Request<'_>) -> Result<Table> {
    let special = |wanted: &str| Some(&given.iter().find(|(name, _)| name == wanted)?.1);
    let crs = special(CRS).and_then(|cells| Some(Crs::named(cells.first()?)));
    let mut columns: Vec<SourceColumn<'_>> = Vec::new();
    let mut axes = None;
    for (name, cells) in given {
        if name == CRS || name == UNUSED {
            continue;
        }
        let filled = cells.iter().filter(|cell| !cell.is_empty());
        let point = filled.take(20).find_map(|cell| wkt::Point::parse(cell));
        match point.filter(|_| request.is_for_deployment() && axes.is_none() && name != INDEX) {
            Some(point) => {
                for (axis, name) in axes.insert(point.names(name)).iter().enumerate() {
                    columns.push((name.clone(), cells, Some(axis)));
                }
            }
            None => columns.push((name.trim().to_owned(), cells, None)),
        }
    }
    let Some(rows @ 1..) = columns.iter().map(|(_, cells, _)| cells.len()).max() else {
        return Err(Problem::new("it has no rows"));
    };
    let geometry = axes.as_ref().zip(crs.as_ref());
    let plan = plan(&columns, geometry, request)?;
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
    columns: &[SourceColumn<'_>],
    geometry: Option<(&[String; 3], &Crs)>,
    request: Request<'_>,
) -> Result<Plan, Diagnostic> {
    let mut names: Vec<&str> = columns.iter().map(|(name, ..)| name.as_str()).collect();
    let has_index = names.pop_if(|name| *name == INDEX).is_some();
    let names_ids = |name: &&str| names::meaning(name).role == Some(Role::Id);
    if has_index && !request.is_for_deployment() && !names.iter().any(names_ids) {
        names.push("id");
    }
    let mut plan = Plan::from_names(&names, request)?;
    if let Some((axes, crs)) = geometry {
        let axes = axes.each_ref().map(String::as_str);
        plan = plan.or_geometry(axes, Some(crs), request.options)?;
    }
    if has_index && request.is_for_deployment() && !plan.shape.has_links() {
        // After the columns that are named as ids, and before those that merely could be ids.
        let is_better = |column: &Column| column.role == Role::Id && column.rank < UNNAMED_ID;
        let last_better = plan.columns.iter().rposition(is_better);
        let place = last_better.map_or(0, |last| last + 1);
        let rank = UNNAMED_ID - 1;
        let index = Column::new(names.len(), INDEX, Role::Id, rank, &Default::default());
        plan.columns.insert(place, index);
    }
    Ok(plan)
}

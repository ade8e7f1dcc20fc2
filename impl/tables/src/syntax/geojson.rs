//! GeoJSON: each point of a geometry is a node, and the feature's properties say the rest.

use sinrcolor_diagnostic::diagnostic;

use super::json_records::{DEGREE_AXES, Records};
use super::json_tree::Value;
use crate::crs::Crs;
use crate::error::{Place, Problem, Result, Tally};
use crate::options::ReadOptions;
use crate::table::Table;
use crate::table::plan::Plan;
use crate::table::want::Want;

const LENGTH_AXES: [&str; 3] = ["point.x", "point.y", "point.z"];

/// Whether `value` is a feature, or a geometry that may hold points.
pub(super) fn is_entry(value: Value<'_>) -> bool {
    match value.text_of("type") {
        "Feature" | "GeometryCollection" => true,
        "Point" | "MultiPoint" => value.get("coordinates").is_some(),
        _ => false,
    }
}

/// `entries` is a list of features or geometries, or one of them.
pub(super) fn read(
    entries: Value<'_>,
    crs: Option<&Crs>,
    want: Want,
    options: &ReadOptions,
) -> Result<Table> {
    let is_in_degrees = match options.units {
        Some(unit) => unit.is_angle(),
        None => crs.is_none_or(|crs| *crs == Crs::Degrees),
    };
    let axes = if is_in_degrees {
        DEGREE_AXES
    } else {
        LENGTH_AXES
    };
    let records = Records::in_features(entries, axes);
    let by_properties = || Plan::from_names(records.names(), want, options);
    if want != Want::Deployment || options.overrides_geometry() {
        let plan = by_properties()
            .map_err(|cause| Problem::new(diagnostic!("{cause}{}", records.advice(want))))?;
        return records.table(plan, "GeoJSON");
    }
    if !records.names().iter().any(|name| name == axes[1]) {
        let mut cause = diagnostic!("no feature is a Point");
        if let Ok(plan) = by_properties() {
            let values = plan
                .value_columns()
                .map(|column| (column.role, Some(column.index)));
            let flag = plan.advisor.suggest(&values.collect::<Vec<_>>());
            cause += diagnostic!("; to place the nodes by their properties, pass {flag}");
        }
        return Err(Problem::new(cause));
    }
    let plan = Plan::with_geometry(records.names(), axes, is_in_degrees, options);
    let mut table = records.table(plan.map_err(Problem::new)?, "GeoJSON")?;
    let (mut shapes, mut points) = (Tally::default(), Vec::new());
    for (number, entry) in (1..).zip(records.entries()) {
        if records.find_points(entry, &mut points) {
            shapes.add(Place::Entry(number));
        }
    }
    (table.warnings).extend(shapes.warning("found", "with lines or areas, which are no nodes"));
    Ok(table)
}

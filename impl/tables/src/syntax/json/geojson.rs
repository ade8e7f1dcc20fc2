//! GeoJSON: each point of a geometry is a node, and the feature's properties say the rest.

use sinrcolor_diagnostic::diagnostic;

use super::records::{DEGREE_AXES, Records};
use super::tree::Value;
use crate::table::Request;
use crate::{Column, Crs, Place, Plan, Problem, Result, Table, Tally};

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
pub(super) fn read(entries: Value<'_>, crs: Option<&Crs>, request: Request<'_>) -> Result<Table> {
    let is_in_degrees = match request.options.units {
        Some(unit) => unit.is_angle(),
        None => crs.is_none_or(|crs| *crs == Crs::Degrees),
    };
    let axes = match is_in_degrees {
        true => DEGREE_AXES,
        false => LENGTH_AXES,
    };
    let records = Records::in_features(entries, axes);
    let by_properties = || Plan::from_names(records.names(), request);
    if !request.is_for_deployment() || request.options.overrides_geometry() {
        let plan = by_properties().map_err(|cause| records.refuse(cause, request.purpose))?;
        return records.table(plan, "GeoJSON");
    }
    if !records.names().iter().any(|name| name == axes[1]) {
        let mut cause = diagnostic!("no feature is a Point");
        if let Ok(plan) = by_properties() {
            let values: Vec<_> = plan.value_columns().map(Column::as_choice).collect();
            let flag = plan.advisor.suggest(&values);
            cause += diagnostic!("; to place the nodes by their properties, pass {flag}");
        }
        return Err(Problem::new(cause));
    }
    let plan = Plan::with_geometry(records.names(), axes, is_in_degrees, request.options)?;
    let mut table = records.table(plan, "GeoJSON")?;
    let mut shapes = Tally::default();
    let mut points = Vec::new();
    for (number, entry) in (1..).zip(records.entries()) {
        if records.find_points(entry, &mut points) {
            shapes.add(Place::Entry(number));
        }
    }
    table.warn(shapes.warning("found", "with lines or areas, which are no nodes"));
    Ok(table)
}

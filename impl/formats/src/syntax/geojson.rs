//! GeoJSON features: the geometry places a node, and the properties say the rest.

use super::json_records::{Records, point_of};
use super::json_tree::{Kind, Value};
use crate::error::{Place, Problem, Result, Tally, quoted};
use crate::options::{Choice, Columns, ReadOptions, Unit};
use crate::table::Table;
use crate::table::names::Role;
use crate::table::plan::{Plan, Want};

const DEGREE_AXES: [&str; 3] = ["point.lon", "point.lat", "point.alt"];
const LENGTH_AXES: [&str; 3] = ["point.x", "point.y", "point.z"];

pub(super) fn read(
    features: Value<'_>,
    collection: Value<'_>,
    want: Want,
    options: &ReadOptions,
) -> Result<Table> {
    let is_in_degrees = match options.units {
        Some(unit) => unit == Unit::Degrees,
        None => want != Want::Deployment || crs_is_degrees(collection)?,
    };
    let (axes, roles) = match is_in_degrees {
        true => (DEGREE_AXES, [Role::Longitude, Role::Latitude, Role::Z]),
        false => (LENGTH_AXES, [Role::X, Role::Y, Role::Z]),
    };
    let records = Records::in_features(features, axes);

    // The geometry wins over properties such as "lat" or "height", unless the user chose those.
    let mut options = options.clone();
    let chosen = match options.columns.as_ref().map(|columns| &columns.0) {
        None => Some(Vec::new()),
        Some(Choice::ByName(chosen)) => Some(chosen.clone()),
        Some(Choice::InOrder(_)) => None,
    };
    let places_nodes = |(role, _): &(Role, _)| {
        matches!(
            role,
            Role::X | Role::Y | Role::Latitude | Role::Longitude | Role::Rssi
        )
    };
    let mut shapes = Tally::default();
    if let Some(chosen) =
        chosen.filter(|chosen| want == Want::Deployment && !chosen.iter().any(places_nodes))
    {
        let present = |axis: &str| records.names().iter().find(|name| *name == axis).cloned();
        if present(axes[1]).is_none() {
            return Err(Problem::new(
                "no feature is a Point; to place the nodes by their properties, pass --columns lat=NAME,lon=NAME",
            ));
        }
        let others = if is_in_degrees {
            [Role::X, Role::Y]
        } else {
            [Role::Longitude, Role::Latitude]
        };
        let geometry = roles
            .into_iter()
            .zip(axes.map(present))
            .chain(others.map(|role| (role, None)));
        options.columns = Some(Columns(Choice::ByName(geometry.chain(chosen).collect())));
        for (number, feature) in (1..).zip(features.children()) {
            if feature.get("geometry").is_some_and(|geometry| {
                geometry.kind() == Kind::Object && point_of(geometry).is_none()
            }) {
                shapes.add(Place::Entry(number));
            }
        }
    }
    let plan = Plan::from_names(records.names(), want, &options).map_err(Problem::new)?;
    let mut table = records.table(plan, "GeoJSON")?;
    table.unit_is_known = true;
    table
        .warnings
        .extend(shapes.warning("found", "whose geometry is not one point"));
    Ok(table)
}

/// Reads the `crs` member of the 2008 specification, which GIS programs still write.
fn crs_is_degrees(collection: Value<'_>) -> Result<bool> {
    let Some(properties) = collection.get("crs").and_then(|crs| crs.get("properties")) else {
        return Ok(true);
    };
    let name = properties
        .get("name")
        .or(properties.get("code"))
        .map_or("", Value::text);
    match name
        .rsplit([':', '/'])
        .next()
        .and_then(|code| code.parse::<u32>().ok())
    {
        // WGS 84 in 2D and 3D, ETRS89, NAD83, GDA94 and GDA2020.
        Some(4326 | 4979 | 4258 | 4269 | 4283 | 7844) => Ok(true),
        // The UTM zones on WGS 84 and ETRS89.
        Some(32601..=32660 | 32701..=32760 | 25828..=25838) => Ok(false),
        Some(3857 | 900_913) => Err(Problem::new(
            "its coordinates are in Web Mercator, which stretches distances; export it in EPSG:4326",
        )),
        None if name.contains("CRS84") => Ok(true),
        None if name.starts_with("LOCAL_CS") && name.contains("\"metre\"") => Ok(false),
        _ => Err(Problem::new(format!(
            "the unit of its coordinate system {} is unknown; pass --units m, ft or degrees",
            quoted(name)
        ))),
    }
}

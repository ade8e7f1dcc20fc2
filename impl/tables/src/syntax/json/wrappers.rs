//! What the objects around a JSON list of nodes say about it.

use sinrcolor_diagnostic::diagnostic;

use super::tree::{Kind, Value};
use crate::{Crs, Measure, Problem, Result, Role, Table, Unit, is_one_of};

const CRS_KEYS: [&str; 5] = ["crs", "spatialReference", "srs", "srid", "epsg"];
const UNIT_KEYS: [&str; 2] = ["units", "unit"];
/// How many features a server has, in WFS, OGC API Features and Opendatasoft.
const TOTAL_KEYS: [&str; 4] = ["numberMatched", "totalFeatures", "total_count", "nhits"];
/// An object with more members than this is data, and is named as a whole.
const MOST_SETTINGS: usize = 30;

/// From GeoJSON's `crs` of 2008, which GIS programs still write, Esri's `spatialReference`, or a
/// plain member such as `"epsg": 3857`.
pub(super) fn declared_crs<'a>(object: Value<'a>) -> Option<Crs> {
    // The layers of an ArcGIS web map have it beside their features.
    let layer = object.get("layerDefinition");
    let places = [Some(object), layer, layer.and_then(|it| it.get("extent"))];
    let member = |place: Value<'a>| CRS_KEYS.iter().find_map(|key| place.get(key));
    crs_in(places.into_iter().flatten().find_map(member)?)
}

/// Esri's servers can send steps on a grid in place of coordinates.
pub(super) fn refuse_quantized(wrapper: Value<'_>) -> Result<()> {
    match wrapper.get("transform").and_then(|it| it.get("translate")) {
        Some(_) => Err(Problem::new(
            "its coordinates are quantized under a \"transform\"; fetch the layer without quantizationParameters",
        )),
        None => Ok(()),
    }
}

fn crs_in(member: Value<'_>) -> Option<Crs> {
    let inner = member.get("properties").unwrap_or(member);
    let names = ["name", "code", "latestWkid", "wkid", "wkt", "href"].map(|key| inner.text_of(key));
    let mut names = names.into_iter().chain([member.text()]);
    names.find(|name| !name.is_empty()).map(Crs::named)
}

/// Whether this member of a wrapper is read.
pub(super) fn is_used(member: Value<'_>) -> bool {
    let key = member.key();
    (is_one_of(key, &CRS_KEYS) && crs_in(member).is_some())
        || (is_one_of(key, &UNIT_KEYS) && Unit::from_word(member.text()).is_some())
        || (is_one_of(key, &["type"]) && member.text() == "FeatureCollection")
}

/// The objects from `root` down to the one that holds `list`, each with its member on that way.
pub(super) fn around<'a>(root: Value<'a>, list: Value<'a>) -> Vec<(Value<'a>, Value<'a>)> {
    let step =
        |outer: Value<'a>| Some((outer, outer.children().find(|inner| inner.contains(list))?));
    std::iter::successors(step(root), |&(_, inner)| step(inner)).collect()
}

/// Takes the unit that one of `wrappers` states.
pub(super) fn take_unit(table: &mut Table, wrappers: &[Value<'_>]) {
    let stated = |wrapper: &Value<'_>| {
        UNIT_KEYS
            .iter()
            .find_map(|key| Unit::from_word(wrapper.text_of(key)))
    };
    let unit = wrappers.iter().find_map(stated);
    for column in &mut table.plan.columns {
        if matches!(column.role, Role::X | Role::Y) {
            column.measure = column.measure.or(unit.map(Measure::Length));
        }
    }
}

/// Lists the members beside the way to the list, and warns if they say that it is cut short.
pub(super) fn account_for(table: &mut Table, way: &[(Value<'_>, Value<'_>)], has_header: bool) {
    for &(wrapper, inner) in way.iter().filter(|(outer, _)| outer.kind() == Kind::Object) {
        let is_header = |member: Value<'_>| has_header && member.key() == "columns";
        for member in wrapper.children() {
            if !(member.contains(inner) || is_used(member) || is_header(member)) {
                add_names(member, String::new(), &mut table.settings);
            }
        }
        let is_flagged = |object: Value<'_>| object.text_of("exceededTransferLimit") == "true";
        let is_flagged = is_flagged(wrapper) || wrapper.get("properties").is_some_and(is_flagged);
        let total = (TOTAL_KEYS.iter()).find_map(|key| wrapper.text_of(key).parse::<usize>().ok());
        let sign = match total.filter(|&total| total > table.len()) {
            _ if is_flagged => "exceededTransferLimit is true".to_owned(),
            Some(total) => format!("it has {total} features"),
            None => continue,
        };
        table.warn(diagnostic!(
            "the server cut the layer short ({sign}), so nodes are missing; fetch the rest in further pages"
        ));
    }
}

fn add_names(member: Value<'_>, path: String, names: &mut Vec<String>) {
    let path = format!("{path}{:.200}", member.key());
    let count = member.children().take(MOST_SETTINGS + 1).count();
    let holds_settings = member.kind() == Kind::Object && (1..=MOST_SETTINGS).contains(&count);
    if holds_settings && path.matches('.').count() < 2 {
        for inner in member.children() {
            add_names(inner, format!("{path}."), names);
        }
    } else {
        names.push(path);
    }
}

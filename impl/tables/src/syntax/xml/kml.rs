//! KML: each Point of a Placemark is a node, and its name and ExtendedData say the rest.
//!
//! A Point's altitude counts only under an `altitudeMode` that says so. By default KML clamps a
//! point to the ground, whatever its third number is.

use sinrcolor_diagnostic::quoted;

use super::element::{Element, PassedOver, walk};
use crate::syntax::named_rows::NamedRows;
use crate::{Plan, ReadOptions, Result, Table, Tally, problem};

const AXES: [&str; 3] = ["Point.lon", "Point.lat", "Point.alt"];
const OTHER_SHAPES: [&str; 6] = [
    "LineString",
    "LinearRing",
    "Polygon",
    "Model",
    "Track",
    "MultiTrack",
];

#[derive(Default)]
struct Placemarks {
    rows: NamedRows,
    shapes: Tally,
    /// The points whose altitude is above the sea, and above the ground.
    absolute: Tally,
    relative: Tally,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Table> {
    let mut placemarks = Placemarks::default();
    let mut links = Tally::default();
    let mut unused = PassedOver::default();
    walk(text, &["Placemark"], |element, parent| {
        match element.name.as_str() {
            "Placemark" => placemarks.take(&element)?,
            "NetworkLink" => links.add(element.place()),
            "Document" | "Folder" => {}
            name if ["kml", "Document", "Folder"].contains(&parent) => {
                unused.add(&format!("{parent}.{name}"))
            }
            _ => {}
        }
        Ok(())
    })?;
    let fault = "to another document, which may hold nodes";
    let links = links.counted("did not follow", "link", fault);
    let rows = &placemarks.rows;
    if !rows.names().iter().any(|name| name == AXES[0]) && !options.overrides_geometry() {
        let links = links.map_or(String::new(), |links| format!("; {links}"));
        return Err(problem!(
            "it has no points: no Placemark has a Point{links}"
        ));
    }
    let plan = Plan::with_geometry(rows.names(), AXES, true, options)?;
    let mut table = rows.table(plan, "KML")?;
    let fault = "with lines, areas or tracks, which are no nodes";
    table.warn(placemarks.shapes.counted("found", "placemark", fault));
    if placemarks.absolute.count > 0 {
        let fault = "with an altitude above the ground as if it were above the sea, like those of the others";
        table.warn(placemarks.relative.counted("read", "point", fault));
    }
    table.warn(links);
    table.settings_with_own_warning.extend(unused.0);
    Ok(table)
}

impl Placemarks {
    fn take(&mut self, placemark: &Element) -> Result<()> {
        let mut points = Vec::new();
        if add_points(placemark, &mut points) {
            self.shapes.add(placemark.place());
            if points.is_empty() {
                return Ok(());
            }
        }
        let cells = attributes(placemark);
        if points.is_empty() {
            return self.rows.push(placemark.line, cells);
        }
        for (part, point) in (1..).zip(&points) {
            let mut cells = cells.clone();
            // The points of a placemark `a` that has several are `a#1`, `a#2` and so on.
            let name = placemark.child("name").filter(|_| points.len() > 1);
            let name = name.map(|name| format!("{}#{part}", name.text));
            if let Some(name) = &name
                && let Some((_, cell)) = cells.iter_mut().find(|(key, _)| *key == "name")
            {
                *cell = name;
            }
            cells.extend(self.coordinates(point)?);
            self.rows.push(placemark.line, cells)?;
        }
        Ok(())
    }

    fn coordinates<'a>(&mut self, point: &'a Element) -> Result<Vec<(&'a str, &'a str)>> {
        let text = point.child("coordinates").map_or("", |it| &it.text);
        let numbers: Vec<&str> = text.split(',').map(str::trim).take(4).collect();
        let is_one_point = matches!(numbers.len(), 2 | 3)
            && !numbers.iter().any(|it| it.contains(char::is_whitespace));
        if !is_one_point && !text.is_empty() {
            return Err(point.problem(format!(
                "the coordinates are {}, but a Point has longitude,latitude or longitude,latitude,altitude",
                quoted(text)
            )));
        }
        let mut names = AXES;
        match point.child("altitudeMode").map_or("", |it| &it.text) {
            "absolute" => self.absolute.add(point.place()),
            "relativeToGround" | "relativeToSeaFloor" => self.relative.add(point.place()),
            _ => names[2] = "clamped altitude",
        }
        let is_said =
            |&(name, number): &(&str, &str)| AXES.contains(&name) || number.parse() != Ok(0.0);
        Ok(names.into_iter().zip(numbers).filter(is_said).collect())
    }
}

/// Adds the Points in `element`. Returns whether it has other shapes too.
fn add_points<'a>(element: &'a Element, points: &mut Vec<&'a Element>) -> bool {
    let mut has_others = false;
    for child in &element.children {
        match child.name.as_str() {
            "Point" => points.push(child),
            "MultiGeometry" => has_others |= add_points(child, points),
            name => has_others |= OTHER_SHAPES.contains(&name),
        }
    }
    has_others
}

/// All of a placemark but its geometry.
fn attributes(placemark: &Element) -> Vec<(&str, &str)> {
    // Google Earth makes up the id, so the name comes first.
    let own = placemark
        .attributes()
        .map(|(key, value)| (if key == "id" { "placemark id" } else { key }, value));
    let mut cells: Vec<(&str, &str)> = own.collect();
    for child in &placemark.children {
        match child.name.as_str() {
            "Point" | "MultiGeometry" => {}
            "ExtendedData" => add_data(child, &mut cells),
            _ => cells.push(child.cell()),
        }
    }
    cells
}

fn add_data<'a>(extended: &'a Element, cells: &mut Vec<(&'a str, &'a str)>) {
    for data in &extended.children {
        match data.attribute("name") {
            Some(name) => cells.push((name, &data.child("value").unwrap_or(data).text)),
            None if data.children.is_empty() => cells.push(data.cell()),
            None => add_data(data, cells),
        }
    }
}

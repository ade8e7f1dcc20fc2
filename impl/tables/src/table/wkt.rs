//! Points in well-known text, such as `POINT (16.37 48.2)`, as a column for each coordinate.
//!
//! The columns of a point under `geom` are named `geom (WKT x)` and so on. Those names are all that
//! later steps need to know of it.

use std::borrow::Cow;

use super::Row;
use crate::Role;
use crate::number::is_missing;
use crate::text::starts_with_any;

const AXES: [Role; 3] = [Role::X, Role::Y, Role::Z];
const SHAPES: [&str; 5] = [
    "POINT",
    "MULTI",
    "LINESTRING",
    "POLYGON",
    "GEOMETRYCOLLECTION",
];

pub(crate) struct Point<'a> {
    /// As they are written. z may be empty.
    pub(crate) coordinates: [&'a str; 3],
    /// The EPSG code that PostGIS writes before it.
    srid: Option<&'a str>,
}

/// The word that a geometry starts with, in upper case, the text after it, and its EPSG code.
fn geometry(cell: &str) -> Option<(String, &str, Option<&str>)> {
    if !cell.ends_with([')', 'Y', 'y']) {
        return None;
    }
    let code = cell.strip_prefix("SRID=").and_then(|it| it.split_once(';'));
    let text = code.map_or(cell, |(_, text)| text);
    let (kind, rest) = text.split_at(text.find('(').unwrap_or(text.len()));
    let kind = kind.replace(char::is_whitespace, "").to_ascii_uppercase();
    let is_shape = starts_with_any(&kind, &SHAPES) && (!rest.is_empty() || kind.ends_with("EMPTY"));
    is_shape.then_some((kind, rest, code.map(|(code, _)| code)))
}

impl<'a> Point<'a> {
    /// From a POINT, or a MULTIPOINT of one.
    pub(crate) fn parse(cell: &'a str) -> Option<Self> {
        let (kind, rest, srid) = geometry(cell)?;
        let axes = kind.trim_start_matches("MULTI").strip_prefix("POINT")?;
        let numbers = rest.trim_matches(['(', ')', ' ']);
        let numbers: Vec<&str> = numbers.split_whitespace().take(5).collect();
        let coordinates = match (axes, numbers.as_slice()) {
            _ if numbers.iter().any(|it| it.parse::<f64>().is_err()) => return None,
            // M is a measure along a route, and no height.
            ("", &[x, y]) | ("M", &[x, y, _]) => [x, y, ""],
            ("" | "Z", &[x, y, z]) | ("" | "ZM", &[x, y, z, _]) => [x, y, z],
            _ => return None,
        };
        Some(Self { coordinates, srid })
    }

    /// The names of its coordinates, if it is in this column.
    pub(crate) fn names(&self, column: &str) -> [String; 3] {
        let system = (self.srid).map_or(String::new(), |code| format!(" EPSG:{code}"));
        AXES.map(|axis| format!("{column} (WKT {axis}{system})"))
    }
}

/// The column and the axis in one of the names of a point's coordinates.
pub fn axis_of(name: &str) -> Option<(&str, Role)> {
    let (column, rest) = name.rsplit_once(" (WKT ")?;
    let axis = AXES.into_iter().find(|it| rest.starts_with(it.word()))?;
    Some((column, axis))
}

/// The x, y and z in a cell of a column of points. A line, an area or an empty point has none.
/// Anything else stays in each, to be refused there.
pub(crate) fn coordinates(cell: &str) -> [&str; 3] {
    let is_other_shape =
        |(kind, ..): (String, _, _)| !kind.contains("POINT") || kind.ends_with("EMPTY");
    match Point::parse(cell) {
        Some(point) => point.coordinates,
        None if geometry(cell).is_some_and(is_other_shape) => [""; 3],
        None => [cell; 3],
    }
}

/// The column of points in a table.
#[derive(Debug)]
pub(crate) struct PointColumn {
    index: usize,
    /// Its name, and those of the coordinates.
    header: Option<(String, [String; 3])>,
}

impl PointColumn {
    pub(super) fn find(rows: &[Row<'_>]) -> Option<Self> {
        let cells = rows.iter().enumerate().filter(|(_, row)| !row.is_comment);
        let mut cells =
            cells.flat_map(|(at, row)| (0..row.cells.len()).map(move |index| (at, index)));
        let (at, index, point) =
            cells.find_map(|(at, index)| Some((at, index, Point::parse(rows[at].cell(index))?)))?;
        let is_name = |cell: &str| !is_missing(cell) && geometry(cell).is_none();
        let mut above = rows[..at].iter().filter(|row| is_name(row.cell(index)));
        // A row of data may have a word there too, so the first row that is as wide comes first.
        let width = rows[at].width().max(2);
        let header = above
            .clone()
            .find(|row| !row.is_comment && row.width() >= width);
        let name = header.or(above.next_back()).map(|row| row.cell(index));
        Some(Self {
            index,
            header: name.map(|name| (name.to_owned(), point.names(name))),
        })
    }

    /// Puts three cells in the place of its one.
    pub(super) fn split(&self, row: &mut Row<'_>) {
        let Some(cell) = row.cells.get(self.index) else {
            return;
        };
        let cells = match &self.header {
            Some((name, names)) if name == cell => names.clone(),
            // A title or a note.
            _ if row.width() == 1 && geometry(cell).is_none() => return,
            _ => coordinates(cell).map(str::to_owned),
        };
        (row.cells).splice(self.index..=self.index, cells.map(Cow::Owned));
    }
}

//! Formats that are known only to be refused by name, with a way to convert them.

use crate::error::NO_SINR;
use crate::text::{self, starts_with_any};
use crate::{Place, Problem, Result, problem};

pub(super) const BY_GDAL: &str =
    "convert it to GeoJSON, as `ogr2ogr -t_srs EPSG:4326 nodes.geojson FILE` does";
pub(super) const BY_NETWORKX: &str =
    "if its nodes have positions, read it with NetworkX, and save it with `write_graphml`";
pub(super) const BY_SPREADSHEET: &str = "save it as .xlsx or CSV";
const BY_PANDAS: &str = "read it with pandas, and save it with `to_csv`";
const BY_YQ: &str = "convert it to JSON, as `yq -o json . FILE` does";
const BY_NUMPY: &str = "load it in Python, and save the array with `numpy.savetxt`";

/// How many lines are enough to know YAML by.
const OPENING_LINES: usize = 200;

pub(super) fn not_read(format: &str, way: &str) -> Problem {
    problem!("this is {format}, which is not read; {way}")
}

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let formats: [(&[u8], &str, &str); 10] = [
        (
            b"\xd0\xcf\x11\xe0",
            "an old .xls workbook, or one with a password",
            BY_SPREADSHEET,
        ),
        (b"\0\0\x27\x0a\0\0\0\0", "a shapefile", BY_GDAL),
        (
            b"SQLite format 3\0",
            "a GeoPackage or another SQLite database",
            BY_GDAL,
        ),
        (b"fgb\x03", "FlatGeobuf", BY_GDAL),
        (b"PAR1\x15", "a Parquet file", BY_PANDAS),
        (b"ARROW1\0", "an Arrow or Feather file", BY_PANDAS),
        (b"\x89HDF", "an HDF5 file", BY_PANDAS),
        (b"\x80\x04\x95", "a Python pickle", BY_PANDAS),
        (b"\x93NUMPY", "a NumPy array", BY_NUMPY),
        (
            b"MATLAB ",
            "a MATLAB file",
            "save the matrix with `writematrix`",
        ),
    ];
    // A table's title can start with "MATLAB" too.
    let is_binary = bytes.iter().take(512).any(|&byte| byte == 0);
    match formats.iter().find(|(start, ..)| bytes.starts_with(start)) {
        Some((start, format, way)) if is_binary || !start.is_ascii() => Err(not_read(format, way)),
        _ => Ok(()),
    }
}

/// Refuses the formats of bare graphs.
pub(super) fn refuse_graph(text: &str, lines_before: usize) -> Result<()> {
    let marks = ["c ", "#", "//", "Creator ", "Version "];
    let is_comment = |line: &str| line == "c" || starts_with_any(line, &marks);
    let mut lines = text::lines(text).filter(|(_, line)| !is_comment(line));
    let Some((number, first)) = lines.next() else {
        return Ok(());
    };
    let opening = &first[..first.floor_char_boundary(200)];
    let words: Vec<&str> = opening.split_whitespace().take(5).collect();
    let gml = || not_read("a graph in GML form", BY_NETWORKX);
    let format = match words.as_slice() {
        ["p", "edge" | "edges" | "col" | "sp", _, _] => "DIMACS",
        ["%%MatrixMarket", ..] => "Matrix Market",
        ["graph" | "digraph" | "strict", ..] if first.contains('{') => {
            let way = format!("{NO_SINR}; {BY_NETWORKX}");
            return Err(not_read("a graph in DOT form", &way));
        }
        ["graph", "[", ..] | ["graph[", ..] => return Err(gml()),
        ["graph"] if lines.next().is_some_and(|(_, line)| line == "[") => return Err(gml()),
        _ => return Ok(()),
    };
    let cause = format!("this is a graph in {format} form, and {NO_SINR}");
    Err(Problem::at(Place::Line(lines_before + number), cause))
}

/// Refuses text that has nothing but keys and list items, of which some are nested.
pub(super) fn refuse_yaml(text: &str) -> Result<()> {
    let is_item = |line: &str| line == "-" || line.starts_with("- ");
    let is_entry = |line: &str| {
        let key = line
            .split_once(": ")
            .map(|(key, _)| key)
            .or(line.strip_suffix(':'));
        is_item(line) || key.is_some_and(|key| !key.contains([',', ';', '\t', '|']))
    };
    let nests =
        |line: &str| line.ends_with([':', ']', '}']) || (is_item(line) && line.contains(": "));
    let lines = text::lines(text).map(|(_, line)| line).take(OPENING_LINES);
    let mut lines = lines.filter(|line| !line.starts_with(['#', '%']) && *line != "---");
    match lines.clone().all(is_entry) && lines.any(nests) {
        true => Err(not_read("YAML", BY_YQ)),
        false => Ok(()),
    }
}

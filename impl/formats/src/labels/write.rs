//! Writing a coloring or a schedule.

use std::io::{self, Write};
use std::path::Path;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Deployment, Frame};
use sinrcolor_tables::LABELS_VERSION;

use super::{Label, id_cell};
use crate::deployment::Degrees;

/// The forms in which colorings and schedules are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// `id,color` or `id,slot`.
    Csv,
    /// The same with tabs.
    Tsv,
    /// `{"format": 1, "coloring": [{"id": "a", "color": 0}]}`, or `schedule` and `slot`.
    Json,
    /// A point for each node, with its id and its color or slot as properties.
    GeoJson,
}

impl OutputFormat {
    /// The format that a file's extension asks for: CSV, unless it names another.
    ///
    /// `None` for an extension such as `.xlsx`, under which no program would open CSV.
    pub fn from_path(path: &Path) -> Option<Self> {
        let extension = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        match extension.as_str() {
            "json" => Some(Self::Json),
            "geojson" => Some(Self::GeoJson),
            "tsv" | "tab" => Some(Self::Tsv),
            "xlsx" | "xls" | "ods" | "gz" | "zip" | "xml" | "kml" | "html" | "jsonl"
            | "parquet" | "shp" => None,
            _ => Some(Self::Csv),
        }
    }
}

/// Writes one value for each node, in the deployment's order.
///
/// GeoJSON has the `degrees` if there are any, and otherwise meters under a local `crs`.
/// It is an error if `values` or `degrees` do not have one entry for each node.
pub fn write_labels(
    out: &mut dyn Write,
    format: OutputFormat,
    label: Label,
    deployment: &Deployment,
    degrees: Option<&[Degrees]>,
    values: &[Option<u32>],
) -> io::Result<()> {
    write_labels_with(out, format, label, deployment, degrees, values, &[])
}

/// A column's name, and its number for each node.
pub type NodeColumn<'a> = (&'a str, &'a [Option<f64>]);

/// As [`write_labels`], with `more` columns after the label.
pub fn write_labels_with(
    out: &mut dyn Write,
    format: OutputFormat,
    label: Label,
    deployment: &Deployment,
    degrees: Option<&[Degrees]>,
    values: &[Option<u32>],
    more: &[NodeColumn<'_>],
) -> io::Result<()> {
    let labels = Vec::from_iter(values.iter().map(|value| value.map(f64::from)));
    let columns = &[&[(label.column(), &labels[..])], more].concat();
    let nodes = deployment.node_count();
    if columns.iter().any(|(_, values)| values.len() != nodes)
        || degrees.is_some_and(|degrees| degrees.len() != nodes)
    {
        return Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "there must be one value for each node",
        ));
    }
    let ids = deployment.ids();
    match format {
        OutputFormat::Csv => write_table(out, ',', ids, columns),
        OutputFormat::Tsv => write_table(out, '\t', ids, columns),
        OutputFormat::Json => {
            let list = match label {
                Label::Color => "coloring",
                Label::Slot => "schedule",
            };
            write!(out, r#"{{"format":{LABELS_VERSION},"{list}":"#)?;
            write_list(out, ids.len(), |out, node| {
                write_entry(out, ids, columns, node)
            })
        }
        OutputFormat::GeoJson => write_geojson(out, deployment, degrees, columns),
    }
}

/// Writes a frame as [`write_labels`] writes its slots, with a `channel` beside each if it has any.
pub fn write_frame(
    out: &mut dyn Write,
    format: OutputFormat,
    deployment: &Deployment,
    degrees: Option<&[Degrees]>,
    frame: &Frame,
) -> io::Result<()> {
    let cells = (0..frame.slots().len() as u32).map(|node| frame.cell(NodeId(node)));
    let channels = Vec::from_iter(cells.map(|cell| cell?.channel.map(f64::from)));
    let has_channels = channels.iter().any(Option::is_some);
    let more = Vec::from_iter(has_channels.then_some(("channel", &channels[..])));
    write_labels_with(
        out,
        format,
        Label::Slot,
        deployment,
        degrees,
        frame.slots(),
        &more,
    )
}

/// The coordinate system of meters from an unknown origin.
const LOCAL_CRS: &str =
    r#"{"type":"name","properties":{"name":"LOCAL_CS[\"local\",UNIT[\"metre\",1]]"}}"#;

fn write_geojson(
    out: &mut dyn Write,
    deployment: &Deployment,
    degrees: Option<&[Degrees]>,
    columns: &[NodeColumn<'_>],
) -> io::Result<()> {
    let positions = deployment.positions();
    write!(
        out,
        r#"{{"type":"FeatureCollection","format":{LABELS_VERSION},"#
    )?;
    if degrees.is_none() && positions.is_some() {
        write!(out, r#""crs":{LOCAL_CRS},"#)?;
    }
    write!(out, r#""features":"#)?;
    let has_heights = positions.is_some_and(|all| all.iter().any(|point| point[2] != 0.0));
    write_list(out, deployment.node_count(), |out, node| {
        write!(out, r#"{{"type":"Feature","geometry":"#)?;
        if let Some(place) = degrees.map(|all| all[node]) {
            let turn = if place.longitude > 180.0 { 360.0 } else { 0.0 };
            write_point(out, place.longitude - turn, place.latitude, place.height_m)?;
        } else if let Some([x, y, z]) = positions.map(|all| all[node]) {
            write_point(out, x, y, has_heights.then_some(z))?;
        } else {
            write!(out, "null")?;
        }
        write!(out, r#","properties":"#)?;
        write_entry(out, deployment.ids(), columns, node)?;
        write!(out, "}}")
    })
}

fn write_point(out: &mut dyn Write, x: f64, y: f64, z: Option<f64>) -> io::Result<()> {
    match z {
        Some(z) => write!(out, r#"{{"type":"Point","coordinates":[{x},{y},{z}]}}"#),
        None => write!(out, r#"{{"type":"Point","coordinates":[{x},{y}]}}"#),
    }
}

fn write_table(
    out: &mut dyn Write,
    separator: char,
    ids: &[String],
    columns: &[NodeColumn<'_>],
) -> io::Result<()> {
    write!(out, "id")?;
    for (name, _) in columns {
        write!(out, "{separator}{}", id_cell(name))?;
    }
    writeln!(out)?;
    for (node, id) in ids.iter().enumerate() {
        write!(out, "{}", id_cell(id))?;
        for (_, values) in columns {
            write!(out, "{separator}")?;
            values[node].map_or(Ok(()), |number| write!(out, "{number}"))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// One node to a line, and then the end of the document.
fn write_list(
    out: &mut dyn Write,
    nodes: usize,
    write_node: impl Fn(&mut dyn Write, usize) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "[")?;
    for node in 0..nodes {
        writeln!(out, "{}", if node == 0 { "" } else { "," })?;
        write_node(out, node)?;
    }
    writeln!(out, "\n]}}")
}

fn write_entry(
    out: &mut dyn Write,
    ids: &[String],
    columns: &[NodeColumn<'_>],
    node: usize,
) -> io::Result<()> {
    write!(out, r#"{{"id":"#)?;
    serde_json::to_writer(&mut *out, &ids[node])?;
    for (name, values) in columns {
        write!(out, ",")?;
        serde_json::to_writer(&mut *out, name)?;
        match values[node].filter(|number| number.is_finite()) {
            Some(number) => write!(out, ":{number}")?,
            None => write!(out, ":null")?,
        }
    }
    write!(out, "}}")
}

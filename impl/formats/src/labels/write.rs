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
    let values = values.iter().map(|&value| (value, None));
    write_values(out, format, label, deployment, degrees, values)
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
    let values =
        cells.map(|cell| cell.map_or((None, None), |cell| (Some(cell.slot), cell.channel)));
    write_values(out, format, Label::Slot, deployment, degrees, values)
}

/// A color or a slot, and a channel.
type Value = (Option<u32>, Option<u32>);

fn write_values(
    out: &mut dyn Write,
    format: OutputFormat,
    label: Label,
    deployment: &Deployment,
    degrees: Option<&[Degrees]>,
    values: impl ExactSizeIterator<Item = Value> + Clone,
) -> io::Result<()> {
    let nodes = deployment.node_count();
    if values.len() != nodes || degrees.is_some_and(|degrees| degrees.len() != nodes) {
        return Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "there must be one value for each node",
        ));
    }
    let rows = deployment.ids().iter().map(String::as_str).zip(values);
    match format {
        OutputFormat::Csv => write_table(out, ',', label, rows),
        OutputFormat::Tsv => write_table(out, '\t', label, rows),
        OutputFormat::Json => {
            let list = match label {
                Label::Color => "coloring",
                Label::Slot => "schedule",
            };
            write!(out, r#"{{"format":{LABELS_VERSION},"{list}":"#)?;
            write_list(out, rows, |out, row| write_entry(out, label, row))
        }
        OutputFormat::GeoJson => write_geojson(out, label, deployment.positions(), degrees, rows),
    }
}

/// The coordinate system of meters from an unknown origin.
const LOCAL_CRS: &str =
    r#"{"type":"name","properties":{"name":"LOCAL_CS[\"local\",UNIT[\"metre\",1]]"}}"#;

fn write_geojson<'a>(
    out: &mut dyn Write,
    label: Label,
    positions: Option<&[[f64; 3]]>,
    degrees: Option<&[Degrees]>,
    rows: impl Iterator<Item = (&'a str, Value)>,
) -> io::Result<()> {
    write!(
        out,
        r#"{{"type":"FeatureCollection","format":{LABELS_VERSION},"#
    )?;
    if degrees.is_none() && positions.is_some() {
        write!(out, r#""crs":{LOCAL_CRS},"#)?;
    }
    write!(out, r#""features":"#)?;
    let has_heights = positions.is_some_and(|all| all.iter().any(|point| point[2] != 0.0));
    write_list(out, rows.enumerate(), |out, (node, row)| {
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
        write_entry(out, label, row)?;
        write!(out, "}}")
    })
}

fn write_point(out: &mut dyn Write, x: f64, y: f64, z: Option<f64>) -> io::Result<()> {
    match z {
        Some(z) => write!(out, r#"{{"type":"Point","coordinates":[{x},{y},{z}]}}"#),
        None => write!(out, r#"{{"type":"Point","coordinates":[{x},{y}]}}"#),
    }
}

fn write_table<'a>(
    out: &mut dyn Write,
    separator: char,
    label: Label,
    rows: impl Iterator<Item = (&'a str, Value)> + Clone,
) -> io::Result<()> {
    let has_channels = rows.clone().any(|(_, (_, channel))| channel.is_some());
    let columns = 1 + usize::from(has_channels);
    let names = ["id", label.column(), "channel"];
    writeln!(out, "{}", names[..=columns].join(&separator.to_string()))?;
    for (id, (value, channel)) in rows {
        write!(out, "{}", id_cell(id))?;
        for number in &[value, channel][..columns] {
            write!(out, "{separator}")?;
            number.map_or(Ok(()), |number| write!(out, "{number}"))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// One item to a line, and then the end of the document.
fn write_list<T>(
    out: &mut dyn Write,
    items: impl Iterator<Item = T>,
    write_item: impl Fn(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "[")?;
    for (at, item) in items.enumerate() {
        writeln!(out, "{}", if at == 0 { "" } else { "," })?;
        write_item(out, item)?;
    }
    writeln!(out, "\n]}}")
}

fn write_entry(
    out: &mut dyn Write,
    label: Label,
    (id, (value, channel)): (&str, Value),
) -> io::Result<()> {
    write!(out, r#"{{"id":"#)?;
    serde_json::to_writer(&mut *out, id)?;
    write!(out, r#","{}":"#, label.column())?;
    serde_json::to_writer(&mut *out, &value)?;
    channel.map_or(Ok(()), |channel| write!(out, r#","channel":{channel}"#))?;
    write!(out, "}}")
}

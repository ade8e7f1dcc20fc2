//! The formats in XML, which their root element tells apart.

mod cooja;
mod element;
mod gpx;
mod graphml;
mod kml;
mod netanim;

use sinrcolor_diagnostic::quoted;
use sinrcolor_radio::Deployment;

use self::element::Parser;
use super::unread::{BY_GDAL, BY_NETWORKX, BY_SPREADSHEET, not_read};
use crate::error::line_at;
use crate::{ReadOptions, Result, Table, too_many_nodes};

pub(super) fn read(text: &str, name: &str, options: &ReadOptions) -> Result<Table> {
    let root = Parser::new(text).root()?;
    // Before the memory for them is spent.
    for tag in ["<node ", "<Placemark", "<wpt "] {
        if text.len() > tag.len() * Deployment::MAX_NODES
            && let Some((at, _)) = text.match_indices(tag).nth(Deployment::MAX_NODES)
        {
            return Err(too_many_nodes(line_at(text, at)));
        }
    }
    let is_gml = |(_, value): &(String, String)| value.contains("opengis.net/gml");
    match root.name.as_str() {
        "simconf" | "simulation" => cooja::read(text, name, options),
        "kml" | "Document" | "Folder" | "Placemark" => kml::read(text, options),
        "gpx" => gpx::read(text, options),
        "graphml" => graphml::read(text, options),
        "anim" => netanim::read(text, options),
        "gexf" => Err(not_read("a graph in GEXF form", BY_NETWORKX)),
        "osm" => Err(not_read("OpenStreetMap XML", BY_GDAL)),
        "Workbook" => Err(not_read("a spreadsheet in XML", BY_SPREADSHEET)),
        _ if root.attributes.iter().any(is_gml) => Err(not_read("GML", BY_GDAL)),
        name => Err(root.problem(format!(
            "the XML that can be read is KML, GPX, GraphML, NetAnim and Cooja's .csc, and this starts with the element {}",
            quoted(name)
        ))),
    }
}

//! A frame as each node sees it: the cells in which it sends or listens, as JSON or as a C header.

use std::io::{self, Write};
use std::path::Path;

use sinrcolor_formats::Destination;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::Frame;

use crate::wording::{Flag, Record, Value, list};
use crate::{Lab, Result, destination, write_json};

/// The types, and the functions that follow the table.
const HEADER: &str = include_str!("cells.h");
/// Contiki-NG's defaults.
const CONTIKI_LINKS: usize = 32;
const CONTIKI_CHANNELS: u32 = 4;
/// TSCH counts slots in 16 bits, and the loader adds a few.
const MOST_SLOTS: u64 = 65_000;

/// The slots in which a node's radio is on, in order. Each has its channel and its sender, which
/// is the node itself or the neighbor that it listens to.
fn cells_of(network: &Network, frame: &Frame, node: NodeId) -> Vec<(u32, u32, NodeId)> {
    let of_sender = |sender| {
        let cell = frame.cell(sender)?;
        Some((cell.slot, cell.channel.unwrap_or(0), sender))
    };
    let mut cells: Vec<_> = network.graph().region(node).filter_map(of_sender).collect();
    cells.sort_unstable();
    cells
}

/// Where the cells go.
pub(crate) struct CellsOut {
    pub(crate) file: Destination,
    is_header: bool,
}

impl CellsOut {
    pub(crate) fn new(path: &Path, inputs: &[Option<&Path>]) -> Result<Self> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        ensure!(
            ending == "h" || ending == "json",
            Options,
            "cannot write {}: {} writes .json, or .h for Contiki-NG",
            path.display(),
            Flag::named("cells")
        );
        Ok(Self {
            file: destination(path, inputs)?,
            is_header: ending == "h",
        })
    }

    pub(crate) fn write(&self, lab: &Lab, network: &Network, frame: &Frame) -> Result<()> {
        if !self.is_header {
            let cells = document(network, frame);
            return Ok(self.file.write(|out| write_json(out, &cells))?);
        }
        let path = self.file.path().display();
        let needs = Needs::of(network, frame);
        ensure!(
            frame.length() <= MOST_SLOTS,
            Options,
            "cannot write {path}: a frame of {} slots is too long for TSCH",
            frame.length()
        );
        if needs.links > CONTIKI_LINKS {
            lab.warn(format_args!(
                "{path} needs {0} links on one node, and Contiki-NG holds {CONTIKI_LINKS}; define TSCH_SCHEDULE_CONF_MAX_LINKS as {0}",
                needs.links
            ));
        }
        if needs.channels > CONTIKI_CHANNELS {
            lab.warn(format_args!(
                "{path} needs a hopping sequence of {} different channels, and Contiki-NG's has {CONTIKI_CHANNELS}; define TSCH_CONF_DEFAULT_HOPPING_SEQUENCE",
                needs.channels
            ));
        }
        Ok(self.file.write(|out| write_header(out, network, frame))?)
    }
}

fn document<'a>(network: &'a Network, frame: &'a Frame) -> Record<'a> {
    let id = |node| network.deployment().id(node);
    let of_node = move |index| {
        let node = NodeId(index as u32);
        let cell = |(slot, channel, sender)| {
            Record::new()
                .with("slot", slot)
                .with("channel", channel)
                .with("kind", if sender == node { "tx" } else { "rx" })
                // Null for the cell in which the node sends to all its neighbors.
                .with("neighbor", (sender != node).then(|| id(sender)))
        };
        let cells = cells_of(network, frame, node).into_iter().map(cell);
        Record::new()
            .with("id", id(node))
            .with("cells", list(cells))
    };
    Record::new()
        .with("slotframe", frame.length())
        .with("nodes", Value::lazy(network.graph().node_count(), of_node))
}

/// What a frame asks of a node's TSCH.
struct Needs {
    /// One to send, one for each neighbor, and one for beacons.
    links: usize,
    channels: u32,
}

impl Needs {
    fn of(network: &Network, frame: &Frame) -> Self {
        let channels = (network.graph().nodes()).filter_map(|node| frame.cell(node)?.channel);
        Self {
            links: network.graph().max_degree() as usize + 2,
            channels: channels.max().unwrap_or(0) + 1,
        }
    }
}

fn write_header(out: &mut dyn Write, network: &Network, frame: &Frame) -> io::Result<()> {
    let (types, functions) = HEADER.split_once("/* TABLES */").unwrap_or_default();
    let graph = network.graph();
    let needs = Needs::of(network, frame);
    write!(out, "{types}")?;
    writeln!(out, "#define SINRCOLOR_SLOTFRAME {}", frame.length())?;
    writeln!(out, "#define SINRCOLOR_CHANNELS {}", needs.channels)?;
    writeln!(out, "#define SINRCOLOR_MAX_LINKS {}", needs.links)?;
    writeln!(out, "#define SINRCOLOR_NODE_COUNT {}\n", graph.node_count())?;
    for node in graph.nodes() {
        writeln!(
            out,
            "static const struct sinrcolor_cell sinrcolor_cells_{node}[] = {{"
        )?;
        for (slot, channel, sender) in cells_of(network, frame, node) {
            let kind = if sender == node { "TX" } else { "RX" };
            writeln!(
                out,
                "  {{ {slot}, {channel}, SINRCOLOR_{kind}, {sender} }},"
            )?;
        }
        writeln!(out, "}};")?;
    }
    writeln!(
        out,
        "\nstatic const struct sinrcolor_node sinrcolor_nodes[] = {{"
    )?;
    for node in graph.nodes() {
        let id = c_string(network.deployment().id(node));
        let count = graph.region(node).count();
        writeln!(out, "  {{ {id}, {count}, sinrcolor_cells_{node} }},")?;
    }
    write!(out, "}};{functions}")
}

/// An octal escape always ends after three digits, and leaves no quote, comment or trigraph.
fn c_string(text: &str) -> String {
    let escaped = |byte: u8| match byte.is_ascii_alphanumeric() || b" -_.:".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", String::from_iter(text.bytes().map(escaped)))
}

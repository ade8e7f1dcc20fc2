//! A frame as each node sees it: it sends once, and listens to each neighbor.

use std::io::{self, Write};

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::Frame;

use super::{CellsOut, NodeCell, c_string};
use crate::wording::Record;
use crate::{Lab, Result};

/// Contiki-NG's defaults.
const CONTIKI_LINKS: usize = 32;
const CONTIKI_CHANNELS: u32 = 4;

fn cells_of(network: &Network, frame: &Frame, node: NodeId) -> Vec<NodeCell> {
    let of_sender = |sender| {
        let cell = frame.cell(sender)?;
        Some(NodeCell {
            slot: cell.slot,
            channel: cell.channel.unwrap_or(0),
            sends: sender == node,
            neighbor: (sender != node).then_some(sender),
        })
    };
    let mut cells = Vec::from_iter(network.graph().region(node).filter_map(of_sender));
    cells.sort_by_key(|cell| cell.slot);
    cells
}

impl CellsOut {
    pub(crate) fn write_frame(&self, lab: &Lab, network: &Network, frame: &Frame) -> Result<()> {
        if !self.is_header {
            let of_node = |node| (cells_of(network, frame, node), Record::new());
            return self.write_json(network, frame.length(), of_node);
        }
        self.check_length("frame", frame.length())?;
        let path = self.file.path().display();
        let graph = network.graph();
        // One to send, one for each neighbor, and one for beacons.
        let links = graph.max_degree() as usize + 2;
        let channels = graph.nodes().filter_map(|node| frame.cell(node)?.channel);
        let channels = channels.max().unwrap_or(0) + 1;
        if links > CONTIKI_LINKS {
            lab.warn(format_args!(
                "{path} needs {links} links on one node, and Contiki-NG holds {CONTIKI_LINKS}; define TSCH_SCHEDULE_CONF_MAX_LINKS as {links}"
            ));
        }
        if channels > CONTIKI_CHANNELS {
            lab.warn(format_args!(
                "{path} needs a hopping sequence of {channels} different channels, and Contiki-NG's has {CONTIKI_CHANNELS}; define TSCH_CONF_DEFAULT_HOPPING_SEQUENCE"
            ));
        }
        self.write_header(include_str!("frame.h"), |out| {
            writeln!(out, "#define SINRCOLOR_SLOTFRAME {}", frame.length())?;
            writeln!(out, "#define SINRCOLOR_CHANNELS {channels}")?;
            writeln!(out, "#define SINRCOLOR_MAX_LINKS {links}")?;
            writeln!(out, "#define SINRCOLOR_NODE_COUNT {}\n", graph.node_count())?;
            write_tables(out, network, frame)
        })
    }
}

fn write_tables(out: &mut dyn Write, network: &Network, frame: &Frame) -> io::Result<()> {
    let graph = network.graph();
    for node in graph.nodes() {
        writeln!(
            out,
            "static const struct sinrcolor_cell sinrcolor_cells_{node}[] = {{"
        )?;
        for cell in cells_of(network, frame, node) {
            let sender = cell.neighbor.unwrap_or(node);
            writeln!(out, "  {{ {}, {sender} }},", cell.in_c())?;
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
    writeln!(out, "}};")
}

//! What each node must load, as JSON or as a C header for the TSCH of Contiki-NG.

mod beacons;
mod frame;
mod plan;

use std::io::{self, Write};
use std::path::Path;

use sinrcolor_formats::Destination;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;

pub(crate) use beacons::{Beacons, NodeBeacons};
pub(crate) use plan::NodePlans;

use crate::wording::{Flag, Record, Value, list};
use crate::{Result, destination, write_json};

/// TSCH counts slots in 16 bits, and the loader adds a few.
const MOST_SLOTS: u64 = 65_000;

/// Where the cells go.
pub(crate) struct CellsOut {
    pub(crate) file: Destination,
    is_header: bool,
}

/// A slot in which a node's radio is on.
struct NodeCell {
    slot: u32,
    channel: u32,
    sends: bool,
    /// `None` if it sends to all its neighbors.
    neighbor: Option<NodeId>,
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

    /// Refuses a header for a frame or a period of this many `slots`, if TSCH cannot count them.
    pub(crate) fn check_length(&self, noun: &str, slots: u64) -> Result<()> {
        ensure!(
            !self.is_header || slots <= MOST_SLOTS,
            Options,
            "cannot write {}: a {noun} of {slots} slots is too long for TSCH, which takes {MOST_SLOTS}",
            self.file.path().display()
        );
        Ok(())
    }

    /// `of_node` gives a node's cells, and its other fields.
    fn write_json(
        &self,
        network: &Network,
        slotframe: u64,
        of_node: impl Fn(NodeId) -> (Vec<NodeCell>, Record<'static>),
    ) -> Result<()> {
        let id = |node| network.deployment().id(node);
        let cell = |cell: NodeCell| {
            Record::new()
                .with("slot", cell.slot)
                .with("channel", cell.channel)
                .with("kind", if cell.sends { "tx" } else { "rx" })
                .with("neighbor", cell.neighbor.map(id))
        };
        let node = |index| {
            let node = NodeId(index as u32);
            let (cells, fields) = of_node(node);
            let record = Record::new().with("id", id(node)).and(fields);
            record.with("cells", list(cells.into_iter().map(cell)))
        };
        let document = Record::new()
            .with("slotframe", slotframe)
            .with("nodes", Value::lazy(network.graph().node_count(), node));
        Ok(self.file.write(|out| write_json(out, &document))?)
    }

    /// `template` has a mark for the `tables`, and one for what all headers have.
    fn write_header(
        &self,
        template: &str,
        tables: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let template = template.replace("/* COMMON */", include_str!("common.h"));
        let (types, functions) = template.split_once("/* TABLES */").unwrap_or_default();
        Ok(self.file.write(|out| {
            write!(out, "{types}")?;
            tables(out)?;
            write!(out, "{functions}")
        })?)
    }
}

impl NodeCell {
    /// The first fields of a `sinrcolor_cell`.
    fn in_c(&self) -> String {
        let kind = if self.sends { "TX" } else { "RX" };
        format!("{}, {}, SINRCOLOR_{kind}", self.slot, self.channel)
    }
}

/// An octal escape always ends after three digits, and leaves no quote, comment or trigraph.
fn c_string(text: &str) -> String {
    let escaped = |byte: u8| match byte.is_ascii_alphanumeric() || b" -_.:".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", String::from_iter(text.bytes().map(escaped)))
}

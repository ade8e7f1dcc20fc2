//! A collection plan as each node sees it: it sends to its parent, and listens to its children.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Write};

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::schedule::collection::{Collection, NodeFigures, Plan, PlannedCell};

use super::{Beacons, CellsOut, NodeCell, c_string};
use crate::wording::Record;
use crate::{Lab, Result};

/// A node must stay in the network for this many periods without a word from its time source, and
/// for this many seconds. The second is Contiki-NG's own.
const SILENT_PERIODS: f64 = 3.0;
const LEAST_SILENCE_S: f64 = 120.0;

pub(crate) struct NodePlans<'a> {
    pub(crate) problem: Collection<'a>,
    pub(crate) plan: &'a Plan,
    pub(crate) figures: &'a [NodeFigures],
    pub(crate) beacons: &'a Beacons,
    pub(crate) slot_length_s: f64,
}

fn cells_of(node: NodeId, cells: &[PlannedCell]) -> Vec<NodeCell> {
    let own = |cell: &PlannedCell| NodeCell {
        slot: cell.slot,
        channel: cell.channel,
        sends: cell.from == node,
        neighbor: Some(if cell.from == node {
            cell.to
        } else {
            cell.from
        }),
    };
    cells.iter().map(own).collect()
}

impl CellsOut {
    pub(crate) fn write_plan(&self, lab: &Lab, plans: &NodePlans<'_>) -> Result<()> {
        let network = plans.problem.network;
        let beacons = plans.beacons;
        let by_node = plans.plan.by_node(plans.figures.len());
        if !self.is_header {
            let id = |node| network.deployment().id(node);
            let of_node = |node: NodeId| {
                let fields = Record::new()
                    .with("parent", plans.figures[node.index()].parent.map(id))
                    .with(
                        "time_source",
                        beacons.nodes[node.index()].time_source.map(id),
                    );
                (cells_of(node, &by_node[node.index()]), fields)
            };
            let slotframe = beacons.period_slots.max(plans.plan.end());
            return self.write_json(network, slotframe, of_node);
        }
        self.check_length("frame", beacons.busy_slots)?;
        if beacons.busy_slots > beacons.period_slots {
            lab.warn(format_args!(
                "{} repeats the frame after about {} slots, and not {}, since the beacons need slots too",
                self.file.path().display(),
                beacons.busy_slots,
                beacons.period_slots
            ));
        }
        let period_s = beacons.period_slots.max(beacons.busy_slots) as f64 * plans.slot_length_s;
        let silence_s = (SILENT_PERIODS * period_s).max(LEAST_SILENCE_S);
        let shared = [
            ("PERIOD", beacons.period_slots),
            ("BUSY_SLOTS", beacons.busy_slots),
            ("SLOT_US", (plans.slot_length_s * 1e6).round() as u64),
            ("CHANNELS", plans.plan.channels().into()),
            ("SILENCE_S", silence_s.ceil() as u64),
            ("JOIN_PRIORITIES", beacons.depth() as u64 + 1),
        ];
        self.write_header(include_str!("plan.h"), |out| {
            for (name, value) in shared {
                writeln!(out, "#define SINRCOLOR_{name} {value}")?;
            }
            let names = macro_names(network.deployment().ids());
            for (node, name) in network.graph().nodes().zip(names) {
                writeln!(out, "\n#ifdef SINRCOLOR_NODE_{name}")?;
                plans.write_table(out, node, &cells_of(node, &by_node[node.index()]))?;
                writeln!(out, "#endif")?;
            }
            Ok(())
        })
    }
}

impl NodePlans<'_> {
    fn write_table(&self, out: &mut dyn Write, node: NodeId, cells: &[NodeCell]) -> io::Result<()> {
        let own = &self.figures[node.index()];
        let ids = [
            ("ID", Some(node)),
            ("PARENT", own.parent),
            ("TIME_SOURCE", self.beacons.nodes[node.index()].time_source),
        ];
        for (name, node) in ids {
            let id = node.map(|node| c_string(self.problem.network.deployment().id(node)));
            let id = id.as_deref().unwrap_or("NULL");
            writeln!(out, "#define SINRCOLOR_{name} {id}")?;
        }
        let heard = cells.iter().filter(|cell| !cell.sends);
        let children = BTreeSet::from_iter(heard.map(|cell| cell.neighbor));
        let beacon_slots = self.beacons.slots_of(node);
        let [beacon_tx, beacon_rx] = beacon_slots.map(|slot| slot.map_or(-1, |it| it as i64));
        let packets = self.problem.packets[node.index()];
        let links = cells.len() + beacon_slots.iter().flatten().count();
        let numbers = [
            ("PACKETS", packets.into()),
            ("CHILDREN", children.len() as i64),
            // One is for a packet of the frame before. One is for a beacon, or for the place that a
            // neighbor's queue leaves empty.
            ("BUFFERS", i64::from(own.longest_queue) + 2),
            ("RETRIES", own.most_retries.into()),
            ("BEACON_TX", beacon_tx),
            ("BEACON_RX", beacon_rx),
            ("MAX_LINKS", links as i64),
            ("CELL_COUNT", cells.len() as i64),
        ];
        for (name, value) in numbers {
            writeln!(out, "#define SINRCOLOR_{name} {value}")?;
        }
        writeln!(
            out,
            "static const struct sinrcolor_cell sinrcolor_cells[] = {{"
        )?;
        for cell in cells {
            writeln!(out, "  {{ {} }},", cell.in_c())?;
        }
        // C has no empty array.
        let filler = if cells.is_empty() {
            "  { 0, 0, 0 }\n"
        } else {
            ""
        };
        writeln!(out, "{filler}}};")
    }
}

/// Each id with `_` for what a name in C cannot have. Where that is taken, it gets a number too.
fn macro_names(ids: &[String]) -> Vec<String> {
    let mut taken = HashSet::<String>::from_iter(ids.iter().cloned());
    let name = |id: &String| {
        let plain = id.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let numbered = (2..).map(|number| format!("{plain}_{number}"));
        let mut names = std::iter::once(plain.clone()).chain(numbered);
        let name = names.find(|name| name == id || taken.insert(name.clone()));
        name.expect("the numbers do not end")
    };
    ids.iter().map(name).collect()
}

//! The replay of a run whose nodes move.
//!
//! A page cannot hold every epoch. It has the positions and the links at evenly spaced slots, and
//! shows the colors of those very slots, so each conflict on the map is one that the run had.

use serde::Serialize;
use sinrcolor_properties::Graph;
use sinrcolor_protocol::{NodeId, Slots};
use sinrcolor_radio::{Motion, Network};

use crate::chart::{Axis, Chart, Kind, Series};
use crate::history::{Appearance, History};
use crate::map::Map;

/// The nodes and links of all snapshots together, which sets the size of the page.
const MOST_ITEMS: usize = 3_000_000;
const MOST_SNAPSHOTS: usize = 2000;
const LEAST_SNAPSHOTS: usize = 4;

/// The slots from one snapshot to the next, for a run on this `graph` that lasts until `end`.
pub fn slots_per_snapshot(graph: &Graph, end: Slots) -> Slots {
    let items = graph.node_count() + graph.link_count();
    let snapshots = (MOST_ITEMS / items).clamp(LEAST_SNAPSHOTS, MOST_SNAPSHOTS);
    let least = end.div_ceil(snapshots as Slots).max(1);
    // A round number, as on an axis.
    let power = 10_u64.pow(least.ilog10());
    let round = [1, 2, 5, 10].map(|digit| digit * power);
    round
        .into_iter()
        .find(|&slots| slots >= least)
        .unwrap_or(least)
}

/// What the script gets. `assets/replay.js` describes each field.
#[derive(Serialize)]
pub(crate) struct MotionData {
    step: Slots,
    slot_length_s: f64,
    corner_m: [f64; 2],
    snapshots: Vec<Snapshot>,
}

#[derive(Serialize)]
struct Snapshot {
    places: Vec<i32>,
    changed_links: Vec<u32>,
}

pub(crate) struct MotionReplay {
    pub(crate) data: MotionData,
    /// It is large enough for all snapshots.
    pub(crate) map: Map,
    /// For each snapshot, its slot and its links in conflict.
    conflicts: Vec<(Slots, u64)>,
}

impl MotionReplay {
    /// `last` is the network at slot `end`.
    pub(crate) fn new(last: &Network, motion: &Motion, history: &History, end: Slots) -> Self {
        let earlier = (0..end).step_by(history.grain as usize);
        let mut all_positions = Vec::new();
        let mut all_changed_links = Vec::new();
        let mut conflicts = Vec::new();
        let mut appearances = vec![Appearance::default(); last.graph().node_count()];
        let mut changes = history.changes.iter().peekable();
        let mut before: Option<Network> = None;
        for slot in earlier.chain([end]) {
            let network = motion.network_in(last, slot);
            let network = network.expect("the run has had this network");
            while let Some(change) = changes.next_if(|change| change.slot <= slot) {
                appearances[change.node.index()] = change.shown;
            }
            let graph = network.graph();
            let clashes = |(a, b): &(NodeId, NodeId)| {
                appearances[a.index()].clashes_with(appearances[b.index()])
            };
            conflicts.push((slot, graph.links().filter(clashes).count() as u64));
            let changed = before
                .iter()
                .flat_map(|before| before.graph().changes_to(graph));
            let ends = changed.flat_map(|change| [change.ends.0.0, change.ends.1.0]);
            all_changed_links.push(Vec::from_iter(ends));
            all_positions.push(network.positions().to_vec());
            before = Some(network);
        }
        let (map, corner_m) = Map::covering(last, all_positions.iter().flatten().copied());
        let per_meter = 100.0 * map.units_per_meter.unwrap_or(0.0);
        let place = |&[x, y, _]: &[f64; 3]| {
            [x - corner_m[0], corner_m[1] - y].map(|offset| (offset * per_meter).round() as i32)
        };
        let snapshot = |(positions, changed_links): (&Vec<[f64; 3]>, _)| Snapshot {
            places: positions.iter().flat_map(place).collect(),
            changed_links,
        };
        let data = MotionData {
            step: history.grain,
            slot_length_s: motion.slot_length_s,
            corner_m,
            snapshots: all_positions
                .iter()
                .zip(all_changed_links)
                .map(snapshot)
                .collect(),
        };
        Self {
            data,
            map,
            conflicts,
        }
    }

    pub(crate) fn chart(&self, end: Slots) -> Chart {
        let series = vec![Series::steps("", &self.conflicts, end)];
        Chart::of_counts(Axis::new("Slot", Kind::Count), "Links in conflict", series)
    }
}

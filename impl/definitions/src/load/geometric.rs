//! Loads from positions, in time that follows the links.
//!
//! The nodes are put in a k-d tree, and the receivers of one leaf are handled together. Near nodes
//! count one by one. The nodes of a far box all count as if they stood at its nearest point.

use std::sync::Mutex;
use std::thread;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;
use sinrcolor_radio::float::{greater, less};
use sinrcolor_radio::geometry::distance;
use sinrcolor_radio::kd_tree::{KdTree, LEAF_SIZE};
use sinrcolor_radio::machine::prefetch_lines;

use super::histogram::{Histogram, extremes};
use super::interferers::Interferers;
use super::power_table::PowerTable;
use super::shares::{Load, Shares, allowance};

/// Fewer nodes are not worth a thread.
const NODES_PER_THREAD: usize = 4096;

/// With more than one of `threads`, the links come in no fixed order.
pub(super) fn for_each_link(
    network: &Network,
    positions: &[[f64; 3]],
    threads: usize,
    visit: impl FnMut(NodeId, NodeId, Load) + Send,
) {
    // The order of the file's rows must not change the order in which powers are added.
    let tree = KdTree::balanced_by(positions, &|node| network.own_factors(node));
    let table = PowerTable::new(network);
    let leaves = Mutex::new(tree.leaves());
    let visit = Mutex::new(visit);
    let work = || {
        let mut interferers = Interferers::default();
        let mut links = Vec::new();
        let mut histograms = <[Histogram; LEAF_SIZE]>::default();
        let mut loads = Vec::new();
        let next_leaf = || leaves.lock().expect("no thread panicked").next();
        while let Some(leaf) = next_leaf() {
            let receivers = tree.members(leaf);
            let graph = network.graph();
            receivers
                .iter()
                .for_each(|to| prefetch_lines::<3, _>(graph.neighbors(to.id)));
            links.clear();
            for (place, histogram) in histograms.iter_mut().enumerate() {
                let first = links.len();
                if let Some(to) = receivers.get(place) {
                    links.extend(graph.neighbors(to.id).iter().map(|&from| {
                        let length_m = distance(positions[from.index()], to.position);
                        Link::new(network, &table, (from, to.id), place, length_m)
                    }));
                }
                let (lowest_w, highest_w) =
                    extremes(links[first..].iter().flat_map(Link::thresholds));
                histogram.reset(lowest_w, highest_w);
            }
            if links.is_empty() {
                continue;
            }
            let (floor_w, _) = extremes(histograms.iter().map(Histogram::lowest_w));
            let (least_allowance_w, _) = extremes(links.iter().map(|link| link.allowance_w));
            interferers.gather(&tree, &table, leaf, floor_w, least_allowance_w);
            interferers.add_to(&table, &mut histograms);
            histograms.iter_mut().for_each(Histogram::accumulate);
            loads.extend(links.iter().map(|link| link.load(&histograms[link.to])));
            let mut visit = visit.lock().expect("no thread panicked");
            for (link, load) in links.iter().zip(loads.drain(..)) {
                visit(link.from, receivers[link.to].id, load);
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(positions.len() / NODES_PER_THREAD) {
            // If the system refuses a thread, the others do its work.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
}

struct Link {
    from: NodeId,
    /// The receiver's place in its leaf.
    to: usize,
    power_w: f64,
    allowance_w: f64,
    outage: f64,
    /// The number of the sender's other neighbors.
    beside_sender: f64,
    /// The table gives none of those less power than this at the receiver.
    faintest_w: f64,
}

impl Link {
    #[inline(always)]
    fn new(
        network: &Network,
        table: &PowerTable<'_>,
        (from, to): (NodeId, NodeId),
        place: usize,
        length_m: f64,
    ) -> Self {
        let radio = network.radio();
        let power_w = radio.power_at(length_m) * network.link_factor(from, to);
        let (allowance_w, outage) = allowance(radio, power_w);
        let farthest_m = (length_m + radio.range_m()) * (1.0 + 1e-9);
        let (beside_sender, faintest_w) = match network.follows_distance() {
            // The sender's neighbors may be anywhere, so all count as hidden.
            false => (0, allowance_w.min(power_w)),
            true => (
                network.graph().neighbors(from).len() - 1,
                table.at_most(farthest_m * farthest_m),
            ),
        };
        Self {
            from,
            to: place,
            power_w,
            allowance_w,
            outage,
            beside_sender: beside_sender as f64,
            faintest_w,
        }
    }

    /// The powers at which the histogram will be split.
    fn thresholds(&self) -> [f64; 2] {
        [self.allowance_w, self.faintest_w]
    }

    /// A pass over the sender's neighbors for each link would take too long in a crowd, so the
    /// hidden load is the less of two bounds. The second is tight where all nodes near the
    /// receiver are the sender's neighbors.
    #[inline(always)]
    fn load(&self, histogram: &Histogram) -> Load {
        let per_allowance = 1.0 / self.allowance_w;
        let sender = Shares::equal(1.0, self.power_w * per_allowance);
        let others = histogram.shares(self.allowance_w).without(sender);
        let by_power = others.without(Shares::equal(
            self.beside_sender,
            self.faintest_w * per_allowance,
        ));
        let by_count =
            histogram.shares_without(self.beside_sender + 1.0, self.faintest_w, self.allowance_w);
        Load {
            total: 1.0 + others.sum,
            hidden: less(by_power.sum, greater(by_count.sum, 0.0)),
            hidden_strong: less(by_power.squares, greater(by_count.squares, 0.0)),
            outage: self.outage,
        }
    }
}

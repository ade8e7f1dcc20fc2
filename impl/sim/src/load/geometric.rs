//! Loads from positions, in time that follows the links.
//!
//! The nodes are put in a k-d tree, and the receivers of one leaf are handled together. Near nodes
//! count one by one. The nodes of a far box all count as if they stood at its nearest point.

use std::sync::Mutex;
use std::thread;

use sinrcolor_protocol::NodeId;

use super::histogram::{Histogram, Powers, extremes};
use super::power_table::PowerTable;
use super::{Load, Shares, allowance};
use crate::Network;
use crate::kd_tree::{KdTree, Member, Subtree};
use crate::neighbor_search::{distance, distance_squared};
use crate::radio::Shadowing;

/// A box is far if it overstates no link's load by more than this part of the load found so far.
const TOLERANCE: f64 = 1e-3;
/// Fewer nodes are not worth a thread.
const NODES_PER_THREAD: usize = 4096;

/// With more than one of `threads`, the links come in no fixed order.
pub(super) fn for_each_link(
    network: &Network,
    positions: &[[f64; 3]],
    threads: usize,
    visit: impl FnMut(NodeId, NodeId, Load) + Send,
) {
    let (tree, table) = (KdTree::new(positions), PowerTable::new(network.radio()));
    let (leaves, visit) = (Mutex::new(tree.leaves()), Mutex::new(visit));
    let work = || {
        let (mut interferers, mut links) = (Interferers::default(), Vec::new());
        let next_leaf = || leaves.lock().expect("no thread panicked").next();
        while let Some(leaf) = next_leaf() {
            let receivers = tree.members(leaf);
            links.clear();
            for (place, to) in receivers.iter().enumerate() {
                links.extend(network.graph().neighbors(to.id).iter().map(|&from| {
                    let length_m = distance(positions[from.index()], to.position);
                    Link::new(network, &table, (from, to.id), place, length_m)
                }));
            }
            if links.is_empty() {
                continue;
            }
            interferers.gather(&tree, &table, leaf, &links);
            let loads = interferers.loads(&table, receivers, &links);
            let mut visit = visit.lock().expect("no thread panicked");
            for (link, load) in links.iter().zip(loads) {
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
    fn new(
        network: &Network,
        table: &PowerTable,
        (from, to): (NodeId, NodeId),
        place: usize,
        length_m: f64,
    ) -> Self {
        let radio = network.radio();
        let power_w =
            radio.power_at(length_m) * radio.shadowing.map_or(1.0, |it| it.factor(from, to));
        let (allowance_w, outage) = allowance(radio, power_w);
        let farthest_m = (length_m + radio.range_m()) * (1.0 + 1e-9);
        let (beside_sender, faintest_w) = match radio.shadowing {
            // The sender's neighbors may be anywhere, so all count as hidden.
            Some(_) => (0, allowance_w.min(power_w)),
            None => (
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
    fn load(&self, histogram: &Histogram) -> Load {
        let sender = Shares::equal(1.0, self.power_w / self.allowance_w);
        let others = histogram.shares(self.allowance_w).without(sender);
        let by_power = others.without(Shares::equal(
            self.beside_sender,
            self.faintest_w / self.allowance_w,
        ));
        let by_count =
            histogram.shares_without(self.beside_sender + 1.0, self.faintest_w, self.allowance_w);
        Load {
            total: 1.0 + others.sum,
            hidden: by_power.sum.min(by_count.sum.max(0.0)),
            hidden_strong: by_power.squares.min(by_count.squares.max(0.0)),
            outage: self.outage,
        }
    }
}

/// All nodes outside one leaf.
#[derive(Default)]
struct Interferers {
    near: Vec<Member>,
    /// Those whose power is below every threshold of the leaf's links, so that only sums count.
    weak: Vec<Member>,
    /// Weak ones that count by the box.
    far: Powers,
}

impl Interferers {
    fn gather(&mut self, tree: &KdTree, table: &PowerTable, leaf: &Subtree, links: &[Link]) {
        let (floor_w, _) = extremes(links.iter().flat_map(Link::thresholds));
        let (least_allowance_w, _) = extremes(links.iter().map(|link| link.allowance_w));
        self.near.clear();
        self.weak.clear();
        self.far = Powers::default();
        let mut load_so_far = 0.0;
        // The nearest come first, since their load is what makes the far ones negligible.
        let mut open = vec![tree.root()];
        while let Some(subtree) = open.pop() {
            let [most_w, least_w] = leaf
                .distances_squared(subtree)
                .map(|squared| table.at_most(squared));
            let count = tree.members(subtree).len() as f64;
            let overstated = count * (most_w - least_w) / least_allowance_w;
            let is_weak = most_w < floor_w && !subtree.contains(leaf);
            if is_weak && overstated < TOLERANCE * load_so_far {
                self.far += Powers::equal(count, most_w);
            } else if let Some([nearer, farther]) = tree.children_from(leaf, subtree) {
                open.extend([farther, nearer]);
                continue;
            } else if !subtree.contains(leaf) {
                let kind = if is_weak {
                    &mut self.weak
                } else {
                    &mut self.near
                };
                kind.extend_from_slice(tree.members(subtree));
            }
            load_so_far += Shares::equal(count, least_w / least_allowance_w).sum;
        }
    }

    /// The loads of the `links` into the leaf's `receivers`.
    fn loads(&self, table: &PowerTable, receivers: &[Member], links: &[Link]) -> Vec<Load> {
        let weak = table.weak_sums(&self.weak, receivers);
        let (mut histogram, mut loads) = (Histogram::default(), Vec::with_capacity(links.len()));
        for links in links.chunk_by(|a, b| a.to == b.to) {
            let to = receivers[links[0].to];
            let (lowest_w, highest_w) = extremes(links.iter().flat_map(Link::thresholds));
            histogram.reset(lowest_w, highest_w);
            let power = |from: &Member| table.at_most(distance_squared(from.position, to.position));
            let others = receivers.iter().filter(|from| from.id != to.id);
            if let Some((shadowing, bounds)) = &table.shadowing {
                let own_key = shadowing.node_key(to.id);
                let draw = |from: &Member| Shadowing::draw(shadowing.node_key(from.id), own_key);
                histogram.add(
                    others
                        .chain(&self.near)
                        .map(|from| power(from) * bounds.of(draw(from))[1]),
                );
            } else {
                histogram.add(others.map(power));
                histogram.add(self.near.iter().map(power));
            }
            histogram.add_weak(table.shadowed(weak[links[0].to]));
            histogram.add_weak(table.shadowed(self.far));
            histogram.accumulate();
            loads.extend(links.iter().map(|link| link.load(&histogram)));
        }
        loads
    }
}

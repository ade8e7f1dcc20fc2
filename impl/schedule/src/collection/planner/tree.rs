//! Each node's link to its parent, and the packets that cross it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_protocol::NodeId;

use super::links::{Link, Links};
use crate::collection::Collection;

/// Outages may cause this share of a node's misses.
const HARMLESS_OUTAGE: f64 = 0.5;

#[derive(Clone)]
pub(super) struct Tree {
    /// A sink has none, and nor has a node that reaches no sink.
    links: Vec<Option<Link>>,
    /// By node, its own packets and all from below it.
    loads: Vec<u32>,
}

impl Tree {
    /// Each node takes the way to a sink whose links have the least `cost`, which is not negative.
    pub(super) fn cheapest(
        problem: Collection<'_>,
        links: &Links<'_>,
        cost: impl Fn(&Link) -> f64,
    ) -> Self {
        let mut tree = Self {
            links: vec![None; links.node_count()],
            loads: problem.packets.to_vec(),
        };
        let mut costs = vec![f64::INFINITY; links.node_count()];
        // Floats from 0 up are ordered as their bits are.
        let mut open = BinaryHeap::from_iter(problem.sinks.iter().map(|&sink| Reverse((0, sink))));
        (problem.sinks.iter()).for_each(|sink| costs[sink.index()] = 0.0);
        let mut parents_first = Vec::new();
        while let Some(Reverse((bits, node))) = open.pop() {
            if f64::from_bits(bits) > costs[node.index()] {
                continue;
            }
            parents_first.push(node);
            for link in links.from(node).iter().map(Link::reversed) {
                let through = costs[node.index()] + cost(&link);
                if through < costs[link.from.index()] {
                    costs[link.from.index()] = through;
                    tree.links[link.from.index()] = Some(link);
                    open.push(Reverse((through.to_bits(), link.from)));
                }
            }
        }
        for &node in parents_first.iter().rev() {
            if let Some(parent) = tree.parent(node) {
                tree.loads[parent.index()] += tree.load(node);
            }
        }
        tree
    }

    pub(super) fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.links[node.index()].as_ref().map(|link| link.to)
    }

    pub(super) fn link(&self, node: NodeId) -> Link {
        self.links[node.index()].expect("only a node with a parent sends")
    }

    pub(super) fn load(&self, node: NodeId) -> u32 {
        self.loads[node.index()]
    }

    pub(super) fn links(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().flatten()
    }

    /// The links from `node` to its sink.
    pub(super) fn way_up(&self, node: NodeId) -> impl Iterator<Item = &Link> {
        let link_of = |node: NodeId| self.links[node.index()].as_ref();
        std::iter::successors(link_of(node), move |link| link_of(link.to))
    }

    /// A random link of `node` to another parent, unless that would close a cycle, or lead over
    /// too many outages.
    pub(super) fn draw_link(
        &self,
        links: &Links<'_>,
        node: NodeId,
        rng: &mut Xoshiro256PlusPlus,
    ) -> Option<Link> {
        let link = *links.from(node).choose(rng)?;
        let mut outage = link.outage;
        for up in self.way_up(link.to) {
            outage += up.outage;
            if up.to == node {
                return None;
            }
        }
        let is_worse =
            outage > HARMLESS_OUTAGE && outage > self.way_up(node).map(|up| up.outage).sum();
        (self.parent(node)? != link.to && !is_worse).then_some(link)
    }

    /// Makes `link` its sender's.
    pub(super) fn attach(&mut self, link: Link) {
        let load = self.load(link.from);
        self.change_above(link.from, |old| old - load);
        self.links[link.from.index()] = Some(link);
        self.change_above(link.from, |old| old + load);
    }

    fn change_above(&mut self, mut node: NodeId, change: impl Fn(u32) -> u32) {
        while let Some(parent) = self.parent(node) {
            self.loads[parent.index()] = change(self.load(parent));
            node = parent;
        }
    }
}

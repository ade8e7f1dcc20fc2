//! The lower bound: a large set of nodes that are all rivals of each other.

use std::cmp::Reverse;

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::random::{Purpose, stream};

/// The search ends after about this many visits to a node, for each node and in all.
const WORK_PER_NODE: usize = 40_000;
const MAX_WORK: usize = 400_000_000;
/// The steps without growth after which the search moves to another place.
const RESTART_AFTER: usize = 150;
/// The steps for which a node that was swapped out stays out.
const TABU: usize = 7;

/// A large clique, in rising order. It is not always the largest.
pub(crate) fn large_clique(graph: &Graph) -> Vec<NodeId> {
    let mut roots: Vec<NodeId> = graph.nodes().collect();
    roots.sort_by_key(|&node| Reverse(graph.neighbors(node).len()));
    let budget = (graph.node_count() * WORK_PER_NODE).min(MAX_WORK);
    // A fixed seed makes the bound a property of the network.
    let mut rng: Xoshiro256PlusPlus = stream(0, Purpose::CliqueSearch);
    let mut search = Search::new(graph);
    let mut visited = vec![false; graph.node_count()];
    let mut best = Vec::new();
    while search.work <= budget {
        for &root in &roots {
            if graph.neighbors(root).len() < best.len() || search.work > budget {
                break;
            }
            if visited[root.index()] {
                continue;
            }
            let found = search.around(root, &mut rng);
            found.iter().for_each(|node| visited[node.index()] = true);
            if found.len() > best.len() {
                best = found;
            }
        }
        if graph.neighbors(roots[0]).len() < best.len() {
            break;
        }
        visited.fill(false);
    }
    best.sort_unstable();
    best
}

/// A clique that grows when it can, and otherwise trades one member for another.
struct Search<'a> {
    graph: &'a Graph,
    members: Vec<NodeId>,
    /// For each node, how many members it is linked to.
    linked: Vec<u32>,
    /// The step from which each node may join. Members never may.
    free_from: Vec<usize>,
    step: usize,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            members: Vec::new(),
            linked: vec![0; graph.node_count()],
            free_from: vec![0; graph.node_count()],
            step: 0,
            work: 0,
        }
    }

    /// The largest clique seen on a walk from `root`.
    fn around(&mut self, root: NodeId, rng: &mut impl Rng) -> Vec<NodeId> {
        self.join(root);
        let mut best_size = 1;
        let mut best = Vec::new();
        let mut idle = 0;
        while idle < RESTART_AFTER
            && let Some(node) = self.candidate(rng)
        {
            let is_unlinked = |&member: &NodeId| !self.graph.are_neighbors(node, member);
            if (self.linked[node.index()] as usize) < self.members.len()
                && let Some(place) = self.members.iter().position(is_unlinked)
            {
                self.keep_if_larger(&mut best);
                self.leave(place);
            }
            self.join(node);
            idle = if self.members.len() > best_size {
                0
            } else {
                idle + 1
            };
            best_size = best_size.max(self.members.len());
        }
        self.keep_if_larger(&mut best);
        while !self.members.is_empty() {
            self.leave(0);
        }
        self.step += TABU;
        best
    }

    fn keep_if_larger(&self, best: &mut Vec<NodeId>) {
        if self.members.len() > best.len() {
            best.clone_from(&self.members);
        }
    }

    /// A node linked to all members if there is one, or else to all but one.
    fn candidate(&mut self, rng: &mut impl Rng) -> Option<NodeId> {
        let size = self.members.len() as u32;
        let near = self.graph.neighbors(*self.members.choose(rng)?);
        self.work += 1 + near.len();
        let mut by_misses = [Vec::new(), Vec::new()];
        for &node in near {
            let misses = (size - self.linked[node.index()]) as usize;
            if misses < 2 && self.free_from[node.index()] <= self.step {
                by_misses[misses].push(node);
            }
        }
        let best = by_misses.iter().find(|nodes| !nodes.is_empty())?;
        best.choose(rng).copied()
    }

    fn join(&mut self, node: NodeId) {
        self.members.push(node);
        self.free_from[node.index()] = usize::MAX;
        self.step += 1;
        self.count(node, 1);
    }

    fn leave(&mut self, place: usize) {
        let node = self.members.swap_remove(place);
        self.free_from[node.index()] = self.step + TABU;
        self.count(node, -1);
    }

    fn count(&mut self, node: NodeId, change: i32) {
        let neighbors = self.graph.neighbors(node);
        self.work += 1 + neighbors.len();
        for other in neighbors {
            let linked = &mut self.linked[other.index()];
            *linked = linked.wrapping_add_signed(change);
        }
    }
}

//! The communication graph.

use sinrcolor_protocol::NodeId;

/// An undirected graph without loops, on the nodes 0 to n − 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graph {
    /// Node v's neighbors are `neighbors[starts[v]..starts[v + 1]]`, in rising order.
    starts: Vec<usize>,
    neighbors: Vec<NodeId>,
}

/// A link that appears or vanishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct LinkChange {
    /// The smaller node first.
    pub ends: (NodeId, NodeId),
    /// Whether the two are neighbors from now on.
    pub appears: bool,
}

impl LinkChange {
    /// The `ends` may be in either order.
    pub fn new((a, b): (NodeId, NodeId), appears: bool) -> Self {
        let ends = (a.min(b), a.max(b));
        Self { ends, appears }
    }
}

impl Graph {
    /// Builds the graph from its links. Loops and repeats are dropped.
    ///
    /// The links are read twice and never stored, so a large graph needs no second copy.
    ///
    /// # Panics
    ///
    /// If a link names a node that is not below `nodes`.
    pub fn from_links(
        nodes: usize,
        links: impl IntoIterator<Item = (NodeId, NodeId), IntoIter: Clone>,
    ) -> Self {
        let links = links.into_iter().filter(|(a, b)| a != b);
        let mut starts = vec![0; nodes + 1];
        in_batches(links.clone(), |(a, b)| {
            starts[..nodes][a.index()] += 1;
            starts[..nodes][b.index()] += 1;
        });
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut neighbors = vec![NodeId(0); total];
        in_batches(links, |(a, b)| {
            for (from, to) in [(a, b), (b, a)] {
                starts[from.index()] -= 1;
                neighbors[starts[from.index()]] = to;
            }
        });
        let mut graph = Self { starts, neighbors };
        graph.sort_and_drop_repeats();
        graph
    }

    fn sort_and_drop_repeats(&mut self) {
        let mut kept = 0;
        for node in 0..self.node_count() {
            let row = self.starts[node]..self.starts[node + 1];
            self.neighbors[row.clone()].sort_unstable();
            self.starts[node] = kept;
            for at in row {
                if kept == self.starts[node] || self.neighbors[kept - 1] != self.neighbors[at] {
                    self.neighbors[kept] = self.neighbors[at];
                    kept += 1;
                }
            }
        }
        let nodes = self.node_count();
        self.starts[nodes] = kept;
        self.neighbors.truncate(kept);
    }

    /// What turns this graph into `other`, which has the same nodes. They are in order of their ends.
    #[doc(hidden)]
    pub fn changes_to(&self, other: &Self) -> Vec<LinkChange> {
        let mut changes = Vec::new();
        for (has, lacks, appears) in [(other, self, true), (self, other, false)] {
            let links = has.links().filter(|&(a, b)| !lacks.are_neighbors(a, b));
            changes.extend(links.map(|ends| LinkChange { ends, appears }));
        }
        changes.sort_unstable();
        changes
    }

    /// Adds and removes links in place. Each must be named once, and not already be as it is to become.
    #[doc(hidden)]
    pub fn change_links(&mut self, changes: &[LinkChange]) {
        // Each end of a change, at its place in the old list of all neighbors.
        let mut edits = Vec::with_capacity(2 * changes.len());
        for &LinkChange { ends, appears } in changes {
            for (from, to) in [ends, (ends.1, ends.0)] {
                let place = match self.neighbors(from).binary_search(&to) {
                    Ok(at) if !appears => at,
                    Err(at) if appears => at,
                    _ => panic!("the link from {from} to {to} is already as it is to become"),
                };
                edits.push((from, to, self.starts[from.index()] + place, appears));
            }
        }
        edits.sort_unstable_by_key(|&(from, to, ..)| u64::from(from.0) << 32 | u64::from(to.0));

        let mut neighbors = Vec::with_capacity(self.neighbors.len() + edits.len());
        let mut copied = 0;
        let mut moved_rows = 0;
        for (from, to, place, appears) in edits {
            neighbors.extend_from_slice(&self.neighbors[copied..place]);
            for start in &mut self.starts[moved_rows..=from.index()] {
                *start = *start + neighbors.len() - place;
            }
            moved_rows = from.index() + 1;
            neighbors.extend(appears.then_some(to));
            copied = place + usize::from(!appears);
        }
        for start in &mut self.starts[moved_rows..] {
            *start = *start + neighbors.len() - copied;
        }
        neighbors.extend_from_slice(&self.neighbors[copied..]);
        self.neighbors = neighbors;
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of unordered pairs of neighbors.
    pub fn link_count(&self) -> usize {
        self.neighbors.len() / 2
    }

    /// Every node, in order.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (0..self.node_count() as u32).map(NodeId)
    }

    /// Every link once, the smaller node first.
    pub fn links(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone + '_ {
        self.nodes().flat_map(|a| {
            self.neighbors(a)
                .iter()
                .filter(move |&&b| a < b)
                .map(move |&b| (a, b))
        })
    }

    /// A node's neighbors, in rising order.
    #[inline]
    pub fn neighbors(&self, node: NodeId) -> &[NodeId] {
        &self.neighbors[self.starts[node.index()]..self.starts[node.index() + 1]]
    }

    /// A node's broadcasting region: itself and its neighbors.
    #[inline]
    pub fn region(&self, node: NodeId) -> impl Iterator<Item = NodeId> + Clone + '_ {
        std::iter::once(node).chain(self.neighbors(node).iter().copied())
    }

    /// Whether two nodes are neighbors.
    pub fn are_neighbors(&self, a: NodeId, b: NodeId) -> bool {
        self.neighbors(a).binary_search(&b).is_ok()
    }

    /// The paper's Δ.
    pub fn max_degree(&self) -> u32 {
        self.starts
            .windows(2)
            .map(|row| (row[1] - row[0]) as u32)
            .max()
            .unwrap_or(0)
    }

    /// The number of connected components.
    pub fn component_count(&self) -> usize {
        let mut seen = vec![false; self.node_count()];
        let mut frontier = Vec::new();
        let mut reached = Vec::new();
        let mut components = 0;
        for root in self.nodes() {
            components += usize::from(!seen[root.index()]);
            reached.push(root);
            // Breadth first and in two steps, so that the cache misses overlap.
            while !reached.is_empty() {
                reached.retain(|node| !std::mem::replace(&mut seen[node.index()], true));
                frontier.extend(reached.drain(..).map(|node| self.neighbors(node)));
                frontier
                    .drain(..)
                    .for_each(|row| reached.extend_from_slice(row));
            }
        }
        components
    }
}

/// As `for_each`. In a large graph each visit misses the cache, and the misses overlap only in a
/// loop that does nothing else.
fn in_batches<T: Copy>(items: impl Iterator<Item = T>, mut visit: impl FnMut(T)) {
    const BATCH: usize = 2048;
    let mut batch = Vec::new();
    items.for_each(|item| {
        batch.push(item);
        if batch.len() == BATCH {
            batch.drain(..).for_each(&mut visit);
        }
    });
    batch.into_iter().for_each(visit);
}

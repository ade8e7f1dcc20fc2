//! Links that appear and vanish.
//!
//! A state holds, for each node, the others to which its link is not as in the starting graph. Links
//! change at the very end of a step. So a transmission reaches those who are its sender's neighbors
//! when it ends, and a node is told of a change only by what it then hears or misses.

use std::borrow::Cow;

use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;

use crate::radio::{NodeSet, members};
use crate::{Setting, World};

impl Setting {
    #[inline]
    pub(crate) fn neighbor_set<S: Copy>(&self, world: &World<S>, node: NodeId) -> NodeSet {
        self.first_neighbors[node.index()] ^ world.local(node).changed_links
    }

    /// The neighbors that `node` has in `world`, in rising order.
    #[inline]
    pub(crate) fn neighbors<S: Copy>(
        &self,
        world: &World<S>,
        node: NodeId,
    ) -> impl Iterator<Item = NodeId> + Clone + use<S> {
        members(self.neighbor_set(world, node))
    }

    #[inline]
    pub(crate) fn graph_in<S: Copy>(&self, world: &World<S>) -> Cow<'_, Graph> {
        if world.link_changes == 0 {
            return Cow::Borrowed(&self.graph);
        }
        let links_of = |node| self.neighbors(world, node).map(move |other| (node, other));
        let links = self.graph.nodes().flat_map(links_of).filter(|(a, b)| a < b);
        Cow::Owned(Graph::from_links(self.graph.node_count(), links))
    }

    /// Every pair that is a link in some state, the smaller node first.
    pub(crate) fn possible_links(&self) -> Vec<(NodeId, NodeId)> {
        match self.links_may_differ {
            true => self.pairs().collect(),
            false => self.graph.links().collect(),
        }
    }

    /// The pairs whose link may change next in `world`. The changes of one step come in rising
    /// order, and the `last` of them so far is given.
    pub(crate) fn changeable_links<S: Copy>(
        &self,
        world: &World<S>,
        last: Option<(NodeId, NodeId)>,
    ) -> impl Iterator<Item = (NodeId, NodeId)> + use<S> {
        let may_change = world.link_changes < self.assumptions.link_changes;
        let pairs = self.pairs().take_while(move |_| may_change);
        pairs.filter(move |&pair| Some(pair) > last)
    }

    fn pairs(&self) -> impl Iterator<Item = (NodeId, NodeId)> + use<> {
        let nodes = self.graph.nodes();
        let later = move |a: NodeId| nodes.clone().skip(a.index() + 1).map(move |b| (a, b));
        self.graph.nodes().flat_map(later)
    }
}

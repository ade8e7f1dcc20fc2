//! What the properties can see of a node, and how two such views may fit together on a link.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::NodeState;
use sinrcolor_protocol::{NodeId, Protocol, Status};

use super::ids::{self, Ids, LinkIds};
use super::numbered::bytes_of;
use super::open_node::ViewId;

#[derive(Clone, PartialEq, Eq, Hash)]
struct View<N> {
    link: LinkIds,
    status: Status,
    /// Only if a property reads it.
    node: Option<N>,
}

/// The two ends of a link under one choice of ids. All other nodes sleep.
pub(super) struct Placement {
    pub(super) ends: [NodeId; 2],
    /// By id.
    pub(super) statuses: Vec<Option<Status>>,
    pub(super) states: Vec<Option<NodeState>>,
}

pub(super) struct Views<P: Protocol> {
    protocol: Arc<P>,
    reads_node_states: bool,
    ids: Ids,
    all: IndexSet<View<P::Node>, FxBuildHasher>,
}

impl<P: Protocol + 'static> Views<P> {
    pub(super) fn new(protocol: Arc<P>, reads_node_states: bool, ids: Ids) -> Self {
        Self {
            protocol,
            reads_node_states,
            ids,
            all: IndexSet::default(),
        }
    }

    pub(super) fn number(&mut self, node: &P::Node, link: LinkIds) -> ViewId {
        let view = View {
            link,
            status: Status::observe(&*self.protocol, node),
            node: self.reads_node_states.then(|| node.clone()),
        };
        self.all.insert_full(view).0 as ViewId
    }

    pub(super) fn bytes(&self) -> usize {
        self.all.last().map_or(0, bytes_of) * self.all.len()
    }

    /// One for each way in which the other neighbors of the two ends may be the same nodes, or lie
    /// among each other. The ids have no gaps, and start at `shift`.
    pub(super) fn placements(
        &self,
        own: ViewId,
        partner: Option<ViewId>,
        shift: u32,
    ) -> Vec<Placement> {
        let own = &self.all[own as usize];
        let mut pairs = Vec::new();
        match partner.map(|view| &self.all[view as usize]) {
            None => pairs.push(vec![own.clone()]),
            Some(partner) => {
                let (named, known) = (self.mentioned(partner), self.mentioned(own));
                for way in self
                    .ids
                    .translations(partner.link, &named, own.link, &known)
                {
                    let translated = self.renamed(partner, |id| self.ids.translated(&way, id));
                    pairs.push(vec![own.clone(), translated]);
                }
            }
        }
        // A property that is declared blind to the order of ids is asked in both.
        let reversals = if self.ids.are_ordered {
            &[false][..]
        } else {
            &[false, true]
        };
        let mut placements = Vec::new();
        for views in &pairs {
            placements.extend(
                reversals
                    .iter()
                    .map(|&reverse| self.placement(views, shift, reverse)),
            );
        }
        placements
    }

    fn placement(&self, views: &[View<P::Node>], shift: u32, reverse: bool) -> Placement {
        let mut in_use = Vec::from_iter(views.iter().flat_map(|view| self.mentioned(view)));
        in_use.sort_unstable();
        in_use.dedup();
        let name = |id: NodeId| {
            let comes_first = |&&other: &&NodeId| if reverse { other > id } else { other < id };
            NodeId(shift + in_use.iter().filter(comes_first).count() as u32)
        };
        // A lone node's partner sleeps, and has the id after all others.
        let spare = NodeId(shift + in_use.len() as u32);
        let mut placement = Placement {
            ends: [spare; 2],
            statuses: vec![None; spare.index() + 1],
            states: vec![None; spare.index() + 1],
        };
        for (end, view) in placement.ends.iter_mut().zip(views) {
            let view = self.renamed(view, name);
            *end = view.link.own;
            placement.statuses[end.index()] = Some(view.status);
            placement.states[end.index()] = view.node.as_ref().map(NodeState::of);
        }
        placement
    }

    /// The ends and the nodes that a view names, each once.
    fn mentioned(&self, view: &View<P::Node>) -> Vec<NodeId> {
        let mut named = vec![view.link.own, view.link.partner];
        named.extend(view.status.leader);
        named.extend(
            view.node
                .iter()
                .flat_map(|node| ids::mentioned(&*self.protocol, node)),
        );
        named.sort_unstable();
        named.dedup();
        named
    }

    fn renamed(&self, view: &View<P::Node>, name: impl Fn(NodeId) -> NodeId) -> View<P::Node> {
        View {
            link: LinkIds {
                own: name(view.link.own),
                partner: name(view.link.partner),
            },
            status: ids::renamed_status(view.status, &name),
            node: (view.node.as_ref()).map(|node| ids::renamed(&*self.protocol, node, &name)),
        }
    }
}

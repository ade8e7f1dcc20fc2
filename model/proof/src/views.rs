//! What the properties can see of a node, and how two such views may fit together on a link.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::NodeState;
use sinrcolor_protocol::{NodeId, Status};
use sinrcolor_search::Setting;
use sinrcolor_search::erased::{ErasedNode, ErasedProtocol};

use crate::ids;
use crate::state::bytes_with;
use crate::{Ids, LinkIds};

/// All that the properties can see of a state.
pub(crate) type ViewId = u32;

#[derive(Clone, PartialEq, Eq, Hash)]
struct View {
    link: LinkIds,
    status: Status,
    /// Only if a property reads it.
    node: Option<ErasedNode>,
}

/// The two ends of a link under one choice of ids. All other nodes sleep.
pub(crate) struct Placement {
    pub(crate) ends: [NodeId; 2],
    /// By id.
    pub(crate) statuses: Vec<Option<Status>>,
    pub(crate) states: Vec<Option<NodeState>>,
}

pub(crate) struct Views {
    protocol: ErasedProtocol,
    reads_node_states: bool,
    ids: Ids,
    all: IndexSet<View, FxBuildHasher>,
}

impl Views {
    pub(crate) fn new(setting: &Setting, ids: Ids) -> Self {
        Self {
            protocol: setting.protocol.clone(),
            reads_node_states: setting.reads_node_states,
            ids,
            all: IndexSet::default(),
        }
    }

    pub(crate) fn number(&mut self, node: &ErasedNode, link: LinkIds) -> ViewId {
        let view = View {
            link,
            status: Status::observe(&self.protocol, node),
            node: self.reads_node_states.then(|| node.clone()),
        };
        self.all.insert_full(view).0 as ViewId
    }

    pub(crate) fn bytes(&self) -> usize {
        let node = self.all.last().and_then(|view| view.node.as_ref());
        bytes_with::<View>(&self.protocol, node) * self.all.len()
    }

    /// For one node alone or for the two ends of a link: one for each way in which their other
    /// neighbors may be the same nodes, or lie among each other. The ids go on from `shift`, with no gap.
    pub(crate) fn placements(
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
                let named = self.mentioned(partner);
                let known = self.mentioned(own);
                let ways = (self.ids).translations(partner.link, &named, own.link, &known);
                for way in ways {
                    let translated = self.renamed(partner, |id| self.ids.translated(&way, id));
                    pairs.push(vec![own.clone(), translated]);
                }
            }
        }
        let mut placements = Vec::new();
        for views in &pairs {
            placements.push(self.placement(views, shift, false));
            // A property that is declared blind to the order of ids is asked in both.
            if !self.ids.are_ordered {
                placements.push(self.placement(views, shift, true));
            }
        }
        placements
    }

    fn placement(&self, views: &[View], shift: u32, reverse: bool) -> Placement {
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
            placement.states[end.index()] = view.node.as_ref().map(ErasedNode::real_state);
        }
        placement
    }

    /// The ends and the nodes that a view names, each once.
    fn mentioned(&self, view: &View) -> Vec<NodeId> {
        let mut named = vec![view.link.own, view.link.partner];
        named.extend(view.status.leader);
        if let Some(node) = &view.node {
            named.extend(ids::mentioned(&self.protocol, node));
        }
        named.sort_unstable();
        named.dedup();
        named
    }

    fn renamed(&self, view: &View, name: impl Fn(NodeId) -> NodeId) -> View {
        View {
            link: LinkIds {
                own: name(view.link.own),
                partner: name(view.link.partner),
            },
            status: ids::renamed_status(view.status, &name),
            node: (view.node.as_ref()).map(|node| ids::renamed(&self.protocol, node, &name)),
        }
    }
}

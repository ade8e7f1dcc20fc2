//! What the properties can see of a node, and how two such views may fit together on a link.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::NodeState;
use sinrcolor_protocol::{NodeId, Protocol, Status};

use super::ids::{self, Names, OWN, PARTNER};
use super::numbered::bytes_of;
use super::open_node::ViewId;
use crate::setting::Snapshot;
use crate::space::Rename;

/// The node itself is there only if a property reads it.
type View<P> = (Status, Option<<P as Protocol>::Node>);

pub(super) struct Views<P: Protocol> {
    protocol: Arc<P>,
    reads_node_states: bool,
    degree: u32,
    all: IndexSet<View<P>, FxBuildHasher>,
}

impl<P: Protocol + 'static> Views<P> {
    pub(super) fn new(protocol: Arc<P>, reads_node_states: bool, degree: u32) -> Self {
        Self {
            protocol,
            reads_node_states,
            degree,
            all: IndexSet::default(),
        }
    }

    pub(super) fn number(&mut self, node: &P::Node) -> ViewId {
        let status = Status::observe(&*self.protocol, node);
        let node = self.reads_node_states.then(|| node.clone());
        self.all.insert_full((status, node)).0 as ViewId
    }

    pub(super) fn bytes(&self) -> usize {
        self.all.last().map_or(0, bytes_of) * self.all.len()
    }

    /// The other neighbors of the two ends may or may not be the same nodes. Each way comes with
    /// either end as node 0.
    pub(super) fn snapshots(&self, own: ViewId, partner: Option<ViewId>) -> Vec<Snapshot> {
        let own = &self.all[own as usize];
        let partners = match partner.map(|view| &self.all[view as usize]) {
            None => vec![None],
            Some(partner) => {
                let strangers = (self.degree + 1..2 * self.degree).map(NodeId);
                let apart: Names = [PARTNER, OWN].into_iter().chain(strangers).collect();
                let ways = ids::identifications(apart, &self.thirds(partner), &self.thirds(own));
                (ways.iter().map(|names| Some(self.renamed(partner, names)))).collect()
            }
        };
        let swapped = |view: &View<P>| self.renamed(view, &[PARTNER, OWN]);
        let in_both_orders = |partner: Option<View<P>>| {
            let other_way = [partner.as_ref().map(swapped), Some(swapped(own))];
            [[Some(own.clone()), partner], other_way].map(|views| Snapshot {
                down: Default::default(),
                crashes: 0,
                statuses: views.iter().map(|view| Some(view.as_ref()?.0)).collect(),
                states: (views.iter())
                    .map(|view| view.as_ref()?.1.as_ref().map(NodeState::of))
                    .collect(),
                breaches: Vec::new(),
                was_settled: false,
                clock_count: 1,
            })
        };
        partners.into_iter().flat_map(in_both_orders).collect()
    }

    /// The nodes besides the two ends that a view names.
    fn thirds(&self, (status, node): &View<P>) -> Vec<NodeId> {
        let mut named = Vec::from_iter(status.leader);
        if let Some(mut node) = node.clone() {
            let note = |id| {
                named.push(id);
                id
            };
            (self.protocol).rename(&mut node, &mut Rename(note, |color| color));
        }
        named.retain(|&id| PARTNER < id && id.0 <= self.degree);
        named.sort_unstable();
        named.dedup();
        named
    }

    fn renamed(&self, (status, node): &View<P>, names: &[NodeId]) -> View<P> {
        let renamed = |node| ids::renamed(&*self.protocol, node, names);
        (
            ids::renamed_status(*status, names),
            node.as_ref().map(renamed),
        )
    }
}

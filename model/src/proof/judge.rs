//! Asks the shared invariants about the views that a proof finds.

use rustc_hash::{FxHashMap, FxHashSet};
use sinrcolor_properties::{Extent, Graph, Property, Scene};
use sinrcolor_protocol::NodeId;

use super::ProofError;
use super::open_node::{OpenNode, ViewId};
use super::trials::HIGHEST_SMALL_ID;
use super::views::Placement;
use crate::Setting;

/// Of this many views or pairs of views, a user's property is also asked under each small id.
const VIEWS_UNDER_ALL_IDS: usize = 2_000;

pub(super) struct Judge<'a> {
    setting: &'a Setting,
    /// Those that nothing has violated so far.
    pub(super) open: Vec<Property>,
    /// Those whose premise nothing has met so far.
    pub(super) vacuous: Vec<Property>,
    judged: FxHashSet<(ViewId, Option<ViewId>)>,
    /// By its ends and its number of nodes, a graph with one link.
    graphs: FxHashMap<([NodeId; 2], usize), Graph>,
}

fn is_built_in(property: &Property) -> bool {
    !matches!(property, Property::Custom(_))
}

impl<'a> Judge<'a> {
    /// For those of the setting's properties that have this extent.
    pub(super) fn new(setting: &'a Setting, extent: Extent) -> Self {
        let mut open = setting.properties.clone();
        open.retain(|property| property.extent() == extent);
        Self {
            setting,
            // A user's premise may ask for more neighbors than are in view.
            vacuous: open.iter().copied().filter(is_built_in).collect(),
            open,
            judged: FxHashSet::default(),
            graphs: FxHashMap::default(),
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    pub(super) fn bytes(&self) -> usize {
        self.judged.capacity() * 16
    }

    /// The properties that these views are the first to violate.
    pub(super) fn violated(
        &mut self,
        node: &dyn OpenNode,
        own: ViewId,
        partner: Option<ViewId>,
    ) -> Result<Vec<Property>, ProofError> {
        if self.is_done() || !self.judged.insert((own, partner)) {
            return Ok(Vec::new());
        }
        let violated = self.failing(&node.placements(own, partner, 0));
        if self.judged.len() <= VIEWS_UNDER_ALL_IDS && !self.open.iter().all(is_built_in) {
            for shift in 1..=HIGHEST_SMALL_ID {
                if self.failing(&node.placements(own, partner, shift)) != violated {
                    return Err(ProofError::FalseSymmetry);
                }
            }
        }
        self.open.retain(|property| !violated.contains(property));
        Ok(violated)
    }

    /// The open properties that fail in some of the `placements`.
    fn failing(&mut self, placements: &[Placement]) -> Vec<Property> {
        let mut failing = Vec::new();
        for placement in placements {
            let [a, b] = placement.ends;
            let nodes = placement.statuses.len();
            let graph = self.graphs.entry((placement.ends, nodes));
            let graph = graph.or_insert_with(|| Graph::from_links(nodes, [(a, b)]));
            let scene = Scene::new(graph, &self.setting.rules, &placement.statuses)
                .with_states(&placement.states);
            self.vacuous.retain(|&one| !scene.meets_premise(one));
            failing.extend(
                self.open
                    .iter()
                    .filter(|&&one| scene.violation(one).is_some()),
            );
        }
        failing.sort_unstable();
        failing.dedup();
        failing
    }
}

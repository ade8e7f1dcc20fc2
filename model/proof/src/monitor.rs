//! Asks the shared invariants about the views that a proof finds.

use rustc_hash::{FxHashMap, FxHashSet};
use sinrcolor_properties::{Extent, Graph, Property, Scene};
use sinrcolor_protocol::NodeId;
use sinrcolor_search::Setting;

use crate::trials::HIGHEST_SMALL_ID;
use crate::views::{Placement, Views};
use crate::{ProofError, ViewId};

/// Of this many views or pairs of views, a user's property is also asked under each small id.
const VIEWS_UNDER_ALL_IDS: usize = 2_000;

/// Where a property first fails.
#[derive(Clone, Copy)]
pub(crate) struct Violation {
    pub(crate) property: Property,
    /// The number of the node's state, or of the link's.
    pub(crate) state: usize,
    /// Of the two ends as that state has them. A lone node's is here twice.
    pub(crate) views: [ViewId; 2],
}

pub(crate) struct Monitor<'a> {
    setting: &'a Setting,
    /// Those that nothing has violated so far.
    pub(crate) open: Vec<Property>,
    /// Those whose premise nothing has met so far.
    pub(crate) vacuous: Vec<Property>,
    /// The others, in the order found.
    pub(crate) violations: Vec<Violation>,
    judged: FxHashSet<(ViewId, Option<ViewId>)>,
    /// By its ends and its number of nodes, a graph with one link.
    graphs: FxHashMap<([NodeId; 2], usize), Graph>,
}

fn is_built_in(property: &Property) -> bool {
    !matches!(property, Property::Custom(_))
}

impl<'a> Monitor<'a> {
    /// For those of the setting's properties that have this extent.
    pub(crate) fn new(setting: &'a Setting, extent: Extent) -> Self {
        let mut open = setting.properties.clone();
        open.retain(|property| property.extent() == extent);
        Self {
            setting,
            // A user's premise may ask for more neighbors than are in view.
            vacuous: open.iter().copied().filter(is_built_in).collect(),
            open,
            violations: Vec::new(),
            judged: FxHashSet::default(),
            graphs: FxHashMap::default(),
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.judged.capacity() * 16
    }

    /// Whether every property of the setting has failed, whatever its extent.
    pub(crate) fn leaves_nothing_to_prove(&self) -> bool {
        !self.violations.is_empty() && self.violations.len() == self.setting.properties.len()
    }

    /// Notes the properties that these views of a `state` are the first to violate.
    pub(crate) fn judge(
        &mut self,
        views: &Views,
        state: usize,
        own: ViewId,
        partner: Option<ViewId>,
    ) -> Result<(), ProofError> {
        if self.is_done() || !self.judged.insert((own, partner)) {
            return Ok(());
        }
        let violated = self.failing(&views.placements(own, partner, 0));
        if self.judged.len() <= VIEWS_UNDER_ALL_IDS && !self.open.iter().all(is_built_in) {
            for shift in 1..=HIGHEST_SMALL_ID {
                if self.failing(&views.placements(own, partner, shift)) != violated {
                    return Err(ProofError::FalseSymmetry);
                }
            }
        }
        self.open.retain(|property| !violated.contains(property));
        let violation = |property| Violation {
            property,
            state,
            views: [own, partner.unwrap_or(own)],
        };
        self.violations.extend(violated.into_iter().map(violation));
        Ok(())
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
                .with_protocol(self.setting.protocol.as_any())
                .with_states(&placement.states);
            self.vacuous.retain(|&one| !scene.meets_premise(one));
            let fails = |&&one: &&Property| scene.violation(one).is_some();
            failing.extend(self.open.iter().filter(fails));
        }
        failing.sort_unstable();
        failing.dedup();
        failing
    }
}

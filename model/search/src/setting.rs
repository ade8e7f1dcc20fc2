//! All that makes a model, and what both engines ask of a state.

use std::sync::Arc;

use sinrcolor_properties::{Graph, NodeState, Property, Rules, Scene};
use sinrcolor_protocol::{NodeId, Protocol, RadioUse, Status};
use smallvec::SmallVec;

use crate::erased::ErasedProtocol;
use crate::loss_bound::LossBound;
use crate::radio::{NodeSet, RadioTable, set_of};
use crate::topology::GivenInputs;
use crate::{Assumptions, Topology, World};

/// The graph, the assumptions and the properties of a model: the `cfg` of its `ActorModel`.
#[derive(Clone, Debug)]
pub struct Setting {
    #[doc(hidden)]
    pub protocol: ErasedProtocol,
    #[doc(hidden)]
    pub graph: Arc<Graph>,
    /// Each node's neighbors in that graph, which is the one that runs start on.
    pub(crate) first_neighbors: [NodeSet; Topology::MAX_NODES],
    /// Whether a state may have other links. It stays so when no further change is allowed.
    pub(crate) links_may_differ: bool,
    /// Only on the SINR channel, and only for a deployment.
    #[doc(hidden)]
    pub radio: Option<Arc<RadioTable>>,
    #[doc(hidden)]
    pub radio_use: RadioUse,
    pub(crate) given_inputs: Arc<GivenInputs>,
    #[doc(hidden)]
    pub assumptions: Assumptions,
    pub(crate) loss_bound: LossBound,
    #[doc(hidden)]
    pub rules: Rules,
    /// What was asked for.
    #[doc(hidden)]
    pub properties: Vec<Property>,
    /// The invariants among those, and the contract, each once.
    pub(crate) invariants: Vec<Property>,
    /// The protocol's own goals, which `can-finish` includes.
    goals: Vec<Property>,
    pub(crate) tracks_settling: bool,
    #[doc(hidden)]
    pub reads_node_states: bool,
}

/// What the properties may see of one state.
pub(crate) struct Snapshot {
    pub(crate) statuses: SmallVec<[Option<Status>; 6]>,
    /// Empty unless a property reads them.
    pub(crate) states: Vec<Option<NodeState>>,
    pub(crate) breaches: Vec<NodeId>,
    /// It may be empty if no node has crashed.
    pub(crate) down: SmallVec<[bool; 8]>,
    /// `None` if no link has changed.
    pub(crate) graph: Option<Graph>,
    pub(crate) crashes: u8,
    pub(crate) link_changes: u8,
    pub(crate) was_settled: bool,
    pub(crate) clock_count: u8,
    /// Whether some link counts a missed slot.
    pub(crate) has_misses: bool,
}

impl Snapshot {
    /// The crashes, the reboots and the changes of links so far.
    pub(crate) fn faults(&self) -> u16 {
        2 * u16::from(self.crashes) - self.down_count() as u16 + u16::from(self.link_changes)
    }

    pub(crate) fn is_any_asleep(&self) -> bool {
        self.statuses.iter().flatten().count() + self.down_count() < self.statuses.len()
    }

    fn down_count(&self) -> usize {
        self.down.iter().filter(|&&is_down| is_down).count()
    }
}

impl Setting {
    #[doc(hidden)]
    pub fn new(
        protocol: &ErasedProtocol,
        graph: &Graph,
        assumptions: Assumptions,
        properties: &[Property],
        goals: &[Property],
    ) -> Self {
        let mut invariants = [properties, &[Property::Contract]].concat();
        invariants.retain(|property| !property.is_goal());
        invariants.sort_unstable();
        invariants.dedup();
        let mut first_neighbors = [0; Topology::MAX_NODES];
        for (node, set) in graph.nodes().zip(&mut first_neighbors) {
            *set = set_of(graph.neighbors(node).iter().copied());
        }
        Self {
            first_neighbors,
            links_may_differ: assumptions.link_changes > 0,
            protocol: protocol.clone(),
            graph: Arc::new(graph.clone()),
            radio: None,
            radio_use: protocol.radio_use(),
            given_inputs: Arc::default(),
            assumptions,
            loss_bound: LossBound::of(assumptions.channel),
            rules: assumptions.rules(protocol.promise()),
            properties: properties.to_vec(),
            invariants,
            goals: goals.to_vec(),
            tracks_settling: properties.contains(&Property::Stable),
            reads_node_states: (properties.iter().chain(goals))
                .any(|one| one.node_type().is_some()),
        }
    }

    /// Whether all properties and goals pass `test`.
    pub(crate) fn all_properties(&self, test: fn(Property) -> bool) -> bool {
        self.properties.iter().chain(&self.goals).copied().all(test)
    }

    /// Whether nodes may trade places, if the protocol says so. A property that tells them apart
    /// could fail in a state that is merged away. And the powers at mirrored nodes are added in another
    /// order, so one sum could reach a threshold that the other misses.
    pub(crate) fn may_move_nodes(&self) -> bool {
        self.all_properties(Property::is_symmetric_in_ids) && self.radio_use == RadioUse::MESSAGES
    }

    /// For [`Snapshot::graph`].
    #[inline]
    pub(crate) fn changed_graph<S: Copy>(&self, world: &World<S>) -> Option<Graph> {
        (world.link_changes > 0).then(|| self.graph_in(world).into_owned())
    }

    pub(crate) fn scene<'a>(&'a self, state: &'a Snapshot) -> Scene<'a> {
        Scene::new(
            state.graph.as_ref().unwrap_or(&self.graph),
            &self.rules,
            &state.statuses,
        )
        .with_protocol(self.protocol.as_any())
        .with_states(&state.states)
        .with_breaches(&state.breaches)
        .with_down(&state.down)
        .after_settling(state.was_settled)
    }

    /// For each property and goal, whether `state` satisfies it. No renaming may change these.
    pub(crate) fn answers(&self, state: &Snapshot) -> Vec<bool> {
        let scene = self.scene(state);
        let answer = |&property: &Property| match property.is_goal() {
            true => scene.reaches(property),
            false => scene.violation(property).is_none(),
        };
        self.properties
            .iter()
            .chain(&self.goals)
            .map(answer)
            .collect()
    }

    pub(crate) fn reaches(&self, state: &Snapshot, goal: Property) -> bool {
        let scene = self.scene(state);
        let included = || self.goals.iter().all(|&goal| scene.reaches(goal));
        scene.reaches(goal) && (goal != Property::CanFinish || included())
    }
}

//! The runs that are solved, and those that cannot be.

use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, Goal, NodeInputs, Protocol, Slots};
use sinrcolor_radio::Network;
use sinrcolor_search::erased::ErasedProtocol;
use sinrcolor_search::{
    Assumptions, Channel, ErasedModel, Reductions, Space, Topology, TopologyError,
};

/// A protocol on a network, with aligned clocks and no faults.
pub struct RunModel<'a> {
    pub protocol: ErasedProtocol,
    pub network: &'a Network,
    pub p1: f64,
    pub p2: f64,
    /// The bound of `active-bound`.
    pub k: u32,
    /// What a run is held to.
    pub properties: &'a [Property],
    /// By node.
    pub wake_slots: Vec<Slots>,
    pub input_colors: InputColors,
    /// By node, or empty.
    pub inputs: &'a [NodeInputs],
    /// The slot at which a run ends, unless all its nodes finish before.
    pub last_slot: Slots,
    /// Whether a run that gets there counts as finished, since its protocol never ends.
    pub finishes_at_the_last_slot: bool,
}

/// The coloring that a reduction starts from.
pub enum InputColors {
    None,
    Given(Vec<Color>),
    /// Each node in turn draws from this many colors, less those of its earlier neighbors.
    Random(u32),
}

/// Why a run has no exact solution here. Each completes "there is no exact method for".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unsolvable {
    #[error("more than {} nodes", Topology::MAX_NODES)]
    TooManyNodes,
    #[error("so many properties and links to keep track of")]
    TooMuchHistory,
    #[error("Nakagami fading, since only Rayleigh fading has a closed form")]
    Nakagami,
    #[error("fading with β below 1, where one listener's receptions depend on each other")]
    FadingWithLowBeta,
    #[error("carrier sense or RSSI under fading, which depend on the same fades as the receptions")]
    FadingWithPowers,
    #[error("a protocol that breaks the node contract, as `check` shows")]
    BrokenContract,
}

impl RunModel<'_> {
    /// Whether the verdict needs to know which links have delivered.
    pub(super) fn is_broadcast(&self) -> bool {
        self.protocol.promise().goal == Goal::Broadcast
    }

    /// The checker's tables of node states and of symmetries, for this network.
    pub(super) fn space(&self, uses_symmetry: bool) -> Result<Space, Unsolvable> {
        let topology = Topology::from_network(self.network);
        let topology = topology.map_err(|_: TopologyError| Unsolvable::TooManyNodes)?;
        let mut assumptions = Assumptions::new(Channel::Sinr);
        assumptions.p1 = self.p1;
        assumptions.p2 = self.p2;
        assumptions.k = self.k;
        let mut reductions = Reductions::all_if(uses_symmetry);
        // The wake-up times and the links that have delivered do not move with the nodes.
        let wake_together = self.wake_slots.windows(2).all(|pair| pair[0] == pair[1]);
        reductions.nodes &= wake_together && !self.is_broadcast();
        let model = ErasedModel::new(self.protocol.clone(), topology, assumptions);
        Ok(model.space(reductions, self.properties))
    }
}

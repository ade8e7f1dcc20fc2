//! What a run is given, besides its network and its protocol.

use std::any::TypeId;

use sinrcolor_properties::{NodeState, Property, Rules};
use sinrcolor_protocol::{Color, NodeId, NodeInputs, Promise, Protocol, Slots, Start};
use sinrcolor_radio::{Clock, Fault};

use super::station::CopyState;
use crate::VectorPath;

/// The settings of one run. Start from [`Setup::new`] and set what differs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setup {
    /// Fixes every random choice of the nodes. The radio has a seed of its own. 1 unless set.
    pub seed: u64,
    /// Aligned unless set.
    pub clock: Clock,
    /// The chance of sending the slow stream in a slot. Beside a fast one, at most 1 - `p2`.
    /// Where nodes have probabilities of their own, a typical one here makes the run faster.
    pub p1: f64,
    /// The chance of sending the fast stream in a slot.
    pub p2: f64,
    /// The slot in which each node wakes. With `None` all wake in slot 0, even if the deployment
    /// has times of its own.
    pub wake_slots: Option<Vec<Slots>>,
    /// Which nodes crash, and when. With `None` no node does, whatever the deployment says.
    pub faults: Option<Vec<Option<Fault>>>,
    /// Each node's color in the coloring that a reduction starts from.
    pub input_colors: Option<Vec<Color>>,
    /// Each node's inputs, for a protocol that reads any.
    pub inputs: Option<Vec<NodeInputs>>,
    /// The bound of `active-bound`. The paper's 90 unless set.
    pub k: u32,
    /// The properties to watch. None unless set.
    pub properties: Vec<Property>,
    /// The most threads to use, or 0 for one to each core. 1 unless set. Only large networks on
    /// aligned clocks use more than one. It never changes a result.
    pub threads: usize,
    /// The fastest that the processor has, unless set. It never changes a result.
    pub vector_path: VectorPath,
}

/// Why a run cannot start.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum SetupError {
    #[error("{name} is a probability and must be from 0 to 1, not {value}")]
    BadProbability { name: &'static str, value: f64 },
    #[error("there are {values} {what} for {nodes} nodes")]
    LengthMismatch {
        what: &'static str,
        values: usize,
        nodes: usize,
    },
    #[error("a node wakes in slot {0}, past the last slot of any run, {last}", last = Setup::LAST_SLOT)]
    WakesTooLate(Slots),
    #[error("node {0} must crash before it reboots, and both by slot 2^62")]
    BadFault(NodeId),
    #[error("this processor cannot run the {0} path")]
    NoSuchPath(VectorPath),
    #[error(
        "{0} reads the nodes' own states: start the run with `with_node_states`, on its protocol"
    )]
    NodeStatesMissing(Property),
}

impl Setup {
    /// No run goes past this slot, 2^62.
    pub const LAST_SLOT: Slots = 1 << 62;

    /// A run with these sending probabilities.
    pub fn new(p1: f64, p2: f64) -> Self {
        Self {
            seed: 1,
            clock: Clock::Aligned,
            p1,
            p2,
            wake_slots: None,
            faults: None,
            input_colors: None,
            inputs: None,
            k: Rules::PAPER_K,
            properties: Vec::new(),
            threads: 1,
            vector_path: VectorPath::detect(),
        }
    }

    pub(super) fn validate(&self, nodes: usize) -> Result<(), SetupError> {
        for (name, value) in [("p1", self.p1), ("p2", self.p2)] {
            if !(0.0..=1.0).contains(&value) {
                return Err(SetupError::BadProbability { name, value });
            }
        }
        if let Some(colors) = &self.input_colors {
            check_length("input colors", colors.len(), nodes)?;
        }
        if let Some(inputs) = &self.inputs {
            check_length("inputs", inputs.len(), nodes)?;
        }
        if let Some(slots) = &self.wake_slots {
            check_length("wake-up times", slots.len(), nodes)?;
            slots.iter().copied().try_for_each(check_wake_slot)?;
        }
        if let Some(faults) = &self.faults {
            check_length("faults", faults.len(), nodes)?;
        }
        let is_bad = |&(_, fault): &(NodeId, Fault)| {
            !fault.is_in_order() || fault.reboot.unwrap_or(fault.crash) > Self::LAST_SLOT
        };
        if let Some((node, _)) = self.each_fault().find(is_bad) {
            return Err(SetupError::BadFault(node));
        }
        Ok(())
    }

    pub(super) fn rules(&self, promise: Promise) -> Rules {
        let mut rules = Rules::new(promise);
        rules.k = self.k;
        rules.p1 = self.p1;
        rules.p2 = self.p2;
        rules
    }

    pub(super) fn start(&self, id: NodeId) -> Start {
        let mut start = Start::new(id);
        start.input_color = self.input_colors.as_ref().map(|all| all[id.index()]);
        (self.inputs.as_ref()).map_or(start, |all| start.with_inputs(all[id.index()]))
    }

    #[doc(hidden)]
    pub fn wake_slot(&self, id: NodeId) -> Slots {
        self.wake_slots
            .as_ref()
            .map_or(0, |slots| slots[id.index()])
    }

    /// With the reboot no earlier than the node was to wake anyway.
    pub(super) fn fault(&self, id: NodeId) -> Option<Fault> {
        let fault = self.faults.as_ref()?[id.index()]?;
        let reboot = fault.reboot.map(|slot| slot.max(self.wake_slot(id)));
        Some(Fault::new(fault.crash, reboot))
    }

    /// Each node that crashes, with its fault.
    #[doc(hidden)]
    pub fn each_fault(&self) -> impl Iterator<Item = (NodeId, Fault)> {
        let faults = (0..).map(NodeId).zip(self.faults.iter().flatten());
        faults.filter_map(|(node, &fault)| Some((node, fault?)))
    }

    /// The slot in which a node wakes for the last time, unless it is down in the end.
    #[doc(hidden)]
    pub fn last_wake_slot(&self, id: NodeId) -> Option<Slots> {
        (self.fault(id)).map_or(Some(self.wake_slot(id)), |fault| fault.reboot)
    }
}

/// `given` is the type of the node states that the watch gets, if it gets any.
pub(super) fn check_node_types(
    properties: &[Property],
    given: Option<TypeId>,
) -> Result<(), SetupError> {
    let lacks = |property: &&Property| property.node_type().is_some_and(|read| Some(read) != given);
    (properties.iter().find(lacks)).map_or(Ok(()), |&property| {
        Err(SetupError::NodeStatesMissing(property))
    })
}

/// How to copy a node for `properties`, which must read no other type of node.
pub(super) fn state_copier<P: Protocol<Node: 'static>>(
    properties: &[Property],
) -> Result<CopyState<P>, SetupError> {
    check_node_types(properties, Some(TypeId::of::<P::Node>()))?;
    Ok(check_node_types(properties, None)
        .is_err()
        .then_some(NodeState::of))
}

pub(super) fn check_length(
    what: &'static str,
    values: usize,
    nodes: usize,
) -> Result<(), SetupError> {
    if values == nodes {
        Ok(())
    } else {
        Err(SetupError::LengthMismatch {
            what,
            values,
            nodes,
        })
    }
}

pub(super) fn check_wake_slot(slot: Slots) -> Result<(), SetupError> {
    if slot <= Setup::LAST_SLOT {
        Ok(())
    } else {
        Err(SetupError::WakesTooLate(slot))
    }
}

//! One run of a model, as the events that happened in it.

use sinrcolor_protocol::{NodeId, Rate, Slots, Start};

/// Everything that chance decided in one run. With the protocol and the graph, it fixes every state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// What each node is told when it wakes.
    pub starts: Vec<Start>,
    /// Each node's place in the order in which slots start: from 0, with no gap. All 0 if aligned.
    pub clock_ranks: Vec<u8>,
    /// The steps, from an instant at which all nodes sleep. See [`Run::instant`].
    pub steps: Vec<Step>,
}

/// An instant at which the nodes of one clock rank end a slot and start the next.
///
/// The events happen in the order of the fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Who sent at which rate in the slot that ends.
    pub sends: Vec<(NodeId, Rate)>,
    /// The receiver and the sender of each delivery, in order. All other copies are lost.
    pub receptions: Vec<(NodeId, NodeId)>,
    /// Who is told that the channel was busy.
    pub busy: Vec<NodeId>,
    /// Who is down from here on.
    pub crashes: Vec<NodeId>,
    /// Who wakes for the slot that starts, for the first time or after a crash.
    pub wakes: Vec<NodeId>,
    /// Who answers a pick with which index, in order.
    pub picks: Vec<(NodeId, u32)>,
    /// The pairs whose link appears or vanishes, in rising order and with the smaller node first.
    pub link_changes: Vec<(NodeId, NodeId)>,
}

/// Why a [`Run`] is not a run of a model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The model does not start that way.
    #[error("the model has no such start: {0}")]
    Start(String),
    /// The model cannot take that step.
    #[error("step {step} cannot happen: {cause}")]
    Step {
        /// Its number, from 1.
        step: usize,
        /// What is wrong with it.
        cause: String,
    },
}

impl Step {
    /// The senders that `node` hears, in order.
    pub(crate) fn heard_by(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        (self.receptions.iter()).filter_map(move |&(to, from)| (to == node).then_some(from))
    }

    /// The rate at which each of this many `nodes` has sent.
    pub(crate) fn rates(&self, nodes: usize) -> Vec<Option<Rate>> {
        let rate = |node: usize| Some(self.sends.iter().find(|send| send.0.index() == node)?.1);
        (0..nodes).map(rate).collect()
    }

    /// The indices that `node` picks, in order.
    pub(crate) fn picks_of(&self, node: NodeId) -> impl Iterator<Item = u32> {
        (self.picks.iter()).filter_map(move |&(by, index)| (by == node).then_some(index))
    }
}

impl Run {
    /// A run with no steps yet.
    pub fn new(starts: Vec<Start>, clock_ranks: Vec<u8>) -> Self {
        Self {
            starts,
            clock_ranks,
            steps: Vec::new(),
        }
    }

    /// The number of different clocks, which is the number of steps in a slot.
    pub fn clock_count(&self) -> usize {
        self.clock_ranks
            .iter()
            .max()
            .map_or(1, |&last| usize::from(last) + 1)
    }

    /// The slot that `steps[index]` starts, and the clock rank for which it starts it.
    pub fn instant(&self, index: usize) -> (Slots, u8) {
        let clocks = self.clock_count();
        ((index / clocks) as Slots, (index % clocks) as u8)
    }
}

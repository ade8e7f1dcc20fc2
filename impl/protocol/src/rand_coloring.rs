//! RandColoring, the paper's Algorithm 1: Rand4DeltaColoring, then ColorReduction.
//!
//! The nodes start together and count the same phases, so they all hand over in the same slot.

use core::fmt;

use crate::color_reduction::ReductionNode;
use crate::rand4delta::Rand4DeltaNode;
use crate::{
    ColorReduction, Message, NodeId, Promise, Protocol, Rand4Delta, Reaction, Slots, Start, Status,
    Streams, Subject, Symmetry,
};

/// RandColoring: Δ+1 colors from nothing, for nodes that start together.
#[derive(Clone, Debug)]
pub struct RandColoring {
    first: Rand4Delta,
    second: ColorReduction,
}

impl RandColoring {
    /// `phases` phases of `kappa0` slots, and then 4Δ+1 phases of `kappa2` slots.
    pub fn new(max_degree: u32, phases: u32, kappa0: Slots, kappa2: Slots) -> Self {
        let first = Rand4Delta::new(max_degree, kappa0).with_phases(phases);
        let second = ColorReduction::new(max_degree, first.promise().palette, kappa2);
        Self { first, second }
    }

    #[inline]
    fn hand_over_if_done(&self, node: &mut RandColoringNode) {
        if let Stage::First(first) = &node.0
            && let Some(color) = first.final_color()
        {
            node.0 = Stage::Second(self.second.begin(color));
        }
    }
}

/// A node of [`RandColoring`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RandColoringNode(Stage);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Stage {
    First(Rand4DeltaNode),
    Second(ReductionNode),
}

/// Calls the same method on the protocol whose stage the node is in.
macro_rules! in_stage {
    ($self:ident, $stage:expr, $method:ident($($argument:expr),*)) => {
        match $stage {
            Stage::First(node) => $self.first.$method(node $(, $argument)*),
            Stage::Second(node) => $self.second.$method(node $(, $argument)*),
        }
    };
}

impl Protocol for RandColoring {
    type Node = RandColoringNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        self.second.promise()
    }

    fn wake(&self, start: Start) -> RandColoringNode {
        RandColoringNode(Stage::First(self.first.wake(start)))
    }

    #[inline]
    fn streams(&self, node: &RandColoringNode) -> Streams<Message> {
        in_stage!(self, &node.0, streams())
    }

    #[inline]
    fn deadline(&self, node: &RandColoringNode) -> Option<Slots> {
        in_stage!(self, &node.0, deadline())
    }

    #[inline]
    fn advance(&self, node: &mut RandColoringNode, slots: Slots) {
        in_stage!(self, &mut node.0, advance(slots));
        self.hand_over_if_done(node);
    }

    #[inline]
    fn receive(&self, node: &mut RandColoringNode, from: NodeId, message: &Message) -> Reaction {
        in_stage!(self, &mut node.0, receive(from, message))
    }

    #[inline]
    fn pending_pick(&self, node: &RandColoringNode) -> Option<u32> {
        in_stage!(self, &node.0, pending_pick())
    }

    fn pick(&self, node: &mut RandColoringNode, index: u32) {
        in_stage!(self, &mut node.0, pick(index));
        self.hand_over_if_done(node);
    }

    #[inline]
    fn status(&self, node: &RandColoringNode) -> Status {
        match &node.0 {
            Stage::First(node) => {
                let status = self.first.status(node);
                Status {
                    color: None,
                    input_color: status.color,
                    ..status
                }
            }
            Stage::Second(node) => self.second.status(node),
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    /// Its nodes hold no ids. Its first colors decide the order of the second stage.
    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }

    fn describe(&self, node: &RandColoringNode, out: &mut dyn fmt::Write) -> fmt::Result {
        in_stage!(self, &node.0, describe(out))
    }
}

//! TDMA: a frame has a slot for each id, and a node sends for certain in its own.
//!
//! It shows a protocol that only a channel with collisions can judge. With `--shared`, nodes 1 and 2
//! get the same slot, which is the mistake that a schedule must not make.

use std::collections::BTreeSet;
use std::fmt;

use sinrcolor::properties::{Condition, Graph, NodeView, Property};
use sinrcolor::protocol::{
    Goal, NodeId, Promise, Protocol, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor::sim::algorithms::{Arguments, Definition, Kind, Length, Parameter, PlanError};

const SHARED: Parameter = Parameter::new("shared", Kind::Switch, "Nodes 1 and 2 share a slot");

// It takes no sending probability, so a node sends whenever it offers a message.
pub static TDMA: Definition<Tdma> = Definition::new(
    "tdma",
    "Each node sends in a slot of its own, and is heard within one frame",
    |run| {
        let tdma = Tdma::new(run.network().graph(), run.arguments())?;
        let frame = tdma.frame;
        Ok((tdma, Length::Exactly(frame)))
    },
    |model| Tdma::new(model.graph(), model.arguments()),
)
.parameters(&[SHARED])
.properties(&[IN_ONE_FRAME, ALL_HEARD])
.checked(&[IN_ONE_FRAME, ALL_HEARD])
.common_start();

const IN_ONE_FRAME: Property = Property::invariant(
    "in-one-frame",
    "a frame has passed, and a node has not heard its neighbor",
    &Condition::Link(|node: NodeView<Node>, neighbor| {
        !node.state.has_had_a_frame || node.state.heard.contains(&neighbor.id)
    }),
);

const ALL_HEARD: Property = Property::goal(
    "all-heard",
    "a node never hears one of its neighbors",
    &Condition::Link(|node: NodeView<Node>, neighbor| node.state.heard.contains(&neighbor.id)),
);

pub struct Tdma {
    frame: Slots,
    is_shared: bool,
}

impl Tdma {
    fn new(graph: &Graph, arguments: &mut Arguments) -> Result<Self, PlanError> {
        Ok(Self {
            frame: graph.node_count() as Slots,
            is_shared: arguments.get(&SHARED)?,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    own_slot: Slots,
    /// The slot of the frame that it is in.
    slot: Slots,
    has_had_a_frame: bool,
    heard: BTreeSet<NodeId>,
}

impl Protocol for Tdma {
    type Node = Node;
    type Message = &'static str;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            own_slot: match start.id {
                NodeId(2) if self.is_shared => 1,
                NodeId(id) => id.into(),
            },
            slot: 0,
            has_had_a_frame: false,
            heard: BTreeSet::new(),
        }
    }

    fn streams(&self, node: &Node) -> Streams<&'static str> {
        Streams {
            slow: (node.slot == node.own_slot).then_some("its reading"),
            fast: None,
        }
    }

    fn receive(&self, node: &mut Node, from: NodeId, _: &&'static str) -> Reaction {
        node.heard.insert(from);
        Reaction::Quiet
    }

    fn deadline(&self, _node: &Node) -> Option<Slots> {
        Some(1)
    }

    fn advance(&self, node: &mut Node, _slots: Slots) {
        node.slot = (node.slot + 1) % self.frame;
        node.has_had_a_frame |= node.slot == 0;
    }

    fn status(&self, _node: &Node) -> Status {
        Status::default()
    }

    fn describe(&self, node: &Node, out: &mut dyn fmt::Write) -> fmt::Result {
        let ids = Vec::from_iter(node.heard.iter().map(NodeId::to_string));
        write!(out, "has heard [{}]", ids.join(", "))
    }
}

#[test]
fn it_keeps_the_contract() {
    let tdma = Tdma {
        frame: 3,
        is_shared: true,
    };
    sinrcolor::properties::check_contract(&tdma).unwrap();
}

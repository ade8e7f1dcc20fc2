//! Flooding: the first node has a message, and each node that has heard it keeps sending it.
//!
//! It shows a goal that is no coloring, and a property that reads the nodes' own state.

use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::{
    Color, Goal, NodeId, Promise, Protocol, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor::sim::algorithms::parameters::{BUDGET, KAPPA1, P1};
use sinrcolor::sim::algorithms::{Definition, Length};

pub static FLOOD: Definition<Flood> = Definition::new(
    "flood",
    "The first node's message reaches every node",
    |run| {
        // The nodes never stop, so the run does: after the time for one more hop than is needed.
        let hops = Slots::from(crate::depth(run.network().graph())) + 1;
        let enough = hops.saturating_mul(run.slots_to_deliver()?);
        let budget = run.arguments().get_or(&BUDGET, enough)?;
        Ok((Flood, Length::Exactly(budget)))
    },
    |_model| Ok(Flood),
)
.parameters(&[P1, KAPPA1, BUDGET])
.properties(&[INFORMED]);

const INFORMED: Property = Property::goal(
    "informed",
    "a node does not get the message",
    &Condition::Node(|node: NodeView<Node>| node.state.hops.is_some()),
);

pub struct Flood;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    /// The hops that the message took to get here.
    hops: Option<u32>,
}

impl Protocol for Flood {
    type Node = Node;
    type Message = u32;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            hops: (start.id == NodeId(0)).then_some(0),
        }
    }

    fn streams(&self, node: &Node) -> Streams<u32> {
        Streams {
            slow: node.hops,
            fast: None,
        }
    }

    fn receive(&self, node: &mut Node, _from: NodeId, &hops: &u32) -> Reaction {
        let is_new = node.hops.is_none();
        node.hops.get_or_insert(hops + 1);
        Reaction::changed_if(is_new)
    }

    fn deadline(&self, _node: &Node) -> Option<Slots> {
        None
    }

    fn advance(&self, _node: &mut Node, _slots: Slots) {}

    fn status(&self, node: &Node) -> Status {
        // With a custom goal a color is only a label, which reports draw.
        let mut status = Status::default();
        status.color = node.hops.map(Color);
        status
    }
}

#[test]
fn it_keeps_the_contract() {
    sinrcolor::properties::check_contract(&Flood).unwrap();
}

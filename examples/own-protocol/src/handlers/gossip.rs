//! Gossip: every node has a rumor, and keeps telling all the rumors that it knows.

use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::handlers::{Handlers, Node};
use sinrcolor::protocol::{Goal, NodeId, Probability, Promise};
use sinrcolor::sim::algorithms::{Definition, Metric};

use super::{LENGTH, P, chance};

pub static GOSSIP: Definition<Gossip> = Definition::new(
    "gossip",
    "Every node learns each of 64 rumors",
    |run| {
        Ok((
            Gossip {
                p: chance(run.arguments())?,
            },
            LENGTH,
        ))
    },
    |model| {
        Ok(Gossip {
            p: chance(model.arguments())?,
        })
    },
)
.parameters(&[P])
.properties(&[AGREED])
.metrics(&[Metric::new(
    "rumors",
    "Rumors known",
    |node: &Node<Gossip>| Some(node.state.count_ones().into()),
)]);

const AGREED: Property = Property::goal(
    "agreed",
    "two neighbors know different rumors",
    &Condition::Link(|a: NodeView<Node<Gossip>>, b| a.state.state == b.state.state),
);

pub struct Gossip {
    p: Probability,
}

impl Handlers for Gossip {
    /// A bit for each rumor.
    type State = u64;
    type Message = u64;

    fn wake(&self, node: &mut Node<Self>) {
        node.state = 1 << (node.id().0 % u64::BITS);
        node.repeat(node.state, self.p);
    }

    fn receive(&self, node: &mut Node<Self>, rumors: u64, _sender: NodeId) {
        node.state |= rumors;
        node.repeat(node.state, self.p);
    }

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).until_valid()
    }
}

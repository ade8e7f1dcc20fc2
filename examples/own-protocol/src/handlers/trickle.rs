//! Trickle (RFC 6206): a new version spreads fast, and nodes that agree say ever less.

use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::handlers::{Handlers, Node};
use sinrcolor::protocol::{Goal, Input, InputKind, NodeId, Promise};
use sinrcolor::sim::algorithms::parameters::K;
use sinrcolor::sim::algorithms::{Arguments, Definition, Kind, Parameter, PlanError, Value};

use super::LENGTH;

const SHORTEST: Parameter = Parameter::new(
    "shortest",
    Kind::Count,
    "The shortest interval, of at least 2 slots",
)
.or(Value::Whole(2));
const LONGEST: Parameter =
    Parameter::new("longest", Kind::Count, "The longest interval").or(Value::Whole(4));
const SOURCE: Input = Input::new("source", InputKind::Switch, 0).tried_as(&[0, 1]);

pub static TRICKLE: Definition<Trickle> = Definition::new(
    "trickle",
    "The source's version reaches every node",
    |run| Ok((Trickle::new(run.arguments())?, LENGTH)),
    |model| Trickle::new(model.arguments()),
)
.parameters(&[SHORTEST, LONGEST, K])
.inputs(&[SOURCE])
.properties(&[AGREED]);

const AGREED: Property = Property::goal(
    "agreed",
    "two neighbors have different versions",
    &Condition::Link(|a: NodeView<Node<Trickle>>, b| {
        a.state.state.version == b.state.state.version
    }),
);

pub struct Trickle {
    shortest: u32,
    longest: u32,
    /// A node that has heard its own version this often in an interval stays silent.
    k: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    version: i32,
    interval: u32,
    /// The slots from the one in which it may send to the end of the interval. 0 after that one.
    rest: u32,
    heard: u32,
}

impl Trickle {
    fn new(arguments: &mut Arguments) -> Result<Self, PlanError> {
        let shortest: u32 = arguments.get(&SHORTEST)?;
        if shortest < 2 {
            return Err(SHORTEST.refuse(shortest, "at least 2"));
        }
        Ok(Self {
            shortest,
            longest: shortest.max(arguments.get(&LONGEST)?),
            k: arguments.get_or(&K, 1)?,
        })
    }

    /// A node listens for the first half of an interval, and may send in one slot of the second.
    fn begin(node: &mut Node<Self>, interval: u32) {
        let wait = interval / 2 + node.random(interval - interval / 2);
        node.state.interval = interval;
        node.state.rest = interval - wait;
        node.state.heard = 0;
        node.set_timer(wait.into());
    }
}

impl Handlers for Trickle {
    type State = State;
    type Message = i32;

    fn wake(&self, node: &mut Node<Self>) {
        node.state.version = node.input(&SOURCE);
        Self::begin(node, self.shortest);
    }

    fn timer(&self, node: &mut Node<Self>) {
        if node.state.rest == 0 {
            return Self::begin(
                node,
                node.state.interval.saturating_mul(2).min(self.longest),
            );
        }
        if node.state.heard < self.k {
            node.send(node.state.version);
        }
        node.set_timer(node.state.rest.into());
        node.state.rest = 0;
    }

    fn receive(&self, node: &mut Node<Self>, version: i32, _sender: NodeId) {
        if version == node.state.version {
            node.state.heard = self.k.min(node.state.heard + 1);
            return;
        }
        node.state.version = node.state.version.max(version);
        if node.state.interval > self.shortest {
            Self::begin(node, self.shortest);
        }
    }

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).until_valid()
    }
}

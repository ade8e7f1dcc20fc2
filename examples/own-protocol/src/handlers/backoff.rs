//! Backoff: each node sends one beacon after a random wait, and draws that again if the channel is busy.
//!
//! It shows carrier sense, the RSSI and a lower power.

use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::handlers::{Handlers, Node};
use sinrcolor::protocol::{Color, Dbm, NodeId, RadioUse};
use sinrcolor::sim::algorithms::{Definition, Kind, Metric, Parameter, Value};

use super::LENGTH;

const WAITS: Parameter =
    Parameter::new("waits", Kind::Count, "The longest wait, in slots").or(Value::Whole(3));

pub static BACKOFF: Definition<Backoff> = Definition::new(
    "backoff",
    "Every node sends a beacon, and notes the strongest that it hears",
    |run| {
        Ok((
            Backoff {
                waits: run.arguments().get(&WAITS)?,
            },
            LENGTH,
        ))
    },
    |model| {
        Ok(Backoff {
            waits: model.arguments().get(&WAITS)?,
        })
    },
)
.parameters(&[WAITS])
.properties(&[FOUND])
.metrics(&[Metric::new(
    "strongest",
    "Strongest beacon (dBm)",
    |node: &Node<Backoff>| node.state.map(|rssi| rssi.0.into()),
)]);

const FOUND: Property = Property::goal(
    "found",
    "a node has heard no neighbor",
    &Condition::Node(|node: NodeView<Node<Backoff>>| node.state.state.is_some()),
);

pub struct Backoff {
    waits: u32,
}

impl Backoff {
    fn wait(&self, node: &mut Node<Self>) {
        let slots = 1 + node.random(self.waits);
        node.set_timer(slots.into());
    }
}

impl Handlers for Backoff {
    /// The strongest beacon so far.
    type State = Option<Dbm>;
    type Message = &'static str;

    fn wake(&self, node: &mut Node<Self>) {
        self.wait(node);
    }

    fn busy(&self, node: &mut Node<Self>) {
        if !node.finished {
            self.wait(node);
        }
    }

    fn timer(&self, node: &mut Node<Self>) {
        if node.color.is_some() {
            node.finished = true;
            return;
        }
        // One that has heard a neighbor knows that it need not shout.
        node.send_attenuated("beacon", if node.state.is_none() { 0 } else { 3 });
        node.color = Some(Color(0));
        node.set_timer(1);
    }

    fn receive(&self, node: &mut Node<Self>, _message: &'static str, _sender: NodeId) {
        node.state = node.state.max(Some(node.rssi()));
    }

    fn radio_use(&self) -> RadioUse {
        RadioUse::MESSAGES
            .and_carrier_sense()
            .and_rssi()
            .and_power_control()
    }
}

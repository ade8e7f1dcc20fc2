//! Each node finds the lowest power that keeps its neighbors. It sends beacons at full power, and
//! notes the weakest that it hears. Links are as strong in both directions, so it can send its data
//! that much lower as leaves this neighbor the power of a link at the range.
//!
//! It shows the RSSI and power control.

use std::collections::BTreeSet;
use std::fmt;

use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::{
    Dbm, Goal, NodeId, Promise, Protocol, RadioUse, Rate, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor::sim::Power;
use sinrcolor::sim::algorithms::parameters::{BUDGET, KAPPA1, P1, P2};
use sinrcolor::sim::algorithms::{
    Arguments, Definition, Kind, Length, Metric, Parameter, PlanError,
};

const LOW_BEACONS: Parameter = Parameter::new(
    "low_beacons",
    Kind::Switch,
    "Broken: lower the beacons' power too",
);

pub static LEAST_POWER: Definition<LeastPower> = Definition::new(
    "least-power",
    "Each node finds the lowest power that keeps its neighbors",
    |run| {
        // The two streams double the interference. Data must arrive after the last beacon has.
        let enough = run.slots_to_deliver()?.saturating_mul(6);
        let p1: f64 = run.arguments().get(&P1)?;
        run.arguments().get_or(&P2, p1 / 2.0)?;
        let budget = run.arguments().get_or(&BUDGET, enough)?;
        let protocol = LeastPower::new(run.network().radio().sensitivity(), run.arguments())?;
        Ok((protocol, Length::Exactly(budget)))
    },
    |model| {
        // A model without a radio is refused, whatever this gives.
        let sensitivity = model.sensitivity().unwrap_or(Power::from_dbm(0.0));
        LeastPower::new(sensitivity, model.arguments())
    },
)
.parameters(&[P1, P2, KAPPA1, BUDGET, LOW_BEACONS])
.model_parameters(&[LOW_BEACONS])
.metrics(&[Metric::new("saved_db", "dB below full power", |node| {
    node.spare.map(f64::from)
})])
.properties(&[KEPT]);

const KEPT: Property = Property::goal(
    "kept",
    "a neighbor does not get a node's data at the power that it has chosen",
    &Condition::Link(|a: NodeView<Node>, b| {
        a.state
            .spare
            .is_some_and(|db| b.state.decoded.contains(&(a.id, db)))
    }),
);

pub struct LeastPower {
    /// What a neighbor must still receive: twice the least that can be decoded.
    needed: Dbm,
    low_beacons: bool,
}

impl LeastPower {
    fn new(sensitivity: Power, arguments: &mut Arguments) -> Result<Self, PlanError> {
        let needed = Power::from_watts(2.0 * sensitivity.watts());
        Ok(Self {
            needed: Dbm(needed.dbm().round() as i16),
            low_beacons: arguments.get(&LOW_BEACONS)?,
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Node {
    /// By how many dB the weakest neighbor so far is stronger than is needed.
    spare: Option<u8>,
    /// Each neighbor with each attenuation at which it was decoded.
    decoded: BTreeSet<(NodeId, u8)>,
}

impl Protocol for LeastPower {
    type Node = Node;
    /// The attenuation that it is sent with.
    type Message = u8;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }

    fn radio_use(&self) -> RadioUse {
        RadioUse::MESSAGES.and_rssi().and_power_control()
    }

    fn wake(&self, _start: Start) -> Node {
        Node::default()
    }

    fn streams(&self, node: &Node) -> Streams<u8> {
        Streams {
            slow: Some(self.attenuation(node, Rate::Slow)),
            fast: Some(self.attenuation(node, Rate::Fast)),
        }
    }

    /// Beacons are slow, and data is fast.
    fn attenuation(&self, node: &Node, rate: Rate) -> u8 {
        let is_lowered = rate == Rate::Fast || self.low_beacons;
        node.spare.filter(|_| is_lowered).unwrap_or(0)
    }

    fn receive_with_rssi(&self, node: &mut Node, from: NodeId, &db: &u8, rssi: Dbm) -> Reaction {
        let at_full_power = rssi.0 + i16::from(db);
        let spare = (at_full_power - self.needed.0).clamp(0, u8::MAX.into()) as u8;
        let before = node.spare;
        node.spare = Some(before.map_or(spare, |least| least.min(spare)));
        node.decoded.insert((from, db));
        Reaction::changed_if(node.spare != before)
    }

    fn receive(&self, _node: &mut Node, _from: NodeId, _db: &u8) -> Reaction {
        Reaction::Quiet
    }

    fn deadline(&self, _node: &Node) -> Option<Slots> {
        None
    }

    fn advance(&self, _node: &mut Node, _slots: Slots) {}

    fn status(&self, _node: &Node) -> Status {
        Status::default()
    }

    fn describe(&self, node: &Node, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "saves {} dB", node.spare.unwrap_or(0))
    }
}

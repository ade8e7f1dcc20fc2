//! Leader election: for some rounds each node sends the lowest id that it knows. The node that
//! knows none lower than its own then leads.
//!
//! It shows an invariant over all nodes, a parameter of its own, and a message of its own.

use std::fmt;

use sinrcolor::properties::{Condition, NetworkView, NodeView, Property};
use sinrcolor::protocol::{
    Goal, NodeId, Promise, Protocol, Reaction, Role, Slots, Start, Status, Streams,
};
use sinrcolor::sim::algorithms::parameters::{KAPPA1, P1};
use sinrcolor::sim::algorithms::{Definition, Kind, Length, Parameter};

const ROUNDS: Parameter = Parameter::new(
    "rounds",
    Kind::Count,
    "The hops that the lowest id may have to travel",
);

pub static ELECTION: Definition<Election> = Definition::new(
    "election",
    "One leader for the whole network",
    |run| {
        // No two nodes are further apart than this.
        let diameter = (2 * crate::depth(run.network().graph())).max(1);
        let rounds = run.arguments().get_or(&ROUNDS, diameter)?;
        let slots = run.slots_to_deliver()?.saturating_mul(rounds.into());
        Ok((Election { slots }, Length::Exactly(slots)))
    },
    |model| {
        let nodes = model.graph().node_count() as Slots;
        let rounds = model.arguments().get_or(&ROUNDS, nodes)?;
        let slots = rounds * model.arguments().get_or(&KAPPA1, 2_u64)?;
        Ok(Election { slots })
    },
)
.parameters(&[P1, KAPPA1, ROUNDS])
.properties(&[ONE_LEADER, ELECTED])
.common_start();

const ONE_LEADER: Property = Property::invariant(
    "one-leader",
    "more than one node leads",
    &Condition::Network(|network: NetworkView| {
        let leaders = network
            .nodes()
            .filter(|node| node.status.role == Role::Leader);
        let leaders: Vec<NodeId> = leaders.map(|node| node.id).collect();
        if leaders.len() <= 1 {
            Ok(())
        } else {
            Err(leaders)
        }
    }),
);

const ELECTED: Property = Property::goal(
    "elected",
    "a node knows of no leader",
    &Condition::Node(|node: NodeView| node.status.role != Role::Competing),
);

pub struct Election {
    slots: Slots,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    id: NodeId,
    lowest: NodeId,
    slots_left: Slots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Nomination(NodeId);

impl fmt::Display for Nomination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a nomination of {}", self.0)
    }
}

impl Protocol for Election {
    type Node = Node;
    type Message = Nomination;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0)
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            id: start.id,
            lowest: start.id,
            slots_left: self.slots,
        }
    }

    fn streams(&self, node: &Node) -> Streams<Nomination> {
        Streams {
            slow: (node.slots_left > 0).then_some(Nomination(node.lowest)),
            fast: None,
        }
    }

    fn receive(&self, node: &mut Node, _from: NodeId, nomination: &Nomination) -> Reaction {
        if node.slots_left > 0 {
            node.lowest = node.lowest.min(nomination.0);
        }
        // The status shows `lowest` only once the time is up.
        Reaction::Quiet
    }

    fn deadline(&self, node: &Node) -> Option<Slots> {
        (node.slots_left > 0).then_some(node.slots_left)
    }

    fn advance(&self, node: &mut Node, slots: Slots) {
        node.slots_left = node.slots_left.saturating_sub(slots);
    }

    fn status(&self, node: &Node) -> Status {
        let mut status = Status::default();
        status.finished = node.slots_left == 0;
        (status.role, status.leader) = match (status.finished, node.lowest == node.id) {
            (false, _) => (Role::Competing, None),
            (true, true) => (Role::Leader, None),
            (true, false) => (Role::Follower, Some(node.lowest)),
        };
        status
    }

    fn describe(&self, node: &Node, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "nominates {}", node.lowest)
    }
}

#[test]
fn it_keeps_the_contract() {
    sinrcolor::properties::check_contract(&Election { slots: 40 }).unwrap();
}

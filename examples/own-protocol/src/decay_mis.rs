//! A maximal independent set. A node follows the first leader that it hears, and leads once it has
//! long heard no rival with a lower id.
//!
//! It shows a sending probability for each node: one that halves again and again, and starts over.
//! It also declares that it only compares ids by size, which lets `prove` cover all networks.

use sinrcolor::properties::Property;
use sinrcolor::protocol::{
    Goal, NodeId, Probability, Promise, Protocol, Reaction, Renaming, Role, Slots, Start, Status,
    Streams, Symmetry,
};
use sinrcolor::sim::algorithms::parameters::{KAPPA1, P1};
use sinrcolor::sim::algorithms::{Definition, Kind, Length, Parameter, Value};

const LEVELS: Parameter = Parameter::new(
    "levels",
    Kind::Count,
    "The probabilities that a node goes through, each half the last",
)
.or(Value::Whole(3));

pub static DECAY_MIS: Definition<DecayMis> = Definition::new(
    "decay-mis",
    "A maximal independent set, with sending probabilities that decay",
    |run| {
        let (level_slots, levels) = (run.slots_to_deliver()?, run.arguments().get(&LEVELS)?);
        if levels > 32 {
            return Err(LEVELS.refuse(levels, "at most 32"));
        }
        // Any whole cycle has κ1 slots at p1, and no node ever sends more often, so it delivers.
        let p1: f64 = run.arguments().get(&P1)?;
        let protocol = DecayMis::new(p1, levels, level_slots, levels * level_slots);
        let nodes = run.network().graph().node_count() as Slots;
        let longest_chain = protocol.wait.saturating_mul(nodes);
        Ok((protocol, Length::Roughly(longest_chain)))
    },
    // The bounded channel delivers within κ1 slots, whatever the probability is.
    |model| {
        Ok(DecayMis::new(
            0.5,
            2,
            1,
            model.arguments().get_or(&KAPPA1, 2)?,
        ))
    },
)
.parameters(&[P1, KAPPA1, LEVELS])
.model_parameters(&[KAPPA1])
.properties(&[Property::Independent, Property::Maximal]);

pub struct DecayMis {
    /// The numerator of the highest probability.
    highest: u32,
    level_slots: Slots,
    cycle_slots: Slots,
    wait: Slots,
}

impl DecayMis {
    /// Each link delivers once in any `window` of slots.
    fn new(highest: f64, levels: Slots, level_slots: Slots, window: Slots) -> Self {
        Self {
            highest: (highest * f64::from(Probability::DENOMINATOR)) as u32,
            level_slots,
            cycle_slots: levels * level_slots,
            // A rival can win until it hears this node, and then takes as long to be heard.
            wait: 2 * window + 1,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Follower,
    /// It leads once `wins_in` is 0.
    Sending {
        id: NodeId,
        wins_in: Slots,
        cycle_slot: Slots,
    },
}

impl Protocol for DecayMis {
    type Node = Node;
    type Message = &'static str;

    fn promise(&self) -> Promise {
        Promise::new(Goal::IndependentSet, 0)
    }

    fn wake(&self, start: Start) -> Node {
        Node::Sending {
            id: start.id,
            wins_in: self.wait,
            cycle_slot: 0,
        }
    }

    fn streams(&self, node: &Node) -> Streams<&'static str> {
        let slow = match node {
            Node::Follower => None,
            Node::Sending { wins_in: 0, .. } => Some("leader"),
            Node::Sending { .. } => Some("rival"),
        };
        Streams { slow, fast: None }
    }

    fn probability(&self, node: &Node) -> Option<Probability> {
        let Node::Sending { cycle_slot, .. } = node else {
            return None;
        };
        let halved = self.highest >> (cycle_slot / self.level_slots);
        Some(Probability::ratio(halved, Probability::DENOMINATOR))
    }

    fn receive(&self, node: &mut Node, from: NodeId, &message: &&'static str) -> Reaction {
        match node {
            Node::Sending { wins_in: 1.., .. } if message == "leader" => *node = Node::Follower,
            Node::Sending {
                id,
                wins_in: wins_in @ 1..,
                ..
            } if from < *id => *wins_in = self.wait,
            _ => return Reaction::Quiet,
        }
        Reaction::Changed
    }

    fn deadline(&self, node: &Node) -> Option<Slots> {
        let &Node::Sending {
            wins_in,
            cycle_slot,
            ..
        } = node
        else {
            return None;
        };
        let next_level = self.level_slots - cycle_slot % self.level_slots;
        Some(if wins_in == 0 {
            next_level
        } else {
            next_level.min(wins_in)
        })
    }

    fn advance(&self, node: &mut Node, slots: Slots) {
        if let Node::Sending {
            wins_in,
            cycle_slot,
            ..
        } = node
        {
            *wins_in = wins_in.saturating_sub(slots);
            *cycle_slot = (*cycle_slot + slots) % self.cycle_slots;
        }
    }

    fn status(&self, node: &Node) -> Status {
        let mut status = Status::default();
        status.role = match node {
            Node::Follower => Role::Follower,
            Node::Sending { wins_in: 0, .. } => Role::Leader,
            Node::Sending { .. } => Role::Competing,
        };
        status.finished = status.role != Role::Competing;
        status
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_id_order()
    }

    fn rename(&self, node: &mut Node, renaming: &mut dyn Renaming) {
        if let Node::Sending { id, .. } = node {
            *id = renaming.node(*id);
        }
    }
}

#[test]
fn it_keeps_the_contract() {
    sinrcolor::properties::check_contract(&DecayMis::new(0.5, 3, 4, 12)).unwrap();
}

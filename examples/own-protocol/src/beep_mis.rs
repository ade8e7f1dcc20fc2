//! A maximal independent set by carrier sense. It shows `busy`.
//!
//! A round has two parts. In the first, each leader beeps in one slot of its choice. In the second,
//! the others spell their ids: they beep for a 1, and listen for a 0. A node that hears or senses
//! anything is out for the round, and one that lasts to its end leads. So no two neighbors lead.
//!
//! Far senders can add up to a busy channel, so a node retires only when it decodes a leader.

use sinrcolor::properties::Property;
use sinrcolor::protocol::{
    Goal, NodeId, Promise, Protocol, RadioUse, Reaction, Role, Slots, Start, Status, Streams,
};
use sinrcolor::sim::algorithms::{Arguments, Definition, Kind, Length, Parameter, PlanError};

const CHOICES: Parameter = Parameter::new("choices", Kind::Count, "A leader's slots to beep in");
const HASTY: Parameter = Parameter::new("hasty", Kind::Switch, "Broken: energy alone is a leader");

pub static BEEP_MIS: Definition<BeepMis> = Definition::new(
    "beep-mis",
    "A maximal independent set, by carrier sense",
    |run| {
        let nodes = run.network().graph().node_count();
        let protocol = BeepMis::new(nodes, 32, run.arguments())?;
        let length = Length::Roughly(protocol.round * (20 + nodes.isqrt() as Slots));
        Ok((protocol, length))
    },
    |model| BeepMis::new(model.graph().node_count(), 2, model.arguments()),
)
.parameters(&[CHOICES, HASTY])
.common_start()
.properties(&[Property::Independent, Property::Maximal]);

pub struct BeepMis {
    choices: u32,
    /// Those slots, and one for each bit of an id.
    round: Slots,
    hasty: bool,
}

impl BeepMis {
    fn new(nodes: usize, choices: u32, arguments: &mut Arguments) -> Result<Self, PlanError> {
        let choices = arguments.get_or(&CHOICES, choices)?;
        Ok(Self {
            choices,
            round: Slots::from(choices) + Slots::from(nodes.next_power_of_two().ilog2()),
            hasty: arguments.get(&HASTY)?,
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Node {
    id: NodeId,
    role: Role,
    /// In the round.
    slot: Slots,
    is_out: bool,
    /// A leader's choice for this round.
    beeps_in: Option<Slots>,
}

impl Node {
    /// Someone else has sent.
    fn notice(&mut self, is_a_leader: bool) -> Reaction {
        match self.role {
            Role::Competing if is_a_leader => self.role = Role::Follower,
            Role::Competing => self.is_out = true,
            _ => return Reaction::Quiet,
        }
        Reaction::Changed
    }
}

impl Protocol for BeepMis {
    type Node = Node;
    type Message = &'static str;

    fn promise(&self) -> Promise {
        Promise::new(Goal::IndependentSet, 0)
    }

    fn radio_use(&self) -> RadioUse {
        RadioUse::MESSAGES.and_carrier_sense()
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            id: start.id,
            role: Role::Competing,
            ..Node::default()
        }
    }

    fn streams(&self, node: &Node) -> Streams<&'static str> {
        let bit = node.id.0.unbounded_shr((self.round - 1 - node.slot) as u32) & 1;
        let slow = match node.role {
            Role::Competing if bit == 1 && !node.is_out => Some("beep"),
            Role::Leader if node.beeps_in == Some(node.slot) => Some("leader"),
            _ => None,
        };
        Streams { slow, fast: None }
    }

    fn receive(&self, node: &mut Node, _from: NodeId, &message: &&'static str) -> Reaction {
        node.notice(message == "leader")
    }

    fn busy(&self, node: &mut Node) -> Reaction {
        node.notice(self.hasty && node.slot < self.choices.into())
    }

    fn deadline(&self, node: &Node) -> Option<Slots> {
        (node.role != Role::Follower).then_some(1)
    }

    fn advance(&self, node: &mut Node, _slots: Slots) {
        if node.role == Role::Follower {
            return;
        }
        node.slot = (node.slot + 1) % self.round;
        if node.slot == 0 {
            if !node.is_out {
                node.role = Role::Leader;
            }
            node.is_out = false;
            node.beeps_in = None;
        }
    }

    fn pending_pick(&self, node: &Node) -> Option<u32> {
        (node.role == Role::Leader && node.beeps_in.is_none()).then_some(self.choices)
    }

    fn pick(&self, node: &mut Node, index: u32) {
        node.beeps_in = Some(index.into());
    }

    fn status(&self, node: &Node) -> Status {
        let mut status = Status::default();
        status.role = node.role;
        status.finished = node.role != Role::Competing;
        status
    }
}

//! MIS(1), the election of leaders: the paper's Algorithm 3 at the first level.
//!
//! Nodes wake at any time and [compete](crate::competition) with p1 and κ1. A winner takes color 0
//! and says so with p2 for κ2 slots, and from then on with p1, for neighbors that wake later. A
//! node that hears a leader gives up and follows it.

use core::fmt;

use crate::competition::{Competition, Kappa};
use crate::{
    Color, Contest, Goal, Message, NodeId, Promise, Protocol, Rate, Reaction, Renaming, Role,
    Slots, Start, Status, Streams, Subject, Symmetry,
};

/// MIS(1): a maximal independent set of leaders, for nodes that wake at any time.
#[derive(Clone, Debug)]
pub struct Mis {
    kappa1: Kappa,
    kappa2: Slots,
}

impl Mis {
    /// A slow message gets through in `kappa1` slots and a fast one in `kappa2`, both at least 1.
    pub fn new(kappa1: Slots, kappa2: Slots) -> Self {
        Self {
            kappa1: Kappa::new(kappa1),
            kappa2: kappa2.max(1),
        }
    }

    /// The slots until the node has been awake for κ1, the length of its listen phase.
    pub(crate) fn listening_left(&self, node: &MisNode) -> Slots {
        match &node.0 {
            Step::Competing(competition) if competition.is_listening() => {
                competition.deadline(self.kappa1)
            }
            _ => 0,
        }
    }
}

/// A node of [`Mis`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MisNode(Step);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Step {
    Competing(Competition),
    Announcing { slots_left: Slots },
    Leading,
    Following,
}

impl MisNode {
    #[inline]
    pub(crate) fn is_competing(&self) -> bool {
        matches!(self.0, Step::Competing(_))
    }

    #[inline]
    pub(crate) fn has_announced(&self) -> bool {
        matches!(self.0, Step::Leading)
    }

    #[inline]
    pub(crate) fn is_following(&self) -> bool {
        matches!(self.0, Step::Following)
    }
}

impl Protocol for Mis {
    type Node = MisNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::IndependentSet, 1)
    }

    fn wake(&self, start: Start) -> MisNode {
        MisNode(if start.elected {
            Step::Announcing {
                slots_left: self.kappa2,
            }
        } else {
            Step::Competing(Competition::begin())
        })
    }

    #[inline]
    fn streams(&self, node: &MisNode) -> Streams<Message> {
        match &node.0 {
            Step::Competing(competition) => competition.streams(Rate::Slow, Contest::Level1),
            Step::Announcing { .. } => Streams::at(Rate::Fast, Message::Leader),
            Step::Leading => Streams::at(Rate::Slow, Message::Leader),
            Step::Following => Streams::silent(),
        }
    }

    #[inline]
    fn deadline(&self, node: &MisNode) -> Option<Slots> {
        match &node.0 {
            Step::Competing(competition) => Some(competition.deadline(self.kappa1)),
            Step::Announcing { slots_left } => Some(*slots_left),
            Step::Leading | Step::Following => None,
        }
    }

    #[inline]
    fn advance(&self, node: &mut MisNode, slots: Slots) {
        match &mut node.0 {
            Step::Competing(competition) => {
                competition.advance(slots, self.kappa1);
                if competition.has_won(self.kappa1) {
                    node.0 = Step::Announcing {
                        slots_left: self.kappa2,
                    };
                }
            }
            Step::Announcing { slots_left } if *slots_left > slots => *slots_left -= slots,
            Step::Announcing { .. } => node.0 = Step::Leading,
            Step::Leading | Step::Following => {}
        }
    }

    #[inline]
    fn receive(&self, node: &mut MisNode, from: NodeId, message: &Message) -> Reaction {
        let Step::Competing(competition) = &mut node.0 else {
            return Reaction::Quiet;
        };
        match *message {
            Message::Counter {
                contest: Contest::Level1,
                value,
            } => competition.hear_counter(from, value, self.kappa1),
            _ if message.shows_leader() => {
                node.0 = Step::Following;
                Reaction::Changed
            }
            _ => Reaction::Quiet,
        }
    }

    #[inline]
    fn status(&self, node: &MisNode) -> Status {
        match &node.0 {
            Step::Competing(competition) => electing(competition),
            Step::Announcing { .. } | Step::Leading => colored(Role::Leader, Color(0)),
            Step::Following => Status {
                finished: true,
                ..following()
            },
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }

    fn rename(&self, node: &mut MisNode, renaming: &mut dyn Renaming) {
        if let Step::Competing(competition) = &mut node.0 {
            competition.rename(renaming);
        }
    }

    fn describe(&self, node: &MisNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match &node.0 {
            Step::Competing(competition) => competition.describe(self.kappa1, out),
            Step::Announcing { slots_left } => write!(out, "announces for {slots_left}"),
            Step::Leading | Step::Following => Ok(()),
        }
    }
}

/// The status of a node that competes to be a leader.
#[inline]
pub(crate) fn electing(competition: &Competition) -> Status {
    Status {
        role: if competition.is_listening() {
            Role::Listening
        } else {
            Role::Competing
        },
        ..Status::default()
    }
}

/// The status of a node that has heard a leader.
#[inline]
pub(crate) fn following() -> Status {
    Status {
        role: Role::Follower,
        ..Status::default()
    }
}

/// The status of a leader or a follower that has its final color.
#[inline]
pub(crate) fn colored(role: Role, color: Color) -> Status {
    Status {
        color: Some(color),
        color_is_final: true,
        role,
        finished: true,
        ..Status::default()
    }
}

//! MW-coloring (Moscibroda and Wattenhofer; Derbel and Talbi), reconstructed from its outline.
//!
//! Compete(i) is the paper's [competition](crate::competition) for the color i, with p1 and κ1. Its
//! winner keeps i and announces it for ever.
//!
//! 1. A node wakes into Compete(0). A winner of color 0 is a leader, and answers each neighbor
//!    that asks with the next number t = 1, 2, …, or with the same one if asked again.
//! 2. A node that hears a leader asks it for a number, and enters Compete(t·(K+1)).
//! 3. A node in Compete(i) that hears a neighbor hold i moves on to Compete(i+1).
//!
//! K bounds the independent nodes within two hops, and so the neighbors that can share a number.
//! No node moves on more than K times, and (Δ+1)(K+1) colors are enough.

use alloc::vec::Vec;
use core::fmt;

use crate::competition::{Competition, Kappa};
use crate::mis;
use crate::requests::Requests;
use crate::{
    Color, Contest, Goal, Message, NodeId, Promise, Protocol, Rate, Reaction, Renaming, Role,
    Slots, Start, Status, Streams, Subject, Symmetry,
};

/// MW-coloring: (Δ+1)(K+1) colors from nothing, for nodes that wake at any time.
#[derive(Clone, Debug)]
pub struct Mw {
    palette: u32,
    /// K + 1: the colors set aside for each number.
    block: u32,
    kappa1: Kappa,
    kappa2: Slots,
}

impl Mw {
    /// K in the plane: 19 independent nodes fit within two ranges of a point.
    pub const PLANAR_TWO_HOP_BOUND: u32 = 19;

    /// For degrees up to `max_degree`, and at most `two_hop_bound` independent nodes within two
    /// hops of any node.
    pub fn new(max_degree: u32, two_hop_bound: u32, kappa1: Slots, kappa2: Slots) -> Self {
        let block = two_hop_bound.saturating_add(1);
        Self {
            palette: max_degree.saturating_add(1).saturating_mul(block),
            block,
            kappa1: Kappa::new(kappa1),
            kappa2: Kappa::new(kappa2).slots(),
        }
    }
}

/// A node of [`Mw`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MwNode {
    id: NodeId,
    step: Step,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Step {
    Competing(Color, Competition),
    /// The follower in place i has the number i + 1.
    Leading {
        followers: Vec<NodeId>,
        requests: Requests<u32>,
    },
    Asking(NodeId),
    Colored(Color),
}

const LEADERS_COLOR: Color = Color(0);

impl MwNode {
    pub(crate) fn id(&self) -> NodeId {
        self.id
    }

    #[inline]
    pub(crate) fn color(&self) -> Option<Color> {
        match self.step {
            Step::Leading { .. } => Some(LEADERS_COLOR),
            Step::Colored(color) => Some(color),
            Step::Competing(..) | Step::Asking(_) => None,
        }
    }
}

impl Protocol for Mw {
    type Node = MwNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, self.palette)
    }

    fn wake(&self, start: Start) -> MwNode {
        MwNode {
            id: start.id,
            step: Step::Competing(LEADERS_COLOR, Competition::begin()),
        }
    }

    #[inline]
    fn streams(&self, node: &MwNode) -> Streams<Message> {
        match &node.step {
            Step::Competing(color, competition) => {
                competition.streams(Rate::Slow, Contest::Color(*color))
            }
            Step::Leading { requests, .. } => Streams {
                slow: Some(Message::Leader),
                fast: requests
                    .answering(self.kappa2)
                    .map(|answer| Message::Number {
                        follower: answer.follower,
                        number: answer.detail,
                    }),
            },
            &Step::Asking(leader) => Streams::at(Rate::Slow, Message::AskNumber { leader }),
            &Step::Colored(color) => Streams::at(Rate::Slow, Message::Final(color)),
        }
    }

    #[inline]
    fn deadline(&self, node: &MwNode) -> Option<Slots> {
        match &node.step {
            Step::Competing(_, competition) => Some(competition.deadline(self.kappa1)),
            Step::Leading { requests, .. } => requests.deadline(self.kappa2),
            Step::Asking(_) | Step::Colored(_) => None,
        }
    }

    #[inline]
    fn advance(&self, node: &mut MwNode, slots: Slots) {
        match &mut node.step {
            Step::Competing(color, competition) => {
                competition.advance(slots, self.kappa1);
                if competition.has_won(self.kappa1) {
                    node.step = match *color {
                        LEADERS_COLOR => Step::Leading {
                            followers: Vec::new(),
                            requests: Requests::new(),
                        },
                        color => Step::Colored(color),
                    };
                }
            }
            Step::Leading { requests, .. } => requests.advance(slots, self.kappa2),
            Step::Asking(_) | Step::Colored(_) => {}
        }
    }

    #[inline]
    fn receive(&self, node: &mut MwNode, from: NodeId, message: &Message) -> Reaction {
        let compete_for =
            |color| Step::Competing(Color(color), Competition::begin_after_this_slot());
        node.step = match (&mut node.step, *message) {
            (
                Step::Competing(own, competition),
                Message::Counter {
                    contest: Contest::Color(color),
                    value,
                },
            ) if color == *own => {
                return competition.hear_counter(from, value, self.kappa1);
            }
            (
                Step::Leading {
                    followers,
                    requests,
                },
                Message::AskNumber { leader },
            ) if leader == node.id => {
                let place = followers
                    .iter()
                    .position(|&known| known == from)
                    .unwrap_or_else(|| {
                        followers.push(from);
                        followers.len() - 1
                    });
                return requests.push(from, place as u32 + 1, self.kappa2);
            }
            (Step::Competing(LEADERS_COLOR, _), _) if message.shows_leader() => Step::Asking(from),
            (Step::Competing(own, _), Message::Final(color)) if color == *own => {
                compete_for(color.0.saturating_add(1))
            }
            (Step::Asking(leader), Message::Number { follower, number })
                if from == *leader && follower == node.id =>
            {
                compete_for(number.saturating_mul(self.block))
            }
            _ => return Reaction::Quiet,
        };
        Reaction::Changed
    }

    #[inline]
    fn status(&self, node: &MwNode) -> Status {
        match &node.step {
            Step::Competing(LEADERS_COLOR, competition) => mis::electing(competition),
            Step::Leading { .. } => mis::colored(Role::Leader, LEADERS_COLOR),
            Step::Competing(..) => mis::following(),
            &Step::Asking(leader) => Status {
                leader: Some(leader),
                ..mis::following()
            },
            &Step::Colored(color) => mis::colored(Role::Follower, color),
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }

    fn rename(&self, node: &mut MwNode, renaming: &mut dyn Renaming) {
        node.id = renaming.node(node.id);
        match &mut node.step {
            Step::Competing(_, competition) => competition.rename(renaming),
            Step::Leading {
                followers,
                requests,
            } => {
                followers
                    .iter_mut()
                    .for_each(|follower| *follower = renaming.node(*follower));
                requests.rename(renaming);
            }
            Step::Asking(leader) => *leader = renaming.node(*leader),
            Step::Colored(_) => {}
        }
    }

    fn describe(&self, node: &MwNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match &node.step {
            Step::Competing(color, competition) => {
                write!(out, "Compete({color}): ")?;
                competition.describe(self.kappa1, out)
            }
            Step::Leading { requests, .. } => requests.describe(out),
            Step::Asking(_) => write!(out, "asks for a number"),
            Step::Colored(_) => Ok(()),
        }
    }
}

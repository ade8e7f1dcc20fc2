//! The messages of the built-in protocols.

use core::fmt;

use crate::{Color, NodeId, Slots, Subject};

/// Which competition a counter belongs to. Nodes ignore the counters of other competitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Contest {
    /// MIS(1), the election of leaders.
    Level1,
    /// MIS(2), for the right to pick a final color.
    Level2,
    /// MW-coloring's Compete(i), for the color i.
    Color(Color),
}

/// A message of a built-in protocol. The sender's id travels beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Message {
    /// Local broadcast's payload.
    Hello,
    /// A color that the sender may still give up.
    Tentative(Color),
    /// A color that the sender keeps.
    Final(Color),
    /// A color of [`Direct`](crate::Direct) that the sender has held long enough to defend.
    Established(Color),
    /// M_A: the sender's counter in a competition.
    Counter {
        /// The competition.
        contest: Contest,
        /// The counter in the slot of sending.
        value: i64,
    },
    /// M_C^1: the sender is a leader, with color 0.
    Leader,
    /// M_C^2: the sender has just won MIS(2) and taken this color.
    Won(Color),
    /// M_R: asks a leader for an active interval.
    Request {
        /// The leader asked.
        leader: NodeId,
        /// The sender's input color.
        input_color: Color,
    },
    /// M_C^1 as an answer: when a follower's interval starts. It also shows a leader.
    Grant {
        /// The follower answered.
        follower: NodeId,
        /// The paper's −t: the slots from the start of the sending slot to the interval.
        wait: Slots,
    },
    /// MW-coloring: asks a leader for a number.
    AskNumber {
        /// The leader asked.
        leader: NodeId,
    },
    /// MW-coloring: a leader's answer. It also shows a leader.
    Number {
        /// The follower answered.
        follower: NodeId,
        /// Its number, from 1.
        number: u32,
    },
}

impl Message {
    pub(crate) fn subject(&self) -> Subject {
        match *self {
            Self::Hello => Subject::new("hello"),
            Self::Tentative(_) => Subject::new("tentative"),
            Self::Final(_) => Subject::new("final"),
            Self::Established(_) => Subject::new("established"),
            Self::Counter { .. } => Subject::new("counter"),
            Self::Leader => Subject::new("leader"),
            Self::Won(_) => Subject::new("won"),
            Self::Request { leader, .. } => Subject::new("request").to(leader),
            Self::Grant { follower, .. } => Subject::new("grant").to(follower),
            Self::AskNumber { leader } => Subject::new("ask-number").to(leader),
            Self::Number { follower, .. } => Subject::new("number").to(follower),
        }
    }

    #[inline]
    pub(crate) fn shows_leader(&self) -> bool {
        matches!(
            self,
            Self::Leader | Self::Grant { .. } | Self::Number { .. }
        )
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Hello => write!(f, "hello"),
            Self::Tentative(color) => write!(f, "color {color}"),
            Self::Final(color) => write!(f, "final color {color}"),
            Self::Established(color) => write!(f, "established color {color}"),
            Self::Counter { contest, value } => match contest {
                Contest::Level1 => write!(f, "M_A^1(counter {value})"),
                Contest::Level2 => write!(f, "M_A^2(counter {value})"),
                Contest::Color(color) => write!(f, "M_A(for color {color}, counter {value})"),
            },
            Self::Leader => write!(f, "M_C^1(leader)"),
            Self::Won(color) => write!(f, "M_C^2(color {color})"),
            Self::Request {
                leader,
                input_color,
            } => {
                write!(f, "M_R(to {leader}, input color {input_color})")
            }
            Self::Grant { follower, wait } => write!(f, "M_C^1(to {follower}, t = -{wait})"),
            Self::AskNumber { leader } => write!(f, "request for a number (to {leader})"),
            Self::Number { follower, number } => write!(f, "number {number} (to {follower})"),
        }
    }
}

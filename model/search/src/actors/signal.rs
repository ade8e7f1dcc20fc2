//! The actors' messages, and their random choices.

use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;
use sinrcolor_protocol::{Dbm, NodeId, Protocol, Rate, Start, Status};
use stateright::actor::Actor;

use crate::Offer;

/// An actor that sends the [`Signal`]s of the protocol `P`, and makes [`Choice`]s.
pub(super) trait Signaling<P: Protocol>:
    Actor<Msg = Signal<P::Message>, Random = Choice>
{
}

impl<P: Protocol, A: Actor<Msg = Signal<P::Message>, Random = Choice>> Signaling<P> for A {}

/// What passes between the medium and a node.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Signal<M> {
    /// To a node: its first slot starts.
    Wake(Start),
    /// To a node: a neighbor's message gets through, with its RSSI if the node reads that.
    Heard(NodeId, M, Option<Dbm>),
    /// To a node: it has sensed energy and decoded nothing.
    Busy,
    /// To a node: its slot ends, and the next starts.
    EndSlot,
    /// To a node in the middle of its slot: there is no more to hear for now.
    Poll,
    /// To a node: it is down, and forgets all.
    Crash,
    /// To the medium, in answer to `Crash`: what the node was told when it woke.
    Crashed(Start),
    /// To the medium, in answer to `Wake`, `EndSlot` and `Poll`.
    Report(Status, Offer<M>),
}

/// What chance decides. The first option of a choice loses the fewest messages.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Choice {
    /// The next number that fixes the start of a run: the leaders, an input, an input color or a clock rank.
    Start(u32),
    /// The rate at which each node has sent.
    Sends(Vec<Option<Rate>>),
    /// The first node hears the second next.
    Hears(NodeId, NodeId),
    /// The node misses all that it has not heard yet.
    HearsNoMore(NodeId),
    /// The node wakes.
    Wakes(NodeId),
    /// The node crashes.
    Crashes(NodeId),
    /// A node's own random pick.
    Pick(u32),
    /// The node senses energy, and hears no one.
    Senses(NodeId),
    /// At the end of a step, the link between these two appears or vanishes.
    LinkChanges(NodeId, NodeId),
    /// No further link does in this step.
    LinksStay,
}

// `ActorModel` asks for an order of messages, but on an ordered network it never compares two.
impl<M: Eq + Hash> Ord for Signal<M> {
    fn cmp(&self, other: &Self) -> Ordering {
        (FxBuildHasher.hash_one(self)).cmp(&FxBuildHasher.hash_one(other))
    }
}

impl<M: Eq + Hash> PartialOrd for Signal<M> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Short, since it labels the arrows of the explorer's diagram.
impl<M: Debug> Debug for Signal<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wake(_) => f.write_str("Wake"),
            Self::Heard(from, message, None) => write!(f, "Heard({from}, {})", label(message)),
            Self::Heard(from, message, Some(rssi)) => {
                write!(f, "Heard({from}, {}, {rssi})", label(message))
            }
            Self::Busy => f.write_str("Busy"),
            Self::EndSlot => f.write_str("EndSlot"),
            Self::Crash => f.write_str("Crash"),
            Self::Crashed(_) => f.write_str("Crashed"),
            Self::Poll => f.write_str("Poll"),
            Self::Report(status, offer) => {
                write!(f, "Report({:?}", status.role)?;
                status
                    .color
                    .map_or(Ok(()), |color| write!(f, ", color {color}"))?;
                let mut offered = offer.streams.slow.iter().chain(&offer.streams.fast);
                offered.try_for_each(|message| write!(f, ", offers {}", label(message)))?;
                f.write_str(")")
            }
        }
    }
}

/// Stateright puts a label into SVG unescaped, and also shows it as plain text.
fn label(message: &impl Debug) -> String {
    format!("{message:?}").replace('<', "‹").replace('&', "＆")
}

//! The node contract and the coloring protocols of sinrcolor.
//!
//! Each protocol is a state machine behind the [`Protocol`] trait, with no clock, generator, float
//! or I/O in it. The simulator runs this code, the model checker explores it, and firmware can link
//! it through a [`SlotDriver`]: the crate needs `alloc` but not `std`. For a protocol of your own,
//! start with [`handlers`].
//!
//! | Protocol | From | To | Needs a common start |
//! |---|---|---|---|
//! | [`LocalBroadcast`] | | every neighbor has heard | yes |
//! | [`Rand4Delta`] | nothing | 4Δ+1 colors | yes |
//! | [`ColorReduction`] | d colors | Δ+1 colors | yes |
//! | [`RandColoring`] | nothing | Δ+1 colors | yes |
//! | [`Mis`] | nothing | leaders | no |
//! | [`AsyncReduction`] | d colors | Δ+1 colors | no |
//! | [`Mw`] | nothing | (Δ+1)(K+1) colors | no |
//! | [`MwAsync`] | nothing | Δ+1 colors | no |
//! | [`Direct`] | nothing | Δ+1 colors | no |
//! | [`Adaptive`] | nothing, not even Δ | no color above a node's degree | no |
//!
//! A node of Rand4DeltaColoring that hears its own color draws again:
//!
//! ```
//! use sinrcolor_protocol::{Color, Message, NodeId, Protocol, Rand4Delta, Start};
//!
//! let protocol = Rand4Delta::new(1, 10);
//! let mut node = protocol.wake(Start::new(NodeId(0)));
//! assert_eq!(protocol.pending_pick(&node), Some(5));
//! protocol.pick(&mut node, 3);
//!
//! let heard = Message::decode(&[2, 3])?;
//! assert_eq!(heard, Message::Tentative(Color(3)));
//! let _ = protocol.receive(&mut node, NodeId(1), &heard);
//! protocol.advance(&mut node, 10);
//! assert_eq!(protocol.pending_pick(&node), Some(4));
//! # Ok::<(), sinrcolor_protocol::WireError>(())
//! ```
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod adaptive;
mod async_reduction;
mod color_reduction;
mod color_set;
mod competition;
mod contract;
mod direct;
mod direct_node;
pub mod handlers;
mod input;
mod local_broadcast;
mod message;
mod mis;
mod mw;
mod mw_async;
mod neighbor_table;
mod probability;
mod radio_use;
mod rand4delta;
mod rand_coloring;
mod random_source;
mod requests;
#[cfg(test)]
mod seeded;
mod slot_driver;
mod status;
mod timetable;
mod units;
mod wire;

pub use adaptive::{Adaptive, AdaptiveNode};
pub use async_reduction::{AsyncNode, AsyncReduction};
pub use color_reduction::{ColorReduction, ReductionNode};
pub use color_set::ColorSet;
pub use contract::{Protocol, Rate, Reaction, Renaming, Start, Streams, Subject, Symmetry};
pub use direct::Direct;
pub use direct_node::DirectNode;
pub use input::{Input, InputKind, NodeInputs};
pub use local_broadcast::{BroadcastNode, LocalBroadcast};
pub use message::{Contest, Message};
pub use mis::{Mis, MisNode};
pub use mw::{Mw, MwNode};
pub use mw_async::{MessagePair, MwAsync, MwAsyncNode};
pub use probability::Probability;
pub use radio_use::RadioUse;
pub use rand_coloring::{RandColoring, RandColoringNode};
pub use rand4delta::{Rand4Delta, Rand4DeltaNode};
pub use random_source::RandomSource;
pub use slot_driver::{Dropped, SlotDriver, Transceiver};
pub use status::{Goal, Promise, Role, Status};
pub use units::{Color, Dbm, NodeId, Slots};
pub use wire::{Wire, WireError};

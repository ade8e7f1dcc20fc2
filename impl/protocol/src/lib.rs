//! The node contract and the coloring protocols of sinrcolor.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod color_reduction;
mod color_set;
mod contract;
mod local_broadcast;
mod message;
mod rand4delta;
mod rand_coloring;
mod status;
mod units;

pub use color_reduction::{ColorReduction, ReductionNode};
pub use color_set::ColorSet;
pub use contract::{Protocol, Rate, Reaction, Renaming, Start, Streams, Subject, Symmetry};
pub use local_broadcast::{BroadcastNode, LocalBroadcast};
pub use message::{Contest, Message};
pub use rand_coloring::{RandColoring, RandColoringNode};
pub use rand4delta::{Rand4Delta, Rand4DeltaNode};
pub use status::{Goal, Promise, Role, Status};
pub use units::{Color, NodeId, Slots};

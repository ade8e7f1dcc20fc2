//! The simulator: it runs a protocol's nodes over a channel that has exactly the receptions of the
//! plain SINR reference.
//!
//! `channel` decides who hears whom, and knows nothing of protocols. `driver` wakes the nodes, lets
//! their slots pass and hands them their messages. Programs use this crate through `sinrcolor-sim`.
#![forbid(unsafe_code)]

mod channel;
mod driver;
mod tuning;

pub use channel::VectorPath;
pub use driver::{
    Conflicts, Observer, Outcome, Script, ScriptedNode, ScriptedRun, Setup, SetupError, Simulation,
    Traffic, Transmission,
};

//! The driver: it runs a protocol's nodes over a channel.
//!
//! Its work follows the transmissions, and not nodes × slots. A node draws the gap to its next send,
//! and waits in a timing wheel until then or until its deadline. Its quiet slots pass in one call.

mod aligned;
mod conflicts;
mod first_heard;
mod moving;
mod node_rng;
mod nodes;
mod observer;
mod offset;
mod offset_sensing;
mod recorder;
mod scripted;
mod setup;
mod shard;
mod simulation;
mod station;
#[cfg(test)]
mod tests;
mod wheel;
mod worker_pool;

pub use conflicts::Conflicts;
pub use observer::{Observer, Transmission};
pub use recorder::{Outcome, Traffic};
pub use scripted::{Script, ScriptedNode, ScriptedRun};
pub use setup::{Setup, SetupError};
pub use simulation::Simulation;

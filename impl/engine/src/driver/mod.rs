//! The driver: it runs a protocol's nodes over a channel.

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

//! The driver: it runs a protocol's nodes over a channel.

mod aligned;
mod crew;
mod dice;
mod first_heard;
mod ledger;
mod observer;
mod offset;
mod scripted;
mod setup;
mod shard;
mod simulation;
mod station;
#[cfg(test)]
mod tests;
mod wheel;

pub use ledger::Outcome;
pub use observer::{Observer, Transmission};
pub use scripted::{Cast, Script, ScriptedRun};
pub use setup::{Setup, SetupError};
pub use simulation::Simulation;

//! A fast and exact SINR simulator for distributed wireless protocols, and TDMA schedules.

pub mod algorithms;
mod channel;
mod deployment;
mod engine;
mod generator;
mod memory;
mod neighbor_search;
mod network;
mod radio;
pub mod reference;
pub mod schedule;
mod time;
mod units;

pub use channel::{SlotDecoder, VectorPath};
pub use deployment::{Deployment, DeploymentError, MeasuredLink};
pub use engine::{
    Cast, Observer, Outcome, Script, ScriptedRun, Setup, SetupError, Simulation, Transmission,
};
pub use generator::{Generator, UnknownGenerator};
pub use network::{Network, NetworkError};
pub use radio::{Radio, RadioBuilder, RadioError};
pub use time::{Clock, Time, UnknownClock};
pub use units::{Power, Ratio, UnitError};

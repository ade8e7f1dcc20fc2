//! Stateright models and exact failure probabilities of sinrcolor protocols.

pub mod probability;
mod topology;

pub use topology::{Topology, TopologyError};

//! The options that name a deployment and a radio, the network they make, and the files around it.

mod files;
mod network;
mod radio;
mod range_hints;
mod reading;

pub use files::destination;
pub(crate) use files::{LabelsOut, check_distinct, open};
pub use network::NetworkOptions;
pub(crate) use network::{LoadedNetwork, NetworkJson};
pub(crate) use radio::{RadioOptions, rounded};

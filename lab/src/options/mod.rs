//! The options that name a deployment and a radio, the network they make, and the files around it.

#[path = "../system/files.rs"]
mod files;
#[path = "network.rs"]
mod network;
#[path = "radio.rs"]
mod radio;
#[path = "range_hints.rs"]
mod range_hints;
#[path = "reading.rs"]
mod reading;

pub use files::destination;
pub(crate) use files::{LabelsOut, check_distinct, open};
pub use network::NetworkOptions;
pub(crate) use network::{LoadedNetwork, NetworkJson};
pub(crate) use radio::{RadioOptions, rounded};

//! Options by name, and the groups of them that several commands share.

mod graph;
mod keys;
mod network;
mod outputs;
mod radio;
mod range_hints;
mod reading;
mod search;

pub use graph::GraphOptions;
pub use keys::{Key, Keys};
pub(crate) use keys::{
    Typed, amount, confidence, count, decibels, field_keys, parse, real, seconds, slot_length,
    value, whole_in, word, words,
};
pub(crate) use network::LoadedNetwork;
pub use network::NetworkOptions;
pub use outputs::PictureOptions;
pub(crate) use outputs::{LabelsOut, Pictures, may_write};
pub(crate) use radio::dbm;
pub(crate) use search::{limit_keys, search_keys};

//! Options by name, and the groups of them that several commands share.

pub(crate) mod graph;
pub(crate) mod keys;
pub(crate) mod network;
pub(crate) mod outputs;
pub(crate) mod radio;
mod range_hints;
mod reading;
pub(crate) mod search;

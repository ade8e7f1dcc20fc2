//! Files, threads and memory.

pub(crate) mod available;
pub(crate) mod files;
pub(crate) mod footprint;
pub(crate) mod memory;

pub(crate) use files::{check_distinct, open, output, output_in};
pub(crate) use footprint::Footprint;

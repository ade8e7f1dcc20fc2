//! `prove`: invariants for every network up to a degree.

pub(crate) mod command;
pub(crate) mod result;

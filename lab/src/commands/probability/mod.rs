//! `probability`: exact chances of failure.

pub(crate) mod command;
pub(crate) mod result;

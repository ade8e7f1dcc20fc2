//! `probability`: exact chances of failure.

pub(crate) mod command;
pub(crate) mod options;
pub(crate) mod solution;
mod text;

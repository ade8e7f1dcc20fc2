//! `run`: one simulated run. `fields` lists what its result has.

pub(crate) mod command;
pub(crate) mod fields;

pub(crate) mod metrics;
mod motion;
mod observer;
pub(crate) mod options;
pub(crate) mod setting;
pub(crate) mod summary;

//! `sweep`: the runs of an experiment. Its files are the crate `sinrcolor-sweep`'s.

pub(crate) mod command;
mod parameters;
mod runner;
mod workers;

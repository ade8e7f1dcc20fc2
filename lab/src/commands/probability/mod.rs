//! `probability`: the chance that a run of some protocol fails, or without one, that the phases of
//! Rand4DeltaColoring do under independent losses.

mod chances;
pub(crate) mod command;
mod exact;
pub(crate) mod options;
mod phase_tables;
pub(crate) mod phases;
pub(crate) mod result;
mod runs;
mod sampled;

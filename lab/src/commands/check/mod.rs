//! `check`: every run of a protocol on small graphs.

mod assumptions;
pub(crate) mod checked;
pub(crate) mod command;
mod fields;
pub(crate) mod options;
pub(crate) mod question;
pub(crate) mod saved;
pub(crate) mod scenario;
pub(crate) mod search;
pub(crate) mod stored_model;
mod stored_radio;
mod suite;
pub(crate) mod task;
mod text;
pub(crate) mod verdicts;
pub(crate) mod warnings;

//! `collect`: a plan that brings each node's packets to a sink.

pub(crate) mod checked_plan;
pub(crate) mod command;
mod faults;
pub(crate) mod options;
mod outputs;
pub(crate) mod plan_file;
pub(crate) mod result;
pub(crate) mod setting;
mod summary;

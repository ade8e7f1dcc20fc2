//! The files of a sweep: its experiment, its journals, and the tables and plots made from them.
//!
//! This crate runs nothing. `sinrcolor-lab` says which keys an experiment may vary, does the runs,
//! and appends a row to a journal for each. Only [`Shard`] is stable API.
#![forbid(unsafe_code)]

mod document;
#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod experiment;
mod figures;
#[doc(hidden)]
pub mod folder;
mod group;
#[doc(hidden)]
pub mod journal;
mod plots;
#[doc(hidden)]
pub mod results;
#[doc(hidden)]
pub mod row;
#[doc(hidden)]
pub mod setting;
mod shard;
mod statistics;
mod summary;
mod table;

pub use shard::Shard;

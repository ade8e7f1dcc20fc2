//! How `sinrcolor` shows a result: as a record of named fields, and as maps, charts and pages.
//!
//! This crate is a part of `sinrcolor-lab`, and has no stable API of its own.
#![doc(hidden)]
#![forbid(unsafe_code)]

pub mod chart;
mod embedding;
pub mod finding;
mod frame;
mod grid;
pub mod history;
pub mod html;
pub mod map;
pub mod motion;
pub mod page;
mod palette;
mod plan;
pub mod plot;
pub mod record;
pub mod subject;
mod svg;
pub mod text;

//! The first half of reading a user's file: from bytes in any format to one [`Table`].
//!
//! [`read_table`] tells the format, finds the table in it, and chooses its columns by their
//! names. The cells stay the text that was written. `sinrcolor-formats` says what they mean, and is
//! the crate to use: only what it re-exports from here is kept from one release to the next.
#![forbid(unsafe_code)]
#![allow(
    missing_docs,
    reason = "most items are public only for sinrcolor-formats"
)]

pub mod crs;
mod error;
pub mod number;
mod options;
mod role;
mod source;
mod syntax;
mod table;
mod text;
mod unit;

pub use crs::Crs;
pub use error::{ParseOptionError, Place, Problem, ReadError, Result, Tally, name_the_file};
pub use options::{Columns, DecimalMark, MissingRows, ReadOptions};
pub use role::Role;
pub use source::Source;
pub use syntax::read_table;
pub use table::{
    Column, Field, Plan, Purpose, Shape, Table, Travel, is_total, names, too_many_nodes, wkt,
};
pub use text::is_one_of;
pub use unit::{Length, Measure, Unit};

/// The version of the colorings and frames that are written as JSON. A CSV's is its header.
pub const LABELS_VERSION: u64 = 1;

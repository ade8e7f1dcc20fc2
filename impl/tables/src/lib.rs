//! The first half of reading a user's file: from bytes in any format to one [`table::Table`].
//!
//! [`syntax::read`] tells the format, finds the table in it, and chooses its columns by their
//! names. The cells stay the text that was written. `sinrcolor-formats` says what they mean, and is
//! the crate to use: only what it re-exports from here is kept from one release to the next.
#![forbid(unsafe_code)]
#![allow(
    missing_docs,
    reason = "most items are public only for sinrcolor-formats"
)]

pub mod crs;
pub mod error;
pub mod number;
pub mod options;
pub mod role;
pub mod source;
pub mod syntax;
pub mod table;
pub mod text;
pub mod unit;

/// The version of the colorings and frames that are written as JSON. A CSV's is its header.
pub const LABELS_VERSION: u64 = 1;

//! `verify`: anyone's coloring or frame.

mod coloring;
pub(crate) mod command;
pub(crate) mod options;

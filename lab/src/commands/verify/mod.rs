//! `verify`: anyone's coloring or frame.

pub(crate) mod command;
pub(crate) mod result;

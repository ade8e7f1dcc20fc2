//! `schedule`: a TDMA frame.

mod cells;
pub(crate) mod checked_frame;
pub(crate) mod command;

pub(crate) mod result;

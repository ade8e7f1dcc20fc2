//! `schedule`: a TDMA frame.

pub(crate) mod checked_frame;
pub(crate) mod command;

pub(crate) mod result;

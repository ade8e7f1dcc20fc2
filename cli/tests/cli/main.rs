//! End-to-end tests of the binary.

mod common;
mod help;
mod probability;
mod schedule;

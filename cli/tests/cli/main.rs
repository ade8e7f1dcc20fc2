//! End-to-end tests of the binary.

mod check;
mod common;
mod files;
mod help;
mod probability;
mod run;
mod schedule;
mod trace;
mod reports;
mod schedule;
mod sweep;
mod sweep_resume;
mod sinr_in_model;

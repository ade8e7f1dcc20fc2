//! End-to-end tests of the binary.

mod chances;
mod check;
mod collect;
mod collect_anyones;
mod collect_random;
mod common;
mod counting;
mod definitions;
mod false_holds;
mod faults;
mod files;
mod handlers;
mod help;
#[cfg(target_os = "linux")]
mod interruption;
#[cfg(target_os = "linux")]
mod memory_limits;
mod moving;
mod ordinary_files;
mod own_proofs;
mod probability;
mod prove;
mod radio;
mod real_frames;
mod recorder;
mod reports;
mod run;
mod schedule;
mod sinr_channel;
mod sinr_in_model;
mod stopping;
mod sweep;
mod sweep_resume;
mod trace;

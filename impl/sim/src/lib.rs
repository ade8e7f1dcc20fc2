//! A fast and exact SINR simulator for distributed wireless protocols, and TDMA schedules.

pub mod algorithms;
mod deployment;
pub mod schedule;

pub use deployment::{Deployment, DeploymentError, MeasuredLink};

//! Collection: a tree and its cells, which bring each node's packets to a sink within one frame.
//!
//! [`plan`] searches, with estimates. [`judge()`] trusts none of them, and uses none of its code.
//!
//! Programs use this through the lab's `collect` and `verify`. It may change in any release.
#![allow(missing_docs)]

mod energy;
mod judge;
mod planner;
mod problem;

pub use crate::error::{MAX_CELLS, MAX_CHANNELS};
pub use energy::{Battery, Charges};
pub use judge::{Cause, Failure, Judgement, NodeFigures, Sampled, Sampling, judge};
pub use planner::{Planning, lower_bound, plan};
pub use problem::{Collection, Plan, PlannedCell, StoredPlan};

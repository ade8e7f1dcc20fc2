//! TDMA frames that are feasible under SINR: each node has one slot, and every neighbor decodes it
//! with all of that slot's senders on the air.
//!
//! A [`Planner`] makes frames and bounds their length from below. A [`Verdict`] judges any
//! [`Frame`] by the plain formula.
//!
//! ```
//! use sinrcolor_sim::schedule::{Frame, Planner, Verdict};
//! use sinrcolor_sim::{Generator, Network, Radio};
//!
//! let network = Network::new(Generator::Uniform.generate(100, 1)?, Radio::default())?;
//! let planner = Planner::new(&network, 0.0)?;
//! let schedule = planner.central(1, 0.1, &|_, _| {});
//! assert!(schedule.verdict.is_feasible());
//! assert!(schedule.frame.length() >= planner.lower_bound());
//!
//! let all_at_once = Frame::new([0; 100]);
//! assert!(!Verdict::of(&network, &all_at_once, 0.0, &|_, _| {}).is_feasible());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod bounds;
mod central;
mod clique;
#[doc(hidden)]
pub mod collection;
mod demands;
mod distributed;
mod error;
mod evictions;
mod packing;
mod planner;
mod progress;
mod random_access;
mod requirement;
mod rivals;
mod sample_check;
mod tolerance;
mod verdict;

pub use distributed::{Attempt, Distributed};
pub use error::ScheduleError;
pub use planner::{Planner, Schedule};
pub use progress::{Cancelled, Progress, Task, TryProgress};
pub use random_access::RandomAccess;
pub use requirement::Requirement;
pub use sinrcolor_radio::{Cell, Frame};
pub use verdict::{Reception, Verdict};

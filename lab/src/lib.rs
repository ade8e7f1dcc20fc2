//! All that the `sinrcolor` command does, as a library, for any protocol in a [`Registry`].
//!
//! The options of each [`Command`] are set through their fields, or as text through their [`Keys`].
//! Its result serializes to the command's JSON.
//!
//! ```
//! use sinrcolor_lab::{Command, CommandResult, Conclusion, Lab, Registry, RunOptions};
//!
//! let lab = Lab::new(Registry::default())?;
//! let mut options = RunOptions::keys(&lab).read([("algorithm", "direct"), ("range", "60m")])?;
//! options.network.random = Some(100);
//! assert_eq!(options.execute(&lab)?.conclusion(), Conclusion::Success);
//! # Ok::<(), sinrcolor_lab::Error>(())
//! ```
#![forbid(unsafe_code)]

#[macro_use]
mod error;

mod commands;
mod lab;
mod monitor;
mod options;
mod protocols;
mod system;
mod tsch;
mod wording;

pub use commands::check::checked::Checked;
pub use commands::check::command::CheckResult;
pub use commands::check::options::CheckOptions;
pub use commands::check::scenario::Scenario;
pub use commands::collect::command::CollectOptions;
pub use commands::collect::options::PlanOptions;
pub use commands::collect::result::CollectResult;
use commands::command::write_lines;
pub use commands::command::{Command, CommandResult, Conclusion, write_json};
pub use commands::explore::{ExploreOptions, ExploreResult};
pub use commands::links::{LinksOptions, LinksResult};
pub use commands::probability::options::ProbabilityOptions;
pub use commands::probability::phases::Solution;
pub use commands::probability::result::ProbabilityResult;
pub use commands::prove::command::ProveOptions;
pub use commands::prove::result::ProveResult;
pub use commands::replay::{ReplayOptions, ReplayResult};
pub use commands::run::command::RunResult;
pub use commands::run::options::RunOptions;
pub use commands::schedule::command::{Method, ScheduleOptions};
pub use commands::schedule::result::ScheduleResult;
pub use commands::sweep::command::{SweepOptions, SweepResult};
pub use commands::verify::command::VerifyOptions;
pub use commands::verify::result::VerifyResult;
use error::Context;
pub use error::{Error, ErrorKind, Result};
pub use lab::Lab;
pub use monitor::Monitor;
pub use options::{GraphOptions, Key, Keys, NetworkOptions, PictureOptions};
pub use protocols::registry::Registry;
#[doc(hidden)]
pub use sinrcolor_report::text;
#[doc(inline)]
pub use sinrcolor_sweep::Shard;
#[doc(hidden)]
pub use sinrcolor_sweep::experiment::algorithms_in;
#[doc(hidden)]
pub use system::{available::is_address_space_limited, files::destination, footprint::generate};

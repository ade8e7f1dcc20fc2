//! All that the `sinrcolor` command does, as a library, for any protocol in a [`Registry`].
//!
//! Each method of [`Lab`] takes options and returns a result, which serializes to the command's
//! JSON. Options are set through their fields, or as text through their [`Keys`].
//!
//! ```
//! use sinrcolor_lab::{Conclusion, Lab, Registry, RunOptions};
//!
//! let lab = Lab::new(Registry::default())?;
//! let (keys, mut options) = (RunOptions::keys(&lab), RunOptions::default());
//! options.network.random = Some(100);
//! keys.set(&mut options, "algorithm", "direct")?;
//! keys.set(&mut options, "range", "60m")?;
//! assert_eq!(lab.run(&options)?.conclusion(), Conclusion::Success);
//! # Ok::<(), sinrcolor_lab::Error>(())
//! ```
#![forbid(unsafe_code)]

#[macro_use]
mod error;

mod check;
mod input;
mod keys;
mod links;
mod memory;
mod monitor;
mod probability;
mod registry;
mod replay;
mod report;
mod run;
mod schedule;
mod sweep;
pub mod text;
mod verify;

use std::io::{self, Write};
use std::sync::Arc;

use serde::Serialize;

pub use check::{
    CheckOptions, CheckResult, Checked, GraphOptions, ProveOptions, ProveResult, Scenario,
};
pub use error::{Error, ErrorKind, Result};
pub use input::{NetworkOptions, destination};
pub use keys::{Key, Keys};
pub use links::{LinksOptions, LinksResult};
pub use memory::{generate, is_address_space_limited};
pub use monitor::Monitor;
pub use probability::{ProbabilityOptions, Solution};
pub use registry::Registry;
pub use replay::ReplayResult;
pub use report::PictureOptions;
pub use run::{RunOptions, RunResult};
pub use schedule::{Method, ScheduleOptions, ScheduleResult};
pub use sweep::{Shard, SweepOptions, SweepResult};
pub use verify::{VerifyOptions, VerifyResult};

/// The protocols that are known, and who is told how the work goes.
#[derive(Clone)]
pub struct Lab {
    registry: Registry,
    monitor: Arc<dyn Monitor>,
    program: String,
}

impl Lab {
    /// Fails if the registry's definitions do not fit together.
    pub fn new(registry: Registry) -> Result<Self> {
        let lab = Self {
            registry,
            monitor: Arc::new(()),
            program: "sinrcolor".to_owned(),
        };
        registry::validate(&lab).map(|()| lab)
    }

    /// Sends warnings and progress to `monitor`. Without one they are dropped.
    #[must_use]
    pub fn with_monitor(mut self, monitor: Arc<dyn Monitor>) -> Self {
        self.monitor = monitor;
        self
    }

    /// Names the program in the commands that results suggest.
    #[must_use]
    pub fn with_program(mut self, name: impl Into<String>) -> Self {
        self.program = name.into();
        self
    }

    /// The protocols.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }
}

/// How a result came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conclusion {
    /// Valid, feasible, or holds.
    Success,
    /// Invalid, infeasible, or violated.
    Failure,
    /// Unfinished or inconclusive, because a limit was hit.
    CutOff,
}

impl Conclusion {
    /// A failure that was seen stands, even if the work was then cut off.
    fn of(has_failed: bool, is_complete: bool) -> Self {
        match (has_failed, is_complete) {
            (true, _) => Self::Failure,
            (false, true) => Self::Success,
            (false, false) => Self::CutOff,
        }
    }
}

/// A result in words, as headings and their texts. The wording may change.
pub type Summary = Vec<(&'static str, String)>;

/// Writes a result as one line of JSON, with the version of its format as the first key.
pub fn write_json(out: &mut dyn Write, result: &impl Serialize) -> io::Result<()> {
    #[derive(Serialize)]
    struct Document<T> {
        format: u32,
        #[serde(flatten)]
        result: T,
    }
    serde_json::to_writer(&mut *out, &Document { format: 1, result })?;
    writeln!(out)
}

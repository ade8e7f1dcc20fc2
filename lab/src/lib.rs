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
#[path = "error.rs"]
mod error;

#[path = "commands/check/command.rs"]
mod check;
#[path = "commands/command.rs"]
mod command;
#[path = "options/mod.rs"]
mod input;
#[path = "options/keys.rs"]
mod keys;
#[path = "commands/links.rs"]
mod links;
#[path = "system/memory.rs"]
mod memory;
#[path = "monitor.rs"]
mod monitor;
#[path = "commands/probability/command.rs"]
mod probability;
#[path = "protocols/registry.rs"]
mod registry;
#[path = "commands/replay.rs"]
mod replay;
#[path = "../../report/src/subject.rs"]
mod report;
#[path = "commands/run/command.rs"]
mod run;
#[path = "commands/schedule/command.rs"]
mod schedule;
#[path = "commands/sweep/command.rs"]
mod sweep;
#[path = "../../report/src/text.rs"]
pub mod text;
#[path = "commands/verify/command.rs"]
mod verify;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use sinrcolor_formats::Source;

pub use check::{
    CheckOptions, CheckResult, Checked, GraphOptions, ProveOptions, ProveResult, Scenario,
};
pub use command::{Command, CommandResult, Conclusion, write_json};
pub(crate) use command::{Summary, write_summary};
pub use error::{Error, ErrorKind, Result};
pub use input::{NetworkOptions, destination};
pub use keys::{Key, Keys};
pub use links::{LinksOptions, LinksResult};
pub use memory::{generate, is_address_space_limited};
pub use monitor::Monitor;
pub use probability::{ProbabilityOptions, ProbabilityResult, Solution};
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
    arguments: Vec<String>,
    sources: BTreeMap<PathBuf, Source>,
    stop: Arc<AtomicBool>,
}

impl Lab {
    /// Fails if the registry's definitions do not fit together.
    pub fn new(registry: Registry) -> Result<Self> {
        let lab = Self {
            registry,
            monitor: Arc::new(()),
            program: "sinrcolor".to_owned(),
            arguments: Vec::new(),
            sources: BTreeMap::new(),
            stop: Arc::default(),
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

    /// Gives the program's arguments, which a report shows as the way to make it again.
    #[must_use]
    pub fn with_arguments(mut self, arguments: Vec<String>) -> Self {
        self.arguments = arguments;
        self
    }

    /// Reads `source` wherever an option names the input file `path`.
    #[must_use]
    pub fn with_source(mut self, path: impl Into<PathBuf>, source: Source) -> Self {
        self.sources.insert(path.into(), source);
        self
    }

    /// Once another thread sets `stop`, a check or a proof ends with the verdicts that it has. Other
    /// work ends with [`ErrorKind::Interrupted`], which for a frame needs panics that unwind.
    #[must_use]
    pub fn with_stop(mut self, stop: Arc<AtomicBool>) -> Self {
        self.stop = stop;
        self
    }

    /// The protocols.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }
}

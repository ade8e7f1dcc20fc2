//! What every command works with.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use sinrcolor_formats::Source;
use sinrcolor_sim::Observer;
use sinrcolor_sim::algorithms::{Algorithm, Foreign};

use crate::wording::Diagnostic;
use crate::{Monitor, Registry, Result};

/// The protocols that are known, and who is told how the work goes.
#[derive(Clone)]
pub struct Lab {
    pub(crate) registry: Registry,
    monitor: Arc<dyn Monitor>,
    pub(crate) program: String,
    pub(crate) arguments: Vec<String>,
    pub(crate) sources: BTreeMap<PathBuf, Source>,
    /// The rows of the nodes of a topology that is given by its links, as JSON objects.
    pub(crate) graph_rows: Vec<String>,
    pub(crate) stop: Arc<AtomicBool>,
}

impl Lab {
    pub(crate) fn unvalidated(registry: Registry) -> Self {
        Self {
            registry,
            monitor: Arc::new(()),
            program: "sinrcolor".to_owned(),
            arguments: Vec::new(),
            sources: BTreeMap::new(),
            graph_rows: Vec::new(),
            stop: Arc::default(),
        }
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

    /// Gives the nodes of a topology that is no file their inputs, for a protocol in Python.
    #[doc(hidden)]
    #[must_use]
    pub fn with_graph_rows(mut self, rows: Vec<String>) -> Self {
        self.graph_rows = rows;
        self
    }

    /// Once another thread sets `stop`, a check or a proof ends with the verdicts that it has. Other
    /// work ends with [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted).
    #[must_use]
    pub fn with_stop(mut self, stop: Arc<AtomicBool>) -> Self {
        self.stop = stop;
        self
    }

    /// The protocols.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }

    fn class(&self) -> Option<&'static dyn Foreign> {
        self.registry.algorithms().find_map(Algorithm::foreign)
    }

    /// How many runs to do at a time. Those of a class in Python would only wait for each other.
    pub(crate) fn runs_at_once(&self, threads: usize) -> usize {
        self.class().map_or(threads, |_| 1)
    }

    /// For the `work` of a new thread, which may call the handlers of such a class.
    pub(crate) fn host<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let Some(class) = self.class() else {
            return work();
        };
        let mut result = None;
        class.host(Box::new(|| result = Some(work())));
        result.expect("the work is done")
    }

    pub(crate) fn warn(&self, text: impl Display) {
        self.monitor.remark(true, &Diagnostic::new(text));
    }

    pub(crate) fn note(&self, text: impl Display) {
        self.monitor.remark(false, &Diagnostic::new(text));
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    pub(crate) fn fail_if_stopped(&self) -> Result<()> {
        ensure!(!self.is_stopped(), Interrupted, "the work was stopped");
        Ok(())
    }

    pub(crate) fn progress(&self, unit: &'static str, total: Option<u64>) -> Progress {
        self.monitor.progress(unit, 0, total);
        Progress {
            monitor: self.monitor.clone(),
            unit,
            total,
        }
    }
}

/// One piece of work, which ends when this is dropped.
pub(crate) struct Progress {
    monitor: Arc<dyn Monitor>,
    unit: &'static str,
    total: Option<u64>,
}

impl Progress {
    pub(crate) fn set(&self, done: u64) {
        self.set_in(self.unit, done);
    }

    pub(crate) fn set_in(&self, unit: &'static str, done: u64) {
        self.monitor.progress(unit, done, self.total);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.monitor.progress_ended();
    }
}

/// An observer that only cuts a run off, once its condition holds.
pub(crate) struct StopWhen<F>(pub(crate) F);

impl<F: Fn() -> bool> Observer for StopWhen<F> {
    fn should_stop(&self) -> bool {
        self.0()
    }
}

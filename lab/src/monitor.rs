//! Remarks and progress, while the work goes on.

use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use crate::{Lab, Result};

/// Is told how the work goes, from any thread. Every method does nothing by default.
#[allow(unused_variables)]
pub trait Monitor: Send + Sync {
    /// Something that may change what the result means.
    fn warn(&self, text: &str) {}

    /// A timing, or another remark.
    fn note(&self, text: &str) {}

    /// `done` of some `unit`, such as "slots", out of `total` if that is known.
    fn progress(&self, unit: &'static str, done: u64, total: Option<u64>) {}

    /// The work whose progress was told has ended.
    fn progress_ended(&self) {}
}

impl Monitor for () {}

impl Lab {
    pub(crate) fn warn(&self, text: impl Display) {
        self.monitor.warn(&text.to_string());
    }

    pub(crate) fn note(&self, text: impl Display) {
        self.monitor.note(&text.to_string());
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

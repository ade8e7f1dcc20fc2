//! A progress bar that appears only on a terminal, and only once the work proves long.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(500);

/// Cleared from the screen when dropped. It can be shared between threads.
pub(crate) struct Progress {
    bar: ProgressBar,
    started: Instant,
}

impl Progress {
    /// Counts `unit`s, such as "slots", up to `total` if that is known.
    pub(crate) fn new(unit: &'static str, total: Option<u64>) -> Self {
        let template = match total {
            Some(_) => "{bar:40} {human_pos} of {human_len} {msg}, {elapsed}",
            None => "{spinner} {human_pos} {msg}, {elapsed}",
        };
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::stderr())
            .with_style(style)
            .with_message(unit)
            .with_finish(ProgressFinish::AndClear);
        Self {
            bar,
            started: Instant::now(),
        }
    }

    /// Goes on to count something else.
    pub(crate) fn rename(&self, unit: &'static str) {
        if self.started.elapsed() >= PATIENCE {
            self.bar.set_message(unit);
        }
    }

    pub(crate) fn set(&self, done: u64) {
        if self.started.elapsed() >= PATIENCE {
            self.bar.set_position(done);
        }
    }
}

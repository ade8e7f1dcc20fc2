//! Warnings, and a progress bar that appears only on a terminal, once the work proves long.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use sinrcolor_lab::Monitor;

use crate::output;

const SHOWN_AFTER: Duration = Duration::from_millis(500);

/// The bar of the work under way, and when that began.
#[derive(Default)]
pub(crate) struct Terminal(Mutex<Option<(ProgressBar, Instant)>>);

impl Monitor for Terminal {
    fn warn(&self, text: &str) {
        output::note(format_args!("warning: {text}"));
    }

    fn note(&self, text: &str) {
        output::note(text);
    }

    fn progress(&self, unit: &'static str, done: u64, total: Option<u64>) {
        // No thread waits for another that is drawing.
        let Ok(mut current) = self.0.try_lock() else {
            return;
        };
        let (bar, started) = current.get_or_insert_with(|| (new_bar(total), Instant::now()));
        if started.elapsed() >= SHOWN_AFTER {
            if bar.message() != unit {
                bar.set_message(unit);
            }
            bar.set_position(done);
        }
    }

    fn progress_ended(&self) {
        if let Ok(mut current) = self.0.lock() {
            *current = None;
        }
    }
}

fn new_bar(total: Option<u64>) -> ProgressBar {
    let template = match total {
        Some(_) => "{bar:40} {human_pos} of {human_len} {msg}, {elapsed}",
        None => "{spinner} {human_pos} {msg}, {elapsed}",
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(total, ProgressDrawTarget::stderr())
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}

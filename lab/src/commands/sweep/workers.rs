//! Runs on every core, with one thread that records them.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;

use sinrcolor_sweep::journal::Journal;

use super::runner::Runner;
use crate::lab::StopWhen;
use crate::wording::{Flag, diagnostic};
use crate::{Context, Lab, Result};

/// Does the `pending` runs, at most `at_once` at a time, and stops at the first error.
pub(crate) fn run_all(
    lab: &Lab,
    runner: &Runner<'_>,
    pending: &[usize],
    threads: usize,
    at_once: usize,
    journal: &mut Journal,
) -> Result<()> {
    let progress = lab.progress("runs", Some(pending.len() as u64));
    let workers = at_once.min(pending.len());
    let next = &AtomicUsize::new(0);
    let abandoned = &AtomicBool::new(false);
    thread::scope(|scope| {
        let _abandon_on_leaving = Abandon(abandoned);
        // With no buffer, no worker goes on before its result is in the recorder's hands.
        let (sender, finished) = mpsc::sync_channel(0);
        for _ in 0..workers {
            let sender = sender.clone();
            let work = move || {
                let mut observer = StopWhen(|| abandoned.load(Relaxed) || lab.is_stopped());
                while let Some(&run) = pending.get(next.fetch_add(1, Relaxed)) {
                    let row = runner.run(run, threads / workers, &mut observer);
                    if sender.send(row).is_err() {
                        break;
                    }
                }
            };
            let spawned = thread::Builder::new().spawn_scoped(scope, move || lab.host(work));
            let flag = Flag::named("threads");
            spawned.with_context(|| diagnostic!("cannot start a thread; lower {flag}"))?;
        }
        drop(sender);
        for (done, row) in (1..).zip(finished) {
            // A run that was stopped is no result.
            lab.fail_if_stopped()?;
            journal.append(&row?)?;
            progress.set(done);
        }
        Ok(journal.sync()?)
    })
}

/// Cuts off the runs under way, once no one is left to record them.
struct Abandon<'a>(&'a AtomicBool);

impl Drop for Abandon<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

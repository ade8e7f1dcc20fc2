//! Threads that share each round of a run.
//!
//! A round of a million nodes lasts half a millisecond, and waking a thread can take a tenth of
//! that. So a thread that is done stays awake for a moment, and gives way to any other work.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

const WAKEFUL: Duration = Duration::from_micros(300);

pub(super) struct Crew {
    helpers: ThreadPool,
    rounds: Arc<AtomicUsize>,
}

impl Crew {
    /// `threads` counts the caller's. `None` if that is the only one, or the system refuses more.
    pub(super) fn new(threads: usize) -> Option<Self> {
        let helpers = threads.checked_sub(1).filter(|&helpers| helpers > 0)?;
        Some(Self {
            helpers: ThreadPoolBuilder::new().num_threads(helpers).build().ok()?,
            rounds: Arc::default(),
        })
    }

    /// Does the first job on this thread and the others on the helpers, and waits for them all.
    pub(super) fn share<J: Send>(
        &self,
        mut jobs: impl ExactSizeIterator<Item = J>,
        work: impl Fn(J) + Sync,
    ) {
        let own = jobs.next();
        // The counters only shorten waits. It is the scope that orders memory and passes on panics.
        let unfinished = AtomicUsize::new(jobs.len());
        let round = self.rounds.load(Relaxed) + 1;
        self.helpers.in_place_scope(|scope| {
            for job in jobs {
                let (work, unfinished, rounds) = (&work, &unfinished, self.rounds.clone());
                scope.spawn(move |_| {
                    work(job);
                    rayon::spawn(move || {
                        stay_awake_while(|| rounds.load(Relaxed) <= round);
                    });
                    unfinished.fetch_sub(1, Relaxed);
                });
            }
            self.rounds.store(round, Relaxed);
            own.into_iter().for_each(&work);
            stay_awake_while(|| unfinished.load(Relaxed) > 0);
        });
    }
}

fn stay_awake_while(is_waiting: impl Fn() -> bool) {
    let start = Instant::now();
    while is_waiting() && start.elapsed() < WAKEFUL {
        std::thread::yield_now();
    }
}

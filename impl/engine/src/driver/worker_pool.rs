//! Threads that share each round of a run.
//!
//! A round of a million nodes lasts half a millisecond, and waking a thread can take a tenth of
//! that. So a thread that is done stays awake for a moment, and gives way to any other work.
//! Where other work holds the cores, waiting for a helper costs more than its help saves, and the
//! caller does some rounds alone.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

const SPIN_TIME: Duration = Duration::from_micros(300);

/// Longer than waking a thread takes, and shorter than another program keeps a core.
const LATE: Duration = Duration::from_millis(1);
const MOST_ROUNDS_ALONE: u32 = 256;

pub(super) struct WorkerPool {
    helpers: ThreadPool,
    rounds: Arc<AtomicUsize>,
    rounds_alone_left: u32,
    /// Grows while helpers keep coming late, and shrinks while they do not.
    rounds_alone_if_late: u32,
}

impl WorkerPool {
    /// `threads` counts the caller's. `None` if that is the only one, or the system refuses more.
    pub(super) fn new(threads: usize) -> Option<Self> {
        let helpers = threads.checked_sub(1).filter(|&helpers| helpers > 0)?;
        Some(Self {
            helpers: ThreadPoolBuilder::new().num_threads(helpers).build().ok()?,
            rounds: Arc::default(),
            rounds_alone_left: 0,
            rounds_alone_if_late: 0,
        })
    }

    /// Does the first job on this thread and the others on the helpers, and waits for them all.
    pub(super) fn share<J: Send>(
        &mut self,
        jobs: impl Iterator<Item = J>,
        work: impl Fn(J) + Sync,
    ) {
        // Each job is taken once, by its number. So the rest is not compiled for each protocol.
        let jobs: Vec<_> = jobs.map(|job| Mutex::new(Some(job))).collect();
        let take = |number: usize| jobs[number].lock().ok()?.take();
        self.share_numbered(jobs.len(), &|number| {
            take(number).into_iter().for_each(&work)
        });
    }

    fn share_numbered(&mut self, job_count: usize, work: &(dyn Fn(usize) + Sync)) {
        if self.rounds_alone_left > 0 {
            self.rounds_alone_left -= 1;
            return (0..job_count).for_each(work);
        }
        let start = Instant::now();
        // The counters only shorten waits. It is the scope that orders memory and passes on panics.
        let unfinished = &AtomicUsize::new(job_count - 1);
        let round = self.rounds.load(Relaxed) + 1;
        let own_time = self.helpers.in_place_scope(|scope| {
            for job in 1..job_count {
                let rounds = self.rounds.clone();
                scope.spawn(move |_| {
                    work(job);
                    rayon::spawn(move || {
                        spin_while(|| rounds.load(Relaxed) <= round);
                    });
                    unfinished.fetch_sub(1, Relaxed);
                });
            }
            self.rounds.store(round, Relaxed);
            work(0);
            let own_time = start.elapsed();
            spin_while(|| unfinished.load(Relaxed) > 0);
            own_time
        });
        if start.elapsed() > own_time * job_count as u32 + LATE {
            self.rounds_alone_left = self.rounds_alone_if_late;
            self.rounds_alone_if_late = (2 * self.rounds_alone_if_late + 2).min(MOST_ROUNDS_ALONE);
        } else {
            self.rounds_alone_if_late -= self.rounds_alone_if_late.div_ceil(8);
        }
    }
}

fn spin_while(is_waiting: impl Fn() -> bool) {
    let start = Instant::now();
    while is_waiting() && start.elapsed() < SPIN_TIME {
        std::thread::yield_now();
    }
}

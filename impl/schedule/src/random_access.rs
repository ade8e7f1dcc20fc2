//! What a frame is worth: the time in which random access does the same job once.

use sinrcolor_definitions::{Algorithm, Options, Plan};
use sinrcolor_engine::{Setup, Simulation};
use sinrcolor_protocol::{LocalBroadcast, Slots};
use sinrcolor_radio::Network;

use crate::progress::{Cancelled, Progress, SlotProgress, Task, TryProgress, to_the_end};

/// The run is given up after this many times the slots that should be enough.
const TIMEOUT_FACTOR: Slots = 4;

/// One simulated local broadcast, in which every node sends in each slot with one probability.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RandomAccess {
    /// That probability, derived as for [`Algorithm::LocalBroadcast`].
    pub p1: f64,
    /// The slots until every link had delivered. No node could know to stop this early.
    pub slots: Slots,
}

impl RandomAccess {
    /// Runs it on aligned clocks, with up to `threads` threads, or all cores for 0.
    ///
    /// `None` if there are no links, or if one of them almost never delivers.
    pub fn of(
        network: &Network,
        seed: u64,
        threads: usize,
        progress: Progress<'_>,
    ) -> Option<Self> {
        to_the_end(progress, |progress| {
            Self::try_of(network, seed, threads, progress)
        })
    }

    /// As [`of`](Self::of), unless `progress` cancels it.
    pub fn try_of(
        network: &Network,
        seed: u64,
        threads: usize,
        progress: TryProgress<'_>,
    ) -> Result<Option<Self>, Cancelled> {
        let Some((p1, kappa1)) = constants(network, threads) else {
            return Ok(None);
        };
        let protocol = LocalBroadcast::new(TIMEOUT_FACTOR * kappa1);
        let mut setup = Setup::new(p1, p1);
        setup.seed = seed;
        setup.threads = threads;
        let Ok(mut simulation) = Simulation::new(network, &protocol, setup) else {
            return Ok(None);
        };
        let mut observer = SlotProgress::new(progress, Task::RandomAccess, kappa1);
        simulation.run_until(TIMEOUT_FACTOR * kappa1, &mut observer, |watch| {
            watch.result_is_valid()
        });
        observer.answer?;
        Ok(simulation
            .watch()
            .valid_since()
            .map(|slots| Self { p1, slots }))
    }
}

/// p1 and κ1 of a local broadcast, if it has anything to deliver and can do so.
fn constants(network: &Network, threads: usize) -> Option<(f64, Slots)> {
    if network.graph().link_count() == 0 {
        return None;
    }
    let mut options = Options::new(Algorithm::LocalBroadcast);
    options.threads = threads;
    let plan = Plan::new(network, options).ok()?;
    plan.constants().p1.zip(plan.constants().kappa1)
}

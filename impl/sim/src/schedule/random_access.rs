//! What a frame is worth: the time in which random access does the same job once.

use sinrcolor_protocol::{LocalBroadcast, Slots};

use super::{Progress, Task, Ticker};
use crate::algorithms::{Algorithm, Options, Plan};
use crate::{Network, Setup, Simulation};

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
        if network.graph().link_count() == 0 {
            return None;
        }
        let mut options = Options::new(Algorithm::LocalBroadcast);
        options.threads = threads;
        let plan = Plan::new(network, options).ok()?;
        let (p1, kappa1) = plan.constants().p1.zip(plan.constants().kappa1)?;
        let protocol = LocalBroadcast::new(TIMEOUT_FACTOR * kappa1);
        let mut setup = Setup::new(p1, p1);
        (setup.seed, setup.threads) = (seed, threads);
        let mut simulation = Simulation::new(network, &protocol, setup).ok()?;
        let mut ticker = Ticker::new(progress, Task::RandomAccess, kappa1);
        simulation.run_until(TIMEOUT_FACTOR * kappa1, &mut ticker, |watch| {
            watch.result_is_valid()
        });
        let slots = simulation.watch().valid_since()?;
        Some(Self { p1, slots })
    }
}

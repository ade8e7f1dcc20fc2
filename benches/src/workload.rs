//! W(n): local broadcast with p1 = 0.004 on n uniform nodes.

use std::sync::LazyLock;

use sinrcolor_protocol::{LocalBroadcast, Slots};
use sinrcolor_sim::{Clock, Fading, Generator, Network, Radio, RadioBuilder, Setup, Simulation};

/// Sends for ever, so that a benchmark can take as many slots as it likes.
static ENDLESS_BROADCAST: LazyLock<LocalBroadcast> =
    LazyLock::new(|| LocalBroadcast::new(Slots::MAX));

/// The network of `run --random n`, whose nodes each send with [`Workload::P1`].
pub struct Workload(Network);

impl Workload {
    /// The chance that a node sends in a slot.
    pub const P1: f64 = 0.004;

    /// The numbers of nodes that the benchmarks cover.
    pub const SIZES: [usize; 4] = [1000, 10_000, 100_000, 1_000_000];
    /// The path-loss exponents that they cover.
    pub const ALPHAS: [f64; 3] = [4.0, 3.5, 3.0];

    /// `nodes` nodes under this path-loss exponent. The range, and so the graph, is the default's.
    pub fn new(nodes: usize, alpha: f64) -> Self {
        Self::with_effects(nodes, alpha, Radio::builder())
    }

    /// The same at α = 4, with Rayleigh fading and this much shadowing.
    pub fn faded(nodes: usize, shadowing_db: f64) -> Self {
        let effects = Radio::builder().fading(Fading::Rayleigh);
        Self::with_effects(nodes, 4.0, effects.shadowing_db(shadowing_db))
    }

    fn with_effects(nodes: usize, alpha: f64, effects: RadioBuilder) -> Self {
        let deployment = Generator::Uniform
            .generate(nodes, 1)
            .expect("a size within the limit");
        let radio = effects.alpha(alpha).range_m(Radio::default().range_m());
        let radio = radio.build().expect("an exponent within the bounds");
        Self(Network::new(deployment, radio).expect("a sparse network"))
    }

    /// The network.
    pub fn network(&self) -> &Network {
        &self.0
    }

    /// The settings of the workload on one thread.
    pub fn setup(clock: Clock) -> Setup {
        let mut setup = Setup::new(Self::P1, 0.0);
        setup.clock = clock;
        setup
    }

    /// The engine on this workload, with its nodes woken.
    pub fn engine(&self, setup: Setup) -> Simulation<'_, LocalBroadcast> {
        let mut engine =
            Simulation::new(&self.0, &*ENDLESS_BROADCAST, setup).expect("a valid setup");
        engine.step(&mut ());
        engine
    }
}

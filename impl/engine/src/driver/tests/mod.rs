//! The engine against the reference. These are unit tests so that they can force the threads and
//! the deep trees of a huge network on one that is small enough to check, and to shrink.

mod close_calls;
mod geometries;
mod moving;
mod pinned;
mod random_runs;
mod recording;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

//! Every random stream, as one function of the seed and a purpose.

use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;
use sinrcolor_protocol::NodeId;

/// What a stream is drawn for. Streams of different purposes are independent.
#[derive(Clone, Copy, Debug)]
pub enum Purpose {
    Positions,
    /// A node's clock offset, picks and sends.
    Node(NodeId),
    WakeSlots,
    InputColors,
    FrameSearch,
    CliqueSearch,
    /// Stored colorings and frames of a shadowed network fit only the graph that this gives.
    Shadowing,
    Fading,
    Crashes,
    /// The seeds of the runs that estimate a chance.
    Samples,
    /// The losses on which a collection plan is tuned.
    PlanTuning,
    /// Those on which it is judged.
    PlanVerdict,
    /// The directions in which nodes move.
    Directions,
}

/// The stream of `seed` for `purpose`.
pub fn stream<R: SeedableRng>(seed: u64, purpose: Purpose) -> R {
    R::seed_from_u64(key(seed, purpose))
}

/// What seeds that stream, or draws that are asked for in no fixed order.
pub fn key(seed: u64, purpose: Purpose) -> u64 {
    let key = match purpose {
        // Stored colorings of `--random N` fit only the positions that this very stream gives.
        Purpose::Positions => return seed,
        Purpose::Node(id) => u64::from(id.0),
        Purpose::WakeSlots => 1 << 32,
        Purpose::InputColors => 2 << 32,
        Purpose::FrameSearch => 3 << 32,
        Purpose::CliqueSearch => 4 << 32,
        Purpose::Shadowing => 5 << 32,
        Purpose::Fading => 6 << 32,
        Purpose::Crashes => 7 << 32,
        Purpose::Samples => 8 << 32,
        Purpose::PlanTuning => 9 << 32,
        Purpose::PlanVerdict => 10 << 32,
        Purpose::Directions => 11 << 32,
    };
    // Mixed twice, so that near seeds and near keys do not give the same streams.
    mix(mix(seed) ^ key)
}

#[inline(always)]
pub fn mix(value: u64) -> u64 {
    SplitMix64::seed_from_u64(value).next_u64()
}

/// Above 0 and below 1. It rises with the bits.
#[inline]
pub fn uniform(bits: u64) -> f64 {
    ((bits >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
}

//! Every random stream, as one function of the seed and a purpose.

use rand::SeedableRng;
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

/// The first number of SplitMix64 from the seed `value`. It is written out, since the library's is not
/// inlined, and loops over pairs must compile to vector instructions.
#[inline(always)]
pub fn mix(value: u64) -> u64 {
    let state = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let bits = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// The shifts and the multipliers of [`mix_32`], which are those of MurmurHash3's last step.
pub const MIX_32_ROUNDS: [(u32, u32); 2] = [(16, 0x85eb_ca6b), (13, 0xc2b2_ae35)];

/// No two values give the same result. Its high bits are the better mixed.
#[inline(always)]
pub fn mix_32(mut bits: u32) -> u32 {
    for (shift, multiplier) in MIX_32_ROUNDS {
        bits = (bits ^ bits >> shift).wrapping_mul(multiplier);
    }
    bits
}

/// Above 0 and below 1. It rises with the bits.
#[inline]
pub fn uniform(bits: u64) -> f64 {
    ((bits >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
}

#[cfg(test)]
mod tests {
    use rand::Rng;
    use rand_xoshiro::SplitMix64;

    use super::*;

    #[test]
    fn mix_is_splitmix64() {
        for seed in [0, 1, 7 << 32, u64::MAX] {
            assert_eq!(mix(seed), SplitMix64::seed_from_u64(seed).next_u64());
        }
    }
}

//! A node's random choices. Each node has its own stream, so no order of work can change one.

use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoroshiro128PlusPlus};
use sinrcolor_protocol::{NodeId, Rate, Slots, Status};

use super::station::NEVER;

pub(super) struct Dice {
    rng: Xoroshiro128PlusPlus,
    /// The logarithm of the next uniform draw, or NaN. Working it out a send ahead keeps its
    /// latency away from the timing wheel.
    next_logarithm: f64,
}

/// Which streams a node offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Offer {
    Nothing,
    Slow,
    Fast,
    Both,
}

/// The sending probabilities, in the form that the draws need.
pub(super) struct Odds {
    logarithm: Logarithm,
    /// By [`Offer`]: 1 / ln(1 - p), where p is the chance to send at all. `None` if that is 0.
    gap_scales: [Option<f64>; 4],
    /// With both streams on offer, the share of the sends that are fast.
    fast_share: f64,
}

impl Offer {
    #[inline]
    pub(super) fn of(status: &Status) -> Self {
        match (status.sends_slow, status.sends_fast) {
            (false, false) => Self::Nothing,
            (true, false) => Self::Slow,
            (false, true) => Self::Fast,
            (true, true) => Self::Both,
        }
    }
}

impl Odds {
    pub(super) fn new(p1: f64, p2: f64) -> Self {
        let either = (p1 + p2).min(1.0);
        let gap_scale = |p: f64| (p > 0.0).then(|| 1.0 / libm::log1p(-p));
        Self {
            logarithm: Logarithm::new(),
            gap_scales: [0.0, p1, p2, either].map(gap_scale),
            fast_share: p2 / either,
        }
    }
}

impl Dice {
    pub(super) fn new(seed: u64, node: NodeId) -> Self {
        // Scrambled first, so that near seeds and near ids do not give the same streams.
        let run = SplitMix64::seed_from_u64(seed).next_u64();
        let own = SplitMix64::seed_from_u64(run ^ u64::from(node.0)).next_u64();
        Self {
            rng: Xoroshiro128PlusPlus::seed_from_u64(own),
            next_logarithm: f64::NAN,
        }
    }

    #[inline]
    fn rng(&mut self) -> &mut Xoroshiro128PlusPlus {
        self.next_logarithm = f64::NAN;
        &mut self.rng
    }

    pub(super) fn clock_offset(&mut self) -> u16 {
        self.rng().random()
    }

    #[inline]
    pub(super) fn pick(&mut self, options: u32) -> u32 {
        self.rng().random_range(0..options)
    }

    /// The first slot from `slot` on in which a coin tossed in every slot would say "send".
    #[inline(always)]
    pub(super) fn next_send(&mut self, odds: &Odds, offer: Offer, slot: Slots) -> Slots {
        let Some(scale) = odds.gap_scales[offer as usize] else {
            return NEVER;
        };
        let logarithm_of = |uniform: f64| odds.logarithm.of(1.0 - uniform);
        let (uniform, mut logarithm) = (self.rng.random(), self.next_logarithm);
        if logarithm.is_nan() {
            logarithm = logarithm_of(uniform);
        }
        self.next_logarithm = logarithm_of(self.rng.clone().random());
        // No run is long enough for the sum to overflow.
        slot + ((logarithm * scale) as i64).max(0) as Slots
    }

    /// Which stream a send takes.
    #[inline]
    pub(super) fn rate(&mut self, odds: &Odds, offer: Offer) -> Rate {
        match offer {
            Offer::Fast => Rate::Fast,
            Offer::Both if self.rng().random::<f64>() < odds.fast_share => Rate::Fast,
            _ => Rate::Slow,
        }
    }
}

/// The natural logarithm to within 1e-13, from a table and a short series. It has the same bits
/// on every platform, as libm's has, at a third of the cost.
struct Logarithm(Box<[(f64, f64); Self::STEPS]>);

impl Logarithm {
    const STEPS: usize = 128;

    fn new() -> Self {
        Self(Box::new(std::array::from_fn(|step| {
            let middle = 1.0 + (step as f64 + 0.5) / Self::STEPS as f64;
            (1.0 / middle, libm::log(middle))
        })))
    }

    /// For a positive, normal number.
    #[inline(always)]
    fn of(&self, x: f64) -> f64 {
        let (exponent, fraction) = ((x.to_bits() >> 52) as i32 - 1023, x.to_bits() % (1 << 52));
        let (per_middle, log_of_middle) = self.0[(fraction >> (52 - Self::STEPS.ilog2())) as usize];
        let r = f64::from_bits(fraction | 1_f64.to_bits()) * per_middle - 1.0;
        let series = r + r * r * ((r * (1.0 / 3.0) - 0.5) + r * r * (r * 0.2 - 0.25));
        f64::from(exponent) * std::f64::consts::LN_2 + log_of_middle + series
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithm_is_within_its_stated_error() {
        let logarithm = Logarithm::new();
        for step in 0..100_000 {
            let x = (f64::from(step) * -0.000_53).exp2();
            assert!((logarithm.of(x) - x.ln()).abs() < 1e-13, "{x}");
        }
    }

    #[test]
    fn gaps_are_those_of_a_coin_in_every_slot() {
        const DRAWS: u32 = 200_000;
        let odds = Odds::new(0.1, 0.25);
        for (offer, p) in [
            (Offer::Slow, 0.1_f64),
            (Offer::Fast, 0.25),
            (Offer::Both, 0.35),
        ] {
            let mut gaps = [0_u32; 8];
            for node in 0..DRAWS {
                let gap = Dice::new(1, NodeId(node)).next_send(&odds, offer, 0);
                if let Some(count) = gaps.get_mut(gap as usize) {
                    *count += 1;
                }
            }
            for (gap, count) in (0..).zip(gaps) {
                let expected = f64::from(DRAWS) * p * (1.0 - p).powi(gap);
                assert!((f64::from(count) - expected).abs() < 4.0 * expected.sqrt());
            }
        }
    }

    #[test]
    fn certain_and_impossible_sends_are_exact() {
        let (odds, mut dice) = (Odds::new(0.0, 1.0), Dice::new(1, NodeId(0)));
        for slot in 0..1000 {
            assert_eq!(dice.next_send(&odds, Offer::Slow, slot), NEVER);
            assert_eq!(dice.next_send(&odds, Offer::Both, slot), slot);
            assert_eq!(dice.rate(&odds, Offer::Both), Rate::Fast);
        }
    }

    #[test]
    fn the_slow_stream_gets_what_the_fast_one_leaves() {
        let (odds, mut dice) = (Odds::new(0.9, 0.75), Dice::new(1, NodeId(0)));
        let fast = (0..10_000).filter(|_| dice.rate(&odds, Offer::Both) == Rate::Fast);
        assert!(fast.count().abs_diff(7500) < 170);
    }
}

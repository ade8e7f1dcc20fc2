//! A node's random choices. Each node has its own stream, so no order of work can change one.

use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoroshiro128PlusPlus};
use sinrcolor_protocol::{NodeId, Rate, Slots, Status};

use super::station::NEVER;

pub(super) struct Dice(Xoroshiro128PlusPlus);

/// Which streams a node offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Offer {
    Nothing,
    Slow,
    Fast,
    Both,
}

/// The sending probabilities, in the form that the draws need.
#[derive(Clone, Copy, Debug)]
pub(super) struct Odds {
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
        Self(Xoroshiro128PlusPlus::seed_from_u64(own))
    }

    pub(super) fn clock_offset(&mut self) -> u16 {
        self.0.random()
    }

    #[inline]
    pub(super) fn pick(&mut self, options: u32) -> u32 {
        self.0.random_range(0..options)
    }

    /// The first slot from `slot` on in which a coin tossed in every slot would say "send".
    #[inline]
    pub(super) fn next_send(&mut self, odds: &Odds, offer: Offer, slot: Slots) -> Slots {
        odds.gap_scales[offer as usize].map_or(NEVER, |scale| {
            let uniform = 1.0 - self.0.random::<f64>();
            slot.saturating_add((libm::log(uniform) * scale) as Slots)
        })
    }

    /// Which stream a send takes.
    #[inline]
    pub(super) fn rate(&mut self, odds: &Odds, offer: Offer) -> Rate {
        match offer {
            Offer::Fast => Rate::Fast,
            Offer::Both if self.0.random::<f64>() < odds.fast_share => Rate::Fast,
            _ => Rate::Slow,
        }
    }
}

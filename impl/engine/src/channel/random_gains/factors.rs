//! Bounds on the shadowing and the fading of sixteen pairs at a time.

use std::f32::consts::LN_2;

use fearless_simd::prelude::*;
use fearless_simd::u32x16;
use sinrcolor_radio::random::MIX_32_ROUNDS;
use sinrcolor_radio::{FactorBounds, Network, Radio, Shadowing};

use crate::channel::Signal;
use crate::channel::lanes::{LANES, Lanes};
use crate::channel::path_loss::{ROUGH_LOG_ERROR, rough_log2};

/// What one end of a pair puts into the draws of its factors.
#[derive(Clone, Copy)]
pub(super) struct Keys {
    shadowing: u64,
    fading: u32,
}

/// The same for a node in each lane.
#[derive(Clone, Copy, Default)]
pub(super) struct KeyColumns {
    pub(super) shadowing: [u64; LANES],
    pub(super) fading: [u32; LANES],
}

impl Keys {
    #[inline]
    pub(super) fn of_sender(radio: &Radio, signal: &Signal) -> Self {
        let id = signal.site.id;
        let slot = signal.start().slot;
        Self {
            shadowing: radio.shadowing.map_or(0, |it| it.node_key(id)),
            fading: radio.fader.map_or(0, |it| it.transmission_key(id, slot)),
        }
    }
}

impl KeyColumns {
    #[inline(always)]
    pub(super) fn get(&self, lane: usize) -> Keys {
        Keys {
            shadowing: self.shadowing[lane],
            fading: self.fading[lane],
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, lane: usize, keys: Keys) {
        self.shadowing[lane] = keys.shadowing;
        self.fading[lane] = keys.fading;
    }
}

/// They take longer to make than a small run, so all runs on a network share them.
pub(crate) struct GainBounds {
    shadowing: Option<FactorBounds>,
    pub(crate) fading: Option<FactorBounds>,
    is_rayleigh: bool,
    /// No product of the two factors is higher.
    pub(super) highest: f32,
}

impl GainBounds {
    pub(crate) fn of(network: &Network) -> &Self {
        network.cached(|| {
            let shadowing = network.radio().shadowing.map(|it| it.bounds());
            let fading = network.radio().fader.map(|it| it.bounds());
            let both = shadowing.iter().chain(&fading);
            Self {
                highest: both.map(|it| it.of_f32(u64::MAX)[1]).product(),
                is_rayleigh: network.radio().fading().is_some_and(|it| it.shape() == 1.0),
                shadowing,
                fading,
            }
        })
    }

    /// The least and the most that the product of the factors can be, between `one` node and each
    /// of the `others`.
    #[inline(always)]
    pub(super) fn between<S: Simd>(&self, cpu: S, one: Keys, others: &KeyColumns) -> [Lanes<S>; 2] {
        let fading = match &self.fading {
            Some(_) if self.is_rayleigh => rayleigh(fading_draws(cpu, one, others)),
            Some(bounds) => {
                let draws = fading_draws(cpu, one, others).to_array();
                look_up(cpu, bounds, |lane| u64::from(draws[lane]) << 32)
            }
            None => [Lanes::splat(cpu, 1.0); 2],
        };
        let Some(bounds) = &self.shadowing else {
            return fading;
        };
        let draw = |lane: usize| Shadowing::draw(one.shadowing, others.shadowing[lane]);
        let shadowing = look_up(cpu, bounds, draw);
        [shadowing[0] * fading[0], shadowing[1] * fading[1]]
    }
}

/// The first 32 bits of [`Fader::draw`](sinrcolor_radio::Fader::draw).
#[inline(always)]
fn fading_draws<S: Simd>(cpu: S, one: Keys, others: &KeyColumns) -> u32x16<S> {
    let mut bits = u32x16::load_array_ref(cpu, &others.fading) + one.fading;
    for (shift, multiplier) in MIX_32_ROUNDS {
        bits = (bits ^ bits >> shift) * multiplier;
    }
    bits
}

#[inline(always)]
fn look_up<S: Simd>(cpu: S, bounds: &FactorBounds, draw: impl Fn(usize) -> u64) -> [Lanes<S>; 2] {
    let mut pairs = [[0.0; 2]; LANES];
    for (lane, pair) in pairs.iter_mut().enumerate() {
        *pair = bounds.of_f32(draw(lane));
    }
    Lanes::load_pairs(cpu, &pairs)
}

/// A Rayleigh factor is −ln(1 − u) for a uniform u, which is quicker to estimate than to look up.
#[inline(always)]
fn rayleigh<S: Simd>(draws: u32x16<S>) -> [Lanes<S>; 2] {
    const BITS: u32 = 30;
    /// From here on, the bits that are left out change a factor by less than 1 over this.
    const FINE_FROM: f32 = 16_384.0;
    const ERROR: f32 = ROUGH_LOG_ERROR * LN_2 + 1.0 / FINE_FROM;
    /// 33 ln 2, since no draw is closer to 1 than 2^-33.
    const HIGHEST: f32 = 22.88;
    // 1 − u in units of 2^-BITS, rounded up.
    let rests = Lanes::from_whole((!draws >> (u32::BITS - BITS)) + 1);
    let least = rough_log2(rests, -LN_2, BITS as f32 * LN_2 - ERROR);
    let most = least + rests.all(2.0 * ERROR);
    let highest = rests.all(HIGHEST);
    [least, rests.if_below(rests.all(FINE_FROM), highest, most)]
}

#[cfg(test)]
mod tests {
    use sinrcolor_protocol::NodeId;
    use sinrcolor_radio::{Fading, Generator};

    use super::*;
    use crate::channel::processor::Kernel;
    use crate::channel::{Processor, VectorPath};

    /// Enough pairs for some draws to be among the highest 2^-16.
    struct Pairs<'a>(&'a Network);

    impl Kernel for Pairs<'_> {
        #[inline(always)]
        fn run<S: Simd>(self, cpu: S) {
            let radio = self.0.radio();
            let bounds = GainBounds::of(self.0);
            let shadowing = radio.shadowing.unwrap();
            let fader = radio.fader.unwrap();
            let receivers = KeyColumns {
                shadowing: std::array::from_fn(|to| shadowing.node_key(NodeId(to as u32))),
                fading: std::array::from_fn(|to| fader.receiver_key(NodeId(to as u32))),
            };
            let mut highest_fade = 0.0_f64;
            for from in (0..12_000).map(NodeId) {
                let sender = Keys {
                    shadowing: shadowing.node_key(from),
                    fading: fader.transmission_key(from, 5),
                };
                let [least, most] = bounds.between(cpu, sender, &receivers);
                for lane in 0..LANES {
                    let to = NodeId(lane as u32);
                    let fade = fader.factor(from, to, 5);
                    let factor = (shadowing.factor(from, to) * fade) as f32;
                    assert!((least.to_array()[lane]..=most.to_array()[lane]).contains(&factor));
                    highest_fade = highest_fade.max(fade);
                }
            }
            assert!(highest_fade > 11.1);
            assert!(
                f64::from(bounds.highest) >= shadowing.highest_factor() * fader.highest_factor()
            );
        }
    }

    #[test]
    fn each_factor_is_within_its_bounds() {
        for (fading, sigma_db) in [(Fading::Rayleigh, 1e-6), (Fading::Nakagami(0.7), 8.0)] {
            let radio = Radio::builder().fading(fading).shadowing_db(sigma_db);
            let nodes = Generator::Uniform.generate(2, 1).unwrap();
            let network = Network::new(nodes, radio.build().unwrap()).unwrap();
            for path in VectorPath::available() {
                Processor::new(path).unwrap().run(Pairs(&network));
            }
        }
    }

    /// Too rare for random pairs to find.
    struct HighestDraws;

    impl Kernel for HighestDraws {
        #[inline(always)]
        fn run<S: Simd>(self, cpu: S) {
            for first in (u32::MAX - 0x1_ffff..=u32::MAX).step_by(LANES) {
                let draws: [u32; LANES] = std::array::from_fn(|lane| first + lane as u32);
                let bounds = rayleigh(u32x16::load_array_ref(cpu, &draws));
                let [least, most] = bounds.map(Lanes::to_array);
                for (lane, draw) in draws.into_iter().enumerate() {
                    let factor = -((f64::from(!draw) + 0.5) / 2_f64.powi(32)).ln() as f32;
                    assert!((least[lane]..=most[lane]).contains(&factor), "{draw:x}");
                }
            }
        }
    }

    #[test]
    fn the_highest_rayleigh_factors_are_within_their_bounds() {
        for path in VectorPath::available() {
            Processor::new(path).unwrap().run(HighestDraws);
        }
    }
}

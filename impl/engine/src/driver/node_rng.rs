//! A node's random choices. Each node has its own stream, so no order of work can change one.

use rand::RngExt;
use rand_xoshiro::Xoroshiro128PlusPlus;
use sinrcolor_protocol::{NodeId, Probability, Rate, Slots, Status};
use sinrcolor_radio::random::{Purpose, stream};

use super::station::NEVER;

pub(super) struct NodeRng {
    rng: Xoroshiro128PlusPlus,
    /// The logarithm of the next uniform draw, or NaN. It is computed one send early, so that
    /// scheduling the next send does not wait for it.
    next_logarithm: f64,
}

/// Which streams a node offers, and how often it sends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Offer {
    slow: bool,
    fast: bool,
    own: Option<Probability>,
    /// 1 / ln(1 - p), where p is the chance to send at all. Infinite if that is 0.
    gap_scale: f64,
}

/// The sending probabilities, in the form that the draws need.
#[derive(Clone)]
pub(super) struct SendRates {
    logarithm: Logarithm,
    p1: f64,
    p2: f64,
    /// For a node with no probability of its own: by whether it offers a fast and a slow stream.
    gap_scales: [[f64; 2]; 2],
}

impl Offer {
    pub(super) const NOTHING: Self = Self {
        slow: false,
        fast: false,
        own: None,
        gap_scale: f64::INFINITY,
    };

    #[inline]
    pub(super) fn is_of(&self, status: &Status) -> bool {
        (self.slow, self.fast, self.own)
            == (status.sends_slow, status.sends_fast, status.probability)
    }
}

impl SendRates {
    pub(super) fn new(p1: f64, p2: f64) -> Self {
        Self {
            logarithm: Logarithm::new(),
            p1,
            p2,
            gap_scales: [0.0, p2].map(|fast| [0.0, p1].map(|slow| gap_scale(slow + fast))),
        }
    }

    #[inline]
    pub(super) fn offer(&self, status: &Status) -> Offer {
        let slow = status.sends_slow;
        let fast = status.sends_fast;
        let own = status.probability;
        Offer {
            slow,
            fast,
            own,
            gap_scale: match own {
                None => self.gap_scales[usize::from(fast)][usize::from(slow)],
                Some(_) => gap_scale(self.slow(own) + if fast { self.p2 } else { 0.0 }),
            },
        }
    }

    fn slow(&self, own: Option<Probability>) -> f64 {
        let value =
            |own: Probability| f64::from(own.numerator()) / f64::from(Probability::DENOMINATOR);
        own.map_or(self.p1, value)
    }
}

fn gap_scale(p: f64) -> f64 {
    1.0 / libm::log1p(-p.min(1.0))
}

impl NodeRng {
    pub(super) fn new(seed: u64, node: NodeId) -> Self {
        Self {
            rng: stream(seed, Purpose::Node(node)),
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
    pub(super) fn next_send(&mut self, rates: &SendRates, offer: &Offer, slot: Slots) -> Slots {
        let scale = offer.gap_scale;
        if scale.is_infinite() {
            return NEVER;
        }
        let logarithm_of = |uniform: f64| rates.logarithm.of(1.0 - uniform);
        let uniform = self.rng.random();
        let mut logarithm = self.next_logarithm;
        if logarithm.is_nan() {
            logarithm = logarithm_of(uniform);
        }
        self.next_logarithm = logarithm_of(self.rng.clone().random());
        // No run is long enough for the sum to overflow.
        slot + ((logarithm * scale) as i64).max(0) as Slots
    }

    /// Which stream a send takes.
    #[inline]
    pub(super) fn rate(&mut self, rates: &SendRates, offer: &Offer) -> Rate {
        let fast_share = || rates.p2 / (rates.slow(offer.own) + rates.p2).min(1.0);
        if offer.fast && (!offer.slow || self.rng().random::<f64>() < fast_share()) {
            Rate::Fast
        } else {
            Rate::Slow
        }
    }
}

/// The natural logarithm to within 1e-13, from a table and a short series. It has the same bits
/// on every platform, as libm's has, at a third of the cost.
#[derive(Clone)]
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
        let exponent = (x.to_bits() >> 52) as i32 - 1023;
        let fraction = x.to_bits() % (1 << 52);
        let (per_middle, log_of_middle) = self.0[(fraction >> (52 - Self::STEPS.ilog2())) as usize];
        let r = f64::from_bits(fraction | 1_f64.to_bits()) * per_middle - 1.0;
        let series = r + r * r * ((r * (1.0 / 3.0) - 0.5) + r * r * (r * 0.2 - 0.25));
        f64::from(exponent) * std::f64::consts::LN_2 + log_of_middle + series
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn offer(rates: &SendRates, slow: bool, fast: bool, own: Option<Probability>) -> Offer {
        let mut status = Status::default();
        (status.sends_slow, status.sends_fast, status.probability) = (slow, fast, own);
        rates.offer(&status)
    }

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
        let rates = SendRates::new(0.1, 0.25);
        for (offer, p) in [
            (offer(&rates, true, false, None), 0.1_f64),
            (offer(&rates, false, true, None), 0.25),
            (offer(&rates, true, true, None), 0.35),
            (
                offer(&rates, true, false, Some(Probability::one_in(3))),
                1.0 / 3.0,
            ),
            (
                offer(&rates, true, true, Some(Probability::one_in(5))),
                0.45,
            ),
        ] {
            let mut gaps = [0_u32; 8];
            for node in 0..DRAWS {
                let gap = NodeRng::new(1, NodeId(node)).next_send(&rates, &offer, 0);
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
        let (rates, mut rng) = (SendRates::new(0.0, 1.0), NodeRng::new(1, NodeId(0)));
        for slot in 0..1000 {
            assert_eq!(
                rng.next_send(&rates, &offer(&rates, true, false, None), slot),
                NEVER
            );
            assert_eq!(
                rng.next_send(&rates, &offer(&rates, true, true, None), slot),
                slot
            );
            assert_eq!(
                rng.rate(&rates, &offer(&rates, true, true, None)),
                Rate::Fast
            );
        }
    }

    #[test]
    fn the_slow_stream_gets_what_the_fast_one_leaves() {
        let (rates, mut rng) = (SendRates::new(0.9, 0.75), NodeRng::new(1, NodeId(0)));
        let fast = (0..10_000)
            .filter(|_| rng.rate(&rates, &offer(&rates, true, true, None)) == Rate::Fast);
        assert!(fast.count().abs_diff(7500) < 170);
        let own = offer(&rates, true, true, Some(Probability::one_in(20)));
        let fast = (0..10_000).filter(|_| rng.rate(&rates, &own) == Rate::Fast);
        assert!(fast.count().abs_diff(9375) < 100);
    }
}

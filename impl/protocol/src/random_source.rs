//! Randomness for firmware, with no float in it.

use crate::{Probability, Slots};

/// A generator of random bits. Each node needs a stream of its own: two that draw alike send in the
/// same slots, and never hear each other.
pub trait RandomSource {
    /// 32 uniform bits.
    fn next_u32(&mut self) -> u32;

    /// Answers a protocol's pick, with a uniform index below `options`, which is at least 1.
    fn pick(&mut self, options: u32) -> u32 {
        below(self, options)
    }
}

pub(crate) fn below<R: RandomSource + ?Sized>(random: &mut R, bound: u32) -> u32 {
    // Rejection has no bias and no division, which a small processor lacks.
    let mask = u32::MAX.unbounded_shr(bound.saturating_sub(1).leading_zeros());
    loop {
        let draw = random.next_u32() & mask;
        if draw < bound.max(1) {
            return draw;
        }
    }
}

/// How many slots pass before a coin tossed in each says "send". `chance` is the numerator of a
/// [`Probability`].
///
/// The bits of that number are independent: with q the chance of silence, bit k is 1 at odds of
/// q^(2^k) to 1. So a long silence costs few draws.
pub(crate) fn silent_slots(random: &mut impl RandomSource, chance: u32) -> Slots {
    const ONE: u64 = Probability::DENOMINATOR as u64;
    let mut odds = ONE - u64::from(chance);
    let mut bit = 1;
    let mut slots = 0;
    while odds > 0 {
        if u64::from(random.next_u32() >> 1) * (ONE + odds) < odds * ONE {
            slots |= bit;
        }
        odds = odds * odds / ONE;
        bit <<= 1;
    }
    slots
}

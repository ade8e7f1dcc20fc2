//! A sending probability that a node can hold: a fraction, with no float in it.

use core::fmt;
use core::num::NonZeroU32;

/// A probability above 0 and at most 1, in steps of 2^-31. A node that must be silent offers no
/// message instead.
///
/// ```
/// use sinrcolor_protocol::Probability;
///
/// assert_eq!(Probability::one_in(4), Probability::ratio(25, 100));
/// assert_eq!(Probability::one_in(4).to_string(), "1/4");
/// assert_eq!(Probability::ratio(3, 4).numerator(), Probability::DENOMINATOR / 4 * 3);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Probability(NonZeroU32);

impl Probability {
    /// Every probability is its [`numerator`](Self::numerator) over this.
    pub const DENOMINATOR: u32 = 1 << 31;

    /// 1 / `n`, rounded down. An `n` of 0 counts as 1.
    pub const fn one_in(n: u32) -> Self {
        Self::ratio(1, n)
    }

    /// `part` / `whole`, rounded down to no less than one step. 1 if `part` is at least `whole`.
    pub const fn ratio(part: u32, whole: u32) -> Self {
        let steps = if part >= whole {
            Self::DENOMINATOR
        } else {
            (part as u64 * Self::DENOMINATOR as u64 / whole as u64) as u32
        };
        match NonZeroU32::new(steps) {
            Some(steps) => Self(steps),
            None => Self(NonZeroU32::MIN),
        }
    }

    /// From 1 to [`DENOMINATOR`](Self::DENOMINATOR).
    #[inline]
    pub const fn numerator(self) -> u32 {
        self.0.get()
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerator = u64::from(self.numerator());
        let whole = u64::from(Self::DENOMINATOR);
        match ((whole + numerator / 2) / numerator) as u32 {
            1 if numerator == whole => f.write_str("1"),
            n if Self::one_in(n) == *self => write!(f, "1/{n}"),
            _ => write!(
                f,
                "0.{:06}",
                ((numerator + 1) * 1_000_000 / whole).min(999_999)
            ),
        }
    }
}

impl fmt::Debug for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn it_stays_above_0_and_at_most_1() {
        assert_eq!(Probability::ratio(0, 7).numerator(), 1);
        assert_eq!(Probability::one_in(u32::MAX).numerator(), 1);
        for certain in [Probability::ratio(9, 2), Probability::one_in(0)] {
            assert_eq!(certain.numerator(), Probability::DENOMINATOR);
        }
    }

    #[test]
    fn it_prints_as_people_write_it() {
        let text = |part, whole| Probability::ratio(part, whole).to_string();
        assert_eq!(
            [text(1, 1), text(1, 3), text(3, 4)],
            ["1", "1/3", "0.750000"]
        );
        assert_eq!(alloc::format!("{:?}", Probability::one_in(3)), "1/3");
    }
}

//! Clocks and instants.

use std::fmt;

use sinrcolor_protocol::Slots;
use strum::{Display, EnumString, VariantArray, VariantNames};

/// How the nodes' slots lie against each other.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Hash,
    Display,
    EnumString,
    VariantNames,
    VariantArray,
)]
#[strum(serialize_all = "kebab-case", parse_err_ty = UnknownClock, parse_err_fn = UnknownClock::new)]
#[non_exhaustive]
pub enum Clock {
    /// All slots start together.
    #[default]
    Aligned,
    /// Each node's slots start at its own fixed multiple of 2^-16 of a slot, drawn from the seed.
    Offset,
}

/// A name that is no [`Clock`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown clock {0:?}; the clocks are aligned and offset")]
pub struct UnknownClock(String);

impl Clock {
    /// Every clock.
    pub const ALL: &'static [Self] = <Self as VariantArray>::VARIANTS;

    /// The name on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        <Self as VariantNames>::VARIANTS[self as usize]
    }
}

impl UnknownClock {
    fn new(name: &str) -> Self {
        Self(name.to_owned())
    }
}

/// An instant: `slot + offset / 65536` slots after the start of the run.
///
/// It prints as an exact decimal number of slots, such as `12` or `12.25`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Time {
    /// The whole slots.
    pub slot: Slots,
    /// The rest, in 65,536ths of a slot.
    pub offset: u16,
}

impl Time {
    /// The start of slot `slot` on a clock with this offset.
    pub const fn new(slot: Slots, offset: u16) -> Self {
        Self { slot, offset }
    }

    #[doc(hidden)]
    pub const fn a_slot_later(self) -> Self {
        Self::new(self.slot.saturating_add(1), self.offset)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.offset == 0 {
            return write!(f, "{}", self.slot);
        }
        // 2^-16 is 5^16 / 10^16.
        let mut fraction = u64::from(self.offset) * 5_u64.pow(16);
        let mut digits = 16;
        while fraction.is_multiple_of(10) {
            fraction /= 10;
            digits -= 1;
        }
        write!(f, "{}.{fraction:0digits$}", self.slot)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_instant_prints_exactly() {
        assert_eq!(Time::new(12, 0).to_string(), "12");
        assert_eq!(Time::new(12, 1 << 14).to_string(), "12.25");
        assert_eq!(Time::new(0, 1).to_string(), "0.0000152587890625");
    }
}

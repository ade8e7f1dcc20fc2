//! Powers and ratios, as engineers write them.

use std::fmt;
use std::str::FromStr;

/// A power. It parses from a number and a unit: `1W`, `0.5 mW`, `-90dBm`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Power(f64);

/// A ratio of two powers. It parses from a plain number or from decibels: `10`, `6dB`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Ratio(f64);

/// Text that is no [`Power`] or no [`Ratio`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{text:?} is not {expected}")]
pub struct UnitError {
    text: String,
    expected: &'static str,
}

impl Power {
    /// This many watts.
    pub const fn from_watts(watts: f64) -> Self {
        Self(watts)
    }

    /// This many decibels above a milliwatt.
    pub fn from_dbm(dbm: f64) -> Self {
        Self(from_decibels(dbm - 30.0))
    }

    /// The power in watts.
    pub const fn watts(self) -> f64 {
        self.0
    }

    /// The power in decibels above a milliwatt.
    pub fn dbm(self) -> f64 {
        10.0 * libm::log10(self.0) + 30.0
    }
}

impl Ratio {
    /// This plain ratio.
    pub const fn new(ratio: f64) -> Self {
        Self(ratio)
    }

    /// This many decibels.
    pub fn from_db(db: f64) -> Self {
        Self(from_decibels(db))
    }

    /// The plain ratio.
    pub const fn get(self) -> f64 {
        self.0
    }
}

/// `exp10` is exact at small whole exponents, so that 10 dB is 10 and -60 dBm is 1e-9 W.
fn from_decibels(db: f64) -> f64 {
    libm::exp10(db / 10.0)
}

/// The number before `unit`, if the text ends in it.
fn number_before(text: &str, unit: &str) -> Option<f64> {
    // Data sheets print the typographic minus.
    let text = text.trim().replace('−', "-");
    text.strip_suffix(unit)?.trim_end().parse().ok()
}

fn is_positive(value: f64) -> bool {
    value.is_finite() && value > 0.0
}

impl FromStr for Power {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        // "MW" would be megawatts, so the case of the m counts.
        let spelled = text.replace('W', "w");
        number_before(&text.to_lowercase(), "dbm")
            .map(Self::from_dbm)
            .or_else(|| number_before(&spelled, "mw").map(|milliwatts| Self(milliwatts / 1000.0)))
            .or_else(|| number_before(&spelled, "w").map(Self))
            .filter(|power| is_positive(power.0))
            .ok_or_else(|| UnitError {
                text: text.to_owned(),
                expected: "a power above zero with a unit (W, mW or dBm), such as 1mW or -90dBm",
            })
    }
}

impl FromStr for Ratio {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        number_before(&text.to_lowercase(), "db")
            .map(Self::from_db)
            .or_else(|| number_before(text, "").map(Self))
            .filter(|ratio| is_positive(ratio.0))
            .ok_or_else(|| UnitError {
                text: text.to_owned(),
                expected: "a ratio above zero, such as 10 or 10dB",
            })
    }
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if (1e-3..1e6).contains(&self.0) {
            write!(f, "{}W", self.0)
        } else {
            write!(f, "{:e}W", self.0)
        }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads a whole number as people type it: `1000000`, `1_000_000` or `1e6`.
///
/// ```
/// use sinrcolor_sim::parse_count;
///
/// assert_eq!(["2.5e3", "2_500", " 2500"].map(parse_count), [Some(2500); 3]);
/// assert_eq!(["2.5", "1e-3", "-1", "1e30", "nan"].map(parse_count), [None; 5]);
/// ```
pub fn parse_count(text: &str) -> Option<u64> {
    let text = text.trim().replace('_', "");
    // Above 2^53 a float may not be the number that was typed.
    let is_exact = |number: &f64| number.fract() == 0.0 && (0.0..9e15).contains(number);
    let from_float = || Some(text.parse().ok().filter(is_exact)? as u64);
    text.parse().ok().or_else(from_float)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn watts(text: &str) -> Option<f64> {
        text.parse().ok().map(Power::watts)
    }

    #[test]
    fn zero_dbm_is_one_milliwatt() {
        assert_eq!(watts("0dBm"), Some(1e-3));
        assert_eq!(watts("1mW"), Some(1e-3));
        assert_eq!(watts("30 DBM"), Some(1.0));
        assert_eq!(watts("−60dBm"), watts("1e-9W"));
    }

    #[test]
    fn a_power_needs_a_unit_and_a_positive_number() {
        for text in ["1", "", "W", "0W", "-1mW", "NaNW", "infdBm", "1MW", "3dB"] {
            assert_eq!(watts(text), None, "{text}");
        }
    }

    #[test]
    fn a_ratio_is_plain_or_in_decibels() {
        assert_eq!("10dB".parse(), Ok(Ratio::new(10.0)));
        assert_eq!("-10 db".parse(), Ok(Ratio::new(0.1)));
        assert_eq!("0.5".parse(), Ok(Ratio::new(0.5)));
        for text in ["0", "-3", "nan", "10dBm", ""] {
            assert!(text.parse::<Ratio>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_printed_power_parses_back() {
        fn round_trips(watts: f64) -> bool {
            let power = Power::from_watts(watts);
            power.to_string().parse().ok() == is_positive(watts).then_some(power)
        }
        let seed = std::env::var("PROPTEST_RNG_SEED").map_or(1, |seed| seed.parse().unwrap());
        quickcheck::QuickCheck::new()
            .rng(quickcheck::Gen::from_size_and_seed(100, seed))
            .quickcheck(round_trips as fn(f64) -> bool);
    }
}

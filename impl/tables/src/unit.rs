//! Units of length and of power, as they are written.

use std::str::FromStr;

use crate::ParseOptionError;

/// The unit of coordinates. It parses from its symbol or its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names are the units")]
pub enum Unit {
    Millimeters,
    Centimeters,
    Meters,
    Kilometers,
    Inches,
    Feet,
    Yards,
    Miles,
    /// x is the longitude and y the latitude.
    Degrees,
    /// The same in millionths of a degree.
    DegreesE6,
    /// The same in ten-millionths of a degree, as GPS receivers, MAVLink and Meshtastic write them.
    DegreesE7,
}

impl Unit {
    pub(crate) fn from_word(word: &str) -> Option<Self> {
        let word = word.to_lowercase().replace("metre", "meter");
        Some(match word.as_str() {
            "mm" | "millimeter" | "millimeters" => Self::Millimeters,
            "cm" | "centimeter" | "centimeters" => Self::Centimeters,
            "m" | "meter" | "meters" => Self::Meters,
            "km" | "kilometer" | "kilometers" => Self::Kilometers,
            "in" | "inch" | "inches" => Self::Inches,
            "ft" | "foot" | "feet" => Self::Feet,
            "yd" | "yard" | "yards" => Self::Yards,
            "mi" | "mile" | "miles" => Self::Miles,
            "°" | "deg" | "degree" | "degrees" | "dd" => Self::Degrees,
            "degrees-e6" | "dege6" | "e6" | "microdegrees" => Self::DegreesE6,
            "degrees-e7" | "dege7" | "e7" => Self::DegreesE7,
            _ => return None,
        })
    }

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// How many make a degree. `None` for a length.
    #[doc(hidden)]
    pub fn per_degree(self) -> Option<f64> {
        match self {
            Self::Degrees => Some(1.0),
            Self::DegreesE6 => Some(1e6),
            Self::DegreesE7 => Some(1e7),
            _ => None,
        }
    }

    #[doc(hidden)]
    pub fn is_angle(self) -> bool {
        self.per_degree().is_some()
    }

    /// `None` for degrees, which are no length.
    #[doc(hidden)]
    pub fn to_meters(self, value: f64) -> Option<f64> {
        // Dividing makes 70 cm the same double as 0.7 m, which multiplying by 0.01 does not.
        Some(match self {
            Self::Millimeters => value / 1000.0,
            Self::Centimeters => value / 100.0,
            Self::Meters => value,
            Self::Kilometers => value * 1000.0,
            Self::Inches => value * 0.0254,
            Self::Feet => value * 0.3048,
            Self::Yards => value * 0.9144,
            Self::Miles => value * 1609.344,
            Self::Degrees | Self::DegreesE6 | Self::DegreesE7 => return None,
        })
    }
}

impl FromStr for Unit {
    type Err = ParseOptionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let fault = "is none of m, km, cm, mm, ft, in, yd, mi, degrees, degrees-e6 and degrees-e7";
        Self::from_word(text.trim()).ok_or_else(|| ParseOptionError::new(text, fault))
    }
}

/// A length. It parses from a number of meters, or a number and a [`Unit`]: `8`, `8m`, `0.5 km`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Length(f64);

impl Length {
    /// This many meters.
    pub const fn from_meters(meters: f64) -> Self {
        Self(meters)
    }

    /// The length in meters.
    pub const fn meters(self) -> f64 {
        self.0
    }
}

impl FromStr for Length {
    type Err = ParseOptionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let number = text.trim_end_matches(char::is_alphabetic);
        let unit = match &text[number.len()..] {
            "" => Some(Unit::Meters),
            word => Unit::from_word(word),
        };
        let meters = unit.and_then(|unit| unit.to_meters(number.trim_end().parse().ok()?));
        let fault = "is not a length, such as 8, 8m, 0.5km or 30ft";
        meters
            .map(Self)
            .ok_or_else(|| ParseOptionError::new(text, fault))
    }
}

/// A unit, written in a column's name or after a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Length(Unit),
    Dbm,
    Milliwatts,
    Watts,
}

impl Measure {
    pub(crate) fn from_word(word: &str) -> Option<Self> {
        match word.to_lowercase().as_str() {
            "dbm" | "db" | "dbi" => Some(Self::Dbm),
            "mw" => Some(Self::Milliwatts),
            "w" => Some(Self::Watts),
            word => Unit::from_word(word).map(Self::Length),
        }
    }
}

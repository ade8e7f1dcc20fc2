//! A protocol's parameters, and their values.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;
use sinrcolor_radio::parse_count;

use crate::PlanError;

/// A constant of a protocol that a user can set. Its flag, its key in sweeps and its key in JSON
/// all follow from its name.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// In lower case, with underscores between words.
    pub name: &'static str,
    /// What a summary calls it: the name, unless set.
    pub symbol: &'static str,
    /// One line for `--help`.
    pub help: &'static str,
    /// The values that it takes.
    pub kind: Kind,
    /// Its value unless one is given or derived.
    pub default: Option<Value>,
    /// The words that it takes, besides the values of its kind.
    pub words: &'static [&'static str],
}

/// The values that a [`Parameter`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// From 1 to 2^40, so that sums and products of them stay in range.
    Slots,
    /// From 1 to 2^32 - 1.
    Count,
    /// From 0 to 2^32 - 1.
    CountOrZero,
    /// Above 0 and at most 1.
    Probability,
    /// On or off.
    Switch,
    /// Only the parameter's words.
    Word,
    /// Any number, switch or text, which the definition then judges.
    #[doc(hidden)]
    Literal,
    /// Any text.
    #[doc(hidden)]
    Text,
}

/// A [`Parameter`]'s value. It converts to the `u64`, `u32`, `f64`, `bool` or `&str` that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names are the types")]
pub enum Value {
    Whole(u64),
    Real(f64),
    Switch(bool),
    Word(&'static str),
}

/// The most slots that any option takes, so that sums and products of them stay in range.
pub(crate) const MOST_SLOTS: u64 = 1 << 40;

/// Values by the names of their parameters.
pub type Values = BTreeMap<&'static str, Value>;

impl Parameter {
    /// A parameter with no default, unless it is a switch, which is off.
    pub const fn new(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self {
            name,
            symbol: name,
            help,
            kind,
            default: match kind {
                Kind::Switch => Some(Value::Switch(false)),
                _ => None,
            },
            words: &[],
        }
    }

    /// Sets the default.
    #[must_use]
    pub const fn or(mut self, default: Value) -> Self {
        self.default = Some(default);
        self
    }

    /// Sets the symbol.
    #[must_use]
    pub const fn shown_as(mut self, symbol: &'static str) -> Self {
        self.symbol = symbol;
        self
    }

    /// Sets the words.
    #[must_use]
    pub const fn with_words(mut self, words: &'static [&'static str]) -> Self {
        self.words = words;
        self
    }

    /// Reads a value as a user types it.
    pub fn parse(&self, text: &str) -> Result<Value, PlanError> {
        let word = self.words.iter().find(|&&word| word == text);
        let as_text = || Value::Word(text.to_owned().leak());
        let value = word.copied().map(Value::Word).or(match self.kind {
            Kind::Literal => Some(literal(text).unwrap_or_else(as_text)),
            Kind::Text => Some(as_text()),
            Kind::Probability => text.trim().parse().ok().map(Value::Real),
            Kind::Switch => text.parse().ok().map(Value::Switch),
            _ => parse_count(text).map(Value::Whole),
        });
        let value = value.ok_or_else(|| self.refuse(format!("{text:?}"), self.accepted()))?;
        self.check(value).map(|()| value)
    }

    /// The error for a `value` that is not `accepted`, which is a phrase such as "at most 16".
    pub fn refuse(&self, value: impl fmt::Display, accepted: &'static str) -> PlanError {
        PlanError::range(self.name, value, accepted)
    }

    pub(crate) fn check(&self, value: Value) -> Result<(), PlanError> {
        let fits = match (self.kind, value) {
            (Kind::Literal | Kind::Text, _) => true,
            (_, Value::Word(word)) => self.words.contains(&word),
            (Kind::Slots, Value::Whole(slots)) => (1..=MOST_SLOTS).contains(&slots),
            (Kind::Count, Value::Whole(count)) => (1..=u32::MAX.into()).contains(&count),
            (Kind::CountOrZero, Value::Whole(count)) => count <= u32::MAX.into(),
            (Kind::Probability, Value::Real(p)) => p > 0.0 && p <= 1.0,
            (Kind::Switch, Value::Switch(_)) => true,
            _ => false,
        };
        (fits.then_some(())).ok_or_else(|| self.refuse(value, self.accepted()))
    }

    fn accepted(&self) -> &'static str {
        match self.kind {
            Kind::Slots if self.words.is_empty() => "a whole number from 1 to 2^40",
            Kind::Slots => "a whole number from 1 to 2^40, or a word that its help names",
            Kind::Count => "a whole number from 1 to 2^32 - 1",
            Kind::CountOrZero => "a whole number from 0 to 2^32 - 1",
            Kind::Probability => "a probability above 0 and at most 1",
            Kind::Switch => "true or false",
            Kind::Word => "one of the words that its help names",
            Kind::Literal | Kind::Text => "any value",
        }
    }
}

/// A switch or a number, if `text` is one that a [`Value`] holds whole.
fn literal(text: &str) -> Option<Value> {
    const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;
    let real = text
        .parse()
        .ok()
        .filter(|real: &f64| real.abs() < LARGEST_EXACT);
    (text.parse().ok().map(Value::Switch))
        .or(text.parse().ok().map(Value::Whole))
        .or(real.map(Value::Real))
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(number) => number.fmt(f),
            Self::Real(number) => number.fmt(f),
            Self::Switch(is_on) => is_on.fmt(f),
            Self::Word(word) => word.fmt(f),
        }
    }
}

macro_rules! conversions {
    ($($variant:ident holds $type:ty),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }

        impl TryFrom<Value> for $type {
            type Error = Value;

            fn try_from(value: Value) -> Result<Self, Value> {
                match value {
                    Value::$variant(held) => held.try_into().map_err(|_| value),
                    _ => Err(value),
                }
            }
        }
    )*};
}

conversions!(Whole holds u64, Whole holds u32, Real holds f64, Switch holds bool, Word holds &'static str);

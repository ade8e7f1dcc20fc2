//! Options by name, set from text. Flags, their help and the keys of sweeps all come from here.

use std::fmt::Display;
use std::str::FromStr;

use sinrcolor_formats::Flag;
use sinrcolor_sim::algorithms::{Algorithm, Kind, Parameter, PlanError, Value};
use sinrcolor_sim::parse_count;

use crate::Result;

/// Fails with a clause that says what is wrong with the text.
type Setter<T> = Box<dyn Fn(&mut T, &str) -> Result<(), String> + Send + Sync>;

/// One option of a `T`.
#[non_exhaustive]
pub struct Key<T> {
    /// In lower case, with underscores between words.
    pub name: &'static str,
    /// A word for its value, such as `SLOTS`. Empty for a switch, which takes `true` or `false`.
    pub value_name: &'static str,
    /// What it does, and its default.
    pub help: String,
    /// The heading of the group that it belongs to.
    pub section: &'static str,
    /// All the values that it takes, each with its help, if they are a few words.
    pub choices: Vec<(&'static str, &'static str)>,
    pub(crate) set: Setter<T>,
}

/// The options of a `T` that can be set from text.
pub struct Keys<T>(pub(crate) Vec<Key<T>>);

impl<T: 'static> Keys<T> {
    /// Each key, in the order of a help page.
    pub fn iter(&self) -> impl Iterator<Item = &Key<T>> {
        self.0.iter()
    }

    /// Sets the option `name` to the value that `text` spells.
    pub fn set(&self, options: &mut T, name: &str, text: &str) -> Result<()> {
        let Some(key) = self.iter().find(|key| key.name == name) else {
            bail!(Options, "there is no option {name:?}");
        };
        let flag = Flag::named(key.name);
        (key.set)(options, text)
            .map_err(|cause| error!(Options, "invalid value {text:?} for {flag}: {cause}"))
    }

    pub(crate) fn section(section: &'static str, keys: impl IntoIterator<Item = Key<T>>) -> Self {
        Self(keys.into_iter().map(|key| Key { section, ..key }).collect())
    }

    pub(crate) fn and(mut self, others: Self) -> Self {
        self.0.extend(others.0);
        self
    }

    /// As keys of a whole that has a `T` as its `part`.
    pub(crate) fn within<W: 'static>(self, part: fn(&mut W) -> &mut T) -> Keys<W> {
        let of_whole = |key: Key<T>| Key {
            name: key.name,
            value_name: key.value_name,
            help: key.help,
            section: key.section,
            choices: key.choices,
            set: Box::new(move |whole: &mut W, text: &str| (key.set)(part(whole), text)),
        };
        Keys(self.0.into_iter().map(of_whole).collect())
    }
}

impl<T> Key<T> {
    pub(crate) fn new(
        name: &'static str,
        value_name: &'static str,
        help: impl Into<String>,
        set: impl Fn(&mut T, &str) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name,
            value_name,
            help: help.into(),
            section: "",
            choices: Vec::new(),
            set: Box::new(set),
        }
    }

    pub(crate) fn one_of(mut self, words: impl IntoIterator<Item = &'static str>) -> Self {
        self.choices = words.into_iter().map(|word| (word, "")).collect();
        self
    }

    /// The key of a parameter that some `users` have.
    pub(crate) fn of_parameter(
        parameter: &Parameter,
        users: &[Algorithm],
        set: impl Fn(&mut T, &str) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        let mut help = parameter.help.to_owned();
        if users.len() <= 2 {
            let names: Vec<&str> = users.iter().map(|user| user.name()).collect();
            help = format!("{}: {help}", names.join(", "));
        }
        if let Some(default) = parameter.default.filter(|_| parameter.kind != Kind::Switch) {
            help += &format!(" [default: {default}]");
        }
        let value_name = match parameter.kind {
            Kind::Slots => "SLOTS",
            Kind::Probability => "P",
            Kind::Switch => "",
            Kind::Word => "WORD",
            _ => "N",
        };
        let words = parameter
            .words
            .iter()
            .filter(|_| parameter.kind == Kind::Word);
        Self::new(parameter.name, value_name, help, set).one_of(words.copied())
    }
}

pub(crate) fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

pub(crate) fn word<T: FromStr + strum::VariantNames>(text: &str) -> Result<T, String> {
    (text.parse()).map_err(|_| format!("it must be one of {}", T::VARIANTS.join(", ")))
}

pub(crate) fn whole(text: &str) -> Result<u64, String> {
    parse_count(text).ok_or_else(|| "it must be a whole number from 0 to 2^64 - 1".to_owned())
}

pub(crate) fn real(text: &str) -> Result<f64, String> {
    let number = text
        .trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| "it must be a number".to_owned())
}

/// `4` or `4dB`.
pub(crate) fn decibels(text: &str) -> Result<f64, String> {
    let text = text.trim().to_lowercase();
    real(text.strip_suffix("db").unwrap_or(&text))
        .map_err(|_| "it must be a number of decibels, such as 4 or 4dB".to_owned())
}

pub(crate) fn value(parameter: &Parameter, text: &str) -> Result<Value, String> {
    parameter.parse(text).map_err(|error| match error {
        PlanError::OutOfRange { accepted, .. } => format!("it must be {accepted}"),
        other => other.to_string(),
    })
}

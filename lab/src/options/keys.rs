//! Options by name, set from text. Flags, their help, Python's keywords and the keys of sweeps all
//! come from here.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;

use sinrcolor_sim::algorithms::{Algorithm, Kind, Parameter, PlanError, Value};
use sinrcolor_sim::parse_count;

use crate::Result;
use crate::wording::{Diagnostic, Flag, closest, diagnostic, to_digits};

/// Fails with a clause that says what is wrong with the text.
type Setter<T> = Box<dyn Fn(&mut T, &OsStr) -> Result<(), String> + Send + Sync>;

/// An option as it was given.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Typed {
    pub(crate) name: &'static str,
    pub(crate) text: OsString,
    is_switch: bool,
}

impl Typed {
    /// What gives it again. A switch that is off needs nothing.
    pub(crate) fn flag(&self) -> Option<Flag> {
        match self.is_switch {
            true => (self.text != "false").then(|| Flag::named(self.name)),
            false => Some(Flag::suggest(self.name, self.text.display())),
        }
    }
}

/// Keeps an option that was given.
type Note<T> = fn(&mut T, Typed);

/// One option of a `T`.
#[non_exhaustive]
pub struct Key<T> {
    /// In lower case, with underscores between words.
    pub name: &'static str,
    /// A word for its value, such as `SLOTS`. Empty for a switch, which takes `true` or `false`.
    pub value_name: &'static str,
    /// What it does, and its default.
    pub help: String,
    /// The heading of the group that it belongs to, or empty.
    pub section: &'static str,
    /// All the values that it takes, each with its help, if they are a few words.
    pub choices: Vec<(&'static str, &'static str)>,
    /// Whether its value may name a file.
    pub is_path: bool,
    /// Whether it is given by its place, without its name.
    pub is_positional: bool,
    /// Whether it has no default.
    pub is_required: bool,
    /// The help, with the options that it names as values.
    #[doc(hidden)]
    pub description: Diagnostic,
    pub(crate) set: Setter<T>,
}

/// The options of a `T` that can be set from text.
pub struct Keys<T>(pub(crate) Vec<Key<T>>);

/// Keys that each set one field.
///
/// After the type of the options, each entry has its help as a comment, and then
/// `field: "VALUE_NAME" = reader`, or `= Some(reader)` for an `Option`. The reader is `path`, or makes
/// a value of the text as [`real`] does. `field as "name"` gives the key another name than its field.
/// A switch has an empty value name.
macro_rules! field_keys {
    ($options:ty; $(
        $(#[doc = $help:literal])+
        $field:ident $(as $name:literal)?: $value_name:literal = $read:ident $(($inner:ident))?,
    )+) => {
        Keys::<$options>(vec![$(field_keys!(
            @key $options, $field = $read $(($inner))?,
            [$($name,)? stringify!($field)][0], $value_name, concat!($($help),+).trim()
        )),+])
    };
    (@key $options:ty, $field:ident = path, $($text:expr),+) => {
        crate::Key::<$options>::path($($text),+, |options, path| options.$field = path)
    };
    (@key $options:ty, $field:ident = Some(path), $($text:expr),+) => {
        crate::Key::<$options>::path($($text),+, |options, path| options.$field = Some(path))
    };
    (@key $options:ty, $field:ident = $read:ident $(($inner:ident))?, $($text:expr),+) => {
        crate::Key::<$options>::new($($text),+, |options, text| {
            options.$field = field_keys!(@read text, $read $($inner)?);
            Ok(())
        })
    };
    (@read $text:ident, Some $read:ident) => { Some($read($text)?) };
    (@read $text:ident, $read:ident) => { $read($text)? };
}
pub(crate) use field_keys;

impl<T: 'static> Keys<T> {
    /// Each key, in the order of a help page.
    pub fn iter(&self) -> impl Iterator<Item = &Key<T>> {
        self.0.iter()
    }

    /// Sets the option `name` to the value that `text` spells.
    pub fn set(&self, options: &mut T, name: &str, text: impl AsRef<OsStr>) -> Result<()> {
        let Some(key) = self.iter().find(|key| key.name == name) else {
            let near = closest(name, self.iter().map(|key| key.name));
            let hint = near.map(|near| diagnostic!("; did you mean {}?", Flag::named(near)));
            let hint = hint.unwrap_or_default();
            bail!(Options, "there is no option {name:?}{hint}");
        };
        let text = text.as_ref();
        let flag = Flag::named(key.name);
        (key.set)(options, text)
            .map_err(|cause| error!(Options, "invalid value {text:?} for {flag}: {cause}"))
    }

    /// The defaults, with each of the `given` options set in turn.
    pub fn read<'a>(
        &self,
        given: impl IntoIterator<Item = (&'a str, impl AsRef<OsStr>)>,
    ) -> Result<T>
    where
        T: Default,
    {
        let mut options = T::default();
        let mut names = Vec::new();
        for (name, text) in given {
            self.set(&mut options, name, text)?;
            names.push(name);
        }
        match (self.iter()).find(|key| key.is_required && !names.contains(&key.name)) {
            Some(key) => bail!(Options, "{} is required", Flag::named(key.name)),
            None => Ok(options),
        }
    }

    /// All but those with one of these `names`.
    #[must_use]
    pub fn without(mut self, names: &[&str]) -> Self {
        self.0.retain(|key| !names.contains(&key.name));
        self
    }

    /// For options that a release did not have. A program written against it may have a parameter of
    /// the same name, which it keeps.
    pub(crate) fn unless_parameters(self, lab: &crate::Lab) -> Self {
        let algorithms = lab.registry.algorithms();
        let parameters = algorithms.flat_map(|one| [one.parameters(), one.model_parameters()]);
        self.without(&Vec::from_iter(
            parameters.flatten().map(|parameter| parameter.name),
        ))
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.iter().any(|key| key.name == name)
    }

    /// Each key also has its text noted in the options.
    pub(crate) fn noting(self, note: Note<T>) -> Self {
        let noting = |key: Key<T>| {
            let typed = key.typed();
            key.with_setter(|set| {
                Box::new(move |options, text| {
                    note(options, typed(text));
                    set(options, text)
                })
            })
        };
        Self(self.0.into_iter().map(noting).collect())
    }

    /// Puts them all in the group with this heading.
    pub(crate) fn under(mut self, section: &'static str) -> Self {
        self.0.iter_mut().for_each(|key| key.section = section);
        self
    }

    /// One of its own keys, to say more about it.
    pub(crate) fn named(&mut self, name: &str) -> &mut Key<T> {
        let key = self.0.iter_mut().find(|key| key.name == name);
        key.expect("the key was just made")
    }

    pub(crate) fn with(mut self, key: Key<T>) -> Self {
        self.0.push(key);
        self
    }

    pub(crate) fn and(mut self, others: Self) -> Self {
        self.0.extend(others.0);
        self
    }

    /// As keys of a whole that has a `T` as its `part`.
    pub(crate) fn within<W: 'static>(self, part: fn(&mut W) -> &mut T) -> Keys<W> {
        let of_whole = |key: Key<T>| {
            key.with_setter(|set| Box::new(move |whole, text| set(part(whole), text)))
        };
        Keys(self.0.into_iter().map(of_whole).collect())
    }
}

impl<T: 'static> Key<T> {
    pub(crate) fn new(
        name: &'static str,
        value_name: &'static str,
        help: impl Into<Diagnostic>,
        set: impl Fn(&mut T, &str) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        let description = help.into();
        Self {
            name,
            value_name,
            help: description.to_string(),
            description,
            section: "",
            choices: Vec::new(),
            is_path: false,
            is_positional: false,
            is_required: false,
            set: Box::new(move |options, text| {
                set(options, text.to_str().ok_or("it is not Unicode text")?)
            }),
        }
    }

    fn typed(&self) -> impl Fn(&OsStr) -> Typed + use<T> {
        let name = self.name;
        let is_switch = self.value_name.is_empty();
        move |text| Typed {
            name,
            text: text.to_owned(),
            is_switch,
        }
    }

    /// The same key for another type of options.
    fn with_setter<W>(self, adapt: impl FnOnce(Setter<T>) -> Setter<W>) -> Key<W> {
        Key {
            name: self.name,
            value_name: self.value_name,
            help: self.help,
            description: self.description,
            section: self.section,
            choices: self.choices,
            is_path: self.is_path,
            is_positional: self.is_positional,
            is_required: self.is_required,
            set: adapt(self.set),
        }
    }

    /// The same key for options that only `note` its text, to set it later.
    pub(crate) fn deferred<W: 'static>(self, note: Note<W>) -> Key<W> {
        let typed = self.typed();
        self.with_setter(|_| {
            Box::new(move |options, text| {
                note(options, typed(text));
                Ok(())
            })
        })
    }

    /// The name of a file, which need not be Unicode.
    pub(crate) fn path(
        name: &'static str,
        value_name: &'static str,
        help: &str,
        set: fn(&mut T, PathBuf),
    ) -> Self {
        Self {
            is_path: true,
            set: Box::new(move |options, text| {
                if text.is_empty() {
                    return Err("it must name a file".to_owned());
                }
                set(options, text.into());
                Ok(())
            }),
            ..Self::new(name, value_name, help, |_, _| Ok(()))
        }
    }

    /// The seed, which `decides` something besides the places of random nodes.
    pub(crate) fn seed(decides: &str, seed: fn(&mut T) -> &mut u64) -> Self {
        let random = Flag::named("random");
        let help = diagnostic!("Decides {decides}, and places the nodes of {random} [default: 1]");
        Self::new("seed", "N", help, move |options, text| {
            count(text).map(|number| *seed(options) = number)
        })
    }

    /// The threads that do some `work`. 0 is one for each core.
    pub(crate) fn threads(work: &str, threads: fn(&mut T) -> &mut usize) -> Self {
        let help = format!(
            "{work}, of which at most 1,024 are used. No finished result depends on it [default: one for each core]"
        );
        Self::new("threads", "N", help, move |options, text| {
            count(text).map(|number: usize| *threads(options) = number.min(1024))
        })
    }

    /// Its choices are the protocols of `lab`.
    pub(crate) fn one_of_the_protocols(mut self, lab: &crate::Lab) -> Self {
        let protocols = lab.registry.algorithms();
        self.choices = protocols.map(|one| (one.name(), one.about())).collect();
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
            Kind::Word | Kind::Text => "WORD",
            Kind::Literal => "VALUE",
            _ => "N",
        };
        let mut key = Self::new(parameter.name, value_name, help, set);
        if parameter.kind == Kind::Word {
            key.choices = words(parameter.words.iter().copied());
        }
        key
    }
}

/// [Choices](Key::choices) that need no help.
pub(crate) fn words(
    words: impl IntoIterator<Item = &'static str>,
) -> Vec<(&'static str, &'static str)> {
    words.into_iter().map(|word| (word, "")).collect()
}

pub(crate) fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

pub(crate) fn word<T: FromStr + strum::VariantNames>(text: &str) -> Result<T, String> {
    (text.parse()).map_err(|_| format!("it must be one of {}", T::VARIANTS.join(", ")))
}

pub(crate) fn whole_in<T: TryFrom<u64>>(
    text: &str,
    range: RangeInclusive<u64>,
) -> Result<T, String> {
    let number =
        parse_count(text).ok_or("it must be a whole number below 2^64, such as 1000 or 1e6")?;
    match (range.contains(&number), range.into_inner()) {
        (true, _) => number.try_into().map_err(|_| "it is too large".to_owned()),
        (false, (least, u64::MAX)) => Err(format!("it must be at least {least}")),
        (false, (least, most)) => Err(format!("it must be from {least} to {most}")),
    }
}

/// Any whole number that a `T` holds.
pub(crate) fn count<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    whole_in(text, 0..=u64::MAX)
}

pub(crate) fn real(text: &str) -> Result<f64, String> {
    let number = text.trim().parse::<f64>().ok();
    let number = number.filter(|number| number.is_finite());
    number.ok_or_else(|| "it must be a number".to_owned())
}

pub(crate) fn confidence(text: &str) -> Result<f64, &'static str> {
    let share = real(text).ok().filter(|&share| 0.0 < share && share < 1.0);
    share.ok_or("it must be above 0 and below 1, such as 0.95")
}

/// A number from 0 up, with or without one of these `units`, each with its size.
pub(crate) fn amount(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let in_unit = |&(unit, size): &(&str, f64)| {
        let number = real(text.trim().strip_suffix(unit)?).ok()?;
        Some(number * size)
    };
    let number = units.iter().chain(&[("", 1.0)]).find_map(in_unit);
    number.filter(|it| (0.0..1e15).contains(it)).map(f64::abs)
}

/// A time above 0, in seconds unless it has a unit.
pub(crate) fn seconds(text: &str) -> Result<f64, String> {
    let units = [
        ("us", 1e-6),
        ("µs", 1e-6),
        ("ms", 1e-3),
        ("s", 1.0),
        ("min", 60.0),
        ("h", 3600.0),
    ];
    let time = amount(text, &units).filter(|&it| it >= 1e-6);
    let cause = "write a time of at least 1us, such as 10ms, 60s, 5min or 1h";
    // 9 times 0.001 is not 0.009.
    Ok(to_digits(time.ok_or(cause)?, 12))
}

pub(crate) fn slot_length(text: &str) -> Result<f64, String> {
    let length_s = Some(seconds(text)?).filter(|&it| it <= 1.0);
    Ok(length_s.ok_or("a slot lasts at most 1s; write its unit, as in 10ms")?)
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

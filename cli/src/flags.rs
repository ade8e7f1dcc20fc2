//! The flags that follow from the library's keys.

use std::ffi::OsStr;

use clap::builder::{OsStringValueParser, PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches};
use sinrcolor_lab::{Error, ErrorKind, Key, Keys, Result};
use sinrcolor_sim::parse_count;

pub(crate) fn named(name: &'static str, value_name: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value_name)
}

pub(crate) fn json() -> Arg {
    let flag = Arg::new("json").long("json").action(ArgAction::SetTrue);
    flag.help("Print one JSON document")
}

/// The value of a flag that is required, or has a default.
pub(crate) fn given<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> T {
    matches.get_one::<T>(name).expect("it has a value").clone()
}

/// The `own` flags of the subcommand `name`, and one for each key. The last of a repeated flag
/// counts, so that one which a message suggests can be added to a command that has it already.
pub(crate) fn with_keys<T: 'static>(name: &str, own: Vec<Arg>, keys: &Keys<T>) -> Result<Vec<Arg>> {
    let is_taken = |name| name == "help" || own.iter().any(|flag| flag.get_id() == name);
    if let Some(key) = keys.iter().find(|key| is_taken(key.name)) {
        let message = format!(
            "a protocol has a parameter {:?}, which {name} has as a flag of its own",
            key.name
        );
        return Err(Error::new(ErrorKind::Definition, message));
    }
    Ok(own.into_iter().chain(keys.iter().map(flag)).collect())
}

fn flag<T>(key: &Key<T>) -> Arg {
    let choice = |&(word, help): &(&'static str, &'static str)| match help {
        "" => PossibleValue::new(word),
        _ => PossibleValue::new(word).help(help),
    };
    let flag = Arg::new(key.name).help(&key.help).required(key.is_required);
    let flag = match key.section {
        "" => flag,
        section => flag.help_heading(section),
    };
    let long = key.name.replace('_', "-");
    let flag = match key.value_name {
        "" => return (flag.long(long).action(ArgAction::SetTrue)).overrides_with(key.name),
        _ if key.is_path => flag.value_parser(OsStringValueParser::new()),
        // As in -,lat,lon and -90dBm.
        "LIST" | "POWER" | "RATIO" | "DB" => flag.allow_hyphen_values(true),
        _ if key.choices.is_empty() => flag.allow_negative_numbers(true),
        _ => flag.value_parser(PossibleValuesParser::new(key.choices.iter().map(choice))),
    };
    let flag = flag.value_name(key.value_name);
    match (key.is_positional, key.is_path) {
        (true, _) => flag,
        // A second file would leave the first unread or unwritten.
        (false, true) => flag.long(long),
        (false, false) => flag.long(long).action(ArgAction::Append),
    }
}

/// The options that the flags of [`with_keys`] set.
pub(crate) fn read<T: Default + 'static>(matches: &ArgMatches, keys: &Keys<T>) -> Result<T> {
    let mut given: Vec<(&str, &OsStr)> = Vec::new();
    for key in keys.iter() {
        if !key.value_name.is_empty() || matches.get_flag(key.name) {
            let values = matches.get_raw(key.name).into_iter().flatten();
            given.extend(values.map(|text| (key.name, text)));
        }
    }
    keys.read(given)
}

/// Reads a whole number, which may be written like 1e6.
pub(crate) fn count<T: TryFrom<u64>>(text: &str) -> Result<T, &'static str> {
    let count = parse_count(text).ok_or("write a whole number, such as 1000 or 1e6")?;
    count.try_into().map_err(|_| "it is too large")
}

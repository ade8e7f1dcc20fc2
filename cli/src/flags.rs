//! The flags that follow from the library's keys, and those that several commands share.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use sinrcolor_lab::{Error, ErrorKind, GraphOptions, Keys, NetworkOptions, PictureOptions, Result};
use sinrcolor_model::Options;
use sinrcolor_sim::parse_count;

/// Gives the subcommand `name` a flag for each key. The last of a repeated flag counts, so that one
/// which a message suggests can be added to a command that has it already.
pub(crate) fn add<T: 'static>(program: Command, name: &str, keys: &Keys<T>) -> Result<Command> {
    let own = program
        .find_subcommand(name)
        .into_iter()
        .flat_map(Command::get_arguments);
    let taken: Vec<&str> = own
        .map(|flag| flag.get_id().as_str())
        .chain(["help"])
        .collect();
    if let Some(key) = keys.iter().find(|key| taken.contains(&key.name)) {
        let message = format!(
            "a protocol has a parameter {:?}, which {name} has as a flag of its own",
            key.name
        );
        return Err(Error::new(ErrorKind::Definition, message));
    }
    let flags = keys.iter().map(|key| {
        let flag = Arg::new(key.name)
            .long(key.name.replace('_', "-"))
            .help(&key.help)
            .help_heading(key.section);
        let choice = |&(word, help): &(&'static str, &'static str)| match help {
            "" => PossibleValue::new(word),
            _ => PossibleValue::new(word).help(help),
        };
        let flag = match key.value_name {
            "" => return flag.action(ArgAction::SetTrue).overrides_with(key.name),
            // As in -,lat,lon and -90dBm.
            "LIST" | "POWER" | "RATIO" | "DB" => flag.allow_hyphen_values(true),
            _ if key.choices.is_empty() => flag.allow_negative_numbers(true),
            _ => flag.value_parser(PossibleValuesParser::new(key.choices.iter().map(choice))),
        };
        flag.action(ArgAction::Append).value_name(key.value_name)
    });
    Ok(program.mut_subcommand(name, |command| command.args(flags)))
}

/// The options that the flags of [`add`] set.
pub(crate) fn read<T: Default + 'static>(matches: &ArgMatches, keys: &Keys<T>) -> Result<T> {
    let mut options = T::default();
    for key in keys.iter() {
        if !key.value_name.is_empty() {
            for text in matches.get_many::<String>(key.name).into_iter().flatten() {
                keys.set(&mut options, key.name, text)?;
            }
        } else if matches.get_flag(key.name) {
            keys.set(&mut options, key.name, "true")?;
        }
    }
    Ok(options)
}

/// Reads a whole number, which may be written like 1e6.
pub(crate) fn count<T: TryFrom<u64>>(text: &str) -> Result<T, &'static str> {
    let count = parse_count(text).ok_or("write a whole number, such as 1000 or 1e6")?;
    count.try_into().map_err(|_| "it is too large")
}

pub(crate) fn count_in<T: TryFrom<u64>>(
    range: RangeInclusive<u64>,
) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| match count(text)? {
        number if range.contains(&number) => Ok(count(text)?),
        _ => Err(format!(
            "it must be from {} to {}",
            range.start(),
            range.end()
        )),
    }
}

#[derive(clap::Args)]
pub(crate) struct NetworkArgs {
    /// Positions or measured links: a table, .xlsx, JSON, GeoJSON, Cooja, Sinalgo, ns-2,
    /// BonnMotion, TSPLIB, TOSSIM or k7, gzipped or not. - is standard input
    file: Option<PathBuf>,
    /// In place of a file: N nodes uniform in a square, 1,000 to the km²
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = count::<usize>)]
    random: Option<usize>,
}

impl NetworkArgs {
    pub(crate) fn apply(self, options: &mut NetworkOptions) {
        (options.file, options.random) = (self.file, self.random);
    }
}

#[derive(clap::Args)]
pub(crate) struct GraphArgs {
    /// The graph: path:3, cycle:4, clique:3, star:4, links such as 0-1,1-2, or a deployment file
    #[arg(long, value_name = "GRAPH")]
    topology: Option<PathBuf>,
    /// Every connected graph of 2 to N nodes, up to isomorphism
    #[arg(long, value_name = "N", value_parser = count::<usize>)]
    all: Option<usize>,
}

impl GraphArgs {
    pub(crate) fn apply(self, options: &mut GraphOptions) {
        (options.topology, options.all) = (self.topology, self.all);
    }
}

#[derive(clap::Args)]
pub(crate) struct LimitArgs {
    /// Give up on a search after this many states
    #[arg(help_heading = "The search", long, value_name = "N", value_parser = count_in::<u64>(1..=u64::MAX))]
    max_states: Option<u64>,

    /// Give up after this long
    #[arg(help_heading = "The search", long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    timeout: Option<f64>,

    /// Give up before using about this much memory
    #[arg(help_heading = "The search", long, value_name = "GIB", default_value = "7", value_parser = positive, allow_negative_numbers = true)]
    max_memory: f64,
}

impl LimitArgs {
    pub(crate) fn apply(self, search: &mut Options) {
        search.max_states = self.max_states;
        search.timeout =
            (self.timeout).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        search.max_bytes = (self.max_memory * f64::from(1 << 30)) as u64;
    }
}

fn positive(text: &str) -> Result<f64, String> {
    let number = text.parse().ok().filter(|&number: &f64| number > 0.0);
    number.ok_or_else(|| "expected a number above 0".to_owned())
}

#[derive(clap::Args)]
pub(crate) struct PictureArgs {
    /// Write a page that works offline: the map, a replay, charts and the summary
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Write the map alone
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

impl PictureArgs {
    pub(crate) fn apply(self, options: &mut PictureOptions) {
        (options.report, options.plot) = (self.report, self.plot);
        let typed = std::env::args_os().skip(1);
        options.arguments = typed
            .map(|word| word.to_string_lossy().into_owned())
            .collect();
    }
}

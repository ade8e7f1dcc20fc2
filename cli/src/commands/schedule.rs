//! `sinrcolor schedule`.

use std::path::PathBuf;

use clap::ArgMatches;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use serde::Serialize;
use sinrcolor_lab::{Conclusion, Lab, Method, NetworkOptions, Result, ScheduleOptions, Summary};

use crate::flags::{self, NetworkArgs, PictureArgs, count, count_in};
use crate::output;

/// Make a TDMA frame that is feasible under SINR
///
/// Each node gets one slot, in which every neighbor decodes it with all of that slot's senders on
/// the air. Every frame is checked by the plain SINR formula before it is called feasible.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    /// Who finds the frame
    #[arg(long, default_value = "central", value_parser = methods())]
    method: Method,
    /// Head-room: every link's SINR must be this many dB above β
    #[arg(long, value_name = "DB", default_value_t = 0.0, value_parser = parse_margin,
          allow_hyphen_values = true)]
    margin: f64,
    /// Every link must be decoded with at least this chance, under --fading or else over the
    /// channels and times of a measured trace
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    reliability: Option<f64>,
    /// Give each sender one of N channels too. Only senders on one channel interfere [default: 1]
    #[arg(long, value_name = "N", value_parser = count::<u32>, allow_negative_numbers = true)]
    channels: Option<u32>,
    /// Scales the central method's search for a shorter frame; 0 is first-fit alone [default: 1]
    #[arg(long, value_name = "FACTOR", value_parser = parse_effort, allow_hyphen_values = true)]
    effort: Option<f64>,
    /// Decides every random draw, and places the nodes of --random
    #[arg(long, default_value_t = 1, value_parser = count::<u64>)]
    seed: u64,
    /// The threads to use, or 0 for every core. It never changes the result
    #[arg(long, value_name = "N", default_value_t = 0,
          value_parser = count_in::<usize>(0..=1024))]
    threads: usize,
    /// Write the frame (id,slot or id,slot,channel) as .csv, .tsv, .json or .geojson
    #[arg(long, value_name = "FRAME.csv")]
    out: Option<PathBuf>,
    /// Write each node's cells: .json, or .h for Contiki-NG's TSCH
    #[arg(long, value_name = "FILE")]
    cells: Option<PathBuf>,
    #[command(flatten)]
    pictures: PictureArgs,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor schedule --random 1000 --report frame.html
  sinrcolor schedule nodes.csv --range 8 --margin 2 --out frame.csv
  sinrcolor schedule nodes.csv --radio 802.15.4 --range 8 --fading rayleigh --reliability 0.9
  sinrcolor schedule links.k7.gz --min-pdr 0.9 --reliability 0.85 --channels 4 --cells cells.h
  sinrcolor schedule nodes.csv --range 8 --method distributed --json
  sinrcolor schedule links.k7.gz --effort 10     measured links, and a longer search
  sinrcolor verify nodes.csv frame.csv --range 8 --schedule";

pub(crate) fn run(lab: &Lab, args: Args, matches: &ArgMatches) -> Result<Conclusion> {
    let mut options = ScheduleOptions::new(flags::read(matches, &NetworkOptions::keys())?);
    args.network.apply(&mut options.network);
    args.pictures.apply(&mut options.pictures);
    (options.method, options.margin_db, options.effort) = (args.method, args.margin, args.effort);
    (options.seed, options.threads, options.out) = (args.seed, args.threads, args.out);
    (options.reliability, options.channels, options.cells) =
        (args.reliability, args.channels, args.cells);
    let result = lab.schedule(&options)?;
    // Each is tried even if the other fails, so that no work is lost.
    let printed = print(args.json, &result, &result.summary());
    result.write_files(lab).and(printed)?;
    Ok(result.conclusion())
}

/// JSON is for scripts, so whoever runs them is told of a fragile frame beside it.
pub(super) fn print(json: bool, result: &impl Serialize, summary: &Summary) -> Result<()> {
    let fragile = summary.iter().filter(|line| json && line.0 == "fragile");
    fragile.for_each(|(_, text)| output::note(format_args!("fragile: {text}")));
    output::print(json, result, |out| output::write_summary(out, summary))
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new([
        PossibleValue::new("central")
            .help("A planner that knows every link: first-fit under SINR, then improvement"),
        PossibleValue::new("distributed")
            .help("The nodes: a coloring protocol at raised power, over a larger reuse distance"),
    ])
    .try_map(|name| name.parse::<Method>())
}

/// Reads `3` or `3dB`.
pub(super) fn parse_margin(text: &str) -> Result<f64, &'static str> {
    let number = text
        .to_lowercase()
        .trim_end_matches("db")
        .trim()
        .parse::<f64>();
    (number.ok().filter(|db| (0.0..=1000.0).contains(db)))
        .map(f64::abs)
        .ok_or("write a number of decibels from 0 to 1000, such as 2 or 2dB")
}

fn parse_effort(text: &str) -> Result<f64, &'static str> {
    (text
        .parse::<f64>()
        .ok()
        .filter(|effort| (0.0..=1e6).contains(effort)))
    .map(f64::abs)
    .ok_or("write a number from 0 to 1000000, such as 0.1 or 10")
}

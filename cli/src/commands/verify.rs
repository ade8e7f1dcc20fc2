//! `sinrcolor verify`.

use std::path::PathBuf;

use clap::ArgMatches;
use sinrcolor_formats::Columns;
use sinrcolor_lab::{Conclusion, Lab, NetworkOptions, Result, VerifyOptions};

use super::schedule;
use crate::flags::{self, NetworkArgs, PictureArgs, count, count_in};
use crate::output;

/// Check anyone's coloring, or TDMA frame, and name the conflicts
///
/// A coloring is valid when every node has a color, no two neighbors share one, and it names no
/// unknown node. Whether it fits in Δ+1 colors is reported beside that.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    /// The coloring (id,color) or the frame (id,slot or id,slot,channel): a table, .xlsx, JSON or GeoJSON
    colors: Option<PathBuf>,
    /// Check a TDMA frame under the radio model
    #[arg(long)]
    schedule: bool,
    /// With --schedule: every link's SINR must be this many dB above β
    #[arg(long, value_name = "DB", requires = "schedule", value_parser = schedule::parse_margin,
          allow_hyphen_values = true)]
    margin: Option<f64>,
    /// With --schedule: every link must be decoded with at least this chance, under --fading or
    /// else over the channels and times of a measured trace
    #[arg(
        long,
        value_name = "R",
        requires = "schedule",
        allow_negative_numbers = true
    )]
    reliability: Option<f64>,
    /// With --schedule: the frame may use at most this many channels
    #[arg(long, value_name = "N", requires = "schedule", value_parser = count_in::<u32>(1..=u32::MAX.into()))]
    channels: Option<u32>,
    #[command(flatten)]
    pictures: PictureArgs,
    /// The columns of COLORS, if their names do not tell: id=NAME,color=NAME or -,id,slot
    #[arg(
        long,
        value_name = "LIST",
        allow_hyphen_values = true,
        overrides_with = "coloring_columns"
    )]
    coloring_columns: Option<Columns>,
    /// The seed that placed the nodes of --random, and decided the shadowing
    #[arg(long, default_value_t = 1, value_parser = count::<u64>)]
    seed: u64,
    /// Print one JSON document, with every conflict
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor verify nodes.csv colors.csv --range 8
  sinrcolor verify --random 1000 --seed 7 colors.json
  sinrcolor verify nodes.csv frame.csv --range 8 --schedule

Give the radio flags and the seed that the coloring was made with: they decide who is a neighbor.";

pub(crate) fn run(lab: &Lab, mut args: Args, matches: &ArgMatches) -> Result<Conclusion> {
    let mut network = flags::read(matches, &NetworkOptions::keys())?;
    args.network.apply(&mut network);
    if network.random.is_some() && args.colors.is_none() {
        args.colors = network.file.take();
    }
    let missing = || {
        output::bad_arguments("give a deployment and then a coloring, such as nodes.csv colors.csv")
    };
    let mut options = VerifyOptions::new(network, args.colors.ok_or_else(missing)?);
    (options.schedule, options.margin_db) = (args.schedule, args.margin.unwrap_or(0.0));
    (options.columns, options.seed) = (args.coloring_columns, args.seed);
    (options.reliability, options.channels) = (args.reliability, args.channels);
    args.pictures.apply(&mut options.pictures);
    let result = lab.verify(&options)?;
    let printed = schedule::print(args.json, &result, &result.summary());
    result.write_files(lab).and(printed)?;
    Ok(result.conclusion())
}

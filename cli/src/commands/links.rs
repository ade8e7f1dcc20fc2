//! `sinrcolor links`.

use clap::ArgMatches;
use sinrcolor_lab::{Conclusion, Lab, LinksOptions, NetworkOptions, Result};

use crate::flags::{self, NetworkArgs, count};
use crate::output;

/// Print the directed links as CSV: src,dst,rssi with the mean power in dBm
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    /// List every pair, and not only the neighbors
    #[arg(long)]
    all: bool,
    /// Decides the shadowing, and places the nodes of --random
    #[arg(long, default_value_t = 1, value_parser = count::<u64>)]
    seed: u64,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor links nodes.csv --radio 802.15.4 --shadowing 4 --all > powers.csv
  sinrcolor links trace.k7.gz --min-pdr 0.9";

pub(crate) fn run(lab: &Lab, args: Args, matches: &ArgMatches) -> Result<Conclusion> {
    let mut options = LinksOptions::new(flags::read(matches, &NetworkOptions::keys())?);
    args.network.apply(&mut options.network);
    (options.all, options.seed) = (args.all, args.seed);
    let result = lab.links(&options)?;
    output::print(args.json, &result, |out| result.write_csv(out))?;
    Ok(Conclusion::Success)
}

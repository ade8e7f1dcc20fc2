//! `sinrcolor check`.

pub(super) mod text;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::ArgMatches;
use sinrcolor_lab::{CheckOptions, Conclusion, Lab, Result};

use crate::flags::{self, GraphArgs, LimitArgs, count};
use crate::output;

/// Explore every run of a protocol on a small graph
///
/// Tries every wake-up time, loss and random pick on the code that the simulator runs. A property
/// holds only if every state was visited, and a violation comes with the shortest run to it. With
/// no protocol, runs the standard suite and succeeds if every verdict is the expected one.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Write the first counterexample, for `replay` and `explore --from`
    #[arg(long, value_name = "FILE", requires = "protocol")]
    save: Option<PathBuf>,

    /// How many models to check at once; it never changes a result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = count::<usize>)]
    threads: Option<usize>,

    /// Print one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    model: ModelArgs,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor check                                the standard suite
  sinrcolor check mis --topology path:3
  sinrcolor check mis --topology path:3 --engine stateright
  sinrcolor check rand4delta --all 5             every connected graph of 2 to 5 nodes
  sinrcolor check mis --topology clique:2 --channel lossy --save two-leaders.json
  sinrcolor check async-reduction --topology clique:3 --as-printed --property valid-coloring

Properties: valid-coloring, palette, independent, maximal, one-interval, active-bound,
probability-sum, stable, can-finish, and those that a protocol defines. Every check also
verifies contract: that the protocol keeps what it owes its drivers.";

/// The flags that `check` and `explore` share, besides those of the library's keys.
#[derive(clap::Args)]
pub(super) struct ModelArgs {
    /// The protocol
    protocol: Option<String>,

    #[command(flatten)]
    graph: GraphArgs,

    #[command(flatten)]
    limits: LimitArgs,

    /// Keep symmetric states apart, and explore the losses that change nothing
    #[arg(help_heading = "The search", long)]
    no_reductions: bool,
}

impl ModelArgs {
    pub(super) fn options(self, lab: &Lab, matches: &ArgMatches) -> Result<CheckOptions> {
        let mut options = flags::read(matches, &CheckOptions::keys(lab))?;
        options.protocol = self.protocol;
        self.graph.apply(&mut options.graph);
        self.limits.apply(&mut options.search);
        options.search.reduce = !self.no_reductions;
        Ok(options)
    }
}

/// Once `stop` is set, it prints the verdicts that it has.
pub(crate) fn run(
    lab: &Lab,
    args: Args,
    matches: &ArgMatches,
    stop: Arc<AtomicBool>,
) -> Result<Conclusion> {
    let mut options = args.model.options(lab, matches)?;
    (options.save, options.threads) = (args.save, args.threads.unwrap_or(0));
    options.search.stop = Some(stop);
    let result = lab.check(&options)?;
    output::print(args.json, &result, |out| match &result.models[..] {
        all if options.is_empty() => text::write_suite(out, all),
        [one] => text::write_verdicts(out, one).and_then(|()| text::write_stories(out, one)),
        all => text::write_graphs(out, all),
    })?;
    result.write_files(lab)?;
    Ok(result.conclusion())
}

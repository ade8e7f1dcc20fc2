//! The flags that choose the algorithm and its constants.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use sinrcolor_protocol::Slots;
use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::{Algorithm, Constants, Interval, Options};

#[derive(clap::Args)]
#[command(next_help_heading = "Algorithm")]
pub(super) struct AlgorithmArgs {
    /// What the nodes run
    #[arg(long, default_value_t, value_parser = algorithm_names())]
    algorithm: Algorithm,
    /// Decides every random draw, and places the nodes of --random
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// aligned, or offset: each node's slots start at its own fraction of a slot
    #[arg(long, default_value_t = Clock::Aligned)]
    clock: Clock,
    /// Wake the nodes at uniform times in this many slots, in place of a wake column
    #[arg(long, value_name = "SLOTS")]
    wake_window: Option<Slots>,
    /// Run AsyncColorReduction to the letter of the paper, faults included
    #[arg(long)]
    as_printed: bool,
    /// Cut the run off at this slot, with exit code 3
    #[arg(long, value_name = "SLOTS")]
    max_slots: Option<Slots>,
    /// Threads for a large network. They never change the result [default: every core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    constants: ConstantArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Constants (derived from the network unless given)")]
struct ConstantArgs {
    /// The chance of an invalid result that the derived constants aim at
    #[arg(
        long,
        value_name = "P",
        default_value_t = 0.001,
        allow_negative_numbers = true
    )]
    failure: f64,
    /// The slow sending probability
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    p1: Option<f64>,
    /// The fast sending probability
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    p2: Option<f64>,
    /// The length of a phase of Rand4DeltaColoring
    #[arg(long, value_name = "SLOTS")]
    kappa0: Option<Slots>,
    /// The time in which a slow message gets through
    #[arg(long, value_name = "SLOTS")]
    kappa1: Option<Slots>,
    /// The time in which a fast message gets through
    #[arg(long, value_name = "SLOTS")]
    kappa2: Option<Slots>,
    /// The number of phases of Rand4DeltaColoring
    #[arg(long, value_name = "N")]
    phases: Option<u32>,
    /// The length of an active interval, or "paper" for 2k²κ2
    #[arg(long, value_name = "SLOTS")]
    interval: Option<Interval>,
    /// The most active nodes allowed in one region [default: 90]
    #[arg(long, value_name = "N")]
    k: Option<u32>,
    /// MW-coloring's K: the most independent nodes within two hops
    #[arg(long, value_name = "N")]
    two_hop_bound: Option<u32>,
    /// The mean time between the transmissions of direct
    #[arg(long, value_name = "SLOTS")]
    gap: Option<u32>,
    /// The transmissions after which a color of direct is established
    #[arg(long, value_name = "N")]
    trial: Option<u32>,
    /// The time for which direct runs after the last wake-up
    #[arg(long, value_name = "SLOTS")]
    budget: Option<Slots>,
}

fn algorithm_names() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

impl AlgorithmArgs {
    pub(super) fn options(&self) -> Options {
        let given = &self.constants;
        let mut options = Options::new(self.algorithm);
        options.seed = self.seed;
        options.clock = self.clock;
        options.wake_window = self.wake_window;
        options.as_printed = self.as_printed;
        options.max_slots = self.max_slots;
        options.threads = self.threads.unwrap_or(0).into();
        options.failure = given.failure;
        (options.p1, options.p2) = (given.p1, given.p2);
        (options.kappa0, options.kappa1, options.kappa2) =
            (given.kappa0, given.kappa1, given.kappa2);
        (options.phases, options.interval) = (given.phases, given.interval);
        (options.k, options.two_hop_bound) = (given.k, given.two_hop_bound);
        (options.gap, options.trial, options.budget) = (given.gap, given.trial, given.budget);
        options
    }

    /// The flags that were given but change nothing in this algorithm.
    pub(super) fn unused_flags(&self, used: &Constants) -> impl Iterator<Item = &'static str> {
        let given = &self.constants;
        let flags = [
            ("p1", given.p1.is_some(), used.p1.is_some()),
            ("p2", given.p2.is_some(), used.p2.is_some()),
            ("kappa0", given.kappa0.is_some(), used.kappa0.is_some()),
            ("kappa1", given.kappa1.is_some(), used.kappa1.is_some()),
            ("kappa2", given.kappa2.is_some(), used.kappa2.is_some()),
            ("phases", given.phases.is_some(), used.phases.is_some()),
            (
                "interval",
                given.interval.is_some(),
                used.interval.is_some(),
            ),
            ("k", given.k.is_some(), used.k.is_some()),
            (
                "two-hop-bound",
                given.two_hop_bound.is_some(),
                used.two_hop_bound.is_some(),
            ),
            ("gap", given.gap.is_some(), used.gap.is_some()),
            ("trial", given.trial.is_some(), used.trial.is_some()),
            ("budget", given.budget.is_some(), used.budget.is_some()),
            ("as-printed", self.as_printed, used.interval.is_some()),
        ];
        flags
            .into_iter()
            .filter(|&(_, given, used)| given && !used)
            .map(|(flag, ..)| flag)
    }
}

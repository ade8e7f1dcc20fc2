//! What a user can choose about a run.

use std::collections::BTreeMap;
use std::path::PathBuf;

use sinrcolor_sim::algorithms::{Algorithm, Kind, Moves, Options, Parameter, Value};
use sinrcolor_sim::{Clock, Network};

use crate::options::{amount, count, field_keys, parse, real, seconds, slot_length, value, words};
use crate::system::Footprint;
use crate::wording::{Diagnostic, Flag, diagnostic};
use crate::{Key, Keys, Lab, NetworkOptions, PictureOptions, Result};

/// The options of a simulated run of a protocol on a network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// The algorithm, its constants and the seed.
    pub plan: Options,
    /// The file with the coloring that a reduction starts from.
    pub initial: Option<PathBuf>,
    /// Where the coloring is to be written.
    pub out: Option<PathBuf>,
    /// Where the trace is written, while the run goes on.
    pub trace: Option<PathBuf>,
    /// Where the report and the plot are to be written.
    pub pictures: PictureOptions,
    /// The probabilities that were given as a factor over Δ, which each network has its own of.
    over_max_degree: BTreeMap<&'static str, f64>,
}

impl Default for RunOptions {
    fn default() -> Self {
        let mut plan = Options::new(Algorithm::default());
        plan.threads = 0;
        Self {
            network: NetworkOptions::default(),
            plan,
            initial: None,
            out: None,
            trace: None,
            pictures: PictureOptions::default(),
            over_max_degree: BTreeMap::new(),
        }
    }
}

impl RunOptions {
    pub(crate) fn all_keys(lab: &Lab) -> Keys<Self> {
        Self::keys_for_still_nodes(lab).and(motion_keys().unless_parameters(lab))
    }

    pub(crate) fn keys_for_still_nodes(lab: &Lab) -> Keys<Self> {
        let files = field_keys! {
            Self;
            /// The coloring that a reduction starts from [default: a random one with 4Δ+1 colors]
            initial: "COLORS.csv" = Some(path),
            /// Write the coloring: .csv, .tsv, .json or .geojson
            out: "COLORS.csv" = Some(path),
            /// Write every transmission and every change of a node, as JSON Lines
            trace: "FILE" = Some(path),
        };
        let seed = Key::<Options>::seed("every random draw", |plan| &mut plan.seed);
        let work = "How many threads share a large network";
        let plan = Keys(vec![seed, Key::threads(work, |plan| &mut plan.threads)]);
        (NetworkOptions::deployment_keys().within(|options: &mut Self| &mut options.network))
            .and(files)
            .and(PictureOptions::keys().within(|options: &mut Self| &mut options.pictures))
            .and(plan.within(|options: &mut Self| &mut options.plan))
            .and(Self::setting_keys(lab))
    }

    /// The options that a sweep can vary too.
    pub(crate) fn swept_keys(lab: &Lab) -> Keys<Self> {
        Self::setting_keys(lab).and(motion_keys().unless_parameters(lab))
    }

    /// The radio, the algorithm and its constants.
    fn setting_keys(lab: &Lab) -> Keys<Self> {
        let registry = lab.registry.clone();
        let help = format!("What the nodes run [default: {}]", Algorithm::default());
        let algorithm = Key::new(
            "algorithm",
            "NAME",
            help,
            move |plan: &mut Options, name| {
                let found = registry.find(name).map_err(|error| error.to_string());
                found.map(|entry| plan.algorithm = entry.algorithm)
            },
        );
        let mut times = field_keys! {
            Options;
            /// With offset, each node's slots start at its own fraction of a slot
            /// [default: aligned]
            clock: "CLOCK" = parse,
            /// Wake the nodes at uniform times in this many slots, in place of a wake column
            wake_window: "SLOTS" = Some(count),
            /// Cut the run off at this slot
            max_slots: "SLOTS" = Some(count),
        };
        let faults = field_keys! {
            Options;
            /// This share of the nodes crashes, in place of the columns crash and reboot
            crash: "SHARE" = Some(real),
            /// They crash at uniform times in this many slots
            crash_window: "SLOTS" = Some(count),
            /// Each wakes this long after its crash, with nothing remembered [default: never]
            reboot_after: "SLOTS" = Some(count),
        };
        times.named("clock").choices = words(Clock::ALL.iter().map(|clock| clock.name()));
        let general = Keys(vec![algorithm.one_of_the_protocols(lab)]).and(times);
        let plan = general.under("Algorithm").and(faults.under("Faults"));
        let failure = field_keys! {
            Options;
            /// The chance of an invalid result that the derived constants aim at [default: 0.001]
            failure: "P" = real,
        };
        let failure = failure.within(|options: &mut Self| &mut options.plan);
        let parameters = lab.registry.parameters(Algorithm::parameters).into_iter();
        let parameters = parameters.map(|(parameter, users)| {
            Key::of_parameter(parameter, &users, |options: &mut Self, text| {
                options.give(parameter, text)
            })
        });
        let constants = failure.and(Keys(parameters.collect()));
        (NetworkOptions::keys_with_sense(lab).within(|options: &mut Self| &mut options.network))
            .and(plan.within(|options: &mut Self| &mut options.plan))
            .and(constants.under("Constants (derived from the network unless given)"))
    }

    fn give(&mut self, parameter: &Parameter, text: &str) -> Result<(), String> {
        self.over_max_degree.remove(parameter.name);
        if parameter.kind == Kind::Probability && real(text).is_err() {
            let is_delta =
                |(_, degree): &(&str, &str)| matches!(degree.trim(), "Δ" | "∆" | "delta" | "Delta");
            let factor =
                (text.split_once('/').filter(is_delta)).and_then(|(factor, _)| real(factor).ok());
            let factor = factor.ok_or("it must be a number, or like \"0.3/Δ\" or \"0.3/delta\"")?;
            self.over_max_degree.insert(parameter.name, factor);
            return Ok(());
        }
        value(parameter, text).map(|value| self.plan.set(parameter.name, value))
    }

    pub(crate) fn footprint(&self) -> Footprint {
        let nodes_move = self.plan.speed.is_some() || self.network.reading.follows_moves;
        Footprint::run(&self.plan).with_motion(nodes_move)
    }

    /// The network, with the columns that the algorithm reads.
    pub(crate) fn network_with_inputs(&self) -> NetworkOptions {
        self.network.with_inputs(self.plan.algorithm.inputs())
    }

    /// For a run with this `seed` on `network`. The initial coloring is still to be read.
    pub(crate) fn plan_on(&self, network: &Network, seed: u64) -> Options {
        let mut plan = self.plan.clone();
        plan.seed = seed;
        let needs_degree = !self.over_max_degree.is_empty();
        // If the moves cannot be followed, making the plan says why.
        let moves = needs_degree.then(|| Moves::of(network, &plan).ok().flatten());
        let max_degree = moves.flatten().map(|moves| moves.max_degree);
        self.with_degree(plan, max_degree.unwrap_or(network.graph().max_degree()))
    }

    fn with_degree(&self, mut plan: Options, max_degree: u32) -> Options {
        for (name, factor) in &self.over_max_degree {
            let probability = (factor / f64::from(max_degree.max(1))).min(1.0);
            plan.set(name, Value::Real(probability));
        }
        plan
    }

    /// Checks all that can be checked before any file is read.
    pub(crate) fn validate(&self) -> Result<()> {
        let mut plan = self.with_degree(self.plan.clone(), 1);
        plan.initial = plan.initial.or(self.initial.as_ref().map(|_| Vec::new()));
        Ok(plan.validate()?)
    }
}

fn motion_keys() -> Keys<RunOptions> {
    let help = "Follow the moves in the file: ns-2, BonnMotion, Cooja, NetAnim, or a table with a column of times";
    let follow = Key::new("move", "", help, |options: &mut RunOptions, text| {
        parse(text).map(|is_on| options.network.reading.follows_moves = is_on)
    });
    let own = field_keys! {
        Options;
        /// Each node goes straight at this many m/s in a random direction, and is reflected at the
        /// deployment's bounding box
        speed: "M/S" = Some(speed),
        /// The length of a slot [default: 10ms]
        slot_length_s as "slot_length": "TIME" = Some(slot_length),
        /// How long the run lasts [default: 60s, or a file's moves and then the protocol's time]
        duration_s as "duration": "TIME" = Some(seconds),
        /// Positions are renewed this often [default: before a node has moved 1% of the range]
        epoch: "SLOTS" = Some(count),
    };
    let own = own.within(|options: &mut RunOptions| &mut options.plan);
    Keys(vec![follow]).and(own).under("Moving nodes")
}

fn speed(text: &str) -> Result<f64, &'static str> {
    let speed = amount(text, &[("m/s", 1.0), ("km/h", 1.0 / 3.6)]);
    speed.ok_or("write a speed from 0 up, such as 1.5, 1.5m/s or 30km/h")
}

/// A warning for each option that only moving nodes have a use for.
pub(super) fn idle_motion_options(options: &Options) -> impl Iterator<Item = Diagnostic> + use<> {
    let given = [
        ("slot_length", options.slot_length_s.is_some()),
        ("duration", options.duration_s.is_some()),
        ("epoch", options.epoch.is_some()),
    ];
    let given = given.into_iter().filter(|&(_, is_given)| is_given);
    given.map(|(name, _)| {
        let [idle, follow, speed] = [name, "move", "speed"].map(Flag::named);
        diagnostic!("{idle} has no effect without {follow} or {speed}")
    })
}

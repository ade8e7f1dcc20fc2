//! The flags that describe a model, which `check` and `explore` share.

use std::time::Duration;

use anyhow::{bail, ensure};
use clap::value_parser;
use sinrcolor_model::{Options, Topology};
use sinrcolor_properties::{Property, Rules};

use super::scenario::{ChannelName, ClockName, Leaders, Name, Scenario, Wake, name_of};

/// Everything about a model but its protocol and its graph.
#[derive(clap::Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "The model")]
pub(crate) struct ModelArgs {
    /// Which messages may be lost [default: bounded]
    #[arg(long)]
    channel: Option<ChannelName>,

    /// Sets both --kappa1 and --kappa2
    #[arg(long, value_name = "SLOTS", value_parser = slots(), conflicts_with_all = ["kappa1", "kappa2"])]
    kappa: Option<u8>,

    /// The protocol's κ1, in which a slow message gets through [default: 2; 3·κ2 + 4 for async-reduction]
    #[arg(long, value_name = "SLOTS", value_parser = slots())]
    kappa1: Option<u8>,

    /// The protocol's κ2, in which a fast message gets through [default: 2]
    #[arg(long, value_name = "SLOTS", value_parser = slots())]
    kappa2: Option<u8>,

    /// The bounded channel delivers once in any window of this many slots [default: κ1 and κ2]
    #[arg(long, value_name = "SLOTS", value_parser = slots())]
    window: Option<u8>,

    /// Whether slots start together [default: aligned]
    #[arg(long)]
    clock: Option<ClockName>,

    /// When nodes wake [default: together for rand4delta and color-reduction, else any-time]
    #[arg(long)]
    wake: Option<Wake>,

    /// rand4delta: stop after this many phases [default: run for ever]
    #[arg(long, value_name = "T")]
    phases: Option<u32>,

    /// The reductions: the size of the input palette [default: 4Δ+1; Δ+1 for async-reduction]
    #[arg(long, value_name = "D", value_parser = value_parser!(u8).range(1..))]
    input_colors: Option<u8>,

    /// async-reduction: where the leaders come from [default: given]
    #[arg(long)]
    leaders: Option<Leaders>,

    /// async-reduction: the length of an active interval [default: 2·κ2 + 2]
    #[arg(long, value_name = "SLOTS", value_parser = value_parser!(u16).range(2..))]
    interval: Option<u16>,

    /// async-reduction: follow the paper to the letter, without our two corrections
    #[arg(long)]
    as_printed: bool,

    /// direct: the mean gap between a node's timed transmissions [default: 2]
    #[arg(long, value_name = "SLOTS", value_parser = slots())]
    gap: Option<u8>,

    /// direct: the transmissions until a color is established [default: 2]
    #[arg(long, value_name = "N", value_parser = slots())]
    trial: Option<u8>,

    /// The most active nodes that active-bound allows in a region [default: 90]
    #[arg(long)]
    k: Option<u32>,

    /// The slow sending probability, for probability-sum
    #[arg(long, value_name = "P", requires = "p2")]
    p1: Option<f64>,

    /// The fast sending probability, for probability-sum
    #[arg(long, value_name = "P", requires = "p1")]
    p2: Option<f64>,

    /// Check only this property; may be repeated [default: all that the protocol promises]
    #[arg(long = "property", value_name = "NAME", value_delimiter = ',')]
    properties: Vec<Property>,
}

fn slots() -> impl clap::builder::TypedValueParser<Value = u8> {
    value_parser!(u8).range(1..)
}

/// A model, with what to check in it.
pub(crate) struct Task {
    pub(crate) scenario: Scenario,
    pub(crate) properties: Vec<Property>,
    /// The arguments that give this model again, less the properties.
    pub(crate) arguments: String,
}

impl ModelArgs {
    pub(crate) fn task(&self, protocol: Name, topology: Topology) -> anyhow::Result<Task> {
        self.refuse_idle_flags(protocol)?;
        let scenario = self.scenario(protocol, topology);
        scenario.validate()?;
        let mut properties = Vec::new();
        for &property in &self.properties {
            scenario.admit(property)?;
            if !properties.contains(&property) {
                properties.push(property);
            }
        }
        if properties.is_empty() {
            properties = protocol.promised().to_vec();
        }
        let mut arguments = format!("{protocol} --topology {}", scenario.topology);
        for (flag, value) in self.given() {
            arguments += format!(" --{flag} {value}").trim_end();
        }
        Ok(Task {
            scenario,
            properties,
            arguments,
        })
    }

    fn scenario(&self, protocol: Name, topology: Topology) -> Scenario {
        let is_async = protocol == Name::AsyncReduction;
        let kappa2 = self.kappa.or(self.kappa2).unwrap_or(2);
        // With less, a late node hears its colored neighbors anyway, and its guard goes untested.
        let long_enough = kappa2.saturating_mul(3).saturating_add(4);
        let kappa1 = self
            .kappa
            .or(self.kappa1)
            .unwrap_or(if is_async { long_enough } else { 2 });
        let channel = self.channel.unwrap_or(ChannelName::Bounded);
        let max_degree = topology.graph().max_degree() as u8;
        let input_colors = match protocol {
            Name::ColorReduction => Some(4 * max_degree + 1),
            Name::AsyncReduction => Some(max_degree + 1),
            _ => None,
        };
        let wake = match protocol {
            Name::Rand4Delta | Name::ColorReduction => Wake::Together,
            _ => Wake::AnyTime,
        };
        // The least with which Direct has all its kinds of step.
        let direct_default = (protocol == Name::Direct).then_some(2);
        let interval = self.interval.unwrap_or(2 * u16::from(kappa2) + 2);
        Scenario {
            protocol,
            topology,
            channel,
            kappa1,
            kappa2,
            window1: self.window.unwrap_or(kappa1),
            window2: self.window.unwrap_or(kappa2),
            clock: self.clock.unwrap_or(ClockName::Aligned),
            wake: self.wake.unwrap_or(wake),
            phases: self.phases,
            input_colors: self.input_colors.or(input_colors),
            leaders: self.leaders.or(is_async.then_some(Leaders::Given)),
            interval: protocol.has_intervals().then_some(interval),
            as_printed: self.as_printed,
            gap: self.gap.or(direct_default),
            trial: self.trial.or(direct_default),
            k: self.k.unwrap_or(Rules::PAPER_K),
            p1: self.p1,
            p2: self.p2,
        }
    }

    /// Each flag that was given, with its value.
    fn given(&self) -> impl Iterator<Item = (&'static str, String)> {
        fn text(value: Option<impl ToString>) -> Option<String> {
            value.map(|value| value.to_string())
        }
        let flags = [
            ("channel", self.channel.map(name_of)),
            ("kappa", text(self.kappa)),
            ("kappa1", text(self.kappa1)),
            ("kappa2", text(self.kappa2)),
            ("window", text(self.window)),
            ("clock", self.clock.map(name_of)),
            ("wake", self.wake.map(name_of)),
            ("phases", text(self.phases)),
            ("input-colors", text(self.input_colors)),
            ("leaders", self.leaders.map(name_of)),
            ("interval", text(self.interval)),
            ("as-printed", self.as_printed.then(String::new)),
            ("gap", text(self.gap)),
            ("trial", text(self.trial)),
            ("k", text(self.k)),
            ("p1", text(self.p1)),
            ("p2", text(self.p2)),
        ];
        flags
            .into_iter()
            .filter_map(|(flag, value)| Some((flag, value?)))
    }

    /// A flag that changed nothing would let a verdict pass for one about another model.
    fn refuse_idle_flags(&self, protocol: Name) -> anyhow::Result<()> {
        for (flag, _) in self.given() {
            let applies = match flag {
                "phases" => protocol == Name::Rand4Delta,
                "gap" | "trial" => protocol == Name::Direct,
                "leaders" => protocol == Name::AsyncReduction,
                "input-colors" => matches!(protocol, Name::ColorReduction | Name::AsyncReduction),
                "interval" | "as-printed" | "k" => protocol.has_intervals(),
                _ => true,
            };
            ensure!(applies, "--{flag} does not apply to {protocol}");
        }
        match self.channel.filter(|_| self.window.is_some()) {
            None | Some(ChannelName::Bounded) => Ok(()),
            Some(other) => bail!(
                "--window is for the bounded channel, not the {} one",
                name_of(other)
            ),
        }
    }
}

/// When a search gives up.
#[derive(clap::Args)]
#[command(next_help_heading = "The search")]
pub(crate) struct SearchArgs {
    /// Give up on a model after this many states
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    max_states: Option<u64>,

    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    timeout: Option<f64>,

    /// Give up before using about this much memory
    #[arg(long, value_name = "GIB", default_value = "7", value_parser = positive, allow_negative_numbers = true)]
    max_memory: f64,

    /// Keep symmetric states apart, and explore the losses that change nothing
    #[arg(long)]
    no_reductions: bool,
}

fn positive(text: &str) -> Result<f64, String> {
    let number = text.parse().ok().filter(|&number: &f64| number > 0.0);
    number.ok_or_else(|| "expected a number above 0".to_owned())
}

impl SearchArgs {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.max_states = self.max_states;
        options.timeout = self
            .timeout
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        options.max_bytes = (self.max_memory * f64::from(1 << 30)) as u64;
        options.reduce = !self.no_reductions;
        options
    }
}

//! A built-in protocol's model with every default filled in, as JSON and saved files hold it.

use std::fmt;

use anyhow::{bail, ensure};
use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use sinrcolor_model::{Assumptions, Channel, Clocks, Inputs, Model, Topology, Waking};
use sinrcolor_properties::{Graph, Property};
use sinrcolor_protocol::{
    AsyncReduction, ColorReduction, Direct, Mis, Mw, MwAsync, NodeId, Protocol, Rand4Delta, Slots,
};

use super::any_model::AnyModel;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Name {
    /// Rand4DeltaColoring, one phase to a step
    #[value(name = "rand4delta")]
    #[serde(rename = "rand4delta")]
    Rand4Delta,
    /// ColorReduction, the second half of rand-coloring
    ColorReduction,
    /// MIS(1), the election of leaders
    Mis,
    /// AsyncColorReduction
    AsyncReduction,
    /// MW-coloring
    Mw,
    /// MW-coloring, and then AsyncColorReduction
    MwAsync,
    /// Our own protocol, straight to Δ+1 colors
    Direct,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ChannelName {
    /// None
    Reliable,
    /// Any, but what a node keeps sending arrives once in every window
    Bounded,
    /// Any
    Lossy,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ClockName {
    /// All together
    Aligned,
    /// In any fixed order
    Offset,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Wake {
    /// All in slot 0
    Together,
    /// Each in any slot
    AnyTime,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Leaders {
    /// Each maximal independent set in turn wakes as the leaders
    Given,
    /// The nodes run MIS(1) too, in a much larger model
    Elected,
}

/// The value as it is typed.
pub(super) fn name_of(value: impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&name_of(*self))
    }
}

impl Name {
    /// The properties checked by default.
    pub(super) fn promised(self) -> &'static [Property] {
        use Property::*;
        match self {
            Self::Rand4Delta | Self::Direct => &[Palette, Stable, CanFinish],
            Self::ColorReduction | Self::Mw => &[ValidColoring, Palette, CanFinish],
            Self::Mis => &[Independent, Maximal, CanFinish],
            Self::AsyncReduction | Self::MwAsync => &[
                ValidColoring,
                Palette,
                Independent,
                OneInterval,
                ActiveBound,
                CanFinish,
            ],
        }
    }

    pub(super) fn has_intervals(self) -> bool {
        matches!(self, Self::AsyncReduction | Self::MwAsync)
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Scenario {
    pub(crate) protocol: Name,
    #[serde(with = "as_text")]
    pub(crate) topology: Topology,
    pub(super) channel: ChannelName,
    pub(super) kappa1: u8,
    pub(super) kappa2: u8,
    pub(super) window1: u8,
    pub(super) window2: u8,
    pub(super) clock: ClockName,
    pub(super) wake: Wake,
    pub(super) phases: Option<u32>,
    pub(super) input_colors: Option<u8>,
    pub(super) leaders: Option<Leaders>,
    pub(super) interval: Option<u16>,
    pub(super) as_printed: bool,
    pub(super) gap: Option<u8>,
    pub(super) trial: Option<u8>,
    pub(super) k: u32,
    pub(super) p1: Option<f64>,
    pub(super) p2: Option<f64>,
}

impl Scenario {
    /// Refuses what neither the flags' types nor a file's rule out.
    pub(super) fn validate(&self) -> anyhow::Result<()> {
        let slots = [self.kappa1, self.kappa2, self.window1, self.window2];
        ensure!(
            !slots.contains(&0),
            "κ1, κ2 and the windows are at least 1 slot"
        );
        for p in self.p1.iter().chain(&self.p2) {
            ensure!(
                (0.0..=1.0).contains(p),
                "--p1 and --p2 are from 0 to 1, not {p}"
            );
        }
        Ok(())
    }

    /// Refuses a property that this protocol could not violate whatever it did.
    pub(super) fn admit(&self, property: Property) -> anyhow::Result<()> {
        let protocol = self.protocol;
        let elects = !matches!(
            protocol,
            Name::Rand4Delta | Name::ColorReduction | Name::Direct
        );
        let cause = match property {
            Property::ValidColoring if protocol == Name::Rand4Delta && self.phases.is_none() => {
                "no color is final without --phases; stable and can-finish speak of its colors"
            }
            Property::ValidColoring if protocol == Name::Direct => {
                "no color is ever final; stable and can-finish speak of its colors"
            }
            Property::Independent | Property::Maximal if !elects => "it elects no leaders",
            Property::OneInterval | Property::ActiveBound if !protocol.has_intervals() => {
                "it has no active intervals"
            }
            Property::ProbabilitySum if self.p1.is_none() => "it needs --p1 and --p2",
            _ => return Ok(()),
        };
        bail!("{property} would say nothing about {protocol}: {cause}")
    }

    pub(crate) fn title(&self) -> String {
        format!("{} on {}", self.protocol, self.topology)
    }

    pub(crate) fn model(&self) -> Box<dyn AnyModel> {
        let graph = self.topology.graph();
        let max_degree = graph.max_degree();
        let (kappa1, kappa2) = (Slots::from(self.kappa1), Slots::from(self.kappa2));
        let inputs = self.input_colors.map_or(1, u32::from);
        let interval = self.interval.map_or(2, Slots::from);
        match self.protocol {
            Name::Rand4Delta => {
                let endless = Rand4Delta::new(max_degree, 1);
                self.model_of(
                    self.phases
                        .into_iter()
                        .fold(endless, Rand4Delta::with_phases),
                )
            }
            Name::ColorReduction => self.model_of(ColorReduction::new(max_degree, inputs, kappa2)),
            Name::Mis => self.model_of(Mis::new(kappa1, kappa2)),
            Name::AsyncReduction => {
                let ours = AsyncReduction::new(max_degree, inputs, kappa1, kappa2, interval);
                self.model_of(if self.as_printed {
                    ours.as_printed()
                } else {
                    ours
                })
            }
            Name::Mw => self.model_of(Mw::new(max_degree, two_hop_bound(graph), kappa1, kappa2)),
            Name::MwAsync => {
                let ours = MwAsync::new(max_degree, two_hop_bound(graph), kappa1, kappa2, interval);
                self.model_of(if self.as_printed {
                    ours.as_printed()
                } else {
                    ours
                })
            }
            Name::Direct => {
                let [gap, trial] = [self.gap, self.trial].map(|count| count.map_or(1, u32::from));
                self.model_of(Direct::new(max_degree, gap, trial))
            }
        }
    }

    fn model_of(&self, protocol: impl Protocol + Send + 'static) -> Box<dyn AnyModel> {
        Box::new(Model::new(
            protocol,
            self.topology.clone(),
            self.assumptions(),
        ))
    }

    pub(crate) fn assumptions(&self) -> Assumptions {
        let mut assumptions = Assumptions::new(match self.channel {
            ChannelName::Reliable => Channel::Reliable,
            // A phase is shorter than κ1, so the bounded channel promises it nothing.
            ChannelName::Bounded if self.protocol != Name::Rand4Delta => Channel::Bounded {
                slow: self.window1,
                fast: self.window2,
            },
            ChannelName::Bounded | ChannelName::Lossy => Channel::Lossy,
        });
        assumptions.clocks = match self.clock {
            ClockName::Aligned => Clocks::Aligned,
            ClockName::Offset => Clocks::Offset,
        };
        assumptions.waking = match self.wake {
            Wake::Together => Waking::Together,
            Wake::AnyTime => Waking::AnyTime,
        };
        // Only in lockstep does an unused input color do nothing but make every node wait.
        let in_lockstep = self.protocol == Name::ColorReduction
            && (self.wake, self.clock) == (Wake::Together, ClockName::Aligned);
        assumptions.inputs = match self.input_colors {
            Some(colors) if in_lockstep => Inputs::UpToOrder(colors.into()),
            Some(colors) => Inputs::All(colors.into()),
            None => Inputs::None,
        };
        assumptions.leaders_given = self.leaders == Some(Leaders::Given);
        assumptions.k = self.k;
        (assumptions.p1, assumptions.p2) = self.p1.zip(self.p2).unwrap_or_default();
        assumptions
    }
}

/// MW-coloring's K for this very graph: the most independent nodes within two hops of a node.
pub(super) fn two_hop_bound(graph: &Graph) -> u32 {
    let mask = |nodes: &mut dyn Iterator<Item = NodeId>| nodes.fold(0u32, |set, v| set | 1 << v.0);
    let two_hops = |center| mask(&mut graph.region(center).flat_map(|near| graph.region(near)));
    let balls: Vec<u32> = graph.nodes().map(two_hops).collect();
    let is_independent = |set: &u32| graph.links().all(|(a, b)| set >> a.0 & set >> b.0 & 1 == 0);
    let sets = (0..1 << graph.node_count()).filter(is_independent);
    let close = sets.filter(|set| balls.iter().any(|ball| set & !ball == 0));
    close.map(u32::count_ones).max().unwrap_or(1)
}

/// Stores a value as the text that it prints and parses.
pub(super) mod as_text {
    use std::fmt::Display;
    use std::str::FromStr;

    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub(crate) fn serialize<S: Serializer>(
        value: &impl Display,
        out: S,
    ) -> Result<S::Ok, S::Error> {
        out.collect_str(value)
    }

    pub(crate) fn deserialize<'de, T: FromStr<Err: Display>, D: Deserializer<'de>>(
        input: D,
    ) -> Result<T, D::Error> {
        String::deserialize(input)?
            .parse()
            .map_err(D::Error::custom)
    }
}

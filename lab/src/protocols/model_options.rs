//! What decides a model, besides its protocol and its graph.

use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::{Parameter, Value, Values};
use strum::{Display, EnumString, VariantNames};

use super::sending::Sending;
use crate::wording::grouped;

/// Everything about a model but its protocol and its graph.
#[derive(Clone, Debug, Default)]
pub(crate) struct ModelOptions {
    pub(crate) channel: ChannelName,
    pub(crate) windows: Option<(u8, u8)>,
    pub(crate) clock: Option<Clock>,
    pub(crate) wake: Option<Wake>,
    pub(crate) given: Values,
    pub(crate) full_duplex: bool,
    /// Where the sending probabilities come from, unless both are given.
    pub(crate) sending: SendingSource,
    /// The degree that the constants are for, if they are a proof's and not the graph's.
    pub(crate) max_degree: Option<u32>,
    pub(crate) crashes: u8,
    pub(crate) reboot: bool,
    pub(crate) link_changes: u8,
    pub(crate) kappa: Option<u8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum SendingSource {
    /// The definition is asked for a run.
    #[default]
    Run,
    /// A file has them.
    Stored(Sending),
    /// A file lacks them, so its model went by the list of parameters.
    Parameters,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum ChannelName {
    Reliable,
    #[default]
    Bounded,
    Lossy,
    Sinr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Wake {
    Together,
    AnyTime,
}

/// Those of `parameters` that have one of `values`, as "p1 = 0.1, κ1 = 5,588". A switch that is off
/// is left out.
pub(crate) fn describe_values<'a>(
    parameters: impl Iterator<Item = &'a Parameter>,
    values: &Values,
) -> String {
    let describe = |&Parameter { name, symbol, .. }| match *values.get(name)? {
        Value::Whole(count) => Some(format!("{symbol} = {}", grouped(count))),
        Value::Switch(is_on) => is_on.then(|| symbol.replace('_', " ")),
        other => Some(format!("{symbol} = {other}")),
    };
    Vec::from_iter(parameters.filter_map(describe)).join(", ")
}

//! A [`Scenario`] as JSON, in results and in saved counterexamples.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use sinrcolor_model::Topology;
use sinrcolor_protocol::Protocol;
use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::parameters::{KAPPA1, KAPPA2};

use super::stored_radio::StoredRadio;
use crate::protocols::model_options::{ChannelName, ModelOptions, SendingSource, Wake};
use crate::protocols::sending::Sending;
use crate::{Lab, Result, Scenario};

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredModel {
    protocol: String,
    #[serde(with = "as_text")]
    topology: Topology,
    #[serde(with = "as_text")]
    channel: ChannelName,
    /// Only for the SINR channel on a deployment.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    radio: Option<StoredRadio>,
    kappa1: u8,
    kappa2: u8,
    window1: u8,
    window2: u8,
    #[serde(with = "as_text")]
    clock: Clock,
    #[serde(with = "as_text")]
    wake: Wake,
    /// Files without this key are of a model in which a sender could always hear.
    #[serde(default)]
    half_duplex: bool,
    /// The probabilities that decide where a node is deaf.
    #[serde(default)]
    sending_probabilities: Option<Sending>,
    /// Only for a proof, whose constants do not follow from the graph.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    max_degree: Option<u32>,
    /// These two are there only if nodes may crash.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    crashes: Option<u8>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    reboot: Option<bool>,
    #[serde(flatten)]
    parameters: Map<String, Value>,
}

/// Format 1 has these keys for every protocol, as null where it has no such parameter.
const IN_EVERY_MODEL: [&str; 6] = [
    "phases",
    "input_colors",
    "leaders",
    "interval",
    "gap",
    "trial",
];

/// Whether a parameter with this name would clash with another key.
pub(crate) fn is_reserved(name: &str) -> bool {
    matches!(
        name,
        "protocol"
            | "topology"
            | "window1"
            | "window2"
            | "half_duplex"
            | "max_degree"
            | "sending_probabilities"
    )
}

impl StoredModel {
    pub(crate) fn of(scenario: &Scenario) -> Self {
        let (p1, p2) = scenario.probabilities.unzip();
        let crashes = Some(scenario.assumptions.crashes).filter(|&count| count > 0);
        let mut parameters = Map::from_iter(IN_EVERY_MODEL.map(|name| (name.into(), Value::Null)));
        let mut set = |name: &str, value| parameters.insert(name.to_owned(), value);
        set("as_printed", json!(false));
        set("k", json!(scenario.assumptions.k));
        set("p1", json!(p1));
        set("p2", json!(p2));
        // It is among the parameters, since a released program may have one of that name.
        if let count @ 1.. = scenario.assumptions.link_changes {
            set("link_changes", json!(count));
        }
        for (name, value) in &scenario.used {
            set(name, json!(value));
        }
        parameters.retain(|name, _| name != KAPPA1.name && name != KAPPA2.name);
        Self {
            protocol: scenario.algorithm.to_string(),
            topology: scenario.topology.clone(),
            channel: scenario.options.channel,
            radio: (scenario.topology.network())
                .map(|network| StoredRadio::of(network, scenario.model.protocol.radio_use())),
            kappa1: scenario.kappas.0,
            kappa2: scenario.kappas.1,
            window1: scenario.windows.0,
            window2: scenario.windows.1,
            clock: scenario.clock,
            wake: scenario.wake,
            half_duplex: scenario.assumptions.half_duplex,
            // A guessed 0 means "below 1". With a radio it would be read back as "never sends", so it is left out.
            sending_probabilities: (!scenario.guesses_deafness
                || scenario.topology.network().is_none())
            .then_some(Sending {
                p1: scenario.assumptions.p1,
                p2: scenario.assumptions.p2,
            }),
            max_degree: scenario.options.max_degree,
            crashes,
            reboot: crashes.map(|_| scenario.assumptions.reboot),
            parameters,
        }
    }

    pub(crate) fn scenario(&self, lab: &Lab) -> Result<Scenario> {
        let entry = lab.registry.find(&self.protocol)?;
        ensure!(
            self.window1 > 0 && self.window2 > 0,
            Input,
            "a window is at least 1 slot"
        );
        let keys = ModelOptions::parameter_keys(lab).and(ModelOptions::fault_keys(lab));
        let mut options = ModelOptions {
            channel: self.channel,
            windows: Some((self.window1, self.window2)),
            clock: Some(self.clock),
            wake: Some(self.wake),
            full_duplex: !self.half_duplex,
            max_degree: self.max_degree,
            crashes: self.crashes.unwrap_or(0),
            reboot: self.reboot == Some(true),
            ..ModelOptions::default()
        };
        keys.set(&mut options, KAPPA1.name, self.kappa1.to_string())?;
        keys.set(&mut options, KAPPA2.name, self.kappa2.to_string())?;
        for (name, value) in self.parameters.iter().filter(|(_, value)| !value.is_null()) {
            let text = value
                .as_str()
                .map_or_else(|| value.to_string(), str::to_owned);
            keys.set(&mut options, name, &text)?;
        }
        options.sending = match self.sending_probabilities {
            Some(sending) => SendingSource::Stored(sending.admitted()?),
            None => SendingSource::Parameters,
        };
        let topology = match &self.radio {
            None => self.topology.clone(),
            Some(radio) if self.channel == ChannelName::Sinr => radio.on(&self.topology)?,
            Some(_) => bail!(Input, "only the sinr channel has a \"radio\""),
        };
        Scenario::new(entry, topology, &options)
    }
}

/// Stores a value as the text that it prints and parses.
pub(crate) mod as_text {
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
        let text = String::deserialize(input)?;
        text.parse()
            .map_err(|cause| D::Error::custom(format_args!("{text:?}: {cause}")))
    }
}

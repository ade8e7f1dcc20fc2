//! The keys that an experiment can vary, and what one choice of values means.

use std::fmt::Display;

use sinrcolor_sim::algorithms::{Algorithm, Options};
use sinrcolor_sim::{Deployment, Generator};

use crate::keys::{count, parse};
use crate::{Key, Keys, Lab, RunOptions};

/// The value that leaves a key as if it had not been given.
pub(crate) const DEFAULT: &str = "default";

/// One value for each key.
#[derive(Clone, Debug)]
pub(crate) struct Parameters {
    pub(crate) generator: Generator,
    pub(crate) nodes: Option<usize>,
    pub(crate) file: Option<String>,
    pub(crate) initial: Option<String>,
    pub(crate) run: RunOptions,
}

/// Stored sweeps number their settings by the order of the keys, so these must not move. All other
/// keys follow them, in the order of their names.
const FIRST_KEYS: &str = "algorithm generator file nodes clock wake_window as_printed initial \
    max_slots range alpha beta power noise threshold failure p1 p2 kappa0 kappa1 kappa2 phases \
    interval k two_hop_bound gap trial budget columns units decimal encoding sheet site \
    radio_channel symmetric";

impl Parameters {
    pub(super) fn keys(lab: &Lab) -> Keys<Self> {
        let key =
            |name, set: fn(&mut Self, &str) -> Result<(), String>| Key::new(name, "", "", set);
        let own = Keys(vec![
            key("generator", |all, text| {
                parse(text).map(|kind| all.generator = kind)
            }),
            key("file", |all, text| {
                parse(text).map(|name| all.file = Some(name))
            }),
            key("nodes", |all, text| {
                node_count(text).map(|nodes| all.nodes = Some(nodes))
            }),
            key("initial", |all, text| {
                parse(text).map(|name| all.initial = Some(name))
            }),
        ]);
        let mut keys = own.and(RunOptions::swept_keys(lab).within(|all: &mut Self| &mut all.run));
        let place = |name| FIRST_KEYS.split(' ').take_while(|&key| key != name).count();
        keys.0.sort_by_key(|key| (place(key.name), key.name));
        keys
    }

    pub(super) fn new<'a>(
        keys: &Keys<Self>,
        values: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, String> {
        let mut parameters = Self {
            generator: Generator::Uniform,
            nodes: None,
            file: None,
            initial: None,
            run: RunOptions::default(),
        };
        for (name, value) in values.into_iter().filter(|&(_, value)| value != DEFAULT) {
            for key in keys.iter().filter(|key| key.name == name) {
                (key.set)(&mut parameters, value.as_ref())
                    .map_err(|cause| format!("{name} = {value}: {}", without_dashes(cause)))?;
            }
        }
        parameters.run.initial = parameters.initial.as_ref().map(Into::into);
        parameters.run.validate().map_err(without_dashes)?;
        Ok(parameters)
    }

    /// Checks what can be told of one value without the others.
    pub(super) fn check_alone(keys: &Keys<Self>, key: &str, value: &str) -> Result<(), String> {
        // With these, every option is taken.
        let algorithm = ("algorithm", Algorithm::AsyncReduction.name());
        let values = [
            algorithm,
            ("crash", "0"),
            ("crash_window", "0"),
            (key, value),
        ];
        Self::new(keys, values).map(drop)
    }

    /// All but the initial coloring, for a network whose Δ is `max_degree`.
    pub(crate) fn options(&self, seed: u64, max_degree: u32) -> Options {
        let mut options = self.run.plan_for(max_degree);
        options.seed = seed;
        options
    }
}

/// A message about flags, as one about keys.
pub(crate) fn without_dashes(message: impl Display) -> String {
    message
        .to_string()
        .trim_start_matches("--")
        .replace(" --", " ")
}

fn node_count(text: &str) -> Result<usize, String> {
    let nodes = count(text).ok();
    (nodes.filter(|nodes| (1..=Deployment::MAX_NODES).contains(nodes)))
        .ok_or_else(|| "it must be a whole number from 1 to 10 million".to_owned())
}

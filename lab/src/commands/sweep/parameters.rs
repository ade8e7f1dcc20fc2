//! The keys that an experiment can vary, and what one choice of values means.

use std::fmt::Display;

use sinrcolor_sim::algorithms::Algorithm;
use sinrcolor_sim::{Deployment, Generator};
use sinrcolor_sweep::setting::{DEFAULT, RunKeys};

use crate::options::{count, field_keys, parse};
use crate::wording::{Diagnostic, Flag, shell_word};
use crate::{Keys, Lab, RunOptions};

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

/// The keys, and what they have made of each setting so far.
pub(crate) struct SweptOptions {
    keys: Keys<Parameters>,
    /// The protocols in Python, whose parameters may have the names of others.
    classes: Vec<Algorithm>,
    pub(crate) settings: Vec<Parameters>,
}

impl SweptOptions {
    pub(crate) fn new(lab: &Lab) -> Self {
        let own = field_keys! {
            Parameters;
            /// How the nodes are placed
            generator: "NAME" = parse,
            /// A deployment, relative to the experiment's folder
            file: "FILE" = Some(parse),
            /// How many nodes are generated
            nodes: "N" = Some(node_count),
            /// The coloring that a reduction starts from
            initial: "FILE" = Some(parse),
        };
        let mut keys =
            own.and(RunOptions::swept_keys(lab).within(|all: &mut Parameters| &mut all.run));
        let place = |name| FIRST_KEYS.split(' ').take_while(|&key| key != name).count();
        keys.0.sort_by_key(|key| (place(key.name), key.name));
        Self {
            keys,
            classes: lab.registry.classes().collect(),
            settings: Vec::new(),
        }
    }

    fn read<'a>(
        &self,
        values: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Parameters, Diagnostic> {
        let mut parameters = Parameters {
            generator: Generator::Uniform,
            nodes: None,
            file: None,
            initial: None,
            run: RunOptions::default(),
        };
        for (name, value) in values.into_iter().filter(|&(_, value)| value != DEFAULT) {
            for key in self.keys.iter().filter(|key| key.name == name) {
                (key.set)(&mut parameters, value.as_ref())
                    .map_err(|cause| format!("{name} = {value}: {cause}"))?;
            }
        }
        parameters.run.initial = parameters.initial.as_ref().map(Into::into);
        parameters.run.validate().map_err(with_keys)?;
        Ok(parameters)
    }
}

impl RunKeys for SweptOptions {
    fn names(&self) -> Vec<&'static str> {
        self.keys.iter().map(|key| key.name).collect()
    }

    fn check_alone(&self, key: &str, value: &str) -> Result<(), Diagnostic> {
        // The key is tried with an algorithm that has it, and with the crash that some keys need.
        let has_it = |class: &&Algorithm| class.parameters().iter().any(|own| own.name == key);
        let algorithm = self.classes.iter().find(has_it);
        let algorithm = (
            "algorithm",
            algorithm.unwrap_or(&Algorithm::AsyncReduction).name(),
        );
        let others = [algorithm, ("crash", "0"), ("crash_window", "0")];
        self.read(others.into_iter().chain([(key, value)]))
            .map(drop)
    }

    fn add_setting(&mut self, values: &[(&str, String)]) -> Result<(), Diagnostic> {
        let parameters = self.read(values.iter().map(|(key, value)| (*key, value.as_str())))?;
        check_deployment(&parameters)?;
        self.settings.push(parameters);
        Ok(())
    }
}

fn check_deployment(parameters: &Parameters) -> Result<(), &'static str> {
    match (&parameters.file, parameters.nodes) {
        (None, None) => Err("there is no deployment; give nodes = 1000 or file = \"nodes.csv\""),
        (Some(_), Some(_)) => {
            Err("give file or nodes, not both; two [[group]] tables can have one each")
        }
        (None, Some(_)) if parameters.run.network.reading != Default::default() => {
            Err("a generator reads no file, so the keys for reading one do not apply")
        }
        (None, Some(_)) if parameters.initial.is_some() => {
            Err("initial needs the file whose nodes it colors")
        }
        _ => Ok(()),
    }
}

/// `message` with the options of a run spelled as the keys of an experiment.
pub(crate) fn with_keys(message: impl Display) -> Diagnostic {
    let key = |flag: &Flag| {
        let key = flag.key().replace('_', "-");
        match flag.value() {
            Some(value) => format!("{key} {}", shell_word(value)),
            None => key,
        }
    };
    Diagnostic::new(message).spelled(key).into()
}

fn node_count(text: &str) -> Result<usize, String> {
    let nodes = count(text).ok();
    (nodes.filter(|nodes| (1..=Deployment::MAX_NODES).contains(nodes)))
        .ok_or_else(|| "it must be a whole number from 1 to 10 million".to_owned())
}

//! What a user can choose about a check.

use std::path::PathBuf;

use sinrcolor_formats::Flag;
use sinrcolor_model::{Engine, Options, Topology};
use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::parameters::{K, KAPPA1, KAPPA2, P1, P2};
use sinrcolor_sim::algorithms::{Algorithm, Value, Values};
use strum::{Display, EnumString, VariantNames};

use super::search_keys::{limit_keys, search_keys};
use super::sending::Sending;
use super::task::{Source, Task, is_reduced};
use super::{CheckResult, GraphOptions, Scenario};
use crate::keys::{count, parse, real, value, word};
use crate::{Command, Key, Keys, Lab, Result};

/// The options for exploring every run of a protocol on some small graphs.
///
/// With no protocol, graph or model, it runs the standard suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The protocol's name.
    pub protocol: Option<String>,
    /// The graphs to check it on.
    pub graph: GraphOptions,
    /// When to give up. The time limit is for all the models together.
    pub search: Options,
    /// The threads, or 0 for one on each core. Models share them. No finished result depends on it.
    pub threads: usize,
    /// Where the first counterexample is to be written.
    pub save: Option<PathBuf>,
    pub(super) question: Question,
}

/// What a check and a proof both ask: which properties, of which model.
#[derive(Clone, Debug, Default)]
pub(super) struct Question {
    model: ModelOptions,
    pub(super) properties: Vec<String>,
    /// The model's options as they were typed, to name it again.
    typed: Vec<(&'static str, Flag)>,
}

/// Everything about a model but its protocol and its graph.
#[derive(Clone, Debug, Default)]
pub(crate) struct ModelOptions {
    pub(super) channel: ChannelName,
    pub(super) windows: Option<(u8, u8)>,
    pub(super) clock: Option<Clock>,
    pub(super) wake: Option<Wake>,
    pub(super) given: Values,
    pub(super) full_duplex: bool,
    /// Where the sending probabilities come from, unless both are given.
    pub(super) sending: SendingSource,
    /// The degree that the constants are for, if they are a proof's and not the graph's.
    pub(super) max_degree: Option<u32>,
    pub(super) crashes: u8,
    pub(super) reboot: bool,
    kappa: Option<u8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum SendingSource {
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
pub(super) enum ChannelName {
    Reliable,
    #[default]
    Bounded,
    Lossy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum Wake {
    Together,
    AnyTime,
}

impl Command for CheckOptions {
    type Output = CheckResult;

    fn keys(lab: &Lab) -> Keys<Self> {
        let own = Keys(vec![
            protocol_key(lab, |options: &mut Self, name| {
                options.protocol = Some(name)
            }),
            save_key(|options: &mut Self, path| options.save = Some(path)),
            Key::threads(
                "How many threads share the models",
                |options: &mut Self, threads| options.threads = threads,
            ),
        ]);
        let model = Question::keys(lab, ModelOptions::fault_keys());
        own.and(model.within(|options: &mut Self| &mut options.question))
            .and(GraphOptions::keys().within(|options: &mut Self| &mut options.graph))
            .and(
                search_keys()
                    .and(limit_keys())
                    .within(|options: &mut Self| &mut options.search),
            )
    }

    fn execute(&self, lab: &Lab) -> Result<CheckResult> {
        lab.check(self)
    }
}

impl CheckOptions {
    /// Whether it names no protocol, graph or model.
    pub fn is_empty(&self) -> bool {
        self.protocol.is_none()
            && self.graph.topology.is_none()
            && self.graph.all.is_none()
            && self.question.typed.is_empty()
            && self.question.properties.is_empty()
    }

    pub(super) fn tasks(&self, lab: &Lab) -> Result<Vec<Task>> {
        let Some(protocol) = &self.protocol else {
            bail!(Options, "these options need a protocol, such as mis");
        };
        let (entry, model) = (lab.registry.find(protocol)?, self.question.model()?);
        let task = |topology: Topology| {
            let scenario = Scenario::asked_for(entry, topology, &model)?;
            let properties = scenario.properties(&self.question.properties)?;
            let one_stands_for_all =
                is_reduced(&self.search) && scenario.model.declares_ids_alike(&properties);
            let engine = Some(self.search.engine).filter(|&engine| engine != Engine::default());
            let flags = (self.question.typed.iter().map(|typed| typed.1.clone()))
                .chain(engine.map(|engine| Flag::suggest("engine", engine.name())));
            Ok(Task {
                is_for_each_numbering: self.graph.all.is_some() && !one_stands_for_all,
                source: Source::Flags(flags.map(|flag| format!(" {flag}")).collect()),
                expected: None,
                properties,
                scenario,
            })
        };
        self.graph.load(lab)?.into_iter().map(task).collect()
    }
}

impl Question {
    /// With `more` of the model's options than a proof has.
    pub(super) fn keys(lab: &Lab, more: Keys<ModelOptions>) -> Keys<Self> {
        let property = Key::new(
            "property",
            "NAME",
            "Check only this property, or these [default: all that the protocol promises]",
            |options: &mut Self, names| {
                options
                    .properties
                    .extend(names.split(',').map(str::to_owned));
                Ok(())
            },
        );
        let remembering = |key: Key<Self>| Key {
            set: Box::new(move |options: &mut Self, text| {
                let flag = match (key.value_name, text.to_str()) {
                    ("", Some("false")) => None,
                    ("", _) => Some(Flag::named(key.name)),
                    _ => Some(Flag::suggest(key.name, text.display())),
                };
                options.typed.extend(flag.map(|flag| (key.name, flag)));
                (key.set)(options, text)
            }),
            ..key
        };
        let model = (ModelOptions::keys().and(more)).and(ModelOptions::parameter_keys(lab));
        let model = model.within(|options: &mut Self| &mut options.model);
        Keys::section("The model", [property])
            .and(Keys(model.0.into_iter().map(remembering).collect()))
    }

    pub(super) fn model(&self) -> Result<ModelOptions> {
        self.model.settled()
    }

    /// The names of the model's options that were given.
    pub(super) fn typed(&self) -> impl Iterator<Item = &'static str> + Clone {
        self.typed.iter().map(|typed| typed.0)
    }
}

pub(super) fn protocol_key<T: 'static>(lab: &Lab, set: fn(&mut T, String)) -> Key<T> {
    let key = Key::new(
        "protocol",
        "PROTOCOL",
        "The protocol",
        move |options, name| parse(name).map(|name| set(options, name)),
    );
    key.one_of_the_protocols(lab).positional()
}

pub(super) fn save_key<T: 'static>(set: fn(&mut T, PathBuf)) -> Key<T> {
    let help = "Write the first counterexample, for `replay` and `explore`";
    Key::path("save", "FILE", help, set)
}

impl ModelOptions {
    fn keys() -> Keys<Self> {
        let key = |name, value_name, help: &str, set: fn(&mut Self, &str) -> Result<(), String>| {
            Key::new(name, value_name, help, set)
        };
        let keys = [
            key("channel", "CHANNEL", "Which messages may be lost: none, any but one in each window, or any [default: bounded]",
                |model, text| word(text).map(|channel| model.channel = channel))
            .one_of(ChannelName::VARIANTS.iter().copied()),
            key("window", "SLOTS", "The bounded channel delivers once in any window of this many slots [default: κ1 and κ2]",
                |model, text| slots(text).map(|slots| model.windows = Some((slots, slots)))),
            key("clock", "CLOCK", "Whether slots start together, or in any fixed order [default: aligned]",
                |model, text| parse(text).map(|clock| model.clock = Some(clock)))
            .one_of(Clock::ALL.iter().map(|clock| clock.name())),
            key("wake", "WHEN", "When nodes wake [default: together if the protocol needs that, else any-time]",
                |model, text| word(text).map(|wake| model.wake = Some(wake)))
            .one_of(Wake::VARIANTS.iter().copied()),
            key("kappa", "SLOTS", "Sets both κ1 and κ2", |model, text| slots(text).map(|slots| model.kappa = Some(slots))),
        ];
        Keys::section("The model", keys)
    }

    fn fault_keys() -> Keys<Self> {
        let crashes = |model: &mut Self, text: &str| {
            let count = count(text).ok();
            model.crashes = count.ok_or("it must be a whole number from 0 to 255")?;
            Ok(())
        };
        let keys = [
            Key::new(
                "crashes",
                "N",
                "Up to this many crashes happen, to any node at any time [default: 0]",
                crashes,
            ),
            Key::switch(
                "reboot",
                "A node that has crashed may wake again, with nothing remembered",
                |model: &mut Self, reboot| model.reboot = reboot,
            ),
        ];
        Keys::section("The model", keys)
    }

    /// The protocols' parameters, and the probabilities that `probability-sum` reads.
    pub(super) fn parameter_keys(lab: &Lab) -> Keys<Self> {
        let mut parameters = lab.registry.parameters(Algorithm::model_parameters);
        parameters.retain(|(parameter, _)| ![P1.name, P2.name].contains(&parameter.name));
        parameters
            .extend([&P1, &P2].map(|parameter| (parameter, lab.registry.algorithms().collect())));
        let keys = parameters.into_iter().map(|(parameter, users)| {
            Key::of_parameter(parameter, &users, |model: &mut Self, text| {
                // A window must fit a byte. And a model may have limits of 0, which no run could meet.
                let value = match parameter.name {
                    name if name == KAPPA1.name || name == KAPPA2.name => {
                        Value::Whole(slots(text)?.into())
                    }
                    name if name == K.name && count(text) == Ok(0) => Value::Whole(0),
                    name if (name == P1.name || name == P2.name) && real(text) == Ok(0.0) => {
                        Value::Real(0.0)
                    }
                    _ => value(parameter, text)?,
                };
                model.given.insert(parameter.name, value);
                Ok(())
            })
        });
        Keys::section(
            "Constants (small unless given; each verdict names them)",
            keys,
        )
    }

    /// Refuses options that do not go together, and spreads `kappa` over the two that it stands for.
    fn settled(&self) -> Result<Self> {
        let [window, kappa, p1, p2] = ["window", "kappa", P1.name, P2.name].map(Flag::named);
        let (channel, mut settled) = (self.channel, self.clone());
        ensure!(
            self.windows.is_none() || channel == ChannelName::Bounded,
            Options,
            "{window} is for the bounded channel, not the {channel} one"
        );
        ensure!(
            self.given.contains_key(P1.name) == self.given.contains_key(P2.name),
            Options,
            "give both {p1} and {p2}, or neither"
        );
        ensure!(
            !self.reboot || self.crashes > 0,
            Options,
            "{} needs crashes, as with {}",
            Flag::named("reboot"),
            Flag::suggest("crashes", 1)
        );
        for (slots, name) in self
            .kappa
            .into_iter()
            .flat_map(|slots| [(slots, KAPPA1.name), (slots, KAPPA2.name)])
        {
            let earlier = settled.given.insert(name, Value::Whole(slots.into()));
            ensure!(
                earlier.is_none(),
                Options,
                "{kappa} cannot be used with {}",
                Flag::named(name)
            );
        }
        Ok(settled)
    }
}

fn slots(text: &str) -> Result<u8, String> {
    let slots = count(text).ok();
    (slots.filter(|&slots| slots > 0))
        .ok_or_else(|| "it must be at least 1, and at most 255".to_owned())
}

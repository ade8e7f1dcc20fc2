//! The options that a check and a proof share.

use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::parameters::{K, KAPPA1, KAPPA2, P1, P2};
use sinrcolor_sim::algorithms::{Algorithm, Value};
use strum::VariantNames;

use crate::options::{Typed, count, field_keys, parse, real, value, word, words};
use crate::protocols::model_options::{ChannelName, ModelOptions, Wake};
use crate::wording::Flag;
use crate::{Key, Keys, Lab, Result};

/// What a check and a proof both ask: which properties, of which model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Question {
    model: ModelOptions,
    pub(crate) properties: Vec<String>,
    /// The model's options as they were typed, to name it again.
    pub(crate) typed: Vec<Typed>,
}

impl Question {
    /// With `more` of the model's options than a proof has.
    pub(crate) fn keys(lab: &Lab, more: Keys<ModelOptions>) -> Keys<Self> {
        let property = Key::new(
            "property",
            "NAME",
            "Check only this property, or these [default: all that the protocol promises]",
            |options: &mut Self, names| {
                let names = names.split(',').map(str::to_owned);
                options.properties.extend(names);
                Ok(())
            },
        );
        let model = (ModelOptions::keys().and(more)).and(ModelOptions::parameter_keys(lab));
        let model = model.within(|options: &mut Self| &mut options.model);
        Keys(vec![property])
            .under("The model")
            .and(model.noting(|options, typed| options.typed.push(typed)))
    }

    pub(crate) fn model(&self) -> Result<ModelOptions> {
        self.model.settled()
    }
}

pub(crate) fn protocol_key<T: 'static>(lab: &Lab, set: fn(&mut T, String)) -> Key<T> {
    let read = move |options: &mut T, name: &str| parse(name).map(|name| set(options, name));
    let mut key = Key::new("protocol", "PROTOCOL", "The protocol", read);
    key.is_positional = true;
    key.one_of_the_protocols(lab)
}

impl ModelOptions {
    fn keys() -> Keys<Self> {
        let mut keys = field_keys! {
            Self;
            /// Which messages may be lost: none, any but one in each window, any, or those that
            /// collide under SINR [default: bounded]
            channel: "CHANNEL" = word,
            /// The bounded channel delivers once in any window of this many slots [default: κ1 and
            /// κ2]
            windows as "window": "SLOTS" = Some(windows),
            /// Whether slots start together, or in any fixed order [default: aligned]
            clock: "CLOCK" = Some(parse),
            /// When nodes wake [default: together if the protocol needs that, else any-time]
            wake: "WHEN" = Some(word),
            /// Sets both κ1 and κ2
            kappa: "SLOTS" = Some(slots),
        };
        keys.named("channel").choices = words(ChannelName::VARIANTS.iter().copied());
        keys.named("clock").choices = words(Clock::ALL.iter().map(|it| it.name()));
        keys.named("wake").choices = words(Wake::VARIANTS.iter().copied());
        keys.under("The model")
    }

    pub(crate) fn fault_keys(lab: &Lab) -> Keys<Self> {
        let keys = field_keys! {
            Self;
            /// Up to this many crashes happen, to any node at any time [default: 0]
            crashes: "N" = byte,
            /// A node that has crashed may wake again, with nothing remembered
            reboot: "" = parse,
        };
        let links = field_keys! {
            Self;
            /// Up to this many links appear or vanish, between any nodes at any time [default: 0]
            link_changes: "N" = byte,
        };
        keys.and(links.unless_parameters(lab)).under("The model")
    }

    /// The protocols' parameters, and the probabilities that `probability-sum` reads.
    pub(crate) fn parameter_keys(lab: &Lab) -> Keys<Self> {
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
        Keys(keys.collect()).under("Constants (small unless given; each verdict names them)")
    }

    /// Refuses options that do not go together, and spreads `kappa` over the two that it stands for.
    fn settled(&self) -> Result<Self> {
        let [window, kappa, p1, p2] = ["window", "kappa", P1.name, P2.name].map(Flag::named);
        let channel = self.channel;
        let mut settled = self.clone();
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
        if let Some(slots) = self.kappa {
            for name in [KAPPA1.name, KAPPA2.name] {
                let earlier = settled.given.insert(name, Value::Whole(slots.into()));
                if earlier.is_some() {
                    bail!(Options, "{kappa} cannot be used with {}", Flag::named(name));
                }
            }
        }
        Ok(settled)
    }
}

fn byte(text: &str) -> Result<u8, &'static str> {
    count(text).map_err(|_| "it must be a whole number from 0 to 255")
}

fn windows(text: &str) -> Result<(u8, u8), String> {
    slots(text).map(|slots| (slots, slots))
}

fn slots(text: &str) -> Result<u8, String> {
    let slots = count(text).ok();
    (slots.filter(|&slots| slots > 0))
        .ok_or_else(|| "it must be at least 1, and at most 255".to_owned())
}

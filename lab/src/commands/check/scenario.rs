//! One protocol on one graph, with every default filled in.

use std::sync::Arc;

use sinrcolor_model::{
    Assumptions, Channel, Clocks, CutOff, ErasedModel, Inputs, ModelError, Options, Proof,
    Topology, Waking,
};
use sinrcolor_properties::{Property, Rules};
use sinrcolor_protocol::{Goal, Promise, Protocol, Rate};
use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::parameters::{INPUT_COLORS, K, KAPPA1, KAPPA2, LEADERS, P1, P2};
use sinrcolor_sim::algorithms::{Algorithm, ModelDefaults, Parameter, Value, Values};

use crate::protocols::model_options::{ChannelName, ModelOptions, SendingSource, Wake};
use crate::protocols::registry::Entry;
use crate::protocols::sending::Sending;
use crate::wording::{Diagnostic, Flag, diagnostic};
use crate::{Context, Result};

/// A model: one protocol on one graph, with every default filled in.
#[derive(Clone)]
pub struct Scenario {
    pub(crate) algorithm: Algorithm,
    pub(crate) topology: Topology,
    pub(crate) model: Arc<ErasedModel>,
    pub(crate) kappas: (u8, u8),
    pub(crate) windows: (u8, u8),
    pub(crate) clock: Clock,
    pub(crate) wake: Wake,
    pub(crate) assumptions: Assumptions,
    /// The parameters that the protocol took.
    pub(crate) used: Values,
    pub(crate) probabilities: Option<(f64, f64)>,
    pub(crate) defaults: ModelDefaults,
    /// Whether p1 and p2 are unknown, and were guessed by [`Sending::by_parameters`].
    pub(crate) guesses_deafness: bool,
    /// Whether p1 was given as less than 1, though a run does not heed that and sends for certain.
    pub(crate) p1_is_below_a_runs: bool,
    promise: Promise,
    entry: Entry,
    pub(crate) options: ModelOptions,
}

impl Scenario {
    /// Refuses a parameter that changes nothing, which would let a verdict pass for one about
    /// another model.
    pub(crate) fn asked_for(
        entry: Entry,
        topology: Topology,
        options: &ModelOptions,
    ) -> Result<Self> {
        let scenario = Self::new(entry, topology, options)?;
        if let Some(name) = options.given.keys().find(|name| !scenario.takes(name)) {
            let flag = Flag::named(name);
            bail!(Options, "{flag} does not apply to {}", entry.algorithm);
        }
        Ok(scenario)
    }

    pub(crate) fn new(entry: Entry, topology: Topology, options: &ModelOptions) -> Result<Self> {
        let algorithm = entry.algorithm;
        let given = &options.given;
        if let Some(degree) = options.max_degree {
            Proof::admit_degree(degree).with_context(|| Flag::named("max_degree"))?;
        }
        let (protocol, mut defaults) = entry.definition.protocol(&topology, options)?;
        if protocol.has_handlers() {
            defaults.unused_rate = Some(Rate::Fast);
        }
        let promise = protocol.promise();
        let needs_an_election = options.reboot || options.link_changes > 0;
        if defaults.leaders_given && needs_an_election && !given.contains_key(LEADERS.name) {
            let mut options = options.clone();
            options.given.insert(LEADERS.name, Value::Word("elected"));
            return Self::new(entry, topology, &options);
        }
        let used = defaults.arguments.used().clone();
        let value = |one: &Parameter| given.get(one.name).or(used.get(one.name)).copied();
        let count = |parameter| value(parameter).and_then(|value| u32::try_from(value).ok());
        let real = |parameter| value(parameter).and_then(|value| f64::try_from(value).ok());
        let kappa =
            |parameter: &'static Parameter| match u8::try_from(count(parameter).unwrap_or(2)) {
                Ok(slots @ 1..) => Ok(slots),
                _ => Err(error!(
                    Definition,
                    "in a model, {} is from 1 to 255", parameter.symbol
                )),
            };
        let kappas = (kappa(&KAPPA1)?, kappa(&KAPPA2)?);
        let windows @ (slow, fast) = options.windows.unwrap_or(kappas);
        let clock = options.clock.unwrap_or(Clock::Aligned);
        let wake = match options.wake {
            Some(given) => given,
            None if algorithm.needs_common_start() => Wake::Together,
            None => Wake::AnyTime,
        };
        let probabilities = real(&P1).zip(real(&P2));

        let mut assumptions = Assumptions::new(match options.channel {
            ChannelName::Reliable => Channel::Reliable,
            ChannelName::Bounded if !defaults.is_always_lossy => Channel::Bounded { slow, fast },
            ChannelName::Bounded | ChannelName::Lossy => Channel::Lossy,
            ChannelName::Sinr => Channel::Sinr,
        });
        assumptions.clocks = match clock {
            Clock::Aligned => Clocks::Aligned,
            _ => Clocks::Offset,
        };
        assumptions.waking = match wake {
            Wake::Together => Waking::Together,
            Wake::AnyTime => Waking::AnyTime,
        };
        let order_suffices = (wake, clock) == (Wake::Together, Clock::Aligned)
            && defaults.compares_inputs_only
            && options.max_degree.is_none()
            && options.link_changes == 0;
        assumptions.inputs = match count(&INPUT_COLORS) {
            _ if !algorithm.is_reduction() => Inputs::None,
            Some(colors) if order_suffices => Inputs::UpToOrder(colors),
            Some(colors) => Inputs::All(colors),
            None => bail!(
                Definition,
                "{algorithm} is a reduction, so its model must take {}",
                INPUT_COLORS.name
            ),
        };
        assumptions.node_inputs = algorithm.inputs();
        assumptions.leaders_given = defaults.leaders_given;
        assumptions.k = count(&K).unwrap_or(Rules::PAPER_K);
        let of_a_run = (options.sending == SendingSource::Run)
            .then(|| Sending::of_a_run(algorithm, &topology, options.max_degree, given))
            .flatten();
        let known = match (probabilities, options.sending) {
            (Some((p1, p2)), _) => Some(Sending { p1, p2 }),
            (None, SendingSource::Run) => of_a_run,
            (None, SendingSource::Stored(sending)) => Some(sending),
            (None, SendingSource::Parameters) => None,
        };
        let sending = known.unwrap_or_else(|| Sending::by_parameters(algorithm));
        assumptions.p1 = sending.p1;
        assumptions.p2 = sending.p2;
        if defaults.fast_is_certain && probabilities.is_none() {
            assumptions.p2 = 1.0;
        }
        let p1_is_below_a_runs = of_a_run.is_some_and(|run| run.p1 >= 1.0 && assumptions.p1 < 1.0)
            && defaults.unused_rate != Some(Rate::Slow);
        assumptions.crashes = options.crashes;
        assumptions.reboot = options.reboot;
        assumptions.link_changes = options.link_changes;
        assumptions.half_duplex = !options.full_duplex;
        assumptions.zero_means_never =
            probabilities.is_some() || (known.is_some() && topology.network().is_some());
        if assumptions.admit() == Err(ModelError::OffsetClocksUnderSinr) {
            return Err(ModelError::OffsetClocksUnderSinr.into());
        }
        let mut model = ErasedModel::new(protocol, topology.clone(), assumptions);
        model.set_goals(algorithm.properties());
        match model.admit_radio() {
            Err(ModelError::NeedsARadio(uses)) => bail!(
                Options,
                "{algorithm} uses {uses}, so {}: check it with {} and a deployment file as {}",
                match options.max_degree {
                    Some(_) => "no proof covers it",
                    None => "its model needs the powers between the nodes",
                },
                Flag::suggest("channel", "sinr"),
                Flag::named("topology")
            ),
            admitted => admitted?,
        }
        Ok(Self {
            model: Arc::new(model),
            algorithm,
            topology,
            kappas,
            windows,
            clock,
            wake,
            assumptions,
            used,
            probabilities,
            defaults,
            guesses_deafness: known.is_none(),
            p1_is_below_a_runs,
            promise,
            entry,
            options: options.clone(),
        })
    }

    /// The same protocol and options on another graph.
    pub(crate) fn on(&self, topology: Topology) -> Result<Self> {
        Self::new(self.entry, topology, &self.options)
    }

    /// Has a search with these `limits` give up on a class in Python whose state keeps growing,
    /// unless the user has said how far it may go.
    pub(crate) fn watch_growth(&self, limits: &mut Options) {
        if let (Some(class), None) = (self.algorithm.foreign(), limits.max_states) {
            limits.keeps_growing = Some(Arc::new(|states| class.keeps_growing(states)));
        }
    }

    /// For a class in Python, the growing attribute that may have led to this `cut_off`.
    pub(crate) fn growth(&self, cut_off: Option<CutOff>) -> Option<Diagnostic> {
        let limit = cut_off.filter(|&limit| limit != CutOff::Violation)?;
        let mut text = Diagnostic::from(self.algorithm.foreign()?.growth()?);
        text += " No search can finish if it grows without end, so give it a bound.";
        if limit == CutOff::Growth {
            text += format_args!(
                " If it has one, set {} to search on.",
                Flag::named("max_states")
            );
        }
        Some(text)
    }

    /// The protocol.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The graph.
    pub fn topology(&self) -> &Topology {
        &self.topology
    }

    /// Such as "mis on path:3".
    pub fn title(&self) -> String {
        format!("{} on {}", self.algorithm, self.topology)
    }

    /// Whether the protocol reads the parameter `name`, or the channel or `probability-sum` does.
    fn takes(&self, name: &str) -> bool {
        self.used.contains_key(name) || [KAPPA1, KAPPA2, P1, P2].iter().any(|own| own.name == name)
    }

    /// Whether a node that offers a message at each rate that it uses then sends for certain.
    pub(crate) fn can_send_for_certain(&self) -> bool {
        let Assumptions { p1, p2, .. } = self.assumptions;
        // Most protocols have no fast message and take no p2, so a p2 of 1 alone says nothing.
        let p2_matters = p2 < 1.0 || self.probabilities.is_some() || self.defaults.fast_is_certain;
        let p1_matters = self.defaults.unused_rate != Some(Rate::Slow);
        p1 * f64::from(p1_matters) + p2 * f64::from(p2_matters) >= 1.0
    }

    /// Whether a node can send for certain, with the given probabilities or without them, or
    /// whether they keep one from sending.
    pub(crate) fn probabilities_decide_who_sends(&self) -> bool {
        let Assumptions {
            channel, p1, p2, ..
        } = self.assumptions;
        self.defaults.fast_is_certain
            || (channel == Channel::Sinr && p1 * p2 == 0.0)
            || self.p1_is_below_a_runs
            || p1 + p2 >= 1.0
    }

    /// The properties with these `names`, or with none, those that are checked by default.
    pub(crate) fn properties(&self, names: &[String]) -> Result<Vec<Property>> {
        if names.is_empty() {
            let mut checked = self.algorithm.checked();
            checked.retain(|property| !self.defaults.unpromised.contains(property));
            return Ok(checked);
        }
        let mut properties = Vec::new();
        for name in names {
            let property = self.property(name)?;
            if let Some(cause) = self.why_vacuous(property) {
                bail!(
                    Options,
                    "{property} would say nothing about {}: {cause}",
                    self.algorithm
                );
            }
            if !properties.contains(&property) {
                properties.push(property);
            }
        }
        Ok(properties)
    }

    pub(crate) fn property(&self, name: &str) -> Result<Property> {
        let algorithm = self.algorithm;
        let mut known = [Property::ALL, algorithm.properties(), &algorithm.checked()].concat();
        known.sort_unstable();
        known.dedup();
        if let Some(&property) = known.iter().find(|property| property.name() == name) {
            return Ok(property);
        }
        let names = Diagnostic::join(known, ", ");
        bail!(
            Options,
            "unknown property {name:?}; those of {algorithm} are {names}"
        )
    }

    /// Why this protocol could not violate `property` whatever it did, if that is so.
    pub(crate) fn why_vacuous(&self, property: Property) -> Option<Diagnostic> {
        let algorithm = self.algorithm;
        let goal = self.promise.goal;
        let has = |property| algorithm.properties().contains(&property);
        let has_colors = matches!(goal, Goal::Coloring | Goal::IndependentSet);
        let cause = match property {
            Property::ProbabilitySum if self.probabilities.is_none() => {
                let [p1, p2] = [P1, P2].map(|parameter| Flag::named(parameter.name));
                return Some(diagnostic!("it needs {p1} and {p2}"));
            }
            _ if algorithm.checked().contains(&property) => return None,
            Property::ValidColoring | Property::Palette | Property::Stable
                if !has_colors && !has(property) =>
            {
                "its goal is no coloring"
            }
            Property::ValidColoring if !self.promise.ends => {
                let has_phases =
                    (algorithm.model_parameters().iter()).any(|one| one.name == "phases");
                let unless = has_phases.then(|| diagnostic!(" without {}", Flag::named("phases")));
                return Some(diagnostic!(
                    "no color is final{}; stable and can-finish speak of its colors",
                    unless.unwrap_or_default()
                ));
            }
            Property::Independent | Property::Maximal
                if !has(property) && goal != Goal::IndependentSet =>
            {
                "it elects no leaders"
            }
            Property::OneInterval | Property::ActiveBound if !has(property) => {
                "it has no active intervals"
            }
            Property::CanFinish if goal == Goal::Broadcast => {
                "deliveries leave no result in the nodes"
            }
            _ => return None,
        };
        Some(cause.into())
    }
}

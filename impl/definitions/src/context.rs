//! What a [`Definition`](super::Definition) is told when it makes its protocol, and what it answers.

use sinrcolor_properties::{Graph, Property};
use sinrcolor_protocol::{Color, Rate, Slots, Status};
use sinrcolor_radio::{Network, Power, Radio};

use crate::derive::Derivation;
use crate::start::{self, ColorClasses};
use crate::two_hops::exact_two_hop_bound;
use crate::{Options, Parameter, PlanError, Value, Values};

/// How long a run lasts after the last wake-up or fault. A protocol that never ends is stopped then.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Length {
    /// The constants decide it.
    Exactly(Slots),
    /// Chance decides it. A run that takes 25 times as long is cut off.
    Roughly(Slots),
}

impl Length {
    pub(crate) fn slots(self) -> Slots {
        match self {
            Self::Exactly(slots) | Self::Roughly(slots) => slots,
        }
    }
}

/// When a stage of a run is complete.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum StageEnd {
    /// This many slots after the common start.
    After(Slots),
    /// Once each node has had a status that passes this test.
    AllNodes(fn(&Status) -> bool),
    /// When the run finishes.
    Finish,
}

/// The values that the user gave, and those that the protocol has taken.
#[derive(Clone, Debug)]
pub struct Arguments {
    declared: &'static [Parameter],
    given: Values,
    used: Values,
    /// Those that were derived from the radio and the geometry.
    pub(crate) derived: Values,
    warnings: Vec<String>,
}

impl Arguments {
    fn new(declared: &'static [Parameter], given: Values) -> Self {
        Self {
            declared,
            given,
            used: Values::new(),
            derived: Values::new(),
            warnings: Vec::new(),
        }
    }

    /// The given value of `parameter`, or else the one taken before, or else its default.
    pub fn get<T: TryFrom<Value>>(&mut self, parameter: &Parameter) -> Result<T, PlanError> {
        let missing = || parameter.refuse("missing", "given, since it has no default");
        let earlier = self.used.get(parameter.name).copied();
        self.or_default(parameter, earlier.or(parameter.default))?
            .ok_or_else(missing)
    }

    /// The given value of `parameter`, or else the one `derived`.
    pub fn get_or<T: TryFrom<Value> + Into<Value> + Copy>(
        &mut self,
        parameter: &Parameter,
        derived: T,
    ) -> Result<T, PlanError> {
        Ok((self.or_default(parameter, Some(derived.into()))?).unwrap_or(derived))
    }

    /// The given value of `parameter`, if there is one.
    pub fn optional<T: TryFrom<Value>>(
        &mut self,
        parameter: &Parameter,
    ) -> Result<Option<T>, PlanError> {
        self.or_default(parameter, None)
    }

    /// The values taken so far.
    pub fn used(&self) -> &Values {
        &self.used
    }

    /// Tells the user, before the work starts, that the values are outside what the protocol needs.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.warnings.push(text.into());
    }

    /// The warnings so far.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn or_default<T: TryFrom<Value>>(
        &mut self,
        parameter: &Parameter,
        default: Option<Value>,
    ) -> Result<Option<T>, PlanError> {
        let Some(value) = self.given.get(parameter.name).copied().or(default) else {
            return Ok(None);
        };
        self.take(parameter, value)?;
        let wrong_type = |_| parameter.refuse(value, "of the type that the definition reads");
        T::try_from(value).map(Some).map_err(wrong_type)
    }

    /// Takes a value that was derived with the given ones in mind.
    pub(crate) fn settle<T: Into<Value> + Copy>(
        &mut self,
        parameter: &Parameter,
        value: T,
    ) -> Result<T, PlanError> {
        self.take(parameter, value.into())?;
        self.derived.insert(parameter.name, value.into());
        Ok(value)
    }

    fn take(&mut self, parameter: &Parameter, value: Value) -> Result<(), PlanError> {
        if !self
            .declared
            .iter()
            .any(|known| known.name == parameter.name)
        {
            return Err(parameter.refuse("read", "listed among the definition's parameters first"));
        }
        self.used.insert(parameter.name, value);
        Ok(())
    }
}

/// The network that a protocol is about to run on. Nodes must get only constants from it, the
/// same for all.
pub struct RunContext<'a> {
    pub(crate) arguments: Arguments,
    /// Where nodes move, the one with the highest Δ.
    pub(crate) network: &'a Network,
    /// All that the constants must suit, the starting one first.
    pub(crate) networks: Vec<&'a Network>,
    options: &'a Options,
    pub(crate) classes: ColorClasses,
    pub(crate) derivation: Option<Derivation<'a>>,
    /// The coloring that a reduction starts from.
    pub(crate) input_colors: Option<Vec<Color>>,
    pub(crate) input_palette: Option<u32>,
    pub(crate) stages: Vec<(&'static str, StageEnd)>,
}

impl<'a> RunContext<'a> {
    /// `later` are other networks that the nodes of `start` move into.
    pub(crate) fn new(
        start: &'a Network,
        later: &'a [Network],
        options: &'a Options,
    ) -> Result<Self, PlanError> {
        let networks = Vec::from_iter(std::iter::once(start).chain(later));
        let densest = networks
            .iter()
            .rev()
            .max_by_key(|it| it.graph().max_degree());
        let network = *densest.unwrap_or(&start);
        let classes = match &options.initial {
            Some(colors) => ColorClasses::of(colors),
            None => ColorClasses::random(network.graph()),
        };
        let input_colors = start::input_colors(start, options)?;
        Ok(Self {
            arguments: Arguments::new(options.algorithm.parameters(), options.given()),
            network,
            networks,
            options,
            classes,
            derivation: None,
            input_palette: input_colors.is_some().then_some(classes.palette),
            input_colors,
            stages: Vec::new(),
        })
    }

    /// The protocol's parameters. A rate whose probability is not taken from them sends with 1.
    pub fn arguments(&mut self) -> &mut Arguments {
        &mut self.arguments
    }

    /// The network. Where nodes move, it is as they stand when Δ is highest.
    pub fn network(&self) -> &'a Network {
        self.network
    }

    /// Δ. Where nodes move, no node has more neighbors at any time.
    pub fn max_degree(&self) -> u32 {
        self.network.graph().max_degree()
    }

    /// Whether the nodes move, so that their neighbors may come and go.
    pub fn links_change(&self) -> bool {
        self.options.speed.is_some() || self.network.deployment().tracks().is_some()
    }

    /// The chance of an invalid result that the constants should aim at.
    pub fn failure(&self) -> f64 {
        self.options.failure
    }

    /// The slot at which the user cuts the run off.
    pub fn max_slots(&self) -> Option<Slots> {
        self.options.max_slots
    }

    /// The number of colors in the coloring that a reduction starts from.
    pub fn input_palette(&self) -> u32 {
        self.classes.palette
    }

    /// Says that the protocol first makes a coloring with this many colors, and then reduces it.
    pub fn set_input_palette(&mut self, palette: u32) {
        self.input_palette = Some(palette);
        self.classes.palette = palette;
        // A protocol may use few colors of a large palette, so only a smaller one changes how often
        // two nodes share a color.
        self.classes.alike = self.classes.alike.max(1.0 / f64::from(palette));
    }

    /// Adds a stage, whose end the result will give.
    pub fn stage(&mut self, name: &'static str, end: StageEnd) {
        self.stages.push((name, end));
    }

    /// For an algorithm with this many parts that share the chance of failure.
    pub(crate) fn derive(&mut self, parts: u32) -> &mut Derivation<'a> {
        (self.derivation)
            .get_or_insert_with(|| Derivation::new(&self.networks, self.options, parts))
    }
}

/// The small graph that a protocol is about to be checked on.
pub struct ModelContext<'a> {
    graph: &'a Graph,
    /// A saved counterexample keeps only a part of it, so a definition is told only that part.
    pub(crate) radio: Option<&'a Radio>,
    pub(crate) is_for_a_proof: bool,
    /// The most links that appear or vanish in one run.
    pub(crate) link_changes: u8,
    pub(crate) defaults: ModelDefaults,
}

/// What a definition says of its model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelDefaults {
    /// The parameters. The bounded channel's windows are κ1 and κ2, or 2 if those are not taken.
    pub arguments: Arguments,
    /// What else a verdict rests on, in words.
    pub notes: Vec<String>,
    /// Whether a step is too short for the bounded channel to promise it anything.
    pub is_always_lossy: bool,
    /// Whether nodes that start together care only about the order of their input colors.
    pub compares_inputs_only: bool,
    /// Whether each maximal independent set in turn wakes as the leaders.
    pub leaders_given: bool,
    /// Whether it runs with p2 = 1, so that a node is deaf while it sends a fast message.
    pub fast_is_certain: bool,
    /// A rate at which it never sends, so that its window has no effect.
    pub unused_rate: Option<Rate>,
    /// The properties that it does not promise in this model, which are then checked only on request.
    pub unpromised: Vec<Property>,
}

impl<'a> ModelContext<'a> {
    pub(crate) fn new(declared: &'static [Parameter], graph: &'a Graph, given: &Values) -> Self {
        let defaults = ModelDefaults {
            arguments: Arguments::new(declared, given.clone()),
            notes: Vec::new(),
            is_always_lossy: false,
            compares_inputs_only: false,
            leaders_given: false,
            fast_is_certain: false,
            unused_rate: None,
            unpromised: Vec::new(),
        };
        Self {
            graph,
            radio: None,
            is_for_a_proof: false,
            link_changes: 0,
            defaults,
        }
    }

    /// Whether the constants are for every network of degree Δ, and not for one graph.
    pub fn is_for_a_proof(&self) -> bool {
        self.is_for_a_proof
    }

    /// The least power that can be decoded, which is β times the noise, if the model has a deployment's
    /// radio. Every model of a protocol that [uses more of the radio](sinrcolor_protocol::Protocol::radio_use)
    /// has one, or is refused.
    pub fn sensitivity(&self) -> Option<Power> {
        self.radio.map(Radio::sensitivity)
    }

    /// The graph that runs start on. For a proof it is a star of degree Δ.
    pub fn graph(&self) -> &'a Graph {
        self.graph
    }

    /// Δ. Where links change, it is that of every graph that can arise.
    pub fn max_degree(&self) -> u32 {
        let others = self.graph.node_count().saturating_sub(1) as u32;
        others.min(self.graph.max_degree() + u32::from(self.link_changes))
    }

    /// Whether links may appear and vanish.
    pub fn links_change(&self) -> bool {
        self.link_changes > 0
    }

    /// The protocol's parameters. A reduction takes [`INPUT_COLORS`](super::parameters::INPUT_COLORS).
    pub fn arguments(&mut self) -> &mut Arguments {
        &mut self.defaults.arguments
    }

    /// What the model may assume of the protocol. The checker takes these on trust, so a false one
    /// can hide a violation.
    pub fn defaults(&mut self) -> &mut ModelDefaults {
        &mut self.defaults
    }

    /// The most independent nodes within two hops of one node. For a proof, the most at degree Δ.
    pub fn two_hop_bound(&self) -> u32 {
        let degree = self.max_degree();
        // A tree has the most: a node, and all those two hops from it.
        let in_any_graph = 1 + degree * degree.saturating_sub(1);
        if self.is_for_a_proof {
            return in_any_graph;
        }
        match self.links_change() {
            true => in_any_graph.min(self.graph.node_count() as u32),
            false => exact_two_hop_bound(self.graph),
        }
    }

    /// Adds a line to the assumptions that are printed with a verdict.
    pub fn note(&mut self, text: impl Into<String>) {
        self.defaults.notes.push(text.into());
    }
}

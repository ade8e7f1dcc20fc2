//! All that the tool knows of a protocol, as one value.

use std::any::Any;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, RefUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use sinrcolor_engine::{Observer, Outcome, Setup, SetupError, Simulation};
use sinrcolor_properties::{Graph, Property};
use sinrcolor_protocol::{Input, NodeId, NodeInputs, Promise, Protocol, RadioUse, Slots};
use sinrcolor_radio::{Motion, Network};

use crate::foreign::{Abort, Foreign};
use crate::metric::AnyMetrics;
use crate::{
    Length, Metric, ModelContext, ModelDefaults, Parameter, PlanError, RunContext, Values,
};

/// A protocol's name, parameters, properties, derived constants and model defaults. Runs, checks,
/// sweeps and reports all follow from it.
///
/// ```
/// use sinrcolor_protocol::LocalBroadcast;
/// use sinrcolor_sim::algorithms::parameters::{KAPPA1, P1};
/// use sinrcolor_sim::algorithms::{Algorithm, Definition, Length, Options, Plan};
/// use sinrcolor_sim::{Generator, Network, Radio};
///
/// static TWICE: Definition<LocalBroadcast> = Definition::new(
///     "twice",
///     "A local broadcast that takes twice the time that it needs",
///     |run| {
///         let slots = 2 * run.slots_to_deliver()?;
///         Ok((LocalBroadcast::new(slots), Length::Exactly(slots)))
///     },
///     |_model| Ok(LocalBroadcast::new(4)),
/// )
/// .parameters(&[P1, KAPPA1]);
///
/// let network = Network::new(Generator::Uniform.generate(100, 1)?, Radio::default())?;
/// let plan = Plan::new(&network, Options::new(Algorithm::of(&TWICE)))?;
/// assert!(plan.run(&mut ())?.is_valid());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Definition<P> {
    pub(crate) facts: Facts,
    maker: Maker<P>,
    /// A pointer, so that the simulator is compiled for `P` once, where the definition is.
    erase: fn(P) -> Arc<dyn AnyProtocol>,
}

type ForRun<P> = fn(&mut RunContext<'_>) -> Result<(P, Length), PlanError>;
type ForModel<P> = fn(&mut ModelContext<'_>) -> Result<P, PlanError>;

/// What makes the protocol. It has no destructor, so that a definition can be a `const`.
enum Maker<P> {
    Functions(ForRun<P>, ForModel<P>),
    Closures(ManuallyDrop<AssertUnwindSafe<Box<Closures<P>>>>),
}

#[expect(
    clippy::type_complexity,
    reason = "they are `ForRun` and `ForModel` as closures"
)]
struct Closures<P> {
    for_run: Box<dyn Fn(&mut RunContext<'_>) -> Result<(P, Length), PlanError> + Send + Sync>,
    for_model: Box<dyn Fn(&mut ModelContext<'_>) -> Result<P, PlanError> + Send + Sync>,
}

/// The part of a definition that does not depend on the protocol's type.
pub(crate) struct Facts {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) parameters: &'static [Parameter],
    pub(crate) model_parameters: Option<&'static [Parameter]>,
    pub(crate) properties: &'static [Property],
    pub(crate) checked: Option<&'static [Property]>,
    pub(crate) inputs: &'static [Input],
    pub(crate) metrics: Option<&'static dyn AnyMetrics>,
    pub(crate) foreign: Option<&'static dyn Foreign>,
    pub(crate) is_reduction: bool,
    pub(crate) needs_common_start: bool,
    /// The nearest algorithm that needs no common start.
    pub(crate) for_late_nodes: Option<super::Algorithm>,
    pub(crate) bounds_probability_sum: bool,
    pub(crate) bytes_per_node: u64,
    pub(crate) bytes_per_link: u64,
}

impl Facts {
    /// The parameters of the model.
    pub(crate) fn of_model(&self) -> &'static [Parameter] {
        self.model_parameters.unwrap_or(self.parameters)
    }
}

impl<P: Protocol + Send + 'static> Definition<P> {
    /// `name` is what users type, in lower case with hyphens, and `about` is a line for `--help`.
    ///
    /// `for_run` makes the protocol with constants that suit a network, and says how long its run
    /// lasts. `for_model` makes it with the smallest constants that still have all of its steps.
    pub const fn new(
        name: &'static str,
        about: &'static str,
        for_run: ForRun<P>,
        for_model: ForModel<P>,
    ) -> Self {
        Self::with_maker(name, about, Maker::Functions(for_run, for_model))
    }

    /// As [`new`](Self::new), for a definition that is made at run time.
    ///
    /// An [`Algorithm`](crate::Algorithm) is `Copy` and ends up in results, so its definition stays
    /// in memory until the program ends. Make each once, and not for every run.
    ///
    /// ```
    /// use sinrcolor_protocol::LocalBroadcast;
    /// use sinrcolor_sim::algorithms::{Algorithm, Definition, Length};
    ///
    /// let slots = 40;
    /// let definition = Definition::from_closures(
    ///     format!("send-{slots}").leak(),
    ///     "Sends for a time that a file gave",
    ///     move |_run| Ok((LocalBroadcast::new(slots), Length::Exactly(slots))),
    ///     move |_model| Ok(LocalBroadcast::new(slots.min(4))),
    /// );
    /// assert_eq!(Algorithm::of(definition.leak()).name(), "send-40");
    /// ```
    pub fn from_closures(
        name: &'static str,
        about: &'static str,
        for_run: impl Fn(&mut RunContext<'_>) -> Result<(P, Length), PlanError> + Send + Sync + 'static,
        for_model: impl Fn(&mut ModelContext<'_>) -> Result<P, PlanError> + Send + Sync + 'static,
    ) -> Self {
        let closures = Box::new(Closures {
            for_run: Box::new(for_run),
            for_model: Box::new(for_model),
        });
        let maker = Maker::Closures(ManuallyDrop::new(AssertUnwindSafe(closures)));
        Self::with_maker(name, about, maker)
    }

    /// Keeps it until the program ends, as a `static` is kept.
    pub fn leak(self) -> &'static Self {
        Box::leak(Box::new(self))
    }

    const fn with_maker(name: &'static str, about: &'static str, maker: Maker<P>) -> Self {
        Self {
            facts: Facts {
                name,
                about,
                parameters: &[],
                model_parameters: None,
                properties: &[],
                checked: None,
                inputs: &[],
                metrics: None,
                foreign: None,
                is_reduction: false,
                needs_common_start: false,
                for_late_nodes: None,
                bounds_probability_sum: false,
                bytes_per_node: 640,
                bytes_per_link: 30,
            },
            maker,
            erase: |protocol| Arc::new(AssertUnwindSafe(Arc::new(protocol))),
        }
    }

    /// The parameters that it reads.
    #[must_use]
    pub const fn parameters(mut self, parameters: &'static [Parameter]) -> Self {
        self.facts.parameters = parameters;
        self
    }

    /// The parameters of its model, if those are others than its run's.
    #[must_use]
    pub const fn model_parameters(mut self, parameters: &'static [Parameter]) -> Self {
        self.facts.model_parameters = Some(parameters);
        self
    }

    /// The invariants and goals that every run is held to.
    #[must_use]
    pub const fn properties(mut self, properties: &'static [Property]) -> Self {
        self.facts.properties = properties;
        self
    }

    /// What its model is checked for by default, if not its properties and `can-finish`.
    #[must_use]
    pub const fn checked(mut self, properties: &'static [Property]) -> Self {
        self.facts.checked = Some(properties);
        self
    }

    /// The values that each node is given when it wakes, which it reads with
    /// [`Start::input`](sinrcolor_protocol::Start::input).
    ///
    /// # Panics
    ///
    /// If there are more than [`NodeInputs::MOST`].
    #[must_use]
    pub const fn inputs(mut self, inputs: &'static [Input]) -> Self {
        assert!(
            inputs.len() <= NodeInputs::MOST,
            "a node has at most 8 inputs"
        );
        self.facts.inputs = inputs;
        self
    }

    /// The numbers that are read from each node at the end of a run.
    #[must_use]
    pub const fn metrics<const COUNT: usize>(
        mut self,
        metrics: &'static [Metric<P::Node>; COUNT],
    ) -> Self {
        self.facts.metrics = Some(metrics);
        self
    }

    /// It was made from `class`, which has its metrics too.
    #[doc(hidden)]
    #[must_use]
    pub const fn foreign(mut self, class: &'static dyn Foreign) -> Self {
        self.facts.foreign = Some(class);
        self.facts.metrics = Some(class);
        self
    }

    /// Its nodes wake with an input color, from a valid coloring.
    #[must_use]
    pub const fn reduction(mut self) -> Self {
        self.facts.is_reduction = true;
        self
    }

    /// Its nodes must all wake in one slot.
    #[must_use]
    pub const fn common_start(mut self) -> Self {
        self.facts.needs_common_start = true;
        self
    }

    /// The same, and a user whose nodes wake late is told to run `instead`.
    #[must_use]
    pub const fn common_start_or(mut self, instead: super::Algorithm) -> Self {
        self.facts.for_late_nodes = Some(instead);
        self.common_start()
    }

    /// Its runs are also held to `probability-sum` whenever p1 and p2 are as low as the paper's.
    #[must_use]
    pub const fn bounding_probability_sum(mut self) -> Self {
        self.facts.bounds_probability_sum = true;
        self
    }

    /// The bytes that a run takes for each node and each link, if not 640 and 30. A run that would
    /// not fit in memory by this estimate is refused before it starts.
    #[must_use]
    pub const fn memory(mut self, bytes_per_node: u64, bytes_per_link: u64) -> Self {
        self.facts.bytes_per_node = bytes_per_node;
        self.facts.bytes_per_link = bytes_per_link;
        self
    }

    /// The protocol for a model on `graph`, with the `given` values, and what that model assumes.
    pub fn model(&self, graph: &Graph, given: &Values) -> Result<(P, ModelDefaults), PlanError> {
        self.model_in(ModelContext::new(self.facts.of_model(), graph, given))
    }

    /// The same for a model that has the radio of `network`.
    pub fn model_on(
        &self,
        network: &Network,
        given: &Values,
    ) -> Result<(P, ModelDefaults), PlanError> {
        let mut context = ModelContext::new(self.facts.of_model(), network.graph(), given);
        context.radio = Some(network.radio());
        self.model_in(context)
    }

    /// The same for a model in which up to `link_changes` links appear or vanish.
    pub fn model_with_link_changes(
        &self,
        graph: &Graph,
        link_changes: u8,
        given: &Values,
    ) -> Result<(P, ModelDefaults), PlanError> {
        let mut context = ModelContext::new(self.facts.of_model(), graph, given);
        context.link_changes = link_changes;
        let degree = context.max_degree();
        context.note(format!(
            "the constants are for Δ = {degree}, which covers every graph that can arise"
        ));
        self.model_in(context)
    }

    /// The same for a proof, with constants that must suit every network up to `max_degree`.
    pub fn model_for_degree(
        &self,
        max_degree: u32,
        given: &Values,
    ) -> Result<(P, ModelDefaults), PlanError> {
        let links = (1..=max_degree).map(|leaf| (NodeId(0), NodeId(leaf)));
        let star = Graph::from_links(max_degree as usize + 1, links);
        let mut context = ModelContext::new(self.facts.of_model(), &star, given);
        context.is_for_a_proof = true;
        self.model_in(context)
    }

    fn model_in(&self, mut context: ModelContext<'_>) -> Result<(P, ModelDefaults), PlanError> {
        let protocol = match &self.maker {
            Maker::Functions(_, for_model) => for_model(&mut context)?,
            Maker::Closures(closures) => (closures.for_model)(&mut context)?,
        };
        Ok((protocol, context.defaults))
    }
}

/// A [`Definition`] without its protocol's type.
pub(crate) trait AnyDefinition: Sync + RefUnwindSafe {
    fn for_run(
        &self,
        run: &mut RunContext<'_>,
    ) -> Result<(Arc<dyn AnyProtocol>, Length), PlanError>;
}

impl<P> AnyDefinition for Definition<P> {
    fn for_run(
        &self,
        run: &mut RunContext<'_>,
    ) -> Result<(Arc<dyn AnyProtocol>, Length), PlanError> {
        let (protocol, length) = match &self.maker {
            Maker::Functions(for_run, _) => for_run(run)?,
            Maker::Closures(closures) => (closures.for_run)(run)?,
        };
        Ok(((self.erase)(protocol), length))
    }
}

pub(crate) type ReadNode<'a> = dyn FnMut(Option<&dyn Any>) + 'a;

/// A protocol that is chosen at run time.
pub(crate) trait AnyProtocol: Send + Sync + RefUnwindSafe {
    fn as_any(&self) -> Arc<dyn Any + Send + Sync>;

    fn promise(&self) -> Promise;

    fn radio_use(&self) -> RadioUse;
    /// `read` is shown each node at the end, or `None` for one that sleeps or is down.
    fn simulate(
        &self,
        network: &Network,
        setup: &Setup,
        motion: Option<&Motion>,
        max_slots: Slots,
        observer: &mut dyn Observer,
        read: Option<&mut ReadNode<'_>>,
    ) -> Result<Outcome, SetupError>;
}

impl<P: Protocol + Send + 'static> AnyProtocol for AssertUnwindSafe<Arc<P>> {
    fn as_any(&self) -> Arc<dyn Any + Send + Sync> {
        self.0.clone()
    }

    fn promise(&self) -> Promise {
        self.0.promise()
    }

    fn radio_use(&self) -> RadioUse {
        self.0.radio_use()
    }

    fn simulate(
        &self,
        network: &Network,
        setup: &Setup,
        motion: Option<&Motion>,
        max_slots: Slots,
        observer: &mut dyn Observer,
        read: Option<&mut ReadNode<'_>>,
    ) -> Result<Outcome, SetupError> {
        let mut begun = None;
        let simulate = || {
            let simulation = Simulation::with_node_states(network, &*self.0, setup.clone())?;
            let simulation = begun.insert(simulation.with_protocol_in_view().with_motion(motion));
            let outcome = simulation.run(max_slots, observer);
            if let Some(read) = read {
                for id in network.graph().nodes() {
                    read(simulation.node(id).as_ref().map(|node| node as &dyn Any));
                }
            }
            Ok(outcome)
        };
        catch_unwind(AssertUnwindSafe(simulate)).unwrap_or_else(|cause| {
            if let Some(Abort(locate)) = cause.downcast_ref() {
                locate(network, setup, begun.as_ref().map_or(0, Simulation::slot));
            }
            resume_unwind(cause)
        })
    }
}

impl std::fmt::Debug for dyn AnyProtocol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.promise().fmt(f)
    }
}

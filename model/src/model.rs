//! The checker's public, generic type. Each method only passes its arguments on, so that a user's
//! crate compiles none of the search.

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use sinrcolor_proof::Prover;
use sinrcolor_properties::{Property, Rules};
use sinrcolor_protocol::{NodeId, Protocol, Status};
use sinrcolor_search::erased::{ErasedNode, ErasedProtocol};
use sinrcolor_search::{
    Assumptions, Counterexample, ErasedModel, Explorer, ModelError, Options, Participant, Report,
    Run, RunError, Setting, Story, Topology,
};
use stateright::actor::ActorModel;

/// Every run of a protocol on a small graph: each wake-up time, loss, order of arrival and pick.
///
/// The crate's front page has an example.
#[derive(Debug)]
pub struct Model<P> {
    protocol: Arc<P>,
    erased: ErasedModel,
}

impl<P: Protocol + Send + 'static> Model<P> {
    /// The model of `protocol` on `topology`.
    pub fn new(protocol: P, topology: Topology, assumptions: Assumptions) -> Self {
        let protocol = Arc::new(protocol);
        let erased = ErasedModel::new(ErasedProtocol::new(protocol.clone()), topology, assumptions);
        Self { protocol, erased }
    }

    /// Makes the goals among `properties` part of what `can-finish` must reach.
    #[must_use]
    pub fn with_goals(mut self, properties: &[Property]) -> Self {
        self.erased.set_goals(properties);
        self
    }

    /// The protocol.
    pub fn protocol(&self) -> &P {
        &self.protocol
    }

    /// The graph.
    pub fn topology(&self) -> &Topology {
        &self.erased.topology
    }

    /// The numbers that the invariants hold a run to.
    pub fn rules(&self) -> Rules {
        self.erased.rules()
    }

    /// The nodes and the lossy medium as Stateright actors, for its own checker and explorer.
    ///
    /// Each invariant among `properties` is an `always` property of that name, and so is
    /// `contract`. The goal is a `sometimes` property, "reaches its goal". That it *stays* within
    /// reach is more than Stateright can ask: [`check`](Self::check) decides it.
    ///
    /// ```
    /// use sinrcolor_model::stateright::{Checker, Model as _};
    /// use sinrcolor_model::{Assumptions, Channel, Model};
    /// use sinrcolor_properties::Property;
    /// use sinrcolor_protocol::Mis;
    ///
    /// let bounded = Assumptions::new(Channel::Bounded { slow: 2, fast: 2 });
    /// let edge = Model::new(Mis::new(2, 2), "clique:2".parse()?, bounded);
    /// let actors = edge.actor_model(&[Property::Independent, Property::Maximal])?;
    /// actors.checker().spawn_bfs().join().assert_properties();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// Set no limit on such a checker: Stateright takes a search that was cut off for a pass.
    /// [`Engine::Stateright`](crate::Engine::Stateright) guards against that.
    pub fn actor_model(
        &self,
        properties: &[Property],
    ) -> Result<ActorModel<Participant<P>, Setting>, ModelError> {
        self.erased.actor_model(&self.protocol, properties)
    }

    /// Searches every state for violations. Each counterexample is a shortest one.
    pub fn check(&self, properties: &[Property], options: &Options) -> Result<Report, ModelError> {
        self.erased.check(properties, options)
    }

    /// Whether the protocol and all of `properties` declare that ids are only compared for equality.
    /// Then one numbering of the graph stands for all, and the search merges mirrored states.
    pub fn declares_ids_alike(&self, properties: &[Property]) -> bool {
        self.erased.declares_ids_alike(properties)
    }

    /// Whether they declare that some colors are interchangeable, so that the search merges states
    /// that differ only in those.
    pub fn declares_colors_alike(&self, properties: &[Property]) -> bool {
        self.erased.declares_colors_alike(properties)
    }

    /// Tests the declaration about ids on the first states of the model, with each node under every id up
    /// to `highest`. The properties are asked too, as far as the ids are the graph's own.
    pub fn treats_ids_alike(
        &self,
        properties: &[Property],
        highest: NodeId,
        options: &Options,
    ) -> bool {
        self.erased.treats_ids_alike(properties, highest, options)
    }

    /// For the same protocol and assumptions, on every network up to `max_degree`.
    pub fn prover(&self, max_degree: u32) -> Prover<P> {
        Prover::sharing(self.protocol.clone(), max_degree, self.erased.assumptions)
    }

    /// A shortest run to a state whose statuses are `wanted`, if the search finds one.
    ///
    /// It shows that a property is not vacuous. With the reductions on, `wanted` must not depend
    /// on the names of nodes or colors.
    pub fn witness(
        &self,
        wanted: impl Fn(&[Option<Status>]) -> bool + Send + 'static,
        options: &Options,
    ) -> Option<Run> {
        self.erased.witness(&wanted, options)
    }

    /// After each step of `run`, the nodes that violate the invariant `property`, if any do.
    pub fn violations(
        &self,
        run: &Run,
        property: Property,
    ) -> Result<Vec<Option<Vec<NodeId>>>, RunError> {
        self.erased.violations(run, property)
    }

    /// The nodes after each step of `run`, `None` while asleep or down, if it is a run of this model.
    pub fn follow(&self, run: &Run) -> Result<Vec<Vec<Option<P::Node>>>, RunError> {
        let real = |node: &Option<ErasedNode>| Some(node.as_ref()?.get::<P::Node>().clone());
        let network = |nodes: &Vec<_>| nodes.iter().map(real).collect();
        Ok(self.erased.follow(run)?.iter().map(network).collect())
    }

    /// Whether `run` ends in a violation of `property`. One run proves nothing about the others,
    /// so the verdict is never "holds". For a goal it takes a search from the run's end.
    pub fn judge(
        &self,
        run: &Run,
        property: Property,
        options: &Options,
    ) -> Result<Report, RunError> {
        self.erased.judge(run, property, options)
    }

    /// Tells a counterexample of this model in words.
    pub fn story(&self, counterexample: &Counterexample) -> Result<Story, RunError> {
        self.erased.story(counterexample)
    }

    /// Serves Stateright's explorer on `listener`, with the verdicts of `report`, which must be
    /// this model's. The page opens on the first counterexample. It shows the network step by step,
    /// or for a report of [`Engine::Stateright`](crate::Engine::Stateright), the actors' messages one by one.
    ///
    /// Stateright prefers the files of a folder `ui` in the working directory to its own.
    pub fn explore(
        &self,
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Explorer> {
        self.erased.explore(title, report, listener)
    }
}

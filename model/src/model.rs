//! A protocol on a graph, under assumptions.

use std::any::TypeId;
use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use sinrcolor_properties::{Property, Rules};
use sinrcolor_protocol::{NodeId, Protocol, Status};
use stateright::actor::ActorModel;

use crate::actors::{self, Participant};
use crate::limits::Budget;
use crate::search::{ActorSearch, Findings, Found, ReducedSearch, Search};
use crate::space::{Reductions, Space, World};
use crate::{
    Assumptions, Counterexample, Engine, Explorer, Options, Prover, Report, Run, RunError, Setting,
    Story, Topology, Verdict, id_trial,
};

/// Every run of a protocol on a small graph: each wake-up time, loss, order of arrival and pick.
///
/// The crate's front page has an example.
#[derive(Debug)]
pub struct Model<P> {
    protocol: Arc<P>,
    topology: Topology,
    assumptions: Assumptions,
    goals: Vec<Property>,
}

pub(crate) const FALSE_SYMMETRY: &str = "the protocol's `symmetry` or `rename` is wrong, or a \
    property is not as symmetric as it declares: a renamed node behaves differently. If one id or \
    color is special, such as a sink's, it is not interchangeable";

/// Why a [`Model`] cannot be checked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// With no run at all, every property would hold.
    #[error("the model has no run: the graph has no valid coloring from the input palette")]
    NoRun,
    /// From some state in which no message has been missed, every run comes to a slot in which a
    /// node owes both its messages. That takes neighbors that are deaf in different slots.
    #[error(
        "from some state no run keeps both windows: a node's neighbors are deaf in turn, so that it comes to owe both its messages at once. Try longer windows"
    )]
    WindowsTooShort,
    /// A state under other names behaved differently. The search tries this on a sample of states.
    #[error("{FALSE_SYMMETRY}")]
    FalseSymmetry,
    /// The property is another protocol's.
    #[error("{0} reads a type of node that this protocol does not have")]
    WrongNodeType(Property),
    /// The model has more of something than Stateright's actors have room for.
    #[error("Stateright's actor model takes at most {1} {0}")]
    TooManyForActors(&'static str, u32),
    /// A given leader would reboot as a leader, whatever had happened meanwhile.
    #[error("with reboots the leaders must be elected, not given")]
    RebootsGivenLeaders,
}

impl<P: Protocol + Send + 'static> Model<P> {
    /// The model of `protocol` on `topology`.
    pub fn new(protocol: P, topology: Topology, assumptions: Assumptions) -> Self {
        Self::sharing(Arc::new(protocol), topology, assumptions)
    }

    pub(crate) fn sharing(protocol: Arc<P>, topology: Topology, assumptions: Assumptions) -> Self {
        Self {
            protocol,
            topology,
            assumptions,
            goals: Vec::new(),
        }
    }

    /// Makes the goals among `properties` part of what `can-finish` must reach.
    #[must_use]
    pub fn with_goals(mut self, properties: &[Property]) -> Self {
        self.goals = properties
            .iter()
            .copied()
            .filter(|one| one.is_goal())
            .collect();
        self
    }

    /// The protocol.
    pub fn protocol(&self) -> &P {
        &self.protocol
    }

    /// The graph.
    pub fn topology(&self) -> &Topology {
        &self.topology
    }

    /// The numbers that the invariants hold a run to.
    pub fn rules(&self) -> Rules {
        self.assumptions.rules(self.protocol.promise())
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
    /// [`Engine::Stateright`] guards against that.
    pub fn actor_model(
        &self,
        properties: &[Property],
    ) -> Result<ActorModel<Participant<P>, Setting>, ModelError> {
        self.admit(properties)?;
        actors::actor_model(&self.protocol, self.setting(properties))
    }

    /// Searches every state for violations. Each counterexample is a shortest one.
    pub fn check(&self, properties: &[Property], options: &Options) -> Result<Report, ModelError> {
        self.admit(properties)?;
        let budget = Budget::new(options);
        match options.engine {
            Engine::Reduced => self.check_reduced(
                properties,
                Reductions::all_if(options.reduce),
                options,
                &budget,
            ),
            Engine::Stateright => {
                let actors = self.actor_model(properties)?;
                let findings = Findings::new(&actors.cfg, options);
                let (mut search, findings) = ActorSearch::run(actors, findings, budget);
                findings.report(&mut search, &mut self.plain_space(properties), options)
            }
        }
    }

    /// Whether the protocol and all of `properties` declare that ids are only compared for equality.
    /// Then one numbering of the graph stands for all, and the search merges mirrored states.
    pub fn declares_ids_alike(&self, properties: &[Property]) -> bool {
        let setting = self.setting(properties);
        self.protocol.symmetry().node_ids && setting.all_properties(Property::is_symmetric_in_ids)
    }

    /// Whether they declare that some colors are interchangeable, so that the search merges states
    /// that differ only in those.
    pub fn declares_colors_alike(&self, properties: &[Property]) -> bool {
        let setting = self.setting(properties);
        self.protocol.symmetry().colors.len() > 1 && setting.all_properties(Property::is_symmetric)
    }

    /// Tests the declaration about ids on the first states of the model, with each node under every id up
    /// to `highest`. The properties are asked too, as far as the ids are the graph's own.
    pub fn treats_ids_alike(
        &self,
        properties: &[Property],
        highest: NodeId,
        options: &Options,
    ) -> bool {
        let mut space = self.space(Reductions::all_if(true), properties);
        space.budget = Budget::new(options);
        id_trial::passes(space, highest)
    }

    /// For the same protocol and assumptions, on every network up to `max_degree`.
    pub fn prover(&self, max_degree: u32) -> Prover<P> {
        Prover::sharing(self.protocol.clone(), max_degree, self.assumptions)
    }

    fn admit(&self, properties: &[Property]) -> Result<(), ModelError> {
        if self.assumptions.reboot && self.assumptions.leaders_given {
            return Err(ModelError::RebootsGivenLeaders);
        }
        let foreign = (properties.iter().chain(&self.goals)).find(|it| is_foreign::<P>(it));
        foreign.map_or(Ok(()), |&property| Err(ModelError::WrongNodeType(property)))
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
        let mut space = self.space(Reductions::all_if(options.reduce), &[]);
        space.budget = Budget::new(options);
        let (mut search, found) =
            ReducedSearch::until(space, None, &|state| wanted(&state.statuses));
        search.run_to(found?)
    }

    /// After each step of `run`, the nodes that violate the invariant `property`, if any do.
    pub fn violations(
        &self,
        run: &Run,
        property: Property,
    ) -> Result<Vec<Option<Vec<NodeId>>>, RunError> {
        let mut space = self.plain_space(&[property]);
        let worlds = space.follow(run)?;
        let violation = |world| space.violation(world, property);
        Ok(worlds[1..].iter().map(violation).collect())
    }

    /// The nodes after each step of `run`, `None` while asleep or down, if it is a run of this model.
    pub fn follow(&self, run: &Run) -> Result<Vec<Vec<Option<P::Node>>>, RunError> {
        let mut space = self.plain_space(&[]);
        let worlds = space.follow(run)?;
        let machine = space.stations.machine();
        let nodes = |world: &World| {
            let node = |station| machine.node(station)?.downcast_ref().cloned();
            world
                .locals
                .iter()
                .map(|local| node(local.station))
                .collect()
        };
        Ok(worlds[1..].iter().map(nodes).collect())
    }

    /// Whether `run` ends in a violation of `property`. One run proves nothing about the others,
    /// so the verdict is never "holds". For a goal it takes a search from the run's end.
    pub fn judge(
        &self,
        run: &Run,
        property: Property,
        options: &Options,
    ) -> Result<Report, RunError> {
        let mut space = self.space(Reductions::all_if(options.reduce), &[property]);
        let worlds = space.follow(run)?;
        let end = &worlds[run.steps.len()];
        let mut report = Report::new(worlds.len(), run.steps.len(), options.engine);
        let nodes = if property.is_goal() {
            space.end_faults();
            space.budget = Budget::new(options);
            let setting = space.setting.clone();
            let mut is_goal = Vec::new();
            let mut has_found_one = false;
            // A goal counts only if the run can go on from it, so the search does not stop at one.
            let search = ReducedSearch::run(space, Some(end), &mut |_, state| {
                let is_reached = setting.reaches(state, property);
                let is_first = is_reached && !std::mem::replace(&mut has_found_one, true);
                is_goal.push(is_reached);
                if is_first {
                    Found::Some
                } else {
                    Found::Nothing
                }
            });
            let graph = search.graph();
            report.cut_off = graph.cut_off.filter(|_| !has_found_one);
            graph.is_a_trap(&is_goal).then(Vec::new)
        } else {
            space.violation(end, property)
        };
        let verdict = nodes.map_or(Verdict::Inconclusive, |nodes| {
            Verdict::Violated(Counterexample {
                property,
                nodes,
                run: run.clone(),
            })
        });
        report.verdicts.push((property, verdict));
        Ok(report)
    }

    /// Tells a counterexample of this model in words.
    pub fn story(&self, counterexample: &Counterexample) -> Result<Story, RunError> {
        let mut space = self.space(Reductions::all_if(true), &[counterexample.property]);
        Story::of(&mut space, counterexample)
    }

    /// Serves Stateright's explorer on `listener`, with the verdicts of `report`, which must be
    /// this model's. The page opens on the first counterexample. It shows the network step by step,
    /// or for a report of [`Engine::Stateright`], the actors' messages one by one.
    ///
    /// Stateright prefers the files of a folder `ui` in the working directory to its own.
    pub fn explore(
        &self,
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Explorer> {
        let properties: Vec<Property> = report.verdicts.iter().map(|verdict| verdict.0).collect();
        if report.engine == Engine::Stateright {
            let actors = self.actor_model(&properties).map_err(io::Error::other)?;
            return Explorer::of_actors(actors, title, report, listener);
        }
        let space = self.space(Reductions::all_if(true), &properties);
        Explorer::of_steps(space, title, report, listener)
    }

    fn setting(&self, properties: &[Property]) -> Setting {
        let (graph, promise) = (self.topology.graph(), self.protocol.promise());
        Setting::new(graph, self.assumptions, promise, properties, &self.goals)
    }

    pub(crate) fn space(&self, reductions: Reductions, properties: &[Property]) -> Space {
        Space::new(self.protocol.clone(), self.setting(properties), reductions)
    }

    fn plain_space(&self, properties: &[Property]) -> Space {
        self.space(Reductions::all_if(false), properties)
    }

    pub(crate) fn check_reduced(
        &self,
        properties: &[Property],
        reductions: Reductions,
        options: &Options,
        budget: &Budget,
    ) -> Result<Report, ModelError> {
        let mut space = self.space(reductions, properties);
        space.budget = budget.clone();
        let skips_losses = space.skips_idle_losses();
        let mut findings = Findings::new(&space.setting, options);
        let mut search =
            ReducedSearch::run(space, None, &mut |id, state| findings.judge(id, state));
        let with_losses = Reductions {
            idle_losses: false,
            ..reductions
        };
        let has_goals = options.times || properties.iter().any(|property| property.is_goal());
        if skips_losses
            && has_goals
            && search.graph().cut_off.is_none()
            && search.space.stations.has_deafness_and_two_streams()
        {
            drop(search);
            return self.check_reduced(properties, with_losses, options, budget);
        }
        let mut report =
            findings.report(&mut search, &mut self.plain_space(properties), options)?;
        drop(search);
        // A trap can lie just behind a loss that was left out, so only the full model has the
        // shortest way to one. If that model is over the limits, the longer way stands.
        let violated = report.counterexamples().map(|found| found.property);
        let trapped: Vec<Property> = violated.filter(|property| property.is_goal()).collect();
        if skips_losses && !trapped.is_empty() {
            let budget = budget.with_at_most(10 * report.states + 1_000_000);
            let again = self.check_reduced(&trapped, with_losses, options, &budget)?;
            for (property, verdict) in &mut report.verdicts {
                if let Some(found) =
                    (again.counterexamples()).find(|found| found.property == *property)
                {
                    *verdict = Verdict::Violated(found.clone());
                }
            }
        }
        Ok(report)
    }
}

/// Whether `property` reads the nodes of another protocol.
pub(crate) fn is_foreign<P: Protocol + 'static>(property: &Property) -> bool {
    (property.node_type()).is_some_and(|read| read != TypeId::of::<P::Node>())
}

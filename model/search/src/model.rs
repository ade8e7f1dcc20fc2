//! A protocol on a graph, under assumptions.

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use sinrcolor_properties::{Property, Rules};
use sinrcolor_protocol::{NodeId, Protocol, RadioUse, Status};

use crate::actors::{self, Actors, ErasedActors};
use crate::engine::{ActorSearch, Findings, Found, ReducedSearch, Search, is_a_trap};
use crate::erased::{ErasedNode, ErasedProtocol};
use crate::space::{Reductions, Space, World};
use crate::{
    Assumptions, Budget, Channel, Counterexample, Engine, Explorer, ModelError, Options, Report,
    Run, RunError, Setting, Story, Topology, Verdict, id_trial,
};

/// A `Model` without its protocol's type. The methods are documented there.
#[derive(Debug)]
#[doc(hidden)]
pub struct ErasedModel {
    pub protocol: ErasedProtocol,
    pub topology: Topology,
    pub assumptions: Assumptions,
    goals: Vec<Property>,
}

#[doc(hidden)]
impl ErasedModel {
    pub fn new(protocol: ErasedProtocol, topology: Topology, assumptions: Assumptions) -> Self {
        Self {
            protocol,
            topology,
            assumptions,
            goals: Vec::new(),
        }
    }

    pub fn set_goals(&mut self, properties: &[Property]) {
        self.goals = properties.to_vec();
        self.goals.retain(|property| property.is_goal());
    }

    pub fn rules(&self) -> Rules {
        self.assumptions.rules(self.protocol.promise())
    }

    /// `protocol` is this model's, with its type or without.
    pub fn actor_model<P: Protocol + 'static>(
        &self,
        protocol: &Arc<P>,
        properties: &[Property],
    ) -> Result<Actors<P>, ModelError> {
        self.admit(properties)?;
        actors::actor_model(protocol, self.setting(properties))
    }

    fn erased_actors(&self, properties: &[Property]) -> Result<ErasedActors, ModelError> {
        self.actor_model(&Arc::new(self.protocol.clone()), properties)
    }

    pub fn check(&self, properties: &[Property], options: &Options) -> Result<Report, ModelError> {
        self.admit(properties)?;
        let budget = Budget::new(options);
        let reductions = Reductions::all_if(options.reduce);
        match options.engine {
            Engine::Reduced => self.check_reduced(properties, reductions, &budget),
            Engine::Stateright => {
                let actors = self.erased_actors(properties)?;
                let findings = Findings::new(&actors.cfg, options);
                let (mut search, findings) = ActorSearch::run(actors, findings, budget);
                findings.report(&mut search, &mut self.plain_space(properties))
            }
        }
    }

    pub fn declares_ids_alike(&self, properties: &[Property]) -> bool {
        let setting = self.setting(properties);
        setting.may_move_nodes() && self.protocol.symmetry().node_ids
    }

    pub fn declares_colors_alike(&self, properties: &[Property]) -> bool {
        let setting = self.setting(properties);
        self.protocol.symmetry().colors.len() > 1 && setting.all_properties(Property::is_symmetric)
    }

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

    /// Refuses a model that would give the protocol less of the radio than it uses.
    pub fn admit_radio(&self) -> Result<(), ModelError> {
        let uses = self.protocol.radio_use();
        let is_sinr = self.assumptions.channel == Channel::Sinr;
        match self.topology.radio.as_ref().filter(|_| is_sinr) {
            None if uses != RadioUse::MESSAGES => Err(ModelError::NeedsARadio(uses)),
            Some(_) if self.assumptions.link_changes > 0 => Err(ModelError::LinkChangesOnARadio),
            Some(radio) if uses.rssi && radio.has_fading() => Err(ModelError::RssiUnderFading),
            _ => Ok(()),
        }
    }

    /// The states of `run` in `space`. Only a model that is admitted can have a run.
    fn worlds(&self, space: &mut Space, run: &Run) -> Result<Vec<World>, RunError> {
        (self.admit_radio()).map_err(|cause| RunError::Start(cause.to_string()))?;
        space.follow(run)
    }

    fn admit(&self, properties: &[Property]) -> Result<(), ModelError> {
        self.assumptions.admit()?;
        self.admit_radio()?;
        let foreign = (properties.iter().chain(&self.goals)).find(|&&it| !self.protocol.fits(it));
        foreign.map_or(Ok(()), |&property| Err(ModelError::WrongNodeType(property)))
    }

    pub fn witness(
        &self,
        wanted: &dyn Fn(&[Option<Status>]) -> bool,
        options: &Options,
    ) -> Option<Run> {
        self.admit(&[]).ok()?;
        let mut space = self.space(Reductions::all_if(options.reduce), &[]);
        space.budget = Budget::new(options);
        let mut found = None;
        let mut search = ReducedSearch::run(space, None, &mut |id, state| {
            found = found.or_else(|| wanted(&state.statuses).then_some(id));
            found.map_or(Found::Nothing, |_| Found::All)
        });
        search.run_to(found?)
    }

    pub fn violations(
        &self,
        run: &Run,
        property: Property,
    ) -> Result<Vec<Option<Vec<NodeId>>>, RunError> {
        let mut space = self.plain_space(&[property]);
        let worlds = self.worlds(&mut space, run)?;
        let violation = |world| space.violation(world, property);
        Ok(worlds[1..].iter().map(violation).collect())
    }

    pub fn follow(&self, run: &Run) -> Result<Vec<Vec<Option<ErasedNode>>>, RunError> {
        let mut space = self.plain_space(&[]);
        let worlds = self.worlds(&mut space, run)?;
        let node = |station| space.stations.get(station).node().cloned();
        let nodes = |world: &World| world.stations().map(node).collect();
        Ok(worlds[1..].iter().map(nodes).collect())
    }

    pub fn judge(
        &self,
        run: &Run,
        property: Property,
        options: &Options,
    ) -> Result<Report, RunError> {
        let mut space = self.space(Reductions::all_if(options.reduce), &[property]);
        let worlds = self.worlds(&mut space, run)?;
        let end = &worlds[run.steps.len()];
        let mut report = Report::new(worlds.len(), run.steps.len(), options.engine);
        let nodes = if property.is_goal() {
            space.end_faults();
            space.budget = Budget::new(options);
            let is_a_trap = is_a_trap(space, end, property);
            report.cut_off = is_a_trap.err();
            (is_a_trap == Ok(true)).then(Vec::new)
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

    pub fn story(&self, counterexample: &Counterexample) -> Result<Story, RunError> {
        let mut space = self.space(Reductions::all_if(true), &[counterexample.property]);
        let worlds = self.worlds(&mut space, &counterexample.run)?;
        Ok(Story::of(&mut space, &worlds, counterexample))
    }

    pub fn explore(
        &self,
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Explorer> {
        let properties: Vec<Property> = report.verdicts.iter().map(|verdict| verdict.0).collect();
        if report.engine == Engine::Stateright {
            let actors = || self.erased_actors(&properties).map_err(io::Error::other);
            let space = self.plain_space(&properties);
            return Explorer::of_actors([actors()?, actors()?], space, title, report, listener);
        }
        let space = self.space(Reductions::all_if(true), &properties);
        Explorer::of_steps(space, title, report, listener)
    }

    fn setting(&self, properties: &[Property]) -> Setting {
        let graph = self.topology.graph();
        let goals = &self.goals;
        let mut setting = Setting::new(&self.protocol, graph, self.assumptions, properties, goals);
        setting.radio = self.topology.radio.clone().filter(|_| setting.is_sinr());
        setting.given_inputs = Arc::new(self.topology.inputs.clone());
        setting
    }

    pub fn space(&self, reductions: Reductions, properties: &[Property]) -> Space {
        Space::new(self.setting(properties), reductions)
    }

    fn plain_space(&self, properties: &[Property]) -> Space {
        self.space(Reductions::all_if(false), properties)
    }

    pub fn check_reduced(
        &self,
        properties: &[Property],
        reductions: Reductions,
        budget: &Budget,
    ) -> Result<Report, ModelError> {
        let options = &budget.options;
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
        // `Reductions::idle_losses` says why goals then need the losses.
        if skips_losses
            && has_goals
            && search.graph().cut_off.is_none()
            && search.space.stations.has_deafness_and_two_streams()
        {
            drop(search);
            return self.check_reduced(properties, with_losses, budget);
        }
        let mut report = findings.report(&mut search, &mut self.plain_space(properties))?;
        drop(search);
        // A trap can lie just behind a loss that was left out, so only the full model has the
        // shortest way to one. If that model is over the limits, the longer way stands.
        let violated = report.counterexamples().map(|found| found.property);
        let trapped: Vec<Property> = violated.filter(|property| property.is_goal()).collect();
        if skips_losses && !trapped.is_empty() {
            let budget = budget.with_at_most(10 * report.states + 1_000_000);
            let again = self.check_reduced(&trapped, with_losses, &budget)?;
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

//! An algorithm with its constants and its start, ready to run on one network.

use std::any::Any;
use std::sync::Arc;

use sinrcolor_engine::{Observer, Outcome, Setup, SetupError};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{Goal, Promise, RadioUse, Slots};
use sinrcolor_radio::Network;

use crate::definition::{AnyProtocol, ReadNode};
use crate::run::{Run, StageClock, latency};
use crate::start::ColorClasses;
use crate::{
    Arguments, Constants, Length, Moves, Options, PlanError, RunContext, Shortfall, StageEnd,
    Values, start,
};

/// An algorithm with its constants, wake-up times and input coloring settled.
#[derive(Clone, Debug)]
pub struct Plan<'a> {
    network: &'a Network,
    options: Options,
    protocol: Arc<dyn AnyProtocol>,
    stages: Vec<(&'static str, StageEnd)>,
    arguments: Arguments,
    constants: Constants,
    shortfall: Option<Shortfall>,
    setup: Setup,
    length: Length,
    max_slots: Slots,
    moves: Option<Moves>,
}

impl<'a> Plan<'a> {
    /// A run this many times longer than it should be is taken to be stuck.
    const STUCK_FACTOR: Slots = 25;

    /// Checks the options against the network, and derives the constants that they leave open.
    pub fn new(network: &'a Network, options: Options) -> Result<Self, PlanError> {
        options.validate()?;
        let wake_slots = start::wake_slots(network, &options)?;
        let defined = options.algorithm.defined();
        let moves = Moves::of(network, &options)?;
        let later = Vec::from_iter(moves.iter().flat_map(|moves| moves.later_networks(network)));
        let mut context = RunContext::new(network, &later, &options)?;
        let (protocol, mut length) = defined.definition.for_run(&mut context)?;
        let promise = protocol.promise();
        let mut constants = Constants::new(options.failure, context.arguments.used().clone());
        constants.input_palette = context.input_palette;
        constants.palette =
            Some(promise.palette).filter(|palette| (1..Promise::UNKNOWN_PALETTE).contains(palette));
        if let (false, Length::Roughly(slots)) = (promise.run_ends(), length) {
            length = Length::Exactly(slots);
        }

        if moves.is_some() && promise.ends {
            // The run goes on after that.
            let last_stages = context
                .stages
                .iter_mut()
                .filter(|it| matches!(it.1, StageEnd::Finish));
            last_stages.for_each(|stage| stage.1 = StageEnd::AllNodes(|status| status.finished));
        }

        let mut setup = Setup::new(constants.p1.unwrap_or(1.0), constants.p2.unwrap_or(1.0));
        setup.clock = options.clock;
        // Python runs one handler at a time, and threads that take turns in it are slower than one.
        setup.threads = defined.facts.foreign.map_or(options.threads, |_| 1);
        setup.k = constants.k.unwrap_or(setup.k);
        setup.input_colors = context.input_colors;
        setup.inputs = start::inputs(network, defined.facts.inputs)?;
        let mut plan = Self {
            network,
            protocol,
            stages: context.stages,
            arguments: context.arguments,
            constants,
            shortfall: context
                .derivation
                .and_then(|derivation| derivation.shortfall()),
            setup,
            length,
            max_slots: 0,
            moves,
            options,
        };
        plan.set_times(wake_slots);
        plan.warn_of_faults();
        plan.warn_of_a_short_run();
        plan.warn_of_default_inputs();
        Ok(plan)
    }

    /// Settles when nodes wake and crash, and with that when the run ends and what it is held to.
    fn set_times(&mut self, wake_slots: Option<Vec<Slots>>) {
        let options = &self.options;
        let ends = self.promise().run_ends();
        self.setup.seed = options.seed;
        self.setup.wake_slots = wake_slots;
        self.setup.faults = start::faults(self.network, options);
        let own_limit = match self.length {
            Length::Exactly(slots) => self.end_after(slots),
            Length::Roughly(slots) => self.end_after(slots.saturating_mul(Self::STUCK_FACTOR)),
        };
        self.max_slots = match options.max_slots {
            Some(limit) if ends => limit,
            Some(limit) => limit.min(own_limit),
            // With offset clocks the last node's last slot ends in the slot after.
            None if ends => own_limit.saturating_add(1),
            None => own_limit,
        };
        let own_end = self.end_after(self.length.slots());
        if let Some(moves) = &mut self.moves {
            if std::mem::take(&mut moves.waits_for_a_result) {
                let after_last_move = moves.end().saturating_add(self.length.slots());
                // With offset clocks the last node's last slot ends in the slot after.
                let end = own_end.max(after_last_move).saturating_add(ends.into());
                moves.motion.end = end.min(Setup::LAST_SLOT);
            }
            self.max_slots = moves.end().min(options.max_slots.unwrap_or(Slots::MAX));
        }
        let mut properties = options.algorithm.properties().to_vec();
        if options.algorithm.defined().facts.bounds_probability_sum
            && has_the_papers_probabilities(self.network, &self.constants)
        {
            properties.push(Property::ProbabilitySum);
        }
        if !ends && self.max_slots < own_limit {
            // Its colors count as final only once the budget is spent.
            properties.retain(|&property| property != Property::ValidColoring);
        }
        self.setup.properties = properties;
    }

    fn warn_of_faults(&mut self) {
        let options = &self.options;
        let arguments = &mut self.arguments;
        let reboots = self
            .setup
            .each_fault()
            .any(|(_, fault)| fault.reboot.is_some());
        if reboots && options.algorithm.needs_common_start() {
            arguments.warn(format!(
                "{} needs a common start, so a node that reboots is out of step with the others",
                options.algorithm
            ));
        }
        if options.crash.is_some_and(|share| share > 0.0) && self.setup.faults.is_none() {
            arguments.warn("no node crashes, since that share of the nodes rounds to none");
        }
        if options.crash.is_some() && self.network.deployment().faults().is_some() {
            arguments.warn("the share of nodes to crash replaces the deployment's own faults");
        }
    }

    fn warn_of_a_short_run(&mut self) {
        let needed = self.end_after(self.length.slots());
        if let Some(moves) = self.moves.as_ref().filter(|moves| moves.end() < needed) {
            let algorithm = self.options.algorithm;
            let end = moves.end();
            self.arguments.warn(format!(
                "the run ends at slot {end}, and {algorithm} may take {needed} slots even if no node moves"
            ));
        }
    }

    fn warn_of_default_inputs(&mut self) {
        for input in self.options.algorithm.inputs() {
            let is_given = self.network.deployment().input(input.name).is_some();
            if !is_given && !input.kind.is_empty(input.default) {
                let name = input.name;
                let default = input.kind.show(input.default);
                self.arguments.warn(format!(
                    "the nodes have no column {name}, so that input is {default} at every node"
                ));
            }
        }
    }

    /// The plan of another seed, on one thread. The constants do not depend on the seed, so they are
    /// not derived again. `network` is this plan's, or differs from it only in its fades. Nodes that
    /// move keep their paths.
    #[doc(hidden)]
    pub fn with_seed<'b>(&self, network: &'b Network, seed: u64) -> Result<Plan<'b>, PlanError>
    where
        'a: 'b,
    {
        let mut plan: Plan<'b> = self.clone();
        plan.network = network;
        plan.options.seed = seed;
        plan.setup.threads = 1;
        plan.setup.input_colors = start::input_colors(network, &plan.options)?;
        plan.set_times(start::wake_slots(network, &plan.options)?);
        Ok(plan)
    }

    /// What the simulator is given.
    #[doc(hidden)]
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The protocol, of the type that its definition has.
    #[doc(hidden)]
    pub fn protocol(&self) -> Arc<dyn Any + Send + Sync> {
        self.protocol.as_any()
    }

    /// For a reduction that starts from a random coloring, the number of its colors.
    #[doc(hidden)]
    pub fn random_input_palette(&self) -> Option<u32> {
        let is_random = self.setup.input_colors.is_some() && self.options.initial.is_none();
        is_random.then(|| ColorClasses::random(self.network.graph()).palette)
    }

    /// Whether the protocol never ends, and has had all its time after this many `slots`.
    #[doc(hidden)]
    pub fn has_spent_its_budget(&self, slots: Slots) -> bool {
        !self.promise().run_ends() && self.known_slots().is_some_and(|end| slots >= end)
    }

    /// The constants, derived or given.
    pub fn constants(&self) -> &Constants {
        &self.constants
    }

    /// Set if the given constants leave a higher chance of failure than was asked for.
    pub fn shortfall(&self) -> Option<&Shortfall> {
        self.shortfall.as_ref()
    }

    /// What the protocol's definition has to say against the given constants.
    pub fn warnings(&self) -> &[String] {
        self.arguments.warnings()
    }

    /// The value of each parameter that the algorithm took.
    pub fn values(&self) -> &Values {
        self.arguments.used()
    }

    /// What the protocol sets out to reach.
    pub fn promise(&self) -> Promise {
        self.protocol.promise()
    }

    /// The features of the radio that the protocol uses.
    pub fn radio_use(&self) -> RadioUse {
        self.protocol.radio_use()
    }

    /// How the nodes move, unless they stand still.
    pub fn moves(&self) -> Option<&Moves> {
        self.moves.as_ref()
    }

    /// The invariants and goals that the run is held to. Once a link has changed, it is held only
    /// to those that [outlast that](Property::outlasts_link_changes).
    pub fn properties(&self) -> &[Property] {
        &self.setup.properties
    }

    /// The slot in which the run will end, where the constants alone decide that.
    pub fn known_slots(&self) -> Option<Slots> {
        match self.length {
            _ if self.moves.is_some() => self.moves.as_ref().map(Moves::end),
            Length::Exactly(slots) if !self.promise().stops_when_valid => {
                Some(self.end_after(slots))
            }
            _ => None,
        }
    }

    /// The slot at which the run is cut off.
    pub fn max_slots(&self) -> Slots {
        self.max_slots
    }

    /// Runs it. Pass `&mut ()` to observe nothing.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Run, SetupError> {
        let mut clock = StageClock::new(&self.stages, self.network.graph().node_count(), observer);
        let mut metrics = self.options.algorithm.metrics();
        let declared = self.options.algorithm.defined().facts.metrics;
        let protocol = self.protocol.as_any();
        let mut read = declared
            .map(|declared| |node: Option<&dyn Any>| declared.read(&*protocol, node, &mut metrics));
        let read = read.as_mut().map(|read| read as &mut ReadNode<'_>);
        let mut outcome = (self.protocol).simulate(
            self.network,
            &self.setup,
            self.moves.as_ref().map(|moves| &moves.motion),
            self.max_slots,
            &mut clock,
            read,
        )?;
        let finished = match &self.moves {
            Some(moves) => outcome.slots >= moves.end(),
            None => outcome.all_finished || self.has_spent_its_budget(outcome.slots),
        };
        let has_new_links = self
            .moves
            .as_ref()
            .is_some_and(|moves| self.has_new_links(moves));
        let had_its_time = match (&self.moves, self.promise().run_ends()) {
            (None, _) => true,
            (Some(_), true) => outcome.all_finished,
            (Some(moves), false) => moves.end() >= self.end_after(self.length.slots()),
        };
        let owes_a_result = finished && had_its_time && !has_new_links;
        let is_excused = finished && has_new_links && self.all_took_part(&outcome);
        // A goal is not violated by a run that was not given its time.
        (outcome.violations).retain(|violation| owes_a_result || !violation.property.is_goal());
        let has_latency = finished && self.moves.is_none();
        Ok(Run {
            stages: clock.completed(outcome.slots, finished, &self.setup),
            latency: latency(&outcome.colored_at, &self.setup).filter(|_| has_latency),
            outcome,
            finished,
            owes_a_result,
            is_excused,
            metrics,
        })
    }

    /// Whether a link changes so late that the protocol does not get its time after that.
    fn has_new_links(&self, moves: &Moves) -> bool {
        (moves.changing_slots).is_some_and(|[_, last]| moves.end() - last < self.length.slots())
    }

    /// Whether all nodes that are up have finished or, where they never do, have woken and had a color.
    fn all_took_part(&self, outcome: &Outcome) -> bool {
        let promise = self.promise();
        if promise.ends {
            return outcome.all_finished;
        }
        let needs_a_color = promise.goal == Goal::Coloring;
        let nodes = outcome.statuses.iter().zip(&outcome.colored_at);
        let took_part =
            nodes.filter(|(status, at)| status.is_some() && (at.is_some() || !needs_a_color));
        took_part.count() + outcome.crashed.len() == outcome.statuses.len()
    }

    /// The end of a run that takes `slots` after its last wake-up. A protocol whose end is open
    /// gets as long again after the last crash.
    fn end_after(&self, slots: Slots) -> Slots {
        let wakes = self.setup.wake_slots.iter().flatten().copied();
        let faults = || self.setup.each_fault().map(|(_, fault)| fault);
        let last_wake = wakes.chain(faults().filter_map(|fault| fault.reboot)).max();
        let last_crash = faults().map(|fault| fault.crash).max().unwrap_or(0);
        let is_fixed = self.promise().ends && matches!(self.length, Length::Exactly(_));
        let after_crash = last_crash.saturating_add(if is_fixed { 0 } else { slots });
        after_crash.max(last_wake.unwrap_or(0).saturating_add(slots))
    }
}

/// The premises under which the paper bounds each region's sum of probabilities. Its own p1 is
/// smaller still, and its proof needs no more than this.
fn has_the_papers_probabilities(network: &Network, constants: &Constants) -> bool {
    let region = f64::from(network.graph().max_degree() + 1);
    constants.p1.is_none_or(|p1| p1 * region <= 0.5)
        && constants.p2.is_none_or(|p2| p2 <= 1.0 / 180.0)
}

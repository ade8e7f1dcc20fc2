//! An algorithm with its constants and its start, ready to run on one network.

use sinrcolor_properties::Property;
use sinrcolor_protocol::{
    AsyncReduction, ColorReduction, Direct, LocalBroadcast, Mis, Mw, MwAsync, Promise, Protocol,
    Rand4Delta, RandColoring, Slots,
};

use super::derive::Derivation;
use super::run::{Milestones, Run};
use super::two_hops::two_hop_bound;
use super::{Algorithm, Constants, Options, PlanError, start};
use crate::{Network, Observer, Outcome, Setup, SetupError, Simulation};

/// An algorithm with its constants, wake-up times and input coloring settled.
#[derive(Clone, Debug)]
pub struct Plan<'a> {
    network: &'a Network,
    algorithm: Algorithm,
    protocol: BuiltIn,
    constants: Constants,
    setup: Setup,
    length: Length,
    max_slots: Slots,
}

#[derive(Clone, Debug)]
enum BuiltIn {
    RandColoring(RandColoring),
    Rand4Delta(Rand4Delta),
    ColorReduction(ColorReduction),
    LocalBroadcast(LocalBroadcast),
    Mis(Mis),
    AsyncReduction(AsyncReduction),
    Mw(Mw),
    MwAsync(MwAsync),
    Direct(Direct),
}

/// Evaluates `$body` with `$protocol` bound to whichever protocol it is.
macro_rules! with_protocol {
    ($built_in:expr, $protocol:ident => $body:expr) => {
        match $built_in {
            BuiltIn::RandColoring($protocol) => $body,
            BuiltIn::Rand4Delta($protocol) => $body,
            BuiltIn::ColorReduction($protocol) => $body,
            BuiltIn::LocalBroadcast($protocol) => $body,
            BuiltIn::Mis($protocol) => $body,
            BuiltIn::AsyncReduction($protocol) => $body,
            BuiltIn::Mw($protocol) => $body,
            BuiltIn::MwAsync($protocol) => $body,
            BuiltIn::Direct($protocol) => $body,
        }
    };
}

/// How long a run lasts after the last wake-up.
#[derive(Clone, Copy, Debug)]
enum Length {
    Exactly(Slots),
    Roughly(Slots),
}

impl<'a> Plan<'a> {
    /// A run this many times longer than it should be is taken to be stuck.
    const PATIENCE: Slots = 25;

    /// Checks the options against the network, and derives the constants that they leave open.
    pub fn new(network: &'a Network, options: Options) -> Result<Self, PlanError> {
        options.validate()?;
        let wake_slots = start::wake_slots(network, &options)?;
        let input = options
            .algorithm
            .is_reduction()
            .then(|| start::input_coloring(network, &options))
            .transpose()?;
        let mut constants = Constants {
            failure: options.failure,
            ..Constants::default()
        };
        let given_palette = input.as_ref().map_or(0, |&(_, palette)| palette);
        let (protocol, length) = build(network, &options, given_palette, &mut constants)?;
        constants.palette = Some(protocol.promise().palette).filter(|&palette| palette > 0);

        let mut setup = Setup::new(constants.p1.unwrap_or(1.0), constants.p2.unwrap_or(1.0));
        setup.seed = options.seed;
        setup.clock = options.clock;
        setup.threads = options.threads;
        setup.k = constants.k.unwrap_or(setup.k);
        setup.properties = options.algorithm.invariants().to_vec();
        if options.algorithm != Algorithm::Direct
            && has_the_papers_probabilities(network, &constants)
        {
            setup.properties.push(Property::ProbabilitySum);
        }
        setup.input_colors = input.map(|(colors, _)| colors);
        setup.wake_slots = wake_slots;

        let mut plan = Self {
            network,
            algorithm: options.algorithm,
            protocol,
            constants,
            setup,
            length,
            max_slots: 0,
        };
        let own_limit = match length {
            Length::Exactly(slots) => plan.last_wake().saturating_add(slots),
            Length::Roughly(slots) => plan
                .last_wake()
                .saturating_add(slots.saturating_mul(Self::PATIENCE)),
        };
        plan.max_slots = match options.max_slots {
            Some(limit) if plan.protocol.promise().ends => limit,
            Some(limit) => limit.min(own_limit),
            // With offset clocks the last node's last slot ends in the slot after.
            None if plan.protocol.promise().ends => own_limit.saturating_add(1),
            None => own_limit,
        };
        if !plan.protocol.promise().ends && plan.max_slots < own_limit {
            // Its colors count as final only once the budget is spent.
            plan.setup
                .properties
                .retain(|&property| property != Property::ValidColoring);
        }
        Ok(plan)
    }

    /// The constants, derived or given.
    pub fn constants(&self) -> &Constants {
        &self.constants
    }

    /// The invariants that the run is held to.
    pub fn properties(&self) -> &[Property] {
        &self.setup.properties
    }

    /// The slot in which the run will end, where the constants alone decide that.
    pub fn known_slots(&self) -> Option<Slots> {
        match self.length {
            Length::Exactly(slots) => Some(self.last_wake().saturating_add(slots)),
            Length::Roughly(_) => None,
        }
    }

    /// The slot at which the run is cut off.
    pub fn max_slots(&self) -> Slots {
        self.max_slots
    }

    /// Runs it. Pass `&mut ()` to observe nothing.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Run, SetupError> {
        let mut milestones =
            Milestones::new(self.algorithm, self.network.graph().node_count(), observer);
        let outcome =
            with_protocol!(&self.protocol, protocol => self.simulate(protocol, &mut milestones))?;
        let budget_spent = !self.protocol.promise().ends
            && self.known_slots().is_some_and(|end| outcome.slots >= end);
        Ok(milestones.into_run(
            outcome,
            budget_spent,
            &self.constants,
            self.setup.wake_slots.as_deref(),
        ))
    }

    fn simulate(
        &self,
        protocol: &impl Protocol,
        observer: &mut dyn Observer,
    ) -> Result<Outcome, SetupError> {
        Ok(Simulation::new(self.network, protocol, self.setup.clone())?
            .run(self.max_slots, observer))
    }

    fn last_wake(&self) -> Slots {
        self.setup
            .wake_slots
            .iter()
            .flatten()
            .copied()
            .max()
            .unwrap_or(0)
    }
}

impl BuiltIn {
    fn promise(&self) -> Promise {
        with_protocol!(self, protocol => protocol.promise())
    }
}

/// The premises under which the paper bounds each region's sum of probabilities. Its own p1 is
/// smaller still, and its proof needs no more than this.
fn has_the_papers_probabilities(network: &Network, constants: &Constants) -> bool {
    let region = f64::from(network.graph().max_degree() + 1);
    constants.p1.is_none_or(|p1| p1 * region <= 0.5)
        && constants.p2.is_none_or(|p2| p2 <= 1.0 / 180.0)
}

/// Makes the protocol, and notes in `used` each constant that goes into it.
fn build(
    network: &Network,
    options: &Options,
    given_palette: u32,
    used: &mut Constants,
) -> Result<(BuiltIn, Length), PlanError> {
    let algorithm = options.algorithm;
    let delta = network.graph().max_degree();
    let stages = match algorithm {
        Algorithm::LocalBroadcast
        | Algorithm::Rand4Delta
        | Algorithm::ColorReduction
        | Algorithm::Direct => 1,
        _ => 2,
    };
    let derive = Derivation::new(network, options, stages);
    let four_delta = 4 * delta + 1;

    let first_stage = |used: &mut Constants| -> Result<(u32, Slots), PlanError> {
        used.p1 = Some(derive.p1());
        Ok((
            *used.phases.insert(derive.phases(four_delta)?),
            *used.kappa0.insert(derive.kappa0()),
        ))
    };
    let reduction = |used: &mut Constants, input_palette: u32| -> Result<Slots, PlanError> {
        let (p2, kappa2) = derive.reduction(input_palette)?;
        (used.p2, used.kappa2, used.input_palette) = (Some(p2), Some(kappa2), Some(input_palette));
        Ok(kappa2)
    };
    let both_rates =
        |used: &mut Constants, input_palette: u32| -> Result<(Slots, Slots), PlanError> {
            // MW-coloring announces a color slowly only. Otherwise a winner is first heard fast, and a
            // late node picks right after its κ1 slots only if its interval happens to be the next.
            let is_mw = matches!(algorithm, Algorithm::Mw | Algorithm::MwAsync);
            let kappa1 = derive.kappa1(if is_mw {
                1.0
            } else {
                1.0 / f64::from(input_palette)
            })?;
            let (p2, kappa2) = derive.second_level(input_palette)?;
            (used.p1, used.kappa1, used.p2, used.kappa2) =
                (Some(derive.p1()), Some(kappa1), Some(p2), Some(kappa2));
            Ok((kappa1, kappa2))
        };
    let intervals =
        |used: &mut Constants, input_palette: u32, kappa2: Slots| -> Result<Slots, PlanError> {
            (used.k, used.input_palette) = (Some(derive.k()), Some(input_palette));
            Ok(*used.interval.insert(derive.interval(kappa2)?))
        };
    let two_hops = |used: &mut Constants| {
        *used.two_hop_bound.insert(
            options
                .two_hop_bound
                .unwrap_or_else(|| two_hop_bound(network)),
        )
    };
    let times = |count: u32, slots: Slots| slots.saturating_mul(count.into());
    // A few competitions one after the other, and a leader's answers to all its neighbors.
    let election =
        |kappa1: Slots, kappa2: Slots| times(8, kappa1).saturating_add(times(delta, kappa2));

    Ok(match algorithm {
        Algorithm::LocalBroadcast => {
            used.p1 = Some(derive.p1());
            let kappa1 = *used.kappa1.insert(derive.kappa1(1.0)?);
            (
                BuiltIn::LocalBroadcast(LocalBroadcast::new(kappa1)),
                Length::Exactly(kappa1),
            )
        }
        Algorithm::Rand4Delta => {
            let (phases, kappa0) = first_stage(used)?;
            (
                BuiltIn::Rand4Delta(Rand4Delta::new(delta, kappa0).with_phases(phases)),
                Length::Exactly(times(phases, kappa0)),
            )
        }
        Algorithm::ColorReduction => {
            let kappa2 = reduction(used, given_palette)?;
            (
                BuiltIn::ColorReduction(ColorReduction::new(delta, given_palette, kappa2)),
                Length::Exactly(times(given_palette, kappa2)),
            )
        }
        Algorithm::RandColoring => {
            let ((phases, kappa0), kappa2) = (first_stage(used)?, reduction(used, four_delta)?);
            let slots = times(phases, kappa0).saturating_add(times(four_delta, kappa2));
            (
                BuiltIn::RandColoring(RandColoring::new(delta, phases, kappa0, kappa2)),
                Length::Exactly(slots),
            )
        }
        Algorithm::Mis => {
            let (kappa1, kappa2) = both_rates(used, four_delta)?;
            (
                BuiltIn::Mis(Mis::new(kappa1, kappa2)),
                Length::Roughly(election(kappa1, kappa2)),
            )
        }
        Algorithm::Mw => {
            let (kappa1, kappa2) = both_rates(used, four_delta)?;
            (
                BuiltIn::Mw(Mw::new(delta, two_hops(used), kappa1, kappa2)),
                Length::Roughly(times(3, election(kappa1, kappa2))),
            )
        }
        Algorithm::AsyncReduction => {
            let (kappa1, kappa2) = both_rates(used, given_palette)?;
            let interval = intervals(used, given_palette, kappa2)?;
            let protocol = AsyncReduction::new(delta, given_palette, kappa1, kappa2, interval);
            let slots =
                election(kappa1, kappa2).saturating_add(times(given_palette.max(delta), interval));
            (
                BuiltIn::AsyncReduction(if options.as_printed {
                    protocol.as_printed()
                } else {
                    protocol
                }),
                Length::Roughly(slots),
            )
        }
        Algorithm::MwAsync => {
            let bound = two_hops(used);
            let mw_palette = Mw::new(delta, bound, 1, 1).promise().palette;
            // MW-coloring uses few colors of each block, which leaves the reduction as crowded as
            // a much smaller palette would.
            let (kappa1, kappa2) = both_rates(used, four_delta.min(mw_palette))?;
            let interval = intervals(used, mw_palette, kappa2)?;
            let protocol = MwAsync::new(delta, bound, kappa1, kappa2, interval);
            let slots =
                times(4, election(kappa1, kappa2)).saturating_add(times(mw_palette, interval));
            (
                BuiltIn::MwAsync(if options.as_printed {
                    protocol.as_printed()
                } else {
                    protocol
                }),
                Length::Roughly(slots),
            )
        }
        Algorithm::Direct => {
            let gap = *used.gap.insert(derive.gap());
            let trial = *used.trial.insert(derive.trial());
            let budget = *used.budget.insert(derive.budget(gap)?);
            (used.p1, used.p2) = (
                Some(derive.resting_probability(gap)),
                Some(options.p2.unwrap_or(1.0)),
            );
            let protocol = Direct::new(delta, gap, trial)
                .preferring_low(options.low_colors.unwrap_or(u32::MAX));
            (BuiltIn::Direct(protocol), Length::Exactly(budget))
        }
    })
}

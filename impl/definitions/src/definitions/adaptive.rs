use sinrcolor_properties::Property::{self, CanFinish, Stable, ValidColoring};
use sinrcolor_properties::{Condition, Neighborhood};
use sinrcolor_protocol::{Adaptive, Rate};

use super::direct::{FORGET_GAPS, forget_gaps, small};
use crate::parameters::{BUDGET, GAP, TRIAL};
use crate::{Definition, Kind, Length, Parameter, PlanError, StageEnd};

const GAP_STEP: Parameter = Parameter::new(
    "gap_step",
    Kind::CountOrZero,
    "The slots that each transmission adds to a node's gap",
);
const LAST_GAP: Parameter =
    Parameter::new("last_gap", Kind::Count, "The gap at which that growth ends");
const GAP_PER_NODE: Parameter = Parameter::new(
    "gap_per_node",
    Kind::CountOrZero,
    "A node's gap is at least this for itself and for each neighbor that it has heard",
);
/// With fewer, it often forgets a neighbor that is still there, and so never goes quiet. With more,
/// those that have gone widen its palette.
const FORGET_IN_A_RUN: u32 = 4;

const DEGREE_BOUND: Property = Property::invariant(
    "degree-bound",
    "a node's color is above its degree",
    &Condition::Neighborhood(|around: Neighborhood| {
        let is_above =
            (around.center.status.color).is_some_and(|it| it.0 as usize > around.degree());
        (!is_above)
            .then_some(())
            .ok_or_else(|| vec![around.center.id])
    }),
)
.symmetric_in_ids()
.vacuous_unless(|around| around.center.status.color.is_some());

/// `adaptive`.
pub static ADAPTIVE: Definition<Adaptive> = Definition::new(
    "adaptive",
    "Our own protocol for nodes that know nothing of the network, not even Δ",
    |run| {
        let mut protocol = with_numbers(Adaptive::new(), |name, usual| {
            run.arguments().get_or(name, usual)
        })?;
        let usual = run.links_change().then_some(FORGET_IN_A_RUN);
        protocol.forget = forget_gaps(run.arguments(), usual)?;
        run.stage("Adaptive", StageEnd::Finish);
        // Only the observer looks at the network, to know how long to watch.
        let budget = run.derive_budget(&protocol)?;
        Ok((protocol, Length::Exactly(budget)))
    },
    |model| {
        model.defaults().fast_is_certain = true;
        model.defaults().unused_rate = Some(Rate::Slow);
        // The least with which the gap grows once, and there are two times to choose from.
        let mut least = Adaptive::new();
        least.first_gap = 2;
        least.gap_step = 1;
        least.last_gap = 3;
        least.gap_per_node = 1;
        least.trial = 2;
        let usual = model.links_change().then_some(1);
        least.forget = forget_gaps(model.arguments(), usual)?;
        if model.links_change() {
            model.defaults().unpromised.push(DEGREE_BOUND);
            model.note("degree-bound is not promised: a node keeps its color when a neighbor goes");
        }
        with_numbers(least, |name, usual| small(model, name, usual))
    },
)
.parameters(&[
    GAP,
    GAP_STEP,
    LAST_GAP,
    GAP_PER_NODE,
    TRIAL,
    BUDGET,
    FORGET_GAPS,
])
.model_parameters(&[GAP, GAP_STEP, LAST_GAP, GAP_PER_NODE, TRIAL, FORGET_GAPS])
.properties(&[ValidColoring, DEGREE_BOUND, Stable])
.checked(&[DEGREE_BOUND, Stable, CanFinish])
.memory(370, 50);

fn with_numbers(
    mut protocol: Adaptive,
    mut given_or: impl FnMut(&Parameter, u32) -> Result<u32, PlanError>,
) -> Result<Adaptive, PlanError> {
    for (parameter, number) in [
        (&GAP, &mut protocol.first_gap),
        (&GAP_STEP, &mut protocol.gap_step),
        (&LAST_GAP, &mut protocol.last_gap),
        (&GAP_PER_NODE, &mut protocol.gap_per_node),
        (&TRIAL, &mut protocol.trial),
    ] {
        *number = given_or(parameter, *number)?;
    }
    Ok(protocol)
}

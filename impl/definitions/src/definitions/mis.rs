use sinrcolor_properties::Property::{Independent, Maximal};
use sinrcolor_protocol::{Mis, Role, Slots};

use super::slots::times;
use crate::parameters::{KAPPA1, KAPPA2, P1, P2};
use crate::{
    Arguments, Definition, Election, Length, ModelContext, PlanError, RunContext, StageEnd,
};

/// `mis`.
pub static MIS: Definition<Mis> = Definition::new(
    "mis",
    "MIS(1), the election of leaders",
    |run| {
        let (kappa1, kappa2, slots) = derive_election(run, Election::Mis)?;
        run.stage("MIS(1)", StageEnd::Finish);
        Ok((Mis::new(kappa1, kappa2), Length::Roughly(slots)))
    },
    |model| {
        let (kappa1, kappa2) = small_kappas(model)?;
        warn_unless_ordered(model.arguments(), kappa1, kappa2);
        Ok(Mis::new(kappa1, kappa2))
    },
)
.parameters(&[P1, P2, KAPPA1, KAPPA2])
.model_parameters(&[KAPPA1, KAPPA2])
.properties(&[Independent, Maximal])
.bounding_probability_sum();

pub(super) const ELECTED: StageEnd =
    StageEnd::AllNodes(|status| matches!(status.role, Role::Leader | Role::Follower));

/// κ1, κ2, and the rough length of one election: a chain of competitions, and a leader's answers
/// to all its neighbors.
pub(super) fn derive_election(
    run: &mut RunContext<'_>,
    election: Election,
) -> Result<(Slots, Slots, Slots), PlanError> {
    let (kappa1, kappa2) = run.derive_election(election)?;
    if election != Election::Mw {
        warn_unless_ordered(run.arguments(), kappa1, kappa2);
    }
    let slots = times(8, kappa1).saturating_add(times(run.max_degree(), kappa2));
    Ok((kappa1, kappa2, slots))
}

pub(super) fn small_kappas(model: &mut ModelContext<'_>) -> Result<(Slots, Slots), PlanError> {
    let arguments = model.arguments();
    Ok((arguments.get_or(&KAPPA1, 2)?, arguments.get_or(&KAPPA2, 2)?))
}

/// A rival may be only κ1 slots behind a winner, whose announcement takes up to κ2 to arrive.
pub(super) fn warn_unless_ordered(arguments: &mut Arguments, kappa1: Slots, kappa2: Slots) {
    if kappa2 > kappa1 {
        arguments.warn(format!(
            "the election of leaders needs κ2 ≤ κ1: with κ1 = {kappa1} and κ2 = {kappa2}, a node \
             may win before it hears that its neighbor has won"
        ));
    }
}

use sinrcolor_protocol::MwAsync;

use super::async_reduction::{AS_PRINTED, CHECKED, PROPERTIES, derive_interval, small_interval};
use super::mis::{derive_election, small_kappas, warn_unless_ordered};
use super::mw::{derive_bound, exact_bound};
use super::slots::times;
use crate::parameters::{INTERVAL, K, KAPPA1, KAPPA2, P1, P2, TWO_HOP_BOUND};
use crate::{Definition, Election, Length, ModelContext, PlanError, RunContext, StageEnd};

/// `mw-async`.
pub static MW_ASYNC: Definition<MwAsync> = Definition::new(
    "mw-async",
    "MW-coloring, then AsyncColorReduction: Δ+1 colors, with no common start",
    for_run,
    for_model,
)
.parameters(&[
    P1,
    P2,
    KAPPA1,
    KAPPA2,
    INTERVAL,
    K,
    TWO_HOP_BOUND,
    AS_PRINTED,
])
.model_parameters(&[KAPPA1, KAPPA2, INTERVAL, K, AS_PRINTED])
.properties(PROPERTIES)
.checked(CHECKED)
.bounding_probability_sum()
.memory(780, 30);

fn for_run(run: &mut RunContext<'_>) -> Result<(MwAsync, Length), PlanError> {
    let max_degree = run.max_degree();
    let bound = derive_bound(run)?;
    let palette = (max_degree + 1) * (bound + 1);
    run.set_input_palette(palette);
    let (kappa1, kappa2, slots) = derive_election(run, Election::MwAsync)?;
    run.stage(
        "MW-coloring",
        StageEnd::AllNodes(|status| status.input_color.is_some()),
    );
    let interval = derive_interval(run, kappa2)?;
    let ours = MwAsync::new(max_degree, bound, kappa1, kappa2, interval);
    let as_printed = run.arguments().get(&AS_PRINTED)?;
    let slots = times(4, slots).saturating_add(times(palette, interval));
    Ok((
        if as_printed { ours.as_printed() } else { ours },
        Length::Roughly(slots),
    ))
}

fn for_model(model: &mut ModelContext<'_>) -> Result<MwAsync, PlanError> {
    let (kappa1, kappa2) = small_kappas(model)?;
    let bound = exact_bound(model);
    warn_unless_ordered(model.arguments(), kappa1, kappa2);
    let (interval, as_printed) = small_interval(model, kappa2)?;
    let ours = MwAsync::new(model.max_degree(), bound, kappa1, kappa2, interval);
    Ok(if as_printed { ours.as_printed() } else { ours })
}

use sinrcolor_protocol::MwAsync;

use super::async_reduction::{
    AS_PRINTED, CHECKED, INTERVAL, PROPERTIES, derive_interval, small_interval,
};
use super::mis::{derive_election, small_kappas, warn_unless_ordered};
use super::mw::{TWO_HOP_BOUND, derive_bound, exact_bound};
use super::times;
use crate::derive::Election;
use crate::parameters::{K, KAPPA1, KAPPA2, P1, P2};
use crate::{Definition, Length, ModelContext, PlanError, RunContext, StageEnd};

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
.in_the_paper();

fn for_run(run: &mut RunContext<'_>) -> Result<(MwAsync, Length), PlanError> {
    let (max_degree, bound) = (run.max_degree(), derive_bound(run)?);
    let palette = *run.input_palette.insert((max_degree + 1) * (bound + 1));
    let election = Election {
        // MW-coloring uses few colors of each block, so its far larger palette leaves the reduction
        // about as crowded as 4Δ+1 random colors do, unless a small K makes it the smaller palette.
        alike: run.classes.alike.max(1.0 / f64::from(palette)),
        has_mw_colors: true,
        has_intervals: true,
    };
    let (kappa1, kappa2, slots) = derive_election(run, election)?;
    run.stage(
        "MW-coloring",
        StageEnd::AllNodes(|status| status.input_color.is_some()),
    );
    let interval = derive_interval(run, election.alike, kappa2)?;
    let ours = MwAsync::new(max_degree, bound, kappa1, kappa2, interval);
    let as_printed = run.arguments.get(&AS_PRINTED)?;
    let slots = times(4, slots).saturating_add(times(palette, interval));
    Ok((
        if as_printed { ours.as_printed() } else { ours },
        Length::Roughly(slots),
    ))
}

fn for_model(model: &mut ModelContext<'_>) -> Result<MwAsync, PlanError> {
    let ((kappa1, kappa2), bound) = (small_kappas(model)?, exact_bound(model));
    warn_unless_ordered(model.arguments(), kappa1, kappa2);
    let (interval, as_printed) = small_interval(model, kappa2)?;
    let ours = MwAsync::new(model.max_degree(), bound, kappa1, kappa2, interval);
    Ok(if as_printed { ours.as_printed() } else { ours })
}

use sinrcolor_properties::Property::{CanFinish, Independent, Maximal, Palette, ValidColoring};
use sinrcolor_protocol::Mw;

use super::mis::{ELECTED, derive_election, small_kappas};
use super::slots::times;
use crate::parameters::{KAPPA1, KAPPA2, P1, P2, TWO_HOP_BOUND};
use crate::{Definition, Election, Length, ModelContext, PlanError, RunContext, StageEnd};

/// `mw`.
pub static MW: Definition<Mw> = Definition::new(
    "mw",
    "MW-coloring: (Δ+1)(K+1) colors",
    |run| {
        let (kappa1, kappa2, slots) = derive_election(run, Election::Mw)?;
        run.stage("Compete(0)", ELECTED);
        run.stage("MW-coloring", StageEnd::Finish);
        let protocol = Mw::new(run.max_degree(), derive_bound(run)?, kappa1, kappa2);
        Ok((protocol, Length::Roughly(times(3, slots))))
    },
    |model| {
        let (kappa1, kappa2) = small_kappas(model)?;
        Ok(Mw::new(
            model.max_degree(),
            exact_bound(model),
            kappa1,
            kappa2,
        ))
    },
)
.parameters(&[P1, P2, KAPPA1, KAPPA2, TWO_HOP_BOUND])
.model_parameters(&[KAPPA1, KAPPA2])
.properties(&[ValidColoring, Palette, Independent, Maximal])
.checked(&[ValidColoring, Palette, CanFinish])
.bounding_probability_sum();

pub(super) fn derive_bound(run: &mut RunContext<'_>) -> Result<u32, PlanError> {
    let bound = run.derive_two_hop_bound()?;
    if (u64::from(run.max_degree()) + 1) * (u64::from(bound) + 1) > u32::MAX.into() {
        return Err(TWO_HOP_BOUND.refuse(bound, "small enough for (Δ+1)(K+1) to be below 2^32"));
    }
    Ok(bound)
}

pub(super) fn exact_bound(model: &mut ModelContext<'_>) -> u32 {
    let bound = model.two_hop_bound();
    let source = match model.is_for_a_proof() {
        true => "the most at this degree",
        false => "from the graph",
    };
    model.note(format!("K = {bound}, {source}"));
    bound
}

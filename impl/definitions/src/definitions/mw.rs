use sinrcolor_properties::Property::{CanFinish, Independent, Maximal, Palette, ValidColoring};
use sinrcolor_protocol::Mw;

use super::mis::{ELECTED, derive_election, small_kappas};
use super::times;
use crate::derive::Election;
use crate::parameters::{KAPPA1, KAPPA2, P1, P2};
use crate::two_hops::{exact_two_hop_bound, two_hop_bound};
use crate::{Definition, Kind, Length, ModelContext, Parameter, PlanError, RunContext, StageEnd};

pub(super) const TWO_HOP_BOUND: Parameter = Parameter::new(
    "two_hop_bound",
    Kind::CountOrZero,
    "MW-coloring's K: the most independent nodes within two hops",
)
.shown_as("K");

/// `mw`.
pub static MW: Definition<Mw> = Definition::new(
    "mw",
    "MW-coloring: (Δ+1)(K+1) colors",
    |run| {
        let election = Election {
            alike: run.classes.alike,
            has_mw_colors: true,
            has_intervals: false,
        };
        let (kappa1, kappa2, slots) = derive_election(run, election)?;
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
.in_the_paper();

pub(super) fn derive_bound(run: &mut RunContext<'_>) -> Result<u32, PlanError> {
    let given = run.arguments.optional(&TWO_HOP_BOUND)?;
    let bound = given.unwrap_or_else(|| two_hop_bound(run.network));
    if (u64::from(run.max_degree()) + 1) * (u64::from(bound) + 1) > u32::MAX.into() {
        return Err(TWO_HOP_BOUND.refuse(bound, "small enough for (Δ+1)(K+1) to be below 2^32"));
    }
    run.arguments.settle(&TWO_HOP_BOUND, bound)
}

pub(super) fn exact_bound(model: &mut ModelContext<'_>) -> u32 {
    let degree = model.max_degree();
    let (bound, source) = match model.is_for_a_proof() {
        // A tree has the most: a node, and all those two hops from it.
        true => (
            1 + degree * degree.saturating_sub(1),
            "the most at this degree",
        ),
        false => (exact_two_hop_bound(model.graph()), "from the graph"),
    };
    model.note(format!("K = {bound}, {source}"));
    bound
}

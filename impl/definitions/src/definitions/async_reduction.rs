use sinrcolor_properties::Property::{self, *};
use sinrcolor_protocol::{AsyncReduction, Slots};

use super::mis::{ELECTED, derive_election, warn_unless_ordered};
use super::slots::times;
use crate::parameters::{INPUT_COLORS, INTERVAL, K, KAPPA1, KAPPA2, LEADERS, P1, P2};
use crate::{
    Definition, Election, Kind, Length, ModelContext, Parameter, PlanError, RunContext, StageEnd,
};

pub(super) const AS_PRINTED: Parameter = Parameter::new(
    "as_printed",
    Kind::Switch,
    "Undo our two corrections of AsyncColorReduction, so that the paper's faults show",
);

pub(super) const PROPERTIES: &[Property] = &[
    ValidColoring,
    Palette,
    Independent,
    Maximal,
    OneInterval,
    ActiveBound,
];
pub(super) const CHECKED: &[Property] = &[
    ValidColoring,
    Palette,
    Independent,
    OneInterval,
    ActiveBound,
    CanFinish,
];

/// `async-reduction`.
pub static ASYNC_REDUCTION: Definition<AsyncReduction> = Definition::new(
    "async-reduction",
    "AsyncColorReduction: from a given coloring to Δ+1 colors, with no common start",
    for_run,
    for_model,
)
.parameters(&[P1, P2, KAPPA1, KAPPA2, INTERVAL, K, AS_PRINTED])
.model_parameters(&[
    KAPPA1,
    KAPPA2,
    INPUT_COLORS,
    LEADERS,
    INTERVAL,
    K,
    AS_PRINTED,
])
.properties(PROPERTIES)
.checked(CHECKED)
.reduction()
.bounding_probability_sum();

fn for_run(run: &mut RunContext<'_>) -> Result<(AsyncReduction, Length), PlanError> {
    let max_degree = run.max_degree();
    let palette = run.input_palette();
    let (kappa1, kappa2, slots) = derive_election(run, Election::AsyncReduction)?;
    let interval = derive_interval(run, kappa2)?;
    let ours = AsyncReduction::new(max_degree, palette, kappa1, kappa2, interval);
    let as_printed = run.arguments().get(&AS_PRINTED)?;
    let slots = slots.saturating_add(times(palette.max(max_degree), interval));
    Ok((
        if as_printed { ours.as_printed() } else { ours },
        Length::Roughly(slots),
    ))
}

fn for_model(model: &mut ModelContext<'_>) -> Result<AsyncReduction, PlanError> {
    let leaders = if model.is_for_a_proof() {
        "elected"
    } else {
        "given"
    };
    let max_degree = model.max_degree();
    let arguments = model.arguments();
    let kappa2: Slots = arguments.get_or(&KAPPA2, 2)?;
    // With less, a late node hears its colored neighbors anyway, and its guard goes untested.
    let kappa1 = arguments.get_or(&KAPPA1, (3 * kappa2 + 4).min(255))?;
    warn_unless_ordered(arguments, kappa1, kappa2);
    let palette = arguments.get_or(&INPUT_COLORS, max_degree + 1)?;
    model.defaults().leaders_given = arguments.get_or(&LEADERS, leaders)? == "given";
    let (interval, as_printed) = small_interval(model, kappa2)?;
    let ours = AsyncReduction::new(max_degree, palette, kappa1, kappa2, interval);
    Ok(if as_printed { ours.as_printed() } else { ours })
}

/// For the last two stages of a run.
pub(super) fn derive_interval(run: &mut RunContext<'_>, kappa2: Slots) -> Result<Slots, PlanError> {
    run.stage("MIS(1)", ELECTED);
    run.stage("Level2", StageEnd::Finish);
    run.derive_interval(kappa2)
}

/// A model's interval, and whether it follows the paper as printed.
pub(super) fn small_interval(
    model: &mut ModelContext<'_>,
    kappa2: Slots,
) -> Result<(Slots, bool), PlanError> {
    let interval = model.arguments().get_or(&INTERVAL, 2 * kappa2 + 2);
    let interval = interval.map_err(|_| INTERVAL.refuse("paper", "a number in a model"))?;
    if !(2..=u16::MAX.into()).contains(&interval) {
        return Err(INTERVAL.refuse(interval, "from 2 to 65,535 in a model"));
    }
    model.arguments().get::<u32>(&K)?;
    let as_printed: bool = model.arguments().get(&AS_PRINTED)?;
    if !as_printed {
        model.note("the algorithm has our corrections");
    }
    Ok((interval, as_printed))
}

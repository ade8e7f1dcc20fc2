use sinrcolor_properties::Property::{CanFinish, Palette, Stable, ValidColoring};
use sinrcolor_protocol::Direct;

use crate::parameters::{BUDGET, GAP, P1, P2, TRIAL};
use crate::{Arguments, Definition, Kind, Length, ModelContext, Parameter, PlanError, StageEnd};

const LOW_COLORS: Parameter = Parameter::new(
    "low_colors",
    Kind::CountOrZero,
    "Pick among this many of the lowest free colors, so that few are used in all",
);

pub(super) const FORGET_GAPS: Parameter = Parameter::new(
    "forget_gaps",
    Kind::CountOrZero,
    "Forget a neighbor that is silent for this many gaps, or with 0 never. It is on by default only where nodes move or links change",
);
/// A neighbor that is still there is seldom missed this many times in a row.
const FORGET_IN_A_RUN: u32 = 6;

/// `direct`.
pub static DIRECT: Definition<Direct> = Definition::new(
    "direct",
    "Our own protocol: straight to Δ+1 colors, with no common start",
    |run| {
        let (gap, trial, budget) = run.derive_trial()?;
        run.stage("Direct", StageEnd::Finish);
        let choices = run.arguments().optional(&LOW_COLORS)?.unwrap_or(u32::MAX);
        let usual = run.links_change().then_some(FORGET_IN_A_RUN);
        let forget = forget_gaps(run.arguments(), usual)?;
        let protocol = Direct::new(run.max_degree(), gap, trial).preferring_low(choices);
        Ok((protocol.forgetting(forget), Length::Exactly(budget)))
    },
    |model| {
        model.defaults().fast_is_certain = true;
        // 2 is the least with which it has all its kinds of step.
        let [gap, trial] = [GAP, TRIAL].map(|count| small(model, &count, 2));
        let choices = model.arguments().optional(&LOW_COLORS)?.unwrap_or(u32::MAX);
        let usual = model.links_change().then_some(1);
        let forget = forget_gaps(model.arguments(), usual)?;
        let protocol = Direct::new(model.max_degree(), gap?, trial?).preferring_low(choices);
        Ok(protocol.forgetting(forget))
    },
)
.parameters(&[P1, P2, GAP, TRIAL, BUDGET, LOW_COLORS, FORGET_GAPS])
.model_parameters(&[GAP, TRIAL, LOW_COLORS, FORGET_GAPS])
.properties(&[ValidColoring, Palette, Stable])
.checked(&[Palette, Stable, CanFinish])
.memory(340, 50);

/// Without a `usual` value it is 0 unless given, and then not listed among the constants.
pub(super) fn forget_gaps(arguments: &mut Arguments, usual: Option<u32>) -> Result<u32, PlanError> {
    match usual {
        Some(gaps) => arguments.get_or(&FORGET_GAPS, gaps),
        None => Ok(arguments.optional(&FORGET_GAPS)?.unwrap_or(0)),
    }
}

/// A count whose every value a model tries.
pub(super) fn small(
    model: &mut ModelContext<'_>,
    count: &Parameter,
    default: u32,
) -> Result<u32, PlanError> {
    match model.arguments().get_or(count, default)? {
        small @ ..=255_u32 => Ok(small),
        large => Err(count.refuse(large, "at most 255 in a model")),
    }
}

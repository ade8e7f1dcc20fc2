use sinrcolor_properties::Property::{CanFinish, Palette, Stable, ValidColoring};
use sinrcolor_protocol::Direct;

use crate::parameters::{BUDGET, GAP, P1, P2, TRIAL};
use crate::{Definition, Kind, Length, ModelContext, Parameter, PlanError, StageEnd};

const LOW_COLORS: Parameter = Parameter::new(
    "low_colors",
    Kind::CountOrZero,
    "Pick among this many of the lowest free colors, so that few are used in all",
);

/// `direct`.
pub static DIRECT: Definition<Direct> = Definition::new(
    "direct",
    "Our own protocol: straight to Δ+1 colors, with no common start",
    |run| {
        let (gap, trial, budget) = run.derive_trial()?;
        run.stage("Direct", StageEnd::Finish);
        let choices = run.arguments().optional(&LOW_COLORS)?.unwrap_or(u32::MAX);
        let protocol = Direct::new(run.max_degree(), gap, trial).preferring_low(choices);
        Ok((protocol, Length::Exactly(budget)))
    },
    |model| {
        model.defaults().fast_is_certain = true;
        // 2 is the least with which it has all its kinds of step.
        let [gap, trial] = [GAP, TRIAL].map(|count| small(model, &count, 2));
        let choices = model.arguments().optional(&LOW_COLORS)?.unwrap_or(u32::MAX);
        Ok(Direct::new(model.max_degree(), gap?, trial?).preferring_low(choices))
    },
)
.parameters(&[P1, P2, GAP, TRIAL, BUDGET, LOW_COLORS])
.model_parameters(&[GAP, TRIAL, LOW_COLORS])
.properties(&[ValidColoring, Palette, Stable])
.checked(&[Palette, Stable, CanFinish])
.memory(340, 50);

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

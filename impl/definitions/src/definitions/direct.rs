use sinrcolor_properties::Property::{CanFinish, Palette, Stable, ValidColoring};
use sinrcolor_protocol::Direct;

use crate::parameters::{BUDGET, P1, P2};
use crate::{Definition, Kind, Length, ModelContext, Parameter, PlanError, StageEnd};

pub(super) const GAP: Parameter = Parameter::new(
    "gap",
    Kind::Count,
    "The mean number of slots between a node's timed transmissions, which for adaptive is the first",
);
pub(super) const TRIAL: Parameter = Parameter::new(
    "trial",
    Kind::Count,
    "The transmissions after which a color is established",
);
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
        let derived = run.derive(1).direct();
        run.stage("Direct", StageEnd::Finish);
        let (max_degree, arguments) = (run.max_degree(), run.arguments());
        arguments.settle(&P1, derived.p1)?;
        arguments.settle(&P2, derived.p2)?;
        let gap = arguments.settle(&GAP, derived.gap)?;
        let trial = arguments.settle(&TRIAL, derived.trial)?;
        let choices = arguments.optional(&LOW_COLORS)?.unwrap_or(u32::MAX);
        let protocol = Direct::new(max_degree, gap, trial).preferring_low(choices);
        Ok((
            protocol,
            Length::Exactly(arguments.settle(&BUDGET, derived.budget)?),
        ))
    },
    |model| {
        model.defaults.fast_is_certain = true;
        // 2 is the least with which it has all its kinds of step.
        let [gap, trial] = [GAP, TRIAL].map(|count| small(model, &count, 2));
        let choices = model.arguments().optional(&LOW_COLORS)?.unwrap_or(u32::MAX);
        Ok(Direct::new(model.max_degree(), gap?, trial?).preferring_low(choices))
    },
)
.parameters(&[P1, P2, GAP, TRIAL, BUDGET, LOW_COLORS])
.model_parameters(&[GAP, TRIAL, LOW_COLORS])
.properties(&[ValidColoring, Palette, Stable])
.checked(&[Palette, Stable, CanFinish]);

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

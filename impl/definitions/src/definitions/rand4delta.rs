use sinrcolor_properties::Property::{CanFinish, Palette, Stable, ValidColoring};
use sinrcolor_protocol::{Rand4Delta, Slots};

use super::times;
use crate::parameters::P1;
use crate::{Algorithm, Definition, Kind, Length, Parameter, PlanError, RunContext, StageEnd};

pub(super) const KAPPA0: Parameter = Parameter::new(
    "kappa0",
    Kind::Slots,
    "The length of a phase of Rand4DeltaColoring",
)
.shown_as("κ0");
pub(super) const PHASES: Parameter = Parameter::new(
    "phases",
    Kind::CountOrZero,
    "The number of phases of Rand4DeltaColoring",
);

/// `rand4delta`.
pub static RAND4DELTA: Definition<Rand4Delta> = Definition::new(
    "rand4delta",
    "Rand4DeltaColoring: 4Δ+1 colors",
    |run| {
        let (phases, kappa0) = derive_phases(run, 1)?;
        run.stage("Rand4DeltaColoring", StageEnd::Finish);
        let protocol = Rand4Delta::new(run.max_degree(), kappa0).with_phases(phases);
        Ok((protocol, Length::Exactly(times(phases, kappa0))))
    },
    |model| {
        model.defaults.is_always_lossy = true;
        let kappa0 = model.arguments().optional(&KAPPA0)?;
        if kappa0.is_none() {
            model.note("a slot is a whole phase");
        }
        let endless = Rand4Delta::new(model.max_degree(), kappa0.unwrap_or(1));
        let Some(phases) = model.arguments().optional(&PHASES)? else {
            model.note("the phases go on for ever");
            return Ok(endless);
        };
        Ok(endless.with_phases(phases))
    },
)
.parameters(&[P1, KAPPA0, PHASES])
.model_parameters(&[KAPPA0, PHASES])
.properties(&[ValidColoring, Palette, Stable])
.checked(&[Palette, Stable, CanFinish])
.common_start_or(Algorithm::Mw)
.in_the_paper();

/// The number and the length of the phases, in an algorithm with this many `parts`.
pub(super) fn derive_phases(
    run: &mut RunContext<'_>,
    parts: u32,
) -> Result<(u32, Slots), PlanError> {
    let palette = run.input_palette();
    let phases = run.derive(parts).phases(palette)?;
    run.arguments.settle(&P1, phases.p1)?;
    let count = run.arguments.settle(&PHASES, phases.count)?;
    Ok((count, run.arguments.settle(&KAPPA0, phases.kappa0)?))
}

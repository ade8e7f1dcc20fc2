use sinrcolor_properties::Property::{CanFinish, Palette, Stable, ValidColoring};
use sinrcolor_protocol::Rand4Delta;

use super::slots::times;
use crate::parameters::{KAPPA0, P1, PHASES};
use crate::{Algorithm, Definition, Length, StageEnd};

/// `rand4delta`.
pub static RAND4DELTA: Definition<Rand4Delta> = Definition::new(
    "rand4delta",
    "Rand4DeltaColoring: 4Δ+1 colors",
    |run| {
        let (phases, kappa0) = run.derive_phases(1)?;
        run.stage("Rand4DeltaColoring", StageEnd::Finish);
        let protocol = Rand4Delta::new(run.max_degree(), kappa0).with_phases(phases);
        Ok((protocol, Length::Exactly(times(phases, kappa0))))
    },
    |model| {
        model.defaults().is_always_lossy = true;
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
.bounding_probability_sum()
.memory(440, 27);

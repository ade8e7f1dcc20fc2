use sinrcolor_properties::Property::{Palette, ValidColoring};
use sinrcolor_protocol::RandColoring;

use super::slots::times;
use crate::parameters::{KAPPA0, KAPPA1, KAPPA2, P1, P2, PHASES};
use crate::{Algorithm, Definition, Length, StageEnd};

/// `rand-coloring`.
pub static RAND_COLORING: Definition<RandColoring> = Definition::new(
    "rand-coloring",
    "Rand4DeltaColoring, then ColorReduction: Δ+1 colors",
    |run| {
        let palette = run.input_palette();
        run.set_input_palette(palette);
        let (phases, kappa0) = run.derive_phases(2)?;
        run.stage("Rand4DeltaColoring", StageEnd::After(times(phases, kappa0)));
        let kappa2 = run.derive_reduction(2)?;
        run.stage("ColorReduction", StageEnd::Finish);
        let protocol = RandColoring::new(run.max_degree(), phases, kappa0, kappa2);
        let slots = times(phases, kappa0).saturating_add(times(palette, kappa2));
        Ok((protocol, Length::Exactly(slots)))
    },
    |model| {
        let phases: u32 = model.arguments().get_or(&PHASES, 1)?;
        // κ1 outlasts the phases, so the bounded channel promises them nothing.
        model.arguments().get_or(&KAPPA1, phases.min(254) + 1)?;
        let kappa2 = model.arguments().get_or(&KAPPA2, 2)?;
        model.note("a slot is a whole phase of Rand4DeltaColoring");
        model.note("its last draw can clash on any channel, so its guarantee is a probability");
        Ok(RandColoring::new(model.max_degree(), phases, 1, kappa2))
    },
)
.parameters(&[P1, P2, KAPPA0, KAPPA2, PHASES])
.model_parameters(&[KAPPA1, KAPPA2, PHASES])
.properties(&[ValidColoring, Palette])
.common_start_or(Algorithm::MwAsync)
.bounding_probability_sum()
.memory(440, 27);

use sinrcolor_properties::Property::{Palette, ValidColoring};
use sinrcolor_protocol::{ColorReduction, Rate};

use super::slots::times;
use crate::parameters::{INPUT_COLORS, KAPPA2, P2};
use crate::{Algorithm, Definition, Length, StageEnd};

/// `color-reduction`.
pub static COLOR_REDUCTION: Definition<ColorReduction> = Definition::new(
    "color-reduction",
    "ColorReduction: from a given coloring to Δ+1 colors",
    |run| {
        let palette = run.input_palette();
        let kappa2 = run.derive_reduction(1)?;
        run.stage("ColorReduction", StageEnd::Finish);
        let protocol = ColorReduction::new(run.max_degree(), palette, kappa2);
        Ok((protocol, Length::Exactly(times(palette, kappa2))))
    },
    |model| {
        // An input color that no node has does nothing but make every node wait.
        model.defaults().compares_inputs_only = true;
        model.defaults().unused_rate = Some(Rate::Slow);
        let max_degree = model.max_degree();
        let palette = model
            .arguments()
            .get_or(&INPUT_COLORS, 4 * max_degree + 1)?;
        let kappa2 = model.arguments().get_or(&KAPPA2, 2)?;
        Ok(ColorReduction::new(max_degree, palette, kappa2))
    },
)
.parameters(&[P2, KAPPA2])
.model_parameters(&[KAPPA2, INPUT_COLORS])
.properties(&[ValidColoring, Palette])
.reduction()
.common_start_or(Algorithm::AsyncReduction)
.bounding_probability_sum()
.memory(440, 27);

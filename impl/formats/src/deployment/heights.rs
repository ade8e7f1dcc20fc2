//! Heights that are missing, or that stand for "no value".

use sinrcolor_tables::error::{Result, Tally};
use sinrcolor_tables::number::{is_missing, median};
use sinrcolor_tables::table::Field;
use sinrcolor_tables::unit::Unit;

use super::coordinates::{NO_DATA, Reader};

/// What is written for an unknown height, beside the marks of [`NO_DATA`].
const NO_HEIGHT: [f64; 6] = [0.0, -1.0, 9999.0, 32_767.0, 65_535.0, 99_999.0];
/// GDAL's mark is the largest f32.
const ABSURD_M: f64 = 1e30;
/// A placeholder is at least this far from every real height.
const SURELY_APART_M: f64 = 100.0;
/// From this far on, a few zeros among heights that are much alike get a warning.
const PERHAPS_APART_M: f64 = 20.0;

impl Reader<'_> {
    /// Each row's height in meters. `is_altitude`: 0 is sea level, and not the ground of the site.
    pub(super) fn heights(
        &mut self,
        up: Field<'_>,
        unit: Unit,
        is_altitude: bool,
    ) -> Result<Vec<f64>> {
        let read = |&row: &usize| {
            (!is_missing(up.get(row)))
                .then(|| self.meters(up, row, unit))
                .transpose()
        };
        let given: Vec<Option<f64>> = self.rows.iter().map(read).collect::<Result<_>>()?;
        let may_be_placeholder = |height_m: f64| {
            let mut marks = NO_DATA.iter().chain(&NO_HEIGHT);
            height_m.abs() > ABSURD_M || marks.any(|&mark| unit.to_meters(mark) == Some(height_m))
        };
        let mut real: Vec<f64> = given.iter().flatten().copied().collect();
        real.retain(|&height_m| !may_be_placeholder(height_m));
        real.sort_by(f64::total_cmp);
        let gap_m = |height_m: f64| {
            let above = real.partition_point(|&other| other < height_m);
            let nearest = real[above.saturating_sub(1)..].iter().take(2);
            (nearest.map(|other| (other - height_m).abs())).reduce(f64::min)
        };
        // A 0 far below the rest may well be the ground under drones or masts: beside x and y, or
        // if most nodes have it.
        let at_zero = given.iter().filter(|&&height| height == Some(0.0)).count();
        let may_replace_zero = is_altitude && at_zero <= real.len();
        let is_placeholder = |height_m: f64| {
            may_be_placeholder(height_m)
                && match gap_m(height_m) {
                    // In millimeters, -9999 is only 10 m away.
                    Some(gap_m) if height_m < -5.0 => gap_m >= SURELY_APART_M.min(-height_m / 2.0),
                    Some(gap_m) => gap_m >= SURELY_APART_M && (may_replace_zero || height_m != 0.0),
                    None => height_m.abs() >= SURELY_APART_M,
                }
        };
        let is_zero_doubtful = gap_m(0.0).is_some_and(|gap_m| {
            let spread_m = real[real.len() - 1] - real[0];
            let is_apart =
                gap_m >= PERHAPS_APART_M.max(2.0 * spread_m) && 2 * real.len() > given.len();
            gap_m >= SURELY_APART_M || is_apart
        });
        let mut kept: Vec<f64> = given.iter().flatten().copied().collect();
        kept.retain(|&height_m| !is_placeholder(height_m));
        let median_m = median(&mut kept).unwrap_or(0.0);

        let [mut missing, mut placeholders, mut zeros] = [Tally::default(); 3];
        let height = |(&row, given): (&usize, Option<f64>)| {
            let (tally, height_m) = match given {
                // Sea level would put such a node far below its neighbors.
                None if is_altitude => (&mut missing, median_m),
                None => (&mut missing, 0.0),
                Some(height_m) if is_placeholder(height_m) => (&mut placeholders, median_m),
                Some(0.0) if is_zero_doubtful => (&mut zeros, 0.0),
                Some(height_m) => return height_m,
            };
            tally.add(self.table.place(row));
            height_m
        };
        let heights = self.rows.iter().zip(given).map(height).collect();
        let by_median = "used the median height for";
        let warnings = [
            missing.warning(
                if is_altitude {
                    by_median
                } else {
                    "set z to 0 in"
                },
                "without one",
            ),
            placeholders.warning(
                by_median,
                "whose height is far from all others, and stands for no value",
            ),
            zeros.warning(
                "kept",
                "with a height of 0 far from all others, which may stand for no value",
            ),
        ];
        self.warnings.extend(warnings.into_iter().flatten());
        Ok(heights)
    }
}

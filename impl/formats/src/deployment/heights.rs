//! Heights that are missing, or that stand for "no value".

use sinrcolor_tables::number::{is_missing, median};
use sinrcolor_tables::{Field, Result, Tally, Unit};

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
        let read = |&row: &usize| match is_missing(up.get(row)) {
            true => Ok(None),
            false => self.meters(up, row, unit).map(Some),
        };
        let given: Vec<Option<f64>> = self.rows.iter().map(read).collect::<Result<_>>()?;
        let real = RealHeights::among(&given, unit, is_altitude);
        let is_zero_doubtful = real.is_zero_doubtful(given.len());
        let mut kept: Vec<f64> = given.iter().flatten().copied().collect();
        kept.retain(|&height_m| !real.is_placeholder(height_m));
        let median_m = median(&mut kept).unwrap_or(0.0);
        let by_median = "used the median height for";
        let (missing_m, verb) = match is_altitude {
            // Sea level would put such a node far below its neighbors.
            true => (median_m, by_median),
            false => (0.0, "set z to 0 in"),
        };

        self.warn_of_blanks(up, verb);
        let mut placeholders = Tally::default();
        let mut zeros = Tally::default();
        let height = |(&row, given): (&usize, Option<f64>)| {
            let (tally, height_m) = match given {
                None => return missing_m,
                Some(height_m) if real.is_placeholder(height_m) => (&mut placeholders, median_m),
                Some(0.0) if is_zero_doubtful => (&mut zeros, 0.0),
                Some(height_m) => return height_m,
            };
            tally.add(self.table.place(row));
            height_m
        };
        let heights = self.rows.iter().zip(given).map(height).collect();
        let fault = "whose height is far from all others, and stands for no value";
        self.warnings.extend(placeholders.warning(by_median, fault));
        let fault = "with a height of 0 far from all others, which may stand for no value";
        self.warnings.extend(zeros.warning("kept", fault));
        Ok(heights)
    }
}

/// Whether some program writes this for an unknown height.
fn may_be_placeholder(height_m: f64, unit: Unit) -> bool {
    let mut marks = NO_DATA.iter().chain(&NO_HEIGHT);
    height_m.abs() > ABSURD_M || marks.any(|&mark| unit.to_meters(mark) == Some(height_m))
}

/// The heights that no program writes for an unknown one. Any other counts as a placeholder only
/// if it is far from all of these.
struct RealHeights {
    sorted_m: Vec<f64>,
    /// That of the file.
    unit: Unit,
    may_replace_zero: bool,
}

impl RealHeights {
    fn among(given: &[Option<f64>], unit: Unit, is_altitude: bool) -> Self {
        let mut sorted_m: Vec<f64> = given.iter().flatten().copied().collect();
        sorted_m.retain(|&height_m| !may_be_placeholder(height_m, unit));
        sorted_m.sort_by(f64::total_cmp);
        // A 0 far below the rest may well be the ground under drones or masts: beside x and y, or
        // if most nodes have it.
        let at_zero = given.iter().filter(|&&height| height == Some(0.0)).count();
        Self {
            may_replace_zero: is_altitude && at_zero <= sorted_m.len(),
            sorted_m,
            unit,
        }
    }

    /// The distance to the nearest.
    fn gap_m(&self, height_m: f64) -> Option<f64> {
        let above = self.sorted_m.partition_point(|&other| other < height_m);
        let nearest = self.sorted_m[above.saturating_sub(1)..].iter().take(2);
        let gaps = nearest.map(|other| (other - height_m).abs());
        gaps.reduce(f64::min)
    }

    fn is_placeholder(&self, height_m: f64) -> bool {
        may_be_placeholder(height_m, self.unit)
            && match self.gap_m(height_m) {
                // In millimeters, -9999 is only 10 m away.
                Some(gap_m) if height_m < -5.0 => gap_m >= SURELY_APART_M.min(-height_m / 2.0),
                Some(_) if height_m == 0.0 && !self.may_replace_zero => false,
                Some(gap_m) => gap_m >= SURELY_APART_M,
                None => height_m.abs() >= SURELY_APART_M,
            }
    }

    /// Whether a height of 0 that is kept deserves a warning, in a table of this many `rows`.
    fn is_zero_doubtful(&self, rows: usize) -> bool {
        let real = &self.sorted_m;
        self.gap_m(0.0).is_some_and(|gap_m| {
            let spread_m = real[real.len() - 1] - real[0];
            let is_apart = gap_m >= PERHAPS_APART_M.max(2.0 * spread_m) && 2 * real.len() > rows;
            gap_m >= SURELY_APART_M || is_apart
        })
    }
}

//! Telling degrees from meters by where x and y lie.
//!
//! GIS programs export degrees under those names. That shows in a small cloud far from the origin,
//! with more decimals than a survey in meters has.

use std::borrow::Cow;

use sinrcolor_radio::geometry::BoundingBox;
use sinrcolor_tables::number::median;

/// No network in meters is this small.
const TINY_SPAN: f64 = 0.05;
/// A stray lies this many times as far from the middle as half of the nodes do.
const STRAY_FACTOR: f64 = 50.0;

pub(super) struct Spread<'a> {
    points: Cow<'a, [[f64; 3]]>,
    bounds: BoundingBox,
    span: f64,
    /// From the origin to the nearest edge.
    gap: f64,
}

impl<'a> Spread<'a> {
    /// Of all `points`, or of all but the strays if only that looks like degrees.
    pub(super) fn of(points: &'a [[f64; 3]]) -> Self {
        let all = Self::new(points.into());
        if all.is_surely_degrees() && all.fits_degrees([0, 1]) {
            return all;
        }
        let cloud = without_strays(points).map(|cloud| Self::new(cloud.into()));
        let is_surer = |cloud: &Self| {
            cloud.is_surely_degrees() || (cloud.is_perhaps_degrees() && !all.is_surely_degrees())
        };
        cloud.filter(is_surer).unwrap_or(all)
    }

    fn new(points: Cow<'a, [[f64; 3]]>) -> Self {
        let bounds = BoundingBox::around(points.iter().copied());
        let gap = |axis: usize| bounds.low[axis].max(-bounds.high[axis]);
        Self {
            points,
            bounds,
            span: bounds.width(0).max(bounds.width(1)),
            gap: gap(0).max(gap(1)),
        }
    }

    pub(super) fn fits_degrees(&self, [longitude, latitude]: [usize; 2]) -> bool {
        let BoundingBox { low, high } = self.bounds;
        let is_within = |axis: usize, limit: f64| -limit <= low[axis] && high[axis] <= limit;
        is_within(longitude, 180.0) && is_within(latitude, 90.0)
    }

    /// Whether both axes have a value with more decimals than this.
    pub(super) fn has_more_decimals(&self, decimals: i32) -> bool {
        let is_finer = |value: f64| {
            let steps = value * 10_f64.powi(decimals);
            (steps - steps.round()).abs() > 1e-4
        };
        (0..2).all(|axis| self.points.iter().any(|point| is_finer(point[axis])))
    }

    fn is_apart(&self, spans: f64) -> bool {
        self.span > 0.0 && self.gap > 5.0 && self.gap >= spans * self.span
    }

    pub(super) fn is_tiny_and_apart(&self) -> bool {
        self.span < TINY_SPAN && self.is_apart(4.0)
    }

    pub(super) fn is_surely_degrees(&self) -> bool {
        self.is_apart(4.0)
            && match self.span {
                ..TINY_SPAN => self.has_more_decimals(0),
                ..2.0 => self.has_more_decimals(2),
                // Random positions in meters have all the digits of a double.
                _ => self.has_more_decimals(3) && !self.has_more_decimals(8),
            }
    }

    pub(super) fn is_perhaps_degrees(&self) -> bool {
        let is_small = self.span < 2.0 && self.is_apart(4.0);
        (is_small && self.has_more_decimals(1))
            || (self.gap > self.span && self.has_more_decimals(3))
    }
}

/// `None` if there are no strays, or if the rest are too few or too large to be degrees.
fn without_strays(points: &[[f64; 3]]) -> Option<Vec<[f64; 3]>> {
    // (0, 0) stands for an unknown position, however many nodes have it.
    let placed = points.iter().filter(|point| point[..2] != [0.0; 2]);
    let median_of =
        |of: &dyn Fn(&[f64; 3]) -> f64| median(&mut Vec::from_iter(placed.clone().map(of)));
    let x = median_of(&|point| point[0]).filter(|x| x.abs() <= 180.0)?;
    let y = median_of(&|point| point[1]).filter(|y| y.abs() <= 180.0)?;
    let away = |point: &[f64; 3]| (point[0] - x).abs().max((point[1] - y).abs());
    let limit = STRAY_FACTOR * median_of(&away)?;
    let cloud: Vec<_> = points
        .iter()
        .copied()
        .filter(|point| away(point) <= limit)
        .collect();
    // Two nodes in meters can be close by chance, but hardly within centimeters.
    let fewest = if limit < STRAY_FACTOR * TINY_SPAN {
        2
    } else {
        3
    };
    (fewest..points.len())
        .contains(&cloud.len())
        .then_some(cloud)
}

//! Distances between points, and between the boxes around them.

use std::cmp::Ordering;

use crate::float::{greater, less};

#[inline]
pub fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    distance_squared(a, b).sqrt()
}

#[inline]
pub fn distance_squared(a: [f64; 3], b: [f64; 3]) -> f64 {
    let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    x * x + y * y + z * z
}

/// The smallest box around some points, as its lowest and its highest corner.
#[derive(Clone, Copy, Debug)]
pub struct BoundingBox {
    pub low: [f64; 3],
    pub high: [f64; 3],
}

impl BoundingBox {
    pub fn around(points: impl IntoIterator<Item = [f64; 3]>) -> Self {
        let mut low = [f64::INFINITY; 3];
        let mut high = [f64::NEG_INFINITY; 3];
        for point in points {
            low = [0, 1, 2].map(|axis| less(low[axis], point[axis]));
            high = [0, 1, 2].map(|axis| greater(high[axis], point[axis]));
        }
        Self { low, high }
    }

    pub fn width(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    pub fn widest_axis(&self) -> usize {
        let by_width = |a, b| self.width(a).partial_cmp(&self.width(b));
        let widest = (0..3).max_by(|&a, &b| by_width(a, b).unwrap_or(Ordering::Equal));
        widest.unwrap_or(0)
    }

    /// The least and the greatest squared distance between a point of each box.
    #[inline(always)]
    pub fn distances_squared(&self, other: &Self) -> [f64; 2] {
        let mut least = 0.0;
        let mut greatest = 0.0;
        for axis in 0..3 {
            let above = self.low[axis] - other.high[axis];
            let below = other.low[axis] - self.high[axis];
            let gap = greater(greater(above, below), 0.0);
            let span = less(above, below);
            least += gap * gap;
            greatest += span * span;
        }
        [least, greatest]
    }
}

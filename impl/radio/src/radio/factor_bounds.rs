//! Bounds on a random factor from the first bits of its draw, at the cost of one look-up.

const BITS: u32 = 10;

/// The bounds for each value of those bits.
pub struct FactorBounds(Box<[[f32; 2]; 1 << BITS]>);

impl FactorBounds {
    /// Covers the rounding to f32, and that of the quantile itself.
    const MARGIN: f64 = 1e-6;

    /// `quantile` turns a draw into the factor, and rises with it.
    pub fn new(quantile: impl Fn(u64) -> f64) -> Self {
        let edge = |bin: u128| quantile((bin << (u64::BITS - BITS)).min(u64::MAX.into()) as u64);
        let edges: Vec<f64> = (0..=1 << BITS).map(edge).collect();
        Self(Box::new(std::array::from_fn(|bin| {
            [
                (edges[bin] * (1.0 - Self::MARGIN)) as f32,
                (edges[bin + 1] * (1.0 + Self::MARGIN)) as f32,
            ]
        })))
    }

    /// The lower and the upper bound.
    #[inline(always)]
    pub fn of(&self, draw: u64) -> [f64; 2] {
        self.of_f32(draw).map(f64::from)
    }

    /// No lower draw gives as much as `factor`. `None` if no draw does.
    pub fn least_draw_for(&self, factor: f64) -> Option<u64> {
        let bin = (self.0).partition_point(|&[_, most]| f64::from(most) < factor);
        (bin < self.0.len()).then_some((bin as u64) << (u64::BITS - BITS))
    }

    /// The bounds as they are stored.
    #[inline(always)]
    pub fn of_f32(&self, draw: u64) -> [f32; 2] {
        self.0[(draw >> (u64::BITS - BITS)) as usize]
    }
}

impl std::fmt::Debug for FactorBounds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("FactorBounds")
    }
}

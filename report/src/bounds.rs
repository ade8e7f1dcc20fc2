//! The box around some places.

/// The lowest and the highest corner.
pub(super) fn bounds(places: &[[f64; 2]]) -> ([f64; 2], [f64; 2]) {
    let extreme = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| {
            places
                .iter()
                .map(|place| place[axis])
                .reduce(pick)
                .unwrap_or(0.0)
        })
    };
    (extreme(f64::min), extreme(f64::max))
}

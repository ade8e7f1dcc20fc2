//! A fill for each color or slot.
//!
//! No set of forty fills can be told apart, with any eyes. So they only show the pattern, and the
//! number in the node, its shape and its outline carry the facts.

/// The fills repeat after this many.
pub(crate) const COUNT: u32 = 144;

/// Light enough for dark digits. Consecutive numbers differ in lightness as well as in hue.
pub(crate) fn fill(label: u32) -> String {
    const GOLDEN_ANGLE: f64 = 137.507_764;
    const TONES: [(f64, f64); 3] = [(0.70, 0.135), (0.87, 0.125), (0.78, 0.13)];
    let label = label % COUNT;
    let (lightness, chroma) = TONES[label as usize % TONES.len()];
    let (sin, cos) = (250.0 + GOLDEN_ANGLE * f64::from(label))
        .to_radians()
        .sin_cos();
    from_oklab(lightness, chroma * cos, chroma * sin)
}

/// From a low number to a high one. They get darker, so the order shows without the hue too.
pub(crate) fn shades() -> Vec<String> {
    const STEPS: u32 = 32;
    let shade = |step: u32| {
        let share = f64::from(step) / f64::from(STEPS - 1);
        let (sin, cos) = (100.0 + 190.0 * share).to_radians().sin_cos();
        from_oklab(0.95 - 0.6 * share, 0.12 * cos, 0.12 * sin)
    };
    (0..STEPS).map(shade).collect()
}

fn from_oklab(lightness: f64, a: f64, b: f64) -> String {
    let cones = [[0.3963, 0.2158], [-0.1056, -0.0639], [-0.0895, -1.2915]];
    let [l, m, s] = cones.map(|[of_a, of_b]| (lightness + of_a * a + of_b * b).powi(3));
    let primaries = [
        [4.0767, -3.3077, 0.2310],
        [-1.2684, 2.6098, -0.3413],
        [-0.0042, -0.7034, 1.7076],
    ];
    let [red, green, blue] = primaries.map(|[of_l, of_m, of_s]| {
        let linear = (of_l * l + of_m * m + of_s * s).clamp(0.0, 1.0);
        (255.0 * linear.powf(1.0 / 2.2)).round() as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}

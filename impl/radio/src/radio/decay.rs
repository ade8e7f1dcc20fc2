//! An estimate of [`Radio::power_at`], in arithmetic that compiles to vector instructions.
//!
//! It uses only operations that IEEE 754 defines exactly, so a seed gives one frame everywhere.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use crate::Radio;
use crate::float::{greater, less};

/// The width of the widest vector of f64.
pub const LANES: usize = 8;
/// One value for each lane.
pub type Lanes = [f64; LANES];

/// The received power against the distance, with the range and the power there as units. Its
/// relative error is below 1e-9.
#[derive(Clone, Copy, Debug)]
pub struct Decay {
    half_alpha: f64,
    nearest_squared: f64,
}

impl Decay {
    /// For the path loss of `radio`.
    pub fn new(radio: &Radio) -> Self {
        Self {
            half_alpha: radio.alpha() / 2.0,
            nearest_squared: radio.nearest_ranges().powi(2),
        }
    }

    /// About how many times the work of α = 4 one call takes.
    pub fn cost(self) -> u64 {
        if self.half_alpha == 2.0 { 1 } else { 3 }
    }

    /// Replaces squared distances by the powers there.
    #[inline(always)]
    pub fn apply(self, squares: &mut [f64]) {
        if self.half_alpha == 2.0 {
            for value in squares {
                let square = greater(*value, self.nearest_squared);
                *value = 1.0 / (square * square);
            }
        } else {
            for value in squares {
                *value = exp2(-self.half_alpha * log2(greater(*value, self.nearest_squared)));
            }
        }
    }

    /// The power at one squared distance.
    #[inline(always)]
    pub fn at(self, squared: f64) -> f64 {
        let mut power = [squared];
        self.apply_with_roots(&mut power);
        power[0]
    }

    /// As [`apply`](Self::apply), but faster at α = 3. With this third case the search for frames vectorizes badly.
    #[inline(always)]
    pub fn apply_with_roots(self, squares: &mut [f64]) {
        if self.half_alpha != 1.5 {
            return self.apply(squares);
        }
        for value in squares {
            let square = greater(*value, self.nearest_squared);
            *value = 1.0 / (square * square.sqrt());
        }
    }
}

/// The least of all lanes, or infinity.
#[inline(always)]
pub fn least(blocks: &[Lanes]) -> f64 {
    let mut lanes = [f64::INFINITY; LANES];
    for block in blocks {
        for (lane, &value) in lanes.iter_mut().zip(block) {
            *lane = less(*lane, value);
        }
    }
    let [a, b, c, d]: [f64; 4] = std::array::from_fn(|at| less(lanes[at], lanes[at + 4]));
    less(less(a, c), less(b, d))
}

const MANTISSA_BITS: u32 = 52;
/// Adding it rounds a small number to a whole one, which then sits in the lowest bits.
const ROUNDER: f64 = 1.5 * (1u64 << MANTISSA_BITS) as f64;

#[inline(always)]
fn log2(x: f64) -> f64 {
    let exponent = x.to_bits().wrapping_sub(FRAC_1_SQRT_2.to_bits()) as i64 >> MANTISSA_BITS;
    let near_one = f64::from_bits(x.to_bits().wrapping_sub((exponent << MANTISSA_BITS) as u64));
    let t = (near_one - 1.0) / (near_one + 1.0);
    let mut series = 0.0;
    for odd in [11.0, 9.0, 7.0, 5.0, 3.0, 1.0] {
        series = series * (t * t) + 1.0 / odd;
    }
    f64::from(exponent as i32) + 2.0 * LOG2_E * t * series
}

#[inline(always)]
fn exp2(x: f64) -> f64 {
    let rounded = x + ROUNDER;
    let rest = (x - (rounded - ROUNDER)) * LN_2;
    let mut series = 0.0;
    for factorial in [
        362880.0, 40320.0, 5040.0, 720.0, 120.0, 24.0, 6.0, 2.0, 1.0, 1.0,
    ] {
        series = series * rest + 1.0 / factorial;
    }
    f64::from_bits(
        series
            .to_bits()
            .wrapping_add(rounded.to_bits() << MANTISSA_BITS),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_the_radio_at_every_scale() {
        let alphas = [2.0, 2.7, 3.0, 4.0, 5.5, 8.0].into_iter();
        for (alpha, loss_db) in alphas.flat_map(|alpha| [(alpha, 0.0), (alpha, 20.0)]) {
            let radio = Radio::builder().alpha(alpha).loss_at_1m_db(loss_db);
            let radio = radio.range_m(1.0).build().unwrap();
            let distances = std::iter::successors(Some(1e-5), |distance| Some(distance * 1.013));
            for distance in distances
                .take_while(|&distance| distance < 1e22)
                .chain([0.0])
            {
                let mut powers = [distance * distance; 2];
                Decay::new(&radio).apply(&mut powers[..1]);
                Decay::new(&radio).apply_with_roots(&mut powers[1..]);
                let exact = radio.power_at(distance) / radio.power_at(1.0);
                for power in powers {
                    assert!((power / exact - 1.0).abs() < 1e-9, "{alpha} {distance}");
                }
            }
        }
    }
}

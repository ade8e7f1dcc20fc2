//! The greater and the less of two numbers that are not NaN. `f64::max` and `f64::min` take
//! three times the instructions to allow for it.

#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub fn less(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

//! The greater and the less of two numbers that are not NaN. `f64::max` and `f64::min` take
//! three times the instructions to allow for it.

#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn less(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

//! What messages and results are written with.

pub(crate) use sinrcolor_diagnostic::{Diagnostic, Flag, closest, diagnostic, shell_word};
pub(crate) use sinrcolor_report::record::{Record, Shown, Value, list};
pub(crate) use sinrcolor_report::text::{Size, counted, grouped, percent, some_of};

/// `value` to four significant digits.
pub(crate) fn four_digits(value: f64) -> f64 {
    to_digits(value, 4)
}

/// `value` to this many significant digits.
pub(crate) fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}

//! What messages and results are written with.

pub(crate) use sinrcolor_diagnostic::{Diagnostic, Flag, closest, diagnostic, shell_word};
pub(crate) use sinrcolor_report::record::{Record, Shown, Value, list};
pub(crate) use sinrcolor_report::text::{Size, counted, grouped, percent, some_of};

/// `value` to four significant digits.
pub(crate) fn four_digits(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

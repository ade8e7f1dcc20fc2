//! What messages and results are written with.

use std::fmt::Display;

pub(crate) use sinrcolor_diagnostic::{Diagnostic, Flag, closest, diagnostic, shell_word};
pub(crate) use sinrcolor_report::record::{Record, Shown, Value, list};
pub(crate) use sinrcolor_report::text::{Size, counted, grouped, percent, some_of, to_digits};

/// `value` to four significant digits.
pub(crate) fn four_digits(value: f64) -> f64 {
    to_digits(value, 4)
}

/// Such as "2.50 dB above β".
pub(crate) fn margin(db: f64) -> String {
    let side = if db < 0.0 { "below" } else { "above" };
    let digits = if db.abs() < 0.01 { 4 } else { 2 };
    format!("{:.digits$} dB {side} β", db.abs())
}

/// The warning for an `option` that was given in vain.
pub(crate) fn no_effect(option: &'static str, cause: impl Display) -> Diagnostic {
    diagnostic!("{} has no effect: {cause}", Flag::named(option))
}

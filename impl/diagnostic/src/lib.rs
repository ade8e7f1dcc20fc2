//! Messages that carry the options they name as values.
//!
//! One option is `--wake-window 0` on the command line, `wake_window=0` in Python and
//! `wake_window` in an experiment file. So no message spells an option by itself. It prints a
//! [`Flag`], and a [`Diagnostic`] keeps that flag for whoever shows the message.
//!
//! ```
//! use sinrcolor_diagnostic::{Flag, diagnostic};
//!
//! let advice = diagnostic!("use {}", Flag::suggest("wake_window", 0));
//! let message = diagnostic!("the node \"--a\" wakes late; {advice}");
//! assert_eq!(message.to_string(), "the node \"--a\" wakes late; use --wake-window 0");
//! let in_python = message.spelled(|flag| format!("{}={}", flag.key(), flag.value().unwrap()));
//! assert_eq!(in_python, "the node \"--a\" wakes late; use wake_window=0");
//! ```
//!
//! `format!` and `to_string` give plain text, in which the flags are no longer values. Build a
//! message that may name an option with [`diagnostic!`], and take one from any error with
//! [`Diagnostic::new`].
#![forbid(unsafe_code)]

mod flag;
mod message;
mod words;

pub use flag::Flag;
pub use message::{Diagnostic, one_of};
pub use words::{MOST_LISTED, closest, listed, quoted, shell_word};

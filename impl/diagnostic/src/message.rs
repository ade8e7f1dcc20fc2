//! A message of text and flags.

use std::fmt::{self, Write};
use std::ops::AddAssign;

use crate::flag::{BEING_WRITTEN, Flag};

/// An error, a warning or a note, with each option that it names as a [`Flag`].
///
/// It prints with the options as they are typed in a shell.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostic {
    /// Each flag, with the text before it.
    flags: Vec<(String, Flag)>,
    /// The text after the last flag.
    end: String,
}

/// Like `format!`, but makes a [`Diagnostic`], which keeps the flags that the arguments print.
#[macro_export]
macro_rules! diagnostic {
    ($($format:tt)*) => {
        $crate::Diagnostic::new(format_args!($($format)*))
    };
}

impl Diagnostic {
    /// What `message` prints, with every flag in it, however deeply it is nested.
    pub fn new(message: impl fmt::Display) -> Self {
        let mut diagnostic = Self::default();
        diagnostic += message;
        diagnostic
    }

    /// The options that it names, in order.
    pub fn flags(&self) -> impl Iterator<Item = &Flag> {
        self.flags.iter().map(|(_, flag)| flag)
    }

    /// Its text, with each option as `spell` writes it.
    pub fn spelled(&self, mut spell: impl FnMut(&Flag) -> String) -> String {
        let mut text = String::new();
        for (before, flag) in &self.flags {
            text += before;
            text += &spell(flag);
        }
        text + &self.end
    }

    /// The `parts` in turn, with `separator` between them.
    pub fn join(parts: impl IntoIterator<Item: fmt::Display>, separator: &str) -> Self {
        let mut joined = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                joined += separator;
            }
            joined += part;
        }
        joined
    }
}

/// For instance "A or B or C".
pub fn one_of(choices: impl IntoIterator<Item: fmt::Display>) -> Diagnostic {
    Diagnostic::join(choices, " or ")
}

impl Write for Diagnostic {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        match BEING_WRITTEN.take() {
            Some(flag) => self.flags.push((std::mem::take(&mut self.end), flag)),
            None => self.end += text,
        }
        Ok(())
    }
}

impl<T: fmt::Display> AddAssign<T> for Diagnostic {
    fn add_assign(&mut self, more: T) {
        write!(self, "{more}").expect("printing fails only if the writer does");
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (before, flag) in &self.flags {
            write!(f, "{before}{flag}")?;
        }
        f.write_str(&self.end)
    }
}

impl From<String> for Diagnostic {
    fn from(text: String) -> Self {
        Self {
            flags: Vec::new(),
            end: text,
        }
    }
}

impl From<&str> for Diagnostic {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(message: &Diagnostic) -> String {
        message.spelled(|flag| format!("<{}>", flag.key()))
    }

    #[test]
    fn flags_stay_values_through_errors_and_other_messages() {
        struct Wrapper(Diagnostic);
        impl fmt::Display for Wrapper {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "in.csv: {}", self.0)
            }
        }
        let choices = one_of([Flag::suggest("min-pdr", 0.9), Flag::named("range")]);
        let mut message = Diagnostic::new(Wrapper(diagnostic!("pass {choices}")));
        message += "!";
        assert_eq!(keys(&message), "in.csv: pass <min_pdr> or <range>!");
        assert_eq!(
            message.to_string(),
            "in.csv: pass --min-pdr 0.9 or --range!"
        );
    }

    #[test]
    fn text_that_looks_like_a_flag_stays_text() {
        let printed_before = Flag::named("range").to_string();
        let message = diagnostic!("the id {printed_before} and {}", Flag::named("alpha"));
        assert_eq!(keys(&message), "the id --range and <alpha>");
    }
}

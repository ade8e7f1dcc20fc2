//! An option that a message names.

use std::cell::Cell;
use std::fmt;
use std::panic::Location;

use crate::words::shell_word;

/// An option that a message names. It prints as it is typed in a shell: `--site 'north hall'`.
///
/// Follow a suggestion with a space or the end of its message, so that no punctuation gets copied
/// with it.
///
/// ```
/// use sinrcolor_diagnostic::Flag;
///
/// assert_eq!(Flag::named("range").to_string(), "--range");
/// assert_eq!(Flag::suggest("site", "Ann's lab").to_string(), r"--site 'Ann'\''s lab'");
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Flag {
    name: &'static str,
    value: Option<String>,
    suggested_at: Option<&'static Location<'static>>,
}

impl Flag {
    /// An option that a message speaks of, such as one that does not apply.
    pub const fn named(name: &'static str) -> Self {
        Self {
            name,
            value: None,
            suggested_at: None,
        }
    }

    /// An option for the user to add. The value is a real one, and never a placeholder.
    #[track_caller]
    pub fn suggest(name: &'static str, value: impl fmt::Display) -> Self {
        Self {
            value: Some(value.to_string()),
            ..Self::suggest_switch(name)
        }
    }

    /// An option without a value, for the user to add.
    #[track_caller]
    pub fn suggest_switch(name: &'static str) -> Self {
        Self {
            suggested_at: Some(Location::caller()),
            ..Self::named(name)
        }
    }

    /// Its name with underscores, as in `wake_window`.
    pub fn key(&self) -> String {
        self.name.replace('-', "_")
    }

    /// The value that is suggested, unless a terminal would obey a character in it.
    pub fn value(&self) -> Option<&str> {
        let value = self.value.as_deref()?;
        (!value.contains(char::is_control)).then_some(value)
    }

    /// The line of source that suggested it, so that a test can tell that it has tried them all.
    #[doc(hidden)]
    pub fn suggested_at(&self) -> Option<&'static Location<'static>> {
        self.suggested_at
    }

    fn for_shell(&self) -> String {
        let name = self.name.replace('_', "-");
        let Some(value) = self.value() else {
            return format!("--{name}");
        };
        // After a space, most options would take such a value for the next flag.
        let takes_hyphens = ["columns", "coloring-columns", "noise"].contains(&name.as_str());
        let joint = match value.starts_with('-') && !takes_hyphens {
            true => '=',
            false => ' ',
        };
        format!("--{name}{joint}{}", shell_word(value))
    }
}

impl PartialEq for Flag {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.value == other.value
    }
}

thread_local! {
    /// A `Formatter` passes on nothing but text. So a flag is put here during the one write that
    /// prints it, where a writer that keeps flags can take it.
    pub(crate) static BEING_WRITTEN: Cell<Option<Flag>> = const { Cell::new(None) };
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.for_shell();
        BEING_WRITTEN.set(Some(self.clone()));
        let written = f.write_str(&text);
        BEING_WRITTEN.set(None);
        written
    }
}

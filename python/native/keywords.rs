//! A command's options as Python spells them.

use std::fmt::{self, Display};
use std::io;

use pyo3::prelude::*;
use sinrcolor_diagnostic::{Diagnostic, Flag};
use sinrcolor_lab::{Command, Key, Keys, Lab};

#[pyclass(frozen, get_all, module = "sinrcolor._native")]
pub(crate) struct Keyword {
    name: &'static str,
    help: String,
    section: &'static str,
    choices: Vec<(&'static str, &'static str)>,
    is_switch: bool,
    is_path: bool,
    is_positional: bool,
    is_required: bool,
}

pub(crate) fn of<C: Command>(lab: &Lab) -> Vec<Keyword> {
    let keys = C::keys(lab);
    let keyword = |key: &Key<C>| Keyword {
        name: key.name,
        help: with_keywords(&key.description, &keys),
        section: key.section,
        choices: key.choices.clone(),
        is_switch: key.value_name.is_empty(),
        is_path: key.is_path,
        is_positional: key.is_positional,
        is_required: key.is_required,
    };
    keys.iter().map(keyword).collect()
}

/// Collects a text. What is formatted into it keeps its options as values.
#[derive(Default)]
pub(crate) struct Text(pub(crate) Diagnostic);

impl io::Write for Text {
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        self.0 += text;
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += String::from_utf8_lossy(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// `message` with each option as a keyword, such as `wake_window=0`.
pub(crate) fn with_keywords<C: Command>(message: impl Display, keys: &Keys<C>) -> String {
    // Keywords that follow each other need a comma, so each is first put between two marks.
    let marked = Diagnostic::new(message).spelled(|flag| format!("\0{}\0", keyword(flag, keys)));
    marked.replace("\0 \0", ", ").replace('\0', "")
}

fn keyword<C: Command>(flag: &Flag, keys: &Keys<C>) -> String {
    let name = flag.key();
    match (keys.iter().find(|key| key.name == name), flag.value()) {
        // Only the shell has it.
        (None, _) => flag.to_string(),
        (Some(key), _) if key.value_name.is_empty() => format!("{name}=True"),
        (_, Some(value)) if is_literal(value) => format!("{name}={value}"),
        (_, Some(value)) => format!("{name}={value:?}"),
        (_, None) => name,
    }
}

/// Whether Python reads it as a number that prints the same. A site may be called 007.
fn is_literal(word: &str) -> bool {
    (word.parse::<f64>()).is_ok_and(|number| number.is_finite() && number.to_string() == word)
}

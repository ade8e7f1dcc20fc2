//! One value for each key, and what the program that does the runs says about keys.

use std::ops::Range;

use sinrcolor_definitions::Algorithm;
use sinrcolor_diagnostic::Diagnostic;
use sinrcolor_radio::{Clock, Generator};

/// The value that leaves a key as if it had not been given.
pub const DEFAULT: &str = "default";

/// Stands for the group's name where a plot expects a key.
pub(crate) const GROUP: &str = "group";

/// The options of a run, as the keys of an experiment.
pub trait RunKeys {
    /// Every key that can be varied, in the order of the runs: the last changes fastest.
    fn names(&self) -> Vec<&'static str>;

    /// Checks what can be told of one value without the others.
    fn check_alone(&self, key: &str, value: &str) -> Result<(), Diagnostic>;

    /// Takes the values of the next setting.
    fn add_setting(&mut self, values: &[(&str, String)]) -> Result<(), Diagnostic>;
}

/// One combination of values. Its runs differ only in their seeds.
pub struct Setting {
    pub(crate) group: usize,
    pub group_name: String,
    pub values: Vec<(&'static str, String)>,
    pub runs: Range<usize>,
}

impl Setting {
    /// The value of a key or of `group`, as the experiment has it.
    pub(crate) fn value(&self, key: &str) -> &str {
        match (self.values.iter().find(|(name, _)| *name == key), key) {
            (Some((_, value)), _) => value,
            (None, GROUP) => &self.group_name,
            (None, "algorithm") => Algorithm::default().name(),
            (None, "clock") => Clock::Aligned.name(),
            (None, "generator") if self.value("file") == DEFAULT => Generator::Uniform.name(),
            (None, _) => DEFAULT,
        }
    }

    /// Its values of `keys` in a few words. Names speak for themselves, and numbers do not.
    pub(crate) fn label(&self, keys: &[&str]) -> String {
        let word = |&key: &&str| match key {
            GROUP | "algorithm" | "generator" | "file" | "clock" => self.value(key).to_owned(),
            _ => format!("{key} = {}", self.value(key)),
        };
        keys.iter().map(word).collect::<Vec<_>>().join(", ")
    }

    /// The keys that it gives.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &'static str> {
        self.values.iter().map(|&(key, _)| key)
    }

    /// All its values, for an error message.
    pub fn describe(&self) -> String {
        self.label(&Vec::from_iter(self.keys()))
    }
}

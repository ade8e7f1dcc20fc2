//! A column that is to be read.

use crate::names::{Meaning, Rank};
use crate::{Measure, Role};

#[derive(Clone, Debug)]
pub struct Column {
    pub index: usize,
    pub name: String,
    pub role: Role,
    pub rank: Rank,
    pub measure: Option<Measure>,
    pub unknown_unit: Option<String>,
    /// The user named it.
    pub is_chosen: bool,
}

impl Column {
    pub(crate) fn new(index: usize, name: &str, role: Role, rank: Rank, meaning: &Meaning) -> Self {
        Self {
            index,
            name: match name {
                "" => Self::default_name(index),
                _ => name.to_owned(),
            },
            role,
            rank,
            measure: meaning.measure,
            unknown_unit: meaning.unknown_unit.clone(),
            is_chosen: false,
        }
    }

    /// What a column without a name is called.
    pub(crate) fn default_name(index: usize) -> String {
        format!("column {}", index + 1)
    }

    /// Its role and its index, as a suggestion of columns takes them.
    pub fn as_choice(&self) -> (Role, Option<usize>) {
        (self.role, Some(self.index))
    }
}

//! A column that is to be read.

use super::names::{Meaning, Rank};
use crate::role::Role;
use crate::unit::Measure;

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
            name: if name.is_empty() {
                format!("column {}", index + 1)
            } else {
                name.to_owned()
            },
            role,
            rank,
            measure: meaning.measure,
            unknown_unit: meaning.unknown_unit.clone(),
            is_chosen: false,
        }
    }
}

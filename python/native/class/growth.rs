//! The values that each attribute has had in a search, to tell which one grows without end.
//!
//! No finite search can be sure of that. So this only ever makes a verdict inconclusive.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use sinrcolor::model::erased::Rename;
use sinrcolor_protocol::NodeId;

use super::value::Value;

/// What a value costs a search besides its own size, in values.
const OVERHEAD: usize = 20;
/// The room for all values of one attribute: 100,000 numbers, or a tuple that has grown to 2,000.
const MOST_ROOM: usize = 2_000_000;
/// Counters at several nodes multiply, so a search is long while each has had few values.
const MANY_STATES: u64 = 10_000_000;
/// An attribute with fewer is not suspected.
const MANY_VALUES: usize = 4;

#[derive(Default)]
pub(super) struct Growth {
    by_name: BTreeMap<String, Values>,
    /// What the search had found when it last asked.
    states: u64,
}

#[derive(Default)]
struct Values {
    hashes: FxHashSet<u64>,
    room: usize,
    last: Value,
    states_before_last: u64,
}

impl Growth {
    /// `name` is for people, and `size` is the room that a node needs for `value`.
    pub(super) fn note(&mut self, name: String, value: &Value, size: usize) {
        // Other ids in the same places are no growth.
        let hash = FxBuildHasher.hash_one(value.renamed(&mut Rename(|_| NodeId(0), |color| color)));
        let values = self.by_name.entry(name).or_default();
        if values.hashes.insert(hash) {
            values.room += OVERHEAD + size;
            values.last = value.clone();
            values.states_before_last = self.states;
        }
    }

    pub(super) fn keeps_growing(&mut self, states: u64) -> bool {
        self.states = states;
        self.by_name.values().any(|values| {
            let is_recent = values.states_before_last > states / 2;
            let has_many = values.hashes.len() >= 4 * MANY_VALUES;
            values.room > MOST_ROOM || (states > MANY_STATES && is_recent && has_many)
        })
    }

    /// The name that has had the most values, their number, and the last.
    pub(super) fn largest(&self) -> Option<(String, usize, Value)> {
        let (name, values) = self.by_name.iter().max_by_key(|(_, values)| values.room)?;
        let count = values.hashes.len();
        (count >= MANY_VALUES).then(|| (name.clone(), count, values.last.clone()))
    }
}

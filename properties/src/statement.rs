//! What a property says, and when it is asked.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use sinrcolor_protocol::Status;

use crate::Neighborhood;
use crate::condition::AnyCondition;

/// What a [`Property`](crate::Property) says. Two are equal if their names are.
#[derive(Clone, Copy)]
pub struct Statement {
    pub(crate) name: &'static str,
    pub(crate) failure: &'static str,
    pub(crate) condition: &'static dyn AnyCondition,
    pub(crate) is_goal: bool,
    pub(crate) is_symmetric: bool,
    pub(crate) is_symmetric_in_ids: bool,
    pub(crate) is_symmetric_in_id_order: bool,
    /// Its condition is on a link, but holds only through what a common neighbor does.
    pub(crate) rests_on_a_third_node: bool,
    pub(crate) asked: Asked,
    /// Unless this is true around some node at some time, the invariant holds vacuously.
    pub(crate) premise: fn(Neighborhood<'_>) -> bool,
    /// Spares the walk over a node's neighbors where its own status shows that all is well.
    pub(crate) concerns: fn(&Status) -> bool,
}

/// When an invariant is asked at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Asked {
    Always,
    AllAwakeFinished,
    InvalidAfterSettling,
}

impl Statement {
    /// A built-in invariant.
    pub(crate) const fn new(
        name: &'static str,
        failure: &'static str,
        condition: &'static dyn AnyCondition,
    ) -> Self {
        Self {
            name,
            failure,
            condition,
            is_goal: false,
            is_symmetric: true,
            is_symmetric_in_ids: true,
            is_symmetric_in_id_order: false,
            rests_on_a_third_node: false,
            asked: Asked::Always,
            premise: |_| true,
            concerns: |_| true,
        }
    }

    pub(crate) const fn only_when(mut self, asked: Asked) -> Self {
        self.asked = asked;
        self
    }

    pub(crate) const fn vacuous_unless(mut self, premise: fn(Neighborhood<'_>) -> bool) -> Self {
        self.premise = premise;
        self
    }

    pub(crate) const fn concerning(mut self, concerns: fn(&Status) -> bool) -> Self {
        self.concerns = concerns;
        self
    }

    pub(crate) const fn resting_on_a_third_node(mut self) -> Self {
        self.rests_on_a_third_node = true;
        self
    }

    pub(crate) const fn into_goal(mut self) -> Self {
        self.is_goal = true;
        self
    }
}

impl fmt::Debug for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.name, f)
    }
}

impl PartialEq for Statement {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Statement {}

impl Ord for Statement {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name.cmp(other.name)
    }
}

impl PartialOrd for Statement {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Statement {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

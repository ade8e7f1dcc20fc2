//! Asking a property about one instant.

use sinrcolor_protocol::NodeId;

use crate::condition::{Scope, neighborhood};
use crate::statement::{Asked, Statement};
use crate::{Property, Scene};

impl Scene<'_> {
    /// Whether the [premise](Property::vacuous_unless) of an invariant is true around some node.
    pub fn meets_premise(&self, property: Property) -> bool {
        let mut all = (self.graph.nodes()).filter_map(|node| neighborhood(self, node));
        all.any(property.statement().premise)
    }

    /// The nodes of a violation of `property` at this instant, if there is one.
    ///
    /// A goal speaks of all futures, so no instant violates it: see [`Self::reaches`].
    ///
    /// # Panics
    ///
    /// If the property reads node states of a type that the scene was not [given](Self::with_states).
    pub fn violation(&self, property: Property) -> Option<Vec<NodeId>> {
        let statement = property.statement();
        let is_asked = match statement.asked {
            Asked::Always => !statement.is_goal,
            Asked::AllAwakeFinished => self.all_awake_have_finished(),
            Asked::InvalidAfterSettling => self.was_settled && !self.result_is_valid(),
        };
        is_asked.then(|| self.violation_anywhere(&statement))?
    }

    /// Whether all nodes that are up are awake, and the condition of `goal` holds.
    ///
    /// # Panics
    ///
    /// As [`Self::violation`] does.
    pub fn reaches(&self, goal: Property) -> bool {
        !self.graph.nodes().any(|node| self.is_asleep(node))
            && self.violation_anywhere(&goal.statement()).is_none()
    }

    fn violation_anywhere(&self, statement: &Statement) -> Option<Vec<NodeId>> {
        if statement.condition.scope() == Scope::Network {
            return self.violation_at(statement, NodeId(0));
        }
        (self.graph.nodes()).find_map(|node| self.violation_at(statement, node))
    }

    /// What the condition finds when it is asked at `node`, whether or not it is to be asked now.
    #[inline]
    pub(crate) fn violation_at(&self, statement: &Statement, node: NodeId) -> Option<Vec<NodeId>> {
        let is_concerned = match self.status(node) {
            Some(status) => (statement.concerns)(status),
            None if statement.condition.scope() == Scope::Network => {
                self.statuses.iter().any(Option::is_some)
            }
            None => true,
        };
        is_concerned.then(|| statement.condition.violation_at(self, node))?
    }
}

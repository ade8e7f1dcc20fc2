//! The states that reach each other within a slot, by what the arbitrary neighbors say. A partner
//! cannot tell those apart.

use std::ops::Range;

use crate::{Halt, OpenNode, StateId};

pub(crate) type ComponentId = u32;

#[derive(Clone, Copy)]
enum Mark {
    Unvisited,
    /// At this place of the stack.
    Open(u32),
    In(ComponentId),
}

/// A state on the path of the depth-first search.
struct Visit {
    place: u32,
    /// The lowest place on the stack that it is known to reach.
    lowest: u32,
    untried: Vec<StateId>,
    /// The finished components that it reaches, with those of its descendants that are still open.
    exits: Vec<ComponentId>,
}

/// Strongly connected components, by Tarjan's method. Steps between states are not kept, since
/// there are a hundred times more of them than states.
#[derive(Default)]
pub(crate) struct Components {
    marks: Vec<Mark>,
    members: Vec<StateId>,
    /// Each component's range of `members`, and the other components that one letter leads to.
    all: Vec<(Range<usize>, Vec<ComponentId>)>,
    exit_count: usize,
}

impl Components {
    pub(crate) fn members(&self, component: ComponentId) -> &[StateId] {
        &self.members[self.all[component as usize].0.clone()]
    }

    pub(crate) fn exits(&self, component: ComponentId) -> &[ComponentId] {
        &self.all[component as usize].1
    }

    pub(crate) fn bytes(&self) -> usize {
        8 * self.marks.len() + 4 * (self.members.len() + self.exit_count) + 56 * self.all.len()
    }

    fn mark(&self, state: StateId) -> Mark {
        let known = self.marks.get(state as usize);
        known.copied().unwrap_or(Mark::Unvisited)
    }

    #[inline]
    pub(crate) fn of(&mut self, node: &mut OpenNode, root: StateId) -> Result<ComponentId, Halt> {
        if let Mark::In(component) = self.mark(root) {
            return Ok(component);
        }
        let mut stack = Vec::new();
        let mut path = vec![self.open(node, root, &mut stack)?];
        while let Some(mut visit) = path.pop() {
            if let Some(state) = self.next_unvisited(&mut visit) {
                path.extend([visit, self.open(node, state, &mut stack)?]);
                continue;
            }
            tidy(&mut visit.exits);
            if visit.lowest == visit.place {
                let members = stack.drain(visit.place as usize..);
                visit.exits = vec![self.close(members, visit.exits)];
            }
            if let Some(parent) = path.last_mut() {
                parent.lowest = parent.lowest.min(visit.lowest);
                parent.exits.append(&mut visit.exits);
            }
        }
        Ok(self.all.len() as ComponentId - 1)
    }

    fn open(
        &mut self,
        node: &mut OpenNode,
        state: StateId,
        stack: &mut Vec<StateId>,
    ) -> Result<Visit, Halt> {
        let place = stack.len() as u32;
        stack.push(state);
        self.marks.resize(node.states.len(), Mark::Unvisited);
        self.marks[state as usize] = Mark::Open(place);
        let mut visit = Visit {
            place,
            lowest: place,
            untried: Vec::new(),
            exits: Vec::new(),
        };
        node.hear_others(state, 0, &mut |next, _| {
            if !self.is_noted(&mut visit, next) {
                visit.untried.push(next);
            }
        })?;
        tidy(&mut visit.exits);
        Ok(visit)
    }

    fn next_unvisited(&self, visit: &mut Visit) -> Option<StateId> {
        loop {
            let next = visit.untried.pop()?;
            if !self.is_noted(visit, next) {
                return Some(next);
            }
        }
    }

    /// Notes a step to `next`, unless that is still to be visited.
    #[inline]
    fn is_noted(&self, visit: &mut Visit, next: StateId) -> bool {
        match self.mark(next) {
            Mark::Unvisited => return false,
            Mark::Open(place) => visit.lowest = visit.lowest.min(place),
            Mark::In(component) => visit.exits.push(component),
        }
        true
    }

    fn close(
        &mut self,
        members: impl Iterator<Item = StateId>,
        exits: Vec<ComponentId>,
    ) -> ComponentId {
        let component = self.all.len() as ComponentId;
        let first = self.members.len();
        self.members.extend(members);
        for &member in &self.members[first..] {
            self.marks[member as usize] = Mark::In(component);
        }
        self.exit_count += exits.len();
        self.all.push((first..self.members.len(), exits));
        component
    }
}

/// Makes a set of a list.
pub(crate) fn tidy<T: Ord>(list: &mut Vec<T>) {
    list.sort_unstable();
    list.dedup();
    list.shrink_to_fit();
}

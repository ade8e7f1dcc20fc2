//! One end of a link as the other knows it: the set of all states that fit what has passed between
//! the two.

use std::cmp::Ordering;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use sinrcolor_protocol::Start;
use sinrcolor_search::Offer;

use crate::components::{ComponentId, Components, tidy};
use crate::{Halt, LetterId, OpenNode, StateId, ViewId};

pub(crate) type EndId = u32;
pub(crate) type SetId = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum End {
    Asleep {
        /// With `None`, it may wake with any start.
        start: Option<Start>,
        /// How its id compares with the partner's, if the protocol can tell.
        order: Option<Ordering>,
    },
    Awake {
        /// With all that the arbitrary neighbors can lead them to in this slot.
        components: SetId,
        offer: Offer<LetterId>,
        /// What the properties can see now.
        views: SetId,
    },
}

/// One way to start a slot.
type Beginning = (Offer<LetterId>, ComponentId, ViewId);

pub(crate) struct Ends<'a> {
    pub(crate) node: &'a mut OpenNode,
    pub(crate) components: Components,
    /// Of components or of views, in rising order. The first is empty.
    sets: IndexSet<Rc<[u32]>, FxBuildHasher>,
    all: IndexSet<End, FxBuildHasher>,
    beginnings: FxHashMap<ComponentId, Rc<[Beginning]>>,
    heard: FxHashMap<(ComponentId, LetterId), Rc<[ComponentId]>>,
    views: FxHashMap<ComponentId, Rc<[ViewId]>>,
    /// By an awake end's components, or by the end that sleeps.
    set_turns: FxHashMap<Result<SetId, EndId>, Rc<[EndId]>>,
    set_heard: FxHashMap<(SetId, LetterId), (SetId, SetId)>,
    list_bytes: usize,
}

impl<'a> Ends<'a> {
    pub(crate) fn new(node: &'a mut OpenNode) -> Self {
        Self {
            node,
            components: Components::default(),
            sets: IndexSet::from_iter([Rc::from([])]),
            all: IndexSet::default(),
            beginnings: FxHashMap::default(),
            heard: FxHashMap::default(),
            views: FxHashMap::default(),
            set_turns: FxHashMap::default(),
            set_heard: FxHashMap::default(),
            list_bytes: 0,
        }
    }

    #[inline]
    pub(crate) fn get(&self, end: EndId) -> &End {
        &self.all[end as usize]
    }

    pub(crate) fn set(&self, set: SetId) -> Rc<[u32]> {
        self.sets[set as usize].clone()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.components.bytes() + self.list_bytes + 96 * self.all.len() + 32 * self.set_heard.len()
    }

    pub(crate) fn number(&mut self, end: End) -> EndId {
        self.all.insert_full(end).0 as EndId
    }

    /// After a letter from the partner.
    pub(crate) fn hear(&mut self, end: EndId, letter: LetterId) -> Result<EndId, Halt> {
        let &End::Awake {
            components, offer, ..
        } = self.get(end)
        else {
            return Ok(end);
        };
        let (components, views) = match self.set_heard.get(&(components, letter)) {
            Some(&known) => known,
            None => {
                let mut next = Vec::new();
                for &component in self.set(components).iter() {
                    next.extend_from_slice(&self.component_hears(component, letter)?);
                }
                let sets = self.closed(next, Vec::new())?;
                *self.set_heard.entry((components, letter)).or_insert(sets)
            }
        };
        Ok(self.number(End::Awake {
            components,
            offer,
            views,
        }))
    }

    /// At the start of its next slot, or its first: one end for each offer.
    pub(crate) fn turns(&mut self, end: EndId) -> Result<Rc<[EndId]>, Halt> {
        // An awake end's own offer and views have no part in what follows.
        let key = match *self.get(end) {
            End::Asleep { .. } => Err(end),
            End::Awake { components, .. } => Ok(components),
        };
        if let Some(known) = self.set_turns.get(&key) {
            return Ok(known.clone());
        }
        let mut beginnings = Vec::new();
        match *self.get(end) {
            End::Asleep { start: own, order } => {
                let any = self.node.starts().take_while(|_| own.is_none());
                for start in own.into_iter().chain(any) {
                    let states = self.node.wake([start], order)?;
                    beginnings.extend(self.beginnings_in(states)?);
                }
            }
            End::Awake { components, .. } => {
                for &component in self.set(components).iter() {
                    beginnings.extend_from_slice(&self.component_turns(component)?);
                }
            }
        }
        let turns = self.by_offer(&beginnings)?;
        self.set_turns.insert(key, turns.clone());
        Ok(turns)
    }

    fn by_offer(&mut self, beginnings: &[Beginning]) -> Result<Rc<[EndId]>, Halt> {
        let mut groups = IndexMap::<_, (Vec<_>, Vec<_>), FxBuildHasher>::default();
        for &(offer, component, view) in beginnings {
            (groups.entry(offer).or_default()).extend([(component, view)]);
        }
        let mut ends = Vec::new();
        for (offer, (components, views)) in groups {
            let (components, views) = self.closed(components, views)?;
            ends.push(self.number(End::Awake {
                components,
                offer,
                views,
            }));
        }
        Ok(self.kept(ends))
    }

    /// The sets of all that `components` can reach in the slot, and of the views that show.
    fn closed(
        &mut self,
        mut components: Vec<ComponentId>,
        mut views: Vec<ViewId>,
    ) -> Result<(SetId, SetId), Halt> {
        let mut reached = FxHashSet::default();
        while let Some(component) = components.pop() {
            if reached.insert(component) {
                components.extend_from_slice(self.components.exits(component));
                self.node.tick()?;
            }
        }
        let components = Vec::from_iter(reached);
        let all_show = self.node.shows_every_state();
        for &component in components.iter().filter(|_| all_show) {
            let members = self.components.members(component).iter();
            views.extend_from_slice(self.views.entry(component).or_insert_with(|| {
                let mut views = Vec::from_iter(members.map(|&state| self.node.view(state)));
                tidy(&mut views);
                views.into()
            }));
        }
        Ok((self.set_of(components), self.set_of(views)))
    }

    fn set_of(&mut self, mut list: Vec<u32>) -> SetId {
        tidy(&mut list);
        let known = self.sets.get_index_of(&list[..]);
        known.unwrap_or_else(|| {
            let list = self.kept(list);
            self.sets.insert_full(list).0
        }) as SetId
    }

    fn component_hears(
        &mut self,
        component: ComponentId,
        letter: LetterId,
    ) -> Result<Rc<[ComponentId]>, Halt> {
        if let Some(known) = self.heard.get(&(component, letter)) {
            return Ok(known.clone());
        }
        let mut next = Vec::new();
        for state in self.after_each(component, |node, state| node.hear_partner(state, letter))? {
            next.push(self.components.of(self.node, state)?);
        }
        tidy(&mut next);
        let next = self.kept(next);
        self.heard.insert((component, letter), next.clone());
        Ok(next)
    }

    fn component_turns(&mut self, component: ComponentId) -> Result<Rc<[Beginning]>, Halt> {
        if let Some(known) = self.beginnings.get(&component) {
            return Ok(known.clone());
        }
        let states = self.after_each(component, |node, state| node.end_slot(state))?;
        let beginnings = self.beginnings_in(states)?;
        let beginnings = self.kept(beginnings);
        self.beginnings.insert(component, beginnings.clone());
        Ok(beginnings)
    }

    fn after_each(
        &mut self,
        component: ComponentId,
        step: impl Fn(&mut OpenNode, StateId) -> Result<Vec<StateId>, Halt>,
    ) -> Result<Vec<StateId>, Halt> {
        let mut next = Vec::new();
        for &state in self.components.members(component) {
            next.extend(step(self.node, state)?);
        }
        tidy(&mut next);
        Ok(next)
    }

    fn beginnings_in(&mut self, states: Vec<StateId>) -> Result<Vec<Beginning>, Halt> {
        let mut found = IndexSet::<_, FxBuildHasher>::default();
        for state in states {
            let component = self.components.of(self.node, state)?;
            found.insert((self.node.offer(state)?, component, self.node.view(state)));
        }
        Ok(found.into_iter().collect())
    }

    fn kept<T>(&mut self, list: Vec<T>) -> Rc<[T]> {
        self.list_bytes += size_of_val(&list[..]) + 64;
        list.into()
    }
}

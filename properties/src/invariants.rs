//! Each invariant, once, as a question about one node and its region.
//!
//! The model checker asks it of every node, and a [`Watch`](crate::Watch) of those that changed.

use std::collections::BTreeMap;

use sinrcolor_protocol::{Color, NodeId, Role, Status};

use crate::{Property, Rules, Scene};

/// Lets a sum that is exactly 1 on paper pass after rounding.
const ROUNDING: f64 = 1e-12;

/// How many nodes of one region are active, and how many send at each rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Load {
    pub(crate) active: i32,
    slow: i32,
    fast: i32,
}

impl Load {
    pub(crate) fn of(status: Option<&Status>) -> Self {
        status.map_or_else(Self::default, |status| Self {
            active: status.active.into(),
            slow: status.sends_slow.into(),
            fast: status.sends_fast.into(),
        })
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            active: self.active + other.active,
            slow: self.slow + other.slow,
            fast: self.fast + other.fast,
        }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            active: self.active - other.active,
            slow: self.slow - other.slow,
            fast: self.fast - other.fast,
        }
    }

    pub(crate) fn probability_sum(self, rules: &Rules) -> f64 {
        f64::from(self.slow) * rules.p1 + f64::from(self.fast) * rules.p2
    }
}

impl Scene<'_> {
    /// A violation that `node` takes part in, or that is in the region around it.
    pub(crate) fn violation_at(&self, property: Property, node: NodeId) -> Option<Vec<NodeId>> {
        match property {
            Property::ValidColoring => self.valid_coloring(node),
            Property::Palette => self.palette(node),
            Property::Independent => self.independent(node),
            Property::Maximal => self.maximal(node),
            Property::OneInterval => self.one_interval(node),
            Property::ActiveBound => self.active_bound(node, self.load(node)),
            Property::ProbabilitySum => self.probability_sum(node, self.load(node)),
            Property::Stable => self.stable(node),
            Property::CanFinish => None,
        }
    }

    fn valid_coloring(&self, node: NodeId) -> Option<Vec<NodeId>> {
        let final_color = |status: &Status| status.color.filter(|_| status.color_is_final);
        let color = final_color(self.status(node)?)?;
        self.pair(node, |other| final_color(other) == Some(color))
    }

    fn palette(&self, node: NodeId) -> Option<Vec<NodeId>> {
        let status = self.status(node)?;
        let outside = status
            .color
            .is_some_and(|color| color.0 >= self.rules.promise.palette);
        (outside || status.out_of_colors).then(|| vec![node])
    }

    fn independent(&self, node: NodeId) -> Option<Vec<NodeId>> {
        let own = self
            .status(node)
            .filter(|own| own.role == Role::Leader || own.announcing)?;
        self.pair(node, |other| {
            (own.role == Role::Leader && other.role == Role::Leader)
                || (own.announcing && other.announcing)
        })
    }

    fn maximal(&self, node: NodeId) -> Option<Vec<NodeId>> {
        (self.status(node).is_some() && !self.is_dominated(node)).then(|| vec![node])
    }

    fn one_interval(&self, node: NodeId) -> Option<Vec<NodeId>> {
        let leader = self.status(node).filter(|own| own.active)?.leader?;
        self.pair(node, |other| other.active && other.leader == Some(leader))
    }

    pub(crate) fn active_bound(&self, center: NodeId, load: Load) -> Option<Vec<NodeId>> {
        let active = load.active.unsigned_abs();
        let too_many =
            active > self.rules.k || (active > 1 && active > self.scheduled_at_most(center));
        too_many.then(|| self.region_with(center, |status| status.active))
    }

    /// The bound that the instance itself gives, where the paper's holds only in the plane: each
    /// leader activates the followers of one input color at a time.
    fn scheduled_at_most(&self, center: NodeId) -> u32 {
        let mut groups: BTreeMap<NodeId, BTreeMap<Option<Color>, u32>> = BTreeMap::new();
        for status in self
            .graph
            .region(center)
            .filter_map(|node| self.status(node))
        {
            if let Some(leader) = status.leader {
                *groups
                    .entry(leader)
                    .or_default()
                    .entry(status.input_color)
                    .or_default() += 1;
            }
        }
        groups
            .values()
            .filter_map(|by_color| by_color.values().max())
            .sum()
    }

    pub(crate) fn probability_sum(&self, center: NodeId, load: Load) -> Option<Vec<NodeId>> {
        (load.probability_sum(self.rules) > 1.0 + ROUNDING)
            .then(|| self.region_with(center, |status| status.sends_slow || status.sends_fast))
    }

    fn stable(&self, node: NodeId) -> Option<Vec<NodeId>> {
        if !self.was_settled {
            return None;
        }
        if !self.has_result(node) {
            return Some(vec![node]);
        }
        self.rivals(node).next().map(|other| ordered(node, other))
    }

    fn load(&self, center: NodeId) -> Load {
        self.graph
            .region(center)
            .map(|node| Load::of(self.status(node)))
            .fold(Load::default(), Load::plus)
    }

    fn pair(&self, node: NodeId, clashes: impl Fn(&Status) -> bool) -> Option<Vec<NodeId>> {
        self.neighbors_with(node, clashes)
            .next()
            .map(|other| ordered(node, other))
    }

    fn region_with(&self, center: NodeId, test: impl Fn(&Status) -> bool) -> Vec<NodeId> {
        let mut nodes: Vec<NodeId> = self
            .graph
            .region(center)
            .filter(|&node| self.status(node).is_some_and(&test))
            .collect();
        nodes.sort_unstable();
        nodes
    }
}

fn ordered(a: NodeId, b: NodeId) -> Vec<NodeId> {
    vec![a.min(b), a.max(b)]
}

//! The invariants kept up to date through a run, at a cost that follows the changes.

use std::collections::BTreeSet;

use sinrcolor_protocol::{Goal, NodeId, Slots, Status};

use crate::invariants::Load;
use crate::{Graph, Property, Rules, Scene};

/// A property that failed, with when and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The property.
    pub property: Property,
    /// The slot in which it was first seen to fail for these nodes.
    pub slot: Slots,
    /// The nodes at fault, in rising order.
    pub nodes: Vec<NodeId>,
}

/// Watches a run.
///
/// A driver reports each change with [`update`](Self::update), and calls [`judge`](Self::judge)
/// once all the changes of one instant are in. A change costs at most the node's degree, except
/// where several nodes of one region are active.
#[derive(Clone, Debug)]
pub struct Watch<'a> {
    graph: &'a Graph,
    rules: Rules,
    properties: Vec<Property>,
    statuses: Vec<Option<Status>>,
    loads: Vec<Load>,
    has_result: Vec<bool>,
    changed: Vec<NodeId>,
    /// The centers of the regions whose load has risen since the last judgment.
    busier: Vec<NodeId>,
    is_busier: Vec<bool>,
    tally: Tally,
    was_settled: bool,
    valid_since: Option<Slots>,
    max_active: u32,
    max_probability_sum: f64,
    violations: Vec<Violation>,
    reported: BTreeSet<(Property, Vec<NodeId>)>,
}

#[derive(Clone, Debug, Default)]
struct Tally {
    awake: usize,
    finished: usize,
    with_result: usize,
    about_to_redraw: usize,
    conflicts: usize,
    links_unheard: usize,
}

impl<'a> Watch<'a> {
    /// At most this many violations of each property are kept, so that memory stays bounded.
    pub const KEPT_PER_PROPERTY: usize = 100;

    /// Watches `properties` on a network whose nodes are all asleep.
    pub fn new(graph: &'a Graph, rules: Rules, properties: &[Property]) -> Self {
        let nodes = graph.node_count();
        let links_unheard = if rules.promise.goal == Goal::Broadcast {
            2 * graph.link_count()
        } else {
            0
        };
        Self {
            graph,
            rules,
            properties: properties.to_vec(),
            statuses: vec![None; nodes],
            loads: vec![Load::default(); nodes],
            has_result: vec![false; nodes],
            changed: Vec::new(),
            busier: Vec::new(),
            is_busier: vec![false; nodes],
            tally: Tally {
                links_unheard,
                ..Tally::default()
            },
            was_settled: false,
            valid_since: None,
            max_active: 0,
            max_probability_sum: 0.0,
            violations: Vec::new(),
            reported: BTreeSet::new(),
        }
    }

    /// Records that `node` is awake, with this [observed](Status::observe) status.
    pub fn update(&mut self, node: NodeId, status: Status) {
        let old = self.statuses[node.index()];
        if old == Some(status) {
            return;
        }
        let claim_moved =
            old.and_then(|old| self.scene().claim(&old)) != self.scene().claim(&status);
        if claim_moved {
            self.tally.conflicts -= self.scene().rivals(node).count();
        }
        self.statuses[node.index()] = Some(status);
        if claim_moved {
            self.tally.conflicts += self.scene().rivals(node).count();
        }

        let before = old.unwrap_or_default();
        self.tally.awake += usize::from(old.is_none());
        recount(&mut self.tally.finished, before.finished, status.finished);
        recount(
            &mut self.tally.about_to_redraw,
            before.conflict_pending,
            status.conflict_pending,
        );
        if claim_moved && self.rules.promise.goal == Goal::IndependentSet {
            self.graph
                .region(node)
                .for_each(|member| self.refresh_result(member));
        } else {
            self.refresh_result(node);
        }
        self.shift_load(node, &before, &status);
        self.changed.push(node);
    }

    /// Records that this many directed links have delivered their first message, which is what
    /// the goal of a broadcast counts.
    pub fn links_first_heard(&mut self, links: usize) {
        self.tally.links_unheard = self.tally.links_unheard.saturating_sub(links);
    }

    /// Checks what has changed since the last call, and dates any finding to `slot`.
    pub fn judge(&mut self, slot: Slots) {
        self.judge_changed_nodes(slot);
        self.judge_busier_regions(slot);
        let valid = self.result_is_valid();
        self.valid_since = valid.then(|| self.valid_since.unwrap_or(slot));
        self.was_settled |= valid && self.tally.about_to_redraw == 0;
    }

    /// Checks what can be judged only at the end of a run that was not cut off.
    pub fn conclude(&mut self, slot: Slots) {
        let every_node_matters =
            self.watches(Property::Maximal) && self.tally.finished == self.tally.awake;
        if every_node_matters {
            for node in self.graph.nodes() {
                let found = self.scene().violation_at(Property::Maximal, node);
                self.report(Property::Maximal, slot, found);
            }
        }
        // Where no color is ever final, the one a node ends the run with counts as such.
        if self.watches(Property::ValidColoring) && !self.rules.promise.ends {
            for node in self.graph.nodes() {
                for rival in self
                    .scene()
                    .rivals(node)
                    .filter(|&rival| node < rival)
                    .collect::<Vec<_>>()
                {
                    self.report(Property::ValidColoring, slot, Some(vec![node, rival]));
                }
            }
        }
    }

    /// Whether all nodes are awake and their result is valid.
    pub fn result_is_valid(&self) -> bool {
        self.tally.with_result == self.graph.node_count()
            && self.tally.conflicts == 0
            && self.tally.links_unheard == 0
    }

    /// The slot since which the result has been valid without a break.
    pub fn valid_since(&self) -> Option<Slots> {
        self.valid_since
    }

    /// How many nodes have finished by their own rule.
    pub fn finished_count(&self) -> usize {
        self.tally.finished
    }

    /// How many directed links have yet to deliver, for a broadcast. Otherwise 0.
    pub fn links_unheard(&self) -> usize {
        self.tally.links_unheard
    }

    /// The most active nodes seen in one region.
    pub fn max_active(&self) -> u32 {
        self.max_active
    }

    /// The largest sum of sending probabilities seen in one region.
    pub fn max_probability_sum(&self) -> f64 {
        self.max_probability_sum
    }

    /// The violations so far, in order of time.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// Every node's status: `None` while it sleeps.
    pub fn statuses(&self) -> &[Option<Status>] {
        &self.statuses
    }

    fn scene(&self) -> Scene<'_> {
        Scene::new(self.graph, &self.rules, &self.statuses).after_settling(self.was_settled)
    }

    fn watches(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }

    fn refresh_result(&mut self, node: NodeId) {
        let has_result = self.scene().has_result(node);
        let had_result = std::mem::replace(&mut self.has_result[node.index()], has_result);
        recount(&mut self.tally.with_result, had_result, has_result);
    }

    fn shift_load(&mut self, node: NodeId, before: &Status, after: &Status) {
        let shift = Load::of(Some(after)).minus(Load::of(Some(before)));
        // A follower that changes groups can lower the bound that the instance gives.
        let regrouped = before.leader.is_some()
            && (before.leader, before.input_color) != (after.leader, after.input_color);
        if shift == Load::default() && !regrouped {
            return;
        }
        let busier = regrouped || shift.active > 0 || shift.probability_sum(&self.rules) > 0.0;
        for center in self.graph.region(node) {
            self.loads[center.index()] = self.loads[center.index()].plus(shift);
            if busier && !std::mem::replace(&mut self.is_busier[center.index()], true) {
                self.busier.push(center);
            }
        }
    }

    fn judge_changed_nodes(&mut self, slot: Slots) {
        let mut changed = std::mem::take(&mut self.changed);
        // The order of an instant's updates must not show in the findings.
        changed.sort_unstable();
        changed.dedup();
        for at in 0..self.properties.len() {
            let property = self.properties[at];
            let judged_elsewhere = matches!(
                property,
                Property::Maximal | Property::ActiveBound | Property::ProbabilitySum
            );
            if judged_elsewhere {
                continue;
            }
            for &node in &changed {
                let found = self.scene().violation_at(property, node);
                self.report(property, slot, found);
            }
        }
        changed.clear();
        self.changed = changed;
    }

    fn judge_busier_regions(&mut self, slot: Slots) {
        let mut busier = std::mem::take(&mut self.busier);
        let (active_bound, probability_sum) = (
            self.watches(Property::ActiveBound),
            self.watches(Property::ProbabilitySum),
        );
        if active_bound || probability_sum {
            busier.sort_unstable();
        }
        for center in busier.drain(..) {
            self.is_busier[center.index()] = false;
            let load = self.loads[center.index()];
            self.max_active = self.max_active.max(load.active.unsigned_abs());
            self.max_probability_sum = self
                .max_probability_sum
                .max(load.probability_sum(&self.rules));
            if active_bound {
                let found = self.scene().active_bound(center, load);
                self.report(Property::ActiveBound, slot, found);
            }
            if probability_sum {
                let found = self.scene().probability_sum(center, load);
                self.report(Property::ProbabilitySum, slot, found);
            }
        }
        self.busier = busier;
    }

    fn report(&mut self, property: Property, slot: Slots, found: Option<Vec<NodeId>>) {
        let Some(nodes) = found else { return };
        let kept = self
            .violations
            .iter()
            .filter(|violation| violation.property == property)
            .count();
        if kept < Self::KEPT_PER_PROPERTY && self.reported.insert((property, nodes.clone())) {
            self.violations.push(Violation {
                property,
                slot,
                nodes,
            });
        }
    }
}

fn recount(count: &mut usize, was: bool, is: bool) {
    *count = *count + usize::from(is) - usize::from(was);
}

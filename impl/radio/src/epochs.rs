//! The positions and the changes of links, from each epoch of a [`Motion`] to the next.
//!
//! Finding all neighbors anew would take longer than simulating an epoch. But a link can only appear
//! or vanish between two nodes whose distance is close to the one at which they reach each other. So
//! the pairs within a *margin* of that distance are listed, and only those are looked at until some
//! node has moved half the margin. Then they are listed again.

use sinrcolor_properties::{Graph, LinkChange};
use sinrcolor_protocol::{NodeId, Slots};

use crate::geometry::{distance, distance_squared};
use crate::link_rule::LinkRule;
use crate::neighbor_search::Grid;
use crate::{Motion, Network, NetworkError};

/// A wider margin has more pairs to look at, and a narrower one is listed more often.
const MARGIN_PER_RANGE: f64 = 0.3;
/// Of the margin, what a node may move. It is under half, to leave room for rounding.
const FREE_SHARE: f64 = 0.49;

/// Goes through the epochs of a run in order.
pub struct Epochs<'a> {
    motion: &'a Motion,
    rule: LinkRule,
    margin_m: f64,
    next: Option<Slots>,
    positions: Vec<[f64; 3]>,
    /// Those of the epoch before.
    old_positions: Vec<[f64; 3]>,
    changes: Vec<LinkChange>,
    /// The positions at which the `borderline` pairs were listed. Empty if they are not.
    listed_at: Vec<[f64; 3]>,
    borderline: Vec<Pair>,
    /// All links, if the last step was too long for the margin.
    graph: Option<Graph>,
}

struct Pair {
    ends: (NodeId, NodeId),
    is_link: bool,
}

impl<'a> Epochs<'a> {
    /// In the first. `start` is the network that `motion` was made for.
    pub fn new(start: &Network, motion: &'a Motion) -> Self {
        Self {
            motion,
            rule: LinkRule::new(start.radio(), start.node_radios()),
            margin_m: MARGIN_PER_RANGE * start.radio().range_m(),
            next: motion.next_epoch(0),
            positions: start.positions().to_vec(),
            old_positions: Vec::new(),
            changes: Vec::new(),
            listed_at: Vec::new(),
            borderline: Vec::new(),
            graph: None,
        }
    }

    /// The first slot of the epoch that [`advance`](Self::advance) goes to, if there is one.
    pub fn next_slot(&self) -> Option<Slots> {
        self.next
    }

    /// Where the nodes are in this epoch.
    pub fn positions(&self) -> &[[f64; 3]] {
        &self.positions
    }

    /// The links that have appeared or vanished since the epoch before, in order of their ends.
    pub fn changes(&self) -> &[LinkChange] {
        &self.changes
    }

    /// Goes to the next epoch.
    pub fn advance(&mut self) -> Result<(), NetworkError> {
        let Some(slot) = self.next else {
            return Ok(());
        };
        self.next = self.motion.next_epoch(slot);
        std::mem::swap(&mut self.positions, &mut self.old_positions);
        self.motion.place(slot, &mut self.positions);
        let free_m = FREE_SHARE * self.margin_m;
        if !are_within(free_m, &self.listed_at, &self.positions) {
            if !are_within(free_m, &self.old_positions, &self.positions) {
                return self.compare_all_links();
            }
            self.list_borderline();
        }
        self.changes.clear();
        for pair in &mut self.borderline {
            let is_link = self.rule.links(&self.positions, pair.ends);
            if is_link != pair.is_link {
                pair.is_link = is_link;
                self.changes.push(LinkChange::new(pair.ends, is_link));
            }
        }
        self.changes
            .sort_unstable_by_key(|it| u64::from(it.ends.0.0) << 32 | u64::from(it.ends.1.0));
        Ok(())
    }

    /// At the old positions.
    fn list_borderline(&mut self) {
        let positions = &self.old_positions[..];
        let rule = &self.rule;
        let margin_m = self.margin_m;
        self.graph = None;
        self.listed_at = positions.to_vec();
        self.borderline.clear();
        let grid = Grid::new(positions, rule.longest_m() + margin_m);
        grid.links().for_each(|ends| {
            let length_m = distance(positions[ends.0.index()], positions[ends.1.index()]);
            let may_link = rule.links_at((length_m - margin_m).max(0.0), 0.0, ends);
            // With no branch on the answer, which would be mispredicted.
            let is_borderline = may_link & !rule.links_at(length_m + margin_m, 0.0, ends);
            self.borderline.push(Pair {
                ends,
                is_link: false,
            });
            self.borderline
                .truncate(self.borderline.len() - usize::from(!is_borderline));
        });
        for pair in &mut self.borderline {
            pair.is_link = rule.links(positions, pair.ends);
        }
    }

    fn compare_all_links(&mut self) -> Result<(), NetworkError> {
        let old = match self.graph.take() {
            Some(graph) => graph,
            None => self.rule.graph(&self.old_positions, Network::MAX_LINKS)?,
        };
        let new = self.rule.graph(&self.positions, Network::MAX_LINKS)?;
        self.changes = old.changes_to(&new);
        self.graph = Some(new);
        self.listed_at.clear();
        Ok(())
    }
}

/// Whether no node has moved more than `length_m` from one list to the other.
fn are_within(length_m: f64, old: &[[f64; 3]], new: &[[f64; 3]]) -> bool {
    let is_near = |(&old, &new)| distance_squared(old, new) <= length_m * length_m;
    old.len() == new.len() && old.iter().zip(new).all(is_near)
}

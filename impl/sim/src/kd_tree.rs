//! A k-d tree whose shape and order follow from the positions alone.

use std::cmp::Ordering;
use std::ops::Range;

use sinrcolor_protocol::NodeId;

use crate::float::{greater, less};
use crate::neighbor_search::distance_squared;

pub(crate) const LEAF_SIZE: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) position: [f64; 3],
    pub(crate) id: NodeId,
}

/// A run of members, and the box around them.
pub(crate) struct Subtree {
    members: Range<usize>,
    low: [f64; 3],
    high: [f64; 3],
    children: Option<[usize; 2]>,
}

impl Subtree {
    /// A box around one point, with no members.
    pub(crate) fn around(point: [f64; 3]) -> Self {
        Self {
            members: 0..0,
            low: point,
            high: point,
            children: None,
        }
    }

    pub(crate) fn contains(&self, leaf: &Self) -> bool {
        self.members.contains(&leaf.members.start)
    }

    /// The least and the greatest squared distance between a point of each box.
    #[inline]
    pub(crate) fn distances_squared(&self, other: &Self) -> [f64; 2] {
        let gaps = |axis: usize| {
            [
                self.low[axis] - other.high[axis],
                other.low[axis] - self.high[axis],
            ]
        };
        let gaps = [0, 1, 2].map(gaps);
        [
            gaps.map(|[a, b]| greater(greater(a, b), 0.0)),
            gaps.map(|[a, b]| less(a, b)),
        ]
        .map(|offset| distance_squared(offset, [0.0; 3]))
    }
}

pub(crate) struct KdTree {
    members: Vec<Member>,
    /// Each comes after its children.
    subtrees: Vec<Subtree>,
}

impl KdTree {
    pub(crate) fn new(positions: &[[f64; 3]]) -> Self {
        let member = |(id, &position)| Member {
            position,
            id: NodeId(id),
        };
        let mut tree = Self {
            members: (0..).zip(positions).map(member).collect(),
            subtrees: Vec::new(),
        };
        tree.split(0..positions.len());
        tree
    }

    fn split(&mut self, run: Range<usize>) -> usize {
        let members = &mut self.members[run.clone()];
        let corner = |pick: fn(f64, f64) -> f64| {
            members.iter().fold(members[0].position, |corner, member| {
                [0, 1, 2].map(|axis| pick(corner[axis], member.position[axis]))
            })
        };
        let (low, high) = (corner(less), corner(greater));
        let width = |axis: &usize| high[*axis] - low[*axis];
        let widest = (0..3)
            .max_by(|a, b| width(a).partial_cmp(&width(b)).unwrap_or(Ordering::Equal))
            .unwrap_or(0);
        // Only nodes on one spot tie, and those can stand in for each other.
        let order = |a: &Member, b: &Member| {
            let key = |member: &Member| (member.position[widest], member.position);
            key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal)
        };
        let children = if run.len() <= LEAF_SIZE {
            members.sort_unstable_by(order);
            None
        } else {
            // All leaves but the last are full.
            let first_half = (run.len() / 2).next_multiple_of(LEAF_SIZE);
            members.select_nth_unstable_by(first_half, order);
            let middle = run.start + first_half;
            Some([run.start..middle, middle..run.end].map(|half| self.split(half)))
        };
        self.subtrees.push(Subtree {
            members: run,
            low,
            high,
            children,
        });
        self.subtrees.len() - 1
    }

    pub(crate) fn root(&self) -> &Subtree {
        &self.subtrees[self.subtrees.len() - 1]
    }

    pub(crate) fn leaves(&self) -> impl Iterator<Item = &Subtree> {
        self.subtrees
            .iter()
            .filter(|subtree| subtree.children.is_none())
    }

    pub(crate) fn members(&self, subtree: &Subtree) -> &[Member] {
        &self.members[subtree.members.clone()]
    }

    /// The children of `parent` with their [distances](Subtree::distances_squared) from `leaf`,
    /// the farther first.
    #[inline]
    pub(crate) fn children_from(
        &self,
        leaf: &Subtree,
        parent: &Subtree,
    ) -> Option<[(&Subtree, [f64; 2]); 2]> {
        let [a, b] = parent.children?.map(|child| &self.subtrees[child]);
        let both = [
            (a, leaf.distances_squared(a)),
            (b, leaf.distances_squared(b)),
        ];
        let farther = usize::from(both[0].1[0] <= both[1].1[0]);
        Some([both[farther], both[1 - farther]])
    }
}

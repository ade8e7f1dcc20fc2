//! A k-d tree whose shape and order follow from the positions alone. Its boxes enclose only nodes,
//! so empty areas cost nothing.

use std::cmp::Ordering;
use std::ops::Range;

use sinrcolor_protocol::NodeId;

use crate::geometry::BoundingBox;

pub const LEAF_SIZE: usize = 16;

#[derive(Clone, Copy)]
pub struct Member {
    pub position: [f64; 3],
    pub id: NodeId,
}

/// A run of members, and the box around them.
pub struct Subtree {
    pub(crate) members: Range<usize>,
    pub bounds: BoundingBox,
    children: Option<[usize; 2]>,
}

impl Subtree {
    pub fn is_leaf(&self) -> bool {
        self.children.is_none()
    }

    pub fn contains(&self, leaf: &Self) -> bool {
        self.members.contains(&leaf.members.start)
    }
}

pub struct KdTree {
    members: Vec<Member>,
    /// Each comes after its children.
    subtrees: Vec<Subtree>,
}

/// What tells a node from another on the same spot.
type Traits<'a> = &'a dyn Fn(NodeId) -> [f64; 2];

impl KdTree {
    /// Splits near the middle. All leaves but the last are full.
    pub fn balanced(positions: &[[f64; 3]]) -> Self {
        Self::balanced_by(positions, &|_| [0.0; 2])
    }

    /// The same, where nodes on one spot are put in the order of their `traits`.
    pub fn balanced_by(positions: &[[f64; 3]], traits: Traits<'_>) -> Self {
        Self::new(
            positions,
            |count| (count / 2).next_multiple_of(LEAF_SIZE),
            traits,
        )
    }

    /// Splits at powers of two, so that every aligned run of 8, 16, 32, … members is one box.
    pub fn aligned(positions: &[[f64; 3]]) -> Self {
        Self::new(positions, |count| count.next_power_of_two() / 2, &|_| {
            [0.0; 2]
        })
    }

    fn new(positions: &[[f64; 3]], first_part: fn(usize) -> usize, traits: Traits<'_>) -> Self {
        let member = |(id, &position)| Member { position, id };
        let mut tree = Self {
            members: (0..).map(NodeId).zip(positions).map(member).collect(),
            subtrees: Vec::new(),
        };
        tree.split(0..positions.len(), first_part, traits);
        tree
    }

    fn split(
        &mut self,
        run: Range<usize>,
        first_part: fn(usize) -> usize,
        traits: Traits<'_>,
    ) -> usize {
        let members = &mut self.members[run.clone()];
        let bounds = BoundingBox::around(members.iter().map(|member| member.position));
        let widest = bounds.widest_axis();
        let order = |a: &Member, b: &Member| match a.position[widest] - b.position[widest] {
            0.0 => break_tie(a, b, traits),
            difference => difference.total_cmp(&0.0),
        };
        let children = if run.len() <= LEAF_SIZE {
            members.sort_unstable_by(order);
            None
        } else {
            let middle = run.start + first_part(run.len());
            members.select_nth_unstable_by(middle - run.start, order);
            Some(
                [run.start..middle, middle..run.end]
                    .map(|part| self.split(part, first_part, traits)),
            )
        };
        self.subtrees.push(Subtree {
            members: run,
            bounds,
            children,
        });
        self.subtrees.len() - 1
    }

    pub fn root(&self) -> &Subtree {
        &self.subtrees[self.subtrees.len() - 1]
    }

    pub fn leaves(&self) -> impl Iterator<Item = &Subtree> {
        self.subtrees.iter().filter(|subtree| subtree.is_leaf())
    }

    #[inline]
    pub fn members(&self, subtree: &Subtree) -> &[Member] {
        &self.members[subtree.members.clone()]
    }

    /// Visits the subtrees from the root down, the nearer to `from` first, each with its
    /// [squared distances](BoundingBox::distances_squared) from there. `opens` says whether to go
    /// on to a subtree's children.
    #[inline]
    pub fn walk(&self, from: &BoundingBox, mut opens: impl FnMut(&Subtree, [f64; 2]) -> bool) {
        let mut pending = Vec::new();
        let mut subtree = self.root();
        let [mut nearest, mut farthest] = from.distances_squared(&subtree.bounds);
        loop {
            if opens(subtree, [nearest, farthest])
                && let Some([first, second]) = subtree.children
            {
                let first = &self.subtrees[first];
                let second = &self.subtrees[second];
                let [first_nearest, first_farthest] = from.distances_squared(&first.bounds);
                let [second_nearest, second_farthest] = from.distances_squared(&second.bounds);
                let first = (first, first_nearest, first_farthest);
                let second = (second, second_nearest, second_farthest);
                let first_is_nearer = first_nearest <= second_nearest;
                pending.push(if first_is_nearer { second } else { first });
                (subtree, nearest, farthest) = if first_is_nearer { first } else { second };
            } else if let Some(next) = pending.pop() {
                (subtree, nearest, farthest) = next;
            } else {
                return;
            }
        }
    }
}

/// Only nodes on one spot with equal traits still tie, and those can stand in for each other.
#[inline(never)]
fn break_tie(a: &Member, b: &Member, traits: Traits<'_>) -> Ordering {
    let key = |member: &Member| (member.position, traits(member.id));
    key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal)
}

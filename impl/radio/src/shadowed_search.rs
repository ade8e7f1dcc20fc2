//! Finds the pairs that shadowing may make neighbors.
//!
//! A lucky draw links two nodes that are many ranges apart, so nearly all pairs within reach are no
//! links, and each has a draw of its own. For two boxes of a k-d tree, their distance gives the least
//! draw that could link them. So most pairs cost only their draw and one comparison, in vectors.

use crate::Shadowing;
use crate::bits::Bits;
use crate::kd_tree::{KdTree, Member, Subtree};
use crate::machine::vectorized;

/// The draws that are compared at once.
const BATCH: usize = u32::BITS as usize;
/// A box is taken whole if its squared distances differ by less than this factor.
const WIDEST_SPREAD: f64 = 2.0;

pub(crate) struct ShadowedSearch {
    tree: KdTree,
    /// In the order of the tree's members, and then a batch of padding.
    keys: Vec<u64>,
}

/// Takes a pair, and says whether to go on.
type Visit<'a> = &'a mut dyn FnMut(&Member, &Member) -> bool;

impl ShadowedSearch {
    pub(crate) fn new(positions: &[[f64; 3]], shadowing: &Shadowing) -> Self {
        let tree = KdTree::balanced(positions);
        let members = tree.members(tree.root()).iter();
        let keys = members.map(|member| shadowing.node_key(member.id));
        let keys = keys.chain([0; BATCH]).collect();
        Self { tree, keys }
    }

    /// Visits some pairs, each once. Among them are all whose draw reaches the `least_draw` for their
    /// distance. It must not fall as the distance grows, and is `None` where no draw is enough.
    pub(crate) fn candidates(&self, least_draw: &dyn Fn(f64) -> Option<u64>, visit: Visit<'_>) {
        let mut goes_on = true;
        for leaf in self.tree.leaves() {
            self.tree.walk(&leaf.bounds, |others, [nearest, farthest]| {
                if !goes_on || others.members.end <= leaf.members.start {
                    return false;
                }
                let Some(least) = least_draw(nearest.sqrt()) else {
                    return false;
                };
                let opens = !others.is_leaf() && farthest > WIDEST_SPREAD * nearest;
                if !opens {
                    goes_on = vectorized(
                        #[inline(always)]
                        || self.pairs_between(leaf, others, least, visit),
                    );
                }
                opens
            });
        }
    }

    /// Those with at least the `least` draw, whose other end comes later in the tree.
    #[inline(always)]
    fn pairs_between(
        &self,
        leaf: &Subtree,
        others: &Subtree,
        least: u64,
        visit: Visit<'_>,
    ) -> bool {
        let members = self.tree.members(self.tree.root());
        let end = others.members.end;
        for one in leaf.members.clone() {
            let key = self.keys[one];
            for first in (others.members.start.max(one + 1)..end).step_by(BATCH) {
                let mut lucky = 0;
                for (bit, &other_key) in self.keys[first..first + BATCH].iter().enumerate() {
                    lucky |= u32::from(Shadowing::draw(key, other_key) >= least) << bit;
                }
                let present = u32::MAX >> BATCH.saturating_sub(end - first);
                if !Bits(lucky & present).all(|bit| visit(&members[one], &members[first + bit])) {
                    return false;
                }
            }
        }
        true
    }
}

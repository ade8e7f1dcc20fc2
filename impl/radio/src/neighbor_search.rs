//! Finds the pairs within range, in time that follows the nodes and the links.

use std::ops::Range;

use sinrcolor_protocol::NodeId;

use crate::bits::Bits;
use crate::float::greater;
use crate::geometry::distance;

/// The largest share of the range that is ever put down to rounding. The engine's bounds allow for it.
pub const MOST_ROUNDING: f64 = 5e-4;

/// The longest computed distance from `position` that may stand for exactly `range_m`.
///
/// A decimal such as 3.6 has no exact f64, so 3.6 − 2.4 comes out above 1.2. Parsing a coordinate
/// and converting its unit are off by at most 1.5 ε of its size. Over three axes and two nodes that
/// is 5.2 ε of the largest coordinate, and the distance and the range add 3.3 ε of the range.
#[inline]
pub fn reach_m(position: [f64; 3], range_m: f64) -> f64 {
    let largest = position.into_iter().map(f64::abs).fold(0.0, f64::max);
    let rounding = 8.0 * f64::EPSILON * (largest + range_m);
    range_m + rounding.min(MOST_ROUNDING * range_m)
}

/// The nodes, sorted into cells about one range wide. Empty cells take no room.
pub struct Grid {
    members: Vec<Member>,
    /// Runs of `members` that hold every pair of neighbors once: a cell, and cells after it.
    pairings: Vec<[Range<u32>; 2]>,
}

struct Member {
    cell: [u32; 3],
    id: NodeId,
    position: [f64; 3],
    reach_m: f64,
}

impl Grid {
    pub fn new(positions: &[[f64; 3]], range_m: f64) -> Self {
        let member = |(id, &position)| Member {
            cell: [0; 3],
            id: NodeId(id),
            position,
            reach_m: reach_m(position, range_m),
        };
        let mut members: Vec<Member> = (0..).zip(positions).map(member).collect();
        let reaches = members.iter().map(|member| member.reach_m);
        let longest_m = reaches.fold(range_m, f64::max);
        for axis in [2, 1, 0] {
            number_slabs(&mut members, axis, longest_m);
        }
        members.sort_unstable_by_key(|member| member.cell);
        Self {
            pairings: pair_cells(&members),
            members,
        }
    }

    /// At least the number of [`links`](Self::links).
    pub fn most_links(&self) -> usize {
        let pairs = |[cell, others]: &[Range<u32>; 2]| cell.len().saturating_mul(others.len());
        self.pairings
            .iter()
            .map(pairs)
            .fold(0, usize::saturating_add)
    }

    /// Every pair of nodes at most the range apart, [up to rounding](reach_m), once.
    pub fn links(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone + '_ {
        self.pairings.iter().flat_map(move |[cell, others]| {
            cell.clone().flat_map(move |at| {
                let one = &self.members[at as usize];
                let others = &self.members[others.start.max(at + 1) as usize..others.end as usize];
                others.chunks(u32::BITS as usize).flat_map(move |others| {
                    // A mask first, since a branch on each distance would be mispredicted.
                    let in_range = others.iter().rfold(0, |mask, other| {
                        let reach_m = greater(one.reach_m, other.reach_m);
                        mask << 1 | u32::from(distance(one.position, other.position) <= reach_m)
                    });
                    Bits(in_range).map(move |bit| (one.id, others[bit].id))
                })
            })
        })
    }
}

/// Cuts one axis into slabs, so that neighbors lie in the same slab or in consecutive ones.
///
/// A slab starts at a node. Dividing coordinates by the range instead would round badly far from
/// the origin. Numbers start at 1, so that each has a predecessor.
fn number_slabs(members: &mut [Member], axis: usize, range_m: f64) {
    members.sort_unstable_by(|a, b| a.position[axis].total_cmp(&b.position[axis]));
    let width = range_m * (1.0 + 1e-9);
    let mut slab = 0;
    let mut start = f64::NEG_INFINITY;
    for member in members {
        if member.position[axis] - start > width {
            slab += 1;
            start = member.position[axis];
        }
        // Height comes first, so that in the plane too a column has three cells.
        member.cell[(axis + 1) % 3] = slab;
    }
}

fn pair_cells(members: &[Member]) -> Vec<[Range<u32>; 2]> {
    /// The columns of three cells along the last axis that touch a cell and do not sort before it.
    const COLUMNS: [(u32, i32); 5] = [(0, 0), (0, 1), (1, -1), (1, 0), (1, 1)];
    let mut pairings = Vec::new();
    // The cells come in order, so each column's run only moves forward.
    let mut runs = [const { 0..0 }; COLUMNS.len()];
    let mut start = 0;
    for cell in members.chunk_by(|a, b| a.cell == b.cell) {
        let [x, y, z] = cell[0].cell;
        let own = start..start + cell.len() as u32;
        for ((dx, dy), run) in COLUMNS.into_iter().zip(&mut runs) {
            let column = |z| [x + dx, y.wrapping_add_signed(dy), z];
            let skip_below = |at: &mut u32, bound: [u32; 3]| {
                while members.get(*at as usize).is_some_and(|m| m.cell < bound) {
                    *at += 1;
                }
            };
            skip_below(&mut run.start, column(z - 1));
            skip_below(&mut run.end, column(z + 2));
            if run.end > run.start.max(own.start + 1) {
                pairings.push([own.clone(), run.clone()]);
            }
        }
        start = own.end;
    }
    pairings
}

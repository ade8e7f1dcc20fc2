//! Finds the pairs within range, in time that follows the nodes and the links.

use std::ops::Range;

use sinrcolor_protocol::NodeId;

use crate::channel::Bits;

#[inline]
pub(crate) fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    distance_squared(a, b).sqrt()
}

#[inline]
pub(crate) fn distance_squared(a: [f64; 3], b: [f64; 3]) -> f64 {
    let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    x * x + y * y + z * z
}

/// The nodes, sorted into cells at most one range wide. Empty cells take no room.
pub(crate) struct Cells {
    range_m: f64,
    members: Vec<Member>,
    /// Runs of `members` that hold every pair of neighbors once: a cell, and cells after it.
    pairings: Vec<[Range<u32>; 2]>,
}

struct Member {
    cell: [u32; 3],
    id: NodeId,
    position: [f64; 3],
}

impl Cells {
    pub(crate) fn new(positions: &[[f64; 3]], range_m: f64) -> Self {
        let member = |(id, &position)| Member {
            cell: [0; 3],
            id: NodeId(id),
            position,
        };
        let mut members: Vec<Member> = (0..).zip(positions).map(member).collect();
        for axis in [2, 1, 0] {
            number_slabs(&mut members, axis, range_m);
        }
        members.sort_unstable_by_key(|member| member.cell);
        Self {
            range_m,
            pairings: pair_cells(&members),
            members,
        }
    }

    /// At least the number of [`links`](Self::links).
    pub(crate) fn most_links(&self) -> usize {
        let pairs = |[cell, others]: &[Range<u32>; 2]| cell.len().saturating_mul(others.len());
        self.pairings
            .iter()
            .map(pairs)
            .fold(0, usize::saturating_add)
    }

    /// Every pair of nodes at most the range apart, once.
    pub(crate) fn links(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone + '_ {
        self.pairings.iter().flat_map(move |[cell, others]| {
            cell.clone().flat_map(move |at| {
                let one = &self.members[at as usize];
                let others = &self.members[others.start.max(at + 1) as usize..others.end as usize];
                others.chunks(u32::BITS as usize).flat_map(move |others| {
                    // A mask first, since a branch on each distance would be mispredicted.
                    let in_range = others.iter().rfold(0, |mask, other| {
                        mask << 1
                            | u32::from(distance(one.position, other.position) <= self.range_m)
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
    let (mut slab, mut start) = (0, f64::NEG_INFINITY);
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

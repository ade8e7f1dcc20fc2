//! A fixed tree of cells, each a run of consecutive places, and how far around each one senders
//! are [listed](super::lists).

use sinrcolor_radio::geometry::BoundingBox;

use super::layout::{Layout, Site};
use super::path_loss::ROUNDING;
use crate::tuning::Tuning;

/// The relative error in the distance between a listed sender and a point that it is not near.
pub(super) const DISTANCE_ERROR: f32 = 1e-5;
/// A cell's radius as a share of the distance to its far senders, at most.
pub(super) const OPENING: f64 = 0.5;
/// Each cell has 2^this children.
const CHILD_BITS: u32 = 2;
/// In ranges. In a wider network all nodes are put on one spot, where all are near.
const WIDEST: f64 = 1e15;

/// Lengths are in ranges, but for the center.
pub(super) struct TreeCell {
    center_m: [f64; 3],
    per_meter: f64,
    /// It lists the senders of its parent that are closer than this to its center.
    pub(super) reach: f32,
    /// f32 is too coarse for the distance between a point and a listed sender closer than this.
    pub(super) resolution: f32,
}

pub(super) struct Level {
    /// log2 of the places in a cell.
    bits: u32,
    pub(super) cells: Vec<TreeCell>,
}

impl TreeCell {
    /// `clearance` is the least distance between a far sender and a node of the cell.
    fn new(sites: &[Site], range_m: f64, per_meter: f64, clearance: f64) -> Self {
        let BoundingBox { low, high } = BoundingBox::around(sites.iter().map(|site| site.position));
        let center_m = [0, 1, 2].map(|axis| f64::midpoint(low[axis], high[axis]));
        let half = |axis: usize| (high[axis] - center_m[axis]).max(center_m[axis] - low[axis]);
        // With the neighbors of its nodes, and a margin for the roundings of a distance.
        let radius = ((half(0).hypot(half(1)).hypot(half(2)) / range_m).min(WIDEST) + 1.0) * 1.001;
        let mut cell = Self {
            center_m,
            per_meter,
            reach: 0.0,
            resolution: 0.0,
        };
        cell.reach_at_least((radius / OPENING).max(radius + clearance) as f32);
        cell
    }

    fn reach_at_least(&mut self, reach: f32) {
        self.reach = self.reach.max(reach);
        // Each of two points is off by half a `ROUNDING` of its distance from the center.
        self.resolution = self.reach * ROUNDING / DISTANCE_ERROR;
    }

    /// From the center. The difference is taken in f64, so that large coordinates lose nothing.
    #[inline(always)]
    pub(super) fn offset(&self, position: [f64; 3]) -> [f64; 3] {
        [0, 1, 2].map(|axis| (position[axis] - self.center_m[axis]) * self.per_meter)
    }

    pub(super) fn center_m(&self) -> [f64; 3] {
        self.center_m
    }
}

impl Level {
    #[inline(always)]
    pub(super) fn cell_of(&self, site: &Site) -> usize {
        (site.place >> self.bits) as usize
    }
}

/// From the root, which lists all senders, down to the leaves.
pub(super) fn levels(layout: &Layout, range_m: f64, tuning: &Tuning, clearance: f64) -> Vec<Level> {
    const ROOT_BITS: u32 = u32::BITS - 1;
    let sites = &layout.sites;
    let bounds = BoundingBox::around(sites.iter().map(|site| site.position));
    let fits = bounds.width(bounds.widest_axis()) / range_m < WIDEST;
    let nodes_per_leaf = tuning.senders_per_leaf / tuning.sending_share;
    let leaf_bits = nodes_per_leaf.log2().clamp(2.0, 16.0) as u32;
    let per_meter = if fits { 1.0 / range_m } else { 0.0 };
    let below_root = (leaf_bits..ROOT_BITS).step_by(CHILD_BITS as usize).rev();
    let below_root =
        below_root.filter(|bits| sites.len().div_ceil(1 << bits) >= tuning.fewest_cells);
    let mut levels: Vec<Level> = Vec::new();
    for bits in std::iter::once(ROOT_BITS).chain(below_root) {
        let cell = |sites: &[Site]| {
            let mut cell = TreeCell::new(sites, range_m, per_meter, clearance);
            if let Some(parents) = levels.last() {
                cell.reach_at_least(parents.cells[parents.cell_of(&sites[0])].resolution);
            }
            cell
        };
        let cells = sites.chunks(1 << bits).map(cell).collect();
        levels.push(Level { bits, cells });
    }
    levels
}

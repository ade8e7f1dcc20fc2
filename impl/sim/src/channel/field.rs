//! The senders on the air, in a tree of boxes that bounds what the far ones add up to.
//!
//! The tree is fixed: its leaves, the *tiles*, are runs of places. Only the counts in the boxes
//! and the senders in the tiles change, so starting or ending a transmission costs a few stores.

use std::collections::VecDeque;

use super::Signal;
use super::lanes::LANES;
use super::layout::{Layout, bounding_box};

/// Up to sixteen boxes.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(super) struct Group {
    /// By axis, in meters.
    pub(super) centers: [[f64; LANES]; 3],
    /// By axis, in ranges, rounded up.
    pub(super) half_widths: [[f32; LANES]; 3],
    /// How many senders are in each box.
    pub(super) counts: [f32; LANES],
}

/// Up to sixteen senders. Places and ticks are below 2^24, so f32 holds them exactly.
#[derive(Clone, Default)]
#[repr(C, align(64))]
pub(super) struct Block {
    /// By axis, in meters.
    pub(super) positions: [[f64; LANES]; 3],
    pub(super) places: [f32; LANES],
    pub(super) ticks: [f32; LANES],
    pub(super) occupied: u16,
}

#[derive(Clone, Default)]
pub(super) struct Tile {
    blocks: Vec<Block>,
    /// The blocks from here on are empty.
    used: usize,
}

/// Where a sender was put.
struct Seat {
    tile: u32,
    block: u32,
    lane: u32,
}

pub(super) struct Field {
    /// From the root down. Box i of a level is group i of the next, or tile i after the last.
    pub(super) levels: Vec<Vec<Group>>,
    pub(super) tiles: Vec<Tile>,
    tile_bits: u32,
    /// The oldest first.
    seats: VecDeque<Seat>,
}

impl Tile {
    #[inline(always)]
    pub(super) fn blocks(&self) -> &[Block] {
        &self.blocks[..self.used]
    }
}

impl Field {
    /// An empty field with 2^`tile_bits` nodes to a tile.
    pub(super) fn new(layout: &Layout, range_m: f64, tile_bits: u32) -> Self {
        let tiles = layout.sites.chunks(1 << tile_bits);
        let mut boxes: Vec<[[f64; 3]; 2]> = tiles.map(bounding_box).collect();
        let tiles = vec![Tile::default(); boxes.len()];
        let mut levels = Vec::new();
        while boxes.len() > 1 {
            let groups = boxes.chunks(LANES).map(|boxes| Group::new(boxes, range_m));
            levels.insert(0, groups.collect());
            boxes = boxes.chunks(LANES).map(enclose).collect();
        }
        Self {
            levels,
            tiles,
            tile_bits,
            seats: VecDeque::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.seats.len()
    }

    #[inline]
    pub(super) fn insert(&mut self, signal: &Signal) {
        let tile_index = signal.site.place >> self.tile_bits;
        let tile = &mut self.tiles[tile_index as usize];
        let has_room = |block: &Block| block.occupied != u16::MAX;
        let block_index = tile.blocks.iter().position(has_room).unwrap_or_else(|| {
            tile.blocks.push(Block::default());
            tile.blocks.len() - 1
        });
        tile.used = tile.used.max(block_index + 1);
        let block = &mut tile.blocks[block_index];
        let lane = block.occupied.trailing_ones() as usize % LANES;
        block.occupied |= 1 << lane;
        for axis in 0..3 {
            block.positions[axis][lane] = signal.site.position[axis];
        }
        block.places[lane] = signal.site.place as f32;
        block.ticks[lane] = signal.tick() as f32;
        self.seats.push_back(Seat {
            tile: tile_index,
            block: block_index as u32,
            lane: lane as u32,
        });
        self.count(tile_index, 1.0);
    }

    #[inline]
    pub(super) fn remove_oldest(&mut self) {
        let Some(seat) = self.seats.pop_front() else {
            return;
        };
        let tile = &mut self.tiles[seat.tile as usize];
        tile.blocks[seat.block as usize].occupied &= !(1 << seat.lane);
        while tile.used > 1 && tile.blocks[tile.used - 1].occupied == 0 {
            tile.used -= 1;
        }
        self.count(seat.tile, -1.0);
    }

    pub(super) fn clear(&mut self) {
        if self.seats.len() < self.tiles.len() {
            (0..self.seats.len()).for_each(|_| self.remove_oldest());
            return;
        }
        self.seats.clear();
        for tile in &mut self.tiles {
            let used = std::mem::take(&mut tile.used);
            tile.blocks[..used]
                .iter_mut()
                .for_each(|block| block.occupied = 0);
        }
        for group in self.levels.iter_mut().flatten() {
            group.counts = [0.0; LANES];
        }
    }

    #[inline]
    fn count(&mut self, tile: u32, change: f32) {
        let mut index = tile as usize;
        for groups in self.levels.iter_mut().rev() {
            groups[index / LANES].counts[index % LANES] += change;
            index /= LANES;
        }
    }
}

impl Group {
    fn new(boxes: &[[[f64; 3]; 2]], range_m: f64) -> Self {
        let mut group = Self::default();
        for (lane, [low, high]) in boxes.iter().enumerate() {
            for axis in 0..3 {
                let center = f64::midpoint(low[axis], high[axis]);
                let half_width = (high[axis] - center).max(center - low[axis]) / range_m;
                group.centers[axis][lane] = center;
                // The margin covers the rounding in "distance to the center minus half the
                // width", which is large against the result only where the two nearly cancel.
                group.half_widths[axis][lane] = (half_width * (1.0 + 2e-6)) as f32;
            }
        }
        group
    }
}

fn enclose(boxes: &[[[f64; 3]; 2]]) -> [[f64; 3]; 2] {
    boxes.iter().fold(boxes[0], |[low, high], other| {
        [
            std::array::from_fn(|axis| low[axis].min(other[0][axis])),
            std::array::from_fn(|axis| high[axis].max(other[1][axis])),
        ]
    })
}

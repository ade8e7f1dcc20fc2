//! The senders on the air, in a tree of boxes that bounds what the far ones add up to.
//!
//! The tree is fixed: its leaves, the *tiles*, are runs of places. Only the counts in the boxes
//! and the senders in the tiles change, so starting or ending a transmission costs a few stores.

use std::collections::VecDeque;

use super::Signal;
use super::lanes::LANES;
use super::layout::{Layout, Site, bounding_box};

/// Up to sixteen boxes.
#[derive(Clone, Default)]
#[repr(C, align(64))]
pub(super) struct Group {
    /// By axis, in meters.
    pub(super) centers: [[f64; LANES]; 3],
    /// By axis, in ranges, rounded up.
    pub(super) half_widths: [[f32; LANES]; 3],
    /// At no instant of the last slot were more senders on the air in a box.
    pub(super) most: [f32; LANES],
    /// Nor were fewer. From here on, only offset clocks use the fields.
    pub(super) fewest: [f32; LANES],
    on_air: [f32; LANES],
    /// The extremes of a shorter time, which replace those above once it covers a slot.
    most_lately: [f32; LANES],
    fewest_lately: [f32; LANES],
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
    pub(super) first: Block,
    /// Seldom needed. Those from `more_used` on are empty.
    more: Vec<Block>,
    more_used: usize,
    /// On aligned clocks, the number of senders.
    len: usize,
}

/// Where a sender was put.
struct Seat {
    tile: u32,
    index: u32,
}

pub(super) struct Field {
    /// From the root down. Box i of a level is group i of the next, or tile i after the last.
    pub(super) levels: Vec<Vec<Group>>,
    pub(super) tiles: Vec<Tile>,
    tile_bits: u32,
    len: usize,
    /// On aligned clocks, the tiles with senders.
    filled: Vec<u32>,
    /// On offset clocks, the senders, the oldest first.
    seats: VecDeque<Seat>,
    /// The starts since the extremes of the boxes were last renewed.
    starts_lately: usize,
}

impl Block {
    #[inline(always)]
    fn seat(&mut self, lane: usize, site: &Site) {
        self.occupied |= 1 << lane;
        for axis in 0..3 {
            self.positions[axis][lane] = site.position[axis];
        }
        self.places[lane] = site.place as f32;
    }
}

impl Tile {
    #[inline(always)]
    pub(super) fn more(&self) -> &[Block] {
        &self.more[..self.more_used]
    }

    #[inline]
    pub(super) fn blocks(&self) -> impl Iterator<Item = &Block> {
        std::iter::once(&self.first).chain(self.more())
    }

    /// The block of seat `index`, which is at most one past the blocks in use.
    #[inline(always)]
    fn block_of(&mut self, index: usize) -> &mut Block {
        let Some(more) = (index / LANES).checked_sub(1) else {
            return &mut self.first;
        };
        if more == self.more.len() {
            self.more.push(Block::default());
        }
        self.more_used = self.more_used.max(more + 1);
        &mut self.more[more]
    }

    #[inline(always)]
    fn free_seat(&self) -> usize {
        let mut index = 0;
        for block in self.blocks() {
            index += block.occupied.trailing_ones() as usize;
            if block.occupied != u16::MAX {
                break;
            }
        }
        index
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
            len: 0,
            filled: Vec::new(),
            seats: VecDeque::new(),
            starts_lately: 0,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn replace_all(&mut self, signals: &[Signal]) {
        self.len = signals.len();
        self.tiles[0].first.occupied = 0;
        if !self.filled.is_empty() {
            self.empty_tiles();
        }
        if let ([tile], ..=LANES) = (&mut self.tiles[..], signals.len()) {
            for (lane, signal) in signals.iter().enumerate() {
                tile.first.seat(lane, &signal.site);
            }
        } else {
            self.fill_tiles(signals);
        }
    }

    fn empty_tiles(&mut self) {
        for index in self.filled.drain(..) {
            let tile = &mut self.tiles[index as usize];
            (tile.first.occupied, tile.len) = (0, 0);
            for block in &mut tile.more[..std::mem::take(&mut tile.more_used)] {
                block.occupied = 0;
            }
            for_boxes_over(&mut self.levels, index, |group, lane| {
                group.most[lane] = 0.0
            });
        }
    }

    fn fill_tiles(&mut self, signals: &[Signal]) {
        // Each sender writes its tile, and only a tile's first moves on, which needs no branch.
        self.filled.resize(signals.len(), 0);
        let mut filled = 0;
        for Signal { site, .. } in signals {
            self.filled[filled] = site.place >> self.tile_bits;
            let tile = &mut self.tiles[(site.place >> self.tile_bits) as usize];
            let index = tile.len;
            filled += usize::from(index == 0);
            tile.len += 1;
            tile.block_of(index).seat(index % LANES, site);
        }
        self.filled.truncate(filled);
        for &index in &self.filled {
            let senders = self.tiles[index as usize].len as f32;
            for_boxes_over(&mut self.levels, index, |group, lane| {
                group.most[lane] += senders
            });
        }
    }

    #[inline]
    pub(super) fn start(&mut self, signal: &Signal) {
        let tile = signal.site.place >> self.tile_bits;
        let index = self.tiles[tile as usize].free_seat();
        let block = self.tiles[tile as usize].block_of(index);
        block.seat(index % LANES, &signal.site);
        block.ticks[index % LANES] = signal.tick() as f32;
        self.seats.push_back(Seat {
            tile,
            index: index as u32,
        });
        self.len += 1;
        self.starts_lately += 1;
        for_boxes_over(&mut self.levels, tile, |group, lane| {
            group.on_air[lane] += 1.0;
            group.most[lane] = group.most[lane].max(group.on_air[lane]);
            group.most_lately[lane] = group.most_lately[lane].max(group.on_air[lane]);
        });
    }

    #[inline]
    pub(super) fn end(&mut self, signal: &Signal) {
        for_boxes_over(
            &mut self.levels,
            signal.site.place >> self.tile_bits,
            |group, lane| {
                group.on_air[lane] -= 1.0;
                group.fewest[lane] = group.fewest[lane].min(group.on_air[lane]);
                group.fewest_lately[lane] = group.fewest_lately[lane].min(group.on_air[lane]);
            },
        );
    }

    #[inline]
    pub(super) fn remove_oldest(&mut self) {
        let Some(Seat { tile, index }) = self.seats.pop_front() else {
            return;
        };
        let tile = &mut self.tiles[tile as usize];
        tile.block_of(index as usize).occupied &= !(1 << (index as usize % LANES));
        while tile.more().last().is_some_and(|block| block.occupied == 0) {
            tile.more_used -= 1;
        }
        self.len -= 1;
    }

    /// Renews the extremes, but no more often than the transmissions pay for.
    #[inline]
    pub(super) fn note_slot(&mut self) {
        if self.starts_lately > self.tiles.len() / LANES {
            self.starts_lately = 0;
            for group in self.levels.iter_mut().flatten() {
                group.most = std::mem::replace(&mut group.most_lately, group.on_air);
                group.fewest = std::mem::replace(&mut group.fewest_lately, group.on_air);
            }
        }
    }
}

#[inline(always)]
fn for_boxes_over(levels: &mut [Vec<Group>], tile: u32, mut change: impl FnMut(&mut Group, usize)) {
    let mut index = tile as usize;
    for groups in levels.iter_mut().rev() {
        change(&mut groups[index / LANES], index % LANES);
        index /= LANES;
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

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::{Generator, Network, Radio, Time};

    #[test]
    fn the_extremes_of_a_box_cover_every_instant_of_an_ending_transmission() {
        let network = Network::new(
            Generator::Uniform.generate(200, 1).unwrap(),
            Radio::default(),
        );
        let network = network.unwrap();
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut clocks: Vec<(u16, &Site)> = network
            .layout()
            .sites
            .iter()
            .map(|site| (rng.random(), site))
            .collect();
        clocks.sort_by_key(|&(offset, _)| offset);
        let mut field = Field::new(network.layout(), 1.0, 3);
        let mut sent: Vec<Signal> = Vec::new();
        let mut ended = 0;
        for slot in 0..30 {
            field.note_slot();
            let p = [0.3, 0.3, 0.01, 0.05][slot as usize % 4];
            for &(offset, &site) in &clocks {
                let now = Time::new(slot, offset);
                while let Some(own) = sent
                    .get(ended)
                    .filter(|own| own.start.a_slot_later() <= now)
                {
                    for instant in sent[ended..].iter().map(|other| other.start) {
                        assert_counts_within_extremes(&field, &sent, instant);
                    }
                    field.end(own);
                    ended += 1;
                }
                if rng.random_bool(p) {
                    sent.push(Signal { site, start: now });
                    field.start(&Signal { site, start: now });
                }
            }
        }
        assert!(field.levels[0][0].fewest[0] > 0.0 && field.levels[0][0].most[0] < 80.0);
    }

    fn assert_counts_within_extremes(field: &Field, sent: &[Signal], instant: Time) {
        let on_air = sent
            .iter()
            .filter(|s| (s.start..s.start.a_slot_later()).contains(&instant));
        for (groups, box_bits) in field.levels.iter().zip([7, 3]) {
            let mut counts = vec![0.0; groups.len() * LANES];
            for signal in on_air.clone() {
                counts[signal.site.place as usize >> box_bits] += 1.0;
            }
            for (at, count) in counts.iter().enumerate() {
                let (group, lane) = (&groups[at / LANES], at % LANES);
                assert!((group.fewest[lane]..=group.most[lane]).contains(count));
            }
        }
    }
}

//! One representative for all the states that differ only in the names of nodes and colors.
//!
//! Stateright's own symmetry swaps any two actors, which is unsound on a graph. Here nodes move
//! only by automorphisms that keep the given inputs, and on the SINR channel only by those that
//! keep every reception. The result is always a renaming of the given state, so a hash collision
//! below can cost a duplicate state but never lose one.

use std::array;
use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};
use sinrcolor_properties::Graph;
use sinrcolor_protocol::{Color, NodeId, Symmetry};
use smallvec::SmallVec;

use super::Reductions;
use super::stations::{LocalState, StationId, Stations, World, strong_hash};
use crate::erased::Rename;
use crate::radio::{NodeSet, set_of};
use crate::{Setting, Topology, permutations};

/// Past this many automorphisms, trying them costs more than it saves.
const LARGEST_GROUP: usize = 720;
/// Enough for all the ways to color 7 nodes.
const MOST_RECENT: usize = 1024;

#[derive(Clone, Default)]
pub(super) struct Canonical {
    /// Each automorphism as the node that it moves to each place. The identity is first.
    sources: Vec<Vec<NodeId>>,
    /// The interchangeable colors, at most 64. Masks and names count from the first.
    palette: Range<u32>,
    /// By station: the number of its row in `images` and in `shapes`, once it has one.
    rows: Vec<Option<u32>>,
    /// A station under each automorphism.
    images: Vec<StationId>,
    /// For each of those, a hash that is blind to the interchangeable colors.
    shapes: Vec<Block>,
    /// By station, once asked for.
    colors: Vec<Option<ColorUse>>,
    recolored: FxHashMap<(StationId, SmallVec<[u8; 8]>), StationId>,
    /// From a state with sorted colors to its representative.
    recent: FxHashMap<World, World>,
    /// By node and then by automorphism: an odd number that stands for the place that it moves to.
    weights: Vec<Block>,
    /// By automorphism.
    scores: Vec<Block>,
    /// The nodes of the state that is being renamed.
    old: Vec<LocalState>,
}

/// One SIMD vector, with a number for each of [`LANES`] automorphisms.
type Block = [u16; LANES];
const LANES: usize = 8;

fn blocks(numbers: &[u16]) -> impl Iterator<Item = Block> {
    (numbers.chunks(LANES))
        .map(|chunk| array::from_fn(|lane| chunk.get(lane).copied().unwrap_or(0)))
}

#[derive(Clone, Default)]
struct ColorUse {
    mask: u64,
    /// Each color in a station, with a hash of where it occurs there, whatever its name.
    roles: SmallVec<[(u8, u64); 3]>,
}

impl Canonical {
    pub(super) fn new(setting: &Setting, symmetry: &Symmetry, reductions: Reductions) -> Self {
        let graph = &*setting.graph;
        let Range { start, end } = symmetry.colors;
        let colors = end.saturating_sub(start).min(u64::BITS);
        let mut sources = match reductions.nodes && symmetry.node_ids {
            true => automorphisms(graph),
            false => vec![graph.nodes().collect()],
        };
        if let Some(radio) = &setting.radio {
            sources.retain(|map| radio.is_symmetric_under(map));
        }
        for values in setting.given_inputs.values() {
            sources.retain(|map| map.iter().map(|node| &values[node.index()]).eq(values));
        }
        let mut weights = Vec::new();
        for node in graph.nodes() {
            let places = sources
                .iter()
                .map(|map| map.iter().position(|&it| it == node));
            weights.extend(blocks(&Vec::from_iter(
                places.map(|place| strong_hash(place) as u16 | 1),
            )));
        }
        Self {
            weights,
            scores: vec![Block::default(); sources.len().div_ceil(LANES)],
            sources,
            palette: if reductions.colors && colors > 1 {
                start..start + colors
            } else {
                0..0
            },
            ..Self::default()
        }
    }

    /// Replaces `world` with the one state that stands for all those symmetric to it.
    #[inline]
    pub(super) fn apply(&mut self, world: &mut World, stations: &mut Stations) {
        if !can_be_renamed(world, stations) {
            return;
        }
        self.sort_colors(world, stations);
        if self.sources.len() == 1 {
            return;
        }
        if self.palette.is_empty() {
            return self.take_least_image(world, stations);
        }
        // Where shapes do not tell the nodes apart, each automorphism means a renaming of the
        // colors. Then many steps lead to few states, so the answers are worth keeping.
        if let Some(known) = self.recent.get(world) {
            return world.locals.copy_from_slice(&known.locals);
        }
        let sorted = world.clone();
        self.take_least_image(world, stations);
        if self.recent.len() == MOST_RECENT {
            self.recent.clear();
        }
        self.recent.insert(sorted, world.clone());
    }

    /// Images are ordered by a hash of their shapes, and only those that tie are written out.
    #[inline]
    fn take_least_image(&mut self, world: &mut World, stations: &mut Stations) {
        let rows = self.rows_of(world, stations);
        let maps = self.sources.len();
        let blocks = self.scores.len();
        for (block, scores) in self.scores.iter_mut().enumerate() {
            let mut sums = [0_u16; LANES];
            for (node, row) in rows[..world.locals.len()].iter().enumerate() {
                let shapes = &self.shapes[row * blocks + block];
                let weights = &self.weights[node * blocks + block];
                sums = array::from_fn(|lane| {
                    sums[lane].wrapping_add(shapes[lane].wrapping_mul(weights[lane]))
                });
            }
            *scores = sums;
        }
        let mut first = 0;
        let mut least = u32::MAX;
        let mut has_ties = false;
        for (map, &score) in self.scores.as_flattened()[..maps].iter().enumerate() {
            let score = u32::from(score);
            has_ties = (score == least) | (has_ties & (score > least));
            first = if score < least { map } else { first };
            least = least.min(score);
        }
        if first == 0 && !has_ties {
            return;
        }
        self.old.clear();
        self.old.extend_from_slice(&world.locals);
        self.move_nodes(first, &rows, world);
        self.sort_colors(world, stations);
        if !has_ties {
            return;
        }
        let mut other = world.clone();
        for map in first + 1..maps {
            if u32::from(self.scores.as_flattened()[map]) == least {
                self.move_nodes(map, &rows, &mut other);
                self.sort_colors(&mut other, stations);
                if precedes(&other, world, stations) {
                    world.locals.copy_from_slice(&other.locals);
                }
            }
        }
    }

    /// `world` under some other names, which vary with `salt`. `None` if it or its successors can
    /// have no others.
    pub(super) fn scrambled(
        &mut self,
        world: &World,
        salt: usize,
        stations: &mut Stations,
    ) -> Option<World> {
        let maps = self.sources.len();
        let colors = self.palette.len();
        if world.clock_count() > 1 || !self.merges_states() {
            return None;
        }
        let mut world = world.clone();
        if maps > 1 {
            let rows = self.rows_of(&world, stations);
            self.old = world.locals.to_vec();
            self.move_nodes(1 + salt % (maps - 1), &rows, &mut world);
        }
        if colors > 0 {
            let mirrored: Vec<u8> = (0..colors)
                .map(|color| ((salt + colors - color) % colors) as u8)
                .collect();
            for local in &mut world.locals {
                local.station = self.recolor(local.station, &mirrored, stations);
            }
        }
        Some(world)
    }

    /// The interchangeable colors that a station holds or remembers.
    #[inline]
    pub(super) fn colors(&mut self, station: StationId, stations: &Stations) -> u64 {
        self.color_use(station, stations).mask
    }

    /// The interchangeable colors that occur nowhere in `world`.
    pub(super) fn unused_colors(&mut self, world: &World, stations: &Stations) -> u64 {
        if self.palette.is_empty() || world.clock_count() > 1 {
            return 0;
        }
        let all = u64::MAX >> (u64::BITS - self.palette.len() as u32);
        (world.locals.iter()).fold(all, |unused, local| {
            unused & !self.colors(local.station, stations)
        })
    }

    /// `station` with two interchangeable colors swapped.
    pub(super) fn swapped(
        &mut self,
        station: StationId,
        [a, b]: [usize; 2],
        stations: &mut Stations,
    ) -> StationId {
        let mut names: [u8; u64::BITS as usize] = std::array::from_fn(|color| color as u8);
        names.swap(a, b);
        self.recolor(station, &names, stations)
    }

    pub(super) fn merges_states(&self) -> bool {
        self.sources.len() > 1 || !self.palette.is_empty()
    }

    /// The number of interchangeable colors.
    pub(super) fn color_count(&self) -> usize {
        self.palette.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.images[..])
            + size_of_val(&self.shapes[..])
            + self.colors.len() * size_of::<Option<ColorUse>>()
            + self.recolored.capacity() * 48
    }

    /// Gives `image` the nodes in `old`, as an automorphism moves them.
    #[inline]
    fn move_nodes(&self, map: usize, rows: &[usize], image: &mut World) {
        let sources = &self.sources[map][..];
        for (local, &source) in image.locals.iter_mut().zip(sources) {
            let old = &self.old[source.index()];
            local.station = self.images[rows[source.index()] * self.sources.len() + map];
            local.turn_in = old.turn_in;
            local.was_deaf = old.was_deaf;
            local.misses.gather(&old.misses, sources);
            local.changed_links = match old.changed_links {
                0 => 0,
                changed => moved_set(changed, sources),
            };
        }
    }

    #[inline(always)]
    fn rows_of(&mut self, world: &World, stations: &mut Stations) -> [usize; Topology::MAX_NODES] {
        let mut rows = [0; Topology::MAX_NODES];
        for (row, local) in rows.iter_mut().zip(&world.locals) {
            *row = self.row(local.station, stations);
        }
        rows
    }

    #[inline]
    fn row(&mut self, station: StationId, stations: &mut Stations) -> usize {
        if let Some(row) = *entry(&mut self.rows, station) {
            return row as usize;
        }
        self.add_row(station, stations)
    }

    #[cold]
    fn add_row(&mut self, station: StationId, stations: &mut Stations) -> usize {
        let row = self.images.len() / self.sources.len();
        let mut shapes = Vec::new();
        for sources in &self.sources {
            let place = |id| sources.iter().position(|&source| source == id);
            let moved = |id| place(id).map_or(id, |place| NodeId(place as u32));
            let station = stations.renamed(station, &mut Rename(moved, |color| color));
            shapes.push(strong_hash(marking(stations, station, &self.palette, None)) as u16);
            self.images.push(station);
        }
        self.shapes.extend(blocks(&shapes));
        *entry(&mut self.rows, station) = Some(row as u32);
        row
    }

    /// Names the colors in the order of where they occur, which does not depend on their old names.
    #[inline]
    fn sort_colors(&mut self, world: &mut World, stations: &mut Stations) {
        if self.palette.is_empty() {
            return;
        }
        let mut uses = SmallVec::<[(u64, u8); 8]>::new();
        for (place, local) in world.locals.iter().enumerate() {
            for &(color, role) in &self.color_use(local.station, stations).roles {
                let here = FxBuildHasher.hash_one((role, place));
                match uses.iter_mut().find(|known| known.1 == color) {
                    Some(known) => known.0 = FxBuildHasher.hash_one((known.0, here)),
                    None => uses.push((here, color)),
                }
            }
        }
        uses.sort_unstable();
        let mut names = [0; u64::BITS as usize];
        for (name, &(_, color)) in (0..).zip(&uses) {
            names[usize::from(color)] = name;
        }
        for local in &mut world.locals {
            local.station = self.recolor(local.station, &names, stations);
        }
    }

    #[inline]
    fn recolor(&mut self, station: StationId, names: &[u8], stations: &mut Stations) -> StationId {
        let roles = &self.color_use(station, stations).roles;
        if roles
            .iter()
            .all(|role| names[usize::from(role.0)] == role.0)
        {
            return station;
        }
        let key = (
            station,
            roles
                .iter()
                .map(|role| names[usize::from(role.0)])
                .collect(),
        );
        if let Some(&known) = self.recolored.get(&key) {
            return known;
        }
        let palette = &self.palette;
        let name = |color: Color| match palette.contains(&color.0) {
            true => Color(palette.start + u32::from(names[(color.0 - palette.start) as usize])),
            false => color,
        };
        let renamed = stations.renamed(station, &mut Rename(|id| id, name));
        self.recolored.insert(key, renamed);
        renamed
    }

    #[inline]
    fn color_use(&mut self, station: StationId, stations: &Stations) -> &ColorUse {
        let palette = &self.palette;
        entry(&mut self.colors, station).get_or_insert_with(|| {
            let mut mask = 0;
            let note = |color: Color| {
                if palette.contains(&color.0) {
                    mask |= 1u64 << (color.0 - palette.start);
                }
                color
            };
            stations.renamed_hash(station, &mut Rename(|id| id, note));
            let role = |color: u8| {
                let marked = Color(palette.start + u32::from(color));
                (color, marking(stations, station, palette, Some(marked)))
            };
            let roles = (0..64)
                .filter(|color| mask >> color & 1 == 1)
                .map(role)
                .collect();
            ColorUse { mask, roles }
        })
    }
}

/// `set` after each of `sources` has moved to its place in that list.
fn moved_set(set: NodeSet, sources: &[NodeId]) -> NodeSet {
    let places = (0..).map(NodeId).zip(sources);
    set_of(places.filter_map(|(place, source)| (set >> source.0 & 1 == 1).then_some(place)))
}

#[inline]
fn precedes(world: &World, other: &World, stations: &Stations) -> bool {
    let key = |local: &LocalState| {
        let rank = stations.rank(local.station);
        (
            rank,
            local.turn_in,
            local.was_deaf,
            local.misses,
            local.changed_links,
        )
    };
    let mut pairs = world.locals.iter().zip(&other.locals);
    pairs
        .find(|(a, b)| a != b)
        .is_some_and(|(a, b)| key(a) < key(b))
}

/// In the middle of a slot an offer may be older than its node, and messages cannot be renamed.
#[inline]
fn can_be_renamed(world: &World, stations: &Stations) -> bool {
    world.clock_count() == 1 || !world.stations().any(|station| stations.is_awake(station))
}

/// The station's hash when all interchangeable colors but `marked` look alike.
fn marking(
    stations: &Stations,
    station: StationId,
    palette: &Range<u32>,
    marked: Option<Color>,
) -> u64 {
    let blur = |color: Color| match palette.contains(&color.0) {
        true => Color(palette.start + u32::from(Some(color) == marked)),
        false => color,
    };
    stations.renamed_hash(station, &mut Rename(|id| id, blur))
}

#[inline]
fn entry<T: Clone>(table: &mut Vec<Option<T>>, station: StationId) -> &mut Option<T> {
    let at = station.0 as usize;
    if at >= table.len() {
        table.resize(at + 1, None);
    }
    &mut table[at]
}

/// The graph's automorphisms or, if they are too many, the subgroup that fixes its first nodes.
fn automorphisms(graph: &Graph) -> Vec<Vec<NodeId>> {
    let nodes = graph.node_count();
    let mut group = vec![graph.nodes().collect()];
    for fixed in (0..nodes).rev() {
        let is_open = |order: &[NodeId]| {
            let place = NodeId(order.len() as u32 - 1);
            let source = order[order.len() - 1];
            let keeps_link = |(other, &its_source): (NodeId, &NodeId)| {
                graph.are_neighbors(place, other) == graph.are_neighbors(source, its_source)
            };
            (place.index() >= fixed || source == place)
                && graph.neighbors(place).len() == graph.neighbors(source).len()
                && graph.nodes().zip(order).all(keeps_link)
        };
        let larger = Vec::from_iter(permutations(nodes, is_open));
        if larger.len() > LARGEST_GROUP {
            break;
        }
        group = larger;
    }
    group
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_have_their_known_orders_up_to_the_cap() {
        let order = |name: &str| automorphisms(name.parse::<Topology>().unwrap().graph()).len();
        let names = [
            "path:4",
            "cycle:5",
            "star:4",
            "clique:5",
            "clique:12",
            "0-1,1-2,2-0,2-3",
        ];
        assert_eq!(names.map(order), [2, 10, 6, 120, LARGEST_GROUP, 2]);
    }
}

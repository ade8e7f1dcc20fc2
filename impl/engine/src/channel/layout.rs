//! The nodes in an order that keeps near ones together, with their links laid out for vectors.
//!
//! A node's index in that order is its *place*. Places never leave the engine.

use std::ops::Range;

use fearless_simd::Simd;
use sinrcolor_properties::LinkChange;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;
use sinrcolor_radio::bits::Bits;
use sinrcolor_radio::kd_tree::KdTree;
use sinrcolor_radio::machine::{large_vec, prefetch_lines};

use super::lanes::{LANES, Lanes, vector};

/// A sender's neighbors are decided this many at a time, one to each bit of a mask.
pub(crate) const BATCH: usize = u32::BITS as usize;

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// By place.
    pub(crate) sites: Vec<Site>,
    /// By node id.
    pub(crate) places: Vec<u32>,
    /// For each sender in turn, a column with its receivers' places in rising order, and then one
    /// for each axis with their offsets from it, in ranges, as the bits of f32. A batch of
    /// padding ends it.
    columns: Vec<u32>,
    columns_per_sender: usize,
}

/// What is fixed about a node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(super) position: [f64; 3],
    pub(crate) id: NodeId,
    pub(crate) place: u32,
    first_link: u32,
    degree: u32,
    lowest_receiver: u32,
    highest_receiver: u32,
}

/// Which of up to 32 links of one sender can deliver.
#[derive(Clone, Copy)]
pub(crate) struct Mask {
    /// Counted over all senders: see [`Site::first_batch`].
    pub(crate) batch: u32,
    pub(crate) bits: u32,
}

impl Site {
    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.degree as usize
    }

    /// The number of masks that cover the links.
    #[inline]
    pub(crate) fn batches(&self) -> usize {
        (self.degree as usize).div_ceil(BATCH)
    }

    /// Where the node's masks start, in a table with room for those of all nodes.
    #[inline]
    pub(crate) fn first_batch(&self) -> usize {
        self.first_link as usize / BATCH + self.place as usize
    }

    #[inline]
    pub(super) fn mask(&self, own_batch: usize, bits: u32) -> Mask {
        Mask {
            batch: (self.first_batch() + own_batch) as u32,
            bits,
        }
    }

    /// False only if no neighbor is among `places`.
    #[inline]
    pub(crate) fn may_reach(&self, places: &Range<u32>) -> bool {
        self.lowest_receiver < places.end && places.start <= self.highest_receiver
    }
}

impl Layout {
    /// Built on first use, and shared by all runs on the network.
    pub(crate) fn of(network: &Network) -> &Self {
        network.cached(|| Self::new(network))
    }

    pub(crate) fn new(network: &Network) -> Self {
        let graph = network.graph();
        let positions = network.deployment().positions();
        let mut sites = large_vec(graph.node_count());
        let mut places = vec![0; graph.node_count()];
        let mut add_site = |id: NodeId, position| {
            places[id.index()] = sites.len() as u32;
            sites.push(Site {
                position,
                id,
                place: places[id.index()],
                first_link: 0,
                degree: 0,
                lowest_receiver: u32::MAX,
                highest_receiver: 0,
            });
        };
        if let Some(tree) = positions.map(KdTree::aligned) {
            let members = tree.members(tree.root()).iter();
            members.for_each(|member| add_site(member.id, member.position));
        } else {
            graph.nodes().for_each(|id| add_site(id, [0.0; 3]));
        }

        let mut layout = Self {
            sites,
            places,
            columns: Vec::new(),
            columns_per_sender: 1,
        };
        layout.fill_columns(network, |layout, site, receivers| {
            if let Some(coming) = layout.sites.get(site.place as usize + 8) {
                prefetch_lines::<2, _>(graph.neighbors(coming.id));
            }
            let neighbors = graph.neighbors(site.id).iter();
            receivers.extend(neighbors.map(|id| layout.places[id.index()]));
            sort_distinct(receivers);
        });
        layout
    }

    /// Takes the positions that the nodes of `network` have moved to, and the `changes` of their
    /// links. Each node keeps its place.
    pub(crate) fn follow(&mut self, network: &Network, changes: &[LinkChange]) {
        let positions = network.positions();
        for site in &mut self.sites {
            site.position = positions[site.id.index()];
        }
        let places = |change: &LinkChange| {
            let [a, b] = [change.ends.0, change.ends.1].map(|id| self.places[id.index()]);
            [(a, b), (b, a)]
        };
        let mut changed_links = Vec::from_iter(changes.iter().flat_map(places));
        changed_links.sort_unstable();
        let mut changed_links = changed_links.into_iter().peekable();
        self.fill_columns(network, |old, site, receivers| {
            receivers.extend_from_slice(old.receivers(site));
            while let Some((_, to)) = changed_links.next_if(|&(from, _)| from == site.place) {
                match receivers.binary_search(&to) {
                    Ok(at) => _ = receivers.remove(at),
                    Err(at) => receivers.insert(at, to),
                }
            }
        });
    }

    /// `list_receivers` gets each site in turn while its columns are still the old ones, and lists
    /// the places of its neighbors in rising order.
    fn fill_columns(
        &mut self,
        network: &Network,
        mut list_receivers: impl FnMut(&Self, &Site, &mut Vec<u32>),
    ) {
        let deployment = network.deployment();
        let axes =
            (deployment.positions()).map_or(0, |_| if deployment.is_planar() { 2 } else { 3 });
        let per_meter = 1.0 / network.radio().range_m();
        let mut columns = large_vec(2 * network.graph().link_count() * (1 + axes) + BATCH);
        let along = |axis: usize| Vec::from_iter(self.sites.iter().map(|site| site.position[axis]));
        let coordinates = Vec::from_iter((0..axes).map(along));
        let mut first_link = 0;
        let mut receivers = Vec::new();
        for place in 0..self.sites.len() {
            receivers.clear();
            list_receivers(self, &self.sites[place], &mut receivers);
            let site = &mut self.sites[place];
            site.first_link = first_link;
            site.degree = receivers.len() as u32;
            site.lowest_receiver = receivers.first().copied().unwrap_or(u32::MAX);
            site.highest_receiver = receivers.last().copied().unwrap_or(0);
            first_link += site.degree;
            columns.extend_from_slice(&receivers);
            for along in &coordinates {
                let own = along[place];
                let offset = |&to: &u32| ((along[to as usize] - own) * per_meter) as f32;
                columns.extend(receivers.iter().map(|to| offset(to).to_bits()));
            }
        }
        columns.extend([0; BATCH]);
        self.columns = columns;
        self.columns_per_sender = 1 + axes;
    }

    pub(crate) fn site(&self, id: NodeId) -> Site {
        self.sites[self.places[id.index()] as usize]
    }

    /// Whether the nodes and links are too many for the processor's L1 and L2 caches.
    pub(crate) fn is_large(&self) -> bool {
        self.sites.len() >= 4096
    }

    pub(super) fn has_height(&self) -> bool {
        self.columns_per_sender == 4
    }

    /// A sender's columns, and all that follows them.
    #[inline(always)]
    pub(super) fn columns_from(&self, sender: &Site) -> &[u32] {
        &self.columns[sender.first_link as usize * self.columns_per_sender..]
    }

    /// The offsets of a sender's receivers from the `first` on. Lanes past the last have 0.
    #[inline(always)]
    pub(super) fn offsets<S: Simd>(&self, cpu: S, sender: &Site, first: usize) -> [Lanes<S>; 3] {
        let columns = self.columns_from(sender);
        let degree = sender.degree();
        let present = u16::MAX >> LANES.saturating_sub(degree - first);
        let mut offsets = [Lanes::splat(cpu, 0.0); 3];
        for (axis, offset) in offsets.iter_mut().enumerate() {
            if axis < 2 || self.has_height() {
                let column = vector(columns, (1 + axis) * degree + first);
                *offset = Lanes::load_bits(cpu, column, present);
            }
        }
        offsets
    }

    /// The offset of the receiver of one of a sender's links.
    #[inline(always)]
    pub(super) fn offset(&self, sender: &Site, link: usize) -> [f32; 3] {
        let along = |axis: usize| self.columns_from(sender)[(1 + axis) * sender.degree() + link];
        let height = if self.has_height() { along(2) } else { 0 };
        [along(0), along(1), height].map(f32::from_bits)
    }

    #[inline]
    pub(crate) fn receivers(&self, sender: &Site) -> &[u32] {
        &self.columns_from(sender)[..sender.degree()]
    }

    /// The mask of one link.
    pub(crate) fn link(&self, from: NodeId, to: NodeId) -> Mask {
        let sender = &self.site(from);
        let receivers = self.receivers(sender);
        let link = receivers.partition_point(|&place| place < self.places[to.index()]);
        sender.mask(link / BATCH, 1 << (link % BATCH))
    }

    /// Starts loading a sender's columns into the cache.
    #[inline(always)]
    pub(crate) fn prefetch_links(&self, sender: &Site) {
        prefetch_lines::<6, _>(self.columns_from(sender));
    }

    /// The size of the table that [`Site::first_batch`] indexes.
    pub(crate) fn batch_count(&self) -> usize {
        self.sites
            .last()
            .map_or(0, |last| last.first_batch() + last.batches())
    }

    /// The ids of the neighbors whose bits are set in the sender's `masks`.
    pub(crate) fn ids_in<'a>(
        &'a self,
        sender: &Site,
        masks: &'a [Mask],
    ) -> impl Iterator<Item = NodeId> + use<'a> {
        let batches = self.receivers(sender).chunks(BATCH).zip(masks);
        batches.flat_map(|(places, mask)| {
            Bits(mask.bits).map(|bit| self.sites[places[bit] as usize].id)
        })
    }
}

/// A short list is sorted by counting the lower places, which takes no branch.
fn sort_distinct(places: &mut [u32]) {
    if places.len() > BATCH {
        return places.sort_unstable();
    }
    let mut unsorted = [u32::MAX; BATCH];
    unsorted[..places.len()].copy_from_slice(places);
    for &place in &unsorted[..places.len()] {
        let lower: u32 = unsorted.iter().map(|&other| u32::from(other < place)).sum();
        places[lower as usize] = place;
    }
}

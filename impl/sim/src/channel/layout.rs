//! The nodes in an order that keeps near ones together, with their links laid out for vectors.
//!
//! A node's index in that order is its *place*. Places never leave the engine.

use std::ops::Range;

use sinrcolor_protocol::NodeId;

use crate::Network;
use crate::memory::prefetch_all;

/// A sender's neighbors are decided this many at a time, one to each bit of a mask.
pub(crate) const BATCH: usize = u32::BITS as usize;

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// By place.
    pub(crate) sites: Vec<Site>,
    /// By node id.
    pub(crate) places: Vec<u32>,
    /// By link: the receiver's place. Each sender's receivers rise.
    pub(crate) receivers: Vec<u32>,
    /// By axis and link: the receiver's position from the sender, in ranges. A batch of padding
    /// follows. Unused axes are empty.
    pub(super) offsets: [Vec<f32>; 3],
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

impl Site {
    #[inline]
    pub(crate) fn links(&self) -> Range<usize> {
        self.first_link as usize..self.first_link as usize + self.degree as usize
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

    /// False only if no neighbor is among `places`.
    #[inline]
    pub(crate) fn may_reach(&self, places: &Range<u32>) -> bool {
        self.lowest_receiver < places.end && places.start <= self.highest_receiver
    }
}

impl Layout {
    pub(crate) fn new(network: &Network) -> Self {
        let (graph, deployment) = (network.graph(), network.deployment());
        let positions = deployment.positions();
        let unplaced = |id: NodeId| Site {
            position: positions.map_or([0.0; 3], |positions| positions[id.index()]),
            id,
            place: 0,
            first_link: 0,
            degree: graph.neighbors(id).len() as u32,
            lowest_receiver: u32::MAX,
            highest_receiver: 0,
        };
        let mut sites: Vec<Site> = graph.nodes().map(unplaced).collect();
        if positions.is_some() {
            sort_by_position(&mut sites);
        }
        let mut places = vec![0; sites.len()];
        for (place, site) in (0..).zip(&mut sites) {
            site.place = place;
            places[site.id.index()] = place;
        }

        let mut receivers = Vec::with_capacity(2 * graph.link_count());
        for site in &mut sites {
            site.first_link = receivers.len() as u32;
            receivers.extend(graph.neighbors(site.id).iter().map(|id| places[id.index()]));
            let own = &mut receivers[site.links()];
            own.sort_unstable();
            if let (Some(&lowest), Some(&highest)) = (own.first(), own.last()) {
                (site.lowest_receiver, site.highest_receiver) = (lowest, highest);
            }
        }

        let axes = positions.map_or(0, |_| if deployment.is_planar() { 2 } else { 3 });
        let per_meter = 1.0 / network.radio().range_m();
        let mut offsets = [const { Vec::new() }; 3];
        for (axis, offsets) in offsets.iter_mut().enumerate().take(axes) {
            offsets.reserve_exact(receivers.len() + BATCH);
            for site in &sites {
                offsets.extend(receivers[site.links()].iter().map(|&place| {
                    ((sites[place as usize].position[axis] - site.position[axis]) * per_meter)
                        as f32
                }));
            }
            offsets.extend([0.0; BATCH]);
        }
        Self {
            sites,
            places,
            receivers,
            offsets,
        }
    }

    pub(super) fn has_height(&self) -> bool {
        !self.offsets[2].is_empty()
    }

    /// Starts loading what it takes to decode a sender.
    #[inline(always)]
    pub(crate) fn prefetch_links(&self, sender: &Site) {
        prefetch_all(&self.receivers[sender.links()]);
        for offsets in &self.offsets {
            if let Some(batch) = offsets
                .get(sender.first_link as usize..)
                .and_then(<[f32]>::first_chunk::<BATCH>)
            {
                prefetch_all(batch);
            }
        }
    }

    /// The size of the table that [`Site::first_batch`] indexes.
    pub(crate) fn batch_count(&self) -> usize {
        self.receivers.len() / BATCH + self.sites.len() + 1
    }

    /// The ids of the neighbors whose bits are set in the sender's `masks`.
    pub(crate) fn ids_in<'a>(
        &'a self,
        sender: &Site,
        masks: &'a [u32],
    ) -> impl Iterator<Item = NodeId> + use<'a> {
        let batches = self.receivers[sender.links()].chunks(BATCH).zip(masks);
        batches.flat_map(|(places, &mask)| {
            super::Bits(mask).map(|bit| self.sites[places[bit] as usize].id)
        })
    }
}

/// The smallest box around some points, as its lowest and highest corner.
pub(super) fn bounding_box(sites: &[Site]) -> [[f64; 3]; 2] {
    let [mut low, mut high] = [[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]];
    for site in sites {
        for axis in 0..3 {
            low[axis] = low[axis].min(site.position[axis]);
            high[axis] = high[axis].max(site.position[axis]);
        }
    }
    [low, high]
}

/// The order of a k-d tree that splits at powers of two, so that every aligned run of 2^i places
/// is one of its boxes. Boxes follow the nodes, and empty land costs nothing.
fn sort_by_position(sites: &mut [Site]) {
    if sites.len() <= 8 {
        return;
    }
    let [low, high] = bounding_box(sites);
    let width = |axis: &usize| high[*axis] - low[*axis];
    let widest = (0..3).max_by(|a, b| width(a).total_cmp(&width(b)));
    let axis = widest.unwrap_or_default();
    let split = sites.len().next_power_of_two() / 2;
    sites.select_nth_unstable_by(split, |a, b| a.position[axis].total_cmp(&b.position[axis]));
    let (before, after) = sites.split_at_mut(split);
    sort_by_position(before);
    sort_by_position(after);
}

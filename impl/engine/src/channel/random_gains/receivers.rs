//! What is fixed about each node as a receiver, and about the links that it sends on.

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;

use super::factors::KeyColumns;
use crate::channel::lanes::LANES;
use crate::channel::{Layout, Site};

/// The columns are by place. One is empty if the radio has no use for it.
pub(super) struct Receivers {
    shadowing_keys: Vec<u64>,
    fading_keys: Vec<u32>,
    /// As a gain.
    noise: f32,
    /// An antenna's gain is on all that it receives, so it is taken off the noise instead.
    own_noise: Vec<f32>,
    /// A little more than the longest link, and above 0.
    pub(super) reaches: Vec<f32>,
}

impl Receivers {
    pub(super) fn new(network: &Network, layout: &Layout) -> Self {
        fn column<E, T>(
            layout: &Layout,
            effect: Option<E>,
            value: impl Fn(&E, NodeId) -> T,
        ) -> Vec<T> {
            let values =
                |effect| Vec::from_iter(layout.sites.iter().map(|site| value(&effect, site.id)));
            effect.map_or_else(Vec::new, values)
        }
        let radio = network.radio();
        let noise = radio.noise_w() / radio.power_at(radio.range_m());
        let reach = |site: &Site| {
            let offsets = (0..site.degree()).map(|link| layout.offset(site, link));
            let squares = offsets.map(|[x, y, z]| x * x + y * y + z * z);
            squares.fold(0.0, f32::max).sqrt() * 1.001 + 1e-9
        };
        Self {
            shadowing_keys: column(layout, radio.shadowing, |it, id| it.node_key(id)),
            fading_keys: column(layout, radio.fader, |it, id| it.receiver_key(id)),
            noise: noise as f32,
            own_noise: column(layout, network.node_radios(), |it, id| {
                (noise / it.receiving(id)) as f32
            }),
            reaches: layout.sites.iter().map(reach).collect(),
        }
    }

    /// The keys and the noise of the nodes in these `places`. A lane whose place is out of range gets any.
    #[inline(always)]
    pub(super) fn gather(&self, places: &[u32; LANES]) -> (KeyColumns, [f32; LANES]) {
        let mut keys = KeyColumns::default();
        let mut noise = [self.noise; LANES];
        gather(&self.shadowing_keys, places, &mut keys.shadowing);
        gather(&self.fading_keys, places, &mut keys.fading);
        gather(&self.own_noise, places, &mut noise);
        (keys, noise)
    }
}

#[inline(always)]
fn gather<T: Copy>(column: &[T], places: &[u32; LANES], values: &mut [T; LANES]) {
    if let Some(last) = column.len().checked_sub(1) {
        for (value, &place) in values.iter_mut().zip(places) {
            *value = column[last.min(place as usize)];
        }
    }
}

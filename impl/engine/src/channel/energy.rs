//! Carrier sense: the nodes at which the powers on the air add up to the threshold, exactly as the
//! reference has it.
//!
//! With positions, [bounds](super::energy_bounds) decide nearly every node. With measured links only
//! those that a sender reaches are looked at. So neither way visits every node.

use std::ops::Range;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{FactorBounds, Fader, MeasuredLink, Network, reference};

use super::energy_bounds::{self, EnergyBounds, Found, PRECISE_ERROR};
use super::random_gains::GainBounds;
use super::{Layout, Processor, Signal};

pub(crate) struct EnergyDetector<'a> {
    network: &'a Network,
    layout: &'a Layout,
    method: Method<'a>,
    sense_w: f64,
    fading: Option<(Fader, &'a FactorBounds)>,
}

enum Method<'a> {
    Bounds(EnergyBounds<'a>),
    /// By sender. A node's place is its id.
    Measured(Vec<&'a [MeasuredLink]>),
}

/// The buffers of one thread.
#[derive(Default)]
pub(crate) struct EnergyScratch {
    bounds: energy_bounds::Scratch,
    found: Found,
}

impl<'a> EnergyDetector<'a> {
    pub(crate) fn new(network: &'a Network, processor: Processor) -> Self {
        let deployment = network.deployment();
        Self {
            network,
            layout: Layout::of(network),
            fading: (network.radio().fader).zip(GainBounds::of(network).fading.as_ref()),
            sense_w: network.sense_w(),
            method: match deployment.positions() {
                Some(_) => Method::Bounds(EnergyBounds::new(network, processor)),
                None => Method::Measured(deployment.links_by_sender()),
            },
        }
    }

    /// Those of `places` that sense energy while `on_air` all are, in no fixed order. The caller
    /// must ignore the answer for a node that is sending itself. One that `is_known` may be left out.
    pub(crate) fn detect<'s>(
        &self,
        on_air: &[Signal],
        places: &Range<u32>,
        is_known: &dyn Fn(u32) -> bool,
        EnergyScratch { bounds, found }: &'s mut EnergyScratch,
    ) -> &'s [u32] {
        found.certain.clear();
        found.open.clear();
        match &self.method {
            _ if on_air.is_empty() => {}
            Method::Bounds(method) => method.search(on_air, places, bounds, found),
            Method::Measured(links_from) => {
                let links = on_air
                    .iter()
                    .flat_map(|signal| links_from[signal.site.id.index()]);
                let reached = links.map(|link| link.to.0);
                found
                    .open
                    .extend(reached.filter(|place| places.contains(place)));
                found.open.sort_unstable();
                found.open.dedup();
            }
        }
        let senses = |&place: &u32| {
            !is_known(place) && self.senses(self.layout.sites[place as usize].id, on_air)
        };
        found
            .certain
            .extend(found.open.iter().copied().filter(senses));
        &found.certain
    }

    /// The same for one node.
    pub(crate) fn senses(&self, listener: NodeId, on_air: &[Signal]) -> bool {
        let all = on_air.iter().map(Signal::sent);
        let mut low = 0.0;
        let mut high = 0.0;
        for sent in all.clone().filter(|sent| sent.from != listener) {
            // Bounds on a fade take no logarithm.
            let [least, most] = self.fading.map_or([1.0; 2], |(fader, bounds)| {
                let transmission = fader.transmission_key(sent.from, sent.start.slot);
                bounds.of(Fader::draw(transmission, fader.receiver_key(listener)))
            });
            let mean_w = self.network.received_power(sent.from, listener) * sent.share_of_power();
            low += mean_w * least;
            high += mean_w * most;
            if low > self.sense_w * (1.0 + PRECISE_ERROR) {
                return true;
            }
        }
        high > self.sense_w * (1.0 - PRECISE_ERROR)
            && reference::senses_at_once(self.network, listener, all)
    }
}

//! A deployment under a radio: who is whose neighbor, and who receives what power.

use std::panic::RefUnwindSafe;

use sinrcolor_properties::{Graph, LinkChange};
use sinrcolor_protocol::{NodeId, Slots};

use crate::cache::Cache;
use crate::geometry::distance;
use crate::link_limit::{MAX_LINKS, NetworkError, graph_within_limit};
use crate::link_rule::LinkRule;
use crate::neighbor_search::{MOST_ROUNDING, reach_m};
use crate::{Deployment, NodeRadios, Radio};

/// A deployment, a radio, and the graph of neighbors that they give.
#[derive(Clone, Debug)]
pub struct Network {
    deployment: Deployment,
    radio: Radio,
    node_radios: Option<NodeRadios>,
    graph: Graph,
    cache: Cache,
}

impl Network {
    /// The most pairs of neighbors in one network.
    pub const MAX_LINKS: usize = MAX_LINKS;

    /// Finds the neighbors: nodes at most the range apart. Under shadowing, or with powers and gains
    /// of their own, they are as strong as that in both directions. With measured links, they receive
    /// each other with at least the radio's threshold and its least delivery ratio. A pair that
    /// misses a bound only by rounding is within it.
    ///
    /// The links are counted before any is stored.
    pub fn new(deployment: Deployment, radio: Radio) -> Result<Self, NetworkError> {
        Self::with_link_limit(deployment, radio, Self::MAX_LINKS)
    }

    /// Like [`new`](Self::new), for a caller that has memory for only `max_links` links.
    pub fn with_link_limit(
        deployment: Deployment,
        radio: Radio,
        max_links: usize,
    ) -> Result<Self, NetworkError> {
        let nodes = deployment.node_count();
        let node_radios = NodeRadios::of(&deployment, &radio);
        let graph = if let Some(positions) = deployment.positions() {
            LinkRule::new(&radio, node_radios.as_ref()).graph(positions, max_links)
        } else {
            let measured = deployment.measured_links().unwrap_or_default();
            let is_good = |from, to| {
                let delivery = || {
                    deployment
                        .samples()
                        .map_or(1.0, |all| all.delivery(from, to))
                };
                // A mean of numbers that are all at a bound can round to just below it.
                deployment.measured_power(from, to) >= radio.threshold_w() * (1.0 - 1e-12)
                    && radio
                        .min_pdr()
                        .is_none_or(|least| delivery() >= least - 1e-12)
            };
            let links = measured.iter().map(|link| (link.from, link.to));
            let links = links.filter(|&(a, b)| a < b && is_good(a, b) && is_good(b, a));
            graph_within_limit(nodes, max_links, measured.len(), links)
        }?;
        Ok(Self {
            deployment,
            radio,
            node_radios,
            graph,
            cache: Cache::default(),
        })
    }

    /// A network whose neighbors are already known, as they are in a stored model.
    #[doc(hidden)]
    pub fn with_graph(deployment: Deployment, radio: Radio, graph: Graph) -> Self {
        Self {
            node_radios: NodeRadios::of(&deployment, &radio),
            deployment,
            radio,
            graph,
            cache: Cache::default(),
        }
    }

    /// The same network with the fades of another seed, if it has fading. The shadowing stays.
    #[doc(hidden)]
    pub fn with_fades_of(&self, seed: u64) -> Option<Self> {
        let fader = self.radio.fader?;
        let mut network = self.clone();
        network.radio.fader = Some(fader.with_seed(seed));
        Some(network)
    }

    /// The same network with every power at its mean.
    #[doc(hidden)]
    pub fn without_fading(&self) -> Self {
        let mut network = Self::with_graph(self.deployment.clone(), self.radio, self.graph.clone());
        network.radio.fader = None;
        network
    }

    /// Puts the nodes at `positions`, which give the links these `changes`. What is cached is dropped.
    #[doc(hidden)]
    pub fn move_to(&mut self, positions: &[[f64; 3]], changes: &[LinkChange]) {
        self.deployment.set_positions(positions);
        self.graph.change_links(changes);
        self.cache = Cache::default();
    }

    /// Empty if the links were measured.
    #[doc(hidden)]
    pub fn positions(&self) -> &[[f64; 3]] {
        self.deployment.positions().unwrap_or_default()
    }

    /// The nodes.
    pub fn deployment(&self) -> &Deployment {
        &self.deployment
    }

    /// The radio.
    pub fn radio(&self) -> &Radio {
        &self.radio
    }

    /// The graph of neighbors.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The least power in watts at which a listener senses energy.
    pub fn sense_w(&self) -> f64 {
        let radio = &self.radio;
        radio
            .sense_w
            .unwrap_or_else(|| match self.deployment.positions() {
                Some(_) => radio.power_at(radio.range_m()),
                None => radio.threshold_w(),
            })
    }

    /// `None` unless some nodes differ from the radio in their power or their gain.
    #[doc(hidden)]
    pub fn node_radios(&self) -> Option<&NodeRadios> {
        self.node_radios.as_ref()
    }

    /// What the own power and gain of `node` make of all that it sends, and of all that it receives.
    #[doc(hidden)]
    pub fn own_factors(&self, node: NodeId) -> [f64; 2] {
        (self.node_radios()).map_or([1.0; 2], |it| [it.sending(node), it.receiving(node)])
    }

    /// Whether each mean power follows from a distance alone, so that neighbors lie in a disk.
    #[doc(hidden)]
    pub fn follows_distance(&self) -> bool {
        let has_factors = self.radio.shadowing.is_some() || self.node_radios.is_some();
        self.deployment.positions().is_some() && !has_factors
    }

    /// What shadowing and the two nodes' own radios make of the path-loss formula's power.
    #[doc(hidden)]
    #[inline]
    pub fn link_factor(&self, from: NodeId, to: NodeId) -> f64 {
        let shadowing = self.radio.shadowing.map_or(1.0, |it| it.factor(from, to));
        shadowing * self.node_radios().map_or(1.0, |it| it.factor(from, to))
    }

    /// No [`link_factor`](Self::link_factor) is lower.
    #[doc(hidden)]
    pub fn least_link_factor(&self) -> f64 {
        let shadowing = self.radio.shadowing.map_or(1.0, |it| it.highest_factor());
        self.node_radios().map_or(1.0, |it| it.extremes[0]) / shadowing
    }

    /// Whether the coordinates are so large against the range that an f64 cannot tell which nodes
    /// are exactly the range apart.
    #[doc(hidden)]
    pub fn has_coarse_positions(&self) -> bool {
        let range_m = self.radio.range_m();
        let is_coarse = |&position| reach_m(position, range_m) >= range_m + MOST_ROUNDING * range_m;
        self.positions().iter().any(is_coarse)
    }

    /// The one value of type `T` that goes with this network. The first call makes it. It must not
    /// depend on the seed of the fading, since copies [with other fades](Self::with_fades_of) share it.
    #[doc(hidden)]
    pub fn cached<T: Send + Sync + RefUnwindSafe + 'static>(&self, make: impl FnOnce() -> T) -> &T {
        self.cache.cell().get_or_init(make)
    }

    /// Takes such a value out, unless there is none or a copy of the network shares it.
    #[doc(hidden)]
    pub fn take_cached<T: Send + Sync + RefUnwindSafe + 'static>(&mut self) -> Option<T> {
        self.cache.take()
    }

    /// The mean power in watts that `to` receives from `from`, neighbor or not: the [path-loss
    /// formula](Radio::power_at) with the pair's shadowing and the nodes' own powers and gains,
    /// or the measurement, or 0 where none was made.
    #[inline]
    pub fn received_power(&self, from: NodeId, to: NodeId) -> f64 {
        match self.deployment.positions() {
            Some(positions) => {
                let length_m = distance(positions[from.index()], positions[to.index()]);
                self.radio.power_at(length_m) * self.link_factor(from, to)
            }
            None => self.deployment.measured_power(from, to),
        }
    }

    /// The same for what `from` sends in its slot `slot`, with that transmission's fading at `to`.
    #[inline]
    pub fn faded_power(&self, from: NodeId, to: NodeId, slot: Slots) -> f64 {
        self.received_power(from, to) * self.radio.fading_factor(from, to, slot)
    }
}

//! The links of a reduction whose input coloring is given.
//!
//! The nodes of one input color send together. For a random coloring their number near a link is a
//! matter of chance. A given one can put them all at one receiver, so here they are counted.

use std::collections::BTreeMap;

use sinrcolor_protocol::{Color, NodeId};
use sinrcolor_radio::Network;

use super::shares::{Shares, allowance};

/// The most pairs of a link and an interferer that are looked at, which takes a fifth of a second.
const MOST_PAIRS: usize = 20_000_000;
/// Links are alike if their loads and outages are the same when rounded up to steps of 1 over this.
const STEPS: f64 = 128.0;

/// Some links on which a node tells its new color to a neighbor that has yet to pick.
pub(crate) struct ColoredLinks {
    /// The sum of their chances that a receiver which misses the color picks it.
    pub(crate) same_picks: f64,
    /// The load from the other nodes of the sender's input color.
    pub(crate) load: f64,
    /// The same with each share squared.
    pub(crate) strong_load: f64,
    pub(crate) outage: f64,
}

/// There are none if the network is too large. Its many links then average out.
pub(crate) fn colored_links(network: &Network, colors: &[Color]) -> Vec<ColoredLinks> {
    let graph = network.graph();
    let color = |node: NodeId| colors[node.index()];
    let mut with_color = BTreeMap::<Color, Vec<NodeId>>::new();
    for node in graph.nodes() {
        with_color.entry(color(node)).or_default().push(node);
    }
    let pairs_of = |(a, b)| with_color[&color(a).min(color(b))].len();
    if graph.links().map(pairs_of).sum::<usize>() > MOST_PAIRS {
        return Vec::new();
    }
    let mut classes = BTreeMap::<[u64; 3], f64>::new();
    for to in graph.nodes() {
        let earlier = || (graph.neighbors(to).iter()).filter(|&&from| color(from) < color(to));
        // It has heard at most the others, and picks among the rest of the Δ+1 colors.
        let free = graph.max_degree() as usize + 2 - earlier().count();
        for &from in earlier() {
            let (allowance_w, outage) =
                allowance(network.radio(), network.received_power(from, to));
            let mut load = 0.0;
            let mut strong_load = 0.0;
            for &other in with_color[&color(from)]
                .iter()
                .filter(|&&other| other != from)
            {
                let share = Shares::equal(1.0, network.received_power(other, to) / allowance_w);
                load += share.sum;
                strong_load += share.squares;
            }
            // Under fading a weak interferer does harm by itself.
            if network.radio().fading().is_some() {
                strong_load = load;
            }
            let class = [load, strong_load, outage].map(|value| (value * STEPS).ceil() as u64);
            *classes.entry(class).or_default() += 1.0 / free as f64;
        }
    }
    let links = |(class, same_picks): ([u64; 3], f64)| {
        let [load, strong_load, outage] = class.map(|steps| steps as f64 / STEPS);
        ColoredLinks {
            same_picks,
            load,
            strong_load,
            outage,
        }
    };
    classes.into_iter().map(links).collect()
}

//! How much interference each link of a network is exposed to.
//!
//! A link can bear some interference before its SINR falls below β: its *allowance*. Each other
//! node takes a share of that when it sends, counted as at most 1, and the sum of the shares is the
//! link's *load*. Every link's load is bounded from above, and the result does not depend on the
//! order of the nodes. Under shadowing, the weak interferers count with its mean factor instead.

mod classes;
mod colored;
mod geometric;
mod histogram;
mod interferers;
mod measured;
mod power_table;
mod shares;
#[cfg(test)]
mod tests;

use classes::Classes;
pub(crate) use classes::LinkClass;
pub(crate) use colored::{ColoredLinks, colored_links};
use sinrcolor_protocol::NodeId;

use shares::Load;
use sinrcolor_radio::Network;
use sinrcolor_radio::machine::threads_or_cores;

/// Every directed link of the network, in a few hundred classes. For 0 `threads` it may use
/// every core.
pub(crate) fn link_classes(network: &Network, threads: usize) -> Vec<LinkClass> {
    let graph = network.graph();
    let mut classes = Classes::new(graph.max_degree());
    for_each_link(network, threads_or_cores(threads), |_, to, load| {
        classes.add(graph.neighbors(to).len() as u32, load);
    });
    classes.finish()
}

fn for_each_link(
    network: &Network,
    threads: usize,
    visit: impl FnMut(NodeId, NodeId, Load) + Send,
) {
    let deployment = network.deployment();
    match deployment.positions() {
        Some(positions) => geometric::for_each_link(network, positions, threads, visit),
        None => {
            let links = deployment.measured_links().unwrap_or_default();
            measured::for_each_link(network, links, visit);
        }
    }
}

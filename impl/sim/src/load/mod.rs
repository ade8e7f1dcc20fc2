//! How much interference each link of a network is exposed to.
//!
//! A link can bear some interference before its SINR falls below β: its *allowance*. Each other
//! node takes a share of that when it sends, counted as at most 1, and the sum of the shares is the
//! link's *load*. Every link's load is bounded from above, and the result does not depend on the
//! order of the nodes. Under shadowing, the weak interferers count with its mean factor instead.

mod classes;
mod geometric;
mod histogram;
mod interferers;
mod measured;
mod power_table;
#[cfg(test)]
mod tests;

use sinrcolor_protocol::NodeId;

use classes::Classes;
pub(crate) use classes::LinkClass;

use crate::float::{greater, less};
use crate::{Network, Radio};

/// Upper bounds for one directed link.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Load {
    /// Includes the receiver, which is deaf while it sends.
    pub(crate) total: f64,
    /// The part from nodes that are not the sender's neighbors.
    pub(crate) hidden: f64,
    /// The same with each share squared, which leaves little of those that do harm only together.
    pub(crate) hidden_strong: f64,
    /// The chance that fading alone loses a message.
    pub(crate) outage: f64,
}

/// Every directed link of the network, in a few hundred classes. For 0 `threads` it may use
/// every core.
pub(crate) fn link_classes(network: &Network, threads: usize) -> Vec<LinkClass> {
    let graph = network.graph();
    let mut classes = Classes::new(graph.max_degree());
    let threads = match threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    };
    for_each_link(network, threads, |_, to, load| {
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

/// The interference in watts that a message of this mean power survives, and its outage.
#[inline]
fn allowance(radio: &Radio, power_w: f64) -> (f64, f64) {
    let bearable_w = power_w / radio.beta();
    let (allowance_w, outage) = match radio.fading() {
        None => (bearable_w - radio.noise_w(), 0.0),
        // A factor that is above the noise exceeds it by y or more with a chance of at least
        // exp(−y / room). For m above 1 that holds of its mean excess, and below 1 of the
        // inverse of its hazard. With m = 1 both are 1, and the load gives Rayleigh's closed form.
        Some(fading) => {
            let (gamma, noise) = (fading.gamma(), radio.noise_w() / bearable_w);
            let hazard = gamma.hazard(noise);
            let room = (1.0 - noise + noise * hazard / fading.shape()).min(1.0 / hazard);
            (room * bearable_w, 1.0 - gamma.survival(noise))
        }
    };
    // The floor is far below any noise, and its square is still a float.
    (allowance_w.max(1e-100), outage)
}

/// The sum of some nodes' shares of one allowance, and the sum of their squares.
#[derive(Clone, Copy)]
struct Shares {
    sum: f64,
    squares: f64,
}

impl Shares {
    /// Of `count` nodes that each take this `ratio` of the allowance, or all of it.
    fn equal(count: f64, ratio: f64) -> Self {
        let share = less(ratio, 1.0);
        Self {
            sum: count * share,
            squares: count * share * share,
        }
    }

    fn without(self, part: Self) -> Self {
        Self {
            sum: greater(self.sum - part.sum, 0.0),
            squares: greater(self.squares - part.squares, 0.0),
        }
    }
}

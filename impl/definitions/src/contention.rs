//! The chance that a link delivers, from its [load](crate::load).
//!
//! If all nodes send with probability p and p · load is at most 1, a message survives with
//! probability about exp(−p · load), unless fading alone loses it.

use libm::pow;
use sinrcolor_radio::{Clock, Network};

use crate::Options;
use crate::load::{ColoredLinks, LinkClass, link_classes};

/// Keeps the terms of a Poisson sum within the range of a float.
const MOST_EXPECTED: f64 = 600.0;
const NEGLIGIBLE: f64 = 1e-4;

/// The few nodes that send fast near a link.
#[derive(Clone, Copy)]
pub(crate) struct FastSenders {
    /// How many are always there.
    pub(crate) certain: f64,
    /// The mean of a Poisson number of others.
    pub(crate) expected: f64,
    /// The chance that two of the others can be there together.
    pub(crate) apart: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Contention {
    classes: Vec<LinkClass>,
    has_positions: bool,
    /// How many of another node's slots a transmission overlaps.
    pub(crate) overlap: f64,
}

impl Contention {
    /// Of the links of all these `networks`, which have the same nodes.
    pub(crate) fn of(networks: &[&Network], options: &Options) -> Self {
        let mut classes = Vec::new();
        for network in networks {
            classes.extend(network.cached(|| link_classes(network, options.threads)));
        }
        Self {
            classes,
            has_positions: networks[0].deployment().positions().is_some(),
            overlap: if options.clock == Clock::Aligned {
                1.0
            } else {
                2.0
            },
        }
    }

    /// The p at which the hardest link delivers most often, when all nodes send.
    pub(crate) fn best_probability(&self) -> f64 {
        let loads = self.classes.iter().map(|link| link.load.total);
        1.0 / (1.0 + self.overlap * loads.fold(1.0, f64::max))
    }

    /// The chance that a message survives, when all other nodes send with probability `p`, which
    /// may be 0. Every estimate of a delivery starts from this.
    pub(crate) fn survival(&self, link: &LinkClass, p: f64) -> f64 {
        (1.0 - link.load.outage) * pow(1.0 - p, self.overlap * link.load.total)
    }

    /// The interferers that have the sender's color, as any node but its neighbors has with chance
    /// `alike`, when each of them sends with probability `p`.
    pub(crate) fn same_colored(&self, link: &LinkClass, alike: f64, p: f64) -> FastSenders {
        let load = link.load;
        FastSenders {
            certain: 0.0,
            expected: self.harmful_load(alike * load.hidden, alike * load.hidden_strong, p),
            // Two of them cannot be neighbors. With measured links none need be, however strong.
            apart: if self.has_positions {
                load.hidden / (load.hidden + f64::from(link.least_degree))
            } else {
                1.0
            },
        }
    }

    /// The chance that `slots` slots of sending with `p` all fail on one of these `links`.
    pub(crate) fn miss_among_one_color(&self, links: &ColoredLinks, p: f64, slots: f64) -> f64 {
        let load = self.harmful_load(links.load, links.strong_load, p);
        let delivery = p * (1.0 - links.outage) * pow(1.0 - p, self.overlap * load);
        pow(1.0 - delivery, slots)
    }

    /// What counts of a `load` whose nodes send with `p`. The emptier the air, the less its weak part does.
    fn harmful_load(&self, load: f64, strong_load: f64, p: f64) -> f64 {
        let weak = (load - strong_load).max(0.0);
        strong_load + weak * (p * self.overlap * weak).min(1.0)
    }

    /// The chance that `slots` slots of sending with `p` all fail, when a `survival` share would
    /// get through but for the `fast` senders, which send with `p` throughout.
    pub(crate) fn miss_among_fast_senders(
        &self,
        p: f64,
        survival: f64,
        fast: FastSenders,
        slots: f64,
    ) -> f64 {
        let spared_by_one = pow(1.0 - p, self.overlap);
        let mut delivery = p * survival * pow(spared_by_one, fast.certain);
        let mut chance = 1.0;
        let mut total = 0.0;
        let mut miss = 0.0;
        let mut room_for_another = fast.expected.min(MOST_EXPECTED);
        for others in 1.. {
            total += chance;
            miss += chance * pow(1.0 - delivery, slots);
            chance *= room_for_another / f64::from(others);
            room_for_another *= fast.apart;
            delivery *= spared_by_one;
            if chance <= miss * NEGLIGIBLE {
                break;
            }
        }
        miss / total
    }

    /// The sum of `value` over all directed links of the network.
    pub(crate) fn total(&self, value: impl Fn(&LinkClass) -> f64) -> f64 {
        let of_class = |class: &LinkClass| class.links as f64 * value(class);
        self.classes.iter().map(of_class).sum()
    }
}

/// The least count from 1 at which the falling `risk` is at most `allowed`, if there is one that
/// a run could get through.
pub(crate) fn least_count(allowed: f64, risk: impl Fn(f64) -> f64) -> Option<u64> {
    const HOPELESS: u64 = 1 << 28;
    let is_enough = |count: u64| risk(count as f64) <= allowed;
    let mut enough = (0..)
        .map(|doublings| 1 << doublings)
        .take_while(|&count| count <= HOPELESS)
        .find(|&count| is_enough(count))?;
    let mut too_few = enough / 2;
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        match is_enough(middle) {
            true => enough = middle,
            false => too_few = middle,
        }
    }
    Some(enough)
}

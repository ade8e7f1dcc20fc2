//! How much interference each sender's links can take, and how much other senders cause there.
//!
//! Each sender's links are stored in blocks of lanes. A short block is filled up with copies, which
//! change no minimum.

use std::ops::Range;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::decay::{Decay, LANES, Lanes};
use sinrcolor_radio::float::greater;
use sinrcolor_radio::geometry::{distance, distance_squared};
use sinrcolor_radio::{FactorBounds, MeasuredLink, Network, NodeRadios, Shadowing};

use crate::Requirement;
use crate::tolerance::{CAUTION, Tolerance, Tolerances};

/// Senders more ranges apart than this charge each other a bound, not each link's exact share.
const FAR_RANGES: f64 = 12.0;

#[derive(Debug)]
pub(crate) struct Demands<'a> {
    /// Where each sender's blocks start.
    starts: Vec<usize>,
    /// The interference that each link can take.
    tolerances: Vec<Lanes>,
    /// Empty unless an interferer is [charged](super::tolerance) less than its power.
    bends: Vec<Lanes>,
    shadowed: Option<Shadowed>,
    /// With the gain of each link's receiver.
    node_radios: Option<(&'a NodeRadios, Vec<Lanes>)>,
    /// Whether shadowing or the nodes' own radios scale the powers.
    has_factors: bool,
    noise: f64,
    receivers: Receivers<'a>,
    /// Without such factors, no sender farther than this from another can drown it alone. 0 for
    /// measured links.
    reach_m: f64,
}

#[derive(Debug)]
enum Receivers<'a> {
    /// Powers are in units of that at the range.
    Placed {
        coordinates: Vec<[Lanes; 3]>,
        positions: &'a [[f64; 3]],
        per_range: f64,
        decay: Decay,
    },
    /// Powers are in watts.
    Measured {
        ids: Vec<[NodeId; LANES]>,
        outgoing: Vec<&'a [MeasuredLink]>,
    },
}

/// An interferer is charged the upper bound on its factor.
#[derive(Debug)]
struct Shadowed {
    shadowing: Shadowing,
    bounds: FactorBounds,
    keys: Vec<[u64; LANES]>,
}

/// A link's receiver, and the interference that it can take.
type Demand = (NodeId, Tolerance);

impl<'a> Demands<'a> {
    pub(crate) fn new(network: &'a Network, requirement: &Requirement) -> Self {
        let graph = network.graph();
        let radio = network.radio();
        let positions = network.deployment().positions();
        let unit_w = positions.map_or(1.0, |_| radio.power_at(radio.range_m()));
        let rule = Tolerances::new(network, requirement);
        let mut starts = vec![0];
        let mut ids = Vec::new();
        let mut tolerances = Vec::new();
        let mut bends = Vec::new();
        let mut reach_m = 0.0;
        let radius_m =
            |power_w| radio.range_m() * libm::pow(power_w / unit_w, -1.0 / radio.alpha());
        for sender in graph.nodes() {
            let demand = |&to: &NodeId| (to, rule.of(network.received_power(sender, to)));
            let mut demands: Vec<Demand> = graph.neighbors(sender).iter().map(demand).collect();
            demands.sort_by(|a, b| a.1.budget.total_cmp(&b.1.budget));
            if let Some(positions) = positions {
                if network.follows_distance() {
                    drop_implied(&mut demands, positions, radius_m);
                }
                if let Some(&(receiver, tolerance)) = demands.first() {
                    let link_m = distance(positions[sender.index()], positions[receiver.index()]);
                    reach_m = greater(reach_m, link_m + radius_m(tolerance.single));
                }
            }
            for chunk in demands.chunks(LANES) {
                let block: [Demand; LANES] = std::array::from_fn(|lane| chunk[lane % chunk.len()]);
                ids.push(block.map(|(receiver, _)| receiver));
                tolerances.push(block.map(|(_, tolerance)| tolerance.budget / unit_w));
                if rule.are_bent() {
                    bends.push(block.map(|(_, tolerance)| tolerance.bend() * unit_w));
                }
            }
            starts.push(tolerances.len());
        }
        Self {
            starts,
            tolerances,
            bends,
            shadowed: radio.shadowing.map(|shadowing| Shadowed {
                shadowing,
                bounds: shadowing.bounds(),
                keys: (ids
                    .iter()
                    .map(|block| block.map(|id| shadowing.node_key(id))))
                .collect(),
            }),
            node_radios: network.node_radios().map(|radios| {
                let gains = ids.iter().map(|block| block.map(|id| radios.receiving(id)));
                (radios, gains.collect())
            }),
            has_factors: positions.is_some() && !network.follows_distance(),
            noise: radio.noise_w() / unit_w,
            receivers: Receivers::new(network, ids),
            reach_m,
        }
    }

    /// Whether the charges are the path-loss formula's or the measurements, but for rounding.
    #[inline(always)]
    pub(crate) fn are_exact(&self) -> bool {
        self.bends.is_empty() && !self.has_factors
    }

    pub(crate) fn reach_m(&self) -> f64 {
        self.reach_m
    }

    pub(crate) fn block_count(&self) -> usize {
        self.tolerances.len()
    }

    #[inline(always)]
    pub(crate) fn blocks(&self, sender: NodeId) -> Range<usize> {
        self.starts[sender.index()]..self.starts[sender.index() + 1]
    }

    #[inline(always)]
    pub(crate) fn tolerances(&self, sender: NodeId) -> &[Lanes] {
        &self.tolerances[self.blocks(sender)]
    }

    /// What the links of one block are charged for `interferer`.
    #[inline(always)]
    pub(crate) fn interference(&self, interferer: NodeId, block: usize) -> Lanes {
        let mut powers = self.unshadowed(interferer, block);
        if let Some(Shadowed {
            shadowing,
            bounds,
            keys,
        }) = &self.shadowed
        {
            let own = shadowing.node_key(interferer);
            for (power, &key) in powers.iter_mut().zip(&keys[block]) {
                *power *= bounds.of(Shadowing::draw(own, key))[1];
            }
        }
        if let Some((radios, gains)) = &self.node_radios {
            for (power, gain) in powers.iter_mut().zip(gains[block]) {
                *power *= radios.sending(interferer) * gain;
            }
        }
        if let Some(bends) = self.bends.get(block) {
            for lane in 0..LANES {
                powers[lane] /= 1.0 + bends[lane] * powers[lane];
            }
        }
        powers
    }

    #[inline(always)]
    fn unshadowed(&self, interferer: NodeId, block: usize) -> Lanes {
        match &self.receivers {
            Receivers::Placed {
                coordinates,
                positions,
                per_range,
                decay,
            } => {
                let mut powers = [0.0; LANES];
                let [xs, ys, zs] = &coordinates[block];
                let from = positions[interferer.index()];
                for lane in 0..LANES {
                    let to = [xs[lane], ys[lane], zs[lane]];
                    powers[lane] = distance_squared(to, from) * (per_range * per_range);
                }
                decay.apply(&mut powers);
                powers
            }
            Receivers::Measured { ids, outgoing } => {
                measured_powers(outgoing[interferer.index()], &ids[block])
            }
        }
    }

    /// Adds `factor` times the charge for `interferer` to the value of each link of `sender`.
    #[inline(always)]
    pub(crate) fn add(&self, factor: f64, interferer: NodeId, sender: NodeId, to: &mut [Lanes]) {
        let links = to.iter_mut().zip(self.blocks(sender));
        let add = |values: &mut Lanes, charges: Lanes| {
            (0..LANES).for_each(|lane| values[lane] += factor * charges[lane]);
        };
        // Two loops, so that the usual one has no branch for shadowing or fading.
        if self.are_exact() {
            for (values, block) in links {
                add(values, self.unshadowed(interferer, block));
            }
        } else {
            for (values, block) in links {
                add(values, self.interference(interferer, block));
            }
        }
    }

    /// Whether `interferer` alone is charged more than a link of `sender` can take, beyond any
    /// doubt from rounding.
    pub(crate) fn drowns(&self, interferer: NodeId, sender: NodeId) -> bool {
        self.blocks(sender).any(|block| {
            let links = self.interference(interferer, block).into_iter();
            links
                .zip(self.tolerances[block])
                .fold(false, |any, (power, tolerance)| {
                    any | (power > tolerance + 4.0 * CAUTION * (tolerance + self.noise))
                })
        })
    }

    /// A node's position. Measured links have none, and all their nodes count as near.
    #[inline(always)]
    pub(crate) fn position(&self, node: NodeId) -> [f64; 3] {
        match &self.receivers {
            Receivers::Placed { positions, .. } => positions[node.index()],
            Receivers::Measured { .. } => [0.0; 3],
        }
    }

    /// For the sender at each of `coordinates`, a bound on the power that it causes at any receiver of
    /// `node`. The same bound holds the other way round. Where powers have factors, all count as near.
    #[inline(always)]
    pub(crate) fn ceilings(
        &self,
        node: NodeId,
        coordinates: &[Vec<f64>; 3],
        ceilings: &mut Vec<f64>,
    ) {
        ceilings.clear();
        ceilings.resize(coordinates[0].len(), f64::INFINITY);
        if let Receivers::Placed {
            per_range, decay, ..
        } = self.receivers
            && !self.has_factors
        {
            let [xs, ys, zs] = coordinates;
            let own = self.position(node);
            for (((ceiling, &x), &y), &z) in ceilings.iter_mut().zip(xs).zip(ys).zip(zs) {
                let gap = greater(distance([x, y, z], own) * per_range - 1.0, 0.0);
                *ceiling = gap * gap;
            }
            decay.apply(ceilings);
        }
    }

    /// The ceiling up to which a sender is far.
    pub(crate) fn far_ceiling(&self) -> f64 {
        let mut ceiling = [(FAR_RANGES - 1.0) * (FAR_RANGES - 1.0)];
        match self.receivers {
            Receivers::Placed { decay, .. } => decay.apply(&mut ceiling),
            Receivers::Measured { .. } => ceiling = [0.0],
        }
        ceiling[0]
    }

    /// The relative cost of one block of [`interference`](Self::interference).
    pub(crate) fn cost(&self) -> u64 {
        match self.receivers {
            Receivers::Placed { decay, .. } => decay.cost() + 2 * u64::from(self.has_factors),
            Receivers::Measured { .. } => 12,
        }
    }
}

impl<'a> Receivers<'a> {
    fn new(network: &'a Network, ids: Vec<[NodeId; LANES]>) -> Self {
        let deployment = network.deployment();
        if let Some(positions) = deployment.positions() {
            let spot = |block: &[NodeId; LANES]| {
                [0, 1, 2].map(|axis| block.map(|receiver| positions[receiver.index()][axis]))
            };
            return Self::Placed {
                coordinates: ids.iter().map(spot).collect(),
                positions,
                per_range: 1.0 / network.radio().range_m(),
                decay: Decay::new(network.radio()),
            };
        }
        let outgoing = deployment.links_by_sender();
        Self::Measured { ids, outgoing }
    }
}

fn measured_powers(row: &[MeasuredLink], receivers: &[NodeId; LANES]) -> Lanes {
    receivers.map(|receiver| {
        let found = row.binary_search_by_key(&receiver, |link| link.to);
        found.map_or(0.0, |at| row[at].power_w)
    })
}

/// Keeps only the links that can be the first to fail. The weakest come first.
///
/// Around each receiver is a ball in which one interferer alone is too much. If a link's ball lies
/// within another's, each sender outside the larger ball takes a smaller share of the first link's
/// tolerance than of the other's, and so does any set of them. The inner ball is taken for the
/// budget, which makes it larger, so that this holds of bent charges too.
fn drop_implied(demands: &mut Vec<Demand>, positions: &[[f64; 3]], radius_m: impl Fn(f64) -> f64) {
    let mut balls: Vec<([f64; 3], f64)> = Vec::new();
    demands.retain(|&(receiver, tolerance)| {
        let center = positions[receiver.index()];
        let radius = radius_m(tolerance.budget);
        let implied =
            (balls.iter()).any(|&(other, outer)| distance(center, other) + radius <= outer);
        if !implied {
            balls.push((center, radius_m(tolerance.single)));
        }
        !implied
    });
}

//! Bounds on the power at each node, from a walk down a tree of boxes.
//!
//! The layout keeps near nodes together, so each run of 16 places is a box, each run of 16 boxes a
//! larger one, and so on. A *group* is the 16 children of one box, a child to each lane. For a
//! group, one pass over its senders bounds the sum in every child from above, and the children below
//! the threshold are done. Each other child inherits the senders that matter there, and one bound
//! for the rest. So a transmission visits only the boxes around it.
//!
//! At the nodes themselves the inherited senders give a lower bound too. A node that is left between
//! the two has all senders added in f64. Sums are in units of the threshold, and lengths in ranges.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::Simd;
use sinrcolor_radio::Network;
use sinrcolor_radio::bits::Bits;
use sinrcolor_radio::decay::Decay;
use sinrcolor_radio::geometry::{BoundingBox, distance, distance_squared};

use super::lanes::{LANES, Lanes, pack_words};
use super::path_loss::Precision::Rough;
use super::path_loss::{AnyPropagation, Propagation, PropagationKernel, ROUNDING};
use super::{Layout, Processor, Signal, Site};

/// A sender that adds less than this in a run of 16 nodes is not followed into it. A larger box has
/// more senders around it, so each level up takes a quarter. It changes no result.
const NEGLIGIBLE: f32 = 6e-3;
/// Covers the error of [`Decay`], and the roundings in a sum of up to 10^7 powers.
pub(super) const PRECISE_ERROR: f64 = 1e-8;
/// Above this weight, a gain that underflows in f32 could count.
const HIGHEST_WEIGHT: f64 = 1e15;

pub(super) struct EnergyBounds<'a> {
    network: &'a Network,
    sites: &'a [Site],
    decay: Decay,
    /// The groups of nodes first, and the root's alone last.
    levels: &'a [Vec<Group>],
    processor: Processor,
    propagation: AnyPropagation,
    per_meter: f64,
    /// What turns a gain into a share of the threshold, with the highest factor of any receiver.
    weight: f64,
    /// The lowest such factor, over the highest.
    lowest_share: f64,
    /// The relative error of a gain, apart from that of the distance.
    error: f32,
}

struct Levels(Vec<Vec<Group>>);

struct Group {
    origin_m: [f64; 3],
    /// The relative error that rounded offsets give a gain, if the children are nodes and it is small.
    /// Otherwise the corners are moved outwards by that rounding, and give no lower bound.
    node_error: Option<f32>,
    /// By axis and child: the corners, from the origin.
    low: [[f32; LANES]; 3],
    high: [[f32; LANES]; 3],
}

/// One column for each attribute.
#[derive(Default)]
struct Senders {
    positions_m: [Vec<f64>; 3],
    weights: Vec<f64>,
}

/// A group that the walk has yet to look at.
struct Visit {
    group: usize,
    /// Where its senders are in the level's list.
    senders: Range<usize>,
    /// The most that all others add.
    rest: f32,
}

/// The visits of one level.
#[derive(Default)]
struct Frontier {
    visits: Vec<Visit>,
    /// Indices of senders. There is room past the last visit's.
    senders: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Scratch {
    senders: Senders,
    /// Room for a gain of each sender.
    gains: Vec<f64>,
    frontiers: [Frontier; 2],
    /// For each sender of one visit, the children in which it matters.
    matters_in: Vec<u16>,
}

/// Places. All that are in neither list sense nothing.
#[derive(Default)]
pub(super) struct Found {
    pub(super) certain: Vec<u32>,
    pub(super) open: Vec<u32>,
}

impl<'a> EnergyBounds<'a> {
    pub(super) fn new(network: &'a Network, processor: Processor) -> Self {
        let radio = network.radio();
        let propagation = AnyPropagation::new(network, true);
        let random = radio.shadowing.map_or(1.0, |it| it.highest_factor())
            * radio.fader.map_or(1.0, |it| it.highest_factor());
        let antennas = network
            .node_radios()
            .map_or([1.0; 2], |it| it.receiving_extremes);
        let is_random = radio.shadowing.is_some() || radio.fader.is_some();
        Self {
            network,
            sites: &Layout::of(network).sites,
            decay: Decay::new(radio),
            levels: &network.cached(|| Levels::new(network)).0,
            processor,
            propagation,
            per_meter: 1.0 / radio.range_m(),
            weight: radio.power_at(radio.range_m()) / network.sense_w() * random * antennas[1],
            lowest_share: if is_random {
                0.0
            } else {
                antennas[0] / antennas[1]
            },
            error: 1.1 * (propagation.loss.error(Rough) + 16.0 * radio.alpha() as f32 * ROUNDING),
        }
    }

    /// Adds to `found` from among `places`.
    pub(super) fn search(
        &self,
        on_air: &[Signal],
        places: &Range<u32>,
        scratch: &mut Scratch,
        found: &mut Found,
    ) {
        let node_radios = self.network.node_radios();
        let Senders {
            positions_m,
            weights,
        } = &mut scratch.senders;
        positions_m.iter_mut().for_each(Vec::clear);
        weights.clear();
        for signal in on_air {
            let own = node_radios.map_or(1.0, |it| it.sending(signal.site.id));
            let weight = self.weight * own * signal.sent().share_of_power();
            if weight > HIGHEST_WEIGHT {
                return found.open.extend(places.clone());
            }
            weights.push(weight);
            for (column, meters) in positions_m.iter_mut().zip(signal.site.position) {
                column.push(meters);
            }
        }
        let walk = Walk {
            bounds: self,
            places,
            scratch,
            found,
        };
        self.propagation.run(self.processor, walk);
    }

    /// Decides those of the open places that the sum over all senders can.
    #[inline(always)]
    fn narrow(&self, senders: &Senders, gains: &mut Vec<f64>, found: &mut Found) {
        let [xs, ys, zs] = &senders.positions_m;
        gains.resize(xs.len(), 0.0);
        let mut kept = 0;
        for at in 0..found.open.len() {
            let place = found.open[at];
            let position = self.sites[place as usize].position;
            for (((gain, &x), &y), &z) in gains.iter_mut().zip(xs).zip(ys).zip(zs) {
                *gain = distance_squared([x, y, z], position) * (self.per_meter * self.per_meter);
            }
            self.decay.apply_with_roots(gains);
            let most = weighted_sum(gains, &senders.weights);
            if most * self.lowest_share > 1.0 + PRECISE_ERROR {
                found.certain.push(place);
            } else if most > 1.0 - PRECISE_ERROR {
                found.open[kept] = place;
                kept += 1;
            }
        }
        found.open.truncate(kept);
    }
}

impl Levels {
    fn new(network: &Network) -> Self {
        let sites = &Layout::of(network).sites;
        let mut levels: Vec<Vec<Group>> = Vec::new();
        let mut child_size = 1;
        while levels.last().is_none_or(|groups| groups.len() > 1) {
            let groups = sites.chunks(child_size * LANES);
            levels.push(
                groups
                    .map(|sites| Group::new(network, sites, child_size))
                    .collect(),
            );
            child_size *= LANES;
        }
        Self(levels)
    }
}

impl Group {
    const LARGEST_NODE_ERROR: f64 = 0.05;

    fn new(network: &Network, sites: &[Site], child_size: usize) -> Self {
        let radio = network.radio();
        let around = |sites: &[Site]| BoundingBox::around(sites.iter().map(|site| site.position));
        let all = around(sites);
        let children = Vec::from_iter(sites.chunks(child_size).map(around));
        let origin_m = from_fn(|axis| f64::midpoint(all.low[axis], all.high[axis]));
        let radius =
            distance(origin_m, all.low).max(distance(origin_m, all.high)) / radio.range_m();
        let rounding = 2.0 * f64::from(ROUNDING) * radius;
        let node_error = 1.1 * radio.alpha() * rounding / radio.nearest_ranges();
        let is_fine = child_size == 1 && node_error < Self::LARGEST_NODE_ERROR;
        let margin = if is_fine { 0.0 } else { rounding };
        let corners = |corner: fn(&BoundingBox) -> [f64; 3], outwards: f64| {
            from_fn(|axis| {
                from_fn(|lane| {
                    let meters = corner(&children[lane % children.len()])[axis] - origin_m[axis];
                    (meters / radio.range_m() + outwards) as f32
                })
            })
        };
        Self {
            origin_m,
            node_error: is_fine.then_some(node_error as f32),
            low: corners(|child| child.low, -margin),
            high: corners(|child| child.high, margin),
        }
    }

    /// The most that `sender` adds in each child.
    #[inline(always)]
    fn gains<S: Simd, const ARE_POINTS: bool>(
        &self,
        (cpu, propagation): (S, impl Propagation),
        senders: &Senders,
        at: u32,
        per_meter: f64,
    ) -> Lanes<S> {
        let zero = Lanes::splat(cpu, 0.0);
        let mut gaps = [zero; 3];
        for (axis, gap) in gaps.iter_mut().enumerate() {
            if axis < 2 || propagation.has_height() {
                let from = zero.all(
                    ((senders.positions_m[axis][at as usize] - self.origin_m[axis]) * per_meter)
                        as f32,
                );
                *gap = Lanes::load(cpu, &self.low[axis]) - from;
                if !ARE_POINTS {
                    *gap = gap.max(from - Lanes::load(cpu, &self.high[axis])).max(zero);
                }
            }
        }
        propagation.gains(propagation.length_squared(gaps), Rough)
            * zero.all(senders.weights[at as usize] as f32)
    }
}

struct Walk<'a> {
    bounds: &'a EnergyBounds<'a>,
    places: &'a Range<u32>,
    scratch: &'a mut Scratch,
    found: &'a mut Found,
}

impl PropagationKernel for Walk<'_> {
    #[inline(always)]
    fn run<S: Simd>(self, cpu: S, propagation: impl Propagation) {
        let Self {
            bounds,
            places,
            scratch,
            found,
        } = self;
        let how = (cpu, propagation);
        let zero = Lanes::splat(cpu, 0.0);
        let senders = &scratch.senders;
        let count = senders.weights.len();
        let error = bounds.error + (count + 32) as f32 * ROUNDING;
        let [now, next] = &mut scratch.frontiers;
        now.start_with_all(count);
        scratch.matters_in.resize(count, 0);

        for (level, groups) in bounds.levels.iter().enumerate().rev() {
            let negligible = zero.all(4.0 * NEGLIGIBLE / (1 << (2 * level)) as f32);
            next.visits.clear();
            for visit in &now.visits {
                let group = &groups[visit.group];
                let own = &now.senders[visit.senders.clone()];
                let first_child = visit.group * LANES;
                let wanted = children_among(places, first_child, level);
                let mut sum = zero;

                if let Some(node_error) = group.node_error {
                    for &at in own {
                        sum = sum + group.gains::<S, true>(how, senders, at, bounds.per_meter);
                    }
                    let error = error + node_error;
                    let possible = wanted & !sum.below(zero.all(1.0 - error - visit.rest));
                    let least = sum * zero.all(bounds.lowest_share as f32 * (1.0 - error));
                    let certain = possible & zero.all(1.0).below(least);
                    push_places(cpu, &mut found.certain, first_child, certain);
                    if possible != certain {
                        push_places(cpu, &mut found.open, first_child, possible & !certain);
                    }
                    continue;
                }

                let mut rest = zero.all(visit.rest);
                for (&at, matters_in) in own.iter().zip(&mut scratch.matters_in) {
                    let gains = group.gains::<S, false>(how, senders, at, bounds.per_meter);
                    *matters_in = negligible.below(gains);
                    sum = sum + gains;
                    rest = rest + gains.keep(!*matters_in);
                }
                let possible = wanted & !sum.below(zero.all(1.0 - error - visit.rest));
                match level {
                    0 => push_places(cpu, &mut found.open, first_child, possible),
                    _ => next.add(
                        first_child,
                        possible,
                        rest.to_array(),
                        own,
                        &scratch.matters_in,
                    ),
                }
            }
            std::mem::swap(now, next);
        }
        bounds.narrow(senders, &mut scratch.gains, found);
    }
}

impl Frontier {
    fn start_with_all(&mut self, senders: usize) {
        self.senders.clear();
        self.senders.extend(0..senders as u32);
        self.visits.clear();
        self.visits.push(Visit {
            group: 0,
            senders: 0..senders,
            rest: 0.0,
        });
    }

    /// Adds a visit for each of the `children`, with those of their parent's `senders` that matter in it.
    #[inline(always)]
    fn add(
        &mut self,
        first_child: usize,
        children: u16,
        rest: [f32; LANES],
        senders: &[u32],
        matters_in: &[u16],
    ) {
        let mut end = self.visits.last().map_or(0, |visit| visit.senders.end);
        let room = end + LANES * senders.len();
        if self.senders.len() < room {
            self.senders.resize(room, 0);
        }
        for lane in Bits(children.into()) {
            let start = end;
            // With no branch, since which senders matter is random.
            for (&sender, matters_in) in senders.iter().zip(matters_in) {
                self.senders[end] = sender;
                end += usize::from(matters_in >> lane & 1);
            }
            self.visits.push(Visit {
                group: first_child + lane,
                senders: start..end,
                rest: rest[lane],
            });
        }
    }
}

/// The lanes whose boxes have one of `places`, in a group on `level`.
#[inline(always)]
fn children_among(places: &Range<u32>, first_child: usize, level: usize) -> u16 {
    let bits = level * LANES.ilog2() as usize;
    let below = |child: usize| (1_u32 << child.saturating_sub(first_child).min(LANES)) - 1;
    let end = (places.end as usize).div_ceil(1 << bits);
    (below(end) & !below(places.start as usize >> bits)) as u16
}

#[inline(always)]
fn push_places<S: Simd>(cpu: S, list: &mut Vec<u32>, first: usize, lanes: u16) {
    let mut places = [0; LANES];
    pack_words(
        cpu,
        &from_fn(|lane| lane as u32),
        first as u32,
        lanes,
        &mut places,
    );
    list.extend_from_slice(&places);
    list.truncate(list.len() - lanes.count_zeros() as usize);
}

/// In several running sums, so that it compiles to vector instructions.
#[inline(always)]
fn weighted_sum(gains: &[f64], weights: &[f64]) -> f64 {
    let (gain_blocks, last_gains) = gains.as_chunks::<LANES>();
    let (weight_blocks, last_weights) = weights.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (gains, weights) in gain_blocks.iter().zip(weight_blocks) {
        sums = from_fn(|lane| sums[lane] + gains[lane] * weights[lane]);
    }
    let last = last_gains
        .iter()
        .zip(last_weights)
        .map(|(gain, weight)| gain * weight);
    last.chain(sums).sum()
}

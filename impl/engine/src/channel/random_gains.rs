//! SINR from positions, under shadowing or fading, or where powers differ.
//!
//! One lucky draw can make a far sender a thousand times stronger, so no box of senders has a
//! useful bound, and each is looked at. A receiver is decided in up to three stages.
//!
//! 1. Each random factor is bounded from the first bits of its draw, which takes no logarithm.
//! 2. Where those bounds leave it open, the powers are computed.
//! 3. A receiver within rounding error of β: the [reference](sinrcolor_radio::reference) itself.

use std::collections::VecDeque;

use pulp::Arch;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::decay::Decay;
use sinrcolor_radio::float::greater;
use sinrcolor_radio::geometry::distance_squared;
use sinrcolor_radio::{FactorBounds, Fader, Network, Shadowing, reference};

use super::signal::Overlap;
use super::{Decoded, Layout, Signal, Site};

/// Covers the error of [`Decay`], and the roundings in a sum of up to 10^7 powers.
const ERROR: f64 = 1e-8;
/// After each block of this many senders, a receiver that has failed is given up.
const BLOCK: usize = 16;
/// Senders within this many ranges are added first, since they decide most failures.
const NEAR_RANGES: f64 = 3.0;

/// A *gain* is a power as a multiple of the unshadowed power at one range.
pub(super) struct RandomGains<'a> {
    network: &'a Network,
    layout: &'a Layout,
    arch: Arch,
    decay: Decay,
    shadowing_bounds: &'a FactorBounds,
    fading_bounds: &'a FactorBounds,
    per_square_meter: f64,
    watts_per_gain: f64,
    /// As a gain.
    noise: f64,
    per_beta: f64,
    /// The oldest first.
    pub(super) on_air: VecDeque<OnAir>,
}

/// They take longer to make than a small run, so all runs on a network share them.
pub(crate) struct GainBounds {
    shadowing: FactorBounds,
    pub(super) fading: FactorBounds,
}

impl GainBounds {
    pub(super) fn of(network: &Network) -> &Self {
        let radio = network.radio();
        let none = || FactorBounds::new(|_| 1.0);
        network.cached(|| Self {
            shadowing: radio.shadowing.map_or_else(none, |it| it.bounds()),
            fading: radio.fader.map_or_else(none, |it| it.bounds()),
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct OnAir {
    signal: Signal,
    keys: Keys,
    /// The sender's own power and gain, and its attenuation, as one factor.
    strength: f64,
}

/// What a sender or a receiver puts into the draws of its shadowing and its fading.
#[derive(Clone, Copy)]
struct Keys {
    shadowing: u64,
    fading: u64,
}

/// The others on the air during one signal, in the order in which they leave or join.
#[derive(Default)]
pub(super) struct Interferers {
    /// Each one's overlap, whether it is far, and its place in `on_air`.
    order: Vec<(Overlap, bool, u32)>,
    blocks: Vec<Block>,
}

#[derive(Clone)]
struct Block {
    positions: [[f64; BLOCK]; 3],
    keys: [Keys; BLOCK],
    strengths: [f64; BLOCK],
    /// 1 for one that joins, and 0 for one that is there from the start.
    joins: [f64; BLOCK],
}

/// Bounds on the peak of a sum of gains, which [`super::timeline`] explains.
#[derive(Default)]
struct Peak {
    so_far: [f64; 2],
    joined: [f64; 2],
}

impl Peak {
    #[inline(always)]
    fn add(&mut self, gain: [f64; 2], joins: f64) {
        for (side, gain) in gain.into_iter().enumerate() {
            self.joined[side] += gain * joins;
            self.so_far[side] =
                greater(self.so_far[side] + gain * (1.0 - joins), self.joined[side]);
        }
    }
}

impl<'a> RandomGains<'a> {
    pub(super) fn new(network: &'a Network) -> Self {
        let radio = network.radio();
        let bounds = GainBounds::of(network);
        let watts_per_gain = radio.power_at(radio.range_m());
        Self {
            network,
            layout: Layout::of(network),
            arch: Arch::new(),
            decay: Decay::new(radio),
            shadowing_bounds: &bounds.shadowing,
            fading_bounds: &bounds.fading,
            per_square_meter: radio.range_m().powi(-2),
            watts_per_gain,
            noise: radio.noise_w() / watts_per_gain,
            per_beta: 1.0 / radio.beta(),
            on_air: VecDeque::new(),
        }
    }

    pub(super) fn insert(&mut self, signal: &Signal) {
        self.on_air.push_back(self.entry(signal));
    }

    #[inline(always)]
    fn entry(&self, &signal: &Signal) -> OnAir {
        let id = signal.site.id;
        let own = self.network.node_radios().map_or(1.0, |it| it.sending(id));
        OnAir {
            signal,
            keys: self.keys(id, |fader| fader.transmission_key(id, signal.start().slot)),
            strength: own * signal.sent().share_of_power(),
        }
    }

    #[inline(always)]
    fn keys(&self, id: NodeId, fading_key: impl Fn(&Fader) -> u64) -> Keys {
        let radio = self.network.radio();
        Keys {
            shadowing: radio.shadowing.map_or(0, |it| it.node_key(id)),
            fading: radio.fader.as_ref().map_or(0, fading_key),
        }
    }

    pub(super) fn decode(&self, signals: &[Signal], others: &mut Interferers, out: &mut Decoded) {
        let layout = self.layout;
        for (at, signal) in signals.iter().enumerate() {
            self.gather(signal, others);
            let own = self.entry(signal);
            out.push_each(layout, at, signal, |place| {
                let to = &layout.sites[place as usize];
                let by_bounds = self.arch.dispatch(
                    #[inline(always)]
                    || self.by_bounds(&own, to, others),
                );
                (by_bounds.or_else(|| self.by_powers(signal, to.id, others)))
                    .unwrap_or_else(|| self.by_reference(signal, to.id))
            });
        }
    }

    fn gather(&self, signal: &Signal, Interferers { order, blocks }: &mut Interferers) {
        let is_far = |other: &Site| {
            distance_squared(other.position, signal.site.position) * self.per_square_meter
                > NEAR_RANGES * NEAR_RANGES
        };
        order.clear();
        for (at, OnAir { signal: other, .. }) in (0..).zip(&self.on_air) {
            if other.site.id != signal.site.id {
                order.push((signal.overlap_with(other.tick()), is_far(&other.site), at));
            }
        }
        order.sort_unstable_by_key(|&(overlap, is_far, _)| 2 * overlap.0 + u32::from(is_far));
        blocks.clear();
        blocks.extend(order.chunks(BLOCK).map(|chunk| {
            // A short block is filled up with copies, which are never added.
            let entry = |lane: usize| chunk[lane.min(chunk.len() - 1)];
            let other = |lane| &self.on_air[entry(lane).2 as usize];
            let column =
                |axis: usize| std::array::from_fn(|at| other(at).signal.site.position[axis]);
            Block {
                positions: [0, 1, 2].map(column),
                keys: std::array::from_fn(|lane| other(lane).keys),
                strengths: std::array::from_fn(|lane| other(lane).strength),
                joins: std::array::from_fn(|lane| f64::from(entry(lane).0.joins())),
            }
        }));
    }

    #[inline(always)]
    fn by_bounds(&self, own: &OnAir, to: &Site, all: &Interferers) -> Option<bool> {
        let receiver = self.keys(to.id, |fader| fader.receiver_key(to.id));
        let bounded = |gain: f64, sender: Keys| {
            let shadowing = Shadowing::draw(sender.shadowing, receiver.shadowing);
            let shadowing = self.shadowing_bounds.of(shadowing);
            let fading = (self.fading_bounds).of(Fader::draw(sender.fading, receiver.fading));
            [0, 1].map(|side| gain * shadowing[side] * fading[side])
        };
        let squared =
            distance_squared(own.signal.site.position, to.position) * self.per_square_meter;
        // The receiver's antenna gain is on all that it receives, so it is taken off the noise instead.
        let noise = match self.network.node_radios() {
            Some(radios) => self.noise / radios.receiving(to.id),
            None => self.noise,
        };
        let own_gain = self.decay.at(squared) * own.strength;
        let [least, most] = self.tolerated(bounded(own_gain, own.keys), noise);

        let mut peak = Peak::default();
        let mut left = all.order.len();
        for block in &all.blocks {
            if peak.so_far[0] > most {
                break;
            }
            let mut gains = [0.0; BLOCK];
            for (lane, gain) in gains.iter_mut().enumerate() {
                let [xs, ys, zs] = &block.positions;
                let from = [xs[lane], ys[lane], zs[lane]];
                *gain = distance_squared(from, to.position) * self.per_square_meter;
            }
            self.decay.apply_with_roots(&mut gains);
            for (gain, strength) in gains.iter_mut().zip(block.strengths) {
                *gain *= strength;
            }
            let count = left.min(BLOCK);
            for ((&gain, &keys), &joins) in gains[..count].iter().zip(&block.keys).zip(&block.joins)
            {
                peak.add(bounded(gain, keys), joins);
            }
            left -= count;
        }
        decide(&peak, [least, most])
    }

    #[inline(never)]
    fn by_powers(&self, signal: &Signal, to: NodeId, all: &Interferers) -> Option<bool> {
        let gain =
            |signal: &Signal| [signal.sent().power_at(self.network, to) / self.watts_per_gain; 2];
        let mut peak = Peak::default();
        for &(overlap, _, at) in &all.order {
            let other = &self.on_air[at as usize].signal;
            peak.add(gain(other), f64::from(overlap.joins()));
        }
        decide(&peak, self.tolerated(gain(signal), self.noise))
    }

    #[cold]
    fn by_reference(&self, signal: &Signal, to: NodeId) -> bool {
        let on_air = Vec::from_iter(self.on_air.iter().map(|it| it.signal.sent()));
        reference::decodes_among(self.network, signal.sent(), to, &on_air)
    }

    /// Bounds on the interference that a signal with a gain within these bounds survives.
    #[inline(always)]
    fn tolerated(&self, [low, high]: [f64; 2], noise: f64) -> [f64; 2] {
        [low * (1.0 - ERROR), high * (1.0 + ERROR)].map(|gain| gain * self.per_beta - noise)
    }
}

#[inline(always)]
fn decide(peak: &Peak, [least, most]: [f64; 2]) -> Option<bool> {
    let [low, high] = peak.so_far;
    (low > most || high < least).then_some(low <= most)
}

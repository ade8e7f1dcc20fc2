//! Stages 2 to 4: one receiver that the bound on the far senders leaves open.

use fearless_simd::Simd;
use sinrcolor_radio::float::greater;
use sinrcolor_radio::reference;

use super::factors::Keys;
use super::medium::RandomGains;
use super::view::View;
use crate::channel::Signal;
use crate::channel::lanes::{LANES, Lanes};
use crate::channel::path_loss::Propagation;
use crate::channel::signal::TICKS_PER_SLOT;
use crate::channel::timeline::{self, Timed};

/// Covers the roundings in a sum of up to 10^7 powers in f64.
const PRECISE_ERROR: f64 = 1e-8;
/// In each round of stage 3, a power is computed if its bounds are farther apart than this share of
/// what the signal tolerates.
const TOLERANCES: [f64; 3] = [1e-3, 1e-5, 0.0];

#[derive(Default)]
pub(super) struct Scratch {
    /// For each block of senders, the least and the most gain of each.
    gains: Vec<[[f32; LANES]; 2]>,
    /// The indices of the other senders.
    others: Vec<Timed<usize>>,
}

/// Stage 2: the least and the most that the senders in the `view` add up to, at the receiver with
/// this offset and these keys.
#[inline(always)]
pub(super) fn sums<S: Simd>(
    (cpu, propagation): (S, impl Propagation),
    channel: &RandomGains<'_>,
    view: &View,
    ([x, y, z], keys): ([f32; 3], Keys),
    scratch: &mut Scratch,
) -> [f32; 2] {
    let zero = Lanes::splat(cpu, 0.0);
    let mut sums = [zero; 2];
    scratch.gains.clear();
    for (block, from) in channel.on_air.blocks.iter().zip(&view.offsets) {
        let apart = [
            Lanes::load(cpu, &from[0]) - zero.all(x),
            Lanes::load(cpu, &from[1]) - zero.all(y),
            Lanes::load(cpu, &from[2]) - zero.all(z),
        ];
        let factors = channel.factors.between(cpu, keys, &block.keys);
        let strengths = Lanes::load(cpu, &block.strengths);
        let [least, most] = view.gains(propagation, apart, strengths, factors);
        sums = [sums[0] + least, sums[1] + most];
        scratch.gains.push([least.to_array(), most.to_array()]);
    }
    [sums[0].sum(), sums[1].sum()]
}

/// Stages 3 and 4, for the receiver in `place` whose [`sums`] were the last.
#[inline(never)]
pub(super) fn decodes(
    channel: &RandomGains<'_>,
    signal: &Signal,
    place: u32,
    Scratch { gains, others }: &mut Scratch,
) -> bool {
    let network = channel.network;
    let on_air = &channel.on_air;
    let to = channel.layout.sites[place as usize].id;
    let watts_per_gain = channel.watts_per_gain * network.own_factors(to)[1];
    let gain_of = |signal: &Signal| signal.sent().power_at(network, to) / watts_per_gain;
    let noise = network.radio().noise_w() / watts_per_gain;
    let limit = gain_of(signal) / network.radio().beta();
    let error = f64::from(channel.error);
    let underflow = f64::from(channel.underflow);

    others.clear();
    for (index, other) in on_air.signals.iter().enumerate().skip(on_air.removed) {
        if other.site.place != signal.site.place {
            let end = signal.ticks_to_end_of(other.tick());
            others.push(Timed { end, value: index });
        }
    }
    let leaving = others.partition_point(|other| other.end <= TICKS_PER_SLOT);
    for tolerance in TOLERANCES {
        let mut peak = Peak::default();
        for (&index, joins) in timeline::changes(others, leaving) {
            let [least, most] = &gains[index / LANES];
            let least = f64::from(least[index % LANES]) * (1.0 - error) - underflow;
            let most = f64::from(most[index % LANES]) * (1.0 + error) + underflow;
            match most - least < tolerance * limit {
                true => peak.add([least, most], joins),
                false => peak.add([gain_of(&on_air.signals[index]); 2], joins),
            }
        }
        let [least, most] = peak.so_far;
        if noise + most < limit * (1.0 - PRECISE_ERROR) {
            return true;
        }
        if noise + least > limit * (1.0 + PRECISE_ERROR) {
            return false;
        }
    }

    let all = Vec::from_iter(on_air.signals[on_air.removed..].iter().map(Signal::sent));
    reference::decodes_among(network, signal.sent(), to, &all)
}

/// Bounds on the peak of a sum of gains, which are added in order of time.
#[derive(Default)]
struct Peak {
    so_far: [f64; 2],
    joined: [f64; 2],
}

impl Peak {
    #[inline(always)]
    fn add(&mut self, gain: [f64; 2], joins: bool) {
        // With no branch, since the order is random.
        let joins = f64::from(joins);
        for (side, gain) in gain.into_iter().enumerate() {
            self.joined[side] += gain * joins;
            self.so_far[side] =
                greater(self.so_far[side] + gain * (1.0 - joins), self.joined[side]);
        }
    }
}

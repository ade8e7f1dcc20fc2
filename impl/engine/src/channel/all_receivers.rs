//! Stage 1: the neighbors of a sender, 32 at a time.

use fearless_simd::Simd;
use sinrcolor_radio::bits::Bits;

use super::columns::{Numbers, Viewpoint};
use super::far_field::{Bounds, Estimate, FarField};
use super::geometric::{FEW, Geometric, LONGEST_LINK, Thresholds};
use super::lanes::{LANES, Lanes, vector};
use super::layout::BATCH;
use super::lists::Lists;
use super::on_air::{MOST_BINS, Sender};
use super::path_loss::Precision::Rough;
use super::path_loss::{Propagation, PropagationKernel};
use super::signal::TICKS_PER_SLOT;
use super::timeline::Timed;
use super::{Decoded, Signal, one_receiver, timeline};

/// How many signals ahead the links are prefetched.
const PREFETCH_AHEAD: usize = 12;

/// What each thread keeps between calls of [`decode`].
#[derive(Default)]
pub(super) struct Scratch {
    lists: Lists,
    numbers: Numbers,
    near: Vec<Timed<[f32; 3]>>,
    one_receiver: one_receiver::Scratch,
}

/// Decides, for each signal, which neighbors of its sender can decode it.
pub(super) fn decode(
    channel: &Geometric<'_>,
    signals: &[Signal],
    scratch: &mut Scratch,
    decoded: &mut Decoded,
) {
    let batch = Batch {
        channel,
        signals,
        scratch,
        decoded,
    };
    channel.propagation.run(channel.processor, batch);
}

/// Signals that are decided together.
struct Batch<'a> {
    channel: &'a Geometric<'a>,
    signals: &'a [Signal],
    scratch: &'a mut Scratch,
    decoded: &'a mut Decoded,
}

/// The near senders of one signal, by their offsets from its sender, in order of their start.
#[derive(Clone, Copy)]
struct Near<'a> {
    senders: &'a [Timed<[f32; 3]>],
    /// How many of them started no later than the signal.
    leaving: usize,
}

impl PropagationKernel for Batch<'_> {
    #[inline(always)]
    fn run<S: Simd>(self, cpu: S, propagation: impl Propagation) {
        let channel = self.channel;
        let signals = self.signals;
        let decoded = self.decoded;
        let scratch = self.scratch;
        let on_air = &channel.on_air;
        let prefetches = propagation.is_aligned() && channel.layout.is_large();
        if prefetches {
            for signal in signals.iter().take(PREFETCH_AHEAD) {
                channel.layout.prefetch_links(&signal.site);
            }
        }
        for (at, signal) in signals.iter().enumerate() {
            if prefetches && let Some(coming) = signals.get(at + PREFETCH_AHEAD) {
                channel.layout.prefetch_links(&coming.site);
            }
            let (near, thresholds) = if on_air.senders().len() <= FEW {
                let all = on_air.senders().iter();
                let near = Near::new(channel, propagation, signal, (FEW, all), &mut scratch.near);
                (near, channel.near_only)
            } else {
                scratch.lists.catch_up(channel, signal);
                let far = split(channel, (cpu, propagation), signal, scratch);
                let numbers = scratch.numbers.as_slice();
                let senders = numbers.iter().filter_map(|&number| on_air.get(number));
                let count = numbers.len();
                let beta = channel.network.radio().beta();
                (
                    Near::new(
                        channel,
                        propagation,
                        signal,
                        (count, senders),
                        &mut scratch.near,
                    ),
                    Thresholds::new(beta, channel.noise, channel.error, count, far),
                )
            };
            let columns = channel.layout.columns_from(&signal.site);
            let degree = signal.site.degree();
            let mut first = 0;
            while first < degree {
                let present = u32::MAX >> BATCH.saturating_sub(degree - first);
                let mut receivers = [[Lanes::splat(cpu, 0.0); 3]; 2];
                for (half, offsets) in receivers.iter_mut().enumerate() {
                    for (axis, offset) in offsets.iter_mut().enumerate() {
                        if axis < 2 || propagation.has_height() {
                            let column =
                                vector(columns, (1 + axis) * degree + first + half * LANES);
                            *offset =
                                Lanes::load_bits(cpu, column, (present >> (half * LANES)) as u16);
                        }
                    }
                }
                let from_near = near.peak_at(propagation, receivers);
                let mut heard = 0;
                let mut lost = 0;
                for half in 0..2 {
                    let gain =
                        propagation.gains(propagation.length_squared(receivers[half]), Rough);
                    let [needed, enough] =
                        thresholds.at(propagation, receivers[half], from_near[half]);
                    heard |= u32::from(enough.below(gain)) << (half * LANES);
                    lost |= u32::from(gain.below(needed)) << (half * LANES);
                }
                for bit in Bits(present & !heard & !lost) {
                    std::hint::cold_path();
                    let buffers = (&mut scratch.lists, &mut scratch.one_receiver);
                    let is_clear =
                        one_receiver::decodes(channel, signal, columns[first + bit], buffers);
                    heard |= u32::from(is_clear) << bit;
                }
                let mask = signal.site.mask(first / BATCH, heard & present);
                decoded.push_batch(cpu, at, &columns[first..], mask);
                first += BATCH;
            }
        }
    }
}

/// Puts the numbers of the near senders into `scratch`. Returns an estimate of the far ones' sum, at
/// any neighbor and at any instant.
#[inline(always)]
fn split<S: Simd>(
    channel: &Geometric<'_>,
    (cpu, propagation): (S, impl Propagation),
    signal: &Signal,
    Scratch { lists, numbers, .. }: &mut Scratch,
) -> Estimate {
    let leaf = channel.levels.len() - 1;
    let position = signal.site.position;
    let (cell, list) = lists.around(channel, signal, leaf);
    let from = Viewpoint {
        offset: cell.offset(position),
        near: channel.near.max(cell.resolution),
        near_are_rare: false,
    };
    let series = &channel.series;
    let error = channel.far_error(Rough, list.columns.len());
    let factors = series.factors([0.0; 3], LONGEST_LINK, from.near);
    let count = if propagation.is_aligned() {
        1
    } else {
        channel.on_air.bins()
    };
    let bins = &mut [Estimate::default(); MOST_BINS][..count];
    numbers.clear();
    for (bin, estimate) in bins.iter_mut().enumerate() {
        let how = (cpu, propagation, Rough);
        let entries = list.entries(bin);
        let listed = entries.len();
        let mut far = FarField::default();
        let sums = list.columns.split(how, entries, from, numbers, None);
        far.add((propagation, series), sums, listed, error);
        *estimate = far.estimate(&factors);
    }
    lists.add_far_fields((channel, signal, leaf), (position, LONGEST_LINK), bins);
    if propagation.is_aligned() {
        return bins[0];
    }
    // The gradient changes with time, so only its length counts.
    let by_bin = &mut [Bounds::default(); MOST_BINS][..count];
    Estimate::extremes(bins, LONGEST_LINK, by_bin);
    let mut middle = Bounds {
        low: f64::MAX,
        high: 0.0,
    };
    for Bounds { low, high } in timeline::parts(by_bin) {
        middle.low = middle.low.min(low);
        middle.high = middle.high.max(high);
    }
    Estimate {
        middle,
        gradient: [0.0; 3],
    }
}

impl<'a> Near<'a> {
    /// From at most `most` senders, among which the signal's own may be.
    #[inline(always)]
    fn new<'b>(
        channel: &Geometric<'_>,
        propagation: impl Propagation,
        signal: &Signal,
        (most, senders): (usize, impl Iterator<Item = &'b Sender>),
        room: &'a mut Vec<Timed<[f32; 3]>>,
    ) -> Self {
        if room.len() < most {
            std::hint::cold_path();
            room.resize(2 * most, Timed::default());
        }
        let room = &mut room[..];
        let mut count = 0;
        let mut leaving = 0;
        for sender in senders {
            for axis in 0..2 + usize::from(propagation.has_height()) {
                let meters = sender.position[axis] - signal.site.position[axis];
                room[count].value[axis] = meters as f32 * channel.per_meter;
            }
            let is_other = sender.place != signal.site.place;
            if !propagation.is_aligned() {
                room[count].end = signal.ticks_to_end_of(sender.tick);
                leaving += usize::from(is_other & (room[count].end <= TICKS_PER_SLOT));
            }
            count += usize::from(is_other);
        }
        Self {
            senders: &room[..count],
            leaving,
        }
    }

    /// The most that they add up to at any one instant.
    ///
    /// One pass in order of time keeps the peak so far among the senders seen, and the sum of those
    /// that have joined. One that joins may make a new peak. One that leaves was there for all the
    /// instants so far, and so adds to the peak. Nothing is ever subtracted, so a weak sender's gain
    /// cannot be lost to cancellation.
    #[inline(always)]
    fn peak_at<S: Simd>(
        self,
        propagation: impl Propagation,
        receivers: [[Lanes<S>; 3]; 2],
    ) -> [Lanes<S>; 2] {
        let zero = receivers[0][0].all(0.0);
        let mut peak = [zero; 2];
        let mut joined = [zero; 2];
        if propagation.is_aligned() {
            for sender in self.senders {
                let gains = gains_from(propagation, &sender.value, receivers);
                peak = [peak[0] + gains[0], peak[1] + gains[1]];
            }
            return peak;
        }
        for (sender, joins) in timeline::changes(self.senders, self.leaving) {
            let gains = gains_from(propagation, sender, receivers);
            let [joins, leaves] = [[0.0, 1.0], [1.0, 0.0]][usize::from(joins)];
            for half in 0..2 {
                joined[half] = gains[half].mul_add(zero.all(joins), joined[half]);
                peak[half] = (gains[half].mul_add(zero.all(leaves), peak[half])).max(joined[half]);
            }
        }
        peak
    }
}

#[inline(always)]
fn gains_from<S: Simd>(
    propagation: impl Propagation,
    sender: &[f32; 3],
    receivers: [[Lanes<S>; 3]; 2],
) -> [Lanes<S>; 2] {
    let mut gains = [receivers[0][0]; 2];
    for half in 0..2 {
        let [x, y, z] = receivers[half];
        let apart = [
            x - x.all(sender[0]),
            y - y.all(sender[1]),
            z - z.all(sender[2]),
        ];
        gains[half] = propagation.gains(propagation.length_squared(apart), Rough);
    }
    gains
}

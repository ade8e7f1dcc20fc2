//! Stage 1: the neighbors of a sender, a vector of them at a time.

use fearless_simd::Simd;
use sinrcolor_radio::bits::Bits;
use sinrcolor_radio::machine::prefetch;

use super::medium::RandomGains;
use super::one_receiver;
use super::view::{RESOLUTION, View};
use crate::channel::lanes::{LANES, Lanes, pack_words, vector, vector_mut};
use crate::channel::layout::BATCH;
use crate::channel::path_loss::Precision::Rough;
use crate::channel::path_loss::{Propagation, PropagationKernel, ROUNDING};
use crate::channel::signal::TICKS_PER_SLOT;
use crate::channel::timeline::{self, Timed};
use crate::channel::{Decoded, Signal};

/// About what share of the receivers is left open by a doubt of 1/β in their interference. It only
/// shifts work between the stages.
const OPEN_SHARE: f32 = 0.17;
/// Stage 2 takes as long as if there were this many more senders.
const STAGE_2_OVERHEAD: usize = 64;

/// What each thread keeps between signals.
#[derive(Default)]
pub(crate) struct Scratch {
    view: View,
    /// The indices of the near senders, and room for more.
    indices: Vec<u32>,
    /// The same, without the signal's own.
    near: Vec<Timed<usize>>,
    one_receiver: one_receiver::Scratch,
}

/// Decides, for each signal, which neighbors of its sender can decode it.
pub(crate) fn decode(
    channel: &RandomGains<'_>,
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
    channel: &'a RandomGains<'a>,
    signals: &'a [Signal],
    scratch: &'a mut Scratch,
    decoded: &'a mut Decoded,
}

/// What a pass over all senders has found for one signal.
struct Split {
    /// The index of its own sender.
    own: usize,
    /// How many of the near senders started no later.
    leaving: usize,
    /// The most that the far senders add up to, at any neighbor.
    far: f32,
}

impl PropagationKernel for Batch<'_> {
    #[inline(always)]
    fn run<S: Simd>(self, cpu: S, propagation: impl Propagation) {
        let how = (cpu, propagation);
        let channel = self.channel;
        for (at, signal) in self.signals.iter().enumerate() {
            if let Some(next) = self.signals.get(at + 1) {
                channel.layout.prefetch_links(&next.site);
                prefetch(&channel.receivers.reaches[next.site.place as usize]);
            }
            let split = split(how, channel, signal, self.scratch);
            let columns = channel.layout.columns_from(&signal.site);
            let degree = signal.site.degree();
            for first in (0..degree).step_by(BATCH) {
                let mut heard = 0;
                for start in (first..degree.min(first + BATCH)).step_by(LANES) {
                    let lanes = decide(how, channel, signal, start, &split, self.scratch);
                    heard |= u32::from(lanes) << (start - first);
                }
                let mask = signal.site.mask(first / BATCH, heard);
                self.decoded.push_batch(cpu, at, &columns[first..], mask);
            }
        }
    }
}

/// Fills in the view from the sender of `signal`, and lists the near senders.
#[inline(always)]
fn split<S: Simd>(
    (cpu, propagation): (S, impl Propagation),
    channel: &RandomGains<'_>,
    signal: &Signal,
    Scratch {
        view,
        indices,
        near,
        ..
    }: &mut Scratch,
) -> Split {
    let radio = channel.network.radio();
    let on_air = &channel.on_air;
    let zero = Lanes::splat(cpu, 0.0);
    let reach = channel.receivers.reaches[signal.site.place as usize];
    let coarse_below = (reach / RESOLUTION).powi(2);
    let is_coarse = coarse_below > propagation.nearest_squared();
    view.coarse_below = if is_coarse { coarse_below } else { 0.0 };

    // A sender is near if leaving it out would cause more work in stage 2 than it saves here.
    let stage_2_work = (on_air.signals.len() + STAGE_2_OVERHEAD) as f32;
    let doubt_per_gain = channel.factors.highest * radio.beta() as f32;
    let near_above = zero.all(1.0 / (OPEN_SHARE * doubt_per_gain * stage_2_work));
    let per_meter = 1.0 / radio.range_m();
    let mut far = zero;
    let mut count = 0;
    indices.resize((on_air.blocks.len() + 1) * LANES, 0);
    view.offsets.resize(on_air.blocks.len(), [[0.0; LANES]; 3]);
    for (at, (block, offsets)) in on_air.blocks.iter().zip(&mut view.offsets).enumerate() {
        let mut apart = [zero; 3];
        for axis in 0..3 {
            if axis < 2 || propagation.has_height() {
                let origin_m = signal.site.position[axis];
                apart[axis] = Lanes::from_f64(cpu, &block.positions_m[axis], origin_m, per_meter);
                offsets[axis] = apart[axis].to_array();
            }
        }
        let distance = propagation.length_squared(apart).sqrt();
        let gap = (distance - zero.all(reach)).max(zero);
        let most = propagation.gains(gap * gap, Rough) * Lanes::load(cpu, &block.strengths);
        let is_near = near_above.below(most) | distance.below(zero.all(reach));
        far = far + most.keep(!is_near);
        let lanes = std::array::from_fn(|lane| lane as u32);
        pack_words(
            cpu,
            &lanes,
            (at * LANES) as u32,
            is_near,
            vector_mut(indices, count),
        );
        count += is_near.count_ones() as usize;
    }

    let mut own = 0;
    let mut leaving = 0;
    let mut others = 0;
    near.resize(count, Timed::default());
    for &index in &indices[..count] {
        let index = index as usize;
        let other = &on_air.signals[index];
        let is_own = other.site.place == signal.site.place;
        let end = signal.ticks_to_end_of(other.tick());
        near[others] = Timed { end, value: index };
        // With no branch, since the order is random.
        own = std::hint::select_unpredictable(is_own, index, own);
        leaving += usize::from(!is_own & (end <= TICKS_PER_SLOT));
        others += usize::from(!is_own);
    }
    near.truncate(others);
    Split {
        own,
        leaving,
        far: far.sum() * channel.factors.highest,
    }
}

/// Among the receivers from the `first` on: those that decode.
#[inline(always)]
fn decide<S: Simd>(
    (cpu, propagation): (S, impl Propagation),
    channel: &RandomGains<'_>,
    signal: &Signal,
    first: usize,
    split: &Split,
    Scratch {
        view,
        near,
        one_receiver: buffers,
        ..
    }: &mut Scratch,
) -> u16 {
    let places = &channel.layout.receivers(&signal.site)[first..];
    let present = u16::MAX >> LANES.saturating_sub(places.len());
    let [x, y, z] = channel.layout.offsets(cpu, &signal.site, first);
    let padded = vector(channel.layout.columns_from(&signal.site), first);
    let (keys, noise) = channel.receivers.gather(padded);

    // Each pair is a lower and an upper bound. `peak_at` in `channel/all_receivers.rs` explains how
    // one pass finds the peak of the interference.
    let zero = x.all(0.0);
    let mut peak = [zero; 2];
    let mut joined = [zero; 2];
    let mut changes = timeline::changes(near, split.leaving);
    for next in near.iter() {
        let (&index, joins) = match propagation.is_aligned() {
            true => (&next.value, false),
            false => changes.next().expect("each sender leaves or joins"),
        };
        let from = &view.offsets[index / LANES];
        let lane = index % LANES;
        let apart = [
            x - x.all(from[0][lane]),
            y - y.all(from[1][lane]),
            z - z.all(from[2][lane]),
        ];
        let (strength, sender) = channel.on_air.get(index);
        let factors = channel.factors.between(cpu, sender, &keys);
        let gains = view.gains(propagation, apart, x.all(strength), factors);
        for side in 0..2 {
            if joins {
                joined[side] = joined[side] + gains[side];
                peak[side] = peak[side].max(joined[side]);
            } else {
                peak[side] = peak[side] + gains[side];
            }
        }
    }

    let (strength, sender) = channel.on_air.get(split.own);
    let factors = channel.factors.between(cpu, sender, &keys);
    let per_beta = (1.0 / channel.network.radio().beta()) as f32;
    let senders = channel.on_air.signals.len();
    let roundings = (near.len() + senders / LANES + 16) as f32 * ROUNDING;
    let limits = Limits {
        tolerated: view.gains(propagation, [x, y, z], x.all(strength * per_beta), factors),
        noise: Lanes::load(cpu, &noise),
        error: 2.02 * (channel.error + roundings),
        underflow: 2.0 * (senders + 1) as f32 * channel.underflow,
    };
    let [mut heard, lost] = limits.decide([peak[0], peak[1] + x.all(split.far)]);
    for lane in Bits((present & !heard & !lost).into()) {
        // The signal is no interferer of its own.
        view.offsets[split.own / LANES][0][split.own % LANES] = f32::INFINITY;
        let receiver = (
            channel.layout.offset(&signal.site, first + lane),
            keys.get(lane),
        );
        let [least, most] =
            one_receiver::sums((cpu, propagation), channel, view, receiver, buffers);
        // On offset clocks the senders are not all on the air at once.
        let least = if propagation.is_aligned() { least } else { 0.0 };
        let [is_heard, is_lost] = limits.decide([x.all(least), x.all(most)]);
        let is_clear = match (is_heard | is_lost) >> lane & 1 {
            0 => one_receiver::decodes(channel, signal, places[lane], buffers),
            _ => is_heard >> lane & 1 == 1,
        };
        heard |= u16::from(is_clear) << lane;
    }
    heard & present
}

/// What the interference at each of some receivers is held against.
struct Limits<S: Simd> {
    /// The least and the most that the signal over β can be.
    tolerated: [Lanes<S>; 2],
    noise: Lanes<S>,
    /// The relative error of both sides together.
    error: f32,
    underflow: f32,
}

impl<S: Simd> Limits<S> {
    /// The receivers that surely decode under an interference within these bounds, and those that
    /// surely do not.
    #[inline(always)]
    fn decide(&self, [least, most]: [Lanes<S>; 2]) -> [u16; 2] {
        let underflow = least.all(self.underflow);
        let low = (least + self.noise) * least.all(1.0 - self.error) - underflow;
        let high = (most + self.noise) * most.all(1.0 + self.error) + underflow;
        [high.below(self.tolerated[0]), self.tolerated[1].below(low)]
    }
}

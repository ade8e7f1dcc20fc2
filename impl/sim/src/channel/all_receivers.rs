//! Stage 1: the neighbors of a sender, 32 at a time.

use std::ops::Range;

use super::geometric::{Geometric, Thresholds};
use super::lanes::{Bits, LANES, Lanes, vector};
use super::layout::BATCH;
use super::path_loss::Precision::Fine;
use super::path_loss::{Space, SpaceKernel};
use super::timeline::Timeline;
use super::traversal::{FEW, Traversal};
use super::visitor::{NearSenders, Visitor};
use super::{Decoded, Signal, one_receiver};

/// How many signals ahead the links are prefetched.
const PREFETCH_AHEAD: usize = 12;

/// Buffers that each thread keeps between calls of [`decode`].
#[derive(Default)]
pub(super) struct Scratch {
    traversal: Traversal,
    timeline: Timeline,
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
    channel.space.run(channel.processor, batch);
}

/// Signals that are decided together.
struct Batch<'a> {
    channel: &'a Geometric<'a>,
    signals: &'a [Signal],
    scratch: &'a mut Scratch,
    decoded: &'a mut Decoded,
}

impl SpaceKernel for Batch<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self, cpu: V::Cpu, space: impl Space) {
        let Batch {
            channel,
            signals,
            scratch,
            decoded,
        } = self;
        let visitor = Visitor::<V, _> {
            cpu,
            space,
            per_meter: channel.per_meter,
            accuracy: channel.accuracy,
        };

        let prefetches = space.is_aligned() && channel.layout.is_large();
        if prefetches {
            for signal in signals.iter().take(PREFETCH_AHEAD) {
                channel.layout.prefetch_links(&signal.site);
            }
        }
        if space.is_aligned() && signals.len() == channel.tree.len() && signals.len() <= FEW {
            for (at, signal) in signals.iter().enumerate() {
                let others = Interferers::InBatch(signals);
                decide(channel, visitor, (at, signal), others, scratch, decoded);
            }
            return;
        }
        scratch.traversal.run(visitor, &channel.tree, signals);
        for (at, signal) in signals.iter().enumerate() {
            if prefetches && let Some(coming) = signals.get(at + PREFETCH_AHEAD) {
                channel.layout.prefetch_links(&coming.site);
            }
            let others = Interferers::InTraversal;
            decide(channel, visitor, (at, signal), others, scratch, decoded);
        }
    }
}

/// Where a signal's interferers are.
#[derive(Clone, Copy)]
enum Interferers<'a> {
    /// They are the rest of its batch, and too few to be worth a traversal.
    InBatch(&'a [Signal]),
    InTraversal,
}

#[inline(always)]
fn decide<V: Lanes, S: Space>(
    channel: &Geometric<'_>,
    visitor: Visitor<V, S>,
    (at, signal): (usize, &Signal),
    others: Interferers<'_>,
    scratch: &mut Scratch,
    decoded: &mut Decoded,
) {
    let Visitor { cpu, space, .. } = visitor;
    let traversal = &scratch.traversal;
    let (near, far) = match others {
        Interferers::InBatch(_) => (0..0, None),
        Interferers::InTraversal => (traversal.near_of(at), traversal.far_of(visitor, at)),
    };
    if !space.is_aligned() {
        scratch
            .timeline
            .sort::<V>(cpu, signal, &traversal.near.ticks, near.clone());
    }
    let Thresholds { beta, rest } = match far {
        Some(far) => Thresholds::new(
            channel.network.radio().beta(),
            channel.noise,
            channel.error,
            near.len(),
            far,
        ),
        None => channel.near_only,
    };
    let columns = channel.layout.columns_from(&signal.site);
    let degree = signal.site.degree();
    let mut first = 0;
    while first < degree {
        let present = u32::MAX >> BATCH.saturating_sub(degree - first);
        let mut receivers = [[V::splat(cpu, 0.0); 3]; 2];
        for (half, offsets) in receivers.iter_mut().enumerate() {
            for (axis, offset) in offsets.iter_mut().enumerate() {
                if axis < 2 || space.has_height() {
                    let column = vector(columns, (1 + axis) * degree + first + half * LANES);
                    *offset = V::load_bits(cpu, column, (present >> (half * LANES)) as u16);
                }
            }
        }
        let from_near = if let Interferers::InBatch(batch) = others {
            sum_of_batch(visitor, batch, at, receivers)
        } else if space.is_aligned() {
            sum_of_near(space, &traversal.near, near.clone(), receivers)
        } else {
            peak_of_near(
                space,
                &traversal.near,
                near.clone(),
                &scratch.timeline,
                receivers,
            )
        };
        let (mut heard, mut lost) = (0, 0);
        for half in 0..2 {
            let gain = space
                .loss()
                .gains(space.length_squared(receivers[half]), Fine);
            let needed = from_near[half].mul_add(gain.all(beta[0]), gain.all(rest[0]));
            let enough = from_near[half].mul_add(gain.all(beta[1]), gain.all(rest[1]));
            heard |= u32::from(enough.below(gain)) << (half * LANES);
            lost |= u32::from(gain.below(needed)) << (half * LANES);
        }
        for bit in Bits(present & !heard & !lost) {
            std::hint::cold_path();
            let receiver = columns[first + bit];
            let is_clear = one_receiver::decodes(channel, signal, receiver);
            heard |= u32::from(is_clear) << bit;
        }
        let places = &columns[first..];
        let mask = signal.site.mask(first / BATCH, heard & present);
        decoded.push_batch::<V>(cpu, at, places, mask);
        first += BATCH;
    }
}

#[inline(always)]
fn gains_from<V: Lanes>(space: impl Space, sender: [f32; 3], receivers: [[V; 3]; 2]) -> [V; 2] {
    let mut gains = [receivers[0][0]; 2];
    for half in 0..2 {
        let [x, y, z] = receivers[half];
        let apart = [
            x - x.all(sender[0]),
            y - y.all(sender[1]),
            z - z.all(sender[2]),
        ];
        gains[half] = space.loss().gains(space.length_squared(apart), Fine);
    }
    gains
}

#[inline(always)]
fn sum_of_batch<V: Lanes>(
    visitor: Visitor<V, impl Space>,
    batch: &[Signal],
    own: usize,
    receivers: [[V; 3]; 2],
) -> [V; 2] {
    let mut sums = [receivers[0][0].all(0.0); 2];
    let center = batch[own].site.position;
    for other in 1..batch.len() {
        let [x, y, z] = batch[other - usize::from(other <= own)].site.position;
        let offset = |meters: f64| meters as f32 * visitor.per_meter;
        let offsets = [
            offset(x - center[0]),
            offset(y - center[1]),
            offset(z - center[2]),
        ];
        let gains = gains_from(visitor.space, offsets, receivers);
        sums = [sums[0] + gains[0], sums[1] + gains[1]];
    }
    sums
}

#[inline(always)]
fn sum_of_near<V: Lanes>(
    space: impl Space,
    near: &NearSenders,
    own: Range<usize>,
    receivers: [[V; 3]; 2],
) -> [V; 2] {
    let [xs, ys, zs] = &near.offsets;
    let mut sums = [receivers[0][0].all(0.0); 2];
    for ((&x, &y), &z) in xs[own.clone()].iter().zip(&ys[own.clone()]).zip(&zs[own]) {
        let gains = gains_from(space, [x, y, z], receivers);
        sums = [sums[0] + gains[0], sums[1] + gains[1]];
    }
    sums
}

/// The most that the near senders add up to at any [one instant](super::timeline).
#[inline(always)]
fn peak_of_near<V: Lanes>(
    space: impl Space,
    near: &NearSenders,
    own: Range<usize>,
    timeline: &Timeline,
    receivers: [[V; 3]; 2],
) -> [V; 2] {
    let [xs, ys, zs] = &near.offsets;
    let zero = receivers[0][0].all(0.0);
    let (mut peak, mut joined) = ([zero; 2], [zero; 2]);
    for (index, joins) in timeline.changes(own.len()) {
        let at = own.start + index;
        let height = if space.has_height() { zs[at] } else { 0.0 };
        let gains = gains_from(space, [xs[at], ys[at], height], receivers);
        for half in 0..2 {
            joined[half] = gains[half].mul_add(zero.all(joins), joined[half]);
            peak[half] = gains[half]
                .mul_add(zero.all(1.0 - joins), peak[half])
                .max(joined[half]);
        }
    }
    peak
}

//! SINR from positions, decided in up to three stages.
//!
//! 1. All neighbors of the sender at once, in f32: near senders one by one, far ones by bounds.
//! 2. [One receiver](super::one_receiver) that those bounds leave open, with ever closer bounds.
//! 3. A receiver within rounding error of β: the [reference](crate::reference) itself.
//!
//! The first two answer only when their error bounds show that the third would agree.

use std::ops::Range;

use super::eye::{Detail, Eye, Question};
use super::field::Field;
use super::lanes::{Bits, Kernel, LANES, Lanes, Processor, vector};
use super::layout::{BATCH, Layout};
use super::one_receiver;
use super::path_loss::{AnySpace, PathLoss, ROUNDING, Space, UsualSpace};
use super::survey::{Near, Survey};
use super::timeline::Timeline;
use super::{Crowding, Decoded, Signal};
use crate::{Clock, Network};

/// How many signals ahead the links are asked for.
const LEAD: usize = 12;

pub(super) struct Geometric<'a> {
    pub(super) network: &'a Network,
    pub(super) layout: &'a Layout,
    pub(super) processor: Processor,
    pub(super) space: AnySpace,
    pub(super) field: Field,
    pub(super) per_meter: f32,
    /// The noise as a gain.
    pub(super) noise: f64,
    /// For stage 2.
    pub(super) closer_looks: Vec<Detail>,
    first_look: Detail,
    /// The relative error of stage 1, apart from adding up the near senders.
    error: f32,
}

/// Buffers that each thread keeps between decisions.
#[derive(Default)]
pub(super) struct Scratch {
    survey: Survey,
    timeline: Timeline,
    one_receiver: one_receiver::Scratch,
}

impl Question for Signal {
    #[inline(always)]
    fn center(&self) -> &[f64; 3] {
        &self.site.position
    }

    #[inline(always)]
    fn sender(&self) -> u32 {
        self.site.place
    }
}

impl<'a> Geometric<'a> {
    pub(super) fn new(
        network: &'a Network,
        clock: Clock,
        processor: Processor,
        crowding: Crowding,
    ) -> Self {
        let (radio, layout) = (network.radio(), network.layout());
        let (alpha, beta) = (radio.alpha(), radio.beta());
        let loss = PathLoss::new(alpha);
        let is_aligned = clock == Clock::Aligned;
        // Offsets from the sender are rounded in proportion to their length, so the distance
        // from an interferer to a receiver is least exact when it is short against the link. But
        // below half of β^(1/α) link lengths, that interferer alone settles the case.
        let distance_error = (4.0 + 8.0 / beta.powf(1.0 / alpha)) as f32 * ROUNDING;
        // A receiver at the edge of the range bears an interference of about 1/β. What follows
        // only trades one stage's work against the next's.
        let (near_gain, box_gap) = (0.004 / beta, 0.008 / beta);
        let closer_look = |step: i32| {
            let box_gap = box_gap * 0.5 * 0.25_f64.powi(step);
            // A sender that is not listed has an f32's error on aligned clocks. On offset clocks
            // it is not even known when it sends.
            let near_gain = if is_aligned {
                (box_gap * 1e4).min(16.0 * near_gain)
            } else {
                0.0
            };
            Detail::at_receiver(alpha, near_gain, box_gap)
        };
        Self {
            network,
            layout,
            processor,
            space: AnySpace {
                loss,
                has_height: layout.has_height(),
                is_aligned,
            },
            field: Field::new(layout, radio.range_m(), crowding.tile_bits(clock)),
            per_meter: (1.0 / radio.range_m()) as f32,
            noise: radio.noise_w() / radio.power_at(radio.range_m()),
            closer_looks: (0..20).map(closer_look).collect(),
            first_look: Detail::around_sender(alpha, near_gain, box_gap),
            error: 2.0 * (loss.error() + alpha as f32 * distance_error),
        }
    }

    pub(super) fn decode(&self, signals: &[Signal], scratch: &mut Scratch, decoded: &mut Decoded) {
        let batch = Batch {
            channel: self,
            signals,
            scratch,
            decoded,
        };
        match (
            self.space.loss,
            self.space.has_height,
            self.space.is_aligned,
        ) {
            (PathLoss::Fourth, false, true) => self.processor.run((batch, UsualSpace::<true>)),
            (PathLoss::Fourth, false, false) => self.processor.run((batch, UsualSpace::<false>)),
            _ => self.processor.run((batch, self.space)),
        }
    }
}

/// Stage 1 for some signals.
struct Batch<'a> {
    channel: &'a Geometric<'a>,
    signals: &'a [Signal],
    scratch: &'a mut Scratch,
    decoded: &'a mut Decoded,
}

impl<S: Space> Kernel for (Batch<'_>, S) {
    #[inline(always)]
    fn run<V: Lanes>(self, cpu: V::Cpu) {
        let (batch, space) = self;
        let Batch {
            channel,
            signals,
            scratch,
            decoded,
        } = batch;
        let eye = Eye::<V, S> {
            cpu,
            space,
            per_meter: channel.per_meter,
            detail: channel.first_look,
            lists_places: false,
        };

        let prefetches = space.is_aligned() && channel.layout.is_large();
        if prefetches {
            for signal in signals.iter().take(LEAD) {
                channel.layout.prefetch_links(&signal.site);
            }
        }
        scratch.survey.run(eye, &channel.field, signals);
        for (at, signal) in signals.iter().enumerate() {
            if prefetches && let Some(coming) = signals.get(at + LEAD) {
                channel.layout.prefetch_links(&coming.site);
            }
            decide(channel, eye, at, signal, scratch, decoded);
        }
    }
}

#[inline(always)]
fn decide<V: Lanes, S: Space>(
    channel: &Geometric<'_>,
    eye: Eye<V, S>,
    at: usize,
    signal: &Signal,
    scratch: &mut Scratch,
    decoded: &mut Decoded,
) {
    let Eye { cpu, space, .. } = eye;
    let (near, far) = (scratch.survey.near_of(at), scratch.survey.far_of(eye, at));
    if !space.is_aligned() {
        scratch
            .timeline
            .sort::<V>(cpu, signal, &scratch.survey.near.ticks, near.clone());
    }
    let error = channel.error + (near.len() + 8) as f32 * 2.0 * ROUNDING;
    let (beta, noise) = (channel.network.radio().beta() as f32, channel.noise as f32);
    let (columns, degree) = (
        channel.layout.columns_from(&signal.site),
        signal.site.degree(),
    );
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
        let from_near = if space.is_aligned() {
            sum_of_near(space, &scratch.survey.near, near.clone(), receivers)
        } else {
            peak_of_near(
                space,
                &scratch.survey.near,
                near.clone(),
                &scratch.timeline,
                receivers,
            )
        };
        let (mut heard, mut lost) = (0, 0);
        for half in 0..2 {
            let gain = space.loss().gains(space.length_squared(receivers[half]));
            let enough =
                (from_near[half] + gain.all(far.high + noise)) * gain.all(beta * (1.0 + error));
            let needed =
                (from_near[half] + gain.all(far.low + noise)) * gain.all(beta * (1.0 - error));
            heard |= u32::from(enough.below(gain)) << (half * LANES);
            lost |= u32::from(gain.below(needed)) << (half * LANES);
        }
        for bit in Bits(present & !heard & !lost) {
            std::hint::cold_path();
            let receiver = columns[first + bit];
            let is_clear =
                one_receiver::decodes(channel, signal, receiver, &mut scratch.one_receiver);
            heard |= u32::from(is_clear) << bit;
        }
        decoded.push_batch::<V>(
            cpu,
            at,
            &columns[first..],
            signal.site.mask(first / BATCH, heard & present),
        );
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
        gains[half] = space.loss().gains(space.length_squared(apart));
    }
    gains
}

#[inline(always)]
fn sum_of_near<V: Lanes>(
    space: impl Space,
    near: &Near,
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
    near: &Near,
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

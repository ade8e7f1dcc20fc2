//! SINR from positions, decided in up to three stages.
//!
//! 1. All neighbors of the sender at once, in f32: near senders one by one, far ones by bounds.
//! 2. A receiver that those bounds leave open, alone: near senders in f64, and ever fewer far ones.
//! 3. A receiver within rounding error of β: the [reference](crate::reference) itself.
//!
//! The first two answer only when their error bounds show that the third would agree.

use sinrcolor_protocol::NodeId;

use super::field::Field;
use super::lanes::{Bits, Kernel, LANES, Lanes, Processor};
use super::layout::{BATCH, Layout};
use super::path_loss::{PathLoss, ROUNDING};
use super::survey::{Detail, Far, Frontier, Near, Question, Space, survey};
use super::{Crowding, Overlap, Signal};
use crate::{Clock, Network, Time, reference};

/// Covers the roundings of f64, in stage 2 and in the reference's sum of up to 10^7 powers.
const PRECISE_ERROR: f64 = 4e-9;

pub(super) struct Geometric<'a> {
    network: &'a Network,
    layout: &'a Layout,
    processor: Processor,
    space: Space,
    pub(super) field: Field,
    beta: f64,
    /// The noise as a gain.
    noise: f64,
    /// The relative error of stage 1, apart from adding up the near senders.
    error: f32,
    first_look: Detail,
    closer_looks: Vec<Detail>,
}

/// Buffers that each thread keeps between decisions.
#[derive(Default)]
pub(super) struct Scratch {
    near: Near,
    frontier: Frontier,
    /// The near senders in the order in which they leave or join.
    changes: Vec<(Overlap, u32)>,
    /// The links that stage 1 left open, counted from the sender's first.
    open_links: Vec<usize>,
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
        let aligned = clock == Clock::Aligned;
        // Offsets from the sender are rounded in proportion to their length, so the distance
        // from an interferer to a receiver is least exact when it is short against the link. But
        // below half of β^(1/α) link lengths, that interferer alone settles the case.
        let distance_error = (4.0 + 8.0 / beta.powf(1.0 / alpha)) as f32 * ROUNDING;
        // A receiver at the edge of the range bears an interference of about 1/β. What follows
        // only trades one stage's work against the next's.
        let (near_gain, box_gap) = (tune("NEAR", 0.0025) / beta, tune("GAP", 0.005) / beta);
        let closer_look = |step: i32| {
            let finer = tune("FINER", 0.125).powi(step);
            let near_gain = near_gain
                * if aligned {
                    (finer * 1e3).min(16.0)
                } else {
                    finer
                };
            Detail::at_receiver(alpha, near_gain, box_gap * finer)
        };
        Self {
            network,
            layout,
            processor,
            space: Space {
                loss,
                per_meter: (1.0 / radio.range_m()) as f32,
                has_height: layout.has_height(),
                aligned,
            },
            field: Field::new(layout, radio.range_m(), crowding.tile_bits(clock)),
            beta,
            noise: radio.noise_w() / radio.power_at(radio.range_m()),
            error: 2.0 * (loss.error() + alpha as f32 * distance_error),
            first_look: Detail::around_sender(alpha, near_gain, box_gap),
            closer_looks: (1..=12).map(closer_look).collect(),
        }
    }

    #[inline]
    pub(super) fn decode(&self, signals: &[Signal], scratch: &mut Scratch, masks: &mut Vec<u32>) {
        self.processor.run(Decode {
            channel: self,
            signals,
            scratch,
            masks,
        });
    }

    /// Stage 1. Appends the masks of those who surely decode, and notes the open links.
    #[inline(always)]
    fn decide_together<V: Lanes>(
        &self,
        cpu: V::Cpu,
        signal: &Signal,
        scratch: &mut Scratch,
        masks: &mut Vec<u32>,
    ) {
        let question = Question {
            center: signal.site.position,
            sender: signal.site.place,
            detail: self.first_look,
        };
        let far = self.survey::<V>(cpu, signal, &question, scratch);
        let error = self.error + (scratch.near.len + 8) as f32 * 2.0 * ROUNDING;
        let (beta, noise) = (self.beta as f32, self.noise as f32);
        let links = signal.site.links();
        for first in links.clone().step_by(BATCH) {
            let receivers = [
                self.offsets::<V>(cpu, first),
                self.offsets::<V>(cpu, first + LANES),
            ];
            let near = self.peak_of_near(receivers, scratch);
            let (mut heard, mut lost) = (0, 0);
            for half in 0..2 {
                let [x, y, z] = receivers[half];
                let gain = self.space.loss.gains(x.mul_add(x, y.mul_add(y, z * z)));
                let enough = (near[half] + x.all(far.high + noise)) * x.all(beta * (1.0 + error));
                let needed = (near[half] + x.all(far.low + noise)) * x.all(beta * (1.0 - error));
                heard |= u32::from(enough.below(gain)) << (half * LANES);
                lost |= u32::from(gain.below(needed)) << (half * LANES);
            }
            let present = u32::MAX >> BATCH.saturating_sub(links.end - first);
            masks.push(heard & present);
            for bit in Bits(present & !heard & !lost) {
                scratch.open_links.push(first - links.start + bit);
            }
        }
    }

    #[inline(always)]
    fn survey<V: Lanes>(
        &self,
        cpu: V::Cpu,
        signal: &Signal,
        question: &Question,
        scratch: &mut Scratch,
    ) -> Far {
        let Scratch {
            near,
            frontier,
            changes,
            ..
        } = scratch;
        let far = survey::<V>(cpu, self.space, &self.field, question, near, frontier);
        if !self.space.aligned {
            let overlap = |(at, &tick): (u32, &f32)| (signal.overlap_with(tick as u32), at);
            changes.clear();
            changes.extend((0..).zip(&near.ticks[..near.len]).map(overlap));
            changes.sort_unstable_by_key(|&(overlap, _)| overlap);
        }
        far
    }

    #[inline(always)]
    fn offsets<V: Lanes>(&self, cpu: V::Cpu, link: usize) -> [V; 3] {
        let column = |axis: usize| {
            self.layout.offsets[axis][link..]
                .first_chunk()
                .expect("a batch of padding follows the links")
        };
        let height = if self.space.has_height {
            V::load(cpu, column(2))
        } else {
            V::splat(cpu, 0.0)
        };
        [V::load(cpu, column(0)), V::load(cpu, column(1)), height]
    }

    /// The most that the near senders add up to at any one instant, at each receiver.
    #[inline(always)]
    fn peak_of_near<V: Lanes>(&self, receivers: [[V; 3]; 2], scratch: &Scratch) -> [V; 2] {
        let zero = receivers[0][0].all(0.0);
        let mut at_start = [zero; 2];
        if self.space.aligned {
            for at in 0..scratch.near.len {
                let gains = self.gains_from(&scratch.near, at, receivers);
                at_start = [at_start[0] + gains[0], at_start[1] + gains[1]];
            }
            return at_start;
        }
        let (mut rise, mut highest_rise) = ([zero; 2], [zero; 2]);
        for &(overlap, at) in &scratch.changes {
            let gains = self.gains_from(&scratch.near, at as usize, receivers);
            let joins = zero.all(f32::from(overlap.joins()));
            let (was_there, sign) = (zero.all(1.0) - joins, joins + joins - zero.all(1.0));
            for half in 0..2 {
                at_start[half] = gains[half].mul_add(was_there, at_start[half]);
                rise[half] = gains[half].mul_add(sign, rise[half]);
                highest_rise[half] = highest_rise[half].max(rise[half]);
            }
        }
        [at_start[0] + highest_rise[0], at_start[1] + highest_rise[1]]
    }

    #[inline(always)]
    fn gains_from<V: Lanes>(&self, near: &Near, at: usize, receivers: [[V; 3]; 2]) -> [V; 2] {
        let mut gains = [receivers[0][0]; 2];
        for half in 0..2 {
            let [x, y, z] = receivers[half];
            let (dx, dy) = (
                x - x.all(near.offsets[0][at]),
                y - y.all(near.offsets[1][at]),
            );
            let mut squared = dx.mul_add(dx, dy * dy);
            if self.space.has_height {
                let dz = z - z.all(near.offsets[2][at]);
                squared = dz.mul_add(dz, squared);
            }
            gains[half] = self.space.loss.gains(squared);
        }
        gains
    }

    /// Stage 2.
    #[inline(always)]
    fn decide_alone<V: Lanes>(
        &self,
        cpu: V::Cpu,
        signal: &Signal,
        receiver: u32,
        scratch: &mut Scratch,
    ) -> bool {
        let center = self.layout.sites[receiver as usize].position;
        let bearable = self.precise_gain(signal.site.place, center) / self.beta;
        for &detail in &self.closer_looks {
            let question = Question {
                center,
                sender: signal.site.place,
                detail,
            };
            let far = self.survey::<V>(cpu, signal, &question, scratch);
            let certain = self.noise + self.precise_peak_of_near(center, scratch);
            let (low, high) = (certain + f64::from(far.low), certain + f64::from(far.high));
            if high * (1.0 + PRECISE_ERROR) < bearable {
                return true;
            } else if bearable < low * (1.0 - PRECISE_ERROR) {
                return false;
            } else if high - low < low * PRECISE_ERROR {
                break;
            }
        }
        self.ask_reference(signal, receiver)
    }

    fn precise_gain(&self, sender: u32, at: [f64; 3]) -> f64 {
        let from = self.layout.sites[sender as usize].position;
        let per_meter = 1.0 / self.network.radio().range_m();
        let [x, y, z] = [0, 1, 2].map(|axis| (from[axis] - at[axis]) * per_meter);
        self.space.loss.precise_gain(x * x + y * y + z * z)
    }

    fn precise_peak_of_near(&self, receiver: [f64; 3], scratch: &Scratch) -> f64 {
        let gain = |at: usize| self.precise_gain(scratch.near.places[at] as u32, receiver);
        if self.space.aligned {
            return (0..scratch.near.len).map(gain).sum();
        }
        let (mut at_start, mut rise, mut highest_rise) = (0.0, 0.0, 0.0_f64);
        for &(overlap, at) in &scratch.changes {
            let (gain, joins) = (gain(at as usize), f64::from(overlap.joins()));
            at_start += gain * (1.0 - joins);
            rise += gain * (2.0 * joins - 1.0);
            highest_rise = highest_rise.max(rise);
        }
        at_start + highest_rise
    }

    /// Stage 3.
    #[cold]
    fn ask_reference(&self, signal: &Signal, receiver: u32) -> bool {
        let id = |place: u32| self.layout.sites[place as usize].id;
        let mut on_air: Vec<(NodeId, Time)> = Vec::with_capacity(self.field.len());
        for block in self.field.tiles.iter().flat_map(|tile| tile.blocks()) {
            on_air.extend(Bits(block.occupied.into()).map(|lane| {
                let start = signal.relative_start(block.ticks[lane] as u32);
                (id(block.places[lane] as u32), start)
            }));
        }
        let own = (signal.site.id, signal.relative_start(signal.tick()));
        reference::decodes_throughout(self.network, own, id(receiver), &on_air)
    }
}

fn tune(name: &str, default: f64) -> f64 {
    std::env::var(format!("TUNE_{name}")).map_or(default, |value| value.parse().unwrap())
}

struct Decode<'a> {
    channel: &'a Geometric<'a>,
    signals: &'a [Signal],
    scratch: &'a mut Scratch,
    masks: &'a mut Vec<u32>,
}

impl Kernel for Decode<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self, cpu: V::Cpu) {
        let Self {
            channel,
            signals,
            scratch,
            masks,
        } = self;
        for (at, signal) in signals.iter().enumerate() {
            if let Some(coming) = signals.get(at + 4) {
                channel.layout.prefetch_links(&coming.site);
            }
            if signal.site.batches() == 0 {
                continue;
            }
            let first_mask = masks.len();
            channel.decide_together::<V>(cpu, signal, scratch, masks);
            while let Some(link) = scratch.open_links.pop() {
                let receiver = channel.layout.receivers[signal.site.links()][link];
                let heard = channel.decide_alone::<V>(cpu, signal, receiver, scratch);
                masks[first_mask + link / BATCH] |= u32::from(heard) << (link % BATCH);
            }
        }
    }
}

//! Stages 2 and 3: one receiver that is close to β.
//!
//! Each refinement opens more boxes than the last. The near senders are added in f32, and again in
//! f64 once the f32 rounding error exceeds the gap between the bounds on the far senders.

use sinrcolor_protocol::NodeId;

use super::geometric::Geometric;
use super::lanes::{Bits, Kernel, LANES, Lanes, vector};
use super::path_loss::{ROUNDING, Space};
use super::timeline::GainHistogram;
use super::traversal::{Bounds, Traversal};
use super::visitor::{Accuracy, Query, Visitor};
use super::{Overlap, Signal};
use crate::neighbor_search::distance;
use crate::{Time, reference};

/// Covers the roundings of f64, here and in the reference's sum of up to 10^7 powers.
const PRECISE_ERROR: f64 = 4e-9;

#[derive(Default)]
pub(super) struct Scratch {
    traversal: Traversal,
    changes: Vec<(Overlap, f64)>,
}

struct Receiver {
    position: [f64; 3],
    sender: u32,
}

impl Query for Receiver {
    #[inline(always)]
    fn center(&self) -> &[f64; 3] {
        &self.position
    }

    #[inline(always)]
    fn sender(&self) -> u32 {
        self.sender
    }
}

/// Whether the SINR of `signal` at the node in `place` is at least β throughout.
#[inline(never)]
pub(super) fn decodes(
    channel: &Geometric<'_>,
    signal: &Signal,
    place: u32,
    scratch: &mut Scratch,
) -> bool {
    let receiver = Receiver {
        position: channel.layout.sites[place as usize].position,
        sender: signal.site.place,
    };
    let own_gain = precise_gain(channel, &signal.site.position, &receiver);
    // The most noise and interference that the signal tolerates.
    let limit = own_gain / channel.network.radio().beta();
    let decide = |low: f64, high: f64| {
        let is_clear = (channel.noise + high) * (1.0 + PRECISE_ERROR) < limit;
        (is_clear || limit < (channel.noise + low) * (1.0 - PRECISE_ERROR)).then_some(is_clear)
    };
    for &accuracy in &channel.refinements {
        let mut bounds = [Bounds::default(); 2];
        channel.processor.run(Refinement {
            channel,
            signal,
            receiver: &receiver,
            accuracy,
            traversal: &mut scratch.traversal,
            bounds: &mut bounds,
        });
        let [[near_low, near_high], [far_low, far_high]] =
            bounds.map(|bounds| [bounds.low, bounds.high].map(f64::from));
        if let Some(is_clear) = decide(near_low + far_low, near_high + far_high) {
            return is_clear;
        }
        if far_high - far_low > near_high - near_low {
            continue;
        }
        let near = precise_peak_of_near(channel, signal, &receiver, scratch);
        if let Some(is_clear) = decide(near + far_low, near + far_high) {
            return is_clear;
        }
        if far_high - far_low < limit * PRECISE_ERROR {
            break;
        }
    }
    ask_reference(channel, signal, place)
}

/// One traversal for the receiver. It bounds the near and the far interference in f32.
struct Refinement<'a> {
    channel: &'a Geometric<'a>,
    signal: &'a Signal,
    receiver: &'a Receiver,
    accuracy: Accuracy,
    traversal: &'a mut Traversal,
    bounds: &'a mut [Bounds; 2],
}

impl Kernel for Refinement<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self, cpu: V::Cpu) {
        let (space, traversal) = (self.channel.space, self.traversal);
        let visitor = Visitor::<V, _> {
            cpu,
            space,
            per_meter: self.channel.per_meter,
            accuracy: self.accuracy,
            lists_places: true,
        };
        let queries = std::slice::from_ref(self.receiver);
        traversal.run(visitor, &self.channel.tree, queries);

        let (near, count) = (&traversal.near, traversal.near_of(0).len());
        let mut histogram = (!space.is_aligned()).then(GainHistogram::new);
        let mut sum = V::splat(cpu, 0.0);
        for first in (0..count).step_by(LANES) {
            let mut offsets = [sum; 3];
            for (offset, column) in offsets.iter_mut().zip(&near.offsets) {
                *offset = V::load(cpu, vector(column, first));
            }
            let present = u16::MAX >> LANES.saturating_sub(count - first);
            let own_gains = space
                .loss()
                .gains(space.length_squared(offsets))
                .keep(present);
            sum = sum + own_gains;
            if let Some(histogram) = &mut histogram {
                let ticks = V::load(cpu, vector(&near.ticks, first));
                histogram.add(own_gains, self.signal.ticks_to_ends_of(ticks));
            }
        }
        let [low, high] = match &histogram {
            Some(histogram) => histogram.bound_peak::<V>(cpu),
            None => [sum.sum(); 2],
        };
        let error = space.loss().error() + (count + 64) as f32 * ROUNDING;
        let near = Bounds {
            low: low * (1.0 - error),
            high: high * (1.0 + error),
        };
        *self.bounds = [near, traversal.far_of(visitor, 0).unwrap_or_default()];
    }
}

fn precise_gain(channel: &Geometric<'_>, from: &[f64; 3], receiver: &Receiver) -> f64 {
    let radio = channel.network.radio();
    radio.power_at(distance(*from, receiver.position)) * channel.gain_per_watt
}

fn precise_peak_of_near(
    channel: &Geometric<'_>,
    signal: &Signal,
    receiver: &Receiver,
    Scratch { traversal, changes }: &mut Scratch,
) -> f64 {
    let gains = traversal.near.places[traversal.near_of(0)]
        .iter()
        .map(|&place| {
            let site = &channel.layout.sites[place as usize];
            precise_gain(channel, &site.position, receiver)
        });
    if channel.space.is_aligned {
        return gains.sum();
    }
    let overlaps = traversal
        .near
        .ticks
        .iter()
        .map(|&tick| signal.overlap_with(tick as u32));
    changes.clear();
    changes.extend(overlaps.zip(gains));
    changes.sort_unstable_by_key(|&(overlap, _)| overlap);

    let (mut peak, mut joined) = (0.0_f64, 0.0);
    for &(overlap, gain) in &*changes {
        if overlap.joins() {
            joined += gain;
            peak = peak.max(joined);
        } else {
            peak += gain;
        }
    }
    peak
}

/// Stage 3.
#[cold]
fn ask_reference(channel: &Geometric<'_>, signal: &Signal, place: u32) -> bool {
    let id = |place: u32| channel.layout.sites[place as usize].id;
    let own_start = signal.relative_start(signal.tick());
    let mut on_air: Vec<(NodeId, Time)> = Vec::with_capacity(channel.tree.len());
    for block in channel.tree.leaves.iter().flat_map(|leaf| leaf.blocks()) {
        on_air.extend(Bits(block.occupied.into()).map(|lane| {
            let start = if channel.space.is_aligned {
                own_start
            } else {
                signal.relative_start(block.ticks[lane] as u32)
            };
            (id(block.places[lane] as u32), start)
        }));
    }
    reference::decodes_throughout(
        channel.network,
        (signal.site.id, own_start),
        id(place),
        &on_air,
    )
}

//! Stages 2 and 3: one receiver that is close to β.
//!
//! Each look opens more boxes than the last. The near senders are added in f32 for as long as the
//! far ones leave more doubt than that does, and then in f64.

use sinrcolor_protocol::NodeId;

use super::eye::{Detail, Eye, Question};
use super::geometric::Geometric;
use super::lanes::{Bits, Kernel, LANES, Lanes, vector};
use super::path_loss::{ROUNDING, Space};
use super::survey::{Far, Survey};
use super::timeline::Profile;
use super::{Overlap, Signal};
use crate::{Time, reference};

/// Covers the roundings of f64, here and in the reference's sum of up to 10^7 powers.
const PRECISE_ERROR: f64 = 4e-9;

#[derive(Default)]
pub(super) struct Scratch {
    survey: Survey,

    changes: Vec<(Overlap, f64)>,
}

struct Receiver {
    position: [f64; 3],
    sender: u32,
}

impl Question for Receiver {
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
    let bearable = own_gain / channel.network.radio().beta();
    let verdict = |low: f64, high: f64| {
        let is_clear = (channel.noise + high) * (1.0 + PRECISE_ERROR) < bearable;
        (is_clear || bearable < (channel.noise + low) * (1.0 - PRECISE_ERROR)).then_some(is_clear)
    };
    for &detail in &channel.closer_looks {
        let mut bounds = [Far::default(); 2];
        channel.processor.run(Look {
            channel,
            signal,
            receiver: &receiver,
            detail,
            survey: &mut scratch.survey,
            bounds: &mut bounds,
        });
        let [[near_low, near_high], [far_low, far_high]] =
            bounds.map(|bounds| [bounds.low, bounds.high].map(f64::from));
        if let Some(is_clear) = verdict(near_low + far_low, near_high + far_high) {
            return is_clear;
        }
        if far_high - far_low > near_high - near_low {
            continue;
        }
        let near = precise_peak_of_near(channel, signal, &receiver, scratch);
        if let Some(is_clear) = verdict(near + far_low, near + far_high) {
            return is_clear;
        }
        if far_high - far_low < bearable * PRECISE_ERROR {
            break;
        }
    }
    ask_reference(channel, signal, place)
}

/// A survey from the receiver, which bounds the near senders and the far ones in f32.
struct Look<'a> {
    channel: &'a Geometric<'a>,
    signal: &'a Signal,
    receiver: &'a Receiver,
    detail: Detail,
    survey: &'a mut Survey,
    bounds: &'a mut [Far; 2],
}

impl Kernel for Look<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self, cpu: V::Cpu) {
        let (space, survey) = (self.channel.space, self.survey);
        let eye = Eye::<V, _> {
            cpu,
            space,
            per_meter: self.channel.per_meter,
            detail: self.detail,
            lists_places: true,
        };
        survey.run(
            eye,
            &self.channel.field,
            std::slice::from_ref(self.receiver),
        );

        let (near, count) = (&survey.near, survey.near_of(0).len());
        let mut profile = (!space.is_aligned()).then(Profile::new);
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
            if let Some(profile) = &mut profile {
                let ticks = V::load(cpu, vector(&near.ticks, first));
                profile.add(own_gains, self.signal.ticks_to_ends_of(ticks));
            }
        }
        let [low, high] = match &profile {
            Some(profile) => profile.bound_peak::<V>(cpu),
            None => [sum.sum(); 2],
        };
        let error = space.loss().error() + (count + 64) as f32 * ROUNDING;
        let near = Far {
            low: low * (1.0 - error),
            high: high * (1.0 + error),
        };
        *self.bounds = [near, survey.far_of(eye, 0).unwrap_or_default()];
    }
}

fn precise_gain(channel: &Geometric<'_>, from: &[f64; 3], receiver: &Receiver) -> f64 {
    let per_meter = 1.0 / channel.network.radio().range_m();
    let [x, y, z] = [0, 1, 2].map(|axis| (from[axis] - receiver.position[axis]) * per_meter);
    channel.space.loss.precise_gain(x * x + y * y + z * z)
}

fn precise_peak_of_near(
    channel: &Geometric<'_>,
    signal: &Signal,
    receiver: &Receiver,
    Scratch {
        survey, changes, ..
    }: &mut Scratch,
) -> f64 {
    let gains = survey.near.places[survey.near_of(0)].iter().map(|&place| {
        precise_gain(
            channel,
            &channel.layout.sites[place as usize].position,
            receiver,
        )
    });
    if channel.space.is_aligned {
        return gains.sum();
    }
    let overlaps = survey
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
    let mut on_air: Vec<(NodeId, Time)> = Vec::with_capacity(channel.field.len());
    for block in channel.field.tiles.iter().flat_map(|tile| tile.blocks()) {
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

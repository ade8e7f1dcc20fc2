//! Stages 2 and 3: one receiver that is close to β.
//!
//! Stage 2 passes over the [list](super::lists) of the sender's cell, and then over those of the
//! cells that hold it, until the far fields are too weak to matter. The root's list has none, and is
//! added up again with finer formulas, and then in f64. On offset clocks the sums of the time bins
//! bound the interference. Only where that leaves the answer open are senders followed as they
//! leave and join.

use fearless_simd::Simd;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Time, reference};

use super::columns::{Numbers, Viewpoint};
use super::far_field::{Bounds, Estimate};
use super::geometric::Geometric;
use super::lists::{List, Lists};
use super::on_air::{MOST_BINS, Sender};
use super::path_loss::{Precision, Propagation, PropagationKernel};
use super::timeline::Run;
use super::{Signal, timeline};

/// Covers the error of a gain in f64, and the roundings here and in the reference's sum of up to
/// 10^7 powers.
const PRECISE_ERROR: f64 = 1e-8;
/// Senders within this many ranges are added in f64. So the wanted one is among them.
const NEAR: f32 = 3.0;
/// Farther than any listed sender.
const ALL_NEAR: f32 = 1e17;
/// A pass gives a near sender no more gain than this.
const NO_GAIN: f32 = 1e-29;

#[derive(Default)]
pub(super) struct Scratch {
    near: Numbers,
    /// By entry of the list, for the far senders.
    gains: Vec<f32>,
    /// For the senders that leave in one part of a transmission, and for those that join.
    running_sums: [Vec<f64>; 2],
}

struct Receiver<'a> {
    channel: &'a Geometric<'a>,
    signal: &'a Signal,
    position: [f64; 3],
    /// The most noise and interference that the signal tolerates.
    limit: f64,
}

/// What a pass over one list has found.
struct Sums<'a> {
    list: &'a List,
    /// Of the listed senders, by bin, as equal bounds.
    listed: &'a [Bounds],
    /// They are off by at most this in all.
    error: f64,
    /// Of the other senders.
    unlisted: &'a [Bounds],
}

/// Whether the SINR of `signal` at the node in `place` is at least β throughout.
#[inline(never)]
pub(super) fn decodes(
    channel: &Geometric<'_>,
    signal: &Signal,
    place: u32,
    (lists, scratch): (&mut Lists, &mut Scratch),
) -> bool {
    let radio = channel.network.radio();
    let position = channel.layout.sites[place as usize].position;
    let receiver = Receiver {
        channel,
        signal,
        position,
        limit: channel.gain_between(signal.site.position, position) / radio.beta(),
    };
    lists.catch_up(channel, signal);
    let rough = (0..channel.levels.len()).rev();
    let rough = rough.map(|level| (level, Some(Precision::Rough)));
    for (level, precision) in rough.chain([(0, Some(Precision::Fine)), (0, None)]) {
        let (cell, list) = lists.around(channel, signal, level);
        let [listed, unlisted] = &mut [[Bounds::default(); MOST_BINS]; 2];
        let [listed, unlisted] = [listed, unlisted].map(|bins| &mut bins[..channel.on_air.bins()]);
        let near = precision.map_or(ALL_NEAR, |_| NEAR.max(cell.resolution));
        let mut far_sum = 0.0;
        let pass = Pass {
            receiver: &receiver,
            list,
            offset: cell.offset(position),
            near,
            precision: precision.unwrap_or(Precision::Rough),
            scratch,
            listed,
            far_sum: &mut far_sum,
        };
        channel.propagation.run(channel.processor, pass);
        let far = &mut [Estimate::default(); MOST_BINS][..unlisted.len()];
        lists.add_far_fields((channel, signal, level), (position, 0.0), far);
        Estimate::extremes(far, 0.0, unlisted);
        let error = channel.far_error(precision.unwrap_or(Precision::Rough), list.columns.len());
        let sums = Sums {
            list,
            listed,
            error: far_sum * f64::from(error),
            unlisted,
        };
        if let Some(is_clear) = receiver.decide(&sums, scratch) {
            return is_clear;
        }
    }
    receiver.ask_reference(place)
}

struct Pass<'a> {
    receiver: &'a Receiver<'a>,
    list: &'a List,
    offset: [f64; 3],
    near: f32,
    precision: Precision,
    scratch: &'a mut Scratch,
    listed: &'a mut [Bounds],
    /// The part of all the sums that is from f32.
    far_sum: &'a mut f64,
}

impl PropagationKernel for Pass<'_> {
    #[inline(always)]
    fn run<S: Simd>(self, cpu: S, propagation: impl Propagation) {
        // Each gets a loop of its own.
        match self.precision {
            Precision::Rough => self.add_up(cpu, propagation, Precision::Rough),
            Precision::Fine => self.add_up(cpu, propagation, Precision::Fine),
        }
    }
}

impl Pass<'_> {
    #[inline(always)]
    fn add_up<S: Simd>(self, cpu: S, propagation: impl Propagation, precision: Precision) {
        let Scratch { near, gains, .. } = self.scratch;
        let how = (cpu, propagation, precision);
        let from = Viewpoint {
            offset: self.offset,
            near: self.near,
            near_are_rare: true,
        };
        near.clear();
        for (bin, sum) in self.listed.iter_mut().enumerate() {
            let entries = self.list.entries(bin);
            let gains = (!propagation.is_aligned()).then_some(&mut *gains);
            let far = (self.list.columns).split(how, entries, from, near, gains);
            sum.low = f64::from(far.gain.sum());
            *self.far_sum += sum.low;
        }
        let receiver = self.receiver;
        let on_air = &self.receiver.channel.on_air;
        for sender in near.as_slice().iter().filter_map(|&it| on_air.get(it)) {
            self.listed[on_air.bin_of(receiver.signal, sender)].low += receiver.gain_of(sender);
        }
        self.listed.iter_mut().for_each(|sum| sum.high = sum.low);
    }
}

impl Receiver<'_> {
    fn gain_of(&self, sender: &Sender) -> f64 {
        if sender.place == self.signal.site.place {
            return 0.0;
        }
        self.channel.gain_between(sender.position, self.position)
    }

    fn decide(&self, sums: &Sums<'_>, scratch: &mut Scratch) -> Option<bool> {
        let noise = self.channel.noise;
        let clear_below = self.limit / (1.0 + PRECISE_ERROR) - noise - sums.error;
        let lost_above = self.limit / (1.0 - PRECISE_ERROR) - noise + sums.error;
        let decide = |listed: Bounds, unlisted: Bounds| {
            let is_clear = listed.high + unlisted.high < clear_below;
            (is_clear || listed.low + unlisted.low > lost_above).then_some(is_clear)
        };
        if let (&[listed], &[unlisted]) = (sums.listed, sums.unlisted) {
            return decide(listed, unlisted);
        }
        let parts = || timeline::parts(sums.listed).zip(timeline::parts(sums.unlisted));
        if parts().any(|(listed, unlisted)| decide(listed, unlisted) == Some(false)) {
            return Some(false);
        }
        for (part, (listed, unlisted)) in parts().enumerate() {
            if decide(listed, unlisted).is_none() {
                let floor = clear_below - unlisted.high - listed.low - self.limit * PRECISE_ERROR;
                let peak = listed.low + self.peak_in(part, sums.list, floor, scratch);
                if !decide(
                    Bounds {
                        low: peak,
                        high: peak,
                    },
                    unlisted,
                )? {
                    return Some(false);
                }
            }
        }
        Some(true)
    }

    /// The [peak](timeline::peak) of the listed senders that leave or join in one part.
    fn peak_in(&self, part: usize, list: &List, floor: f64, scratch: &mut Scratch) -> f64 {
        let on_air = &self.channel.on_air;
        let numbers = list.columns.numbers();
        let sender = |entry: usize| on_air.get(numbers[entry]).expect("it has not been removed");
        let gain = |entry: usize| match scratch.gains[entry] {
            ..=NO_GAIN => self.gain_of(sender(entry)),
            far => far.into(),
        };
        let mut leaving = list.entries(part);
        leaving.start += numbers[leaving.clone()].partition_point(|&it| on_air.get(it).is_none());
        let joining = list.entries(part + on_air.bins_per_slot);
        let [left, joined] = &mut scratch.running_sums;
        running_sums(leaving.clone().rev().map(gain), left);
        left.reverse();
        running_sums(joining.clone().map(gain), joined);
        let runs = [(left, leaving.start), (joined, joining.start)].map(|(sums, first)| Run {
            sums,
            end_of: move |index| self.signal.ticks_to_end_of(sender(first + index).tick),
        });
        timeline::peak(&runs, floor)
    }

    /// Stage 3.
    #[cold]
    fn ask_reference(&self, place: u32) -> bool {
        let channel = self.channel;
        let signal = self.signal;
        let id = |place: u32| channel.layout.sites[place as usize].id;
        let transmission = |it: &Sender| (id(it.place), signal.relative_start(it.tick));
        let on_air: Vec<(NodeId, Time)> =
            channel.on_air.senders().iter().map(transmission).collect();
        reference::decodes_throughout(
            channel.network,
            (signal.site.id, signal.relative_start(signal.tick())),
            id(place),
            &on_air,
        )
    }
}

fn running_sums(gains: impl Iterator<Item = f64>, sums: &mut Vec<f64>) {
    let mut sum = 0.0;
    sums.clear();
    sums.push(sum);
    sums.extend(gains.map(move |gain| {
        sum += gain;
        sum
    }));
}

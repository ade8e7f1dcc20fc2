//! Stages 2 and 3: one receiver that is close to β.
//!
//! Stage 2 passes over all senders and adds up each [bin](super::bins): first with the far senders
//! in f32, and then with all in f64. On offset clocks the sums bound the interference during each
//! bin's time. Only where that leaves the answer open are senders followed as they leave and join.

use sinrcolor_protocol::NodeId;

use super::bins::{BINS_PER_SLOT, Bin, Origin, Sender};
use super::geometric::Geometric;
use super::lanes::{Bits, LANES, Lanes};
use super::path_loss::{Precision, ROUNDING, Space, SpaceKernel};
use super::{Signal, TICKS_PER_SLOT};
use crate::neighbor_search::distance;
use crate::{Time, reference};

/// Covers the roundings of f64, here and in the reference's sum of up to 10^7 powers.
const PRECISE_ERROR: f64 = 4e-9;

struct Receiver<'a> {
    channel: &'a Geometric<'a>,
    signal: &'a Signal,
    position: [f64; 3],
    /// One on aligned clocks.
    bins: &'a [&'a Bin],
    /// The most noise and interference that the signal tolerates.
    limit: f64,
}

/// Whether the SINR of `signal` at the node in `place` is at least β throughout.
#[inline(never)]
pub(super) fn decodes(channel: &Geometric<'_>, signal: &Signal, place: u32) -> bool {
    let (radio, position) = (
        channel.network.radio(),
        channel.layout.sites[place as usize].position,
    );
    let length_m = distance(signal.site.position, position);
    let bins: &[&Bin] = match channel.space.is_aligned {
        true => &[channel.only_bin()],
        false => &channel.bins.around(signal),
    };
    let receiver = Receiver {
        channel,
        signal,
        position,
        bins,
        limit: radio.power_at(length_m) * channel.gain_per_watt / radio.beta(),
    };
    let sums = &mut [0.0; 2 * BINS_PER_SLOT + 1][..bins.len()];
    let roundings = (channel.tree.len() / LANES + 64) as f32 * ROUNDING;
    for precision in [Precision::Rough, Precision::Fine] {
        let mut far_sum = 0.0;
        let pass = Pass {
            receiver: &receiver,
            precision,
            sums,
            far_sum: &mut far_sum,
        };
        channel.space.run(channel.processor, pass);
        let error = f64::from(channel.space.loss.error(precision) + roundings)
            + radio.alpha() * Origin::DISTANCE_ERROR;
        // The margin covers the products of these errors.
        if let Some(is_clear) = receiver.decide(sums, 1.1 * error * far_sum) {
            return is_clear;
        }
    }
    for (sum, bin) in sums.iter_mut().zip(bins) {
        *sum = bin
            .senders()
            .iter()
            .map(|sender| receiver.gain_of(sender))
            .sum();
    }
    (receiver.decide(sums, 0.0)).unwrap_or_else(|| receiver.ask_reference(place))
}

struct Pass<'a> {
    receiver: &'a Receiver<'a>,
    precision: Precision,
    sums: &'a mut [f64],
    /// The part of all the sums that is from f32.
    far_sum: &'a mut f64,
}

impl SpaceKernel for Pass<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self, cpu: V::Cpu, space: impl Space) {
        // Each gets a loop of its own.
        match self.precision {
            Precision::Rough => self.add_up::<V>(cpu, space, Precision::Rough),
            Precision::Fine => self.add_up::<V>(cpu, space, Precision::Fine),
        }
    }
}

impl Pass<'_> {
    #[inline(always)]
    fn add_up<V: Lanes>(self, cpu: V::Cpu, space: impl Space, precision: Precision) {
        let origin = &self.receiver.channel.origin;
        let center = origin.of(self.receiver.position);
        for (bin, sum) in self.receiver.bins.iter().zip(self.sums) {
            let (mut far, mut near) = (V::splat(cpu, 0.0), 0.0);
            for (index, block) in bin.flat.iter().enumerate() {
                let mut offsets = [far; 3];
                for axis in 0..2 {
                    offsets[axis] = V::load(cpu, &block.0[axis]) - far.all(center[axis]);
                }
                if space.has_height() {
                    offsets[2] = V::load(cpu, &bin.heights[index]) - far.all(center[2]);
                }
                let squared = space.length_squared(offsets);
                let mut gains = space.loss().gains(squared, precision);
                let is_near = squared.below(far.all(origin.near_squared));
                if is_near != 0 {
                    std::hint::cold_path();
                    gains = gains.keep(!is_near);
                    near += self.receiver.gains_in(bin, index, is_near);
                }
                far = far + gains;
            }
            let far = f64::from(far.sum());
            *sum = near + far;
            *self.far_sum += far;
        }
    }
}

impl Receiver<'_> {
    fn gain_of(&self, sender: &Sender) -> f64 {
        if sender.place == self.signal.site.place {
            return 0.0;
        }
        let power_w =
            (self.channel.network.radio()).power_at(distance(sender.position, self.position));
        power_w * self.channel.gain_per_watt
    }

    #[inline(never)]
    fn gains_in(&self, bin: &Bin, block: usize, lanes: u16) -> f64 {
        let senders = Bits(lanes.into()).filter_map(|lane| bin.sender_in(block, lane));
        senders.map(|sender| self.gain_of(sender)).sum()
    }

    /// From the `sums` of the bins, which together are off by at most `error`.
    fn decide(&self, sums: &[f64], error: f64) -> Option<bool> {
        let noise = self.channel.noise;
        let clear_below = self.limit / (1.0 + PRECISE_ERROR) - noise - error;
        let lost_above = self.limit / (1.0 - PRECISE_ERROR) - noise + error;
        let decide =
            |peak: f64| (peak < clear_below || peak > lost_above).then_some(peak < clear_below);
        if let [sum] = *sums {
            return decide(sum);
        }
        // While the senders of one bin leave, those of a slot later join, and those between stay.
        // Every sum is below twice the peak, so the subtractions lose nothing that counts.
        let mut staying = [sums[1..BINS_PER_SLOT].iter().sum::<f64>(); BINS_PER_SLOT + 1];
        for bin in 1..=BINS_PER_SLOT {
            staying[bin] = staying[bin - 1] + sums[bin - 1 + BINS_PER_SLOT] - sums[bin];
        }
        let mut peak = staying.iter().copied().fold(0.0, f64::max);
        for (bin, staying) in staying.into_iter().enumerate() {
            if peak <= lost_above && staying + sums[bin] + sums[bin + BINS_PER_SLOT] >= clear_below
            {
                peak = peak
                    .max(staying + self.peak_of(self.bins[bin], self.bins[bin + BINS_PER_SLOT]));
            }
        }
        decide(peak)
    }

    /// The most that the senders of two bins, a slot apart, add up to at [one instant](super::timeline).
    fn peak_of(&self, leaving: &Bin, joining: &Bin) -> f64 {
        let end_of = |sender: &Sender| self.signal.ticks_to_end_of(sender.tick);
        let mut leaving = leaving.senders().iter().peekable();
        let (mut peak, mut joined) = (0.0_f64, 0.0);
        for joiner in joining.senders() {
            while let Some(leaver) =
                leaving.next_if(|it| end_of(it) + TICKS_PER_SLOT <= end_of(joiner))
            {
                peak += self.gain_of(leaver);
            }
            joined += self.gain_of(joiner);
            peak = peak.max(joined);
        }
        peak + leaving.map(|leaver| self.gain_of(leaver)).sum::<f64>()
    }

    /// Stage 3.
    #[cold]
    fn ask_reference(&self, place: u32) -> bool {
        let (channel, signal) = (self.channel, self.signal);
        let id = |place: u32| channel.layout.sites[place as usize].id;
        let own_start = signal.relative_start(signal.tick());
        let transmission = |sender: &Sender| match channel.space.is_aligned {
            true => (id(sender.place), own_start),
            false => (id(sender.place), signal.relative_start(sender.tick)),
        };
        let senders = self.bins.iter().flat_map(|bin| bin.senders());
        let on_air: Vec<(NodeId, Time)> = senders.map(transmission).collect();
        reference::decodes_throughout(
            channel.network,
            (signal.site.id, own_start),
            id(place),
            &on_air,
        )
    }
}

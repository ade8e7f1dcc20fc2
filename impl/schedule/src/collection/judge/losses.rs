//! How likely each cell is to lose its data and its acknowledgment.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use sinrcolor_radio::samples::{Samples, nearest};
use sinrcolor_radio::{Network, Sample};

use super::cells::{CheckedCell, Signal};
use crate::requirement::reliability;

/// A signal is lost if a draw of 32 bits is below this.
#[derive(Clone, Copy)]
pub(super) struct Loss(u64);

impl Loss {
    /// Rounded towards more losses.
    fn unless(delivery: f64) -> Self {
        Self(((1.0 - delivery) * (1_u64 << 32) as f64).ceil() as u64)
    }

    pub(super) fn happens(self, draw: u32) -> bool {
        u64::from(draw) < self.0
    }
}

pub(super) enum Losses<'a> {
    /// By cell, and alike in each frame.
    Steady(Vec<[Loss; 2]>),
    OverTrace(Trace<'a>),
}

impl<'a> Losses<'a> {
    /// With the mean powers, at which a signal is lost always or never.
    pub(super) fn of_mean_powers(cells: &[CheckedCell<'_>]) -> Self {
        let of_cell = |cell: &CheckedCell<'_>| {
            let margins_db = cell.margins_db.unwrap_or([-1.0; 2]);
            margins_db.map(|db| Loss::unless(f64::from(db >= 0.0)))
        };
        Self::Steady(cells.iter().map(of_cell).collect())
    }

    /// `None` if nothing is left to chance.
    pub(super) fn by_chance(network: &'a Network, cells: &[CheckedCell<'_>]) -> Option<Self> {
        if network.radio().fading().is_none() {
            let samples = network.deployment().samples()?;
            return Some(Self::OverTrace(Trace::new(network, samples, cells)));
        }
        let of_cell = |cell: &CheckedCell<'_>| {
            cell.signals.map(|it| {
                let delivery = |_| reliability(network, it.from, it.to, &it.senders());
                Loss::unless(cell.margins_db.and_then(delivery).unwrap_or(0.0))
            })
        };
        Some(Self::Steady(cells.par_iter().map(of_cell).collect()))
    }

    /// About how long one cell of a replay takes, in cells with steady losses.
    pub(super) fn work_per_cell(&self) -> u64 {
        match self {
            Self::Steady(_) => 1,
            Self::OverTrace(_) => 30,
        }
    }
}

/// A frame takes place at one instant of the trace, so a link that is down then stays down for all
/// its retries on that channel. Its cells hop over the trace's channels.
pub(super) struct Trace<'a> {
    network: &'a Network,
    channels: Vec<u32>,
    /// Each sample's time, after the number of bursts up to it.
    times: Vec<(u64, f64)>,
    /// Each with its place in the hopping sequence. A cell that cannot work has no signals.
    cells: Vec<(u64, Option<[TracedSignal<'a>; 2]>)>,
}

/// When a frame takes place, and where in the hopping sequence it starts.
#[derive(Clone, Copy)]
pub(super) struct Instant {
    time: f64,
    hop: u64,
}

struct TracedSignal<'a> {
    own: TracedLink<'a>,
    interferers: Vec<TracedLink<'a>>,
}

struct TracedLink<'a> {
    samples: &'a [Sample],
    /// For a channel without samples.
    mean: Sample,
}

impl<'a> Trace<'a> {
    fn new(network: &'a Network, samples: &'a Samples, cells: &[CheckedCell<'_>]) -> Self {
        let link = |from, to| TracedLink {
            samples: samples.of(from, to),
            mean: Sample::new(
                from,
                to,
                samples.delivery(from, to),
                network.received_power(from, to),
            ),
        };
        let signal = |it: Signal<'_>| {
            let others = it.senders().into_iter().filter(|&other| other != it.from);
            let others = others.map(|other| link(other, it.to));
            TracedSignal {
                own: link(it.from, it.to),
                interferers: others.filter(|link| link.mean.power_w > 0.0).collect(),
            }
        };
        let of_cell = |it: &CheckedCell<'_>| {
            let hop = u64::from(it.cell.slot) + u64::from(it.cell.channel);
            (hop, it.margins_db.map(|_| it.signals.map(signal)))
        };
        let mut bursts = 0;
        let time = |sample: &Sample| {
            bursts += u64::from(sample.bursts);
            (bursts, sample.time)
        };
        Self {
            network,
            channels: samples.channels(),
            times: samples.all().iter().map(time).collect(),
            cells: cells.iter().map(of_cell).collect(),
        }
    }

    pub(super) fn draw_instant(&self, rng: &mut Xoshiro256PlusPlus) -> Instant {
        let bursts = self.times.last().map_or(0, |&(bursts, _)| bursts);
        let burst = rng.random_range(0..bursts.max(1));
        let sample = self.times.partition_point(|&(up_to, _)| up_to <= burst);
        Instant {
            time: self.times.get(sample).map_or(0.0, |&(_, time)| time),
            hop: rng.random_range(0..self.channels.len().max(1) as u64),
        }
    }

    pub(super) fn losses(&self, cell: usize, instant: Instant) -> [Loss; 2] {
        let (hop, Some(signals)) = &self.cells[cell] else {
            return [Loss::unless(0.0); 2];
        };
        let place = (hop + instant.hop).checked_rem(self.channels.len() as u64);
        let channel = place.map_or(0, |place| self.channels[place as usize]);
        let radio = self.network.radio();
        signals.each_ref().map(|signal| {
            let own = signal.own.nearest(channel, instant.time);
            let others = signal.interferers.iter();
            let others = others.map(|link| link.nearest(channel, instant.time).power_w);
            let sinr = own.power_w / (radio.noise_w() + others.sum::<f64>());
            Loss::unless(own.delivery * f64::from(sinr >= radio.beta()))
        })
    }
}

impl TracedLink<'_> {
    fn nearest(&self, channel: u32, time: f64) -> &Sample {
        nearest(self.samples, channel, time).unwrap_or(&self.mean)
    }
}

//! Measured links over channels and times.

use std::collections::BTreeSet;

use sinrcolor_protocol::NodeId;

/// What one receiver got of one burst of packets.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The sender.
    pub from: NodeId,
    /// The receiver.
    pub to: NodeId,
    /// Any number that tells the channels apart. 0 unless set.
    pub channel: u32,
    /// When the burst was sent, in any unit. 0 unless set.
    pub time: f64,
    /// The share of its packets that arrived.
    pub delivery: f64,
    /// Their power in watts, or 0 if none did.
    pub power_w: f64,
    /// For how many such bursts it stands. 1 unless set. A run of missed bursts needs only its first
    /// and its last, if one of them counts those between.
    #[doc(hidden)]
    pub bursts: u32,
}

impl Sample {
    /// `to` got a share `delivery` of a burst of `from`, with `power_w` watts.
    pub const fn new(from: NodeId, to: NodeId, delivery: f64, power_w: f64) -> Self {
        Self {
            from,
            to,
            channel: 0,
            time: 0.0,
            delivery,
            power_w,
            bursts: 1,
        }
    }
}

/// Samples in order of link, channel and time.
#[derive(Clone, Debug, PartialEq)]
pub struct Samples(Vec<Sample>);

impl Samples {
    pub fn new(mut samples: Vec<Sample>) -> Self {
        let key = |sample: &Sample| (sample.from, sample.to, sample.channel);
        samples.sort_by(|a, b| key(a).cmp(&key(b)).then(a.time.total_cmp(&b.time)));
        Self(samples)
    }

    pub fn all(&self) -> &[Sample] {
        &self.0
    }

    /// In rising order.
    pub fn channels(&self) -> Vec<u32> {
        let all = BTreeSet::from_iter(self.0.iter().map(|sample| sample.channel));
        all.into_iter().collect()
    }

    pub fn of(&self, from: NodeId, to: NodeId) -> &[Sample] {
        let link = |sample: &Sample| (sample.from, sample.to);
        let rest = &self.0[self.0.partition_point(|sample| link(sample) < (from, to))..];
        &rest[..rest.partition_point(|sample| link(sample) == (from, to))]
    }

    /// The share of all of `from`'s packets that `to` got.
    pub fn delivery(&self, from: NodeId, to: NodeId) -> f64 {
        let samples = self.of(from, to);
        mean_delivery(samples.iter().map(|sample| (sample, true)))
    }
}

/// The share of all packets that arrived, if only the bursts that are marked could be decoded.
pub fn mean_delivery<'a>(samples: impl Iterator<Item = (&'a Sample, bool)>) -> f64 {
    let mut bursts = 0.0;
    let mut delivered = 0.0;
    for (sample, is_decoded) in samples {
        bursts += f64::from(sample.bursts);
        if is_decoded {
            delivered += f64::from(sample.bursts) * sample.delivery;
        }
    }
    delivered / f64::max(bursts, 1.0)
}

/// Of one link's `samples` on this `channel`, the nearest in time.
pub fn nearest(samples: &[Sample], channel: u32, time: f64) -> Option<&Sample> {
    let later = samples.partition_point(|it| (it.channel, it.time) < (channel, time));
    let around = &samples[later.saturating_sub(1)..samples.len().min(later + 1)];
    let away = |sample: &Sample| (sample.time - time).abs();
    let on_channel = around.iter().filter(|sample| sample.channel == channel);
    on_channel.min_by(|a, b| away(a).total_cmp(&away(b)))
}

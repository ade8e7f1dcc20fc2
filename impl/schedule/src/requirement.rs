//! What every link of a frame must meet, by the plain formulas.

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic};
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::samples::{Samples, mean_delivery};
use sinrcolor_radio::{Network, Ratio, Sample, reference};

use crate::ScheduleError;

/// What every link of a frame must meet. By default, an SINR of β with the mean powers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Requirement {
    /// The SINR with the mean powers must be this many dB above β.
    pub margin_db: f64,
    /// The link must also be decoded with at least this chance: under the radio's fading, or else
    /// over the deployment's [samples](sinrcolor_radio::Deployment::with_samples).
    pub reliability: Option<f64>,
}

impl Requirement {
    /// A margin alone.
    pub const fn with_margin(margin_db: f64) -> Self {
        Self {
            margin_db,
            reliability: None,
        }
    }

    /// Refuses numbers out of range, and a reliability where nothing is left to chance.
    pub fn validate(&self, network: &Network) -> Result<(), ScheduleError> {
        if !(self.margin_db >= 0.0 && self.margin_db.is_finite()) {
            return Err(ScheduleError::BadMargin(self.margin_db));
        }
        let is_random =
            network.radio().fading().is_some() || network.deployment().samples().is_some();
        match self.reliability {
            Some(share) if !(share > 0.0 && share <= 1.0) => {
                Err(ScheduleError::BadReliability(share))
            }
            Some(1.0) if network.radio().fading().is_some() => Err(ScheduleError::NothingIsCertain),
            Some(_) if !is_random => Err(ScheduleError::NothingIsRandom),
            _ => Ok(()),
        }
    }

    /// β with the margin on top.
    pub(crate) fn needed_sinr(&self, network: &Network) -> f64 {
        network.radio().beta() * Ratio::from_db(self.margin_db).get()
    }

    pub(crate) fn is_reliable(&self, reliability: impl FnOnce() -> Option<f64>) -> bool {
        // A mean of ratios that are all 0.9 can round to just below it.
        let is_met = |least: f64| reliability().is_some_and(|chance| chance >= least - 1e-12);
        self.reliability.is_none_or(is_met)
    }

    /// Whether `a` and `b` could share a cell, if they had it to themselves.
    pub(crate) fn allows_together(&self, network: &Network, a: NodeId, b: NodeId) -> bool {
        let graph = network.graph();
        let needed = self.needed_sinr(network);
        let links = || {
            let from = |from| graph.neighbors(from).iter().map(move |&to| (from, to));
            from(a).chain(from(b))
        };
        !(graph.region(a)).any(|between| graph.are_neighbors(between, b))
            && links().all(|(from, to)| reference::sinr(network, from, to, &[a, b]) >= needed)
            && links()
                .all(|(from, to)| self.is_reliable(|| reliability(network, from, to, &[a, b])))
    }

    /// Makes sure that a slot for each node alone would do.
    pub(crate) fn check_reach(&self, network: &Network) -> Result<(), ScheduleError> {
        let links = || (network.graph().links()).flat_map(|(a, b)| [(a, b), (b, a)]);
        let weakest_by = |figure: &dyn Fn(NodeId, NodeId) -> f64| {
            let all = links().map(|(from, to)| (figure(from, to), from, to));
            all.min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let name = |node| network.deployment().id(node).to_owned();
        let sinr_alone = |from, to| reference::sinr(network, from, to, &[]);
        let beta = network.radio().beta();
        if let Some((sinr, from, to)) = weakest_by(&sinr_alone)
            && sinr < self.needed_sinr(network)
        {
            return Err(ScheduleError::MarginOutOfReach {
                wanted_db: self.margin_db,
                available_db: decibels(sinr / beta),
                from: name(from),
                to: name(to),
            });
        }
        let alone = |from, to| reliability(network, from, to, &[]);
        let is_short = |&(from, to): &_| !self.is_reliable(|| alone(from, to));
        let short = links().filter(is_short).count();
        let Some(wanted) = self.reliability.filter(|_| short > 0) else {
            return Ok(());
        };
        let weakest = weakest_by(&|from, to| alone(from, to).unwrap_or(0.0));
        weakest.map_or(Ok(()), |(available, from, to)| {
            let advice = remedy(network, wanted, beta / sinr_alone(from, to));
            Err(ScheduleError::ReliabilityOutOfReach {
                wanted,
                available,
                from: name(from),
                to: name(to),
                links: short,
                remedy: advice.to_string(),
                advice: Box::new(advice),
            })
        })
    }
}

/// What would let a link reach `wanted`, if β times the noise is this share of its signal.
fn remedy(network: &Network, wanted: f64, noise: f64) -> Diagnostic {
    let radio = network.radio();
    let Some(fading) = radio.fading() else {
        let min_pdr = Flag::named("min_pdr");
        return diagnostic!("drop the weak links with a {min_pdr} above {wanted}");
    };
    let lacking_db = decibels(noise / fading.least_factor(wanted));
    let more_db = (lacking_db * 10.0).ceil() / 10.0;
    if network.deployment().positions().is_none() {
        let threshold = Flag::named("threshold");
        return diagnostic!(
            "raise {threshold} until the weakest links are {more_db:.1} dB stronger"
        );
    }
    // No link is weaker than one at the range, with or without shadowing.
    let edge = radio.beta() * radio.noise_w() / radio.power_at(radio.range_m());
    let shrink = libm::pow(fading.least_factor(wanted) / edge, 1.0 / radio.alpha());
    let shorter_m = radio.range_m() * shrink;
    let digit = libm::exp10(libm::log10(shorter_m).floor() - 2.0);
    diagnostic!(
        "raise {} by {more_db:.1} dB at this {}, or keep the power and lower the range to {} m",
        Flag::named("power"),
        Flag::named("range"),
        ((shorter_m / digit).floor() * digit) as f32
    )
}

/// The chance that `to` decodes `from` while `senders` are on the air, if anything is left to
/// chance. The list may name `from` or leave it out.
pub(crate) fn reliability(
    network: &Network,
    from: NodeId,
    to: NodeId,
    senders: &[NodeId],
) -> Option<f64> {
    let radio = network.radio();
    let others = senders.iter().copied().filter(|&other| other != from);
    let Some(fading) = radio.fading() else {
        let trace = network.deployment().samples()?;
        return Some(over_trace(network, trace, (from, to), others));
    };
    let per_watt = radio.beta() / network.received_power(from, to);
    let shares = others.map(|other| network.received_power(other, to) * per_watt);
    Some(fading.reliability(radio.noise_w() * per_watt, &Vec::from_iter(shares)))
}

/// The mean over the sender's bursts of what was delivered, counting a burst only if its SINR is
/// at least β. Each interferer has the power of its nearest burst in time on that channel, or its
/// mean power if it sent none there.
fn over_trace(
    network: &Network,
    trace: &Samples,
    (from, to): (NodeId, NodeId),
    others: impl Iterator<Item = NodeId>,
) -> f64 {
    let radio = network.radio();
    let own = trace.of(from, to);
    let mut noise_w = vec![radio.noise_w(); own.len()];
    for other in others {
        let mean_w = network.received_power(other, to);
        if mean_w == 0.0 {
            continue;
        }
        let mut rest = trace.of(other, to);
        for (sample, noise_w) in own.iter().zip(&mut noise_w) {
            let away = |other: &Sample| (other.time - sample.time).abs();
            while let [first, later @ ..] = rest
                && (first.channel < sample.channel
                    || (later.first()).is_some_and(|next| {
                        next.channel == sample.channel && away(next) <= away(first)
                    }))
            {
                rest = later;
            }
            let nearest = rest.first().filter(|it| it.channel == sample.channel);
            *noise_w += nearest.map_or(mean_w, |nearest| nearest.power_w);
        }
    }
    let samples = own.iter().zip(noise_w);
    mean_delivery(samples.map(|(it, noise_w)| (it, it.power_w / noise_w >= radio.beta())))
}

pub(crate) fn decibels(ratio: f64) -> f64 {
    10.0 * libm::log10(ratio)
}

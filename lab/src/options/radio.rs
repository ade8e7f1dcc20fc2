//! The radio's options, and the radio in results.

use sinrcolor_formats::{DeploymentFile, Length};
use sinrcolor_protocol::RadioUse;
use sinrcolor_sim::algorithms::Algorithm;
use sinrcolor_sim::{Deployment, Fading, Network, Power, Radio, Ratio};

use super::{decibels, field_keys, parse, real, words};
use crate::wording::{Diagnostic, Record, four_digits, no_effect};
use crate::{Keys, Result};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RadioOptions {
    pub(crate) range: Option<Length>,
    pub(crate) alpha: Option<f64>,
    pub(crate) beta: Option<Ratio>,
    pub(crate) power: Option<Power>,
    pub(crate) noise: Option<Power>,
    pub(crate) threshold: Option<Power>,
    pub(crate) sense: Option<Power>,
    pub(crate) loss_at_1m_db: Option<f64>,
    pub(crate) shadowing_db: Option<f64>,
    pub(crate) fading: Option<Fading>,
    pub(crate) min_pdr: Option<f64>,
    is_802_15_4: bool,
}

const PRESET: &str = "802.15.4";

impl RadioOptions {
    pub(crate) fn keys() -> Keys<Self> {
        let mut keys = field_keys! {
            Self;
            /// Start from a real radio: 0dBm, noise -100dBm, 40 dB at 1 m, alpha 3, beta 10dB. The
            /// other options override it, and a range leaves its power as it is
            is_802_15_4 as "radio": "NAME" = preset,
            /// Neighbors are at most this far apart, in meters or like 0.5km. Alone it sets the
            /// power; with a power it must be below the transmission range [default: the file's
            /// own, or 84.0896]
            range: "LENGTH" = Some(parse),
            /// The path-loss exponent, from 2 to 8 [default: 4]
            alpha: "ALPHA" = Some(real),
            /// The least SINR that decodes, as a ratio or like 10dB [default: 10]
            beta: "RATIO" = Some(parse),
            /// The sending power, in W, mW or dBm [default: 1W]. It turns a table of path loss into
            /// received powers
            power: "POWER" = Some(parse),
            /// The noise, in W, mW or dBm [default: 1e-9W, or -100dBm with measured links]
            noise: "POWER" = Some(parse),
            /// The path loss over the first meter, which is 40 dB at 2.4 GHz [default: 0]
            loss_at_1m_db as "loss_at_1m": "DB" = Some(decibels),
            /// Give each pair of nodes a fixed normal offset with this σ, from the seed. It changes
            /// who is a neighbor [default: 0]
            shadowing_db as "shadowing": "DB" = Some(decibels),
            /// rayleigh, nakagami:M or none: a new random factor on each transmission at each
            /// receiver [default: none]
            fading: "KIND" = fading,
            /// With measured links, the share of its packets that a link must deliver in both
            /// directions. A broadcast that others heard and this node did not counts as 0
            min_pdr: "SHARE" = Some(real),
            /// With measured links, the power that neighbors need in both directions, such as
            /// -85dBm [default: 2 × beta × noise, to 0.1 dB]
            threshold: "POWER" = Some(parse),
        };
        keys.named("radio").choices = words([PRESET]);
        keys.under("Radio")
    }

    /// For the commands that run a protocol.
    pub(crate) fn sense_keys() -> Keys<Self> {
        let keys = field_keys! {
            Self;
            /// A listener with carrier sense finds the channel busy if the powers that reach it add up
            /// to this [default: the power of a link at the range, or the threshold]
            sense: "POWER" = Some(parse),
        };
        keys.under("Radio")
    }

    /// The warning for a threshold that `algorithm` never uses.
    pub(crate) fn idle_sense(&self, algorithm: Algorithm, uses: RadioUse) -> Option<Diagnostic> {
        let is_idle = self.sense.is_some() && !uses.carrier_sense;
        is_idle.then(|| no_effect("sense", format_args!("{algorithm} has no carrier sense")))
    }

    /// Whether the nodes' own powers are scaled to fit a range.
    pub(crate) fn scales_powers(&self, deployment: &Deployment) -> bool {
        deployment.powers().is_some() && self.range.is_some() && self.given_power().is_none()
    }

    /// The radio of any generated deployment.
    pub(crate) fn for_generated(&self) -> Result<Radio> {
        self.build(&Deployment::numbered(vec![[0.0; 3]])?, 1)
    }

    /// Whether the range follows from a datasheet's power and noise, with no loss at 1 m.
    pub(crate) fn lacks_loss(&self) -> bool {
        self.power.and(self.noise).is_some()
            && (self.range, self.loss_at_1m_db, self.is_802_15_4) == (None, None, false)
    }

    /// These options, with the range that `file` sets, and without the power that it has used up.
    pub(crate) fn for_file(&self, file: &DeploymentFile) -> Self {
        Self {
            range: self.range.or(file.range_m.map(Length::from_meters)),
            power: self.power.filter(|_| !file.has_path_loss),
            ..self.clone()
        }
    }

    /// The power that the user gave, by itself or with a radio.
    pub(crate) fn given_power(&self) -> Option<Power> {
        let preset = || Radio::builder().ieee_802_15_4().build().ok();
        let of_preset = self.is_802_15_4.then(preset).flatten();
        self.power
            .or(of_preset.map(|radio| Power::from_watts(radio.power_w())))
    }

    /// `seed` decides the shadowing and the fading.
    pub(crate) fn build(&self, deployment: &Deployment, seed: u64) -> Result<Radio> {
        let mut radio = Radio::builder().seed(seed);
        if self.is_802_15_4 {
            radio = radio.ieee_802_15_4();
        }
        let range_m = self.range.map(Length::meters);
        radio = self
            .loss_at_1m_db
            .map_or(radio, |db| radio.loss_at_1m_db(db));
        radio = self.shadowing_db.map_or(radio, |db| radio.shadowing_db(db));
        radio = self.fading.map_or(radio, |fading| radio.fading(fading));
        radio = self.min_pdr.map_or(radio, |share| radio.min_pdr(share));
        radio = range_m.map_or(radio, |meters| radio.range_m(meters));
        radio = self.alpha.map_or(radio, |alpha| radio.alpha(alpha));
        radio = self.beta.map_or(radio, |beta| radio.beta(beta));
        radio = self.power.map_or(radio, |power| radio.power(power));
        radio = self.noise.map_or(radio, |noise| radio.noise(noise));
        radio = self.threshold.map_or(radio, |least| radio.threshold(least));
        radio = self.sense.map_or(radio, |least| radio.sense(least));
        Ok(radio.build_for(deployment)?)
    }
}

fn preset(text: &str) -> Result<bool, String> {
    ((text == PRESET).then_some(true)).ok_or(format!("it must be {PRESET}"))
}

fn fading(text: &str) -> Result<Option<Fading>, String> {
    (text != "none").then(|| parse(text)).transpose()
}

/// The `radio` object. What has no effect on measured links is null with them.
pub(crate) fn record(network: &Network) -> Record<'static> {
    let radio = network.radio();
    let has_positions = network.deployment().positions().is_some();
    let geometric = |value: f64| has_positions.then_some(value);
    Record::new()
        .with("alpha", geometric(radio.alpha()))
        .with("beta", radio.beta())
        .with("power_w", geometric(radio.power_w()))
        .with("noise_w", radio.noise_w())
        .with("range_m", geometric(radio.range_m()))
        .with_some("threshold_w", (!has_positions).then(|| radio.threshold_w()))
        .with("loss_at_1m_db", geometric(radio.loss_at_1m_db()))
        .with("shadowing_db", geometric(radio.shadowing_db()))
        .with("fading", radio.fading().map(|fading| fading.to_string()))
        .with_some("min_pdr", radio.min_pdr())
}

/// A power to a tenth of a dB.
pub(crate) fn dbm(watts: f64) -> String {
    let dbm = (Power::from_watts(watts).dbm() * 10.0).round() / 10.0;
    // Adding 0 turns -0 into 0.
    format!("{} dBm", dbm + 0.0)
}

/// The radio in one line.
pub(crate) fn describe(network: &Network) -> String {
    let radio = network.radio();
    let beta = four_digits(radio.beta());
    let noise = dbm(radio.noise_w());
    let budget = match network.deployment().positions() {
        Some(_) => format!(
            "range {} m, α = {}, β = {beta}, power {}, noise {noise}",
            printed_range_m(radio),
            radio.alpha(),
            dbm(radio.power_w())
        ),
        None => format!(
            "measured powers, neighbors from {} dBm{} in both directions, β = {beta}, noise {noise}",
            printed_threshold_dbm(radio),
            (radio.min_pdr()).map_or(String::new(), |share| format!(" and a PDR of {share}")),
        ),
    };
    let loss = radio.loss_at_1m_db();
    let sigma = radio.shadowing_db();
    let effects = [
        (loss > 0.0).then(|| format!("{loss} dB lost at 1 m")),
        (sigma > 0.0).then(|| format!("shadowing {sigma} dB")),
        radio.fading().map(|fading| format!("{fading} fading")),
        network
            .node_radios()
            .map(|_| "scaled by the nodes' own powers and gains".to_owned()),
    ];
    (effects.into_iter().flatten()).fold(budget, |line, effect| format!("{line}, {effect}"))
}

/// The range as it was given. One that was derived is cut off after six digits and never rounded up,
/// so that nodes as far apart as it says are neighbors.
pub(crate) fn printed_range_m(radio: &Radio) -> f64 {
    let range_m = radio.range_m();
    // The last two digits of an f64 hold the rounding from a unit.
    let text = format!("{range_m:.14e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let shown = if digits.ends_with("000") {
        digits
    } else {
        &digits[..7]
    };
    format!("{shown}e{exponent}").parse().unwrap_or(range_m)
}

/// The threshold, less only what its way through watts has added.
pub(crate) fn printed_threshold_dbm(radio: &Radio) -> f64 {
    let dbm = Power::from_watts(radio.threshold_w()).dbm();
    format!("{dbm:.12}").parse().unwrap_or(dbm) + 0.0
}

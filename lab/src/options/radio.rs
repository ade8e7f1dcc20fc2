//! The radio's options, and the radio in results.

use serde::Serialize;
use sinrcolor_formats::{DeploymentFile, Length};
use sinrcolor_sim::{Deployment, Fading, Network, Power, Radio, Ratio};

use crate::Result;
use crate::keys::{decibels, parse, real};
use crate::{Key, Keys};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RadioOptions {
    pub(super) range: Option<Length>,
    pub(super) alpha: Option<f64>,
    pub(super) beta: Option<Ratio>,
    pub(super) power: Option<Power>,
    pub(super) noise: Option<Power>,
    pub(super) threshold: Option<Power>,
    pub(super) loss_at_1m_db: Option<f64>,
    pub(super) shadowing_db: Option<f64>,
    pub(crate) fading: Option<Fading>,
    pub(super) min_pdr: Option<f64>,
    is_802_15_4: bool,
}

const PRESET: &str = "802.15.4";

impl RadioOptions {
    pub(super) fn keys() -> Keys<Self> {
        let key = |name, value_name, help: &str, set: fn(&mut Self, &str) -> Result<(), String>| {
            Key::new(name, value_name, help, set)
        };
        let keys = [
            key(
                "radio",
                "NAME",
                "Start from a real radio: 0dBm, noise -100dBm, 40 dB at 1 m, alpha 3, beta 10dB. \
                 The other options override it, and a range leaves its power as it is",
                |radio, text| {
                    radio.is_802_15_4 = text == PRESET;
                    (radio.is_802_15_4.then_some(())).ok_or(format!("it must be {PRESET}"))
                },
            )
            .one_of([PRESET]),
            key(
                "range",
                "LENGTH",
                "Neighbors are at most this far apart, in meters or like 0.5km. Alone it sets the power; \
                 with a power it must be below the transmission range [default: the file's own, or 84.0896]",
                |radio, text| parse(text).map(|range| radio.range = Some(range)),
            ),
            key(
                "alpha",
                "ALPHA",
                "The path-loss exponent, from 2 to 8 [default: 4]",
                |radio, text| real(text).map(|alpha| radio.alpha = Some(alpha)),
            ),
            key(
                "beta",
                "RATIO",
                "The least SINR that decodes, as a ratio or like 10dB [default: 10]",
                |radio, text| parse(text).map(|beta| radio.beta = Some(beta)),
            ),
            key(
                "power",
                "POWER",
                "The sending power, in W, mW or dBm [default: 1W]. It turns a table of path loss into received powers",
                |radio, text| parse(text).map(|power| radio.power = Some(power)),
            ),
            key(
                "noise",
                "POWER",
                "The noise, in W, mW or dBm [default: 1e-9W, or -100dBm with measured links]",
                |radio, text| parse(text).map(|noise| radio.noise = Some(noise)),
            ),
            key(
                "loss_at_1m",
                "DB",
                "The path loss over the first meter, which is 40 dB at 2.4 GHz [default: 0]",
                |radio, text| decibels(text).map(|db| radio.loss_at_1m_db = Some(db)),
            ),
            key(
                "shadowing",
                "DB",
                "Give each pair of nodes a fixed normal offset with this σ, from the seed. It changes \
                 who is a neighbor [default: 0]",
                |radio, text| decibels(text).map(|db| radio.shadowing_db = Some(db)),
            ),
            key(
                "fading",
                "KIND",
                "rayleigh, nakagami:M or none: a new random factor on each transmission at each \
                 receiver [default: none]",
                |radio, text| {
                    radio.fading = (text != "none").then(|| parse(text)).transpose()?;
                    Ok(())
                },
            ),
            key(
                "min_pdr",
                "SHARE",
                "With measured links, the share of its packets that a link must deliver in both \
                 directions. A broadcast that others heard and this node did not counts as 0",
                |radio, text| real(text).map(|share| radio.min_pdr = Some(share)),
            ),
            key(
                "threshold",
                "POWER",
                "With measured links, the power that neighbors need in both directions, such as -85dBm \
                 [default: 2 × beta × noise, to 0.1 dB]",
                |radio, text| parse(text).map(|power| radio.threshold = Some(power)),
            ),
        ];
        Keys::section("Radio", keys)
    }

    /// The radio of any generated deployment.
    pub(crate) fn for_generated(&self) -> Result<Radio> {
        self.build(&Deployment::numbered(vec![[0.0; 3]])?, 1)
    }

    /// Whether the range follows from a datasheet's power and noise, with no loss at 1 m.
    pub(super) fn lacks_loss(&self) -> bool {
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
    pub(super) fn given_power(&self) -> Option<Power> {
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
        radio = self
            .loss_at_1m_db
            .map_or(radio, |db| radio.loss_at_1m_db(db));
        radio = self.shadowing_db.map_or(radio, |db| radio.shadowing_db(db));
        radio = self.fading.map_or(radio, |fading| radio.fading(fading));
        radio = self.min_pdr.map_or(radio, |share| radio.min_pdr(share));
        radio = self
            .range
            .map_or(radio, |range| radio.range_m(range.meters()));
        radio = self.alpha.map_or(radio, |alpha| radio.alpha(alpha));
        radio = self.beta.map_or(radio, |beta| radio.beta(beta));
        radio = self.power.map_or(radio, |power| radio.power(power));
        radio = self.noise.map_or(radio, |noise| radio.noise(noise));
        radio = self
            .threshold
            .map_or(radio, |threshold| radio.threshold(threshold));
        Ok(radio.build_for(deployment)?)
    }
}

/// The `radio` object. What has no effect on measured links is null with them.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct RadioJson {
    alpha: Option<f64>,
    beta: f64,
    power_w: Option<f64>,
    noise_w: f64,
    range_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    threshold_w: Option<f64>,
    loss_at_1m_db: Option<f64>,
    shadowing_db: Option<f64>,
    fading: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    min_pdr: Option<f64>,
}

impl RadioJson {
    pub(crate) fn new(network: &Network) -> Self {
        let radio = network.radio();
        let has_positions = network.deployment().positions().is_some();
        Self {
            alpha: has_positions.then(|| radio.alpha()),
            beta: radio.beta(),
            power_w: has_positions.then(|| radio.power_w()),
            noise_w: radio.noise_w(),
            range_m: has_positions.then(|| radio.range_m()),
            threshold_w: (!has_positions).then(|| radio.threshold_w()),
            loss_at_1m_db: has_positions.then(|| radio.loss_at_1m_db()),
            shadowing_db: has_positions.then(|| radio.shadowing_db()),
            fading: radio.fading().map(|fading| fading.to_string()),
            min_pdr: radio.min_pdr(),
        }
    }
}

/// The radio in one line.
pub(super) fn describe(network: &Network) -> String {
    let radio = network.radio();
    let dbm = |watts| {
        format!(
            "{} dBm",
            (Power::from_watts(watts).dbm() * 10.0).round() / 10.0 + 0.0
        )
    };
    let (beta, noise) = (rounded(radio.beta()), dbm(radio.noise_w()));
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
    let (loss, sigma) = (radio.loss_at_1m_db(), radio.shadowing_db());
    let effects = [
        (loss > 0.0).then(|| format!("{loss} dB lost at 1 m")),
        (sigma > 0.0).then(|| format!("shadowing {sigma} dB")),
        radio.fading().map(|fading| format!("{fading} fading")),
    ];
    (effects.into_iter().flatten()).fold(budget, |line, effect| format!("{line}, {effect}"))
}

/// The range as it was given. One that was derived is cut off after six digits and never rounded up,
/// so that nodes as far apart as it says are neighbors.
pub(super) fn printed_range_m(radio: &Radio) -> f64 {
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
pub(super) fn printed_threshold_dbm(radio: &Radio) -> f64 {
    let dbm = Power::from_watts(radio.threshold_w()).dbm();
    format!("{dbm:.12}").parse().unwrap_or(dbm) + 0.0
}

/// To four significant digits.
pub(crate) fn rounded(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

//! From the settings that a user gives to a whole radio.

use std::ops::RangeInclusive;

use super::{Fader, Fading, Radio, Shadowing};
use crate::{Deployment, Power, Ratio};

/// The settings of a [`Radio`]. What is left out gets its default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct RadioBuilder {
    alpha: Option<f64>,
    beta: Option<Ratio>,
    power: Option<Power>,
    noise: Option<Power>,
    range_m: Option<f64>,
    threshold: Option<Power>,
    sense: Option<Power>,
    loss_at_1m_db: Option<f64>,
    shadowing_db: Option<f64>,
    fading: Option<Fading>,
    min_pdr: Option<f64>,
    seed: Option<u64>,
    is_802_15_4: bool,
}

/// Why some settings are no radio.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum RadioError {
    #[error("{setting} must be {accepted}, not {value:?}")]
    OutOfBounds {
        setting: &'static str,
        value: f64,
        accepted: &'static str,
    },
    #[error(
        "a range of {range_m} m is not below r_T = {limit_m:.2} m, where noise alone drowns this \
         power; lower the range, raise the power, or give the range without a power"
    )]
    RangeTooLong { range_m: f64, limit_m: f64 },
    #[error(
        "a neighbor threshold of {threshold_dbm:.1} dBm is not above beta times the noise, \
         {limit_dbm:.1} dBm, so the weakest links could never deliver; raise the threshold, or \
         lower the noise or beta"
    )]
    ThresholdTooLow { threshold_dbm: f64, limit_dbm: f64 },
    #[error(
        "{0} has no meaning for measured links, whose powers are given; the neighbor threshold \
         decides who is a neighbor"
    )]
    NeedsPositions(&'static str),
    #[error("a neighbor threshold is for measured links; with positions, set the range")]
    NeedsMeasuredLinks,
    #[error(
        "a least delivery ratio is for measured links that have delivery ratios or repeated \
         measurements"
    )]
    NeedsSamples,
}

impl RadioBuilder {
    const MODEL_NOISE_W: f64 = 1e-9;
    /// -100 dBm, about the noise floor of an IEEE 802.15.4 receiver.
    const REAL_NOISE_W: f64 = 1e-13;

    /// Makes the defaults those of an IEEE 802.15.4 radio at 2.4 GHz: 0 dBm, noise of -100 dBm, a
    /// loss of 40 dB at 1 m, α = 3 and β = 10. A range then leaves the power as it is.
    pub fn ieee_802_15_4(mut self) -> Self {
        self.is_802_15_4 = true;
        self
    }

    /// The path-loss exponent, from 2 to 8.
    pub fn alpha(mut self, alpha: f64) -> Self {
        self.alpha = Some(alpha);
        self
    }

    /// The least SINR at which a message is decoded.
    pub fn beta(mut self, beta: Ratio) -> Self {
        self.beta = Some(beta);
        self
    }

    /// The sending power.
    pub fn power(mut self, power: Power) -> Self {
        self.power = Some(power);
        self
    }

    /// The noise.
    pub fn noise(mut self, noise: Power) -> Self {
        self.noise = Some(noise);
        self
    }

    /// The broadcasting range, by default the distance at which 2βN is received. Without a power,
    /// it sets the power by that rule. With one, it must be below the transmission range.
    pub fn range_m(mut self, range_m: f64) -> Self {
        self.range_m = Some(range_m);
        self
    }

    /// For measured links, the least power between neighbors. By default 2βN, which is what a
    /// node at the default range receives, to the nearest 0.1 dB.
    pub fn threshold(mut self, threshold: Power) -> Self {
        self.threshold = Some(threshold);
        self
    }

    /// The least power at which a listener senses energy. By default that of the weakest link that
    /// makes neighbors: one at the range, or with measured links one at the threshold.
    pub fn sense(mut self, sense: Power) -> Self {
        self.sense = Some(sense);
        self
    }

    /// The path loss over the first meter, from 0 to 200 dB. 0 by default.
    pub fn loss_at_1m_db(mut self, loss_db: f64) -> Self {
        self.loss_at_1m_db = Some(loss_db);
        self
    }

    /// Gives each pair of nodes a fixed normal offset with this σ, from 0 to 30 dB, cut at 4σ.
    /// Neighbors are then the pairs whose power reaches that of an unshadowed link at the range.
    pub fn shadowing_db(mut self, sigma_db: f64) -> Self {
        self.shadowing_db = Some(sigma_db);
        self
    }

    /// Multiplies each transmission's power at each receiver by a factor of its own.
    pub fn fading(mut self, fading: Fading) -> Self {
        self.fading = Some(fading);
        self
    }

    /// For measured links with [samples](Deployment::with_samples), the least share of their
    /// packets that neighbors deliver to each other.
    pub fn min_pdr(mut self, share: f64) -> Self {
        self.min_pdr = Some(share);
        self
    }

    /// Decides the shadowing and the fading. 1 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// The radio for nodes with positions.
    pub fn build(mut self) -> Result<Radio, RadioError> {
        if self.threshold.is_some() {
            return Err(RadioError::NeedsMeasuredLinks);
        }
        if self.is_802_15_4 {
            self.power.get_or_insert(Power::from_dbm(0.0));
            self.loss_at_1m_db.get_or_insert(40.0);
            self.alpha.get_or_insert(3.0);
        }
        let radio = self.resolve(match self.is_802_15_4 {
            true => Self::REAL_NOISE_W,
            false => Self::MODEL_NOISE_W,
        })?;
        self.min_pdr
            .map_or(Ok(radio), |_| Err(RadioError::NeedsSamples))
    }

    /// The radio that suits the deployment. For measured links the noise defaults to -100 dBm, and
    /// all that the measurements already include is refused, since it would have no effect.
    ///
    /// If nodes have [powers of their own](Deployment::with_powers) and the radio has none, the
    /// highest of them is the radio's. A range then scales them all, so that the highest has it.
    pub fn build_for(self, deployment: &Deployment) -> Result<Radio, RadioError> {
        if deployment.positions().is_some() {
            let own = deployment.powers().unwrap_or_default().iter().flatten();
            let highest_w = own.map(|power| power.watts()).reduce(f64::max);
            let has_power = self.power.is_some() || self.is_802_15_4;
            return match (highest_w.filter(|_| !has_power), self.range_m) {
                (None, _) => self.build(),
                (Some(highest_w), None) => self.power(Power::from_watts(highest_w)).build(),
                (Some(nominal_w), Some(_)) => Ok(Radio {
                    nominal_w,
                    ..self.build()?
                }),
            };
        }
        let geometric = [
            ("alpha", self.alpha.is_some()),
            ("the power", self.power.is_some()),
            ("the range", self.range_m.is_some()),
            ("the loss at 1 m", self.loss_at_1m_db.is_some()),
            ("shadowing", self.shadowing_db.is_some_and(|db| db != 0.0)),
        ];
        if let Some((setting, _)) = geometric.iter().find(|(_, is_set)| *is_set) {
            return Err(RadioError::NeedsPositions(setting));
        }
        let radio = self.resolve(Self::REAL_NOISE_W)?;
        match self.min_pdr.is_some() && deployment.samples().is_none() {
            true => Err(RadioError::NeedsSamples),
            false => Ok(radio),
        }
    }

    fn resolve(self, default_noise_w: f64) -> Result<Radio, RadioError> {
        // The bounds keep every power and every sum of powers far from overflow.
        let watts = |setting, power: Option<Power>, default| {
            power.map_or(Ok(default), |power| {
                let accepted = "from 1e-30 to 1e30 W";
                within(setting, power.watts(), 1e-30..=1e30, accepted)
            })
        };
        let meters =
            |setting, range_m| within(setting, range_m, 1e-6..=1e12, "from 1e-6 to 1e12 m");
        let alpha = within("alpha", self.alpha.unwrap_or(4.0), 2.0..=8.0, "from 2 to 8")?;
        let beta = self.beta.map_or(10.0, Ratio::get);
        let beta = within("beta", beta, 1e-6..=1e9, "from 1e-6 to 1e9 (-60 to 90 dB)")?;
        let noise_w = watts("the noise", self.noise, default_noise_w)?;
        let edge_w = 2.0 * beta * noise_w;

        let loss_db = self.loss_at_1m_db.unwrap_or(0.0);
        let loss_db = within("the loss at 1 m", loss_db, 0.0..=200.0, "from 0 to 200 dB")?;
        let loss = Ratio::from_db(loss_db).get();
        let mut power_w = watts("the power", self.power, 1.0)?;
        let range_m = match self.range_m {
            Some(range_m) => meters("the range", range_m)?,
            None => meters(
                "the range that follows from the power and the noise",
                libm::pow(power_w / loss / edge_w, 1.0 / alpha),
            )?,
        };
        if self.range_m.is_some() && self.power.is_none() {
            power_w = edge_w * libm::pow(range_m, alpha) * loss;
        }
        let seed = self.seed.unwrap_or(1);
        let sigma_db = self.shadowing_db.unwrap_or(0.0);
        within("the shadowing's σ", sigma_db, 0.0..=30.0, "from 0 to 30 dB")?;
        if let Some(Fading::Nakagami(m)) = self.fading {
            within("Nakagami's m", m, 0.5..=1e6, "from 0.5 to 1e6")?;
        }
        if let Some(share) = self.min_pdr {
            within("the least delivery ratio", share, 0.0..=1.0, "from 0 to 1")?;
        }
        // Radios report whole decibels, so -87 dBm must not miss a threshold of -86.99 dBm.
        let edge_dbm = (Power::from_watts(edge_w).dbm() * 10.0).round() / 10.0;
        let threshold_w = Power::from_dbm(edge_dbm).watts();
        let sense_w = (self.sense).map(|_| watts("the sensing threshold", self.sense, 0.0));
        let radio = Radio {
            alpha,
            beta,
            power_w,
            noise_w,
            range_m,
            threshold_w: watts("the neighbor threshold", self.threshold, threshold_w)?,
            loss_at_1m_db: loss_db.abs(),
            at_1m_w: power_w / loss,
            most_received_w: if loss_db > 0.0 {
                power_w
            } else {
                f64::INFINITY
            },
            min_pdr: self.min_pdr,
            sense_w: sense_w.transpose()?,
            nominal_w: power_w,
            shadowing: (sigma_db > 0.0).then(|| Shadowing::new(sigma_db, seed)),
            fader: self.fading.map(|fading| Fader::new(fading, seed)),
        };
        if radio.nearest_ranges() > 1.0 {
            return Err(RadioError::OutOfBounds {
                setting: "the range",
                value: range_m,
                accepted: "so long that the loss at 1 m and alpha let less arrive than was sent",
            });
        }
        if range_m >= radio.transmission_range_m() {
            return Err(RadioError::RangeTooLong {
                range_m,
                limit_m: radio.transmission_range_m(),
            });
        }
        if radio.threshold_w <= beta * noise_w {
            return Err(RadioError::ThresholdTooLow {
                threshold_dbm: Power::from_watts(radio.threshold_w).dbm(),
                limit_dbm: Power::from_watts(beta * noise_w).dbm(),
            });
        }
        Ok(radio)
    }
}

impl Default for Radio {
    fn default() -> Self {
        Self::builder().build().expect("the defaults are in bounds")
    }
}

impl Radio {
    /// Starts from the defaults: α = 4, β = 10, 1 W of power and 1e-9 W of noise.
    pub fn builder() -> RadioBuilder {
        RadioBuilder::default()
    }

    /// This radio with the power at which `range_m` is as strong as its own range.
    #[doc(hidden)]
    pub fn raised_to(&self, range_m: f64) -> Result<Self, RadioError> {
        let power_w = self.power_w * libm::pow(range_m / self.range_m, self.alpha);
        let raised = Self::builder()
            .alpha(self.alpha)
            .beta(Ratio::new(self.beta))
            .noise(Power::from_watts(self.noise_w))
            .loss_at_1m_db(self.loss_at_1m_db)
            .power(Power::from_watts(power_w))
            .range_m(range_m);
        Ok(Self {
            shadowing: self.shadowing,
            fader: self.fader,
            nominal_w: self.nominal_w,
            ..raised.build()?
        })
    }
}

fn within(
    setting: &'static str,
    value: f64,
    bounds: RangeInclusive<f64>,
    accepted: &'static str,
) -> Result<f64, RadioError> {
    if bounds.contains(&value) {
        Ok(value)
    } else {
        Err(RadioError::OutOfBounds {
            setting,
            value,
            accepted,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_range_is_84_meters() {
        let radio = Radio::default();
        assert!((radio.range_m() - 84.0896).abs() < 1e-4);
        assert!((radio.transmission_range_m() - 100.0).abs() < 1e-9);
    }

    #[test]
    fn a_range_alone_sets_the_power() {
        let radio = Radio::builder().range_m(8.0).build().unwrap();
        assert_eq!(radio.range_m(), 8.0);
        assert!((radio.power_at(8.0) / radio.noise_w() - 20.0).abs() < 1e-12);
    }

    #[test]
    fn a_range_with_a_power_must_be_below_the_transmission_range() {
        let with_power = Radio::builder().power(Power::from_watts(1.0));
        assert_eq!(with_power.range_m(99.0).build().unwrap().power_w(), 1.0);
        let refusal = with_power.range_m(101.0).build().unwrap_err();
        assert!(refusal.to_string().contains("r_T = 100.00 m"), "{refusal}");
    }

    #[test]
    fn the_preset_counts_its_loss_and_keeps_its_power_at_any_range() {
        let preset = Radio::builder().ieee_802_15_4();
        let radio = preset.build().unwrap();
        assert!((radio.range_m() - 36.8403).abs() < 1e-4);
        assert!((Power::from_watts(radio.power_at(10.0)).dbm() + 70.0).abs() < 1e-9);
        assert_eq!(preset.range_m(8.0).build().unwrap().power_w(), 1e-3);
        assert_eq!(preset.alpha(4.0).build().unwrap().alpha(), 4.0);

        let by_range = Radio::builder().loss_at_1m_db(40.0).range_m(8.0);
        let radio = by_range.build().unwrap();
        assert!((radio.power_at(8.0) / radio.noise_w() - 20.0).abs() < 1e-12);
    }

    #[test]
    fn with_a_loss_at_1_m_no_more_arrives_than_was_sent() {
        let preset = Radio::builder().ieee_802_15_4();
        let radio = preset.build().unwrap();
        assert_eq!([0.0, 0.046].map(|m| radio.power_at(m)), [1e-3; 2]);
        assert!((radio.power_at(0.1) / 1e-4 - 1.0).abs() < 1e-12);
        assert_eq!(Radio::default().power_at(0.5), 16.0);
        assert!(preset.range_m(0.04).build().is_err());
    }

    #[test]
    fn numbers_out_of_bounds_are_refused() {
        let radio = Radio::builder();
        for bad in [
            radio.alpha(1.9),
            radio.alpha(f64::NAN),
            radio.beta(Ratio::new(0.0)),
            radio.range_m(-1.0),
            radio.range_m(f64::INFINITY),
            radio.noise(Power::from_watts(0.0)),
            radio.loss_at_1m_db(-40.0),
            radio.shadowing_db(-1.0),
            radio.shadowing_db(f64::NAN),
            radio.fading(Fading::Nakagami(0.49)),
            radio.min_pdr(1.1),
        ] {
            assert!(matches!(bad.build(), Err(RadioError::OutOfBounds { .. })));
        }
    }

    #[test]
    fn measured_links_get_a_real_noise_floor() {
        let measured = Deployment::from_measured(vec!["a".into()], Vec::new()).unwrap();
        let radio = Radio::builder().build_for(&measured).unwrap();
        assert!((Power::from_watts(radio.noise_w()).dbm() + 100.0).abs() < 1e-9);
        assert!((Power::from_watts(radio.threshold_w()).dbm() + 87.0).abs() < 1e-9);

        let too_low = Radio::builder().threshold(Power::from_dbm(-95.0));
        assert!(matches!(
            too_low.build_for(&measured),
            Err(RadioError::ThresholdTooLow { .. })
        ));
        assert_eq!(too_low.build(), Err(RadioError::NeedsMeasuredLinks));
        assert_eq!(
            Radio::builder().range_m(5.0).build_for(&measured),
            Err(RadioError::NeedsPositions("the range"))
        );
    }
}

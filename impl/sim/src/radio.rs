//! The SINR model's parameters.

use std::ops::RangeInclusive;

use crate::{Deployment, Power, Ratio};

/// The radio that all nodes share.
///
/// ```
/// use sinrcolor_sim::Radio;
///
/// let radio = Radio::builder().alpha(3.0).noise("-90dBm".parse()?).range_m(25.0).build()?;
/// assert!(radio.range_m() < radio.transmission_range_m());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Radio {
    alpha: f64,
    beta: f64,
    power_w: f64,
    noise_w: f64,
    range_m: f64,
    threshold_w: f64,
}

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
}

impl Radio {
    /// Closer than the range divided by this, the received power stops growing.
    pub(crate) const RANGE_OVER_NEAREST: f64 = 1000.0;

    /// Starts from the defaults: α = 4, β = 10, 1 W of power and 1e-9 W of noise.
    pub fn builder() -> RadioBuilder {
        RadioBuilder::default()
    }

    /// The path-loss exponent α.
    pub fn alpha(&self) -> f64 {
        self.alpha
    }

    /// The least SINR at which a message is decoded, β, as a plain ratio.
    pub fn beta(&self) -> f64 {
        self.beta
    }

    /// The sending power P in watts. Measured links do not use it.
    pub fn power_w(&self) -> f64 {
        self.power_w
    }

    /// The noise N in watts.
    pub fn noise_w(&self) -> f64 {
        self.noise_w
    }

    /// The broadcasting range r_B in meters: neighbors are at most this far apart.
    pub fn range_m(&self) -> f64 {
        self.range_m
    }

    /// The transmission range r_T in meters, past which noise alone stops a message.
    pub fn transmission_range_m(&self) -> f64 {
        libm::pow(self.power_w / (self.beta * self.noise_w), 1.0 / self.alpha)
    }

    /// The power in watts that measured links need, in both directions, to make neighbors.
    pub fn threshold_w(&self) -> f64 {
        self.threshold_w
    }

    /// The power in watts received at this distance: P / max(d, r_B/1000)^α.
    #[inline]
    pub fn power_at(&self, distance_m: f64) -> f64 {
        let distance = distance_m.max(self.range_m / Self::RANGE_OVER_NEAREST);
        let squared = distance * distance;
        // Products and libm give the same bits on every platform, and the system's `pow` does not.
        let loss = match self.alpha {
            2.0 => squared,
            3.0 => squared * distance,
            4.0 => squared * squared,
            alpha => libm::pow(distance, alpha),
        };
        self.power_w / loss
    }
}

impl Default for Radio {
    fn default() -> Self {
        Self::builder().build().expect("the defaults are in bounds")
    }
}

impl RadioBuilder {
    const MODEL_NOISE_W: f64 = 1e-9;
    /// -100 dBm, about the noise floor of an IEEE 802.15.4 receiver.
    const REAL_NOISE_W: f64 = 1e-13;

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

    /// The broadcasting range, by default (P/(2βN))^(1/α). Without a power, it sets P by that
    /// formula. With one, it must be below the transmission range.
    pub fn range_m(mut self, range_m: f64) -> Self {
        self.range_m = Some(range_m);
        self
    }

    /// For measured links, the least power between neighbors. By default 2βN, which is what a
    /// node at the default range receives.
    pub fn threshold(mut self, threshold: Power) -> Self {
        self.threshold = Some(threshold);
        self
    }

    /// The radio for nodes with positions.
    pub fn build(self) -> Result<Radio, RadioError> {
        if self.threshold.is_some() {
            return Err(RadioError::NeedsMeasuredLinks);
        }
        self.resolve(Self::MODEL_NOISE_W)
    }

    /// The radio that suits the deployment. For measured links the noise defaults to -100 dBm,
    /// and α, the power and the range are refused, since they would have no effect.
    pub fn build_for(self, deployment: &Deployment) -> Result<Radio, RadioError> {
        if deployment.positions().is_some() {
            return self.build();
        }
        let geometric = [
            ("alpha", self.alpha.is_some()),
            ("the power", self.power.is_some()),
            ("the range", self.range_m.is_some()),
        ];
        match geometric.iter().find(|(_, is_set)| *is_set) {
            Some((setting, _)) => Err(RadioError::NeedsPositions(setting)),
            None => self.resolve(Self::REAL_NOISE_W),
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

        let mut power_w = watts("the power", self.power, 1.0)?;
        let range_m = match self.range_m {
            Some(range_m) => meters("the range", range_m)?,
            None => meters(
                "the range that follows from the power and the noise",
                libm::pow(power_w / edge_w, 1.0 / alpha),
            )?,
        };
        if self.range_m.is_some() && self.power.is_none() {
            power_w = edge_w * libm::pow(range_m, alpha);
        }
        let radio = Radio {
            alpha,
            beta,
            power_w,
            noise_w,
            range_m,
            threshold_w: watts("the neighbor threshold", self.threshold, edge_w)?,
        };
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
    fn numbers_out_of_bounds_are_refused() {
        let radio = Radio::builder();
        for bad in [
            radio.alpha(1.9),
            radio.alpha(f64::NAN),
            radio.beta(Ratio::new(0.0)),
            radio.range_m(-1.0),
            radio.range_m(f64::INFINITY),
            radio.noise(Power::from_watts(0.0)),
        ] {
            assert!(matches!(bad.build(), Err(RadioError::OutOfBounds { .. })));
        }
    }

    #[test]
    fn measured_links_get_a_real_noise_floor() {
        let measured = Deployment::from_measured(vec!["a".into()], Vec::new()).unwrap();
        let radio = Radio::builder().build_for(&measured).unwrap();
        assert!((Power::from_watts(radio.noise_w()).dbm() + 100.0).abs() < 1e-9);
        assert!((Power::from_watts(radio.threshold_w()).dbm() + 86.99).abs() < 0.01);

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

//! The radio: its link budget, and the rule of each effect on a received power.

mod builder;
pub mod decay;
mod factor_bounds;
mod fading;
mod gamma;
mod nakagami;
mod shadowing;

use sinrcolor_protocol::{NodeId, Slots};

use crate::float::less;

pub use builder::{RadioBuilder, RadioError};
pub use factor_bounds::FactorBounds;
pub use fading::{Fader, Fading, UnknownFading};
pub use shadowing::Shadowing;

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
    loss_at_1m_db: f64,
    /// The power less that loss.
    at_1m_w: f64,
    /// The power sent, if there is a loss at 1 m. The paper's model, which has none, has no cap.
    most_received_w: f64,
    min_pdr: Option<f64>,
    pub(crate) sense_w: Option<f64>,
    /// A node that the deployment gives this power sends with `power_w`, and others in proportion.
    pub(crate) nominal_w: f64,
    #[doc(hidden)]
    pub shadowing: Option<Shadowing>,
    #[doc(hidden)]
    pub fader: Option<Fader>,
}

impl Radio {
    /// Closer than the range divided by this, the received power stops growing.
    const RANGE_OVER_NEAREST: f64 = 1000.0;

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

    /// The least power that can be decoded: β times the noise.
    pub fn sensitivity(&self) -> crate::Power {
        crate::Power::from_watts(self.beta * self.noise_w)
    }

    /// The broadcasting range r_B in meters. Without shadowing, neighbors are at most this far apart.
    pub fn range_m(&self) -> f64 {
        self.range_m
    }

    /// The transmission range r_T in meters, past which noise alone stops a message.
    pub fn transmission_range_m(&self) -> f64 {
        libm::pow(self.at_1m_w / (self.beta * self.noise_w), 1.0 / self.alpha)
    }

    /// The power in watts that measured links need, in both directions, to make neighbors.
    pub fn threshold_w(&self) -> f64 {
        self.threshold_w
    }

    /// The path loss over the first meter, in dB.
    pub fn loss_at_1m_db(&self) -> f64 {
        self.loss_at_1m_db
    }

    /// The σ of the shadowing in dB, or 0.
    pub fn shadowing_db(&self) -> f64 {
        self.shadowing.map_or(0.0, |shadowing| shadowing.sigma_db)
    }

    /// The fading, if there is any.
    pub fn fading(&self) -> Option<Fading> {
        self.fader.map(|fader| fader.fading)
    }

    /// The share of its packets that a measured link must deliver, in both directions, to make
    /// neighbors.
    pub fn min_pdr(&self) -> Option<f64> {
        self.min_pdr
    }

    /// The power in watts received at this distance, before shadowing and fading:
    /// P · 10^(−loss/10) / max(d, r_B/1000)^α. With a loss at 1 m, it is at most P.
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
        less(self.at_1m_w / loss, self.most_received_w)
    }

    /// The distance, in ranges, below which the received power stops growing. It is at most 1.
    #[doc(hidden)]
    pub fn nearest_ranges(&self) -> f64 {
        let capped_m = libm::pow(self.at_1m_w / self.most_received_w, 1.0 / self.alpha);
        (capped_m / self.range_m).max(1.0 / Self::RANGE_OVER_NEAREST)
    }

    #[inline]
    #[doc(hidden)]
    pub fn fading_factor(&self, from: NodeId, to: NodeId, slot: Slots) -> f64 {
        (self.fader.as_ref()).map_or(1.0, |fader| fader.factor(from, to, slot))
    }

    /// The same radio with another threshold of carrier sense.
    #[doc(hidden)]
    pub fn sensing_at(mut self, sense: crate::Power) -> Self {
        self.sense_w = Some(sense.watts());
        self
    }

    /// What α = 4 divides by the fourth power of a distance.
    #[doc(hidden)]
    pub fn at_1m_w(&self) -> f64 {
        self.at_1m_w
    }
}

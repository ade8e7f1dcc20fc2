//! Fading: a new factor on the power of each transmission at each receiver.

use std::fmt;
use std::str::FromStr;

use sinrcolor_protocol::{NodeId, Slots};

use super::gamma::Gamma;
use super::{FactorBounds, nakagami};
use crate::random::{Purpose, key, mix, mix_32};

/// The distribution of the factor, whose mean is 1. It parses from `rayleigh` or `nakagami:M`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fading {
    /// Exponential, as with no line of sight.
    Rayleigh,
    /// Gamma with this shape m, from 0.5 up. 1 is Rayleigh, and a higher m fades less.
    Nakagami(f64),
}

/// Text that is no [`Fading`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is no fading; write rayleigh, or nakagami:M with a number M from 0.5 up")]
pub struct UnknownFading(String);

impl Fading {
    #[doc(hidden)]
    pub fn gamma(self) -> Gamma {
        Gamma::new(self.shape())
    }

    #[doc(hidden)]
    pub fn shape(self) -> f64 {
        match self {
            Self::Rayleigh => 1.0,
            Self::Nakagami(m) => m,
        }
    }

    /// The factor that a `share` of all draws reach.
    #[doc(hidden)]
    pub fn least_factor(self, share: f64) -> f64 {
        self.gamma()
            .quantile((1.0 - share).clamp(1e-15, 1.0 - 1e-15))
    }

    /// The chance that a signal is decoded. The `noise` and the mean power of each of the
    /// `interferers` are given times β, as shares of the signal's mean power.
    #[doc(hidden)]
    pub fn reliability(self, noise: f64, interferers: &[f64]) -> f64 {
        if self.shape() != 1.0 {
            return nakagami::reliability(self.shape(), noise, interferers);
        }
        libm::exp(-noise) / interferers.iter().map(|share| 1.0 + share).product::<f64>()
    }

    /// 1 less the [`reliability`](Self::reliability) under Rayleigh fading, with all its digits
    /// where it is tiny.
    #[doc(hidden)]
    pub fn rayleigh_outage(noise: f64, interferers: &[f64]) -> f64 {
        let interference: f64 = interferers.iter().copied().map(libm::log1p).sum();
        -libm::expm1(-noise - interference)
    }
}

impl fmt::Display for Fading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rayleigh => f.write_str("rayleigh"),
            Self::Nakagami(m) => write!(f, "nakagami:{m}"),
        }
    }
}

impl FromStr for Fading {
    type Err = UnknownFading;

    fn from_str(text: &str) -> Result<Self, UnknownFading> {
        let name = text.trim().to_lowercase();
        let shape = name.strip_prefix("nakagami:").map(str::trim);
        (shape.and_then(|m| m.parse().ok()).map(Self::Nakagami))
            .or((name == "rayleigh").then_some(Self::Rayleigh))
            .ok_or_else(|| UnknownFading(text.to_owned()))
    }
}

/// The factors of one seed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fader {
    pub(super) fading: Fading,
    gamma: Gamma,
    key: u64,
}

impl Fader {
    pub(super) fn new(fading: Fading, seed: u64) -> Self {
        Self {
            fading,
            gamma: fading.gamma(),
            key: key(seed, Purpose::Fading),
        }
    }

    pub(crate) fn with_seed(self, seed: u64) -> Self {
        Self {
            key: key(seed, Purpose::Fading),
            ..self
        }
    }

    /// For what `from` sends in its slot `slot`.
    pub fn factor(&self, from: NodeId, to: NodeId, slot: Slots) -> f64 {
        let transmission_key = self.transmission_key(from, slot);
        self.quantile(Self::draw(transmission_key, self.receiver_key(to)))
    }

    /// What a transmission puts into a [draw](Self::draw).
    #[inline]
    pub fn transmission_key(&self, from: NodeId, slot: Slots) -> u32 {
        mix(mix(self.key ^ u64::from(from.0)).wrapping_add(slot)) as u32
    }

    /// What its receiver puts into it. No two receivers have the same.
    #[inline]
    pub fn receiver_key(&self, to: NodeId) -> u32 {
        mix_32(self.key as u32 ^ to.0)
    }

    /// The random bits that decide a factor. Only the first 32 count, since every vector unit can
    /// multiply those.
    #[inline(always)]
    pub fn draw(transmission_key: u32, receiver_key: u32) -> u64 {
        u64::from(mix_32(transmission_key.wrapping_add(receiver_key))) << 32
    }

    /// No factor is higher.
    pub fn highest_factor(&self) -> f64 {
        self.quantile(u64::MAX)
    }

    /// Quick bounds on the factor of a draw.
    pub fn bounds(&self) -> FactorBounds {
        FactorBounds::new(|draw| self.quantile(draw))
    }

    fn quantile(&self, draw: u64) -> f64 {
        let share = ((draw >> 32) as f64 + 0.5) / (1_u64 << 32) as f64;
        self.gamma.quantile(share)
    }
}

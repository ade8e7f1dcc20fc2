//! Log-normal shadowing: a fixed factor on the power between two nodes.

use std::f64::consts::{LN_10, SQRT_2};

use sinrcolor_protocol::NodeId;
use statrs::function::erf::erf_inv;

use super::FactorBounds;
use crate::random::{Purpose, key, mix, uniform};

/// The factors of one seed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shadowing {
    pub(super) sigma_db: f64,
    key: u64,
}

impl Shadowing {
    /// In standard deviations.
    const CUT: f64 = 4.0;

    pub(super) fn new(sigma_db: f64, seed: u64) -> Self {
        let key = key(seed, Purpose::Shadowing);
        Self { sigma_db, key }
    }

    /// The same in both directions.
    pub fn factor(&self, a: NodeId, b: NodeId) -> f64 {
        self.quantile(Self::draw(self.node_key(a), self.node_key(b)))
    }

    /// What a node puts into a [draw](Self::draw).
    #[inline]
    pub fn node_key(&self, node: NodeId) -> u64 {
        mix(self.key ^ u64::from(node.0))
    }

    /// The random bits of a pair, in either order.
    #[inline]
    pub fn draw(node_key: u64, other_key: u64) -> u64 {
        mix(node_key.wrapping_add(other_key))
    }

    /// Quick bounds on the factor of a draw.
    pub fn bounds(&self) -> FactorBounds {
        FactorBounds::new(|draw| self.quantile(draw))
    }

    /// The factor at which the distribution is cut.
    pub fn highest_factor(&self) -> f64 {
        self.at(Self::CUT)
    }

    /// The mean of the factor to the power `order`. Leaving out the cut makes it a little high.
    pub fn moment(&self, order: f64) -> f64 {
        let spread = order * self.sigma_db * LN_10 / 10.0;
        libm::exp(spread * spread / 2.0).min(libm::pow(self.highest_factor(), order))
    }

    fn quantile(&self, draw: u64) -> f64 {
        let deviations = SQRT_2 * erf_inv(2.0 * uniform(draw) - 1.0);
        self.at(deviations.clamp(-Self::CUT, Self::CUT))
    }

    fn at(&self, deviations: f64) -> f64 {
        libm::exp(deviations * self.sigma_db * LN_10 / 10.0)
    }
}

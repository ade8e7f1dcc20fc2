//! How much interference one link can take, as a budget that each interferer is charged against.
//!
//! Under fading a link takes more from one strong interferer, which often fades, than from many
//! weak ones, whose sum is steady. So an interferer of power I is charged I / (1 + bend · I), with
//! the budget and the bend chosen to be right in both cases. Between them that errs on the safe side
//! under Rayleigh fading, and very nearly so for any other m.

use sinrcolor_radio::{Fading, Network};

use crate::Requirement;

/// The share of each signal that is held back, to cover all rounding in the search.
pub(crate) const CAUTION: f64 = 1e-8;
/// The same for a budget under fading, which is interpolated.
const FADING_CAUTION: f64 = 1e-3;
const KNOTS: usize = 64;

/// In watts.
#[derive(Clone, Copy)]
pub(crate) struct Tolerance {
    /// What the charges may add up to, which is also the most from many weak interferers.
    pub(crate) budget: f64,
    /// The most from a single interferer. It is no less.
    pub(crate) single: f64,
}

impl Tolerance {
    pub(crate) fn bend(&self) -> f64 {
        match self.budget > 0.0 {
            true => 1.0 / self.budget - 1.0 / self.single,
            false => 0.0,
        }
    }
}

pub(crate) struct Tolerances {
    needed_sinr: f64,
    beta: f64,
    noise_w: f64,
    faded: Option<Faded>,
}

/// Powers are times β, as shares of the signal.
struct Faded {
    /// The steady noise and interference at which the reliability is just met.
    limit: f64,
    /// What one fading interferer may bring over what steady ones may, as the noise goes from 0 to
    /// the limit.
    ratios: [f64; KNOTS + 1],
}

impl Tolerances {
    pub(crate) fn new(network: &Network, requirement: &Requirement) -> Self {
        let radio = network.radio();
        let faded = radio.fading().zip(requirement.reliability);
        Self {
            needed_sinr: requirement.needed_sinr(network),
            beta: radio.beta(),
            noise_w: radio.noise_w(),
            faded: faded.map(|(fading, reliability)| Faded::new(fading, reliability)),
        }
    }

    pub(crate) fn are_bent(&self) -> bool {
        self.faded.is_some()
    }

    pub(crate) fn of(&self, signal_w: f64) -> Tolerance {
        let by_margin = signal_w * (1.0 - CAUTION) / self.needed_sinr - self.noise_w;
        let bearable_w = signal_w / self.beta;
        let [steady, single] = self.faded.as_ref().map_or([by_margin; 2], |faded| {
            (faded.limits(self.noise_w / bearable_w)).map(|share| by_margin.min(share * bearable_w))
        });
        Tolerance {
            budget: steady.min(single).max(0.0),
            single: single.max(0.0),
        }
    }
}

impl Faded {
    fn new(fading: Fading, reliability: f64) -> Self {
        let limit = fading.least_factor(reliability);
        let ratio = |knot: usize| {
            let noise = limit * knot as f64 / KNOTS as f64;
            let mut low = 1e-6_f64;
            let mut high = 1e6_f64;
            while high > low * (1.0 + 1e-6) {
                let middle = (low * high).sqrt();
                let is_met = fading.reliability(noise, &[middle * (limit - noise)]) >= reliability;
                *(if is_met { &mut low } else { &mut high }) = middle;
            }
            low
        };
        Self {
            limit,
            ratios: std::array::from_fn(|knot| if knot < KNOTS { ratio(knot) } else { 1.0 }),
        }
    }

    /// The most from steady interferers, and from a single one.
    fn limits(&self, noise: f64) -> [f64; 2] {
        let place = (noise / self.limit).min(1.0) * KNOTS as f64;
        let knot = (place as usize).min(KNOTS - 1);
        let [before, after] = [self.ratios[knot], self.ratios[knot + 1]];
        let ratio = before + (after - before) * (place - knot as f64);
        let steady = (self.limit - noise) * (1.0 - FADING_CAUTION);
        [steady, steady * ratio]
    }
}

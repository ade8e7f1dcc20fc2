//! Working constants for a network, in place of the paper's, with which no run would end.
//!
//! Each count is the least at which the expected number of faults, summed over the links, is
//! within the chance of failure allowed. The forms stay the paper's: p1 ∝ 1/Δ, κ0 ∝ Δ,
//! κ1 ∝ Δ log n and κ2 ∝ log n. A constant that the user gives takes part in deriving the rest.

mod adaptive;
mod asynchronous;
mod direct;
mod synchronous;

use libm::pow;
use sinrcolor_protocol::Slots;
use sinrcolor_radio::Network;

pub use self::asynchronous::Election;
use crate::contention::{Contention, least_count};
use crate::load::LinkClass;
use crate::{Options, PlanError};

/// Given constants with which the chance of failure that was asked for is not met.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shortfall {
    /// The estimated chance of failure, to three digits. Like the constants, it errs on the safe side.
    pub failure: f64,
    /// The given constants that take part, such as `"kappa1"`.
    pub given: Vec<&'static str>,
}

/// Each method derives the constants of one part of an algorithm, and notes the risk that they leave.
pub(super) struct Derivation<'a> {
    network: &'a Network,
    options: &'a Options,
    contention: Contention,
    max_degree: u32,
    /// The chance of failure left to each stage.
    allowed: f64,
    /// The expected number of faults in the stages so far.
    risk: f64,
    /// The given constants of those stages whose risk is more than allowed.
    at_fault: Vec<&'static str>,
}

/// A number of slots or phases, and the expected number of faults that it leaves.
#[derive(Clone, Copy)]
struct Count {
    value: Slots,
    risk: f64,
}

impl<'a> Derivation<'a> {
    /// For an algorithm with this many `stages` that can fail. It starts on the first of `networks`,
    /// and its constants must suit them all.
    pub(super) fn new(networks: &[&'a Network], options: &'a Options, stages: u32) -> Self {
        let degrees = networks.iter().map(|network| network.graph().max_degree());
        Self {
            network: networks[0],
            options,
            contention: Contention::of(networks, options),
            max_degree: degrees.fold(0, u32::max),
            allowed: options.failure / f64::from(stages),
            risk: 0.0,
            at_fault: Vec::new(),
        }
    }

    /// To be asked after the last constant has been derived.
    pub(super) fn shortfall(&self) -> Option<Shortfall> {
        let failure = round(self.risk.min(1.0));
        (failure > self.options.failure && !self.at_fault.is_empty()).then(|| Shortfall {
            failure,
            given: self.at_fault.clone(),
        })
    }

    /// Notes a stage's risk, with the names of the constants that enter it.
    fn record(&mut self, risk: f64, constants: &[&'static str]) {
        self.risk += risk;
        let given = self.options.given();
        for &name in constants {
            if given.contains_key(name) && risk > self.allowed && !self.at_fault.contains(&name) {
                self.at_fault.push(name);
            }
        }
    }

    /// The given p1, or else this `share` of the one at which the hardest link delivers most often.
    fn p1(&self, share: f64) -> f64 {
        self.options
            .p1
            .unwrap_or_else(|| round(share * self.contention.best_probability()))
    }

    /// Every link delivers while all nodes send with `p1`.
    fn kappa1(&self, p1: f64) -> Result<Count, PlanError> {
        self.count("kappa1", self.options.kappa1, |link, slots| {
            self.slow_miss(link, p1, slots)
        })
    }

    fn slow_miss(&self, link: &LinkClass, p1: f64, slots: f64) -> f64 {
        pow(1.0 - p1 * self.contention.survival(link, p1), slots)
    }

    /// The chance that a node which missed a neighbor's final color picks that very one.
    fn same_pick(&self, link: &LinkClass) -> f64 {
        // If j neighbors are colored before it, with j uniform, there are j colors to miss and at
        // least Δ + 2 − j that seem free. The sum of j / (Δ + 2 − j) is taken as an integral.
        let free = f64::from(self.max_degree) + 2.0;
        let degree = f64::from(link.degree);
        let sum = free * libm::log((free - 0.5) / (free - 0.5 - degree)) - degree;
        2.0 * sum / (degree * (degree + 1.0))
    }

    /// The p2, up to `highest`, that needs the least κ2, and that κ2. If a `given` κ2 is too small
    /// for it, the p2 that does best in so few slots. `risk` is that of all links, at a p2 and a κ2.
    fn fast_constants(
        &self,
        highest: f64,
        given: Option<Slots>,
        risk: impl Fn(f64, f64) -> f64,
    ) -> Result<(f64, Count), PlanError> {
        let kappa2_at = |p2: f64, given| self.count_for("kappa2", given, |slots| risk(p2, slots));
        let p2 = self.options.p2.unwrap_or_else(|| {
            let risk_at = |p2| Some(kappa2_at(p2, given).ok()?.risk);
            let fastest = cheapest_p2(highest, |p2| Some(kappa2_at(p2, None).ok()?.value as f64));
            if given.is_some() && risk_at(fastest) > Some(self.allowed) {
                cheapest_p2(highest, risk_at)
            } else {
                fastest
            }
        });
        Ok((p2, kappa2_at(p2, given)?))
    }

    /// The `given` count, or else the least at which the links' risks add up to what is allowed.
    fn count(
        &self,
        name: &'static str,
        given: Option<Slots>,
        risk: impl Fn(&LinkClass, f64) -> f64,
    ) -> Result<Count, PlanError> {
        self.count_for(name, given, |count| {
            self.contention.total(|link| risk(link, count))
        })
    }

    /// The same, from the `total` risk.
    fn count_for(
        &self,
        name: &'static str,
        given: Option<Slots>,
        total: impl Fn(f64) -> f64,
    ) -> Result<Count, PlanError> {
        let value = given
            .or_else(|| least_count(self.allowed, &total))
            .ok_or(PlanError::Jammed { name })?;
        Ok(Count {
            value,
            risk: total(value as f64),
        })
    }
}

/// Falls from `highest` in steps of a fifth, until the `cost` grows again. A last step that costs
/// almost nothing is still taken, since it saves a fifth of the transmissions.
fn cheapest_p2(highest: f64, cost: impl Fn(f64) -> Option<f64>) -> f64 {
    let mut best = (round(highest.min(0.5)), f64::INFINITY);
    for p2 in std::iter::successors(Some(best.0), |p2| Some(round(p2 * 0.8))).take(40) {
        match cost(p2) {
            Some(cost) if cost < best.1 => best = (p2, cost),
            Some(cost) if cost < 1.02 * best.1 => return p2,
            Some(_) => break,
            None => {}
        }
    }
    best.0
}

/// To three significant digits, so that what is printed is what was used.
fn round(probability: f64) -> f64 {
    format!("{probability:.2e}").parse().unwrap_or(probability)
}

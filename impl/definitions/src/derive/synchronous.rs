//! The constants of the algorithms in which all nodes start together.

use libm::pow;
use sinrcolor_protocol::Slots;

use super::Derivation;
use crate::PlanError;
use crate::contention::least_count;
use crate::load::{LinkClass, colored_links};

/// The constants of Rand4DeltaColoring.
pub(crate) struct Phases {
    pub(crate) p1: f64,
    pub(crate) kappa0: Slots,
    pub(crate) count: u32,
}

impl Derivation<'_> {
    /// The p1 and κ1 with which every link delivers.
    pub(crate) fn local_broadcast(&mut self) -> Result<(f64, Slots), PlanError> {
        let p1 = self.p1(1.0);
        let kappa1 = self.kappa1(p1)?;
        self.record(kappa1.risk, &["p1", "kappa1"]);
        Ok((p1, kappa1.value))
    }

    /// No conflict of the first draw, nor one that a redraw made, is left.
    pub(crate) fn phases(&mut self, palette: u32) -> Result<Phases, PlanError> {
        let given = self.options;
        let p1 = self.p1(1.0);
        let palette = f64::from(palette);
        let conflict = |link: &LinkClass, kappa0: f64, phases: f64| {
            let unnoticed = self.slow_miss(link, p1, 2.0 * kappa0);
            let renewed = f64::from(link.degree) / (palette - 1.0);
            0.5 / palette * pow(unnoticed + (1.0 - unnoticed) * renewed, phases)
        };
        let kappa0 = given.kappa0.unwrap_or_else(|| {
            // A phase holds half a transmission on average. A longer one only delays the redraws,
            // unless their number is fixed.
            let usual = (0.5 / p1).ceil().min(1e12) as Slots;
            let needed = given.phases.and_then(|phases| {
                self.enough_for(|kappa0| {
                    self.contention
                        .total(|link| conflict(link, kappa0, phases.into()))
                })
            });
            usual.max(needed.unwrap_or(0))
        });
        let count = self.count("phases", given.phases.map(Slots::from), |link, phases| {
            conflict(link, kappa0 as f64, phases)
        })?;
        self.record(count.risk, &["p1", "kappa0", "phases"]);
        Ok(Phases {
            p1,
            kappa0,
            count: count.value as u32,
        })
    }

    /// The least count at which the `risk` is allowed. If no count is enough, one that comes near
    /// the least risk, unless even that is hopeless.
    fn enough_for(&self, risk: impl Fn(f64) -> f64) -> Option<Slots> {
        let nearly_least = Some(2.0 * risk(f64::INFINITY)).filter(|&risk| risk < 1.0);
        least_count(self.allowed, &risk).or_else(|| least_count(nearly_least?, &risk))
    }

    /// ColorReduction's p2 and κ2, when two nodes have one input color with chance `alike`.
    pub(crate) fn reduction(&mut self, alike: f64) -> Result<(f64, Slots), PlanError> {
        let contention = &self.contention;
        // On offset clocks a phase's last slot can end after the next phase's pick.
        let late_slot = contention.overlap - 1.0;
        let by_chance = |link: &LinkClass, p2: f64, slots: f64| {
            let others = contention.same_colored(link, alike, p2);
            let survival = contention.survival(link, 0.0);
            0.5 * self.same_pick(link)
                * contention.miss_among_fast_senders(p2, survival, others, slots)
        };
        let initial = self.options.initial.as_ref();
        let given = initial.map_or(Vec::new(), |colors| colored_links(self.network, colors));
        let (p2, kappa2) = self.fast_constants(1.0, self.options.kappa2, |p2, slots| {
            let slots = slots - late_slot;
            let as_given = given
                .iter()
                .map(|links| links.same_picks * contention.miss_among_one_color(links, p2, slots));
            contention
                .total(|link| by_chance(link, p2, slots))
                .max(as_given.sum())
        })?;
        self.record(kappa2.risk, &["p2", "kappa2"]);
        Ok((p2, kappa2.value))
    }
}

//! The constants of `direct`.

use sinrcolor_protocol::Slots;

use super::{Derivation, round};
use crate::contention::least_count;
use crate::load::LinkClass;

/// Conflicts are nearly all found within this many transmissions.
const TRIAL: u32 = 6;
/// Measured, the time to a valid coloring is least at about this fraction of the highest load.
const GAP_SHARE: f64 = 0.8;
/// A late redraw can make a new conflict, above all in a crowded palette.
pub(super) const SLACK: f64 = 1.3;

#[derive(Clone, Copy)]
pub(crate) struct DirectConstants {
    pub(crate) gap: u32,
    pub(crate) trial: u32,
    pub(crate) p1: f64,
    pub(crate) p2: f64,
    /// The slots until the first pick, and until no conflict is left.
    pub(crate) budget: Slots,
}

impl Derivation<'_> {
    pub(crate) fn direct(&mut self) -> DirectConstants {
        let given = self.options;
        let p2 = given.p2.unwrap_or(1.0);
        let gap = given.gap.unwrap_or_else(|| self.best_gap(p2));
        let best_p1 = given.p1.unwrap_or_else(|| round(self.best_rate()));
        let usual = DirectConstants {
            gap,
            trial: given.trial.unwrap_or(TRIAL),
            // An established color is sent as often as one on trial, unless that jams the links.
            p1: given
                .p1
                .unwrap_or_else(|| round(1.0 / f64::from(gap)).min(best_p1)),
            p2,
            // In case no budget is enough.
            budget: Slots::from(gap) * Slots::from(TRIAL + 1),
        };
        // After the usual, what makes up for a given constant: a faster p1, an early end to a trial
        // whose gap is bad, or a trial that lasts to the end because p1 is bad.
        let with_budget = |(p1, trial)| {
            let trial = given.trial.unwrap_or(trial);
            let constants = |budget| DirectConstants {
                p1,
                trial,
                budget,
                ..usual
            };
            least_count(self.allowed, |slots| {
                self.conflicts_left(constants(slots as Slots))
            })
            .map(constants)
        };
        let choices = [
            (usual.p1, TRIAL),
            (best_p1, TRIAL),
            (best_p1, 1),
            (usual.p1, u32::MAX),
        ]
        .map(with_budget);
        let choices = || choices.into_iter().flatten();
        // A change must be needed, or worth it.
        let least = choices().map(|choice| choice.budget).min().unwrap_or(0);
        let limit = given.budget.unwrap_or(2 * least);
        let mut chosen = choices()
            .find(|choice| choice.budget <= limit)
            .unwrap_or(usual);
        chosen.budget = given.budget.unwrap_or(chosen.budget);
        if given.trial.is_none() && chosen.trial > TRIAL {
            let whole_run = chosen.budget.div_ceil(gap.into());
            chosen.trial = whole_run.try_into().unwrap_or(u32::MAX);
        }
        let risk = self.conflicts_left(chosen);
        self.record(risk, &["p1", "p2", "gap", "trial", "budget"]);
        chosen
    }

    /// For timed transmissions that go out with chance `p2`.
    fn best_gap(&self, p2: f64) -> u32 {
        (GAP_SHARE * p2 / self.contention.best_probability())
            .ceil()
            .max(4.0) as u32
    }

    fn best_rate(&self) -> f64 {
        1.0 / f64::from(self.best_gap(1.0))
    }

    /// The expected number of links whose ends have one color when the budget is spent.
    fn conflicts_left(&self, constants: DirectConstants) -> f64 {
        // Even with no link at risk, every node must get to its first pick.
        let Some(slots) = constants.budget.checked_sub(constants.gap.into()) else {
            return f64::INFINITY;
        };
        self.contention.total(|link| {
            let free = f64::from(self.max_degree + 1 - link.degree)
                .min(self.options.low_colors.map_or(f64::MAX, f64::from));
            0.5 / free * libm::exp(-2.0 * self.deliveries(link, constants, slots as f64) / SLACK)
        })
    }

    /// The expected deliveries over a link in the `slots` after the first pick: on trial, and then
    /// with p1.
    fn deliveries(&self, link: &LinkClass, constants: DirectConstants, slots: f64) -> f64 {
        let DirectConstants { p1, p2, .. } = constants;
        let gap = f64::from(constants.gap);
        let trial = f64::from(constants.trial);
        let survival = |p| self.contention.survival(link, p);
        let rate = p2 / gap;
        // The trial of a late node is among established ones.
        let around = if self.has_late_nodes() {
            rate.max(p1)
        } else {
            rate
        };
        let on_trial = slots.min(trial * gap);
        // Each redraw nearby starts another trial, which jams the link if the gap is too short.
        let jammed = (1.0 - survival(rate) / survival(self.best_rate())).max(0.0);
        let redraws = link.load.total * f64::from(link.degree) / f64::from(self.max_degree + 1);
        let lost = jammed * redraws * trial * p2 * self.contention.overlap;
        on_trial * rate * survival(around) + (slots - on_trial - lost).max(0.0) * p1 * survival(p1)
    }

    pub(super) fn has_late_nodes(&self) -> bool {
        let deployment = self.network.deployment();
        let wake_late = match self.options.wake_window {
            Some(window) => window > 1,
            None => deployment.wake_slots().is_some(),
        };
        wake_late || self.options.reboot_after.is_some() || deployment.faults().is_some()
    }
}

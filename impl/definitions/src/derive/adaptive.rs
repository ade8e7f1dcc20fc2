//! How long to watch `adaptive`. Its nodes learn nothing of this.

use sinrcolor_protocol::{Adaptive, Slots};

use super::Derivation;
use super::direct::SLACK;
use crate::PlanError;
use crate::load::LinkClass;

impl Derivation<'_> {
    /// The slots until no conflict is left.
    pub(crate) fn adaptive(&mut self, protocol: &Adaptive) -> Result<Slots, PlanError> {
        let given = self.options.budget;
        let mut budget = self.count("budget", given, |link, slots| {
            // Each directed link is half of one, whose ends may well have picked the same color.
            0.5 * libm::exp(-self.ramped_deliveries(protocol, link, slots) / SLACK)
        })?;
        // Even with no link at risk, every node must get to its first pick.
        let first_pick = Slots::from(protocol.gap(0, 0));
        budget.value = given.unwrap_or(budget.value.max(first_pick));
        let risk = budget.risk + f64::from(budget.value < first_pick);
        self.record(risk, &["budget"]);
        Ok(budget.value)
    }

    /// The expected deliveries that would end a conflict on a link in the first `slots`, not counting
    /// the first transmissions.
    fn ramped_deliveries(&self, protocol: &Adaptive, link: &LinkClass, slots: f64) -> f64 {
        // A newcomer may try its neighbors' colors one by one, and miss their answers. It is safe only
        // once it has heard them, and they may be at the end of their ramps.
        let (senders, head_start) = match self.has_late_nodes() {
            true => (1.0, u32::MAX),
            false => (2.0, 0),
        };
        // The sender is taken to have heard all its neighbors, and those that disturb it only half.
        let gaps = |sends: u32| {
            let own = protocol.gap(sends.max(head_start), link.degree);
            [own, protocol.gap(sends, link.least_degree / 2)]
        };
        let mut left = slots - f64::from(protocol.gap(0, 0));
        let mut deliveries = 0.0;
        for sends in 1.. {
            let [own, around] = gaps(sends).map(f64::from);
            let is_last = left <= own || gaps(sends) == gaps(u32::MAX);
            let count = if is_last { left.max(0.0) / own } else { 1.0 };
            deliveries += count * self.contention.survival(link, 1.0 / around);
            left -= own;
            if is_last {
                break;
            }
        }
        senders * deliveries
    }
}

//! What the nodes of one region put on the air, as counts that a watch can keep up to date.

use sinrcolor_protocol::{Probability, Status};

use crate::Rules;

/// How many nodes of one region are active, and how many send at each rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Load {
    pub(crate) active: i32,
    slow: i32,
    fast: i32,
    /// The numerators of the nodes' own probabilities, added up.
    own: i64,
}

impl Load {
    pub(crate) fn of(status: &Status) -> Self {
        Self {
            active: status.active.into(),
            slow: (status.sends_slow && status.probability.is_none()).into(),
            fast: status.sends_fast.into(),
            own: status.probability.map_or(0, |own| own.numerator().into()),
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            active: self.active + other.active,
            slow: self.slow + other.slow,
            fast: self.fast + other.fast,
            own: self.own + other.own,
        }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            active: self.active - other.active,
            slow: self.slow - other.slow,
            fast: self.fast - other.fast,
            own: self.own - other.own,
        }
    }

    pub(crate) fn probability_sum(self, rules: &Rules) -> f64 {
        f64::from(self.slow) * rules.p1
            + f64::from(self.fast) * rules.p2
            + self.own as f64 / f64::from(Probability::DENOMINATOR)
    }
}

//! The constants of the algorithms that elect leaders.

use sinrcolor_properties::Rules;
use sinrcolor_protocol::Slots;

use super::{Count, Derivation};
use crate::contention::FastSenders;
use crate::load::LinkClass;
use crate::{Interval, PlanError};

/// An active interval, in units of κ2: 2 to win alone, 3 more after a rival's win, and 1 to spare.
const INTERVAL_KAPPAS: Slots = 6;
/// Several leaders answer at once, and with a higher p2 they would drown each other out.
const HIGHEST_P2: f64 = 0.3;
/// Below its best p1 a slow message is barely slower, and fast ones meet much less noise.
const P1_SHARE: f64 = 0.7;
/// Tried in turn if a given count is too small: a higher p1 helps κ1, and a lower one κ2.
const OTHER_P1_SHARES: [f64; 3] = [1.0, 0.5, 0.35];

/// An election of leaders with what follows it, which decides how much harm a missed message does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Election {
    /// MIS(1) alone.
    Mis,
    /// MIS(1), and then the active intervals of AsyncColorReduction.
    AsyncReduction,
    /// MW-coloring.
    Mw,
    /// MW-coloring, and then AsyncColorReduction.
    MwAsync,
}

impl Election {
    /// MW-coloring announces a color slowly only, so any miss can do harm.
    fn has_mw_colors(self) -> bool {
        matches!(self, Self::Mw | Self::MwAsync)
    }

    /// Followers run MIS(2) in active intervals. Otherwise a missed fast message only costs time.
    fn has_intervals(self) -> bool {
        matches!(self, Self::AsyncReduction | Self::MwAsync)
    }
}

/// The slow and the fast probability, and the slots in which each gets a message through.
pub(crate) struct Rates {
    pub(crate) p1: f64,
    pub(crate) p2: f64,
    pub(crate) kappa1: Slots,
    pub(crate) kappa2: Slots,
}

impl Derivation<'_> {
    /// When two nodes have one input color with chance `alike`.
    pub(crate) fn election(&mut self, election: Election, alike: f64) -> Result<Rates, PlanError> {
        let given = self.options;
        let is_enough = |(_, [slow, fast]): &(Rates, [f64; 2])| slow + fast <= given.failure;
        let mut chosen = self.rates(election, alike, self.p1(P1_SHARE))?;
        if given.p1.is_none() && !is_enough(&chosen) {
            let mut others = OTHER_P1_SHARES
                .iter()
                .filter_map(|&share| self.rates(election, alike, self.p1(share)).ok());
            chosen = others.find(is_enough).unwrap_or(chosen);
        }
        let (rates, [slow_risk, fast_risk]) = chosen;
        self.record(slow_risk, &["p1", "kappa1"]);
        // A given κ1 enters the fast risk only where it has cut κ2 short.
        if given.kappa1 == Some(rates.kappa2) && given.kappa2.is_none() {
            self.record(fast_risk, &["p1", "p2", "kappa1", "interval"]);
        } else {
            self.record(fast_risk, &["p1", "p2", "kappa2", "interval"]);
        }
        Ok(rates)
    }

    /// The rates that go with this `p1`, and the risks that κ1 and κ2 leave.
    fn rates(
        &self,
        election: Election,
        alike: f64,
        p1: f64,
    ) -> Result<(Rates, [f64; 2]), PlanError> {
        let given = self.options;
        // MIS(1) needs κ2 ≤ κ1. MW-coloring's own leaders announce with p1 only.
        let is_ordered = election != Election::Mw;
        let (mut p2, mut kappa2) = self.second_level(election, alike, p1, given.kappa2)?;
        if is_ordered
            && given.kappa2.is_none()
            && given.kappa1.is_some_and(|slots| slots < kappa2.value)
        {
            (p2, kappa2) = self.second_level(election, alike, p1, given.kappa1)?;
        }
        let mut kappa1 = if election.has_mw_colors() {
            self.kappa1(p1)?
        } else {
            self.election_kappa1(alike, p1, p2, kappa2.value)?
        };
        if is_ordered && given.kappa1.is_none() {
            kappa1.value = kappa1.value.max(kappa2.value);
        }
        let rates = Rates {
            p1,
            p2,
            kappa1: kappa1.value,
            kappa2: kappa2.value,
        };
        let fast_risk = if election.has_intervals() {
            kappa2.risk
        } else {
            0.0
        };
        Ok((rates, [kappa1.risk, fast_risk]))
    }

    /// The shorter κ1 that is enough for MIS(1) and the reduction, where few misses do harm.
    fn election_kappa1(
        &self,
        alike: f64,
        p1: f64,
        p2: f64,
        kappa2: Slots,
    ) -> Result<Count, PlanError> {
        let contention = &self.contention;
        self.count("kappa1", self.options.kappa1, |link, slots| {
            let miss = self.slow_miss(link, p1, slots);
            // A loser that trails by just κ1 misses the leader, first at p2 and then at p1.
            let leads = (2.0 / f64::from(link.least_degree + 1)).min(1.0);
            let other_leaders = contention.same_colored(link, leads, p2);
            let survival = contention.survival(link, p1);
            let fast_slots = slots.min(kappa2 as f64);
            let leader_missed =
                contention.miss_among_fast_senders(p2, survival, other_leaders, fast_slots)
                    * self.slow_miss(link, p1, slots - fast_slots);
            // Or two rivals never hear each other. Or a late node misses a color, and its own
            // interval happens to be the next.
            leads * leader_missed + miss * miss + miss * alike
        })
    }

    /// The p2 of MIS(2), and its κ2 unless that is fixed.
    fn second_level(
        &self,
        election: Election,
        alike: f64,
        p1: f64,
        kappa2: Option<Slots>,
    ) -> Result<(f64, Count), PlanError> {
        let contention = &self.contention;
        let given = self.options.interval.filter(|_| election.has_intervals());
        let risk = |link: &LinkClass, p2: f64, slots: f64| {
            let survival = contention.survival(link, p1);
            let miss =
                |others, slots| contention.miss_among_fast_senders(p2, survival, others, slots);
            // A short interval crowds the picks. A long one does not spread them, since followers
            // compete from its start.
            let kappa2 = slots as Slots;
            let interval = self
                .interval_slots(given, kappa2)
                .clamp(least_interval(kappa2), INTERVAL_KAPPAS * kappa2);
            // The chance that a neighbor picks in a given stretch of time.
            let within = |stretch: f64| (alike * stretch / interval as f64).min(1.0);
            // Leaders that woke together have schedules in step, so a whole color sends at once.
            let others = contention.same_colored(link, alike, p2);
            let with_rival = FastSenders {
                certain: 1.0,
                ..others
            };
            // A neighbor misses the announcement and picks before it hears a slow repeat, or a
            // rival misses it, or two rivals never hear each other at all.
            let unheard = within(1.0 / (p1 * survival)) * miss(others, slots)
                + within(2.0 * slots) * miss(with_rival, slots);
            unheard * self.same_pick(link) + within(2.0 * slots) * miss(with_rival, 2.0 * slots)
        };
        self.fast_constants(HIGHEST_P2 / contention.overlap, kappa2, |p2, slots| {
            contention.total(|link| risk(link, p2, slots))
        })
    }

    /// The length of an active interval, when two nodes have one input color with chance `alike`.
    pub(crate) fn interval(&mut self, alike: f64, kappa2: Slots) -> Result<Slots, PlanError> {
        let interval = self.interval_slots(self.options.interval, kappa2);
        let needed = least_interval(kappa2);
        if interval < needed {
            return Err(PlanError::IntervalTooShort { interval, needed });
        }
        if let Some(k) = self.options.k {
            self.record(self.more_active_than(k, alike), &["k"]);
        }
        Ok(interval)
    }

    fn interval_slots(&self, given: Option<Interval>, kappa2: Slots) -> Slots {
        let k = Slots::from(self.options.k.unwrap_or(Rules::PAPER_K));
        match given {
            Some(Interval::Slots(slots)) => slots,
            Some(Interval::Paper) => (k * k)
                .saturating_mul(2 * kappa2)
                .saturating_add(Slots::from(k == 1)),
            None => INTERVAL_KAPPAS * kappa2,
        }
    }

    /// How often a node becomes active in a region where `k` others are, each with chance `alike`.
    fn more_active_than(&self, k: u32, alike: f64) -> f64 {
        self.contention.total(|link| {
            if k > link.degree {
                return 0.0;
            }
            let another = |active| alike * f64::from(link.degree - active) / f64::from(active + 1);
            (0..k).map(another).product()
        })
    }
}

/// What a node needs to win without rivals.
fn least_interval(kappa2: Slots) -> Slots {
    2 * kappa2 + 1
}

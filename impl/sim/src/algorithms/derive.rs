//! Working constants for a network, in place of the paper's, with which no run would end.
//!
//! Each count is the least at which the expected number of faults, summed over the links, is
//! within the chance of failure allowed. The forms stay the paper's: p1 ∝ 1/Δ, κ0 ∝ Δ,
//! κ1 ∝ Δ log n and κ2 ∝ log n. A constant that the user gives takes part in deriving the rest.

use libm::pow;
use sinrcolor_properties::Rules;
use sinrcolor_protocol::Slots;

use super::contention::{Contention, Few, Link, least_count};
use super::{Interval, Options, PlanError};
use crate::Network;

/// An active interval, in units of κ2: 2 to win alone, 3 more after a rival's win, and 1 to spare.
const INTERVAL_KAPPAS: Slots = 6;
/// Several leaders answer at once, and with a higher p2 they would drown each other out.
const HIGHEST_ASYNC_P2: f64 = 0.3;
/// Direct's conflicts are nearly all found within this many transmissions.
const TRIAL: u32 = 6;

pub(super) struct Derivation<'a> {
    options: &'a Options,
    contention: Contention,
    max_degree: u32,
    /// The chance of failure left to each stage.
    allowed: f64,
}

impl<'a> Derivation<'a> {
    /// For an algorithm with this many `stages` that can fail.
    pub(super) fn new(network: &Network, options: &'a Options, stages: u32) -> Self {
        Self {
            options,
            contention: Contention::of(network, options.clock),
            max_degree: network.graph().max_degree(),
            allowed: options.failure / f64::from(stages),
        }
    }

    pub(super) fn p1(&self) -> f64 {
        // Below its best p1 a slow message is barely slower, and fast ones meet much less noise.
        let share = if self.options.algorithm.needs_common_start() {
            1.0
        } else {
            0.7
        };
        self.options
            .p1
            .unwrap_or_else(|| round(share * self.contention.best_probability()))
    }

    /// Every link delivers while all nodes send with p1.
    pub(super) fn kappa1(&self) -> Result<Slots, PlanError> {
        let p1 = self.p1();
        self.count("kappa1", self.options.kappa1, |link, slots| {
            self.slow_miss(link, p1, slots)
        })
    }

    /// The shorter κ1 that is enough for MIS(1) and the reduction, where few misses do harm.
    pub(super) fn election_kappa1(
        &self,
        alike: f64,
        p2: f64,
        kappa2: Slots,
    ) -> Result<Slots, PlanError> {
        let p1 = self.p1();
        self.count("kappa1", self.options.kappa1, |link, slots| {
            let miss = self.slow_miss(link, p1, slots);
            // A loser that trails by just κ1 misses the leader, first at p2 and then at p1.
            let leads = (2.0 / f64::from(link.degree + 1)).min(1.0);
            let other_leaders = link.same_colored(leads, p2 * self.contention.overlap);
            let (survival, fast_slots) =
                (self.contention.survival(link, p1), slots.min(kappa2 as f64));
            let leader_missed =
                self.contention
                    .miss_among_few(p2, survival, other_leaders, fast_slots)
                    * self.slow_miss(link, p1, slots - fast_slots);
            // Or two rivals never hear each other. Or a late node misses a color, and its own
            // interval happens to be the next.
            leads * leader_missed + miss * miss + miss * alike
        })
    }

    /// A phase holds half a transmission on average. A longer one only delays the redraws.
    pub(super) fn kappa0(&self) -> Slots {
        self.options
            .kappa0
            .unwrap_or_else(|| (0.5 / self.p1()).ceil().min(1e12) as Slots)
    }

    /// No conflict of the first draw, nor one that a redraw made, is left.
    pub(super) fn phases(&self, palette: u32) -> Result<u32, PlanError> {
        let (p1, kappa0, palette) = (self.p1(), self.kappa0() as f64, f64::from(palette));
        let phases = self.count(
            "phases",
            self.options.phases.map(Slots::from),
            |link, phases| {
                let unnoticed = self.slow_miss(link, p1, 2.0 * kappa0);
                let renewed = f64::from(link.degree) / palette;
                0.5 / palette * pow(unnoticed + (1.0 - unnoticed) * renewed, phases)
            },
        )?;
        Ok(phases as u32)
    }

    /// ColorReduction's p2 and κ2, when two nodes have one input color with chance `alike`.
    pub(super) fn reduction(&self, alike: f64) -> Result<(f64, Slots), PlanError> {
        // On offset clocks a phase's last slot can end after the next phase's pick.
        let late_slot = self.contention.overlap - 1.0;
        self.fast_constants(1.0, |link, p2, slots| {
            let others = link.same_colored(alike, p2 * self.contention.overlap);
            0.5 * self.same_pick(link)
                * self
                    .contention
                    .miss_among_few(p2, 1.0, others, slots - late_slot)
        })
    }

    /// The asynchronous p2 and κ2, when two nodes have one input color with chance `alike`.
    pub(super) fn second_level(&self, alike: f64) -> Result<(f64, Slots), PlanError> {
        let p1 = self.p1();
        self.fast_constants(
            HIGHEST_ASYNC_P2 / self.contention.overlap,
            |link, p2, slots| {
                let survival = self.contention.survival(link, p1);
                let miss =
                    |others, slots| self.contention.miss_among_few(p2, survival, others, slots);
                // The chance that a neighbor picks in a given stretch of time.
                let within =
                    |stretch: f64| (alike * stretch / (INTERVAL_KAPPAS as f64 * slots)).min(1.0);
                // Leaders that woke together have schedules in step, so a whole color sends at once.
                let others = link.same_colored(alike, p2 * self.contention.overlap);
                let with_rival = Few {
                    certain: 1.0,
                    ..others
                };
                // A neighbor misses the announcement and picks before it hears a slow repeat, or a
                // rival misses it, or two rivals never hear each other at all.
                let unheard = within(1.0 / (p1 * survival)) * miss(others, slots)
                    + within(2.0 * slots) * miss(with_rival, slots);
                unheard * self.same_pick(link) + within(2.0 * slots) * miss(with_rival, 2.0 * slots)
            },
        )
    }

    pub(super) fn k(&self) -> u32 {
        self.options.k.unwrap_or(Rules::PAPER_K)
    }

    pub(super) fn interval(&self, kappa2: Slots) -> Result<Slots, PlanError> {
        let interval = match self.options.interval {
            Some(Interval::Slots(slots)) => slots,
            Some(Interval::Paper) => Slots::from(self.k())
                .pow(2)
                .saturating_mul(2 * kappa2)
                .saturating_add(Slots::from(self.k() == 1)),
            None => INTERVAL_KAPPAS * kappa2,
        };
        let needed = 2 * kappa2 + 1;
        if interval < needed {
            Err(PlanError::IntervalTooShort { interval, needed })
        } else {
            Ok(interval)
        }
    }

    /// Direct's gap. Measured, the time to a valid coloring is least at about this fraction.
    pub(super) fn gap(&self) -> u32 {
        let derived = || (0.8 / self.contention.best_probability()).ceil().max(4.0) as u32;
        self.options.gap.unwrap_or_else(derived)
    }

    /// Direct's p1: an established color is sent as often as one on trial.
    pub(super) fn resting_probability(&self, gap: u32) -> f64 {
        self.options
            .p1
            .unwrap_or_else(|| round(1.0 / f64::from(gap.max(2))))
    }

    pub(super) fn trial(&self) -> u32 {
        self.options.trial.unwrap_or(TRIAL)
    }

    /// Direct's budget: the slots until the first pick, and until no conflict is left.
    pub(super) fn budget(&self, gap: u32) -> Result<Slots, PlanError> {
        // A late redraw can make a new conflict, above all in a crowded palette.
        const SLACK: f64 = 1.3;
        let sends = |slots: f64| (slots / f64::from(gap) - 1.0).max(0.0) / SLACK;
        let settled = self.count("budget", self.options.budget, |link, slots| {
            self.direct_conflict(link, gap, sends(slots))
        })?;
        // Even with no link at risk, every node must get to its first pick.
        Ok(self.options.budget.unwrap_or(settled.max(gap.into())))
    }

    /// The chance that a link's ends have one color, after both have sent `sends` times.
    fn direct_conflict(&self, link: &Link, gap: u32, sends: f64) -> f64 {
        let heard = self.options.p2.unwrap_or(1.0)
            * self.contention.survival(link, 1.0 / f64::from(gap.max(2)));
        let free = f64::from(self.max_degree + 1 - link.degree)
            .min(self.options.low_colors.map_or(f64::MAX, f64::from));
        0.5 / free * libm::exp(-2.0 * heard * sends)
    }

    fn slow_miss(&self, link: &Link, p1: f64, slots: f64) -> f64 {
        pow(1.0 - p1 * self.contention.survival(link, p1), slots)
    }

    /// The chance that a node which missed a neighbor's final color picks that very one.
    fn same_pick(&self, link: &Link) -> f64 {
        // If j neighbors are colored before it, with j uniform, there are j colors to miss and at
        // least Δ + 2 − j that seem free. The sum of j / (Δ + 2 − j) is taken as an integral.
        let (free, degree) = (f64::from(self.max_degree) + 2.0, f64::from(link.degree));
        let sum = free * libm::log((free - 0.5) / (free - 0.5 - degree)) - degree;
        2.0 * sum / (degree * (degree + 1.0))
    }

    /// The p2, up to `highest`, that needs the least κ2, and that κ2.
    fn fast_constants(
        &self,
        highest: f64,
        risk: impl Fn(&Link, f64, f64) -> f64,
    ) -> Result<(f64, Slots), PlanError> {
        let kappa2_at =
            |p2: f64, given| self.count("kappa2", given, |link, slots| risk(link, p2, slots));
        let p2 = self.options.p2.unwrap_or_else(|| {
            // Falling in steps of a fifth, until κ2 grows again.
            let mut best = (round(highest.min(0.5)), Slots::MAX);
            for p2 in std::iter::successors(Some(best.0), |p2| Some(round(p2 * 0.8))).take(40) {
                match kappa2_at(p2, None) {
                    Ok(kappa2) if kappa2 < best.1 => best = (p2, kappa2),
                    Ok(_) => break,
                    Err(_) => {}
                }
            }
            best.0
        });
        Ok((p2, kappa2_at(p2, self.options.kappa2)?))
    }

    /// The `given` count, or else the least at which the links' risks add up to what is allowed.
    fn count(
        &self,
        name: &'static str,
        given: Option<Slots>,
        risk: impl Fn(&Link, f64) -> f64,
    ) -> Result<Slots, PlanError> {
        let derived = || {
            least_count(self.allowed, |count| {
                self.contention.total(|link| risk(link, count))
            })
        };
        given.or_else(derived).ok_or(PlanError::Jammed { name })
    }
}

/// To three significant digits, so that what is printed is what was used.
fn round(probability: f64) -> f64 {
    format!("{probability:.2e}").parse().unwrap_or(probability)
}

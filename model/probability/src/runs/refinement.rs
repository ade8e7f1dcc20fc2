//! Passes with ever lower thresholds, until the interval is narrow or a limit is reached.
//!
//! The choice of each threshold rests on counts and chances alone, never on the time, so a
//! finished solution is always the same.

use sinrcolor_search::{Budget, CutOff, Options};

use super::expansion::{Expander, Halt};
use super::model::{RunModel, Unsolvable};
use super::pass::Pass;
use super::steps::Chain;
use super::tally::Chances;

const FIRST_THRESHOLD: f64 = 1e-6;
/// Chances above it keep all their digits, even after one more step.
const LAST_THRESHOLD: f64 = 1e-250;
/// The width that is enough, as a share of the chance of failure.
const NARROW: f64 = 0.005;
/// A width that is enough whatever that chance is, since it may be 0.
const NEGLIGIBLE: f64 = 1e-18;
/// While a pass has no more states than this, it takes about a second, and more digits are sought.
const CHEAP_STATES: u64 = 1_500_000;
/// The width that is then enough.
const EXACT: f64 = 1e-9;

/// How long the solver goes on. It may give up early where the caller can sample instead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    UntilALimit,
    /// It gives up, as at the limit on states, as soon as the work looks like more than a minute's.
    WhileFeasible,
}

pub struct Solved {
    pub chances: Chances,
    /// Why the interval may be wide.
    pub cut_off: Option<CutOff>,
    /// The states that were visited, over all slots and passes.
    pub states: u64,
    /// Whether states were merged by the symmetry that the protocol declares.
    pub uses_symmetry: bool,
    /// Whether that symmetry was tried and proved false. The chances are then found without it.
    pub has_false_symmetry: bool,
}

/// What a pass has cost, and what it has left open.
#[derive(Clone, Copy)]
struct Effort {
    threshold: f64,
    states: u64,
    /// `None` if it did not come to the end.
    dropped: Option<f64>,
}

impl RunModel<'_> {
    /// Of the `options` it takes the limits, the threads, `reduce`, the progress and the signal to stop.
    pub fn solve(&self, options: &Options, patience: Patience) -> Result<Solved, Unsolvable> {
        let budget = Budget::new(options);
        if options.reduce
            && let Some(solved) = self.solve_with(true, &budget, patience)?
        {
            return Ok(solved);
        }
        let solved = self.solve_with(false, &budget, patience)?;
        Ok(Solved {
            has_false_symmetry: options.reduce,
            ..solved.expect("no symmetry is tried")
        })
    }

    /// `None` if the symmetry proves false.
    fn solve_with(
        &self,
        uses_symmetry: bool,
        budget: &Budget,
        patience: Patience,
    ) -> Result<Option<Solved>, Unsolvable> {
        let mut space = self.space(uses_symmetry)?;
        space.budget = budget.clone();
        let chain = Chain::new(self, &space)?;
        let expander = |_| Expander::new(&chain, space.clone());
        let mut expanders = Vec::from_iter((0..budget.options.threads).map(expander));
        let mut solved = Solved {
            chances: chain.tally().chances(self.last_slot, false),
            cut_off: None,
            states: 0,
            uses_symmetry: space.merges_symmetric_states(),
            has_false_symmetry: false,
        };
        let mut threshold = FIRST_THRESHOLD;
        let mut earlier = None;
        loop {
            let mut pass = Pass::new(&chain, &mut expanders, threshold, solved.states);
            pass.work_left = patience.work_for(earlier);
            let ended = pass.run();
            let is_complete = ended == Ok(true);
            let effort = Effort {
                threshold,
                states: pass.progress.states - solved.states,
                dropped: is_complete.then_some(pass.next.tally.dropped),
            };
            solved.states = pass.progress.states;
            (solved.chances).narrow(pass.next.tally.chances(self.last_slot, is_complete));
            let failure = solved.chances.failure;
            let is_narrow = failure.high - failure.low <= wide_enough(failure.low);
            match ended {
                Ok(false) if patience == Patience::WhileFeasible => {
                    solved.cut_off = Some(CutOff::States);
                }
                Ok(_) => {}
                Err(Halt::FalseSymmetry) => return Ok(None),
                Err(Halt::BrokenContract) => return Err(Unsolvable::BrokenContract),
                // A limit that only denies further digits has cut nothing off.
                Err(Halt::Limit(_)) if is_narrow && earlier.is_some() => return Ok(Some(solved)),
                Err(Halt::Limit(limit)) => solved.cut_off = Some(limit),
            }
            let next = effort.next_threshold(earlier, failure.low);
            let Some(next) = next.filter(|_| solved.cut_off.is_none()) else {
                return Ok(Some(solved));
            };
            threshold = next;
            earlier = Some(effort);
        }
    }
}

impl Patience {
    /// For the pass after an `earlier` one. The first is by far the smallest, so it tells soon what
    /// the others would cost.
    fn work_for(self, earlier: Option<Effort>) -> Option<u64> {
        match (self, earlier) {
            (Self::UntilALimit, _) => None,
            (Self::WhileFeasible, None) => Some(8_000_000),
            (Self::WhileFeasible, Some(_)) => Some(40_000_000),
        }
    }
}

fn wide_enough(least_failure: f64) -> f64 {
    (NARROW * least_failure).max(NEGLIGIBLE)
}

impl Effort {
    /// `None` if no further pass is wanted.
    fn next_threshold(self, earlier: Option<Self>, least_failure: f64) -> Option<f64> {
        if self.threshold <= LAST_THRESHOLD {
            return None;
        }
        let Some(dropped) = self.dropped else {
            return Some(self.threshold * 1e-2);
        };
        let wanted = match self.states <= CHEAP_STATES {
            true => EXACT * least_failure,
            false => wide_enough(least_failure),
        };
        if dropped <= wanted {
            return None;
        }
        let last_step = earlier.map_or(1.0, |earlier| self.threshold / earlier.threshold);
        // What is dropped falls about as a power of the threshold, which two passes give.
        let power = earlier
            .and_then(|earlier| earlier.dropped)
            .map_or(0.8, |before| {
                (libm::log(dropped / before) / libm::log(last_step)).clamp(0.5, 1.0)
            });
        // It aims at a third, since a pass that just misses would cost another.
        let needed = libm::pow(wanted / 3.0 / dropped, 1.0 / power);
        // The step is limited, since the chance of failure may be far above its bound so far. Once
        // the states hardly grow, a step that is too long costs little.
        let longest = match earlier {
            Some(earlier) if self.states < 2 * earlier.states => (last_step * last_step).min(1e-4),
            _ => 1e-4,
        };
        Some((self.threshold * needed.max(longest)).max(LAST_THRESHOLD))
    }
}

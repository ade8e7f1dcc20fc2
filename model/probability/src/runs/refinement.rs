//! Passes with ever lower thresholds, until the interval is narrow or a limit is reached.
//!
//! The choice of each threshold rests on counts and chances alone, never on the time, so a
//! finished solution is always the same.

use sinrcolor_search::{Budget, CutOff, Options};

use super::expansion::{Chain, Expander, Halt};
use super::model::{RunModel, Unsolvable};
use super::pass::Pass;
use super::receptions::Receptions;
use super::state::Layout;
use super::tally::{Chances, Tally};

const FIRST_THRESHOLD: f64 = 1e-6;
/// Chances above it keep all their digits, even after one more step.
const LAST_THRESHOLD: f64 = 1e-250;
/// The width that is enough, as a share of the chance of failure.
const NARROW: f64 = 0.005;
/// A width that is enough whatever that chance is, since it may be 0.
const NEGLIGIBLE: f64 = 1e-18;
/// While a pass has no more states than this, it takes about a second, and more digits are sought.
const CHEAP_STATES: u64 = 3_000_000;
/// The width that is then enough.
const EXACT: f64 = 1e-9;

/// Whether another method stands ready.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    UntilALimit,
    /// It gives up, as at the limit on states, as soon as the work looks too large.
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
    dropped: f64,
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
        let radio = space.setting.radio.as_ref();
        let chain = Chain {
            model: self,
            layout: Layout::new(self)?,
            receptions: Receptions::new(radio.expect("the topology is a network's"))?,
        };
        let expander = |_| Expander::new(&chain, space.clone());
        let mut expanders = Vec::from_iter((0..budget.options.threads).map(expander));
        let mut solved = Solved {
            chances: Tally::new(self.properties.len()).chances(self.last_slot, false),
            cut_off: None,
            states: 0,
            uses_symmetry: space.merges_symmetric_states(),
            has_false_symmetry: false,
        };
        let mut threshold = FIRST_THRESHOLD;
        let mut earlier = None;
        loop {
            let mut pass = Pass::new(&chain, &mut expanders, threshold, solved.states);
            let ended = pass.run();
            let effort = Effort {
                threshold,
                states: pass.states - solved.states,
                dropped: if ended == Ok(true) {
                    pass.next.tally.dropped
                } else {
                    1.0
                },
            };
            solved.states = pass.states;
            let chances = pass.next.tally.chances(self.last_slot, ended == Ok(true));
            solved.chances.narrow(chances);
            if std::env::var_os("DEBUG_PASSES").is_some() {
                eprintln!(
                    "{threshold:.1e} states {} at once {} dropped {:.2e} {:?} {ended:?}",
                    effort.states, pass.most_at_once, effort.dropped, solved.chances.failure
                );
            }
            let least_failure = solved.chances.failure.low;
            let is_narrow =
                solved.chances.failure.high - least_failure <= wide_enough(least_failure);
            match ended {
                Ok(_) => {}
                Err(Halt::FalseSymmetry) => return Ok(None),
                Err(Halt::BrokenContract) => return Err(Unsolvable::BrokenContract),
                // A limit that only denies further digits has cut nothing off.
                Err(Halt::Limit(_)) if is_narrow && earlier.is_some() => return Ok(Some(solved)),
                Err(Halt::Limit(limit)) => solved.cut_off = Some(limit),
            }
            if patience == Patience::WhileFeasible && effort.looks_hopeless() {
                solved.cut_off.get_or_insert(CutOff::States);
            }
            let next = effort.next_threshold(earlier, least_failure);
            let Some(next) = next.filter(|_| solved.cut_off.is_none()) else {
                return Ok(Some(solved));
            };
            threshold = next;
            earlier = Some(effort);
        }
    }
}

fn wide_enough(least_failure: f64) -> f64 {
    (NARROW * least_failure).max(NEGLIGIBLE)
}

impl Effort {
    /// `None` if no further pass is wanted.
    fn next_threshold(self, earlier: Option<Self>, least_failure: f64) -> Option<f64> {
        let wanted = match self.states <= CHEAP_STATES {
            true => EXACT * least_failure,
            false => wide_enough(least_failure),
        };
        if self.dropped <= wanted || self.threshold <= LAST_THRESHOLD {
            return None;
        }
        // What is dropped falls about as a power of the threshold, which two passes give.
        let power = earlier
            .filter(|earlier| earlier.dropped < 0.5)
            .map_or(0.8, |earlier| {
                let power = (self.dropped / earlier.dropped).ln()
                    / (self.threshold / earlier.threshold).ln();
                power.clamp(0.5, 1.0)
            });
        // A pass that just misses would cost another.
        let needed = (wanted / 3.0 / self.dropped).powf(1.0 / power);
        // The step is limited, since the chance of failure may be far above its bound so far. The
        // less the states have grown, the less a step that is too long can cost.
        let longest = match earlier {
            Some(earlier) if self.dropped < 0.5 && self.states < 2 * earlier.states => {
                (self.threshold / earlier.threshold).powi(2).min(1e-4)
            }
            _ if self.dropped < 0.5 => 1e-4,
            _ => 1e-2,
        };
        Some((self.threshold * needed.max(longest)).max(LAST_THRESHOLD))
    }

    fn looks_hopeless(self) -> bool {
        self.dropped > 0.5 && self.threshold < 1e-7
    }
}

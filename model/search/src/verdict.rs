//! What a search has shown.

use sinrcolor_properties::Property;
use sinrcolor_protocol::NodeId;

use crate::{CutOff, Engine, Run};

/// The result of checking one model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The states found, after the reductions.
    pub states: u64,
    /// The pairs of a state and a next state.
    pub transitions: u64,
    /// Why the search ended early. `None` if it visited every state.
    pub cut_off: Option<CutOff>,
    /// The verdict on each property, in the order asked. If the protocol breaks the
    /// [contract](Property::Contract), that follows though it was not asked.
    pub verdicts: Vec<(Property, Verdict)>,
    /// The invariants that hold only because their premise never comes about.
    pub vacuous: Vec<Property>,
    /// If [`Options::times`](crate::Options::times) asked for it, and the search was complete.
    pub slots_to_goal: Option<SlotsToGoal>,
    /// The engine that was chosen.
    pub engine: Engine,
}

/// The slots from the last wake-up until the goal of `can-finish` is first reached. With offset
/// clocks, a part of a slot counts as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlotsToGoal {
    /// `None` if no run reaches the goal.
    pub least: Option<u64>,
    /// `None` if some run goes on for ever without reaching it.
    pub most: Option<u64>,
}

/// The answer for one property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every state was visited, and none violates it.
    Holds,
    /// This run violates it.
    Violated(Counterexample),
    /// No violation was found, but states were left unvisited.
    Inconclusive,
}

/// A run that ends in a violation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// What is violated.
    pub property: Property,
    /// The nodes at fault, in rising order. None for a goal.
    pub nodes: Vec<NodeId>,
    /// The events.
    pub run: Run,
}

impl Report {
    pub(crate) fn new(states: usize, transitions: usize, engine: Engine) -> Self {
        Self {
            states: states as u64,
            transitions: transitions as u64,
            cut_off: None,
            verdicts: Vec::new(),
            vacuous: Vec::new(),
            slots_to_goal: None,
            engine,
        }
    }

    /// Whether every property holds.
    pub fn holds(&self) -> bool {
        self.verdicts
            .iter()
            .all(|(_, verdict)| *verdict == Verdict::Holds)
    }

    /// The counterexample of each violated property.
    pub fn counterexamples(&self) -> impl Iterator<Item = &Counterexample> {
        self.verdicts
            .iter()
            .filter_map(|(_, verdict)| match verdict {
                Verdict::Violated(counterexample) => Some(counterexample),
                _ => None,
            })
    }
}

impl Verdict {
    /// Every verdict comes from here, so that no cut-off search can say "holds".
    #[doc(hidden)]
    pub fn of(found: Option<Counterexample>, cut_off: Option<CutOff>) -> Self {
        match (found, cut_off) {
            (Some(counterexample), _) => Self::Violated(counterexample),
            (None, Some(_)) => Self::Inconclusive,
            (None, None) => Self::Holds,
        }
    }

    /// `holds`, `violated` or `inconclusive`.
    pub const fn name(&self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Violated(_) => "violated",
            Self::Inconclusive => "inconclusive",
        }
    }
}

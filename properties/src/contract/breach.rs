//! The rules of the contract, and the report of a step that breaks one.

use std::fmt;

const EVENTS_SHOWN: usize = 20;

/// One thing that a [`Protocol`](sinrcolor_protocol::Protocol) owes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ContractRule {
    /// Advancing by `a` and then by `b` equals advancing by `a + b`.
    AdditiveAdvance,
    /// Before the deadline, time changes no status, rate or subject, and brings no pick.
    SteadyBeforeDeadline,
    /// A deadline is at least 1.
    PositiveDeadline,
    /// Until it is reached, a deadline falls by 1 in each slot, and `None` stays `None`.
    DeadlineCountsDown,
    /// A reception or a busy slot leaves no pick pending.
    NoPickAfterReceive,
    /// After `Reaction::Quiet` the status, the rates and the deadline are as before.
    QuietChangesNothing,
    /// A pick has at least 1 option.
    PickHasOptions,
    /// Picks come to an end: fewer than 100,000 follow each other.
    PicksEnd,
    /// A color that the status calls final is kept, and stays final.
    FinalColorStays,
    /// The renamings that `symmetry` declares commute with every step.
    Symmetry,
    /// Time is relative: a node does not count slots for ever.
    RelativeTime,
    /// `radio_use` declares each feature of the radio that the protocol uses.
    DeclaredRadioUse,
}

/// A step that breaks a rule. `Debug` prints as `Display` does, so that `unwrap` is readable.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ContractBreach {
    /// The rule that is broken.
    pub rule: ContractRule,
    /// What was found, and what the rule asks for.
    pub detail: String,
    /// What happened to the node, up to the step that breaks the rule.
    pub events: Vec<String>,
    /// The node before that step.
    pub before: String,
    /// The node after it.
    pub after: String,
}

impl ContractBreach {
    pub(super) fn new<N: fmt::Debug>(
        (rule, detail): (ContractRule, String),
        events: &[impl fmt::Debug],
        [before, after]: [&N; 2],
    ) -> Self {
        Self {
            rule,
            detail,
            events: events.iter().map(|event| format!("{event:?}")).collect(),
            before: format!("{before:?}"),
            after: format!("{after:?}"),
        }
    }
}

impl fmt::Display for ContractBreach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "the protocol breaks the rule {:?}:", self.rule)?;
        writeln!(f, "  {}\nevents at the node:", self.detail)?;
        let hidden = self.events.len().saturating_sub(EVENTS_SHOWN);
        if hidden > 0 {
            writeln!(f, "  ({hidden} earlier)")?;
        }
        for event in &self.events[hidden..] {
            writeln!(f, "  {event}")?;
        }
        writeln!(f, "before the last event: {}", self.before)?;
        write!(f, "after the last event:  {}", self.after)
    }
}

impl fmt::Debug for ContractBreach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for ContractBreach {}

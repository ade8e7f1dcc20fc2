//! Tries what a [`Protocol`] owes its drivers on random histories.

mod event;
mod history;
mod step;
mod symmetry;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use sinrcolor_protocol::Protocol;

pub use self::event::NodeEvent;

const HISTORIES_PER_SIZE: u64 = 16;
const HIGHEST_ID: u32 = 64;
const EVENTS_SHOWN: usize = 20;

/// Checks each [`ContractRule`] on seeded random histories, and returns the first breach.
///
/// In a history, two to four nodes wake with valid input colors and exchange their own messages,
/// some of which are lost or a slot late. Quiet slots are skipped, so long timers cost nothing.
///
/// ```
/// # use sinrcolor_properties::check_contract;
/// # use sinrcolor_protocol::Mis;
/// check_contract(&Mis::new(1_000_000, 500)).unwrap();
/// ```
///
/// # What it cannot tell
///
/// - A pass is no proof: a history has only some hundred steps for each node.
/// - It does not know the degree that the protocol was built for. So with more than two nodes, a
///   panic or a pick without options only ends the history. With two, the panic is passed on.
/// - Of a symmetry it tries the reverse order and each id up to 64, and on no pick with more than
///   64 options.
/// - It finds absolute time only as a 64-bit field that counts slots without bound while the node
///   has no deadline. Other forms show as a model check that runs out of states or memory.
pub fn check_contract<P: Protocol>(protocol: &P) -> Result<(), ContractBreach> {
    (0..HISTORIES_PER_SIZE).try_for_each(|seed| history::run(protocol, 2, seed, 0))?;
    let symmetry = protocol.symmetry();
    if symmetry.node_ids || symmetry.id_order {
        (1..=HIGHEST_ID).try_for_each(|added| history::run(protocol, 2, added.into(), added))?;
    }
    for seed in HISTORIES_PER_SIZE..3 * HISTORIES_PER_SIZE {
        let run = || history::run(protocol, 3 + seed as u32 % 2, seed, 0);
        if let Ok(Err(breach)) = catch_unwind(AssertUnwindSafe(run))
            && breach.rule != ContractRule::PickHasOptions
        {
            return Err(breach);
        }
    }
    Ok(())
}

/// One thing that a [`Protocol`] owes.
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
    /// `receive` leaves no pick pending.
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
    fn new<N: fmt::Debug>(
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

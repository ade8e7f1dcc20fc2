//! Why a run cannot start.

use std::fmt::Display;

use sinrcolor_diagnostic::{Diagnostic, Flag};
use sinrcolor_protocol::Slots;

use crate::Algorithm;

/// Options that do not fit together, or do not fit the network.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum PlanError {
    #[error("{} is {value}, but must be {accepted}", Flag::named(name))]
    #[non_exhaustive]
    OutOfRange {
        name: &'static str,
        value: String,
        accepted: &'static str,
    },
    #[error(
        "{algorithm} needs a common start, but {} wakes nodes at different times; \
         use {}, which does not, or {}",
        late_cause(cause),
        Flag::suggest("algorithm", instead),
        Flag::suggest("wake_window", 0)
    )]
    #[non_exhaustive]
    NeedsCommonStart {
        algorithm: Algorithm,
        instead: Algorithm,
        cause: &'static str,
    },
    #[error(
        "{algorithm} needs a common start, but {} wakes nodes at different times; use {}",
        late_cause(cause),
        Flag::suggest("wake_window", 0)
    )]
    #[non_exhaustive]
    LateNodes {
        algorithm: Algorithm,
        cause: &'static str,
    },
    #[error(
        "{algorithm} starts from no coloring; {} is for color-reduction and async-reduction",
        Flag::named("initial")
    )]
    #[non_exhaustive]
    InitialUnused { algorithm: Algorithm },
    #[error("{} needs {} too", Flag::named(given), Flag::named(needed))]
    #[non_exhaustive]
    GivenAlone {
        given: &'static str,
        needed: &'static str,
    },
    #[error("the deployment gives the input {name} as {value}, which its type does not have")]
    #[non_exhaustive]
    BadInput { name: &'static str, value: i32 },
    #[error("the initial coloring has {colors} colors for {nodes} nodes")]
    #[non_exhaustive]
    InitialLength { colors: usize, nodes: usize },
    #[error("the initial coloring is not valid: {}", list_conflicts(conflicts))]
    #[non_exhaustive]
    InitialInvalid { conflicts: Vec<(String, String)> },
    #[error(
        "with these probabilities almost no message gets through, so {flag} cannot be derived; \
         change {} or {}, or give {flag}",
        Flag::named("p1"),
        Flag::named("p2"),
        flag = Flag::named(name)
    )]
    #[non_exhaustive]
    Jammed { name: &'static str },
    #[error(
        "{} is {interval}, but a node needs {needed} slots (2κ2 + 1) to win even without rivals",
        Flag::named("interval")
    )]
    #[non_exhaustive]
    IntervalTooShort { interval: Slots, needed: Slots },
    #[error(
        "the nodes follow their tracks or go at one speed, so give {} or {}, not both",
        Flag::named("move"),
        Flag::named("speed")
    )]
    TwoMotions,
    #[error(
        "{} needs positions: measured links say nothing of the powers at any other place",
        Flag::named("speed")
    )]
    NoPositionsToMove,
    #[error("the nodes come so close that the network passes the link limit of 200 million")]
    NodesGather,
}

impl PlanError {
    pub(crate) fn range(name: &'static str, value: impl Display, accepted: &'static str) -> Self {
        Self::OutOfRange {
            name,
            value: value.to_string(),
            accepted,
        }
    }
}

/// The `cause` of late nodes that is an option. The field is released as text.
pub(crate) const WAKE_WINDOW: &str = "--wake-window";

fn late_cause(cause: &str) -> Diagnostic {
    match cause {
        WAKE_WINDOW => Diagnostic::new(Flag::named("wake_window")),
        _ => cause.into(),
    }
}

fn list_conflicts(conflicts: &[(String, String)]) -> String {
    const SHOWN: usize = 10;
    let pairs: Vec<String> = conflicts
        .iter()
        .take(SHOWN)
        .map(|(a, b)| format!("{a:?} and {b:?}"))
        .collect();
    let more = match conflicts.len().saturating_sub(SHOWN) {
        0 => String::new(),
        more => format!("; and {more} more pairs"),
    };
    format!("these neighbors share a color: {}{more}", pairs.join("; "))
}

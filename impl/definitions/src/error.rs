//! Why a run cannot start.

use sinrcolor_protocol::Slots;

use crate::Algorithm;

/// Options that do not fit together, or do not fit the network.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum PlanError {
    #[error("--{} is {value}, but must be {accepted}", name.replace('_', "-"))]
    #[non_exhaustive]
    OutOfRange {
        name: &'static str,
        value: String,
        accepted: &'static str,
    },
    #[error(
        "{algorithm} needs a common start, but {cause} wakes nodes at different times; \
         use --algorithm {instead}, which does not, or --wake-window 0"
    )]
    #[non_exhaustive]
    NeedsCommonStart {
        algorithm: Algorithm,
        instead: Algorithm,
        cause: &'static str,
    },
    #[error(
        "{algorithm} needs a common start, but {cause} wakes nodes at different times; use --wake-window 0"
    )]
    #[non_exhaustive]
    LateNodes {
        algorithm: Algorithm,
        cause: &'static str,
    },
    #[error(
        "{algorithm} starts from no coloring; --initial is for color-reduction and async-reduction"
    )]
    #[non_exhaustive]
    InitialUnused { algorithm: Algorithm },
    #[error("--{given} needs --{needed} too")]
    #[non_exhaustive]
    GivenAlone {
        given: &'static str,
        needed: &'static str,
    },
    #[error("the initial coloring has {colors} colors for {nodes} nodes")]
    #[non_exhaustive]
    InitialLength { colors: usize, nodes: usize },
    #[error("the initial coloring is not valid: {}", list_conflicts(conflicts))]
    #[non_exhaustive]
    InitialInvalid { conflicts: Vec<(String, String)> },
    #[error(
        "with these probabilities almost no message gets through, so --{name} cannot be derived; \
         change --p1 or --p2, or give --{name}"
    )]
    #[non_exhaustive]
    Jammed { name: &'static str },
    #[error(
        "--interval is {interval}, but a node needs {needed} slots (2κ2 + 1) to win even without rivals"
    )]
    #[non_exhaustive]
    IntervalTooShort { interval: Slots, needed: Slots },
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

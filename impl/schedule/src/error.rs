//! Why a frame cannot be made.

use sinrcolor_diagnostic::{Diagnostic, Flag};

use crate::progress::Cancelled;

/// The most channels of a frame or a plan.
pub const MAX_CHANNELS: u32 = 256;
/// The most cells of a collection plan.
pub const MAX_CELLS: u64 = 20_000_000;

/// Why a frame cannot be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum ScheduleError {
    #[error("the margin must be a number of dB from 0 up, not {0}")]
    BadMargin(f64),
    #[error(
        "no frame has a margin of {wanted_db} dB: even with no interferer, the link from {from:?} \
         to {to:?} is only {:.2} dB above beta. Ask for less, or make the weakest links stronger: \
         more power at the same range, or a higher neighbor threshold for measured links",
        (available_db * 100.0).floor() / 100.0
    )]
    MarginOutOfReach {
        wanted_db: f64,
        available_db: f64,
        from: String,
        to: String,
    },
    #[error("a reliability is a chance above 0 and at most 1, not {0}")]
    BadReliability(f64),
    #[error(
        "a reliability needs something that is left to chance: give {}, or measured links \
         with delivery ratios or repeated measurements",
        Flag::named("fading")
    )]
    NothingIsRandom,
    #[error("under fading no link is certain; ask for a reliability below 1")]
    NothingIsCertain,
    #[error(
        "no frame has a reliability of {wanted}: even with no interferer, the link from {from:?} \
         to {to:?} reaches only {:.4} (directed links that fall short: {links}). Ask for less, or \
         {advice}",
        (available * 1e4).floor() / 1e4
    )]
    #[non_exhaustive]
    ReliabilityOutOfReach {
        wanted: f64,
        available: f64,
        from: String,
        to: String,
        links: usize,
        remedy: String,
        /// The remedy, with its options as values.
        advice: Box<Diagnostic>,
    },
    #[error("a frame has from 1 to {MAX_CHANNELS} channels, not {0}")]
    BadChannels(u32),
    #[error("the distributed method uses one channel; use the central method")]
    NeedsOneChannel,
    #[error(
        "the distributed method raises the power to reach a distance, and measured links have \
         neither; use the central method"
    )]
    NeedsPositions,
    #[error("the nodes cannot run at a reuse distance of {reuse_distance_m:.1} m: {cause}")]
    DistanceOutOfReach {
        reuse_distance_m: f64,
        cause: String,
    },
    #[error(
        "no number of replayed frames shows that a plan is certain; ask for a reliability below 1"
    )]
    ReplayIsNotCertain,
    #[error(
        "the plan would have at least {0} cells, and {MAX_CELLS} is the most; use more sinks or \
         fewer packets"
    )]
    TooManyCells(u64),
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

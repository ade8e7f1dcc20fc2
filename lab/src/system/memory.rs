//! Fits work into the memory that is available, or refuses it before it starts.

use sinrcolor_sim::threads_or_cores;

use super::available::{Available, available};
use crate::wording::Size;
use crate::{Error, Result};

/// Rust's default stack, with its guard pages.
const THREAD_BYTES: u64 = (2 << 20) + (64 << 10);

/// The error for work that would not fit.
pub(crate) fn not_enough(work: &str, needed: u64, Available { bytes, limit }: Available) -> Error {
    let [needed, left] = [needed, bytes].map(Size);
    error!(
        Memory,
        "{work} needs about {needed} of memory, and only {left} is left {limit}"
    )
}

pub(crate) fn tightest() -> Option<Available> {
    available().into_iter().min_by_key(|left| left.bytes)
}

/// How many jobs of `needed` bytes fit at once. It is an error if none does.
pub(crate) fn require(work: &'static str, needed: u64) -> Result<usize> {
    // Reading the limits would slow a sweep of many small runs.
    match (needed >= 1 << 20).then(tightest).flatten() {
        Some(available) if available.bytes < needed => Err(not_enough(work, needed, available)),
        Some(available) => Ok(usize::try_from(available.bytes / needed).unwrap_or(usize::MAX)),
        None => Ok(usize::MAX),
    }
}

/// `wanted` threads, or one for each core if that is 0, but only as many as have their stacks in
/// an eighth of what `ulimit` leaves.
pub(crate) fn threads(wanted: usize) -> usize {
    let wanted = threads_or_cores(wanted);
    let limits = available().into_iter();
    let fitting = limits
        .filter(|left| left.limit.counts_reserved())
        .map(|left| left.bytes / 8 / THREAD_BYTES);
    fitting.fold(wanted as u64, u64::min).max(1) as usize
}

/// How many of `wanted` searches can run at once. It lowers the `max_bytes` that they share to what
/// is available, and then gives that number too.
pub(crate) fn for_searches(wanted: usize, max_bytes: &mut u64) -> Result<(usize, Option<u64>)> {
    // Each has a thread that waits and one of Stateright's, and tables outside its estimate.
    const FIXED: u64 = 2 * THREAD_BYTES + (4 << 20);
    let searches = wanted.min(require("a search", FIXED)? / 4).max(1);
    let share = |left: Available| {
        let bytes = left.bytes.saturating_sub(searches as u64 * FIXED);
        // A search counts what it has written, and its tables reserve up to twice that.
        match left.limit.counts_reserved() {
            true => bytes / 2,
            false => bytes / 4 * 3,
        }
    };
    let shared = available().into_iter().map(share).min();
    let system_limit = shared.filter(|bytes| bytes < max_bytes);
    *max_bytes = system_limit.unwrap_or(*max_bytes);
    Ok((searches, system_limit))
}

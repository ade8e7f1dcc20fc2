//! Fits work into the memory that is available, or refuses it before it starts.

#[path = "available.rs"]
mod available;
#[path = "footprint.rs"]
mod estimate;

use std::num::NonZero;

use sinrcolor_sim::{Deployment, Generator, Network, NetworkError, Radio};

pub use self::available::is_address_space_limited;
use self::available::{Available, available};
pub(crate) use self::estimate::Footprint;
use crate::text::Size;
use crate::{Error, Result};

/// Rust's default stack, with its guard pages.
const THREAD_BYTES: u64 = (2 << 20) + (64 << 10);

/// Work that would not fit.
#[derive(Debug, thiserror::Error)]
#[error(
    "{work} needs about {} of memory, and only {} is left {}",
    Size(*needed), Size(available.bytes), available.limit
)]
pub(crate) struct NotEnoughMemory {
    work: &'static str,
    needed: u64,
    available: Available,
}

fn tightest() -> Option<Available> {
    available().into_iter().min_by_key(|left| left.bytes)
}

/// How many jobs of `needed` bytes fit at once. It is an error if none does.
pub(crate) fn require(work: &'static str, needed: u64) -> Result<usize, NotEnoughMemory> {
    // Reading the limits would slow a sweep of many small runs.
    match (needed >= 1 << 20).then(tightest).flatten() {
        Some(available) if available.bytes < needed => Err(NotEnoughMemory {
            work,
            needed,
            available,
        }),
        Some(available) => Ok(usize::try_from(available.bytes / needed).unwrap_or(usize::MAX)),
        None => Ok(usize::MAX),
    }
}

/// `wanted` threads, or one for each core if that is 0, but only as many as have their stacks in
/// an eighth of what `ulimit` leaves.
pub(crate) fn threads(wanted: usize) -> usize {
    let wanted = match wanted {
        0 => std::thread::available_parallelism().map_or(1, NonZero::get),
        _ => wanted,
    };
    let limits = available().into_iter();
    let fitting = limits
        .filter(|left| left.limit.counts_reserved())
        .map(|left| left.bytes / 8 / THREAD_BYTES);
    fitting.fold(wanted as u64, u64::min).max(1) as usize
}

/// How many of `wanted` searches can run at once, and the `max_bytes` that they may share.
pub(crate) fn for_searches(wanted: usize) -> Result<(usize, u64), NotEnoughMemory> {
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
    Ok((searches, shared.unwrap_or(u64::MAX)))
}

/// [`Generator::generate`], if the nodes fit.
pub fn generate(kind: Generator, nodes: usize, seed: u64) -> Result<Deployment> {
    Footprint::DEPLOYMENT.require_for_nodes(nodes)?;
    Ok(kind.generate(nodes, seed)?)
}

/// [`Network::new`], if the links fit.
pub(crate) fn network(deployment: Deployment, radio: Radio) -> Result<Network> {
    let (graph, nodes) = (Footprint::GRAPH, deployment.node_count());
    graph.require_for_nodes(nodes)?;
    let could_be_large = graph.bytes(nodes, nodes.saturating_mul(nodes) / 2) >= 1 << 20;
    let Some(available) = could_be_large.then(tightest).flatten() else {
        return Ok(Network::new(deployment, radio)?);
    };
    let max_links = graph.links_within(nodes, available.bytes);
    Network::with_link_limit(deployment, radio, max_links).map_err(|error| match error {
        NetworkError::OverLinkLimit { links } => Error::from(NotEnoughMemory {
            work: graph.work,
            needed: graph.bytes(nodes, links),
            available,
        }),
        _ => error.into(),
    })
}

//! Which links have delivered at least once, which is what a broadcast is judged by.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use sinrcolor_protocol::Goal;

use crate::channel::{Layout, Site};
use crate::memory::prefetch;

/// A bit for each directed link, or none for other goals. Threads that share a word never share
/// a bit, since each receiver belongs to one of them.
pub(super) struct FirstHeard(Vec<AtomicU32>);

impl FirstHeard {
    pub(super) fn new(layout: &Layout, goal: Goal) -> Self {
        let words = if goal == Goal::Broadcast {
            layout.batch_count()
        } else {
            0
        };
        Self((0..words).map(|_| AtomicU32::new(0)).collect())
    }

    #[inline]
    pub(super) fn is_kept(&self) -> bool {
        !self.0.is_empty()
    }

    #[inline]
    pub(super) fn prefetch(&self, sender: &Site) {
        if let Some(word) = self.0.get(sender.first_batch()) {
            prefetch(word);
        }
    }

    /// Notes a sender's deliveries, and returns how many were the first on their link.
    #[inline]
    pub(super) fn note(&self, sender: &Site, masks: &[u32]) -> usize {
        let words = self.0.get(sender.first_batch()..).unwrap_or_default();
        let mut first = 0;
        for (word, mask) in words.iter().zip(masks) {
            let new = mask & !word.load(Relaxed);
            if new != 0 {
                word.fetch_or(new, Relaxed);
                first += new.count_ones() as usize;
            }
        }
        first
    }
}

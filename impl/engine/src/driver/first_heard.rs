//! Which links have delivered at least once, which is what a broadcast is judged by.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use sinrcolor_protocol::{Goal, Slots};
use sinrcolor_radio::machine::prefetch;

use super::recorder::RunRecorder;
use crate::channel::{Layout, Mask, Site};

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
    pub(super) fn lacks_any(&self, masks: &[Mask]) -> bool {
        let new = |mask: &Mask| mask.bits & !self.0[mask.batch as usize].load(Relaxed);
        !self.0.is_empty() && masks.iter().fold(0, |any, mask| any | new(mask)) != 0
    }

    #[inline]
    pub(super) fn prefetch(&self, sender: &Site) {
        if let Some(word) = self.0.get(sender.first_batch()) {
            prefetch(word);
        }
    }

    /// Notes deliveries, and returns how many were the first on their link.
    #[inline]
    pub(super) fn note(&self, masks: &[Mask]) -> usize {
        let mut first = 0;
        for mask in masks {
            let Some(word) = self.0.get(mask.batch as usize) else {
                break;
            };
            let new = mask.bits & !word.load(Relaxed);
            if new != 0 {
                word.fetch_or(new, Relaxed);
                first += new.count_ones() as usize;
            }
        }
        first
    }

    /// After a crash or a reboot, counts again the links that must deliver.
    pub(super) fn recount(&self, layout: &Layout, slot: Slots, recorder: &mut RunRecorder<'_>) {
        let was_heard = |from, to| !self.lacks_any(&[layout.link(from, to)]);
        for (from, to) in recorder.recount_links(slot, &was_heard) {
            let link = layout.link(from, to);
            self.0[link.batch as usize].fetch_and(!link.bits, Relaxed);
        }
    }
}

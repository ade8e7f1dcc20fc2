//! Which links have delivered at least once, which is what a broadcast is judged by.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use sinrcolor_protocol::{Goal, NodeId, Slots};
use sinrcolor_radio::bits::Bits;
use sinrcolor_radio::machine::prefetch;

use super::recorder::RunRecorder;
use crate::channel::{Layout, Mask, Site};

/// A bit for each directed link, or none for other goals. Threads that share a word never share
/// a bit, since each receiver belongs to one of them.
#[derive(Default)]
pub(super) struct FirstHeard(Vec<AtomicU32>);

impl FirstHeard {
    pub(super) fn new(layout: &Layout, goal: Goal) -> Self {
        let words = if goal == Goal::Broadcast {
            // One more, so that a network with no links has some too.
            layout.batch_count() + 1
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

    pub(super) fn has(&self, layout: &Layout, from: NodeId, to: NodeId) -> bool {
        !self.lacks_any(&[layout.link(from, to)])
    }

    /// After a crash or a reboot, counts again the links that must deliver.
    pub(super) fn recount(&self, layout: &Layout, slot: Slots, recorder: &mut RunRecorder<'_>) {
        let was_heard = |from, to| self.has(layout, from, to);
        self.forget(layout, recorder.recount_links(slot, &was_heard));
    }

    /// The links that have not delivered, in rising order. There are none for other goals.
    pub(super) fn unheard(&self, layout: &Layout) -> Vec<(NodeId, NodeId)> {
        let mut links = Vec::new();
        for sender in layout.sites.iter().filter(|_| !self.0.is_empty()) {
            let words = &self.0[sender.first_batch()..][..sender.batches()];
            let receivers = layout.receivers(sender).chunks(u32::BITS as usize);
            for (places, word) in receivers.zip(words) {
                let unheard = Bits(!word.load(Relaxed)).map_while(|bit| places.get(bit));
                links.extend(unheard.map(|&to| (sender.id, layout.sites[to as usize].id)));
            }
        }
        links.sort_unstable();
        links
    }

    /// For a new `layout`, in which all links have delivered but those that are `unheard`.
    pub(super) fn replace(
        &mut self,
        layout: &Layout,
        unheard: impl Iterator<Item = (NodeId, NodeId)>,
    ) {
        if !self.0.is_empty() {
            self.0 = (0..=layout.batch_count())
                .map(|_| AtomicU32::new(u32::MAX))
                .collect();
            self.forget(layout, unheard);
        }
    }

    fn forget(&self, layout: &Layout, links: impl IntoIterator<Item = (NodeId, NodeId)>) {
        for (from, to) in links {
            let link = layout.link(from, to);
            self.0[link.batch as usize].fetch_and(!link.bits, Relaxed);
        }
    }
}

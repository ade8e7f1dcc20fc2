//! The channel's answer for a batch of signals.

use std::ops::Range;

use super::Signal;
use super::lanes::{LANES, Lanes, vector, vector_mut};
use super::layout::{BATCH, Layout};

/// Who can decode which signal, in two forms.
#[derive(Default)]
pub(crate) struct Decoded {
    /// For each signal in turn, its [batches](super::Site::batches) of masks, a bit to a link.
    pub(crate) masks: Vec<Mask>,
    /// The same as one list in order of signal, so that one loop can deliver them all. There is
    /// room to spare after `len`.
    deliveries: Vec<u32>,
    len: usize,
}

/// Which of up to 32 links of one sender can deliver.
#[derive(Clone, Copy)]
pub(crate) struct Mask {
    /// Counted over all senders: see [`Site::first_batch`](super::Site::first_batch).
    pub(crate) batch: u32,
    pub(crate) bits: u32,
}

/// A signal of the batch, and the place of one who can decode it.
#[derive(Clone, Copy)]
pub(crate) struct Delivery(u32);

impl Delivery {
    pub(super) const MAX_SIGNALS: usize = 64;
    /// Enough for the largest deployment.
    const PLACE_BITS: u32 = 24;

    #[inline]
    pub(crate) fn signal(self) -> usize {
        (self.0 >> Self::PLACE_BITS) as usize
    }

    #[inline]
    pub(crate) fn place(self) -> u32 {
        self.0 % (1 << Self::PLACE_BITS)
    }
}

const _: () = assert!(crate::Deployment::MAX_NODES < 1 << Delivery::PLACE_BITS);

impl Decoded {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.masks.clear();
        self.len = 0;
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn deliveries(&self, range: Range<usize>) -> impl Iterator<Item = Delivery> {
        self.deliveries[range].iter().copied().map(Delivery)
    }

    /// Each of the batch's signals with its masks.
    #[inline]
    pub(crate) fn masks_of<'a>(
        &'a self,
        signals: &'a [Signal],
    ) -> impl Iterator<Item = (&'a Signal, &'a [Mask])> {
        let mut rest = &self.masks[..];
        signals.iter().map(move |signal| {
            let own;
            (own, rest) = rest.split_at(signal.site.batches());
            (signal, own)
        })
    }

    /// Clears the bits of some deliveries, which are in order of signal.
    pub(crate) fn strike(&mut self, layout: &Layout, signals: &[Signal], missed: &[Delivery]) {
        let (mut signal, mut first_mask) = (0, 0);
        for delivery in missed {
            for passed in &signals[signal..delivery.signal()] {
                first_mask += passed.site.batches();
            }
            signal = delivery.signal();
            let receivers = layout.receivers(&signals[signal].site);
            let link = receivers.partition_point(|&place| place < delivery.place());
            self.masks[first_mask + link / BATCH].bits &= !(1 << (link % BATCH));
        }
    }

    pub(super) fn push(&mut self, signal: usize, place: u32) {
        self.make_room();
        self.deliveries[self.len] = (signal as u32) << Delivery::PLACE_BITS | place;
        self.len += 1;
    }

    /// Adds the mask and the deliveries of one batch of links, whose receivers start `places`.
    #[inline(always)]
    pub(super) fn push_batch<V: Lanes>(
        &mut self,
        cpu: V::Cpu,
        signal: usize,
        places: &[u32],
        mask: Mask,
    ) {
        self.masks.push(mask);
        self.make_room();
        let tag = (signal as u32) << Delivery::PLACE_BITS;
        for first in [0, LANES] {
            let (half, out) = (
                (mask.bits >> first) as u16,
                vector_mut(&mut self.deliveries, self.len),
            );
            V::pack_words(cpu, vector(places, first), tag, half, out);
            self.len += half.count_ones() as usize;
        }
    }

    #[inline(always)]
    fn make_room(&mut self) {
        if self.deliveries.len() < self.len + BATCH {
            std::hint::cold_path();
            self.deliveries.resize(2 * (self.len + BATCH), 0);
        }
    }
}

//! The channel's answer for a batch of signals.

use std::ops::Range;

use fearless_simd::Simd;

use super::Signal;
use super::lanes::{LANES, pack_words, vector, vector_mut};
use super::layout::{BATCH, Layout, Mask};

/// Who can decode which signal, in two forms.
#[derive(Default)]
pub(crate) struct Decoded {
    /// For each signal in turn, its [batches](super::Site::batches) of masks, a bit to a link.
    pub(crate) masks: Vec<Mask>,
    /// The same as one list in order of signal, so that one loop can deliver them all. Its two
    /// columns are padded after `len`.
    receivers: Vec<u32>,
    signals: Vec<u8>,
    len: usize,
    /// The place from which receivers are counted.
    first_place: u32,
}

/// A signal of the batch, and a node that can decode it.
#[derive(Clone, Copy)]
pub(crate) struct Delivery {
    pub(crate) signal: u8,
    /// Its place minus `first_place`, wrapping, so that an earlier place is out of every range.
    pub(crate) receiver: u32,
}

impl Decoded {
    pub(crate) const MAX_SIGNALS: usize = 64;

    pub(crate) fn counting_from(first_place: u32) -> Self {
        Self {
            first_place,
            ..Self::default()
        }
    }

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
        let columns = self.receivers[range.clone()]
            .iter()
            .zip(&self.signals[range]);
        columns.map(|(&receiver, &signal)| Delivery { signal, receiver })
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

    /// Clears the bits of the deliveries with the indices `missed`, given in rising order.
    pub(crate) fn strike(&mut self, layout: &Layout, signals: &[Signal], missed: &[usize]) {
        let mut signal = 0;
        let mut first_mask = 0;
        for &index in missed {
            let own_signal = usize::from(self.signals[index]);
            for passed in &signals[signal..own_signal] {
                first_mask += passed.site.batches();
            }
            signal = own_signal;
            let place = self.receivers[index].wrapping_add(self.first_place);
            let receivers = layout.receivers(&signals[signal].site);
            let link = receivers.partition_point(|&other| other < place);
            self.masks[first_mask + link / BATCH].bits &= !(1 << (link % BATCH));
        }
    }

    /// Adds the masks and the deliveries of signal number `at`, by asking of each receiver's place.
    #[inline(always)]
    pub(super) fn push_each(
        &mut self,
        layout: &Layout,
        at: usize,
        Signal { site, .. }: &Signal,
        mut is_clear: impl FnMut(u32) -> bool,
    ) {
        for (batch, places) in layout.receivers(site).chunks(BATCH).enumerate() {
            self.make_room();
            let mut bits = 0;
            for (bit, &place) in places.iter().enumerate() {
                if is_clear(place) {
                    bits |= 1 << bit;
                    self.receivers[self.len] = place.wrapping_sub(self.first_place);
                    self.signals[self.len] = at as u8;
                    self.len += 1;
                }
            }
            self.masks.push(site.mask(batch, bits));
        }
    }

    /// Adds the mask and the deliveries of one batch of links. `places` begins with its receivers.
    #[inline(always)]
    pub(super) fn push_batch<S: Simd>(
        &mut self,
        cpu: S,
        signal: usize,
        places: &[u32],
        mask: Mask,
    ) {
        self.masks.push(mask);
        self.make_room();
        let places = &places[..BATCH];
        let start = self.len;
        self.signals[start..start + BATCH].fill(signal as u8);
        let out = &mut self.receivers[start..start + BATCH];
        let [low, high] = [mask.bits as u16, (mask.bits >> LANES) as u16];
        let shift = self.first_place.wrapping_neg();
        pack_words(cpu, vector(places, 0), shift, low, vector_mut(out, 0));
        pack_words(
            cpu,
            vector(places, LANES),
            shift,
            high,
            vector_mut(out, low.count_ones() as usize),
        );
        self.len = start + mask.bits.count_ones() as usize;
    }

    #[inline(always)]
    fn make_room(&mut self) {
        if self.receivers.len() < self.len + BATCH {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        self.receivers.resize(2 * (self.len + BATCH), 0);
        self.signals.resize(2 * (self.len + BATCH), 0);
    }
}

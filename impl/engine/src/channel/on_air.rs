//! The stored transmissions, in order of their start, and the time bins that they fall into.

use super::Signal;
use super::signal::TICKS_PER_SLOT;

/// The most time bins in a slot.
pub(super) const MOST_BINS_PER_SLOT: usize = 8;
/// The most time bins that hold the starts of all that overlap one transmission.
pub(super) const MOST_BINS: usize = 2 * MOST_BINS_PER_SLOT + 1;

#[derive(Clone, Copy)]
pub(super) struct Sender {
    pub(super) position: [f64; 3],
    pub(super) place: u32,
    /// Of its start, on offset clocks.
    pub(super) tick: u32,
}

/// Each transmission has a serial number, by which the [lists](super::lists) name it.
pub(super) struct OnAir {
    senders: Vec<Sender>,
    /// How many of `senders` have been removed.
    removed: usize,
    /// The number of the first that has not.
    first: u64,
    /// 0 on aligned clocks, where all are in one bin.
    pub(super) bins_per_slot: usize,
}

impl Sender {
    #[inline(always)]
    fn of(signal: &Signal) -> Self {
        Self {
            position: signal.site.position,
            place: signal.site.place,
            tick: signal.tick(),
        }
    }
}

impl OnAir {
    pub(super) fn new(bins_per_slot: usize) -> Self {
        Self {
            senders: Vec::new(),
            removed: 0,
            first: 0,
            bins_per_slot,
        }
    }

    #[inline]
    pub(super) fn replace_all(&mut self, signals: &[Signal]) {
        self.first += self.senders.len() as u64;
        self.senders.clear();
        self.senders.extend(signals.iter().map(Sender::of));
    }

    #[inline]
    pub(super) fn start(&mut self, signal: &Signal) {
        self.senders.push(Sender::of(signal));
    }

    #[inline]
    pub(super) fn remove_oldest(&mut self) {
        self.removed += 1;
        self.first += 1;
        if self.removed >= self.senders.len() / 2 + 64 {
            self.senders.drain(..std::mem::take(&mut self.removed));
        }
    }

    #[inline(always)]
    pub(super) fn senders(&self) -> &[Sender] {
        &self.senders[self.removed..]
    }

    /// The numbers of the [`senders`](Self::senders).
    #[inline(always)]
    pub(super) fn numbers(&self) -> std::ops::Range<u64> {
        self.first..self.first + self.senders().len() as u64
    }

    /// By the low bits of its number. `None` if it has been removed.
    #[inline(always)]
    pub(super) fn get(&self, number: u32) -> Option<&Sender> {
        (self.senders()).get(number.wrapping_sub(self.first as u32) as usize)
    }

    /// How many bins hold all that overlap one transmission. Its own is in the middle.
    #[inline(always)]
    pub(super) fn bins(&self) -> usize {
        2 * self.bins_per_slot + 1
    }

    /// The bin of the start of `signal`, by a count that never falls.
    #[inline(always)]
    pub(super) fn own_bin(&self, signal: &Signal) -> u128 {
        let in_slot = self.bin_after(signal.start().offset.into()) as u128;
        match self.bins_per_slot as u128 {
            0 => self.first.into(),
            bins => u128::from(signal.start().slot) * bins + in_slot,
        }
    }

    /// Which of the [`bins`](Self::bins) around `signal` holds `other`.
    #[inline(always)]
    pub(super) fn bin_of(&self, signal: &Signal, other: &Sender) -> usize {
        let offset = u32::from(signal.start().offset);
        self.bin_after(offset + signal.ticks_to_end_of(other.tick)) - self.bin_after(offset)
    }

    #[inline(always)]
    fn bin_after(&self, ticks: u32) -> usize {
        ticks as usize * self.bins_per_slot / TICKS_PER_SLOT as usize
    }
}

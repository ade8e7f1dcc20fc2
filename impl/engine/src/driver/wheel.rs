//! A timing wheel: which nodes need attention in which slot.

use std::collections::BTreeSet;

use sinrcolor_protocol::Slots;

use super::station::NEVER;

/// Slots within one turn of the wheel have a bucket each, and later ones wait in a sorted set.
///
/// An entry in a bucket is never taken back. Whoever finds one that no longer applies skips it.
pub(super) struct Wheel {
    /// The slot last taken.
    now: Slots,
    buckets: Vec<Vec<u32>>,
    /// 1 for each bucket that is not empty.
    filled: Vec<u8>,
    later: BTreeSet<(Slots, u32)>,
    /// The first slot in `later`, or an earlier one.
    first_later: Slots,
    /// A bucket that has grown past this gives its memory back.
    kept_capacity: usize,
}

impl Wheel {
    /// For `nodes` nodes that are due about every `mean_gap` slots.
    pub(super) fn new(nodes: usize, mean_gap: f64) -> Self {
        let turn = ((6.0 * mean_gap).clamp(256.0, 16384.0) as usize).next_power_of_two();
        Self {
            now: 0,
            buckets: vec![Vec::new(); turn],
            filled: vec![0; turn],
            later: BTreeSet::new(),
            first_later: NEVER,
            kept_capacity: 16 + 16 * nodes / turn,
        }
    }

    #[inline]
    fn bucket_of(&self, slot: Slots) -> usize {
        slot as usize & (self.buckets.len() - 1)
    }

    /// `slot` must not have been taken yet.
    #[inline]
    pub(super) fn insert(&mut self, slot: Slots, node: u32) {
        if slot - self.now < self.buckets.len() as Slots {
            let bucket = self.bucket_of(slot);
            self.buckets[bucket].push(node);
            self.filled[bucket] = 1;
        } else if slot != NEVER {
            self.insert_later(slot, node);
        }
    }

    fn insert_later(&mut self, slot: Slots, node: u32) {
        self.later.insert((slot, node));
        self.first_later = self.first_later.min(slot);
    }

    /// Forgets an entry if it is a distant one, since those could otherwise pile up.
    #[inline]
    pub(super) fn cancel(&mut self, slot: Slots, node: u32) {
        if slot != NEVER && slot - self.now >= self.buckets.len() as Slots {
            self.later.remove(&(slot, node));
        }
    }

    pub(super) fn clear(&mut self) {
        self.buckets.iter_mut().for_each(Vec::clear);
        self.filled.fill(0);
        self.later.clear();
        self.first_later = NEVER;
    }

    /// No entry is before this slot.
    #[inline]
    pub(super) fn next_slot(&self) -> Slots {
        const AT_ONCE: usize = size_of::<u128>();
        let (words, _) = self.filled.as_chunks::<AT_ONCE>();
        let mut slot = self.now;
        let end = self.first_later.min(self.now + self.buckets.len() as Slots);
        while slot < end {
            let bucket = self.bucket_of(slot);
            let ahead = u128::from_le_bytes(words[bucket / AT_ONCE]) >> (8 * (bucket % AT_ONCE));
            if ahead != 0 {
                return self
                    .first_later
                    .min(slot + Slots::from(ahead.trailing_zeros() / 8));
            }
            slot += (AT_ONCE - bucket % AT_ONCE) as Slots;
        }
        self.first_later
    }

    /// How many entries the bucket of `slot` holds.
    pub(super) fn load(&self, slot: Slots) -> usize {
        self.buckets[self.bucket_of(slot)].len()
    }

    /// Replaces `due` with the entries of `slot`, which is at most [`Self::next_slot`].
    #[inline]
    pub(super) fn take(&mut self, slot: Slots, due: &mut Vec<u32>) {
        self.now = slot;
        due.clear();
        if due.capacity() > self.kept_capacity {
            *due = Vec::new();
        }
        let bucket = self.bucket_of(slot);
        std::mem::swap(due, &mut self.buckets[bucket]);
        self.filled[bucket] = 0;
        if self.first_later <= slot {
            self.take_later(due);
        }
    }

    fn take_later(&mut self, due: &mut Vec<u32>) {
        while let Some(&(slot, node)) = self.later.first()
            && slot <= self.now
        {
            self.later.pop_first();
            due.push(node);
        }
        self.first_later = self.later.first().map_or(NEVER, |&(slot, _)| slot);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn entries_come_out_in_their_slots_however_far_ahead() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut wheel = Wheel::new(3, 1.0);
        let (mut due_at, mut due) = ([0; 3], Vec::new());
        (0..3).for_each(|node| wheel.insert(0, node));
        for _ in 0..20_000 {
            let slot = wheel.next_slot();
            assert_eq!(Some(&slot), due_at.iter().min());
            wheel.take(slot, &mut due);
            due.sort_unstable();
            let expected = (0..3).filter(|&node| due_at[node as usize] == slot);
            assert_eq!(due, expected.collect::<Vec<u32>>());
            for &node in &due {
                let gaps = [1..4, 1..600, 254..259, 1..1 << 40];
                let gaps = gaps[rng.random_range(0..400_usize) / 133].clone();
                due_at[node as usize] = slot + rng.random_range(gaps);
                wheel.insert(due_at[node as usize], node);
            }
        }
    }
}

//! The packed states that have been found, numbered in the order found.

use std::hash::BuildHasher;
use std::hint::black_box;
use std::iter::zip;
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use super::StateId;

/// Whole states are compared, never hashes alone.
///
/// Cache misses here take most of a search's time. The index is a plain array with linear probing,
/// so that the loads for many keys can be [started together](Self::prefetch).
pub struct Store {
    words: usize,
    keys: Vec<u32>,
    len: usize,
    /// A power of two long. An entry is 0, or has a state's number plus one in the bits that can
    /// count its slots, and part of its hash in the rest.
    index: Vec<u32>,
}

const MOST_STATES: u64 = 1 << 31;

impl Store {
    /// For states of this many words.
    pub fn new(words: usize) -> Self {
        Self {
            words,
            keys: Vec::new(),
            len: 0,
            index: vec![0; 1024],
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.keys[..]) + size_of_val(&self.index[..])
    }

    #[inline]
    pub fn key(&self, id: StateId) -> &[u32] {
        &self.keys[id as usize * self.words..][..self.words]
    }

    /// Of some consecutive states, end to end.
    pub fn keys(&self, states: Range<usize>) -> &[u32] {
        &self.keys[states.start * self.words..states.end * self.words]
    }

    /// Brings the entries and states of these `keys` into the cache, so that the misses overlap.
    pub fn prefetch(&self, keys: &[u32]) {
        let starts = Vec::from_iter(keys.chunks_exact(self.words).map(|key| self.start(key)));
        let entries: Vec<u32> = starts
            .iter()
            .map(|&(slot, tag)| self.index[slot] ^ tag)
            .collect();
        let mask = self.mask();
        let first_word = |&entry: &u32| {
            // A higher entry has another hash, so its state is not needed.
            let number = if entry <= mask { entry } else { 0 };
            let start = number.saturating_sub(1) as usize * self.words;
            self.keys.get(start).copied().unwrap_or(0)
        };
        black_box(entries.iter().fold(0, |any, entry| any | first_word(entry)));
    }

    #[inline]
    pub fn find(&self, key: &[u32]) -> Option<StateId> {
        self.probe(key).ok()
    }

    /// The state's number. `None` if it is new and the store already holds `room` states.
    #[inline]
    pub fn number(&mut self, key: &[u32], room: u64) -> Option<StateId> {
        let (slot, tag) = match self.probe(key) {
            Ok(known) => return Some(known),
            Err(_) if self.len as u64 >= room.min(MOST_STATES) => return None,
            Err(vacancy) => vacancy,
        };
        self.keys.extend_from_slice(key);
        self.len += 1;
        self.index[slot] = tag | self.len as u32;
        if self.len > self.index.len() / 2 {
            self.grow();
        }
        Some(self.len as StateId - 1)
    }

    fn mask(&self) -> u32 {
        (self.index.len() - 1) as u32
    }

    /// The first slot to look in, and the part of the hash that an entry would have.
    #[inline]
    fn start(&self, key: &[u32]) -> (usize, u32) {
        let hash = FxBuildHasher.hash_one(key);
        (
            (hash as u32 & self.mask()) as usize,
            (hash >> 32) as u32 & !self.mask(),
        )
    }

    /// The state's number, or else the slot and the tag that it would get.
    #[inline]
    fn probe(&self, key: &[u32]) -> Result<StateId, (usize, u32)> {
        let (mut slot, tag) = self.start(key);
        let mask = self.mask();
        while let entry @ 1.. = self.index[slot] {
            let id = (entry & mask) - 1;
            // On so few words, this is faster than the call that `==` makes.
            let difference = || zip(self.key(id), key).fold(0, |any, (a, b)| any | a ^ b);
            if entry & !mask == tag && difference() == 0 {
                return Ok(id);
            }
            slot = (slot + 1) & mask as usize;
        }
        Err((slot, tag))
    }

    #[cold]
    fn grow(&mut self) {
        self.index = vec![0; 2 * std::mem::take(&mut self.index).len()];
        for (number, key) in (1..).zip(self.keys.chunks_exact(self.words)) {
            let (mut slot, tag) = self.start(key);
            while self.index[slot] != 0 {
                slot = (slot + 1) & self.mask() as usize;
            }
            self.index[slot] = tag | number;
        }
    }
}

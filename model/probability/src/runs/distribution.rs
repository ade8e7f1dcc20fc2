//! States with their chances.

use sinrcolor_search::{CutOff, Store};

/// The states stay in the order in which they were first added. So sums are taken in one order,
/// whatever numbers the threads have given to the nodes' states.
pub(super) struct Distribution {
    states: Store,
    chances: Vec<f64>,
}

impl Distribution {
    /// For states of this many words.
    pub(super) fn new(words: usize) -> Self {
        Self {
            states: Store::new(words),
            chances: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.chances.len()
    }

    /// With the room that its tables need to grow.
    pub(super) fn bytes(&self) -> usize {
        (self.states.bytes() + size_of_val(&self.chances[..])) * 3 / 2
    }

    #[inline]
    pub(super) fn get(&self, at: usize) -> (&[u32], f64) {
        (self.states.key(at as u32), self.chances[at])
    }

    #[inline]
    pub(super) fn add(&mut self, key: &[u32], chance: f64) -> Result<(), CutOff> {
        let at = self.states.number(key, u64::MAX).ok_or(CutOff::Memory)?;
        match self.chances.get_mut(at as usize) {
            Some(sum) => *sum += chance,
            None => self.chances.push(chance),
        }
        Ok(())
    }

    pub(super) fn add_all(&mut self, other: Self) -> Result<(), CutOff> {
        const PREFETCHED: usize = 128;
        if self.chances.is_empty() {
            *self = other;
            return Ok(());
        }
        for at in 0..other.len() {
            if at.is_multiple_of(PREFETCHED) {
                let coming = at..other.len().min(at + PREFETCHED);
                self.states.prefetch(other.states.keys(coming));
            }
            let (key, chance) = other.get(at);
            self.add(key, chance)?;
        }
        Ok(())
    }

    /// Whether both have the same states, with chances that differ only by rounding.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let is_in_other = |at| {
            let (key, chance) = self.get(at);
            let found = other.states.find(key);
            found.is_some_and(|at| (other.chances[at as usize] - chance).abs() <= 1e-9 * chance)
        };
        self.len() == other.len() && (0..self.len()).all(is_in_other)
    }
}

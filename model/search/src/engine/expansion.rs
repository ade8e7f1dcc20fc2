//! The successors of some consecutive states, found without a look at what the search has stored.
//!
//! So any thread can find them, and the search then numbers the new ones in the order that one
//! thread would have met them in.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::StateId;
use super::packing::Packing;
use super::store::Store;
use crate::space::{Space, World};
use crate::{CutOff, Stop};

const SPOT_CHECKED_FIRST: usize = 2000;
/// A prime, since a state's number also chooses the renaming that it is checked under.
const SPOT_CHECKED_EVERY: usize = 37;
/// No chunk is begun while this much waits to be numbered.
const MOST_WAITING_BYTES: usize = 4 << 20;

/// Some states to be expanded, which the threads take in chunks.
pub(super) struct Round {
    pub(super) packing: Packing,
    pub(super) states: Range<usize>,
    pub(super) keys: Vec<u32>,
    pub(super) chunk: usize,
    /// How many states may be found, and why no more.
    pub(super) room: (u64, CutOff),
    /// The states and the bytes of the search before this round.
    pub(super) size: (usize, usize),
    /// The first state that no thread has taken.
    pub(super) next: AtomicUsize,
    pub(super) waiting_bytes: AtomicUsize,
}

pub(super) struct Expansion {
    pub(super) first: usize,
    /// Each successor once, with a number of this expansion's own.
    pub(super) met: Store,
    /// The successor that each step leads to.
    pub(super) steps: Vec<StateId>,
    /// For each state, where its steps end.
    pub(super) ends: Vec<usize>,
    /// What ended it, in the last state of `ends`.
    pub(super) cut_off: Option<CutOff>,
}

impl Round {
    /// `None` if no chunk is left, or too many wait.
    pub(super) fn expand_next(&self, space: &mut Space) -> Option<Expansion> {
        if self.waiting_bytes.load(Relaxed) >= MOST_WAITING_BYTES {
            return None;
        }
        let first =
            Some(self.next.fetch_add(self.chunk, Relaxed)).filter(|it| self.states.contains(it))?;
        let mut expansion = Expansion {
            first,
            met: Store::new(self.packing.words()),
            steps: Vec::new(),
            ends: Vec::new(),
            cut_off: None,
        };
        space.budget.record(self.size.0, self.size.1);
        let keys = self
            .keys
            .chunks_exact(self.packing.words())
            .skip(first - self.states.start);
        for (id, key) in (first..).zip(keys.take(self.chunk)) {
            let listed = expansion.add_steps(&self.packing.unpack(key), id, space, self);
            expansion.ends.push(expansion.steps.len());
            if let Err(Stop::Limit(limit)) = listed {
                expansion.cut_off = Some(limit);
                self.end();
                break;
            }
        }
        self.waiting_bytes.fetch_add(expansion.bytes(), Relaxed);
        Some(expansion)
    }

    /// No more chunks are taken.
    pub(super) fn end(&self) {
        self.next.fetch_max(self.states.end, Relaxed);
    }
}

impl Expansion {
    /// With what it takes to number the states and to list the edges.
    pub(super) fn bytes(&self) -> usize {
        3 * self.met.bytes() + 2 * size_of_val(&self.steps[..])
    }

    fn add_steps(
        &mut self,
        world: &World,
        id: usize,
        space: &mut Space,
        round: &Round,
    ) -> Result<(), Stop> {
        let first = self.steps.len();
        let mut key = Vec::with_capacity(round.packing.words());
        space.steps(world, &mut |space, next, _| {
            space.make_canonical(next);
            round.packing.pack(next, &mut key);
            // With one state more than there is room for, the search is sure to hit its limit here.
            let own = self.met.number(&key, round.room.0.saturating_add(1));
            self.steps.push(own.ok_or(round.room.1)?);
            let (states, bytes) = round.size;
            (space.budget).record(
                states.max(self.met.len()),
                bytes + space.budget.options.threads * self.bytes(),
            );
            Ok(())
        })?;
        if id >= SPOT_CHECKED_FIRST && !id.is_multiple_of(SPOT_CHECKED_EVERY) {
            return Ok(());
        }

        // A false symmetry could hide a violation, so a state under other names must have the same
        // answers and the same successors.
        let Some(renamed) = space.scrambled(world, id) else {
            return Ok(());
        };
        let answers = |world| space.setting.answers(&space.snapshot(world));
        if answers(world) != answers(&renamed) {
            return Err(CutOff::FalseSymmetry.into());
        }
        let mut lists = [self.steps[first..].to_vec(), Vec::new()];
        space.steps(&renamed, &mut |space, next, _| {
            space.make_canonical(next);
            round.packing.pack(next, &mut key);
            lists[1].push(self.met.find(&key).ok_or(CutOff::FalseSymmetry)?);
            Ok(())
        })?;
        for list in &mut lists {
            list.sort_unstable();
            list.dedup();
        }
        Ok((lists[0] == lists[1])
            .then_some(())
            .ok_or(CutOff::FalseSymmetry)?)
    }
}

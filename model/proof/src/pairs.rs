//! The second part of a proof: a breadth-first search of all that the two ends of a link can do.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::ends::{End, SetId};
use crate::link::{HalfSteps, InputPairs, Link, Pair};
use crate::{Halt, LetterId, Monitor};

/// A state, and the letter that each end heard on the way to it.
pub(crate) type PathStep = (Pair, [Option<LetterId>; 2]);

#[derive(Default)]
pub(crate) struct Pairs {
    /// Each state with its ends in order, and the state that it was found from.
    pub(crate) found: Vec<(Pair, u32)>,
    /// For two ends, the counts of misses that no lower ones have been found with. Lower counts
    /// allow every step that higher ones do.
    lowest: FxHashMap<Pair, SmallVec<[[[u8; 2]; 2]; 4]>>,
    taken: HalfSteps,
    judged: FxHashSet<[SetId; 2]>,
}

impl Pairs {
    /// Goes on until no state is new, or every property has failed. With any inputs, a failure says
    /// nothing, so the first ends the search.
    pub(crate) fn explore(
        &mut self,
        link: &mut Link,
        inputs: InputPairs,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        link.initial_pairs(inputs, &mut |link, pair| {
            self.add(pair, self.found.len());
            self.tick(link, 0)
        })?;
        let mut at = 0;
        while let Some(&(pair, _)) = self.found.get(at)
            && !monitor.is_done()
            && (inputs == InputPairs::Valid || monitor.violations.is_empty())
        {
            let (ends, misses) = split(pair);
            if self.lowest[&ends].contains(&misses) {
                self.judge(link, monitor, at)?;
                let mut taken = std::mem::take(&mut self.taken);
                link.steps(pair, &mut taken, &mut |next, _| self.add(next, at))?;
                self.taken = taken;
                self.tick(link, monitor.bytes())?;
            }
            at += 1;
        }
        Ok(())
    }

    /// From an initial state to `state`, with each end keeping its side, and whether the last has
    /// them swapped.
    pub(crate) fn path_to(
        &self,
        link: &mut Link,
        state: usize,
    ) -> Result<(Vec<PathStep>, bool), Halt> {
        let parent = |&at: &usize| Some(self.found[at].1 as usize).filter(|&parent| parent != at);
        let mut states = Vec::from_iter(std::iter::successors(Some(state), parent));
        let mut path = Vec::from_iter(states.pop().map(|root| (self.found[root].0, [None; 2])));
        while let Some(wanted) = states.pop().map(|state| self.found[state].0) {
            let last = path[path.len() - 1].0;
            let mut step = None;
            link.steps(last, &mut HalfSteps::default(), &mut |next, heard| {
                step = step.or((ordered(next) == wanted).then_some((next, heard)));
            })?;
            path.extend(step);
        }
        let is_swapped = path[path.len() - 1].0 != self.found[state].0;
        Ok((path, is_swapped))
    }

    #[inline]
    fn add(&mut self, pair: Pair, parent: usize) {
        let pair = ordered(pair);
        let (ends, misses) = split(pair);
        let is_nowhere_above = |a: &[[u8; 2]; 2], b: &[[u8; 2]; 2]| {
            (a.as_flattened().iter().zip(b.as_flattened())).all(|(a, b)| a <= b)
        };
        let lowest = self.lowest.entry(ends).or_default();
        if !lowest.iter().any(|known| is_nowhere_above(known, &misses)) {
            lowest.retain(|known| !is_nowhere_above(&misses, known));
            lowest.push(misses);
            self.found.push((pair, parent as u32));
        }
    }

    fn judge(&mut self, link: &mut Link, monitor: &mut Monitor, state: usize) -> Result<(), Halt> {
        let (pair, _) = self.found[state];
        let sets = pair.map(|side| match *link.ends.get(side.end) {
            End::Asleep { .. } => 0,
            End::Awake { views, .. } => views,
        });
        if !self.judged.insert(sets) {
            return Ok(());
        }
        let [firsts, seconds] = sets.map(|set| link.ends.set(set));
        for &first in firsts.iter() {
            for &second in seconds.iter() {
                monitor.judge(&link.ends.node.views, state, first, Some(second))?;
                self.tick(link, monitor.bytes())?;
            }
        }
        Ok(())
    }

    fn tick(&self, link: &mut Link, monitor_bytes: usize) -> Result<(), Halt> {
        // A table that grows holds its old entries and its new room at once.
        let tables = 48 * self.lowest.capacity() + 24 * self.taken.capacity();
        let lists = 20 * self.found.len() + 12 * self.judged.capacity();
        let bytes = tables * 3 / 2 + lists + monitor_bytes + link.ends.bytes();
        link.ends.node.record(self.found.len(), bytes);
        Ok(link.ends.node.tick()?)
    }
}

/// The two ends of a link are alike, so one order stands for both.
#[inline]
fn ordered([a, b]: Pair) -> Pair {
    [a.min(b), a.max(b)]
}

/// The pair with no misses, and its misses.
#[inline]
fn split(mut pair: Pair) -> (Pair, [[u8; 2]; 2]) {
    let misses = pair.each_mut().map(|side| std::mem::take(&mut side.misses));
    (pair, misses)
}

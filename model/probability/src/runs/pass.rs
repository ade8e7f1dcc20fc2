//! One pass: the distribution of the states, moved from the first slot to the end of every run.

use std::ops::Range;
use std::thread;

use sinrcolor_search::CutOff;

use super::distribution::Distribution;
use super::expansion::{Chain, Expander, Halt, Step, Successors};

/// The states whose successors are summed by themselves first. It is the same for any number of
/// threads, so that every sum has the same bits.
const CHUNK: usize = 4096;
/// The chunks that each thread expands before all are merged.
const CHUNKS_AT_ONCE: usize = 4;

pub(super) struct Pass<'a, 'c> {
    chain: &'c Chain<'c>,
    /// One for each thread.
    expanders: &'a mut [Expander<'c>],
    step: Step,
    /// The next states, and the runs that have left the distribution so far.
    pub(super) next: Successors,
    /// The states of all steps so far, with those of earlier passes.
    pub(super) states: u64,
    pub(super) most_at_once: u64,
}

impl<'a, 'c> Pass<'a, 'c> {
    /// After earlier passes that have visited this many `states`.
    pub(super) fn new(
        chain: &'c Chain<'c>,
        expanders: &'a mut [Expander<'c>],
        threshold: f64,
        states: u64,
    ) -> Self {
        Self {
            chain,
            expanders,
            step: Step { slot: 0, threshold },
            next: Successors::new(chain),
            states,
            most_at_once: 0,
        }
    }

    /// Gives whether it came to the end. It stops once it has dropped most of the runs, since
    /// what is left of them would tell little.
    pub(super) fn run(&mut self) -> Result<bool, Halt> {
        let empty = || Distribution::new(self.chain.layout.words());
        self.expanders[0].space.stations.catch_up();
        self.expanders[0].start(&[], 1.0, self.step, &mut self.next)?;
        loop {
            while self.next.picking.len() > 0 && self.next.tally.dropped <= 0.5 {
                let picking = std::mem::replace(&mut self.next.picking, empty());
                self.expand(&picking)?;
            }
            if self.next.tally.dropped > 0.5 || self.next.ready.len() == 0 {
                return Ok(self.next.picking.len() + self.next.ready.len() == 0);
            }
            let ready = std::mem::replace(&mut self.next.ready, empty());
            self.expand(&ready)?;
            self.step.slot += 1;
        }
    }

    fn expand(&mut self, from: &Distribution) -> Result<(), Halt> {
        self.most_at_once = self.most_at_once.max(from.len() as u64);
        let firsts = (0..from.len()).step_by(CHUNK);
        let chunks = Vec::from_iter(firsts.map(|first| first..from.len().min(first + CHUNK)));
        for round in chunks.chunks(CHUNKS_AT_ONCE * self.expanders.len()) {
            for (chunk, part) in round.iter().zip(self.expand_on_threads(from, round)) {
                let part = part?;
                self.states += chunk.len() as u64;
                if self.states > self.expanders[0].space.budget.max_states {
                    return Err(CutOff::States.into());
                }
                self.next.tally.add_all(&part.tally);
                self.next.ready.add_all(part.ready)?;
                self.next.picking.add_all(part.picking)?;
            }
        }
        Ok(())
    }

    /// The successors of each of the `chunks`, in their order.
    fn expand_on_threads(
        &mut self,
        from: &Distribution,
        chunks: &[Range<usize>],
    ) -> Vec<Result<Successors, Halt>> {
        let tables: usize = self.expanders.iter().map(Expander::bytes).sum();
        let held = from.bytes() + self.next.bytes() + tables;
        let expand_chunk = |expander: &mut Expander<'_>, chunk: &Range<usize>| {
            let mut part = Successors::new(self.chain);
            expander.space.stations.catch_up();
            for at in chunk.clone() {
                let bytes = held + chunks.len() * part.bytes();
                expander.space.budget.record(self.states as usize, bytes);
                let (key, chance) = from.get(at);
                let state = self.chain.layout.unpack(key);
                let salt = self.step.slot as usize + at;
                expander.expand((state, chance), self.step, salt, &mut part)?;
            }
            Ok(part)
        };
        let expand_all = |expander: &mut Expander<'_>, own: &[Range<usize>]| {
            Vec::from_iter(own.iter().map(|chunk| expand_chunk(expander, chunk)))
        };
        let shares = chunks.chunks(chunks.len().div_ceil(self.expanders.len()));
        let mut jobs = self.expanders.iter_mut().zip(shares);
        thread::scope(|scope| {
            let own = jobs.next();
            let others = Vec::from_iter(jobs.map(|(expander, share)| {
                thread::Builder::new().spawn_scoped(scope, || expand_all(expander, share))
            }));
            let mut parts = own.map_or(Vec::new(), |(expander, share)| expand_all(expander, share));
            for other in others {
                match other.map(|thread| thread.join()) {
                    Ok(Ok(more)) => parts.extend(more),
                    Ok(Err(panic)) => std::panic::resume_unwind(panic),
                    // The system has no room for another thread.
                    Err(_) => parts.push(Err(CutOff::Memory.into())),
                }
            }
            parts
        })
    }
}

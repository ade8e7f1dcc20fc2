//! One pass: the distribution of the states, moved from the first slot to the end of every run.

use std::ops::Range;
use std::thread;

use sinrcolor_search::CutOff;

use super::distribution::Distribution;
use super::expansion::{Expander, Halt, Successors};
use super::steps::{Chain, Progress};

/// The states whose successors are summed by themselves first. It is the same for any number of
/// threads, so that every sum has the same bits.
const CHUNK: usize = 8192;
/// The chunks that each thread expands before all are merged.
const CHUNKS_AT_ONCE: usize = 4;
/// Once this much has been dropped, the rest of the runs would tell little.
const TOO_MUCH_DROPPED: f64 = 0.5;
/// To meet a new state of a node takes about as long as to visit this many states of the network.
const WORK_OF_A_NODE_STATE: u64 = 20;
/// To follow this many branches takes about as long as to visit one state. A state of 4 nodes has
/// up to 30, and each further node that may send doubles them.
const BRANCHES_IN_A_STATE: u64 = 32;

pub(super) struct Pass<'a, 'c> {
    chain: &'c Chain<'c>,
    /// One for each thread.
    expanders: &'a mut [Expander<'c>],
    pub(super) progress: Progress,
    /// The next states, and the runs that have left the distribution so far.
    pub(super) next: Successors,
    /// The work that the pass may still take, in states. With `None` only the limits end it.
    pub(super) work_left: Option<u64>,
    /// By station, if the work is counted.
    is_met: Vec<bool>,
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
            progress: Progress {
                slot: 0,
                threshold,
                states,
                bytes: 0,
                chunks: 2,
            },
            next: Successors {
                ready: chain.distribution(),
                picking: chain.distribution(),
                tally: chain.tally(),
                branches: 0,
            },
            work_left: None,
            is_met: Vec::new(),
        }
    }

    /// Gives whether it came to the end, and did not drop too much on the way.
    pub(super) fn run(&mut self) -> Result<bool, Halt> {
        self.next = self.expanders[0].start(self.progress)?;
        while self.next.tally.dropped <= TOO_MUCH_DROPPED {
            let empty = self.chain.distribution();
            if self.next.picking.len() > 0 {
                let picking = std::mem::replace(&mut self.next.picking, empty);
                self.expand(&picking)?;
            } else if self.next.ready.len() > 0 {
                let ready = std::mem::replace(&mut self.next.ready, empty);
                self.expand(&ready)?;
                self.progress.slot += 1;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn expand(&mut self, from: &Distribution) -> Result<(), Halt> {
        self.count_work(from)?;
        let firsts = (0..from.len()).step_by(CHUNK);
        let chunks = Vec::from_iter(firsts.map(|first| first..from.len().min(first + CHUNK)));
        for round in chunks.chunks(CHUNKS_AT_ONCE * self.expanders.len()) {
            let tables: usize = self.expanders.iter().map(|one| one.nodes.bytes()).sum();
            self.progress.bytes = from.bytes() + self.next.bytes() + tables;
            self.progress.chunks = round.len() + self.expanders.len();
            for (chunk, part) in round.iter().zip(self.expand_on_threads(from, round)) {
                let part = part?;
                let states = self.progress.states + chunk.len() as u64;
                if states > self.expanders[0].space.budget.max_states {
                    return Err(CutOff::States.into());
                }
                self.spend(part.branches / BRANCHES_IN_A_STATE)?;
                self.progress.states = states;
                self.next.tally.add_all(&part.tally);
                self.next.ready.add_all(part.ready)?;
                self.next.picking.add_all(part.picking)?;
            }
        }
        Ok(())
    }

    /// The count depends neither on the time nor on the threads.
    fn count_work(&mut self, states: &Distribution) -> Result<(), CutOff> {
        if self.work_left.is_none() {
            return Ok(());
        }
        let mut work = states.len() as u64;
        for at in 0..states.len() {
            for &station in &states.get(at).0[..self.chain.layout.nodes] {
                let station = station as usize;
                self.is_met
                    .resize(self.is_met.len().max(station + 1), false);
                let is_new = !std::mem::replace(&mut self.is_met[station], true);
                work += WORK_OF_A_NODE_STATE * u64::from(is_new);
            }
        }
        self.spend(work)
    }

    fn spend(&mut self, work: u64) -> Result<(), CutOff> {
        if let Some(left) = &mut self.work_left {
            *left = left.checked_sub(work).ok_or(CutOff::States)?;
        }
        Ok(())
    }

    /// The successors of each of the `chunks`, in their order.
    fn expand_on_threads(
        &mut self,
        from: &Distribution,
        chunks: &[Range<usize>],
    ) -> Vec<Result<Successors, Halt>> {
        let progress = self.progress;
        let expand_all = |expander: &mut Expander<'_>, own: &[Range<usize>]| {
            Vec::from_iter(
                own.iter()
                    .map(|chunk| expander.expand(from, chunk.clone(), progress)),
            )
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

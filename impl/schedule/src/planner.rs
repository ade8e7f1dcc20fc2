//! The planner: what it knows of a network, its lower bound, and the central method from end to end.

use std::collections::BTreeSet;

use rayon::prelude::*;
use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Frame, Network};

use crate::demands::Demands;
use crate::error::{MAX_CHANNELS, ScheduleError};
use crate::packing::Packing;
use crate::progress::{Cancelled, Progress, TryProgress, to_the_end};
use crate::requirement::Requirement;
use crate::sample_check::SampleCheck;
use crate::verdict::Verdict;
use crate::{central, clique, rivals};

/// Makes frames for one network, in which every link meets a requirement.
#[derive(Debug)]
pub struct Planner<'a> {
    pub(crate) network: &'a Network,
    requirement: Requirement,
    pub(crate) channels: u32,
    demands: Demands<'a>,
    sample_check: Option<SampleCheck<'a>>,
    pub(crate) rivals: Graph,
    /// Only with several channels.
    two_hops: Option<Graph>,
    lower_bound: u64,
    clique: Vec<NodeId>,
}

/// A frame, and how the plain formula judges it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Schedule {
    /// Each node's slot.
    pub frame: Frame,
    /// The judgement, with the planner's requirement.
    pub verdict: Verdict,
}

impl<'a> Planner<'a> {
    /// For frames on one channel in which every link's SINR is at least `margin_db` above β.
    pub fn new(network: &'a Network, margin_db: f64) -> Result<Self, ScheduleError> {
        Self::under(network, Requirement::with_margin(margin_db), 1)
    }

    /// For frames on up to this many `channels`, in which every link meets `requirement`.
    pub fn under(
        network: &'a Network,
        requirement: Requirement,
        channels: u32,
    ) -> Result<Self, ScheduleError> {
        if !(1..=MAX_CHANNELS).contains(&channels) {
            return Err(ScheduleError::BadChannels(channels));
        }
        requirement.validate(network)?;
        requirement.check_reach(network)?;
        let demands = Demands::new(network, &requirement);
        let mut planner = Self {
            network,
            requirement,
            channels,
            sample_check: SampleCheck::new(network, requirement),
            rivals: rivals::rivals(network, &demands, &requirement),
            demands,
            two_hops: (channels > 1).then(|| rivals::two_hops(network.graph())),
            lower_bound: 0,
            clique: Vec::new(),
        };
        (planner.lower_bound, planner.clique) = planner.find_lower_bound();
        Ok(planner)
    }

    /// No feasible frame is shorter than this.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// The proof of the lower bound: that many nodes, no two of which can share a slot. With
    /// several channels it may be more nodes, no two of which can share a slot and a channel.
    pub fn lower_bound_nodes(&self) -> &[NodeId] {
        &self.clique
    }

    /// First-fit under SINR, and then a search for shorter frames.
    ///
    /// `effort` scales the work of that search: 0 is none, and 1 the usual. Work is counted and
    /// never timed, so the same arguments always give the same frame.
    pub fn central(&self, seed: u64, effort: f64, progress: Progress<'_>) -> Schedule {
        to_the_end(progress, |progress| {
            self.try_central(seed, effort, progress)
        })
    }

    /// As [`central`](Self::central), unless `progress` cancels it.
    pub fn try_central(
        &self,
        seed: u64,
        effort: f64,
        progress: TryProgress<'_>,
    ) -> Result<Schedule, Cancelled> {
        let packing = Packing::new(&self.demands, self.sample_check);
        let two_hops = self.two_hops.as_ref();
        let mut search = central::Search::new(&self.rivals, two_hops, self.channels, packing, seed);
        search.first_fit(progress)?;
        let mut cells = search.improve(self.lower_bound as usize, effort.max(0.0), progress)?;
        loop {
            let schedule = self.judged(self.frame_of(&cells), progress)?;
            // The charges under Nakagami fading are estimates. Alone in a slot, any sender holds.
            let Some(failure) = schedule.verdict.failures.first() else {
                return Ok(schedule);
            };
            cells[failure.from.index()] = schedule.frame.length() as u32 * self.channels;
        }
    }

    fn frame_of(&self, cells: &[u32]) -> Frame {
        let frame = Frame::new(cells.iter().map(|cell| cell / self.channels));
        if self.channels == 1 {
            return frame;
        }
        // Each slot's channels are numbered from 0 without gaps, so that the shortest hopping
        // sequence serves.
        let used: BTreeSet<u32> = cells.iter().copied().collect();
        let channel = |&cell: &u32| used.range(cell - cell % self.channels..cell).count() as u32;
        frame.with_channels(cells.iter().map(channel).collect())
    }

    pub(crate) fn judged(
        &self,
        frame: Frame,
        progress: TryProgress<'_>,
    ) -> Result<Schedule, Cancelled> {
        let verdict = Verdict::try_under(self.network, &frame, self.requirement, progress)?;
        Ok(Schedule { frame, verdict })
    }

    fn find_lower_bound(&self) -> (u64, Vec<NodeId>) {
        let of_cells = self.proven_clique(&self.rivals);
        let slots = (of_cells.len() as u64).div_ceil(self.channels.into());
        let of_slots = self.two_hops.as_ref().map(clique::large_clique);
        match of_slots {
            Some(clique) if clique.len() as u64 >= slots => (clique.len() as u64, clique),
            _ => (slots, of_cells),
        }
    }

    /// A large clique of `rivals`, less any node that is in it only by an estimate.
    fn proven_clique(&self, rivals: &Graph) -> Vec<NodeId> {
        let found = clique::large_clique(rivals);
        if self.demands.are_exact() {
            return found;
        }
        let is_proven = |&(at, &node): &(usize, &NodeId)| {
            let fits = |&earlier: &NodeId| {
                self.requirement
                    .allows_together(self.network, earlier, node)
            };
            !found[..at].iter().any(fits)
        };
        let proven = found.par_iter().enumerate().filter(is_proven);
        proven.map(|(_, &node)| node).collect()
    }
}

//! Keeps a cell reliable over a measured trace. That is no sum of charges, so each link that a new
//! sender reaches is worked out again.

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;
use sinrcolor_radio::samples::Samples;

use crate::Requirement;
use crate::evictions::Evictions;
use crate::requirement::reliability;

/// This many samples take about as long as one block of the packing's arithmetic.
const SAMPLES_PER_WORK: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct SampleCheck<'a> {
    network: &'a Network,
    trace: &'a Samples,
    requirement: Requirement,
}

impl<'a> SampleCheck<'a> {
    /// `None` unless the reliability is to be over a trace.
    pub(crate) fn new(network: &'a Network, requirement: Requirement) -> Option<Self> {
        let is_wanted = requirement.reliability.is_some() && network.radio().fading().is_none();
        let trace = network.deployment().samples().filter(|_| is_wanted)?;
        Some(Self {
            network,
            trace,
            requirement,
        })
    }

    /// Sends away more of a cell's `senders`, until the newcomer and all who stay are reliable.
    pub(crate) fn protect(
        &self,
        senders: &[NodeId],
        evictions: &mut Evictions<'_>,
        work: &mut u64,
    ) -> Option<()> {
        let newcomer = evictions.newcomer;
        let power = |from, to| self.network.received_power(from, to);
        let mut staying: Vec<NodeId> = senders.to_vec();
        staying.retain(|sender| !evictions.senders.contains(sender));
        while let Some(to) = self.failing(newcomer, &staying, |_| true, work) {
            let relief = |at: &usize| {
                power(staying[*at], to) / f64::from(evictions.weights[staying[*at].index()])
            };
            let culprit = (0..staying.len()).max_by(|a, b| relief(a).total_cmp(&relief(b)))?;
            evictions.add(staying.swap_remove(culprit))?;
        }
        staying.push(newcomer);
        for at in (0..staying.len() - 1).rev() {
            let is_reached = |to| power(newcomer, to) > 0.0;
            if (self.failing(staying[at], &staying, is_reached, work)).is_some() {
                evictions.add(staying.remove(at))?;
            }
        }
        Some(())
    }

    fn failing(
        &self,
        from: NodeId,
        senders: &[NodeId],
        is_concerned: impl Fn(NodeId) -> bool,
        work: &mut u64,
    ) -> Option<NodeId> {
        let receivers = self.network.graph().neighbors(from).iter().copied();
        receivers.filter(|&to| is_concerned(to)).find(|&to| {
            *work += (1 + senders.len() + self.trace.of(from, to).len() / SAMPLES_PER_WORK) as u64;
            !(self.requirement).is_reliable(|| reliability(self.network, from, to, senders))
        })
    }
}

//! A plan with its judgement. `collect` and `verify` both show it.

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::schedule::TryProgress;
use sinrcolor_sim::schedule::collection::{Judgement, Plan, judge, lower_bound};

use super::setting::Setting;
use crate::wording::to_digits;
use crate::{Conclusion, Lab, Result};

pub(crate) struct CheckedPlan {
    pub(super) setting: Setting,
    pub(super) plan: Plan,
    pub(super) judgement: Judgement,
    pub(super) lower_bound: u64,
    /// By node, the fewest hops that any plan could take to a sink.
    pub(super) least_hops: Vec<Option<u32>>,
    /// The nodes with packets that no plan could bring to a sink.
    pub(super) unreachable: Vec<NodeId>,
    pub(super) nodes: Vec<NodeCosts>,
}

/// A node's figures in seconds and amperes.
#[derive(Clone, Copy)]
pub(super) struct NodeCosts {
    /// `None` if its packets never all arrive, and 0 if it has none.
    pub(super) delay_s: Option<f64>,
    pub(super) duty_cycle: f64,
    pub(super) current_ua: f64,
    pub(super) lifetime_days: Option<f64>,
    pub(super) is_sink: bool,
}

impl CheckedPlan {
    pub(crate) fn new(
        lab: &Lab,
        setting: Setting,
        plan: Plan,
        progress: TryProgress<'_>,
    ) -> Result<Self> {
        let problem = setting.problem();
        setting.warn_of_unmeasured_channels(lab, &plan);
        let hops = problem.least_hops();
        let is_unreachable =
            |node: &NodeId| hops[node.index()].is_none() && problem.packets[node.index()] > 0;
        let nodes = problem.network.graph().nodes();
        let mut checked = Self {
            judgement: judge(problem, &plan, setting.sampling, progress)?,
            lower_bound: lower_bound(problem),
            unreachable: nodes.filter(is_unreachable).collect(),
            least_hops: hops,
            nodes: Vec::new(),
            setting,
            plan,
        };
        checked.nodes = checked.costs();
        Ok(checked)
    }

    fn costs(&self) -> Vec<NodeCosts> {
        let options = &self.setting.options;
        let period_s = self.period_s().max(self.seconds(self.plan.frame().max(1)));
        let mut nodes = Vec::new();
        for own in &self.judgement.nodes {
            let slots_on = own.sends + own.receptions + own.idle_listens;
            let current_ua =
                options.charges.of_a_frame(own) / period_s + options.battery.base_current_ua;
            nodes.push(NodeCosts {
                delay_s: (own.delay_slots).map(|it| to_digits(it * options.slot_length_s, 12)),
                duty_cycle: (slots_on * options.slot_length_s / period_s).min(1.0),
                current_ua,
                lifetime_days: options.battery.lifetime_days(current_ua),
                is_sink: false,
            });
        }
        (self.setting.sinks.iter()).for_each(|sink| nodes[sink.index()].is_sink = true);
        nodes
    }

    pub(super) fn seconds(&self, slots: u64) -> f64 {
        to_digits(slots as f64 * self.setting.options.slot_length_s, 12)
    }

    pub(super) fn period_s(&self) -> f64 {
        (self.setting.options.period_s).unwrap_or(self.seconds(self.plan.frame()))
    }

    /// A slot's number counts from the start of the period, even if the first are empty.
    pub(super) fn least_period_s(&self) -> f64 {
        self.seconds(self.plan.end())
    }

    pub(super) fn fits_the_period(&self) -> bool {
        (self.setting.options.period_slots()).is_none_or(|slots| slots >= self.plan.end())
    }

    /// Whether the replay shows the reliability that was asked for, if any was. `None` if it is open.
    pub(super) fn is_reliable(&self) -> Option<bool> {
        let Some(reliability) = self.setting.requirement.reliability else {
            return Some(true);
        };
        self.judgement.sampled?.shows(reliability)
    }

    pub(super) fn works_without_losses(&self) -> bool {
        self.judgement.failures.is_empty() && self.judgement.stranded.is_empty()
    }

    pub(crate) fn conclusion(&self) -> Conclusion {
        let has_failed = !self.works_without_losses()
            || !self.fits_the_period()
            || self.is_reliable() == Some(false);
        Conclusion::of(has_failed, self.is_reliable().is_some())
    }

    /// The node for which `figure` is highest, with that. Sinks are left out.
    pub(super) fn highest(&self, figure: impl Fn(usize) -> Option<f64>) -> Option<(NodeId, f64)> {
        let others = (0..self.nodes.len()).filter(|&node| !self.nodes[node].is_sink);
        let figures = others.filter_map(|node| Some((NodeId(node as u32), figure(node)?)));
        figures.min_by(|a, b| b.1.total_cmp(&a.1))
    }

    /// With its days. A sink is taken to have mains power.
    pub(super) fn first_battery(&self) -> Option<(NodeId, f64)> {
        let (node, _) = self.highest(|node| Some(self.nodes[node].current_ua))?;
        Some((node, self.nodes[node.index()].lifetime_days?))
    }

    pub(super) fn longest_queue(&self) -> Option<(NodeId, u32)> {
        let length = |node: usize| self.judgement.nodes[node].longest_queue;
        let (node, _) = self.highest(|node| Some(length(node).into()))?;
        Some((node, length(node.index())))
    }

    pub(super) fn worst_delivery(&self) -> f64 {
        let all = self.judgement.nodes.iter().map(|node| node.delivery);
        all.fold(1.0, f64::min)
    }
}

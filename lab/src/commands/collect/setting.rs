//! A plan's options, applied to one network.

use std::collections::BTreeSet;
use std::sync::Arc;

use sinrcolor_protocol::{Input, InputKind, NodeId};
use sinrcolor_sim::schedule::Requirement;
use sinrcolor_sim::schedule::collection::{Collection, Plan, Sampling};

use super::plan_file::{PlanFile, Purpose, distinct, nodes_by_id};
use crate::options::LoadedNetwork;
use crate::wording::{Flag, Record, closest, counted, no_effect, some_of};
use crate::{Lab, PlanOptions, Result};

const SINK: Input = Input::new("sink", InputKind::Switch, 0);
const PACKETS: Input = Input::new("packets", InputKind::Count, 1);
/// The deployment's columns that a plan reads.
pub(crate) const COLUMNS: &[Input] = &[SINK, PACKETS];

pub(crate) struct Setting {
    pub(super) loaded: Arc<LoadedNetwork>,
    pub(super) sinks: Vec<NodeId>,
    pub(super) packets: Vec<u32>,
    pub(super) requirement: Requirement,
    pub(super) sampling: Sampling,
    pub(super) options: PlanOptions,
}

impl Setting {
    /// `file` is the plan to keep or to judge.
    pub(crate) fn new(
        lab: &Lab,
        options: &PlanOptions,
        loaded: Arc<LoadedNetwork>,
        requirement: Requirement,
        seed: u64,
        file: Option<&PlanFile>,
    ) -> Result<Self> {
        let sinks = sinks(lab, options, &loaded, file)?;
        let deployment = loaded.network.deployment();
        let own = |node: usize| {
            deployment
                .input(PACKETS.name)
                .map_or(1, |all| all[node] as u32)
        };
        let mut packets = Vec::from_iter((0..deployment.node_count()).map(own));
        sinks.iter().for_each(|sink| packets[sink.index()] = 0);
        let setting = Self {
            loaded,
            sinks,
            packets,
            requirement,
            sampling: Sampling {
                seed,
                confidence: options.confidence,
                most_frames: options.runs,
            },
            options: options.clone(),
        };
        setting.problem().validate()?;
        setting.loaded.warn_for_plan(lab, requirement.reliability);
        setting.warn_of_idle_options(lab);
        file.inspect(|file| setting.warn_of_another_purpose(lab, &file.purpose));
        Ok(setting)
    }

    pub(super) fn problem(&self) -> Collection<'_> {
        Collection {
            network: &self.loaded.network,
            sinks: &self.sinks,
            packets: &self.packets,
            requirement: self.requirement,
        }
    }

    /// The fields of a [`Purpose`].
    pub(super) fn record(&self, period_s: Option<f64>) -> Record<'static> {
        Record::new()
            .with("slot_length_s", self.options.slot_length_s)
            .with("period_s", period_s)
            .with("required_margin_db", self.requirement.margin_db)
            .with("required_reliability", self.requirement.reliability)
    }

    fn warn_of_idle_options(&self, lab: &Lab) {
        let network = &self.loaded.network;
        if network.radio().fading().is_some() || network.deployment().samples().is_some() {
            return;
        }
        let cause = "nothing is left to chance";
        if self.options.confidence != PlanOptions::default().confidence {
            lab.warn(no_effect("confidence", cause));
        }
        if self.options.runs.is_some() {
            lab.warn(no_effect("runs", cause));
        }
    }

    /// The requirements in a stored plan are not applied, so this warns of those that the options lack.
    fn warn_of_another_purpose(&self, lab: &Lab, stored: &Purpose) {
        let options = &self.options;
        let has_period = stored.period_s != stored.least_period_s;
        let missed = [
            (
                "reliability",
                (stored.required_reliability).filter(|&it| Some(it) > self.requirement.reliability),
            ),
            (
                "margin",
                (stored.required_margin_db).filter(|&it| it > self.requirement.margin_db),
            ),
            (
                "period",
                (stored.period_s).filter(|_| has_period && options.period_s.is_none()),
            ),
            (
                "slot_length",
                (stored.slot_length_s).filter(|&it| it != options.slot_length_s),
            ),
        ];
        for (name, value) in missed {
            if let Some(flag) = value.map(|value| Flag::suggest(name, value)) {
                lab.warn(format_args!(
                    "the plan was made with {flag}, which counts only if you give it again"
                ));
            }
        }
    }

    /// Says where a replay over a trace must assume what was not measured.
    pub(super) fn warn_of_unmeasured_channels(&self, lab: &Lab, plan: &Plan) {
        let network = &self.loaded.network;
        let trace = network.deployment().samples();
        let Some(trace) = trace.filter(|_| network.radio().fading().is_none()) else {
            return;
        };
        let channels = trace.channels().len();
        if plan.channels() as usize > channels {
            lab.warn(format_args!(
                "the plan has {} channels, and the measurements {channels}; the others are taken to exist, and to be alike",
                plan.channels()
            ));
        }
        let links = plan
            .cells()
            .iter()
            .flat_map(|it| [(it.from, it.to), (it.to, it.from)]);
        let lacks_a_channel = |&(from, to): &(NodeId, NodeId)| {
            let measured = trace.of(from, to).chunk_by(|a, b| a.channel == b.channel);
            (1..channels).contains(&measured.count())
        };
        let partial = BTreeSet::from_iter(links)
            .into_iter()
            .filter(lacks_a_channel)
            .count();
        if partial > 0 {
            lab.warn(format_args!(
                "the trace lacks some of its {channels} channels for {} of the plan; there a link is taken to have its mean",
                counted(partial, "directed link")
            ));
        }
    }
}

/// Those of the `file` serve if neither the options nor the deployment name one.
fn sinks(
    lab: &Lab,
    options: &PlanOptions,
    loaded: &LoadedNetwork,
    file: Option<&PlanFile>,
) -> Result<Vec<NodeId>> {
    let flag = Flag::named("sink");
    let deployment = loaded.network.deployment();
    let nodes = nodes_by_id(loaded);
    let mut sinks = Vec::new();
    for id in &options.sinks {
        let Some(&node) = nodes.get(id.as_str()) else {
            let advice = match closest(id, deployment.ids().iter().map(String::as_str)) {
                _ if id.contains(',') => "give it once for each sink".to_owned(),
                Some(near) => format!("did you mean {near:?}?"),
                None => format!("its first is {:?}", loaded.id(NodeId(0))),
            };
            bail!(
                Options,
                "{flag}: {} has no node {id:?}; {advice}",
                loaded.origin
            );
        };
        sinks.push(node);
    }
    let marks = deployment.input(SINK.name).unwrap_or_default();
    sinks.extend(
        (0..)
            .zip(marks)
            .filter(|it| *it.1 == 1)
            .map(|it| NodeId(it.0)),
    );
    let stored = file.map_or(&[][..], |file| &file.sinks);
    if sinks.is_empty() {
        sinks = stored.to_vec();
    } else if !stored.iter().all(|sink| sinks.contains(sink)) {
        lab.warn(format_args!("the plan has a sink that neither {flag} nor the deployment has, and that counts as none"));
    }
    let gone = file.filter(|file| !file.gone.is_empty());
    ensure!(
        !sinks.is_empty(),
        Options,
        "there is no sink{}: give {}, or mark one in a column \"sink\"",
        gone.map(|file| format!(" now that the deployment lacks {}", some_of(&file.gone)))
            .unwrap_or_default(),
        Flag::suggest("sink", loaded.id(NodeId(0)))
    );
    Ok(distinct(sinks))
}

//! What a plan is for, and how it is judged. `collect` and `verify` both take these.

use std::collections::HashMap;
use std::sync::Arc;

use sinrcolor_protocol::{Input, InputKind, NodeId};
use sinrcolor_sim::schedule::Requirement;
use sinrcolor_sim::schedule::collection::{Battery, Charges, Collection, Sampling};

use crate::options::{LoadedNetwork, amount, field_keys, real, seconds, whole_in};
use crate::wording::{Flag, closest};
use crate::{Key, Keys, Lab, Result};

const SINK: Input = Input::new("sink", InputKind::Switch, 0);
const PACKETS: Input = Input::new("packets", InputKind::Count, 1);
/// The deployment's columns that a plan reads.
pub(crate) const COLUMNS: &[Input] = &[SINK, PACKETS];

/// What a collection plan is for, and how it is judged. The charges and the battery are set by their keys.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlanOptions {
    /// The ids of the sinks, beside those that a column `sink` marks.
    pub sinks: Vec<String>,
    /// The seconds from one frame to the next. With `None` the frame repeats at once.
    pub period_s: Option<f64>,
    /// The seconds of one slot.
    pub slot_length_s: f64,
    pub(super) charges: Charges,
    pub(super) battery: Battery,
    confidence: f64,
    runs: Option<u64>,
}

impl Default for PlanOptions {
    fn default() -> Self {
        Self {
            sinks: Vec::new(),
            period_s: None,
            slot_length_s: 0.01,
            charges: Charges::TSCH,
            battery: Battery::AA,
            confidence: 0.99,
            runs: None,
        }
    }
}

impl PlanOptions {
    pub(crate) fn keys() -> Keys<Self> {
        let help =
            "A node that takes the packets. Give it again for more, or mark them in a column sink";
        let sink = Key::new("sink", "ID", help, |options: &mut Self, id| {
            options.sinks.push(id.trim().to_owned());
            Ok(())
        });
        let own = field_keys! {
            Self;
            /// How often each node reports, such as 60s or 5min. A column packets gives a node more
            /// or fewer than one [default: the frame repeats at once]
            period_s as "period": "TIME" = Some(seconds),
            /// The length of a slot [default: 10ms]
            slot_length_s as "slot_length": "TIME" = slot_length,
            /// With this confidence, the bound on the delivery holds for all nodes [default: 0.99]
            confidence: "C" = confidence,
            /// The most frames to replay for the verdict [default: a minute or two of work]
            runs: "N" = Some(runs),
        };
        let charges = field_keys! {
            Charges;
            /// The charge in µC of a slot in which a node sends a packet [default: 54.5]
            send_uc as "charge_send": "UC" = charge,
            /// That of one in which it receives and acknowledges a packet [default: 32.6]
            receive_uc as "charge_receive": "UC" = charge,
            /// That of one in which it listens in vain [default: 6.4]
            listen_uc as "charge_listen": "UC" = charge,
        };
        let battery = field_keys! {
            Battery;
            /// The battery in mAh [default: 2821.5, an AA cell]
            capacity_mah as "battery": "MAH" = capacity,
            /// What a node draws beside its cells, in µA: for sleep, sensors and beacons [default: 0]
            base_current_ua as "base_current": "UA" = current,
        };
        let energy = (charges.within(|options: &mut Self| &mut options.charges))
            .and(battery.within(|options: &mut Self| &mut options.battery));
        let own = Keys(vec![sink]).and(own).under("Collection");
        own.and(energy.under("Energy"))
    }

    /// The whole slots in the period.
    pub(super) fn period_slots(&self) -> Option<u64> {
        // 0.53 s over 0.01 s must not round to 52.
        (self.period_s).map(|period_s| (period_s / self.slot_length_s * (1.0 + 1e-12)) as u64)
    }

    /// `stored_sinks` serve if neither the options nor the deployment name one.
    pub(crate) fn setting(
        &self,
        lab: &Lab,
        loaded: Arc<LoadedNetwork>,
        requirement: Requirement,
        seed: u64,
        stored_sinks: Option<&[NodeId]>,
    ) -> Result<Setting> {
        let mut sinks = self.sinks_in(&loaded)?;
        let flag = Flag::named("sink");
        match stored_sinks {
            Some(stored) if sinks.is_empty() => sinks = stored.to_vec(),
            Some(stored) if !stored.iter().all(|sink| sinks.contains(sink)) => lab.warn(
                format_args!("the plan has a sink that neither {flag} nor the deployment has, and that counts as none"),
            ),
            _ => {}
        }
        ensure!(
            !sinks.is_empty(),
            Options,
            "there is no sink: give {}, or mark one in a column \"sink\"",
            Flag::suggest("sink", loaded.id(NodeId(0)))
        );
        let deployment = loaded.network.deployment();
        let own = |node: usize| {
            deployment
                .input(PACKETS.name)
                .map_or(1, |all| all[node] as u32)
        };
        let mut packets = Vec::from_iter((0..deployment.node_count()).map(own));
        sinks.iter().for_each(|sink| packets[sink.index()] = 0);
        let is_random = loaded.network.radio().fading().is_some() || deployment.samples().is_some();
        let defaults = Self::default();
        let for_samples = [
            ("confidence", self.confidence != defaults.confidence),
            ("runs", self.runs.is_some()),
        ];
        for (name, _) in for_samples.iter().filter(|given| given.1 && !is_random) {
            let flag = Flag::named(name);
            lab.warn(format_args!(
                "{flag} has no effect: nothing is left to chance"
            ));
        }
        loaded.warn_for_plan(lab, requirement.reliability);
        let setting = Setting {
            loaded,
            sinks,
            packets,
            requirement,
            sampling: Sampling {
                seed,
                confidence: self.confidence,
                most_frames: self.runs,
            },
            options: self.clone(),
        };
        setting.problem().validate()?;
        Ok(setting)
    }

    fn sinks_in(&self, loaded: &LoadedNetwork) -> Result<Vec<NodeId>> {
        let deployment = loaded.network.deployment();
        let nodes = nodes_by_id(loaded);
        let mut sinks = Vec::new();
        for id in &self.sinks {
            let Some(&node) = nodes.get(id.as_str()) else {
                let near = closest(id, deployment.ids().iter().map(String::as_str));
                let advice = match near {
                    _ if id.contains(',') => "give it once for each sink".to_owned(),
                    Some(near) => format!("did you mean {near:?}?"),
                    None => format!("its first is {:?}", loaded.id(NodeId(0))),
                };
                let flag = Flag::named("sink");
                let origin = &loaded.origin;
                bail!(Options, "{flag}: {origin} has no node {id:?}; {advice}");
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
        Ok(distinct(sinks))
    }
}

/// Those options, for one network.
pub(crate) struct Setting {
    pub(crate) loaded: Arc<LoadedNetwork>,
    pub(super) sinks: Vec<NodeId>,
    pub(super) packets: Vec<u32>,
    pub(super) requirement: Requirement,
    pub(super) sampling: Sampling,
    pub(super) options: PlanOptions,
}

impl Setting {
    pub(super) fn problem(&self) -> Collection<'_> {
        Collection {
            network: &self.loaded.network,
            sinks: &self.sinks,
            packets: &self.packets,
            requirement: self.requirement,
        }
    }
}

pub(super) fn nodes_by_id(loaded: &LoadedNetwork) -> HashMap<&str, NodeId> {
    let nodes = loaded.network.graph().nodes();
    nodes.map(|node| (loaded.id(node), node)).collect()
}

/// In their order.
pub(super) fn distinct(mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    let mut seen = std::collections::HashSet::new();
    nodes.retain(|&node| seen.insert(node));
    nodes
}

fn slot_length(text: &str) -> Result<f64, String> {
    let length_s = Some(seconds(text)?).filter(|&it| it <= 1.0);
    Ok(length_s.ok_or("a slot lasts at most 1s; write its unit, as in 10ms")?)
}

fn confidence(text: &str) -> Result<f64, String> {
    let share = real(text).ok().filter(|&it| it > 0.0 && it < 1.0);
    Ok(share.ok_or("it must be above 0 and below 1")?)
}

fn runs(text: &str) -> Result<u64, String> {
    whole_in(text, 1..=1 << 40)
}

fn charge(text: &str) -> Result<f64, String> {
    let charge = amount(text, &[("uC", 1.0), ("µC", 1.0), ("mC", 1e3)]);
    Ok(charge.ok_or("write a charge from 0 up, such as 54.5 or 54.5uC")?)
}

fn current(text: &str) -> Result<f64, String> {
    let current = amount(text, &[("uA", 1.0), ("µA", 1.0), ("mA", 1e3)]);
    Ok(current.ok_or("write a current from 0 up, such as 12 or 12uA")?)
}

fn capacity(text: &str) -> Result<f64, String> {
    let capacity = amount(text, &[("mAh", 1.0), ("Ah", 1e3)]).filter(|&it| it > 0.0);
    Ok(capacity.ok_or("write a capacity above 0, such as 225 or 225mAh")?)
}

//! A plan as JSON: what `collect` stores, and what anyone may write.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::Display;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use sinrcolor_formats::Source;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::schedule::collection::{MAX_CELLS, MAX_CHANNELS, Plan, PlannedCell, StoredPlan};

use crate::options::LoadedNetwork;
use crate::tsch::{Beacons, NodeBeacons};
use crate::wording::{Record, Value, list, some_of};
use crate::{Error, Lab, Result};

const VERSION: f64 = 1.0;

/// A file's plan, for the nodes of one network.
pub(crate) struct PlanFile {
    pub(crate) stored: StoredPlan,
    pub(super) purpose: Purpose,
    pub(super) sinks: Vec<NodeId>,
    pub(super) beacons: Option<Beacons>,
    /// The ids that the network lacks.
    pub(super) gone: Vec<String>,
    /// The error for the first of them, where they are a mistake.
    pub(crate) unknown_id: Option<Error>,
}

/// What a file says that its plan was made for.
#[derive(Deserialize)]
pub(super) struct Purpose {
    pub(super) slot_length_s: Option<f64>,
    pub(super) period_s: Option<f64>,
    pub(super) least_period_s: Option<f64>,
    pub(super) required_margin_db: Option<f64>,
    pub(super) required_reliability: Option<f64>,
}

/// Parts stay text until they are read, so that an error can name their line.
#[derive(Deserialize)]
#[serde(expecting = "an object with sinks and cells")]
struct Document<'a> {
    frame: Option<f64>,
    #[serde(borrow, default)]
    sinks: Vec<&'a RawValue>,
    #[serde(borrow)]
    cells: Vec<CellEntry<'a>>,
    #[serde(borrow)]
    beacons: Option<BeaconsEntry<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a cell with slot, channel, from and to")]
struct CellEntry<'a> {
    slot: &'a RawValue,
    #[serde(borrow, alias = "channel_offset")]
    channel: Option<&'a RawValue>,
    from: &'a RawValue,
    to: &'a RawValue,
}

#[derive(Deserialize)]
struct BeaconsEntry<'a> {
    period_slots: u64,
    busy_slots: u64,
    #[serde(borrow)]
    nodes: Vec<NodeEntry<'a>>,
}

#[derive(Deserialize)]
struct NodeEntry<'a> {
    id: &'a RawValue,
    #[serde(borrow)]
    time_source: Option<&'a RawValue>,
    number: Option<u32>,
}

/// What is looked at before the rest is read.
#[derive(Deserialize)]
#[serde(expecting = "an object with sinks and cells")]
struct Outline {
    format: Option<f64>,
    #[serde(default)]
    cells: Vec<BTreeMap<String, IgnoredAny>>,
}

struct Reader<'a> {
    name: &'a str,
    text: &'a str,
    nodes: HashMap<&'a str, NodeId>,
    gone: BTreeMap<String, &'a RawValue>,
}

impl PlanFile {
    pub(crate) fn read(lab: &Lab, source: Source, loaded: &LoadedNetwork) -> Result<Self> {
        let name = &source.name.clone();
        let text = &source.into_text()?;
        let malformed = |cause| error!(Input, "{name} is no collection plan: {cause}");
        let outline: Outline = serde_json::from_str(text).map_err(malformed)?;
        let version = outline.format.unwrap_or(VERSION);
        ensure!(
            version == VERSION,
            Input,
            "{name} has format {version}, and this release reads {VERSION}"
        );
        let keys = outline.cells.iter().flat_map(BTreeMap::keys);
        let is_read =
            |key: &str| ["slot", "channel", "channel_offset", "from", "to"].contains(&key);
        let unused = Vec::from_iter(BTreeSet::from_iter(keys.filter(|key| !is_read(key))));
        if !unused.is_empty() {
            lab.warn(format_args!(
                "{name}: not used in the cells: {}",
                some_of(&unused)
            ));
        }
        let document: Document<'_> = serde_json::from_str(text).map_err(malformed)?;
        let reader = Reader {
            name,
            text,
            nodes: nodes_by_id(loaded),
            gone: BTreeMap::new(),
        };
        let file = reader.read(&document, serde_json::from_str(text).map_err(malformed)?)?;
        let frame = file.stored.plan.frame();
        if let Some(stated) = document
            .frame
            .filter(|&it| it != frame as f64 && file.gone.is_empty())
        {
            lab.warn(format_args!(
                "{name} says that its frame has {stated} slots, but its cells take {frame}, which counts"
            ));
        }
        Ok(file)
    }
}

impl<'a> Reader<'a> {
    fn read(mut self, document: &Document<'a>, purpose: Purpose) -> Result<PlanFile> {
        let mut sinks = Vec::new();
        for &id in &document.sinks {
            sinks.extend(self.node(id)?);
        }
        let mut cells = Vec::new();
        let mut lost_a_cell = Vec::new();
        for entry in &document.cells {
            let slot = self.number(entry.slot, "slot", MAX_CELLS as u32)?;
            let channel = (entry.channel).map(|it| self.number(it, "channel", MAX_CHANNELS));
            let channel = channel.transpose()?.unwrap_or(0);
            match [self.node(entry.from)?, self.node(entry.to)?] {
                [Some(from), Some(to)] if from == to => {
                    return Err(self.fault(entry.to, "a cell goes from a node to itself"));
                }
                [Some(from), Some(to)] => cells.push(PlannedCell {
                    slot,
                    channel,
                    from,
                    to,
                }),
                ends => lost_a_cell.extend(ends.into_iter().flatten()),
            }
        }
        let beacons = document
            .beacons
            .as_ref()
            .map(|entry| self.beacons(entry, &mut lost_a_cell));
        let beacons = beacons.transpose()?;
        let first = self.gone.iter().min_by_key(|(_, part)| part.get().as_ptr());
        Ok(PlanFile {
            stored: StoredPlan {
                plan: Plan::new(cells),
                lost_a_cell,
            },
            purpose,
            sinks: distinct(sinks),
            beacons,
            unknown_id: first.map(|(id, part)| {
                self.fault(part, format_args!("the deployment has no node {id:?}"))
            }),
            gone: self.gone.into_keys().collect(),
        })
    }

    fn beacons(
        &mut self,
        entry: &BeaconsEntry<'a>,
        lost_a_cell: &mut Vec<NodeId>,
    ) -> Result<Beacons> {
        let mut nodes = vec![NodeBeacons::default(); self.nodes.len()];
        for own in &entry.nodes {
            let time_source = own.time_source.map(|id| self.node(id)).transpose()?;
            if let Some(node) = self.node(own.id)? {
                lost_a_cell.extend((time_source == Some(None)).then_some(node));
                nodes[node.index()] = NodeBeacons {
                    time_source: time_source.flatten(),
                    number: own.number,
                };
            }
        }
        Ok(Beacons {
            period_slots: entry.period_slots,
            busy_slots: entry.busy_slots,
            nodes,
        })
    }

    /// `None` if the network lacks it.
    fn node(&mut self, part: &'a RawValue) -> Result<Option<NodeId>> {
        let written = part.get();
        let as_number = || written.parse::<f64>().ok().map(|_| written.to_owned());
        let Some(id) = serde_json::from_str::<String>(written)
            .ok()
            .or_else(as_number)
        else {
            return Err(self.fault(part, "an id must be a string or a number"));
        };
        let node = self.nodes.get(id.trim()).copied();
        if node.is_none() {
            self.gone.entry(id).or_insert(part);
        }
        Ok(node)
    }

    fn number(&self, part: &RawValue, name: &str, end: u32) -> Result<u32> {
        let number = part.get().trim_matches('"').parse::<f64>().ok();
        let number = number.filter(|it| it.fract() == 0.0 && (0.0..end.into()).contains(it));
        let cause = format_args!("{name} must be a whole number from 0 to {}", end - 1);
        Ok(number.ok_or_else(|| self.fault(part, cause))? as u32)
    }

    fn fault(&self, part: &RawValue, cause: impl Display) -> Error {
        let offset = part.get().as_ptr().addr() - self.text.as_ptr().addr();
        let line = self.text[..offset].matches('\n').count() + 1;
        error!(Input, "{}, line {line}: {cause}", self.name)
    }
}

pub(super) fn nodes_by_id(loaded: &LoadedNetwork) -> HashMap<&str, NodeId> {
    let nodes = loaded.network.graph().nodes();
    nodes.map(|node| (loaded.id(node), node)).collect()
}

/// In their order.
pub(super) fn distinct(mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    let mut seen = HashSet::new();
    nodes.retain(|&node| seen.insert(node));
    nodes
}

/// The fields of a stored plan that a result has too.
pub(super) fn record<'a>(
    loaded: &'a LoadedNetwork,
    plan: &'a Plan,
    sinks: &[NodeId],
) -> Record<'a> {
    let cells = plan.cells();
    let cell = move |index: usize| cell_record(loaded, cells[index]);
    Record::new()
        .with("frame", plan.frame())
        .with("sinks", list(loaded.ids(sinks)))
        .with("cells", Value::lazy(cells.len(), cell))
}

pub(super) fn cell_record(loaded: &LoadedNetwork, cell: PlannedCell) -> Record<'static> {
    Record::new()
        .with("slot", cell.slot)
        .with("channel", cell.channel)
        .with("from", loaded.id(cell.from))
        .with("to", loaded.id(cell.to))
}

pub(super) fn beacons_record<'a>(loaded: &'a LoadedNetwork, beacons: &'a Beacons) -> Record<'a> {
    let node = move |index: usize| {
        let own = beacons.nodes[index];
        Record::new()
            .with("id", loaded.id(NodeId(index as u32)))
            .with("time_source", own.time_source.map(|node| loaded.id(node)))
            .with("number", own.number)
    };
    Record::new()
        .with("period_slots", beacons.period_slots)
        .with("busy_slots", beacons.busy_slots)
        .with("nodes", Value::lazy(beacons.nodes.len(), node))
}

//! The nodes of a network, before a radio turns them into links.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use sinrcolor_protocol::{NodeId, Slots};

use crate::samples::Samples;
use crate::tracks::{Tracks, Waypoint};
use crate::{Fault, Power, Ratio, Sample};

/// Named nodes, with either their positions or the powers measured between them.
///
/// The node in place `i` is `NodeId(i)` everywhere.
#[derive(Clone, Debug, PartialEq)]
pub struct Deployment {
    ids: Vec<String>,
    placement: Placement,
    wake_slots: Option<Vec<Slots>>,
    faults: Option<Vec<Option<Fault>>>,
    samples: Option<Samples>,
    powers: Option<Vec<Option<Power>>>,
    gains: Option<Vec<Ratio>>,
    inputs: BTreeMap<String, Vec<i32>>,
    tracks: Option<Arc<Tracks>>,
}

#[derive(Clone, Debug, PartialEq)]
enum Placement {
    Positions(Vec<[f64; 3]>),
    Measured(Vec<MeasuredLink>),
}

/// The power that one node receives from another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeasuredLink {
    /// The sender.
    pub from: NodeId,
    /// The receiver.
    pub to: NodeId,
    /// The received power in watts.
    pub power_w: f64,
}

impl MeasuredLink {
    /// `to` receives `from` with `power_w` watts.
    pub const fn new(from: NodeId, to: NodeId, power_w: f64) -> Self {
        Self { from, to, power_w }
    }
}

/// Why some nodes are no deployment.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum DeploymentError {
    #[error("there are no nodes")]
    Empty,
    #[error("{0} nodes are more than the limit of {limit}", limit = Deployment::MAX_NODES)]
    TooManyNodes(usize),
    #[error("the id {id:?} is used twice, by nodes {} and {} of the list", first.0 + 1, second.0 + 1)]
    RepeatedId {
        id: String,
        first: NodeId,
        second: NodeId,
    },
    #[error("node {id:?} has a coordinate that is not a number between -1e15 and 1e15 meters")]
    BadPosition { id: String, node: NodeId },
    #[error("the link from node {from} to node {to} {cause}")]
    BadLink {
        from: NodeId,
        to: NodeId,
        cause: &'static str,
    },
    #[error("node {id:?} must crash before it reboots")]
    EarlyReboot { id: String, node: NodeId },
    #[error("the {what} of node {id:?} {cause}")]
    #[non_exhaustive]
    BadRadio {
        id: String,
        node: NodeId,
        what: &'static str,
        cause: &'static str,
    },
    #[error("the track of node {id:?} {cause}")]
    #[non_exhaustive]
    BadTrack {
        id: String,
        node: NodeId,
        cause: &'static str,
    },
    #[error("there are {ids} ids for {values} {what}")]
    LengthMismatch {
        ids: usize,
        values: usize,
        what: &'static str,
    },
}

impl Deployment {
    /// The most nodes in one deployment.
    pub const MAX_NODES: usize = 10_000_000;
    const MAX_COORDINATE_M: f64 = 1e15;

    /// Nodes at `[x, y, z]`, in meters. In the plane, z is 0.
    pub fn from_positions(
        ids: Vec<String>,
        positions: Vec<[f64; 3]>,
    ) -> Result<Self, DeploymentError> {
        check_ids(&ids)?;
        check_length(&ids, positions.len(), "positions")?;
        Self::placed(ids, positions)
    }

    fn placed(ids: Vec<String>, positions: Vec<[f64; 3]>) -> Result<Self, DeploymentError> {
        if let Some(at) = positions.iter().position(|position| !is_usable(position)) {
            return Err(DeploymentError::BadPosition {
                id: ids[at].clone(),
                node: NodeId(at as u32),
            });
        }
        Ok(Self::new(ids, Placement::Positions(positions)))
    }

    fn new(ids: Vec<String>, placement: Placement) -> Self {
        Self {
            ids,
            placement,
            wake_slots: None,
            faults: None,
            samples: None,
            powers: None,
            gains: None,
            inputs: BTreeMap::new(),
            tracks: None,
        }
    }

    /// Nodes at `[x, y, z]`, named by their place in the list: "0", "1" and so on.
    pub fn numbered(positions: Vec<[f64; 3]>) -> Result<Self, DeploymentError> {
        check_count(positions.len())?;
        Self::placed(
            (0..positions.len()).map(|node| node.to_string()).collect(),
            positions,
        )
    }

    /// Nodes with one measured power for each directed link. Any other pair receives nothing.
    pub fn from_measured(
        ids: Vec<String>,
        mut links: Vec<MeasuredLink>,
    ) -> Result<Self, DeploymentError> {
        check_ids(&ids)?;
        links.sort_by_key(|link| (link.from, link.to));
        for (at, &MeasuredLink { from, to, power_w }) in links.iter().enumerate() {
            let cause = if from.max(to).index() >= ids.len() {
                "names a node that is not in the list"
            } else if from == to {
                "is a loop"
            } else if !(power_w.is_finite() && power_w > 0.0) {
                "has a power that is not a positive number"
            } else if at > 0 && (links[at - 1].from, links[at - 1].to) == (from, to) {
                "is given twice"
            } else {
                continue;
            };
            return Err(DeploymentError::BadLink { from, to, cause });
        }
        Ok(Self::new(ids, Placement::Measured(links)))
    }

    /// Gives each node the slot in which it wakes.
    pub fn with_wake_slots(mut self, wake_slots: Vec<Slots>) -> Result<Self, DeploymentError> {
        check_length(&self.ids, wake_slots.len(), "wake-up times")?;
        self.wake_slots = Some(wake_slots);
        Ok(self)
    }

    /// Says which nodes crash, and when.
    pub fn with_faults(mut self, faults: Vec<Option<Fault>>) -> Result<Self, DeploymentError> {
        check_length(&self.ids, faults.len(), "faults")?;
        let is_early = |fault: &Option<Fault>| fault.is_some_and(|fault| !fault.is_in_order());
        if let Some(at) = faults.iter().position(is_early) {
            let id = self.ids[at].clone();
            let node = NodeId(at as u32);
            return Err(DeploymentError::EarlyReboot { id, node });
        }
        self.faults = Some(faults);
        Ok(self)
    }

    /// Makes the nodes move in a run. Each has a list of waypoints in order of time, which may be empty.
    ///
    /// A node keeps its position until the time of its first waypoint. It goes from each waypoint to
    /// the next in a straight line, so two with the same time make a jump, and it stays at the last.
    /// With a `period_s`, the waypoints start over that often.
    pub fn with_tracks(
        mut self,
        tracks: Vec<Vec<Waypoint>>,
        period_s: Option<f64>,
    ) -> Result<Self, DeploymentError> {
        check_length(&self.ids, tracks.len(), "tracks")?;
        for (node, track) in (0..).map(NodeId).zip(&tracks) {
            let latest_s = period_s.unwrap_or(f64::MAX);
            let is_in_time = |waypoint: &Waypoint| (0.0..=latest_s).contains(&waypoint.time_s);
            let cause = if self.positions().is_none() {
                "needs positions, and the links are measured"
            } else if period_s.is_some_and(|period| !(period > 0.0 && period.is_finite())) {
                "repeats with a period that is no positive number"
            } else if !track.iter().all(is_in_time) {
                "has a time that is negative, no number, or past the period"
            } else if !track.is_sorted_by_key(|waypoint| waypoint.time_s) {
                "is not in order of time"
            } else if !track.iter().all(|waypoint| is_usable(&waypoint.position)) {
                "has a coordinate that is not a number between -1e15 and 1e15 meters"
            } else {
                continue;
            };
            let id = self.id(node).to_owned();
            return Err(DeploymentError::BadTrack { id, node, cause });
        }
        let tracks = Tracks {
            by_node: tracks,
            period_s,
        };
        if let Placement::Positions(positions) = &mut self.placement {
            tracks.place(0.0, positions);
        }
        self.tracks = Some(Arc::new(tracks));
        Ok(self)
    }

    pub(crate) fn set_positions(&mut self, new: &[[f64; 3]]) {
        if let Placement::Positions(positions) = &mut self.placement {
            positions.copy_from_slice(new);
        }
    }

    /// Gives nodes with positions a full power of their own. One with `None` has the radio's.
    pub fn with_powers(mut self, powers: Vec<Option<Power>>) -> Result<Self, DeploymentError> {
        check_length(&self.ids, powers.len(), "powers")?;
        let fits =
            |power: &Option<Power>| power.is_none_or(|it| (1e-15..=1e9).contains(&it.watts()));
        self.check_radios(
            "power",
            powers.iter().map(fits),
            "is not from -120 to 120 dBm",
        )?;
        self.powers = Some(powers);
        Ok(self)
    }

    /// Gives nodes with positions an antenna gain, which counts when they send and when they receive.
    pub fn with_gains(mut self, gains: Vec<Ratio>) -> Result<Self, DeploymentError> {
        check_length(&self.ids, gains.len(), "gains")?;
        let fits = |gain: &Ratio| (1e-6..=1e6).contains(&gain.get());
        self.check_radios("gain", gains.iter().map(fits), "is not from -60 to 60 dB")?;
        self.gains = Some(gains);
        Ok(self)
    }

    fn check_radios(
        &self,
        what: &'static str,
        mut fits: impl Iterator<Item = bool>,
        out_of_bounds: &'static str,
    ) -> Result<(), DeploymentError> {
        let (at, cause) = match (self.positions(), fits.position(|fits| !fits)) {
            (None, _) => (0, "is already part of the measured links"),
            (_, Some(at)) => (at, out_of_bounds),
            _ => return Ok(()),
        };
        Err(DeploymentError::BadRadio {
            id: self.ids[at].clone(),
            node: NodeId(at as u32),
            what,
            cause,
        })
    }

    /// Gives each node its value of the [`Input`](sinrcolor_protocol::Input) with this name.
    pub fn with_input(mut self, name: &str, values: Vec<i32>) -> Result<Self, DeploymentError> {
        check_length(&self.ids, values.len(), "inputs")?;
        self.inputs.insert(name.to_owned(), values);
        Ok(self)
    }

    /// Adds what each measured link delivered of each of its sender's bursts, those that it missed
    /// included. A radio's least delivery ratio and a frame's reliability follow from these.
    pub fn with_samples(mut self, samples: Vec<Sample>) -> Result<Self, DeploymentError> {
        for sample in &samples {
            let Sample { from, to, .. } = *sample;
            let cause = if self.measured_power(from, to) == 0.0 {
                "has a sample but no measured power"
            } else if !(0.0..=1.0).contains(&sample.delivery) {
                "has a delivery ratio that is not from 0 to 1"
            } else if !((0.0..f64::MAX).contains(&sample.power_w) && sample.time.is_finite()) {
                "has a sample whose power or time is out of range"
            } else {
                continue;
            };
            return Err(DeploymentError::BadLink { from, to, cause });
        }
        self.samples = Some(Samples::new(samples));
        Ok(self)
    }

    /// The number of nodes, at least 1.
    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// The nodes' names, as their owner wrote them.
    pub fn ids(&self) -> &[String] {
        &self.ids
    }

    /// One node's name.
    pub fn id(&self, node: NodeId) -> &str {
        &self.ids[node.index()]
    }

    /// The positions in meters, unless the links were measured.
    pub fn positions(&self) -> Option<&[[f64; 3]]> {
        match &self.placement {
            Placement::Positions(positions) => Some(positions),
            Placement::Measured(_) => None,
        }
    }

    /// The measured links, sorted by sender and then receiver, unless there are positions.
    pub fn measured_links(&self) -> Option<&[MeasuredLink]> {
        match &self.placement {
            Placement::Positions(_) => None,
            Placement::Measured(links) => Some(links),
        }
    }

    /// In watts, or 0 where no measurement was made.
    pub(crate) fn measured_power(&self, from: NodeId, to: NodeId) -> f64 {
        let links = self.measured_links().unwrap_or_default();
        let found = links.binary_search_by_key(&(from, to), |link| (link.from, link.to));
        found.map_or(0.0, |at| links[at].power_w)
    }

    /// Whether there are positions, all at one height.
    pub fn is_planar(&self) -> bool {
        self.positions().is_some_and(|positions| {
            positions
                .iter()
                .all(|position| position[2] == positions[0][2])
        })
    }

    /// Each node's measured links to others, in order of receiver.
    #[doc(hidden)]
    pub fn links_by_sender(&self) -> Vec<&[MeasuredLink]> {
        let mut by_sender = vec![&[][..]; self.node_count()];
        let links = self.measured_links().unwrap_or_default();
        for own in links.chunk_by(|a, b| a.from == b.from) {
            by_sender[own[0].from.index()] = own;
        }
        by_sender
    }

    /// The slot in which each node wakes, if the deployment says.
    pub fn wake_slots(&self) -> Option<&[Slots]> {
        self.wake_slots.as_deref()
    }

    /// Each node's crash and reboot, if the deployment says.
    pub fn faults(&self) -> Option<&[Option<Fault>]> {
        self.faults.as_deref()
    }

    /// Each node's own power, if the deployment says.
    pub fn powers(&self) -> Option<&[Option<Power>]> {
        self.powers.as_deref()
    }

    /// Each node's antenna gain, if the deployment says.
    pub fn gains(&self) -> Option<&[Ratio]> {
        self.gains.as_deref()
    }

    /// Each node's value of an input, if the deployment says.
    pub fn input(&self, name: &str) -> Option<&[i32]> {
        self.inputs.get(name).map(Vec::as_slice)
    }

    /// Each input that it has, by name.
    pub fn inputs(&self) -> impl Iterator<Item = (&str, &[i32])> {
        (self.inputs.iter()).map(|(name, values)| (name.as_str(), values.as_slice()))
    }

    #[doc(hidden)]
    pub fn tracks(&self) -> Option<&Arc<Tracks>> {
        self.tracks.as_ref()
    }

    #[doc(hidden)]
    pub fn samples(&self) -> Option<&Samples> {
        self.samples.as_ref()
    }
}

fn is_usable(position: &[f64; 3]) -> bool {
    (position.iter()).all(|axis| axis.abs() <= Deployment::MAX_COORDINATE_M)
}

fn check_count(nodes: usize) -> Result<(), DeploymentError> {
    match nodes {
        0 => Err(DeploymentError::Empty),
        1..=Deployment::MAX_NODES => Ok(()),
        _ => Err(DeploymentError::TooManyNodes(nodes)),
    }
}

fn check_ids(ids: &[String]) -> Result<(), DeploymentError> {
    check_count(ids.len())?;
    let mut seen: HashMap<&str, NodeId> = HashMap::with_capacity(ids.len());
    for (second, id) in (0..).map(NodeId).zip(ids) {
        if let Some(first) = seen.insert(id, second) {
            return Err(DeploymentError::RepeatedId {
                id: id.clone(),
                first,
                second,
            });
        }
    }
    Ok(())
}

fn check_length(ids: &[String], values: usize, what: &'static str) -> Result<(), DeploymentError> {
    if ids.len() == values {
        Ok(())
    } else {
        Err(DeploymentError::LengthMismatch {
            ids: ids.len(),
            values,
            what,
        })
    }
}

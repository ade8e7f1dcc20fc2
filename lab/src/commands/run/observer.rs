//! Follows a run for its progress, the history of its pictures, and its trace in JSON Lines.

use std::io::{self, Write};

use serde::Serialize;
use sinrcolor_formats::{Destination, PendingFile};
use sinrcolor_properties::LinkChange;
use sinrcolor_protocol::{NodeId, RadioUse, Rate, Role, Slots, Status};
use sinrcolor_report::history::History;
use sinrcolor_sim::algorithms::Run;
use sinrcolor_sim::reference::Sent;
use sinrcolor_sim::{Network, Observer, Time, Transmission};

use super::fields::head;
use super::setting::Setting;
use crate::lab::Progress;
use crate::options::LoadedNetwork;
use crate::wording::Record;
use crate::{Lab, Result};

const TRACE_FORMAT: u32 = 1;

pub(crate) struct RunObserver<'a> {
    pub(crate) lab: &'a Lab,
    pub(crate) loaded: &'a LoadedNetwork,
    pub(crate) progress: Progress,
    pub(crate) trace: Option<&'a mut Trace>,
    pub(crate) history: Option<&'a mut History>,
}

pub(crate) struct Trace {
    file: PendingFile,
    /// What each node's last line said.
    written: Vec<Option<Status>>,
    has_failed: bool,
    radio_use: RadioUse,
    /// If the nodes move, the network as the last line on that has it.
    moved: Option<Network>,
}

#[derive(Serialize)]
struct Position<'a> {
    id: &'a str,
    x: f64,
    y: f64,
    z: f64,
}

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
enum Event<'a> {
    Run {
        format: u32,
        #[serde(flatten)]
        head: Record<'a>,
    },
    /// When a node's first slot starts, which gives its clock's offset too.
    Wake { start: f64, node: &'a str },
    /// When a node goes down. If it reboots, it has another `wake`.
    Crash { start: f64, node: &'a str },
    Send {
        start: f64,
        from: &'a str,
        heard_by: Vec<&'a str>,
        rate: &'static str,
        message: String,
        /// In dB below the sender's full power.
        #[serde(skip_serializing_if = "Option::is_none")]
        attenuation: Option<u8>,
        /// In dBm, for each of `heard_by`, if the protocol reads it.
        #[serde(skip_serializing_if = "Option::is_none")]
        rssi: Option<Vec<i16>>,
    },
    /// A slot in which a node with carrier sense listened, sensed energy and decoded nothing.
    Busy { start: f64, node: &'a str },
    /// A transmission still on the air at the end. It interfered with the last ones.
    Cut { start: f64, from: &'a str },
    /// An epoch starts. The first has all nodes and links, and each later one those that differ.
    Move {
        slot: Slots,
        positions: Vec<Position<'a>>,
        appear: Vec<[&'a str; 2]>,
        vanish: Vec<[&'a str; 2]>,
    },
    Status {
        slot: Slots,
        node: &'a str,
        color: Option<u32>,
        #[serde(rename = "final")]
        color_is_final: bool,
        input_color: Option<u32>,
        role: &'static str,
        leader: Option<&'a str>,
        active: bool,
        finished: bool,
    },
    End {
        slots: Slots,
        finished: bool,
        valid: bool,
    },
}

impl Trace {
    pub(crate) fn begin(destination: &Destination, setting: &Setting) -> Result<Self> {
        let mut trace = Self {
            file: destination.create()?,
            written: vec![None; setting.loaded.network.graph().node_count()],
            has_failed: false,
            radio_use: setting.radio_use,
            moved: None,
        };
        trace.write(&Event::Run {
            format: TRACE_FORMAT,
            head: head(setting),
        });
        if setting.moves.is_some() {
            let start = &setting.loaded.network;
            let links = start
                .graph()
                .links()
                .map(|ends| LinkChange::new(ends, true));
            trace.write_move(0, start, &Vec::from_iter(links));
        }
        Ok(trace)
    }

    fn write_move(&mut self, slot: Slots, network: &Network, changes: &[LinkChange]) {
        let id = |node| network.deployment().id(node);
        let before = self.moved.replace(network.clone());
        let before = before.as_ref().map_or(&[][..], Network::positions);
        let nodes = network.graph().nodes().zip(network.positions());
        let moved = nodes.filter(|&(node, now)| before.get(node.index()) != Some(now));
        let links = |appear: bool| {
            let chosen = changes.iter().filter(|change| change.appears == appear);
            Vec::from_iter(chosen.map(|change| [id(change.ends.0), id(change.ends.1)]))
        };
        let positions = Vec::from_iter(moved.map(|(node, &[x, y, z])| Position {
            id: id(node),
            x,
            y,
            z,
        }));
        if !positions.is_empty() {
            self.write(&Event::Move {
                slot,
                positions,
                appear: links(true),
                vanish: links(false),
            });
        }
    }

    /// Puts the file in place, or reports the write that failed.
    pub(crate) fn finish(mut self, run: &Run) -> Result<()> {
        self.write(&Event::End {
            slots: run.outcome.slots,
            finished: run.finished,
            valid: run.is_valid(),
        });
        Ok(self.file.commit()?)
    }

    fn write(&mut self, event: &Event<'_>) {
        let written = serde_json::to_writer(&mut self.file, event).map_err(io::Error::from);
        self.has_failed |= written.and_then(|()| self.file.write_all(b"\n")).is_err();
    }
}

impl Observer for RunObserver<'_> {
    fn wants_sends(&self) -> bool {
        self.trace.is_some()
    }

    fn wake(&mut self, start: Time, node: NodeId) {
        let Some(trace) = &mut self.trace else { return };
        trace.write(&Event::Wake {
            start: in_slots(start),
            node: self.loaded.id(node),
        });
    }

    fn crash(&mut self, start: Time, node: NodeId) {
        if let Some(history) = &mut self.history {
            history.crash(start.slot, node);
        }
        let Some(trace) = &mut self.trace else { return };
        trace.written[node.index()] = None;
        trace.write(&Event::Crash {
            start: in_slots(start),
            node: self.loaded.id(node),
        });
    }

    fn send_cut_short(&mut self, start: Time, from: NodeId) {
        let Some(trace) = &mut self.trace else { return };
        trace.write(&Event::Cut {
            start: in_slots(start),
            from: self.loaded.id(from),
        });
    }

    fn send(&mut self, transmission: &Transmission<'_>) {
        let Some(trace) = &mut self.trace else { return };
        let sent = Sent::new(
            transmission.from,
            transmission.start,
            transmission.attenuation,
        );
        let network = trace.moved.as_ref().unwrap_or(&self.loaded.network);
        let rssi = |&to: &NodeId| sent.rssi_at(network, to).0;
        let rssi = (trace.radio_use.rssi).then(|| transmission.heard_by.iter().map(rssi).collect());
        trace.write(&Event::Send {
            start: in_slots(transmission.start),
            from: self.loaded.id(transmission.from),
            heard_by: self.loaded.ids(transmission.heard_by),
            rate: match transmission.rate {
                Rate::Slow => "slow",
                _ => "fast",
            },
            message: transmission.message.to_string(),
            attenuation: trace.radio_use.power_control.then_some(sent.attenuation),
            rssi,
        });
    }

    fn busy(&mut self, start: Time, node: NodeId) {
        let Some(trace) = &mut self.trace else { return };
        trace.write(&Event::Busy {
            start: in_slots(start),
            node: self.loaded.id(node),
        });
    }

    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
        if let Some(history) = &mut self.history {
            history.record(slot, node, status);
        }
        let Some(trace) = &mut self.trace else { return };
        let mut shown = *status;
        shown.sends_slow = false;
        shown.sends_fast = false;
        shown.conflict_pending = false;
        shown.announcing = Default::default();
        shown.probability = Default::default();
        shown.slow_attenuation = 0;
        shown.fast_attenuation = 0;
        if trace.written[node.index()].replace(shown) == Some(shown) {
            return;
        }
        trace.write(&Event::Status {
            slot,
            node: self.loaded.id(node),
            color: status.color.map(|color| color.0),
            color_is_final: status.color_is_final,
            input_color: status.input_color.map(|color| color.0),
            role: role_name(status.role),
            leader: status.leader.map(|leader| self.loaded.id(leader)),
            active: status.active,
            finished: status.finished,
        });
    }

    fn moved(&mut self, slot: Slots, network: &Network, changes: &[LinkChange]) {
        if let Some(trace) = &mut self.trace {
            trace.write_move(slot, network, changes);
        }
    }

    fn progress(&mut self, slot: Slots) {
        self.progress.set(slot);
    }

    fn should_stop(&self) -> bool {
        self.lab.is_stopped() || self.trace.as_ref().is_some_and(|trace| trace.has_failed)
    }
}

/// Exact for the first 2^37 slots.
fn in_slots(time: Time) -> f64 {
    time.slot as f64 + f64::from(time.offset) / 65536.0
}

fn role_name(role: Role) -> &'static str {
    match role {
        Role::Listening => "listening",
        Role::Competing => "competing",
        Role::Leader => "leader",
        Role::Follower => "follower",
        _ => "peer",
    }
}

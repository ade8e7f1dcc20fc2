//! One step in people's terms, for both the story and the picture.

use sinrcolor_protocol::{Dbm, NodeId, Probability, Protocol, Rate, Role, Status};

use crate::channel::Loss;
use crate::radio::members;
use crate::space::{MessageId, Space, Station, StationId, World};
use crate::wording::listed;
use crate::{ChannelRules, Step};

pub(crate) struct StepView {
    pub(crate) transmissions: Vec<Transmission>,
    /// Such as "1 senses a busy channel from 0 and 2", for each node that this changes.
    pub(crate) busy: Vec<String>,
    /// What each node does as it starts its slot, such as "0 wakes", and then the changes of links.
    pub(crate) changes: Vec<String>,
}

pub(crate) struct Transmission {
    pub(crate) from: NodeId,
    pub(crate) rate: Rate,
    /// The sender's own probability, in place of p1.
    probability: Option<Probability>,
    attenuation: u8,
    message: MessageId,
    text: String,
    pub(crate) copies: Vec<Delivery>,
}

/// A transmission at one awake neighbor.
pub(crate) struct Delivery {
    pub(crate) to: NodeId,
    pub(crate) is_heard: bool,
    /// If the protocol reads it.
    rssi: Option<Dbm>,
    /// Its place among the node's receptions, from 1, if they are not in the order of the senders.
    pub(crate) place: Option<usize>,
    /// What hearing it does to the node, or would have done. `None` if nothing.
    pub(crate) effect: Option<String>,
    /// On the SINR channel, why it is lost.
    pub(crate) loss: Option<Loss>,
}

impl StepView {
    /// `step` leads from `before` to `after`.
    pub(crate) fn of(space: &mut Space, before: &World, step: &Step, after: &World) -> Self {
        let graph = space.setting.graph.clone();
        let on_air = space.on_air(before, &step.rates(graph.node_count()));
        let mut transmissions = Vec::new();
        for &(from, rate) in &step.sends {
            if let Some(offer) = space.stations.offer(before.station(from)).get(rate) {
                transmissions.push(Transmission {
                    from,
                    rate,
                    probability: (space.stations.status(before.station(from)))
                        .and_then(|status| status.probability),
                    attenuation: on_air.attenuations[from.index()],
                    message: offer.message,
                    text: space.stations.message(offer.message).to_string(),
                    copies: Vec::new(),
                });
            }
        }
        let is_sinr = space.setting.is_sinr();
        let mut busy = Vec::new();
        let mut changes = Vec::new();
        for node in graph.nodes() {
            let heard = Vec::from_iter(step.heard_by(node));
            let is_missed = |&from: &NodeId| match is_sinr {
                _ if heard.contains(&from) => false,
                true => space.is_awake(before.station(node)),
                false => space.listens(before, node, from),
            };
            let neighbors = space.setting.neighbor_set(before, node);
            let missed = Vec::from_iter(members(neighbors).filter(is_missed));
            let mut station = before.station(node);
            for (place, from) in (1..).zip(heard.iter().chain(&missed)) {
                let Some(sent) = transmissions.iter_mut().find(|sent| sent.from == *from) else {
                    continue;
                };
                let message = space.arriving(sent.message, node, *from, &on_air);
                let next = space.stations.hear(station, *from, message);
                let is_heard = heard.contains(from);
                sent.copies.push(Delivery {
                    to: node,
                    is_heard,
                    rssi: space.setting.rssi(node, *from, &on_air),
                    place: (!heard.is_sorted()).then_some(place),
                    effect: (next != station && !step.crashes.contains(&node))
                        .then(|| effect(space, station, next)),
                    loss: (is_sinr && !is_heard)
                        .then(|| space.setting.loss(node, neighbors, *from, &on_air)),
                });
                station = if is_heard { next } else { station };
            }
            if step.busy.contains(&node) && !step.crashes.contains(&node) {
                let next = space.stations.sense(station);
                let senders = listed(&Vec::from_iter(members(on_air.senders)));
                let sensed = format!("{node} senses a busy channel from {senders}");
                busy.extend(
                    (next != station).then(|| match effect(space, station, next) {
                        effect if effect.is_empty() => sensed,
                        effect => format!("{sensed} ({effect})"),
                    }),
                );
                station = next;
            }
            let picked = step.picks_of(node).next().is_some();
            changes.extend(match step.crashes.contains(&node) {
                true => Some(format!("{node} crashes")),
                false => change(space, node, station, after.station(node), picked),
            });
        }
        for &(a, b) in &step.link_changes {
            let is_link = space.setting.neighbors(after, a).any(|other| other == b);
            let verb = if is_link { "appears" } else { "vanishes" };
            changes.push(format!("the link between {a} and {b} {verb}"));
        }
        Self {
            transmissions,
            busy,
            changes,
        }
    }
}

impl Delivery {
    /// Why the radio has lost it, in a few words.
    pub(crate) fn cause(&self) -> Option<String> {
        Some(match self.loss.as_ref()? {
            Loss::ListenerSends => format!("{} sends too", self.to),
            Loss::Collision(others) => format!("collides with {}", listed(others)),
            Loss::Fade => "fades".to_owned(),
            Loss::TooWeak => "too weak".to_owned(),
        })
    }
}

impl Transmission {
    /// Such as "0 sends color 3 with p1: 1 misses it". `None` if it is news to no neighbor.
    pub(crate) fn sentence(&self) -> Option<String> {
        let outcome = |copy: &Delivery| {
            let effect = copy.effect.as_deref()?;
            let place = copy
                .place
                .map(|place| format!(" as number {place}"))
                .unwrap_or_default();
            let rssi = copy
                .rssi
                .map_or(String::new(), |rssi| format!(" at {rssi}"));
            Some(match (copy.is_heard, effect) {
                (false, _) => match copy.cause() {
                    Some(cause) => format!("{} misses it ({cause})", copy.to),
                    None => format!("{} misses it", copy.to),
                },
                (true, "") => format!("{} hears it{rssi}{place}", copy.to),
                (true, _) => format!("{} hears it{rssi}{place} ({effect})", copy.to),
            })
        };
        let outcomes: Vec<String> = self.copies.iter().filter_map(outcome).collect();
        (!outcomes.is_empty()).then(|| format!("{}: {}", self.heading(), outcomes.join(", ")))
    }

    pub(crate) fn heading(&self) -> String {
        let probability = match (self.rate, self.probability) {
            (Rate::Slow, Some(own)) => format!("probability {own}"),
            (Rate::Slow, None) => "p1".to_owned(),
            (Rate::Fast, _) => "p2".to_owned(),
        };
        let power = match self.attenuation {
            0 => String::new(),
            db => format!(", {db} dB below full power"),
        };
        format!(
            "{} sends {} with {probability}{power}",
            self.from, self.text
        )
    }
}

/// A node's status and counters in a few words.
pub(crate) fn describe_node(space: &Space, station: StationId) -> String {
    let counters = space.stations.counters(station);
    joined([describe_status(space, station), counters], "; ")
}

/// An awake node in a few words. The `counters` are in the protocol's own.
pub fn describe(status: &Status, counters: String) -> String {
    joined([status_text(status), counters], "; ")
}

/// A node's status in a few words.
pub(crate) fn describe_status(space: &Space, station: StationId) -> String {
    match (space.stations.status(station), space.stations.get(station)) {
        (Some(status), _) => status_text(status),
        (None, Station::Asleep(start)) => {
            let input = start.input_color.map(|it| format!(", input color {it}"));
            let elected = if start.elected { ", elected" } else { "" };
            let asleep = format!("asleep{}{elected}", input.unwrap_or_default());
            joined([asleep, start.inputs.to_string()], ", ")
        }
        (None, _) => "down".to_owned(),
    }
}

fn status_text(status: &Status) -> String {
    let role = match (status.role, status.leader) {
        (_, Some(leader)) => format!("follower of {leader}"),
        (Role::Listening, _) => "listening".to_owned(),
        (Role::Competing, _) => "competing".to_owned(),
        (Role::Leader, _) => "leader".to_owned(),
        (Role::Follower, _) => "follower".to_owned(),
        _ => String::new(),
    };
    let color = match (status.color, status.input_color) {
        (Some(color), _) if status.color_is_final => format!("final color {color}"),
        (Some(color), _) => format!("color {color}"),
        (None, Some(color)) => format!("input color {color}"),
        (None, None) => String::new(),
    };
    let flags = [
        (status.active, "active"),
        (status.conflict_pending, "in conflict"),
        (status.out_of_colors, "no color free"),
    ];
    joined([role, color].into_iter().chain(that_apply(&flags)), ", ")
}

fn that_apply(phrases: &[(bool, &str)]) -> impl Iterator<Item = String> {
    let applying = phrases.iter().filter(|(applies, _)| *applies);
    applying.map(|&(_, phrase)| phrase.to_owned())
}

fn joined(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    let parts: Vec<String> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(separator)
}

fn effect(space: &Space, before: StationId, after: StationId) -> String {
    let if_changed = |tell: &dyn Fn(StationId) -> String| {
        Some(tell(after))
            .filter(|now| *now != tell(before))
            .unwrap_or_default()
    };
    let status = if_changed(&|station| describe_status(space, station));
    let counters = if_changed(&|station| space.stations.counters(station));
    joined([status, counters], "; ")
}

/// What a node does by itself between two slots, if an observer can tell.
fn change(
    space: &Space,
    node: NodeId,
    before: StationId,
    after: StationId,
    picked: bool,
) -> Option<String> {
    let new = *space.stations.status(after)?;
    let was = space.stations.status(before).copied();
    let old = was.unwrap_or_default();
    let rose = |flag: fn(&Status) -> bool| flag(&new) && !flag(&old);
    let protocol = &space.setting.protocol;
    // Handlers draw for many purposes besides a color.
    let may_be_picked = !protocol.has_handlers() || new.color != old.color;
    let timer_is_due =
        (space.stations.get(before).node()).is_some_and(|it| protocol.timer_is_due(it));
    let color = match new.color {
        Some(color) if picked && may_be_picked => Some(format!("picks color {color}")),
        Some(color) if new.color != old.color => Some(format!("takes color {color}")),
        Some(color) if rose(|s| s.color_is_final) => Some(format!("makes color {color} final")),
        _ => picked.then(|| "draws".to_owned()),
    };
    let wakes = match new.input_color {
        _ if space.stations.is_down(before) => "reboots".to_owned(),
        _ if new.role == Role::Leader => "wakes as a leader".to_owned(),
        Some(color) => format!("wakes with input color {color}"),
        None => "wakes".to_owned(),
    };
    let verbs = [
        (was.is_none(), wakes.as_str()),
        (timer_is_due, "reaches its timer"),
        (rose(|s| s.role == Role::Competing), "starts to compete"),
        (
            rose(|s| s.role == Role::Leader) && was.is_some(),
            "becomes a leader",
        ),
        (rose(|s| s.active), "becomes active"),
        (rose(|s| s.announcing), "wins MIS(2)"),
        (
            old.active && !new.active && new.color.is_none(),
            "stops being active",
        ),
        (rose(|s| s.out_of_colors), "finds no color free"),
    ];
    let actions = joined(that_apply(&verbs).chain(color), " and ");
    let counters = space.stations.counters(after);
    match (actions.is_empty(), counters.is_empty()) {
        (true, _) => None,
        (false, true) => Some(format!("{node} {actions}")),
        (false, false) => Some(format!("{node} {actions} ({counters})")),
    }
}

/// When step `index` happens, with `clocks` steps to a slot: "slot 3", or "slot 3+1/2".
pub fn moment(index: usize, clocks: usize) -> String {
    match (index / clocks, index % clocks) {
        (slot, 0) => format!("slot {slot}"),
        (slot, part) => format!("slot {slot}+{part}/{clocks}"),
    }
}

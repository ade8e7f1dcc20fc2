//! What the check of a frame found, by the nodes' own ids. `schedule` and `verify` both print it.

use std::collections::{HashMap, HashSet};

use crate::input::LoadedNetwork;
use crate::text::{counted, grouped, percent, some_of};
use serde::Serialize;
use sinrcolor_formats::Flag;
use sinrcolor_sim::Power;
use sinrcolor_sim::schedule::{Frame, Reception, Requirement, Verdict};

/// How many failing links the summary names.
const MOST_SHOWN: usize = 10;
/// How many interferers are named for each.
const INTERFERERS: usize = 3;

#[derive(Serialize)]
pub(crate) struct Findings<'a> {
    pub(crate) frame: u64,
    /// How many different channels the frame uses, if it has channels.
    #[serde(skip_serializing_if = "Option::is_none")]
    channels: Option<usize>,
    pub(crate) feasible: bool,
    required_margin_db: f64,
    worst_margin_db: Option<f64>,
    worst_link: Option<Link<'a>>,
    /// The links that are less than 1 dB above β, or below it.
    fragile_links: usize,
    required_reliability: Option<f64>,
    worst_reliability: Option<f64>,
    mean_reliability: Option<f64>,
    least_reliable_link: Option<Link<'a>>,
    /// The reliabilities are among the packets of a log that has no record of a lost one.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    shows_only_arrivals: bool,
    #[serde(skip)]
    directed_links: usize,
    #[serde(skip)]
    is_measured: bool,
    failing_links: u64,
    failing_slots: u64,
    failures: Vec<Link<'a>>,
    missing: Vec<&'a str>,
}

#[derive(Serialize)]
struct Link<'a> {
    from: &'a str,
    to: &'a str,
    slot: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    channel: Option<u32>,
    /// Null when the receiver sends in the same slot, or is needed for another sender.
    margin_db: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reliability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    other_channel: Option<OtherChannel<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stronger_sender: Option<&'a str>,
    signal_dbm: f64,
    interferers: Vec<Interferer<'a>>,
}

/// A neighbor that the receiver would have to hear in the same slot, and its channel.
#[derive(Serialize)]
struct OtherChannel<'a> {
    id: &'a str,
    channel: u32,
}

#[derive(Serialize)]
struct Interferer<'a> {
    id: &'a str,
    power_dbm: f64,
}

impl<'a> Findings<'a> {
    pub(crate) fn new(
        loaded: &'a LoadedNetwork,
        frame: &Frame,
        verdict: &Verdict,
        requirement: Requirement,
    ) -> Self {
        let network = &loaded.network;
        let deployment = network.deployment();
        let cells: HashMap<_, _> = frame.cells().into_iter().collect();
        let channels: HashSet<u32> = cells.keys().filter_map(|cell| cell.channel).collect();
        let senders_with = |node| frame.cell(node).map_or(&[][..], |cell| &cells[&cell]);
        let channel_of = |node| frame.cell(node)?.channel;
        let dbm = |watts| Power::from_watts(watts).dbm();
        let link = |link: &Reception| Link {
            from: deployment.id(link.from),
            to: deployment.id(link.to),
            slot: link.slot,
            channel: channel_of(link.from),
            margin_db: link.margin_db,
            reliability: link.reliability,
            other_channel: link.other_channel_sender.and_then(|node| {
                Some(OtherChannel {
                    id: deployment.id(node),
                    channel: channel_of(node)?,
                })
            }),
            stronger_sender: link.stronger_sender.map(|node| deployment.id(node)),
            signal_dbm: dbm(network.received_power(link.from, link.to)),
            interferers: (link.strongest_interferers(
                network,
                senders_with(link.from),
                INTERFERERS,
            ))
            .into_iter()
            .map(|(node, watts)| Interferer {
                id: deployment.id(node),
                power_dbm: dbm(watts),
            })
            .collect(),
        };
        let least_reliable = verdict
            .weakest
            .first()
            .filter(|it| it.reliability.is_some());
        let (chances, margins) = (&verdict.reliabilities, &verdict.margins_db);
        Self {
            frame: frame.length(),
            channels: (!channels.is_empty()).then_some(channels.len()),
            feasible: verdict.is_feasible(),
            required_margin_db: requirement.margin_db,
            fragile_links: margins
                .iter()
                .filter(|&&margin_db| margin_db < Verdict::FRAGILE_DB)
                .count(),
            required_reliability: requirement.reliability,
            worst_reliability: least_reliable.and_then(|link| link.reliability),
            mean_reliability: least_reliable
                .map(|_| chances.iter().sum::<f64>() / chances.len() as f64),
            least_reliable_link: least_reliable.map(link),
            shows_only_arrivals: loaded.shows_only_arrivals,
            directed_links: 2 * network.graph().link_count(),
            is_measured: deployment.positions().is_none(),
            worst_margin_db: verdict.worst.and_then(|worst| worst.margin_db),
            worst_link: verdict.worst.as_ref().map(link),
            failing_links: verdict.failing_links,
            failing_slots: verdict.failing_slots,
            failures: verdict.failures.iter().map(link).collect(),
            missing: verdict
                .unscheduled
                .iter()
                .map(|&node| deployment.id(node))
                .collect(),
        }
    }

    /// Such as "40 slots on 4 channels".
    pub(crate) fn size(&self) -> String {
        let channels = (self.channels).map(|count| format!(" on {}", counted(count, "channel")));
        counted(self.frame, "slot") + &channels.unwrap_or_default()
    }

    /// The lines that end a summary.
    pub(crate) fn describe(&self, lines: &mut crate::Summary) {
        for failure in self.failures.iter().take(MOST_SHOWN) {
            lines.push(("fails", failure.describe(self.shows_only_arrivals)));
        }
        if self.failures.len() > MOST_SHOWN {
            let listed = match self.failures.len() as u64 == self.failing_links {
                true => "all".to_owned(),
                false => format!("the worst {}", grouped(self.failures.len())),
            };
            let more = grouped(self.failing_links - MOST_SHOWN as u64);
            lines.push((
                "",
                format!("and {more} more; {} lists {listed}", Flag::named("json")),
            ));
        }
        let worst = self
            .least_reliable_link
            .as_ref()
            .or(self.worst_link.as_ref());
        if let Some(worst) = worst.filter(|_| self.failures.is_empty()) {
            lines.push(("worst link", worst.describe(self.shows_only_arrivals)));
        }
        if let Some((mean, worst)) = self.mean_reliability.zip(self.worst_reliability) {
            let text = match self.shows_only_arrivals {
                true => format!(
                    "unknown, since the file shows only what arrived; the known losses are {} over all links, {} on the worst",
                    percent(1.0 - mean),
                    percent(1.0 - worst)
                ),
                false => format!(
                    "{} over all links, {} on the worst",
                    percent(mean),
                    percent(worst)
                ),
            };
            lines.push(("delivery", text));
        }
        let label = if self.fragile_links > 0 {
            "fragile"
        } else {
            "slack"
        };
        lines.extend(self.fragility().map(|text| (label, text)));
        if !self.missing.is_empty() {
            lines.push(("missing", format!("no slot for {}", some_of(&self.missing))));
        }
        lines.push(("verdict", self.verdict()));
    }

    /// What an error of 1 dB would cost a frame that was asked for no head-room.
    fn fragility(&self) -> Option<String> {
        let is_bare = self.required_margin_db == 0.0 && self.required_reliability.is_none();
        let reliability = Flag::suggest("reliability", 0.9);
        let reliability = match self.is_measured || self.mean_reliability.is_some() {
            true => reliability.to_string(),
            false => format!("{} {reliability}", Flag::suggest("fading", "rayleigh")),
        };
        (is_bare && self.feasible && self.directed_links > 0).then(|| {
            format!(
                "an error of 1 dB could break {} of the {} directed links; for head-room, pass {} or {reliability}",
                match self.fragile_links {
                    0 => "none".to_owned(),
                    count => grouped(count),
                },
                grouped(self.directed_links),
                Flag::suggest("margin", 2),
            )
        })
    }

    fn verdict(&self) -> String {
        let mut margin = match (self.required_margin_db, self.required_reliability) {
            (0.0, None) => String::new(),
            (0.0, Some(share)) => format!(" with a reliability of {share}"),
            (db, None) => format!(" with a margin of {db} dB"),
            (db, Some(share)) => format!(" with a margin of {db} dB and a reliability of {share}"),
        };
        if self.shows_only_arrivals && self.required_reliability.is_some() {
            margin += " among the packets that the file shows";
        }
        let mut faults = Vec::new();
        if self.failing_links > 0 {
            let links = counted(self.failing_links, "failing link");
            faults.push(format!(
                "{links} in {}",
                counted(self.failing_slots, "slot")
            ));
        }
        if !self.missing.is_empty() {
            faults.push(format!(
                "{} without a slot",
                counted(self.missing.len() as u64, "node")
            ));
        }
        match self.feasible {
            true => format!("feasible{margin}"),
            false => format!("NOT FEASIBLE{margin}: {}", faults.join(", ")),
        }
    }
}

impl Link<'_> {
    fn describe(&self, shows_only_arrivals: bool) -> String {
        let Self { from, to, slot, .. } = self;
        let on_channel = (self.channel).map_or(String::new(), |at| format!(" on channel {at}"));
        let link = format!("{from:?} → {to:?} in slot {slot}{on_channel}");
        if let Some(OtherChannel { id, channel }) = &self.other_channel {
            return format!(
                "{link}: {to:?} would have to listen on two channels at once, as {id:?} sends on channel {channel}"
            );
        }
        if let Some(id) = self.stronger_sender {
            return format!("{link}: {to:?} has one radio, and decodes {id:?} in that slot");
        }
        let Some(margin_db) = self.margin_db else {
            return format!("{link}: the receiver sends in that slot too");
        };
        let side = if margin_db < 0.0 { "below" } else { "above" };
        let digits = if margin_db.abs() < 0.01 { 4 } else { 2 };
        let interferers: Vec<String> = (self.interferers.iter())
            .map(|Interferer { id, power_dbm }| format!("{id:?} {power_dbm:.1}"))
            .collect();
        format!(
            "{link}: {}{:.digits$} dB {side} β; signal {:.1} dBm, {}",
            match self.reliability {
                Some(share) if shows_only_arrivals =>
                    format!("loses at least {}, ", percent(1.0 - share)),
                Some(share) => format!("delivers {}, ", percent(share)),
                None => String::new(),
            },
            margin_db.abs(),
            self.signal_dbm,
            match interferers.is_empty() {
                true => "no interferer".to_owned(),
                false => format!("strongest interferers {}", interferers.join(", ")),
            }
        )
    }
}

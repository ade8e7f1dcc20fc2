//! What the check of a frame found, by the nodes' own ids. `schedule` and `verify` both show it.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use sinrcolor_protocol::NodeId;
use sinrcolor_report::finding::Finding;
use sinrcolor_report::page::Page;
use sinrcolor_report::plot::plot;
use sinrcolor_report::subject::Subject;
use sinrcolor_sim::Power;
use sinrcolor_sim::schedule::{Cell, Frame, Reception, Requirement, Verdict};

use crate::options::{LoadedNetwork, Pictures};
use crate::wording::{
    Diagnostic, Flag, Record, counted, diagnostic, grouped, list, margin, percent, some_of,
};
use crate::{Lab, Result};

/// How many failing links the summary names.
const MOST_SHOWN: usize = 10;
/// How many interferers are named for each.
const INTERFERERS: usize = 3;

pub(crate) struct CheckedFrame {
    pub(crate) loaded: Arc<LoadedNetwork>,
    pub(crate) frame: Frame,
    pub(crate) verdict: Verdict,
    requirement: Requirement,
    senders: HashMap<Cell, Vec<NodeId>>,
}

impl CheckedFrame {
    pub(crate) fn new(
        loaded: Arc<LoadedNetwork>,
        frame: Frame,
        verdict: Verdict,
        requirement: Requirement,
    ) -> Self {
        let senders = frame.cells().into_iter().collect();
        Self {
            loaded,
            frame,
            verdict,
            requirement,
            senders,
        }
    }

    /// Its fields, and the lines that end a summary.
    pub(crate) fn record(&self) -> Record<'static> {
        let verdict = &self.verdict;
        let link = |link| self.link(link);
        let delivery = self.delivery();
        let mut record = Record::new()
            .with("frame", self.frame.length())
            .with_some("channels", self.channels())
            .with("feasible", verdict.is_feasible())
            .with("required_margin_db", self.requirement.margin_db)
            .with("worst_margin_db", verdict.worst.and_then(|it| it.margin_db))
            .with("worst_link", verdict.worst.as_ref().map(link))
            .with("fragile_links", self.fragile_links())
            .with("required_reliability", self.requirement.reliability)
            .with("worst_reliability", delivery.map(|[_, worst]| worst))
            .with("mean_reliability", delivery.map(|[mean, _]| mean))
            .with("least_reliable_link", self.least_reliable().map(link))
            .with_some(
                "shows_only_arrivals",
                self.loaded.shows_only_arrivals.then_some(true),
            )
            .with("failing_links", verdict.failing_links)
            .with("failing_slots", verdict.failing_slots)
            .with("failures", list(verdict.failures.iter().map(link)))
            .with("missing", list(self.loaded.ids(&verdict.unscheduled)));
        self.describe(&mut record);
        record
    }

    /// Such as "40 slots on 4 channels".
    pub(crate) fn size(&self) -> String {
        let channels = (self.channels()).map(|count| format!(" on {}", counted(count, "channel")));
        counted(self.frame.length(), "slot") + &channels.unwrap_or_default()
    }

    /// The line on fragile links, if there are any.
    pub(crate) fn caveat(&self) -> Option<String> {
        let text = self.fragility().filter(|_| self.fragile_links() > 0)?;
        Some(format!("fragile: {text}"))
    }

    pub(crate) fn plot(&self) -> String {
        plot(&self.loaded.network, self.subject(&self.verdict))
    }

    fn subject<'a>(&'a self, verdict: &'a Verdict) -> Subject<'a> {
        let frame = &self.frame;
        Subject::Frame { frame, verdict }
    }

    /// `result` is the record of the whole command.
    pub(crate) fn write_pictures(
        &self,
        lab: &Lab,
        pictures: &Pictures,
        result: Record<'_>,
    ) -> Result<()> {
        let mut verdict = Cow::Borrowed(&self.verdict);
        if self.loaded.shows_only_arrivals {
            // A table or a chart of these would promise a delivery that the file cannot show.
            let verdict = verdict.to_mut();
            verdict.reliabilities.clear();
            for link in verdict.weakest.iter_mut().chain(&mut verdict.failures) {
                link.reliability = None;
            }
        }
        let page = Page {
            measures: Vec::new(),
            title: format!("A TDMA frame for {}", self.loaded.origin),
            result,
            watched: Vec::new(),
            findings: self
                .verdict
                .weakest
                .iter()
                .map(|it| self.finding(it))
                .collect(),
            subject: self.subject(&verdict),
        };
        pictures.write(lab, &self.loaded.network, page)
    }

    fn finding(&self, link: &Reception) -> Finding {
        let busy_with = link.other_channel_sender.or(link.stronger_sender);
        let strongest = self.strongest(link, 1).pop();
        let rival = match busy_with {
            Some(node) => Some((node, "other sender")),
            None => strongest.map(|(node, _)| (node, "strongest interferer")),
        };
        let text = self.describe_link(link);
        Finding::of_link(link.slot, text, link.from, link.to).disturbed_by(rival)
    }

    /// How many different channels the frame uses, if it has channels.
    fn channels(&self) -> Option<usize> {
        let channels: HashSet<u32> = self.senders.keys().filter_map(|it| it.channel).collect();
        (!channels.is_empty()).then_some(channels.len())
    }

    /// The links that are less than 1 dB above β, or below it.
    fn fragile_links(&self) -> usize {
        let margins = self.verdict.margins_db.iter();
        margins.filter(|&&db| db < Verdict::FRAGILE_DB).count()
    }

    fn least_reliable(&self) -> Option<&Reception> {
        let weakest = self.verdict.weakest.first();
        weakest.filter(|link| link.reliability.is_some())
    }

    /// The mean and the worst reliability of the links.
    fn delivery(&self) -> Option<[f64; 2]> {
        let worst = self.least_reliable()?.reliability?;
        let all = &self.verdict.reliabilities;
        Some([all.iter().sum::<f64>() / all.len() as f64, worst])
    }

    fn describe(&self, record: &mut Record<'_>) {
        let failures = &self.verdict.failures;
        let failing_links = self.verdict.failing_links;
        for failure in failures.iter().take(MOST_SHOWN) {
            record.line("fails", self.describe_link(failure));
        }
        if failures.len() > MOST_SHOWN {
            let listed = match failures.len() as u64 == failing_links {
                true => "all".to_owned(),
                false => format!("the worst {}", grouped(failures.len())),
            };
            let more = grouped(failing_links - MOST_SHOWN as u64);
            let json = Flag::named("json");
            record.line("", format_args!("and {more} more; {json} lists {listed}"));
        }
        let worst = self.least_reliable().or(self.verdict.worst.as_ref());
        if let Some(worst) = worst.filter(|_| failures.is_empty()) {
            record.line("worst link", self.describe_link(worst));
        }
        if let Some(shares) = self.delivery() {
            let (opening, [mean, worst]) = match self.loaded.shows_only_arrivals {
                true => (
                    "unknown, since the file shows only what arrived; the known losses are ",
                    shares.map(|share| percent(1.0 - share)),
                ),
                false => ("", shares.map(percent)),
            };
            let text = format!("{opening}{mean} over all links, {worst} on the worst");
            record.line("delivery", text);
        }
        match self.fragile_links() {
            0 => record.paragraph("slack", self.fragility()),
            _ => record.paragraph("fragile", self.fragility()),
        }
        if !self.verdict.unscheduled.is_empty() {
            let ids = some_of(&self.loaded.ids(&self.verdict.unscheduled));
            record.line("missing", format!("no slot for {ids}"));
        }
        record.conclude(self.verdict.is_feasible(), self.conclusion());
    }

    /// What an error of 1 dB would cost a frame that was asked for no head-room.
    fn fragility(&self) -> Option<Diagnostic> {
        let network = &self.loaded.network;
        let links = 2 * network.graph().link_count();
        let is_bare = self.requirement.margin_db == 0.0 && self.requirement.reliability.is_none();
        if !is_bare || !self.verdict.is_feasible() || links == 0 {
            return None;
        }
        let mut text = diagnostic!(
            "an error of 1 dB could break {} of the {} directed links; for head-room, pass {} or ",
            match self.fragile_links() {
                0 => "none".to_owned(),
                count => grouped(count),
            },
            grouped(links),
            Flag::suggest("margin", 2),
        );
        if network.deployment().positions().is_some() && self.delivery().is_none() {
            text += format_args!("{} ", Flag::suggest("fading", "rayleigh"));
        }
        text += Flag::suggest("reliability", 0.9);
        Some(text)
    }

    fn conclusion(&self) -> String {
        let verdict = &self.verdict;
        let asked = self.loaded.describe_requirement(self.requirement);
        let mut faults = Vec::new();
        if verdict.failing_links > 0 {
            let links = counted(verdict.failing_links, "failing link");
            let slots = counted(verdict.failing_slots, "slot");
            faults.push(format!("{links} in {slots}"));
        }
        if !verdict.unscheduled.is_empty() {
            faults.push(counted(verdict.unscheduled.len(), "node") + " without a slot");
        }
        match verdict.is_feasible() {
            true => format!("feasible{asked}"),
            false => format!("NOT FEASIBLE{asked}: {}", faults.join(", ")),
        }
    }

    fn channel(&self, node: NodeId) -> Option<u32> {
        self.frame.cell(node)?.channel
    }

    /// A neighbor that the receiver would have to hear in the same slot, and its channel.
    fn other_channel(&self, link: &Reception) -> Option<(&str, u32)> {
        let sender = link.other_channel_sender?;
        Some((self.loaded.id(sender), self.channel(sender)?))
    }

    fn signal_dbm(&self, link: &Reception) -> f64 {
        Power::from_watts(self.loaded.network.received_power(link.from, link.to)).dbm()
    }

    fn strongest(&self, link: &Reception, count: usize) -> Vec<(NodeId, f64)> {
        let cell = self.frame.cell(link.from);
        let senders = cell.map_or(&[][..], |cell| &self.senders[&cell]);
        link.strongest_interferers(&self.loaded.network, senders, count)
    }

    /// The strongest, each with its power in dBm.
    fn interferers(&self, link: &Reception) -> impl Iterator<Item = (&str, f64)> {
        let named = |(node, watts)| (self.loaded.id(node), Power::from_watts(watts).dbm());
        self.strongest(link, INTERFERERS).into_iter().map(named)
    }

    fn link(&self, link: &Reception) -> Record<'static> {
        let id = |node| self.loaded.id(node);
        let on_channel = |(id, channel)| Record::new().with("id", id).with("channel", channel);
        let interferer = |(id, dbm)| Record::new().with("id", id).with("power_dbm", dbm);
        Record::new()
            .with("from", id(link.from))
            .with("to", id(link.to))
            .with("slot", link.slot)
            .with_some("channel", self.channel(link.from))
            // Null when the receiver sends in the same slot, or is needed for another sender.
            .with("margin_db", link.margin_db)
            .with_some("reliability", link.reliability)
            .with_some("other_channel", self.other_channel(link).map(on_channel))
            .with_some("stronger_sender", link.stronger_sender.map(id))
            .with("signal_dbm", self.signal_dbm(link))
            .with("interferers", list(self.interferers(link).map(interferer)))
    }

    fn describe_link(&self, link: &Reception) -> String {
        let [from, to] = [link.from, link.to].map(|node| self.loaded.id(node));
        let mut name = format!("{from:?} → {to:?} in slot {}", link.slot);
        if let Some(channel) = self.channel(link.from) {
            name += &format!(" on channel {channel}");
        }
        if let Some((id, channel)) = self.other_channel(link) {
            return format!(
                "{name}: {to:?} would have to listen on two channels at once, as {id:?} sends on channel {channel}"
            );
        }
        if let Some(id) = link.stronger_sender.map(|node| self.loaded.id(node)) {
            return format!("{name}: {to:?} has one radio, and decodes {id:?} in that slot");
        }
        let Some(margin_db) = link.margin_db else {
            return format!("{name}: the receiver sends in that slot too");
        };
        let delivery = match link.reliability {
            Some(share) if self.loaded.shows_only_arrivals => {
                format!("loses at least {}, ", percent(1.0 - share))
            }
            Some(share) => format!("delivers {}, ", percent(share)),
            None => String::new(),
        };
        let margin = margin(margin_db);
        let signal = self.signal_dbm(link);
        let powers = self
            .interferers(link)
            .map(|(id, dbm)| format!("{id:?} {dbm:.1}"));
        let interferers = match &Vec::from_iter(powers)[..] {
            [] => "no interferer".to_owned(),
            powers => format!("strongest interferers {}", powers.join(", ")),
        };
        format!("{name}: {delivery}{margin}; signal {signal:.1} dBm, {interferers}")
    }
}

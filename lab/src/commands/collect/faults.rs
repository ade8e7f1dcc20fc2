//! What is wrong with a plan, what would help, and the verdict.

use rayon::prelude::*;
use sinrcolor_protocol::NodeId;
use sinrcolor_report::finding::Finding;
use sinrcolor_sim::Power;
use sinrcolor_sim::schedule::collection::{Cause, Failure, PlannedCell};

use super::checked_plan::CheckedPlan;
use super::plan_file::cell_record;
use crate::Conclusion;
use crate::options::LoadedNetwork;
use crate::wording::{Diagnostic, Flag, Record, counted, diagnostic, grouped, margin, some_of};

/// How many faults of each kind the summary names.
const MOST_SHOWN: usize = 10;

pub(super) fn record(loaded: &LoadedNetwork, failure: Failure) -> Record<'static> {
    let (cause, node, margin_db) = match failure.cause {
        Cause::NotNeighbors => ("not-neighbors", None, None),
        Cause::OneRadio(node) => ("one-radio", Some(node), None),
        Cause::StrongerSender(node) => ("stronger-sender", Some(node), None),
        Cause::WeakData(db) => ("data", None, Some(db)),
        Cause::WeakAcknowledgment(db) => ("acknowledgment", None, Some(db)),
    };
    cell_record(loaded, failure.cell)
        .with("cause", cause)
        .with_some("node", node.map(|node| loaded.id(node)))
        .with_some("margin_db", margin_db)
}

pub(super) fn describe(checked: &CheckedPlan, record: &mut Record<'_>) {
    let loaded = &checked.setting.loaded;
    let judgement = &checked.judgement;
    let failures = judgement.failures.iter();
    list_some(
        record,
        "fails",
        failures.map(|it| describe_failure(loaded, it).into()),
    );
    if let Some((cell, db)) = judgement.weakest.filter(|_| judgement.failures.is_empty()) {
        record.line(
            "worst cell",
            format!("{}: {}", name(loaded, cell), margin(db)),
        );
    }
    let hops = &checked.least_hops;
    let groups = cut_off_groups(checked);
    list_some(
        record,
        "cut off",
        groups.iter().map(|it| describe_group(checked, it)),
    );
    let stranded = judgement.stranded.iter();
    let stranded = Vec::from_iter(stranded.filter(|(node, _)| hops[node.index()].is_some()));
    let describe_packet = |&&(node, holder): &&(NodeId, NodeId)| {
        let [node, holder] = [node, holder].map(|node| loaded.id(node));
        diagnostic!("a packet of {node:?} ends the frame at {holder:?}, even without losses")
    };
    list_some(record, "late", stranded.iter().map(describe_packet));

    let counts = [
        (judgement.failures.len(), "failing cell", ""),
        (checked.unreachable.len(), "node", " cut off from the sinks"),
        (
            stranded.len(),
            "node",
            " with a packet that does not arrive",
        ),
    ];
    let counts = counts.into_iter().filter(|&(count, ..)| count > 0);
    let mut faults = Vec::from_iter(counts.map(|(count, noun, rest)| counted(count, noun) + rest));
    if faults.is_empty() && checked.is_reliable() == Some(false) {
        faults.push("a node delivers less".to_owned());
        let relay = judgement.sampled.and_then(|it| it.worst_relay);
        let advice = |id| {
            format!(
                "packets stay most often at {id:?}: its link needs more cells, or is down for whole frames"
            )
        };
        record.paragraph("short", relay.map(|node| advice(loaded.id(node))));
    }
    if !checked.fits_the_period() {
        faults.push("the period is too short".to_owned());
    }
    let asked = checked
        .setting
        .loaded
        .describe_requirement(checked.setting.requirement);
    let verdict = match checked.conclusion() {
        Conclusion::Success => diagnostic!("feasible{asked}"),
        Conclusion::Failure => diagnostic!("NOT FEASIBLE{asked}: {}", faults.join(", ")),
        Conclusion::CutOff => diagnostic!(
            "INCONCLUSIVE{asked}: the replayed frames are too few to tell; raise {}",
            Flag::named("runs")
        ),
    };
    record.conclude(checked.conclusion() == Conclusion::Success, verdict);
}

/// The failing cells that the summary names.
pub(super) fn findings(checked: &CheckedPlan) -> Vec<Finding> {
    let finding = |failure: &Failure| {
        let cell = failure.cell;
        let text = describe_failure(&checked.setting.loaded, failure);
        Finding::of_link(cell.slot, text, cell.from, cell.to)
    };
    let failures = checked.judgement.failures.iter();
    failures.take(MOST_SHOWN).map(finding).collect()
}

fn list_some(
    record: &mut Record<'_>,
    heading: &'static str,
    texts: impl ExactSizeIterator<Item = Diagnostic>,
) {
    let more = texts.len().saturating_sub(MOST_SHOWN);
    texts
        .take(MOST_SHOWN)
        .for_each(|text| record.line(heading, text));
    if more > 0 {
        let json = Flag::named("json");
        record.line(
            "",
            format_args!("and {} more; {json} lists all", grouped(more)),
        );
    }
}

fn name(loaded: &LoadedNetwork, cell: PlannedCell) -> String {
    let [from, to] = [cell.from, cell.to].map(|node| loaded.id(node));
    format!(
        "{from:?} → {to:?} in slot {} on channel {}",
        cell.slot, cell.channel
    )
}

fn describe_failure(loaded: &LoadedNetwork, failure: &Failure) -> String {
    let cause = match failure.cause {
        Cause::NotNeighbors => "they are no neighbors".to_owned(),
        Cause::OneRadio(node) => {
            format!(
                "{:?} has one radio, and another cell in that slot",
                loaded.id(node)
            )
        }
        Cause::StrongerSender(node) => format!("{:?} is decoded in its place", loaded.id(node)),
        Cause::WeakData(db) => format!("the data is {}", margin(db)),
        Cause::WeakAcknowledgment(db) => format!("the acknowledgment is {}", margin(db)),
    };
    format!("{}: {cause}", name(loaded, failure.cell))
}

/// The nodes that reach no sink, in groups that reach each other.
fn cut_off_groups(checked: &CheckedPlan) -> Vec<Vec<NodeId>> {
    let problem = checked.setting.problem();
    let mut is_seen = vec![false; problem.packets.len()];
    let groups = checked
        .unreachable
        .iter()
        .map(|&node| problem.part_of(node, &mut is_seen));
    groups.filter(|group| !group.is_empty()).collect()
}

fn describe_group(checked: &CheckedPlan, group: &[NodeId]) -> Diagnostic {
    let loaded = &checked.setting.loaded;
    let network = &loaded.network;
    let weaker_w = |a, b| f64::min(network.received_power(a, b), network.received_power(b, a));
    let served = Vec::from_iter(
        network
            .graph()
            .nodes()
            .filter(|it| checked.least_hops[it.index()].is_some()),
    );
    let links = group.par_iter().flat_map_iter(|&own| {
        let links = served.iter();
        // Floats from 0 up are ordered as their bits are.
        links.map(move |&other| (weaker_w(own, other).to_bits(), own, other))
    });
    let names = some_of(&loaded.ids(group));
    let Some((_, own, other)) = links.max().filter(|&(bits, ..)| bits > 0) else {
        return diagnostic!(
            "{names}: no link to the others was measured in both directions; add a node between, or a sink"
        );
    };
    let remedy = remedy(checked, [own, other], weaker_w(own, other));
    let [own, other] = [own, other].map(|node| loaded.id(node));
    diagnostic!(
        "{names}: the best link to the others, from {own:?} to {other:?}, {remedy}, or add a node between"
    )
}

/// What keeps two nodes from being a usable link, and what would change that.
fn remedy(checked: &CheckedPlan, ends: [NodeId; 2], power_w: f64) -> Diagnostic {
    let network = &checked.setting.loaded.network;
    let radio = network.radio();
    let db_over =
        |least_w: f64| Power::from_watts(power_w).dbm() - Power::from_watts(least_w).dbm();
    let spare_db = (db_over(radio.sensitivity().watts()) * 10.0).floor() / 10.0;
    if network.graph().are_neighbors(ends[0], ends[1]) {
        let flag = Flag::suggest("margin", spare_db.max(0.0));
        return diagnostic!("is only {spare_db} dB above β; pass {flag}");
    }
    let lacking_db = checked.setting.requirement.margin_db - spare_db;
    if network.deployment().positions().is_none() {
        let dbm = (Power::from_watts(power_w).dbm() * 10.0).floor() / 10.0;
        return match lacking_db > 0.0 {
            true => diagnostic!("is {lacking_db:.1} dB too weak to be decoded; raise the power"),
            false if power_w >= radio.threshold_w() => {
                diagnostic!("delivers too little; lower {}", Flag::named("min_pdr"))
            }
            false => {
                let flag = Flag::suggest("threshold", format!("{dbm}dBm"));
                diagnostic!("is below the threshold; pass {flag}")
            }
        };
    }
    let stretch = 10_f64.powf(-db_over(radio.power_at(radio.range_m())) / 10.0 / radio.alpha());
    let range_m = radio.range_m() * stretch;
    let digit = 10_f64.powf(range_m.log10().floor() - 2.0);
    let flag = Flag::suggest("range", ((range_m / digit - 1e-9).ceil() * digit) as f32);
    match lacking_db > 0.0 {
        true => diagnostic!(
            "is out of range, and {lacking_db:.1} dB too weak at this power; pass {flag} and raise any power that you gave"
        ),
        false => diagnostic!("is out of range; pass {flag}"),
    }
}

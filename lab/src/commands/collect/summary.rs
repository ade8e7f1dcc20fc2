//! A plan's figures, in words.

use sinrcolor_protocol::NodeId;

use super::checked_plan::CheckedPlan;
use crate::wording::{Diagnostic, Flag, Record, counted, diagnostic, grouped, some_of, to_digits};

pub(super) fn describe(checked: &CheckedPlan, record: &mut Record<'_>) {
    let setting = &checked.setting;
    let plan = &checked.plan;
    let id = |node: NodeId| setting.loaded.id(node);
    let packets: u32 = setting.packets.iter().sum();
    let hops = checked.judgement.nodes.iter().filter_map(|node| node.hops);
    let tree = format!(
        "{} in each frame, over up to {}, to {}",
        counted(packets, "packet"),
        counted(hops.max().unwrap_or(0), "hop"),
        some_of(&setting.loaded.ids(&setting.sinks)),
    );
    record.line("tree", tree);
    let bound = match checked.works_without_losses() && plan.frame() == checked.lower_bound {
        true => "which is the lower bound: no frame is shorter".to_owned(),
        false => format!("against a lower bound of {}", grouped(checked.lower_bound)),
    };
    let frame = format!(
        "{} on {} in {}, {bound}",
        counted(plan.cells().len(), "cell"),
        counted(plan.channels(), "channel"),
        counted(plan.frame(), "slot"),
    );
    record.line("frame", frame);
    record.line("period", period(checked));
    record.paragraph("delivery", delivery(checked));

    let nodes = &checked.nodes;
    let has_packets = |node: usize| setting.packets[node] > 0;
    let longest_delay = checked.highest(|node| nodes[node].delay_s.filter(|_| has_packets(node)));
    if let Some((node, delay_s)) = longest_delay {
        let delays = (0..nodes.len()).filter(|&node| has_packets(node));
        let mean_s = mean(delays.filter_map(|node| nodes[node].delay_s));
        let [mean_s, delay_s] = [mean_s, delay_s].map(|it| to_digits(it, 3));
        let text = format!("{mean_s} s on average, and {delay_s} s for {:?}", id(node));
        record.line("delay", text);
    }
    if let Some((node, most)) = checked.highest(|node| Some(nodes[node].duty_cycle)) {
        let shares = nodes.iter().filter(|node| !node.is_sink);
        let mean = mean(shares.map(|node| node.duty_cycle));
        let [mean, most] = [mean, most].map(|share| to_digits(100.0 * share, 3));
        let text = format!(
            "{mean}% of the time on average, and {most}% for {:?}",
            id(node)
        );
        record.line("radio on", text);
    }
    if let Some((node, days)) = checked.first_battery() {
        let life = match days < 730.0 {
            true => format!("{} days", to_digits(days, 3)),
            false => format!("{} years", to_digits(days / 365.25, 3)),
        };
        let current_ua = to_digits(nodes[node.index()].current_ua, 3);
        let mut text = diagnostic!(
            "{:?} runs out first, after {life} at {current_ua} µA",
            id(node)
        );
        if setting.options.battery.base_current_ua == 0.0 {
            let flag = Flag::named("base_current");
            text += format_args!(", for its cells alone; {flag} adds sleep and beacons");
        }
        record.line("battery", text);
    }
    if let Some((node, length)) = checked.longest_queue() {
        let text = format!("up to {}, at {:?}", counted(length, "packet"), id(node));
        record.line("queue", text);
    }
    record.paragraph("fragile", lack_of_spares(checked));
}

fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}

fn period(checked: &CheckedPlan) -> Diagnostic {
    let frame_s = checked.seconds(checked.plan.frame());
    let Some(period_s) = checked.setting.options.period_s else {
        let flag = Flag::suggest("period", "60s");
        return diagnostic!(
            "{frame_s} s: the frame repeats at once, unless you pass {flag} or the like"
        );
    };
    match checked.fits_the_period() {
        true => diagnostic!("{period_s} s, of which the frame takes {frame_s} s"),
        false => diagnostic!(
            "{period_s} s is too short; the least that works for this frame is {}",
            Flag::suggest("period", format!("{}s", checked.least_period_s()))
        ),
    }
}

fn delivery(checked: &CheckedPlan) -> Vec<String> {
    let setting = &checked.setting;
    let Some(sampled) = checked.judgement.sampled else {
        return Vec::new();
    };
    let nodes = &checked.judgement.nodes;
    let shortfall = |node: usize| (setting.packets[node] > 0).then(|| -nodes[node].delivery);
    let Some((node, _)) = checked.highest(shortfall) else {
        return Vec::new();
    };
    let [low, high] = sampled.worst_delivery;
    let frames = counted(sampled.frames, "replayed frame");
    // The bounds are rounded outwards, and have a digit more than the frames can tell.
    let scale = 10_f64.powi(sampled.frames.max(1000).ilog10() as i32);
    let percent =
        |share: f64, round: fn(f64) -> f64| to_digits(round(share * scale) / scale * 100.0, 12);
    let worst = percent(checked.worst_delivery() + 1e-12, f64::floor);
    let mut lines = vec![
        format!(
            "{worst}% of {frames} for {:?}, which has the lowest",
            setting.loaded.id(node)
        ),
        format!(
            "with {}% confidence, the lowest chance of any node is from {}% to {}%",
            to_digits(100.0 * sampled.confidence, 12),
            percent(low, f64::floor),
            percent(high, f64::ceil),
        ),
    ];
    if setting.loaded.shows_only_arrivals {
        let text = "unknown, since the file shows only what arrived; by the known losses alone:";
        lines.insert(0, text.to_owned());
    }
    lines
}

/// For a plan that works until a packet is lost.
pub(super) fn lack_of_spares(checked: &CheckedPlan) -> Option<Diagnostic> {
    let setting = &checked.setting;
    let count = checked.judgement.without_spare.len();
    if count == 0 || !checked.judgement.stranded.is_empty() {
        return None;
    }
    let mut text = diagnostic!(
        "{} without a spare cell would stay a frame late after one lost packet",
        counted(count, "node")
    );
    if setting.requirement.reliability.is_none() {
        text += "; to plan for losses, pass ";
        let network = &setting.loaded.network;
        if network.deployment().positions().is_some() && network.radio().fading().is_none() {
            text += format_args!("{} ", Flag::suggest("fading", "rayleigh"));
        }
        text += Flag::suggest("reliability", 0.999);
    }
    Some(text)
}

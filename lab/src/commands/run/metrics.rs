//! The numbers that a run has for each node: its protocol's metrics, and its traffic.

use sinrcolor_sim::algorithms::{MetricValues, Run};
use sinrcolor_sweep::row::Measure;

use super::setting::Setting;
use crate::wording::{Record, Shown, Value, counted, to_digits};

/// What is given of a metric over all nodes, with the word for it in a caption.
type Figure = (&'static str, &'static str, fn(&MetricValues) -> Option<f64>);

const FIGURES: [Figure; 3] = [
    ("mean", "mean", MetricValues::mean),
    ("max", "highest", MetricValues::max),
    ("sum", "sum", MetricValues::sum),
];

/// Whether a metric of this name would clash with another column of the nodes.
pub(crate) fn is_reserved(name: &str) -> bool {
    let taken = "id color slot channel x y z pos transmissions receptions";
    taken.split(' ').any(|taken| taken == name)
}

/// The columns of a sweep for one metric.
pub(crate) fn measures(metric: &MetricValues) -> [Measure; 3] {
    FIGURES.map(|(key, word, _)| Measure {
        name: format!("{}_{key}", metric.name),
        caption: format!("{} ({word})", metric.caption),
    })
}

/// Adds each metric's line, its columns in a sweep, and its entry in `metrics`.
pub(crate) fn add(record: &mut Record<'_>, run: &Run) {
    let mut all = Record::new();
    for metric in &run.metrics {
        let mut own = Record::new().with("nodes", metric.count());
        for ((key, _, of), column) in FIGURES.into_iter().zip(measures(metric)) {
            own = own.with(key, of(metric));
            record.add(column.name, Shown::InTable, of(metric).into());
        }
        all = all.with(metric.name, own);
    }
    record.add("metrics", Shown::InJson, all.into());
    record.paragraph("metrics", run.metrics.iter().map(in_words));
}

fn in_words(metric: &MetricValues) -> String {
    let name = metric.name;
    let nodes = counted(metric.count(), "node");
    // Without the rounding that a sum of decimals gathers.
    let shown = |number| to_digits(number, 13);
    let [Some(mean), Some(max), Some(sum)] = FIGURES.map(|(_, _, of)| of(metric).map(shown)) else {
        return format!("{name}: no node has a value");
    };
    match metric.count() {
        1 => format!("{name}: {sum}, at {nodes}"),
        _ => format!(
            "{name}: mean {}, max {max}, sum {sum}, over {nodes}",
            to_digits(mean, 6)
        ),
    }
}

/// A record for each node, with its traffic and its metrics.
pub(crate) fn per_node<'a>(setting: &'a Setting, run: &'a Run) -> Value<'a> {
    let ids = setting.loaded.network.deployment().ids();
    Value::lazy(ids.len(), move |node| {
        let traffic = run.outcome.traffic[node];
        let record = Record::new()
            .with("id", ids[node].as_str())
            .with("transmissions", traffic.transmissions)
            .with("receptions", traffic.receptions);
        (run.metrics.iter()).fold(record, |record, metric| {
            record.with(metric.name, metric.values[node])
        })
    })
}

/// A name, a caption, and a number for each node.
pub(crate) type Column = (&'static str, &'static str, Vec<Option<f64>>);

/// The metrics, and then the traffic.
pub(crate) fn columns(run: &Run) -> Vec<Column> {
    let traffic = run.outcome.traffic.iter();
    let sent = traffic.clone().map(|own| Some(own.transmissions as f64));
    let received = traffic.map(|own| Some(own.receptions as f64));
    let metrics = run
        .metrics
        .iter()
        .map(|metric| (metric.name, metric.caption, metric.values.clone()));
    let counts = [
        ("transmissions", "Transmissions", sent.collect()),
        ("receptions", "Receptions", received.collect()),
    ];
    metrics.chain(counts).collect()
}

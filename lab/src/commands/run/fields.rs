//! The fields of a run's result.
//!
//! To add one, add an entry to [`FIELDS`] that is shown [`Everywhere`](Shown::Everywhere). It is
//! then a key of the JSON and of Python's result, a line of the text and of the report, and a
//! column of a sweep. With a caption, sweeps also average and plot it.

use sinrcolor_properties::Violation;
use sinrcolor_report::record::Shown::{AsData, InJson, InTable};
use sinrcolor_sim::algorithms::{Algorithm, Options, Run};
use sinrcolor_sweep::row::{Measure, is_column};

use super::setting::Setting;
use super::{metrics, motion, summary};
use crate::Lab;
use crate::options::LoadedNetwork;
use crate::wording::{Record, Shown, Value, list};

/// A name, where it is shown, a caption, and how to get its value. The caption is what a plot's
/// axis calls it, and is empty unless the field can be averaged.
struct Field(&'static str, Shown, &'static str, Getter);

type Getter = for<'a> fn(&'a Setting, &'a Run) -> Value<'a>;

/// In the order of the JSON. `summary` has sentences for those that are not shown in the text.
const FIELDS: &[Field] = &[
    Field("finished", AsData, "", |_, run| run.finished.into()),
    Field("valid", AsData, "", |_, run| run.is_valid().into()),
    Field("colors_used", AsData, "Colors used", |_, run| {
        run.colors_used().into()
    }),
    Field("slots", AsData, "Slots until the end", |_, run| {
        run.outcome.slots.into()
    }),
    Field("slots_to_valid", AsData, "Slots until valid", |_, run| {
        run.outcome.slots_to_valid.into()
    }),
    Field("stages", InJson, "", |_, run| Value::of(&run.stages)),
    Field("wake_to_color", InJson, "", |_, run| {
        Value::of(&run.latency)
    }),
    Field(
        "wake_to_color_mean",
        InTable,
        "Mean slots from wake-up to color",
        |_, run| run.latency.map(|latency| latency.mean).into(),
    ),
    Field(
        "wake_to_color_worst",
        InTable,
        "Most slots from wake-up to color",
        |_, run| run.latency.map(|latency| latency.worst).into(),
    ),
    Field("transmissions", AsData, "Transmissions", |_, run| {
        run.outcome.transmissions.into()
    }),
    Field("receptions", AsData, "Receptions", |_, run| {
        run.outcome.receptions.into()
    }),
    Field("links_unheard", AsData, "Links never heard", |_, run| {
        run.outcome.links_unheard.into()
    }),
    Field(
        "max_active",
        AsData,
        "Most active nodes in a region",
        |_, run| run.outcome.max_active.into(),
    ),
    Field(
        "max_probability_sum",
        AsData,
        "Largest probability sum in a region",
        |_, run| run.outcome.max_probability_sum.into(),
    ),
    Field("watched", InJson, "", |setting, _| {
        list(setting.properties.iter().map(|property| property.name()))
    }),
    Field("violations", InJson, "", violations),
    Field("violated", InTable, "", |_, run| {
        summary::violated(run).join(" ").into()
    }),
    Field("crashed", InJson, "", |setting, run| {
        list(setting.loaded.ids(&run.outcome.crashed))
    }),
    Field("crashed", InTable, "Nodes down at the end", |_, run| {
        run.outcome.crashed.len().into()
    }),
    Field("coloring", InJson, "", coloring),
    Field("per_node", InJson, "", metrics::per_node),
];

/// The captions of the network's fields and of the constants.
const SETTING_CAPTIONS: &[(&str, &str)] = &[
    ("nodes", "Nodes"),
    ("links", "Links"),
    ("max_degree", "Maximum degree Δ"),
    ("components", "Components"),
    ("p1", "Slow sending probability p1"),
    ("p2", "Fast sending probability p2"),
    ("kappa0", "κ0 (slots)"),
    ("kappa1", "κ1 (slots)"),
    ("kappa2", "κ2 (slots)"),
    ("phases", "Phases"),
    ("interval", "Active interval (slots)"),
    ("k", "Bound k on active nodes"),
    ("two_hop_bound", "Two-hop bound K"),
    ("gap", "Gap between transmissions (slots)"),
    ("trial", "Trial (transmissions)"),
    ("budget", "Budget (slots)"),
    ("input_palette", "Input colors"),
    ("palette", "Colors allowed"),
];

pub(crate) fn record<'a>(setting: &'a Setting, run: &'a Run) -> Record<'a> {
    let mut record = head(setting);
    summary::describe(&mut record, setting, run);
    metrics::add(&mut record, run);
    for &Field(name, shown, _, value) in FIELDS {
        record.add(name, shown, value(setting, run));
    }
    if let Some(moves) = &setting.moves {
        motion::add_results(&mut record, setting, moves, run);
    }
    summary::conclude(&mut record, setting, run);
    record
}

/// The fields that are known before the run. A trace opens with them too.
pub(crate) fn head(setting: &Setting) -> Record<'static> {
    let given = given(&setting.loaded, &setting.options, setting.initial.is_some());
    let sense_w = setting
        .radio_use
        .carrier_sense
        .then(|| setting.loaded.network.sense_w());
    let mut head = given.with_some("sense_w", sense_w);
    if let Some(moves) = &setting.moves {
        head = head.with_json("motion", motion::record(setting, moves));
    }
    head.with("constants", Value::of(&setting.constants))
}

/// The fields that even a run has whose constants cannot be derived.
pub(crate) fn given(loaded: &LoadedNetwork, options: &Options, has_file: bool) -> Record<'static> {
    // A reduction's input coloring is given, and none of the run's work.
    let source = if has_file { "file" } else { "random" };
    let given_coloring = options.algorithm.is_reduction().then_some(source);
    Record::new()
        .with("algorithm", options.algorithm.name())
        .with("seed", options.seed)
        .with("clock", options.clock.name())
        .with("wake_window", options.wake_window)
        .with_json("crash", options.crash)
        .with_json("crash_window", options.crash_window)
        .with_json("reboot_after", options.reboot_after)
        .with("as_printed", options.as_printed)
        .with_json("given_coloring", given_coloring)
        .and(loaded.record())
}

/// The columns that a sweep averages, with the parameters and the metrics of the protocols of `lab`.
pub(crate) fn measures(lab: &Lab) -> Vec<Measure> {
    let parameters = lab.registry.parameters(Algorithm::parameters).into_iter();
    let names = parameters.map(|(parameter, _)| parameter.name);
    let own = names.filter(|name| !is_column(name)).map(|name| (name, ""));
    let measure = |(name, caption): (&str, &str)| Measure {
        name: name.to_owned(),
        caption: caption.to_owned(),
    };
    let mut all = Vec::from_iter(captions().chain(own).map(measure));
    // A class's `k` or `interval` is not the paper's.
    for parameter in lab.registry.classes().flat_map(Algorithm::parameters) {
        let shared = all.iter_mut().filter(|known| known.name == parameter.name);
        shared.for_each(|known| known.caption.clone_from(&known.name));
    }
    let of_nodes = lab.registry.algorithms().flat_map(Algorithm::metrics);
    let of_nodes = of_nodes.flat_map(|metric| metrics::measures(&metric));
    for measure in motion::CAPTIONS.map(measure).into_iter().chain(of_nodes) {
        // Two protocols may have a metric of one name, to be compared.
        if all.iter().all(|known| known.name != measure.name) {
            all.push(measure);
        }
    }
    all
}

/// Whether a parameter with this name would clash with a key or a column of a sweep.
pub(crate) fn is_reserved(name: &str) -> bool {
    sinrcolor_sweep::experiment::is_reserved(name) || captions().any(|(taken, _)| taken == name)
}

fn captions() -> impl Iterator<Item = (&'static str, &'static str)> {
    let all = FIELDS
        .iter()
        .map(|&Field(name, _, caption, _)| (name, caption));
    let results = all.filter(|(_, caption)| !caption.is_empty());
    SETTING_CAPTIONS.iter().copied().chain(results)
}

fn violations<'a>(setting: &'a Setting, run: &'a Run) -> Value<'a> {
    let violation = |violation: &Violation| {
        Record::new()
            .with("property", violation.property.name())
            .with("slot", violation.slot)
            .with("nodes", list(setting.loaded.ids(&violation.nodes)))
    };
    list(run.outcome.violations.iter().map(violation))
}

fn coloring<'a>(setting: &'a Setting, run: &'a Run) -> Value<'a> {
    let ids = setting.loaded.network.deployment().ids();
    let colors = run.colors();
    Value::lazy(ids.len(), move |node| {
        Record::new()
            .with("id", ids[node].as_str())
            .with("color", colors[node].map(|color| color.0))
    })
}

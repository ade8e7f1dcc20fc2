//! The result of one run: a line of a journal, and a row of `results.csv`.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{self, Write};

use serde_json::{Map, Value};
use sinrcolor_formats::spreadsheet_text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Column {
    pub(super) name: &'static str,
    /// What an axis calls it. Only the columns that can be averaged have one.
    pub(super) caption: &'static str,
}

const fn plain(name: &'static str) -> Column {
    measure(name, "")
}

pub(super) const fn measure(name: &'static str, caption: &'static str) -> Column {
    Column { name, caption }
}

/// The share of runs that are not valid. It is no column, since one run has no rate.
pub(super) const FAILURE_RATE: Column = measure("failure_rate", "Failure rate");

const COLUMNS: &[Column] = &[
    plain("run"),
    plain("group"),
    plain("setting"),
    plain("algorithm"),
    plain("generator"),
    plain("file"),
    plain("seed"),
    plain("clock"),
    plain("wake_window"),
    plain("as_printed"),
    plain("given"),
    measure("nodes", "Nodes"),
    measure("links", "Links"),
    measure("max_degree", "Maximum degree Δ"),
    measure("components", "Components"),
    plain("alpha"),
    plain("beta"),
    plain("power_w"),
    plain("noise_w"),
    plain("range_m"),
    plain("threshold_w"),
    plain("failure"),
    measure("p1", "Slow sending probability p1"),
    measure("p2", "Fast sending probability p2"),
    measure("kappa0", "κ0 (slots)"),
    measure("kappa1", "κ1 (slots)"),
    measure("kappa2", "κ2 (slots)"),
    measure("phases", "Phases"),
    measure("interval", "Active interval (slots)"),
    measure("k", "Bound k on active nodes"),
    measure("two_hop_bound", "Two-hop bound K"),
    measure("gap", "Gap between transmissions (slots)"),
    measure("trial", "Trial (transmissions)"),
    measure("budget", "Budget (slots)"),
    measure("input_palette", "Input colors"),
    measure("palette", "Colors allowed"),
    plain("finished"),
    plain("valid"),
    measure("colors_used", "Colors used"),
    measure("slots", "Slots until the end"),
    measure("slots_to_valid", "Slots until valid"),
    measure("wake_to_color_mean", "Mean slots from wake-up to color"),
    measure("wake_to_color_worst", "Most slots from wake-up to color"),
    measure("links_unheard", "Links never heard"),
    measure("max_active", "Most active nodes in a region"),
    measure("max_probability_sum", "Largest probability sum in a region"),
    measure("transmissions", "Transmissions"),
    measure("receptions", "Receptions"),
    plain("violated"),
    plain("error"),
    plain("version"),
    // Scripts may count the columns, so new ones go last.
    plain("loss_at_1m_db"),
    plain("shadowing_db"),
    plain("fading"),
    plain("min_pdr"),
    measure("crashed", "Nodes down at the end"),
];

/// All that is summarized over a setting's runs.
pub(super) fn measures() -> impl Iterator<Item = Column> {
    let averaged = COLUMNS.iter().filter(|column| !column.caption.is_empty());
    [FAILURE_RATE].into_iter().chain(averaged.copied())
}

pub(super) fn is_column(name: &str) -> bool {
    name == FAILURE_RATE.name || COLUMNS.iter().any(|column| column.name == name)
}

/// One value for each of the columns that every sweep has, and then the protocol's other constants.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Row(Vec<Value>, Map<String, Value>);

impl Row {
    /// The memory that one takes, with its few short strings.
    pub(super) const BYTES: u64 = (COLUMNS.len() * size_of::<Value>() + 256) as u64;

    /// A column that `fields` lacks is empty.
    pub(super) fn new(mut fields: Map<String, Value>) -> Self {
        let usual = COLUMNS
            .iter()
            .map(|column| fields.remove(column.name).unwrap_or_default());
        let usual = usual.collect();
        Self(
            usual,
            fields
                .into_iter()
                .filter(|(_, value)| !value.is_null())
                .collect(),
        )
    }

    pub(super) fn get(&self, name: &str) -> &Value {
        let at = COLUMNS.iter().position(|column| column.name == name);
        (at.map(|at| &self.0[at]).or(self.1.get(name))).unwrap_or(&Value::Null)
    }

    pub(super) fn set(&mut self, name: &str, value: impl Into<Value>) {
        if let Some(at) = COLUMNS.iter().position(|column| column.name == name) {
            self.0[at] = value.into();
        }
    }

    pub(super) fn is(&self, name: &str) -> bool {
        self.get(name) == true
    }

    /// A JSON object of the columns that are not empty, and a line end.
    pub(super) fn to_line(&self) -> String {
        let usual = COLUMNS.iter().map(|column| column.name).zip(&self.0);
        let all = usual.chain(self.1.iter().map(|(name, value)| (name.as_str(), value)));
        let filled = all.filter(|(_, value)| !value.is_null());
        let fields: Vec<String> = filled
            .map(|(name, value)| format!("\"{name}\":{value}"))
            .collect();
        format!("{{{}}}\n", fields.join(","))
    }
}

pub(super) fn write_csv(out: &mut dyn Write, rows: &[Option<Row>]) -> io::Result<()> {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => spreadsheet_text(text).into_owned(),
        other => other.to_string(),
    };
    let mut table = csv::Writer::from_writer(out);
    let others: BTreeSet<&String> = rows.iter().flatten().flat_map(|row| row.1.keys()).collect();
    let names = others.iter().map(|name| spreadsheet_text(name));
    let names = COLUMNS.iter().map(|column| column.name.into()).chain(names);
    table.write_record(names.map(Cow::into_owned))?;
    for row in rows.iter().flatten() {
        let own = others.iter().map(|name| row.get(name));
        table.write_record(row.0.iter().chain(own).map(cell))?;
    }
    table.flush()
}

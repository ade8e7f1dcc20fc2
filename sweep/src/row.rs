//! The result of one run: a line of a journal, and a row of `results.csv`.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::LazyLock;

use serde_json::{Map, Value};
use sinrcolor_formats::spreadsheet_text;

/// A column whose mean over a setting's runs is reported.
pub struct Measure {
    pub name: String,
    /// What an axis calls it. If that is empty, it is made from the name.
    pub caption: String,
}

/// The share of runs that have failed. It is no column, since one run has no rate.
pub(crate) const FAILURE_RATE: &str = "failure_rate";

/// Scripts may count the columns, so those that were released keep their places. A new field needs
/// no entry here: it follows these, in the order of the names.
const RELEASED_COLUMNS: &str = "run group setting algorithm generator file seed clock wake_window \
    as_printed given nodes links max_degree components alpha beta power_w noise_w range_m \
    threshold_w failure p1 p2 kappa0 kappa1 kappa2 phases interval k two_hop_bound gap trial \
    budget input_palette palette finished valid colors_used slots slots_to_valid \
    wake_to_color_mean wake_to_color_worst links_unheard max_active max_probability_sum \
    transmissions receptions violated error version loss_at_1m_db shadowing_db fading min_pdr \
    crashed";

static COLUMNS: LazyLock<Vec<&str>> = LazyLock::new(|| RELEASED_COLUMNS.split(' ').collect());

fn position(name: &str) -> Option<usize> {
    COLUMNS.iter().position(|&column| column == name)
}

pub fn is_column(name: &str) -> bool {
    name == FAILURE_RATE || position(name).is_some()
}

/// The failure rate, and then `measures` in the order of their columns.
pub(crate) fn in_order(mut measures: Vec<Measure>) -> Vec<Measure> {
    measures.sort_by_key(|measure| position(&measure.name).unwrap_or(usize::MAX));
    let rate = Measure {
        name: FAILURE_RATE.to_owned(),
        caption: String::new(),
    };
    measures.insert(0, rate);
    measures
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// By position, which saves the memory of their names.
    released: Vec<Value>,
    others: Map<String, Value>,
}

impl Row {
    /// The memory that one takes, with its few short strings.
    pub fn bytes() -> u64 {
        (COLUMNS.len() * size_of::<Value>() + 256) as u64
    }

    /// A column that `fields` lacks is empty.
    pub fn new(mut fields: Map<String, Value>) -> Self {
        let take = |&column: &&str| fields.remove(column).unwrap_or_default();
        let released = COLUMNS.iter().map(take).collect();
        let others = fields.into_iter().filter(|(_, value)| !value.is_null());
        Self {
            released,
            others: others.collect(),
        }
    }

    pub fn get(&self, name: &str) -> &Value {
        let released = position(name).map(|at| &self.released[at]);
        released.or(self.others.get(name)).unwrap_or(&Value::Null)
    }

    pub(crate) fn set(&mut self, name: &str, value: impl Into<Value>) {
        if let Some(at) = position(name) {
            self.released[at] = value.into();
        }
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.get(name) == true
    }

    /// A run with moving nodes can pass without a valid result, and has a column that says so.
    pub(crate) fn has_failed(&self) -> bool {
        !(self.is("valid") || self.is("passed"))
    }

    /// A JSON object of the columns that are not empty, and a line end.
    pub(crate) fn to_line(&self) -> String {
        let released = COLUMNS.iter().copied().zip(&self.released);
        let others = self.others.iter().map(|(name, value)| (&name[..], value));
        let filled = released.chain(others).filter(|(_, value)| !value.is_null());
        let fields = filled.map(|(name, value)| format!("{}:{value}", Value::from(name)));
        format!("{{{}}}\n", Vec::from_iter(fields).join(","))
    }
}

pub(crate) fn write_csv(out: &mut dyn Write, rows: &[Option<Row>]) -> io::Result<()> {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => spreadsheet_text(text).into_owned(),
        other => other.to_string(),
    };
    let mut table = csv::Writer::from_writer(out);
    let rows = rows.iter().flatten();
    let others = BTreeSet::from_iter(rows.clone().flat_map(|row| row.others.keys()));
    let names = others.iter().map(|name| spreadsheet_text(name));
    let names = COLUMNS.iter().map(|&column| column.into()).chain(names);
    table.write_record(names.map(Cow::into_owned))?;
    for row in rows {
        let own = others.iter().map(|name| row.get(name));
        table.write_record(row.released.iter().chain(own).map(cell))?;
    }
    table.flush()
}

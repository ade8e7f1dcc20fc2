//! What a class declares, and what its instances share for one command.

use std::panic::RefUnwindSafe;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyIterator, PyTuple};
use sinrcolor::sim::algorithms::{Kind, MetricValues, Parameter};
use sinrcolor_protocol::{Goal, Promise, RadioUse, Symmetry};

use super::failure::{Failures, mistake};
use super::growth::Growth;
use super::value::Value;

/// The first functions of a class are its handlers. Its properties and metrics follow.
pub(super) const HANDLERS: usize = 4;
/// A run tests this many cases of each function, and then one in [`THEN_ONE_IN`].
const FIRST_TESTED: u64 = 1000;
const THEN_ONE_IN: u64 = 64;

/// `Declaration` in `_declaration.py`.
#[derive(FromPyObject)]
pub(crate) struct Declaration {
    pub(super) name: String,
    pub(super) about: String,
    endless: bool,
    ids: Option<String>,
    uses: Vec<String>,
    /// Each key, with the name of its type and its value.
    parameters: Vec<(String, String, String)>,
    /// The handlers, the properties and the metrics, each with its first line of documentation.
    pub(super) functions: Vec<(String, String)>,
    /// For each property, whether it is a goal, and whether it is of a link.
    pub(super) properties: Vec<(bool, bool)>,
    /// The inputs that a model tries, as JSON objects.
    pub(super) rows: Vec<String>,
    pub(super) digest: String,
    pub(super) instance: Py<PyAny>,
    require: Py<PyAny>,
}

/// What all instances of a class share, for one command.
pub(super) struct Class {
    pub(super) declared: Declaration,
    pub(super) parameters: Vec<Parameter>,
    /// With no values.
    pub(super) metrics: Vec<MetricValues>,
    pub(super) promise: Promise,
    pub(super) radio_use: RadioUse,
    pub(super) symmetry: Symmetry,
    pub(super) failures: Failures,
    pub(super) growth: Mutex<Growth>,
    /// For each function, the cases that Python has been asked.
    asked: Vec<AtomicU64>,
    pub(super) is_solved: AtomicBool,
}

// After a failure it is not used again.
impl RefUnwindSafe for Class {}

impl Class {
    pub(super) fn new(declared: Declaration, failures: Failures) -> PyResult<Self> {
        let has_goals = declared.properties.iter().any(|&(is_goal, _)| is_goal);
        let promise = Promise::new(Goal::Custom, 0);
        let uses = |feature: &str| declared.uses.iter().any(|used| used == feature);
        let mut radio_use = RadioUse::MESSAGES;
        radio_use.carrier_sense = uses("busy");
        radio_use.rssi = uses("rssi");
        radio_use.power_control = uses("power");
        let metric = |(name, caption): &(String, String)| {
            MetricValues::new(name.clone().leak(), caption.clone().leak())
        };
        let metrics = &declared.functions[HANDLERS + declared.properties.len()..];
        Ok(Self {
            metrics: metrics.iter().map(metric).collect(),
            parameters: declared
                .parameters
                .iter()
                .map(parameter)
                .collect::<PyResult<_>>()?,
            promise: match (declared.endless, has_goals) {
                (false, _) => promise,
                (true, true) => promise.until_valid(),
                (true, false) => promise.endless(),
            },
            radio_use,
            symmetry: match declared.ids.as_deref() {
                None => Symmetry::none(),
                Some("order") => Symmetry::of_id_order(),
                Some(_) => Symmetry::of_node_ids(),
            },
            failures,
            growth: Mutex::default(),
            is_solved: AtomicBool::new(false),
            asked: declared
                .functions
                .iter()
                .map(|_| AtomicU64::new(0))
                .collect(),
            declared,
        })
    }

    pub(super) fn first_metric(&self) -> usize {
        HANDLERS + self.declared.properties.len()
    }

    /// Such as "Flood.receive".
    pub(super) fn function_name(&self, function: usize) -> String {
        let class = self.declared.name.split('(').next().unwrap_or_default();
        format!("{class}.{}", self.declared.functions[function].0)
    }

    /// What `function` has returned, as far as that counts.
    pub(super) fn result(&self, function: usize, returned: &Bound<'_, PyAny>) -> PyResult<Value> {
        Ok(match function {
            ..HANDLERS => Value::None,
            _ if function < self.first_metric() => Value::Bool(truth(returned)?),
            _ => (returned.extract::<Option<f64>>()?)
                .map_or(Value::None, |number| Value::Float(number.to_bits())),
        })
    }

    /// Counts one more case of `function`, and says whether a run is to test it.
    pub(super) fn is_to_be_tested(&self, function: usize) -> bool {
        let earlier = self.asked[function].fetch_add(1, Ordering::Relaxed);
        earlier < FIRST_TESTED
            || earlier.is_multiple_of(THEN_ONE_IN)
            || self.is_solved.load(Ordering::Relaxed)
    }

    /// A class does not declare the RSSI or its power. If it `uses` one that the command does not
    /// give, this raises the exception on which the command starts again with it.
    pub(super) fn require(&self, py: Python<'_>, uses: RadioUse) -> PyResult<()> {
        let lacking = [
            (uses.rssi && !self.radio_use.rssi).then_some("rssi"),
            (uses.power_control && !self.radio_use.power_control).then_some("power"),
        ];
        let mut lacking = lacking.into_iter().flatten();
        lacking.try_for_each(|feature| self.declared.require.call1(py, (feature,)).map(drop))
    }
}

/// Refuses a result that Python always counts as true, such as `(False, "why")` or a generator.
fn truth(returned: &Bound<'_, PyAny>) -> PyResult<bool> {
    if let Ok(plain) = returned.cast_exact::<PyBool>() {
        return Ok(plain.is_true());
    }
    let first = returned
        .cast::<PyTuple>()
        .ok()
        .and_then(|tuple| tuple.get_item(0).ok());
    let has_a_remark = first.is_some_and(|first| first.is_exact_instance_of::<PyBool>());
    if has_a_remark || returned.is_callable() || returned.is_instance_of::<PyIterator>() {
        let text = format!("a property must return True or False, not {returned:?}");
        return Err(mistake(returned.py(), text));
    }
    returned.is_truthy()
}

fn parameter((name, kind, value): &(String, String, String)) -> PyResult<Parameter> {
    let kind = match (kind.as_str(), value.as_str()) {
        // A flag without a value can only turn something on.
        ("bool", "false") => Kind::Switch,
        ("str", _) => Kind::Text,
        _ => Kind::Literal,
    };
    let parameter = Parameter::new(name.clone().leak(), kind, "A parameter of the class");
    let default = parameter
        .parse(value)
        .map_err(|error| PyValueError::new_err(error.to_string()))?;
    Ok(parameter.or(default))
}

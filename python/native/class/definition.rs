//! What a class declares, as a [`Definition`].

use std::any::Any;
use std::panic::RefUnwindSafe;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyIterator, PyTuple};
use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::sim::algorithms::{
    Abort, AnyMetrics, Arguments, Definition, Foreign, Kind, Length, MetricValues, Parameter,
    PlanError, Value as Constant,
};
use sinrcolor_formats::{ROW, row_number};
use sinrcolor_lab::Registry;
use sinrcolor_lab::text::grouped;
use sinrcolor_protocol::handlers::Node as RealNode;
use sinrcolor_protocol::{Goal, Promise, RadioUse, Slots, Symmetry};

use super::failure::{Failures, mistake};
use super::growth::Growth;
use super::rules::{Case, HANDLERS, Rules};
use super::value::Value;
use crate::lock;

/// Nothing tells how long a class's run should take, so without `max_slots` it gets about this long.
const SLOTS: Slots = 100_000;
/// A run tests this many cases of each function, and then one in [`THEN_ONE_IN`].
const FIRST_TESTED: u64 = 1000;
const THEN_ONE_IN: u64 = 64;

/// `Declaration` in `_declaration.py`.
#[derive(FromPyObject)]
pub(crate) struct Declaration {
    name: String,
    about: String,
    endless: bool,
    ids: Option<String>,
    uses: Vec<String>,
    /// Each key, with the name of its type and its value.
    parameters: Vec<(String, String, String)>,
    /// The handlers, the properties and the metrics, each with its first line of documentation.
    functions: Vec<(String, String)>,
    /// For each property, whether it is a goal, and whether it is of a link.
    properties: Vec<(bool, bool)>,
    /// The inputs that a model tries, as JSON objects.
    rows: Vec<String>,
    digest: String,
    instance: Py<PyAny>,
    require: Py<PyAny>,
}

/// What all instances of a class share, for one command.
pub(super) struct Class {
    declared: Declaration,
    parameters: Vec<Parameter>,
    /// With no values.
    metrics: Vec<MetricValues>,
    pub(super) promise: Promise,
    pub(super) radio_use: RadioUse,
    pub(super) symmetry: Symmetry,
    pub(super) failures: Failures,
    pub(super) growth: Mutex<Growth>,
    /// For each function, the cases that Python has been asked.
    asked: Vec<AtomicU64>,
    is_solved: AtomicBool,
}

// After a failure it is not used again.
impl RefUnwindSafe for Class {}

/// Adds a class to `registry`. Its definition stays in memory, which takes a few kilobytes.
pub(crate) fn register(
    registry: Registry,
    declared: Declaration,
    failures: &Failures,
) -> PyResult<Registry> {
    let class: &'static Class = Box::leak(Box::new(Class::new(declared, failures.clone())?));
    let tried = Vec::from_iter(class.declared.rows.iter().map(|row| row_number(row)));
    let mut input = ROW;
    input.default = tried.first().copied().unwrap_or(ROW.default);
    let properties = (0..class.declared.properties.len()).map(|place| class.property(place));
    let definition = Definition::from_closures(
        &class.declared.name,
        &class.declared.about,
        |run| {
            let length = match class.promise.run_ends() {
                // A run is cut off at 25 times its rough length.
                true => Length::Roughly(SLOTS / 25),
                false => Length::Exactly(run.max_slots().unwrap_or(SLOTS)),
            };
            Ok((class.rules(run.arguments(), false)?, length))
        },
        |model| class.rules(model.arguments(), true),
    );
    let definition = (definition.parameters(&class.parameters))
        .properties(Vec::from_iter(properties).leak())
        .inputs(vec![input.tried_as(tried.leak())].leak())
        .foreign(class);
    Ok(registry.with(definition.leak()))
}

impl Class {
    fn new(declared: Declaration, failures: Failures) -> PyResult<Self> {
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

    /// An instance with the values that the command was given, and otherwise the user's instance's.
    fn rules(
        &'static self,
        arguments: &mut Arguments,
        is_for_a_model: bool,
    ) -> Result<Rules, PlanError> {
        let mut changed = Vec::new();
        for parameter in &self.parameters {
            let value: Constant = arguments.get(parameter)?;
            changed.extend(
                (Some(value) != parameter.default).then(|| (parameter.name, value.to_string())),
            );
        }
        match Python::attach(|py| self.declared.instance.call1(py, (changed,))?.extract(py)) {
            Ok(instance) => Ok(Rules::new(self, instance, is_for_a_model)),
            Err(error) => self.failures.abort(error, Abort(Box::new(|_, _, _| ()))),
        }
    }

    fn property(&'static self, place: usize) -> Property {
        type View<'a> = NodeView<'a, RealNode<Rules>>;
        let (is_goal, is_of_a_link) = self.declared.properties[place];
        let function = HANDLERS + place;
        let holds = move |node: View<'_>, other: Option<View<'_>>| {
            let case = Case::new(
                function,
                &node.state.state,
                other.map(|other| &other.state.state),
            );
            node.protocol::<Rules>().outcome(case).result == Value::Bool(true)
        };
        let condition = match is_of_a_link {
            true => Condition::link(move |a, b| holds(a, Some(b))),
            false => Condition::node(move |node| holds(node, None)),
        };
        let (name, failure) = &self.declared.functions[function];
        let property = match is_goal {
            true => Property::goal(name, failure, condition),
            false => Property::invariant(name, failure, condition),
        };
        match (self.symmetry.node_ids, self.symmetry.id_order) {
            (true, _) => property.symmetric_in_ids(),
            (_, true) => property.symmetric_in_id_order(),
            _ => property,
        }
    }

    fn first_metric(&self) -> usize {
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

/// It refuses what is true in Python whatever the property has found.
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

impl AnyMetrics for Class {
    fn empty(&self) -> Vec<MetricValues> {
        self.metrics.clone()
    }

    fn read(&self, protocol: &dyn Any, node: Option<&dyn Any>, all: &mut [MetricValues]) {
        let rules = protocol.downcast_ref::<Rules>();
        let node = node.and_then(<dyn Any>::downcast_ref::<RealNode<Rules>>);
        for (function, metric) in (self.first_metric()..).zip(all) {
            let outcome = rules
                .zip(node)
                .map(|(rules, node)| rules.outcome(Case::new(function, &node.state, None)));
            metric
                .values
                .push(outcome.and_then(|outcome| match outcome.result {
                    Value::Float(bits) => {
                        Some(f64::from_bits(bits)).filter(|number| number.is_finite())
                    }
                    _ => None,
                }));
        }
    }
}

impl Foreign for Class {
    fn digest(&self) -> String {
        self.declared.digest.clone()
    }

    fn host(&self, work: Box<dyn FnOnce() + Send + '_>) {
        Python::attach(|py| py.detach(work));
    }

    fn set_is_solved(&self, is_solved: bool) {
        self.is_solved.store(is_solved, Ordering::Relaxed);
    }

    fn growth(&self) -> Option<String> {
        let (name, count, last) = lock(&self.growth).largest()?;
        let last = format!("{last:?}");
        let cut = if last.chars().count() > 60 { "..." } else { "" };
        Some(format!(
            "{name} has had {} values so far, the last being {last:.60}{cut}.",
            grouped(count)
        ))
    }

    fn keeps_growing(&self, states: u64) -> bool {
        lock(&self.growth).keeps_growing(states)
    }
}

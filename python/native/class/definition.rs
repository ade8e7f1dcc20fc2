//! A class as a [`Definition`].

use std::any::Any;
use std::sync::atomic::Ordering;

use pyo3::prelude::*;
use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::sim::algorithms::{
    Abort, AnyMetrics, Arguments, Definition, Foreign, Length, MetricValues, PlanError,
    Value as Constant,
};
use sinrcolor_formats::{ROW, row_number};
use sinrcolor_lab::Registry;
use sinrcolor_lab::text::grouped;
use sinrcolor_protocol::Slots;
use sinrcolor_protocol::handlers::Node as RealNode;

use super::declared::{Class, Declaration, HANDLERS};
use super::failure::Failures;
use super::rules::{Case, Rules};
use super::value::Value;
use crate::lock::lock;

/// Nothing tells how long a class's run should take, so without `max_slots` it gets about this long.
const SLOTS: Slots = 100_000;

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

//! Numbers that are read from each node at the end of a run.

use std::any::Any;
use std::panic::RefUnwindSafe;

/// A number to read from a node of type `N`, such as its hops to a sink.
pub struct Metric<N> {
    name: &'static str,
    caption: &'static str,
    read: fn(&N) -> Option<f64>,
}

impl<N> Metric<N> {
    /// `name` is in lower case with underscores, and `caption` is what a plot's axis calls it.
    /// A node for which `read` gives `None`, or no finite number, has no value.
    pub const fn new(
        name: &'static str,
        caption: &'static str,
        read: fn(&N) -> Option<f64>,
    ) -> Self {
        Self {
            name,
            caption,
            read,
        }
    }
}

/// A definition's metrics, without the type of its nodes.
#[doc(hidden)]
pub trait AnyMetrics: Sync + RefUnwindSafe {
    /// One for each metric, with no node in it yet.
    fn empty(&self) -> Vec<MetricValues>;

    /// Adds the values of the next node to `all`.
    fn read(&self, protocol: &dyn Any, node: Option<&dyn Any>, all: &mut [MetricValues]);
}

impl<N: Any, const COUNT: usize> AnyMetrics for [Metric<N>; COUNT] {
    fn empty(&self) -> Vec<MetricValues> {
        let empty = |metric: &Metric<N>| MetricValues::new(metric.name, metric.caption);
        self.iter().map(empty).collect()
    }

    fn read(&self, _protocol: &dyn Any, node: Option<&dyn Any>, all: &mut [MetricValues]) {
        let node = node.and_then(<dyn Any>::downcast_ref);
        for (metric, column) in self.iter().zip(all) {
            let value = node.and_then(metric.read);
            column.values.push(value.filter(|value| value.is_finite()));
        }
    }
}

/// One [`Metric`] of all the nodes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MetricValues {
    /// The metric's name.
    pub name: &'static str,
    /// What a plot's axis calls it.
    pub caption: &'static str,
    /// By node. One that sleeps or is down has none.
    pub values: Vec<Option<f64>>,
}

impl MetricValues {
    #[doc(hidden)]
    pub fn new(name: &'static str, caption: &'static str) -> Self {
        Self {
            name,
            caption,
            values: Vec::new(),
        }
    }

    /// The number of nodes that have a value.
    pub fn count(&self) -> usize {
        self.values.iter().flatten().count()
    }

    /// Over the nodes that have a value, if any has.
    pub fn sum(&self) -> Option<f64> {
        self.values.iter().flatten().copied().reduce(|a, b| a + b)
    }

    /// The same for the mean.
    pub fn mean(&self) -> Option<f64> {
        Some(self.sum()? / self.count() as f64)
    }

    /// The same for the highest.
    pub fn max(&self) -> Option<f64> {
        self.values.iter().flatten().copied().reduce(f64::max)
    }
}

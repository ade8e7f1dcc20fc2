//! The probabilities with which an algorithm's runs send, for a model that must be deaf where they are.

use sinrcolor_properties::Graph;
use sinrcolor_radio::{Deployment, MeasuredLink, Network, Radio};

use crate::parameters::{P1, P2};
use crate::{Algorithm, Options, Parameter, RunContext, Values};

impl Algorithm {
    /// p1 and p2 of a run on `graph`, with the `given` values. A probability that the definition
    /// does not take is 1. One that is derived is `None`, since it depends on the geometry.
    ///
    /// It is `None` as a whole if the definition makes no run of a graph without positions, or
    /// if it takes a derived probability to make the two add up to 1.
    #[doc(hidden)]
    pub fn probabilities_on(self, graph: &Graph, given: &Values) -> Option<[Option<f64>; 2]> {
        let network = network_of(graph)?;
        let mut options = Options::new(self);
        for (&name, &value) in given {
            options.set(name, value);
        }
        options.validate().ok()?;
        let mut context = RunContext::new(&network, &options).ok()?;
        self.defined().definition.for_run(&mut context).ok()?;

        let arguments = &context.arguments;
        let value = |rate: Parameter| match arguments.used().get(rate.name) {
            Some(&value) => f64::try_from(value).ok(),
            None => Some(1.0),
        };
        let is_derived = |rate: Parameter| {
            let derived = arguments.derived.get(rate.name);
            derived.is_some() && derived == arguments.used().get(rate.name)
        };
        let chosen = [P1, P2].map(|rate| value(rate).filter(|_| !is_derived(rate)));
        let sum = value(P1)? + value(P2)?;
        match chosen {
            [Some(one), None] | [None, Some(one)] if one < 1.0 && sum >= 1.0 => None,
            _ => Some(chosen),
        }
    }
}

/// A network that has the links of `graph`, each well above the threshold, and no other signal.
fn network_of(graph: &Graph) -> Option<Network> {
    let radio = Radio::default();
    let power_w = 10.0 * radio.threshold_w();
    let both_ways = graph.links().flat_map(|(a, b)| [(a, b), (b, a)]);
    let links = both_ways.map(|(from, to)| MeasuredLink::new(from, to, power_w));
    let ids = graph.nodes().map(|node| node.to_string());
    let deployment = Deployment::from_measured(ids.collect(), links.collect()).ok()?;
    Network::new(deployment, radio).ok()
}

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
        let [p1, p2] = self.probabilities_in(&network_of(graph)?, given)?;
        let chosen = [p1, p2].map(|(value, is_derived)| (!is_derived).then_some(value));
        match chosen {
            [Some(one), None] | [None, Some(one)] if one < 1.0 && p1.0 + p2.0 >= 1.0 => None,
            _ => Some(chosen),
        }
    }

    /// p1 and p2 of a run on `network`, each with whether it is derived. `None` if there is no such run.
    #[doc(hidden)]
    pub fn probabilities_in(self, network: &Network, given: &Values) -> Option<[(f64, bool); 2]> {
        let mut options = Options::new(self);
        for (&name, &value) in given {
            options.set(name, value);
        }
        options.validate().ok()?;
        let mut context = RunContext::new(network, &[], &options).ok()?;
        self.defined().definition.for_run(&mut context).ok()?;

        let arguments = &context.arguments;
        let of = |rate: Parameter| match arguments.used().get(rate.name) {
            Some(&value) => {
                let is_derived = arguments.derived.get(rate.name) == Some(&value);
                Some((f64::try_from(value).ok()?, is_derived))
            }
            None => Some((1.0, false)),
        };
        Some([of(P1)?, of(P2)?])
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

//! The sending probabilities of a model, which decide where its nodes are deaf.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::{Deserialize, Serialize};
use sinrcolor_model::Topology;
use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::algorithms::parameters::{P1, P2};
use sinrcolor_sim::algorithms::{Algorithm, Parameter, Values};

use crate::Result;

/// p1 and p2. On a bare graph, one that depends on the geometry is 0, which stands for any value below 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sending {
    pub(crate) p1: f64,
    pub(crate) p2: f64,
}

impl Sending {
    /// Those that a run on the same network or graph has, or for a proof, on a star of its degree.
    /// `None` if the definition makes no such run, or if an unknown geometry decides whether it is deaf.
    pub(crate) fn of_a_run(
        algorithm: Algorithm,
        topology: &Topology,
        max_degree: Option<u32>,
        given: &Values,
    ) -> Option<Self> {
        let star = max_degree.map(|degree| {
            let links = (1..=degree).map(|leaf| (NodeId(0), NodeId(leaf)));
            Graph::from_links(degree as usize + 1, links)
        });
        let graph = star.as_ref().unwrap_or(topology.graph());
        let of_a_run = |given: &Values| match topology.network() {
            Some(network) => Some(algorithm.probabilities_in(network, given)?.map(|p| p.0)),
            None => Some((algorithm.probabilities_on(graph, given)?).map(|p| p.unwrap_or(0.0))),
        };
        // A definition may count on positions, and a run may refuse a model's small constants.
        let with = |given: &Values| catch_unwind(AssertUnwindSafe(|| of_a_run(given))).ok()?;
        let retry = || (!given.is_empty()).then(|| with(&Values::new()))?;
        let [p1, p2] = with(given).or_else(retry)?;
        Some(Self { p1, p2 })
    }

    /// Refuses what a file has in place of two probabilities.
    pub(crate) fn admitted(self) -> Result<Self> {
        ensure!(
            [self.p1, self.p2].iter().all(|p| (0.0..=1.0).contains(p)),
            Input,
            "\"sending_probabilities\" must be from 0 to 1"
        );
        Ok(self)
    }

    /// From the list of parameters alone: a probability that is not in it is 1.
    pub(crate) fn by_parameters(algorithm: Algorithm) -> Self {
        let unless_listed = |rate: Parameter| {
            let mut listed = algorithm.parameters().iter();
            f64::from(listed.all(|own| own.name != rate.name))
        };
        Self {
            p1: unless_listed(P1),
            p2: unless_listed(P2),
        }
    }
}

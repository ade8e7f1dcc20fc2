//! A model whose protocol is chosen at run time.

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use sinrcolor_model::{
    Assumptions, Counterexample, Explorer, Model, ModelError, Options, Proof, ProofError, Report,
    Run, RunError, Story, Topology,
};
use sinrcolor_properties::{Graph, Property};
use sinrcolor_protocol::{NodeId, Promise, Protocol};
use sinrcolor_sim::algorithms::{Algorithm, Definition, ModelDefaults};

use super::driver::{self, Replayed};
use super::model_options::ModelOptions;
use crate::Result;

/// A [`Definition`] without its protocol's type.
pub(crate) trait Checkable: Sync {
    fn defaults(&self, graph: &Graph, options: &ModelOptions) -> Result<(Promise, ModelDefaults)>;
    fn model(
        &'static self,
        topology: Topology,
        options: &ModelOptions,
        assumptions: Assumptions,
    ) -> Result<Arc<dyn AnyModel>>;
}

impl<P: Protocol + Send + 'static> Checkable for Definition<P> {
    fn defaults(&self, graph: &Graph, options: &ModelOptions) -> Result<(Promise, ModelDefaults)> {
        let (protocol, defaults) = protocol(self, graph, options)?;
        Ok((protocol.promise(), defaults))
    }

    fn model(
        &'static self,
        topology: Topology,
        options: &ModelOptions,
        assumptions: Assumptions,
    ) -> Result<Arc<dyn AnyModel>> {
        let (protocol, _) = protocol(self, topology.graph(), options)?;
        let model = Model::new(protocol, topology, assumptions);
        Ok(Arc::new(model.with_goals(Algorithm::of(self).properties())))
    }
}

fn protocol<P: Protocol + Send + 'static>(
    definition: &Definition<P>,
    graph: &Graph,
    options: &ModelOptions,
) -> Result<(P, ModelDefaults)> {
    Ok(match options.max_degree {
        Some(degree) => definition.model_for_degree(degree, &options.given)?,
        None => definition.model(graph, &options.given)?,
    })
}

/// The methods of [`Model`], and a replay in the simulator.
pub(crate) trait AnyModel: Send + Sync {
    fn check(&self, properties: &[Property], options: &Options) -> Result<Report, ModelError>;
    fn declares_ids_alike(&self, properties: &[Property]) -> bool;
    fn declares_colors_alike(&self, properties: &[Property]) -> bool;
    fn treats_ids_alike(&self, properties: &[Property], highest: NodeId, options: &Options)
    -> bool;
    fn prove(&self, degree: u32, all: &[Property], options: &Options) -> Result<Proof, ProofError>;
    fn judge(&self, run: &Run, property: Property, options: &Options) -> Result<Report, RunError>;
    fn story(&self, counterexample: &Counterexample) -> Result<Story, RunError>;
    fn explore(&self, title: &str, report: &Report, on: TcpListener) -> io::Result<Explorer>;
    fn replay(&self, run: &Run, property: Property) -> Result<Replayed>;
}

impl<P: Protocol + Send + 'static> AnyModel for Model<P> {
    fn check(&self, properties: &[Property], options: &Options) -> Result<Report, ModelError> {
        Model::check(self, properties, options)
    }

    fn declares_ids_alike(&self, properties: &[Property]) -> bool {
        Model::declares_ids_alike(self, properties)
    }

    fn declares_colors_alike(&self, properties: &[Property]) -> bool {
        Model::declares_colors_alike(self, properties)
    }

    fn treats_ids_alike(
        &self,
        properties: &[Property],
        highest: NodeId,
        options: &Options,
    ) -> bool {
        Model::treats_ids_alike(self, properties, highest, options)
    }

    fn prove(&self, degree: u32, all: &[Property], options: &Options) -> Result<Proof, ProofError> {
        self.prover(degree).prove(all, options)
    }

    fn judge(&self, run: &Run, property: Property, options: &Options) -> Result<Report, RunError> {
        Model::judge(self, run, property, options)
    }

    fn story(&self, counterexample: &Counterexample) -> Result<Story, RunError> {
        Model::story(self, counterexample)
    }

    fn explore(&self, title: &str, report: &Report, on: TcpListener) -> io::Result<Explorer> {
        Model::explore(self, title, report, on)
    }

    fn replay(&self, run: &Run, property: Property) -> Result<Replayed> {
        driver::replay(self, run, property)
    }
}

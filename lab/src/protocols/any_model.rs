//! A model whose protocol is chosen at run time.

use std::ops::Deref;
use std::sync::Arc;

use sinrcolor_model::erased::ErasedProtocol;
use sinrcolor_model::{
    Assumptions, ErasedModel, ErasedProver, Options, Proof, ProofError, Run, Topology,
};
use sinrcolor_properties::{Graph, Property};
use sinrcolor_protocol::{Promise, Protocol};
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
    ) -> Result<Arc<AnyModel>>;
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
    ) -> Result<Arc<AnyModel>> {
        let (protocol, _) = protocol(self, topology.graph(), options)?;
        let protocol = ErasedProtocol::new(Arc::new(protocol));
        let mut model = ErasedModel::new(protocol, topology, assumptions);
        model.set_goals(Algorithm::of(self).properties());
        Ok(Arc::new(AnyModel(model)))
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

/// A model, with its proofs and its replay in the simulator.
pub(crate) struct AnyModel(ErasedModel);

impl Deref for AnyModel {
    type Target = ErasedModel;

    fn deref(&self) -> &ErasedModel {
        &self.0
    }
}

impl AnyModel {
    pub(crate) fn prove(
        &self,
        max_degree: u32,
        properties: &[Property],
        options: &Options,
    ) -> Result<Proof, ProofError> {
        let prover = ErasedProver {
            protocol: self.protocol.clone(),
            max_degree,
            assumptions: self.assumptions,
        };
        prover.prove(properties, options)
    }

    pub(crate) fn replay(&self, run: &Run, property: Property) -> Result<Replayed> {
        driver::replay(self, run, property)
    }
}

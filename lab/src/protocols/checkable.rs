//! The protocol of a model, from a definition that is chosen at run time.

use std::sync::Arc;

use sinrcolor_model::Topology;
use sinrcolor_model::erased::ErasedProtocol;
use sinrcolor_protocol::Protocol;
use sinrcolor_sim::algorithms::{Definition, ModelDefaults, Plan, PlanError};

use super::model_options::ModelOptions;

/// A [`Definition`] without its protocol's type.
pub(crate) trait Checkable: Sync {
    fn protocol(
        &self,
        topology: &Topology,
        options: &ModelOptions,
    ) -> Result<(ErasedProtocol, ModelDefaults), PlanError>;

    /// The protocol that `plan` runs, which must be a plan of this definition.
    fn protocol_of(&self, plan: &Plan<'_>) -> ErasedProtocol;
}

impl<P: Protocol + Send + 'static> Checkable for Definition<P> {
    fn protocol(
        &self,
        topology: &Topology,
        options: &ModelOptions,
    ) -> Result<(ErasedProtocol, ModelDefaults), PlanError> {
        let (protocol, defaults) = match (options.max_degree, topology.network()) {
            (Some(degree), _) => self.model_for_degree(degree, &options.given)?,
            _ if options.link_changes > 0 => self.model_with_link_changes(
                topology.graph(),
                options.link_changes,
                &options.given,
            )?,
            (None, Some(network)) => self.model_on(network, &options.given)?,
            (None, None) => self.model(topology.graph(), &options.given)?,
        };
        Ok((ErasedProtocol::new(Arc::new(protocol)), defaults))
    }

    fn protocol_of(&self, plan: &Plan<'_>) -> ErasedProtocol {
        let protocol = plan.protocol().downcast::<P>();
        ErasedProtocol::new(protocol.expect("the plan is of this definition"))
    }
}

//! A protocol's parameters become options and keys of results, so they may not have the name of
//! one. Nor may its metrics, which become columns.

use sinrcolor_sim::algorithms::{Algorithm, Parameter};

use super::check::stored_model;
use super::run::{fields, metrics};
use crate::protocols::registry::{check_name, repeated, validate};
use crate::{
    CheckOptions, Command, ExploreOptions, Lab, ProbabilityOptions, ProveOptions, Registry, Result,
    RunOptions, SweepOptions,
};

impl Lab {
    /// Fails if the registry's definitions do not fit together.
    pub fn new(registry: Registry) -> Result<Self> {
        validate(&registry, |name| {
            fields::is_reserved(name) || stored_model::is_reserved(name)
        })?;
        registry
            .algorithms()
            .try_for_each(|algorithm| validate_metrics(&registry, algorithm))?;
        let lab = Self::unvalidated(registry);
        let clash = repeated_key::<RunOptions>(&lab)
            .or(repeated_key::<CheckOptions>(&lab))
            .or(repeated_key::<ProveOptions>(&lab));
        match clash {
            Some(name) => bail!(
                Definition,
                "a protocol has a parameter {name:?}, which is the name of an option"
            ),
            None => Ok(lab),
        }
    }

    /// Whether a parameter of a class in Python would mean something else under this name.
    #[doc(hidden)]
    pub fn takes_name(&self, name: &str) -> bool {
        // A model or a result reads these, whatever the protocol.
        const READ_BY_NAME: &str = "p1 p2 kappa1 kappa2 input_colors leaders as_printed help json";
        let is_in = |list: fn(Algorithm) -> &'static [Parameter]| {
            (self.registry.parameters(list).iter()).any(|(known, _)| known.name == name)
        };
        let is_shared = is_in(Algorithm::parameters) || is_in(Algorithm::model_parameters);
        let is_an_option = RunOptions::keys(self).has(name)
            || ExploreOptions::keys(self).has(name)
            || ProveOptions::keys(self).has(name)
            || ProbabilityOptions::keys(self).has(name)
            || SweepOptions::keys(self).has(name);
        let is_taken = is_an_option || fields::is_reserved(name) || stored_model::is_reserved(name);
        READ_BY_NAME.split(' ').any(|read| read == name) || (is_taken && !is_shared)
    }
}

fn repeated_key<C: Command>(lab: &Lab) -> Option<&'static str> {
    repeated(C::keys(lab).iter().map(|key| key.name))
}

fn validate_metrics(registry: &Registry, algorithm: Algorithm) -> Result<()> {
    let all = algorithm.metrics();
    if let Some(name) = repeated(all.iter().map(|metric| metric.name)) {
        bail!(Definition, "{algorithm} has two metrics named {name:?}");
    }
    let parameters = registry.parameters(Algorithm::parameters);
    let is_taken = |column: &str| {
        fields::is_reserved(column)
            || parameters
                .iter()
                .any(|(parameter, _)| parameter.name == column)
    };
    for metric in &all {
        let name = metric.name;
        check_name(algorithm, name, '_')?;
        ensure!(
            !metrics::is_reserved(name)
                && !metrics::measures(metric)
                    .iter()
                    .any(|it| is_taken(&it.name)),
            Definition,
            "{algorithm} has a metric {name:?}, which would give two columns one name"
        );
    }
    Ok(())
}

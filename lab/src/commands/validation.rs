//! A protocol's parameters become options and keys of results, so they may not have the name of one.

use super::check::stored_model;
use super::run::fields;
use crate::protocols::registry::{repeated, validate};
use crate::{CheckOptions, Command, Lab, ProveOptions, Registry, Result, RunOptions};

impl Lab {
    /// Fails if the registry's definitions do not fit together.
    pub fn new(registry: Registry) -> Result<Self> {
        validate(&registry, |name| {
            fields::is_reserved(name) || stored_model::is_reserved(name)
        })?;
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
}

fn repeated_key<C: Command>(lab: &Lab) -> Option<&'static str> {
    repeated(C::keys(lab).iter().map(|key| key.name))
}

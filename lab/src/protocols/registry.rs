//! The protocols that can be run and checked.

use std::any::TypeId;
use std::collections::BTreeSet;

use sinrcolor_properties::Property;
use sinrcolor_protocol::Protocol;
use sinrcolor_sim::algorithms::{Algorithm, Definition, Parameter, definitions};

use super::checkable::Checkable;
use crate::Result;

/// The built-in protocols, and those that you add.
#[derive(Clone)]
pub struct Registry(Vec<Entry>);

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) algorithm: Algorithm,
    pub(crate) definition: &'static dyn Checkable,
    node_type: TypeId,
}

impl Entry {
    fn of<P: Protocol + Send + 'static>(definition: &'static Definition<P>) -> Self {
        Self {
            algorithm: Algorithm::of(definition),
            definition,
            node_type: TypeId::of::<P::Node>(),
        }
    }
}

impl Default for Registry {
    fn default() -> Self {
        struct Adding(Vec<Entry>);
        impl definitions::Visitor for Adding {
            fn visit<P: Protocol + Send + 'static>(&mut self, definition: &'static Definition<P>) {
                self.0.push(Entry::of(definition));
            }
        }
        let mut built_in = Adding(Vec::new());
        definitions::visit_all(&mut built_in);
        Self(built_in.0)
    }
}

impl Registry {
    /// Adds a protocol.
    #[must_use]
    pub fn with<P: Protocol + Send + 'static>(
        mut self,
        definition: &'static Definition<P>,
    ) -> Self {
        self.0.push(Entry::of(definition));
        self
    }

    /// Every protocol, in the order in which they were added.
    pub fn algorithms(&self) -> impl Iterator<Item = Algorithm> + Clone {
        self.0.iter().map(|entry| entry.algorithm)
    }

    /// The protocols that are classes in Python.
    pub(crate) fn classes(&self) -> impl Iterator<Item = Algorithm> {
        self.algorithms().filter(|one| one.foreign().is_some())
    }

    pub(crate) fn find(&self, name: &str) -> Result<Entry> {
        let entries = || self.0.iter().copied();
        // A file may have been saved in a notebook, or in another folder.
        let is_the_class = |entry: &Entry| {
            let known = entry.algorithm;
            known.foreign().is_some() && class_in(known.name()) == class_in(name)
        };
        let found = entries().find(|entry| entry.algorithm.name() == name);
        let found = found.or_else(|| entries().find(is_the_class));
        found.ok_or_else(|| {
            let names = Vec::from_iter(self.algorithms().map(Algorithm::name)).join(", ");
            let advice = match name.contains(|c: char| c == ':' || c.is_uppercase()) {
                true => CLASS_ADVICE,
                false => "",
            };
            error!(
                Options,
                "unknown protocol {name:?}; the protocols are {names}{advice}"
            )
        })
    }

    /// Each parameter that `list` gives for some protocol, once, with the protocols that have it.
    pub(crate) fn parameters(
        &self,
        list: fn(Algorithm) -> &'static [Parameter],
    ) -> Vec<(&'static Parameter, Vec<Algorithm>)> {
        let mut all: Vec<(&Parameter, Vec<Algorithm>)> = Vec::new();
        // The first to have a parameter gives its flag the kind, and a class's takes any value.
        let mut algorithms = Vec::from_iter(self.algorithms());
        algorithms.sort_by_key(|algorithm| algorithm.foreign().is_none());
        for algorithm in algorithms {
            for parameter in list(algorithm) {
                match all.iter_mut().find(|known| known.0.name == parameter.name) {
                    Some((_, users)) => users.push(algorithm),
                    None => all.push((parameter, vec![algorithm])),
                }
            }
        }
        all
    }
}

const CLASS_ADVICE: &str = ". A class in Python runs only if you name it: pass it to the package's \
    function, or give FILE.py:CLASS to the command that pip installs";

/// `Flood` of `flood.py:Flood`.
fn class_in(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

/// Refuses names that would stand for two things, or that could not be typed.
pub(crate) fn validate(registry: &Registry, is_reserved: fn(&str) -> bool) -> Result<()> {
    if let Some(name) = repeated(registry.algorithms().map(Algorithm::name)) {
        bail!(Definition, "two protocols are named {name:?}");
    }
    let of_both = |one: Algorithm| one.parameters().iter().chain(one.model_parameters());
    for &Entry {
        algorithm,
        node_type,
        ..
    } in &registry.0
    {
        check_name(algorithm, algorithm.name(), '-')?;
        for parameter in of_both(algorithm) {
            let name = parameter.name;
            check_name(algorithm, name, '_')?;
            let differs = |other: &Parameter| {
                other.name == name && (other.kind, other.words) != (parameter.kind, parameter.words)
            };
            // A class judges its values itself, so it can share a flag of any kind.
            let clashes = |&other: &Algorithm| {
                algorithm.foreign().or(other.foreign()).is_none() && of_both(other).any(differs)
            };
            if let Some(other) = registry.algorithms().find(clashes) {
                bail!(
                    Definition,
                    "{algorithm} and {other} both have a parameter {name:?}, of different kinds"
                );
            }
            let is_built_in = Algorithm::ALL
                .iter()
                .flat_map(|&one| of_both(one))
                .any(|known| known.name == name);
            ensure!(
                is_built_in || !is_reserved(name),
                Definition,
                "{algorithm} has a parameter {name:?}, which is the name of a result's key"
            );
        }
        validate_inputs(algorithm)?;
        let checked = algorithm.checked();
        let properties =
            BTreeSet::from_iter([algorithm.properties(), &checked, Property::ALL].concat());
        let names = |list: &[Property]| repeated(list.iter().map(|property| property.name()));
        if let Some(name) =
            names(algorithm.properties()).or(names(&Vec::from_iter(properties.clone())))
        {
            bail!(
                Definition,
                "{algorithm} has two properties named {name:?}, counting the built-in ones"
            );
        }
        for property in properties {
            check_name(algorithm, property.name(), '-')?;
            let fits = property.node_type().is_none_or(|read| read == node_type);
            ensure!(
                fits,
                Definition,
                "{property} reads a type of node that {algorithm} does not have"
            );
        }
    }
    Ok(())
}

fn validate_inputs(algorithm: Algorithm) -> Result<()> {
    if let Some(name) = repeated(algorithm.inputs().iter().map(|input| input.name)) {
        bail!(Definition, "{algorithm} has two inputs named {name:?}");
    }
    for input in algorithm.inputs() {
        let name = input.name;
        check_name(algorithm, name, '_')?;
        let mut values = input.tried().iter().chain([&input.default]);
        if let Some(value) = values.find(|&&value| !input.kind.has(value)) {
            bail!(
                Definition,
                "{algorithm} gives its input {name} the value {value}, which {:?} does not have",
                input.kind
            );
        }
    }
    Ok(())
}

pub(crate) fn check_name(owner: Algorithm, name: &str, joint: char) -> Result<()> {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == joint;
    // A class keeps the names that it has in Python.
    ensure!(
        owner.foreign().is_some()
            || (name.starts_with(|c: char| c.is_ascii_lowercase()) && name.chars().all(is_plain)),
        Definition,
        "in the definition of {owner}, the name {name:?} must start with a letter, and have only lower-case letters, digits and {joint:?}"
    );
    Ok(())
}

pub(crate) fn repeated(mut names: impl Iterator<Item = &'static str>) -> Option<&'static str> {
    let mut seen = BTreeSet::new();
    names.find(|&name| !seen.insert(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_is_never_taken_for_a_built_in_protocol() {
        assert!(Registry::default().find("mis").is_ok());
        assert!(Registry::default().find("x.py:mis").is_err());
    }

    #[test]
    fn the_list_of_algorithms_that_tests_go_through_is_the_registrys() {
        assert_eq!(
            Vec::from_iter(Registry::default().algorithms()),
            Algorithm::ALL
        );
    }
}

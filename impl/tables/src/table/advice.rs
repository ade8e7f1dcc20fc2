//! Suggesting a value for the option that names columns.

use sinrcolor_diagnostic::Flag;

use crate::names::reference;
use crate::options::Choice;
use crate::{Purpose, Role};

/// A suggestion replaces the user's own list of columns, so it has to repeat what that says.
#[derive(Clone, Debug)]
pub struct Advisor {
    pub(super) purpose: Purpose,
    pub(super) names: Vec<String>,
    given: Choice,
}

impl Advisor {
    /// `names` is empty for columns that have none.
    pub(super) fn new(purpose: Purpose, names: &[&str], given: Choice) -> Self {
        Self {
            purpose,
            names: names.iter().map(|&name| name.to_owned()).collect(),
            given,
        }
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    /// The option that gives each role of `changes` the column with that index, or none.
    #[track_caller]
    pub fn suggest(&self, changes: &[(Role, Option<usize>)]) -> Flag {
        let stays = |old: Role| !changes.iter().any(|&(new, _)| self.replaces(new, old));
        let parts: Vec<String> = match &self.given {
            Choice::InOrder(given) => {
                let mut roles: Vec<_> = given
                    .iter()
                    .map(|role| role.filter(|&role| stays(role)))
                    .collect();
                for (role, index) in changes.iter().filter_map(|&(role, at)| Some((role, at?))) {
                    roles.resize(roles.len().max(index + 1), None);
                    roles[index] = Some(role);
                }
                let word = |role: &Option<Role>| role.map_or("-", Role::word).to_owned();
                roles.iter().map(word).collect()
            }
            Choice::ByName(given) => {
                let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
                let changed = (changes.iter())
                    .map(|&(role, index)| (role, index.map(|index| reference(&names, index))));
                (given.iter().filter(|(role, _)| stays(*role)).cloned())
                    .chain(changed)
                    .map(|(role, name)| format!("{role}={}", name.as_deref().unwrap_or("-")))
                    .collect()
            }
        };
        Flag::suggest(self.purpose.option(), parts.join(","))
    }

    /// A choice of x replaces the old x, and also an old latitude, which would win over it.
    fn replaces(&self, new: Role, old: Role) -> bool {
        let shape = |role: Role| {
            let mut shapes = self.purpose.shapes().iter();
            shapes.find(|shape| role != Role::Id && shape.required().contains(&role))
        };
        new == old || shape(new).zip(shape(old)).is_some_and(|(a, b)| a != b)
    }
}

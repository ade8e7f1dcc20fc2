//! The way to a list inside JSON, and the names by which the user can choose it.

use sinrcolor_diagnostic::{Flag, MOST_LISTED, listed};

use super::tree::Value;
use crate::{Problem, problem};

/// The members that name the object that they are in.
const NAME_KEYS: [&str; 12] = [
    "site",
    "name",
    "location",
    "testbed",
    "site_name",
    "sitename",
    "building",
    "city",
    "area",
    "label",
    "title",
    "id",
];

#[derive(Clone, Default)]
pub(super) struct JsonPath {
    /// The keys that lead to the list, as in `sites/lille/nodes`.
    pub(super) text: String,
    /// Every step of the path, and what the objects on the way call themselves.
    names: Vec<String>,
}

fn own_names(object: Value<'_>) -> impl Iterator<Item = &str> {
    (NAME_KEYS.iter().map(move |key| object.text_of(key))).filter(|name| !name.is_empty())
}

fn shortened(name: &str) -> String {
    name.chars().take(60).collect()
}

impl JsonPath {
    pub(super) fn root(root: Value<'_>) -> Self {
        Self {
            text: String::new(),
            names: own_names(root).map(shortened).collect(),
        }
    }

    /// One step further, to the child with this index.
    pub(super) fn to(&self, index: usize, child: Value<'_>) -> Self {
        let step = [child.key(), child.text_of("site"), child.text_of("name")]
            .into_iter()
            .find(|name| !name.is_empty())
            .map_or((index + 1).to_string(), shortened);
        let mut path = self.clone();
        if !path.text.is_empty() {
            path.text.push('/');
        }
        path.text.push_str(&step);
        path.names.extend(own_names(child).map(shortened));
        path.names.push(step);
        path
    }

    pub(super) fn is_called(&self, site: &str) -> bool {
        let lowercase = shortened(site).to_lowercase();
        self.text == site || (self.names.iter()).any(|name| name.to_lowercase() == lowercase)
    }

    /// A name that none of `all` but this one has.
    fn name_among(&self, all: &[&Self]) -> &str {
        let is_unique = |name: &&String| {
            let mut namesakes = all.iter().filter(|path| path.is_called(name));
            namesakes.nth(1).is_none()
        };
        self.names.iter().find(is_unique).unwrap_or(&self.text)
    }
}

/// Asks the user to choose among the lists at the ends of `paths`.
pub(super) fn several_lists(paths: &[&JsonPath]) -> Problem {
    // Only the first few are shown, and finding a name takes a pass over all.
    let names = (0..paths.len()).map(|at| match at {
        ..MOST_LISTED => paths[at].name_among(paths),
        _ => "",
    });
    problem!(
        "it holds several lists of nodes: {}; choose with {} or the like",
        listed(names),
        Flag::suggest("site", paths[0].name_among(paths))
    )
}

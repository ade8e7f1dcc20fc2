//! The way to a list inside JSON, and the names by which the user can choose it.

use sinrcolor_diagnostic::{Flag, MOST_LISTED, diagnostic, listed};

use super::json_tree::Value;
use crate::error::Problem;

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
pub(super) struct Trail {
    /// The keys that lead to the list, as in `sites/lille/nodes`.
    pub(super) path: String,
    /// Every step of the path, and what the objects on the way call themselves.
    names: Vec<String>,
}

fn own_names(object: Value<'_>) -> impl Iterator<Item = &str> {
    (NAME_KEYS.iter().map(move |key| object.text_of(key))).filter(|name| !name.is_empty())
}

fn shortened(name: &str) -> String {
    name.chars().take(60).collect()
}

impl Trail {
    pub(super) fn root(root: Value<'_>) -> Self {
        Self {
            path: String::new(),
            names: own_names(root).map(shortened).collect(),
        }
    }

    /// One step further, to the child with this index.
    pub(super) fn to(&self, index: usize, child: Value<'_>) -> Self {
        let step = [child.key(), child.text_of("site"), child.text_of("name")]
            .into_iter()
            .find(|name| !name.is_empty())
            .map_or((index + 1).to_string(), shortened);
        let mut trail = self.clone();
        if !trail.path.is_empty() {
            trail.path.push('/');
        }
        trail.path.push_str(&step);
        trail
            .names
            .extend(own_names(child).map(shortened).chain([step]));
        trail
    }

    pub(super) fn is_called(&self, site: &str) -> bool {
        let lowercase = shortened(site).to_lowercase();
        self.path == site || (self.names.iter()).any(|name| name.to_lowercase() == lowercase)
    }

    /// A name that none of `all` but this one has.
    fn name_among(&self, all: &[&Self]) -> &str {
        let is_unique = |name: &&String| {
            all.iter()
                .filter(|trail| trail.is_called(name))
                .nth(1)
                .is_none()
        };
        self.names.iter().find(is_unique).unwrap_or(&self.path)
    }
}

/// Asks the user to choose among the lists at the ends of `trails`.
pub(super) fn several(trails: &[&Trail]) -> Problem {
    // Only the first few are shown, and finding a name takes a pass over all.
    let names = (0..trails.len()).map(|at| match at {
        ..MOST_LISTED => trails[at].name_among(trails),
        _ => "",
    });
    Problem::new(diagnostic!(
        "it holds several lists of nodes: {}; choose with {} or the like",
        listed(names),
        Flag::suggest("site", trails[0].name_among(trails))
    ))
}

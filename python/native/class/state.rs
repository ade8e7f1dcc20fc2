//! All that a handler can read of a node.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;
use sinrcolor_protocol::{Color, NodeId, Renaming};

use super::value::Value;

/// It is cheap to copy and to hash.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct State {
    hash: u64,
    pub(super) fields: Arc<Fields>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Fields {
    pub(super) id: NodeId,
    /// The number of its inputs.
    pub(super) row: i32,
    pub(super) color: Option<Color>,
    pub(super) finished: bool,
    /// In the order of their names.
    pub(super) attributes: Vec<(Arc<str>, Value)>,
}

impl State {
    pub(super) fn new(fields: Fields) -> Self {
        Self {
            hash: FxBuildHasher.hash_one(&fields),
            fields: Arc::new(fields),
        }
    }

    pub(super) fn renamed(&self, renaming: &mut dyn Renaming) -> Self {
        let mut fields = Fields::clone(&self.fields);
        fields.id = renaming.node(fields.id);
        for (_, value) in &mut fields.attributes {
            *value = value.renamed(renaming);
        }
        Self::new(fields)
    }
}

impl Fields {
    /// Where the attribute is, or else where it belongs.
    pub(super) fn place(&self, name: &str) -> Result<usize, usize> {
        (self.attributes).binary_search_by(|(known, _)| (**known).cmp(name))
    }

    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        Some(&self.attributes[self.place(name).ok()?].1)
    }

    /// About the room that it takes, in values.
    pub(super) fn size(&self) -> usize {
        (self.attributes.iter().map(|(_, value)| 1 + value.size())).sum()
    }
}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.hash.hash(hasher);
    }
}

/// Such as "hops = 1, parent = None".
impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, (name, value)) in self.fields.attributes.iter().enumerate() {
            let comma = if place == 0 { "" } else { ", " };
            write!(f, "{comma}{name} = {value:?}")?;
        }
        Ok(())
    }
}

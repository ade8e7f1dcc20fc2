//! A group of an experiment: lists of values, and seeds.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::document::{Document, Entries, Item, entry};
use crate::error::Result;
use crate::setting::{GROUP, RunKeys};

/// Every combination of some values, with every one of some seeds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Group {
    pub(crate) name: String,
    pub(crate) seeds: Seeds,
    pub(crate) values: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Seeds {
    Listed(Vec<u64>),
    Span { from: u64, to: u64 },
}

impl Group {
    /// One run, with no values.
    pub(crate) const EMPTY: Self = Self {
        name: String::new(),
        seeds: Seeds::Span { from: 1, to: 1 },
        values: BTreeMap::new(),
    };

    pub(crate) fn overridden(
        mut self,
        keys: &dyn RunKeys,
        document: &Document,
        entries: &Entries<'_, '_>,
    ) -> Result<Self> {
        let gives = |key| entry(entries, key).is_some();
        // A group's own deployment replaces the shared one, of either kind.
        let has_file = gives("file");
        let has_generator = gives("nodes") || gives("generator");
        self.values.retain(|key, _| match key.as_str() {
            "file" => !has_generator,
            "nodes" | "generator" => !has_file,
            _ => true,
        });
        for &(key, item) in entries {
            match key {
                "format" | "title" | GROUP | "plot" => {}
                "name" => self.name = document.scalar(key, item)?,
                "seeds" => self.seeds = Seeds::read(document, item)?,
                "file" if has_generator => {
                    let cause =
                        "give file, or generator and nodes; two [[group]] tables can have one each";
                    return Err(document.error(item.span(), cause));
                }
                _ => {
                    let list = document.list(key, item)?;
                    for value in &list {
                        keys.check_alone(key, value.get_ref())
                            .map_err(|cause| document.error(value.span(), cause))?;
                    }
                    let values = list.into_iter().map(|value| value.into_inner());
                    self.values.insert(key.to_owned(), values.collect());
                }
            }
        }
        Ok(self)
    }
}

impl Seeds {
    fn read(document: &Document, item: &Item<'_>) -> Result<Self> {
        let refusal = || {
            let forms =
                "seeds is a count (20), a list ([3, 7]) or a span ({ from = 101, to = 200 })";
            document.error(item.span(), forms)
        };
        let number = |text: &str| text.parse::<u64>().map_err(|_| refusal());
        if item.get_ref().is_array() {
            let list = document.list("seeds", item)?;
            let seeds = list.iter().map(|seed| number(seed.get_ref()));
            return Ok(Self::Listed(seeds.collect::<Result<_>>()?));
        }
        let span = |from, to| (from <= to).then_some(Self::Span { from, to });
        let Some(table) = item.get_ref().as_table() else {
            return span(1, number(&document.scalar("seeds", item)?)?).ok_or_else(refusal);
        };
        let ends = document.entries(table, &["from", "to"])?;
        let end = |key| number(&document.scalar(key, entry(&ends, key).ok_or_else(refusal)?)?);
        span(end("from")?, end("to")?).ok_or_else(refusal)
    }

    pub(crate) fn count(&self) -> usize {
        match *self {
            Self::Listed(ref seeds) => seeds.len(),
            Self::Span { from, to } => {
                usize::try_from(to - from).map_or(usize::MAX, |gap| gap.saturating_add(1))
            }
        }
    }

    pub(crate) fn includes(&self, other: &Self) -> bool {
        let own = BTreeSet::from_iter(self.all());
        other.count() <= own.len() && other.all().iter().all(|seed| own.contains(seed))
    }

    pub(crate) fn all(&self) -> Vec<u64> {
        match *self {
            Self::Listed(ref seeds) => seeds.clone(),
            Self::Span { from, to } => (from..=to).collect(),
        }
    }
}

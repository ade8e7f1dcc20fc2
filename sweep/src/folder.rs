//! A sweep's folder, and the manifest that says whose it is.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::Path;

use serde::{Deserialize, Serialize};
use sinrcolor_formats::Flag;
use sinrcolor_formats::{Destination, PendingFile};

use super::experiment::Group;
use crate::Result;
use crate::error::Context;

pub(super) const RESULTS: &str = "results.csv";
pub(super) const SUMMARY: &str = "summary.csv";
pub(super) const REPORT: &str = "report.html";
pub(super) const PLOTS: &str = "plots";
pub(super) const JOURNALS: &str = "runs";
pub(super) const PARTIAL: &str = "partial";
const OUT: Flag = Flag::named("out");
const MANIFEST: &str = "sweep.json";

/// The version of the manifest and of the journals.
const FORMAT: u32 = 1;

/// All that decides the runs. Titles, plots and comments do not.
///
/// An experiment may have more seeds than its folder's manifest, which gets them with the results.
#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct Manifest {
    format: u32,
    groups: Vec<Group>,
    sha256: BTreeMap<String, String>,
}

impl Manifest {
    pub(super) fn new(groups: &[Group], digests: &BTreeMap<String, String>) -> Self {
        Self {
            format: FORMAT,
            groups: groups.to_vec(),
            sha256: digests.clone(),
        }
    }

    /// Makes `folder` this experiment's, unless it is another's. Many shards may try at once.
    pub(super) fn claim(&self, folder: &Path) -> Result<()> {
        let (path, shown) = (folder.join(MANIFEST), folder.display());
        fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {shown}"))?;
        // A shard writes the manifest before all else, so it is looked for after all else.
        let in_the_way = [RESULTS, SUMMARY, REPORT, PLOTS, JOURNALS, PARTIAL]
            .into_iter()
            .find(|name| folder.join(name).symlink_metadata().is_ok());
        if !path.exists() {
            if let Some(name) = in_the_way {
                bail!(
                    Input,
                    "{shown} has {name} but no {MANIFEST}, so it is not this sweep's; choose another {OUT}"
                );
            }
            self.draft(&path)?.commit_if_absent()?;
        }
        self.read_matching(folder).map(drop)
    }

    /// Stores added seeds, so that no later sweep replaces their results with fewer.
    pub(super) fn update(&self, folder: &Path) -> Result<()> {
        if self.read_matching(folder)? != *self {
            self.draft(&folder.join(MANIFEST))?.commit()?;
        }
        Ok(())
    }

    fn draft(&self, path: &Path) -> Result<PendingFile> {
        let mut file = Destination::new(path, &[])?.create()?;
        writeln!(file, "{}", serde_json::to_string_pretty(self)?)
            .with_context(|| format!("cannot write {}", path.display()))?;
        Ok(file)
    }

    fn read_matching(&self, folder: &Path) -> Result<Self> {
        let stored = Self::read(&folder.join(MANIFEST))?;
        if let Some(difference) = self.difference(&stored) {
            bail!(
                Input,
                "{} belongs to another experiment: {difference}; choose another {OUT}, or delete the folder",
                folder.display()
            );
        }
        Ok(stored)
    }

    fn read(path: &Path) -> Result<Self> {
        let shown = path.display();
        let foreign = || format!("{shown} is damaged, or is not a sweep's; choose another {OUT}");
        let bytes = fs::read(path).with_context(|| format!("cannot read {shown}"))?;
        let document: serde_json::Value = serde_json::from_slice(&bytes).with_context(foreign)?;
        if let Some(format) = document["format"]
            .as_u64()
            .filter(|&format| format != u64::from(FORMAT))
        {
            bail!(
                Input,
                "{shown}: this sinrcolor reads format {FORMAT}, not {format}; a newer one may"
            );
        }
        serde_json::from_value(document).with_context(foreign)
    }

    /// The first thing in which this experiment differs from the stored one.
    fn difference(&self, stored: &Self) -> Option<String> {
        let names = |manifest: &Self| {
            manifest
                .groups
                .iter()
                .map(|group| group.name.clone())
                .collect::<Vec<_>>()
        };
        if names(self) != names(stored) {
            return Some(format!(
                "its groups are {:?}, not {:?}",
                names(stored),
                names(self)
            ));
        }
        for (ours, theirs) in self.groups.iter().zip(&stored.groups) {
            let place = if self.groups.len() > 1 {
                format!("in group {:?}, ", ours.name)
            } else {
                String::new()
            };
            let keys: BTreeSet<&String> = ours.values.keys().chain(theirs.values.keys()).collect();
            if let Some(key) = keys
                .into_iter()
                .find(|&key| ours.values.get(key) != theirs.values.get(key))
            {
                let list = |group: &Group| {
                    group.values.get(key).map_or("left out".to_owned(), |list| {
                        format!("[{}]", list.join(", "))
                    })
                };
                return Some(format!(
                    "{place}{key} was {} and is now {}",
                    list(theirs),
                    list(ours)
                ));
            }
            if !ours.seeds.includes(&theirs.seeds) {
                return Some(format!(
                    "{place}some of its seeds are now left out, and seeds can only be added"
                ));
            }
        }
        let changed = self
            .sha256
            .iter()
            .find(|&(name, digest)| stored.sha256.get(name) != Some(digest));
        changed.map(|(name, _)| format!("the content of {name} has changed"))
    }
}

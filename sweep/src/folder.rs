//! A sweep's folder, and the manifest that says whose it is.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::Path;

use serde::{Deserialize, Serialize};
use sinrcolor_diagnostic::{Flag, diagnostic};
use sinrcolor_formats::{Destination, PendingFile};

use crate::error::{Error, Result, cannot};
use crate::experiment::Experiment;
use crate::group::Group;

pub const RESULTS: &str = "results.csv";
pub(crate) const SUMMARY: &str = "summary.csv";
pub const REPORT: &str = "report.html";
pub(crate) const PLOTS: &str = "plots";
pub(crate) const JOURNALS: &str = "runs";
pub const PARTIAL: &str = "partial";
const OUT: Flag = Flag::named("out");
const MANIFEST: &str = "sweep.json";

/// The version of the manifest and of the journals.
const FORMAT: u32 = 1;

/// All that decides the runs. Titles, plots and comments do not.
///
/// An experiment may have more seeds than its folder's manifest, which gets them with the results.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Manifest {
    format: u32,
    groups: Vec<Group>,
    sha256: BTreeMap<String, String>,
}

impl Manifest {
    pub fn new(experiment: &Experiment, digests: &BTreeMap<String, String>) -> Self {
        Self {
            format: FORMAT,
            groups: experiment.groups.clone(),
            sha256: digests.clone(),
        }
    }

    /// Makes `folder` this experiment's, unless it is another's. Many shards may try at once.
    pub fn claim(&self, folder: &Path) -> Result<()> {
        let path = folder.join(MANIFEST);
        let shown = folder.display();
        fs::create_dir_all(folder).map_err(cannot("make the folder", &shown))?;
        // A shard writes the manifest before all else, so it is looked for after all else.
        let in_the_way = [RESULTS, SUMMARY, REPORT, PLOTS, JOURNALS, PARTIAL]
            .into_iter()
            .find(|name| folder.join(name).symlink_metadata().is_ok());
        if !path.exists() {
            if let Some(name) = in_the_way {
                return Err(Error::Input(diagnostic!(
                    "{shown} has {name} but no {MANIFEST}, so it is not this sweep's; choose another {OUT}"
                )));
            }
            self.draft(&path)?.commit_if_absent()?;
        }
        self.read_matching(folder).map(drop)
    }

    /// Stores added seeds, so that no later sweep replaces their results with fewer.
    pub fn update(&self, folder: &Path) -> Result<()> {
        if self.read_matching(folder)? != *self {
            self.draft(&folder.join(MANIFEST))?.commit()?;
        }
        Ok(())
    }

    fn draft(&self, path: &Path) -> Result<PendingFile> {
        let mut file = Destination::new(path, &[])?.create()?;
        let json = serde_json::to_string_pretty(self).expect("its maps have names as keys");
        writeln!(file, "{json}").map_err(cannot("write", path.display()))?;
        Ok(file)
    }

    fn read_matching(&self, folder: &Path) -> Result<Self> {
        let stored = Self::read(&folder.join(MANIFEST))?;
        if let Some(difference) = self.difference(&stored) {
            return Err(Error::Input(diagnostic!(
                "{} belongs to another experiment: {difference}; choose another {OUT}, or delete the folder",
                folder.display()
            )));
        }
        Ok(stored)
    }

    fn read(path: &Path) -> Result<Self> {
        let shown = path.display();
        let foreign = |cause| {
            Error::Input(diagnostic!(
                "{shown} is damaged, or is not a sweep's; choose another {OUT}: {cause}"
            ))
        };
        let bytes = fs::read(path).map_err(cannot("read", &shown))?;
        let document: serde_json::Value = serde_json::from_slice(&bytes).map_err(foreign)?;
        let format = document["format"].as_u64();
        if let Some(format) = format.filter(|&format| format != u64::from(FORMAT)) {
            return Err(Error::Input(diagnostic!(
                "{shown}: this sinrcolor reads format {FORMAT}, not {format}; a newer one may"
            )));
        }
        serde_json::from_value(document).map_err(foreign)
    }

    /// The first thing in which this experiment differs from the stored one.
    fn difference(&self, stored: &Self) -> Option<String> {
        let [our_names, their_names] = [self, stored]
            .map(|manifest| Vec::from_iter(manifest.groups.iter().map(|group| &group.name)));
        if our_names != their_names {
            return Some(format!("its groups are {their_names:?}, not {our_names:?}"));
        }
        for (ours, theirs) in self.groups.iter().zip(&stored.groups) {
            let place = match self.groups.len() {
                1 => String::new(),
                _ => format!("in group {:?}, ", ours.name),
            };
            for key in BTreeSet::from_iter(ours.values.keys().chain(theirs.values.keys())) {
                let lists = [theirs.values.get(key), ours.values.get(key)];
                if lists[0] != lists[1] {
                    let [was, is] = lists.map(|list| match list {
                        Some(list) => format!("[{}]", list.join(", ")),
                        None => "left out".to_owned(),
                    });
                    return Some(format!("{place}{key} was {was} and is now {is}"));
                }
            }
            if !ours.seeds.includes(&theirs.seeds) {
                return Some(format!(
                    "{place}some of its seeds are now left out, and seeds can only be added"
                ));
            }
        }
        let mut digests = self.sha256.iter();
        let (name, _) = digests.find(|&(name, digest)| stored.sha256.get(name) != Some(digest))?;
        Some(format!("the content of {name} has changed"))
    }
}

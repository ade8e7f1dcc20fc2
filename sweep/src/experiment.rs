//! An experiment file, and the runs that it stands for.

use std::path::{Path, PathBuf};

use sinrcolor_diagnostic::{Diagnostic, diagnostic};
use sinrcolor_report::text::grouped;
use toml::Spanned;

use crate::document::{Document, entry};
use crate::error::{Error, Result};
use crate::group::Group;
use crate::plots::{self, Plot};
use crate::row::{self, Measure};
use crate::setting::{GROUP, RunKeys, Setting};

const FORMAT: &str = "1";
const MOST_RUNS: usize = 1_000_000;
/// What a file and a group may have besides the options of a run.
const FILE_KEYS: &[&str] = &["format", "title", GROUP, "plot", "seeds"];
const GROUP_KEYS: &[&str] = &["name", "seeds"];

pub struct Experiment {
    pub path: PathBuf,
    pub(crate) text: String,
    pub(crate) title: Option<String>,
    pub(crate) groups: Vec<Group>,
    pub settings: Vec<Setting>,
    pub runs: Vec<RunSpec>,
    pub(crate) plots: Vec<Plot>,
    /// All that is summarized over a setting's runs.
    pub(crate) measures: Vec<Measure>,
    /// Every key that can be varied, in the order of the runs.
    pub(crate) keys: Vec<&'static str>,
}

#[derive(Clone, Copy)]
pub struct RunSpec {
    pub setting: usize,
    pub seed: u64,
}

impl Experiment {
    /// Hands each setting to `keys`, in order. The `measures` are the columns that can be averaged.
    pub fn read(path: &Path, keys: &mut dyn RunKeys, measures: Vec<Measure>) -> Result<Self> {
        let document = Document::open(path)?;
        let table = document.parse()?;
        // A later format may have other keys, so its number comes before any complaint about them.
        if let Some(item) = table.get("format") {
            let format = document.scalar("format", item)?;
            if format != FORMAT {
                let cause =
                    format!("this sinrcolor reads format {FORMAT}, not {format}; a newer one may");
                return Err(document.error(item.span(), cause));
            }
        }
        let names = keys.names();
        let entries = document.entries(&table, &[FILE_KEYS, &names].concat())?;
        if entry(&entries, "format").is_none() {
            let cause = format!("an experiment file starts with format = {FORMAT}");
            return Err(document.error(0..0, cause));
        }

        let title = entry(&entries, "title").map(|item| document.scalar("title", item));
        let mut experiment = Self {
            path: path.to_owned(),
            text: document.text.clone(),
            title: title.transpose()?,
            groups: Vec::new(),
            settings: Vec::new(),
            runs: Vec::new(),
            plots: Vec::new(),
            measures: row::in_order(measures),
            keys: names.clone(),
        };
        let mut shared = Group::EMPTY.overridden(keys, &document, &entries)?;
        let tables = entry(&entries, GROUP).map(|item| document.tables(GROUP, item));
        let tables = tables.transpose()?.unwrap_or_default();
        for (number, table) in (1_usize..).zip(&tables) {
            shared.name = number.to_string();
            let own = document.entries(table.get_ref(), &[GROUP_KEYS, &names].concat())?;
            let group = shared.clone().overridden(keys, &document, &own)?;
            let added = experiment.add(keys, group);
            added.map_err(|cause| document.error(table.span(), cause))?;
        }
        if tables.is_empty() {
            shared.name = "all".to_owned();
            let added = experiment.add(keys, shared);
            added.map_err(|cause| Error::Input(diagnostic!("{}: {cause}", path.display())))?;
        }
        if let Some(item) = entry(&entries, "plot") {
            let settings = &experiment.settings;
            let measures = &experiment.measures;
            experiment.plots = plots::read(&document, item, settings, &names, measures)?;
        }
        Ok(experiment)
    }

    /// The keys that have a number of values in `group` that `is_wanted`.
    pub(crate) fn keys_with(
        &self,
        group: &Group,
        is_wanted: fn(usize) -> bool,
    ) -> Vec<&'static str> {
        let count = |key| group.values.get(key).map_or(0, Vec::len);
        let keys = self.keys.iter().copied();
        keys.filter(|&key| is_wanted(count(key))).collect()
    }

    /// The keys that have more than one value in `group`.
    pub(crate) fn varied(&self, group: &Group) -> Vec<&'static str> {
        self.keys_with(group, |count| count > 1)
    }

    /// Where a file that the experiment names is: relative to the experiment's own folder.
    pub fn locate(&self, file: &str) -> PathBuf {
        self.path.parent().unwrap_or(Path::new("")).join(file)
    }

    fn add(&mut self, keys: &mut dyn RunKeys, group: Group) -> Result<(), Diagnostic> {
        if self.groups.iter().any(|earlier| earlier.name == group.name) {
            return Err(diagnostic!("two groups are named {:?}", group.name));
        }
        let given = self.keys_with(&group, |count| count > 0);
        let lengths = group.values.values().map(Vec::len);
        let combinations = lengths.fold(1, usize::saturating_mul);
        if combinations.saturating_mul(group.seeds.count()) > MOST_RUNS - self.runs.len() {
            let most = grouped(MOST_RUNS);
            return Err(diagnostic!(
                "an experiment may have {most} runs; split this one"
            ));
        }
        for combination in 0..combinations {
            let mut stride = combinations;
            let choose = |&key: &&'static str| {
                let list = &group.values[key];
                stride /= list.len();
                (key, list[combination / stride % list.len()].clone())
            };
            let values = Vec::from_iter(given.iter().map(choose));
            keys.add_setting(&values)?;
            let setting = self.settings.len();
            let first_run = self.runs.len();
            let seeds = group.seeds.all().into_iter();
            self.runs
                .extend(seeds.map(|seed| RunSpec { setting, seed }));
            self.settings.push(Setting {
                group: self.groups.len(),
                group_name: group.name.clone(),
                values,
                runs: first_run..self.runs.len(),
            });
        }
        self.groups.push(group);
        Ok(())
    }
}

/// What the experiment at `path` gives as `algorithm`. Its mistakes are left to [`Experiment::read`].
pub fn algorithms_in(path: &Path) -> Result<Vec<String>> {
    let document = Document::open(path)?;
    let table = document.parse()?;
    let groups = table.get(GROUP).map(|item| document.tables(GROUP, item));
    let groups = groups.transpose()?.unwrap_or_default();
    let mut names = Vec::new();
    for table in groups.iter().map(|group| *group.get_ref()).chain([&table]) {
        if let Some(item) = table.get("algorithm") {
            names.extend(
                document
                    .list("algorithm", item)?
                    .into_iter()
                    .map(Spanned::into_inner),
            );
        }
    }
    Ok(names)
}

/// Whether a parameter with this name would clash with another key or column.
pub fn is_reserved(name: &str) -> bool {
    let keys = [FILE_KEYS, GROUP_KEYS, &["initial", "input", "radio"]].concat();
    keys.contains(&name) || row::is_column(name)
}

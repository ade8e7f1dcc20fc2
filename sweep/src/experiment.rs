//! An experiment file, and the runs that it stands for.

#[path = "document.rs"]
mod document;
#[path = "../../lab/src/commands/sweep/parameters.rs"]
mod parameters;
#[path = "plots.rs"]
mod plots;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sinrcolor_sim::algorithms::Algorithm;
use sinrcolor_sim::{Clock, Generator};

use self::document::{Document, Item};
pub(super) use self::parameters::{Parameters, without_dashes};
pub(super) use self::plots::Plot;
use super::row::{self, Column};
use crate::Keys;
use crate::text::grouped;
use crate::{Lab, Result};

const FORMAT: &str = "1";
const MOST_RUNS: usize = 1_000_000;

/// Stands for the group's name where a plot expects a key.
pub(super) const GROUP: &str = "group";

pub(super) struct Experiment {
    pub(super) path: PathBuf,
    pub(super) text: String,
    pub(super) title: Option<String>,
    pub(super) groups: Vec<Group>,
    pub(super) settings: Vec<Setting>,
    pub(super) runs: Vec<RunSpec>,
    pub(super) plots: Vec<Plot>,
    /// All that is summarized over a setting's runs.
    pub(super) measures: Vec<Column>,
    keys: Keys<Parameters>,
}

/// Every combination of some values, with every one of some seeds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Group {
    pub(super) name: String,
    pub(super) seeds: Seeds,
    pub(super) values: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum Seeds {
    Listed(Vec<u64>),
    Span { from: u64, to: u64 },
}

/// One combination of values. Its runs differ only in their seeds.
pub(super) struct Setting {
    pub(super) group: usize,
    pub(super) group_name: String,
    pub(super) values: Vec<(&'static str, String)>,
    pub(super) parameters: Parameters,
    pub(super) runs: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct RunSpec {
    pub(super) setting: usize,
    pub(super) seed: u64,
}

impl Experiment {
    pub(super) fn read(lab: &Lab, path: &Path) -> Result<Self> {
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
        let keys = Parameters::keys(lab);
        let known = |own: &[&'static str]| {
            [
                own,
                &["seeds"],
                &keys.iter().map(|key| key.name).collect::<Vec<_>>(),
            ]
            .concat()
        };
        let (in_file, in_group) = (known(&["format", "title", GROUP, "plot"]), known(&["name"]));
        let entries = document.entries(&table, &in_file)?;
        let entry = |key| {
            entries
                .iter()
                .find(|&&(name, _)| name == key)
                .map(|&(_, item)| item)
        };
        if entry("format").is_none() {
            return Err(document.error(
                0..0,
                format_args!("an experiment file starts with format = {FORMAT}"),
            ));
        }

        let parameters = lab.registry.parameters(Algorithm::parameters).into_iter();
        let own_measures = (parameters.map(|(parameter, _)| row::measure(parameter.name, "")))
            .filter(|measure| !row::is_column(measure.name));
        let mut experiment = Self {
            path: path.to_owned(),
            text: document.text.clone(),
            title: entry("title")
                .map(|item| document.scalar("title", item))
                .transpose()?,
            groups: Vec::new(),
            settings: Vec::new(),
            runs: Vec::new(),
            plots: Vec::new(),
            measures: row::measures().chain(own_measures).collect(),
            keys,
        };
        let nothing = Group {
            name: String::new(),
            seeds: Seeds::Span { from: 1, to: 1 },
            values: BTreeMap::new(),
        };
        let shared = nothing.overridden(&experiment.keys, &document, &entries)?;
        let tables = entry(GROUP)
            .map(|item| document.tables(GROUP, item))
            .transpose()?
            .unwrap_or_default();
        for (at, table) in tables.iter().enumerate() {
            let numbered = Group {
                name: (at + 1).to_string(),
                ..shared.clone()
            };
            let group = numbered.overridden(
                &experiment.keys,
                &document,
                &document.entries(table.get_ref(), &in_group)?,
            )?;
            experiment
                .add(group)
                .map_err(|cause| document.error(table.span(), cause))?;
        }
        if tables.is_empty() {
            let whole = Group {
                name: "all".to_owned(),
                ..shared
            };
            experiment
                .add(whole)
                .map_err(|cause| error!(Input, "{}: {cause}", path.display()))?;
        }
        if let Some(item) = entry("plot") {
            experiment.plots = plots::read(&document, item, &experiment)?;
        }
        Ok(experiment)
    }

    /// Every key that can be varied, in the order of the runs: the last changes fastest.
    pub(super) fn keys(&self) -> impl Iterator<Item = &'static str> {
        self.keys.iter().map(|key| key.name)
    }

    /// The keys that have more than one value in `group`.
    pub(super) fn varied(&self, group: &Group) -> Vec<&'static str> {
        let is_varied = |&key: &&str| group.values.get(key).is_some_and(|list| list.len() > 1);
        self.keys().filter(is_varied).collect()
    }

    /// Where a file that the experiment names is: relative to the experiment's own folder.
    pub(super) fn locate(&self, file: &str) -> PathBuf {
        self.path.parent().unwrap_or(Path::new("")).join(file)
    }

    fn add(&mut self, group: Group) -> Result<(), String> {
        if self.groups.iter().any(|earlier| earlier.name == group.name) {
            return Err(format!("two groups are named {:?}", group.name));
        }
        let lists: Vec<(&'static str, &Vec<String>)> = self
            .keys()
            .filter_map(|key| Some((key, group.values.get(key)?)))
            .collect();
        let combinations = lists
            .iter()
            .fold(1_usize, |count, (_, list)| count.saturating_mul(list.len()));
        if combinations.saturating_mul(group.seeds.count()) > MOST_RUNS - self.runs.len() {
            return Err(format!(
                "an experiment may have {} runs; split this one",
                grouped(MOST_RUNS)
            ));
        }
        for combination in 0..combinations {
            let mut stride = combinations;
            let choose = |&(key, list): &(&'static str, &Vec<String>)| {
                stride /= list.len();
                (key, list[combination / stride % list.len()].clone())
            };
            let values: Vec<(&str, String)> = lists.iter().map(choose).collect();
            let parameters = Parameters::new(
                &self.keys,
                values.iter().map(|(key, value)| (*key, value.as_str())),
            )?;
            check_deployment(&parameters)?;
            let (setting, first_run) = (self.settings.len(), self.runs.len());
            self.runs.extend(
                group
                    .seeds
                    .all()
                    .into_iter()
                    .map(|seed| RunSpec { setting, seed }),
            );
            self.settings.push(Setting {
                group: self.groups.len(),
                group_name: group.name.clone(),
                values,
                parameters,
                runs: first_run..self.runs.len(),
            });
        }
        self.groups.push(group);
        Ok(())
    }
}

/// Whether a parameter with this name would clash with another key or column.
pub(crate) fn is_reserved(name: &str) -> bool {
    let others = [
        "format", "title", GROUP, "plot", "name", "seeds", "initial", "input", "radio",
    ];
    others.contains(&name) || row::is_column(name)
}

fn check_deployment(parameters: &Parameters) -> Result<(), &'static str> {
    match (&parameters.file, parameters.nodes) {
        (None, None) => Err("there is no deployment; give nodes = 1000 or file = \"nodes.csv\""),
        (Some(_), Some(_)) => {
            Err("give file or nodes, not both; two [[group]] tables can have one each")
        }
        (None, Some(_)) if parameters.run.network.reading != Default::default() => {
            Err("a generator reads no file, so the keys for reading one do not apply")
        }
        (None, Some(_)) if parameters.initial.is_some() => {
            Err("initial needs the file whose nodes it colors")
        }
        _ => Ok(()),
    }
}

impl Group {
    fn overridden(
        mut self,
        keys: &Keys<Parameters>,
        document: &Document,
        entries: &[(&'static str, &Item<'_>)],
    ) -> Result<Self> {
        let gives = |key| entries.iter().any(|&(name, _)| name == key);
        // A group's own deployment replaces the shared one, of either kind.
        let (has_file, has_generator) = (gives("file"), gives("nodes") || gives("generator"));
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
                        Parameters::check_alone(keys, key, value.get_ref())
                            .map_err(|cause| document.error(value.span(), cause))?;
                    }
                    self.values.insert(
                        key.to_owned(),
                        list.into_iter().map(|value| value.into_inner()).collect(),
                    );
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
            return list
                .iter()
                .map(|seed| number(seed.get_ref()))
                .collect::<Result<_, _>>()
                .map(Self::Listed);
        }
        let (from, to) = match item.get_ref().as_table() {
            None => (1, number(&document.scalar("seeds", item)?)?),
            Some(table) => {
                let ends = document.entries(table, &["from", "to"])?;
                let end = |key| {
                    let (_, item) = ends
                        .iter()
                        .find(|&&(name, _)| name == key)
                        .ok_or_else(refusal)?;
                    number(&document.scalar(key, item)?)
                };
                (end("from")?, end("to")?)
            }
        };
        (from <= to)
            .then_some(Self::Span { from, to })
            .ok_or_else(refusal)
    }

    pub(super) fn count(&self) -> usize {
        match *self {
            Self::Listed(ref seeds) => seeds.len(),
            Self::Span { from, to } => {
                usize::try_from(to - from).map_or(usize::MAX, |gap| gap.saturating_add(1))
            }
        }
    }

    pub(super) fn includes(&self, other: &Self) -> bool {
        let own = BTreeSet::from_iter(self.all());
        other.count() <= own.len() && other.all().iter().all(|seed| own.contains(seed))
    }

    fn all(&self) -> Vec<u64> {
        match *self {
            Self::Listed(ref seeds) => seeds.clone(),
            Self::Span { from, to } => (from..=to).collect(),
        }
    }
}

impl Setting {
    /// The value of a key or of `group`, as the experiment has it.
    pub(super) fn value(&self, key: &str) -> &str {
        match (self.values.iter().find(|&&(name, _)| name == key), key) {
            (Some((_, value)), _) => value,
            (None, GROUP) => &self.group_name,
            (None, "algorithm") => Algorithm::default().name(),
            (None, "clock") => Clock::Aligned.name(),
            (None, "generator") if self.parameters.file.is_none() => Generator::Uniform.name(),
            (None, _) => parameters::DEFAULT,
        }
    }

    /// Its values of `keys` in a few words. Names speak for themselves, and numbers do not.
    pub(super) fn label(&self, keys: &[&str]) -> String {
        let word = |&key: &&str| match key {
            GROUP | "algorithm" | "generator" | "file" | "clock" => self.value(key).to_owned(),
            _ => format!("{key} = {}", self.value(key)),
        };
        keys.iter().map(word).collect::<Vec<_>>().join(", ")
    }

    /// All its values, for an error message.
    pub(super) fn describe(&self) -> String {
        self.label(&self.values.iter().map(|&(key, _)| key).collect::<Vec<_>>())
    }
}

//! The `[[plot]]` tables of an experiment.

use toml::Spanned;
use toml::de::DeTable;

use super::document::{Document, Item};
use super::{Experiment, GROUP, Setting};
use crate::Result;

/// A plot with one point for each of its settings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plot {
    pub(crate) name: Option<String>,
    pub(crate) title: Option<String>,
    /// A key, `group`, or a measure.
    pub(crate) x: &'static str,
    /// A measure.
    pub(crate) y: &'static str,
    /// The keys that tell the lines apart.
    pub(crate) series: Option<Vec<&'static str>>,
    pub(crate) log_x: Option<bool>,
    pub(crate) log_y: Option<bool>,
    /// The settings that it shows, by index.
    pub(crate) settings: Vec<usize>,
}

const KEYS: &[&str] = &[
    "name", "title", "x", "y", "series", "only", "log_x", "log_y",
];

pub(super) fn read(
    document: &Document,
    item: &Item<'_>,
    experiment: &Experiment,
) -> Result<Vec<Plot>> {
    let mut plots: Vec<Plot> = Vec::new();
    for table in document.tables("plot", item)? {
        let plot = read_one(document, &table, experiment)?;
        if let Some(name) = &plot.name
            && plots.iter().any(|earlier| earlier.name == plot.name)
        {
            return Err(document.error(table.span(), format_args!("two plots are named {name:?}")));
        }
        plots.push(plot);
    }
    Ok(plots)
}

fn read_one(
    document: &Document,
    table: &Spanned<&DeTable<'_>>,
    experiment: &Experiment,
) -> Result<Plot> {
    let settings = &experiment.settings;
    let keys: Vec<&str> = experiment.keys().chain([GROUP]).collect();
    let measures: Vec<&str> = experiment
        .measures
        .iter()
        .map(|measure| measure.name)
        .collect();
    let either = [&keys[..], &measures[..]].concat();
    let mut plot = Plot {
        settings: (0..settings.len()).collect(),
        ..Plot::default()
    };
    for (key, item) in document.entries(table.get_ref(), KEYS)? {
        let text = || document.scalar(key, item);
        let refuse = |cause: &str| document.error(item.span(), format_args!("{key} {cause}"));
        let switch = || {
            item.get_ref()
                .as_bool()
                .ok_or_else(|| refuse("must be true or false"))
        };
        match key {
            "name" if is_file_name(&text()?) => plot.name = Some(text()?),
            "name" => {
                return Err(refuse(
                    "names the SVG file, so it takes up to 100 letters, digits, - and _",
                ));
            }
            "title" => plot.title = Some(text()?),
            "x" => plot.x = document.one_of("key or measure", &text()?, item.span(), &either)?,
            "y" => plot.y = document.one_of("measure", &text()?, item.span(), &measures)?,
            "log_x" => plot.log_x = Some(switch()?),
            "log_y" => plot.log_y = Some(switch()?),
            "series" => {
                let words = document.list(key, item)?;
                let named = words
                    .iter()
                    .map(|word| document.one_of("key", word.get_ref(), word.span(), &keys));
                plot.series = Some(named.collect::<Result<_>>()?);
            }
            _ => {
                let only = item
                    .get_ref()
                    .as_table()
                    .ok_or_else(|| refuse("must be like { clock = \"offset\" }"))?;
                for (key, item) in document.entries(only, &keys)? {
                    let wanted = document.list(key, item)?;
                    let has = |setting: &Setting, value: &Spanned<String>| {
                        setting.value(key) == value.get_ref()
                    };
                    if let Some(value) = wanted
                        .iter()
                        .find(|value| !settings.iter().any(|setting| has(setting, value)))
                    {
                        return Err(document.error(
                            value.span(),
                            format_args!("no run has {key} = {}", value.get_ref()),
                        ));
                    }
                    plot.settings
                        .retain(|&at| wanted.iter().any(|value| has(&settings[at], value)));
                }
            }
        }
    }
    if plot.x.is_empty() || plot.y.is_empty() {
        return Err(document.error(
            table.span(),
            "a plot needs x and y, such as x = \"nodes\" and y = \"slots\"",
        ));
    }
    if plot.settings.is_empty() {
        return Err(document.error(table.span(), "no run fits all of this plot's `only`"));
    }
    Ok(plot)
}

fn is_file_name(name: &str) -> bool {
    (1..=100).contains(&name.len())
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || c == '-' || c == '_')
}

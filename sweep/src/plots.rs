//! The `[[plot]]` tables of an experiment.

use toml::Spanned;
use toml::de::DeTable;

use crate::document::{Document, Item};
use crate::error::Result;
use crate::row::Measure;
use crate::setting::{GROUP, Setting};

/// A plot with one point for each of its settings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plot {
    pub(crate) name: Option<String>,
    pub(crate) title: Option<String>,
    /// A key, `group`, or a measure.
    pub(crate) x: String,
    /// A measure.
    pub(crate) y: String,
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

pub(crate) fn read(
    document: &Document,
    item: &Item<'_>,
    settings: &[Setting],
    keys: &[&'static str],
    measures: &[Measure],
) -> Result<Vec<Plot>> {
    let keys = [keys, &[GROUP]].concat();
    let measures = Vec::from_iter(measures.iter().map(|measure| measure.name.as_str()));
    let mut plots: Vec<Plot> = Vec::new();
    for table in document.tables("plot", item)? {
        let plot = read_one(document, &table, settings, &keys, &measures)?;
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
    settings: &[Setting],
    keys: &[&'static str],
    measures: &[&str],
) -> Result<Plot> {
    let either = [keys, measures].concat();
    let mut plot = Plot {
        settings: (0..settings.len()).collect(),
        ..Plot::default()
    };
    for (key, item) in document.entries(table.get_ref(), KEYS)? {
        let text = || document.scalar(key, item);
        let refuse = |cause: &str| document.error(item.span(), format_args!("{key} {cause}"));
        let not_a_switch = || refuse("must be true or false");
        let switch = || item.get_ref().as_bool().ok_or_else(not_a_switch);
        let one_of = |what, known| document.one_of(what, &text()?, item.span(), known);
        match key {
            "name" if is_file_name(&text()?) => plot.name = Some(text()?),
            "name" => {
                return Err(refuse(
                    "names the SVG file, so it takes up to 100 letters, digits, - and _",
                ));
            }
            "title" => plot.title = Some(text()?),
            "x" => plot.x = one_of("key or measure", &either)?.to_owned(),
            "y" => plot.y = one_of("measure", measures)?.to_owned(),
            "log_x" => plot.log_x = Some(switch()?),
            "log_y" => plot.log_y = Some(switch()?),
            "series" => {
                let words = document.list(key, item)?;
                let named = words
                    .iter()
                    .map(|word| document.one_of("key", word.get_ref(), word.span(), keys));
                plot.series = Some(named.collect::<Result<_>>()?);
            }
            _ => {
                let only = item.get_ref().as_table();
                let only = only.ok_or_else(|| refuse("must be like { clock = \"offset\" }"))?;
                for (key, item) in document.entries(only, keys)? {
                    let wanted = document.list(key, item)?;
                    let has = |at: usize, value: &Spanned<String>| {
                        settings[at].value(key) == value.get_ref()
                    };
                    let is_unused =
                        |value: &&Spanned<String>| !(0..settings.len()).any(|at| has(at, value));
                    if let Some(value) = wanted.iter().find(is_unused) {
                        let cause = format!("no run has {key} = {}", value.get_ref());
                        return Err(document.error(value.span(), cause));
                    }
                    plot.settings
                        .retain(|&at| wanted.iter().any(|value| has(at, value)));
                }
            }
        }
    }
    if plot.x.is_empty() || plot.y.is_empty() {
        let cause = "a plot needs x and y, such as x = \"nodes\" and y = \"slots\"";
        return Err(document.error(table.span(), cause));
    }
    if plot.settings.is_empty() {
        return Err(document.error(table.span(), "no run fits all of this plot's `only`"));
    }
    Ok(plot)
}

fn is_file_name(name: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    (1..=100).contains(&name.len()) && name.chars().all(is_plain)
}

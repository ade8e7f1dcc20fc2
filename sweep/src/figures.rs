//! The charts of a sweep: those that the experiment asks for, or else the likely ones.

use sinrcolor_formats::Length;

use super::experiment::{Experiment, GROUP, Plot, Setting};
use super::row::{FAILURE_RATE, measures};
use super::summary::Summary;
use crate::report::chart::{Axis, Chart, Kind, Point, Series, Style};

const USUAL_MEASURES: [&str; 4] = ["slots_to_valid", "slots", "colors_used", FAILURE_RATE.name];

/// Each chart, with the name of its file.
pub(super) fn figures(experiment: &Experiment, summaries: &[Summary]) -> Vec<(String, Chart)> {
    let usual;
    let plots = if experiment.plots.is_empty() {
        usual = usual_plots(experiment, summaries);
        &usual
    } else {
        &experiment.plots
    };
    let figure = |(number, plot): (usize, &Plot)| {
        let name = plot
            .name
            .clone()
            .unwrap_or_else(|| format!("{number}-{}-by-{}", plot.y, plot.x));
        (name + ".svg", chart(experiment, summaries, plot))
    };
    (1..).zip(plots).map(figure).collect()
}

/// Each group is plotted along its longest list of numbers. Those that vary nothing share plots.
fn usual_plots(experiment: &Experiment, summaries: &[Summary]) -> Vec<Plot> {
    let members = |belongs: &dyn Fn(&Setting) -> bool| -> Vec<usize> {
        (0..experiment.settings.len())
            .filter(|&at| belongs(&experiment.settings[at]))
            .collect()
    };
    let mut subjects = Vec::new();
    for (at, group) in experiment.groups.iter().enumerate() {
        let merit = |key: &&str| {
            let list: Vec<&str> = group.values[*key].iter().map(String::as_str).collect();
            (numbers(&list).is_some(), list.len())
        };
        if let Some(x) = experiment.varied(group).into_iter().rev().max_by_key(merit) {
            let title = (experiment.groups.len() > 1).then(|| group.name.clone());
            subjects.push((title, x, members(&|setting| setting.group == at)));
        }
    }
    let singles = members(&|setting| {
        experiment
            .varied(&experiment.groups[setting.group])
            .is_empty()
    });
    if singles.len() > 1 || subjects.is_empty() {
        subjects.push((
            None,
            if singles.len() > 1 {
                GROUP
            } else {
                "algorithm"
            },
            singles,
        ));
    }
    let plots = subjects.into_iter().flat_map(|(title, x, settings)| {
        USUAL_MEASURES.map(|y| Plot {
            title: title.clone(),
            x,
            y,
            settings: settings.clone(),
            ..Plot::default()
        })
    });
    let says_something = |plot: &Plot| {
        let mut estimates = plot
            .settings
            .iter()
            .filter_map(|&at| summaries[at].estimates.get(plot.y));
        estimates.any(|estimate| estimate.mean > 0.0)
    };
    plots.filter(says_something).collect()
}

fn chart(experiment: &Experiment, summaries: &[Summary], plot: &Plot) -> Chart {
    let settings: Vec<&Setting> = plot
        .settings
        .iter()
        .map(|&at| &experiment.settings[at])
        .collect();
    let summaries: Vec<&Summary> = plot.settings.iter().map(|&at| &summaries[at]).collect();
    let (x, places) = horizontal(plot, &settings, &summaries);
    let mut series: Vec<Series> = Vec::new();
    for ((name, summary), place) in series_names(plot, &settings, &x)
        .into_iter()
        .zip(&summaries)
        .zip(places)
    {
        let Some((x, estimate)) = place.zip(summary.estimates.get(plot.y)) else {
            continue;
        };
        let point = Point {
            x,
            y: estimate.mean,
            interval: estimate.interval,
        };
        match series.iter_mut().find(|series| series.name == name) {
            Some(series) => series.points.push(point),
            None => series.push(Series {
                name,
                points: vec![point],
            }),
        }
    }
    series
        .iter_mut()
        .for_each(|series| series.points.sort_by(|a, b| a.x.total_cmp(&b.x)));
    let heights = series
        .iter()
        .flat_map(|series| &series.points)
        .map(|point| point.y);
    let y = Axis::new(caption(plot.y), scale(plot.log_y, heights));
    let style = if matches!(x.kind, Kind::Categories(_)) {
        Style::Dots
    } else {
        Style::Lines
    };
    Chart {
        title: plot.title.clone(),
        x: Axis::new(x.caption, x.kind),
        y,
        style,
        series,
    }
}

struct Horizontal {
    caption: String,
    kind: Kind,
    /// Whether the points lie at the means of a measure, and not at the values of a key.
    is_measured: bool,
}

/// The axis, and each setting's place on it.
fn horizontal(
    plot: &Plot,
    settings: &[&Setting],
    summaries: &[&Summary],
) -> (Horizontal, Vec<Option<f64>>) {
    let values: Vec<&str> = settings
        .iter()
        .map(|setting| setting.value(plot.x))
        .collect();
    let is_given = |setting: &&Setting| setting.values.iter().any(|&(key, _)| key == plot.x);
    let has_estimate = |summary: &&Summary| summary.estimates.contains_key(plot.x);
    let is_measure =
        measures().any(|measure| measure.name == plot.x) || summaries.iter().any(has_estimate);
    let is_measured = is_measure && !settings.iter().all(is_given);
    let mut caption = caption(plot.x);
    let meters = |value: &&str| value.parse().ok().map(Length::meters);
    let places: Vec<Option<f64>> = if is_measured {
        summaries
            .iter()
            .map(|summary| Some(summary.estimates.get(plot.x)?.mean))
            .collect()
    } else if plot.x == "range" && values.iter().all(|value| meters(value).is_some()) {
        values.iter().map(meters).collect()
    } else if let Some((numbers, unit)) = numbers(&values).filter(|_| plot.x != GROUP) {
        match unit {
            "" => {}
            "/Δ" => caption += " × Δ",
            unit => caption += &format!(" ({unit})"),
        }
        numbers.into_iter().map(Some).collect()
    } else {
        let mut names: Vec<String> = Vec::new();
        let place = |value: &&str| {
            let at = names
                .iter()
                .position(|name| name == value)
                .unwrap_or(names.len());
            names.extend((at == names.len()).then(|| (*value).to_owned()));
            Some(at as f64)
        };
        let places = values.iter().map(place).collect();
        return (
            Horizontal {
                caption,
                kind: Kind::Categories(names),
                is_measured,
            },
            places,
        );
    };
    let kind = scale(plot.log_x, places.iter().flatten().copied());
    (
        Horizontal {
            caption,
            kind,
            is_measured,
        },
        places,
    )
}

/// Names each setting's line after its group, and the keys that differ within that group.
fn series_names(plot: &Plot, settings: &[&Setting], x: &Horizontal) -> Vec<String> {
    if let Some(keys) = &plot.series {
        return settings.iter().map(|setting| setting.label(keys)).collect();
    }
    // A measure moves with the numbers that the experiment varies, so only names part its lines.
    let may_part = |key: &&str| {
        *key != plot.x && (!x.is_measured || ["algorithm", "generator", "clock"].contains(key))
    };
    let differs = |among: &[&Setting], key: &str| {
        among
            .iter()
            .any(|setting| setting.value(key) != among[0].value(key))
    };
    let names_groups = plot.x != GROUP && differs(settings, GROUP);
    let names_in = |group: &[&Setting]| {
        let own = group[0]
            .values
            .iter()
            .map(|&(key, _)| key)
            .filter(may_part)
            .filter(|key| differs(group, key));
        let keys: Vec<&str> = names_groups
            .then_some(GROUP)
            .into_iter()
            .chain(own)
            .collect();
        group
            .iter()
            .map(|setting| setting.label(&keys))
            .collect::<Vec<_>>()
    };
    settings
        .chunk_by(|a, b| a.group == b.group)
        .flat_map(names_in)
        .collect()
}

/// The values as numbers, if they all are, and with one unit.
fn numbers<'a>(values: &[&'a str]) -> Option<(Vec<f64>, &'a str)> {
    let split = |value: &&'a str| {
        let (number, unit) =
            value.split_at(value.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
        let unit = if unit.contains('/') {
            "/Δ"
        } else {
            unit.trim()
        };
        Some((
            number
                .parse::<f64>()
                .ok()
                .filter(|number| number.is_finite())?,
            unit,
        ))
    };
    let (numbers, units): (Vec<f64>, Vec<&str>) =
        values.iter().map(split).collect::<Option<_>>()?;
    let is_unit = |unit: &&str| *unit == units[0] && !unit.contains('.');
    units.iter().all(is_unit).then(|| (numbers, units[0]))
}

/// Logarithmic if asked for, or if a linear axis would crush the small values.
fn scale(is_log: Option<bool>, values: impl Iterator<Item = f64>) -> Kind {
    let (min, max) = values.fold((f64::MAX, 0.0_f64), |(min, max), value| {
        (min.min(value), max.max(value))
    });
    if is_log.unwrap_or(min > 0.0 && max >= 16.0 * min) {
        Kind::Log
    } else {
        Kind::Linear
    }
}

fn caption(name: &str) -> String {
    let known = match name {
        "alpha" => "Path-loss exponent α",
        "beta" => "SINR threshold β",
        "range" => "Range (m)",
        "wake_window" => "Wake-up window (slots)",
        "failure" => "Target failure rate",
        _ => measures()
            .find(|measure| measure.name == name)
            .map_or("", |measure| measure.caption),
    };
    if known.is_empty() {
        name[..1].to_uppercase() + &name[1..].replace('_', " ")
    } else {
        known.to_owned()
    }
}

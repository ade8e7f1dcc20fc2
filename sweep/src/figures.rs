//! The charts of a sweep: those that the experiment asks for, or else the likely ones.

use sinrcolor_formats::Length;
use sinrcolor_report::chart::{Axis, Chart, Kind, Point, Series, Style};

use crate::experiment::Experiment;
use crate::plots::Plot;
use crate::row::{FAILURE_RATE, Measure, is_column};
use crate::setting::{GROUP, Setting};
use crate::summary::Summary;

const USUAL_MEASURES: [&str; 5] = [
    "conflict_share",
    "slots_to_valid",
    "slots",
    "colors_used",
    FAILURE_RATE,
];

/// Each chart, with the name of its file.
pub(crate) fn figures(experiment: &Experiment, summaries: &[Summary<'_>]) -> Vec<(String, Chart)> {
    let plots = match experiment.plots.is_empty() {
        true => &usual_plots(experiment, summaries),
        false => &experiment.plots,
    };
    // The names of the series so far. Its place here gives each the same look in every chart.
    let mut pens = Vec::new();
    let figure = |(number, plot): (usize, &Plot)| {
        let numbered = format!("{number}-{}-by-{}", plot.y, plot.x);
        let name = plot.name.clone().unwrap_or(numbered);
        let shown = Vec::from_iter(plot.settings.iter().map(|&at| &summaries[at]));
        let chart = chart(plot, &shown, &experiment.measures, &mut pens);
        (name + ".svg", chart)
    };
    (1..).zip(plots).map(figure).collect()
}

/// Each group is plotted along its longest list of numbers. Those that vary nothing share plots.
fn usual_plots(experiment: &Experiment, summaries: &[Summary<'_>]) -> Vec<Plot> {
    let mut subjects = Vec::new();
    let mut singles = Vec::new();
    for (number, group) in experiment.groups.iter().enumerate() {
        let members = (0..summaries.len()).filter(|&at| summaries[at].setting.group == number);
        let merit = |key: &&str| {
            let list: Vec<&str> = group.values[*key].iter().map(String::as_str).collect();
            (numbers(&list).is_some(), list.len())
        };
        let title = (experiment.groups.len() > 1).then(|| group.name.clone());
        match experiment.varied(group).into_iter().rev().max_by_key(merit) {
            Some(x) => subjects.push((title, x, members.collect())),
            None => singles.extend(members),
        }
    }
    if singles.len() > 1 {
        subjects.push((None, GROUP, singles));
    } else if subjects.is_empty() {
        subjects.push((None, "algorithm", singles));
    }
    let plots = subjects.into_iter().flat_map(|(title, x, settings)| {
        USUAL_MEASURES.map(|y| Plot {
            title: title.clone(),
            x: x.to_owned(),
            y: y.to_owned(),
            settings: settings.clone(),
            ..Plot::default()
        })
    });
    let says_something = |plot: &Plot| {
        let mean = |&at: &usize| summaries[at].mean(&plot.y);
        plot.settings.iter().filter_map(mean).any(|mean| mean > 0.0)
    };
    plots.filter(says_something).collect()
}

fn chart(
    plot: &Plot,
    summaries: &[&Summary<'_>],
    measures: &[Measure],
    pens: &mut Vec<String>,
) -> Chart {
    let settings = Vec::from_iter(summaries.iter().map(|summary| summary.setting));
    let is_given = |setting: &&Setting| setting.keys().any(|key| key == plot.x);
    let is_measure = (is_column(&plot.x) && measures.iter().any(|measure| measure.name == plot.x))
        || summaries.iter().any(|it| it.mean(&plot.x).is_some());
    // The points then lie at the means of a measure, and not at the values of a key.
    let is_measured = is_measure && !settings.iter().all(is_given);
    let x_caption = caption(&plot.x, measures);
    let (x, places) = if is_measured {
        let means = summaries.iter().map(|summary| summary.mean(&plot.x));
        numeric_axis(plot, x_caption, means.collect())
    } else {
        key_axis(plot, x_caption, &settings)
    };

    let mut series: Vec<Series> = Vec::new();
    let names = series_names(plot, &settings, is_measured);
    for ((name, summary), place) in names.into_iter().zip(summaries).zip(places) {
        let Some((x, estimate)) = place.zip(summary.estimates.get(plot.y.as_str())) else {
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
                pen: index_in(pens, &name),
                name,
                points: vec![point],
            }),
        }
    }
    for series in &mut series {
        series.points.sort_by(|a, b| a.x.total_cmp(&b.x));
    }
    let points = series.iter().flat_map(|series| &series.points);
    let y_kind = scale(plot.log_y, points.map(|point| point.y));
    Chart {
        title: plot.title.clone(),
        style: match x.kind {
            Kind::Categories(_) => Style::Dots,
            _ => Style::Lines,
        },
        x,
        y: Axis::new(caption(&plot.y, measures), y_kind),
        series,
    }
}

/// The horizontal axis, and each setting's place on it.
type Horizontal = (Axis, Vec<Option<f64>>);

fn numeric_axis(plot: &Plot, caption: String, places: Vec<Option<f64>>) -> Horizontal {
    let kind = scale(plot.log_x, places.iter().flatten().copied());
    (Axis::new(caption, kind), places)
}

fn key_axis(plot: &Plot, mut caption: String, settings: &[&Setting]) -> Horizontal {
    let values = Vec::from_iter(settings.iter().map(|setting| setting.value(&plot.x)));
    let meters = |value: &&str| value.parse().ok().map(Length::meters);
    if plot.x == "range" && values.iter().all(|value| meters(value).is_some()) {
        return numeric_axis(plot, caption, values.iter().map(meters).collect());
    }
    if let Some((numbers, unit)) = numbers(&values).filter(|_| plot.x != GROUP) {
        let unit = match unit {
            "" => default_unit(&plot.x),
            given => given,
        };
        match unit {
            "" => {}
            "/Δ" => caption += " × Δ",
            unit => caption += &format!(" ({unit})"),
        }
        return numeric_axis(plot, caption, numbers.into_iter().map(Some).collect());
    }
    let mut names = Vec::new();
    let place = |value| Some(index_in(&mut names, value) as f64);
    let places = values.into_iter().map(place).collect();
    (Axis::new(caption, Kind::Categories(names)), places)
}

/// Adds `name` if it is new.
fn index_in(names: &mut Vec<String>, name: &str) -> usize {
    let known = names.iter().position(|known| known == name);
    known.unwrap_or_else(|| {
        names.push(name.to_owned());
        names.len() - 1
    })
}

/// The unit of a key's value that is written without one.
fn default_unit(key: &str) -> &'static str {
    match key {
        "speed" => "m/s",
        "duration" | "slot_length" => "s",
        "epoch" | "max_slots" | "crash_window" | "reboot_after" => "slots",
        "shadowing" | "loss_at_1m" => "dB",
        _ => "",
    }
}

/// Names each setting's line after its group, and the keys that differ within that group.
fn series_names(plot: &Plot, settings: &[&Setting], is_measured: bool) -> Vec<String> {
    if let Some(keys) = &plot.series {
        return settings.iter().map(|setting| setting.label(keys)).collect();
    }
    // A measure moves with the numbers that the experiment varies, so only names part its lines.
    let may_part = |key: &&str| {
        *key != plot.x && (!is_measured || ["algorithm", "generator", "clock"].contains(key))
    };
    let differs =
        |among: &[&Setting], key: &str| among.iter().any(|it| it.value(key) != among[0].value(key));
    let names_groups = plot.x != GROUP && differs(settings, GROUP);
    let mut names = Vec::new();
    for group in settings.chunk_by(|a, b| a.group == b.group) {
        let mut keys = Vec::from_iter(names_groups.then_some(GROUP));
        let own = group[0].keys().filter(may_part);
        keys.extend(own.filter(|key| differs(group, key)));
        names.extend(group.iter().map(|setting| setting.label(&keys)));
    }
    names
}

/// The values as numbers, if they all are, and with one unit.
fn numbers<'a>(values: &[&'a str]) -> Option<(Vec<f64>, &'a str)> {
    let split = |value: &&'a str| {
        let (number, unit) =
            value.split_at(value.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
        let unit = if unit.trim().starts_with('/') {
            "/Δ"
        } else {
            unit.trim()
        };
        let number = number.parse::<f64>().ok()?;
        number.is_finite().then_some((number, unit))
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

fn caption(name: &str, measures: &[Measure]) -> String {
    let measure = measures.iter().find(|measure| measure.name == name);
    let known = match name {
        "alpha" => "Path-loss exponent α",
        "beta" => "SINR threshold β",
        "range" => "Range (m)",
        "wake_window" => "Wake-up window (slots)",
        "failure" => "Target failure rate",
        _ => measure.map_or("", |measure| &measure.caption),
    };
    if known.is_empty() {
        name[..1].to_uppercase() + &name[1..].replace('_', " ")
    } else {
        known.to_owned()
    }
}

//! The line formats of other tools. Those that are settings above a table are read here: k7,
//! Sinalgo and TSPLIB.

use sinrcolor_diagnostic::{Flag, diagnostic, quoted};

use super::{bonnmotion, delimited, ns2, tossim};
use crate::error::{NO_SINR, Place, Problem, Result};
use crate::options::{Choice, Columns, MissingRows, ReadOptions};
use crate::role::Role;
use crate::table::Table;
use crate::table::want::Want;
use crate::text;

/// `None` if the text is in none of these formats.
pub(super) fn read(text: &str, name: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let (start, _) = text::skip_blank_lines(text, b' ');
    if start.trim_start().starts_with(['{', '[', '<']) {
        return k7(text, options);
    }
    (sinalgo(text, options))
        .or_else(|| tsplib(text, options))
        .or_else(|| ns2::read(text, options))
        .or_else(|| tossim::read(text, options))
        .or_else(|| bonnmotion::read(text, name, options))
}

/// A line of JSON settings, and then a table of measurements.
fn k7(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let start = text.trim_start();
    let (settings, rest) = start.split_once('\n')?;
    if settings.len() > 1 << 16
        || !rest
            .trim_start()
            .starts_with(|c: char| c.is_alphabetic() || c == '"')
    {
        return None;
    }
    let settings: serde_json::Map<String, serde_json::Value> =
        serde_json::from_str(settings).ok()?;
    let lines_before = text[..text.len() - rest.len()].lines().count();
    Some(
        delimited::read(rest, lines_before, Want::Deployment, options).map(|mut table| {
            table.format = "k7 trace".to_owned();
            // Its senders broadcast, and it has a row for each node that heard something.
            table.missing_rows = Some(MissingRows::Lost);
            let others = settings.keys().filter(|key| *key != "node_count");
            table.settings = others.cloned().collect();
            table.declared_nodes = settings
                .get("node_count")
                .and_then(serde_json::Value::as_u64)
                .map(|count| count as usize);
            table
        }),
    )
}

/// The text before and after the line that starts with `marker`.
fn split_at_line<'a>(text: &'a str, marker: &str) -> Option<(&'a str, &'a str)> {
    if !text.contains(marker) {
        return None;
    }
    let (at, _) = text
        .match_indices(marker)
        .find(|&(at, _)| text[..at].trim_end_matches([' ', '\t']).ends_with('\n') || at == 0)?;
    let rest = text[at..].split_once('\n').map_or("", |(_, rest)| rest);
    Some((&text[..text.len() - rest.len()], rest))
}

/// The value of a `KEY: value` line.
fn setting<'a>(head: &'a str, key: &str) -> Option<&'a str> {
    head.lines()
        .find_map(|line| {
            line.trim_start()
                .strip_prefix(key)?
                .trim_start()
                .strip_prefix(':')
        })
        .map(str::trim)
}

/// The keys of the lines `KEY: value` and `key = value`, less the `used` ones.
fn other_settings(head: &str, used: &[&str]) -> Vec<String> {
    let keys = head.lines().filter_map(|line| line.split_once([':', '=']));
    let keys = keys.map(|(key, _)| key.trim());
    (keys
        .filter(|key| !key.is_empty() && !used.contains(key))
        .map(str::to_owned))
    .collect()
}

/// Reads a table without a header, whose columns are the first few of `roles`.
fn fixed_table(
    head: &str,
    rows: &str,
    roles: &[Role],
    format: &str,
    options: &ReadOptions,
) -> Result<Table> {
    let lines_before = head.lines().count();
    let Some(first) = rows.lines().find(|line| !line.trim().is_empty()) else {
        return Err(Problem::at(
            Place::Line(lines_before),
            "no positions follow this line",
        ));
    };
    let width = first
        .split(|c: char| c == ',' || c.is_whitespace())
        .filter(|cell| !cell.is_empty())
        .count();
    let mut options = options.clone();
    let count = if width < roles.len() {
        roles.len() - 1
    } else {
        roles.len()
    };
    let mut fixed: Vec<Option<Role>> = roles[..count].iter().copied().map(Some).collect();
    match options.choice() {
        Some(Choice::InOrder(given)) => fixed.clone_from(given),
        Some(Choice::ByName(given)) if given.iter().all(|(_, name)| name.is_none()) => {
            fixed.iter_mut().for_each(|role| {
                *role = role.filter(|role| given.iter().all(|(dropped, _)| dropped != role))
            });
        }
        Some(Choice::ByName(_)) => {
            let words: Vec<&str> = roles[..count].iter().map(|role| role.word()).collect();
            return Err(Problem::new(diagnostic!(
                "its columns have no names; list them in order, as in {}",
                Flag::suggest("columns", words.join(","))
            )));
        }
        None => {}
    }
    options.columns = Some(Columns(Choice::InOrder(fixed)));
    let mut table = delimited::read(rows, lines_before, Want::Deployment, &options)?;
    table.format = format.to_owned();
    table.unit_is_known = true;
    Ok(table)
}

fn sinalgo(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    // The words after the marker are misspelled in some versions, so they are not matched.
    let (head, rows) = split_at_line(text, "#####-----")?;
    Some(
        fixed_table(
            head,
            rows,
            &[Role::X, Role::Y, Role::Z],
            "Sinalgo positions",
            options,
        )
        .map(|mut table| {
            table.first_id = 1;
            // Sinalgo lists the settings of every model, and only the chosen one's range counts.
            let model = head
                .lines()
                .find_map(|line| line.trim().strip_prefix("DefaultConnectivityModel = "));
            let range = format!("{}/rmax", model.unwrap_or("udg").to_lowercase());
            (table.settings, table.settings_with_own_warning) =
                other_settings(head, &["Number of nodes"])
                    .into_iter()
                    .partition(|key| key.eq_ignore_ascii_case(&range));
            table.declared_nodes =
                setting(head, "Number of nodes").and_then(|count| count.parse().ok());
            table
        }),
    )
}

fn tsplib(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let Some((head, rest)) = split_at_line(text, "NODE_COORD_SECTION") else {
        let (head, _) = split_at_line(text, "EDGE_WEIGHT_SECTION")
            .or_else(|| split_at_line(text, "EDGE_DATA_SECTION"))?;
        let cause = format!("this TSPLIB file lists edges and no coordinates, and {NO_SINR}");
        return Some(Err(Problem::at(Place::Line(head.lines().count()), cause)));
    };
    let is_next_section = |line: &&str| line.trim() == "EOF" || line.contains("_SECTION");
    let lines = rest.split_inclusive('\n');
    let length = (lines
        .take_while(|line| !is_next_section(line))
        .map(str::len))
    .sum();
    let metric = setting(head, "EDGE_WEIGHT_TYPE").unwrap_or("EUC_2D");
    // GEO is written as degrees.minutes, and GEOM in decimal degrees.
    let roles = match metric {
        "GEO" | "GEOM" => [Role::Id, Role::Latitude, Role::Longitude, Role::Z],
        _ => [Role::Id, Role::X, Role::Y, Role::Z],
    };
    let table = fixed_table(head, &rest[..length], &roles, "TSPLIB", options);
    Some(table.map(|mut table| {
        table.declared_nodes = setting(head, "DIMENSION").and_then(|count| count.parse().ok());
        table.settings = other_settings(head, &["DIMENSION", "EDGE_WEIGHT_TYPE"]);
        let sections = text::lines(&rest[length..]).filter(|(_, line)| line.ends_with("_SECTION"));
        (table.settings).extend(sections.map(|(_, line)| line.to_owned()));
        table.has_minutes = metric == "GEO" && table.field(Role::Latitude).is_some();
        if table.has_minutes {
            table.notes.push("written as degrees.minutes".into());
        } else if !["EUC_", "CEIL_", "GEO"]
            .iter()
            .any(|kind| metric.starts_with(kind))
        {
            let metric = quoted(metric);
            (table.warnings).push(diagnostic!(
                "distances are straight lines, and not its own {metric}"
            ));
        }
        table
    }))
}

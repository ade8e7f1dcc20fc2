//! The line formats of other tools. Those that are settings above a table are read here: k7,
//! Sinalgo and TSPLIB.

use sinrcolor_diagnostic::{Flag, diagnostic, quoted};

use super::{bonnmotion, delimited, mobility, ns2, tossim};
use crate::error::NO_SINR;
use crate::options::Choice;
use crate::table::Request;
use crate::text::{self, split_first_line, starts_with_any};
use crate::{Columns, MissingRows, Place, Problem, ReadOptions, Result, Role, Table, problem};

/// `None` if the text is in none of these formats.
pub(super) fn read(text: &str, name: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let (start, _) = text::skip_blank_lines(text, b' ');
    if start.trim_start().starts_with(['{', '[', '<']) {
        let (settings, rows) = k7_settings(text)?;
        let line = text[..text.len() - rows.len()].lines().count();
        return Some(k7(&settings, rows, line, options));
    }
    // The words after the marker are misspelled in some versions, so they are not matched.
    if let Some((head, rows)) = split_at_line(text, "#####-----") {
        return Some(sinalgo(head, rows, options));
    }
    if let Some((head, rest)) = split_at_line(text, "NODE_COORD_SECTION") {
        return Some(tsplib(head, rest, options));
    }
    let edge_sections = ["EDGE_WEIGHT_SECTION", "EDGE_DATA_SECTION"];
    if let Some((head, _)) = edge_sections.iter().find_map(|it| split_at_line(text, it)) {
        let cause = format!("this TSPLIB file lists edges and no coordinates, and {NO_SINR}");
        return Some(Err(Problem::at(Place::Line(head.lines().count()), cause)));
    }
    ns2::read(text, options)
        .or_else(|| tossim::read(text, options))
        .or_else(|| bonnmotion::read(text, name, options))
        .or_else(|| mobility::read(text, options))
}

type K7Settings = serde_json::Map<String, serde_json::Value>;

/// k7 has a line of JSON settings, and then a table of measurements.
fn k7_settings(text: &str) -> Option<(K7Settings, &str)> {
    let (settings, rows) = text.trim_start().split_once('\n')?;
    let starts_a_name = |c: char| c.is_alphabetic() || c == '"';
    if settings.len() > 1 << 16 || !rows.trim_start().starts_with(starts_a_name) {
        return None;
    }
    Some((serde_json::from_str(settings).ok()?, rows))
}

/// The settings are on `line`.
fn k7(settings: &K7Settings, rows: &str, line: usize, options: &ReadOptions) -> Result<Table> {
    let mut table = delimited::read(rows, line, Request::deployment(options))?;
    table.format = "k7 trace".to_owned();
    // Its senders broadcast, and it has a row for each node that heard something.
    table.missing_rows = Some(MissingRows::Lost);
    let others = settings.keys().filter(|key| *key != "node_count");
    table.settings = others.cloned().collect();
    let count = settings.get("node_count").and_then(|count| count.as_u64());
    table.declared_nodes = count.map(|count| count as usize);
    Ok(table)
}

/// The text before and after the line that starts with `marker`.
fn split_at_line<'a>(text: &'a str, marker: &str) -> Option<(&'a str, &'a str)> {
    if !text.contains(marker) {
        return None;
    }
    let (at, _) = text
        .match_indices(marker)
        .find(|&(at, _)| text[..at].trim_end_matches([' ', '\t']).ends_with('\n') || at == 0)?;
    let (_, rest) = split_first_line(&text[at..]);
    Some((&text[..text.len() - rest.len()], rest))
}

/// The value of a `KEY: value` line.
fn setting<'a>(head: &'a str, key: &str) -> Option<&'a str> {
    head.lines().find_map(|line| {
        let (found, value) = line.split_once(':')?;
        (found.trim() == key).then_some(value.trim())
    })
}

/// The keys of the lines `KEY: value` and `key = value`, less the `used` ones.
fn other_settings(head: &str, used: &[&str]) -> Vec<String> {
    let keys = head.lines().filter_map(|line| line.split_once([':', '=']));
    let keys = keys.map(|(key, _)| key.trim());
    let others = keys.filter(|key| !key.is_empty() && !used.contains(key));
    others.map(str::to_owned).collect()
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
    let Some((_, first)) = text::lines(rows).next() else {
        let cause = "no positions follow this line";
        return Err(Problem::at(Place::Line(lines_before), cause));
    };
    let width = first
        .split(|c: char| c == ',' || c.is_whitespace())
        .filter(|cell| !cell.is_empty())
        .count();
    let mut options = options.clone();
    // The last role is z, which may be absent.
    let roles = &roles[..roles.len() - usize::from(width < roles.len())];
    let mut fixed: Vec<Option<Role>> = roles.iter().copied().map(Some).collect();
    match options.choice() {
        Some(Choice::InOrder(given)) => fixed.clone_from(given),
        Some(Choice::ByName(given)) if given.iter().all(|(_, name)| name.is_none()) => {
            fixed.iter_mut().for_each(|role| {
                *role = role.filter(|role| given.iter().all(|(dropped, _)| dropped != role))
            });
        }
        Some(Choice::ByName(_)) => {
            let words: Vec<&str> = roles.iter().map(|role| role.word()).collect();
            return Err(problem!(
                "its columns have no names; list them in order, as in {}",
                Flag::suggest("columns", words.join(","))
            ));
        }
        None => {}
    }
    options.columns = Some(Columns(Choice::InOrder(fixed)));
    let mut table = delimited::read(rows, lines_before, Request::deployment(&options))?;
    table.format = format.to_owned();
    table.unit_is_known = true;
    Ok(table)
}

fn sinalgo(head: &str, rows: &str, options: &ReadOptions) -> Result<Table> {
    let roles = [Role::X, Role::Y, Role::Z];
    let mut table = fixed_table(head, rows, &roles, "Sinalgo positions", options)?;
    table.first_id = 1;
    // Sinalgo lists the settings of every model, and only the chosen one's range counts.
    let model = head
        .lines()
        .find_map(|line| line.trim().strip_prefix("DefaultConnectivityModel = "));
    let range = format!("{}/rmax", model.unwrap_or("udg").to_lowercase());
    let others = other_settings(head, &["Number of nodes"]).into_iter();
    (table.settings, table.settings_with_own_warning) =
        others.partition(|key| key.eq_ignore_ascii_case(&range));
    table.declared_nodes = setting(head, "Number of nodes").and_then(|count| count.parse().ok());
    Ok(table)
}

/// `rest` starts with the coordinates, which other sections may follow.
fn tsplib(head: &str, rest: &str, options: &ReadOptions) -> Result<Table> {
    let is_in_section = |line: &&str| line.trim() != "EOF" && !line.contains("_SECTION");
    let lines = rest.split_inclusive('\n').take_while(is_in_section);
    let (rows, after) = rest.split_at(lines.map(str::len).sum());
    let metric = setting(head, "EDGE_WEIGHT_TYPE").unwrap_or("EUC_2D");
    // GEO is written as degrees.minutes, and GEOM in decimal degrees.
    let roles = match metric {
        "GEO" | "GEOM" => [Role::Id, Role::Latitude, Role::Longitude, Role::Z],
        _ => [Role::Id, Role::X, Role::Y, Role::Z],
    };
    let mut table = fixed_table(head, rows, &roles, "TSPLIB", options)?;
    table.declared_nodes = setting(head, "DIMENSION").and_then(|count| count.parse().ok());
    table.settings = other_settings(head, &["DIMENSION", "EDGE_WEIGHT_TYPE"]);
    for (_, section) in text::lines(after).filter(|(_, line)| line.ends_with("_SECTION")) {
        table.settings.push(section.to_owned());
    }
    table.has_minutes = metric == "GEO" && table.field(Role::Latitude).is_some();
    if table.has_minutes {
        table.notes.push("written as degrees.minutes".into());
    } else if !starts_with_any(metric, &["EUC_", "CEIL_", "GEO"]) {
        let metric = quoted(metric);
        table.warn(diagnostic!(
            "distances are straight lines, and not its own {metric}"
        ));
    }
    Ok(table)
}

//! The line formats of other tools: k7, Sinalgo, TSPLIB, ns-2 and BonnMotion.

use std::collections::HashMap;

use super::delimited;
use crate::error::{Place, Problem, Result, quoted};
use crate::options::{Choice, Columns, ReadOptions};
use crate::table::names::Role;
use crate::table::plan::Want;
use crate::table::{Table, too_many_nodes};

/// `None` if the text is in none of these formats.
pub(super) fn read(text: &str, name: &str, options: &ReadOptions) -> Option<Result<Table>> {
    if text.trim_start().starts_with(['{', '[', '<']) {
        return k7(text, options);
    }
    (sinalgo(text, options))
        .or_else(|| tsplib(text, options))
        .or_else(|| ns2(text, options))
        .or_else(|| bonnmotion(text, name, options))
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
    match options.columns.as_ref().map(|columns| &columns.0) {
        Some(Choice::InOrder(given)) => fixed.clone_from(given),
        Some(Choice::ByName(given)) if given.iter().all(|(_, name)| name.is_none()) => {
            fixed.iter_mut().for_each(|role| {
                *role = role.filter(|role| given.iter().all(|(dropped, _)| dropped != role))
            });
        }
        Some(Choice::ByName(_)) => {
            return Err(Problem::new(
                "its columns have no names; list them in order, as in --columns id,x,y",
            ));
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
            table.declared_nodes =
                setting(head, "Number of nodes").and_then(|count| count.parse().ok());
            table
        }),
    )
}

fn tsplib(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let (head, rest) = split_at_line(text, "NODE_COORD_SECTION")?;
    if setting(head, "EDGE_WEIGHT_TYPE").is_some_and(|kind| kind.starts_with("GEO"))
        && options.columns.is_none()
    {
        return Some(Err(Problem::new(
            "TSPLIB's GEO coordinates are degrees and minutes, as DDD.MM; pass --columns id,lat,lon to read them as decimal degrees",
        )));
    }
    let is_next_section = |line: &&str| line.trim() == "EOF" || line.contains("_SECTION");
    let length = rest
        .split_inclusive('\n')
        .take_while(|line| !is_next_section(line))
        .map(str::len)
        .sum();
    Some(
        fixed_table(
            head,
            &rest[..length],
            &[Role::Id, Role::X, Role::Y, Role::Z],
            "TSPLIB",
            options,
        )
        .map(|mut table| {
            table.declared_nodes = setting(head, "DIMENSION").and_then(|count| count.parse().ok());
            table
        }),
    )
}

/// The node, the axis and the value of `$node_(7) set X_ 250.1`.
fn assignment(command: &str) -> Option<(&str, usize, &str)> {
    let (variable, rest) = command
        .trim()
        .strip_prefix('$')?
        .split_once(char::is_whitespace)?;
    let rest = rest.trim_start().strip_prefix("set")?.trim_start();
    let (axis, value) = ["X_", "Y_", "Z_"]
        .iter()
        .enumerate()
        .find_map(|(axis, name)| Some((axis, rest.strip_prefix(name)?)))?;
    let id = variable
        .split_once('(')
        .map_or(variable, |(_, index)| index.trim_end_matches(')'));
    Some((id, axis, value.trim()))
}

/// The starting positions. Later moves are inside `$ns_ at`, and so are no assignments.
fn ns2(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let assignments = || {
        let commands = (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim_start().starts_with('#'));
        commands.flat_map(|(number, line)| {
            line.split(';')
                .take_while(|command| !command.trim_start().starts_with('#'))
                .filter_map(move |command| Some((number, assignment(command)?)))
        })
    };
    if !text.contains("X_") || assignments().next().is_none() {
        return None;
    }
    let read = || {
        let mut places: HashMap<&str, usize> = HashMap::new();
        let mut nodes: Vec<(usize, [&str; 4])> = Vec::new();
        for (line, (id, axis, value)) in assignments() {
            let here = |cause| Problem::at(Place::Line(line), cause);
            if id.contains('$') || value.contains(['$', '[']) {
                return Err(here(
                    "this position is computed by Tcl; only plain numbers can be read".to_owned(),
                ));
            } else if !value.parse().is_ok_and(f64::is_finite) {
                return Err(here(format!(
                    "the coordinate is {}, which is not a finite number",
                    quoted(value)
                )));
            } else if nodes.len() > sinrcolor_sim::Deployment::MAX_NODES {
                return Err(too_many_nodes(Place::Line(line)));
            }
            let place = *places.entry(id).or_insert(nodes.len());
            if place == nodes.len() {
                nodes.push((line, [id, "", "", ""]));
            }
            // As in Tcl, the last assignment holds.
            nodes[place].1[1 + axis] = value;
        }
        let mut table = Table::with_fields(&["id", "x", "y", "z"], "ns-2 script", options)?;
        for (line, fields) in nodes {
            table.push(line, |index| fields[index])?;
        }
        Ok(table)
    };
    Some(read())
}

/// One line for each node, with its waypoints as `time x y`, or as `time x y z` under `#3D`.
fn bonnmotion(text: &str, name: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let is_3d = text.starts_with("#3D");
    let stride = if is_3d { 4 } else { 3 };
    let lines = || {
        (1..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
    };
    let count = |line: &str| line.split_whitespace().count();
    let is_track = |line: &str| line.starts_with("0.0 ") && count(line) % stride == 0;
    let is_named = name
        .to_lowercase()
        .trim_end_matches(".gz")
        .ends_with(".movements");
    let looks_like_it = || {
        options.columns.is_none()
            && lines().all(|(_, line)| is_track(line))
            && lines().any(|(_, line)| count(line) > 3)
    };
    if !is_named && !looks_like_it() {
        return None;
    }
    let read = || {
        let mut table = Table::with_fields(
            &["x", "y", "z"][..stride - 1],
            "BonnMotion movements",
            options,
        )?;
        for (number, line) in lines() {
            if count(line) % stride != 0 {
                let cause = format!(
                    "{} numbers do not make whole waypoints of {stride}",
                    count(line)
                );
                return Err(Problem::at(Place::Line(number), cause));
            }
            table.push(number, |index| {
                line.split_whitespace().nth(1 + index).unwrap_or_default()
            })?;
        }
        Ok(table)
    };
    Some(read())
}

//! BonnMotion's `.movements`. A node starts at its first waypoint, and goes straight to each next one.
//!
//! Most models write a line for each node, with waypoints as `time x y`, or as `time x y z` under
//! `#3D`. DisasterArea writes `time x y status` with one number on each line, node after node.

use sinrcolor_diagnostic::quoted;

use crate::text::code_lines;
use crate::{Place, Problem, ReadOptions, Result, Table, Tally, Travel};

/// The status of a waypoint at which a node leaves the network.
const SWITCHED_OFF: f64 = 2.0;

fn count(line: &str) -> usize {
    line.split_whitespace().count()
}

pub(super) fn read(text: &str, name: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let is_named = (name.to_lowercase().trim_end_matches(".gz")).ends_with(".movements");
    let (_, first) = code_lines(text).next()?;
    if count(first) == 1 {
        let is_status = |(_, line): (usize, &str)| ["0.0", "1.0", "2.0"].contains(&line);
        let mut statuses = code_lines(text).skip(3).step_by(4).peekable();
        let looks_like_it = first == "0.0" && statuses.peek().is_some() && statuses.all(is_status);
        return (is_named || looks_like_it).then(|| disaster_area(text, options));
    }
    let stride = if text.starts_with("#3D") { 4 } else { 3 };
    let is_track = |line: &str| line.starts_with("0.0 ") && count(line).is_multiple_of(stride);
    let looks_like_it = || {
        options.columns.is_none()
            && code_lines(text).all(|(_, line)| is_track(line))
            && code_lines(text).any(|(_, line)| count(line) > 3)
    };
    (is_named || looks_like_it()).then(|| line_for_each_node(text, stride, options))
}

/// With these `axes` and, if the moves are followed, an id and a time after them.
fn empty_table(axes: &[&str], format: &str, options: &ReadOptions) -> Result<Table> {
    let more: &[&str] = if options.follows_moves {
        &["id", "time"]
    } else {
        &[]
    };
    let mut table = Table::with_fields(&[axes, more].concat(), format, options)?;
    table.travel = Travel::Straight;
    Ok(table)
}

/// Adds a `waypoint` of a time and a position.
fn push(table: &mut Table, line: usize, node: usize, waypoint: &[&str]) -> Result<()> {
    let id = node.to_string();
    let cells = [&waypoint[1..], &[&id, waypoint[0]]].concat();
    table.push(line, |index| cells[index])
}

fn line_for_each_node(text: &str, stride: usize, options: &ReadOptions) -> Result<Table> {
    let axes = &["x", "y", "z"][..stride - 1];
    let mut table = empty_table(axes, "BonnMotion movements", options)?;
    let mut moves = Tally::default();
    for (node, (number, line)) in code_lines(text).enumerate() {
        let cells: Vec<&str> = line.split_whitespace().collect();
        if !cells.len().is_multiple_of(stride) {
            let cause = format!(
                "{} numbers do not make whole waypoints of {stride}",
                cells.len()
            );
            return Err(Problem::at(Place::Line(number), cause));
        }
        for (at, waypoint) in cells.chunks(stride).enumerate() {
            if at == 0 || options.follows_moves {
                push(&mut table, number, node, waypoint)?;
            } else if waypoint[1..] != cells[1..stride] {
                moves.add(Place::Line(number));
            }
        }
    }
    table.warn(moves.later_moves());
    Ok(table)
}

fn disaster_area(text: &str, options: &ReadOptions) -> Result<Table> {
    let mut table = empty_table(&["x", "y"], "BonnMotion DisasterArea movements", options)?;
    let value = |(number, line): (usize, &str)| {
        let cause = || format!("{} is not one finite number", quoted(line));
        (line.parse().ok().filter(|value: &f64| value.is_finite()))
            .ok_or_else(|| Problem::at(Place::Line(number), cause()))
    };
    let mut moves = Tally::default();
    let mut switched_off = Tally::default();
    let mut switched_off_later = Tally::default();
    let mut nodes = 0;
    let mut last_time = f64::INFINITY;
    let mut start = [0.0; 3];
    let mut lines = code_lines(text);
    while let Some(first) = lines.next() {
        let place = Place::Line(first.0);
        let (Some(x), Some(y), Some(status)) = (lines.next(), lines.next(), lines.next()) else {
            let cause = "the file ends inside a waypoint of time, x, y and status";
            return Err(Problem::at(place, cause));
        };
        let waypoint = [value(first)?, value(x)?, value(y)?];
        let status = value(status)?;
        let has_moved = waypoint[1..] != start[1..];
        // After a node with one waypoint, the time has nowhere to fall back to.
        if waypoint[0] < last_time || (waypoint[0] == start[0] && has_moved) {
            push(&mut table, first.0, nodes, &[first.1, x.1, y.1])?;
            nodes += 1;
            start = waypoint;
            if status == SWITCHED_OFF {
                switched_off.add(place);
            }
        } else if options.follows_moves {
            push(&mut table, first.0, nodes - 1, &[first.1, x.1, y.1])?;
            if status == SWITCHED_OFF {
                switched_off_later.add(place);
            }
        } else if has_moved {
            moves.add(place);
        }
        last_time = waypoint[0];
    }
    table.settings.push("status".to_owned());
    table.warn(moves.later_moves());
    table.warn(switched_off.counted("kept", "node", "switched off at the start"));
    table.warn(switched_off_later.counted(
        "kept the node on at",
        "waypoint",
        "where it is switched off",
    ));
    Ok(table)
}

//! A node's rows at several times, as its track.

use std::collections::HashMap;

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic};
use sinrcolor_radio::Waypoint;
use sinrcolor_tables::{Result, Travel};

use super::coordinates::Reader;
use super::tracks::LaterRows;

pub(super) struct Moves {
    pub(super) tracks: Vec<Vec<Waypoint>>,
    pub(super) period_s: Option<f64>,
    /// How the rows were understood.
    pub(super) note: Option<Diagnostic>,
}

/// The `reader` has each node's earliest row. `positions` are those of its rows, and then of the `later`.
pub(super) fn read(
    reader: &mut Reader<'_>,
    later: &LaterRows<'_>,
    positions: &[[f64; 3]],
) -> Result<Moves> {
    let travel = reader.table.travel;
    let mut tracks = vec![Vec::new(); reader.rows.len()];
    let (Some(times), [(some_row, _), ..]) = (later.times, &later.rows[..]) else {
        let flag = Flag::named("move");
        let warning = diagnostic!("no node has a position at a later time, so {flag} moves none");
        reader.warnings.push(warning);
        return Ok(Moves {
            tracks,
            period_s: None,
            note: None,
        });
    };
    let time_of = &later.time_of;
    // `min` and `max` pass over the NaN of a row without a time.
    let all_times = time_of.iter().copied();
    let start = match travel {
        Travel::Logged => all_times.clone().fold(f64::MAX, f64::min),
        _ => 0.0,
    };
    let end = all_times.fold(start, f64::max);
    let unit_s = times.unit_s(*some_row, [start, end], &reader.numbers)?;
    let waypoint = |row: usize, position| Waypoint::new((time_of[row] - start) * unit_s, position);
    let node_of: HashMap<usize, usize> = reader.rows.iter().copied().zip(0..).collect();
    for (&(row, first), &position) in later.rows.iter().zip(&positions[tracks.len()..]) {
        let node = node_of[&first];
        if tracks[node].is_empty() && time_of[first] >= start {
            tracks[node].push(waypoint(first, positions[node]));
        }
        tracks[node].push(waypoint(row, position));
    }
    let end_s = (end - start) * unit_s;
    for track in &mut tracks {
        track.sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
        if matches!(travel, Travel::Jumps | Travel::JumpsAndRepeats) {
            *track = with_jumps(track);
        }
    }
    let repeats = travel == Travel::JumpsAndRepeats && end_s > 0.0;
    let how = match travel {
        Travel::Jumps | Travel::JumpsAndRepeats => "jump",
        _ => "go in straight lines",
    };
    let then = if repeats { ", and then start over" } else { "" };
    let rounded_s = (end_s * 1000.0).round() / 1000.0;
    Ok(Moves {
        tracks,
        period_s: repeats.then_some(end_s),
        note: Some(diagnostic!("nodes {how} for {rounded_s} s{then}")),
    })
}

/// The track of a node that stays at each of `waypoints` until the time of the next.
fn with_jumps(waypoints: &[Waypoint]) -> Vec<Waypoint> {
    let jump = |pair: &[Waypoint]| [Waypoint::new(pair[1].time_s, pair[0].position), pair[1]];
    let jumps = waypoints.windows(2).flat_map(jump);
    waypoints
        .first()
        .copied()
        .into_iter()
        .chain(jumps)
        .collect()
}

//! Tables with a row for each node at each time.

use std::collections::HashMap;

use sinrcolor_diagnostic::Diagnostic;
use sinrcolor_tables::Role::{
    Crash, Gain, Input, Latitude, Longitude, Reboot, SentPower, Wake, X, Y, Z,
};
use sinrcolor_tables::names::LEAST_SURE_ID;
use sinrcolor_tables::number::Numbers;
use sinrcolor_tables::{Field, Result, Role, Table, Tally, Travel};

use super::times::Times;

/// What is left of a table's rows beside each node's earliest.
#[derive(Default)]
pub(super) struct LaterRows<'a> {
    /// The columns of times, if they were read.
    pub(super) times: Option<Times<'a>>,
    /// The time of each row, or NaN where it was not read.
    pub(super) time_of: Vec<f64>,
    /// If the moves are followed: each later row, with its node's earliest.
    pub(super) rows: Vec<(usize, usize)>,
    /// For the changes in later rows that are left out.
    pub(super) warnings: Vec<Diagnostic>,
}

/// Keeps each node's earliest row.
///
/// Two earliest rows that differ both stay, to be refused as a repeated id.
pub(super) fn keep_earliest<'a>(
    table: &'a Table,
    rows: &mut Vec<usize>,
    numbers: &Numbers,
    follows_moves: bool,
) -> Result<LaterRows<'a>> {
    let ids = (table.field(Role::Id)).filter(|ids| ids.column.rank <= LEAST_SURE_ID);
    let times = Times::of(table).or_else(|| Times::with_unit(table).filter(|_| follows_moves));
    let Some((ids, times)) = ids.zip(times) else {
        return Ok(LaterRows::default());
    };
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for &row in rows.iter() {
        *counts.entry(ids.get(row)).or_default() += 1;
    }
    // A node's only row may be the earliest of the file, or the last.
    let is_repeated = |&row: &usize| counts[ids.get(row)] > 1 || (follows_moves && times.has(row));
    let repeated: Vec<usize> = rows.iter().copied().filter(is_repeated).collect();
    let mut time_of = vec![f64::NAN; table.len()];
    let mut earliest: HashMap<&str, usize> = HashMap::new();
    for (&row, time) in repeated.iter().zip(times.read(&repeated, numbers)?) {
        time_of[row] = time;
        let first = earliest.entry(ids.get(row)).or_insert(row);
        if time < time_of[*first] {
            *first = row;
        }
    }
    let with_roles = |roles: &[Role]| {
        Vec::from_iter(
            table
                .fields()
                .filter(|field| roles.contains(&field.column.role)),
        )
    };
    let axes = with_roles(&[X, Y, Z, Latitude, Longitude]);
    let mut values = with_roles(&[Wake, Crash, Reboot, SentPower, Gain, Input]);
    // For a class in Python every column may be an input, even the time. Any may stand in for ids.
    let has_another_role = |input: &Field<'_>| {
        let mut others = table
            .fields()
            .filter(|other| !matches!(other.column.role, Input | Role::Id));
        others.any(|other| other.column.index == input.column.index)
    };
    values.retain(|field| field.column.role != Input || !has_another_role(field));
    let mut moves = Tally::default();
    let mut changes = Tally::default();
    let mut later = Vec::new();
    rows.retain(|&row| {
        let first = earliest.get(ids.get(row)).copied().unwrap_or(row);
        let differs = |field: &Field<'_>| {
            let [here, there] = [row, first].map(|row| field.get(row));
            here != there && numbers.read(here) != numbers.read(there)
        };
        let has_moved = axes.iter().any(differs);
        let has_changed = (values.iter()).any(|field| !field.get(row).is_empty() && differs(field));
        // A simulator runs the rows of one time in their order.
        let is_a_jump = follows_moves && has_moved && table.travel != Travel::Logged;
        if row == first || (time_of[row] == time_of[first] && !is_a_jump) {
            return row == first || has_moved || has_changed;
        }
        if follows_moves {
            later.push((row, first));
        } else if has_moved {
            moves.add(table.place(row));
        }
        if has_changed {
            changes.add(table.place(row));
        }
        false
    });
    let of_changes = changes.warning(
        "read each node's earliest row, and left out",
        "with other values",
    );
    Ok(LaterRows {
        times: (follows_moves || !repeated.is_empty()).then_some(times),
        time_of,
        rows: later,
        warnings: Vec::from_iter(moves.later_moves().into_iter().chain(of_changes)),
    })
}

//! Tables with a row for each node at each time.

use std::collections::HashMap;

use sinrcolor_diagnostic::Diagnostic;
use sinrcolor_tables::Role::{
    Crash, Gain, Input, Latitude, Longitude, Reboot, SentPower, Wake, X, Y, Z,
};
use sinrcolor_tables::names::LEAST_SURE_ID;
use sinrcolor_tables::number::Numbers;
use sinrcolor_tables::{Field, Result, Role, Table, Tally};

use super::times::Times;

/// Keeps each node's earliest row. Returns the times if any were needed, and warnings of what later rows change.
///
/// Two earliest rows that differ both stay, to be refused as a repeated id.
pub(super) fn keep_earliest<'a>(
    table: &'a Table,
    rows: &mut Vec<usize>,
    numbers: &Numbers,
) -> Result<(Option<Times<'a>>, Vec<Diagnostic>)> {
    let ids = (table.field(Role::Id)).filter(|ids| ids.column.rank <= LEAST_SURE_ID);
    let Some((ids, times)) = ids.zip(Times::of(table)) else {
        return Ok((None, Vec::new()));
    };
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for &row in rows.iter() {
        *counts.entry(ids.get(row)).or_default() += 1;
    }
    let is_repeated = |&row: &usize| counts[ids.get(row)] > 1;
    let repeated: Vec<usize> = rows.iter().copied().filter(is_repeated).collect();
    let mut time_of = vec![0.0; table.len()];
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
    rows.retain(|&row| {
        let first = earliest.get(ids.get(row)).copied().unwrap_or(row);
        let differs = |field: &Field<'_>| {
            let [here, there] = [row, first].map(|row| field.get(row));
            here != there && numbers.read(here) != numbers.read(there)
        };
        let has_moved = axes.iter().any(differs);
        let has_changed = (values.iter()).any(|field| !field.get(row).is_empty() && differs(field));
        if time_of[row] == time_of[first] {
            return row == first || has_moved || has_changed;
        }
        if has_moved {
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
    let warnings = Vec::from_iter(moves.later_moves().into_iter().chain(of_changes));
    Ok(((!repeated.is_empty()).then_some(times), warnings))
}

//! Tables with a row for each node at each time.

use std::collections::HashMap;

use sinrcolor_tables::names::LEAST_SURE_ID;
use sinrcolor_tables::number::Numbers;
use sinrcolor_tables::{Field, Result, Role, Table, Tally};

use super::times::Times;

/// Keeps each node's earliest row. Returns the times if any were needed, and counts the later moves.
///
/// Two earliest rows with different positions both stay, to be refused as a repeated id.
pub(super) fn keep_earliest<'a>(
    table: &'a Table,
    rows: &mut Vec<usize>,
    numbers: &Numbers,
) -> Result<(Option<Times<'a>>, Tally)> {
    let mut moves = Tally::default();
    let ids = (table.field(Role::Id)).filter(|ids| ids.column.rank <= LEAST_SURE_ID);
    let Some((ids, times)) = ids.zip(Times::of(table)) else {
        return Ok((None, moves));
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
    let is_axis = |field: &Field<'_>| {
        use Role::{Latitude, Longitude, X, Y, Z};
        matches!(field.column.role, X | Y | Z | Latitude | Longitude)
    };
    let axes: Vec<Field<'_>> = table.fields().filter(is_axis).collect();
    rows.retain(|&row| {
        let first = earliest.get(ids.get(row)).copied().unwrap_or(row);
        let differs = |axis: &Field<'_>| {
            let [here, there] = [row, first].map(|row| axis.get(row));
            here != there && numbers.read(here) != numbers.read(there)
        };
        if !axes.iter().any(differs) {
            return row == first;
        }
        let is_tied = time_of[row] == time_of[first];
        if !is_tied {
            moves.add(table.place(row));
        }
        is_tied
    });
    Ok(((!repeated.is_empty()).then_some(times), moves))
}

//! A square table of received powers or of path loss, with a row for each sender and a column for each receiver.

use std::collections::HashSet;

use sinrcolor_diagnostic::{diagnostic, quoted};

use super::{Dialect, Row};
use crate::error::NO_SINR;
use crate::names::{self, names_a_value};
use crate::number::{is_like_dbm, is_missing, is_number, is_word, rough_value};
use crate::{Place, Problem, Result, Role, Table, Tally, is_total};

/// How many rows may stand above the table.
const MOST_TITLES: usize = 10;

#[derive(Debug)]
pub(crate) struct Matrix {
    /// The number of the first row of powers.
    pub(super) first_row: usize,
    /// What the cells hold.
    pub(super) role: Role,
    receivers: Vec<String>,
    /// Each row starts with its sender. Otherwise the rows are in the order of the columns.
    has_labels: bool,
}

fn is_unheard(cell: &str) -> bool {
    let is_no_power = |value: f64| value == 0.0 || value.is_nan() || value.abs() >= 999.0;
    let value = cell.parse().ok().or_else(|| rough_value(cell));
    is_missing(cell) || value.is_some_and(is_no_power)
}

fn has_power(row: &Row<'_>) -> bool {
    row.filled().any(is_like_dbm)
}

/// Whether it is the header of a list of links, whose first rows can look like a square table.
fn names_links(row: &Row<'_>) -> bool {
    row.width() > 2 && names::has_sender_and_receiver(&row.cells)
}

fn owned(cells: &[impl ToString]) -> Vec<String> {
    cells.iter().map(ToString::to_string).collect()
}

impl Matrix {
    /// Looks among the first `rows` of a file. `is_whole` says that no more follow them.
    pub(super) fn find(
        rows: &[&Row<'_>],
        is_whole: bool,
        place: fn(usize) -> Place,
    ) -> Result<Option<Self>> {
        for at in 0..rows.len().min(MOST_TITLES) {
            let above = at.checked_sub(1).map(|at| rows[at]);
            let rows = &rows[at..];
            let found = match above {
                Some(header) if has_power(header) || names_links(header) => break,
                Some(header) => Self::by_names(header, rows, place)?,
                None => None,
            };
            let by_diagonal = |has_labels| Self::by_diagonal(above, rows, has_labels, is_whole);
            if let Some(matrix) = found
                .or_else(|| by_diagonal(false))
                .or_else(|| by_diagonal(true))
            {
                return Ok(Some(matrix));
            } else if above.is_some_and(|row| row.number_count() > 2) {
                break;
            }
        }
        Ok(None)
    }

    /// The rows start with the names that the header has, in any order.
    fn by_names(
        header: &Row<'_>,
        rows: &[&Row<'_>],
        place: fn(usize) -> Place,
    ) -> Result<Option<Self>> {
        let names = header.trimmed();
        let corner = header.cell(0);
        let mut unseen: HashSet<&str> = names.iter().map(AsRef::as_ref).collect();
        let is_sender = |row: &&&Row<'_>| !row.cell(0).is_empty() && unseen.remove(row.cell(0));
        let (senders, below) = rows.split_at(rows.iter().take_while(is_sender).count());
        let is_data = |row: &&Row<'_>| row.number_count() > 1 && !is_total(row.cell(0));
        if senders.len() < 2 || below.first().is_some_and(is_data) {
            return Ok(None);
        }
        let has_corner = unseen.contains(corner) && senders[0].width() <= names.len();
        let receivers = &names[usize::from(has_corner)..];
        let mut values = senders.iter().flat_map(|row| &row.cells[1..]);
        let is_path_loss = names::meaning(corner).role == Some(Role::PathLoss);
        if has_corner && is_number(corner) {
            // It is the first of some rows of `id x y z`.
            Ok(None)
        } else if is_path_loss || values.clone().any(|cell| is_like_dbm(cell)) {
            Ok(Some(Self {
                role: if is_path_loss {
                    Role::PathLoss
                } else {
                    Role::Rssi
                },
                first_row: senders[0].number,
                receivers: owned(receivers),
                has_labels: true,
            }))
        } else if senders.len() == receivers.len()
            && (senders.len() > 2 || corner.is_empty())
            && !values.any(|cell| is_word(cell))
        {
            let cause = format!(
                "this square table holds no powers in dBm (for path loss in dB, write \"path loss\" in its first cell), and {NO_SINR}"
            );
            Err(Problem::at(place(header.number), cause))
        } else {
            Ok(None)
        }
    }

    /// Nothing but powers, around a diagonal that is the same throughout.
    fn by_diagonal(
        above: Option<&Row<'_>>,
        rows: &[&Row<'_>],
        has_labels: bool,
        is_whole: bool,
    ) -> Option<Self> {
        let start = usize::from(has_labels);
        let size = match is_whole || has_labels {
            true => rows.len(),
            false => rows.iter().map(|row| row.width()).max()?,
        };
        let fits = |(at, row): (usize, &&Row<'_>)| {
            let is_power = |cell| is_like_dbm(cell) || is_unheard(cell);
            (row.width()..=row.cells.len() + 1).contains(&(start + size))
                && row.cell(start + at) == rows[0].cell(start)
                && (0..size).all(|index| index == at || is_power(row.cell(start + index)))
        };
        // A few columns could be coordinates too, of which one is often all 0.
        let hears = |&index: &usize| rows.iter().any(|row| is_like_dbm(row.cell(start + index)));
        if size < 3
            || rows.len() > size
            || !rows.iter().enumerate().all(fits)
            || (0..size).filter(hears).take(3).count() < 3
            || (size == 3 && above.is_some_and(|row| row.filled().any(names_a_value)))
        {
            return None;
        }
        let receivers = match above.filter(|header| header.width() == size) {
            _ if has_labels => rows.iter().map(|row| row.cell(0).to_owned()).collect(),
            Some(header) => owned(&header.cells[..size]),
            None => (0..size).map(|number| number.to_string()).collect(),
        };
        Some(Self {
            role: Role::Rssi,
            first_row: rows[0].number,
            receivers,
            has_labels,
        })
    }

    /// Fills `table`, whose columns are the sender, the receiver and the power.
    pub(super) fn collect<'a>(
        &self,
        rows: impl Iterator<Item = Result<Row<'a>>>,
        dialect: Dialect,
        mut table: Table,
    ) -> Result<Table> {
        let place_of = table.place;
        let receivers = self.receivers.iter().map(String::as_str);
        let mut unseen = HashSet::new();
        if let Some(name) = receivers.clone().find(|&name| !unseen.insert(name)) {
            let cause = format!("this square table has two nodes called {}", quoted(name));
            return Err(Problem::at(place_of(self.first_row), cause));
        }
        let size = self.receivers.len();
        let start = usize::from(self.has_labels);
        let mut left_out = Tally::default();
        for row in rows {
            let row = row?;
            let place = place_of(row.number);
            if row.number < self.first_row {
                continue;
            } else if row.is_comment {
                if has_power(&row) {
                    left_out.add(place);
                }
                continue;
            }
            let sender = match self.has_labels {
                true => row.cell(0),
                false => (self.receivers.get(size - unseen.len())).map_or("", String::as_str),
            };
            if !unseen.remove(sender) {
                let has_loss = self.role == Role::PathLoss && row.number_count() > 1;
                if !has_power(&row) && !has_loss {
                    continue;
                } else if is_total(sender) {
                    left_out.add(place);
                    continue;
                }
                return Err(Problem::at(
                    place,
                    "this row has no column of its own in the square table",
                ));
            }
            let is_short = dialect == Dialect::Spaces && row.width() < start + size;
            if is_short || row.width() > start + size {
                let cause = format!(
                    "the row has {} powers for {size} nodes",
                    row.width() - start
                );
                return Err(Problem::at(place, cause));
            }
            for (receiver, power) in self.receivers.iter().zip(&row.cells[start..]) {
                if receiver != sender && !is_unheard(power) {
                    table.push(row.number, |index| [sender, receiver, power][index])?;
                }
            }
        }
        if let Some(name) = receivers.clone().find(|name| unseen.contains(name)) {
            let count = unseen.len();
            let name = quoted(name);
            table.warn(diagnostic!(
                "{count} of the {size} nodes have no row (the first: {name})"
            ));
        }
        table.warn(left_out.warning("skipped", "of comments or totals"));
        table.listed_nodes.clone_from(&self.receivers);
        let columns = &mut table.plan.columns;
        for (column, name) in columns.iter_mut().zip(["rows", "columns", "cells"]) {
            name.clone_into(&mut column.name);
        }
        Ok(table)
    }
}

//! Reading anyone's coloring or schedule, and matching its ids to a deployment's.

use std::collections::HashMap;

use sinrcolor_sim::Deployment;

use super::{FORMULA_STARTS, Label, without_apostrophe};
use crate::error::{Problem, ReadError, Result, quoted};
use crate::number::{is_missing, is_number};
use crate::options::ReadOptions;
use crate::source::Source;
use crate::syntax;
use crate::table::Field;
use crate::table::body::is_total;
use crate::table::names::Role;
use crate::table::plan::{Shape, Want};

/// A coloring or a schedule, matched to a deployment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Labels {
    /// Each node's color or slot, in the deployment's order. `None` where the file gives none.
    pub values: Vec<Option<u32>>,
    /// The ids that have a value in the file but are no node of the deployment.
    pub unknown_ids: Vec<String>,
    /// What the user should be told.
    pub warnings: Vec<String>,
}

/// Reads `id,color` or `id,slot` from a table, a workbook, JSON or GeoJSON.
///
/// A node that is listed twice is an error. One that is missing or unknown is the caller's to judge.
pub fn read_labels(
    source: Source,
    label: Label,
    deployment: &Deployment,
    options: &ReadOptions,
) -> Result<Labels, ReadError> {
    let name = source.name.clone();
    let mut labels =
        read(source, label, deployment, options).map_err(|problem| problem.in_file(&name))?;
    for warning in &mut labels.warnings {
        warning.insert_str(0, &format!("{name}: "));
    }
    Ok(labels)
}

fn read(
    source: Source,
    label: Label,
    deployment: &Deployment,
    options: &ReadOptions,
) -> Result<Labels> {
    let want = match label {
        Label::Color => Want::Colors,
        Label::Slot => Want::Slots,
    };
    let table = syntax::read(source, want, options)?;
    let value = table.required(if table.plan.shape == Shape::Colors {
        Role::Color
    } else {
        Role::Slot
    });
    let mut warnings = table.warnings.clone();
    if value.column.role.word() != label.column() {
        warnings.push(format!(
            "there is no {} column, so {} was read in its place",
            label.column(),
            quoted(&value.column.name)
        ));
    }

    let nodes: HashMap<&str, usize> = deployment
        .ids()
        .iter()
        .map(String::as_str)
        .zip(0..)
        .collect();
    // Of several columns that could be ids, the deployment's were taken from the one that matches.
    let candidates: Vec<_> = table
        .fields()
        .filter(|field| field.column.role == Role::Id)
        .collect();
    let misses = |ids: &&Field<'_>| {
        (0..table.len())
            .filter(|&row| !nodes.contains_key(without_apostrophe(ids.get(row))))
            .count()
    };
    let ids = match candidates.as_slice() {
        [best, ..] if best.column.rank == 0 => *best,
        all => all
            .iter()
            .min_by_key(misses)
            .copied()
            .unwrap_or(table.required(Role::Id)),
    };
    // One bare formula shows that the file's apostrophes belong to its ids.
    let is_escaped =
        table.is_delimited && !(0..table.len()).any(|row| ids.get(row).starts_with(FORMULA_STARTS));

    let numbers = table.numbers(options);
    let mut values = vec![None; deployment.node_count()];
    let mut listed_in: Vec<Option<u32>> = vec![None; deployment.node_count()];
    let mut unknown_ids = Vec::new();
    for row in 0..table.len() {
        let (id, cell) = (ids.get(row), value.get(row));
        let number = (!is_missing(cell)).then(|| numbers.read_whole(cell, u64::from(u32::MAX - 1)));
        let number = number
            .transpose()
            .map_err(|fault| table.bad_cell(value, row, fault))?;
        let spellings = if is_escaped {
            [without_apostrophe(id), id]
        } else {
            [id, without_apostrophe(id)]
        };
        // pandas turns a column of whole numbers into "7.0" as soon as one cell is empty.
        let as_whole = || nodes.get(id.strip_suffix(".0")?).filter(|_| is_number(id));
        match spellings
            .iter()
            .find_map(|id| nodes.get(id))
            .or_else(as_whole)
        {
            Some(&node) => {
                if let Some(first) = listed_in[node].replace(row as u32) {
                    let cause = format!(
                        "the id {} is repeated from {}",
                        quoted(id),
                        table.place(first as usize)
                    );
                    return Err(Problem::at(table.place(row), cause));
                }
                values[node] = number.map(|number| number as u32);
            }
            None if number.is_none() => {}
            None if row + 1 == table.len() && is_total(id) => {
                warnings.push(format!("ignored 1 row of totals ({})", table.place(row)))
            }
            None if id.is_empty() => return Err(Problem::at(table.place(row), "the id is empty")),
            None => unknown_ids.push(spellings[0].to_owned()),
        }
    }
    Ok(Labels {
        values,
        unknown_ids,
        warnings,
    })
}

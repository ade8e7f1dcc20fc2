//! Reading anyone's coloring or schedule, and matching its ids to a deployment's.

use std::collections::HashMap;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, listed, quoted};
use sinrcolor_radio::Deployment;
use sinrcolor_tables::number::{is_missing, is_number};
use sinrcolor_tables::{
    Field, Problem, Purpose, ReadError, ReadOptions, Result, Role, Shape, Source, Table, is_total,
    name_the_file, read_table,
};

use super::{FORMULA_STARTS, Label, without_apostrophe};
use crate::deployment::read_deployment;
use crate::deployment::unused::{self, Topic};

/// A coloring or a schedule, matched to a deployment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Labels {
    /// Each node's color or slot, in the deployment's order. `None` where the file gives none.
    pub values: Vec<Option<u32>>,
    /// Each node's channel, if a schedule was read and has them. 0 for a node without a slot.
    pub channels: Option<Vec<u32>>,
    /// The channels are offsets into a hopping sequence, so those that are equal modulo its length
    /// are one channel.
    pub channels_are_offsets: bool,
    /// The file has a column of slots, whichever label was read.
    pub has_slots: bool,
    /// The ids that have a value in the file but are no node of the deployment.
    pub unknown_ids: Vec<String>,
    /// What the user should be told.
    pub warnings: Vec<String>,
    /// The same warnings, with the options that they name as values.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads `id,color`, `id,slot` or `id,slot,channel` from a table, a workbook, JSON or GeoJSON.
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
    labels.warnings = name_the_file(&name, &mut labels.diagnostics);
    Ok(labels)
}

/// Whether `first` is a coloring or a schedule of the deployment in `second`, which `options` reads.
pub fn are_swapped(first: Source, second: Source, options: &ReadOptions) -> bool {
    read_deployment(second, options)
        .and_then(|file| read_labels(first, Label::Color, &file.deployment, &options.for_labels()))
        .is_ok_and(|labels| labels.values.iter().any(Option::is_some))
}

fn read(
    source: Source,
    label: Label,
    deployment: &Deployment,
    options: &ReadOptions,
) -> Result<Labels> {
    let purpose = match label {
        Label::Color => Purpose::Colors,
        Label::Slot => Purpose::Slots,
    };
    let table = read_table(source, purpose, options)?;
    let value = table.required(match table.plan.shape {
        Shape::Colors => Role::Color,
        _ => Role::Slot,
    });
    let channel = table.filled_field(Role::Channel, 0..table.len());
    let mut labels = Labels {
        values: vec![None; deployment.node_count()],
        channels: channel.map(|_| vec![0; deployment.node_count()]),
        channels_are_offsets: channel
            .is_some_and(|it| it.column.name.to_lowercase().contains("offset")),
        has_slots: table.field(Role::Slot).is_some(),
        unknown_ids: Vec::new(),
        warnings: Vec::new(),
        diagnostics: table.warnings.clone(),
    };
    if value.column.role.word() != label.column() {
        labels.diagnostics.push(diagnostic!(
            "there is no {} column, so {} was read in its place",
            label.column(),
            quoted(&value.column.name)
        ));
    }

    let ids = IdColumn::new(&table, deployment);
    let mut used = vec![ids.field.column, value.column];
    used.extend(channel.map(|channel| channel.column));
    let mut powers = unused::columns(&table, &used);
    powers.retain(|name| label == Label::Slot && Topic::of(name) == Some(Topic::Power));
    if !powers.is_empty() {
        let names = listed(powers);
        labels.diagnostics.push(diagnostic!(
            "all nodes send with one power, whatever {names} says"
        ));
    }
    let numbers = table.numbers(options);
    let whole = |field: Field<'_>, row| {
        (numbers.read_whole(field.get(row), u64::from(u32::MAX - 1)))
            .map(|number| number as u32)
            .map_err(|fault| field.bad_cell(row, fault))
    };
    let mut listed_in: Vec<Option<u32>> = vec![None; deployment.node_count()];
    for row in 0..table.len() {
        let id = ids.field.get(row);
        let place = table.place(row);
        let number = (!is_missing(value.get(row))).then(|| whole(value, row));
        let number = number.transpose()?;
        match ids.node(id) {
            Some(node) => {
                if let Some(first) = listed_in[node].replace(row as u32) {
                    return Err(table.repeated_id(id, row, first as usize));
                }
                labels.values[node] = number;
                if let (Some(channel), Some(channels), Some(_)) =
                    (channel, &mut labels.channels, number)
                {
                    channels[node] = whole(channel, row)?;
                }
            }
            None if number.is_none() => {}
            None if row + 1 == table.len() && is_total(id) => labels
                .diagnostics
                .push(diagnostic!("ignored 1 row of totals ({place})")),
            None if id.is_empty() => return Err(Problem::at(place, "the id is empty")),
            None => labels.unknown_ids.push(ids.spellings(id)[0].to_owned()),
        }
    }
    Ok(labels)
}

/// The column that names the deployment's nodes.
struct IdColumn<'a> {
    field: Field<'a>,
    nodes: HashMap<&'a str, usize>,
    /// Its ids have apostrophes for the sake of spreadsheets.
    is_escaped: bool,
}

impl<'a> IdColumn<'a> {
    fn new(table: &'a Table, deployment: &'a Deployment) -> Self {
        let ids = deployment.ids().iter().map(String::as_str);
        let nodes: HashMap<&str, usize> = ids.zip(0..).collect();
        let misses = |ids: &Field<'_>| {
            let cells = ids.cells().map(without_apostrophe);
            cells.filter(|id| !nodes.contains_key(id)).count()
        };
        // Of several columns that could be ids, the deployment's were taken from the one that matches.
        let best = table.required(Role::Id);
        let field = match best.column.rank {
            0 => best,
            _ => table.id_fields().min_by_key(misses).unwrap_or(best),
        };
        // One bare formula shows that the file's apostrophes belong to its ids.
        let has_formula = field.cells().any(|id| id.starts_with(FORMULA_STARTS));
        Self {
            field,
            nodes,
            is_escaped: table.is_delimited && !has_formula,
        }
    }

    /// The likelier first.
    fn spellings<'i>(&self, id: &'i str) -> [&'i str; 2] {
        match self.is_escaped {
            true => [without_apostrophe(id), id],
            false => [id, without_apostrophe(id)],
        }
    }

    fn node(&self, id: &str) -> Option<usize> {
        // pandas turns a column of whole numbers into "7.0" as soon as one cell is empty.
        let as_whole = || (self.nodes.get(id.strip_suffix(".0")?)).filter(|_| is_number(id));
        (self.spellings(id).iter())
            .find_map(|id| self.nodes.get(id))
            .or_else(as_whole)
            .copied()
    }
}

//! A table of coordinates to nodes in meters.

use sinrcolor_sim::{Deployment, DeploymentError};

use super::coordinates::Reader;
use super::geodesy::{self, Degrees};
use super::units::{Units, unused_lengths};
use super::{DeploymentFile, Reading, ids, tracks};
use crate::error::{Problem, Result, Tally, quoted};
use crate::flag::Flag;
use crate::number::is_missing;
use crate::options::ReadOptions;
use crate::role::Role;
use crate::table::want::Shape;
use crate::table::{Field, Table};
use crate::unit::Unit;

pub(super) fn read(
    table: &Table,
    mut rows: Vec<usize>,
    options: &ReadOptions,
) -> Result<DeploymentFile> {
    if options.radio_channel.is_some() || options.symmetric {
        let [channel, symmetric] = ["radio-channel", "symmetric"].map(Flag::named);
        return Err(Problem::new(format!(
            "{channel} and {symmetric} are for measured links, and this file has positions"
        )));
    }
    let ground = match table.plan.shape {
        Shape::Degrees => [Role::Longitude, Role::Latitude],
        _ => [Role::X, Role::Y],
    };
    let ground = ground.map(|role| table.required(role));
    let numbers = table.numbers(options);
    let unplaced = drop_unplaced(table, ground, &mut rows)?;
    let moves = tracks::keep_earliest(table, &mut rows, &numbers)?;
    let skipped = unplaced.warning("skipped", "without a position");
    let mut reader = Reader {
        table,
        rows: &rows,
        numbers,
        warnings: skipped.into_iter().chain(moves).collect(),
    };
    let is_filled = |field: &Field<'_>| rows.iter().any(|&row| !is_missing(field.get(row)));
    let optional @ [up, wake, crash, reboot] = [Role::Z, Role::Wake, Role::Crash, Role::Reboot]
        .map(|role| table.field(role).filter(is_filled));
    let mut fields: Vec<Field<'_>> = ground
        .into_iter()
        .chain(optional.into_iter().flatten())
        .collect();

    let units = Units::new(table, ground, options)?;
    (reader.warnings).extend(fields.iter().filter_map(|&field| units.doubt(field)));
    let places = Places::read(&mut reader, &units, ground, up)?;
    let unused_height = unused_height(&reader, up);
    reader.warnings.extend(unused_height);
    let wake_slots = wake.map(|wake| reader.wake_slots(wake)).transpose()?;
    let faults = (crash.or(reboot).map(|_| reader.faults(crash, reboot))).transpose()?;
    let ids = ids::choose(table, &rows)?;
    reader.warnings.extend(ids.warning);

    fields.extend(ids.field);
    fields.sort_by_key(|field| field.column.role);
    let mut reading = Reading::new(table, fields, &units.describe([Some(ground[1]), up]));
    reading.dimensions = Some(if places.is_level { 2 } else { 3 });
    reading.skipped_rows = unplaced.count;
    reading.notes.extend(notes(&reader, ids.field.is_some()));
    let deployment = Deployment::from_positions(ids.ids, places.positions)
        .and_then(|deployment| match wake_slots {
            Some(slots) => deployment.with_wake_slots(slots),
            None => Ok(deployment),
        })
        .and_then(|deployment| match faults {
            Some(faults) => deployment.with_faults(faults),
            None => Ok(deployment),
        })
        .map_err(|error| match error {
            DeploymentError::BadPosition { node, .. } => {
                Problem::at(table.place(rows[node.index()]), error)
            }
            _ => Problem::new(error),
        })?;
    Ok(DeploymentFile {
        deployment,
        degrees: places.degrees,
        range_m: table.range_m,
        reading,
        warnings: reader.warnings,
    })
}

/// Takes the rows without a position out of `rows`, and counts them.
fn drop_unplaced(table: &Table, ground: [Field<'_>; 2], rows: &mut Vec<usize>) -> Result<Tally> {
    let mut unplaced = Tally::default();
    rows.retain(|&row| {
        let is_placed = ground.iter().all(|axis| !is_missing(axis.get(row)));
        if !is_placed {
            unplaced.add(table.place(row));
        }
        is_placed
    });
    if rows.is_empty() {
        let [east, north] = ground.map(|axis| quoted(&axis.column.name));
        return Err(Problem::new(format!(
            "no row has a position in {east} and {north}; if other columns hold them, name those with {}",
            unused_lengths(table).unwrap_or(Flag::named("columns"))
        )));
    }
    Ok(unplaced)
}

struct Places {
    positions: Vec<[f64; 3]>,
    degrees: Option<Vec<Degrees>>,
    /// All are at one height.
    is_level: bool,
}

impl Places {
    fn read(
        reader: &mut Reader<'_>,
        units: &Units,
        ground: [Field<'_>; 2],
        up: Option<Field<'_>>,
    ) -> Result<Self> {
        let [east, north, up] = [Some(ground[0]), Some(ground[1]), up]
            .map(|field| field.map(|field| (field, units.of(field))));
        if units.ground == Unit::Degrees {
            let degrees = reader.degrees(ground, up)?;
            return Ok(Self {
                positions: geodesy::to_local(&degrees),
                is_level: (degrees.iter()).all(|place| place.height_m == degrees[0].height_m),
                degrees: Some(degrees),
            });
        }
        let positions = reader.points([east, north, up])?;
        (reader.warnings).extend(units.check_assumed(reader.table, ground, &positions)?);
        Ok(Self {
            is_level: positions.iter().all(|point| point[2] == positions[0][2]),
            positions,
            degrees: None,
        })
    }
}

/// A warning for a column of differing heights that is not `up`, and no copy of it.
fn unused_height(reader: &Reader<'_>, up: Option<Field<'_>>) -> Option<String> {
    let values = |field: Field<'_>| -> Option<Vec<f64>> {
        let cells = reader.rows.iter().map(|&row| field.get(row));
        (cells.filter(|cell| !is_missing(cell)))
            .map(|cell| Some(reader.numbers.read(cell).ok()?.0))
            .collect()
    };
    let matters = |field: &Field<'_>| {
        field.column.role == Role::UnusedHeight
            && values(*field).is_some_and(|heights| {
                heights.iter().any(|&height| height != heights[0])
                    && up.and_then(values) != Some(heights)
            })
    };
    let column = reader.table.fields().find(matters)?.column;
    let advisor = &reader.table.plan.advisor;
    Some(format!(
        "the heights in {} were left out; to use them as z, pass {}",
        quoted(&column.name),
        advisor.suggest(&[(Role::Z, Some(column.index))])
    ))
}

fn notes(reader: &Reader<'_>, has_ids: bool) -> impl Iterator<Item = String> {
    let table = reader.table;
    let lengths = table
        .plan
        .unused_lengths
        .as_ref()
        .zip(unused_lengths(table));
    let notes = [
        lengths.map(|([x, y], flag)| {
            let [x, y] = [x, y].map(|column| column.name.escape_debug());
            format!("degrees win over {x} and {y} ({flag} reads those)")
        }),
        (!has_ids).then(|| format!("nodes numbered from {}", table.first_id)),
        (reader.numbers.has_decimal_commas).then(|| "decimal commas".to_owned()),
    ];
    notes.into_iter().flatten()
}

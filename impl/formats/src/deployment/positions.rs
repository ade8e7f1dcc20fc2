//! A table of coordinates to nodes in meters.

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, quoted};
use sinrcolor_radio::{Deployment, DeploymentError};
use sinrcolor_tables::number::is_missing;
use sinrcolor_tables::{Field, Problem, ReadOptions, Result, Role, Shape, Table, Tally, problem};

use super::coordinates::{NO_DATA, Reader};
use super::file::{DeploymentFile, Reading};
use super::geodesy::{self, Degrees};
use super::times::Times;
use super::units::{Units, unused_lengths};
use super::{ids, inputs, moves, tracks};

pub(super) fn read(
    table: &Table,
    mut rows: Vec<usize>,
    site: Option<Field<'_>>,
    options: &ReadOptions,
) -> Result<DeploymentFile> {
    let for_links = [
        ("radio-channel", options.radio_channel.is_some()),
        ("tx-power", options.tx_power.is_some()),
        ("missing-rows", options.missing_rows.is_some()),
        ("symmetric", options.symmetric),
    ];
    if let Some(&(name, _)) = for_links.iter().find(|(_, is_given)| *is_given) {
        return Err(problem!(
            "{} is for measured links, and this file has positions",
            Flag::named(name)
        ));
    }
    let ground = match table.plan.shape {
        Shape::Degrees => [Role::Longitude, Role::Latitude],
        _ => [Role::X, Role::Y],
    };
    let ground = ground.map(|role| table.required(role));
    let numbers = table.numbers(options);
    let unplaced = drop_unplaced(table, ground, &mut rows)?;
    let mut later = tracks::keep_earliest(table, &mut rows, &numbers, options.follows_moves)?;
    // All are placed together, so that degrees become meters from one origin.
    let later_rows = later.rows.iter().map(|&(row, _)| row);
    let placed_rows = Vec::from_iter(rows.iter().copied().chain(later_rows));
    let skipped = unplaced.warning("skipped", "without a position");
    let mut reader = Reader {
        table,
        rows: &placed_rows,
        numbers,
        warnings: skipped
            .into_iter()
            .chain(later.warnings.drain(..))
            .collect(),
    };
    let up = table.filled_field(Role::Z, placed_rows.iter().copied());
    let [wake, crash, reboot] = [Role::Wake, Role::Crash, Role::Reboot]
        .map(|role| table.filled_field(role, rows.iter().copied()));
    let mut fields = ground.to_vec();
    fields.extend([up, wake, crash, reboot].into_iter().flatten());

    let units = Units::new(&reader, ground, options)?;
    for &field in &fields {
        reader.warnings.extend(units.unknown_unit_warning(field));
    }
    let mut places = Places::read(&mut reader, &units, ground, up)?;
    reader.rows = &rows;
    let moves =
        (options.follows_moves).then(|| moves::read(&mut reader, &later, &places.positions));
    let moves = moves.transpose()?;
    places.positions.truncate(rows.len());
    if let Some(degrees) = &mut places.degrees {
        degrees.truncate(rows.len());
    }
    let unused_height = unused_height(&reader, up);
    reader.warnings.extend(unused_height);
    let wake_slots = wake.map(|wake| reader.wake_slots(wake)).transpose()?;
    let faults = (crash.or(reboot).map(|_| reader.faults(crash, reboot))).transpose()?;
    let power = reader.radio_field(Role::SentPower);
    let gain = reader.radio_field(Role::Gain);
    let powers = power.map(|field| reader.powers(field)).transpose()?;
    let gains = gain.map(|field| reader.gains(field)).transpose()?;
    fields.extend(power.into_iter().chain(gain));
    let ids = ids::choose(table, &rows, options.follows_moves)?;
    reader.warnings.extend(ids.warning);

    fields.extend(ids.field.into_iter().chain(site));
    fields.extend(later.times.into_iter().flat_map(Times::fields));
    let mut reading = Reading::new(table, fields, &units.describe([Some(ground[1]), up]));
    reading.dimensions = Some(if places.is_level { 2 } else { 3 });
    reading.skipped_rows = unplaced.count;
    add_notes(&mut reading, &reader, ids.field.is_some());
    let refuse = |error| match error {
        DeploymentError::BadPosition { node, .. }
        | DeploymentError::BadRadio { node, .. }
        | DeploymentError::BadTrack { node, .. } => {
            Problem::at(table.place(rows[node.index()]), error)
        }
        _ => Problem::new(error),
    };
    let mut deployment = Deployment::from_positions(ids.ids, places.positions).map_err(refuse)?;
    if let Some(moves) = moves {
        reading.note(moves.note);
        deployment = (deployment.with_tracks(moves.tracks, moves.period_s)).map_err(refuse)?;
    }
    if let Some(slots) = wake_slots {
        deployment = deployment.with_wake_slots(slots).map_err(refuse)?;
    }
    if let Some(faults) = faults {
        deployment = deployment.with_faults(faults).map_err(refuse)?;
    }
    if let Some(powers) = powers {
        deployment = deployment.with_powers(powers).map_err(refuse)?;
    }
    if let Some(gains) = gains {
        deployment = deployment.with_gains(gains).map_err(refuse)?;
    }
    let file = DeploymentFile {
        deployment,
        degrees: places.degrees,
        range_m: table.range_m,
        has_path_loss: false,
        shows_only_arrivals: false,
        reading,
        warnings: Vec::new(),
        diagnostics: reader.warnings,
    };
    inputs::add(file, table, &rows, options)
}

/// Takes the rows without a position out of `rows`, and counts them.
fn drop_unplaced(table: &Table, ground: [Field<'_>; 2], rows: &mut Vec<usize>) -> Result<Tally> {
    let mut unplaced = Tally::default();
    rows.retain(|&row| {
        let [east, north] = ground.map(|axis| axis.get(row));
        let is_no_data = east == north && east.parse().is_ok_and(|value| NO_DATA.contains(&value));
        let is_placed = !(is_missing(east) || is_missing(north) || is_no_data);
        if !is_placed {
            unplaced.add(table.place(row));
        }
        is_placed
    });
    if rows.is_empty() {
        let [east, north] = ground.map(|axis| quoted(&axis.column.name));
        return Err(problem!(
            "no row has a position in {east} and {north}; if other columns hold them, name those with {}",
            unused_lengths(table).unwrap_or(Flag::named("columns"))
        ));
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
        let per_degree = units.ground.per_degree();
        let heights = |reader: &mut Reader<'_>| match up {
            Some(up) => reader.heights(up, units.of(up), per_degree.is_some()),
            None => Ok(Vec::new()),
        };
        if let Some(per_degree) = per_degree {
            let mut degrees = reader.degrees(ground, per_degree)?;
            for (place, height) in degrees.iter_mut().zip(heights(reader)?) {
                place.height_m = Some(height);
            }
            return Ok(Self {
                positions: geodesy::to_local(&degrees),
                is_level: geodesy::is_level(&degrees),
                degrees: Some(degrees),
            });
        }
        let mut positions = reader.points(ground.map(|field| (field, units.of(field))))?;
        (reader.warnings).extend(units.check_assumed(reader.table, ground, &positions)?);
        for (position, height) in positions.iter_mut().zip(heights(reader)?) {
            position[2] = height;
        }
        Ok(Self {
            is_level: positions.iter().all(|point| point[2] == positions[0][2]),
            positions,
            degrees: None,
        })
    }
}

/// A warning for a column of differing heights that is not `up`, and no copy of it.
fn unused_height(reader: &Reader<'_>, up: Option<Field<'_>>) -> Option<Diagnostic> {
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
    Some(diagnostic!(
        "the heights in {} were left out; to use them as z, pass {}",
        quoted(&column.name),
        advisor.suggest(&[(Role::Z, Some(column.index))])
    ))
}

fn add_notes(reading: &mut Reading, reader: &Reader<'_>, has_ids: bool) {
    let table = reader.table;
    if let Some(axes) = &table.plan.unused_lengths
        && let Some(flag) = unused_lengths(table)
    {
        let [x, y] = axes.each_ref().map(|column| column.name.escape_debug());
        reading.note(diagnostic!(
            "degrees win over {x} and {y} ({flag} reads those)"
        ));
    }
    reading.note((!has_ids).then(|| diagnostic!("nodes numbered from {}", table.first_id)));
    if reader.numbers.has_decimal_commas {
        reading.note(diagnostic!("decimal commas"));
    }
}

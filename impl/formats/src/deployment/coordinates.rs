//! The cells of a table of positions, as numbers.

use sinrcolor_sim::Fault;

use super::geodesy::Degrees;
use crate::error::{Result, Tally, quoted};
use crate::flag::Flag;
use crate::number::{self, Numbers, is_missing};
use crate::role::Role;
use crate::table::want::Shape;
use crate::table::{Field, Table};
use crate::unit::{Measure, Unit};

/// Far beyond any run, and low enough that adding a run's slots cannot overflow.
const LATEST_SLOT: u64 = 1 << 40;

pub(super) struct Reader<'a> {
    pub(super) table: &'a Table,
    pub(super) rows: &'a [usize],
    pub(super) numbers: Numbers,
    pub(super) warnings: Vec<String>,
}

impl Reader<'_> {
    fn meters(&self, field: Field<'_>, row: usize, unit: Unit) -> Result<f64> {
        let cell = field.get(row);
        let (value, measure) = self
            .numbers
            .read(cell)
            .map_err(|fault| self.table.bad_cell(field, row, fault))?;
        let meters = match measure {
            None => unit.to_meters(value),
            Some(Measure::Length(unit)) => unit.to_meters(value),
            Some(_) => None,
        };
        meters.ok_or_else(|| {
            let mut fault = format!("is {}, which is not a length", quoted(cell));
            if measure == Some(Measure::Length(Unit::Degrees)) && field.column.role != Role::Z {
                fault += &format!("; for degrees, pass {}", Flag::suggest("units", "degrees"));
            }
            self.table.bad_cell(field, row, fault)
        })
    }

    pub(super) fn points(&mut self, axes: [Option<(Field<'_>, Unit)>; 3]) -> Result<Vec<[f64; 3]>> {
        let mut without_height = Tally::default();
        let mut points = vec![[0.0; 3]; self.rows.len()];
        for (point, &row) in points.iter_mut().zip(self.rows) {
            for (value, axis) in point.iter_mut().zip(axes) {
                match axis {
                    Some((field, _)) if is_missing(field.get(row)) => {
                        without_height.add(self.table.place(row))
                    }
                    Some((field, unit)) => *value = self.meters(field, row, unit)?,
                    None => {}
                }
            }
        }
        self.warnings
            .extend(without_height.warning("set z to 0 in", "without one"));
        Ok(points)
    }

    /// The latitude and the longitude in a row.
    fn angles(&self, [east, north]: [Field<'_>; 2], row: usize) -> Result<[f64; 2]> {
        let read = |field: Field<'_>| {
            let cell = field.get(row);
            let fault = || format!("is {}, which is not a number of degrees", quoted(cell));
            let (angle, letter) = (number::angle(cell).filter(|(angle, _)| angle.is_finite()))
                .ok_or_else(|| self.table.bad_cell(field, row, fault()))?;
            Ok(match self.table.has_minutes {
                true => (angle.trunc() + angle.fract() * 100.0 / 60.0, letter),
                false => (angle, letter),
            })
        };
        let is_latitude = |(angle, letter): (f64, Option<char>)| {
            angle.abs() <= 90.0 && !matches!(letter, Some('E' | 'W'))
        };
        let is_longitude = |(angle, letter): (f64, Option<char>)| {
            (-180.0..=360.0).contains(&angle) && !matches!(letter, Some('N' | 'S'))
        };
        let (latitude, longitude) = (read(north)?, read(east)?);
        let (field, name) = match (is_latitude(latitude), is_longitude(longitude)) {
            (true, true) => return Ok([latitude.0, longitude.0]),
            (false, _) => (north, "latitude"),
            (true, false) => (east, "longitude"),
        };
        let advisor = &self.table.plan.advisor;
        let [east, north] = [east, north].map(|field| Some(field.column.index));
        let advice = if is_latitude(longitude) && is_longitude(latitude) {
            let flag = advisor.suggest(&[(Role::Latitude, east), (Role::Longitude, north)]);
            format!("if the columns are swapped, pass {flag}")
        } else {
            let flag = match self.table.plan.shape {
                Shape::Degrees => advisor.suggest(&[(Role::X, east), (Role::Y, north)]),
                _ => Flag::suggest("units", "m"),
            };
            format!("if the columns hold meters, pass {flag}")
        };
        let fault = format!(
            "is {}, which is no {name}; {advice}",
            quoted(field.get(row))
        );
        Err(self.table.bad_cell(field, row, fault))
    }

    pub(super) fn degrees(
        &mut self,
        ground: [Field<'_>; 2],
        up: Option<(Field<'_>, Unit)>,
    ) -> Result<Vec<Degrees>> {
        let [mut without_height, mut at_zero, mut past_minutes] = [Tally::default(); 3];
        let mut places = Vec::with_capacity(self.rows.len());
        for &row in self.rows {
            let [latitude, longitude] = self.angles(ground, row)?;
            let given = up.filter(|(up, _)| !is_missing(up.get(row)));
            let height_m = given
                .map(|(up, unit)| self.meters(up, row, unit))
                .transpose()?;
            if up.is_some() && given.is_none() {
                without_height.add(self.table.place(row));
            }
            let is_past_minutes = |axis: &Field<'_>| {
                number::angle(axis.get(row)).is_some_and(|(angle, _)| angle.fract().abs() > 0.6001)
            };
            if self.table.has_minutes && ground.iter().any(is_past_minutes) {
                past_minutes.add(self.table.place(row));
            }
            if latitude == 0.0 && longitude == 0.0 {
                at_zero.add(self.table.place(row));
            }
            places.push(Degrees {
                latitude,
                longitude,
                height_m,
            });
        }
        let fault = "with more than 60 minutes, which may be decimal degrees";
        self.warnings.extend(past_minutes.warning("read", fault));
        if without_height.count > 0 {
            // Sea level would put such a node far below its neighbors.
            let mut heights: Vec<f64> = places.iter().filter_map(|place| place.height_m).collect();
            heights.sort_by(f64::total_cmp);
            let median = heights[heights.len() / 2];
            places
                .iter_mut()
                .for_each(|place| place.height_m = place.height_m.or(Some(median)));
            self.warnings
                .extend(without_height.warning("used the median height for", "without one"));
        }
        if places
            .iter()
            .any(|place| place.latitude.abs() + place.longitude.abs() > 1.0)
        {
            self.warnings.extend(at_zero.warning(
                "kept",
                "at 0° N, 0° E, which often stands for an unknown position",
            ));
        }
        Ok(places)
    }

    pub(super) fn wake_slots(&mut self, wake: Field<'_>) -> Result<Vec<u64>> {
        let mut blank = Tally::default();
        let slot = |&row: &usize| {
            Ok(self.slot(Some(wake), row)?.unwrap_or_else(|| {
                blank.add(self.table.place(row));
                0
            }))
        };
        let slots = self.rows.iter().map(slot).collect();
        self.warnings
            .extend(blank.warning("set the wake-up slot to 0 in", "without one"));
        slots
    }

    /// An empty cell is a node that never crashes, or never reboots.
    pub(super) fn faults(
        &self,
        crash: Option<Field<'_>>,
        reboot: Option<Field<'_>>,
    ) -> Result<Vec<Option<Fault>>> {
        let fault = |&row: &usize| {
            let (down, up) = (self.slot(crash, row)?, self.slot(reboot, row)?);
            let cause = match (down, up) {
                (None, Some(up)) => format!("is {up}, but the node has no crash"),
                (Some(down), Some(up)) if up <= down => {
                    format!("is {up}, which is not after the crash in slot {down}")
                }
                _ => return Ok(down.map(|down| Fault::new(down, up))),
            };
            Err((self.table).bad_cell(self.table.required(Role::Reboot), row, cause))
        };
        self.rows.iter().map(fault).collect()
    }

    fn slot(&self, field: Option<Field<'_>>, row: usize) -> Result<Option<u64>> {
        let filled = field.filter(|field| !is_missing(field.get(row)));
        let read = |field: Field<'_>| {
            (self.numbers.read_whole(field.get(row), LATEST_SLOT))
                .map_err(|fault| self.table.bad_cell(field, row, fault))
        };
        filled.map(read).transpose()
    }
}

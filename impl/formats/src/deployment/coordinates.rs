//! The cells of a table of positions, as numbers.

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, one_of};
use sinrcolor_radio::Fault;
use sinrcolor_tables::number::{self, Numbers, is_missing};
use sinrcolor_tables::{Field, Measure, Problem, Result, Role, Shape, Table, Tally, Unit};

use super::geodesy::Degrees;

/// Far beyond any run, and low enough that adding a run's slots cannot overflow.
const LATEST_SLOT: u64 = 1 << 40;

/// What GIS programs and loggers write for a coordinate that is unknown.
pub(super) const NO_DATA: [f64; 6] = [-999.0, -9999.0, -99_999.0, -999_999.0, -32_767.0, -32_768.0];

pub(super) struct Reader<'a> {
    pub(super) table: &'a Table,
    pub(super) rows: &'a [usize],
    pub(super) numbers: Numbers,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Reader<'_> {
    pub(super) fn meters(&self, field: Field<'_>, row: usize, unit: Unit) -> Result<f64> {
        let read = self.numbers.read(field.get(row));
        let (value, measure) = read.map_err(|fault| field.bad_cell(row, fault))?;
        let meters = match measure {
            None => unit.to_meters(value),
            Some(Measure::Length(unit)) => unit.to_meters(value),
            Some(_) => None,
        };
        meters.ok_or_else(|| {
            let mut fault = diagnostic!("which is not a length");
            if measure == Some(Measure::Length(Unit::Degrees)) && field.column.role != Role::Z {
                fault += diagnostic!("; for degrees, pass {}", Flag::suggest("units", "degrees"));
            }
            field.bad_value(row, fault)
        })
    }

    /// x and y in meters, with a z of 0.
    pub(super) fn points(&self, ground: [(Field<'_>, Unit); 2]) -> Result<Vec<[f64; 3]>> {
        let point = |&row: &usize| {
            let [x, y] = ground.map(|(field, unit)| self.meters(field, row, unit));
            Ok([x?, y?, 0.0])
        };
        self.rows.iter().map(point).collect()
    }

    /// The latitude and the longitude in a row, which has `per_degree` units to a degree.
    fn angles(
        &self,
        [east, north]: [Field<'_>; 2],
        row: usize,
        per_degree: f64,
    ) -> Result<[f64; 2]> {
        let read = |field: Field<'_>| {
            let (angle, letter) = number::angle(field.get(row))
                .filter(|(angle, _)| angle.is_finite())
                .ok_or_else(|| field.bad_value(row, "which is not a number of degrees"))?;
            Ok::<_, Problem>(match self.table.has_minutes {
                true => (angle.trunc() + angle.fract() * 100.0 / 60.0, letter),
                false => (angle / per_degree, letter),
            })
        };
        let is_latitude = |(angle, letter): (f64, Option<char>)| {
            angle.abs() <= 90.0 && !matches!(letter, Some('E' | 'W'))
        };
        let is_longitude = |(angle, letter): (f64, Option<char>)| {
            (-180.0..=360.0).contains(&angle) && !matches!(letter, Some('N' | 'S'))
        };
        let latitude = read(north)?;
        let longitude = read(east)?;
        let (field, name) = match (is_latitude(latitude), is_longitude(longitude)) {
            (true, true) => return Ok([latitude.0, longitude.0]),
            (false, _) => (north, "latitude"),
            (true, false) => (east, "longitude"),
        };
        let advisor = &self.table.plan.advisor;
        let [east, north] = [east, north].map(|field| Some(field.column.index));
        let fits = |unit: &Unit| {
            let scaled =
                |(angle, letter): (f64, _)| (angle / unit.per_degree().unwrap_or(1.0), letter);
            // Coordinates in UTM are as large as millionths of a degree, but never this large.
            let is_large = latitude.0.abs().max(longitude.0.abs()) > 1e7;
            is_large && is_latitude(scaled(latitude)) && is_longitude(scaled(longitude))
        };
        let scales = [Unit::DegreesE7, Unit::DegreesE6].into_iter().filter(fits);
        let suggest = |unit: Unit| Flag::suggest("units", unit.name());
        let flags: Vec<Flag> = scales.map(suggest).collect();
        let advice = if !flags.is_empty() {
            diagnostic!("for degrees times a power of ten, pass {}", one_of(flags))
        } else if is_latitude(longitude) && is_longitude(latitude) {
            let flag = advisor.suggest(&[(Role::Latitude, east), (Role::Longitude, north)]);
            diagnostic!("if the columns are swapped, pass {flag}")
        } else {
            let flag = match self.table.plan.shape {
                Shape::Degrees => advisor.suggest(&[(Role::X, east), (Role::Y, north)]),
                _ => Flag::suggest("units", "m"),
            };
            diagnostic!("if the columns hold meters, pass {flag}")
        };
        Err(field.bad_value(row, diagnostic!("which is no {name}; {advice}")))
    }

    /// The places without their heights.
    pub(super) fn degrees(
        &mut self,
        ground: [Field<'_>; 2],
        per_degree: f64,
    ) -> Result<Vec<Degrees>> {
        let mut at_zero = Tally::default();
        let mut past_minutes = Tally::default();
        let mut places = Vec::with_capacity(self.rows.len());
        for &row in self.rows {
            let [latitude, longitude] = self.angles(ground, row, per_degree)?;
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
                height_m: None,
            });
        }
        let fault = "with more than 60 minutes, which may be decimal degrees";
        self.warnings.extend(past_minutes.warning("read", fault));
        let is_far_from_zero = |place: &Degrees| place.latitude.abs() + place.longitude.abs() > 1.0;
        if places.iter().any(is_far_from_zero) {
            let fault = "at 0° N, 0° E, which often stands for an unknown position";
            self.warnings.extend(at_zero.warning("kept", fault));
        }
        Ok(places)
    }

    pub(super) fn wake_slots(&mut self, wake: Field<'_>) -> Result<Vec<u64>> {
        self.warn_of_blanks(wake, "set the wake-up slot to 0 in");
        let slot = |&row: &usize| Ok(self.slot(Some(wake), row)?.unwrap_or(0));
        self.rows.iter().map(slot).collect()
    }

    /// Warns of the rows that have no value in `field`. `instead` says what is done for them.
    pub(super) fn warn_of_blanks(&mut self, field: Field<'_>, instead: &str) {
        let mut blank = Tally::default();
        for &row in self.rows.iter().filter(|&&row| is_missing(field.get(row))) {
            blank.add(self.table.place(row));
        }
        self.warnings.extend(blank.warning(instead, "without one"));
    }

    /// An empty cell is a node that never crashes, or never reboots.
    pub(super) fn faults(
        &self,
        crash: Option<Field<'_>>,
        reboot: Option<Field<'_>>,
    ) -> Result<Vec<Option<Fault>>> {
        let fault = |&row: &usize| {
            let down = self.slot(crash, row)?;
            let up = self.slot(reboot, row)?;
            let cause = match (down, up) {
                (None, Some(up)) => format!("is {up}, but the node has no crash"),
                (Some(down), Some(up)) if up <= down => {
                    format!("is {up}, which is not after the crash in slot {down}")
                }
                _ => return Ok(down.map(|down| Fault::new(down, up))),
            };
            Err(self.table.required(Role::Reboot).bad_cell(row, cause))
        };
        self.rows.iter().map(fault).collect()
    }

    fn slot(&self, field: Option<Field<'_>>, row: usize) -> Result<Option<u64>> {
        let filled = field.filter(|field| !is_missing(field.get(row)));
        let read = |field: Field<'_>| {
            (self.numbers.read_whole(field.get(row), LATEST_SLOT))
                .map_err(|fault| field.bad_cell(row, fault))
        };
        filled.map(read).transpose()
    }
}

//! The unit of each coordinate, from the user, the column's name, or the other columns.

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, one_of, quoted};
use sinrcolor_tables::{
    Column, Crs, Field, Measure, Problem, ReadOptions, Result, Role, Shape, Table, Unit, crs,
    problem, wkt,
};

use super::coordinates::Reader;
use super::spread::Spread;

pub(super) struct Units {
    /// The unit of the first axis.
    pub(super) ground: Unit,
    /// Nothing says what the unit is, so it is meters.
    is_assumed: bool,
    is_given: bool,
    crs: Option<Crs>,
}

impl Units {
    pub(super) fn new(
        reader: &Reader<'_>,
        [east, north]: [Field<'_>; 2],
        options: &ReadOptions,
    ) -> Result<Self> {
        let table = reader.table;
        let is_wkt = wkt::axis_of(&east.column.name).is_some();
        let of_points = crs::mentioned_in(&east.column.name).filter(|_| is_wkt);
        let crs = (of_points.as_deref().map(Crs::named)).or(table.crs.clone());
        let stated = match (table.plan.shape, options.units) {
            (Shape::Degrees, None) => in_name(east)
                .filter(|unit| unit.is_angle())
                .or(Some(Unit::Degrees)),
            (Shape::Degrees, Some(unit)) if !unit.is_angle() => {
                return Err(problem!(
                    "{} says {}, but the columns {} and {} are degrees; pass {}",
                    Flag::named("units"),
                    unit.name(),
                    quoted(&north.column.name),
                    quoted(&east.column.name),
                    unused_lengths(table).unwrap_or_else(|| Flag::suggest("units", "degrees"))
                ));
            }
            (_, Some(given)) => Some(given),
            (_, None) => match crs {
                Some(Crs::Mercator) => {
                    return Err(Problem::new(
                        "its coordinates are in Web Mercator, which stretches distances; export it in EPSG:4326",
                    ));
                }
                Some(Crs::Degrees) => in_name(east).or(Some(Unit::Degrees)),
                Some(Crs::Meters) => in_name(east).or(Some(Unit::Meters)),
                // WKT puts the longitude first, so that order is not in question.
                None if is_wkt && are_degrees(reader, [east, north])? => Some(Unit::Degrees),
                _ => in_name(east).or(in_name(north)),
            },
        };
        Ok(Self {
            ground: stated.unwrap_or(Unit::Meters),
            is_assumed: stated.is_none(),
            is_given: options.units.is_some(),
            crs,
        })
    }

    pub(super) fn of(&self, field: Field<'_>) -> Unit {
        let is_height = field.column.role == Role::Z;
        match self.ground {
            ground if ground.is_angle() && is_height => in_name(field).unwrap_or(Unit::Meters),
            ground if self.is_given || ground.is_angle() => ground,
            // Beside x and y in kilometers, z is in kilometers, but an "elevation" is not.
            Unit::Kilometers | Unit::Miles if is_height && field.column.rank > 1 => {
                in_name(field).unwrap_or(Unit::Meters)
            }
            ground => in_name(field).unwrap_or(ground),
        }
    }

    /// A warning if the column's name has a unit that is not known.
    pub(super) fn unknown_unit_warning(&self, field: Field<'_>) -> Option<Diagnostic> {
        let unknown = field.column.unknown_unit.as_ref();
        let unknown = unknown.filter(|_| !self.is_given)?;
        let assumed = match field.column.role {
            Role::Wake | Role::Crash | Role::Reboot => "slots",
            _ => self.of(field).name(),
        };
        Some(diagnostic!(
            "{} is no known unit, so {} was read as {assumed}",
            quoted(unknown),
            field.column.role
        ))
    }

    /// Refuses `points` that were assumed to be meters and likely are not, or warns of them.
    pub(super) fn check_assumed(
        &self,
        table: &Table,
        [east, north]: [Field<'_>; 2],
        points: &[[f64; 3]],
    ) -> Result<Option<Diagnostic>> {
        if !self.is_assumed {
            return Ok(None);
        }
        let spread = Spread::of(points);
        let mut readings = Vec::new();
        if spread.fits_degrees([0, 1]) {
            let flag = Flag::suggest("units", "degrees");
            readings.push(diagnostic!("{flag} if x is the longitude"));
        }
        if spread.fits_degrees([1, 0]) {
            let axes = [(Role::Latitude, east), (Role::Longitude, north)];
            let axes = axes.map(|(role, field)| (role, Some(field.column.index)));
            let flag = table.plan.advisor.suggest(&axes);
            readings.push(diagnostic!("{flag} if x is the latitude"));
        }
        let advice = |lengths: &[&str]| {
            let lengths = lengths
                .iter()
                .map(|unit| Diagnostic::new(Flag::suggest("units", unit)));
            one_of(readings.iter().cloned().chain(lengths))
        };
        if let Some(Crs::Unknown(name)) = &self.crs {
            let name = quoted(name);
            let advice = advice(&["m", "ft"]);
            let cause =
                diagnostic!("the unit of its coordinate system {name} is unknown; pass {advice}");
            return Err(Problem::new(cause));
        }
        let mentioned = (table.mentioned_crs.as_deref()).map(|name| (name, Crs::named(name)));
        let could_be_degrees = !table.unit_is_known && !readings.is_empty();
        // WKT is in degrees far more often than in meters.
        let is_fine_wkt = wkt::axis_of(&east.column.name).is_some() && spread.has_more_decimals(1);
        if could_be_degrees
            && (spread.is_surely_degrees()
                || is_fine_wkt
                || matches!(mentioned, Some((_, Crs::Degrees))))
        {
            let cause = diagnostic!("the coordinates look like degrees; pass {}", advice(&["m"]));
            return Err(Problem::at(table.place(0), cause));
        }
        let doubt = match mentioned {
            Some((name, Crs::Mercator)) => {
                format!("it names {name}, whose Mercator projection stretches distances")
            }
            Some((name, Crs::Unknown(_))) => format!("it names {name}, whose unit is unknown"),
            _ if could_be_degrees && spread.is_perhaps_degrees() => {
                "they could be degrees".to_owned()
            }
            _ => return Ok(None),
        };
        let advice = advice(&["m"]);
        Ok(Some(diagnostic!(
            "x and y were read as meters, but {doubt}; settle it with {advice}"
        )))
    }

    /// For instance "degrees, z in feet".
    pub(super) fn describe(&self, other_axes: [Option<Field<'_>>; 2]) -> String {
        let mut text = self.ground.name().to_owned();
        for field in other_axes.into_iter().flatten() {
            if self.of(field) != self.ground {
                text += &format!(", {} in {}", field.column.role, self.of(field).name());
            }
        }
        text
    }
}

/// Whether the columns look like a longitude and a latitude, in that order.
fn are_degrees(reader: &Reader<'_>, ground: [Field<'_>; 2]) -> Result<bool> {
    let points = reader.points(ground.map(|field| (field, Unit::Meters)))?;
    let spread = Spread::of(&points);
    Ok(spread.fits_degrees([0, 1]) && (spread.is_surely_degrees() || spread.is_tiny_and_apart()))
}

fn in_name(field: Field<'_>) -> Option<Unit> {
    match field.column.measure {
        Some(Measure::Length(unit)) => Some(unit),
        _ => None,
    }
}

/// The option that reads the x and y that degrees won over.
pub(super) fn unused_lengths(table: &Table) -> Option<Flag> {
    let axes = table.plan.unused_lengths.as_ref()?.each_ref();
    Some(table.plan.advisor.suggest(&axes.map(Column::as_choice)))
}

//! The unit of each coordinate, from the user, the column's name, or the other columns.

use crate::error::{Problem, Result, quoted};
use crate::options::{ReadOptions, Unit};
use crate::table::names::{Measure, Role};
use crate::table::plan::Shape;
use crate::table::{Field, Table};

pub(super) struct Units {
    /// The unit of the first axis.
    pub(super) ground: Unit,
    /// Nothing says what the unit is, so it is meters.
    pub(super) is_assumed: bool,
    is_given: bool,
}

impl Units {
    pub(super) fn new(
        table: &Table,
        [east, north]: [Field<'_>; 2],
        options: &ReadOptions,
    ) -> Result<Self> {
        let stated = match (table.plan.shape, options.units) {
            (Shape::Degrees, None | Some(Unit::Degrees)) => Some(Unit::Degrees),
            (Shape::Degrees, Some(unit)) => {
                return Err(Problem::new(format!(
                    "--units says {}, but the columns {} and {} are degrees; choose others with --columns x=NAME,y=NAME",
                    unit.name(),
                    quoted(&north.column.name),
                    quoted(&east.column.name)
                )));
            }
            (_, given) => given.or(in_name(east)).or(in_name(north)),
        };
        Ok(Self {
            ground: stated.unwrap_or(Unit::Meters),
            is_assumed: stated.is_none() && !table.unit_is_known,
            is_given: options.units.is_some(),
        })
    }

    pub(super) fn of(&self, field: Field<'_>) -> Unit {
        let is_height = field.column.role == Role::Z;
        match self.ground {
            Unit::Degrees if is_height => in_name(field).unwrap_or(Unit::Meters),
            ground if self.is_given || ground == Unit::Degrees => ground,
            // Beside x and y in kilometers, z is in kilometers, but an "elevation" is not.
            Unit::Kilometers | Unit::Miles if is_height && field.column.rank > 1 => {
                in_name(field).unwrap_or(Unit::Meters)
            }
            ground => in_name(field).unwrap_or(ground),
        }
    }

    /// A warning if the column's name has a unit that is not known.
    pub(super) fn doubt(&self, field: Field<'_>) -> Option<String> {
        let unknown = field
            .column
            .unknown_unit
            .as_ref()
            .filter(|_| !self.is_given)?;
        let assumed = if field.column.role == Role::Wake {
            "slots"
        } else {
            self.of(field).name()
        };
        Some(format!(
            "{} is no known unit, so {} was read as {assumed}",
            quoted(unknown),
            field.column.role
        ))
    }

    /// For instance "degrees, z in feet".
    pub(super) fn describe(&self, other_axes: [Option<Field<'_>>; 2]) -> String {
        let differing = other_axes
            .into_iter()
            .flatten()
            .filter(|&field| self.of(field) != self.ground);
        let exceptions: String = differing
            .map(|field| format!(", {} in {}", field.column.role, self.of(field).name()))
            .collect();
        format!("{}{exceptions}", self.ground.name())
    }
}

fn in_name(field: Field<'_>) -> Option<Unit> {
    match field.column.measure {
        Some(Measure::Length(unit)) => Some(unit),
        _ => None,
    }
}

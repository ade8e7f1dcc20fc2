//! The columns that give nodes a power and an antenna gain of their own.

use sinrcolor_diagnostic::{diagnostic, quoted};
use sinrcolor_radio::{Power, Ratio};
use sinrcolor_tables::number::is_missing;
use sinrcolor_tables::{Field, Measure, Result, Role};

use super::coordinates::Reader;

/// A number, with its unit if one is given.
type Quantity = (f64, Option<Measure>);

impl<'a> Reader<'a> {
    /// The column with this role, unless it has no number and was not chosen. One of words, such as "mains" and
    /// "battery", is about something else.
    pub(super) fn radio_field(&self, role: Role) -> Option<Field<'a>> {
        let has_a_digit = |cell: &str| {
            let digits = cell.trim_start_matches(['-', '−', '–', '+', '.']);
            digits.starts_with(|c: char| c.is_ascii_digit())
        };
        let field = self.table.field(role)?;
        let has_a_number = self.rows.iter().any(|&row| has_a_digit(field.get(row)));
        (has_a_number || field.column.is_chosen).then_some(field)
    }

    /// An empty cell is a node with the radio's power.
    pub(super) fn powers(&mut self, field: Field<'_>) -> Result<Vec<Option<Power>>> {
        let cells = self.radio_cells(field, "used the radio's power for")?;
        let read = || cells.iter().flatten();
        if read().any(|&(_, unit)| unit.is_none()) && read().all(|&(number, _)| number > 0.0) {
            self.warnings.push(diagnostic!(
                "read {} as dBm; if it is not, name the column like \"power (mW)\"",
                quoted(&field.column.name)
            ));
        }
        let power = |(cell, &row): (&Option<_>, &usize)| match *cell {
            None => Ok(None),
            Some((dbm, None | Some(Measure::Dbm))) => Ok(Some(Power::from_dbm(dbm))),
            Some((milliwatts, Some(Measure::Milliwatts))) => {
                Ok(Some(Power::from_watts(milliwatts / 1000.0)))
            }
            Some((watts, Some(Measure::Watts))) => Ok(Some(Power::from_watts(watts))),
            Some(_) => Err(field.bad_value(row, "which is not a power in dBm, mW or W")),
        };
        cells.iter().zip(self.rows).map(power).collect()
    }

    /// An empty cell is a gain of 0 dB.
    pub(super) fn gains(&mut self, field: Field<'_>) -> Result<Vec<Ratio>> {
        let cells = self.radio_cells(field, "set the gain to 0 dB in")?;
        let gain = |(cell, &row): (Option<_>, &usize)| match cell.unwrap_or((0.0, None)) {
            (db, None | Some(Measure::Dbm)) => Ok(Ratio::from_db(db)),
            _ => Err(field.bad_value(row, "which is not a gain in dB or dBi")),
        };
        cells.into_iter().zip(self.rows).map(gain).collect()
    }

    /// Each row's number with its unit. `instead` says what is done for a row without one.
    fn radio_cells(&mut self, field: Field<'_>, instead: &str) -> Result<Vec<Option<Quantity>>> {
        self.warn_of_blanks(field, instead);
        let column = field.column;
        let quantity = |&row: &usize| {
            if is_missing(field.get(row)) {
                return Ok(None);
            }
            let read = self.numbers.read(field.get(row));
            let (number, unit) = read.map_err(|fault| field.bad_cell(row, fault))?;
            if let (None, Some(unknown)) = (unit, &column.unknown_unit) {
                let fault = diagnostic!("but its unit {} is not known", quoted(unknown));
                return Err(field.bad_value(row, fault));
            }
            Ok(Some((number, unit.or(column.measure))))
        };
        self.rows.iter().map(quantity).collect()
    }
}

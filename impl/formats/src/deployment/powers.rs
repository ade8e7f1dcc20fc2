//! The cells of a table of links, as received powers.

use sinrcolor_diagnostic::{Diagnostic, Flag};
use sinrcolor_radio::Power;
use sinrcolor_tables::number::{Numbers, is_missing};
use sinrcolor_tables::{Field, Measure, ReadOptions, Result, Role, Table, Tally, problem};

/// What radios and loggers write where they have no RSSI: the ends of a byte, and the usual marks.
const NO_RSSI: &[f64] = &[
    0.0, -1.0, 127.0, 255.0, -127.0, -128.0, -200.0, -255.0, -256.0, -999.0, -9999.0, -32_768.0,
];
const NO_LOSS: &[f64] = &[0.0, -1.0, 999.0, 9999.0, -999.0, -9999.0];
/// Such a number is a measurement after all if others come this close, as -128 dBm is with LoRa.
const APART_DB: f64 = 10.0;
const WEAKEST_DBM: f64 = -250.0;

/// What a row says of the power.
#[derive(Clone, Copy)]
pub(super) enum Received {
    Dbm(f64),
    /// Nothing was heard.
    Nothing,
    /// The cell has a number that stands for no value.
    Placeholder,
}

pub(super) struct Powers<'a> {
    table: &'a Table,
    pub(super) field: Field<'a>,
    numbers: Numbers,
    /// The power sent, if the cells are path loss.
    pub(super) sent_dbm: Option<f64>,
    placeholders: Vec<f64>,
}

impl<'a> Powers<'a> {
    pub(super) fn new(table: &'a Table, numbers: Numbers, options: &ReadOptions) -> Result<Self> {
        let loss = table.field(Role::PathLoss);
        let field = loss.unwrap_or_else(|| table.required(Role::Rssi));
        if loss.is_some() && options.power.is_none() {
            return Err(problem!(
                "it has path loss, so the power sent decides what arrives; give it, as {} does",
                Flag::suggest("power", "0dBm")
            ));
        }
        let marks = match loss {
            _ if table.powers_are_settings => &[],
            Some(_) => NO_LOSS,
            None => NO_RSSI,
        };
        let mut placeholders = marks.to_vec();
        let values = field.cells().filter_map(|cell| numbers.read(cell).ok());
        for (value, _) in values.filter(|(value, _)| !marks.contains(value)) {
            // Many programs write 0 even beside strong links, so nothing speaks for that one.
            placeholders.retain(|&mark| mark == 0.0 || (mark - value).abs() > APART_DB);
        }
        Ok(Self {
            table,
            field,
            numbers,
            sent_dbm: loss.and(options.power).map(Power::dbm),
            placeholders,
        })
    }

    /// A warning for the commonest mark, if it was taken for a measurement.
    pub(super) fn placeholder_warning(&self) -> Option<Diagnostic> {
        let is_rssi = self.sent_dbm.is_none() && !self.table.powers_are_settings;
        if !is_rssi || self.placeholders.contains(&-128.0) {
            return None;
        }
        let mut kept = Tally::default();
        for row in 0..self.table.len() {
            if matches!(self.numbers.read(self.field.get(row)), Ok((-128.0, _))) {
                kept.add(self.table.place(row));
            }
        }
        kept.warning("kept", "of -128 dBm, which other powers come close to, but which many radios write for no value")
    }

    /// The unit of the cells.
    pub(super) fn unit(&self) -> &'static str {
        match self.field.column.measure {
            _ if self.sent_dbm.is_some() => "dB",
            Some(Measure::Milliwatts) => "mW",
            Some(Measure::Watts) => "W",
            _ => "dBm",
        }
    }

    pub(super) fn get(&self, row: usize) -> Result<Received> {
        let cell = self.field.get(row);
        if is_missing(cell) {
            return Ok(Received::Nothing);
        }
        let no_power = self.sent_dbm.map_or(f64::NEG_INFINITY, |_| f64::INFINITY);
        let (value, measure) = match self.numbers.read(cell) {
            Err(_) if cell.parse() == Ok(no_power) => return Ok(Received::Nothing),
            read => read.map_err(|fault| self.field.bad_cell(row, fault))?,
        };
        // `links` writes a true 0 dBm as -0.
        if cell != "-0" && self.placeholders.contains(&value) {
            return Ok(Received::Placeholder);
        }
        let dbm = match (measure.or(self.field.column.measure), self.sent_dbm) {
            // Some programs write a loss as a negative gain.
            (None | Some(Measure::Dbm), Some(sent_dbm)) => sent_dbm - value.abs(),
            (None | Some(Measure::Dbm), None) => value,
            (Some(Measure::Milliwatts), None) => Power::from_watts(value / 1000.0).dbm(),
            (Some(Measure::Watts), None) => Power::from_watts(value).dbm(),
            _ => f64::NAN,
        };
        // From a radio, a number above 0 is the raw value of a register.
        let strongest_dbm = match self.table.powers_are_settings {
            true => 60.0,
            false => 0.0,
        };
        if (WEAKEST_DBM..=self.sent_dbm.unwrap_or(strongest_dbm)).contains(&dbm) {
            return Ok(Received::Dbm(dbm));
        }
        let expected = match self.sent_dbm {
            Some(_) => "a path loss is in dB, such as 70",
            None => "a received power is below 0 dBm, such as -70",
        };
        let fault = format!("but {expected}; leave the cell empty where nothing was heard");
        Err(self.field.bad_value(row, fault))
    }
}

//! The one form that every format is brought to: the wanted columns, as the text that was written.
//!
//! [`plan`] chooses columns by name. Where rows come with titles and notes around them,
//! [`layout`] finds the table in a sample of them and [`body`] collects it.

mod advice;
pub(crate) mod body;
mod column;
mod header;
pub(crate) mod layout;
mod matrix;
pub mod names;
mod plan;
mod purpose;
mod row;
pub(crate) mod unnamed;
pub mod wkt;

use std::fmt::Display;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, one_of, quoted};
use sinrcolor_radio::Deployment;

pub use self::column::Column;
pub use self::plan::Plan;
pub(crate) use self::purpose::Request;
pub use self::purpose::{Purpose, Shape};
pub use self::row::is_total;
pub(crate) use self::row::{Dialect, Row};
use crate::number::{self, DecimalHint, Numbers};
use crate::source::too_large;
use crate::{Crs, MissingRows, Place, Problem, ReadOptions, Result, Role, Source, problem};

/// The most cells in a row, as in a spreadsheet.
pub(crate) const MAX_COLUMNS: usize = 16_384;

/// Cells, end to end in one string.
#[derive(Debug, Default)]
pub(crate) struct Cells {
    text: String,
    ends: Vec<u32>,
}

impl Cells {
    #[inline]
    pub(crate) fn push(&mut self, cell: &str) -> Result<()> {
        self.text.push_str(cell.trim());
        if self.text.len() as u64 > Source::MAX_BYTES {
            return Err(too_large());
        }
        self.ends.push(self.text.len() as u32);
        Ok(())
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }
}

/// How a node gets from the position in one of its rows to that in the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Travel {
    /// In a straight line. The times are on any clock, so a run starts at the earliest.
    Logged,
    /// In a straight line. Here and below the times are seconds of the run, and a row with a
    /// negative one is only where its node starts.
    Straight,
    Jumps,
    /// It jumps, and the rows start over after the last.
    JumpsAndRepeats,
}

#[derive(Debug)]
pub struct Table {
    pub plan: Plan,
    cells: Vec<Cells>,
    row_numbers: Vec<u32>,
    place: fn(usize) -> Place,
    hint: DecimalHint,
    pub format: String,
    /// It is text with separators, where ids are escaped for spreadsheets.
    pub is_delimited: bool,
    /// The id of the first row, where rows have no ids.
    pub first_id: usize,
    /// The format fixes the unit, so small coordinates cannot be degrees in disguise.
    pub unit_is_known: bool,
    /// The coordinate system that the file declares.
    pub crs: Option<Crs>,
    /// A coordinate system that the text above the rows speaks of, which may be about other data.
    pub mentioned_crs: Option<String>,
    /// Angles are written as degrees.minutes.
    pub has_minutes: bool,
    /// Nodes of measured links that no row needs to name.
    pub listed_nodes: Vec<String>,
    /// The inputs of those nodes, if the file has any.
    pub node_inputs: Option<Box<Table>>,
    /// The option `site` chose this table, so it has no rows left to choose.
    pub site_is_chosen: bool,
    /// How many nodes the file says that it has.
    pub declared_nodes: Option<usize>,
    /// The radio range that the file sets.
    pub range_m: Option<f64>,
    pub travel: Travel,
    /// The powers are a simulator's settings, so each number means itself.
    pub powers_are_settings: bool,
    /// What the format says of a link that has no row where another has one.
    pub missing_rows: Option<MissingRows>,
    /// The names of all that the file has beside the columns, and that was not read.
    pub settings: Vec<String>,
    /// More of those, of which the format's own reader warns if they matter.
    pub settings_with_own_warning: Vec<String>,
    pub notes: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

/// A column of a [`Table`].
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub column: &'a Column,
    cells: &'a Cells,
    table: &'a Table,
}

impl<'a> Field<'a> {
    pub fn get(self, row: usize) -> &'a str {
        self.cells.get(row)
    }

    /// The cell of every row.
    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.table.len()).map(move |row| self.get(row))
    }

    /// `fault` ends the sentence that starts with the column's role.
    pub fn bad_cell(self, row: usize, fault: impl Display) -> Problem {
        let cause = diagnostic!("{} {fault}", self.column.role);
        Problem::at(self.table.place(row), cause)
    }

    /// The same, with the cell quoted first: `x is "abc", {fault}`.
    pub fn bad_value(self, row: usize, fault: impl Display) -> Problem {
        self.bad_cell(row, diagnostic!("is {}, {fault}", quoted(self.get(row))))
    }
}

impl Table {
    pub(crate) fn new(
        plan: Plan,
        format: &str,
        place: fn(usize) -> Place,
        hint: DecimalHint,
    ) -> Result<Self> {
        if let Some(rivals @ [first, second]) = &plan.clash {
            let choose = |column: &Column| plan.advisor.suggest(&[column.as_choice()]);
            return Err(problem!(
                "both {} and {} could be {}; choose with {}",
                quoted(&first.name),
                quoted(&second.name),
                first.role,
                one_of(rivals.iter().map(choose))
            ));
        }
        Ok(Self {
            cells: plan.columns.iter().map(|_| Cells::default()).collect(),
            notes: Vec::new(),
            plan,
            row_numbers: Vec::new(),
            place,
            hint,
            format: format.to_owned(),
            is_delimited: false,
            first_id: 0,
            unit_is_known: false,
            crs: None,
            mentioned_crs: None,
            has_minutes: false,
            listed_nodes: Vec::new(),
            node_inputs: None,
            site_is_chosen: false,
            declared_nodes: None,
            range_m: None,
            travel: Travel::Logged,
            powers_are_settings: false,
            missing_rows: None,
            settings: Vec::new(),
            settings_with_own_warning: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// For a simulator's format, whose fields are fixed and in meters.
    pub(crate) fn with_fields(names: &[&str], format: &str, options: &ReadOptions) -> Result<Self> {
        let plan = Plan::from_names(names, Request::deployment(options))?;
        Ok(Self {
            unit_is_known: true,
            ..Self::new(plan, format, Place::Line, DecimalHint::AlwaysPoint)?
        })
    }

    /// Adds the row with this line, row or entry number. `cell` gives its cell at an index.
    pub(crate) fn push<'a>(
        &mut self,
        number: usize,
        cell: impl Fn(usize) -> &'a str,
    ) -> Result<()> {
        if self.len() == Deployment::MAX_NODES && !self.plan.shape.has_links() {
            return Err(too_many_nodes((self.place)(number)));
        }
        for (column, cells) in self.plan.columns.iter().zip(&mut self.cells) {
            cells.push(cell(column.index))?;
        }
        self.row_numbers.push(number as u32);
        Ok(())
    }

    #[expect(clippy::len_without_is_empty, reason = "nothing asks")]
    pub fn len(&self) -> usize {
        self.row_numbers.len()
    }

    pub fn place(&self, row: usize) -> Place {
        (self.place)(self.row_number(row))
    }

    pub(crate) fn row_number(&self, row: usize) -> usize {
        self.row_numbers[row] as usize
    }

    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        let columns = self.plan.columns.iter().zip(&self.cells);
        columns.map(|(column, cells)| Field {
            column,
            cells,
            table: self,
        })
    }

    /// The columns that could name the nodes, the best first.
    pub fn id_fields(&self) -> impl Iterator<Item = Field<'_>> {
        self.fields().filter(|field| field.column.role == Role::Id)
    }

    pub fn field(&self, role: Role) -> Option<Field<'_>> {
        self.fields().find(|field| field.column.role == role)
    }

    /// The column with this role, unless it has no value in any of `rows`.
    pub fn filled_field(
        &self,
        role: Role,
        mut rows: impl Iterator<Item = usize>,
    ) -> Option<Field<'_>> {
        self.field(role)
            .filter(|field| rows.any(|row| !number::is_missing(field.get(row))))
    }

    /// A column that the table's shape requires.
    pub fn required(&self, role: Role) -> Field<'_> {
        self.field(role)
            .expect("a plan has every column that its shape requires")
    }

    pub fn numbers(&self, options: &ReadOptions) -> Numbers {
        let is_numeric = |field: &Field<'_>| match field.column.role {
            // These may hold anything, and must not change how the positions are read.
            Role::Input if options.reads_other_columns() => false,
            Role::SentPower | Role::Gain | Role::Input => !self.plan.shape.has_links(),
            role => role.holds_numbers(),
        };
        let numeric = self.fields().filter(is_numeric);
        Numbers::detect(numeric.flat_map(Field::cells), self.hint, options.decimal)
    }

    /// For a column whose numbers need not be written as the others are.
    pub fn numbers_in(&self, cells: &[&str], options: &ReadOptions) -> Numbers {
        Numbers::detect(cells.iter().copied(), self.hint, options.decimal)
    }

    pub fn repeated_id(&self, id: &str, row: usize, first_row: usize) -> Problem {
        let first = self.place(first_row);
        let cause = format!("the id {} is repeated from {first}", quoted(id));
        Problem::at(self.place(row), cause)
    }

    /// Takes a warning, or an optional one.
    pub(crate) fn warn(&mut self, warning: impl Into<Option<Diagnostic>>) {
        self.warnings.extend(warning.into());
    }
}

pub fn too_many_nodes(place: Place) -> Problem {
    Problem::at(place, "there are more nodes than the limit of 10 million")
}

//! The one form that every format is brought to: the wanted columns, as the text that was written.
//!
//! [`plan`] chooses columns by name. Where rows come with titles and notes around them,
//! [`layout`] finds the table in a sample of them and [`body`] collects it.

pub(crate) mod advice;
pub(crate) mod body;
mod header;
pub(crate) mod layout;
mod matrix;
pub(crate) mod names;
pub(crate) mod plan;
pub(crate) mod unnamed;
pub(crate) mod want;
pub(crate) mod wkt;

use std::borrow::Cow;
use std::fmt::Display;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, one_of, quoted};
use sinrcolor_radio::Deployment;

use self::plan::{Column, Plan};
use self::want::Want;
use crate::crs::Crs;
use crate::error::{Place, Problem, Result};
use crate::number::{self, DecimalHint, Numbers};
use crate::options::{MissingRows, ReadOptions};
use crate::role::Role;
use crate::source::{Source, too_large};

/// The most cells in a row, as in a spreadsheet.
pub(crate) const MAX_COLUMNS: usize = 16_384;

/// A row that is not blank, with its cells trimmed.
#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    /// Its line or row number.
    pub(crate) number: usize,
    pub(crate) cells: Vec<Cow<'a, str>>,
    pub(crate) is_comment: bool,
    pub(crate) follows_blank: bool,
}

impl Row<'_> {
    pub(crate) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }

    /// The number of cells, up to the last one with something in it.
    pub(crate) fn width(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }

    fn number_count(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| number::is_number(cell))
            .count()
    }
}

/// One column's cells, end to end.
#[derive(Debug, Default)]
struct Cells {
    text: String,
    ends: Vec<u32>,
}

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) plan: Plan,
    cells: Vec<Cells>,
    row_numbers: Vec<u32>,
    place: fn(usize) -> Place,
    hint: DecimalHint,
    pub(crate) format: String,
    /// It is text with separators, where ids are escaped for spreadsheets.
    pub(crate) is_delimited: bool,
    /// The id of the first row, where rows have no ids.
    pub(crate) first_id: usize,
    /// The format fixes the unit, so small coordinates cannot be degrees in disguise.
    pub(crate) unit_is_known: bool,
    /// The coordinate system that the file declares.
    pub(crate) crs: Option<Crs>,
    /// A coordinate system that the text above the rows speaks of, which may be about other data.
    pub(crate) mentioned_crs: Option<String>,
    /// Angles are written as degrees.minutes.
    pub(crate) has_minutes: bool,
    /// Nodes of measured links that no row needs to name.
    pub(crate) listed_nodes: Vec<String>,
    /// The option `site` chose this table, so it has no rows left to choose.
    pub(crate) site_is_chosen: bool,
    /// How many nodes the file says that it has.
    pub(crate) declared_nodes: Option<usize>,
    /// The radio range that the file sets.
    pub(crate) range_m: Option<f64>,
    /// The powers are a simulator's settings, so each number means itself.
    pub(crate) powers_are_settings: bool,
    /// What the format says of a link that has no row where another has one.
    pub(crate) missing_rows: Option<MissingRows>,
    /// The names of all that the file has beside the columns, and that was not read.
    pub(crate) settings: Vec<String>,
    /// More of those, of which the format's own reader warns if they matter.
    pub(crate) judged_settings: Vec<String>,
    pub(crate) notes: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// A column of a [`Table`].
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(crate) column: &'a Column,
    cells: &'a Cells,
}

impl<'a> Field<'a> {
    pub(crate) fn get(self, row: usize) -> &'a str {
        let start = row
            .checked_sub(1)
            .map_or(0, |before| self.cells.ends[before]);
        &self.cells.text[start as usize..self.cells.ends[row] as usize]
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
            let choose =
                |column: &Column| plan.advisor.suggest(&[(column.role, Some(column.index))]);
            return Err(Problem::new(diagnostic!(
                "both {} and {} could be {}; choose with {}",
                quoted(&first.name),
                quoted(&second.name),
                first.role,
                one_of(rivals.iter().map(choose))
            )));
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
            site_is_chosen: false,
            declared_nodes: None,
            range_m: None,
            powers_are_settings: false,
            missing_rows: None,
            settings: Vec::new(),
            judged_settings: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// For a simulator's format, whose fields are fixed and in meters.
    pub(crate) fn with_fields(names: &[&str], format: &str, options: &ReadOptions) -> Result<Self> {
        let plan = Plan::from_names(names, Want::Deployment, options).map_err(Problem::new)?;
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
            cells.text.push_str(cell(column.index).trim());
            if cells.text.len() as u64 > Source::MAX_BYTES {
                return Err(too_large());
            }
            cells.ends.push(cells.text.len() as u32);
        }
        self.row_numbers.push(number as u32);
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        self.row_numbers.len()
    }

    pub(crate) fn place(&self, row: usize) -> Place {
        (self.place)(self.row_numbers[row] as usize)
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        self.plan
            .columns
            .iter()
            .zip(&self.cells)
            .map(|(column, cells)| Field { column, cells })
    }

    pub(crate) fn field(&self, role: Role) -> Option<Field<'_>> {
        self.fields().find(|field| field.column.role == role)
    }

    /// The column with this role, unless it has no value in any of `rows`.
    pub(crate) fn filled_field(
        &self,
        role: Role,
        mut rows: impl Iterator<Item = usize>,
    ) -> Option<Field<'_>> {
        self.field(role)
            .filter(|field| rows.any(|row| !number::is_missing(field.get(row))))
    }

    /// A column that the table's shape requires.
    pub(crate) fn required(&self, role: Role) -> Field<'_> {
        self.field(role)
            .expect("a plan has every column that its shape requires")
    }

    pub(crate) fn numbers(&self, options: &ReadOptions) -> Numbers {
        let numeric = self
            .fields()
            .filter(|field| field.column.role.holds_numbers());
        let cells = numeric.flat_map(|field| (0..self.len()).map(move |row| field.get(row)));
        Numbers::detect(cells, self.hint, options.decimal)
    }

    /// `fault` ends the sentence that starts with the column's role.
    pub(crate) fn bad_cell(&self, field: Field<'_>, row: usize, fault: impl Display) -> Problem {
        Problem::at(
            self.place(row),
            diagnostic!("{} {fault}", field.column.role),
        )
    }
}

pub(crate) fn too_many_nodes(place: Place) -> Problem {
    Problem::at(place, "there are more nodes than the limit of 10 million")
}

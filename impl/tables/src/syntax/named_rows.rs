//! Rows whose cells come each with its name, as in XML, collected into a table.

use std::collections::HashMap;

use sinrcolor_diagnostic::Diagnostic;

use crate::error::{Place, Problem, Result};
use crate::number::DecimalHint;
use crate::source::{Source, too_large};
use crate::table::Table;
use crate::table::plan::Plan;

#[derive(Default)]
pub(super) struct NamedRows {
    names: Vec<String>,
    indices: HashMap<String, usize>,
    /// For each column, the last row that had it.
    last_rows: Vec<Option<usize>>,
    text: String,
    /// Each cell's column, and where it ends in `text`.
    cells: Vec<(u32, u32)>,
    /// Each row's line, and where it ends in `cells`.
    rows: Vec<(usize, usize)>,
}

impl NamedRows {
    /// The `first` columns are there even if no row has them.
    pub(super) fn new(first: &[&str]) -> Self {
        let mut rows = Self::default();
        for name in first {
            rows.column(name);
        }
        rows
    }

    fn column(&mut self, name: &str) -> usize {
        if let Some(&index) = self.indices.get(name) {
            return index;
        }
        self.indices.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        self.last_rows.push(None);
        self.names.len() - 1
    }

    /// A name that comes again in one row makes a second column, as it would in a header.
    pub(super) fn push<'a>(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<()> {
        let row = Some(self.rows.len());
        for (name, cell) in cells {
            let mut index = self.column(name);
            if self.last_rows[index] == row {
                index = self.column(&format!("{name} (2)"));
            }
            self.last_rows[index] = row;
            self.text.push_str(cell.trim());
            if self.text.len() as u64 > Source::MAX_BYTES {
                return Err(too_large());
            }
            self.cells.push((index as u32, self.text.len() as u32));
        }
        self.rows.push((line, self.cells.len()));
        Ok(())
    }

    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// `plan` is one for [these names](Self::names).
    pub(super) fn table(&self, plan: Result<Plan, Diagnostic>, format: &str) -> Result<Table> {
        let mut plan = plan.map_err(Problem::new)?;
        for (name, last_row) in plan.names.iter_mut().zip(&self.last_rows) {
            if last_row.is_none() {
                name.clear();
            }
        }
        let mut table = Table::new(plan, format, Place::Line, DecimalHint::AlwaysPoint)?;
        let mut by_column = vec![""; self.names.len()];
        let mut first_cell = 0;
        let mut start = 0;
        for &(line, end_cell) in &self.rows {
            let cells = &self.cells[first_cell..end_cell];
            for &(column, end) in cells {
                by_column[column as usize] = &self.text[start..end as usize];
                start = end as usize;
            }
            table.push(line, |column| by_column[column])?;
            for &(column, _) in cells {
                by_column[column as usize] = "";
            }
            first_cell = end_cell;
        }
        Ok(table)
    }
}

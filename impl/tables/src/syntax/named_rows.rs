//! Rows whose cells come each with its name, as in XML, collected into a table.

use std::collections::HashMap;

use sinrcolor_diagnostic::Diagnostic;

use crate::number::DecimalHint;
use crate::table::{Cells, Request};
use crate::{Place, Plan, ReadOptions, Result, Table};

/// Numbers names in the order in which they come.
#[derive(Default)]
pub(super) struct NameIndex {
    pub(super) names: Vec<String>,
    indices: HashMap<String, usize>,
    /// Tried first, since most rows have the same names in the same order.
    expected: usize,
}

impl NameIndex {
    pub(super) fn find(&mut self, name: &str) -> Option<usize> {
        let index = match self.names.get(self.expected) {
            Some(expected) if expected == name => self.expected,
            _ => *self.indices.get(name)?,
        };
        self.expected = (index + 1) % self.names.len();
        Some(index)
    }

    pub(super) fn add(&mut self, name: &str) -> usize {
        self.indices.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        self.names.len() - 1
    }
}

#[derive(Default)]
pub(super) struct NamedRows {
    index: NameIndex,
    /// For each column, the last row that had it.
    last_rows: Vec<Option<usize>>,
    cells: Cells,
    /// Each cell's column.
    columns: Vec<u32>,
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
        self.index.find(name).unwrap_or_else(|| {
            self.last_rows.push(None);
            self.index.add(name)
        })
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
            self.cells.push(cell)?;
            self.columns.push(index as u32);
        }
        self.rows.push((line, self.columns.len()));
        Ok(())
    }

    pub(super) fn names(&self) -> &[String] {
        &self.index.names
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Chooses the columns of a deployment by their names.
    pub(super) fn plan(&self, options: &ReadOptions) -> Result<Plan, Diagnostic> {
        Plan::from_names(self.names(), Request::deployment(options))
    }

    /// For a simulator's format, which has meters.
    pub(super) fn table_in_meters(&self, format: &str, options: &ReadOptions) -> Result<Table> {
        let mut table = self.table(self.plan(options)?, format)?;
        table.unit_is_known = true;
        Ok(table)
    }

    /// `plan` is one for [these names](Self::names).
    pub(super) fn table(&self, mut plan: Plan, format: &str) -> Result<Table> {
        for (name, last_row) in plan.names.iter_mut().zip(&self.last_rows) {
            if last_row.is_none() {
                name.clear();
            }
        }
        let mut table = Table::new(plan, format, Place::Line, DecimalHint::AlwaysPoint)?;
        let mut by_column = vec![""; self.names().len()];
        let mut start = 0;
        for &(line, end) in &self.rows {
            for cell in start..end {
                by_column[self.columns[cell] as usize] = self.cells.get(cell);
            }
            table.push(line, |column| by_column[column])?;
            for &column in &self.columns[start..end] {
                by_column[column as usize] = "";
            }
            start = end;
        }
        Ok(table)
    }
}

//! The roles that a header's names suggest, and the user's choices among them.

use sinrcolor_diagnostic::{Diagnostic, diagnostic, listed, quoted};
use sinrcolor_protocol::{Input, InputKind};

use crate::names::{self, Meaning, Rank, UNNAMED_ID, find, reference, words_of};
use crate::{Column, Purpose, Role, wkt};

pub(super) struct Header<'a> {
    pub(super) names: Vec<&'a str>,
    meanings: Vec<Meaning>,
    pub(super) columns: Vec<Column>,
    purpose: Purpose,
}

impl<'a> Header<'a> {
    pub(super) fn new(names: Vec<&'a str>, purpose: Purpose) -> Self {
        use Role::{Date, Gain, Latitude, Longitude, SentPower, Site, Time, UnusedHeight, X, Y};
        let mut header = Self {
            meanings: names.iter().map(|name| names::meaning(name)).collect(),
            names,
            columns: Vec::new(),
            purpose,
        };
        let indices = 0..header.names.len();
        let with_own_role = |index: usize| {
            let meaning = &header.meanings[index];
            Some(header.column(index, meaning.role?, meaning.rank))
        };
        let mut columns: Vec<Column> = indices.clone().filter_map(with_own_role).collect();
        if (header.names.iter()).any(|name| name.eq_ignore_ascii_case("width")) {
            // The size of a shape in a drawing.
            columns.retain(|column| !column.name.eq_ignore_ascii_case("height"));
        }
        if columns.iter().any(|column| column.role == X) {
            // Beside x, the German for latitude means width.
            columns.retain(|column| {
                let name = column.name.to_lowercase();
                !name.starts_with("breite") || name.contains("grad")
            });
        }
        let is_from_point = |column: &Column| wkt::axis_of(&column.name).is_some();
        let has_own = |role| (columns.iter()).any(|it| it.role == role && !is_from_point(it));
        if (has_own(X) && has_own(Y)) || (has_own(Latitude) && has_own(Longitude)) {
            // A WKT point does not say its unit, so columns with a name of their own come first.
            columns.retain(|column| !is_from_point(column));
        }
        if purpose == Purpose::Deployment {
            let could_be_ids = |&index: &usize| {
                let role = header.meanings[index].role;
                matches!(
                    role,
                    None | Some(Site | Time | Date | SentPower | Gain | UnusedHeight)
                )
            };
            let as_id = |index| header.column(index, Role::Id, UNNAMED_ID);
            columns.extend(indices.filter(could_be_ids).take(3).map(as_id));
        }
        header.columns = columns;
        header
    }

    fn column(&self, index: usize, role: Role, rank: Rank) -> Column {
        Column::new(index, self.names[index], role, rank, &self.meanings[index])
    }

    fn chosen(&self, index: usize, role: Role) -> Column {
        Column {
            is_chosen: true,
            ..self.column(index, role, 0)
        }
    }

    /// Adds the column of each of the `inputs` that has one. It no longer stands in for the ids.
    pub(super) fn add_inputs(&mut self, inputs: &[Input]) {
        for (place, input) in inputs.iter().enumerate() {
            if let InputKind::Row(_) = input.kind {
                // Which of them have no other use shows only when they have been read.
                let all = (0..self.names.len()).map(|index| self.column(index, Role::Input, place));
                self.columns.extend(Vec::from_iter(all));
                continue;
            }
            let has_its_words = |name: &&str| words_of(name) == words_of(input.name);
            let by_words = || self.names.iter().position(has_its_words);
            if let Some(index) = find(&self.names, input.name).or_else(by_words) {
                self.columns
                    .retain(|column| column.index != index || column.rank != UNNAMED_ID);
                self.columns.push(self.column(index, Role::Input, place));
            }
        }
    }

    pub(super) fn set_heights_aside(&mut self, is_unused: impl Fn(&Column) -> bool) {
        for column in &mut self.columns {
            if column.role == Role::Z && is_unused(column) {
                column.role = Role::UnusedHeight;
            }
        }
    }

    pub(super) fn choose_by_name(
        &mut self,
        choices: &[(Role, Option<String>)],
    ) -> Result<(), Diagnostic> {
        for (role, name) in choices {
            self.columns.retain(|column| column.role != *role);
            let Some(name) = name else { continue };
            let index = find(&self.names, name).ok_or_else(|| {
                let flag = self.purpose.flag();
                let names = listed(&self.names);
                diagnostic!("{flag} names {}, but the columns are {names}", quoted(name))
            })?;
            (self.columns).retain(|column| column.index != index || column.is_chosen);
            self.columns.push(self.chosen(index, *role));
        }
        Ok(())
    }

    /// Returns the same choice by names.
    pub(super) fn choose_in_order(
        &mut self,
        roles: &[Option<Role>],
    ) -> Result<Vec<(Role, Option<String>)>, Diagnostic> {
        let role_if_named = |column: &Column| (column.rank < UNNAMED_ID).then_some(column.role);
        let named: Vec<Role> = self.columns.iter().filter_map(role_if_named).collect();
        let is_named = |role: &Option<Role>| role.is_some_and(|role| named.contains(&role));
        if roles.iter().all(is_named) {
            (self.columns).retain(|column| roles.contains(&Some(column.role)));
            for column in &mut self.columns {
                column.is_chosen = column.role != Role::Id;
            }
        } else if roles.len() <= self.names.len() {
            let chosen = |(index, role): (usize, &Option<Role>)| Some(self.chosen(index, (*role)?));
            self.columns = roles.iter().enumerate().filter_map(chosen).collect();
        } else {
            return Err(diagnostic!(
                "{} lists {} columns, but there are only {}",
                self.purpose.flag(),
                roles.len(),
                listed(&self.names)
            ));
        }
        let by_name = |role| {
            let columns = self.columns.iter().filter(|column| column.role == role);
            let best = columns.min_by_key(|column| column.rank);
            let name = best.map(|column| reference(&self.names, column.index));
            (role, name)
        };
        let matters = |role: &Role| named.contains(role) || roles.contains(&Some(*role));
        Ok(Role::named().filter(matters).map(by_name).collect())
    }
}

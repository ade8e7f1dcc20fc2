//! The roles that a header's names suggest, and the user's choices among them.

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, listed, quoted};

use super::column::Column;
use super::names::{self, Meaning, Rank, UNNAMED_ID, find, reference};
use super::want::Want;
use super::wkt;
use crate::role::Role;

pub(super) struct Header<'a> {
    pub(super) names: Vec<&'a str>,
    meanings: Vec<Meaning>,
    pub(super) columns: Vec<Column>,
    want: Want,
}

impl<'a> Header<'a> {
    pub(super) fn new(names: Vec<&'a str>, want: Want) -> Self {
        let mut header = Self {
            meanings: names.iter().map(|name| names::meaning(name)).collect(),
            names,
            columns: Vec::new(),
            want,
        };
        let roles = || {
            header
                .meanings
                .iter()
                .map(|meaning| meaning.role)
                .enumerate()
        };
        let mut columns: Vec<Column> = roles()
            .filter_map(|(index, role)| role.map(|(role, rank)| header.column(index, role, rank)))
            .collect();
        if (header.names.iter()).any(|name| name.eq_ignore_ascii_case("width")) {
            // The size of a shape in a drawing.
            columns.retain(|column| !column.name.eq_ignore_ascii_case("height"));
        }
        if columns.iter().any(|column| column.role == Role::X) {
            // Beside x, the German for latitude means width.
            columns.retain(|column| {
                let name = column.name.to_lowercase();
                !name.starts_with("breite") || name.contains("grad")
            });
        }
        let is_from_point = |column: &Column| wkt::axis_of(&column.name).is_some();
        let has_own = |role| (columns.iter()).any(|it| it.role == role && !is_from_point(it));
        if [[Role::X, Role::Y], [Role::Latitude, Role::Longitude]]
            .iter()
            .any(|axes| axes.iter().copied().all(has_own))
        {
            // A WKT point does not say its unit, so columns with a name of their own come first.
            columns.retain(|column| !is_from_point(column));
        }
        if want == Want::Deployment {
            let unknown = roles().filter(|(_, role)| {
                matches!(
                    role,
                    None | Some((
                        Role::Site | Role::Time | Role::Date | Role::SentPower | Role::UnusedHeight,
                        _
                    ))
                )
            });
            let as_id = |(index, _)| header.column(index, Role::Id, UNNAMED_ID);
            columns.extend(unknown.take(3).map(as_id));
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
                let (flag, names) = (Flag::named(self.want.option()), listed(&self.names));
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
        let named = self
            .columns
            .iter()
            .filter(|column| column.rank < UNNAMED_ID);
        let named: Vec<Role> = named.map(|column| column.role).collect();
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
                Flag::named(self.want.option()),
                roles.len(),
                listed(&self.names)
            ));
        }
        let by_name = |role| {
            let columns = self.columns.iter().filter(|column| column.role == role);
            let best = columns.min_by_key(|column| column.rank);
            (
                role,
                best.map(|column| reference(&self.names, column.index)),
            )
        };
        let matters = |role: &Role| named.contains(role) || roles.contains(&Some(*role));
        Ok(Role::named().filter(matters).map(by_name).collect())
    }
}

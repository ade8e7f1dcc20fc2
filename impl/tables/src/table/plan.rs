//! Choosing the columns to read, from their names and from what the user said.

use sinrcolor_diagnostic::{Diagnostic, diagnostic, listed};

use super::advice::Advisor;
use super::header::Header;
use super::{Request, Row};
use crate::error::NO_SINR;
use crate::names::Meaning;
use crate::options::Choice;
use crate::{Column, Crs, Purpose, ReadOptions, Role, Shape};

/// The columns to read: one for each role, but every candidate for the ids, the best first.
#[derive(Clone, Debug)]
pub struct Plan {
    pub shape: Shape,
    /// The name of every column, read or not. It is empty for one that has nothing in it.
    pub names: Vec<String>,
    pub columns: Vec<Column>,
    /// The x and y that degrees won over.
    pub unused_lengths: Option<[Column; 2]>,
    /// Two columns claim one role. That is an error once this plan is the one to follow.
    pub(crate) clash: Option<[Column; 2]>,
    pub advisor: Advisor,
}

const MOST_CANDIDATES: usize = 8;

impl Plan {
    /// For columns that have no names.
    pub(crate) fn in_order(roles: &[Option<Role>], purpose: Purpose) -> Result<Self, Diagnostic> {
        let column = |(index, role): (usize, &Option<Role>)| {
            Some(Column::new(index, "", (*role)?, 0, &Meaning::default()))
        };
        let columns = Vec::from_iter(roles.iter().enumerate().filter_map(column));
        let shape = shape_of(&columns, purpose)
            .ok_or_else(|| diagnostic!("{} must name {}", purpose.flag(), purpose.described()))?;
        let advisor = Advisor::new(purpose, &[], Choice::InOrder(roles.to_vec()));
        Ok(Self::of_shape(shape, columns, advisor))
    }

    pub(crate) fn from_names(
        names: &[impl AsRef<str>],
        request: Request<'_>,
    ) -> Result<Self, Diagnostic> {
        Self::with_presets(names, &[], request)
    }

    /// For a format with a geometry, whose columns are `axes`. It wins over attributes such as
    /// "lat" or "height", unless the user chose those.
    pub(crate) fn with_geometry(
        names: &[impl AsRef<str>],
        axes: [&str; 3],
        is_in_degrees: bool,
        options: &ReadOptions,
    ) -> Result<Self, Diagnostic> {
        use Role::{Latitude, Longitude, X, Y, Z};
        if options.overrides_geometry() {
            return Self::from_names(names, Request::deployment(options));
        }
        let roles = match is_in_degrees {
            true => [Longitude, Latitude, Z, X, Y],
            false => [X, Y, Z, Longitude, Latitude],
        };
        let present = |axis: &&str| names.iter().any(|name| name.as_ref() == *axis);
        let preset = |(at, role)| {
            let axis: Option<&str> = axes.get(at).copied();
            (role, axis.filter(present).map(str::to_owned))
        };
        let presets: Vec<_> = roles.into_iter().enumerate().map(preset).collect();
        Self::with_presets(names, &presets, Request::deployment(options))
    }

    /// The same columns, placed by the geometry in `axes`. A latitude and a longitude among the
    /// attributes still win over one whose coordinate system gives no distances.
    pub(crate) fn or_geometry(
        self,
        axes: [&str; 3],
        crs: Option<&Crs>,
        options: &ReadOptions,
    ) -> Result<Self, Diagnostic> {
        match self.shape {
            Shape::Degrees if !crs.is_some_and(Crs::is_usable) => Ok(self),
            Shape::Degrees | Shape::Lengths => {
                Self::with_geometry(&self.names, axes, false, options)
            }
            _ => Ok(self),
        }
    }

    /// For the nodes that a graph lists beside its measured links, if they have ids and inputs.
    pub(crate) fn of_inputs(names: &[String], options: &ReadOptions) -> Option<Self> {
        let purpose = Purpose::Deployment;
        let mut header = Header::new(names.iter().map(String::as_str).collect(), purpose);
        header.add_inputs(options.inputs);
        let advisor = Advisor::new(purpose, &[], Choice::ByName(Vec::new()));
        let shape = Shape::Inputs;
        let has = |role: &Role| header.columns.iter().any(|column| column.role == *role);
        (shape.required().iter().all(has)).then(|| Self::of_shape(shape, header.columns, advisor))
    }

    /// `presets` are the format's own choices of columns by name, which the user's override.
    fn with_presets(
        names: &[impl AsRef<str>],
        presets: &[(Role, Option<String>)],
        request: Request<'_>,
    ) -> Result<Self, Diagnostic> {
        let mut header = Header::new(names.iter().map(AsRef::as_ref).collect(), request.purpose);
        if !presets.is_empty() {
            header.set_heights_aside(|column| {
                !presets.contains(&(Role::Z, Some(column.name.clone())))
            });
            header.choose_by_name(presets)?;
        }
        let given = match request.options.choice() {
            None => Vec::new(),
            Some(Choice::InOrder(roles)) => header.choose_in_order(roles)?,
            Some(Choice::ByName(choices)) => {
                header.choose_by_name(choices)?;
                choices.clone()
            }
        };
        header.add_inputs(request.options.inputs);
        if given.iter().any(|(role, _)| *role == Role::Z) {
            (header.columns).retain(|column| column.role != Role::UnusedHeight);
        }
        let has = |role| header.columns.iter().any(|column| column.role == role);
        let is_graph = request.is_for_deployment() && has(Role::Sender) && has(Role::Receiver);
        let shape = shape_of(&header.columns, request.purpose).ok_or_else(|| {
            let names = listed(&header.names);
            let wanted = request.purpose.described();
            match is_graph {
                true => format!("the columns are {names}, and {NO_SINR}"),
                false => format!("expected {wanted}, but the columns are {names}"),
            }
        })?;
        let advisor = Advisor::new(request.purpose, &header.names, Choice::ByName(given));
        Ok(Self::of_shape(shape, header.columns, advisor))
    }

    fn of_shape(shape: Shape, mut columns: Vec<Column>, advisor: Advisor) -> Self {
        columns.sort_by(|a, b| (a.role, a.rank, &a.name).cmp(&(b.role, b.rank, &b.name)));
        let best = |role| columns.iter().find(|column| column.role == role).cloned();
        let unused_lengths = (best(Role::X).zip(best(Role::Y)).map(<[Column; 2]>::from))
            .filter(|_| shape == Shape::Degrees);
        for column in columns.iter_mut().filter(|column| column.role == Role::Z) {
            // A column called z goes with x and y, and shares their unit.
            if unused_lengths.is_some() && column.rank <= 1 && !column.is_chosen {
                column.role = Role::UnusedHeight;
            }
        }
        columns.retain(|column| {
            shape.required().contains(&column.role)
                || shape.optional(advisor.purpose).contains(&column.role)
        });
        columns.sort_by_key(|column| column.role);

        let mut plan = Self {
            shape,
            names: advisor.names.clone(),
            columns: Vec::new(),
            unused_lengths,
            clash: None,
            advisor,
        };
        for rivals in columns.chunk_by(|a, b| a.role == b.role) {
            plan.keep_best(rivals);
        }
        plan
    }

    /// `rivals` have one role, and the best is first.
    fn keep_best(&mut self, rivals: &[Column]) {
        let role = rivals[0].role;
        let may_tie = match role {
            Role::Id => rivals[0].rank > 0,
            Role::Time | Role::Date | Role::UnusedHeight | Role::Input => true,
            _ => false,
        };
        if let [first, second, ..] = rivals
            && first.rank == second.rank
            && !may_tie
        {
            self.clash = Some([first.clone(), second.clone()]);
        }
        self.columns.push(rivals[0].clone());
        let (role, most) = match role {
            Role::Id => (role, MOST_CANDIDATES),
            Role::Input => (role, usize::MAX),
            Role::Z | Role::UnusedHeight => (Role::UnusedHeight, MOST_CANDIDATES),
            _ => return,
        };
        let others = rivals.iter().take(most).skip(1).cloned();
        (self.columns).extend(others.map(|column| Column { role, ..column }));
    }

    /// The columns in which every row of data has a number.
    pub(crate) fn value_columns(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| {
            column.role.holds_numbers() && self.shape.required().contains(&column.role)
        })
    }

    /// The cells of `row` in those columns.
    pub(super) fn values<'r>(&'r self, row: &'r Row<'_>) -> impl Iterator<Item = &'r str> {
        self.value_columns().map(|column| row.cell(column.index))
    }
}

/// The first of the wanted shapes that has its columns, among those that the user chose any for.
fn shape_of(columns: &[Column], purpose: Purpose) -> Option<Shape> {
    let has = |role: &Role| columns.iter().any(|column| column.role == *role);
    let is_chosen = |shape: &Shape| {
        (columns.iter()).any(|column| {
            column.is_chosen && column.role != Role::Id && shape.required().contains(&column.role)
        })
    };
    let any_is_chosen = purpose.shapes().iter().any(is_chosen);
    (purpose.shapes().iter().copied())
        .find(|shape| shape.required().iter().all(has) && (!any_is_chosen || is_chosen(shape)))
}

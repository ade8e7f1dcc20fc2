//! JSON entries as the rows of a table, with a column for each key.

use std::collections::HashMap;

use super::json_tree::{Kind, Value};
use crate::error::{Place, Problem, Result, quoted};
use crate::number::Habit;
use crate::table::Table;
use crate::table::names::meaning;
use crate::table::plan::{Plan, Want};

/// Past this many different keys, only those that name a role are kept, and as many of them.
const MOST_KEYS: usize = 500;
/// How deep inside an entry a key can be, as in `state.pose.position.x`.
const MOST_LEVELS: usize = 4;

#[derive(Clone, Copy)]
enum Arrangement {
    /// `[{"id": "a", "x": 1}]`
    List,
    /// `{"a": {"x": 1}}`, `{"a": [1, 2]}` or `{"a": 3}`, with the name that a lone value gets.
    ByKey(&'static str),
    /// `{"id": ["a"], "x": [1]}`
    Columns,
    /// A GeoJSON list, with the names that its coordinates get.
    Features([&'static str; 3]),
}

pub(super) struct Records<'a> {
    container: Value<'a>,
    arrangement: Arrangement,
    names: Vec<String>,
}

/// Takes a column's name, and one entry's text in it.
type Emit<'e, 'a> = &'e mut dyn FnMut(&str, &'a str);

impl<'a> Records<'a> {
    pub(super) fn in_list(list: Value<'a>) -> Self {
        Self::new(list, Arrangement::List)
    }

    pub(super) fn by_key(object: Value<'a>, want: Want) -> Self {
        Self::new(
            object,
            Arrangement::ByKey(if want == Want::Slots { "slot" } else { "color" }),
        )
    }

    pub(super) fn in_features(features: Value<'a>, axes: [&'static str; 3]) -> Self {
        Self::new(features, Arrangement::Features(axes))
    }

    pub(super) fn in_columns(object: Value<'a>) -> Self {
        let names = columns(object)
            .map(|column| column.key().to_owned())
            .collect();
        Self {
            container: object,
            arrangement: Arrangement::Columns,
            names,
        }
    }

    fn new(container: Value<'a>, arrangement: Arrangement) -> Self {
        let mut records = Self {
            container,
            arrangement,
            names: Vec::new(),
        };
        let mut names: Vec<String> = Vec::new();
        let mut indices = Indices::default();
        let mut path = String::new();
        for entry in container.children() {
            records.flatten(entry, &mut path, &mut |name, _| {
                let has_room = |kept| {
                    kept < MOST_KEYS || (kept < 2 * MOST_KEYS && meaning(name).role.is_some())
                };
                if indices.find(&names, name).is_none() && has_room(names.len()) {
                    indices.by_name.insert(name.to_owned(), names.len());
                    names.push(name.to_owned());
                }
            });
        }
        // The order of keys means nothing in JSON.
        names.sort();
        records.names = names;
        records
    }

    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    pub(super) fn len(&self) -> usize {
        match self.arrangement {
            Arrangement::Columns => columns(self.container)
                .map(|column| column.children().count())
                .max()
                .unwrap_or(0),
            _ => self.container.children().count(),
        }
    }

    pub(super) fn table(&self, plan: Plan, format: &str) -> Result<Table> {
        let mut is_planned = vec![false; self.names.len()];
        plan.columns
            .iter()
            .for_each(|column| is_planned[column.index] = true);
        let planned: Vec<usize> = (0..self.names.len())
            .filter(|&index| is_planned[index])
            .collect();
        let mut table = Table::new(plan, format, Place::Entry, Habit::AlwaysPoint)?;
        let mut cells: Vec<Option<&str>> = vec![None; self.names.len()];
        if matches!(self.arrangement, Arrangement::Columns) {
            let mut columns: Vec<_> = columns(self.container).map(Value::children).collect();
            let length = planned
                .iter()
                .map(|&index| columns[index].clone().count())
                .max()
                .unwrap_or(0);
            for number in 1..=length {
                for &index in &planned {
                    let too_short = || {
                        Problem::at(
                            Place::Entry(number),
                            format!(
                                "the list {} ends before the others",
                                quoted(&self.names[index])
                            ),
                        )
                    };
                    cells[index] = Some(columns[index].next().ok_or_else(too_short)?.text());
                }
                table.push(number, |index| cells[index].unwrap_or_default())?;
            }
            return Ok(table);
        }
        let mut path = String::new();
        for (number, entry) in (1..).zip(self.container.children()) {
            planned.iter().for_each(|&index| cells[index] = None);
            let mut repeated = None;
            self.flatten(entry, &mut path, &mut |name, text| {
                if let Some(&index) = planned.iter().find(|&&index| self.names[index] == name)
                    && cells[index]
                        .replace(text)
                        .is_some_and(|before| before != text)
                {
                    repeated = Some(index);
                }
            });
            if let Some(index) = repeated {
                return Err(Problem::at(
                    Place::Entry(number),
                    format!("the key {} has two values", quoted(&self.names[index])),
                ));
            }
            table.push(number, |index| cells[index].unwrap_or_default())?;
        }
        Ok(table)
    }

    fn flatten(&self, entry: Value<'a>, path: &mut String, emit: Emit<'_, 'a>) {
        match (self.arrangement, entry.kind()) {
            (Arrangement::Features(axes), _) => {
                if let Some(id) = entry.get("id") {
                    emit("feature id", id.text());
                }
                if let Some(point) = entry.get("geometry").and_then(point_of) {
                    emit_point(point, axes, emit);
                }
                if let Some(properties) = entry.get("properties") {
                    flatten_members(properties, path, MOST_LEVELS, emit);
                }
            }
            (Arrangement::ByKey(_), Kind::Object) => {
                emit("key", entry.key());
                flatten_members(entry, path, MOST_LEVELS, emit);
            }
            (Arrangement::ByKey(lone), kind) => {
                emit("id", entry.key());
                match kind {
                    Kind::List if entry.children().nth(3).is_none() => {
                        emit_point(entry, ["x", "y", "z"], emit)
                    }
                    _ => emit(lone, entry.text()),
                }
            }
            (_, Kind::Object) => flatten_members(entry, path, MOST_LEVELS, emit),
            _ => {}
        }
    }
}

/// Finds names quickly, since most entries have the same keys in the same order.
#[derive(Default)]
struct Indices {
    by_name: HashMap<String, usize>,
    expected: usize,
}

impl Indices {
    fn find(&mut self, names: &[String], name: &str) -> Option<usize> {
        let is_expected = names
            .get(self.expected)
            .is_some_and(|expected| expected == name);
        let index = if is_expected {
            self.expected
        } else {
            *self.by_name.get(name)?
        };
        self.expected = (index + 1) % names.len();
        Some(index)
    }
}

fn columns(object: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    object
        .children()
        .filter(|child| child.kind() == Kind::List)
        .take(MOST_KEYS)
}

/// The coordinates of a GeoJSON geometry that is one point.
pub(super) fn point_of(geometry: Value<'_>) -> Option<Value<'_>> {
    let coordinates = geometry.get("coordinates")?;
    match geometry.text_of("type") {
        "Point" => Some(coordinates),
        "MultiPoint" if coordinates.children().nth(1).is_none() => coordinates.children().next(),
        _ => None,
    }
}

fn emit_point<'a>(point: Value<'a>, axes: [&str; 3], emit: Emit<'_, 'a>) {
    for (axis, coordinate) in axes.into_iter().zip(point.children()) {
        emit(axis, coordinate.text());
    }
}

fn flatten_members<'a>(object: Value<'a>, path: &mut String, levels: usize, emit: Emit<'_, 'a>) {
    let outer = path.len();
    for member in object.children().filter(|member| member.key().len() <= 200) {
        path.push_str(member.key());
        match (member.kind(), point_of(member)) {
            (Kind::Scalar, _) => emit(path, member.text()),
            (Kind::Object, Some(point)) => {
                emit_point(point, ["point.lon", "point.lat", "point.alt"], emit)
            }
            (Kind::Object, None) if levels > 1 => {
                path.push('.');
                flatten_members(member, path, levels - 1, emit);
            }
            (Kind::List, _)
                if member.children().nth(3).is_none()
                    && member.children().all(|item| item.kind() == Kind::Scalar) =>
            {
                let is_one_of = |keys: &[&str]| {
                    keys.iter()
                        .any(|key| member.key().eq_ignore_ascii_case(key))
                };
                if is_one_of(&[
                    "pos",
                    "position",
                    "location",
                    "loc",
                    "coords",
                    "coord",
                    "coordinates",
                    "point",
                    "xy",
                    "xyz",
                ]) {
                    emit_point(member, ["position.x", "position.y", "position.z"], emit);
                } else if is_one_of(&["latlng", "latlon"]) {
                    emit_point(member, ["point.lat", "point.lon", "point.alt"], emit);
                }
            }
            _ => {}
        }
        path.truncate(outer);
    }
}

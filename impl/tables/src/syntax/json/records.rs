//! JSON entries as the rows of a table, with a column for each key.

use std::borrow::Cow;
use std::collections::BTreeSet;

use sinrcolor_diagnostic::{Diagnostic, quoted};

use super::tree::{Kind, Value};
use super::wrappers;
use crate::names::{UNNAMED_ID, meaning};
use crate::number::DecimalHint;
use crate::syntax::named_rows::NameIndex;
use crate::table::{Row, unnamed};
use crate::{Place, Plan, Problem, Purpose, Result, Role, Table, is_one_of, problem, wkt};

/// The columns that the coordinates of a GeoJSON point become.
pub(super) const DEGREE_AXES: [&str; 3] = ["point.lon", "point.lat", "point.alt"];

/// Past this many different keys, only those that name a role are kept, and as many of them.
const MOST_KEYS: usize = 500;
/// How deep inside an entry a key can be, as in `state.pose.position.x`.
const MOST_LEVELS: usize = 4;

/// The most names that are listed of members that are no columns.
const MOST_PASSED_OVER: usize = 10_000;

/// Where Esri JSON has a feature's point.
pub(super) const ESRI_AXES: [&str; 3] = ["geometry.x", "geometry.y", "geometry.z"];

/// The members of a GeoJSON entry that are read.
const FEATURE_KEYS: [&str; 7] = [
    "type",
    "id",
    "geometry",
    "properties",
    "coordinates",
    "geometries",
    "crs",
];

/// How many entries are enough to guess what their keys hold.
const SAMPLE_ENTRIES: usize = 20;

#[derive(Clone, Copy)]
enum Arrangement {
    /// `[{"id": "a", "x": 1}]`
    List,
    /// `{"a": {"x": 1}}`, `{"a": [1, 2]}` or `{"a": 3}`, with the name that a lone value gets.
    ByKey(&'static str),
    /// `{"id": ["a"], "x": [1]}`
    Columns,
    /// GeoJSON features or geometries, in a list or alone, with the names that its coordinates get.
    Features([&'static str; 3]),
}

pub(super) struct Records<'a> {
    pub(super) container: Value<'a>,
    arrangement: Arrangement,
    names: Vec<String>,
    /// The members that are no columns, such as lists.
    passed_over: BTreeSet<String>,
}

/// Takes a column's name, and one entry's text in it. A member that can be no cell has no text.
type Emit<'e, 'a> = &'e mut dyn FnMut(&str, Option<&'a str>);

impl<'a> Records<'a> {
    pub(super) fn in_list(list: Value<'a>) -> Self {
        Self::new(list, Arrangement::List)
    }

    pub(super) fn by_key(object: Value<'a>, purpose: Purpose) -> Self {
        let lone = match purpose {
            Purpose::Slots => "slot",
            _ => "color",
        };
        Self::new(object, Arrangement::ByKey(lone))
    }

    pub(super) fn in_features(features: Value<'a>, axes: [&'static str; 3]) -> Self {
        Self::new(features, Arrangement::Features(axes))
    }

    pub(super) fn in_columns(object: Value<'a>) -> Self {
        let names = columns(object)
            .map(|column| column.key().to_owned())
            .collect();
        let others = object.children().filter(|child| child.kind() != Kind::List);
        let others = others.filter(|&child| !wrappers::is_used(child));
        Self {
            container: object,
            arrangement: Arrangement::Columns,
            names,
            passed_over: others.map(|child| child.key().to_owned()).collect(),
        }
    }

    fn new(container: Value<'a>, arrangement: Arrangement) -> Self {
        let mut records = Self {
            container,
            arrangement,
            names: Vec::new(),
            passed_over: BTreeSet::new(),
        };
        let mut passed_over = BTreeSet::new();
        let mut index = NameIndex::default();
        let mut path = String::new();
        let mut points = Vec::new();
        for entry in records.entries() {
            records.find_points(entry, &mut points);
            let fullest = (points.iter().copied()).max_by_key(|point| point.len());
            records.flatten(entry, fullest, &mut path, &mut |name, text| {
                let has_room = |kept| {
                    kept < MOST_KEYS || (kept < 2 * MOST_KEYS && meaning(name).role.is_some())
                };
                if text.is_some() && index.find(name).is_some() {
                    return;
                }
                if text.is_some() && has_room(index.names.len()) {
                    index.add(name);
                } else if passed_over.len() < MOST_PASSED_OVER && !passed_over.contains(name) {
                    passed_over.insert(name.to_owned());
                }
            });
        }
        // The order of keys means nothing in JSON.
        index.names.sort();
        records.passed_over = passed_over;
        records.names = index.names;
        records
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Value<'a>> + use<'a> {
        let is_alone = matches!(self.arrangement, Arrangement::Features(_))
            && self.container.kind() == Kind::Object;
        let alone = is_alone.then_some(self.container);
        (alone.into_iter()).chain(self.container.children().take_while(move |_| !is_alone))
    }

    pub(super) fn first(&self) -> Option<Value<'a>> {
        self.entries().next()
    }

    pub(super) fn is_esri(&self) -> bool {
        let attributes = self.first().and_then(|entry| entry.get("attributes"));
        attributes.is_some() && self.names.iter().any(|name| name == ESRI_AXES[1])
    }

    /// Replaces `points` by those of a GeoJSON entry. Returns whether it has lines or areas too.
    pub(super) fn find_points(&self, entry: Value<'a>, points: &mut Vec<Value<'a>>) -> bool {
        points.clear();
        matches!(self.arrangement, Arrangement::Features(_))
            && add_points(entry.get("geometry").unwrap_or(entry), points)
    }

    /// Ends `cause`, a refusal of these keys, with a choice that suits their values if any does.
    pub(super) fn refuse(&self, cause: Diagnostic, purpose: Purpose) -> Problem {
        let row = |entry| {
            let mut cells = vec![Cow::Borrowed(""); self.names.len()];
            self.flatten(entry, None, &mut String::new(), &mut |name, text| {
                if let Ok(index) = self.names.binary_search_by_key(&name, String::as_str) {
                    cells[index] = Cow::Borrowed(text.unwrap_or_default());
                }
            });
            Row::new(0, cells)
        };
        let rows: Vec<Row<'_>> = self.entries().take(SAMPLE_ENTRIES).map(row).collect();
        let advice = unnamed::advice(&self.names, &rows.iter().collect::<Vec<_>>(), purpose);
        problem!("{cause}{advice}")
    }

    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    pub(super) fn len(&self) -> usize {
        match self.arrangement {
            Arrangement::Columns => columns(self.container).map(Value::len).max().unwrap_or(0),
            _ => self.entries().count(),
        }
    }

    pub(super) fn table(&self, mut plan: Plan, format: &str) -> Result<Table> {
        if matches!(self.arrangement, Arrangement::Columns) {
            // A list of another length is about something else, and cannot stand in for the ids.
            let lengths: Vec<usize> = columns(self.container).map(Value::len).collect();
            let rows = plan.value_columns().map(|it| lengths[it.index]).max();
            (plan.columns).retain(|it| it.rank < UNNAMED_ID || Some(lengths[it.index]) == rows);
        }
        let mut planned: Vec<usize> = plan.columns.iter().map(|column| column.index).collect();
        planned.sort_unstable();
        planned.dedup();
        let mut table = Table::new(plan, format, Place::Entry, DecimalHint::AlwaysPoint)?;
        table.settings.extend(self.passed_over.iter().cloned());
        match self.arrangement {
            Arrangement::Columns => self.push_columns(&planned, &mut table)?,
            _ => self.push_entries(&planned, &mut table)?,
        }
        Ok(table)
    }

    fn push_columns(&self, planned: &[usize], table: &mut Table) -> Result<()> {
        let mut cells = vec![""; self.names.len()];
        let mut columns: Vec<_> = columns(self.container).map(Value::children).collect();
        let lengths = planned.iter().map(|&index| columns[index].clone().count());
        for number in 1..=lengths.max().unwrap_or(0) {
            for &index in planned {
                let too_short = || {
                    let name = quoted(&self.names[index]);
                    let cause = format!("the list {name} ends before the others");
                    Problem::at(Place::Entry(number), cause)
                };
                cells[index] = columns[index].next().ok_or_else(too_short)?.text();
            }
            table.push(number, |index| cells[index])?;
        }
        Ok(())
    }

    /// A row for each entry, or for each of its points if it has several.
    fn push_entries(&self, planned: &[usize], table: &mut Table) -> Result<()> {
        let mut cells: Vec<Option<&str>> = vec![None; self.names.len()];
        let index_of = |name: &str| planned.iter().copied().find(|&at| self.names[at] == name);
        let mut path = String::new();
        let mut points = Vec::new();
        for (number, entry) in (1..).zip(self.entries()) {
            self.find_points(entry, &mut points);
            planned.iter().for_each(|&index| cells[index] = None);
            let mut repeated = None;
            let first_point = points.first().copied();
            self.flatten(entry, first_point, &mut path, &mut |name, text| {
                if let Some((index, text)) = index_of(name).zip(text)
                    && let Some(before) = cells[index].replace(text)
                    && before != text
                {
                    repeated = Some(index);
                }
            });
            if let Some(index) = repeated {
                let cause = format!("the key {} has two values", quoted(&self.names[index]));
                return Err(Problem::at(Place::Entry(number), cause));
            }
            let (Arrangement::Features(axes), [_, _, ..]) = (self.arrangement, &points[..]) else {
                table.push(number, |index| cells[index].unwrap_or_default())?;
                continue;
            };
            for (part, point) in (1..).zip(&points) {
                let mut coordinates = point.children().map(Value::text);
                for (index, coordinate) in axes.map(|axis| (index_of(axis), coordinates.next())) {
                    if let Some(index) = index {
                        cells[index] = coordinate;
                    }
                }
                push_part(table, number, part, &cells)?;
            }
        }
        Ok(())
    }

    /// `point` is the one to take of a GeoJSON entry's.
    fn flatten(
        &self,
        entry: Value<'a>,
        point: Option<Value<'a>>,
        path: &mut String,
        emit: Emit<'_, 'a>,
    ) {
        match (self.arrangement, entry.kind()) {
            (Arrangement::Features(axes), _) => {
                if let Some(id) = entry.get("id") {
                    emit("feature id", Some(id.text()));
                }
                if let Some(point) = point {
                    emit_point(point, axes, emit);
                }
                if let Some(properties) = entry.get("properties") {
                    flatten_members(properties, path, MOST_LEVELS, emit);
                }
                for member in entry.children() {
                    if !is_one_of(member.key(), &FEATURE_KEYS) {
                        emit(member.key(), None);
                    }
                }
            }
            (Arrangement::ByKey(_), Kind::Object) => {
                emit("key", Some(entry.key()));
                flatten_members(entry, path, MOST_LEVELS, emit);
            }
            (Arrangement::ByKey(lone), kind) => {
                emit("id", Some(entry.key()));
                match kind {
                    Kind::List if entry.children().nth(3).is_none() => {
                        emit_point(entry, ["x", "y", "z"], emit)
                    }
                    _ => emit(lone, Some(entry.text())),
                }
            }
            (_, Kind::Object) => flatten_members(entry, path, MOST_LEVELS, emit),
            _ => {}
        }
    }
}

/// Adds one of a feature's several points. Those of the feature `a` are `a#1`, `a#2` and so on.
fn push_part(table: &mut Table, number: usize, part: usize, cells: &[Option<&str>]) -> Result<()> {
    let columns = &table.plan.columns;
    let is_only_id =
        |index| (columns.iter()).all(|column| column.index != index || column.role == Role::Id);
    let ids: Vec<(usize, String)> = (columns.iter().map(|column| column.index))
        .filter(|&index| is_only_id(index))
        .filter_map(|index| Some((index, cells[index].filter(|id| !id.is_empty())?)))
        .map(|(index, id)| (index, format!("{id}#{part}")))
        .collect();
    table.push(number, |index| {
        match ids.iter().find(|(at, _)| *at == index) {
            Some((_, id)) => id,
            None => cells[index].unwrap_or_default(),
        }
    })
}

fn columns(object: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    object
        .children()
        .filter(|child| child.kind() == Kind::List)
        .take(MOST_KEYS)
}

/// Adds the coordinates of each point in a GeoJSON geometry. Returns whether it has anything else.
fn add_points<'a>(geometry: Value<'a>, points: &mut Vec<Value<'a>>) -> bool {
    let items = |key| geometry.get(key).into_iter().flat_map(Value::children);
    match geometry.text_of("type") {
        "Point" => points.extend(geometry.get("coordinates")),
        "MultiPoint" => points.extend(items("coordinates")),
        "GeometryCollection" => {
            let with_others = items("geometries").filter(|&inner| add_points(inner, points));
            return with_others.count() > 0;
        }
        other => return !["", "Feature"].contains(&other),
    }
    false
}

/// The coordinates of a GeoJSON geometry that is one point.
fn point_of(geometry: Value<'_>) -> Option<Value<'_>> {
    let coordinates = geometry.get("coordinates")?;
    match geometry.text_of("type") {
        "Point" => Some(coordinates),
        "MultiPoint" if coordinates.children().nth(1).is_none() => coordinates.first(),
        _ => None,
    }
}

fn emit_point<'a>(point: Value<'a>, axes: [&str; 3], emit: Emit<'_, 'a>) {
    for (axis, coordinate) in axes.into_iter().zip(point.children()) {
        emit(axis, Some(coordinate.text()));
    }
}

/// The names of the coordinates, if `member` is a list that its key makes a position.
fn axes_of(member: Value<'_>) -> Option<[&'static str; 3]> {
    let is_point = member.children().nth(3).is_none() && member.is_list_of_scalars();
    match member.key().to_ascii_lowercase().as_str() {
        _ if !is_point => None,
        "pos" | "position" | "location" | "loc" | "coords" | "coord" | "coordinates" | "point"
        | "xy" | "xyz" => Some(["position.x", "position.y", "position.z"]),
        "latlng" | "latlon" => Some(["point.lat", "point.lon", "point.alt"]),
        _ => None,
    }
}

fn flatten_members<'a>(object: Value<'a>, path: &mut String, levels: usize, emit: Emit<'_, 'a>) {
    let outer = path.len();
    for member in object.children() {
        let key = member.key();
        path.push_str(&key[..key.floor_char_boundary(200)]);
        match member.kind() {
            _ if key.len() > 200 => emit(path, None),
            // That is how Esri writes an empty point.
            Kind::Scalar if member.text() == "NaN" && ESRI_AXES.contains(&path.as_str()) => {
                emit(path, Some(""))
            }
            Kind::Scalar if let Some(point) = wkt::Point::parse(member.text()) => {
                for (name, coordinate) in point.names(path).iter().zip(point.coordinates) {
                    emit(name, Some(coordinate));
                }
            }
            Kind::Scalar => emit(path, Some(member.text())),
            Kind::Object if let Some(point) = point_of(member) => {
                emit_point(point, DEGREE_AXES, emit)
            }
            Kind::Object if levels > 1 && member.first().is_some() => {
                path.push('.');
                flatten_members(member, path, levels - 1, emit);
            }
            Kind::List if let Some(axes) = axes_of(member) => emit_point(member, axes, emit),
            Kind::Object | Kind::List => emit(path, None),
        }
        path.truncate(outer);
    }
}

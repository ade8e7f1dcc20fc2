//! JSON: finding the list of nodes, bare or inside wrappers.

use std::borrow::Cow;

use super::geojson;
use super::json_records::Records;
use super::json_tree::{Kind, Tree, Value};
use crate::error::{Place, Problem, Result, listed, quoted};
use crate::labels::FORMAT_VERSION;
use crate::number::{Habit, is_number};
use crate::options::{ReadOptions, Unit};
use crate::table::layout::{self, Cut, Layout, Sample};
use crate::table::names::{Measure, Role};
use crate::table::plan::{Plan, Shape, Want};
use crate::table::{MAX_COLUMNS, Row, Table, body};

/// How many members of one container are searched for lists inside them.
const MOST_WRAPPERS: usize = 1000;

/// Reads `text`, which starts after `lines_before` lines of its file.
pub(super) fn read(
    text: &str,
    lines_before: usize,
    want: Want,
    options: &ReadOptions,
) -> Result<Table> {
    let tree = Tree::parse(text, lines_before)?;
    let documents = tree.documents();
    let single = documents
        .children()
        .next()
        .filter(|_| documents.children().nth(1).is_none());
    let root = single.unwrap_or(documents);
    let version = root.text_of("format").parse::<u64>().unwrap_or(0);
    if want != Want::Deployment && version > FORMAT_VERSION {
        return Err(Problem::new(format!(
            "it has format {version}, from a newer sinrcolor; this one reads format {FORMAT_VERSION}"
        )));
    }

    let mut search = Search {
        want,
        options,
        found: Vec::new(),
        near_miss: None,
    };
    search.visit(root, root, "");
    if search.found.is_empty() && search.near_miss.is_none() && root.kind() == Kind::Object {
        // One node alone, as in a JSON Lines file of one line.
        search.consider_records(Records::in_list(documents), root, "");
    }
    let (candidate, warning) = search.choose()?;
    let format = if single.is_some() {
        "JSON"
    } else {
        "JSON Lines"
    };
    let mut table = match candidate.list {
        List::Records(records, plan) => records.table(plan, format)?,
        List::Features(features) => geojson::read(features, candidate.parent, want, options)?,
        List::Rows(list, layout) => body::collect(
            rows(list, candidate.parent),
            &layout,
            format,
            Habit::AlwaysPoint,
        )?,
    };
    let stated_unit = [candidate.parent, root]
        .iter()
        .find_map(|wrapper| Unit::from_word(wrapper.get("units").or(wrapper.get("unit"))?.text()));
    for column in table
        .plan
        .columns
        .iter_mut()
        .filter(|column| matches!(column.role, Role::X | Role::Y))
    {
        column.measure = column.measure.or(stated_unit.map(Measure::Length));
    }
    table.site_is_chosen = options
        .site
        .as_ref()
        .is_some_and(|site| is_within(&candidate.path, site));
    if !candidate.path.is_empty() && candidate.path != "features" {
        table
            .notes
            .push(format!("the list {}", quoted(&candidate.path)));
    }
    table.warnings.extend(warning);
    Ok(table)
}

enum List<'a> {
    Records(Records<'a>, Plan),
    Features(Value<'a>),
    /// Lists of cells.
    Rows(Value<'a>, Layout),
}

struct Candidate<'a> {
    list: List<'a>,
    parent: Value<'a>,
    /// The keys that lead to it, as in `sites/lille/nodes`.
    path: String,
}

impl Candidate<'_> {
    /// Links beside positions, and corners or edges beside a list with names, are not the nodes.
    fn doubt(&self) -> u8 {
        match &self.list {
            List::Records(_, plan) if plan.shape == Shape::Links => 1,
            List::Rows(_, layout) if layout.header.is_none() => 2,
            _ => 0,
        }
    }
}

fn is_within(path: &str, site: &str) -> bool {
    path == site
        || path
            .split('/')
            .any(|step| step.to_lowercase() == site.to_lowercase())
}

struct Search<'a, 'o> {
    want: Want,
    options: &'o ReadOptions,
    found: Vec<Candidate<'a>>,
    /// Why the longest list that was not taken was not, and its length.
    near_miss: Option<(usize, Problem)>,
}

impl<'a> Search<'a, '_> {
    fn visit(&mut self, value: Value<'a>, parent: Value<'a>, path: &str) {
        if value.text_of("type") == "Feature" || self.consider(value, parent, path) {
            return;
        }
        for (at, child) in value
            .children()
            .enumerate()
            .filter(|(_, child)| child.kind() != Kind::Scalar)
            .take(MOST_WRAPPERS)
        {
            let names = [child.key(), child.text_of("site"), child.text_of("name")];
            let step = names
                .into_iter()
                .find(|name| !name.is_empty())
                .map_or((at + 1).to_string(), |name| name.chars().take(60).collect());
            self.visit(
                child,
                value,
                &if path.is_empty() {
                    step
                } else {
                    format!("{path}/{step}")
                },
            );
        }
    }

    /// Takes `value` as a candidate if it is a list of nodes in any arrangement, and says whether it did.
    fn consider(&mut self, value: Value<'a>, parent: Value<'a>, path: &str) -> bool {
        let Some(first) = value
            .children()
            .find(|child| child.kind() != Kind::Scalar)
            .or(value.children().next())
        else {
            return false;
        };
        let is_null = |child: Value<'_>| child.kind() == Kind::Scalar && child.text().is_empty();
        let all_are = |kind| {
            value
                .children()
                .all(|child| child.kind() == kind || is_null(child))
        };
        let holds_cells = |list: Value<'_>| {
            list.kind() == Kind::List && list.children().all(|cell| cell.kind() == Kind::Scalar)
        };
        let holds_numbers = |container: Value<'_>| {
            container
                .children()
                .all(|child| is_null(child) || is_number(child.text()))
        };
        // A site can have a position of its own, beside its list of nodes.
        let holds_nodes = |member: Value<'_>| {
            self.is_usual_key(member.key())
                && member
                    .children()
                    .next()
                    .is_some_and(|node| node.kind() == Kind::Object)
        };
        let is_wrapper = first.children().any(holds_nodes);
        let is_for_nodes = path.is_empty() || self.is_usual_key(value.key());
        let wants_positions = self.want == Want::Deployment;
        let records = match (value.kind(), first.kind()) {
            (Kind::List, Kind::Object) if first.text_of("type") == "Feature" => {
                return self.take(List::Features(value), parent, path);
            }
            (Kind::List, Kind::List)
                if holds_cells(first)
                    && !["edges", "links", "coordinates", "bounds"].contains(&value.key()) =>
            {
                return match layout::find(
                    &[Sample::new(rows(value, parent), Cut::Marks, Place::Entry)],
                    self.want,
                    self.options,
                ) {
                    Ok((_, layout)) => self.take(List::Rows(value, layout), parent, path),
                    Err(problem) => self.miss(value.children().count(), problem),
                };
            }
            (Kind::Object, _)
                if value.children().filter(|&child| holds_cells(child)).count() > 1
                    && self.consider_columns(value, path) =>
            {
                return true;
            }
            (Kind::List, Kind::Object) if !is_wrapper => Records::in_list(value),
            (Kind::Object, Kind::Object) if !is_wrapper && all_are(Kind::Object) => {
                Records::by_key(value, self.want)
            }
            (Kind::Object, Kind::List)
                if is_for_nodes
                    && wants_positions
                    && all_are(Kind::List)
                    && value.children().all(holds_numbers) =>
            {
                Records::by_key(value, self.want)
            }
            (Kind::Object, Kind::Scalar)
                if is_for_nodes && !wants_positions && holds_numbers(value) =>
            {
                Records::by_key(value, self.want)
            }
            _ => return false,
        };
        self.consider_records(records, parent, path)
    }

    fn is_usual_key(&self, key: &str) -> bool {
        let keys: &[&str] = match self.want {
            Want::Deployment => &["nodes", "motes", "positions", "pos"],
            Want::Colors => &["coloring", "colouring", "colors", "colours"],
            Want::Slots => &["schedule", "slots", "frame"],
        };
        keys.iter().any(|usual| key.eq_ignore_ascii_case(usual))
    }

    fn take(&mut self, list: List<'a>, parent: Value<'a>, path: &str) -> bool {
        self.found.push(Candidate {
            list,
            parent,
            path: path.to_owned(),
        });
        true
    }

    fn miss(&mut self, length: usize, problem: Problem) -> bool {
        if self
            .near_miss
            .as_ref()
            .is_none_or(|(longest, _)| length > *longest)
        {
            self.near_miss = Some((length, problem));
        }
        false
    }

    fn consider_records(&mut self, records: Records<'a>, parent: Value<'a>, path: &str) -> bool {
        match Plan::from_names(records.names(), self.want, self.options) {
            Ok(plan) => self.take(List::Records(records, plan), parent, path),
            Err(cause) => self.miss(records.len(), Problem::new(cause)),
        }
    }

    /// `{"x": [1, 2], "y": [3, 4]}`.
    fn consider_columns(&mut self, object: Value<'a>, path: &str) -> bool {
        let records = Records::in_columns(object);
        Plan::from_names(records.names(), self.want, self.options)
            .is_ok_and(|plan| self.take(List::Records(records, plan), object, path))
    }

    /// The one list to read, and a warning if others were passed over.
    fn choose(mut self) -> Result<(Candidate<'a>, Option<String>)> {
        let mut found = std::mem::take(&mut self.found);
        if let Some(site) = &self.options.site
            && found
                .iter()
                .any(|candidate| is_within(&candidate.path, site))
        {
            found.retain(|candidate| is_within(&candidate.path, site));
        }
        let Some(least_doubt) = found.iter().map(Candidate::doubt).min() else {
            let nothing = || {
                Problem::new(format!(
                    "found no list of nodes with {}",
                    self.want.described()
                ))
            };
            return Err(self.near_miss.map_or_else(nothing, |(_, problem)| problem));
        };
        found.retain(|candidate| candidate.doubt() == least_doubt);
        let is_usual = |candidate: &Candidate<'_>| {
            self.is_usual_key(candidate.path.rsplit('/').next().unwrap_or_default())
        };
        let paths = |found: &[Candidate<'_>]| listed(found.iter().map(|candidate| &candidate.path));
        let usual: Vec<usize> = (0..found.len())
            .filter(|&at| is_usual(&found[at]))
            .collect();
        let chosen = match (found.len(), usual.as_slice()) {
            (1, _) => found.remove(0),
            (_, &[only]) => found.remove(only),
            _ if self.want == Want::Deployment => {
                return Err(Problem::new(format!(
                    "it holds several lists of nodes: {}; choose with --site NAME",
                    paths(&found)
                )));
            }
            _ => {
                return Err(Problem::new(format!(
                    "it holds several lists, {}; keep one",
                    paths(&found)
                )));
            }
        };
        // A short list that happens to have the keys must not stand in for the one that was meant.
        if let (List::Records(records, _), Some((longest, problem))) =
            (&chosen.list, &self.near_miss)
            && records.len() <= 2
            && *longest > records.len()
            && !is_usual(&chosen)
            && self.options.site.is_none()
        {
            return Err(problem.clone());
        }
        let warning = (!found.is_empty()).then(|| {
            format!(
                "read {} and left out {}",
                quoted(&chosen.path),
                paths(&found)
            )
        });
        Ok((chosen, warning))
    }
}

/// Lists of cells, under the `columns` beside them if there are any, as pandas writes.
fn rows<'a>(list: Value<'a>, parent: Value<'a>) -> impl Iterator<Item = Result<Row<'a>>> {
    let header = parent.get("columns").map(|names| (0, names));
    header
        .into_iter()
        .chain((1..).zip(list.children()))
        .map(|(number, cells)| {
            let cells = cells
                .children()
                .take(MAX_COLUMNS)
                .map(|cell| Cow::Borrowed(cell.text()))
                .collect();
            Ok(Row {
                number,
                cells,
                is_comment: false,
                follows_blank: false,
            })
        })
}

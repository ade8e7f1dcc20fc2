//! JSON: finding the list of nodes, bare or inside wrappers.

use std::borrow::Cow;

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, listed, quoted};

use super::geojson;
use super::json_records::{ESRI_AXES, Records};
use super::json_sites::{self, Trail};
use super::json_tree::{Kind, Tree, Value};
use super::json_wrappers::{self, declared_crs};
use crate::LABELS_VERSION;
use crate::error::{Place, Problem, Result};
use crate::number::{DecimalHint, is_number};
use crate::options::ReadOptions;
use crate::table::Cut;
use crate::table::layout::{self, Layout, Sample};
use crate::table::plan::Plan;
use crate::table::want::Want;
use crate::table::{MAX_COLUMNS, Row, Table, body};

/// How many members of one container are searched for lists inside them.
const MOST_WRAPPERS: usize = 1000;
/// The keys under which Esri JSON and TopoJSON list the corners of lines and areas.
const CORNER_KEYS: [&str; 5] = ["rings", "paths", "curveRings", "curvePaths", "arcs"];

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
    if want != Want::Deployment && version > LABELS_VERSION {
        return Err(Problem::new(diagnostic!(
            "it has format {version}, from a newer sinrcolor; this one reads format {LABELS_VERSION}"
        )));
    }

    let mut search = Search {
        want,
        options,
        found: Vec::new(),
        near_miss: None,
    };
    let trail = Trail::root(root);
    search.visit(root, root, &trail);
    if search.found.is_empty() && search.near_miss.is_none() && root.kind() == Kind::Object {
        // One node alone, as in a JSON Lines file of one line.
        search.consider_records(Records::in_list(documents), root, &trail);
    }
    let geometry = root.text_of("geometryType");
    if search.found.is_empty() && geometry.starts_with("esriGeometryPoly") {
        let cause = format!(
            "it has no points: its features are of the type {}",
            quoted(geometry)
        );
        return Err(Problem::new(cause));
    }
    let (candidate, warnings) = search.choose()?;
    let format = if single.is_some() {
        "JSON"
    } else {
        "JSON Lines"
    };
    let wrappers = [candidate.parent, root];
    let way = json_wrappers::around(root, candidate.list.container());
    let outward = way.iter().rev().map(|&(wrapper, _)| wrapper);
    let mut around = (wrappers.into_iter().chain(candidate.list.first_geometry())).chain(outward);
    let crs = around.find_map(declared_crs);
    json_wrappers::refuse_quantized(candidate.parent)?;
    let has_header = matches!(candidate.list, List::Rows(..));
    let is_esri = |records: &Records<'_>| {
        records
            .first()
            .is_some_and(|it| it.get("attributes").is_some())
            && records.names().iter().any(|name| name == ESRI_AXES[1])
    };
    let mut table = match candidate.list {
        List::Records(records, plan) if is_esri(&records) => {
            let plan = plan.or_geometry(ESRI_AXES, crs.as_ref(), options);
            records.table(plan.map_err(Problem::new)?, format)?
        }
        List::Records(records, plan) => records.table(plan, format)?,
        List::Features(features) => geojson::read(features, crs.as_ref(), want, options)?,
        List::Rows(list, layout) => body::collect(
            rows(list, candidate.parent),
            &layout,
            format,
            DecimalHint::AlwaysPoint,
        )?,
    };
    table.crs = crs;
    json_wrappers::take_unit(&mut table, &wrappers);
    json_wrappers::account_for(&mut table, &way, has_header);
    table.site_is_chosen = options
        .site
        .as_ref()
        .is_some_and(|site| candidate.trail.is_called(site));
    let path = &candidate.trail.path;
    if !path.is_empty() && path != "features" {
        table.notes.push(diagnostic!("the list {}", quoted(path)));
    }
    table.warnings.extend(warnings);
    Ok(table)
}

enum List<'a> {
    Records(Records<'a>, Plan),
    Features(Value<'a>),
    /// Lists of cells.
    Rows(Value<'a>, Layout),
}

impl<'a> List<'a> {
    fn container(&self) -> Value<'a> {
        match self {
            Self::Records(records, _) => records.container,
            Self::Features(list) | Self::Rows(list, _) => *list,
        }
    }

    /// Esri's features can each have a coordinate system.
    fn first_geometry(&self) -> Option<Value<'a>> {
        match self {
            Self::Records(records, _) => records.first()?.get("geometry"),
            Self::Features(_) | Self::Rows(..) => None,
        }
    }
}

struct Candidate<'a> {
    list: List<'a>,
    parent: Value<'a>,
    trail: Trail,
}

impl Candidate<'_> {
    fn has_links(&self) -> bool {
        match &self.list {
            List::Records(_, plan) | List::Rows(_, Layout { plan, .. }) => plan.shape.has_links(),
            List::Features(_) => false,
        }
    }

    /// Links beside positions, and corners or edges beside a list with names, are not the nodes.
    fn doubt(&self) -> u8 {
        match &self.list {
            List::Rows(_, layout) if layout.matrix.is_some() => 3,
            _ if self.has_links() => 1,
            List::Rows(_, layout) if layout.header.is_none() => 2,
            _ => 0,
        }
    }
}

struct Search<'a, 'o> {
    want: Want,
    options: &'o ReadOptions,
    found: Vec<Candidate<'a>>,
    /// Why the longest list that was not taken was not, and its length.
    near_miss: Option<(usize, Problem)>,
}

impl<'a> Search<'a, '_> {
    fn visit(&mut self, value: Value<'a>, parent: Value<'a>, trail: &Trail) {
        // A lone feature or point inside other data is more likely a boundary or a center.
        let kind = value.text_of("type");
        if ["MultiPoint", "GeometryCollection"].contains(&kind)
            || (trail.path.is_empty() && geojson::is_entry(value))
        {
            self.take(List::Features(value), parent, trail);
            return;
        }
        let is_line_or_area = kind.ends_with("Polygon")
            || kind.ends_with("LineString")
            || CORNER_KEYS.contains(&value.key());
        if kind == "Feature" || is_line_or_area || self.consider(value, parent, trail) {
            return;
        }
        let containers =
            (value.children().enumerate()).filter(|(_, child)| child.kind() != Kind::Scalar);
        for (at, child) in containers.take(MOST_WRAPPERS) {
            self.visit(child, value, &trail.to(at, child));
        }
    }

    /// Takes `value` as a candidate if it is a list of nodes in any arrangement, and says whether it did.
    fn consider(&mut self, value: Value<'a>, parent: Value<'a>, trail: &Trail) -> bool {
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
        let is_for_nodes = trail.path.is_empty() || self.is_usual_key(value.key());
        let wants_positions = self.want == Want::Deployment;
        let records = match (value.kind(), first.kind()) {
            (Kind::List, Kind::Object) if geojson::is_entry(first) => {
                return self.take(List::Features(value), parent, trail);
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
                    Ok((_, layout)) => self.take(List::Rows(value, layout), parent, trail),
                    Err(problem) => self.miss(value.children().count(), || problem),
                };
            }
            (Kind::Object, _)
                if value.children().filter(|&child| holds_cells(child)).count() > 1
                    && self.consider_columns(value, trail) =>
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
        self.consider_records(records, parent, trail)
    }

    fn is_usual_key(&self, key: &str) -> bool {
        let keys: &[&str] = match self.want {
            Want::Deployment => &["nodes", "motes", "positions", "pos"],
            Want::Colors => &["coloring", "colouring", "colors", "colours"],
            Want::Slots => &["schedule", "slots", "frame"],
        };
        keys.iter().any(|usual| key.eq_ignore_ascii_case(usual))
    }

    fn take(&mut self, list: List<'a>, parent: Value<'a>, trail: &Trail) -> bool {
        self.found.push(Candidate {
            list,
            parent,
            trail: trail.clone(),
        });
        true
    }

    fn miss(&mut self, length: usize, problem: impl FnOnce() -> Problem) -> bool {
        if self
            .near_miss
            .as_ref()
            .is_none_or(|(longest, _)| length > *longest)
        {
            self.near_miss = Some((length, problem()));
        }
        false
    }

    fn consider_records(&mut self, records: Records<'a>, parent: Value<'a>, trail: &Trail) -> bool {
        match Plan::from_names(records.names(), self.want, self.options) {
            Ok(plan) => self.take(List::Records(records, plan), parent, trail),
            Err(cause) => {
                let want = self.want;
                self.miss(records.len(), || {
                    Problem::new(diagnostic!("{cause}{}", records.advice(want)))
                })
            }
        }
    }

    /// `{"x": [1, 2], "y": [3, 4]}`.
    fn consider_columns(&mut self, object: Value<'a>, trail: &Trail) -> bool {
        let records = Records::in_columns(object);
        Plan::from_names(records.names(), self.want, self.options)
            .is_ok_and(|plan| self.take(List::Records(records, plan), object, trail))
    }

    /// The one list to read, and warnings if others were passed over.
    fn choose(mut self) -> Result<(Candidate<'a>, Vec<Diagnostic>)> {
        let mut found = std::mem::take(&mut self.found);
        if let Some(site) = &self.options.site
            && found
                .iter()
                .any(|candidate| candidate.trail.is_called(site))
        {
            found.retain(|candidate| candidate.trail.is_called(site));
        }
        let Some(least_doubt) = found.iter().map(Candidate::doubt).min() else {
            let nothing = || {
                Problem::new(diagnostic!(
                    "found no list of nodes with {}",
                    self.want.described()
                ))
            };
            return Err(self.near_miss.map_or_else(nothing, |(_, problem)| problem));
        };
        let passed_over = |list: &&Candidate<'_>| list.has_links() && list.doubt() != least_doubt;
        let links_warning = found.iter().find(passed_over).map(|links| {
            diagnostic!(
                "left out the measured links in {}; to read those instead, pass {}",
                quoted(&links.trail.path),
                Flag::suggest("site", &links.trail.path)
            )
        });
        found.retain(|candidate| candidate.doubt() == least_doubt);
        let is_usual = |candidate: &Candidate<'_>| {
            self.is_usual_key(candidate.trail.path.rsplit('/').next().unwrap_or_default())
        };
        let paths =
            |found: &[Candidate<'_>]| listed(found.iter().map(|candidate| &candidate.trail.path));
        let usual: Vec<usize> = (0..found.len())
            .filter(|&at| is_usual(&found[at]))
            .collect();
        let chosen = match (found.len(), usual.as_slice()) {
            (1, _) => found.remove(0),
            (_, &[only]) => found.remove(only),
            _ if self.want == Want::Deployment => {
                let trails: Vec<&Trail> = found.iter().map(|candidate| &candidate.trail).collect();
                return Err(json_sites::several(&trails));
            }
            _ => {
                return Err(Problem::new(diagnostic!(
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
            diagnostic!(
                "read {} and left out {}",
                quoted(&chosen.trail.path),
                paths(&found)
            )
        });
        Ok((chosen, warning.into_iter().chain(links_warning).collect()))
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

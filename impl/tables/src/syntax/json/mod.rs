//! JSON: finding the list of nodes, bare or inside wrappers.

mod geojson;
pub(super) mod limit;
mod path;
mod records;
mod tree;
mod wrappers;

use std::borrow::Cow;

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, listed, quoted};

use self::path::{JsonPath, several_lists};
use self::records::{ESRI_AXES, Records};
use self::tree::{Kind, Tree, Value};
use self::wrappers::declared_crs;
use crate::number::{DecimalHint, is_number};
use crate::table::layout::{self, Layout, Sample};
use crate::table::{Dialect, MAX_COLUMNS, Request, Row, body};
use crate::{
    LABELS_VERSION, Place, Plan, Problem, Purpose, Result, Role, Table, is_one_of, problem,
};

/// How many members of one container are searched for lists inside them.
const MOST_WRAPPERS: usize = 1000;
/// The keys under which Esri JSON and TopoJSON list the corners of lines and areas.
const CORNER_KEYS: [&str; 5] = ["rings", "paths", "curveRings", "curvePaths", "arcs"];

/// Reads `text`, which starts after `lines_before` lines of its file.
pub(super) fn read(text: &str, lines_before: usize, request: Request<'_>) -> Result<Table> {
    let tree = Tree::parse(text, lines_before)?;
    let documents = tree.documents();
    let single = documents
        .first()
        .filter(|_| documents.children().nth(1).is_none());
    let root = single.unwrap_or(documents);
    let version = root.text_of("format").parse::<u64>().unwrap_or(0);
    if !request.is_for_deployment() && version > LABELS_VERSION {
        return Err(problem!(
            "it has format {version}, from a newer sinrcolor; this one reads format {LABELS_VERSION}"
        ));
    }

    let mut search = Search {
        request,
        found: Vec::new(),
        near_miss: None,
    };
    let path = JsonPath::root(root);
    search.visit(root, root, &path);
    if search.found.is_empty() && search.near_miss.is_none() && root.kind() == Kind::Object {
        // One node alone, as in a JSON Lines file of one line.
        search.consider_records(Records::in_list(documents), root, &path);
    }
    let geometry = root.text_of("geometryType");
    if search.found.is_empty() && geometry.starts_with("esriGeometryPoly") {
        let kind = quoted(geometry);
        return Err(problem!(
            "it has no points: its features are of the type {kind}"
        ));
    }
    let (candidate, warnings) = search.choose()?;
    let format = single.map_or("JSON Lines", |_| "JSON");
    let nearest = [candidate.parent, root];
    let way = wrappers::around(root, candidate.list.container());
    let outward = way.iter().rev().map(|&(wrapper, _)| wrapper);
    let mut around = (nearest.into_iter().chain(candidate.list.first_geometry())).chain(outward);
    let crs = around.find_map(declared_crs);
    wrappers::refuse_quantized(candidate.parent)?;
    let has_header = matches!(candidate.list, List::Rows(..));

    let mut table = match candidate.list {
        List::Records(records, plan) if records.is_esri() => {
            let plan = plan.or_geometry(ESRI_AXES, crs.as_ref(), request.options)?;
            records.table(plan, format)?
        }
        List::Records(records, plan) => records.table(plan, format)?,
        List::Features(features) => geojson::read(features, crs.as_ref(), request)?,
        List::Rows(list, layout) => {
            let rows = rows(list, candidate.parent);
            body::collect(rows, &layout, format, DecimalHint::AlwaysPoint)?
        }
    };
    table.crs = crs;
    wrappers::take_unit(&mut table, &nearest);
    wrappers::account_for(&mut table, &way, has_header);
    let nodes = (candidate.parent.get("nodes")).filter(|nodes| nodes.kind() == Kind::List);
    if let Some(nodes) = nodes.filter(|_| table.plan.shape.has_links()) {
        add_listed_nodes(&mut table, Records::in_list(nodes), request, format)?;
    }
    if let Some(site) = &request.options.site {
        table.site_is_chosen = candidate.path.is_called(site);
    }
    let path = &candidate.path.text;
    if !path.is_empty() && path != "features" {
        table.notes.push(diagnostic!("the list {}", quoted(path)));
    }
    table.warnings.extend(warnings);
    Ok(table)
}

/// Takes the inputs of the `nodes` that a graph lists beside its links, and names their other keys.
fn add_listed_nodes(
    links: &mut Table,
    nodes: Records<'_>,
    request: Request<'_>,
    format: &str,
) -> Result<()> {
    let keys = nodes.names().iter().filter(|&key| key != "id");
    links
        .settings
        .extend(keys.map(|key| format!("nodes.{key}")));
    if let Some(plan) = Plan::of_inputs(nodes.names(), request.options) {
        let nodes = nodes.table(plan, format)?;
        links.settings.retain(|name| name != "nodes");
        // A node that has no link has an input all the same.
        links.listed_nodes = nodes
            .required(Role::Id)
            .cells()
            .map(str::to_owned)
            .collect();
        links.node_inputs = Some(Box::new(nodes));
    }
    Ok(())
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
    path: JsonPath,
}

impl Candidate<'_> {
    fn has_links(&self) -> bool {
        match &self.list {
            List::Records(_, plan) | List::Rows(_, Layout { plan, .. }) => plan.shape.has_links(),
            List::Features(_) => false,
        }
    }

    /// Links beside positions, and corners or edges beside a list with names, are not the nodes.
    /// The lowest rank wins.
    fn rank(&self) -> u8 {
        match &self.list {
            List::Rows(_, layout) if layout.matrix.is_some() => 3,
            _ if self.has_links() => 1,
            List::Rows(_, layout) if layout.header.is_none() => 2,
            _ => 0,
        }
    }
}

struct Search<'a, 'o> {
    request: Request<'o>,
    found: Vec<Candidate<'a>>,
    /// Why the longest list that was not taken was not, and its length.
    near_miss: Option<(usize, Problem)>,
}

impl<'a> Search<'a, '_> {
    fn visit(&mut self, value: Value<'a>, parent: Value<'a>, path: &JsonPath) {
        // A lone feature or point inside other data is more likely a boundary or a center.
        let kind = value.text_of("type");
        if ["MultiPoint", "GeometryCollection"].contains(&kind)
            || (path.text.is_empty() && geojson::is_entry(value))
        {
            self.take(List::Features(value), parent, path);
            return;
        }
        let is_line_or_area = kind.ends_with("Polygon")
            || kind.ends_with("LineString")
            || CORNER_KEYS.contains(&value.key());
        if kind == "Feature" || is_line_or_area || self.consider(value, parent, path) {
            return;
        }
        let containers =
            (value.children().enumerate()).filter(|(_, child)| child.kind() != Kind::Scalar);
        for (at, child) in containers.take(MOST_WRAPPERS) {
            self.visit(child, value, &path.to(at, child));
        }
    }

    /// Takes `value` as a candidate if it is a list of nodes in any arrangement, and says whether it did.
    fn consider(&mut self, value: Value<'a>, parent: Value<'a>, path: &JsonPath) -> bool {
        let container = value.children().find(|child| child.kind() != Kind::Scalar);
        let Some(first) = container.or(value.first()) else {
            return false;
        };
        let is_null = |child: Value<'_>| child.kind() == Kind::Scalar && child.text().is_empty();
        let all_are = |kind| value.children().all(|it| it.kind() == kind || is_null(it));
        let is_numeric = |child: Value<'_>| is_null(child) || is_number(child.text());
        let holds_numbers = |container: Value<'_>| container.children().all(is_numeric);
        // A site can have a position of its own, beside its list of nodes.
        let holds_nodes = |member: Value<'_>| {
            self.is_usual_key(member.key())
                && member
                    .first()
                    .is_some_and(|node| node.kind() == Kind::Object)
        };
        let is_wrapper = first.children().any(holds_nodes);
        let is_for_nodes = path.text.is_empty() || self.is_usual_key(value.key());
        let wants_positions = self.request.is_for_deployment();
        let lists = value.children().filter(|it| it.is_list_of_scalars());
        let is_keyed_by_id = match (value.kind(), first.kind()) {
            (Kind::List, Kind::Object) if geojson::is_entry(first) => {
                return self.take(List::Features(value), parent, path);
            }
            (Kind::List, Kind::List)
                if first.is_list_of_scalars()
                    && !["edges", "links", "coordinates", "bounds"].contains(&value.key()) =>
            {
                let sample = Sample::new(rows(value, parent), Dialect::Marks, Place::Entry);
                return match layout::find(&[sample], self.request) {
                    Ok((_, layout)) => self.take(List::Rows(value, layout), parent, path),
                    Err(problem) => self.miss(value.len(), || problem),
                };
            }
            (Kind::Object, _) if lists.count() > 1 && self.consider_columns(value, path) => {
                return true;
            }
            (Kind::List, Kind::Object) if !is_wrapper => {
                return self.consider_records(Records::in_list(value), parent, path);
            }
            (Kind::Object, Kind::Object) => !is_wrapper && all_are(Kind::Object),
            (Kind::Object, Kind::List) if is_for_nodes && wants_positions => {
                all_are(Kind::List) && value.children().all(holds_numbers)
            }
            (Kind::Object, Kind::Scalar) if is_for_nodes && !wants_positions => {
                holds_numbers(value)
            }
            _ => false,
        };
        is_keyed_by_id
            && self.consider_records(Records::by_key(value, self.request.purpose), parent, path)
    }

    fn is_usual_key(&self, key: &str) -> bool {
        let keys: &[&str] = match self.request.purpose {
            Purpose::Deployment => &["nodes", "motes", "positions", "pos"],
            Purpose::Colors => &["coloring", "colouring", "colors", "colours"],
            Purpose::Slots => &["schedule", "slots", "frame"],
        };
        is_one_of(key, keys)
    }

    fn take(&mut self, list: List<'a>, parent: Value<'a>, path: &JsonPath) -> bool {
        self.found.push(Candidate {
            list,
            parent,
            path: path.clone(),
        });
        true
    }

    fn miss(&mut self, length: usize, problem: impl FnOnce() -> Problem) -> bool {
        match self.near_miss {
            Some((longest, _)) if longest >= length => {}
            _ => self.near_miss = Some((length, problem())),
        }
        false
    }

    fn consider_records(
        &mut self,
        records: Records<'a>,
        parent: Value<'a>,
        path: &JsonPath,
    ) -> bool {
        match Plan::from_names(records.names(), self.request) {
            Ok(plan) => self.take(List::Records(records, plan), parent, path),
            Err(cause) => {
                let purpose = self.request.purpose;
                self.miss(records.len(), || records.refuse(cause, purpose))
            }
        }
    }

    /// `{"x": [1, 2], "y": [3, 4]}`.
    fn consider_columns(&mut self, object: Value<'a>, path: &JsonPath) -> bool {
        let records = Records::in_columns(object);
        Plan::from_names(records.names(), self.request)
            .is_ok_and(|plan| self.take(List::Records(records, plan), object, path))
    }

    /// The one list to read, and warnings if others were passed over.
    fn choose(mut self) -> Result<(Candidate<'a>, Vec<Diagnostic>)> {
        let mut found = std::mem::take(&mut self.found);
        let site = self.request.options.site.as_ref();
        let is_at_site = |it: &Candidate<'_>| site.is_some_and(|site| it.path.is_called(site));
        if found.iter().any(is_at_site) {
            found.retain(is_at_site);
        }
        let Some(best_rank) = found.iter().map(Candidate::rank).min() else {
            let wanted = self.request.purpose.described();
            let nothing = || problem!("found no list of nodes with {wanted}");
            return Err(self.near_miss.map_or_else(nothing, |(_, problem)| problem));
        };
        let passed_over = |list: &&Candidate<'_>| list.has_links() && list.rank() != best_rank;
        let links_warning = found.iter().find(passed_over).map(|links| {
            diagnostic!(
                "left out the measured links in {}; to read those instead, pass {}",
                quoted(&links.path.text),
                Flag::suggest("site", &links.path.text)
            )
        });
        found.retain(|candidate| candidate.rank() == best_rank);
        let is_usual = |candidate: &Candidate<'_>| {
            self.is_usual_key(candidate.path.text.rsplit('/').next().unwrap_or_default())
        };
        let paths =
            |found: &[Candidate<'_>]| listed(found.iter().map(|candidate| &candidate.path.text));
        let usual: Vec<usize> = (0..found.len())
            .filter(|&at| is_usual(&found[at]))
            .collect();
        let chosen = match (found.len(), usual.as_slice()) {
            (1, _) => found.remove(0),
            (_, &[only]) => found.remove(only),
            _ if self.request.is_for_deployment() => {
                let paths: Vec<&JsonPath> = found.iter().map(|candidate| &candidate.path).collect();
                return Err(several_lists(&paths));
            }
            _ => {
                let paths = paths(&found);
                return Err(problem!("it holds several lists, {paths}; keep one"));
            }
        };
        // A short list that happens to have the keys must not stand in for the one that was meant.
        if let (List::Records(records, _), Some((longest, problem))) =
            (&chosen.list, &self.near_miss)
            && records.len() <= 2
            && *longest > records.len()
            && !is_usual(&chosen)
            && site.is_none()
        {
            return Err(problem.clone());
        }
        let warning = (!found.is_empty()).then(|| {
            diagnostic!(
                "read {} and left out {}",
                quoted(&chosen.path.text),
                paths(&found)
            )
        });
        Ok((chosen, warning.into_iter().chain(links_warning).collect()))
    }
}

/// Lists of cells, under the `columns` beside them if there are any, as pandas writes.
fn rows<'a>(list: Value<'a>, parent: Value<'a>) -> impl Iterator<Item = Result<Row<'a>>> {
    let header = parent.get("columns").map(|names| (0, names));
    let lists = header.into_iter().chain((1..).zip(list.children()));
    lists.map(|(number, list)| {
        let cells = list.children().take(MAX_COLUMNS).map(Value::text);
        Ok(Row::new(number, cells.map(Cow::Borrowed).collect()))
    })
}

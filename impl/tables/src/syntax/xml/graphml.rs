//! GraphML: the nodes with their attributes, or else the edges, if those have powers.
//!
//! A `<key>` gives each attribute its name and perhaps a default, and `<data>` its value.

use std::collections::BTreeMap;

use sinrcolor_diagnostic::listed;

use super::element::{Element, PassedOver, walk};
use crate::error::NO_SINR;
use crate::syntax::named_rows::NamedRows;
use crate::{Crs, Plan, Problem, ReadOptions, Result, Table, problem, wkt};

struct Key {
    name: String,
    /// "node", "edge", "graph" or "all".
    domain: String,
    default: Option<String>,
}

#[derive(Default)]
struct Graph {
    /// By their ids.
    keys: BTreeMap<String, Key>,
    nodes: NamedRows,
    ids: Vec<String>,
    edges: NamedRows,
    is_undirected: bool,
    crs: Option<Crs>,
    unused: PassedOver,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Table> {
    let mut graph = Graph {
        // An element is visited at its end, which for the graph is after its edges.
        is_undirected: ["\"undirected\"", "'undirected'"]
            .iter()
            .any(|value| text.contains(&format!("edgedefault={value}"))),
        ..Graph::default()
    };
    walk(text, &["key", "node", "edge", "data"], |element, parent| {
        graph.take(&element, parent)
    })?;
    let mut table = match (graph.nodes.plan(options), graph.edges.plan(options)) {
        (Ok(plan), _) => {
            let mut table = graph.nodes.table(plan, "GraphML")?;
            if !graph.edges.is_empty() {
                table.settings_with_own_warning.push("edge".to_owned());
                let warning = "its edges are not used, so the links follow from the positions";
                table.warnings.push(warning.into());
            }
            table.settings = graph.edges.names().iter().skip(2).cloned().collect();
            table
        }
        (_, Ok(plan)) if plan.shape.has_links() => {
            let mut table = graph.edges.table(plan, "GraphML")?;
            table.settings = graph.nodes.names().iter().skip(1).cloned().collect();
            table.listed_nodes = graph.ids;
            if let Some(plan) = Plan::of_inputs(graph.nodes.names(), options) {
                table.node_inputs = Some(Box::new(graph.nodes.table(plan, "GraphML")?));
            }
            table
        }
        (Err(cause), _) if options.columns.is_some() => return Err(Problem::new(cause)),
        _ => {
            let names = listed(graph.nodes.names());
            return Err(problem!("its nodes have [{names}], and {NO_SINR}"));
        }
    };
    table.crs = graph.crs;
    table.settings.extend(graph.unused.0);
    Ok(table)
}

impl Graph {
    fn take(&mut self, element: &Element, parent: &str) -> Result<()> {
        match (parent, element.name.as_str()) {
            (_, "key") => {
                let name = ["attr.name", "yfiles.type", "id"]
                    .iter()
                    .find_map(|it| element.attribute(it));
                let key = Key {
                    name: name.unwrap_or_default().to_owned(),
                    domain: element.attribute("for").unwrap_or("all").to_owned(),
                    default: element.child("default").map(|it| it.text.clone()),
                };
                self.keys.insert(element.value_of("id").to_owned(), key);
            }
            (_, "node") => self.take_node(element)?,
            (_, "edge") => {
                let is_undirected = element
                    .attribute("directed")
                    .map_or(self.is_undirected, |it| it == "false");
                let ends = ["source", "target"].map(|end| element.value_of(end));
                let directions = [ends, [ends[1], ends[0]]];
                for [from, to] in directions.into_iter().take(1 + usize::from(is_undirected)) {
                    let ends = [("src", from), ("dst", to)].into_iter();
                    self.edges
                        .push(element.line, ends.chain(data(&self.keys, element)))?;
                }
            }
            (_, "data") => match name_of(&self.keys, element) {
                "crs" => self.crs = Some(Crs::named(&element.text)),
                name => self.unused.add(name),
            },
            ("graph" | "graphml", name) if name != "graph" => self.unused.add(name),
            _ => {}
        }
        Ok(())
    }

    fn take_node(&mut self, node: &Element) -> Result<()> {
        if node.child("graph").is_some() {
            return Err(node.problem(
                "this node holds a graph; nested graphs are not read, so ungroup its nodes",
            ));
        }
        let id = node.value_of("id");
        let mut cells = vec![("id".to_owned(), id)];
        for (name, value) in data(&self.keys, node) {
            if let Some(point) = wkt::Point::parse(value) {
                cells.extend(point.names(name).into_iter().zip(point.coordinates));
            } else if let Some(numbers) = position(name, value) {
                let names = ["x", "y", "z"].map(|axis| format!("{name}.{axis}"));
                cells.extend(names.into_iter().zip(numbers));
            } else if name.eq_ignore_ascii_case("id") {
                cells.push((format!("own {name}"), value));
            } else {
                cells.push((name.to_owned(), value));
            }
        }
        self.ids.push(id.to_owned());
        let cells = cells.iter().map(|(name, value)| (name.as_str(), *value));
        self.nodes.push(node.line, cells)
    }
}

fn name_of<'a>(keys: &'a BTreeMap<String, Key>, data: &'a Element) -> &'a str {
    let id = data.value_of("key");
    keys.get(id).map_or(id, |key| &key.name)
}

/// The attributes of a node or an edge, with the defaults of those that it lacks.
fn data<'a>(keys: &'a BTreeMap<String, Key>, element: &'a Element) -> Vec<(&'a str, &'a str)> {
    let cell = |child: &'a Element| match child.name.as_str() {
        "data" => (name_of(keys, child), child.text.as_str()),
        _ => child.cell(),
    };
    let own = element
        .attributes()
        .filter(|(name, _)| !["id", "source", "target", "directed"].contains(name));
    let mut cells: Vec<(&str, &str)> = element.children.iter().map(cell).chain(own).collect();
    for key in keys.values() {
        if let Some(default) = &key.default
            && (key.domain == "all" || key.domain == element.name)
            && !cells.iter().any(|(name, _)| *name == key.name)
        {
            cells.push((&key.name, default));
        }
    }
    cells
}

/// The numbers of a `pos` such as `1.5,2` or `(1.5, 2)`. GraphML has no type for a pair.
fn position<'a>(name: &str, value: &'a str) -> Option<Vec<&'a str>> {
    let parts = value.split([',', ' ', '(', ')', '[', ']', '!']);
    let numbers: Vec<&str> = parts.filter(|part| !part.is_empty()).take(4).collect();
    (["pos", "position"].contains(&name) && matches!(numbers.len(), 2 | 3)).then_some(numbers)
}

//! The small graphs that models run on.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;

use crate::radio::RadioTable;

/// A small graph with a name, such as `path:3` or `0-1,1-2`.
///
/// The name parses back into the same graph. One [from a network](Self::from_network) also has a
/// radio, and any can have [inputs](Self::with_input). The name leaves those out.
///
/// ```
/// use sinrcolor_model::Topology;
///
/// let star: Topology = "star:4".parse()?;
/// assert_eq!(star.graph().max_degree(), 3);
/// assert_eq!(Topology::all_connected(4)?.len(), 1 + 2 + 6);
/// # Ok::<(), sinrcolor_model::TopologyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Topology {
    name: String,
    graph: Graph,
    pub(crate) radio: Option<Arc<RadioTable>>,
    pub(crate) inputs: GivenInputs,
}

/// Each node's value, by the name of the input.
pub(crate) type GivenInputs = BTreeMap<String, Vec<i32>>;

/// Why a text or a graph is not a [`Topology`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TopologyError {
    /// The text has none of the accepted forms.
    #[error(
        "{text:?} is not a topology: {cause}. Write path:3, cycle:4, clique:3, star:4, \
         or a list of links such as 0-1,1-2"
    )]
    Malformed {
        /// What was given.
        text: String,
        /// What is wrong with it.
        cause: String,
    },
    /// There are no nodes, or too many.
    #[error("a topology has 1 to {max} nodes, and this one has {0}", max = Topology::MAX_NODES)]
    Size(usize),
    /// The graphs of that size cannot be listed.
    #[error(
        "connected graphs are listed for 2 to {max} nodes, not {0}",
        max = Topology::MAX_LISTED_NODES
    )]
    ListSize(usize),
}

const FAMILIES: [&str; 4] = ["clique", "path", "star", "cycle"];

impl Topology {
    /// The most nodes that a topology may have.
    pub const MAX_NODES: usize = crate::radio::MAX_NODES;
    /// The largest size that [`Topology::all_connected`] lists.
    pub const MAX_LISTED_NODES: usize = 7;

    /// Wraps a graph. It is named by its links, and by its nodes that have none.
    pub fn from_graph(graph: Graph) -> Result<Self, TopologyError> {
        check_size(graph.node_count())?;
        Ok(Self::named_by_links(graph))
    }

    /// The graph of a network, with its nodes' inputs, and with the radio that decides who hears on
    /// [`Channel::Sinr`](crate::Channel::Sinr).
    pub fn from_network(network: &Network) -> Result<Self, TopologyError> {
        check_size(network.graph().node_count())?;
        let inputs = network.deployment().inputs();
        Ok(Self {
            radio: Some(Arc::new(RadioTable::new(network.clone()))),
            inputs: inputs
                .map(|(name, values)| (name.to_owned(), values.to_vec()))
                .collect(),
            ..Self::named_by_links(network.graph().clone())
        })
    }

    /// Fixes each node's value of the input `name`, where a model would try all that it declares.
    ///
    /// # Panics
    ///
    /// If there are more or fewer values than nodes.
    #[must_use]
    pub fn with_input(mut self, name: &str, values: Vec<i32>) -> Self {
        assert_eq!(
            values.len(),
            self.graph.node_count(),
            "a value for each node"
        );
        self.inputs.insert(name.to_owned(), values);
        self
    }

    /// Each node's value of the input `name`, if that is fixed.
    pub fn input(&self, name: &str) -> Option<&[i32]> {
        self.inputs.get(name).map(Vec::as_slice)
    }

    fn named_by_links(graph: Graph) -> Self {
        let links = graph.links().map(|(a, b)| format!("{a}-{b}"));
        let lone = graph.nodes().filter(|&v| graph.neighbors(v).is_empty());
        let parts: Vec<String> = links.chain(lone.map(|v| v.to_string())).collect();
        let name = parts.join(",");
        Self {
            name,
            graph,
            radio: None,
            inputs: GivenInputs::new(),
        }
    }

    /// Every connected graph of 2 to `max_nodes` nodes, up to isomorphism, by nodes and then links.
    pub fn all_connected(max_nodes: usize) -> Result<Vec<Self>, TopologyError> {
        if !(2..=Self::MAX_LISTED_NODES).contains(&max_nodes) {
            return Err(TopologyError::ListSize(max_nodes));
        }
        let mut all = Vec::new();
        let mut smaller = vec![Graph::from_links(1, [])];
        for nodes in 2..=max_nodes {
            let orders = Vec::from_iter(permutations(nodes, |_| true));
            // Every connected graph is a smaller connected one plus a node.
            let larger: Vec<Graph> = smaller.iter().flat_map(with_one_more_node).collect();
            // One graph for each class is enough to try in every order.
            let classes: BTreeMap<u32, &Graph> = larger
                .iter()
                .map(|graph| (class_code(graph), graph))
                .collect();
            let codes: BTreeSet<(usize, u32)> = (classes.values())
                .map(|graph| (graph.link_count(), least_code(graph, &orders)))
                .collect();
            smaller = codes.iter().map(|&(_, code)| decode(nodes, code)).collect();
            let named: Vec<(u32, Self)> = FAMILIES
                .iter()
                .filter_map(|family| format!("{family}:{nodes}").parse::<Self>().ok())
                .map(|member| (least_code(&member.graph, &orders), member))
                .collect();
            for (&(_, code), graph) in codes.iter().zip(&smaller) {
                all.push(match named.iter().find(|(known, _)| *known == code) {
                    Some((_, member)) => member.clone(),
                    None => Self::from_graph(graph.clone())?,
                });
            }
        }
        Ok(all)
    }

    /// Every graph that this one becomes when its nodes are numbered anew, each once. The first is
    /// this one, and the others are bare graphs. A graph of n nodes has up to n! of them.
    pub fn numberings(&self) -> impl Iterator<Item = Self> + use<> {
        let own = self.clone();
        let mut seen = BTreeSet::new();
        permutations(self.graph.node_count(), |_| true).filter_map(move |order| {
            let renumbered = own.renumbered(&order);
            let is_new = seen.insert((renumbered.name.clone(), renumbered.inputs.clone()));
            is_new.then(
                || match renumbered.graph == own.graph && renumbered.inputs == own.inputs {
                    true => own.clone(),
                    false => renumbered,
                },
            )
        })
    }

    /// With `ids[v]` as the id of each node v.
    #[doc(hidden)]
    pub fn renumbered(&self, ids: &[NodeId]) -> Self {
        let links = self
            .graph
            .links()
            .map(|(a, b)| (ids[a.index()], ids[b.index()]));
        let mut renumbered = Self::named_by_links(Graph::from_links(ids.len(), links));
        for (name, values) in &self.inputs {
            let mut moved = values.clone();
            (ids.iter().zip(values)).for_each(|(id, &value)| moved[id.index()] = value);
            renumbered.inputs.insert(name.clone(), moved);
        }
        renumbered
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The network that it [comes from](Self::from_network), unless it is a bare graph.
    pub fn network(&self) -> Option<&Network> {
        self.radio.as_ref().map(|radio| &radio.network)
    }
}

impl fmt::Display for Topology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

impl FromStr for Topology {
    type Err = TopologyError;

    fn from_str(text: &str) -> Result<Self, TopologyError> {
        let malformed = |cause: String| TopologyError::Malformed {
            text: text.to_owned(),
            cause,
        };
        let number = |word: &str| {
            let word = word.trim();
            let parsed = word.parse::<u32>();
            parsed.map_err(|_| malformed(format!("{word:?} is not a whole number")))
        };
        if let Some((family, size)) = text.split_once(':') {
            let family = family.trim();
            let nodes = number(size)?;
            check_size(nodes as usize)?;
            let links = family_links(family, nodes).map_err(malformed)?;
            return Ok(Self {
                name: format!("{family}:{nodes}"),
                graph: graph_of(nodes as usize, &links),
                radio: None,
                inputs: GivenInputs::new(),
            });
        }
        let mut links = Vec::new();
        let mut named = BTreeSet::new();
        for part in text.split(',') {
            let Some((a, b)) = part.split_once('-') else {
                named.insert(number(part)?);
                continue;
            };
            let a = number(a)?;
            let b = number(b)?;
            if a == b {
                return Err(malformed(format!("node {a} is linked to itself")));
            }
            named.extend([a, b]);
            links.push((a, b));
        }
        if let Some((missing, _)) = (0..).zip(&named).find(|(id, found)| id != *found) {
            let cause = format!("nodes are numbered from 0, and node {missing} is missing");
            return Err(malformed(cause));
        }
        Self::from_graph(graph_of(named.len(), &links))
    }
}

fn check_size(nodes: usize) -> Result<(), TopologyError> {
    let fits = (1..=Topology::MAX_NODES).contains(&nodes);
    fits.then_some(()).ok_or(TopologyError::Size(nodes))
}

fn family_links(family: &str, nodes: u32) -> Result<Vec<(u32, u32)>, String> {
    match family {
        "path" => Ok((1..nodes).map(|v| (v - 1, v)).collect()),
        "cycle" if nodes < 3 => Err("a cycle has at least 3 nodes".to_owned()),
        "cycle" => Ok((0..nodes).map(|v| (v, (v + 1) % nodes)).collect()),
        "clique" => Ok(pairs(nodes).collect()),
        "star" => Ok((1..nodes).map(|v| (0, v)).collect()),
        _ => Err(format!("there is no family {family:?}")),
    }
}

fn pairs(nodes: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b)))
}

fn graph_of(nodes: usize, links: &[(u32, u32)]) -> Graph {
    Graph::from_links(nodes, links.iter().map(|&(a, b)| (NodeId(a), NodeId(b))))
}

fn with_one_more_node(graph: &Graph) -> impl Iterator<Item = Graph> {
    let new = NodeId(graph.node_count() as u32);
    (1..1u32 << new.0).map(move |chosen| {
        let joined = graph.nodes().filter(move |v| chosen >> v.0 & 1 == 1);
        let links = graph.links().chain(joined.map(|v| (v, new)));
        Graph::from_links(new.index() + 1, links)
    })
}

/// The same number for isomorphic graphs: a bit for each of the [`pairs`], in the best order.
fn least_code(graph: &Graph, orders: &[Vec<NodeId>]) -> u32 {
    let links: Vec<_> = graph.links().collect();
    let code = |order: &Vec<NodeId>| {
        let bit = |&(a, b): &(NodeId, NodeId)| {
            let a = order[a.index()].0;
            let b = order[b.index()].0;
            let low = a.min(b);
            let high = a.max(b);
            1 << (high * (high - 1) / 2 + low)
        };
        links.iter().map(bit).sum()
    };
    orders.iter().map(code).min().unwrap_or(0)
}

/// The same for isomorphic graphs too, from only those orders that sort the nodes by degree.
fn class_code(graph: &Graph) -> u32 {
    let degree = |node: NodeId| graph.neighbors(node).len();
    let mut sorted: Vec<usize> = graph.nodes().map(degree).collect();
    sorted.sort_unstable();
    let fits = |order: &[NodeId]| {
        sorted[order[order.len() - 1].index()] == degree(NodeId(order.len() as u32 - 1))
    };
    let orders = Vec::from_iter(permutations(graph.node_count(), fits));
    least_code(graph, &orders)
}

fn decode(nodes: usize, code: u32) -> Graph {
    let numbered = pairs(nodes as u32).zip(0..);
    let present = numbered.filter(|(_, bit)| code >> bit & 1 == 1);
    graph_of(nodes, &present.map(|(link, _)| link).collect::<Vec<_>>())
}

/// The orders of `nodes` nodes whose every prefix is `acceptable`, as a dictionary lists them.
#[doc(hidden)]
pub fn permutations(
    nodes: usize,
    acceptable: impl Fn(&[NodeId]) -> bool,
) -> impl Iterator<Item = Vec<NodeId>> {
    let mut prefixes = vec![Vec::new()];
    std::iter::from_fn(move || {
        while let Some(prefix) = prefixes.pop_if(|prefix| prefix.len() < nodes) {
            let ids = (0..nodes as u32).rev().map(NodeId);
            let unused = ids.filter(|id| !prefix.contains(id));
            let longer = unused.map(|id| [prefix.as_slice(), &[id]].concat());
            prefixes.extend(longer.filter(|longer| acceptable(longer)));
        }
        prefixes.pop()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn connected_graphs_are_counted_as_in_the_literature() {
        let all = Topology::all_connected(7).unwrap();
        let of_size = |n| all.iter().filter(|t| t.graph.node_count() == n).count();
        assert_eq!([2, 3, 4, 5, 6, 7].map(of_size), [1, 2, 6, 21, 112, 853]);
        assert!(all.iter().all(|t| t.graph.component_count() == 1));
    }

    #[test]
    fn numbered_connected_graphs_are_counted_as_in_the_literature() {
        let all = Topology::all_connected(5).unwrap();
        let numbered = Vec::from_iter(all.iter().flat_map(Topology::numberings));
        let of_size = |n| {
            numbered
                .iter()
                .filter(|t| t.graph.node_count() == n)
                .count()
        };
        assert_eq!([2, 3, 4, 5].map(of_size), [1, 4, 38, 728]);
        assert!(
            all.iter()
                .all(|t| t.numberings().next().as_ref() == Some(t))
        );
    }

    #[test]
    fn a_name_parses_back_into_its_graph() {
        let mut all = Topology::all_connected(5).unwrap();
        all.push("2, 1-0".parse().unwrap());
        for topology in all {
            assert_eq!(topology.to_string().parse(), Ok(topology));
        }
    }

    #[test]
    fn a_bad_topology_is_refused_with_its_cause() {
        for (text, cause) in [
            ("ring:4", "no family \"ring\""),
            ("path:x", "\"x\" is not a whole number"),
            ("path:0", "has 0"),
            ("clique:4000000000", "has 4000000000"),
            ("cycle:2", "at least 3"),
            ("0-0", "linked to itself"),
            ("1-2", "node 0 is missing"),
            ("0-4000000000", "node 1 is missing"),
            ("", "\"\" is not a whole number"),
        ] {
            let error = text.parse::<Topology>().unwrap_err().to_string();
            assert!(error.contains(cause), "{text}: {error}");
        }
    }
}

//! Which nodes with positions are neighbors.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;

use crate::geometry::{distance, distance_squared};
use crate::link_limit::{MAX_LINKS, NetworkError, check_link_count, graph_within_limit};
use crate::neighbor_search::{Grid, MOST_ROUNDING, reach_m};
use crate::shadowed_search::ShadowedSearch;
use crate::{FactorBounds, NodeRadios, Radio, Shadowing};

/// Two nodes are neighbors if they receive each other as strongly as the radio alone does at its
/// range. Without shadowing and radios of their own, that is if they are within the range.
pub(crate) struct LinkRule {
    radio: Radio,
    node_radios: Option<NodeRadios>,
    shadowing: Option<(Shadowing, FactorBounds)>,
    least_w: f64,
    range_squared: f64,
    /// A squared distance that is farther than this from the range's decides by itself.
    unclear_within: f64,
}

impl LinkRule {
    pub(crate) fn new(radio: &Radio, node_radios: Option<&NodeRadios>) -> Self {
        let range_squared = radio.range_m() * radio.range_m();
        Self {
            range_squared,
            unclear_within: match (radio.shadowing, node_radios) {
                (None, None) => 3.0 * MOST_ROUNDING * range_squared,
                _ => f64::INFINITY,
            },
            radio: *radio,
            node_radios: node_radios.cloned(),
            shadowing: radio.shadowing.map(|it| (it, it.bounds())),
            least_w: radio.power_at(radio.range_m()),
        }
    }

    #[inline]
    fn follows_distance(&self) -> bool {
        self.shadowing.is_none() && self.node_radios.is_none()
    }

    /// No link is longer, but for rounding.
    pub(crate) fn longest_m(&self) -> f64 {
        if self.follows_distance() {
            return self.radio.range_m();
        }
        let highest = self.radio.shadowing.map_or(1.0, |it| it.highest_factor())
            * self.node_radios.as_ref().map_or(1.0, |it| it.extremes[1]);
        self.radio.range_m() * libm::pow(highest, 1.0 / self.radio.alpha()) * (1.0 + 1e-9)
    }

    pub(crate) fn graph(
        &self,
        positions: &[[f64; 3]],
        max_links: usize,
    ) -> Result<Graph, NetworkError> {
        let nodes = positions.len();
        if let Some(shadowing) = &self.shadowing {
            return self.shadowed_graph(shadowing, positions, max_links);
        }
        let grid = Grid::new(positions, self.longest_m());
        if self.follows_distance() {
            return graph_within_limit(nodes, max_links, grid.most_links(), grid.links());
        }
        let links = grid.links().filter(|&ends| self.links(positions, ends));
        graph_within_limit(nodes, max_links, grid.most_links(), links)
    }

    fn shadowed_graph(
        &self,
        (shadowing, bounds): &(Shadowing, FactorBounds),
        positions: &[[f64; 3]],
        max_links: usize,
    ) -> Result<Graph, NetworkError> {
        /// More links than this are counted before they are stored.
        const STORED_AT_ONCE: usize = 1 << 24;
        let own = self.node_radios.as_ref().map_or(1.0, |it| it.extremes[1]);
        let least_draw = |length_m: f64| {
            bounds.least_draw_for(self.least_w / (self.radio.power_at(length_m) * own))
        };
        let search = ShadowedSearch::new(positions, shadowing);
        let count_and_store = |most_stored: usize| {
            let mut count = 0;
            let mut links = Vec::new();
            search.candidates(&least_draw, &mut |a, b| {
                let ends = (a.id, b.id);
                if self.links_at(distance(a.position, b.position), 0.0, ends) {
                    count += 1;
                    links.extend((count <= most_stored).then_some(ends));
                }
                count <= MAX_LINKS
            });
            (count, links)
        };
        let (count, mut links) = count_and_store(STORED_AT_ONCE.min(max_links));
        check_link_count(count, max_links)?;
        if count > links.len() {
            (_, links) = count_and_store(count);
        }
        Ok(Graph::from_links(positions.len(), links.iter().copied()))
    }

    /// Whether the two `ends` are neighbors at these `positions`.
    #[inline(always)]
    pub(crate) fn links(&self, positions: &[[f64; 3]], ends: (NodeId, NodeId)) -> bool {
        let squared = distance_squared(positions[ends.0.index()], positions[ends.1.index()]);
        let beyond_range = squared - self.range_squared;
        match beyond_range.abs() > self.unclear_within {
            true => beyond_range < 0.0,
            false => self.links_exactly(positions, ends),
        }
    }

    #[inline(never)]
    fn links_exactly(&self, positions: &[[f64; 3]], ends: (NodeId, NodeId)) -> bool {
        let a = positions[ends.0.index()];
        let b = positions[ends.1.index()];
        let length_m = distance(a, b);
        let with_rounding = |meters| reach_m(a, meters).max(reach_m(b, meters));
        match self.follows_distance() {
            true => length_m <= with_rounding(self.radio.range_m()),
            false => self.links_at(length_m, with_rounding(length_m) - length_m, ends),
        }
    }

    /// Whether `a` and `b` are neighbors at `length_m`, which may be `rounding_m` too long.
    #[inline(always)]
    pub(crate) fn links_at(
        &self,
        length_m: f64,
        rounding_m: f64,
        (a, b): (NodeId, NodeId),
    ) -> bool {
        if self.follows_distance() {
            return length_m - rounding_m <= self.radio.range_m();
        }
        let own =
            (self.node_radios.as_ref()).map_or(1.0, |it| it.factor(a, b).min(it.factor(b, a)));
        let Some((shadowing, bounds)) = &self.shadowing else {
            return self.radio.power_at(length_m - rounding_m) * own
                >= self.least_w * (1.0 - 1e-12);
        };
        let power_w = self.radio.power_at(length_m) * own;
        let draw = Shadowing::draw(shadowing.node_key(a), shadowing.node_key(b));
        let [_, most] = bounds.of(draw);
        power_w * most >= self.least_w && power_w * shadowing.factor(a, b) >= self.least_w
    }
}

//! Which nodes with positions are neighbors.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;

use crate::geometry::{distance, distance_squared};
use crate::neighbor_search::{Grid, MOST_ROUNDING, reach_m};
use crate::network::graph_within_limit;
use crate::{FactorBounds, NetworkError, NodeRadios, Radio, Shadowing};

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
        let grid = Grid::new(positions, self.longest_m());
        if self.follows_distance() {
            return graph_within_limit(nodes, max_links, grid.most_links(), grid.links());
        }
        let links = grid.links().filter(|&ends| self.links(positions, ends));
        graph_within_limit(nodes, max_links, grid.most_links(), links)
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

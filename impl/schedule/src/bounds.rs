//! Bounds on the SINR of a frame's links, so that the plain formula, which visits every sender of a
//! cell, is needed only where they leave something open.

use rayon::prelude::*;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::geometry::{BoundingBox, distance, distance_squared};
use sinrcolor_radio::kd_tree::{KdTree, Member};
use sinrcolor_radio::{Cell, Network, neighbor_search};

use crate::progress::Cancelled;
use crate::requirement::decibels;

/// A sender or a box is far if its bounds differ by at most this part of the noise and the nearer senders.
const TOLERANCE: f64 = 1e-3;
/// Covers the roundings here and in the plain formula, and that of a margin to `f32`.
const ROUNDING: f64 = 1e-5;
/// An estimate is off by at most half of this.
const WIDEST_DB: f64 = 0.2;

/// The least and the most that a link's SINR can be.
type Interval = [f64; 2];

/// Is called once for each sender.
pub(crate) type Tick<'a> = &'a (dyn Fn() -> Result<(), Cancelled> + Sync);

pub(crate) struct Bounds {
    /// By sender and then by neighbor. Empty where there are none.
    links: Vec<Vec<Interval>>,
    /// The SINRs that a link must be on the right side of.
    thresholds: Vec<f64>,
    /// A link that may be this weak could be listed.
    listed_below: f64,
}

impl Bounds {
    /// No link has any.
    pub(crate) fn none() -> Self {
        Self {
            links: Vec::new(),
            thresholds: Vec::new(),
            listed_below: f64::INFINITY,
        }
    }

    /// There are none unless each power follows from a distance.
    pub(crate) fn of(
        network: &Network,
        cells: &[(Cell, Vec<NodeId>)],
        tick: Tick<'_>,
    ) -> Result<Self, Cancelled> {
        let (Some(positions), true) =
            (network.deployment().positions(), network.follows_distance())
        else {
            return Ok(Self::none());
        };
        let of_cell = |senders: &[NodeId]| {
            let tree = KdTree::balanced(&Vec::from_iter(
                senders.iter().map(|id| positions[id.index()]),
            ));
            let of_sender = |(own, &from): (usize, &NodeId)| {
                tick()?;
                Ok((from, intervals(network, positions, &tree, own, from)))
            };
            senders.par_iter().enumerate().map(of_sender).collect()
        };
        let found = cells.par_iter().map(|(_, senders)| of_cell(senders));
        let found: Vec<Vec<_>> = found.collect::<Result<_, Cancelled>>()?;
        let mut links = vec![Vec::new(); positions.len()];
        for (from, intervals) in found.into_iter().flatten() {
            links[from.index()] = intervals;
        }
        Ok(Self {
            links,
            ..Self::none()
        })
    }

    /// Leaves to the plain formula the links near one of the `thresholds`, the `weakest` of all, and
    /// the weakest `failures` among those below `needed`.
    pub(crate) fn leaving(
        mut self,
        thresholds: &[f64],
        needed: f64,
        weakest: usize,
        failures: usize,
    ) -> Self {
        let mut highs: Vec<f64> = self.links.iter().flatten().map(|link| link[1]).collect();
        let mut nth = |count: usize| match count <= highs.len() {
            true => *highs.select_nth_unstable_by(count - 1, f64::total_cmp).1,
            false => f64::INFINITY,
        };
        self.listed_below = nth(failures).min(needed).max(nth(weakest));
        self.thresholds = [thresholds, &[needed]].concat();
        self
    }

    /// The SINR from `from` to its `nth` neighbor, unless that needs the plain formula.
    pub(crate) fn estimate(&self, from: NodeId, nth: usize) -> Option<f64> {
        let &[least, most] = self.links.get(from.index())?.get(nth)?;
        let is_settled = least > self.listed_below
            && decibels(most / least) <= WIDEST_DB
            && !(self.thresholds.iter()).any(|threshold| (least..=most).contains(threshold));
        is_settled.then_some(f64::midpoint(least, most))
    }
}

/// For each link of `from`, which is member `own` of the `tree` of its cell's senders.
fn intervals(
    network: &Network,
    positions: &[[f64; 3]],
    tree: &KdTree,
    own: usize,
    from: NodeId,
) -> Vec<Interval> {
    let radio = network.radio();
    let (near, far_w) = interferers(network, tree, own, positions[from.index()]);
    let of_link = |to: &NodeId| {
        let power = |at| radio.power_at(distance(at, positions[to.index()]));
        let rest_w = radio.noise_w() + near.iter().copied().map(power).sum::<f64>();
        let [most, least] = far_w.map(|far_w| power(positions[from.index()]) / (rest_w + far_w));
        [least * (1.0 - ROUNDING), most * (1.0 + ROUNDING)]
    };
    let receivers = network.graph().neighbors(from);
    receivers.iter().map(of_link).collect()
}

/// The positions of the near members of `tree` other than `own`, and the least and the most that the
/// others add up to within one range of `center`.
fn interferers(
    network: &Network,
    tree: &KdTree,
    own: usize,
    center: [f64; 3],
) -> (Vec<[f64; 3]>, [f64; 2]) {
    let radio = network.radio();
    let reach_m = neighbor_search::reach_m(center, radio.range_m()) * (1.0 + 1e-9);
    let mut near = Vec::new();
    let mut far_w = [0.0; 2];
    let mut least_w = radio.noise_w();
    // Adds some senders to the far ones, if their bounds are tight enough.
    let mut add_if_far = |count: usize, [nearest, farthest]: [f64; 2]| {
        let low_w = count as f64 * radio.power_at(farthest.sqrt() + reach_m);
        let high_w = count as f64 * radio.power_at(nearest.sqrt() - reach_m);
        let is_far = nearest > 0.0 && high_w - low_w <= TOLERANCE * least_w;
        if is_far {
            far_w = [far_w[0] + low_w, far_w[1] + high_w];
        }
        if is_far || count == 1 {
            least_w += low_w;
        }
        is_far
    };
    tree.walk(&BoundingBox::around([center]), |subtree, distances| {
        let members = tree.members(subtree);
        let is_far = members.len() > 1 && add_if_far(members.len(), distances);
        if !is_far && subtree.is_leaf() {
            for &Member { position, id } in members {
                if id.index() != own && !add_if_far(1, [distance_squared(position, center); 2]) {
                    near.push(position);
                }
            }
        }
        !is_far
    });
    (near, far_w)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Requirement, Verdict};
    use sinrcolor_radio::Frame;
    use sinrcolor_radio::{Generator, Radio, reference};

    #[test]
    fn a_verdict_with_bounds_is_that_of_the_plain_formula() {
        let cases = [
            (Generator::Uniform, 4.0, 150, 0.0),
            (Generator::Cluster, 3.0, 40, 1.5),
            (Generator::Grid, 2.5, 61, 0.0),
            (Generator::Line, 4.0, 7, 2.0),
        ];
        for (kind, alpha, slots, margin_db) in cases {
            let radio = Radio::builder().alpha(alpha).range_m(50.0).build().unwrap();
            let network = Network::new(kind.generate(4000, 1).unwrap(), radio).unwrap();
            let frame = Frame::new((0..4000).map(|node| node * 7 % slots));
            let (cells, requirement) = (frame.cells(), Requirement::with_margin(margin_db));
            let bounds = Bounds::of(&network, &cells, &|| Ok(())).unwrap();
            for (senders, &from) in cells
                .iter()
                .flat_map(|(_, all)| all.iter().map(move |from| (all, from)))
            {
                for (&to, [least, most]) in network
                    .graph()
                    .neighbors(from)
                    .iter()
                    .zip(&bounds.links[from.index()])
                {
                    assert!(
                        (least..=most).contains(&&reference::sinr(&network, from, to, senders))
                    );
                }
            }

            let needed = requirement.needed_sinr(&network);
            let bounds = bounds.leaving(&[Verdict::fragile_below(&network)], needed, 20, 300);
            let [quick, plain] = [bounds, Bounds::none()].map(|bounds| {
                Verdict::within(&network, &frame, &cells, requirement, &bounds, &|| Ok(())).unwrap()
            });
            let exact = |it: &Verdict| {
                let fragile = it
                    .margins_db
                    .iter()
                    .filter(|&&db| db < Verdict::FRAGILE_DB)
                    .count();
                let counts = (it.failing_links, it.failing_slots, fragile);
                (
                    counts,
                    it.worst,
                    it.weakest.clone(),
                    it.failures[..300].to_vec(),
                )
            };
            assert_eq!(exact(&quick), exact(&plain), "{kind}");
            let errors = || {
                quick
                    .margins_db
                    .iter()
                    .zip(&plain.margins_db)
                    .map(|(a, b)| (a - b).abs())
            };
            assert!(errors().all(|db| db <= 0.11), "{kind}");
            assert!(
                kind == Generator::Line || errors().any(|db| db > 1e-4),
                "{kind} has no estimate"
            );
        }
    }
}

//! Places for nodes that have none: stress majorization on the graph's distances.
//!
//! A stronger link is a shorter one. Each node is held by its neighbors and by a few pivots, which
//! keeps the work linear in the links.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;
use sinrcolor_radio::geometry::BoundingBox;

const MOST_PIVOTS: usize = 60;
/// Pulls on a node, summed over all rounds, which bounds the time for a large network.
const WORK: usize = 100_000_000;
/// Link lengths are whole numbers up to this, so that distances can be ordered.
const WEAKEST_LINK: f64 = 1000.0;

type Links = Vec<Vec<(usize, u64)>>;

/// Components go side by side in rows, the largest first.
pub(crate) fn embed(network: &Network) -> Vec<[f64; 2]> {
    let graph = network.graph();
    let mut components = components(network);
    components.sort_by_key(|members| Reverse(members.len()));
    let mut local = vec![0; graph.node_count()];
    let mut drawings = Vec::new();
    for members in &components {
        for (at, node) in members.iter().enumerate() {
            local[node.index()] = at;
        }
        let links_of = |&node: &NodeId| {
            let link = |&other: &NodeId| (local[other.index()], length(network, node, other));
            graph.neighbors(node).iter().map(link).collect()
        };
        drawings.push(draw(&members.iter().map(links_of).collect()));
    }

    let boxes: Vec<_> = drawings.iter().map(|places| bounds(places)).collect();
    let size = |bounds: &BoundingBox| [0, 1].map(|axis| bounds.width(axis) + WEAKEST_LINK / 2.0);
    let sizes = boxes.iter().map(size);
    let area: f64 = sizes.clone().map(|[width, height]| width * height).sum();
    let row_width = sizes.fold(1.2 * area.sqrt(), |widest, [width, _]| widest.max(width));
    let mut places = vec![[0.0; 2]; graph.node_count()];
    let mut left = 0.0;
    let mut top = 0.0;
    let mut row_height = 0.0_f64;
    for ((members, drawing), bounds) in components.iter().zip(&drawings).zip(&boxes) {
        let [width, height] = size(bounds);
        if left + width > row_width {
            left = 0.0;
            top -= std::mem::take(&mut row_height);
        }
        for (node, [x, y]) in members.iter().zip(drawing) {
            places[node.index()] = [left + x - bounds.low[0], top + y - bounds.high[1]];
        }
        left += width;
        row_height = row_height.max(height);
    }
    places
}

pub(crate) fn bounds(places: &[[f64; 2]]) -> BoundingBox {
    BoundingBox::around(places.iter().map(|&[x, y]| [x, y, 0.0]))
}

/// Falls with the power more gently than distance does, so that close nodes stay apart.
fn length(network: &Network, a: NodeId, b: NodeId) -> u64 {
    let power = network
        .received_power(a, b)
        .min(network.received_power(b, a));
    let share = (network.radio().threshold_w() / power).powf(0.125);
    ((WEAKEST_LINK * share) as u64).clamp(WEAKEST_LINK as u64 / 4, WEAKEST_LINK as u64)
}

fn components(network: &Network) -> Vec<Vec<NodeId>> {
    let graph = network.graph();
    let mut seen = vec![false; graph.node_count()];
    let mut is_new = |node: &NodeId| !std::mem::replace(&mut seen[node.index()], true);
    let mut components = Vec::new();
    for start in graph.nodes() {
        let mut members: Vec<NodeId> = Some(start).filter(&mut is_new).into_iter().collect();
        let mut next = 0;
        while let Some(&node) = members.get(next) {
            members.extend(graph.neighbors(node).iter().copied().filter(&mut is_new));
            next += 1;
        }
        components.extend((next > 0).then_some(members));
    }
    components
}

/// Lays out one component.
fn draw(links: &Links) -> Vec<[f64; 2]> {
    let pivots = pivots(links);
    let mut places = first_guess(&pivots);
    let stands_for = links.len() as f64 / pivots.len() as f64;
    let pulls: usize = links.iter().map(|own| own.len() + pivots.len()).sum();
    for _ in 0..(WORK / pulls).clamp(10, 300) {
        for (node, own) in links.iter().enumerate() {
            let near = own
                .iter()
                .map(|&(other, length)| (other, length as f64, 1.0));
            let far = pivots
                .iter()
                .map(|(pivot, distances)| (*pivot, distances[node], stands_for));
            let mut sum = [0.0; 2];
            let mut total = 0.0;
            for (other, ideal, count) in near.chain(far).filter(|&(other, ..)| other != node) {
                let gap = [0, 1].map(|axis| places[node][axis] - places[other][axis]);
                let stretch = ideal / (gap[0] * gap[0] + gap[1] * gap[1]).sqrt().max(1e-9);
                // A pivot speaks for many nodes only from afar.
                let weight =
                    f64::min(count, (ideal / WEAKEST_LINK).powi(2).max(1.0)) / (ideal * ideal);
                sum = [0, 1]
                    .map(|axis| sum[axis] + weight * (places[other][axis] + stretch * gap[axis]));
                total += weight;
            }
            if total > 0.0 {
                places[node] = sum.map(|sum| sum / total);
            }
        }
    }
    places
}

/// Nodes that are far from each other, each with its distance to every node.
fn pivots(links: &Links) -> Vec<(usize, Vec<f64>)> {
    let mut pivot = farthest(&distances(links, 0));
    let mut to_nearest = vec![f64::INFINITY; links.len()];
    let mut pivots = Vec::new();
    for _ in 0..links.len().min(MOST_PIVOTS) {
        let own = distances(links, pivot);
        for (nearest, &distance) in to_nearest.iter_mut().zip(&own) {
            *nearest = nearest.min(distance);
        }
        pivots.push((pivot, own));
        pivot = farthest(&to_nearest);
    }
    pivots
}

/// Projects the nodes on the line between the first two pivots, then on the longest line across it.
fn first_guess(pivots: &[(usize, Vec<f64>)]) -> Vec<[f64; 2]> {
    let nodes = pivots[0].1.len();
    let mut places = vec![[0.0_f64; 2]; nodes];
    for axis in 0..2 {
        // The squared distance that the axes so far leave unexplained.
        let rest = |(pivot, distances): &(usize, Vec<f64>), node: usize| {
            distances[node].powi(2) - (places[node][0] - places[*pivot][0]).powi(2)
        };
        let pairs = pivots
            .iter()
            .flat_map(|a| pivots.iter().map(move |b| (a, b)));
        let Some((a, b)) = pairs.max_by(|(a, b), (c, d)| rest(a, b.0).total_cmp(&rest(c, d.0)))
        else {
            break;
        };
        let span = rest(a, b.0).max(1.0).sqrt();
        let along: Vec<f64> = (0..nodes)
            .map(|node| (rest(a, node) - rest(b, node)) / (2.0 * span))
            .collect();
        places
            .iter_mut()
            .zip(along)
            .for_each(|(place, along)| place[axis] = along);
    }
    // Nodes on one spot, or all on one line, could never part.
    for (node, place) in places.iter_mut().enumerate() {
        let (sin, cos) = (2.4 * node as f64).sin_cos();
        *place = [place[0] + 20.0 * cos, place[1] + 20.0 * sin];
    }
    places
}

fn farthest(distances: &[f64]) -> usize {
    (0..distances.len())
        .max_by(|&a, &b| distances[a].total_cmp(&distances[b]))
        .unwrap_or(0)
}

fn distances(links: &Links, from: usize) -> Vec<f64> {
    let mut best = vec![u64::MAX; links.len()];
    best[from] = 0;
    let mut frontier = BinaryHeap::from([Reverse((0, from))]);
    while let Some(Reverse((distance, node))) = frontier.pop() {
        if distance > best[node] {
            continue;
        }
        for &(other, length) in &links[node] {
            if distance + length < best[other] {
                best[other] = distance + length;
                frontier.push(Reverse((best[other], other)));
            }
        }
    }
    best.into_iter().map(|distance| distance as f64).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grid_unfolds() {
        const SIDE: usize = 15;
        let is_next =
            |a: usize, b: usize| (a / SIDE).abs_diff(b / SIDE) + (a % SIDE).abs_diff(b % SIDE) == 1;
        let nodes = 0..SIDE * SIDE;
        let links_of = |a| {
            nodes
                .clone()
                .filter(|&b| is_next(a, b))
                .map(|b| (b, 1000))
                .collect()
        };
        let places = draw(&nodes.clone().map(links_of).collect());
        for (a, b) in nodes.clone().flat_map(|a| (0..a).map(move |b| (a, b))) {
            let apart = (places[a][0] - places[b][0]).hypot(places[a][1] - places[b][1]);
            assert!(
                apart > 500.0 && (apart < 2000.0 || !is_next(a, b)),
                "{a} and {b}: {apart}"
            );
        }
    }
}

//! Loads from measured powers, including those of links that go one way or are too weak to make
//! neighbors.

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{MeasuredLink, Network};

use super::histogram::{Histogram, extremes};
use super::shares::{Load, Shares, allowance};

pub(super) fn for_each_link(
    network: &Network,
    links: &[MeasuredLink],
    mut visit: impl FnMut(NodeId, NodeId, Load),
) {
    let graph = network.graph();
    let radio = network.radio();
    // In order of power, the sums round alike however the nodes are numbered.
    let mut links = links.to_vec();
    links.sort_unstable_by(|a, b| a.to.cmp(&b.to).then(a.power_w.total_cmp(&b.power_w)));
    let mut power_from = vec![0.0; graph.node_count()];
    let mut histogram = Histogram::default();
    for arrivals in links.chunk_by(|a, b| a.to == b.to) {
        let to = arrivals[0].to;
        let senders = graph.neighbors(to);
        if senders.is_empty() {
            continue;
        }
        for link in arrivals {
            power_from[link.from.index()] = link.power_w;
        }
        let allowance_of = |from: &NodeId| allowance(radio, power_from[from.index()]);
        let (lowest_w, highest_w) = extremes(senders.iter().map(|from| allowance_of(from).0));
        histogram.reset(lowest_w, highest_w);
        arrivals.iter().for_each(|link| histogram.add(link.power_w));
        histogram.accumulate();
        for from in senders {
            let (allowance_w, outage) = allowance_of(from);
            let ratio = |node: &NodeId| power_from[node.index()] / allowance_w;
            let others = (histogram.shares(allowance_w)).without(Shares::equal(1.0, ratio(from)));
            let hidden = others.without(sum_in_any_order(graph.neighbors(*from).iter().map(ratio)));
            let load = Load {
                total: 1.0 + others.sum,
                hidden: hidden.sum,
                hidden_strong: hidden.squares,
                outage,
            };
            visit(*from, to, load);
        }
        for link in arrivals {
            power_from[link.from.index()] = 0.0;
        }
    }
}

/// In fixed point, with each share rounded down.
fn sum_in_any_order(ratios: impl Iterator<Item = f64>) -> Shares {
    const STEPS: f64 = (1 << 28) as f64;
    let (sum, squares) = ratios.fold((0, 0), |(sum, squares), ratio| {
        let steps = u64::from((ratio.min(1.0) * STEPS) as u32);
        (sum + steps, squares + ((steps * steps) >> 28))
    });
    Shares {
        sum: sum as f64 / STEPS,
        squares: squares as f64 / STEPS,
    }
}

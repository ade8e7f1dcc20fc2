//! A length that no plan can beat, whatever its routes. It counts radios, and not interference.

use crate::collection::Collection;

/// The nodes that are equally many hops from a sink, in one part of the network.
#[derive(Clone, Copy, Default)]
struct Layer {
    nodes: u64,
    packets: u64,
}

/// Each packet from a layer or beyond is sent on by a node of that layer, early enough for the hops
/// that remain, and one from beyond is received there first. The sinks are layer 0, and only receive.
pub fn lower_bound(problem: Collection<'_>) -> u64 {
    let hops = problem.least_hops();
    let mut is_seen = vec![false; hops.len()];
    let mut bound = 0;
    for &sink in problem.sinks {
        let mut layers: Vec<Layer> = Vec::new();
        for node in problem.part_of(sink, &mut is_seen) {
            let own = hops[node.index()].expect("its part has a sink");
            let packets = u64::from(problem.packets[node.index()]);
            layers.resize(layers.len().max(own as usize + 1), Layer::default());
            layers[own as usize].nodes += 1;
            layers[own as usize].packets += packets;
            if packets > 0 {
                bound = bound.max(packets + u64::from(own) - 1);
            }
        }
        bound = bound.max(of_layers(&layers));
    }
    bound
}

fn of_layers(layers: &[Layer]) -> u64 {
    let mut bound = 0;
    let mut beyond = 0;
    for (hops, layer) in layers.iter().enumerate().skip(1).rev() {
        let crossing = beyond + layer.packets;
        if crossing > 0 {
            let in_layer = (crossing + beyond).div_ceil(layer.nodes);
            let at_sinks = crossing.div_ceil(layers[0].nodes);
            bound = bound.max(in_layer.max(at_sinks) + hops as u64 - 1);
        }
        beyond = crossing;
    }
    bound
}

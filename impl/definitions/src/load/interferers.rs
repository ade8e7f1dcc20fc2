//! The nodes around one leaf of a k-d tree, and their powers at its receivers.
//!
//! Each receiver has a lane of its own, so the width of the vectors changes no result.

use std::array::from_fn;
use std::hint::select_unpredictable;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::bits::Bits;
use sinrcolor_radio::geometry::distance_squared;
use sinrcolor_radio::kd_tree::{KdTree, LEAF_SIZE, Member, Subtree};
use sinrcolor_radio::machine::vectorized;
use sinrcolor_radio::{NodeRadios, Shadowing};

use super::histogram::{Histogram, Powers};
use super::power_table::PowerTable;
use super::shares::Shares;

/// A box is far if it overstates no link's load by more than this part of the load found so far.
const TOLERANCE: f64 = 1e-3;

type PerReceiver = [f64; LEAF_SIZE];

/// All nodes, as whole leaves or larger boxes.
#[derive(Default)]
pub(super) struct Interferers<'a> {
    receivers: &'a [Member],
    /// With the receivers' own leaf.
    near: Vec<&'a [Member]>,
    /// Those whose power is below every threshold of the leaf's links, so that only sums count.
    weak: Vec<&'a [Member]>,
    /// Weak ones that count by the box.
    far: Powers,
}

impl<'a> Interferers<'a> {
    /// For links whose thresholds are at least `floor_w`.
    pub(super) fn gather(
        &mut self,
        tree: &'a KdTree,
        table: &PowerTable<'_>,
        leaf: &Subtree,
        floor_w: f64,
        least_allowance_w: f64,
    ) {
        self.receivers = tree.members(leaf);
        self.far = Powers::default();
        self.near.clear();
        self.weak.clear();
        let per_allowance = 1.0 / least_allowance_w;
        let [least_factor, most_factor] = table.node_radios.map_or([1.0; 2], |it| it.extremes);
        let mut load_so_far = 0.0;
        // The nearest come first, since their load is what makes the far ones negligible.
        tree.walk(&leaf.bounds, |subtree, [nearest, farthest]| {
            let most_w = table.at_most(nearest) * most_factor;
            let least_w = table.at_most(farthest) * least_factor;
            let count = tree.members(subtree).len() as f64;
            let overstated = count * (most_w - least_w) * per_allowance;
            let is_weak = most_w < floor_w && !subtree.contains(leaf);
            if is_weak && overstated < TOLERANCE * load_so_far {
                self.far += Powers::equal(count, most_w);
            } else if !subtree.is_leaf() {
                return true;
            } else if is_weak {
                self.weak.push(tree.members(subtree));
            } else {
                self.near.push(tree.members(subtree));
            }
            load_so_far += Shares::equal(count, least_w * per_allowance).sum;
            false
        });
    }

    /// Adds all but the receiver itself to each one's histogram.
    pub(super) fn add_to(&self, table: &PowerTable<'_>, histograms: &mut [Histogram; LEAF_SIZE]) {
        vectorized(
            #[inline(always)]
            || self.add_powers(table, histograms),
        );
    }

    #[inline(always)]
    fn add_powers(&self, table: &PowerTable<'_>, histograms: &mut [Histogram; LEAF_SIZE]) {
        let receivers = self.receivers;
        let receiver = |lane: usize| receivers[lane % receivers.len()];
        let positions = from_fn(|axis| from_fn(|lane| receiver(lane).position[axis]));
        let ids: [_; LEAF_SIZE] = from_fn(|lane| receiver(lane).id);
        let lowest_w: PerReceiver = from_fn(|lane| histograms[lane].lowest_w());
        let mut near = Sums::default();
        for &leaf in &self.near {
            for (place, sender) in leaf.iter().enumerate() {
                let mut powers_w = powers_from(sender, &positions, |it| table.at_most(it));
                if let Some((shadowing, bounds)) = &table.shadowing {
                    let key = shadowing.node_key(sender.id);
                    for (power_w, &id) in powers_w.iter_mut().zip(&ids) {
                        *power_w *= bounds.of(Shadowing::draw(key, shadowing.node_key(id)))[1];
                    }
                }
                if let Some(radios) = table.node_radios {
                    scale(&mut powers_w, radios, sender.id, &ids);
                }
                if sender.id == ids[place] {
                    powers_w[place] = 0.0;
                }
                let mut strong = 0;
                let mut rest_w = powers_w;
                for lane in 0..LEAF_SIZE {
                    let is_strong = powers_w[lane] >= lowest_w[lane];
                    strong |= u32::from(is_strong) << lane;
                    rest_w[lane] = select_unpredictable(is_strong, 0.0, powers_w[lane]);
                }
                near.add(rest_w);
                for lane in Bits(strong) {
                    histograms[lane].add(powers_w[lane]);
                }
            }
        }
        let leaves = &self.weak[..];
        let sent_w = table.radio.at_1m_w();
        // Most of the work is here, and a formula is faster than a look-up.
        let weak = match (table.node_radios, table.radio.alpha()) {
            (None, 4.0) => Sums::over(
                leaves,
                #[inline(always)]
                |sender| powers_from(sender, &positions, |it| sent_w / (it * it)),
            ),
            (radios, _) => Sums::over(
                leaves,
                #[inline(always)]
                |sender| {
                    let mut powers_w = powers_from(sender, &positions, |it| table.at_most(it));
                    if let Some(radios) = radios {
                        scale(&mut powers_w, radios, sender.id, &ids);
                    }
                    powers_w
                },
            ),
        };
        for (lane, histogram) in histograms.iter_mut().enumerate() {
            histogram.add_weak(near.of(lane));
            histogram.add_weak(table.shadowed(weak.of(lane)));
            histogram.add_weak(table.shadowed(self.far));
        }
    }
}

#[inline(always)]
fn powers_from(
    sender: &Member,
    [x, y, z]: &[PerReceiver; 3],
    power_at: impl Fn(f64) -> f64,
) -> PerReceiver {
    let mut powers_w = [0.0; LEAF_SIZE];
    for lane in 0..LEAF_SIZE {
        powers_w[lane] = power_at(distance_squared(
            sender.position,
            [x[lane], y[lane], z[lane]],
        ));
    }
    powers_w
}

/// Applies the nodes' own powers and gains.
#[inline(always)]
fn scale(powers_w: &mut PerReceiver, radios: &NodeRadios, from: NodeId, to: &[NodeId; LEAF_SIZE]) {
    for (power_w, &to) in powers_w.iter_mut().zip(to) {
        *power_w *= radios.factor(from, to);
    }
}

/// [`Powers`] for each receiver. The count may be too high, which only loosens a bound.
#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    sum: PerReceiver,
    squares: PerReceiver,
}

impl Sums {
    #[inline(always)]
    fn over(leaves: &[&[Member]], powers_from: impl Fn(&Member) -> PerReceiver) -> Self {
        let mut sums = Self::default();
        for &leaf in leaves {
            for sender in leaf {
                sums.add(powers_from(sender));
            }
        }
        sums
    }

    #[inline(always)]
    fn add(&mut self, powers_w: PerReceiver) {
        self.count += 1.0;
        for (lane, power_w) in powers_w.into_iter().enumerate() {
            self.sum[lane] += power_w;
            self.squares[lane] += power_w * power_w;
        }
    }

    #[inline(always)]
    fn of(&self, lane: usize) -> Powers {
        Powers {
            count: self.count,
            sum: self.sum[lane],
            squares: self.squares[lane],
        }
    }
}

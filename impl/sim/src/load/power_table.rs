//! The radio's power by squared distance, rounded up, so that no α costs more than a look-up.

use std::array::from_fn;

use pulp::Arch;

use super::histogram::Powers;
use crate::Radio;
use crate::kd_tree::{LEAF_SIZE, Member};
use crate::neighbor_search::distance_squared;
use crate::radio::{FactorBounds, Shadowing};

pub(super) struct PowerTable {
    radio: Radio,
    first_key: u64,
    powers_w: Vec<f64>,
    pub(super) shadowing: Option<(Shadowing, FactorBounds)>,
}

impl PowerTable {
    /// The bits of a float above this are its exponent and eight more: 256 steps to each doubling.
    const KEY_SHIFT: u32 = 44;
    /// In ranges. Nodes farther away count as if they stood here.
    const REACH: f64 = 4096.0;

    pub(super) fn new(radio: &Radio) -> Self {
        let key = |ranges: f64| (ranges * radio.range_m()).powi(2).to_bits() >> Self::KEY_SHIFT;
        let first_key = key(1.0 / Radio::RANGE_OVER_NEAREST);
        let power = |key: u64| radio.power_at(f64::from_bits(key << Self::KEY_SHIFT).sqrt());
        Self {
            radio: *radio,
            first_key,
            powers_w: (first_key..=key(Self::REACH)).map(power).collect(),
            shadowing: radio.shadowing.map(|it| (it, it.bounds())),
        }
    }

    #[inline]
    pub(super) fn at_most(&self, distance_squared: f64) -> f64 {
        let step = (distance_squared.to_bits() >> Self::KEY_SHIFT).saturating_sub(self.first_key);
        self.powers_w[(step as usize).min(self.powers_w.len() - 1)]
    }

    /// What unshadowed powers come to on average.
    pub(super) fn shadowed(&self, powers: Powers) -> Powers {
        let moment = |order| self.radio.shadowing.map_or(1.0, |it| it.moment(order));
        Powers {
            count: powers.count,
            sum: powers.sum * moment(1.0),
            squares: powers.squares * moment(2.0),
        }
    }

    /// What the `senders`, all beyond the range, add up to at each of the `receivers`.
    pub(super) fn weak_sums(
        &self,
        senders: &[Member],
        receivers: &[Member],
    ) -> [Powers; LEAF_SIZE] {
        if self.radio.alpha() == 4.0 {
            // Most of the work is here, and a formula runs on vectors where a look-up does not.
            let sent_w = self.radio.at_1m_w();
            Arch::new().dispatch(
                #[inline(always)]
                || sums(senders, receivers, |squared| sent_w / (squared * squared)),
            )
        } else {
            sums(senders, receivers, |squared| self.at_most(squared))
        }
    }
}

/// Each receiver has a lane of its own, so the width of the vectors changes no result.
#[inline(always)]
fn sums(
    senders: &[Member],
    receivers: &[Member],
    power_at: impl Fn(f64) -> f64,
) -> [Powers; LEAF_SIZE] {
    let [x, y, z]: [[f64; LEAF_SIZE]; 3] =
        from_fn(|axis| from_fn(|lane| receivers[lane % receivers.len()].position[axis]));
    let (mut sum, mut squares) = ([0.0; LEAF_SIZE], [0.0; LEAF_SIZE]);
    for sender in senders {
        for lane in 0..LEAF_SIZE {
            let power_w = power_at(distance_squared(
                sender.position,
                [x[lane], y[lane], z[lane]],
            ));
            sum[lane] += power_w;
            squares[lane] += power_w * power_w;
        }
    }
    from_fn(|lane| Powers {
        count: senders.len() as f64,
        sum: sum[lane],
        squares: squares[lane],
    })
}

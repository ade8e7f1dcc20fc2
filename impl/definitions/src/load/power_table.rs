//! The radio's power by squared distance, rounded up, so that no α costs more than a look-up.

use sinrcolor_radio::float::{greater, less};
use sinrcolor_radio::{FactorBounds, Network, NodeRadios, Radio, Shadowing};

use super::histogram::Powers;

/// Room for the 44 doublings of the squared distance that the table covers.
const STEPS: usize = 1 << 14;

pub(super) struct PowerTable<'a> {
    pub(super) radio: Radio,
    /// The least and the greatest squared distance.
    ends: [f64; 2],
    /// By the low bits of the key.
    powers_w: Box<[f64; STEPS]>,
    pub(super) shadowing: Option<(Shadowing, FactorBounds)>,
    pub(super) node_radios: Option<&'a NodeRadios>,
}

impl<'a> PowerTable<'a> {
    /// The bits of a float above this are its exponent and eight more: 256 steps to each doubling.
    const KEY_SHIFT: u32 = 44;
    /// In ranges. Nodes farther away count as if they stood here.
    const REACH: f64 = 4096.0;

    pub(super) fn new(network: &'a Network) -> Self {
        let radio = network.radio();
        let ends =
            [radio.nearest_ranges(), Self::REACH].map(|ranges| (ranges * radio.range_m()).powi(2));
        let mut powers_w = Box::new([0.0; STEPS]);
        for key in ends[0].to_bits() >> Self::KEY_SHIFT..=ends[1].to_bits() >> Self::KEY_SHIFT {
            powers_w[key as usize % STEPS] =
                radio.power_at(f64::from_bits(key << Self::KEY_SHIFT).sqrt());
        }
        Self {
            radio: *radio,
            ends,
            powers_w,
            shadowing: radio.shadowing.map(|it| (it, it.bounds())),
            node_radios: network.node_radios(),
        }
    }

    #[inline(always)]
    pub(super) fn at_most(&self, distance_squared: f64) -> f64 {
        let squared = less(greater(distance_squared, self.ends[0]), self.ends[1]);
        self.powers_w[(squared.to_bits() >> Self::KEY_SHIFT) as usize % STEPS]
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
}

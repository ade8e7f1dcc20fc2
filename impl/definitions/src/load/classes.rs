//! Links grouped by load and degree, so that a sum over millions of them has few terms.

use std::collections::BTreeMap;

use sinrcolor_radio::float::greater;

use super::shares::Load;

/// The loads of one class differ by about this part of the highest load, at most.
const LOAD_STEP: f64 = 1.0 / 32.0;

/// Directed links that are much alike, each taken to be as hard as the hardest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct LinkClass {
    pub(crate) links: u64,
    /// The greatest of each part.
    pub(crate) load: Load,
    /// The least degree of a receiver.
    pub(crate) least_degree: u32,
    /// The greatest.
    pub(crate) degree: u32,
}

impl LinkClass {
    #[inline]
    fn merge(&mut self, other: Self) {
        if self.links == 0 {
            *self = other;
            return;
        }
        self.links += other.links;
        self.load = Load {
            total: greater(self.load.total, other.load.total),
            hidden: greater(self.load.hidden, other.load.hidden),
            hidden_strong: greater(self.load.hidden_strong, other.load.hidden_strong),
            outage: greater(self.load.outage, other.load.outage),
        };
        self.least_degree = self.least_degree.min(other.least_degree);
        self.degree = self.degree.max(other.degree);
    }
}

/// Holds only counts and extremes, so the order of the links plays no part.
pub(super) struct Classes {
    max_degree: u32,
    /// By degree, and then in fine steps of load, since the highest load is not yet known.
    rows: Vec<Vec<LinkClass>>,
}

impl Classes {
    pub(super) fn new(max_degree: u32) -> Self {
        Self {
            max_degree,
            rows: vec![Vec::new(); 2 * log_step(f64::from(max_degree + 1), 1) + 1],
        }
    }

    #[inline]
    pub(super) fn add(&mut self, degree: u32, load: Load) {
        // The steps are finest at both ends: near Δ, what counts is how few colors are left free.
        let step = |count: u32| log_step(count.into(), 1);
        let palette = self.max_degree + 1;
        let row = &mut self.rows[step(degree) + step(palette) - step(palette - degree)];
        let column = log_step(load.total, 6);
        if row.len() <= column {
            row.resize(column + 1, LinkClass::default());
        }
        row[column].merge(LinkClass {
            links: 1,
            load,
            least_degree: degree,
            degree,
        });
    }

    pub(super) fn finish(self) -> Vec<LinkClass> {
        let loads = self.rows.iter().flatten().map(|class| class.load.total);
        let step = loads.fold(1.0, f64::max) * LOAD_STEP;
        let mut merged: BTreeMap<_, LinkClass> = BTreeMap::new();
        for (row, classes) in self.rows.into_iter().enumerate() {
            for class in classes.into_iter().filter(|class| class.links > 0) {
                let column = (class.load.total / step) as u32;
                merged.entry((row, column)).or_default().merge(class);
            }
        }
        merged.into_values().collect()
    }
}

/// Numbers the values from 1 on, with 2^`bits` steps to each doubling.
#[inline]
fn log_step(value: f64, bits: u32) -> usize {
    ((value.to_bits() - 1_f64.to_bits()) >> (f64::MANTISSA_DIGITS - 1 - bits)) as usize
}

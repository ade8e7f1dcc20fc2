//! The powers that arrive at one receiver, sorted into bins, so that each of its links gets its
//! load without another pass over the nodes.

use std::ops::AddAssign;

use sinrcolor_radio::float::{greater, less};

use super::shares::Shares;

/// The bits of a float above this are its exponent and two more: four bins to each doubling.
const BIN_SHIFT: u32 = 50;

/// Some senders, the sum of their powers, and the sum of the squares.
#[derive(Clone, Copy, Default)]
pub(super) struct Powers {
    pub(super) count: f64,
    pub(super) sum: f64,
    pub(super) squares: f64,
}

impl Powers {
    #[inline]
    pub(super) fn equal(count: f64, power_w: f64) -> Self {
        Self {
            count,
            sum: count * power_w,
            squares: count * power_w * power_w,
        }
    }

    /// Exact unless the allowance lies between two of the powers, and never too small.
    #[inline]
    fn shares(self, per_allowance: f64) -> Shares {
        Shares {
            sum: less(self.count, self.sum * per_allowance),
            squares: less(self.count, self.squares * per_allowance * per_allowance),
        }
    }
}

impl AddAssign for Powers {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.count += other.count;
        self.sum += other.sum;
        self.squares += other.squares;
    }
}

#[derive(Default)]
pub(super) struct Histogram {
    /// Bin 0 holds all that is weaker, and the last bin all that is stronger than was asked for.
    lowest_w: f64,
    bins: Vec<Powers>,
    /// For each bin the total of those before it, and then the total of all.
    before: Vec<Powers>,
}

impl Histogram {
    /// Starts again, with bins for the powers from `lowest_w` to `highest_w`.
    pub(super) fn reset(&mut self, lowest_w: f64, highest_w: f64) {
        self.lowest_w = lowest_w;
        self.bins.clear();
        self.bins
            .resize(self.unclamped_bin(highest_w) + 2, Powers::default());
    }

    pub(super) fn lowest_w(&self) -> f64 {
        self.lowest_w
    }

    #[inline(always)]
    pub(super) fn add(&mut self, power_w: f64) {
        let bin = self.bin(power_w);
        self.bins[bin] += Powers::equal(1.0, power_w);
    }

    /// Adds senders that are all weaker than the lowest power asked for.
    pub(super) fn add_weak(&mut self, weak: Powers) {
        self.bins[0] += weak;
    }

    /// Must follow the last `add`.
    pub(super) fn accumulate(&mut self) {
        let mut total = Powers::default();
        self.before.clear();
        self.before.push(total);
        self.before.extend(self.bins.iter().map(|&bin| {
            total += bin;
            total
        }));
    }

    /// At least the shares of all senders.
    #[inline]
    pub(super) fn shares(&self, allowance_w: f64) -> Shares {
        self.shares_before(self.bins.len(), allowance_w)
    }

    /// At least the shares that are left without any `count` senders of `power_w` or more.
    #[inline]
    pub(super) fn shares_without(&self, count: f64, power_w: f64, allowance_w: f64) -> Shares {
        let bin = self.bin(power_w);
        let weaker = self.shares_before(bin, allowance_w);
        let stronger = self.before[self.bins.len()].count - self.before[bin].count - count;
        Shares {
            sum: weaker.sum + stronger,
            squares: weaker.squares + stronger,
        }
    }

    #[inline(always)]
    fn shares_before(&self, end: usize, allowance_w: f64) -> Shares {
        let own = self.bin(allowance_w);
        let per_allowance = 1.0 / allowance_w;
        let weaker = self.before[own.min(end)].shares(per_allowance);
        if own >= end {
            return weaker;
        }
        let mixed = self.bins[own].shares(per_allowance);
        let stronger = self.before[end].count - self.before[own + 1].count;
        Shares {
            sum: weaker.sum + mixed.sum + stronger,
            squares: weaker.squares + mixed.squares + stronger,
        }
    }

    #[inline]
    fn bin(&self, power_w: f64) -> usize {
        self.unclamped_bin(power_w).min(self.bins.len() - 1)
    }

    #[inline]
    fn unclamped_bin(&self, power_w: f64) -> usize {
        let above = power_w.to_bits().checked_sub(self.lowest_w.to_bits());
        above.map_or(0, |bits| (bits >> BIN_SHIFT) as usize + 1)
    }
}

/// The least and the greatest of some powers.
pub(super) fn extremes(powers: impl Iterator<Item = f64>) -> (f64, f64) {
    powers.fold((f64::INFINITY, 0.0), |(least, most), power| {
        (less(least, power), greater(most, power))
    })
}

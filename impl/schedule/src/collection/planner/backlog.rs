//! How many packets of a subtree have yet to cross the link above it, as a distribution.
//!
//! A cell of that link takes one off if it works, but the backlog cannot fall below the sum of the
//! children's. How those two bounds go together is not known, so the backlog is an estimate.

#[derive(Clone, Debug, Default)]
pub(super) struct Backlog {
    least: u32,
    /// The chance of more than `least`, of more than `least + 1`, and so on.
    tail: Vec<f64>,
}

impl Backlog {
    pub(super) fn certain(packets: u32) -> Self {
        Self {
            least: packets,
            tail: Vec::new(),
        }
    }

    /// The chance that a packet is left. `None` if one is even without losses.
    pub(super) fn risk(&self) -> Option<f64> {
        (self.least == 0).then(|| self.above(0))
    }

    /// The chance of more than this many `packets`.
    fn above(&self, packets: u32) -> f64 {
        match packets.checked_sub(self.least) {
            Some(place) => self.tail.get(place as usize).copied().unwrap_or(0.0),
            None => 1.0,
        }
    }

    /// Adds an independent backlog. Chances below `negligible` are dropped.
    pub(super) fn add(&mut self, other: &Self, negligible: f64) {
        self.least += other.least;
        if other.tail.is_empty() {
            return;
        }
        let own = std::mem::replace(&mut self.tail, other.tail.clone());
        self.tail.resize(own.len() + other.tail.len(), 0.0);
        // The sum is above a bound if `other` alone is, or else by enough of its own.
        let mut at_least = 1.0;
        for (count, &more) in other.tail.iter().chain([&0.0]).enumerate() {
            for (sum, own) in self.tail[count..].iter_mut().zip(&own) {
                *sum += (at_least - more) * own;
            }
            at_least = more;
        }
        self.trim(negligible);
    }

    /// After a cell that works with the chance `success`, while the children have `below`. With an
    /// `independence` of 0 the two bounds are high in the same frames, and with 1 in unrelated ones.
    pub(super) fn after_cell(
        &mut self,
        success: f64,
        below: &Self,
        independence: f64,
        negligible: f64,
    ) {
        let least = self.least.saturating_sub(1).max(below.least);
        if success == 1.0 && self.tail.is_empty() && below.tail.is_empty() {
            self.least = least;
            return;
        }
        let most = |it: &Self| it.least + it.tail.len() as u32;
        let above = |packets| {
            let own = success * self.above(packets + 1) + (1.0 - success) * self.above(packets);
            let below = below.above(packets);
            let higher = own.max(below);
            higher + independence * own.min(below) * (1.0 - higher)
        };
        self.tail = (least..most(self).max(most(below))).map(above).collect();
        self.least = least;
        self.trim(negligible);
    }

    fn trim(&mut self, negligible: f64) {
        let is_certain = |&&chance: &&f64| chance > 1.0 - 1e-6;
        let certain = self.tail.iter().take_while(is_certain).count();
        self.least += certain as u32;
        self.tail.drain(..certain);
        while self.tail.pop_if(|chance| *chance < negligible).is_some() {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after_cells(packets: u32, cells: u32, success: f64) -> Backlog {
        let mut backlog = Backlog::certain(packets);
        (0..cells).for_each(|_| backlog.after_cell(success, &Backlog::default(), 0.0, 0.0));
        backlog
    }

    #[test]
    fn a_link_alone_leaves_a_packet_with_the_binomial_chance() {
        assert_eq!(after_cells(3, 2, 0.9).risk(), None);
        let fewer_than_two_of_three = 0.001 + 3.0 * 0.01 * 0.9;
        let risk = after_cells(2, 3, 0.9).risk().unwrap();
        assert!((risk - fewer_than_two_of_three).abs() < 1e-12);
    }

    #[test]
    fn the_backlogs_of_two_children_add_up() {
        let mut sum = after_cells(2, 1, 0.9);
        sum.add(&after_cells(2, 2, 0.5), 0.0);
        assert_eq!(sum.least, 1);
        let expected = [1.0 - 0.9 * 0.25, 0.25 + 0.1 * 0.5, 0.1 * 0.25];
        assert_eq!(sum.tail.len(), expected.len());
        assert!((sum.tail.iter().zip(expected)).all(|(own, other)| (own - other).abs() < 1e-12));
    }
}

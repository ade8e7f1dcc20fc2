//! The chances of the runs that have ended or were dropped, and the bounds that follow.

use sinrcolor_protocol::Slots;

use super::state::History;

/// Covers the rounding in the sums, as a share of each. All their terms are positive, so an
/// operation adds at most 1e-16 to that share.
const ROUNDING: f64 = 1e-10;

/// An interval that holds a value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// The least that it can be.
    pub low: f64,
    /// The most that it can be.
    pub high: f64,
}

/// What is known of the runs.
#[derive(Clone, Debug, PartialEq)]
pub struct Chances {
    /// That a run is not valid.
    pub failure: Bounds,
    /// That it is cut off before it has finished.
    pub unfinished: Bounds,
    /// That it violates each property, in their order.
    pub properties: Vec<Bounds>,
    /// Over the runs that were followed to their end, unless the others could move it by 1%.
    pub mean_slots: Option<f64>,
}

impl Bounds {
    #[doc(hidden)]
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    fn narrow(&mut self, other: Self) {
        let low = self.low.max(other.low);
        let high = self.high.min(other.high);
        // Only a sampled interval can miss the true chance.
        *self = if low <= high {
            Self { low, high }
        } else {
            other
        };
    }
}

impl Chances {
    /// Adds true bounds on the same runs, such as those of another pass.
    pub fn narrow(&mut self, other: Self) {
        self.failure.narrow(other.failure);
        self.unfinished.narrow(other.unfinished);
        for (own, other) in self.properties.iter_mut().zip(other.properties) {
            own.narrow(other);
        }
        self.mean_slots = other.mean_slots.or(self.mean_slots);
    }
}

/// The chance of the runs that are known to have an event, and of those known not to have it.
#[derive(Clone, Copy, Default)]
struct Split {
    with: f64,
    without: f64,
    /// Dropped before that was decided.
    unknown: f64,
}

impl Split {
    #[inline]
    fn add(&mut self, chance: f64, has_it: bool, has_ended: bool) {
        *match (has_it, has_ended) {
            (true, _) => &mut self.with,
            (false, true) => &mut self.without,
            (false, false) => &mut self.unknown,
        } += chance;
    }

    fn add_all(&mut self, other: Self) {
        self.with += other.with;
        self.without += other.without;
        self.unknown += other.unknown;
    }

    /// Unless the tally `is_complete`, some runs are in none of the three sums.
    fn bounds(self, is_complete: bool) -> Bounds {
        let mut bounds = Bounds::new(
            self.with * (1.0 - ROUNDING),
            1.0 - self.without * (1.0 - ROUNDING),
        );
        if is_complete {
            bounds.high = ((self.with + self.unknown) * (1.0 + ROUNDING)).min(1.0);
            if self.without + self.unknown == 0.0 {
                bounds.low = 1.0;
            }
        }
        bounds
    }
}

#[derive(Clone)]
pub(super) struct Tally {
    failure: Split,
    unfinished: Split,
    properties: Vec<Split>,
    ended: f64,
    pub(super) dropped: f64,
    /// The sum of chance times slots.
    slots_of_ended: f64,
}

impl Tally {
    pub(super) fn new(properties: usize) -> Self {
        Self {
            failure: Split::default(),
            unfinished: Split::default(),
            properties: vec![Split::default(); properties],
            ended: 0.0,
            dropped: 0.0,
            slots_of_ended: 0.0,
        }
    }

    /// `violated` has a flag for each property.
    pub(super) fn add_ended(
        &mut self,
        chance: f64,
        slots: Slots,
        violated: History,
        is_finished: bool,
        result_is_valid: bool,
    ) {
        let is_valid = is_finished && result_is_valid && violated == 0;
        self.failure.add(chance, !is_valid, true);
        self.unfinished.add(chance, !is_finished, true);
        self.add_properties(chance, violated, true);
        self.ended += chance;
        self.slots_of_ended += chance * slots as f64;
    }

    /// A run that has `violated` a property has failed, whatever would have followed.
    #[inline]
    pub(super) fn add_dropped(&mut self, chance: f64, violated: History) {
        self.failure.add(chance, violated != 0, false);
        self.unfinished.add(chance, false, false);
        self.add_properties(chance, violated, false);
        self.dropped += chance;
    }

    #[inline]
    fn add_properties(&mut self, chance: f64, violated: History, has_ended: bool) {
        for (place, split) in self.properties.iter_mut().enumerate() {
            split.add(chance, violated >> place & 1 == 1, has_ended);
        }
    }

    pub(super) fn add_all(&mut self, other: &Self) {
        self.failure.add_all(other.failure);
        self.unfinished.add_all(other.unfinished);
        for (own, &other) in self.properties.iter_mut().zip(&other.properties) {
            own.add_all(other);
        }
        self.ended += other.ended;
        self.dropped += other.dropped;
        self.slots_of_ended += other.slots_of_ended;
    }

    /// Unless it `is_complete`, the pass was cut off with runs still under way.
    pub(super) fn chances(&self, last_slot: Slots, is_complete: bool) -> Chances {
        let open = match is_complete {
            true => self.dropped,
            false => (1.0 - self.ended).max(0.0),
        };
        let is_known = open < 0.01 && open * last_slot as f64 <= 0.01 * self.slots_of_ended;
        let bounds = |split: &Split| split.bounds(is_complete);
        Chances {
            failure: bounds(&self.failure),
            unfinished: bounds(&self.unfinished),
            properties: self.properties.iter().map(bounds).collect(),
            mean_slots: is_known.then(|| self.slots_of_ended / self.ended),
        }
    }
}

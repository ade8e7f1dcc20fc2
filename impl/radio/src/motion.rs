//! Where the nodes are in each slot of a run.
//!
//! Time is cut into *epochs* of a fixed number of slots. Throughout an epoch each node stands where
//! its path has it at the epoch's start. The run's last slot starts an epoch too, so that a run ends
//! with the nodes exactly where they are by then.

use std::sync::Arc;

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_protocol::Slots;

use crate::geometry::BoundingBox;
use crate::random::{Purpose, stream};
use crate::tracks::Tracks;
use crate::{Network, NetworkError};

/// By default no node moves farther in one epoch than this share of the range.
const STEP_PER_RANGE: f64 = 0.01;

/// The nodes' paths, on the clock of one run.
#[derive(Clone, Debug)]
pub struct Motion {
    starts: Vec<[f64; 3]>,
    paths: Paths,
    /// The seconds of one slot.
    pub slot_length_s: f64,
    /// The slots of one epoch, at least 1.
    pub epoch: Slots,
    /// The slot at which the run ends.
    pub end: Slots,
}

#[derive(Clone, Debug)]
enum Paths {
    Tracks(Arc<Tracks>),
    /// Level, and reflected at the sides of the box.
    Straight {
        speed: f64,
        /// By node: a vector of length 1 along x and y.
        directions: Vec<[f64; 2]>,
        bounds: BoundingBox,
    },
}

impl Motion {
    /// The nodes follow the deployment's tracks or, given a `speed` in m/s, go straight in
    /// directions that `seed` draws. `None` without either, or without positions. The caller
    /// must set the end.
    pub fn new(
        network: &Network,
        speed: Option<f64>,
        seed: u64,
        slot_length_s: f64,
    ) -> Option<Self> {
        let deployment = network.deployment();
        let starts = deployment.positions()?;
        let paths = match speed {
            Some(speed) => straight(starts, speed, seed),
            None => Paths::Tracks(deployment.tracks()?.clone()),
        };
        let mut motion = Self {
            starts: starts.to_vec(),
            paths,
            slot_length_s,
            epoch: 1,
            end: 0,
        };
        let step_m = STEP_PER_RANGE * network.radio().range_m();
        let epoch = step_m / (motion.top_speed() * slot_length_s);
        motion.epoch = (epoch as Slots).max(1);
        Some(motion)
    }

    /// In m/s. It is infinite if a node jumps.
    pub fn top_speed(&self) -> f64 {
        match &self.paths {
            Paths::Tracks(tracks) => tracks.top_speed(&self.starts),
            Paths::Straight { speed, .. } => *speed,
        }
    }

    /// The time at the start of `slot`.
    pub fn seconds(&self, slot: Slots) -> f64 {
        // Dividing by 100 gives the nearest number to each hundredth, and multiplying by 0.01 does not.
        slot as f64 / self.slot_length_s.recip()
    }

    /// The first slot of the epoch that holds `slot`.
    pub fn epoch_start(&self, slot: Slots) -> Slots {
        match slot < self.end {
            true => slot - slot % self.epoch,
            false => self.end,
        }
    }

    /// The next epoch in which a node may be elsewhere than in the one that starts at `slot`.
    pub fn next_epoch(&self, slot: Slots) -> Option<Slots> {
        let still_until_s = match &self.paths {
            Paths::Tracks(tracks) => tracks.still_until_s(self.seconds(slot)),
            Paths::Straight { speed: 0.0, .. } => f64::INFINITY,
            Paths::Straight { .. } => 0.0,
        };
        let still_until = (still_until_s / self.slot_length_s) as Slots;
        let next = still_until.max(slot.saturating_add(self.epoch));
        (slot < self.end && still_until <= self.end).then(|| self.epoch_start(next))
    }

    /// The network in `slot`, with all its links found anew. Each pair keeps its shadowing.
    pub fn network_in(&self, start: &Network, slot: Slots) -> Result<Network, NetworkError> {
        let mut positions = Vec::new();
        self.place(slot, &mut positions);
        let mut deployment = start.deployment().clone();
        deployment.set_positions(&positions);
        Network::new(deployment, *start.radio())
    }

    /// Replaces `positions` with those in `slot`.
    pub fn place(&self, slot: Slots, positions: &mut Vec<[f64; 3]>) {
        let time_s = self.seconds(self.epoch_start(slot));
        positions.clone_from(&self.starts);
        match &self.paths {
            Paths::Tracks(tracks) => tracks.place(time_s, positions),
            Paths::Straight {
                speed,
                directions,
                bounds,
            } => {
                let length_m = speed * time_s;
                for (position, direction) in positions.iter_mut().zip(directions) {
                    for axis in 0..2 {
                        let unbounded = position[axis] + direction[axis] * length_m;
                        position[axis] = reflect(unbounded, bounds.low[axis], bounds.high[axis]);
                    }
                }
            }
        }
    }
}

fn straight(starts: &[[f64; 3]], speed: f64, seed: u64) -> Paths {
    let bounds = BoundingBox::around(starts.iter().copied());
    let mut rng: Xoshiro256PlusPlus = stream(seed, Purpose::Directions);
    let direction = |_| {
        let (y, x) = libm::sincos(rng.random_range(0.0..std::f64::consts::TAU));
        // Nodes on one line along an axis have only that line to move on.
        match [bounds.width(0) > 0.0, bounds.width(1) > 0.0] {
            [true, true] => [x, y],
            [true, false] => [x.signum(), 0.0],
            [false, true] => [0.0, y.signum()],
            [false, false] => [0.0; 2],
        }
    };
    Paths::Straight {
        speed,
        directions: starts.iter().map(direction).collect(),
        bounds,
    }
}

/// Where a node is that would be at `unbounded` if it did not turn back at `low` and `high`.
#[inline]
fn reflect(unbounded: f64, low: f64, high: f64) -> f64 {
    if (low..=high).contains(&unbounded) {
        return unbounded;
    }
    let round_trip = 2.0 * (high - low);
    let from_low = unbounded - low;
    let into_trip = from_low - (from_low / round_trip).floor() * round_trip;
    (low + into_trip.min(round_trip - into_trip)).clamp(low, high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_turns_back_at_each_side() {
        let unbounded = [12.0, 23.0, 31.0, 47.0, 7.0, -4.0];
        let reflected = unbounded.map(|at| reflect(at, 10.0, 20.0));
        assert_eq!(reflected, [12.0, 17.0, 11.0, 13.0, 13.0, 16.0]);
    }
}

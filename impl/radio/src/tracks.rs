//! Where a file says that each node is, at any time.

/// A place that a node passes at a given time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Waypoint {
    /// In seconds from the start of a run.
    pub time_s: f64,
    /// `[x, y, z]` in meters.
    pub position: [f64; 3],
}

impl Waypoint {
    /// The node is at `position` after `time_s` seconds.
    pub const fn new(time_s: f64, position: [f64; 3]) -> Self {
        Self { time_s, position }
    }

    /// The place at `time_s` of a node that goes straight from here to `next`, and stays there.
    #[doc(hidden)]
    pub fn on_the_way_to(&self, next: &Self, time_s: f64) -> [f64; 3] {
        if time_s >= next.time_s {
            return next.position;
        }
        let share = ((time_s - self.time_s) / (next.time_s - self.time_s)).max(0.0);
        let step = |axis: usize| next.position[axis] - self.position[axis];
        [0, 1, 2].map(|axis| self.position[axis] + share * step(axis))
    }
}

/// Each node's waypoints, in order of time. [`Deployment::with_tracks`](crate::Deployment::with_tracks)
/// says what they mean.
#[derive(Clone, Debug, PartialEq)]
pub struct Tracks {
    pub(crate) by_node: Vec<Vec<Waypoint>>,
    pub(crate) period_s: Option<f64>,
}

/// A time that is a number of slots times their length can round to just before a waypoint.
const ROUNDING: f64 = 1e-12;

/// An instant, on the clock of the waypoints.
#[derive(Clone, Copy)]
struct Moment {
    /// When the waypoints last started over, or 0.
    restart_s: f64,
    /// Since then.
    time_s: f64,
    /// The waypoints up to this time have been passed.
    passed_s: f64,
}

impl Tracks {
    /// The time after which the waypoints start over, if they do.
    pub fn period_s(&self) -> Option<f64> {
        self.period_s
    }

    /// The time at which the last move ends.
    pub fn end_s(&self) -> f64 {
        let ends = self.by_node.iter().filter_map(|track| {
            let last_move = track.windows(2).rfind(|leg| is_a_move(leg));
            Some(last_move.map_or(track.first()?, |leg| &leg[1]).time_s)
        });
        ends.fold(0.0, f64::max)
    }

    fn moment(&self, time_s: f64) -> Moment {
        let later_s = time_s * (1.0 + ROUNDING);
        let restart_s = (self.period_s).map_or(0.0, |period| (later_s / period).floor() * period);
        Moment {
            restart_s,
            time_s: time_s - restart_s,
            passed_s: later_s - restart_s,
        }
    }

    /// Moves nodes from their starting `positions` to those at `time_s`.
    pub(crate) fn place(&self, time_s: f64, positions: &mut [[f64; 3]]) {
        let now = self.moment(time_s);
        for (track, position) in self.by_node.iter().zip(positions) {
            let (passed, ahead) = track.split_at(passed_count(track, now));
            *position = match (passed.last(), ahead) {
                (Some(last), [next, ..]) => last.on_the_way_to(next, now.time_s),
                (Some(last), []) => last.position,
                (None, [.., last]) if now.restart_s > 0.0 => last.position,
                (None, _) => *position,
            };
        }
    }

    /// No node moves from `time_s` until just before this time. It is infinite if none ever does.
    pub(crate) fn still_until_s(&self, time_s: f64) -> f64 {
        let now = self.moment(time_s);
        let mut until_s = self.period_s.unwrap_or(f64::INFINITY);
        for track in &self.by_node {
            let (passed, ahead) = track.split_at(passed_count(track, now));
            match (passed.last(), ahead.first()) {
                (Some(last), Some(next)) if last.position != next.position => return time_s,
                (_, Some(next)) => until_s = until_s.min(next.time_s),
                (_, None) => {}
            }
        }
        now.restart_s + until_s
    }

    /// The highest speed in m/s of nodes that have these `starts`. It is infinite if one jumps.
    pub(crate) fn top_speed(&self, starts: &[[f64; 3]]) -> f64 {
        let mut top: f64 = 0.0;
        for (track, start) in self.by_node.iter().zip(starts) {
            let (Some(first), Some(last)) = (track.first(), track.last()) else {
                continue;
            };
            let jumps_back = self.period_s.is_some() && last.position != first.position;
            if first.position != *start || jumps_back {
                return f64::INFINITY;
            }
            for leg in track.windows(2).filter(|leg| is_a_move(leg)) {
                let length_m = crate::geometry::distance(leg[0].position, leg[1].position);
                top = top.max(length_m / (leg[1].time_s - leg[0].time_s));
            }
        }
        top
    }
}

fn passed_count(track: &[Waypoint], now: Moment) -> usize {
    track.partition_point(|waypoint| waypoint.time_s <= now.passed_s)
}

fn is_a_move(leg: &[Waypoint]) -> bool {
    leg[0].position != leg[1].position
}

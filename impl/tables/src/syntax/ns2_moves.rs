//! Where ns-2's `setdest` takes a node.
//!
//! `$node setdest X Y SPEED` starts from where the node then is, and replaces any move that it is
//! making. The node keeps its height, and stops on arrival. With a speed of 0 it stays where it is.

use sinrcolor_radio::Waypoint;
use sinrcolor_radio::geometry::distance;

#[derive(Clone, Copy)]
pub(super) enum Order {
    Go {
        to: [f64; 2],
        speed: f64,
    },
    /// `set X_` after the start. It ends any move.
    Set {
        axis: usize,
        value: f64,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) line: usize,
    pub(super) time_s: f64,
    pub(super) order: Order,
}

/// The waypoints of a node with this `start`, each with the line that it comes from. `moves` are in
/// order of time.
pub(super) fn waypoints(start: [f64; 3], moves: &[Move]) -> Vec<(usize, Waypoint)> {
    let mut all = Vec::new();
    let mut here = Waypoint::new(0.0, start);
    let mut arrival: Option<(usize, Waypoint)> = None;
    for &Move {
        line,
        time_s,
        order,
    } in moves
    {
        if let Some((own_line, end)) = arrival.take() {
            here.position = here.on_the_way_to(&end, time_s);
            all.extend((end.time_s < time_s).then_some((own_line, end)));
        }
        here.time_s = time_s;
        all.push((line, here));
        match order {
            Order::Go { speed: 0.0, .. } => {}
            Order::Go { to: [x, y], speed } => {
                let end = [x, y, here.position[2]];
                let takes_s = distance(here.position, end) / speed;
                arrival = Some((line, Waypoint::new(time_s + takes_s, end)));
            }
            Order::Set { axis, value } => {
                here.position[axis] = value;
                all.push((line, here));
            }
        }
    }
    all.extend(arrival);
    all
}

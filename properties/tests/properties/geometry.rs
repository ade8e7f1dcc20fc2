//! Random networks and wake-up patterns that shrink to small ones.

use proptest::prelude::*;
use sinrcolor_sim::{Clock, Deployment, Network, Radio};

const RANGE: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
enum Shape {
    Uniform,
    Clustered,
    /// Neighbors are exactly one range apart.
    Grid,
    Line,
    CoLocated,
    NoLinks,
    Cube,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Waking {
    Together,
    Spread,
    Wave,
    LateThird,
}

#[derive(Clone, Debug)]
pub(crate) struct Geometry {
    shape: Shape,
    /// For each node, three coordinates and a wake-up time, from 0 to 1.
    draws: Vec<[f64; 4]>,
    alpha: f64,
    beta: &'static str,
    pub(crate) clock: Clock,
}

pub(crate) fn any_geometry() -> impl Strategy<Value = Geometry> {
    use Shape::*;
    let shape = prop::sample::select(vec![
        Uniform, Clustered, Grid, Line, CoLocated, NoLinks, Cube,
    ]);
    let draws = prop::collection::vec(prop::array::uniform4(0.0..1.0), 1..24);
    let alpha = prop::sample::select(vec![4.0, 2.0, 3.0, 3.5, 6.0]);
    let beta = prop::sample::select(vec!["10", "2", "0.5"]);
    (shape, draws, alpha, beta, prop::sample::select(Clock::ALL)).prop_map(
        |(shape, draws, alpha, beta, clock)| Geometry {
            shape,
            draws,
            alpha,
            beta,
            clock,
        },
    )
}

pub(crate) fn any_waking() -> impl Strategy<Value = Waking> {
    prop::sample::select(vec![
        Waking::Together,
        Waking::Spread,
        Waking::Wave,
        Waking::LateThird,
    ])
}

impl Geometry {
    /// The wake-up times are below `window`.
    pub(crate) fn network(&self, waking: Waking, window: u64) -> Network {
        let place = |(node, &[x, y, z, _]): (usize, &[f64; 4])| match self.shape {
            Shape::Uniform => [3.0 * x, 3.0 * y, 0.0],
            Shape::Clustered => [(node % 3) as f64 * 1.2 + 0.5 * x, 0.5 * y, 0.0],
            Shape::Grid => [(node % 5) as f64, (node / 5) as f64, 0.0],
            Shape::Line => [6.0 * x, 0.0, 0.0],
            Shape::CoLocated => [(3.0 * x).floor(), 0.0, 0.0],
            Shape::NoLinks => [1.5 * node as f64, 0.0, 0.0],
            Shape::Cube => [2.0 * x, 2.0 * y, 2.0 * z],
        };
        let positions = self
            .draws
            .iter()
            .enumerate()
            .map(|node| place(node).map(|axis| axis * RANGE));
        let wake = |(node, &[x, _, _, time]): (usize, &[f64; 4])| match waking {
            Waking::Together => 0.0,
            Waking::Spread => time,
            Waking::Wave => x,
            Waking::LateThird => f64::from(node % 3 == 2),
        };
        let wake_slots = self
            .draws
            .iter()
            .enumerate()
            .map(|node| (wake(node) * window as f64) as u64);
        let deployment = Deployment::numbered(positions.collect())
            .unwrap()
            .with_wake_slots(wake_slots.collect())
            .unwrap();
        let radio = Radio::builder()
            .alpha(self.alpha)
            .beta(self.beta.parse().unwrap())
            .range_m(RANGE);
        Network::new(deployment, radio.build().unwrap()).unwrap()
    }
}

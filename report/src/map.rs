//! Where each node is drawn, and how large.

use std::collections::BTreeMap;

use serde::Serialize;
use sinrcolor_sim::Network;

use super::bounds::bounds;
use super::embedding::embed;

/// The length of a map's longer side, in its own units.
pub(super) const EXTENT: f64 = 1000.0;

/// In map units, from the top left corner.
#[derive(Serialize)]
pub(super) struct Map {
    #[serde(serialize_with = "super::page::rounded")]
    pub(super) places: Vec<[f64; 2]>,
    pub(super) width: f64,
    pub(super) height: f64,
    /// Of a node's disc.
    pub(super) radius: f64,
    /// `None` if the places are made up, or are all the same.
    pub(super) units_per_meter: Option<f64>,
    /// How the picture departs from the deployment.
    #[serde(skip)]
    pub(super) notes: Vec<&'static str>,
}

impl Map {
    pub(super) fn new(network: &Network) -> Self {
        let deployment = network.deployment();
        let mut notes = Vec::new();
        let mut places = match deployment.positions() {
            Some(positions) => {
                notes.extend(
                    (!deployment.is_planar()).then_some("Seen from above: heights are not drawn."),
                );
                positions.iter().map(|&[x, y, _]| [x, y]).collect()
            }
            None => {
                notes.push("The input has no positions: nodes are laid out from the measured links, the stronger the closer.");
                embed(network)
            }
        };
        let (low, high) = bounds(&places);
        let scale = Some(EXTENT / (high[0] - low[0]).max(high[1] - low[1]))
            .filter(|scale| scale.is_normal());
        for place in &mut places {
            *place = [place[0] - low[0], high[1] - place[1]]
                .map(|offset| scale.map_or(0.0, |scale| offset * scale));
        }
        let radius = radius(&places);
        if fan_out(&mut places, radius) {
            notes.push("Nodes that share a spot are spread around it.");
        }
        let (low, high) = bounds(&places);
        Self {
            places: places
                .iter()
                .map(|place| [place[0] - low[0], place[1] - low[1]])
                .collect(),
            width: high[0] - low[0],
            height: high[1] - low[1],
            radius,
            units_per_meter: scale.filter(|_| deployment.positions().is_some()),
            notes,
        }
    }
}

/// A share of the usual distance to the fourth nearest node, at which few discs overlap.
fn radius(places: &[[f64; 2]]) -> f64 {
    const SAMPLES: usize = 60;
    let room = |&[x, y]: &[f64; 2]| {
        let squares = places
            .iter()
            .map(|place| (place[0] - x).powi(2) + (place[1] - y).powi(2));
        let mut squares: Vec<f64> = squares.filter(|&square| square > 0.0).collect();
        let fourth = squares.len().checked_sub(1)?.min(3);
        Some(
            squares
                .select_nth_unstable_by(fourth, f64::total_cmp)
                .1
                .sqrt(),
        )
    };
    let mut rooms: Vec<f64> = places
        .iter()
        .step_by(places.len() / SAMPLES + 1)
        .filter_map(room)
        .collect();
    rooms.sort_by(f64::total_cmp);
    (0.21 * rooms.get(rooms.len() / 2).unwrap_or(&EXTENT)).clamp(0.01, EXTENT / 55.0)
}

/// Moves nodes that would hide each other for good onto a sunflower spiral. Says if there were any.
fn fan_out(places: &mut [[f64; 2]], radius: f64) -> bool {
    let mut taken: BTreeMap<[u64; 2], u32> = BTreeMap::new();
    for place in places.iter_mut() {
        let earlier = taken
            .entry(place.map(|coordinate| (coordinate * 1000.0).round() as u64))
            .or_default();
        let (turns, distance) = (
            f64::from(*earlier),
            1.3 * radius * f64::from(*earlier).sqrt(),
        );
        let (sin, cos) = (2.4 * turns).sin_cos();
        *place = [place[0] + distance * cos, place[1] + distance * sin];
        *earlier += 1;
    }
    taken.len() < places.len()
}

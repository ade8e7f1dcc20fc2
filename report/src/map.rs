//! Where each node is drawn, and how large.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use sinrcolor_radio::Network;
use sinrcolor_radio::geometry::BoundingBox;

use crate::embedding::{bounds, embed};

/// The length of a map's longer side, in its own units.
pub(crate) const EXTENT: f64 = 1000.0;
const FROM_ABOVE: &str = "Seen from above: heights are not drawn.";

/// In map units, from the top left corner.
#[derive(Serialize)]
pub struct Map {
    #[serde(serialize_with = "rounded")]
    pub(crate) places: Vec<[f64; 2]>,
    pub(crate) width: f64,
    pub(crate) height: f64,
    /// Of a node's disc.
    pub(crate) radius: f64,
    /// `None` if the places are made up, or are all the same.
    pub(crate) units_per_meter: Option<f64>,
    /// How the picture departs from the deployment.
    #[serde(skip)]
    pub(crate) notes: Vec<&'static str>,
}

impl Map {
    pub fn new(network: &Network) -> Self {
        let deployment = network.deployment();
        let mut notes = Vec::new();
        let mut places = match deployment.positions() {
            Some(positions) => {
                notes.extend((!deployment.is_planar()).then_some(FROM_ABOVE));
                positions.iter().map(|&[x, y, _]| [x, y]).collect()
            }
            None => {
                notes.push("The input has no positions: nodes are laid out from the measured links, the stronger the closer.");
                embed(network)
            }
        };
        let extent = bounds(&places);
        let longer_side = extent.width(0).max(extent.width(1));
        let scale = Some(EXTENT / longer_side).filter(|scale| scale.is_normal());
        for place in &mut places {
            *place = [place[0] - extent.low[0], extent.high[1] - place[1]]
                .map(|offset| scale.map_or(0.0, |scale| offset * scale));
        }
        let radius = radius(&places);
        if fan_out(&mut places, radius) {
            notes.push("Nodes that share a spot are spread around it.");
        }
        let extent = bounds(&places);
        let from_corner = |[x, y]: [f64; 2]| [x - extent.low[0], y - extent.low[1]];
        Self {
            places: places.into_iter().map(from_corner).collect(),
            width: extent.width(0),
            height: extent.width(1),
            radius,
            units_per_meter: scale.filter(|_| deployment.positions().is_some()),
            notes,
        }
    }

    /// For nodes that move through all these `positions`. Also gives the x and y of its top left corner.
    pub(crate) fn covering(
        network: &Network,
        positions: impl Iterator<Item = [f64; 3]>,
    ) -> (Self, [f64; 2]) {
        let extent = BoundingBox::around(positions);
        let longer_side = extent.width(0).max(extent.width(1));
        let scale = Some(EXTENT / longer_side).filter(|scale| scale.is_normal());
        let in_units = |meters: f64| meters * scale.unwrap_or(0.0);
        let place = |&[x, y, _]: &[f64; 3]| [x - extent.low[0], extent.high[1] - y].map(in_units);
        let places = Vec::from_iter(network.positions().iter().map(place));
        let map = Self {
            radius: radius(&places),
            places,
            width: in_units(extent.width(0)),
            height: in_units(extent.width(1)),
            units_per_meter: scale,
            notes: Vec::from_iter((extent.width(2) > 0.0).then_some(FROM_ABOVE)),
        };
        (map, [extent.low[0], extent.high[1]])
    }
}

fn rounded<S: Serializer>(places: &[[f64; 2]], out: S) -> Result<S::Ok, S::Error> {
    let rounded = |coordinate: f64| (coordinate * 1000.0).round() / 1000.0;
    out.collect_seq(places.iter().map(|place| place.map(rounded)))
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
        let (_, square, _) = squares.select_nth_unstable_by(fourth, f64::total_cmp);
        Some(square.sqrt())
    };
    let samples = places.iter().step_by(places.len() / SAMPLES + 1);
    let mut rooms: Vec<f64> = samples.filter_map(room).collect();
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
        let turns = f64::from(*earlier);
        let distance = 1.3 * radius * turns.sqrt();
        let (sin, cos) = (2.4 * turns).sin_cos();
        *place = [place[0] + distance * cos, place[1] + distance * sin];
        *earlier += 1;
    }
    taken.len() < places.len()
}

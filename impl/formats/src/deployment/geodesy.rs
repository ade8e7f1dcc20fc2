//! Latitude and longitude to meters.
//!
//! Points go onto the WGS84 ellipsoid in earth-centered coordinates, which are then rotated so
//! that x points east, y north and z up at the middle of the network. A rotation keeps every
//! distance, so there is no projection to distort them, at a pole or across the date line.
//! `libm` gives the same bits on every platform.

/// A place on Earth, on the WGS84 ellipsoid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Degrees {
    /// Degrees north.
    pub latitude: f64,
    /// Degrees east.
    pub longitude: f64,
    /// The height in meters, if it was given.
    pub height_m: Option<f64>,
}

const EQUATORIAL_RADIUS_M: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);

/// Within this distance of the middle, leaving out the Earth's curve shortens no distance by more
/// than one part in a million, and a network without heights can stay in the plane.
const FLAT_RADIUS_M: f64 = 8_000.0;

fn earth_centered(place: &Degrees) -> [f64; 3] {
    let (sin_lat, cos_lat) = libm::sincos(place.latitude.to_radians());
    let (sin_lon, cos_lon) = libm::sincos(place.longitude.to_radians());
    let radius = EQUATORIAL_RADIUS_M / (1.0 - ECCENTRICITY_SQUARED * sin_lat * sin_lat).sqrt();
    let height = place.height_m.unwrap_or(0.0);
    let from_axis = (radius + height) * cos_lat;
    [
        from_axis * cos_lon,
        from_axis * sin_lon,
        (radius * (1.0 - ECCENTRICITY_SQUARED) + height) * sin_lat,
    ]
}

pub(super) fn is_level(places: &[Degrees]) -> bool {
    places.iter().all(|it| it.height_m == places[0].height_m)
}

/// Meters east, north and up from the centroid.
pub(super) fn to_local(places: &[Degrees]) -> Vec<[f64; 3]> {
    let mut points: Vec<[f64; 3]> = places.iter().map(earth_centered).collect();
    let middle = [0, 1, 2]
        .map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    let from_axis = libm::hypot(middle[0], middle[1]);
    let (sin_lat, cos_lat) = libm::sincos(libm::atan2(
        middle[2],
        from_axis * (1.0 - ECCENTRICITY_SQUARED),
    ));
    let (sin_lon, cos_lon) = libm::sincos(libm::atan2(middle[1], middle[0]));
    for point in &mut points {
        let [x, y, z] = [0, 1, 2].map(|axis| point[axis] - middle[axis]);
        let outward = cos_lon * x + sin_lon * y;
        *point = [
            cos_lon * y - sin_lon * x,
            cos_lat * z - sin_lat * outward,
            cos_lat * outward + sin_lat * z,
        ];
    }
    let is_near = |point: &[f64; 3]| {
        point.iter().map(|axis| axis * axis).sum::<f64>() <= FLAT_RADIUS_M * FLAT_RADIUS_M
    };
    if is_level(places) && points.iter().all(is_near) {
        points.iter_mut().for_each(|point| point[2] = 0.0);
    }
    points
}

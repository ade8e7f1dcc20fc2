//! Synthetic deployments.

use std::f64::consts::TAU;

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;
use strum::{Display, EnumString, VariantArray, VariantNames};

use crate::random::{Purpose, stream};
use crate::{Deployment, DeploymentError};

/// A way to place nodes in the plane. All but the line average 1,000 nodes to the km².
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumString, VariantArray, VariantNames,
)]
#[strum(serialize_all = "kebab-case", parse_err_ty = UnknownGenerator, parse_err_fn = UnknownGenerator::new)]
#[non_exhaustive]
pub enum Generator {
    /// Uniform in a square.
    Uniform,
    /// A square grid, filled row by row. The seed plays no part.
    Grid,
    /// One node uniform in each cell of that grid.
    PerturbedGrid,
    /// Clusters of 50 nodes, normal with σ = 60 m around centers that are uniform in a square.
    Cluster,
    /// Uniform along a line, 125 nodes to the km.
    Line,
}

/// A name that is no [`Generator`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown kind {0:?}; the kinds are {names}", names = <Generator as VariantNames>::VARIANTS.join(", "))]
pub struct UnknownGenerator(String);

const SQUARE_METERS_PER_NODE: f64 = 1000.0;
/// A whole number of eighths, so that equal distances in the grid are equal in f64 too.
const GRID_SPACING_M: f64 = 31.625;
const NODES_PER_CLUSTER: usize = 50;
const CLUSTER_SIGMA_M: f64 = 60.0;
/// Gives the line about the mean degree of the square, at the default range.
const LINE_METERS_PER_NODE: f64 = 8.0;

impl Generator {
    /// Every generator.
    pub const ALL: &'static [Self] = <Self as VariantArray>::VARIANTS;

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        <Self as VariantNames>::VARIANTS[self as usize]
    }

    /// Places `nodes` nodes, named "0", "1" and so on, at whole millimeters.
    ///
    /// The same seed gives the same positions on every platform.
    pub fn generate(self, nodes: usize, seed: u64) -> Result<Deployment, DeploymentError> {
        if nodes > Deployment::MAX_NODES {
            return Err(DeploymentError::TooManyNodes(nodes));
        }
        let mut rng: Xoshiro256PlusPlus = stream(seed, Purpose::Positions);
        let mut unit = || rng.random::<f64>();
        let side = (nodes as f64 * SQUARE_METERS_PER_NODE).sqrt();
        let columns = (nodes as f64).sqrt().ceil() as usize;
        let in_grid = |node: usize, [right, up]: [f64; 2]| {
            [
                (node % columns) as f64 + right,
                (node / columns) as f64 + up,
            ]
            .map(|cells| cells * GRID_SPACING_M)
        };
        let mut center = [0.0; 2];
        let place = |node: usize| match self {
            Self::Uniform => [unit() * side, unit() * side],
            Self::Grid => in_grid(node, [0.0; 2]),
            Self::PerturbedGrid => in_grid(node, [unit(), unit()]),
            Self::Cluster => {
                if node.is_multiple_of(NODES_PER_CLUSTER) {
                    center = [unit() * side, unit() * side];
                }
                let radius = CLUSTER_SIGMA_M * (-2.0 * libm::log(1.0 - unit())).sqrt();
                let (sin, cos) = libm::sincos(TAU * unit());
                [center[0] + radius * cos, center[1] + radius * sin]
            }
            Self::Line => [unit() * nodes as f64 * LINE_METERS_PER_NODE, 0.0],
        };
        // Adding zero turns -0 into 0.
        let to_millimeters = |meters: f64| (meters * 1000.0).round() / 1000.0 + 0.0;
        let positions = (0..nodes)
            .map(place)
            .map(|[x, y]| [to_millimeters(x), to_millimeters(y), 0.0]);
        Deployment::numbered(positions.collect())
    }
}

impl UnknownGenerator {
    fn new(name: &str) -> Self {
        Self(name.to_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Network, Radio};

    #[test]
    fn the_reference_network_has_the_known_degrees() {
        let (mut max_degrees, mut links) = (0, 0);
        for seed in 0..40 {
            let deployment = Generator::Uniform.generate(1000, seed).unwrap();
            let network = Network::new(deployment, Radio::default()).unwrap();
            max_degrees += network.graph().max_degree();
            links += network.graph().link_count();
        }
        assert!((f64::from(max_degrees) / 40.0 - 36.5).abs() < 1.5);
        assert!((links as f64 / 20_000.0 - 20.7).abs() < 0.2);
    }

    #[test]
    fn a_seed_fixes_the_positions() {
        for &kind in Generator::ALL {
            assert_eq!(kind.name().parse(), Ok(kind));
            let first = kind.generate(77, 1).unwrap();
            assert_eq!(first.node_count(), 77);
            assert_eq!(first, kind.generate(77, 1).unwrap());
            assert_eq!(
                first == kind.generate(77, 2).unwrap(),
                kind == Generator::Grid
            );
        }
    }

    #[test]
    fn sizes_past_the_limits_are_refused() {
        assert_eq!(Generator::Grid.generate(0, 1), Err(DeploymentError::Empty));
        assert_eq!(
            Generator::Line.generate(usize::MAX, 1),
            Err(DeploymentError::TooManyNodes(usize::MAX))
        );
    }
}

//! Exact failure probabilities of Rand4DeltaColoring on a small graph.
//!
//! A state is the whole network between two phases, up to a renaming of the colors. What follows
//! it is found by running the real [`Rand4Delta`](sinrcolor_protocol::Rand4Delta) node on every
//! set of messages it could miss and every pick it could make. Two models of loss weigh those
//! steps:
//!
//! - In the **chain**, each directed link loses a phase's message independently.
//! - In the **decision process**, each sender's phase fails independently, and an adversary who
//!   sees the state and all the failures picks which neighbors miss each failed sender. It may pick
//!   none, so this covers every smaller chance of failure too.
//!
//! ```
//! use sinrcolor_model::probability::Solver;
//! use sinrcolor_properties::Graph;
//! use sinrcolor_protocol::NodeId;
//!
//! let edge = Graph::from_links(2, [(NodeId(0), NodeId(1))]);
//! let solver = Solver::new(&edge, 0.0)?;
//!
//! // Two nodes draw alike from five colors, and then alike again from the other four.
//! let invalid: Vec<f64> = solver.risks().take(2).map(|risk| risk.invalid).collect();
//! assert!((invalid[0] - 1.0 / 5.0).abs() < 1e-15);
//! assert!((invalid[1] - 1.0 / 20.0).abs() < 1e-15);
//! assert_eq!(solver.phases_needed(0.001), Some(4));
//! # Ok::<(), sinrcolor_model::probability::ProbabilityError>(())
//! ```

mod adversary;
mod chain;
mod drn;
mod lumping;
mod moves;
mod space;
mod step;

use sinrcolor_properties::Graph;

pub use chain::Risk;
pub use drn::Export;

use adversary::Situation;
use space::Space;

/// The factor by which the paper's lemma says that a phase shrinks the chance of a conflict.
pub const PAPER_CONTRACTION: f64 = 5.0 / 6.0;

/// The chance that a sender's phase fails, at most, in the paper's analysis.
pub const PAPER_LOSS: f64 = 1.0 / 12.0;

/// The Markov chain and the decision process of Rand4DeltaColoring on one graph, at one loss.
///
/// Phase 0 is the first draw, and phase t is the coloring after t redraw steps.
#[derive(Debug)]
pub struct Solver {
    graph: Graph,
    loss: f64,
    space: Space,
    /// The chain's transition matrix, a row for each state.
    matrix: Vec<Vec<f64>>,
    /// For each state, what the adversary can be faced with.
    situations: Vec<Vec<Situation>>,
}

/// Why a [`Solver`] cannot do what it was asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum ProbabilityError {
    #[error(
        "the graph has {0} nodes, and the limit for exact probabilities is {limit}",
        limit = Solver::MAX_NODES
    )]
    TooManyNodes(usize),
    #[error("the loss {0} is not a probability from 0 to 1")]
    BadLoss(f64),
    #[error(
        "the adversary has {0} choices on this graph, and the limit for an export is {limit}",
        limit = Solver::MAX_EXPORTED_CHOICES
    )]
    TooManyChoices(u64),
}

impl Solver {
    /// The most nodes in a graph. One more would give the adversary billions of choices a phase.
    pub const MAX_NODES: usize = 7;
    /// The furthest that [`phases_needed`](Self::phases_needed) looks.
    pub const MAX_PHASES: u32 = 10_000;
    /// The most choices in an exported decision process. Every graph of 5 nodes is within it.
    pub const MAX_EXPORTED_CHOICES: u64 = 200_000;

    /// Enumerates the protocol on `graph`, with 4Δ+1 colors for the graph's own Δ.
    pub fn new(graph: &Graph, loss: f64) -> Result<Self, ProbabilityError> {
        if graph.node_count() > Self::MAX_NODES {
            return Err(ProbabilityError::TooManyNodes(graph.node_count()));
        }
        if !(0.0..=1.0).contains(&loss) {
            return Err(ProbabilityError::BadLoss(loss));
        }
        let space = Space::explore(graph);
        let steps = || space.states.iter().map(|state| &state.step);
        Ok(Self {
            matrix: steps()
                .map(|step| chain::row(step, loss, space.states.len()))
                .collect(),
            situations: steps()
                .map(|step| adversary::situations(graph, step, loss))
                .collect(),
            graph: graph.clone(),
            loss,
            space,
        })
    }

    /// The number of states, up to a renaming of the colors.
    pub fn states(&self) -> usize {
        self.space.states.len()
    }

    /// The number of colors, 4Δ+1.
    pub fn palette(&self) -> u32 {
        self.space.palette
    }

    /// The sum over the states of the first draw's chance times the state's value.
    fn at_first_draw(&self, values: &[f64]) -> f64 {
        dot(&self.space.first_draw, values)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// The chance that exactly the members of the bit set `hit` are hit, among `count` independent
/// trials that each hit with `chance`.
fn chance_of_set(hit: usize, count: usize, chance: f64) -> f64 {
    (0..count)
        .map(|trial| match hit >> trial & 1 {
            1 => chance,
            _ => 1.0 - chance,
        })
        .product()
}

//! The states of a graph, weighed under both models of loss.

use sinrcolor_properties::Graph;

use crate::loss::{self, Situation, dot};
use crate::states::StateSpace;

/// The factor by which the paper's lemma says that a phase shrinks the chance of a conflict.
pub const PAPER_CONTRACTION: f64 = 5.0 / 6.0;

/// The chance that a sender's phase fails, at most, in the paper's analysis.
pub const PAPER_LOSS: f64 = 1.0 / 12.0;

/// The Markov chain and the decision process of Rand4DeltaColoring on one graph, at one loss.
///
/// Phase 0 is the first draw, and phase t is the coloring after t redraw steps.
#[derive(Debug)]
pub struct Solver {
    pub(crate) graph: Graph,
    pub(crate) loss: f64,
    pub(crate) space: StateSpace,
    /// The chain's transition matrix, a row for each state.
    pub(crate) matrix: Vec<Vec<f64>>,
    /// For each state, what the adversary can be faced with.
    pub(crate) situations: Vec<Vec<Situation>>,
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
        let space = StateSpace::explore(graph);
        let phases = || space.states.iter().map(|state| &state.phase);
        Ok(Self {
            matrix: phases()
                .map(|phase| loss::row(phase, loss, space.states.len()))
                .collect(),
            situations: phases()
                .map(|phase| loss::situations(graph, phase, loss))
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
    pub(crate) fn at_first_draw(&self, values: &[f64]) -> f64 {
        dot(&self.space.first_draw, values)
    }
}

//! Export in DRN, the explicit format of the Storm model checker.
//!
//! State 0 is the network before its first draw, and the solver's states follow. In the decision
//! process a phase takes two steps, so after those comes a state for each of the adversary's
//! situations.

use std::fmt::{self, Display, Formatter};

use crate::loss::Situation;
use crate::phase::for_each_combination;
use crate::solver::{ProbabilityError, Solver};
use crate::states::State;

/// The version of the states' order, the labels and the rewards.
const FORMAT: u32 = 1;

/// A model that displays itself in Storm's DRN format.
///
/// Its labels are `init`, `valid`, `invalid` and `conflict_N` for node N. The reward `phases`
/// counts the phases that begin invalid.
#[derive(Clone, Copy, Debug)]
pub struct Export<'a> {
    solver: &'a Solver,
    with_adversary: bool,
}

impl Solver {
    /// The chain, as a DTMC in which phase t is step t + 1.
    pub fn export_chain(&self) -> Export<'_> {
        Export {
            solver: self,
            with_adversary: false,
        }
    }

    /// The decision process, as an MDP in which phase t is step 2t + 1.
    pub fn export_decision_process(&self) -> Result<Export<'_>, ProbabilityError> {
        let export = Export {
            solver: self,
            with_adversary: true,
        };
        match export.situations().map(Situation::choices).sum() {
            choices if choices > Self::MAX_EXPORTED_CHOICES => {
                Err(ProbabilityError::TooManyChoices(choices))
            }
            _ => Ok(export),
        }
    }
}

impl Display for Export<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let solver = self.solver;
        self.write_header(f)?;
        writeln!(f, "state 0 [0] init")?;
        write_action(f, 0, 1, solver.space.first_draw.iter().copied())?;

        let mut next_situation = 1 + solver.states();
        for (at, state) in solver.space.states.iter().enumerate() {
            self.write_state(f, 1 + at, state)?;
            if self.with_adversary {
                let situations = &solver.situations[at];
                write_action(f, 0, next_situation, situations.iter().map(|s| s.chance))?;
                next_situation += situations.len();
            } else {
                write_action(f, 0, 1, solver.matrix[at].iter().copied())?;
            }
        }
        if self.with_adversary {
            self.write_situations(f)?;
        }
        Ok(())
    }
}

impl Export<'_> {
    fn situations(&self) -> impl Iterator<Item = &Situation> {
        let all = self.solver.situations.iter().flatten();
        all.filter(|_| self.with_adversary)
    }

    fn write_header(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Solver { graph, loss, .. } = self.solver;
        let (kind, step) = match self.with_adversary {
            true => ("MDP", "2t+1"),
            false => ("DTMC", "t+1"),
        };
        let links: Vec<String> = graph.links().map(|(a, b)| format!("{a}-{b}")).collect();
        let plain_states = 1 + self.solver.states();
        let choices: u64 = self.situations().map(Situation::choices).sum();
        writeln!(f, "// sinrcolor probability, format {FORMAT}")?;
        writeln!(
            f,
            "// Rand4DeltaColoring, {} nodes, links {}, loss {loss}. Phase t is step {step}.",
            graph.node_count(),
            links.join(","),
        )?;
        writeln!(f, "@type: {kind}\n@parameters\n\n@reward_models\nphases")?;
        writeln!(
            f,
            "@nr_states\n{}",
            plain_states + self.situations().count()
        )?;
        writeln!(f, "@nr_choices\n{}\n@model", plain_states as u64 + choices)
    }

    fn write_state(&self, f: &mut Formatter<'_>, number: usize, state: &State) -> fmt::Result {
        match state.is_invalid() {
            true => write!(f, "state {number} [1] invalid")?,
            false => write!(f, "state {number} [0] valid")?,
        }
        for node in self.solver.graph.nodes() {
            if state.has_conflict_at(node) {
                write!(f, " conflict_{node}")?;
            }
        }
        write!(f, "\n// colors")?;
        for color in state.colors.iter().flatten() {
            write!(f, " {color}")?;
        }
        writeln!(f)
    }

    fn write_situations(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let solver = self.solver;
        let situations = (solver.space.states.iter().zip(&solver.situations))
            .flat_map(|(state, situations)| situations.iter().map(move |one| (&state.phase, one)));
        for (number, (phase, situation)) in (1 + solver.states()..).zip(situations) {
            let mut written = writeln!(f, "state {number} [0]");
            let sizes: Vec<usize> = situation.menus.iter().map(Vec::len).collect();
            let mut action = 0;
            for_each_combination(&sizes, |choice| {
                let responses = (phase.moves.iter().zip(&situation.menus).zip(choice))
                    .map(|((node, menu), &at)| &node.responses[menu[at]]);
                let chances = phase.distribution(responses, solver.states());
                written = written.and_then(|()| write_action(f, action, 1, chances));
                action += 1;
            });
            written?;
        }
        Ok(())
    }
}

/// An action that leads to the states from `first_target` on, with these chances.
fn write_action(
    f: &mut Formatter<'_>,
    action: usize,
    first_target: usize,
    chances: impl IntoIterator<Item = f64>,
) -> fmt::Result {
    writeln!(f, "\taction {action} [0]")?;
    (first_target..)
        .zip(chances)
        .filter(|&(_, chance)| chance > 0.0)
        // Rounding can carry a sum of chances just past 1.
        .try_for_each(|(target, chance)| writeln!(f, "\t\t{target} : {}", chance.min(1.0)))
}

//! The steps of a state: each choice of sends, with each combination of the nodes' moves.

use smallvec::SmallVec;

use super::moves::Move;
use super::{Space, World};
use crate::Step;
use crate::channel::{ChannelRules, Sends};
use crate::limits::Stop;

/// Lists that are reused from state to state.
#[derive(Default)]
pub(super) struct Scratch {
    moves: Vec<Vec<Move>>,
}

/// One step, not yet written out as events.
pub(crate) struct Taken<'a> {
    pub(super) sends: &'a Sends,
    pub(super) moves: &'a [&'a Move],
}

type Visitor<'a> = dyn FnMut(&mut Space, &World, &Taken) -> Result<(), Stop> + 'a;

struct Combining<'a, 'v> {
    world: &'a World,
    sends: &'a Sends,
    moves: &'a [Vec<Move>],
    /// The interchangeable colors that no node of `world` holds or remembers.
    unused_colors: u64,
    visit: &'a mut Visitor<'v>,
}

impl Space {
    /// Visits every step of `world` with the state that it leads to, always in the same order.
    pub(crate) fn steps(&mut self, world: &World, visit: &mut Visitor) -> Result<(), Stop> {
        let mut moves = std::mem::take(&mut self.scratch.moves);
        moves.resize_with(world.locals.len(), Vec::new);
        let unused_colors = self.canonical.unused_colors(world, &self.stations);
        let visited = self.all_sends(world).try_for_each(|sends| {
            for (node, moves) in self.setting.graph.nodes().zip(&mut moves) {
                self.list_moves(world, node, &sends, moves)?;
            }
            let mut combining = Combining {
                world,
                sends: &sends,
                moves: &moves,
                unused_colors,
                visit,
            };
            self.combine(&mut combining, &mut SmallVec::new(), 0)
        });
        self.scratch.moves = moves;
        visited
    }

    fn combine<'a>(
        &mut self,
        from: &mut Combining<'a, '_>,
        chosen: &mut SmallVec<[&'a Move; 8]>,
        new_colors: u64,
    ) -> Result<(), Stop> {
        let Some(options) = from.moves.get(chosen.len()) else {
            self.tick()?;
            let taken = Taken {
                sends: from.sends,
                moves: chosen,
            };
            return match self.after(from.world, chosen) {
                Some(next) => (from.visit)(self, &next, &taken),
                None => Ok(()),
            };
        };
        for option in options {
            let mut new_colors = new_colors;
            if from.unused_colors != 0 {
                let held = self
                    .canonical
                    .colors(option.outcome.local.station, &self.stations);
                new_colors |= held & from.unused_colors;
                // Unused colors are all alike, so only the step that takes them in order is kept.
                let skipped = from.unused_colors & !new_colors;
                if skipped != 0 && new_colors >> skipped.trailing_zeros() != 0 {
                    continue;
                }
            }
            chosen.push(option);
            self.combine(from, chosen, new_colors)?;
            chosen.pop();
        }
        Ok(())
    }

    /// Writes out the step from `world` to `next`.
    pub(crate) fn events(&self, world: &World, next: &World, taken: &Taken) -> Step {
        let mut step = Step::default();
        for (node, made) in self.setting.graph.nodes().zip(taken.moves) {
            step.sends
                .extend(taken.sends[node.index()].map(|rate| (node, rate)));
            step.receptions
                .extend(made.heard.iter().map(|from| (node, from)));
            let [was_down, is_down] =
                [world, next].map(|it| self.stations.is_down(it.station(node)));
            step.crashes.extend((is_down && !was_down).then_some(node));
            step.wakes
                .extend(self.wakes(world, next, node).then_some(node));
            step.picks
                .extend(made.picks.iter().map(|&index| (node, index)));
        }
        step
    }
}

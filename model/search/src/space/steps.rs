//! The steps of a state: each choice of sends, with each combination of the nodes' moves.

use sinrcolor_protocol::NodeId;
use smallvec::SmallVec;

use super::{Move, Space, World};
use crate::radio::members;
use crate::{ChannelRules, CutOff, Sends, Step, Stop};

/// One step, not yet written out as events.
pub(crate) struct Taken<'a> {
    pub(super) sends: &'a Sends,
    pub(super) moves: &'a [&'a Move],
}

/// It may change the state that it is given.
type Visitor<'a> = dyn FnMut(&mut Space, &mut World, &Taken) -> Result<(), Stop> + 'a;

struct Combining<'a, 'v> {
    world: &'a World,
    next: World,
    sends: &'a Sends,
    moves: &'a [Vec<Move>],
    /// Colors that every node's moves treat alike.
    alike_colors: u64,
    visit: &'a mut Visitor<'v>,
}

impl Space {
    /// Visits every step of `world` with the state that it leads to, always in the same order.
    pub(crate) fn steps(&mut self, world: &World, visit: &mut Visitor) -> Result<(), Stop> {
        self.steps_of_nodes(world, visit)?;
        if world.link_changes >= self.setting.assumptions.link_changes {
            return Ok(());
        }
        self.steps_of_nodes(world, &mut |space, next, taken| {
            space.change_links(next, None, taken, visit)
        })
    }

    /// Visits `world` with each further set of changed links, all of them after the `last`.
    fn change_links(
        &mut self,
        world: &World,
        last: Option<(NodeId, NodeId)>,
        taken: &Taken,
        visit: &mut Visitor,
    ) -> Result<(), Stop> {
        for pair in self.setting.changeable_links(world, last) {
            self.tick()?;
            let mut next = world.clone();
            self.change_link(&mut next, pair);
            visit(self, &mut next.clone(), taken)?;
            self.change_links(&next, Some(pair), taken, visit)?;
        }
        Ok(())
    }

    /// The steps in which no link changes.
    #[inline]
    fn steps_of_nodes(&mut self, world: &World, visit: &mut Visitor) -> Result<(), Stop> {
        let mut moves = std::mem::take(&mut self.scratch.moves);
        moves.resize_with(world.locals.len(), Vec::new);
        let unused_colors = self.canonical.unused_colors(world, &self.stations);
        let visited = self.all_sends(world).try_for_each(|sends| {
            for (node, moves) in self.setting.graph.nodes().zip(&mut moves) {
                self.list_moves(world, node, &sends, moves)?;
            }
            self.combine_all(world, &sends, &moves, unused_colors, visit)
        });
        self.scratch.moves = moves;
        visited
    }

    /// Whether some set of senders can lead to a state that `is_winning`, whatever each node hears
    /// of them. The test may change the state that it is given.
    pub(crate) fn can_force(
        &mut self,
        world: &World,
        is_winning: &mut dyn FnMut(&mut Self, &mut World) -> bool,
    ) -> Result<bool, CutOff> {
        let unused_colors = self.canonical.unused_colors(world, &self.stations);
        let mut hearings = vec![Vec::new(); world.locals.len()];
        let mut moves = vec![Vec::new(); world.locals.len()];
        'sends: for sends in self.all_sends(world) {
            for node in self.setting.graph.nodes() {
                self.list_hearings(world, node, &sends, &mut hearings[node.index()])?;
            }
            for mut way in 0..hearings.iter().map(Vec::len).product() {
                for (node, moves) in self.setting.graph.nodes().zip(&mut moves) {
                    let own = &hearings[node.index()];
                    self.list_moves_after(world, node, &sends, &[own[way % own.len()]], moves)?;
                    way /= own.len();
                }
                let mut stop_at_a_win =
                    |space: &mut Self, next: &mut World, _: &Taken| match is_winning(space, next) {
                        true => Err(Stop::Found),
                        false => Ok(()),
                    };
                let listed =
                    self.combine_all(world, &sends, &moves, unused_colors, &mut stop_at_a_win);
                if !Stop::was_found(listed)? {
                    continue 'sends;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// The first step of `world` that leads to a state that is `wanted`, and that state.
    pub(crate) fn find_step(
        &mut self,
        world: &World,
        wanted: impl Fn(&mut Self, &World) -> bool,
    ) -> Option<(Step, World)> {
        let mut found = None;
        let _ = self.steps(world, &mut |space, next, taken| {
            if !wanted(space, next) {
                return Ok(());
            }
            found = Some((space.events(world, next, taken), next.clone()));
            Err(Stop::Found)
        });
        found
    }

    /// The `unused` colors, which no node holds or remembers, and those that are as good as unused:
    /// to swap one with an unused color leaves each node's list of moves as it is. That happens where
    /// all who hold a color may give it up for any other.
    fn colors_alike(&mut self, unused: u64, moves: &[Vec<Move>]) -> u64 {
        let steps = (moves.iter()).fold(1, |steps: usize, own| steps.saturating_mul(own.len()));
        if unused == 0 || steps < self.reductions.many_steps {
            return unused;
        }
        let used = (0..self.canonical.color_count()).filter(|color| unused >> color & 1 == 0);
        used.fold(unused, |alike, color| {
            let pair = [color, unused.trailing_zeros() as usize];
            let is_closed = |own: &Vec<Move>| {
                own.iter().all(|one| {
                    let mut swapped = one.outcome;
                    let station = &mut swapped.local.station;
                    *station = self.canonical.swapped(*station, pair, &mut self.stations);
                    swapped == one.outcome || own.iter().any(|other| other.outcome == swapped)
                })
            };
            alike | u64::from(moves.iter().all(is_closed)) << color
        })
    }

    /// Visits each way to take one of every node's `moves`.
    #[inline]
    fn combine_all(
        &mut self,
        world: &World,
        sends: &Sends,
        moves: &[Vec<Move>],
        unused_colors: u64,
        visit: &mut Visitor,
    ) -> Result<(), Stop> {
        let mut combining = Combining {
            world,
            next: world.clone(),
            sends,
            moves,
            alike_colors: self.colors_alike(unused_colors, moves),
            visit,
        };
        self.combine(&mut combining, &mut SmallVec::new(), 0)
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
            return match self.write_after(from.world, chosen, &mut from.next) {
                Some(()) => (from.visit)(self, &mut from.next, &taken),
                None => Ok(()),
            };
        };
        for option in options {
            let mut new_colors = new_colors;
            if from.alike_colors != 0 {
                let held = self
                    .canonical
                    .colors(option.outcome.local.station, &self.stations);
                new_colors |= held & from.alike_colors;
                // Of the steps that differ only in such colors, one takes them in order.
                let skipped = from.alike_colors & !new_colors;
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
            step.busy.extend(made.heard.is_busy.then_some(node));
            let [was_down, is_down] =
                [world, next].map(|it| self.stations.is_down(it.station(node)));
            step.crashes.extend((is_down && !was_down).then_some(node));
            step.wakes
                .extend(self.wakes(world, next, node).then_some(node));
            step.picks
                .extend(made.picks.iter().map(|&index| (node, index)));
            let changed = world.local(node).changed_links ^ next.local(node).changed_links;
            let later = members(changed).filter(|&other| node < other);
            step.link_changes.extend(later.map(|other| (node, other)));
        }
        step
    }
}

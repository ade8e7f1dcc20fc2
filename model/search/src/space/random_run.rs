//! Random runs, which go far deeper than a breadth-first search can.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;
use sinrcolor_properties::Property;
use sinrcolor_protocol::NodeId;

use super::stations::Picks;
use super::steps::Taken;
use super::{Move, Space, World};
use crate::starts::NextStart;
use crate::{ChannelRules, Counterexample, Run, Senders, Sends, Step, Topology};

/// The chances of one run. A violation tends to need one link that loses all it may, or one node
/// that wakes late, which even chances would rarely bring.
struct Chances {
    wakes: [f64; Topology::MAX_NODES],
    /// By receiver and sender.
    hears: [[f64; Topology::MAX_NODES]; Topology::MAX_NODES],
}

impl Chances {
    fn draw(rng: &mut Rng) -> Self {
        let mut one_of = |chances: &[f64]| chances[rng.random_range(..chances.len())];
        Self {
            wakes: std::array::from_fn(|_| one_of(&[1.0, 0.3, 0.1, 0.03])),
            hears: std::array::from_fn(|_| std::array::from_fn(|_| one_of(&[0.0, 0.5, 1.0]))),
        }
    }

    /// The chance that `node` sends if it may stay silent. It is kept in the diagonal of `hears`.
    fn sends(&self, node: NodeId) -> f64 {
        self.hears[node.index()][node.index()].clamp(0.05, 0.95)
    }
}

impl Space {
    /// The shortest violation of `invariant` among random runs of about this many `steps` in all.
    pub fn random_violation(
        &mut self,
        invariant: Property,
        mut steps: usize,
        rng: &mut Rng,
    ) -> Option<Counterexample> {
        let mut best: Option<Counterexample> = None;
        while steps > 0 {
            steps -= 1;
            let Some(mut run) = self.random_start(rng) else {
                continue;
            };
            let slots = [25, 50, 100, 400][rng.random_range(..4_usize)];
            let length = best.as_ref().map(|best| best.run.steps.len() - 1);
            let chances = Chances::draw(rng);
            let mut world = World::before(&run, |start| self.stations.asleep(start));
            for _ in 0..length.unwrap_or(slots * run.clock_count()) {
                steps = steps.saturating_sub(1);
                if self.tick().is_err() {
                    return best;
                }
                let Some((step, next)) = self.random_step(&world, &chances, rng) else {
                    continue;
                };
                let violation = self.violation(&next, invariant);
                // Another draw lets the run go on, where a dead end would stop it.
                if violation.is_none() && self.is_dead_end(&next) {
                    continue;
                }
                run.steps.push(step);
                world = next;
                if let Some(nodes) = violation {
                    best = Some(Counterexample {
                        property: invariant,
                        nodes,
                        run,
                    });
                    break;
                }
            }
        }
        best
    }

    fn random_start(&self, rng: &mut Rng) -> Option<Run> {
        /// Keeps a huge input palette from being listed in full.
        const MOST_OPTIONS: usize = 256;
        let mut chosen = Vec::new();
        loop {
            let options: Vec<u32> = match self.setting.next_start(&chosen) {
                NextStart::Begin(run) => return Some(run),
                NextStart::Choose(options) => options.take(MOST_OPTIONS).collect(),
            };
            chosen.push(*options.choose(rng)?);
        }
    }

    /// `None` if the assumptions rule out what was drawn.
    fn random_step(
        &mut self,
        world: &World,
        chances: &Chances,
        rng: &mut Rng,
    ) -> Option<(Step, World)> {
        let nodes = self.setting.graph.nodes();
        let send = |node: NodeId| {
            let is_silent =
                self.may_stay_silent(world, node) && !rng.random_bool(chances.sends(node));
            self.rates(world, node)
                .choose(rng)
                .copied()
                .filter(|_| !is_silent)
        };
        let sends = Vec::from_iter(nodes.map(send));
        let moves = (self.setting.graph.nodes())
            .map(|node| self.random_move(world, node, &sends, chances, rng))
            .collect::<Option<Vec<_>>>()?;
        let next = self.after(world, &moves)?;
        let taken = Taken {
            sends: &sends,
            moves: &Vec::from_iter(&moves),
        };
        Some((self.events(world, &next, &taken), next))
    }

    fn random_move(
        &mut self,
        world: &World,
        node: NodeId,
        sends: &Sends,
        chances: &Chances,
        rng: &mut Rng,
    ) -> Option<Move> {
        let mut inbox = self.inbox(world, node, sends);
        let heard = match self.radio_hearings(world, node, sends) {
            Some(hearings) => *hearings.choose(rng)?,
            None => {
                inbox.retain(|&mut (from, _)| {
                    sends[from.index()].is_some_and(|rate| self.is_due(world, node, from, rate))
                        || rng.random_bool(chances.hears[node.index()][from.index()])
                });
                inbox.shuffle(rng);
                (inbox.iter()).fold(Senders::default(), |heard, &(from, _)| heard.then(from))
            }
        };
        let station = self.after_hearing(world.station(node), &inbox, heard);
        let waits = world.local(node).turn_in > 0
            || (self.may_wait(world, node) && !rng.random_bool(chances.wakes[node.index()]));
        let end = if waits {
            (station, Picks::new())
        } else {
            self.stations.beginnings(station).choose(rng)?.clone()
        };
        Some(self.make_move(world, node, sends, heard, end))
    }
}

//! What the moves of a run do to its network.
//!
//! The paths are known before the run. So all its epochs are gone through once beforehand, to find
//! the Δ of the whole run, and when its links last change.

use sinrcolor_protocol::Slots;
use sinrcolor_radio::{Epochs, Motion, Network, NetworkError};

use crate::parameter::MOST_SLOTS;
use crate::{Options, PlanError};

const SLOT_LENGTH_S: f64 = 0.01;
/// Of a run whose moves have no end.
const DURATION_S: f64 = 60.0;

/// How the nodes of a run move.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Moves {
    /// The highest degree in any epoch.
    pub max_degree: u32,
    /// The first slot in which a node has that degree.
    pub max_degree_slot: Slots,
    /// How often a link appears or vanishes.
    pub link_changes: u64,
    /// The first slot with such a change, and the last.
    pub changing_slots: Option<[Slots; 2]>,
    #[doc(hidden)]
    pub motion: Motion,
    /// Whether the run is to go on past the motion's end for as long as its protocol takes.
    pub(crate) waits_for_a_result: bool,
}

impl Moves {
    /// `None` if the nodes stand still.
    #[doc(hidden)]
    pub fn of(network: &Network, options: &Options) -> Result<Option<Self>, PlanError> {
        let tracks = network.deployment().tracks();
        let slot_length_s = options.slot_length_s.unwrap_or(SLOT_LENGTH_S);
        let mut motion = match Motion::new(network, options.speed, options.seed, slot_length_s) {
            Some(_) if tracks.is_some() && options.speed.is_some() => {
                return Err(PlanError::TwoMotions);
            }
            Some(motion) => motion,
            None if options.speed.is_some() => return Err(PlanError::NoPositionsToMove),
            None => return Ok(None),
        };
        let period_s = tracks.and_then(|tracks| tracks.period_s());
        let last_move_s = tracks.filter(|_| period_s.is_none()).map(|it| it.end_s());
        let usual_s = last_move_s.unwrap_or(DURATION_S.max(period_s.unwrap_or(0.0)));
        let duration_s = options.duration_s.unwrap_or(usual_s);
        let slots = duration_s / slot_length_s;
        let waits_for_a_result = options.duration_s.is_none() && last_move_s.is_some();
        if slots > MOST_SLOTS as f64 || (slots < 0.5 && !waits_for_a_result) {
            let accepted = "as long as 1 to 2^40 slots";
            return Err(PlanError::range(
                "duration",
                format!("{duration_s} s"),
                accepted,
            ));
        }
        let whole_slots = if waits_for_a_result {
            slots.ceil()
        } else {
            slots.round()
        } as Slots;
        motion.epoch = (options.epoch.unwrap_or(motion.epoch)).min(whole_slots.max(1));
        motion.end = match waits_for_a_result {
            // A longer run then has the same epochs.
            true => whole_slots.next_multiple_of(motion.epoch),
            false => whole_slots,
        };
        let mut moves = Self {
            max_degree: network.graph().max_degree(),
            max_degree_slot: 0,
            link_changes: 0,
            changing_slots: None,
            motion,
            waits_for_a_result,
        };
        moves.follow(network).map_err(|_| PlanError::NodesGather)?;
        Ok(Some(moves))
    }

    fn follow(&mut self, start: &Network) -> Result<(), NetworkError> {
        let graph = start.graph();
        let mut degrees =
            Vec::from_iter(graph.nodes().map(|node| graph.neighbors(node).len() as u32));
        let mut epochs = Epochs::new(start, &self.motion);
        while let Some(slot) = epochs.next_slot() {
            epochs.advance()?;
            if epochs.changes().is_empty() {
                continue;
            }
            for change in epochs.changes() {
                for node in [change.ends.0, change.ends.1] {
                    let degree = &mut degrees[node.index()];
                    *degree = if change.appears {
                        *degree + 1
                    } else {
                        *degree - 1
                    };
                }
            }
            self.link_changes += epochs.changes().len() as u64;
            self.changing_slots.get_or_insert([slot; 2])[1] = slot;
            let max_degree = degrees.iter().copied().fold(0, u32::max);
            if max_degree > self.max_degree {
                self.max_degree = max_degree;
                self.max_degree_slot = slot;
            }
            if degrees.iter().map(|&degree| degree as usize).sum::<usize>() > 2 * Network::MAX_LINKS
            {
                return Err(NetworkError::TooManyLinks);
            }
        }
        Ok(())
    }

    /// The slots of one epoch.
    pub fn epoch(&self) -> Slots {
        self.motion.epoch
    }

    /// The slot at which the run ends, unless it is cut off.
    pub fn end(&self) -> Slots {
        self.motion.end
    }

    /// The network in `slot`, of a run that begins on `start`.
    pub fn network_in(&self, start: &Network, slot: Slots) -> Network {
        let network = self.motion.network_in(start, slot);
        network.expect("no epoch of the run is past the link limit")
    }

    /// The networks that the constants must suit beside the first: the one with the highest Δ, and
    /// the last, whose result is judged. There are none if no link ever changes.
    pub(crate) fn later_networks(&self, start: &Network) -> Vec<Network> {
        let mut slots = vec![self.max_degree_slot, self.end()];
        slots.dedup();
        slots.retain(|&slot| slot > 0 && self.link_changes > 0);
        Vec::from_iter(slots.into_iter().map(|slot| self.network_in(start, slot)))
    }
}

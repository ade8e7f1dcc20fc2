//! Taking given steps, and refusing those that a search could not have taken.

use sinrcolor_properties::ContractBreach;
use sinrcolor_protocol::{NodeId, Rate};

use super::stations::{Event, Picks, StationId};
use super::{Move, Space, World};
use crate::wording::listed;
use crate::{ChannelRules, Run, RunError, Senders, Sends, Step};

impl Space {
    /// The state before the first step of `run`, and after each.
    pub(crate) fn follow(&mut self, run: &Run) -> Result<Vec<World>, RunError> {
        if let Some(cause) = self.setting.fault_in_start(run) {
            return Err(RunError::Start(cause.to_owned()));
        }
        let mut worlds = vec![World::before(run, |start| self.stations.asleep(start))];
        for (at, step) in run.steps.iter().enumerate() {
            let refused = |cause| RunError::Step {
                step: at + 1,
                cause,
            };
            worlds.push(self.take(&worlds[at], step).map_err(refused)?);
        }
        Ok(worlds)
    }

    /// The first rule of the contract that `node` breaks in `step`, which starts from `world`.
    pub(crate) fn breach_in(
        &mut self,
        world: &World,
        step: &Step,
        node: NodeId,
    ) -> Option<ContractBreach> {
        let mut station = world.station(node);
        let inbox = self.inbox(world, node, &step.rates(world.locals.len()));
        let hear = |from| {
            Some(Event::Hear(
                from,
                inbox.iter().find(|sent| sent.0 == from)?.1,
            ))
        };
        let mut events: Vec<Event> = step.heard_by(node).filter_map(hear).collect();
        events.extend(step.busy.contains(&node).then_some(Event::Busy));
        let starts_a_slot = world.local(node).turn_in == 0
            && !step.crashes.contains(&node)
            && (self.is_awake(station) || step.wakes.contains(&node));
        events.extend(starts_a_slot.then_some(Event::Turn));
        events.extend(step.picks_of(node).map(Event::Pick));
        events.into_iter().find_map(|event| {
            let (_, breach) = self.stations.after(station, event);
            station = self.stations.react(station, event).0;
            breach
        })
    }

    fn take(&mut self, world: &World, step: &Step) -> Result<World, String> {
        let links = step.receptions.iter().flat_map(|&(to, from)| [to, from]);
        let mut named = (step.sends.iter().map(|send| send.0))
            .chain(links)
            .chain(
                step.wakes
                    .iter()
                    .chain(&step.crashes)
                    .chain(&step.busy)
                    .copied(),
            )
            .chain(step.picks.iter().map(|pick| pick.0));
        if let Some(node) = named.find(|node| node.index() >= world.locals.len()) {
            return Err(format!("there is no node {node}"));
        }
        if self.is_dead_end(world) {
            return Err("the losses so far leave both messages of a node due at once".to_owned());
        }
        let sends = (self.setting.graph.nodes())
            .map(|node| self.rate_in(world, step, node))
            .collect::<Result<Vec<_>, _>>()?;
        let moves = (self.setting.graph.nodes())
            .map(|node| self.move_in(world, step, &sends, node))
            .collect::<Result<Vec<_>, _>>()?;
        let next = self.after(world, &moves);
        let mut next = next.ok_or("too many nodes crash, or a node wakes before its leader")?;
        let mut last = None;
        for &(a, b) in &step.link_changes {
            if !self
                .setting
                .changeable_links(&next, last)
                .any(|pair| pair == (a, b))
            {
                return Err(format!(
                    "the link between nodes {a} and {b} cannot change now"
                ));
            }
            self.change_link(&mut next, (a, b));
            last = Some((a, b));
        }
        Ok(next)
    }

    fn rate_in(&self, world: &World, step: &Step, node: NodeId) -> Result<Option<Rate>, String> {
        let allowed = self.rates(world, node);
        let mut sent = step.sends.iter().filter(|send| send.0 == node);
        match (sent.next(), sent.next()) {
            (None, _) if self.may_stay_silent(world, node) => Ok(None),
            (None, _) if self.setting.is_sinr() => Err(format!("node {node} sends for certain")),
            // Without collisions, silence is a message that every neighbor misses.
            (None, _) => Ok(allowed.first().copied()),
            (Some((_, rate)), None) if allowed.contains(rate) => Ok(Some(*rate)),
            _ => Err(format!("node {node} has no such message to send")),
        }
    }

    fn move_in(
        &mut self,
        world: &World,
        step: &Step,
        sends: &Sends,
        node: NodeId,
    ) -> Result<Move, String> {
        let inbox = self.inbox(world, node, &step.rates(world.locals.len()));
        let mut heard = Senders::default();
        for from in step.heard_by(node) {
            if heard.contains(from) || inbox.iter().all(|sent| sent.0 != from) {
                return Err(format!("node {node} cannot hear node {from}"));
            }
            heard = heard.then(from);
        }
        heard.is_busy = step.busy.contains(&node);
        if heard.is_busy && !self.setting.radio_use.carrier_sense {
            return Err(format!("node {node} has no carrier sense"));
        }
        let station = self.after_hearing(world.station(node), &inbox, heard);
        if let Some(from) = self.overdue_sender(world, node, sends, heard) {
            return Err(format!(
                "the channel must deliver from node {from} to node {node}"
            ));
        }
        if let Some(hearings) = self.radio_hearings(world, node, sends)
            && !hearings.contains(&heard)
        {
            let heard = match listed(&Vec::from_iter(heard.iter())) {
                _ if heard.is_busy => "a busy channel".to_owned(),
                senders if senders.is_empty() => "no one".to_owned(),
                senders => senders,
            };
            return Err(format!(
                "with those senders, the radio does not let node {node} hear {heard}"
            ));
        }
        let end = self.turn_in(world, step, node, station)?;
        let made = self.make_move(world, node, sends, heard, end);

        // The search's own list has the last word, so that what is followed is also explored.
        let mut moves = Vec::new();
        (self.list_moves(world, node, sends, &mut moves)).map_err(|limit| limit.to_string())?;
        let covers = |known: &Move| {
            let known = &known.outcome.local;
            let made = &made.outcome.local;
            known.station == made.station && known.misses.nowhere_above(&made.misses)
        };
        let is_listed = moves.iter().any(covers);
        is_listed
            .then_some(made)
            .ok_or_else(|| format!("node {node} has no such move"))
    }

    /// Ends the node's slot, wakes it or crashes it, if it is its turn, and answers its picks.
    fn turn_in(
        &mut self,
        world: &World,
        step: &Step,
        node: NodeId,
        mut station: StationId,
    ) -> Result<(StationId, Picks), String> {
        let is_its_turn = world.local(node).turn_in == 0;
        let wakes = step.wakes.contains(&node);
        let is_awake = self.stations.is_awake(station);
        let crashes = step.crashes.contains(&node);
        if crashes && (wakes || !self.may_crash(world, node)) {
            return Err(format!("node {node} cannot crash now"));
        }
        if wakes && (is_awake || !self.may_start_a_slot(world, node)) {
            return Err(format!("node {node} cannot wake now"));
        }
        let mut options = None;
        if crashes {
            (station, _) = self.stations.react(station, Event::Crash);
        } else if is_its_turn && (is_awake || wakes) {
            (station, options) = self.stations.react(station, Event::Turn);
        }
        let picks: Picks = step.picks_of(node).collect();
        for &index in &picks {
            if options.is_none_or(|options| index >= options) {
                return Err(format!("node {node} has no option {index} to pick"));
            }
            (station, options) = self.stations.react(station, Event::Pick(index));
        }
        match options {
            Some(_) => Err(format!("node {node} must pick")),
            None => Ok((station, picks)),
        }
    }
}

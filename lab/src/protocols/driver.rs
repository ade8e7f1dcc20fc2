//! A run of the model, as a script for the simulator's driver. On a deployment under SINR the script
//! says who sends, and the radio who hears, how strongly, and who senses energy.

use sinrcolor_model::erased::ErasedNode;
use sinrcolor_model::{Channel, ErasedModel, Run, Step};
use sinrcolor_properties::{Property, Violation};
use sinrcolor_protocol::{Dbm, NodeId, Rate, Slots, Start, Streams};
use sinrcolor_sim::reference::{self, Sent};
use sinrcolor_sim::{Network, Script, ScriptedNode, ScriptedRun, Setup, Time};

use super::BREACH;
use crate::Result;

#[derive(Default)]
pub(crate) struct Replayed {
    /// The node states on which the simulator and the model were found to agree.
    pub(crate) states_compared: u64,
    /// The first that the simulator's own watch saw.
    pub(crate) violation: Option<Violation>,
}

/// Fails if the two ever differ on a node's state after a step.
pub(crate) fn replay(model: &ErasedModel, run: &Run, property: Property) -> Result<Replayed> {
    let states = model.follow(run)?;
    let graph = model.topology.graph();
    let reads_nodes = property.node_type().is_some();
    let mut driver = ScriptedRun::with_state_copier(
        graph,
        &model.protocol,
        reads_nodes.then_some(ErasedNode::real_state),
        scripted_nodes(run),
        model.rules(),
        &[property],
    )?
    .with_protocol_in_view(model.protocol.as_any());
    let mut script = Events {
        run,
        radio: model
            .topology
            .network()
            .filter(|_| model.assumptions.channel == Channel::Sinr),
        on_air: Vec::new(),
        step: Step::default(),
        is_down: vec![false; graph.node_count()],
    };
    let mut states_compared = 0;
    for (step, nodes) in run.steps.iter().zip(&states) {
        script.step = step.clone();
        let now = driver.step_instant(&mut script, &mut ());
        for (node, modelled) in graph.nodes().zip(nodes) {
            let simulated = driver.node(node);
            ensure!(
                simulated == *modelled,
                Definition,
                "at time {now} node {node} is {simulated:?} in the simulator and {modelled:?} in the model; {BREACH}"
            );
            states_compared += 1;
        }
    }
    Ok(Replayed {
        states_compared,
        violation: driver.outcome().violations.into_iter().next(),
    })
}

fn scripted_nodes(run: &Run) -> Vec<ScriptedNode> {
    let node = |(&start, &rank): (&Start, &u8)| {
        let woken = run
            .steps
            .iter()
            .position(|step| step.wakes.contains(&start.id));
        let wake_slot = woken.map_or(Setup::LAST_SLOT, |index| run.instant(index).0);
        let offset = (usize::from(rank) << u16::BITS) / run.clock_count();
        ScriptedNode::new(start, wake_slot, offset as u16)
    };
    run.starts.iter().zip(&run.clock_ranks).map(node).collect()
}

/// What the driver asks at one instant.
struct Events<'a> {
    run: &'a Run,
    /// If the radio decides who hears, and not the run.
    radio: Option<&'a Network>,
    /// What the driver has had sent, if the radio decides. Its clocks are then aligned.
    on_air: Vec<Sent>,
    step: Step,
    is_down: Vec<bool>,
}

impl Events<'_> {
    fn sent_by(&self, from: NodeId) -> Sent {
        let sent = self.on_air.iter().find(|sent| sent.from == from);
        *sent.expect("the driver asks only about those that sent")
    }
}

impl Script for Events<'_> {
    fn pick(&mut self, _: Slots, node: NodeId, options: u32) -> u32 {
        let picks = &mut self.step.picks;
        let index = picks
            .iter()
            .position(|pick| pick.0 == node)
            .map(|at| picks.remove(at).1);
        index.filter(|&index| index < options).unwrap_or(0)
    }

    /// The model chooses the stream when a slot ends, and the driver when it starts.
    fn send(&mut self, slot: Slots, node: NodeId, _: Streams<()>) -> Option<Rate> {
        let rank = usize::from(self.run.clock_ranks[node.index()]);
        let ending = self
            .run
            .steps
            .get((slot as usize + 1) * self.run.clock_count() + rank)?;
        let &(_, rate) = ending.sends.iter().find(|send| send.0 == node)?;
        Some(rate)
    }

    fn sent(&mut self, slot: Slots, node: NodeId, attenuation: u8) {
        self.on_air.retain(|sent| sent.start.slot == slot);
        self.on_air
            .push(Sent::new(node, Time::new(slot, 0), attenuation));
    }

    fn hear(&mut self, _: Slots, node: NodeId, senders: &mut Vec<NodeId>) {
        let receptions = self.step.receptions.iter().filter(|(to, _)| *to == node);
        let scripted = receptions.map(|&(_, from)| from);
        let Some(network) = self.radio else {
            return *senders = scripted.collect();
        };
        let on_air = &self.on_air;
        let is_decoded = |from| reference::decodes_among(network, self.sent_by(from), node, on_air);
        match network.radio().fading() {
            None => senders.retain(|&from| is_decoded(from)),
            // The run stands in for the fades. A node that sends is deaf whatever they are.
            Some(_) => {
                *senders = scripted
                    .filter(|_| on_air.iter().all(|sent| sent.from != node))
                    .collect()
            }
        }
    }

    fn rssi(&mut self, _: Slots, node: NodeId, from: NodeId) -> Dbm {
        let network = self.radio.expect("a model with an RSSI has a radio");
        self.sent_by(from).rssi_at(network, node)
    }

    fn senses(&mut self, slot: Slots, node: NodeId) -> bool {
        match self
            .radio
            .filter(|network| network.radio().fading().is_none())
        {
            Some(network) => reference::senses(network, node, Time::new(slot, 0), &self.on_air),
            None => self.step.busy.contains(&node),
        }
    }

    fn link_changes(&mut self, _: Time) -> Vec<(NodeId, NodeId)> {
        self.step.link_changes.clone()
    }

    fn is_down(&mut self, _: Slots, node: NodeId) -> bool {
        let is_down = &mut self.is_down[node.index()];
        *is_down =
            self.step.crashes.contains(&node) || (*is_down && !self.step.wakes.contains(&node));
        *is_down
    }
}

//! Writes down a simulation as a run of the model.

use sinrcolor::model::{Run, Step};
use sinrcolor::protocol::{NodeId, Protocol, Slots, Start};
use sinrcolor::sim::{Observer, Simulation, Time, Transmission};

pub(crate) struct Recorder {
    pub(crate) run: Run,
}

impl Recorder {
    /// For the first `slots` of a simulation whose nodes have these starts and wake-up slots.
    pub(crate) fn new<P: Protocol>(
        simulation: &Simulation<'_, P>,
        starts: Vec<Start>,
        wake_slots: &[Slots],
        slots: usize,
    ) -> Self {
        let ids = Vec::from_iter(starts.iter().map(|start| start.id));
        let offset = |&id: &NodeId| simulation.clock_offset(id);
        let mut offsets = Vec::from_iter(ids.iter().map(offset));
        offsets.sort_unstable();
        offsets.dedup();
        let rank = |id| offsets.binary_search(&offset(id)).unwrap() as u8;
        let mut run = Run::new(starts, ids.iter().map(rank).collect());
        run.steps
            .resize((slots + 1) * offsets.len(), Step::default());
        let mut recorder = Self { run };
        for (&id, &slot) in ids.iter().zip(wake_slots) {
            recorder.step(slot, id).wakes.push(id);
        }
        recorder
    }

    /// The step at which `node` starts `slot`.
    fn step(&mut self, slot: Slots, node: NodeId) -> &mut Step {
        let rank = usize::from(self.run.clock_ranks[node.index()]);
        let index = slot as usize * self.run.clock_count() + rank;
        &mut self.run.steps[index]
    }
}

impl Observer for Recorder {
    fn wants_sends(&self) -> bool {
        true
    }

    fn send(&mut self, sent: &Transmission<'_>) {
        let step = self.step(sent.start.slot + 1, sent.from);
        step.sends.push((sent.from, sent.rate));
        step.receptions
            .extend(sent.heard_by.iter().map(|&node| (node, sent.from)));
    }

    fn busy(&mut self, start: Time, node: NodeId) {
        self.step(start.slot + 1, node).busy.push(node);
    }

    fn pick(&mut self, slot: Slots, node: NodeId, _options: u32, index: u32) {
        self.step(slot, node).picks.push((node, index));
    }
}

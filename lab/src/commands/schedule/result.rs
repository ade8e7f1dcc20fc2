//! The result of `schedule`.

use std::io::{self, Write};

use sinrcolor_formats::write_frame;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::schedule::{Attempt, Distributed, RandomAccess};
use sinrcolor_sim::{Network, Power};

use super::checked_frame::CheckedFrame;
use crate::options::{LabelsOut, Pictures, may_write};
use crate::tsch::CellsOut;
use crate::wording::{Record, Value, counted, four_digits, grouped, list};
use crate::{CommandResult, Conclusion, Lab, Result, write_lines};

/// What [`ScheduleOptions`](crate::ScheduleOptions) give.
pub struct ScheduleResult {
    pub(crate) seed: u64,
    /// Only the central method has one.
    pub(crate) effort: Option<f64>,
    pub(crate) checked: CheckedFrame,
    pub(crate) lower_bound: u64,
    pub(crate) lower_bound_nodes: Vec<NodeId>,
    pub(crate) distributed: Option<Distributed>,
    pub(crate) random_access: Option<RandomAccess>,
    pub(crate) out: Option<LabelsOut>,
    pub(crate) cells: Option<CellsOut>,
    pub(crate) pictures: Pictures,
}

impl ScheduleResult {
    fn record(&self) -> Record<'_> {
        let checked = &self.checked;
        let loaded = &checked.loaded;
        let frame = &checked.frame;
        let is_feasible = checked.verdict.is_feasible();
        let method = self.effort.map_or("distributed", |_| "central");
        let mut record = Record::new()
            .with("method", method)
            .with("seed", self.seed)
            .with("effort", self.effort)
            .and(loaded.record());
        let effort = self.effort.map(|effort| format!(", effort {effort}"));
        let effort = effort.unwrap_or_default();
        record.line("method", format!("{method}{effort}, seed {}", self.seed));
        let distributed = self.distributed.as_ref().map(|search| {
            describe_search(&mut record, search, loaded.network.radio().range_m());
            let chosen = &search.attempts[search.chosen];
            Record::new()
                .with("reuse_distance_m", chosen.reuse_distance_m)
                .with("power_w", chosen.power_w)
                .with("slots_spent", search.slots_spent())
                .with("attempts", Value::of(&search.attempts))
        });
        let bound = match is_feasible && frame.length() == self.lower_bound {
            true => "which is the lower bound: no frame is shorter".to_owned(),
            false => format!("against a lower bound of {}", grouped(self.lower_bound)),
        };
        record.line("frame", format!("{}, {bound}", checked.size()));
        let compared = self.random_access.filter(|_| is_feasible);
        let speedup = compared.map(|random| random.slots as f64 / frame.length() as f64);
        if let Some((speedup, RandomAccess { p1, slots, .. })) = speedup.zip(compared) {
            let slots = counted(slots, "slot");
            let text = format!(
                "{speedup:.1} times over random access, which served every link in {slots} at p = {p1}"
            );
            record.line("speed-up", text);
        }
        let random_access =
            |it: RandomAccess| Record::new().with("p1", it.p1).with("slots", it.slots);
        let entry = |index| {
            let node = NodeId(index as u32);
            Record::new()
                .with("id", loaded.id(node))
                .with("slot", frame.slots()[index])
                .with_some("channel", frame.cell(node).and_then(|cell| cell.channel))
        };
        let bounding_nodes = loaded.ids(&self.lower_bound_nodes);
        record
            .and(checked.record())
            .with("lower_bound", self.lower_bound)
            .with("lower_bound_nodes", list(bounding_nodes))
            .with("random_access", self.random_access.map(random_access))
            .with("speedup", speedup)
            .with("distributed", distributed)
            .with("schedule", Value::lazy(frame.slots().len(), entry))
    }
}

/// Adds a line for each reuse distance that was tried, and one for that which was chosen.
fn describe_search(record: &mut Record<'_>, search: &Distributed, range_m: f64) {
    let reach = |attempt: &Attempt| {
        let meters = four_digits(attempt.reuse_distance_m);
        let ranges = attempt.reuse_distance_m / range_m;
        let dbm = Power::from_watts(attempt.power_w).dbm();
        format!("{meters} m ({ranges:.2} ranges) at {dbm:.1} dBm")
    };
    for attempt in &search.attempts {
        let outcome = match (attempt.feasible, attempt.coloring_valid) {
            (true, _) => "feasible".to_owned(),
            (false, true) => counted(attempt.failing_links, "failing link"),
            (false, false) => "the coloring ended invalid".to_owned(),
        };
        let reach = reach(attempt);
        let slots = counted(attempt.slots, "slot");
        let frame = grouped(attempt.frame);
        let text = format!("{reach}, for {slots}: a frame of {frame}, {outcome}");
        record.line("attempt", text);
    }
    let reach = reach(&search.attempts[search.chosen]);
    let slots = counted(search.slots_spent(), "slot");
    let attempts = counted(search.attempts.len(), "attempt");
    record.line("reuse", format!("{reach}; {slots} spent in {attempts}"));
}

serialize_as_record!(ScheduleResult);

impl CommandResult for ScheduleResult {
    /// Success if the frame is feasible.
    fn conclusion(&self) -> Conclusion {
        let is_complete = self.distributed.iter().all(|it| it.cut_off.is_none());
        let is_feasible = self.checked.verdict.is_feasible();
        Conclusion::of(is_complete && !is_feasible, is_complete)
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_lines(out, &self.record())
    }

    fn caveat(&self) -> Option<String> {
        self.checked.caveat()
    }

    fn network(&self) -> Option<&Network> {
        Some(&self.checked.loaded.network)
    }

    fn plots(&self) -> Vec<String> {
        vec![self.checked.plot()]
    }

    /// The frame and the cells are written only if it is feasible.
    fn write_files(&self, lab: &Lab) -> Result<()> {
        let checked = &self.checked;
        let network = &checked.loaded.network;
        let is_feasible = checked.verdict.is_feasible();
        let may_write = |name| may_write(lab, name, "frame", is_feasible);
        // Each is tried even if another fails, so that no work is lost.
        let mut written = Ok(());
        if let Some(out) = self.out.as_ref().filter(|_| may_write("out")) {
            written = out.write(lab, &checked.loaded, |out, format, degrees| {
                write_frame(out, format, network.deployment(), degrees, &checked.frame)
            });
        }
        if let Some(cells) = self.cells.as_ref().filter(|_| may_write("cells")) {
            written = written.and(cells.write_frame(lab, network, &checked.frame));
        }
        if self.pictures.are_wanted() {
            written = written.and(checked.write_pictures(lab, &self.pictures, self.record()));
        }
        written
    }
}

//! The result of `collect`.

use std::collections::BTreeSet;
use std::io::{self, Write};

use sinrcolor_formats::Destination;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;

use super::checked_plan::CheckedPlan;
use super::plan_file::{self, PlanFile};
use crate::options::{Pictures, may_write};
use crate::tsch::{Beacons, CellsOut, NodePlans};
use crate::wording::{Record, counted, grouped, list, some_of};
use crate::{CommandResult, Conclusion, Lab, Result, write_json, write_lines};

/// What [`CollectOptions`](crate::CollectOptions) give.
pub struct CollectResult {
    pub(super) effort: f64,
    pub(super) checked: CheckedPlan,
    pub(super) beacons: Beacons,
    pub(super) kept: Option<PlanFile>,
    pub(super) out: Option<Destination>,
    pub(super) cells: Option<CellsOut>,
    pub(super) pictures: Pictures,
}

impl CollectResult {
    fn record(&self) -> Record<'_> {
        let setting = &self.checked.setting;
        let seed = setting.sampling.seed;
        let mut record = Record::new()
            .with("seed", seed)
            .with("effort", self.effort)
            .and(setting.loaded.record());
        record.line("search", format!("effort {}, seed {seed}", self.effort));
        let changes = self.kept.as_ref().map(|kept| self.changes(kept));
        record
            .and(changes.unwrap_or_default())
            .and(self.checked.record())
            .with("beacons", self.beacons_record())
    }

    fn beacons_record(&self) -> Record<'_> {
        plan_file::beacons_record(&self.checked.setting.loaded, &self.beacons)
    }

    fn changes(&self, kept: &PlanFile) -> Record<'_> {
        let loaded = &self.checked.setting.loaded;
        let nodes = loaded.network.graph().nodes();
        let new = &self.beacons;
        let timing = |it: &Beacons| [it.period_slots, it.busy_slots];
        let mut changed =
            BTreeSet::from_iter(kept.stored.changed_in(&self.checked.plan, nodes.len()));
        let old = kept.beacons.as_ref();
        let old = old.filter(|old| timing(old) == timing(new));
        if let Some(old) = old {
            let own = |it: &Beacons, node: NodeId| (it.nodes[node.index()], it.slots_of(node));
            changed.extend(
                nodes
                    .clone()
                    .filter(|&node| own(old, node) != own(new, node)),
            );
        }
        let changed = loaded.ids(&Vec::from_iter(changed));
        let mut record = Record::new()
            .with("changed", list(changed.clone()))
            .with("removed", list(kept.gone.clone()))
            .with("keeps_slotframe", old.is_some());
        if !kept.gone.is_empty() {
            record.line("removed", some_of(&kept.gone));
        }
        let all = counted(nodes.len(), "node");
        let text = match changed.len() {
            0 => format!("none of the {all} needs new cells"),
            count => format!(
                "new cells for {} of the {all}: {}",
                grouped(count),
                some_of(&changed)
            ),
        };
        record.line("changed", text);
        if old.is_none() {
            let cause = match (&kept.beacons, self.checked.setting.options.period_s) {
                (None, _) => "the stored plan has no beacons",
                (_, None) => "without a period, the slotframe changes with the frame",
                _ => "the period has changed, or the beacons had to move",
            };
            record.line(
                "",
                format!("{cause}, so on TSCH all nodes must be loaded again"),
            );
        }
        record
    }
}

serialize_as_record!(CollectResult);

impl CommandResult for CollectResult {
    /// Success if the plan is feasible, and cut off if the replay leaves its reliability open.
    fn conclusion(&self) -> Conclusion {
        self.checked.conclusion()
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_lines(out, &self.record())
    }

    fn caveat(&self) -> Option<String> {
        self.checked.caveat()
    }

    fn network(&self) -> Option<&Network> {
        Some(&self.checked.setting.loaded.network)
    }

    fn plots(&self) -> Vec<String> {
        vec![self.checked.plot()]
    }

    /// The plan and the cells are written only if it is feasible.
    fn write_files(&self, lab: &Lab) -> Result<()> {
        let checked = &self.checked;
        let setting = &checked.setting;
        let is_feasible = self.conclusion() == Conclusion::Success;
        let may_write = |name| may_write(lab, name, "plan", is_feasible);
        // Each is tried even if another fails, so that no work is lost.
        let mut written = Ok(());
        if let Some(file) = self.out.as_ref().filter(|_| may_write("out")) {
            let plan = plan_file::record(&setting.loaded, &checked.plan, &setting.sinks)
                .and(setting.record(setting.options.period_s))
                .with("beacons", self.beacons_record());
            written = file.write(|out| write_json(out, &plan)).map_err(Into::into);
        }
        if let Some(cells) = self.cells.as_ref().filter(|_| may_write("cells")) {
            let plans = NodePlans {
                problem: setting.problem(),
                plan: &checked.plan,
                figures: &checked.judgement.nodes,
                beacons: &self.beacons,
                slot_length_s: setting.options.slot_length_s,
            };
            written = written.and(cells.write_plan(lab, &plans));
        }
        if self.pictures.are_wanted() {
            written = written.and(checked.write_pictures(lab, &self.pictures, self.record()));
        }
        written
    }
}

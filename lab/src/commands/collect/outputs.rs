//! A checked plan as the fields of a result, and as pictures.

use sinrcolor_protocol::NodeId;
use sinrcolor_report::page::Page;
use sinrcolor_report::plot::plot;
use sinrcolor_report::subject::{Measure, Subject};

use super::checked_plan::CheckedPlan;
use super::{faults, plan_file, summary};
use crate::options::Pictures;
use crate::wording::{Record, Value, list, to_digits};
use crate::{Conclusion, Lab, Result};

impl CheckedPlan {
    /// Its fields, and the lines that end a summary.
    pub(crate) fn record(&self) -> Record<'_> {
        let loaded = &*self.setting.loaded;
        let judgement = &self.judgement;
        let of_node = move |index: usize| {
            let figures = &judgement.nodes[index];
            let costs = self.nodes[index];
            Record::new()
                .with("id", loaded.id(NodeId(index as u32)))
                .with("parent", figures.parent.map(|node| loaded.id(node)))
                .with("hops", figures.hops)
                .with("packets", self.setting.packets[index])
                .with("delivery", figures.delivery)
                .with("delay_s", costs.delay_s)
                .with("duty_cycle", costs.duty_cycle)
                .with("current_ua", costs.current_ua)
                .with("lifetime_days", costs.lifetime_days)
                .with("longest_queue", figures.longest_queue)
        };
        let sampled = judgement.sampled.map(|it| {
            Record::new()
                .with("runs", it.frames)
                .with("confidence", it.confidence)
                .with("low", it.worst_delivery[0])
                .with("high", it.worst_delivery[1])
        });
        let at = |node| Record::new().with("id", loaded.id(node));
        let first_battery = (self.first_battery()).map(|it| at(it.0).with("lifetime_days", it.1));
        let longest_queue = (self.longest_queue()).map(|it| at(it.0).with("packets", it.1));
        let stranded = judgement.stranded.iter().map(|&(node, _)| loaded.id(node));
        let failure = |index: usize| faults::record(loaded, judgement.failures[index]);
        let mut record = plan_file::record(loaded, &self.plan, &self.setting.sinks)
            .with("channels", self.plan.channels())
            .with("feasible", self.conclusion() == Conclusion::Success)
            .with("lower_bound", self.lower_bound)
            .and(self.setting.record(Some(self.period_s())))
            .with("least_period_s", self.least_period_s())
            .with("worst_margin_db", judgement.weakest.map(|(_, db)| db))
            .with("worst_delivery", self.worst_delivery())
            .with("sampled", sampled)
            .with_some(
                "shows_only_arrivals",
                loaded.shows_only_arrivals.then_some(true),
            )
            .with("first_battery", first_battery)
            .with("longest_queue", longest_queue)
            .with("failures", Value::lazy(judgement.failures.len(), failure))
            .with("unreachable", list(loaded.ids(&self.unreachable)))
            .with("undelivered", list(stranded))
            .with("without_spare", list(loaded.ids(&judgement.without_spare)))
            .with("per_node", Value::lazy(self.nodes.len(), of_node));
        summary::describe(self, &mut record);
        faults::describe(self, &mut record);
        record
    }

    pub(crate) fn caveat(&self) -> Option<String> {
        summary::lack_of_spares(self).map(|text| format!("fragile: {text}"))
    }

    fn subject(&self) -> Subject<'_> {
        Subject::Plan {
            plan: &self.plan,
            judgement: &self.judgement,
        }
    }

    pub(crate) fn plot(&self) -> String {
        plot(&self.setting.loaded.network, self.subject())
    }

    /// `result` is the record of the whole command.
    pub(crate) fn write_pictures(
        &self,
        lab: &Lab,
        pictures: &Pictures,
        result: Record<'_>,
    ) -> Result<()> {
        let loaded = &self.setting.loaded;
        let column = |figure: &dyn Fn(usize) -> Option<f64>| {
            let shown = |node: usize| figure(node).filter(|_| !self.nodes[node].is_sink);
            Vec::from_iter((0..self.nodes.len()).map(|node| Some(to_digits(shown(node)?, 5))))
        };
        let delivery = |node: usize| 100.0 * self.judgement.nodes[node].delivery;
        let columns = [
            (
                "Battery life (days)",
                column(&|node| self.nodes[node].lifetime_days),
            ),
            (
                "Current (µA)",
                column(&|node| Some(self.nodes[node].current_ua)),
            ),
            (
                "Duty cycle (%)",
                column(&|node| Some(100.0 * self.nodes[node].duty_cycle)),
            ),
            ("Delay (s)", column(&|node| self.nodes[node].delay_s)),
            ("Delivery (%)", column(&|node| Some(delivery(node)))),
        ];
        // The last would promise a delivery that such a file cannot show.
        let columns = &columns[..columns.len() - usize::from(loaded.shows_only_arrivals)];
        let page = Page {
            title: format!("A collection plan for {}", loaded.origin),
            result,
            watched: Vec::new(),
            findings: faults::findings(self),
            subject: self.subject(),
            measures: (columns.iter())
                .map(|(caption, values)| Measure { caption, values })
                .collect(),
        };
        pictures.write(lab, &loaded.network, page)
    }
}

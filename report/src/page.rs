//! The HTML report of a run, a frame or a collection plan.

use minijinja::Error;
use serde::Serialize;
use sinrcolor_properties::Graph;
use sinrcolor_protocol::{NodeId, Role, Slots};
use sinrcolor_radio::Network;

use crate::chart::{Axis, Chart, Kind, Series};
use crate::finding::Finding;
use crate::history::{Change, Counts, History};
use crate::map::Map;
use crate::motion::{MotionData, MotionReplay};
use crate::plan::{self, PlanData};
use crate::record::{Record, list};
use crate::subject::{Measure, Subject};
use crate::text::grouped;
use crate::{frame, html, palette};

pub struct Page<'a> {
    pub title: String,
    /// Its lines are the summary, and its verdict heads the page.
    pub result: Record<'a>,
    /// For each property its `name`, `meaning`, `outcome`, and first `violation` among the findings.
    pub watched: Vec<Record<'a>>,
    /// The violations of a run, the weakest links of a frame, or the failing cells of a plan.
    pub findings: Vec<Finding>,
    pub subject: Subject<'a>,
    /// Numbers that the map can be colored by.
    pub measures: Vec<Measure<'a>>,
}

/// What the script gets. `assets/replay.js` describes each field.
#[derive(Serialize)]
struct Data<'a> {
    ids: &'a [String],
    positions: Option<&'a [[f64; 3]]>,
    map: &'a Map,
    range: Option<f64>,
    later_neighbors: Vec<Vec<u32>>,
    fills: Vec<String>,
    end: Slots,
    changes: Vec<i64>,
    frame: Option<FrameData>,
    plan: Option<PlanData<'a>>,
    motion: Option<&'a MotionData>,
    failing_links: Vec<[u32; 2]>,
    findings: Vec<Finding>,
    has_conflicts: bool,
    measures: &'a [Measure<'a>],
    shades: Vec<String>,
}

#[derive(Serialize)]
struct FrameData {
    weakest_links: Vec<[u32; 2]>,
    channels: Vec<Option<u32>>,
    slots_on: Vec<usize>,
}

impl Page<'_> {
    /// `command` is what makes the page again.
    pub fn render(
        self,
        network: &Network,
        map: &Map,
        command: Option<String>,
    ) -> Result<String, Error> {
        let graph = network.graph();
        let subject = self.subject;
        let moving = match subject {
            Subject::Run {
                history,
                end,
                motion: Some(motion),
                ..
            } => Some(MotionReplay::new(network, motion, history, end)),
            _ => None,
        };
        let map = moving.as_ref().map_or(map, |moving| &moving.map);
        // Under shadowing, or where powers differ, no circle holds the neighbors.
        let scale = map.units_per_meter.filter(|_| network.follows_distance());
        let later = graph.nodes().map(|node| later_neighbors(graph, node));
        let mut data = Data {
            ids: network.deployment().ids(),
            positions: network.deployment().positions(),
            map,
            range: scale.map(|scale| scale * network.radio().range_m()),
            later_neighbors: later.collect(),
            fills: (0..palette::COUNT).map(palette::fill).collect(),
            end: 0,
            changes: Vec::new(),
            frame: None,
            plan: None,
            motion: moving.as_ref().map(|moving| &moving.data),
            failing_links: Vec::new(),
            findings: self.findings,
            has_conflicts: false,
            measures: &self.measures,
            shades: palette::shades(),
        };
        let mut notes = Vec::from_iter(map.notes.iter().map(ToString::to_string));
        notes.extend(subject.note_on_faults().map(str::to_owned));
        let mut grid = None;
        let mut frame_tables = None;
        let mut batteries = None;
        let mut has_crashes = false;
        let charts = match subject {
            Subject::Run {
                history,
                end,
                has_conflicts,
                unheard,
                ..
            } => {
                if history.grain > 1 {
                    let grain = grouped(history.grain);
                    notes.push(format!(
                        "The replay and the charts move in steps of {grain} slots."
                    ));
                }
                has_crashes = history.changes.iter().any(|change| change.shown.is_down);
                data.end = end;
                data.changes = history.changes.iter().flat_map(encode).collect();
                data.has_conflicts = has_conflicts;
                data.failing_links = unheard.iter().copied().map(pair).collect();
                // The replay has a slot's changes only from its next step on.
                for finding in &mut data.findings {
                    finding.slot = finding.slot.next_multiple_of(history.grain).min(end);
                }
                let mut charts = run_charts(graph, history, end, has_conflicts && moving.is_none());
                charts.extend(
                    moving
                        .iter()
                        .filter(|_| has_conflicts)
                        .map(|it| it.chart(end)),
                );
                charts
            }
            Subject::Frame { frame, verdict } => {
                let slots_on = frame::slots_on(network, frame);
                frame_tables = Some(frame::tables(network, frame, verdict, &slots_on));
                grid = Some(frame::grid(network, frame, verdict));
                let charts = frame::charts(frame, verdict, &slots_on);
                let channels = graph.nodes().map(|node| frame.cell(node)?.channel);
                data.end = frame.length();
                data.frame = Some(FrameData {
                    weakest_links: subject.weakest_links().into_iter().map(pair).collect(),
                    channels: channels.collect(),
                    slots_on,
                });
                charts
            }
            Subject::Plan { plan, judgement } => {
                grid = Some(plan::grid(network, plan, judgement));
                batteries = Some(plan::batteries(network, &self.measures));
                data.end = plan.end();
                data.plan = Some(PlanData::new(plan, judgement));
                plan::charts(&self.measures)
            }
        };
        if grid.is_some() {
            let nodes = graph.nodes().zip(subject.final_appearances());
            let at_the_start = |(node, shown)| {
                encode(&Change {
                    slot: 0,
                    node,
                    shown,
                })
            };
            data.changes = nodes.flat_map(at_the_start).collect();
            data.failing_links = subject.faults(network, &[]).into_iter().map(pair).collect();
        }
        let (is_good, verdict) = self.result.verdict.clone().unwrap_or_default();
        let lines = self.result.lines();
        let lines = lines.map(|(heading, text)| list([heading, &text.to_string()]));
        let findings = data.findings.iter().map(|finding| finding.text.as_str());
        let has_faults = data.has_conflicts || !data.failing_links.is_empty();
        let json = serde_json::to_string(&data).expect("it has no map");
        let content = Record::new()
            .with("title", self.title)
            .with("verdict", verdict.to_string())
            .with("is_good", is_good)
            .with("lines", list(lines))
            .with("watched", list(self.watched))
            .with("findings", list(findings))
            .with("noun", subject.noun())
            .with("fault_noun", subject.fault_noun())
            .with(
                "measures",
                list(self.measures.iter().map(|measure| measure.caption)),
            )
            .with("has_crashes", has_crashes)
            .with("has_faults", has_faults)
            .with("grid", grid)
            .with("frame", frame_tables)
            .with("batteries", batteries)
            .with("notes", list(notes))
            .with("charts", list(charts.iter().map(Chart::to_string)))
            .with("command", command)
            // With no `<` left, no id can end the script element.
            .with("data", json.replace('<', r"\u003c"));
        html::render("network.html", &content)
    }
}

fn pair((a, b): (NodeId, NodeId)) -> [u32; 2] {
    [a.0, b.0]
}

/// As gaps, which take fewer digits.
fn later_neighbors(graph: &Graph, node: NodeId) -> Vec<u32> {
    let neighbors = graph.neighbors(node).iter().map(|other| other.0);
    let mut later = Vec::from_iter(neighbors.filter(|&other| other > node.0));
    later.sort_unstable();
    let mut last = node.0;
    let gap = |other| other - std::mem::replace(&mut last, other);
    later.into_iter().map(gap).collect()
}

fn encode(&Change { slot, node, shown }: &Change) -> [i64; 6] {
    let state = match shown.role {
        _ if shown.is_down => 7,
        Role::Leader => 2,
        _ if shown.is_active => 3,
        Role::Follower => 4,
        Role::Listening => 5,
        Role::Competing => 6,
        _ => 1,
    };
    let or_none = |value: Option<u32>| value.map_or(-1, i64::from);
    [
        slot as i64,
        node.0.into(),
        state,
        or_none(shown.color),
        or_none(shown.input_color),
        or_none(shown.leader.map(|leader| leader.0)),
    ]
}

fn run_charts(graph: &Graph, history: &History, end: Slots, has_conflicts: bool) -> Vec<Chart> {
    let counts = history.counts(graph);
    let chart = |y, series| Chart::of_counts(Axis::new("Slot", Kind::Count), y, series);
    let series = |name, count: fn(&Counts) -> i64| {
        let changes = Vec::from_iter(counts.iter().map(|at| (at.slot, count(at) as u64)));
        Series::steps(name, &changes, end)
    };
    let mut nodes = vec![series("colored", |at| at.colored)];
    if counts.iter().any(|at| at.input_colored > 0) {
        nodes.push(series("input color", |at| at.input_colored));
    }
    if counts.iter().any(|at| at.followers > 0) {
        nodes.push(series("followers", |at| at.followers));
    }
    if counts[0].awake < graph.node_count() as i64 {
        nodes.push(series("awake", |at| at.awake));
    }
    if counts.iter().any(|at| at.down > 0) {
        nodes.push(series("down", |at| at.down));
    }
    let mut charts = vec![chart("Nodes", nodes)];
    if has_conflicts {
        let conflicts = series("", |at| at.conflicts);
        charts.push(chart("Links in conflict", vec![conflicts]));
    }
    charts
}

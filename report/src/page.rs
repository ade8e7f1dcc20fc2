//! The HTML report of a run or a frame.

use serde::{Serialize, Serializer};
use sinrcolor_properties::Graph;
use sinrcolor_protocol::{NodeId, Role, Slots};
use sinrcolor_sim::Network;

use super::chart::{Axis, Chart, Kind, Series, Style};
use super::frame::FrameView;
use super::history::{Census, Change, History, Look};
use super::map::Map;
use super::{Content, Subject, html, palette};
use crate::Result;
use crate::text::grouped;

#[derive(Serialize)]
struct Page<'a> {
    title: &'a str,
    verdict: &'a str,
    is_good: bool,
    lines: &'a [(&'a str, String)],
    watched: &'a [super::Watched],
    noun: &'static str,
    fault_noun: &'static str,
    frame: Option<&'a FrameView<'a>>,
    has_crashes: bool,
    has_faults: bool,
    notes: Vec<String>,
    charts: Vec<String>,
    command: Option<String>,
    data: String,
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
    frame: Option<FrameData<'a>>,
    has_conflicts: bool,
}

#[derive(Serialize)]
struct FrameData<'a> {
    failing_links: Vec<[u32; 2]>,
    weakest_links: Vec<[u32; 2]>,
    channels: Vec<Option<u32>>,
    slots_on: &'a [usize],
}

pub(super) fn render(
    network: &Network,
    map: &Map,
    content: &Content<'_>,
    command: Option<String>,
) -> Result<String> {
    let (graph, deployment, subject) = (network.graph(), network.deployment(), &content.subject);
    let mut notes: Vec<String> = map.notes.iter().map(|&note| note.to_owned()).collect();
    let mut view = None;
    let (end, changes, charts, frame) = match *subject {
        Subject::Run {
            history,
            end,
            has_conflicts,
        } => {
            if history.grain > 1 {
                notes.push(format!(
                    "The replay and the charts move in steps of {} slots.",
                    grouped(history.grain)
                ));
            }
            (
                end,
                history.changes.iter().copied().flat_map(encode).collect(),
                run_charts(graph, history, end, has_conflicts),
                None,
            )
        }
        Subject::Frame { frame, verdict } => {
            let (view, looks) = (
                &*view.insert(FrameView::new(network, frame, verdict)),
                subject.final_looks(),
            );
            let pairs =
                |links: Vec<(NodeId, NodeId)>| links.iter().map(|(a, b)| [a.0, b.0]).collect();
            let data = FrameData {
                failing_links: pairs(subject.faults(network, &looks)),
                weakest_links: pairs(subject.weakest_links()),
                channels: (graph.nodes().map(|node| frame.cell(node)?.channel)).collect(),
                slots_on: &view.slots_on,
            };
            let change = |(node, look)| {
                encode(Change {
                    slot: 0,
                    node,
                    look,
                })
            };
            (
                frame.length(),
                graph.nodes().zip(looks).flat_map(change).collect(),
                view.charts(frame, verdict),
                Some((view, data)),
            )
        }
    };
    let (view, frame) = frame.unzip();
    let data = Data {
        ids: deployment.ids(),
        positions: deployment.positions(),
        map,
        // Under shadowing no circle holds the neighbors.
        range: (map
            .units_per_meter
            .filter(|_| network.radio().shadowing_db() == 0.0))
        .map(|scale| scale * network.radio().range_m()),
        later_neighbors: graph
            .nodes()
            .map(|node| later_neighbors(graph, node))
            .collect(),
        fills: (0..palette::COUNT).map(palette::fill).collect(),
        end,
        changes,
        frame,
        has_conflicts: matches!(
            subject,
            Subject::Run {
                has_conflicts: true,
                ..
            }
        ),
    };
    let verdict = content
        .lines
        .iter()
        .rfind(|(heading, _)| *heading == "verdict");
    let page = Page {
        title: &content.title,
        verdict: verdict.map_or("", |(_, text)| text),
        is_good: content.is_good,
        lines: &content.lines,
        watched: &content.watched,
        noun: subject.noun(),
        fault_noun: subject.fault_noun(),
        frame: view,
        has_crashes: matches!(subject, Subject::Run { history, .. } if history.changes.iter().any(|it| it.look.is_down)),
        has_faults: data.has_conflicts || view.is_some(),
        notes,
        charts: charts.iter().map(Chart::to_string).collect(),
        command,
        // With no `<` left, no id can end the script element.
        data: serde_json::to_string(&data)?.replace('<', r"\u003c"),
    };
    html::render("network.html", &page)
}

pub(super) fn rounded<S: Serializer>(
    places: &[[f64; 2]],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(
        places
            .iter()
            .map(|place| place.map(|coordinate| (coordinate * 1000.0).round() / 1000.0)),
    )
}

/// As gaps, which take fewer digits.
fn later_neighbors(graph: &Graph, node: NodeId) -> Vec<u32> {
    let mut later: Vec<u32> = graph
        .neighbors(node)
        .iter()
        .map(|other| other.0)
        .filter(|&other| other > node.0)
        .collect();
    later.sort_unstable();
    let mut last = node.0;
    later
        .into_iter()
        .map(|other| other - std::mem::replace(&mut last, other))
        .collect()
}

fn encode(Change { slot, node, look }: Change) -> [i64; 6] {
    let Look {
        color,
        input_color,
        leader,
        ..
    } = look;
    let state = match look.role {
        _ if look.is_down => 7,
        Role::Leader => 2,
        _ if look.is_active => 3,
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
        or_none(color),
        or_none(input_color),
        or_none(leader.map(|leader| leader.0)),
    ]
}

fn chart(x: &str, y: &str, series: Vec<Series>) -> Chart {
    Chart {
        title: None,
        x: Axis::new(x, Kind::Count),
        y: Axis::new(y, Kind::Count),
        style: Style::Steps,
        series,
    }
}

fn run_charts(graph: &Graph, history: &History, end: Slots, has_conflicts: bool) -> Vec<Chart> {
    let census = history.census(graph);
    let series = |name, count: fn(&Census) -> u64| {
        Series::steps(
            name,
            &census
                .iter()
                .map(|at| (at.slot, count(at)))
                .collect::<Vec<_>>(),
            end,
        )
    };
    let mut nodes = vec![series("colored", |at| at.colored)];
    if census.iter().any(|at| at.input_colored > 0) {
        nodes.push(series("input color", |at| at.input_colored));
    }
    if census.iter().any(|at| at.followers > 0) {
        nodes.push(series("followers", |at| at.followers));
    }
    if census[0].awake < graph.node_count() as u64 {
        nodes.push(series("awake", |at| at.awake));
    }
    if census.iter().any(|at| at.down > 0) {
        nodes.push(series("down", |at| at.down));
    }
    let mut charts = vec![chart("Slot", "Nodes", nodes)];
    if has_conflicts {
        charts.push(chart(
            "Slot",
            "Links in conflict",
            vec![series("", |at| at.conflicts)],
        ));
    }
    charts
}

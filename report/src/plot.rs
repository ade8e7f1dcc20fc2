//! The map as an SVG figure.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;

use crate::history::Appearance;
use crate::map::{EXTENT, Map};
use crate::palette;
use crate::subject::Subject;
use crate::svg::{self, ALARM, FAINT_INK, INK, Text, flow, text_width};
use crate::text::grouped;

const LONGER_SIDE: f64 = 760.0;
const LEAST_WIDTH: f64 = 620.0;
const ROW: f64 = 22.0;
/// More would be a gray sheet, and slow to open.
const MOST_LINKS: usize = 60_000;
const MOST_TOOLTIPS: usize = 5_000;
const WEAK: &str = "#c77700";
const LEAST_RADIUS_FOR_DIGITS: f64 = 4.5;

/// The map of `network` as an SVG document.
pub fn plot(network: &Network, subject: Subject<'_>) -> String {
    Plot::new(network, &Map::new(network), subject).to_string()
}

/// It displays as an SVG document.
pub struct Plot<'a> {
    network: &'a Network,
    map: &'a Map,
    subject: Subject<'a>,
    appearances: Vec<Appearance>,
    faults: Vec<(NodeId, NodeId)>,
    zoom: f64,
    radius: f64,
    origin: [f64; 2],
}

impl<'a> Plot<'a> {
    pub fn new(network: &'a Network, map: &'a Map, subject: Subject<'a>) -> Self {
        let appearances = subject.final_appearances();
        let zoom = LONGER_SIDE / map.width.max(map.height).max(EXTENT);
        let radius = (map.radius * zoom).max(0.4);
        let margin = radius + 16.0;
        Self {
            network,
            map,
            subject,
            faults: subject.faults(network, &appearances),
            appearances,
            zoom,
            radius,
            origin: [margin.max((LEAST_WIDTH - map.width * zoom) / 2.0), margin],
        }
    }

    fn place(&self, node: NodeId) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + self.zoom * self.map.places[node.index()][axis])
    }

    fn draw_links(&self, f: &mut Formatter<'_>, links: &[(NodeId, NodeId)]) -> fmt::Result {
        // Some readers refuse a very long attribute.
        for chunk in links.chunks(2000) {
            write!(f, r#"<path d=""#)?;
            for &(a, b) in chunk {
                let [ax, ay] = self.place(a);
                let [bx, by] = self.place(b);
                write!(f, "M{ax:.1} {ay:.1} {bx:.1} {by:.1}")?;
            }
            writeln!(f, r#""/>"#)?;
        }
        writeln!(f, "</g>")
    }

    fn draw_nodes(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let graph = self.network.graph();
        let radius = self.radius;
        let has_digits = radius >= LEAST_RADIUS_FOR_DIGITS;
        let outline = if radius < 2.0 { 0.0 } else { radius / 14.0 };
        writeln!(
            f,
            r#"<g text-anchor="middle" font-size="{:.1}" stroke-width="{outline:.2}">"#,
            1.1 * radius
        )?;
        let mut nodes: Vec<NodeId> = graph.nodes().collect();
        nodes.sort_by_key(|node| self.appearances[node.index()].is_leader());
        for node in nodes {
            let shown = self.appearances[node.index()];
            let [x, y] = self.place(node);
            let has_tooltip = graph.node_count() <= MOST_TOOLTIPS;
            if has_tooltip {
                let id = Text(self.network.deployment().id(node));
                write!(f, "<g><title>{id}</title>")?;
            }
            draw_node(f, shown, [x, y], radius)?;
            if let Some(label) = shown.label().filter(|_| has_digits) {
                write!(f, r#"<text x="{x:.1}" y="{:.1}""#, y + 0.37 * radius)?;
                if let Some(digits @ 2..) = label.checked_ilog10() {
                    let size = 2.7 * radius / f64::from(digits + 1);
                    write!(f, r#" font-size="{size:.1}""#)?;
                }
                write!(f, ">{label}</text>")?;
            }
            writeln!(f, "{}", if has_tooltip { "</g>" } else { "" })?;
        }
        writeln!(f, "</g>")
    }

    fn draw_faults(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let ring = (1.35 * self.radius).max(4.0);
        open_lines(f, ALARM, (self.radius / 4.0).max(1.5))?;
        for node in BTreeSet::from_iter(self.faults.iter().flat_map(|&(a, b)| [a, b])) {
            let [x, y] = self.place(node);
            writeln!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{ring:.1}"/>"#)?;
        }
        writeln!(f, "</g>")
    }

    /// Only the signs that the map has.
    fn legend(&self) -> Vec<(Sign, String)> {
        let noun = self.subject.noun();
        let used: BTreeSet<u32> = self
            .appearances
            .iter()
            .filter_map(|shown| shown.color)
            .collect();
        let any = |is: fn(&Appearance) -> bool| self.appearances.iter().any(is);
        let plain = Appearance::labeled(None);
        let leader = self.appearances.iter().find(|shown| shown.is_leader());
        let mut signs = Vec::new();
        if let Some(scale) = self.map.units_per_meter.map(|scale| scale * self.zoom) {
            let meters = svg::round_down(110.0 / scale);
            let text = format!("{} m", svg::number(meters));
            signs.push((Sign::Bar(meters * scale), text));
        }
        if any(|shown| shown.color.is_some() && !shown.is_leader()) {
            let text = format!("{noun} ({} used)", grouped(used.len()));
            signs.push((Sign::Node(Appearance::labeled(Some(1))), text));
        }
        let is_plan = matches!(self.subject, Subject::Plan { .. });
        let square = if is_plan { "sink" } else { "leader" };
        signs.extend(leader.map(|&shown| (Sign::Node(shown), square.to_owned())));
        signs.extend(is_plan.then(|| (Sign::Line(INK), "link to the parent".to_owned())));
        if any(|shown| shown.shows_input()) {
            let mut sample = plain;
            sample.input_color = Some(1);
            signs.push((Sign::Node(sample), "input color".to_owned()));
        }
        if any(|shown| shown.is_awake && shown.label().is_none()) {
            signs.push((Sign::Node(plain), format!("no {noun}")));
        }
        if any(|shown| !shown.is_awake && !shown.is_down) {
            signs.push((Sign::Node(Appearance::default()), "asleep".to_owned()));
        }
        let down = self.appearances.iter().find(|shown| shown.is_down);
        signs.extend(down.map(|&shown| (Sign::Node(shown), "down".to_owned())));
        if (self.subject.weakest_links().iter()).any(|link| !self.faults.contains(link)) {
            signs.push((Sign::Line(WEAK), "weakest links".to_owned()));
        }
        if !self.faults.is_empty() {
            let count = grouped(self.faults.len());
            let text = format!("{} ({count})", self.subject.fault_noun());
            signs.push((Sign::Fault, text));
        }
        signs
    }
}

impl Display for Plot<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let graph = self.network.graph();
        let has_links = graph.link_count() <= MOST_LINKS;
        let mut notes = self.map.notes.clone();
        notes.extend((!has_links).then_some("The links are too many to draw."));
        notes.extend(self.subject.note_on_faults());
        let [width, bottom] = [(0, self.map.width), (1, self.map.height)]
            .map(|(axis, side)| 2.0 * self.origin[axis] + side * self.zoom);
        let legend = self.legend();
        let entry_width =
            |(sign, text): &(Sign, String)| sign.width() + text_width(text, 13.0) + 28.0;
        let places = flow(legend.iter().map(entry_width), width - 32.0);
        let notes_top = bottom + ROW * places.last().map_or(0.0, |&(_, row)| (row + 1) as f64);
        let title = format!(
            "A network of {} nodes, each with its {}",
            grouped(graph.node_count()),
            self.subject.noun()
        );
        let height = notes_top + 17.0 * notes.len() as f64 + 8.0;
        svg::open(f, width, height, &title)?;

        if has_links {
            let thickness = (self.radius / 11.0).clamp(0.15, 1.0);
            writeln!(
                f,
                r##"<g fill="none" stroke="#b4bcc6" stroke-width="{thickness:.2}">"##
            )?;
            self.draw_links(f, &graph.links().collect::<Vec<_>>())?;
        }
        let tree = self.subject.tree_links();
        if !tree.is_empty() {
            open_lines(f, INK, (self.radius / 5.0).max(0.6))?;
            self.draw_links(f, &tree)?;
        }
        let thickness = (self.radius / 3.0).max(1.5);
        for (color, links) in [(WEAK, &self.subject.weakest_links()), (ALARM, &self.faults)] {
            open_lines(f, color, thickness)?;
            self.draw_links(f, links)?;
        }
        self.draw_nodes(f)?;
        self.draw_faults(f)?;

        for ((sign, text), (x, row)) in legend.iter().zip(places) {
            let x = 16.0 + x;
            let y = bottom + ROW * row as f64 + 8.0;
            sign.draw(f, x, y)?;
            svg::text(f, [x + sign.width() + 7.0, y + 4.5], "", text)?;
        }
        for (row, note) in (0..).zip(notes) {
            let y = notes_top + 17.0 * f64::from(row) + 11.0;
            writeln!(
                f,
                r#"<text x="16" y="{y:.1}" font-size="12" fill="{FAINT_INK}">{note}</text>"#
            )?;
        }
        writeln!(f, "</svg>")
    }
}

/// Opens a group of lines that stand out from the links.
fn open_lines(f: &mut Formatter<'_>, color: &str, thickness: f64) -> fmt::Result {
    writeln!(
        f,
        r#"<g fill="none" stroke="{color}" stroke-width="{thickness:.1}">"#
    )
}

/// A disc for a color, a ring for an input color, a square for a leader, a dot for a sleeper, and a
/// cross for a node that is down.
fn draw_node(
    f: &mut Formatter<'_>,
    shown: Appearance,
    [x, y]: [f64; 2],
    radius: f64,
) -> fmt::Result {
    if shown.is_down {
        let side = 1.2 * radius;
        let [left, top] = [x, y].map(|center| center - 0.6 * radius);
        return write!(
            f,
            r#"<path d="M{left:.1} {top:.1}l{side:.1} {side:.1}m0 -{side:.1}l-{side:.1} {side:.1}" stroke="{INK}" stroke-width="{:.2}"/>"#,
            radius / 4.0
        );
    }
    let disc = |fill: &str| format!(r#"fill="{fill}" stroke="{INK}""#);
    let ring = |stroke: &str, width: f64| {
        format!(r#"fill="white" stroke="{stroke}" stroke-width="{width:.2}""#)
    };
    let (radius, paint) = match (shown.color, shown.input_color) {
        _ if !shown.is_awake => (0.45 * radius, r##"fill="#8c959f""##.to_owned()),
        (Some(color), _) => (radius, disc(&palette::fill(color))),
        (None, Some(color)) => (0.9 * radius, ring(&palette::fill(color), 0.3 * radius)),
        (None, None) => (0.7 * radius, ring(INK, (radius / 10.0).max(0.3))),
    };
    if shown.is_leader() {
        let side = 2.0 * radius;
        let [left, top] = [x, y].map(|center| center - radius);
        write!(
            f,
            r#"<g stroke-width="{:.2}"><path d="M{left:.1} {top:.1}h{side:.1}v{side:.1}h-{side:.1}z" {paint}/></g>"#,
            radius / 4.0
        )
    } else {
        write!(
            f,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {paint}/>"#
        )
    }
}

enum Sign {
    Bar(f64),
    Node(Appearance),
    Fault,
    Line(&'static str),
}

impl Sign {
    fn width(&self) -> f64 {
        match *self {
            Self::Bar(length) => length,
            Self::Node(_) => 13.0,
            Self::Fault | Self::Line(_) => 32.0,
        }
    }

    fn draw(&self, f: &mut Formatter<'_>, x: f64, y: f64) -> fmt::Result {
        match *self {
            Self::Bar(length) => write!(
                f,
                r#"<path d="M{x:.1} {:.1}v6h{length:.1}v-6" fill="none" stroke="{INK}"/>"#,
                y - 3.0
            ),
            Self::Node(shown) => draw_node(f, shown, [x + 6.5, y], 6.5),
            Self::Line(color) => write!(
                f,
                r#"<path d="M{x:.1} {y:.1}h32" stroke="{color}" stroke-width="3"/>"#
            ),
            Self::Fault => {
                let ring = "a5 5 0 1 0-10 0a5 5 0 1 0 10 0";
                write!(
                    f,
                    r#"<path d="M{:.1} {y:.1}{ring}h12m10 0{ring}" fill="none" stroke="{ALARM}" stroke-width="2"/>"#,
                    x + 10.0
                )
            }
        }
    }
}

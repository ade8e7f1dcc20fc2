//! The map as an SVG figure.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;

use super::map::Map;
use super::svg::{self, ALARM, FAINT_INK, INK, Text, flow, text_width};
use super::{Look, Subject, palette};
use crate::text::grouped;

const LONGER_SIDE: f64 = 760.0;
const LEAST_WIDTH: f64 = 620.0;
const ROW: f64 = 22.0;
/// More would be a gray sheet, and slow to open.
const MOST_LINKS: usize = 60_000;
const MOST_TOOLTIPS: usize = 5_000;
const WEAK: &str = "#c77700";
const LEAST_RADIUS_FOR_DIGITS: f64 = 4.5;

/// It displays as an SVG document.
pub(super) struct Plot<'a> {
    network: &'a Network,
    map: &'a Map,
    subject: &'a Subject<'a>,
    looks: Vec<Look>,
    faults: Vec<(NodeId, NodeId)>,
    zoom: f64,
    radius: f64,
    origin: [f64; 2],
}

impl<'a> Plot<'a> {
    pub(super) fn new(network: &'a Network, map: &'a Map, subject: &'a Subject<'a>) -> Self {
        let looks = subject.final_looks();
        let zoom = LONGER_SIDE / map.width.max(map.height).max(super::map::EXTENT);
        let radius = (map.radius * zoom).max(0.4);
        let margin = radius + 16.0;
        Self {
            network,
            map,
            subject,
            faults: subject.faults(network, &looks),
            looks,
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
                let ([ax, ay], [bx, by]) = (self.place(a), self.place(b));
                write!(f, "M{ax:.1} {ay:.1} {bx:.1} {by:.1}")?;
            }
            writeln!(f, r#""/>"#)?;
        }
        writeln!(f, "</g>")
    }

    fn draw_nodes(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (graph, radius) = (self.network.graph(), self.radius);
        let has_digits = radius >= LEAST_RADIUS_FOR_DIGITS;
        let outline = if radius < 2.0 { 0.0 } else { radius / 14.0 };
        writeln!(
            f,
            r#"<g text-anchor="middle" font-size="{:.1}" stroke-width="{outline:.2}">"#,
            1.1 * radius
        )?;
        let mut nodes: Vec<NodeId> = graph.nodes().collect();
        nodes.sort_by_key(|node| self.looks[node.index()].is_leader());
        for node in nodes {
            let (look, [x, y]) = (self.looks[node.index()], self.place(node));
            let has_tooltip = graph.node_count() <= MOST_TOOLTIPS;
            if has_tooltip {
                write!(
                    f,
                    "<g><title>{}</title>",
                    Text(self.network.deployment().id(node))
                )?;
            }
            draw_node(f, look, [x, y], radius)?;
            if let Some(label) = look.label().filter(|_| has_digits) {
                let size = match label.checked_ilog10() {
                    Some(digits @ 2..) => format!(
                        r#" font-size="{:.1}""#,
                        2.7 * radius / f64::from(digits + 1)
                    ),
                    _ => String::new(),
                };
                write!(
                    f,
                    r#"<text x="{x:.1}" y="{:.1}"{size}>{label}</text>"#,
                    y + 0.37 * radius
                )?;
            }
            writeln!(f, "{}", if has_tooltip { "</g>" } else { "" })?;
        }
        writeln!(f, "</g>")
    }

    fn draw_faults(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let ring = (1.35 * self.radius).max(4.0);
        writeln!(
            f,
            r#"<g fill="none" stroke="{ALARM}" stroke-width="{:.1}">"#,
            (self.radius / 4.0).max(1.5)
        )?;
        for node in self
            .faults
            .iter()
            .flat_map(|&(a, b)| [a, b])
            .collect::<BTreeSet<_>>()
        {
            let [x, y] = self.place(node);
            writeln!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{ring:.1}"/>"#)?;
        }
        writeln!(f, "</g>")
    }

    /// Only the signs that the map has.
    fn legend(&self) -> Vec<(Sign, String)> {
        let noun = self.subject.noun();
        let used: BTreeSet<u32> = self.looks.iter().filter_map(|look| look.color).collect();
        let any = |is: fn(&Look) -> bool| self.looks.iter().any(is);
        let plain = Look {
            is_awake: true,
            ..Look::default()
        };
        let leader = self.looks.iter().find(|look| look.is_leader());
        let mut signs = Vec::new();
        if let Some(scale) = self.map.units_per_meter.map(|scale| scale * self.zoom) {
            let meters = svg::round_down(110.0 / scale);
            signs.push((
                Sign::Bar(meters * scale),
                format!("{} m", svg::number(meters)),
            ));
        }
        if any(|look| look.color.is_some() && !look.is_leader()) {
            signs.push((
                Sign::Node(Look {
                    color: Some(1),
                    ..plain
                }),
                format!("{noun} ({} used)", grouped(used.len())),
            ));
        }
        signs.extend(leader.map(|&look| (Sign::Node(look), "leader".to_owned())));
        if any(|look| look.shows_input()) {
            signs.push((
                Sign::Node(Look {
                    input_color: Some(1),
                    ..plain
                }),
                "input color".to_owned(),
            ));
        }
        if any(|look| look.is_awake && look.label().is_none()) {
            signs.push((Sign::Node(plain), format!("no {noun}")));
        }
        if any(|look| !look.is_awake && !look.is_down) {
            signs.push((Sign::Node(Look::default()), "asleep".to_owned()));
        }
        let down = self.looks.iter().find(|look| look.is_down);
        signs.extend(down.map(|&look| (Sign::Node(look), "down".to_owned())));
        if (self.subject.weakest_links().iter()).any(|link| !self.faults.contains(link)) {
            signs.push((Sign::Weak, "weakest links".to_owned()));
        }
        if !self.faults.is_empty() {
            signs.push((
                Sign::Fault,
                format!(
                    "{} ({})",
                    self.subject.fault_noun(),
                    grouped(self.faults.len())
                ),
            ));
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
        let [width, bottom] = [(0, self.map.width), (1, self.map.height)]
            .map(|(axis, side)| 2.0 * self.origin[axis] + side * self.zoom);
        let legend = self.legend();
        let places = flow(
            legend
                .iter()
                .map(|(sign, text)| sign.width() + text_width(text, 13.0) + 28.0),
            width - 32.0,
        );
        let notes_top = bottom + ROW * places.last().map_or(0.0, |&(_, row)| (row + 1) as f64);
        let title = format!(
            "A network of {} nodes, each with its {}",
            grouped(graph.node_count()),
            self.subject.noun()
        );
        svg::open(
            f,
            width,
            notes_top + 17.0 * notes.len() as f64 + 8.0,
            &title,
        )?;

        if has_links {
            let thickness = (self.radius / 11.0).clamp(0.15, 1.0);
            writeln!(
                f,
                r##"<g fill="none" stroke="#b4bcc6" stroke-width="{thickness:.2}">"##
            )?;
            self.draw_links(f, &graph.links().collect::<Vec<_>>())?;
        }
        let thickness = (self.radius / 3.0).max(1.5);
        for (color, links) in [(WEAK, &self.subject.weakest_links()), (ALARM, &self.faults)] {
            writeln!(
                f,
                r#"<g fill="none" stroke="{color}" stroke-width="{thickness:.1}">"#
            )?;
            self.draw_links(f, links)?;
        }
        self.draw_nodes(f)?;
        self.draw_faults(f)?;

        for ((sign, text), (x, row)) in legend.iter().zip(places) {
            let (x, y) = (16.0 + x, bottom + ROW * row as f64 + 8.0);
            sign.draw(f, x, y)?;
            writeln!(
                f,
                r#"<text x="{:.1}" y="{:.1}">{text}</text>"#,
                x + sign.width() + 7.0,
                y + 4.5
            )?;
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

/// A disc for a color, a ring for an input color, a square for a leader, a dot for a sleeper, and a
/// cross for a node that is down.
fn draw_node(f: &mut Formatter<'_>, look: Look, [x, y]: [f64; 2], radius: f64) -> fmt::Result {
    if look.is_down {
        let (side, left, top) = (1.2 * radius, x - 0.6 * radius, y - 0.6 * radius);
        return write!(
            f,
            r#"<path d="M{left:.1} {top:.1}l{side:.1} {side:.1}m0 -{side:.1}l-{side:.1} {side:.1}" stroke="{INK}" stroke-width="{:.2}"/>"#,
            radius / 4.0
        );
    }
    let (radius, paint) = match (look.color, look.input_color) {
        _ if !look.is_awake => (0.45 * radius, r##"fill="#8c959f""##.to_owned()),
        (Some(color), _) => (
            radius,
            format!(r#"fill="{}" stroke="{INK}""#, palette::fill(color)),
        ),
        (None, Some(color)) => (
            0.9 * radius,
            format!(
                r#"fill="white" stroke="{}" stroke-width="{:.2}""#,
                palette::fill(color),
                0.3 * radius
            ),
        ),
        (None, None) => (
            0.7 * radius,
            format!(
                r#"fill="white" stroke="{INK}" stroke-width="{:.2}""#,
                (radius / 10.0).max(0.3)
            ),
        ),
    };
    if look.is_leader() {
        let (side, left, top) = (2.0 * radius, x - radius, y - radius);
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
    Node(Look),
    Fault,
    Weak,
}

impl Sign {
    fn width(&self) -> f64 {
        match *self {
            Self::Bar(length) => length,
            Self::Node(_) => 13.0,
            Self::Fault | Self::Weak => 32.0,
        }
    }

    fn draw(&self, f: &mut Formatter<'_>, x: f64, y: f64) -> fmt::Result {
        match *self {
            Self::Bar(length) => write!(
                f,
                r#"<path d="M{x:.1} {:.1}v6h{length:.1}v-6" fill="none" stroke="{INK}"/>"#,
                y - 3.0
            ),
            Self::Node(look) => draw_node(f, look, [x + 6.5, y], 6.5),
            Self::Weak => write!(
                f,
                r#"<path d="M{x:.1} {y:.1}h32" stroke="{WEAK}" stroke-width="3"/>"#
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

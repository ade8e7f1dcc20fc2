//! One state as HTML with an SVG: the graph with colors, roles and counters, and the last step's messages.

use std::f64::consts::{PI, TAU};
use std::fmt;

use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, NodeId, Role};

use crate::space::{Space, World};
use crate::step_view::{Delivery, StepView, describe_status};
use crate::story::violation_sentence;

pub(super) struct Picture<'a> {
    pub(super) space: &'a Space,
    pub(super) world: &'a World,
    /// The step that led here.
    pub(super) view: Option<&'a StepView>,
    pub(super) heading: String,
    /// Each with the nodes at fault.
    pub(super) violations: &'a [(Property, Vec<NodeId>)],
}

const WIDTH: f64 = 860.0;
const RADIUS: f64 = 22.0;
const LINE: f64 = 19.0;

// The explorer's page is dark.
pub(super) const TEXT: &str = "#e7ecef";
const FAINT: &str = "#8fa3b8";
pub(super) const HEARD: &str = "#6fdc8c";
pub(super) const ALARM: &str = "#ff8389";
pub(super) const ASLEEP: &str = "#5b7089";
pub(super) const LEADER: &str = r#"stroke="white" stroke-width="5""#;
pub(super) const ACTIVE: &str = r#"stroke="gold" stroke-width="6" stroke-dasharray="5 3""#;
pub(super) const DOWN: &str = r#"d="M-19 -19l38 38m0 -38l-38 38" stroke="white" stroke-width="3""#;

/// Steps of the golden angle keep the first few hues far apart.
pub(super) fn fill_of(color: Color) -> String {
    format!("hsl({} 75% 68%)", (45 + u64::from(color.0) * 137) % 360)
}

type Point = (f64, f64);

impl fmt::Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heading = &self.heading;
        let height = 2.0 * self.center().1;
        write!(
            f,
            r#"<p class="heading">{heading}</p><svg class="network" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" font-size="14" role="img" aria-label="The network">"#
        )?;
        for (a, b) in self.space.setting.graph_in(self.world).links() {
            let (x1, y1) = self.place(a);
            let (x2, y2) = self.place(b);
            write!(
                f,
                r#"<path d="M{x1:.0} {y1:.0}L{x2:.0} {y2:.0}" stroke="{FAINT}"/>"#
            )?;
        }
        for sent in self.view.iter().flat_map(|view| &view.transmissions) {
            for copy in &sent.copies {
                self.arrow(f, sent.from, copy, &sent.heading())?;
            }
        }
        for node in self.space.setting.graph.nodes() {
            self.node(f, node)?;
        }
        f.write_str("</svg>")?;
        self.caption(f)
    }
}

impl Picture<'_> {
    fn ring(&self) -> Point {
        match self.world.locals.len() {
            ..=2 => (170.0, 0.0),
            3..=6 => (190.0, 105.0),
            _ => (230.0, 200.0),
        }
    }

    fn center(&self) -> Point {
        (WIDTH / 2.0, self.ring().1 + 80.0)
    }

    /// Around an ellipse, clockwise from the left.
    fn place(&self, node: NodeId) -> Point {
        let count = self.world.locals.len() as f64;
        let angle = PI / 2.0 + TAU * (f64::from(node.0) + 0.5) / count;
        let (x, y) = self.center();
        let (wide, high) = self.ring();
        (x + wide * angle.cos(), y + high * angle.sin())
    }

    fn node(&self, f: &mut fmt::Formatter<'_>, node: NodeId) -> fmt::Result {
        let (x, y) = self.place(node);
        let station = self.world.station(node);
        let status = self.space.stations.status(station);
        let fill = match status.and_then(|status| status.color) {
            Some(color) => fill_of(color),
            None if status.is_some() => TEXT.to_owned(),
            None => ASLEEP.to_owned(),
        };
        write!(f, r#"<g class="node">"#)?;
        if self.violations.iter().any(|found| found.1.contains(&node)) {
            let halo = RADIUS + 9.0;
            write!(
                f,
                r#"<circle class="at-fault" cx="{x:.0}" cy="{y:.0}" r="{halo}" fill="none" stroke="{ALARM}" stroke-width="3"/>"#
            )?;
        }
        let outline = match status {
            Some(status) if status.role == Role::Leader => LEADER,
            Some(status) if status.active => ACTIVE,
            _ => "",
        };
        write!(
            f,
            r#"<circle cx="{x:.0}" cy="{y:.0}" r="{RADIUS}" fill="{fill}" {outline}/>"#
        )?;
        if self.space.stations.is_down(station) {
            write!(
                f,
                r#"<path class="down" transform="translate({x:.0} {y:.0})" {DOWN}/>"#
            )?;
        }
        let name = r#"text-anchor="middle" font-weight="bold" font-size="18""#;
        text(f, (x, y + 6.0), name, "#101820", &node.to_string())?;

        let is_above = y < self.center().1 - 1.0;
        let first = if is_above {
            y - RADIUS - 34.0
        } else {
            y + RADIUS + 26.0
        };
        let (anchor, x) = match x - self.center().0 {
            side if side < -1.0 => (r#"text-anchor="end""#, x + 60.0),
            side if side > 1.0 => (r#"text-anchor="start""#, x - 60.0),
            _ => (r#"text-anchor="middle""#, x),
        };
        let status = describe_status(self.space, station);
        text(f, (x, first), anchor, TEXT, &status)?;
        let counters = self.space.stations.counters(station);
        text(f, (x, first + LINE), anchor, "#f2e27a", &counters)?;
        f.write_str("</g>")
    }

    /// Beside the link, on the sender's right. A lost message stops short, at a cross.
    fn arrow(
        &self,
        f: &mut fmt::Formatter<'_>,
        from: NodeId,
        copy: &Delivery,
        title: &str,
    ) -> fmt::Result {
        let (x, y) = self.place(from);
        let (to_x, to_y) = self.place(copy.to);
        let angle = (to_y - y).atan2(to_x - x).to_degrees();
        let start = RADIUS + 12.0;
        let end = (to_x - x).hypot(to_y - y) - RADIUS - 12.0;
        let (class, color) = if copy.is_heard {
            ("heard", HEARD)
        } else {
            ("lost", ALARM)
        };
        let opacity = if copy.effect.is_some() { 1.0 } else { 0.4 };
        write!(
            f,
            r#"<g class="{class}" transform="translate({x:.0} {y:.0}) rotate({angle:.1}) translate(0 9)" stroke="{color}" stroke-width="2.5" fill="none" opacity="{opacity}"><title>{}</title>"#,
            escaped(title)
        )?;
        if copy.is_heard {
            write!(
                f,
                r#"<path d="M{start} 0H{end:.0}m-11 -5l11 5l-11 5"/></g>"#
            )
        } else {
            let cross = start + 0.7 * (end - start);
            write!(
                f,
                r#"<path d="M{start} 0H{cross:.0}" stroke-dasharray="6 5"/><path d="M{cross:.0} -6l12 12m0 -12l-12 12"/></g>"#
            )?;
            let Some(cause) = copy.cause() else {
                return Ok(());
            };
            // Upright, and beyond the arrow as seen from the link.
            let (sin, cos) = angle.to_radians().sin_cos();
            let anchor = match sin {
                0.3.. => "end",
                ..-0.3 => "start",
                _ => "middle",
            };
            let place = (
                x + cross * cos - 26.0 * sin,
                y + cross * sin + 26.0 * cos + 4.0,
            );
            let style = format!(
                r#"class="cause" text-anchor="{anchor}" font-size="12" opacity="{opacity}""#
            );
            text(f, place, &style, ALARM, &cause)
        }
    }

    /// The lines under the graph.
    fn caption(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = |class, text: &str| write!(f, r#"<p class="{class}">{}</p>"#, escaped(text));
        if let Some(view) = self.view {
            for sent in &view.transmissions {
                match sent.sentence() {
                    Some(sentence) => line("event", &sentence)?,
                    None => line("faint", &format!("{}: news to no one", sent.heading()))?,
                }
            }
            for change in view.busy.iter().chain(&view.changes) {
                line("event", change)?;
            }
        }
        for (property, nodes) in self.violations {
            let sentence = violation_sentence(&self.space.setting, *property, nodes);
            line("violation", &sentence)?;
        }
        Ok(())
    }
}

fn text(
    f: &mut fmt::Formatter<'_>,
    (x, y): Point,
    style: &str,
    color: &str,
    words: &str,
) -> fmt::Result {
    let words = escaped(words);
    write!(
        f,
        r#"<text x="{x:.0}" y="{y:.0}" fill="{color}" {style}>{words}</text>"#
    )
}

/// The explorer inserts the picture unescaped, and a protocol may describe itself in any words.
pub(super) fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

//! What the signs in the explorer's pictures mean, as HTML.

use sinrcolor_protocol::Color;

use super::picture::{ACTIVE, ALARM, ASLEEP, DOWN, HEARD, LEADER, TEXT, fill_of};

pub(super) fn of_steps() -> String {
    let node = |fill: &str, outline: &str| {
        format!(r#"<circle cx="30" cy="20" r="15" fill="{fill}" {outline}/>"#)
    };
    let arrow = |color: &str, opacity: f64, path: &str| {
        format!(
            r#"<path d="{path}" fill="none" stroke="{color}" stroke-width="4" opacity="{opacity}"/>"#
        )
    };
    let heard = "M2 20H56m-14 -8l14 8l-14 8";
    let lost = "M2 20h9m7 0h9m7 -10l20 20m0 -20l-20 20";
    let signs = [
        (node(ASLEEP, ""), "asleep"),
        (
            node(ASLEEP, "") + &format!(r#"<path transform="translate(30 20)" {DOWN}/>"#),
            "down",
        ),
        (node(TEXT, ""), "no color yet"),
        (node(&fill_of(Color(1)), ""), "its color"),
        (node(&fill_of(Color(0)), LEADER), "leader"),
        (node(TEXT, ACTIVE), "active"),
        (
            node("none", &format!(r#"stroke="{ALARM}" stroke-width="4""#)),
            "at fault",
        ),
        (arrow(HEARD, 1.0, heard), "heard"),
        (arrow(ALARM, 1.0, lost), "lost"),
        (arrow(HEARD, 0.4, heard), "faint: no news to the receiver"),
    ];
    let sign = |(shape, meaning): (String, &str)| {
        format!(r#"<svg viewBox="0 0 60 40" height="18" aria-hidden="true">{shape}</svg>{meaning}"#)
    };
    let star = "★ a choice of the counterexample".to_owned();
    list(signs.into_iter().map(sign).chain([star]))
}

/// Those of the steps, and those of the sequence diagram.
pub(super) fn of_actors() -> String {
    let lines = [
        "The diagram has a line for each node in order, and last the medium's.",
        "Time runs down. An arrow is a message, and a circle a random choice.",
        "Sends: the rate at which each node has sent. It begins a step.",
        "Hears, HearsNoMore: what the medium lets a node hear. The rest is lost.",
        "Heard, EndSlot, Wake, Poll, Crash: from the medium to a node.",
        "Report: the node's answer, with what it offers to send.",
    ];
    of_steps() + &list(lines.into_iter().map(str::to_owned))
}

fn list(entries: impl Iterator<Item = String>) -> String {
    let entries: String = entries.map(|entry| format!("<li>{entry}</li>")).collect();
    format!(r#"<ul class="legend" aria-label="Legend">{entries}</ul>"#)
}

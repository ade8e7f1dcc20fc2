//! What is added to Stateright's page, and the status that it shows.

use serde_json::json;

use super::picture::escaped;
use crate::{Report, Verdict};

pub(super) struct Page {
    /// The part of the address after `#`.
    pub(super) first: String,
    pub(super) legend: String,
    pub(super) assumptions: Vec<String>,
    /// In the form of Stateright's own.
    pub(super) status: serde_json::Value,
}

const STEP_BUTTONS: &str = r#"<p class="step-buttons">
<button type="button" onclick="stepBack()">↑ Back</button>
<button type="button" onclick="stepOn()">↓ On</button> or the keys ↑ and ↓
</p>"#;

impl Page {
    /// One of Stateright's files, with our additions.
    pub(super) fn extend(&self, path: &str, file: String) -> String {
        match path {
            "/" => self.html(&file),
            "/app.css" => file + include_str!("page.css"),
            "/app.js" => file + include_str!("page.js"),
            _ => file,
        }
    }

    fn html(&self, file: &str) -> String {
        let first = &self.first;
        let head = format!(
            r##"<link rel="icon" href="data:,">
<script>if (!location.hash) history.replaceState(null, "", "#{first}")</script>"##
        );
        let item = |line: &String| format!("<li>{}</li>", escaped(line));
        let assumptions = match String::from_iter(self.assumptions.iter().map(item)) {
            none if none.is_empty() => none,
            items => format!(r#"<h2>Assumptions</h2><ul id="assumptions">{items}</ul>"#),
        };
        // Each goes before its landmark.
        let additions = [
            ("</head>", head.as_str()),
            (r#"<div class="color-dark font-code hscroll"#, STEP_BUTTONS),
            (r#"<div class="font-code font-small"#, &self.legend),
            // Two entries come before the first step.
            (r#"class="path-list""#, r#"start="-1" "#),
            ("<h2>Path of Actions", &assumptions),
        ];
        let add = |page: String, (landmark, addition): (&str, &str)| {
            page.replacen(landmark, &format!("{addition}{landmark}"), 1)
        };
        additions.into_iter().fold(file.to_owned(), add)
    }
}

/// `paths` has each counterexample's place in the explorer. Each property also has its verdict in
/// words, for `page.js`.
pub(super) fn status(title: &str, report: &Report, paths: &[String]) -> serde_json::Value {
    let mut paths = paths.iter();
    let mut property = |(property, verdict): &(_, Verdict)| {
        let (words, path) = match verdict {
            Verdict::Violated(_) => ("⚠️ Counterexample found", paths.next()),
            Verdict::Holds if report.vacuous.contains(property) => ("✅ Holds vacuously", None),
            Verdict::Holds => ("✅ Holds", None),
            Verdict::Inconclusive => ("❔ Inconclusive", None),
        };
        json!(["Always", format!("{property}"), path, words])
    };
    let is_decided = |(_, verdict): &(_, Verdict)| *verdict != Verdict::Inconclusive;
    let is_done = report.verdicts.iter().all(is_decided);
    let progress = match report.cut_off {
        Some(limit) => format!("Stopped: {limit}"),
        None if is_done => "Done".to_owned(),
        None => ONE_RUN.to_owned(),
    };
    json!({
        "done": is_done,
        "model": title,
        "state_count": report.transitions,
        "unique_state_count": report.states,
        "max_depth": 0,
        "properties": report.verdicts.iter().map(&mut property).collect::<Vec<_>>(),
        "recent_path": progress,
    })
}

pub(super) const ONE_RUN: &str = "One run was followed, and no other";

//! The templates, which escape all that is put into them.

use std::borrow::Cow;

use crate::error::Context;
use crate::{Lab, Result};
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior, Value};
use serde::Serialize;

const TEMPLATES: [(&str, &str); 3] = [
    ("base.html", include_str!("assets/base.html")),
    ("network.html", include_str!("assets/network.html")),
    ("sweep.html", include_str!("assets/sweep.html")),
];

const SCRIPT: &str = concat!(
    include_str!("assets/replay.js"),
    include_str!("assets/painter.js"),
    include_str!("assets/viewport.js"),
    include_str!("assets/page.js"),
);

/// Fills in `network.html` or `sweep.html`.
pub(crate) fn render(template: &str, content: &impl Serialize) -> Result<String> {
    let render = || {
        let mut environment = Environment::new();
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.add_global("version", env!("CARGO_PKG_VERSION"));
        environment.add_global(
            "style",
            Value::from_safe_string(include_str!("assets/style.css").to_owned()),
        );
        environment.add_global("script", Value::from_safe_string(SCRIPT.to_owned()));
        TEMPLATES
            .iter()
            .try_for_each(|(name, source)| environment.add_template(name, source))?;
        environment
            .get_template(template)?
            .render(Value::from(Serde(content)))
    };
    render().with_context(|| "cannot make the report")
}

/// A command of the program, for a POSIX shell.
pub(crate) fn command(lab: &Lab, arguments: impl IntoIterator<Item = String>) -> String {
    arguments
        .into_iter()
        .fold(lab.program.clone(), |line, word| {
            format!("{line} {}", quoted(&word))
        })
}

fn quoted(word: &str) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./:=,+@".contains(c);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r"'\''")).into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_can_be_pasted_into_a_shell() {
        let words = ["run", "my $HOME's.csv", "--noise=-90dBm", ""].map(String::from);
        assert_eq!(
            command(&Lab::new(Default::default()).unwrap(), words),
            r"sinrcolor run 'my $HOME'\''s.csv' --noise=-90dBm ''"
        );
    }
}

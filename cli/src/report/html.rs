//! The templates, which escape all that is put into them.

use std::borrow::Cow;
use std::env;

use anyhow::Context;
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
pub(crate) fn render(template: &str, content: &impl Serialize) -> anyhow::Result<String> {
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
    render().context("cannot make the report")
}

/// This process's command, for a POSIX shell.
pub(super) fn own_command() -> String {
    command(
        env::args_os()
            .skip(1)
            .map(|word| word.to_string_lossy().into_owned()),
    )
}

pub(crate) fn command(arguments: impl IntoIterator<Item = String>) -> String {
    arguments
        .into_iter()
        .fold("sinrcolor".to_owned(), |line, word| {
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
            command(words),
            r"sinrcolor run 'my $HOME'\''s.csv' --noise=-90dBm ''"
        );
    }
}

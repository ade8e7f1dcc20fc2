//! The templates, which escape all that is put into them.

use minijinja::value::Serde;
use minijinja::{Environment, Error, UndefinedBehavior, Value};
use sinrcolor_diagnostic::shell_word;

use crate::record::Record;

const STYLE: &str = include_str!("assets/style.css");

const TEMPLATES: [(&str, &str); 3] = [
    ("base.html", include_str!("assets/base.html")),
    ("network.html", include_str!("assets/network.html")),
    ("sweep.html", include_str!("assets/sweep.html")),
];

const SCRIPT: &str = concat!(
    include_str!("assets/replay.js"),
    include_str!("assets/painter.js"),
    include_str!("assets/marks.js"),
    include_str!("assets/viewport.js"),
    include_str!("assets/details.js"),
    include_str!("assets/plan.js"),
    include_str!("assets/page.js"),
);

/// Fills in `network.html` or `sweep.html`.
pub fn render(template: &str, content: &Record<'_>) -> Result<String, Error> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.add_filter("length", |list: Value| list.len());
    environment.add_global("version", env!("CARGO_PKG_VERSION"));
    environment.add_global("style", Value::from_safe_string(STYLE.to_owned()));
    environment.add_global("script", Value::from_safe_string(SCRIPT.to_owned()));
    for (name, source) in TEMPLATES {
        environment.add_template(name, source)?;
    }
    let template = environment.get_template(template)?;
    template.render(Value::from(Serde(content)))
}

/// A command for a POSIX shell.
pub fn command(program: &str, arguments: &[String]) -> String {
    let words = arguments.iter().map(|word| shell_word(word));
    words.fold(program.to_owned(), |line, word| format!("{line} {word}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_can_be_pasted_into_a_shell() {
        let words = ["run", "my $HOME's.csv", "--noise=-90dBm", ""].map(String::from);
        assert_eq!(
            command("sinrcolor", &words),
            r"sinrcolor run 'my $HOME'\''s.csv' --noise=-90dBm ''"
        );
    }
}

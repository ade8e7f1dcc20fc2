//! What a script's variables hold, as far as can be told without running it.
//!
//! A `set` at the top level binds a variable. Any other command that may set it makes it unknown.

use std::collections::HashMap;

use super::{bare_words, plain_name, words};

/// How many words after a command such as `lassign` are taken for variables that it sets.
const MOST_NAMES: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Binding<'a> {
    /// The word that the variable was set to.
    pub(crate) word: &'a str,
    /// The caller's number for the object that it holds, if it is known to hold one.
    pub(crate) object: Option<usize>,
    /// The number of the command that set it.
    since: usize,
}

#[derive(Default)]
pub(crate) struct Variables<'a> {
    bindings: HashMap<&'a str, Binding<'a>>,
    /// For a variable or an array, the last loop, branch or call that may have set it.
    touched: HashMap<&'a str, usize>,
    /// For each procedure that reaches beyond its own variables, those that it may set.
    procedures: HashMap<&'a str, Vec<&'a str>>,
    /// The variables that events of time 0 may set.
    changed_by_events: Vec<&'a str>,
    /// How many commands have been noted.
    commands: usize,
}

impl<'a> Variables<'a> {
    /// Marks the variables that a command may set, other than that of a plain `set`.
    pub(crate) fn note_changes(&mut self, command: &'a str) {
        self.commands += 1;
        let mut changed = match words(command).take(4).collect::<Vec<_>>()[..] {
            ["proc", name, _, body] => {
                let ways_out = ["global", "upvar", "uplevel", "::"];
                if ways_out.iter().any(|way| body.contains(way)) {
                    self.procedures.insert(name, changed_by(body));
                }
                return;
            }
            [_, "at", time, script] => {
                if !time.parse().is_ok_and(|time: f64| time > 0.0) {
                    self.note_event(script);
                }
                return;
            }
            ["set", _, value] => changed_by(value),
            _ => changed_by(command),
        };
        let called = bare_words(command)
            .into_iter()
            .filter_map(|word| self.procedures.get(word));
        changed.extend(called.flatten());
        for variable in changed {
            self.touch(variable);
        }
    }

    /// Makes a variable unknown, or all of its array.
    pub(crate) fn touch(&mut self, variable: &'a str) {
        self.touched.insert(stem(variable), self.commands);
    }

    /// Notes a script that is scheduled for time 0.
    pub(crate) fn note_event(&mut self, script: &'a str) {
        self.changed_by_events.extend(changed_by(script));
    }

    /// Makes all that those scripts may set unknown.
    pub(crate) fn start_events(&mut self) {
        for &variable in &self.changed_by_events {
            self.touched.insert(variable, usize::MAX);
        }
    }

    pub(crate) fn bind(&mut self, variable: &'a str, object: Option<usize>, word: &'a str) {
        let binding = Binding {
            word,
            object,
            since: self.commands,
        };
        self.bindings.insert(variable, binding);
    }

    /// What a variable holds, unless a loop, a branch or a call may have changed it since.
    pub(crate) fn certain(&self, variable: &str) -> Option<Binding<'a>> {
        let touched = self.touched.get(stem(variable));
        let binding = self.bindings.get(variable).copied();
        binding.filter(|binding| touched.is_none_or(|&it| it <= binding.since))
    }

    /// Whether nothing has set this very name. A loop may still have filled its array.
    pub(crate) fn is_unmentioned(&self, variable: &str) -> bool {
        !self.bindings.contains_key(variable) && !self.touched.contains_key(variable)
    }
}

/// The array of `node_(3)`, or a plain variable itself.
fn stem(variable: &str) -> &str {
    variable.split('(').next().unwrap_or(variable)
}

/// The variables and arrays that some code may set.
fn changed_by(code: &str) -> Vec<&str> {
    let words = bare_words(code);
    let mut changed = Vec::new();
    for (at, &word) in words.iter().enumerate() {
        let count = match word {
            "set" | "incr" | "unset" => 1,
            // These name several variables, at places that only Tcl knows for sure.
            "foreach" | "lassign" | "scan" | "regexp" | "upvar" => MOST_NAMES,
            _ => 0,
        };
        let names = words[at + 1..].iter().take(count);
        changed.extend(names.map(|name| stem(plain_name(name))));
    }
    changed
}

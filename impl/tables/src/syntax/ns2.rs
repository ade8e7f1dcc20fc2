//! ns-2's Tcl scripts and scenarios.
//!
//! No Tcl is run. A position is read only from a command such as `$node_(7) set X_ 250.1` that
//! stands at the top level, since one in a loop, a branch or a procedure may run any number of times.
//! Variables are followed as far as a node is concerned: `set n [$ns node]` makes a new one each
//! time, `set m $n` gives it a second name, and after anything else the variable is refused.
//! The same holds for the [moves](super::ns2_moves), if those are followed.

use std::collections::{BTreeSet, HashMap, HashSet};

use sinrcolor_diagnostic::{Flag, diagnostic, quoted};
use sinrcolor_radio::Deployment;

use super::named_rows::NamedRows;
use super::ns2_moves::{self, Move, Order};
use super::tcl::{self, Variables, bare_words, unquoted};
use crate::text::{code_lines, starts_with_any};
use crate::{Place, Problem, ReadOptions, Result, Table, Tally, Travel, too_many_nodes};

const AXES: [&str; 3] = ["X_", "Y_", "Z_"];
/// What follows from the defaults of ns-2's power, threshold and two-ray propagation.
const DEFAULT_RANGE_M: u32 = 250;

pub(super) fn read(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    if !text.contains("X_") && !text.contains("[new Simulator]") {
        return None;
    }
    let text = tcl::with_joined_lines(text);
    (sets_position(&text) || text.contains("[new Simulator]")).then(|| {
        let mut script = Script {
            computes_axis: computes_axis(&text),
            follows_moves: options.follows_moves,
            ..Script::default()
        };
        for (line, command) in tcl::commands(&text) {
            script.take(line, command)?;
        }
        script.start()?;
        script.table(options)
    })
}

/// Whether the text has `set X_` with a value after it. Without one, it reads the position.
fn sets_position(text: &str) -> bool {
    let has_axis = |(_, line): &(usize, &str)| AXES.iter().any(|axis| line.contains(axis));
    code_lines(text).filter(has_axis).any(|(_, line)| {
        let words: Vec<&str> = line.split_whitespace().collect();
        words.windows(4).any(|words| {
            matches!(words, [node, "set", axis, value]
                if node.contains(['$', ']']) && AXES.contains(&unquoted(axis)) && !value.starts_with([']', '}', ';']))
        })
    })
}

fn moves(code: &str) -> bool {
    code.contains("setdest") || code.contains("random-motion 1")
}

/// Whether the text has `$node set $axis`.
fn computes_axis(text: &str) -> bool {
    let lines = code_lines(text).filter(|(_, line)| line.contains("set $"));
    lines.map(|(_, line)| bare_words(line)).any(|words| {
        (words.windows(3))
            .any(|it| it[0].starts_with('$') && it[1] == "set" && it[2].starts_with('$'))
    })
}

/// `$node_(7) set X_ 250.1`.
struct Assignment<'a> {
    line: usize,
    variable: &'a str,
    axis: usize,
    value: &'a str,
}

impl<'a> Assignment<'a> {
    /// `None` if the command sets no position, and an error if it does in another way than this.
    fn of(line: usize, command: &'a str) -> Result<Option<Self>> {
        let words: Vec<&str> = tcl::words(command).take(5).collect();
        if let [object, "set", axis, value] = words[..]
            && let Some(variable) = tcl::variable(object)
            && let Some(axis) = AXES.iter().position(|&name| name == unquoted(axis))
            && !value.contains(['$', '['])
        {
            let value = unquoted(value);
            // Tcl 8 reads 010 as 8.
            let digits = value.trim_start_matches('-');
            let is_octal = digits.starts_with('0') && digits.parse::<u64>().is_ok_and(|it| it > 7);
            if is_octal || !value.parse().is_ok_and(f64::is_finite) {
                let cause = format!(
                    "the coordinate is {}, which is not a finite number in plain decimals",
                    quoted(value)
                );
                return Err(Problem::at(Place::Line(line), cause));
            }
            return Ok(Some(Self {
                line,
                variable,
                axis,
                value,
            }));
        }
        match command.lines().position(sets_position) {
            Some(offset) => Err(computed(line + offset)),
            None => Ok(None),
        }
    }
}

fn computed(line: usize) -> Problem {
    let cause = "this position is computed by Tcl; only plain numbers outside loops, branches and procedures can be read";
    Problem::at(Place::Line(line), cause)
}

struct Node<'a> {
    /// Where it is first placed, or else where it is made.
    line: usize,
    /// The first variable that held it.
    variable: &'a str,
    position: [&'a str; 3],
    moves: Vec<Move>,
}

#[derive(Default)]
struct Script<'a> {
    nodes: Vec<Node<'a>>,
    /// The places in `nodes`, in the order in which they got a position.
    placed: Vec<usize>,
    variables: Variables<'a>,
    /// Some command takes the axis from a variable.
    computes_axis: bool,
    /// What is scheduled for time 0, with its node if quotes have looked that up already.
    scheduled: Vec<(Assignment<'a>, Option<usize>)>,
    /// The line of `$ns run` or `exit`, after which nothing counts for the start.
    end: Option<usize>,
    declared_nodes: Option<usize>,
    follows_moves: bool,
    /// The moves that are followed, each with its variable, and its node if that is looked up already.
    orders: Vec<(Move, &'a str, Option<usize>)>,
    /// Those that are not.
    moves: Tally,
    /// The events that switch a node off, or end the run.
    stops: Tally,
    sourced: Tally,
    settings: BTreeSet<&'a str>,
}

/// Whether a word such as `[$ns node]`, `[new Node]` or `[create-mobile-node 3]` makes a new object.
fn makes_object(word: &str) -> bool {
    let command = word.strip_prefix('[').unwrap_or_default().to_lowercase();
    let is_maker = starts_with_any(&command, &["new", "create", "make"]);
    let names_a_node = |word: &str| {
        let is_variable = word.starts_with('$') && !word.contains("create");
        word.contains("node") && !is_variable && !word.contains("get")
    };
    is_maker || command.split_whitespace().take(2).any(names_a_node)
}

impl<'a> Script<'a> {
    fn take(&mut self, line: usize, command: &'a str) -> Result<()> {
        let words: Vec<&str> = tcl::words(command).take(4).collect();
        if self.computes_axis
            && bare_words(command)
                .windows(2)
                .any(|it| it[0] != "set" && AXES.contains(&it[1]))
        {
            return Err(computed(line));
        }
        if let [_, "at", _, script] = words[..]
            && self.follows_moves
            && bare_words(script)
                .iter()
                .any(|word| ["off", "shutdown", "halt"].contains(word))
        {
            self.stops.add(Place::Line(line));
        }
        if let [object, "at", time, script] = words[..]
            && object.starts_with('$')
            && (sets_position(script) || (self.follows_moves && moves(script)))
        {
            return self.schedule(line, time, script);
        }
        if let Some(assignment) = Assignment::of(line, command)? {
            self.refuse_after_end(line)?;
            let node = self.node_of(&assignment, line)?;
            return self.place(&assignment, node);
        }
        self.variables.note_changes(command);
        match words[..] {
            _ if code_lines(command).any(|(_, it)| moves(it)) => match self.follows_moves {
                true => self.order(line, 0.0, command, true)?,
                false => self.moves.add(Place::Line(line)),
            },
            ["source", ..] => self.sourced.add(Place::Line(line)),
            ["exit" | "return", ..] => self.end = self.end.or(Some(line)),
            [object, "run"] if object.starts_with('$') => self.end = self.end.or(Some(line)),
            ["set", variable, value] => self.set(line, tcl::plain_name(unquoted(variable)), value),
            [_, "set", name, _] => _ = self.settings.insert(name),
            [_, "node-config", ..] => {
                let options = tcl::words(command).skip(2).step_by(2);
                self.settings
                    .extend(options.map(|option| option.trim_start_matches('-')));
            }
            _ => {}
        }
        Ok(())
    }

    fn refuse_after_end(&self, line: usize) -> Result<()> {
        self.end.map_or(Ok(()), |end| {
            let cause =
                format!("this position is set after the script has run or ended, on line {end}");
            Err(Problem::at(Place::Line(line), cause))
        })
    }

    fn set(&mut self, line: usize, variable: &'a str, value: &'a str) {
        if variable.contains(['$', '[']) {
            self.variables.touch(variable);
            return;
        }
        let node = match tcl::variable(value) {
            _ if makes_object(value) => {
                // Only a node is missed if it gets no position, and not an agent or the simulator.
                let is_node = value.to_lowercase().contains("node");
                Some(self.add_node(if is_node { line } else { 0 }, variable))
            }
            Some(other) => self.node_in(other),
            None => None,
        };
        if ["val(nn)", "opt(nn)"].contains(&variable) {
            self.declared_nodes = value.parse().ok();
        } else if node.is_none() && !value.starts_with('[') {
            self.settings.insert(variable);
        }
        self.variables.bind(variable, node, value);
    }

    /// `line` is 0 unless this file makes it as a node.
    fn add_node(&mut self, line: usize, variable: &'a str) -> usize {
        let position = [""; 3];
        self.nodes.push(Node {
            line,
            variable,
            position,
            moves: Vec::new(),
        });
        self.nodes.len() - 1
    }

    /// The node in a variable, unless only running the script would tell which it is.
    fn node_in(&mut self, variable: &'a str) -> Option<usize> {
        if !self.variables.is_unmentioned(variable) {
            return self.variables.certain(variable)?.object;
        }
        // A scenario file places the nodes that a loop in the main script has made.
        let node = self.add_node(0, variable);
        self.variables.bind(variable, Some(node), "");
        Some(node)
    }

    /// The node that an assignment places. `line` is that of the command around it.
    fn node_of(&mut self, assignment: &Assignment<'a>, line: usize) -> Result<usize> {
        self.node_in(assignment.variable)
            .ok_or_else(|| computed(line))
    }

    /// The number that a word is, or that its variable is known to hold.
    fn number(&self, word: &str) -> Option<f64> {
        let known = tcl::variable(word).and_then(|variable| self.variables.certain(variable));
        let number = unquoted(known.map_or(word, |binding| binding.word))
            .parse()
            .ok();
        number.filter(|number: &f64| number.is_finite())
    }

    fn schedule(&mut self, line: usize, time: &str, script: &'a str) -> Result<()> {
        let time_s = self.number(time).ok_or_else(|| computed(line))?;
        if time_s != 0.0 && !self.follows_moves {
            self.moves.add(Place::Line(line));
            return Ok(());
        }
        self.refuse_after_end(line)?;
        if time_s == 0.0 {
            self.variables.note_event(script);
        }
        // Quotes look the variables up now, and braces when the event runs.
        let is_quoted = script.starts_with('"');
        for (offset, command) in tcl::commands(unquoted(script)) {
            let own_line = line + offset - 1;
            match Assignment::of(own_line, command)? {
                Some(assignment) if time_s == 0.0 => {
                    let node = is_quoted.then(|| self.node_of(&assignment, line));
                    self.scheduled.push((assignment, node.transpose()?));
                }
                Some(_) => self.order(own_line, time_s, command, is_quoted)?,
                None if !moves(command) => {}
                None if self.follows_moves => self.order(own_line, time_s, command, is_quoted)?,
                None => self.moves.add(Place::Line(own_line)),
            }
        }
        Ok(())
    }

    /// Takes a `command` that moves a node at `time_s`. With `is_now` its variables are looked up at once.
    fn order(&mut self, line: usize, time_s: f64, command: &'a str, is_now: bool) -> Result<()> {
        self.refuse_after_end(line)?;
        let refusal = || {
            let cause = "this move cannot be followed: it must be a setdest or a set with plain numbers, at a time and a speed from 0 up, outside loops, branches and procedures";
            Problem::at(Place::Line(line), cause)
        };
        let number = |word: &str| self.number(word).filter(|_| is_now || !word.contains('$'));
        let words = Vec::from_iter(tcl::words(command).take(6));
        let order = match words[..] {
            [_, "setdest", x, y, speed] => match [x, y, speed].map(number) {
                [Some(x), Some(y), Some(speed @ 0.0..)] => Some(Order::Go { to: [x, y], speed }),
                _ => None,
            },
            [_, "set", axis, value] => (AXES.iter().position(|&name| name == unquoted(axis)))
                .zip(number(value))
                .map(|(axis, value)| Order::Set { axis, value }),
            _ => None,
        };
        let order = order.filter(|_| time_s >= 0.0).ok_or_else(refusal)?;
        let variable = tcl::variable(words[0]).ok_or_else(refusal)?;
        let node = is_now.then(|| self.node_in(variable).ok_or_else(refusal));
        let order = Move {
            line,
            time_s,
            order,
        };
        self.orders.push((order, variable, node.transpose()?));
        Ok(())
    }

    /// Runs the events of time 0, which come after all commands wherever they are written.
    fn start(&mut self) -> Result<()> {
        self.variables.start_events();
        for (assignment, node) in std::mem::take(&mut self.scheduled) {
            let node = node.map_or_else(|| self.node_of(&assignment, assignment.line), Ok)?;
            self.place(&assignment, node)?;
        }
        // Events of one time run in the order in which they were scheduled.
        self.orders
            .sort_by(|a, b| a.0.time_s.total_cmp(&b.0.time_s));
        for (order, variable, node) in std::mem::take(&mut self.orders) {
            let node = node.or_else(|| self.node_in(variable));
            let node = &mut self.nodes[node.ok_or_else(|| computed(order.line))?];
            if node.position[..2].contains(&"") {
                let cause = format!("${variable} moves, but has no starting position");
                return Err(Problem::at(Place::Line(order.line), cause));
            }
            node.moves.push(order);
        }
        Ok(())
    }

    fn place(&mut self, assignment: &Assignment<'a>, index: usize) -> Result<()> {
        if self.placed.len() > Deployment::MAX_NODES {
            return Err(too_many_nodes(Place::Line(assignment.line)));
        }
        let node = &mut self.nodes[index];
        if node.position == [""; 3] {
            node.line = assignment.line;
            self.placed.push(index);
        }
        // As in Tcl, the last assignment holds.
        node.position[assignment.axis] = assignment.value;
        Ok(())
    }

    /// `$node_(0)` is node 0, unless there is a `$BS(0)` too. The second node in `$n` is `n#2`.
    fn ids(&self) -> Vec<String> {
        let index = |variable: &'a str| {
            (variable.split_once('(')).map_or(variable, |(_, index)| index.trim_end_matches(')'))
        };
        let variables = self.placed.iter().map(|&node| self.nodes[node].variable);
        let distinct: HashSet<&str> = variables.clone().collect();
        let indices: HashSet<&str> = variables.clone().map(index).collect();
        let mut counts: HashMap<&str, usize> = HashMap::new();
        let id = |variable: &'a str| {
            let name = match indices.len() == distinct.len() {
                true => index(variable),
                false => variable,
            };
            let count = counts.entry(name).or_default();
            *count += 1;
            match count {
                1 => name.to_owned(),
                count => format!("{name}#{count}"),
            }
        };
        variables.map(id).collect()
    }

    fn table(self, options: &ReadOptions) -> Result<Table> {
        if self.placed.is_empty() {
            return Err(Problem::new(
                "this ns-2 script sets no starting positions; give the scenario file that does",
            ));
        }
        let mut rows = NamedRows::new(&["id", "x", "y", "z"]);
        for (&node, id) in self.placed.iter().zip(self.ids()) {
            let node = &self.nodes[node];
            let position = ["x", "y", "z"].into_iter().zip(node.position);
            let position = position.filter(|(_, value)| !value.is_empty());
            let time = self.follows_moves.then_some(("time", "0"));
            rows.push(node.line, position.chain([("id", id.as_str())]).chain(time))?;
            let start = node.position.map(|value| value.parse().unwrap_or(0.0));
            for (line, waypoint) in ns2_moves::waypoints(start, &node.moves) {
                let [x, y, z] = waypoint.position.map(|value| value.to_string());
                let time = waypoint.time_s.to_string();
                let cells = [("id", id.as_str()), ("time", &time), ("x", &x), ("y", &y)];
                let has_height = !node.position[2].is_empty() || waypoint.position[2] != 0.0;
                let height = has_height.then_some(("z", z.as_str()));
                rows.push(line, cells.into_iter().chain(height))?;
            }
        }
        let mut table = rows.table_in_meters("ns-2 script", options)?;
        table.travel = Travel::Straight;
        let mut unplaced = Tally::default();
        for node in &self.nodes {
            if node.line > 0 && node.position == [""; 3] {
                unplaced.add(Place::Line(node.line));
            }
        }
        table.warn(self.moves.later_moves());
        table.warn(self.stops.counted(
            "left out",
            "event",
            "for switching a node off or halting the run",
        ));
        table.warn(unplaced.counted("skipped", "node", "without a position"));
        let fault = "that it sources, which may place nodes";
        table.warn(self.sourced.counted("did not read", "file", fault));
        let has_own_radio = self.settings.contains("Pt_") || self.settings.contains("RXThresh_");
        if !options.has_range && !has_own_radio {
            table.warn(diagnostic!(
                "the default radio of ns-2 reaches {DEFAULT_RANGE_M} m, which is not taken over; for its links, pass {}",
                Flag::suggest("range", DEFAULT_RANGE_M)
            ));
        }
        table.declared_nodes = self.declared_nodes;
        table.settings = self.settings.into_iter().map(str::to_owned).collect();
        Ok(table)
    }
}

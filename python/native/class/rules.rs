//! One instance of a class as [`Handlers`].
//!
//! A handler is taken for a pure function of its [`Case`], so Python is asked once for each. That
//! would hide any other thing that it depends on. So a new case is also tested: it is called a
//! second time, and `_purity.py` watches what else it touches.

use std::fmt::{self, Write};
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use rustc_hash::{FxHashMap, FxHashSet};
use sinrcolor::sim::algorithms::Abort;
use sinrcolor_formats::ROW;
use sinrcolor_protocol::handlers::{Handlers, Node as RealNode};
use sinrcolor_protocol::{Dbm, NodeId, Promise, RadioUse, Renaming, Symmetry};

use super::declared::{Class, HANDLERS};
use super::failure::{add_note, mistake};
use super::message::{Message, Messages};
use super::node::{Access, Action, Answers, Call, CalledAgain, Node, Outcome};
use super::state::{Fields, State};
use super::value::Value;
use crate::lock::lock;

/// The places of the handlers among a class's functions.
const WAKE: usize = 0;
const RECEIVE: usize = 1;
const TIMER: usize = 2;
const BUSY: usize = 3;

/// What a remembered case takes besides its attributes, in values.
const CASE_SIZE: usize = 16;
/// The room for the remembered cases, in values. A run's fits in the processor's cache.
const ROOM_IN_A_RUN: usize = 1 << 18;
const ROOM_IN_A_MODEL: usize = 1 << 25;

pub(super) struct Rules {
    class: &'static Class,
    /// `Instance` in `_declaration.py`.
    instance: Instance,
    is_for_a_model: bool,
    /// Its lock is held while Python is called, since threads that compete for the GIL are slow.
    cache: Mutex<Cache>,
    messages: Messages,
}

#[derive(FromPyObject)]
pub(super) struct Instance {
    functions: Vec<Py<PyAny>>,
    watch: Py<PyAny>,
}

#[derive(Default)]
struct Cache {
    outcomes: FxHashMap<Case, Arc<Outcome>>,
    /// Equal states of a model share their fields, so that comparing them takes no time.
    states: FxHashSet<State>,
    size: usize,
}

/// All that the outcome of a call may depend on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Case {
    function: usize,
    node: State,
    /// For a property of a link.
    other: Option<State>,
    reception: Option<(Message, NodeId, Option<Dbm>)>,
    answers: Answers,
}

impl Case {
    pub(super) fn new(function: usize, node: &State, other: Option<&State>) -> Self {
        Self {
            function,
            node: node.clone(),
            other: other.cloned(),
            reception: None,
            answers: Answers::new(),
        }
    }
}

impl Rules {
    pub(super) fn new(class: &'static Class, instance: Instance, is_for_a_model: bool) -> Self {
        Self {
            class,
            instance,
            is_for_a_model,
            cache: Mutex::default(),
            messages: Messages::default(),
        }
    }

    pub(super) fn outcome(&self, case: Case) -> Arc<Outcome> {
        let mut cache = lock(&self.cache);
        if let Some(known) = cache.outcomes.get(&case) {
            return known.clone();
        }
        let asked = Python::attach(|py| self.ask(py, &case));
        let mut outcome = asked.unwrap_or_else(|error| self.abort(error, &case));
        if let Some(state) = outcome.state.as_mut().filter(|_| self.is_for_a_model) {
            *state = cache.states.get(state).unwrap_or(state).clone();
            cache.states.insert(state.clone());
        }
        let outcome = Arc::new(outcome);
        let room = if self.is_for_a_model {
            ROOM_IN_A_MODEL
        } else {
            ROOM_IN_A_RUN
        };
        if cache.size > room {
            cache.outcomes.clear();
            cache.states.clear();
            cache.size = 0;
        }
        cache.size += CASE_SIZE + case.node.fields.size() + case.answers.len();
        cache.outcomes.insert(case, outcome.clone());
        outcome
    }

    fn ask(&self, py: Python<'_>, case: &Case) -> PyResult<Outcome> {
        let function = self.instance.functions[case.function].bind(py);
        let outcome = self.call(case, function, None)?;
        self.class.require(py, outcome.uses)?;
        if self.class.is_to_be_tested(case.function) || self.is_for_a_model {
            let again = self.call(case, self.instance.watch.bind(py), Some(case.function))?;
            if again != outcome {
                let name = self.class.function_name(case.function);
                return Err(mistake(
                    py,
                    format!(
                        "{name} was called twice with the same input, and {}. It may depend only on its \
                     arguments and node.random(n), and keep state only in the node",
                        difference(&case.node, [&outcome, &again])
                    ),
                ));
            }
        }
        if let Some(state) = outcome.state.as_ref().filter(|_| self.is_for_a_model) {
            let mut growth = lock(&self.class.growth);
            for (name, value) in &state.fields.attributes {
                growth.note(format!("node.{name}"), value, value.size());
            }
            let color = state.fields.color.map_or(0, |color| color.0);
            growth.note("node.color".to_owned(), &Value::Int(color.into()), 1);
        }
        Ok(outcome)
    }

    /// Calls `function` with the arguments of `case`, and before those with `place` if there is one.
    fn call(
        &self,
        case: &Case,
        function: &Bound<'_, PyAny>,
        place: Option<usize>,
    ) -> PyResult<Outcome> {
        let py = function.py();
        let access = Access {
            marks_ids: self.class.symmetry != Symmetry::none(),
            is_handler: case.function < HANDLERS,
            is_reception: case.reception.is_some(),
            rssi: case.reception.and_then(|(_, _, rssi)| rssi),
        };
        let node_of = |state: &State| {
            let call = Call {
                before: state.clone(),
                access,
                answers: case.answers.clone(),
                outcome: Outcome::default(),
                after: None,
            };
            Bound::new(py, Node { call: Some(call) })
        };
        let node = node_of(&case.node)?;
        let mut arguments = Vec::with_capacity(4);
        if let Some(place) = place {
            arguments.push(place.into_pyobject(py)?.into_any());
        }
        arguments.push(node.clone().into_any());
        if let Some(other) = &case.other {
            arguments.push(node_of(other)?.into_any());
        }
        if let Some((message, sender, _)) = case.reception {
            arguments.extend([message.value().object(py)?, access.id(sender).object(py)?]);
        }
        let returned = function.call1(PyTuple::new(py, arguments)?);

        let call = node.try_borrow_mut()?.call.take();
        let call = call.expect("only this function ends a call");
        if call.was_cut_short() {
            // It has raised `CalledAgain`, unless the handler has caught that.
            returned.map(drop).or_else(|error| {
                error
                    .is_instance_of::<CalledAgain>(py)
                    .then_some(())
                    .ok_or(error)
            })?;
            let Outcome { draws, uses, .. } = call.outcome;
            return Ok(Outcome {
                draws,
                uses,
                ..Outcome::default()
            });
        }
        Ok(Outcome {
            result: self.class.result(case.function, &returned?)?,
            state: call
                .after
                .map(State::new)
                .filter(|after| *after != case.node),
            ..call.outcome
        })
    }

    /// Says where `error` was raised, and unwinds.
    fn abort(&self, error: PyErr, case: &Case) -> ! {
        let id = case.node.fields.id;
        let function = case.function;
        let mut note = format!("In {}, at node {id}", self.class.function_name(function));
        if !case.node.fields.attributes.is_empty() {
            note += &format!(" with {:?}", case.node);
        }
        if let Some((message, sender, _)) = case.reception {
            note += &format!(", on the message {message:?} from node {sender}");
        }
        let noted = Python::attach(|py| {
            add_note(py, &error, note);
            error.clone_ref(py)
        });
        let locate = Abort(Box::new(move |network, setup, starting| {
            let slot = match function {
                WAKE => starting.max(setup.wake_slot(id)),
                RECEIVE | BUSY => starting.saturating_sub(1),
                _ => starting,
            };
            let name = network.deployment().id(id);
            let seed = setup.seed;
            let note =
                format!("In slot {slot} of the run with seed {seed}, where node {id} is {name:?}");
            Python::attach(|py| add_note(py, &noted, note));
        }));
        self.class.failures.abort(error, locate)
    }

    fn handle(
        &self,
        function: usize,
        node: &mut RealNode<Self>,
        reception: Option<(Message, NodeId)>,
    ) {
        let rssi = || self.class.radio_use.rssi.then(|| node.rssi());
        let outcome = self.outcome(Case {
            reception: reception.map(|(message, sender)| (message, sender, rssi())),
            answers: node.answers().into(),
            ..Case::new(function, &node.state, None)
        });
        for &options in &outcome.draws {
            node.random(options);
        }
        if let Some(state) = &outcome.state {
            node.state = state.clone();
            node.color = state.fields.color;
            node.finished = state.fields.finished;
        }
        for action in &outcome.actions {
            match *action {
                Action::Send(ref value, db) => node.send_attenuated(self.messages.of(value), db),
                Action::Repeat(ref value, p, db) => {
                    node.repeat_attenuated(self.messages.of(value), p, db)
                }
                Action::Silence => node.silence(),
                Action::SetTimer(Some(slots)) => node.set_timer(slots),
                Action::SetTimer(None) => node.cancel_timer(),
            }
        }
        let queued = node.queued();
        if self.is_for_a_model && queued > 1 {
            let name = "The number of messages that wait after node.send".to_owned();
            lock(&self.class.growth).note(name, &Value::Int(queued as i64), queued);
        }
    }
}

impl Handlers for Rules {
    type State = State;
    type Message = Message;

    fn wake(&self, node: &mut RealNode<Self>) {
        node.state = State::new(Fields {
            id: node.id(),
            row: node.input(&ROW),
            ..Fields::default()
        });
        self.handle(WAKE, node, None);
    }

    fn receive(&self, node: &mut RealNode<Self>, message: Message, sender: NodeId) {
        self.handle(RECEIVE, node, Some((message, sender)));
    }

    fn timer(&self, node: &mut RealNode<Self>) {
        self.handle(TIMER, node, None);
    }

    fn busy(&self, node: &mut RealNode<Self>) {
        if self.class.radio_use.carrier_sense {
            self.handle(BUSY, node, None);
        }
    }

    fn promise(&self) -> Promise {
        self.class.promise
    }

    fn radio_use(&self) -> RadioUse {
        self.class.radio_use
    }

    fn symmetry(&self) -> Symmetry {
        self.class.symmetry.clone()
    }

    fn rename(&self, state: &mut State, renaming: &mut dyn Renaming) {
        *state = state.renamed(renaming);
    }

    fn rename_message(&self, message: &mut Message, renaming: &mut dyn Renaming) {
        let value = message.value();
        if value.has_ids() {
            *message = self.messages.of(&value.renamed(renaming));
        }
    }

    fn describe(&self, state: &State, out: &mut dyn Write) -> fmt::Result {
        write!(out, "{state:?}")
    }
}

/// The first thing in which two outcomes differ, as a clause.
fn difference(before: &State, outcomes: [&Outcome; 2]) -> String {
    let [first, second] = outcomes.map(|outcome| {
        let fields = &outcome.state.as_ref().unwrap_or(before).fields;
        let attributes = fields.attributes.iter();
        let mut facts =
            Vec::from_iter(attributes.map(|(name, value)| format!("node.{name} = {value:?}")));
        facts.extend(fields.color.map(|color| format!("node.color = {color}")));
        facts.extend(fields.finished.then(|| "node.finished = True".to_owned()));
        facts.extend(
            outcome
                .draws
                .iter()
                .map(|options| format!("random({options})")),
        );
        facts.extend(outcome.actions.iter().map(|action| match action {
            Action::Send(message, db) => format!("send({message:?}, {})", -i16::from(*db)),
            Action::Repeat(message, p, db) => {
                format!("repeat({message:?}, {p}, {})", -i16::from(*db))
            }
            Action::Silence => "silence()".to_owned(),
            Action::SetTimer(Some(slots)) => format!("set_timer({slots})"),
            Action::SetTimer(None) => "set_timer(None)".to_owned(),
        }));
        facts.push(format!("the result {:?}", outcome.result));
        facts
    });
    let only_in = |own: &[String], other: &[String]| {
        let facts = Vec::from_iter(own.iter().filter(|fact| !other.contains(fact)).cloned());
        match facts.is_empty() {
            true => "nothing of the kind".to_owned(),
            false => facts.join(", "),
        }
    };
    format!(
        "gave first {} and then {}",
        only_in(&first, &second),
        only_in(&second, &first)
    )
}

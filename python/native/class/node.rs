//! The object that a handler gets as `node`. It notes what the handler asks for, and does none of it.

use std::sync::Arc;

use pyo3::exceptions::{PyAttributeError, PyBaseException, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyString;
use pyo3::{IntoPyObjectExt, create_exception};
use sinrcolor_formats::ROW;
use sinrcolor_protocol::handlers::MOST_DRAWS;
use sinrcolor_protocol::{Color, Dbm, NodeId, Probability, RadioUse, Slots};
use smallvec::SmallVec;

use super::failure::mistake;
use super::state::{Fields, State};
use super::value::Value;

// It is no `Exception`, so that `except Exception` lets it pass.
create_exception!(
    sinrcolor,
    CalledAgain,
    PyBaseException,
    "The handler will be called again."
);

pub(super) type Answers = SmallVec<[u32; 4]>;

const METHODS: [&str; 5] = ["send", "repeat", "silence", "set_timer", "random"];

/// A node, as a handler or a property sees it. Its state is any attributes with hashable values.
#[pyclass(module = "sinrcolor")]
pub(crate) struct Node {
    /// `None` once the handler has returned.
    pub(super) call: Option<Call>,
}

/// One call of a handler, a property or a metric.
pub(super) struct Call {
    pub(super) before: State,
    pub(super) access: Access,
    /// What `random` gives.
    pub(super) answers: Answers,
    pub(super) outcome: Outcome,
    /// Once an attribute has been set.
    pub(super) after: Option<Fields>,
}

/// What a call may read and do.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub(super) marks_ids: bool,
    pub(super) is_handler: bool,
    pub(super) is_reception: bool,
    /// If the command gives it.
    pub(super) rssi: Option<Dbm>,
}

#[derive(Default, PartialEq)]
pub(super) struct Outcome {
    /// Unless it stays as it was.
    pub(super) state: Option<State>,
    pub(super) actions: Vec<Action>,
    /// The options of each call of `random`. If the last has no answer yet, the rest is void.
    pub(super) draws: Vec<u32>,
    /// Of the radio's features, those that it has asked for.
    pub(super) uses: RadioUse,
    /// What a property or a metric returns.
    pub(super) result: Value,
}

#[derive(PartialEq)]
pub(super) enum Action {
    Send(Value, u8),
    Repeat(Value, Probability, u8),
    Silence,
    SetTimer(Option<Slots>),
}

impl Access {
    pub(super) fn id(self, id: NodeId) -> Value {
        match self.marks_ids {
            true => Value::Id(id),
            false => Value::Int(id.0.into()),
        }
    }
}

impl Call {
    fn fields(&self) -> &Fields {
        self.after.as_ref().unwrap_or(&self.before.fields)
    }

    fn fields_mut(&mut self) -> &mut Fields {
        (self.after).get_or_insert_with(|| Fields::clone(&self.before.fields))
    }

    /// Whether the handler has asked for something that it could not be given.
    pub(super) fn was_cut_short(&self) -> bool {
        self.outcome.draws.len() > self.answers.len()
            || (self.outcome.uses.rssi && self.access.rssi.is_none())
    }

    fn read<'py>(&mut self, py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
        let fields = self.fields();
        match name {
            "id" => self.access.id(fields.id).object(py),
            "color" => fields.color.map(|color| color.0).into_bound_py_any(py),
            "finished" => fields.finished.into_bound_py_any(py),
            "inputs" => {
                static INPUTS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
                let inputs_of = INPUTS.import(py, "sinrcolor._values", "inputs_of")?;
                inputs_of.call1((ROW.kind.show(fields.row).to_string(),))
            }
            "rssi" if self.access.is_reception => {
                self.outcome.uses.rssi = true;
                let rssi = self.access.rssi.ok_or_else(|| CalledAgain::new_err(()))?;
                rssi.0.into_bound_py_any(py)
            }
            "rssi" => Err(PyAttributeError::new_err("only `receive` has node.rssi")),
            _ => match fields.get(name) {
                Some(value) => value.object(py),
                None => Err(PyAttributeError::new_err(format!(
                    "the node has no attribute '{name}'; set it in `wake`"
                ))),
            },
        }
    }

    fn write(&mut self, name: &str, object: &Bound<'_, PyAny>) -> PyResult<()> {
        let py = object.py();
        match name {
            "color" => {
                let color = (!object.is_none()).then(|| whole(object, "node.color", 0, u32::MAX));
                self.fields_mut().color = color.transpose()?.map(Color);
            }
            "finished" => self.fields_mut().finished = object.is_truthy()?,
            _ if matches!(name, "id" | "inputs" | "rssi") || METHODS.contains(&name) => {
                return Err(mistake(
                    py,
                    format!("node.{name} cannot be set; choose another name"),
                ));
            }
            _ => {
                let value = Value::of(object, &format_args!("node.{name}"))?;
                match self.fields().place(name) {
                    Ok(place) if self.fields().attributes[place].1 == value => {}
                    Ok(place) => self.fields_mut().attributes[place].1 = value,
                    Err(place) => {
                        (self.fields_mut().attributes).insert(place, (Arc::from(name), value))
                    }
                }
            }
        }
        Ok(())
    }

    /// The message, and by how many dB below its full power the node sends it.
    fn packet(&mut self, message: &Bound<'_, PyAny>, power: Option<f64>) -> PyResult<(Value, u8)> {
        let power = power.unwrap_or(0.0);
        let attenuation = -power as u8;
        if f64::from(attenuation) != -power {
            return Err(PyValueError::new_err(format!(
                "power is in whole dB relative to the node's own, from -255 to 0, and not {power}"
            )));
        }
        self.outcome.uses.power_control |= attenuation > 0;
        Ok((Value::of(message, &"the message")?, attenuation))
    }
}

impl Node {
    fn call(&mut self, py: Python<'_>) -> PyResult<&mut Call> {
        let ended = || mistake(py, "a node is kept after its handler has returned");
        self.call.as_mut().ok_or_else(ended)
    }

    fn handler_call(&mut self, py: Python<'_>) -> PyResult<&mut Call> {
        let call = self.call(py)?;
        match call.access.is_handler {
            true => Ok(call),
            false => Err(mistake(py, "a property or a metric may only read the node")),
        }
    }
}

#[pymethods]
impl Node {
    fn __getattribute__<'py>(
        node: &Bound<'py, Self>,
        name: &Bound<'py, PyString>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = node.py();
        let text = name.to_str()?;
        if METHODS.contains(&text) || text.starts_with("__") {
            let of_any_object = py
                .get_type::<PyAny>()
                .getattr(pyo3::intern!(py, "__getattribute__"))?;
            return of_any_object.call1((node, name));
        }
        node.try_borrow_mut()?.call(py)?.read(py, text)
    }

    fn __setattr__(&mut self, name: &str, value: &Bound<'_, PyAny>) -> PyResult<()> {
        self.handler_call(value.py())?.write(name, value)
    }

    fn __delattr__(&mut self, py: Python<'_>, name: &str) -> PyResult<()> {
        let fields = self.handler_call(py)?.fields_mut();
        let place = fields.place(name);
        let place = place.map_err(|_| PyAttributeError::new_err(name.to_owned()))?;
        fields.attributes.remove(place);
        Ok(())
    }

    fn __repr__(&self) -> String {
        self.call.as_ref().map_or("<node>".to_owned(), |call| {
            let state = State::new(call.fields().clone());
            format!("<node {}: {state:?}>", state.fields.id)
        })
    }

    /// A number from 0, in the order of the input.
    #[getter]
    fn id<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.call(py)?.read(py, "id")
    }

    /// The other columns of its row.
    #[getter]
    fn inputs<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.call(py)?.read(py, "inputs")
    }

    /// In `receive`, the message's power in whole dBm.
    #[getter]
    fn rssi<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.call(py)?.read(py, "rssi")
    }

    /// Send `message` once and for certain. Several take one slot each, in their order.
    ///
    /// `power` is in whole dB relative to the node's own, and at most 0.
    #[pyo3(signature = (message, power=None))]
    fn send(&mut self, message: &Bound<'_, PyAny>, power: Option<f64>) -> PyResult<()> {
        let call = self.handler_call(message.py())?;
        let (message, attenuation) = call.packet(message, power)?;
        call.outcome
            .actions
            .push(Action::Send(message, attenuation));
        Ok(())
    }

    /// Send `message` with the chance `p` in each slot that `send` leaves free, in place of the one before.
    #[pyo3(signature = (message, p, power=None))]
    fn repeat(&mut self, message: &Bound<'_, PyAny>, p: f64, power: Option<f64>) -> PyResult<()> {
        if !(0.0..=1.0).contains(&p) {
            return Err(PyValueError::new_err(format!(
                "p must be from 0 to 1, not {p}"
            )));
        }
        let call = self.handler_call(message.py())?;
        let (message, attenuation) = call.packet(message, power)?;
        let steps = (p * f64::from(Probability::DENOMINATOR)) as u32;
        let probability = Probability::ratio(steps, Probability::DENOMINATOR);
        call.outcome.actions.push(match p > 0.0 {
            true => Action::Repeat(message, probability, attenuation),
            false => Action::Silence,
        });
        Ok(())
    }

    /// Stop repeating.
    fn silence(&mut self, py: Python<'_>) -> PyResult<()> {
        self.handler_call(py)?.outcome.actions.push(Action::Silence);
        Ok(())
    }

    /// Have `timer` called when this many slots have ended, in place of an earlier timer. None stops it.
    fn set_timer(&mut self, slots: &Bound<'_, PyAny>) -> PyResult<()> {
        let call = self.handler_call(slots.py())?;
        let slots = (!slots.is_none()).then(|| whole(slots, "a timer's slots", 1, 1 << 62));
        call.outcome
            .actions
            .push(Action::SetTimer(slots.transpose()?));
        Ok(())
    }

    /// A uniform number from 0 to `n` - 1. A run draws it, and a check tries each.
    fn random(&mut self, n: &Bound<'_, PyAny>) -> PyResult<u32> {
        let call = self.handler_call(n.py())?;
        let place = call.outcome.draws.len();
        if place == MOST_DRAWS {
            return Err(mistake(
                n.py(),
                format!(
                    "one call draws more than {MOST_DRAWS} random numbers. A check tries every answer, so \
                 it never leaves a loop that draws until a number fits: draw once among those that do"
                ),
            ));
        }
        if !call.was_cut_short() {
            call.outcome
                .draws
                .push(whole(n, "the n of random(n)", 1, u32::MAX)?);
        }
        let answer = call.answers.get(place).copied();
        answer.ok_or_else(|| CalledAgain::new_err(()))
    }
}

fn whole<T>(object: &Bound<'_, PyAny>, what: &str, least: T, most: T) -> PyResult<T>
where
    T: TryFrom<i64> + PartialOrd + std::fmt::Display,
{
    let number = object.extract::<i64>();
    let is_whole =
        !(number.as_ref()).is_err_and(|error| error.is_instance_of::<PyTypeError>(object.py()));
    let number = number.ok().and_then(|number| T::try_from(number).ok());
    number
        .filter(|number| least <= *number && *number <= most)
        .ok_or_else(|| {
            let text =
                format!("{what} must be a whole number from {least} to {most}, not {object:?}");
            match is_whole {
                true => PyValueError::new_err(text),
                false => PyTypeError::new_err(text),
            }
        })
}

//! An exception in a handler ends the command. No method of a protocol returns an error, so it unwinds.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use sinrcolor::sim::algorithms::Abort;

use crate::lock::lock;

/// The last exception of one command. What a thread unwinds with does not always reach its parent.
#[derive(Clone, Default)]
pub(crate) struct Failures(Arc<Mutex<Option<PyErr>>>);

impl Failures {
    /// The thread must not be attached to Python.
    pub(super) fn abort(&self, error: PyErr, locate: Abort) -> ! {
        *lock(&self.0) = Some(error);
        resume_unwind(Box::new(locate))
    }

    /// Gives the exception that has ended `work`. A panic becomes one too.
    pub(crate) fn catch<T>(&self, work: impl FnOnce() -> T) -> PyResult<T> {
        catch_unwind(AssertUnwindSafe(work)).map_err(|cause| {
            lock(&self.0).take().unwrap_or_else(|| {
                let text = cause.downcast_ref::<String>().map(String::as_str);
                let text = text.or(cause.downcast_ref::<&str>().copied());
                PyRuntimeError::new_err(format!(
                    "sinrcolor has a fault of its own; please report it: {}",
                    text.unwrap_or("a panic")
                ))
            })
        })
    }
}

/// A `sinrcolor.ProtocolError`.
pub(crate) fn mistake(py: Python<'_>, text: impl Into<String>) -> PyErr {
    let errors = py.import("sinrcolor._errors");
    let made = errors.and_then(|errors| errors.call_method1("ProtocolError", (text.into(),)));
    made.map_or_else(|error| error, PyErr::from_value)
}

/// Adds a line below the message of `error`.
pub(super) fn add_note(py: Python<'_>, error: &PyErr, text: String) {
    let errors = py.import("sinrcolor._errors");
    // The exception matters more than its note.
    let _ = errors.and_then(|errors| errors.call_method1("add_note", (error.value(py), text)));
}

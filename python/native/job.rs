//! One command on a thread of its own, which Python polls.

use std::ffi::OsString;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;
use sinrcolor_diagnostic::Diagnostic;
use sinrcolor_lab::{
    Command, CommandResult, Conclusion, Error, ErrorKind, Keys, Lab, Monitor, write_json,
};

use crate::class::Failures;
use crate::keywords::{Text, with_keywords};
use crate::lock::lock;

pub(crate) type Options = Vec<(String, OsString)>;

/// A larger picture makes a notebook slow to open.
const MOST_NODES_DRAWN: usize = 2_000;
/// As on a program's main thread.
const STACK_BYTES: usize = 8 << 20;

#[pyclass(frozen, module = "sinrcolor._native")]
pub(crate) struct Job {
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    ended: Condvar,
    stop: Arc<AtomicBool>,
}

#[derive(Default)]
struct State {
    /// Each with whether it is a warning.
    remarks: Vec<(bool, String)>,
    progress: Option<(&'static str, u64, Option<u64>)>,
    /// The error is a handler's exception, or a panic.
    end: Option<PyResult<End>>,
}

/// Both are there if the work was done, but a file could not be written.
type End = (Option<Output>, Option<Failure>);

/// A word for its kind, and its message.
type Failure = (&'static str, String);

/// A result as plain data, which can outlive the job and be pickled.
#[pyclass(frozen, get_all, module = "sinrcolor._native")]
#[derive(Default)]
pub(crate) struct Output {
    conclusion: &'static str,
    json: Vec<u8>,
    text: String,
    plots: Vec<String>,
    ids: Vec<String>,
    /// Two `u32` for each link.
    links: Vec<u8>,
    /// Three `f64` for each node, or none.
    positions: Vec<u8>,
}

impl Job {
    pub(crate) fn start<C: Command>(
        lab: Lab,
        options: Options,
        failures: Failures,
    ) -> PyResult<Self> {
        let shared = Arc::<Shared>::default();
        let job = Self {
            shared: shared.clone(),
        };
        let work = move || {
            let monitor = Reporter {
                shared: shared.clone(),
                keys: C::keys(&lab),
            };
            let stop = &shared.stop;
            let lab = lab.with_monitor(Arc::new(monitor)).with_stop(stop.clone());
            let work = || failures.catch(|| execute::<C>(&lab, options, stop));
            // Python then keeps its state for this thread, and does not make one for each handler.
            let end = Python::attach(|py| py.detach(work));
            lock(&shared.state).end = Some(end);
            shared.ended.notify_all();
        };
        thread::Builder::new().stack_size(STACK_BYTES).spawn(work)?;
        Ok(job)
    }
}

#[pymethods]
impl Job {
    fn wait(&self, py: Python<'_>, milliseconds: u64) -> bool {
        py.detach(|| {
            let state = lock(&self.shared.state);
            let time = Duration::from_millis(milliseconds);
            let waited = (self.shared.ended).wait_timeout_while(state, time, |it| it.end.is_none());
            let (state, _) = waited.unwrap_or_else(PoisonError::into_inner);
            state.end.is_some()
        })
    }

    fn progress(&self) -> Option<(&'static str, u64, Option<u64>)> {
        lock(&self.shared.state).progress
    }

    fn take_remarks(&self) -> Vec<(bool, String)> {
        std::mem::take(&mut lock(&self.shared.state).remarks)
    }

    fn take_end(&self) -> PyResult<End> {
        let taken = || Ok((None, None));
        (lock(&self.shared.state).end.replace(taken())).unwrap_or_else(taken)
    }

    fn stop(&self) {
        self.shared.stop.store(true, Ordering::Relaxed);
    }
}

struct Reporter<C> {
    shared: Arc<Shared>,
    keys: Keys<C>,
}

impl<C: Command> Monitor for Reporter<C> {
    fn remark(&self, is_warning: bool, message: &Diagnostic) {
        let text = with_keywords(message, &self.keys);
        lock(&self.shared.state).remarks.push((is_warning, text));
    }

    fn progress(&self, unit: &'static str, done: u64, total: Option<u64>) {
        if let Ok(mut state) = self.shared.state.try_lock() {
            state.progress = Some((unit, done, total));
        }
    }

    fn progress_ended(&self) {
        lock(&self.shared.state).progress = None;
    }
}

fn execute<C: Command>(lab: &Lab, options: Options, stop: &AtomicBool) -> End {
    let keys = C::keys(lab);
    let failure = |error: Error| {
        let kind = match error.kind() {
            ErrorKind::Options | ErrorKind::Input => "input",
            ErrorKind::Definition
                if lab.registry().algorithms().any(|it| it.foreign().is_some()) =>
            {
                "input"
            }
            ErrorKind::Io => "io",
            ErrorKind::Memory => "memory",
            _ => "internal",
        };
        (kind, with_keywords(error, &keys))
    };
    let given = options.iter().map(|(name, text)| (name.as_str(), text));
    let result = match keys.read(given).and_then(|options| options.execute(lab)) {
        Ok(_) if stop.load(Ordering::Relaxed) => return (None, None),
        Ok(result) => result,
        Err(error) => return (None, Some(failure(error))),
    };
    match output(&result, &keys) {
        Ok(output) => (Some(output), result.write_files(lab).err().map(failure)),
        Err(error) => (None, Some(failure(error))),
    }
}

fn output<C: Command>(result: &C::Output, keys: &Keys<C>) -> Result<Output, Error> {
    let mut text = Text::default();
    result.write_text(&mut text)?;
    let mut output = Output {
        conclusion: match result.conclusion() {
            Conclusion::Success => "success",
            Conclusion::Failure => "failure",
            Conclusion::CutOff => "cut-off",
        },
        text: with_keywords(text.0, keys),
        ..Output::default()
    };
    write_json(&mut output.json, result)?;
    if let Some(network) = result.network() {
        let deployment = network.deployment();
        output.ids = deployment.ids().to_vec();
        let ends = network.graph().links().flat_map(|(a, b)| [a.0, b.0]);
        output.links = ends.flat_map(u32::to_ne_bytes).collect();
        let coordinates = deployment.positions().unwrap_or_default().as_flattened();
        output.positions = coordinates.iter().flat_map(|it| it.to_ne_bytes()).collect();
    }
    if output.ids.len() <= MOST_NODES_DRAWN {
        output.plots = result.plots();
    }
    Ok(output)
}

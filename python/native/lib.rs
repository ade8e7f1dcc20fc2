//! `sinrcolor._native`: the commands of `sinrcolor_lab`, by name. `_native.pyi` has its types.

mod class;
mod job;
mod keywords;
mod lock;

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use sinrcolor_formats::Source;
use sinrcolor_lab::{
    CheckOptions, CollectOptions, Command, ExploreOptions, Lab, LinksOptions, ProbabilityOptions,
    ProveOptions, Registry, ReplayOptions, RunOptions, ScheduleOptions, SweepOptions,
    VerifyOptions,
};

use self::class::{Declaration, Failures, mistake};
use self::job::{Job, Options};
use self::keywords::Keyword;

/// What needs the type of a command's options.
struct Entry {
    keywords: fn(&Lab) -> Vec<Keyword>,
    start: fn(Lab, Options, Failures) -> PyResult<Job>,
}

fn entry(command: &str) -> PyResult<Entry> {
    fn of<C: Command>() -> Entry {
        Entry {
            keywords: keywords::of::<C>,
            start: Job::start::<C>,
        }
    }
    Ok(match command {
        "run" => of::<RunOptions>(),
        "links" => of::<LinksOptions>(),
        "schedule" => of::<ScheduleOptions>(),
        "collect" => of::<CollectOptions>(),
        "verify" => of::<VerifyOptions>(),
        "check" => of::<CheckOptions>(),
        "prove" => of::<ProveOptions>(),
        "explore" => of::<ExploreOptions>(),
        "replay" => of::<ReplayOptions>(),
        "probability" => of::<ProbabilityOptions>(),
        "sweep" => of::<SweepOptions>(),
        _ => return Err(PyKeyError::new_err(command.to_owned())),
    })
}

fn registry(classes: Vec<Declaration>, failures: &Failures) -> PyResult<Registry> {
    let add = |registry, class| class::register(registry, class, failures);
    classes.into_iter().try_fold(Registry::default(), add)
}

/// Only a class can keep the definitions from fitting together.
fn lab(registry: Registry) -> PyResult<Lab> {
    Lab::new(registry).map_err(|error| Python::attach(|py| mistake(py, error.to_string())))
}

#[pyfunction]
fn keywords_of(command: &str) -> PyResult<Vec<Keyword>> {
    Ok((entry(command)?.keywords)(&lab(Registry::default())?))
}

#[pyfunction]
fn is_taken(name: &str) -> PyResult<bool> {
    Ok(lab(Registry::default())?.takes_name(name))
}

/// The sweep itself says what is wrong with a file that cannot be read.
#[pyfunction]
fn algorithms_in(experiment: PathBuf) -> Vec<String> {
    sinrcolor_lab::algorithms_in(&experiment).unwrap_or_default()
}

/// A name that an option gives in place of a file's, and the table's columns with their names.
type Table = (PathBuf, Vec<(String, Vec<String>)>);

#[pyfunction]
fn start(
    command: &str,
    options: Options,
    tables: Vec<Table>,
    classes: Vec<Declaration>,
    graph_rows: Vec<String>,
) -> PyResult<Job> {
    let failures = Failures::default();
    let mut lab = lab(registry(classes, &failures)?)?.with_graph_rows(graph_rows);
    for (path, columns) in tables {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        lab = lab.with_source(&path, Source::from_columns(&name, columns));
    }
    (entry(command)?.start)(lab, options, failures)
}

/// Runs the program `sinrcolor`, and gives its exit code.
#[pyfunction]
fn main(py: Python<'_>, words: Vec<OsString>, classes: Vec<Declaration>) -> PyResult<u8> {
    let failures = Failures::default();
    let registry = registry(classes, &failures)?;
    py.detach(|| failures.catch(|| sinrcolor::exit_code_of(registry, &words)))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    // Every panic becomes an exception. One that only passes a handler's on has nothing to say.
    std::panic::set_hook(Box::new(|_| ()));
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Job>()?;
    module.add_class::<job::Output>()?;
    module.add_class::<Keyword>()?;
    module.add_class::<class::Node>()?;
    module.add_function(wrap_pyfunction!(keywords_of, module)?)?;
    module.add_function(wrap_pyfunction!(is_taken, module)?)?;
    module.add_function(wrap_pyfunction!(algorithms_in, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add_function(wrap_pyfunction!(start, module)?)
}

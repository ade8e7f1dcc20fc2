//! `sinrcolor._native`: the commands of `sinrcolor_lab`, by name. `_native.pyi` has its types.

mod job;
mod keywords;

use pyo3::exceptions::{PyKeyError, PyRuntimeError};
use pyo3::prelude::*;
use sinrcolor_formats::Source;
use sinrcolor_lab::{
    CheckOptions, Command, Lab, ProbabilityOptions, ProveOptions, Registry, RunOptions,
    ScheduleOptions, SweepOptions, VerifyOptions,
};

use self::job::{Job, Options};
use self::keywords::Keyword;

/// What needs the type of a command's options.
struct Entry {
    keywords: fn(&Lab) -> Vec<Keyword>,
    start: fn(Lab, Options) -> PyResult<Job>,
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
        "schedule" => of::<ScheduleOptions>(),
        "verify" => of::<VerifyOptions>(),
        "check" => of::<CheckOptions>(),
        "prove" => of::<ProveOptions>(),
        "probability" => of::<ProbabilityOptions>(),
        "sweep" => of::<SweepOptions>(),
        _ => return Err(PyKeyError::new_err(command.to_owned())),
    })
}

fn lab() -> PyResult<Lab> {
    Lab::new(Registry::default()).map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

#[pyfunction]
fn keywords_of(command: &str) -> PyResult<Vec<Keyword>> {
    Ok((entry(command)?.keywords)(&lab()?))
}

/// A name that an option gives in place of a file's, and the table's columns with their names.
type Table = (String, Vec<(String, Vec<String>)>);

#[pyfunction]
fn start(command: &str, options: Options, tables: Vec<Table>) -> PyResult<Job> {
    let lab = tables.into_iter().fold(lab()?, |lab, (name, columns)| {
        lab.with_source(&name, Source::from_columns(&name, columns))
    });
    (entry(command)?.start)(lab, options)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Job>()?;
    module.add_class::<job::Output>()?;
    module.add_class::<Keyword>()?;
    module.add_function(wrap_pyfunction!(keywords_of, module)?)?;
    module.add_function(wrap_pyfunction!(start, module)?)
}

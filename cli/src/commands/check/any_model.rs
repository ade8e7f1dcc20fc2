//! A model whose protocol is chosen at run time.

use std::io;
use std::net::TcpListener;

use sinrcolor_model::{
    Counterexample, Explorer, Model, ModelError, Options, Report, Run, RunError, Story,
};
use sinrcolor_properties::Property;
use sinrcolor_protocol::Protocol;

use crate::commands::replay::driver::{self, Replayed};

/// The methods of [`Model`], and a replay in the simulator.
pub(crate) trait AnyModel {
    fn check(&self, properties: &[Property], options: &Options) -> Result<Report, ModelError>;
    fn judge(&self, run: &Run, property: Property, options: &Options) -> Result<Report, RunError>;
    fn story(&self, counterexample: &Counterexample) -> Result<Story, RunError>;
    fn explore(&self, title: &str, report: &Report, on: TcpListener) -> io::Result<Explorer>;
    fn replay(&self, run: &Run, property: Property) -> anyhow::Result<Replayed>;
}

impl<P: Protocol + Send + 'static> AnyModel for Model<P> {
    fn check(&self, properties: &[Property], options: &Options) -> Result<Report, ModelError> {
        Model::check(self, properties, options)
    }

    fn judge(&self, run: &Run, property: Property, options: &Options) -> Result<Report, RunError> {
        Model::judge(self, run, property, options)
    }

    fn story(&self, counterexample: &Counterexample) -> Result<Story, RunError> {
        Model::story(self, counterexample)
    }

    fn explore(&self, title: &str, report: &Report, on: TcpListener) -> io::Result<Explorer> {
        Model::explore(self, title, report, on)
    }

    fn replay(&self, run: &Run, property: Property) -> anyhow::Result<Replayed> {
        driver::replay(self, run, property)
    }
}

//! The released API as code that uses it, so that a break is a compile error. Made by
//! `.ci/pin_api.py`. Never edit or regenerate it: add a file for a new release.
#![allow(warnings, clippy::all)]

// sinrcolor_formats::Columns
const _: () = { fn f(x: sinrcolor_formats::Columns) { match x {
    sinrcolor_formats::Columns { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_formats::Columns) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr<Err = sinrcolor_formats::ParseOptionError> { x } };

// sinrcolor_formats::DecimalMark
const _: () = { fn f(x: sinrcolor_formats::DecimalMark) { match x {
    sinrcolor_formats::DecimalMark::Point => {  }
    sinrcolor_formats::DecimalMark::Comma => {  }
} } };
const _: () = { fn f(x: sinrcolor_formats::DecimalMark) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr<Err = sinrcolor_formats::ParseOptionError> { x } };

// sinrcolor_formats::Degrees
const _: () = { fn f(x: sinrcolor_formats::Degrees) { match x {
    sinrcolor_formats::Degrees { latitude: f0, longitude: f1, height_m: f2, .. } => { let x = (f0, f1, f2,); let _: (f64, f64, std::option::Option<f64>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_formats::Degrees) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_formats::DeploymentFile
const _: () = { fn f(x: sinrcolor_formats::DeploymentFile) { match x {
    sinrcolor_formats::DeploymentFile { deployment: f0, degrees: f1, reading: f2, warnings: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (sinrcolor_sim::Deployment, std::option::Option<std::vec::Vec<sinrcolor_formats::Degrees>>, sinrcolor_formats::Reading, std::vec::Vec<std::string::String>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_formats::DeploymentFile) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_formats::Destination
const _: () = { fn f(x: sinrcolor_formats::Destination) { match x {
    sinrcolor_formats::Destination { .. } => {  }
} } };
const _: () = { fn f(path: impl std::convert::AsRef<std::path::Path>, inputs: &[&std::path::Path]) -> std::result::Result<sinrcolor_formats::Destination, sinrcolor_formats::WriteError> { <sinrcolor_formats::Destination>::new(path, inputs) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_formats::Destination) -> &'s std::path::Path { <sinrcolor_formats::Destination>::path(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_formats::Destination, other: &sinrcolor_formats::Destination) -> bool { <sinrcolor_formats::Destination>::is_same_file(this, other) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_formats::Destination, content: impl std::ops::FnOnce(&mut (dyn std::io::Write)) -> std::io::Result<()>) -> std::result::Result<(), sinrcolor_formats::WriteError> { <sinrcolor_formats::Destination>::write(this, content) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_formats::Destination) -> std::result::Result<sinrcolor_formats::PendingFile, sinrcolor_formats::WriteError> { <sinrcolor_formats::Destination>::create(this) } };
const _: () = { fn f(x: sinrcolor_formats::Destination) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_formats::Label
const _: () = { fn f(x: sinrcolor_formats::Label) { match x {
    sinrcolor_formats::Label::Color => {  }
    sinrcolor_formats::Label::Slot => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_formats::Label) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_formats::Labels
const _: () = { fn f(x: sinrcolor_formats::Labels) { match x {
    sinrcolor_formats::Labels { values: f0, unknown_ids: f1, warnings: f2, .. } => { let x = (f0, f1, f2,); let _: (std::vec::Vec<std::option::Option<u32>>, std::vec::Vec<std::string::String>, std::vec::Vec<std::string::String>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_formats::Labels) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_formats::OutputFormat
const _: () = { fn f(x: sinrcolor_formats::OutputFormat) { match x {
    sinrcolor_formats::OutputFormat::Csv => {  }
    sinrcolor_formats::OutputFormat::Tsv => {  }
    sinrcolor_formats::OutputFormat::Json => {  }
    sinrcolor_formats::OutputFormat::GeoJson => {  }
    _ => {}
} } };
const _: () = { fn f(path: &std::path::Path) -> std::option::Option<sinrcolor_formats::OutputFormat> { <sinrcolor_formats::OutputFormat>::from_path(path) } };
const _: () = { fn f(x: sinrcolor_formats::OutputFormat) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_formats::ParseOptionError
const _: () = { fn f(x: sinrcolor_formats::ParseOptionError) { match x {
    sinrcolor_formats::ParseOptionError { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_formats::ParseOptionError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_formats::PendingFile
const _: () = { fn f(x: sinrcolor_formats::PendingFile) { match x {
    sinrcolor_formats::PendingFile { .. } => {  }
} } };
const _: () = { fn f(this: sinrcolor_formats::PendingFile) -> std::result::Result<(), sinrcolor_formats::WriteError> { <sinrcolor_formats::PendingFile>::commit(this) } };
const _: () = { fn f(x: sinrcolor_formats::PendingFile) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::io::Write { x } };

// sinrcolor_formats::Place
const _: () = { fn f(x: sinrcolor_formats::Place) { match x {
    sinrcolor_formats::Place::Line(f0) => { let x = (f0,); let _: (usize,) = x; }
    sinrcolor_formats::Place::Row(f0) => { let x = (f0,); let _: (usize,) = x; }
    sinrcolor_formats::Place::Entry(f0) => { let x = (f0,); let _: (usize,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_formats::Place) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display { x } };

// sinrcolor_formats::ReadError
const _: () = { fn f(x: sinrcolor_formats::ReadError) { match x {
    sinrcolor_formats::ReadError { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_formats::ReadError) -> std::option::Option<sinrcolor_formats::Place> { <sinrcolor_formats::ReadError>::place(this) } };
const _: () = { fn f(x: sinrcolor_formats::ReadError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + std::error::Error { x } };

// sinrcolor_formats::ReadOptions
const _: () = { fn f(x: sinrcolor_formats::ReadOptions) { match x {
    sinrcolor_formats::ReadOptions { columns: f0, units: f1, decimal: f2, encoding: f3, sheet: f4, site: f5, radio_channel: f6, symmetric: f7, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7,); let _: (std::option::Option<sinrcolor_formats::Columns>, std::option::Option<sinrcolor_formats::Unit>, std::option::Option<sinrcolor_formats::DecimalMark>, std::option::Option<std::string::String>, std::option::Option<std::string::String>, std::option::Option<std::string::String>, std::option::Option<std::string::String>, bool,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_formats::ReadOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { x } };

// sinrcolor_formats::Reading
const _: () = { fn f(x: sinrcolor_formats::Reading) { match x {
    sinrcolor_formats::Reading { format: f0, columns: f1, units: f2, dimensions: f3, skipped_rows: f4, notes: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (std::string::String, std::vec::Vec<(std::string::String, std::string::String,)>, std::string::String, std::option::Option<u8>, usize, std::vec::Vec<std::string::String>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_formats::Reading) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + serde::ser::Serialize + std::fmt::Display { x } };

// sinrcolor_formats::Source
const _: () = { fn f(x: sinrcolor_formats::Source) { match x {
    sinrcolor_formats::Source { .. } => {  }
} } };
const _: () = { fn f() { let _: u64 = const { <sinrcolor_formats::Source>::MAX_BYTES }; } };
const _: () = { fn f(path: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<sinrcolor_formats::Source, sinrcolor_formats::ReadError> { <sinrcolor_formats::Source>::open(path) } };
const _: () = { fn f(name: impl std::convert::Into<std::string::String>, reader: impl std::io::Read) -> std::result::Result<sinrcolor_formats::Source, sinrcolor_formats::ReadError> { <sinrcolor_formats::Source>::from_reader(name, reader) } };
const _: () = { fn f(name: impl std::convert::Into<std::string::String>, bytes: impl std::convert::Into<std::vec::Vec<u8>>) -> std::result::Result<sinrcolor_formats::Source, sinrcolor_formats::ReadError> { <sinrcolor_formats::Source>::from_bytes(name, bytes) } };
const _: () = { fn f(x: sinrcolor_formats::Source) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_formats::Unit
const _: () = { fn f(x: sinrcolor_formats::Unit) { match x {
    sinrcolor_formats::Unit::Millimeters => {  }
    sinrcolor_formats::Unit::Centimeters => {  }
    sinrcolor_formats::Unit::Meters => {  }
    sinrcolor_formats::Unit::Kilometers => {  }
    sinrcolor_formats::Unit::Inches => {  }
    sinrcolor_formats::Unit::Feet => {  }
    sinrcolor_formats::Unit::Yards => {  }
    sinrcolor_formats::Unit::Miles => {  }
    sinrcolor_formats::Unit::Degrees => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_formats::Unit) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr<Err = sinrcolor_formats::ParseOptionError> { x } };

// sinrcolor_formats::WriteError
const _: () = { fn f(x: sinrcolor_formats::WriteError) { match x {
    sinrcolor_formats::WriteError { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_formats::WriteError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display { x } };

// sinrcolor_formats::read_deployment
const _: () = { fn f(source: sinrcolor_formats::Source, options: &sinrcolor_formats::ReadOptions) -> std::result::Result<sinrcolor_formats::DeploymentFile, sinrcolor_formats::ReadError> { sinrcolor_formats::read_deployment(source, options) } };

// sinrcolor_formats::read_labels
const _: () = { fn f(source: sinrcolor_formats::Source, label: sinrcolor_formats::Label, deployment: &sinrcolor_sim::Deployment, options: &sinrcolor_formats::ReadOptions) -> std::result::Result<sinrcolor_formats::Labels, sinrcolor_formats::ReadError> { sinrcolor_formats::read_labels(source, label, deployment, options) } };

// sinrcolor_formats::spreadsheet_text
const _: () = { fn f(text: &str) -> std::borrow::Cow<'_, str> { sinrcolor_formats::spreadsheet_text(text) } };

// sinrcolor_formats::write_labels
const _: () = { fn f(out: &mut (dyn std::io::Write), format: sinrcolor_formats::OutputFormat, label: sinrcolor_formats::Label, deployment: &sinrcolor_sim::Deployment, degrees: std::option::Option<&[sinrcolor_formats::Degrees]>, values: &[std::option::Option<u32>]) -> std::io::Result<()> { sinrcolor_formats::write_labels(out, format, label, deployment, degrees, values) } };

// sinrcolor_model::Assumptions
const _: () = { fn f(x: sinrcolor_model::Assumptions) { match x {
    sinrcolor_model::Assumptions { channel: f0, clocks: f1, waking: f2, inputs: f3, leaders_given: f4, k: f5, p1: f6, p2: f7, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7,); let _: (sinrcolor_model::Channel, sinrcolor_model::Clocks, sinrcolor_model::Waking, sinrcolor_model::Inputs, bool, u32, f64, f64,) = x; }
} } };
const _: () = { const fn f(channel: sinrcolor_model::Channel) -> sinrcolor_model::Assumptions { <sinrcolor_model::Assumptions>::new(channel) } };
const _: () = { fn f(x: sinrcolor_model::Assumptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_model::Channel
const _: () = { fn f(x: sinrcolor_model::Channel) { match x {
    sinrcolor_model::Channel::Reliable => {  }
    sinrcolor_model::Channel::Bounded { slow: f0, fast: f1 } => { let x = (f0, f1,); let _: (u8, u8,) = x; }
    sinrcolor_model::Channel::Lossy => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::Channel) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::Clocks
const _: () = { fn f(x: sinrcolor_model::Clocks) { match x {
    sinrcolor_model::Clocks::Aligned => {  }
    sinrcolor_model::Clocks::Offset => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::Clocks) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::Counterexample
const _: () = { fn f(x: sinrcolor_model::Counterexample) { match x {
    sinrcolor_model::Counterexample { property: f0, nodes: f1, run: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_properties::Property, std::vec::Vec<sinrcolor_protocol::NodeId>, sinrcolor_model::Run,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_model::Counterexample) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::CutOff
const _: () = { fn f(x: sinrcolor_model::CutOff) { match x {
    sinrcolor_model::CutOff::States => {  }
    sinrcolor_model::CutOff::Time => {  }
    sinrcolor_model::CutOff::Memory => {  }
    sinrcolor_model::CutOff::Violation => {  }
    sinrcolor_model::CutOff::Collision => {  }
    sinrcolor_model::CutOff::FalseSymmetry => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::CutOff) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display { x } };

// sinrcolor_model::Explorer
const _: () = { fn f(x: sinrcolor_model::Explorer) { match x {
    sinrcolor_model::Explorer { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Explorer) -> std::string::String { <sinrcolor_model::Explorer>::url(this) } };
const _: () = { fn f(this: sinrcolor_model::Explorer) -> std::io::Error { <sinrcolor_model::Explorer>::run(this) } };
const _: () = { fn f(x: sinrcolor_model::Explorer) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { x } };

// sinrcolor_model::Inputs
const _: () = { fn f(x: sinrcolor_model::Inputs) { match x {
    sinrcolor_model::Inputs::None => {  }
    sinrcolor_model::Inputs::All(f0) => { let x = (f0,); let _: (u32,) = x; }
    sinrcolor_model::Inputs::UpToOrder(f0) => { let x = (f0,); let _: (u32,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::Inputs) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::Model
const _: () = { fn f<P>(x: sinrcolor_model::Model<P>) { match x {
    sinrcolor_model::Model { .. } => {  }
} } };
const _: () = { fn f<P>(protocol: P, topology: sinrcolor_model::Topology, assumptions: sinrcolor_model::Assumptions) -> sinrcolor_model::Model<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::new(protocol, topology, assumptions) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>) -> &'s P where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::protocol(this) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>) -> &'s sinrcolor_model::Topology where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::topology(this) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>) -> sinrcolor_properties::Rules where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::rules(this) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, properties: &[sinrcolor_properties::Property], options: &sinrcolor_model::Options) -> std::result::Result<sinrcolor_model::Report, sinrcolor_model::ModelError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::check(this, properties, options) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, wanted: impl std::ops::Fn(&[std::option::Option<sinrcolor_protocol::Status>]) -> bool + std::marker::Send + 'static, options: &sinrcolor_model::Options) -> std::option::Option<sinrcolor_model::Run> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::witness(this, wanted, options) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, run: &sinrcolor_model::Run) -> std::result::Result<std::vec::Vec<std::vec::Vec<std::option::Option<<P as sinrcolor_protocol::Protocol>::Node>>>, sinrcolor_model::RunError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::follow(this, run) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, run: &sinrcolor_model::Run, property: sinrcolor_properties::Property, options: &sinrcolor_model::Options) -> std::result::Result<sinrcolor_model::Report, sinrcolor_model::RunError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::judge(this, run, property, options) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, counterexample: &sinrcolor_model::Counterexample) -> std::result::Result<sinrcolor_model::Story, sinrcolor_model::RunError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::story(this, counterexample) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, title: &str, report: &sinrcolor_model::Report, listener: std::net::TcpListener) -> std::io::Result<sinrcolor_model::Explorer> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::explore(this, title, report, listener) } };
const _: () = { fn f<P>(x: sinrcolor_model::Model<P>) -> impl std::marker::Send + std::marker::Sync where P: std::marker::Sync + std::marker::Send { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Model<P>) -> impl std::marker::Unpin { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Model<P>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where P: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Model<P>) -> impl std::fmt::Debug where P: std::fmt::Debug { x } };

// sinrcolor_model::ModelError
const _: () = { fn f(x: sinrcolor_model::ModelError) { match x {
    sinrcolor_model::ModelError::NoRun => {  }
    sinrcolor_model::ModelError::FalseSymmetry => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::ModelError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_model::Options
const _: () = { fn f(x: sinrcolor_model::Options) { match x {
    sinrcolor_model::Options { max_states: f0, timeout: f1, max_bytes: f2, reduce: f3, progress: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (std::option::Option<u64>, std::option::Option<std::time::Duration>, u64, bool, std::option::Option<std::sync::Arc<(dyn std::ops::Fn(u64) + std::marker::Send + std::marker::Sync)>>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_model::Options) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::default::Default + std::fmt::Debug { x } };

// sinrcolor_model::Report
const _: () = { fn f(x: sinrcolor_model::Report) { match x {
    sinrcolor_model::Report { states: f0, transitions: f1, cut_off: f2, verdicts: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (u64, u64, std::option::Option<sinrcolor_model::CutOff>, std::vec::Vec<(sinrcolor_properties::Property, sinrcolor_model::Verdict,)>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Report) -> bool { <sinrcolor_model::Report>::holds(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Report) -> impl std::iter::Iterator<Item = &'s sinrcolor_model::Counterexample> { <sinrcolor_model::Report>::counterexamples(this) } };
const _: () = { fn f(x: sinrcolor_model::Report) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::Run
const _: () = { fn f(x: sinrcolor_model::Run) { match x {
    sinrcolor_model::Run { starts: f0, clock_ranks: f1, steps: f2, .. } => { let x = (f0, f1, f2,); let _: (std::vec::Vec<sinrcolor_protocol::Start>, std::vec::Vec<u8>, std::vec::Vec<sinrcolor_model::Step>,) = x; }
} } };
const _: () = { fn f(starts: std::vec::Vec<sinrcolor_protocol::Start>, clock_ranks: std::vec::Vec<u8>) -> sinrcolor_model::Run { <sinrcolor_model::Run>::new(starts, clock_ranks) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Run) -> usize { <sinrcolor_model::Run>::clock_count(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Run, index: usize) -> (sinrcolor_protocol::Slots, u8,) { <sinrcolor_model::Run>::instant(this, index) } };
const _: () = { fn f(x: sinrcolor_model::Run) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::RunError
const _: () = { fn f(x: sinrcolor_model::RunError) { match x {
    sinrcolor_model::RunError::Start(f0) => { let x = (f0,); let _: (std::string::String,) = x; }
    sinrcolor_model::RunError::Step { step: f0, cause: f1 } => { let x = (f0, f1,); let _: (usize, std::string::String,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::RunError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_model::Step
const _: () = { fn f(x: sinrcolor_model::Step) { match x {
    sinrcolor_model::Step { sends: f0, receptions: f1, wakes: f2, picks: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (std::vec::Vec<(sinrcolor_protocol::NodeId, sinrcolor_protocol::Rate,)>, std::vec::Vec<(sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,)>, std::vec::Vec<sinrcolor_protocol::NodeId>, std::vec::Vec<(sinrcolor_protocol::NodeId, u32,)>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_model::Step) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::Story
const _: () = { fn f(x: sinrcolor_model::Story) { match x {
    sinrcolor_model::Story { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Story) -> &'s [std::string::String] { <sinrcolor_model::Story>::lines(this) } };
const _: () = { fn f(x: sinrcolor_model::Story) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display { x } };

// sinrcolor_model::Topology
const _: () = { fn f(x: sinrcolor_model::Topology) { match x {
    sinrcolor_model::Topology { .. } => {  }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_model::Topology>::MAX_NODES }; } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_model::Topology>::MAX_LISTED_NODES }; } };
const _: () = { fn f(graph: sinrcolor_properties::Graph) -> std::result::Result<sinrcolor_model::Topology, sinrcolor_model::TopologyError> { <sinrcolor_model::Topology>::from_graph(graph) } };
const _: () = { fn f(max_nodes: usize) -> std::result::Result<std::vec::Vec<sinrcolor_model::Topology>, sinrcolor_model::TopologyError> { <sinrcolor_model::Topology>::all_connected(max_nodes) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Topology) -> &'s sinrcolor_properties::Graph { <sinrcolor_model::Topology>::graph(this) } };
const _: () = { fn f(x: sinrcolor_model::Topology) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + std::str::FromStr<Err = sinrcolor_model::TopologyError> { x } };

// sinrcolor_model::TopologyError
const _: () = { fn f(x: sinrcolor_model::TopologyError) { match x {
    sinrcolor_model::TopologyError::Malformed { text: f0, cause: f1 } => { let x = (f0, f1,); let _: (std::string::String, std::string::String,) = x; }
    sinrcolor_model::TopologyError::Size(f0) => { let x = (f0,); let _: (usize,) = x; }
    sinrcolor_model::TopologyError::ListSize(f0) => { let x = (f0,); let _: (usize,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::TopologyError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_model::Verdict
const _: () = { fn f(x: sinrcolor_model::Verdict) { match x {
    sinrcolor_model::Verdict::Holds => {  }
    sinrcolor_model::Verdict::Violated(f0) => { let x = (f0,); let _: (sinrcolor_model::Counterexample,) = x; }
    sinrcolor_model::Verdict::Inconclusive => {  }
} } };
const _: () = { const fn f<'s>(this: &'s sinrcolor_model::Verdict) -> &'static str { <sinrcolor_model::Verdict>::name(this) } };
const _: () = { fn f(x: sinrcolor_model::Verdict) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::Waking
const _: () = { fn f(x: sinrcolor_model::Waking) { match x {
    sinrcolor_model::Waking::Together => {  }
    sinrcolor_model::Waking::AnyTime => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::Waking) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::probability::Export
const _: () = { fn f<'a>(x: sinrcolor_model::probability::Export<'a>) { match x {
    sinrcolor_model::probability::Export { .. } => {  }
} } };
const _: () = { fn f<'a>(x: sinrcolor_model::probability::Export<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug { x } };
const _: () = { fn f<'a>(x: sinrcolor_model::probability::Export<'_>) -> impl std::fmt::Display { x } };

// sinrcolor_model::probability::PAPER_CONTRACTION
const _: () = { const C: f64 = sinrcolor_model::probability::PAPER_CONTRACTION; };

// sinrcolor_model::probability::PAPER_LOSS
const _: () = { const C: f64 = sinrcolor_model::probability::PAPER_LOSS; };

// sinrcolor_model::probability::ProbabilityError
const _: () = { fn f(x: sinrcolor_model::probability::ProbabilityError) { match x {
    sinrcolor_model::probability::ProbabilityError::TooManyNodes(f0) => { let x = (f0,); let _: (usize,) = x; }
    sinrcolor_model::probability::ProbabilityError::BadLoss(f0) => { let x = (f0,); let _: (f64,) = x; }
    sinrcolor_model::probability::ProbabilityError::TooManyChoices(f0) => { let x = (f0,); let _: (u64,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::probability::ProbabilityError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_model::probability::Risk
const _: () = { fn f(x: sinrcolor_model::probability::Risk) { match x {
    sinrcolor_model::probability::Risk { invalid: f0, conflict: f1, .. } => { let x = (f0, f1,); let _: (f64, std::vec::Vec<f64>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_model::probability::Risk) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_model::probability::Solver
const _: () = { fn f(x: sinrcolor_model::probability::Solver) { match x {
    sinrcolor_model::probability::Solver { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> impl std::iter::Iterator<Item = f64> + 's { <sinrcolor_model::probability::Solver>::worst_invalid(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> f64 { <sinrcolor_model::probability::Solver>::contraction_bound(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> impl std::iter::Iterator<Item = sinrcolor_model::probability::Risk> + 's { <sinrcolor_model::probability::Solver>::risks(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver, failure: f64) -> std::option::Option<u32> { <sinrcolor_model::probability::Solver>::phases_needed(this, failure) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver, phases: u32) -> std::option::Option<f64> { <sinrcolor_model::probability::Solver>::contraction(this, phases) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> std::option::Option<f64> { <sinrcolor_model::probability::Solver>::expected_phases(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> sinrcolor_model::probability::Export<'s> { <sinrcolor_model::probability::Solver>::export_chain(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> std::result::Result<sinrcolor_model::probability::Export<'s>, sinrcolor_model::probability::ProbabilityError> { <sinrcolor_model::probability::Solver>::export_decision_process(this) } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_model::probability::Solver>::MAX_NODES }; } };
const _: () = { fn f() { let _: u32 = const { <sinrcolor_model::probability::Solver>::MAX_PHASES }; } };
const _: () = { fn f() { let _: u64 = const { <sinrcolor_model::probability::Solver>::MAX_EXPORTED_CHOICES }; } };
const _: () = { fn f(graph: &sinrcolor_properties::Graph, loss: f64) -> std::result::Result<sinrcolor_model::probability::Solver, sinrcolor_model::probability::ProbabilityError> { <sinrcolor_model::probability::Solver>::new(graph, loss) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> usize { <sinrcolor_model::probability::Solver>::states(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::probability::Solver) -> u32 { <sinrcolor_model::probability::Solver>::palette(this) } };
const _: () = { fn f(x: sinrcolor_model::probability::Solver) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug { x } };

// sinrcolor_properties::Graph
const _: () = { fn f(x: sinrcolor_properties::Graph) { match x {
    sinrcolor_properties::Graph { .. } => {  }
} } };
const _: () = { fn f(nodes: usize, links: impl std::iter::IntoIterator<Item = (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,), IntoIter: std::clone::Clone>) -> sinrcolor_properties::Graph { <sinrcolor_properties::Graph>::from_links(nodes, links) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph) -> usize { <sinrcolor_properties::Graph>::node_count(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph) -> usize { <sinrcolor_properties::Graph>::link_count(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph) -> impl std::iter::ExactSizeIterator<Item = sinrcolor_protocol::NodeId> + std::clone::Clone + use<> { <sinrcolor_properties::Graph>::nodes(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph) -> impl std::iter::Iterator<Item = (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,)> + std::clone::Clone + 's { <sinrcolor_properties::Graph>::links(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph, node: sinrcolor_protocol::NodeId) -> &'s [sinrcolor_protocol::NodeId] { <sinrcolor_properties::Graph>::neighbors(this, node) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph, node: sinrcolor_protocol::NodeId) -> impl std::iter::Iterator<Item = sinrcolor_protocol::NodeId> + std::clone::Clone + 's { <sinrcolor_properties::Graph>::region(this, node) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph, a: sinrcolor_protocol::NodeId, b: sinrcolor_protocol::NodeId) -> bool { <sinrcolor_properties::Graph>::are_neighbors(this, a, b) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph) -> u32 { <sinrcolor_properties::Graph>::max_degree(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_properties::Graph) -> usize { <sinrcolor_properties::Graph>::component_count(this) } };
const _: () = { fn f(x: sinrcolor_properties::Graph) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_properties::Property
const _: () = { fn f(x: sinrcolor_properties::Property) { match x {
    sinrcolor_properties::Property::ValidColoring => {  }
    sinrcolor_properties::Property::Palette => {  }
    sinrcolor_properties::Property::Independent => {  }
    sinrcolor_properties::Property::Maximal => {  }
    sinrcolor_properties::Property::OneInterval => {  }
    sinrcolor_properties::Property::ActiveBound => {  }
    sinrcolor_properties::Property::ProbabilitySum => {  }
    sinrcolor_properties::Property::Stable => {  }
    sinrcolor_properties::Property::CanFinish => {  }
    _ => {}
} } };
const _: () = { fn f() { let _: &'static [sinrcolor_properties::Property] = const { <sinrcolor_properties::Property>::ALL }; } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> &'static str { <sinrcolor_properties::Property>::name(this) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> &'static str { <sinrcolor_properties::Property>::failure(this) } };
const _: () = { fn f(x: sinrcolor_properties::Property) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display + std::str::FromStr<Err = sinrcolor_properties::UnknownProperty> { x } };

// sinrcolor_properties::Rules
const _: () = { fn f(x: sinrcolor_properties::Rules) { match x {
    sinrcolor_properties::Rules { promise: f0, k: f1, p1: f2, p2: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (sinrcolor_protocol::Promise, u32, f64, f64,) = x; }
} } };
const _: () = { fn f() { let _: u32 = const { <sinrcolor_properties::Rules>::PAPER_K }; } };
const _: () = { const fn f(promise: sinrcolor_protocol::Promise) -> sinrcolor_properties::Rules { <sinrcolor_properties::Rules>::new(promise) } };
const _: () = { fn f(x: sinrcolor_properties::Rules) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_properties::Scene
const _: () = { fn f<'a>(x: sinrcolor_properties::Scene<'a>) { match x {
    sinrcolor_properties::Scene { .. } => {  }
} } };
const _: () = { fn f<'a>(graph: &'a sinrcolor_properties::Graph, rules: &'a sinrcolor_properties::Rules, statuses: &'a [std::option::Option<sinrcolor_protocol::Status>]) -> sinrcolor_properties::Scene<'a> { <sinrcolor_properties::Scene<'a>>::new(graph, rules, statuses) } };
const _: () = { fn f<'a>(this: sinrcolor_properties::Scene<'a>, was_settled: bool) -> sinrcolor_properties::Scene<'a> { <sinrcolor_properties::Scene<'a>>::after_settling(this, was_settled) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>, property: sinrcolor_properties::Property) -> std::option::Option<std::vec::Vec<sinrcolor_protocol::NodeId>> { <sinrcolor_properties::Scene<'a>>::violation(this, property) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>) -> bool { <sinrcolor_properties::Scene<'a>>::result_is_valid(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>) -> bool { <sinrcolor_properties::Scene<'a>>::is_goal(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>) -> bool { <sinrcolor_properties::Scene<'a>>::is_settled(this) } };
const _: () = { fn f<'a>(x: sinrcolor_properties::Scene<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug { x } };

// sinrcolor_properties::UnknownProperty
const _: () = { fn f(x: sinrcolor_properties::UnknownProperty) { match x {
    sinrcolor_properties::UnknownProperty { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_properties::UnknownProperty) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + std::error::Error { x } };

// sinrcolor_properties::Violation
const _: () = { fn f(x: sinrcolor_properties::Violation) { match x {
    sinrcolor_properties::Violation { property: f0, slot: f1, nodes: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_properties::Property, sinrcolor_protocol::Slots, std::vec::Vec<sinrcolor_protocol::NodeId>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_properties::Violation) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_properties::Watch
const _: () = { fn f<'a>(x: sinrcolor_properties::Watch<'a>) { match x {
    sinrcolor_properties::Watch { .. } => {  }
} } };
const _: () = { fn f<'a>() { let _: usize = const { <sinrcolor_properties::Watch<'a>>::KEPT_PER_PROPERTY }; } };
const _: () = { fn f<'a>(graph: &'a sinrcolor_properties::Graph, rules: sinrcolor_properties::Rules, properties: &[sinrcolor_properties::Property]) -> sinrcolor_properties::Watch<'a> { <sinrcolor_properties::Watch<'a>>::new(graph, rules, properties) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, node: sinrcolor_protocol::NodeId, status: sinrcolor_protocol::Status) { <sinrcolor_properties::Watch<'a>>::update(this, node, status) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, links: usize) { <sinrcolor_properties::Watch<'a>>::links_first_heard(this, links) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, slot: sinrcolor_protocol::Slots) { <sinrcolor_properties::Watch<'a>>::judge(this, slot) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, slot: sinrcolor_protocol::Slots) { <sinrcolor_properties::Watch<'a>>::conclude(this, slot) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> bool { <sinrcolor_properties::Watch<'a>>::result_is_valid(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> std::option::Option<sinrcolor_protocol::Slots> { <sinrcolor_properties::Watch<'a>>::valid_since(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> usize { <sinrcolor_properties::Watch<'a>>::finished_count(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> usize { <sinrcolor_properties::Watch<'a>>::links_unheard(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> u32 { <sinrcolor_properties::Watch<'a>>::max_active(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> f64 { <sinrcolor_properties::Watch<'a>>::max_probability_sum(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> &'s [sinrcolor_properties::Violation] { <sinrcolor_properties::Watch<'a>>::violations(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>) -> &'s [std::option::Option<sinrcolor_protocol::Status>] { <sinrcolor_properties::Watch<'a>>::statuses(this) } };
const _: () = { fn f<'a>(x: sinrcolor_properties::Watch<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_properties::conflicts
const _: () = { fn f(graph: &sinrcolor_properties::Graph, colors: &[std::option::Option<sinrcolor_protocol::Color>]) -> std::vec::Vec<(sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,)> { sinrcolor_properties::conflicts(graph, colors) } };

// sinrcolor_protocol::AsyncNode
const _: () = { fn f(x: sinrcolor_protocol::AsyncNode) { match x {
    sinrcolor_protocol::AsyncNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::AsyncNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::AsyncReduction
const _: () = { fn f(x: sinrcolor_protocol::AsyncReduction) { match x {
    sinrcolor_protocol::AsyncReduction { .. } => {  }
} } };
const _: () = { fn f(max_degree: u32, input_palette: u32, kappa1: sinrcolor_protocol::Slots, kappa2: sinrcolor_protocol::Slots, interval: sinrcolor_protocol::Slots) -> sinrcolor_protocol::AsyncReduction { <sinrcolor_protocol::AsyncReduction>::new(max_degree, input_palette, kappa1, kappa2, interval) } };
const _: () = { fn f(this: sinrcolor_protocol::AsyncReduction) -> sinrcolor_protocol::AsyncReduction { <sinrcolor_protocol::AsyncReduction>::as_printed(this) } };
const _: () = { fn f(x: sinrcolor_protocol::AsyncReduction) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::AsyncNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::BroadcastNode
const _: () = { fn f(x: sinrcolor_protocol::BroadcastNode) { match x {
    sinrcolor_protocol::BroadcastNode { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_protocol::BroadcastNode) -> u64 { <sinrcolor_protocol::BroadcastNode>::receptions(this) } };
const _: () = { fn f(x: sinrcolor_protocol::BroadcastNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Color
const _: () = { fn f(x: sinrcolor_protocol::Color) { match x {
    sinrcolor_protocol::Color(f0) => { let x = (f0,); let _: (u32,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_protocol::Color) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display { x } };
const _: () = { fn f(x: sinrcolor_protocol::ColorSet) -> impl std::iter::FromIterator<sinrcolor_protocol::Color> { x } };

// sinrcolor_protocol::ColorReduction
const _: () = { fn f(x: sinrcolor_protocol::ColorReduction) { match x {
    sinrcolor_protocol::ColorReduction { .. } => {  }
} } };
const _: () = { fn f(max_degree: u32, input_palette: u32, kappa2: sinrcolor_protocol::Slots) -> sinrcolor_protocol::ColorReduction { <sinrcolor_protocol::ColorReduction>::new(max_degree, input_palette, kappa2) } };
const _: () = { fn f(x: sinrcolor_protocol::ColorReduction) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::ReductionNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::ColorSet
const _: () = { fn f(x: sinrcolor_protocol::ColorSet) { match x {
    sinrcolor_protocol::ColorSet { .. } => {  }
} } };
const _: () = { fn f() -> sinrcolor_protocol::ColorSet { <sinrcolor_protocol::ColorSet>::new() } };
const _: () = { fn f<'s>(this: &'s mut sinrcolor_protocol::ColorSet, color: sinrcolor_protocol::Color) { <sinrcolor_protocol::ColorSet>::insert(this, color) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_protocol::ColorSet, color: sinrcolor_protocol::Color) -> bool { <sinrcolor_protocol::ColorSet>::contains(this, color) } };
const _: () = { fn f<'s>(this: &'s mut sinrcolor_protocol::ColorSet) { <sinrcolor_protocol::ColorSet>::clear(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_protocol::ColorSet) -> impl std::iter::Iterator<Item = sinrcolor_protocol::Color> + 's { <sinrcolor_protocol::ColorSet>::iter(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_protocol::ColorSet, palette: u32) -> u32 { <sinrcolor_protocol::ColorSet>::count_free(this, palette) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_protocol::ColorSet, index: u32) -> sinrcolor_protocol::Color { <sinrcolor_protocol::ColorSet>::nth_free(this, index) } };
const _: () = { fn f<'s>(this: &'s mut sinrcolor_protocol::ColorSet, renaming: &mut (dyn sinrcolor_protocol::Renaming)) { <sinrcolor_protocol::ColorSet>::rename(this, renaming) } };
const _: () = { fn f(x: sinrcolor_protocol::ColorSet) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::iter::FromIterator<sinrcolor_protocol::Color> + std::fmt::Debug { x } };

// sinrcolor_protocol::Contest
const _: () = { fn f(x: sinrcolor_protocol::Contest) { match x {
    sinrcolor_protocol::Contest::Level1 => {  }
    sinrcolor_protocol::Contest::Level2 => {  }
    sinrcolor_protocol::Contest::Color(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Color,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_protocol::Contest) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Direct
const _: () = { fn f(x: sinrcolor_protocol::Direct) { match x {
    sinrcolor_protocol::Direct { .. } => {  }
} } };
const _: () = { fn f(max_degree: u32, gap: u32, trial: u32) -> sinrcolor_protocol::Direct { <sinrcolor_protocol::Direct>::new(max_degree, gap, trial) } };
const _: () = { fn f(this: sinrcolor_protocol::Direct, choices: u32) -> sinrcolor_protocol::Direct { <sinrcolor_protocol::Direct>::preferring_low(this, choices) } };
const _: () = { fn f(x: sinrcolor_protocol::Direct) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::DirectNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::DirectNode
const _: () = { fn f(x: sinrcolor_protocol::DirectNode) { match x {
    sinrcolor_protocol::DirectNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::DirectNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Goal
const _: () = { fn f(x: sinrcolor_protocol::Goal) { match x {
    sinrcolor_protocol::Goal::Coloring => {  }
    sinrcolor_protocol::Goal::IndependentSet => {  }
    sinrcolor_protocol::Goal::Broadcast => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_protocol::Goal) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::LocalBroadcast
const _: () = { fn f(x: sinrcolor_protocol::LocalBroadcast) { match x {
    sinrcolor_protocol::LocalBroadcast { .. } => {  }
} } };
const _: () = { fn f(kappa1: sinrcolor_protocol::Slots) -> sinrcolor_protocol::LocalBroadcast { <sinrcolor_protocol::LocalBroadcast>::new(kappa1) } };
const _: () = { fn f(x: sinrcolor_protocol::LocalBroadcast) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::BroadcastNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::Message
const _: () = { fn f(x: sinrcolor_protocol::Message) { match x {
    sinrcolor_protocol::Message::Hello => {  }
    sinrcolor_protocol::Message::Tentative(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Color,) = x; }
    sinrcolor_protocol::Message::Final(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Color,) = x; }
    sinrcolor_protocol::Message::Established(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Color,) = x; }
    sinrcolor_protocol::Message::Counter { contest: f0, value: f1 } => { let x = (f0, f1,); let _: (sinrcolor_protocol::Contest, i64,) = x; }
    sinrcolor_protocol::Message::Leader => {  }
    sinrcolor_protocol::Message::Won(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Color,) = x; }
    sinrcolor_protocol::Message::Request { leader: f0, input_color: f1 } => { let x = (f0, f1,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::Color,) = x; }
    sinrcolor_protocol::Message::Grant { follower: f0, wait: f1 } => { let x = (f0, f1,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::Slots,) = x; }
    sinrcolor_protocol::Message::AskNumber { leader: f0 } => { let x = (f0,); let _: (sinrcolor_protocol::NodeId,) = x; }
    sinrcolor_protocol::Message::Number { follower: f0, number: f1 } => { let x = (f0, f1,); let _: (sinrcolor_protocol::NodeId, u32,) = x; }
    _ => {}
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_protocol::Message>::MAX_BYTES }; } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_protocol::Message, buffer: &'a mut [u8]) -> std::result::Result<&'a [u8], sinrcolor_protocol::WireError> { <sinrcolor_protocol::Message>::encode(this, buffer) } };
const _: () = { fn f(bytes: &[u8]) -> std::result::Result<sinrcolor_protocol::Message, sinrcolor_protocol::WireError> { <sinrcolor_protocol::Message>::decode(bytes) } };
const _: () = { fn f(x: sinrcolor_protocol::Message) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display { x } };

// sinrcolor_protocol::MessagePair
const _: () = { fn f(x: sinrcolor_protocol::MessagePair) { match x {
    sinrcolor_protocol::MessagePair { mw: f0, reduction: f1 } => { let x = (f0, f1,); let _: (std::option::Option<sinrcolor_protocol::Message>, std::option::Option<sinrcolor_protocol::Message>,) = x; }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_protocol::MessagePair>::MAX_BYTES }; } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_protocol::MessagePair, buffer: &'a mut [u8]) -> std::result::Result<&'a [u8], sinrcolor_protocol::WireError> { <sinrcolor_protocol::MessagePair>::encode(this, buffer) } };
const _: () = { fn f(bytes: &[u8]) -> std::result::Result<sinrcolor_protocol::MessagePair, sinrcolor_protocol::WireError> { <sinrcolor_protocol::MessagePair>::decode(bytes) } };
const _: () = { fn f(x: sinrcolor_protocol::MessagePair) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display { x } };

// sinrcolor_protocol::Mis
const _: () = { fn f(x: sinrcolor_protocol::Mis) { match x {
    sinrcolor_protocol::Mis { .. } => {  }
} } };
const _: () = { fn f(kappa1: sinrcolor_protocol::Slots, kappa2: sinrcolor_protocol::Slots) -> sinrcolor_protocol::Mis { <sinrcolor_protocol::Mis>::new(kappa1, kappa2) } };
const _: () = { fn f(x: sinrcolor_protocol::Mis) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::MisNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::MisNode
const _: () = { fn f(x: sinrcolor_protocol::MisNode) { match x {
    sinrcolor_protocol::MisNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::MisNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Mw
const _: () = { fn f(x: sinrcolor_protocol::Mw) { match x {
    sinrcolor_protocol::Mw { .. } => {  }
} } };
const _: () = { fn f() { let _: u32 = const { <sinrcolor_protocol::Mw>::PLANAR_TWO_HOP_BOUND }; } };
const _: () = { fn f(max_degree: u32, two_hop_bound: u32, kappa1: sinrcolor_protocol::Slots, kappa2: sinrcolor_protocol::Slots) -> sinrcolor_protocol::Mw { <sinrcolor_protocol::Mw>::new(max_degree, two_hop_bound, kappa1, kappa2) } };
const _: () = { fn f(x: sinrcolor_protocol::Mw) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::MwNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::MwAsync
const _: () = { fn f(x: sinrcolor_protocol::MwAsync) { match x {
    sinrcolor_protocol::MwAsync { .. } => {  }
} } };
const _: () = { fn f(max_degree: u32, two_hop_bound: u32, kappa1: sinrcolor_protocol::Slots, kappa2: sinrcolor_protocol::Slots, interval: sinrcolor_protocol::Slots) -> sinrcolor_protocol::MwAsync { <sinrcolor_protocol::MwAsync>::new(max_degree, two_hop_bound, kappa1, kappa2, interval) } };
const _: () = { fn f(this: sinrcolor_protocol::MwAsync) -> sinrcolor_protocol::MwAsync { <sinrcolor_protocol::MwAsync>::as_printed(this) } };
const _: () = { fn f(x: sinrcolor_protocol::MwAsync) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::MwAsyncNode, Message = sinrcolor_protocol::MessagePair> { x } };

// sinrcolor_protocol::MwAsyncNode
const _: () = { fn f(x: sinrcolor_protocol::MwAsyncNode) { match x {
    sinrcolor_protocol::MwAsyncNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::MwAsyncNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::MwNode
const _: () = { fn f(x: sinrcolor_protocol::MwNode) { match x {
    sinrcolor_protocol::MwNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::MwNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::NodeId
const _: () = { fn f(x: sinrcolor_protocol::NodeId) { match x {
    sinrcolor_protocol::NodeId(f0) => { let x = (f0,); let _: (u32,) = x; }
} } };
const _: () = { const fn f(this: sinrcolor_protocol::NodeId) -> usize { <sinrcolor_protocol::NodeId>::index(this) } };
const _: () = { fn f(x: sinrcolor_protocol::NodeId) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display { x } };

// sinrcolor_protocol::Promise
const _: () = { fn f(x: sinrcolor_protocol::Promise) { match x {
    sinrcolor_protocol::Promise { goal: f0, palette: f1, ends: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::Goal, u32, bool,) = x; }
} } };
const _: () = { const fn f(goal: sinrcolor_protocol::Goal, palette: u32) -> sinrcolor_protocol::Promise { <sinrcolor_protocol::Promise>::new(goal, palette) } };
const _: () = { const fn f(this: sinrcolor_protocol::Promise) -> sinrcolor_protocol::Promise { <sinrcolor_protocol::Promise>::endless(this) } };
const _: () = { fn f(x: sinrcolor_protocol::Promise) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Protocol
const _: () = { struct Own<S, Node, Message>(S, Node, Message); impl<S, Node: std::clone::Clone + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::marker::Send + std::marker::Sync, Message: std::marker::Copy + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync> sinrcolor_protocol::Protocol for Own<S, Node, Message> where Self: std::marker::Sync {
    type Node = Node;
    type Message = Message;
    fn promise(self: &Self) -> sinrcolor_protocol::Promise { loop {} }
    fn wake(self: &Self, start: sinrcolor_protocol::Start) -> <Self as sinrcolor_protocol::Protocol>::Node { loop {} }
    fn streams(self: &Self, node: &<Self as sinrcolor_protocol::Protocol>::Node) -> sinrcolor_protocol::Streams<<Self as sinrcolor_protocol::Protocol>::Message> { loop {} }
    fn deadline(self: &Self, node: &<Self as sinrcolor_protocol::Protocol>::Node) -> std::option::Option<sinrcolor_protocol::Slots> { loop {} }
    fn advance(self: &Self, node: &mut <Self as sinrcolor_protocol::Protocol>::Node, slots: sinrcolor_protocol::Slots) { loop {} }
    fn receive(self: &Self, node: &mut <Self as sinrcolor_protocol::Protocol>::Node, from: sinrcolor_protocol::NodeId, message: &<Self as sinrcolor_protocol::Protocol>::Message) -> sinrcolor_protocol::Reaction { loop {} }
    fn status(self: &Self, node: &<Self as sinrcolor_protocol::Protocol>::Node) -> sinrcolor_protocol::Status { loop {} }
} };
const _: () = { struct Own<S, Node, Message>(S, Node, Message); impl<S, Node: std::clone::Clone + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::marker::Send + std::marker::Sync, Message: std::marker::Copy + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync> sinrcolor_protocol::Protocol for Own<S, Node, Message> where Self: std::marker::Sync {
    type Node = Node;
    type Message = Message;
    fn promise(self: &Self) -> sinrcolor_protocol::Promise { loop {} }
    fn wake(self: &Self, start: sinrcolor_protocol::Start) -> <Self as sinrcolor_protocol::Protocol>::Node { loop {} }
    fn streams(self: &Self, node: &<Self as sinrcolor_protocol::Protocol>::Node) -> sinrcolor_protocol::Streams<<Self as sinrcolor_protocol::Protocol>::Message> { loop {} }
    fn deadline(self: &Self, node: &<Self as sinrcolor_protocol::Protocol>::Node) -> std::option::Option<sinrcolor_protocol::Slots> { loop {} }
    fn advance(self: &Self, node: &mut <Self as sinrcolor_protocol::Protocol>::Node, slots: sinrcolor_protocol::Slots) { loop {} }
    fn receive(self: &Self, node: &mut <Self as sinrcolor_protocol::Protocol>::Node, from: sinrcolor_protocol::NodeId, message: &<Self as sinrcolor_protocol::Protocol>::Message) -> sinrcolor_protocol::Reaction { loop {} }
    fn pending_pick(self: &Self, _node: &<Self as sinrcolor_protocol::Protocol>::Node) -> std::option::Option<u32> { loop {} }
    fn pick(self: &Self, _node: &mut <Self as sinrcolor_protocol::Protocol>::Node, _index: u32) { loop {} }
    fn status(self: &Self, node: &<Self as sinrcolor_protocol::Protocol>::Node) -> sinrcolor_protocol::Status { loop {} }
    fn subject(self: &Self, _message: &<Self as sinrcolor_protocol::Protocol>::Message) -> sinrcolor_protocol::Subject { loop {} }
    fn symmetry(self: &Self) -> sinrcolor_protocol::Symmetry { loop {} }
    fn rename(self: &Self, _node: &mut <Self as sinrcolor_protocol::Protocol>::Node, _renaming: &mut (dyn sinrcolor_protocol::Renaming)) { loop {} }
    fn describe(self: &Self, _node: &<Self as sinrcolor_protocol::Protocol>::Node, _out: &mut (dyn std::fmt::Write)) -> std::fmt::Result { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S) -> sinrcolor_protocol::Promise { <S as sinrcolor_protocol::Protocol>::promise(this) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, start: sinrcolor_protocol::Start) -> <S as sinrcolor_protocol::Protocol>::Node { <S as sinrcolor_protocol::Protocol>::wake(this, start) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, node: &<S as sinrcolor_protocol::Protocol>::Node) -> sinrcolor_protocol::Streams<<S as sinrcolor_protocol::Protocol>::Message> { <S as sinrcolor_protocol::Protocol>::streams(this, node) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, node: &<S as sinrcolor_protocol::Protocol>::Node) -> std::option::Option<sinrcolor_protocol::Slots> { <S as sinrcolor_protocol::Protocol>::deadline(this, node) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, node: &mut <S as sinrcolor_protocol::Protocol>::Node, slots: sinrcolor_protocol::Slots) { <S as sinrcolor_protocol::Protocol>::advance(this, node, slots) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, node: &mut <S as sinrcolor_protocol::Protocol>::Node, from: sinrcolor_protocol::NodeId, message: &<S as sinrcolor_protocol::Protocol>::Message) -> sinrcolor_protocol::Reaction { <S as sinrcolor_protocol::Protocol>::receive(this, node, from, message) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, _node: &<S as sinrcolor_protocol::Protocol>::Node) -> std::option::Option<u32> { <S as sinrcolor_protocol::Protocol>::pending_pick(this, _node) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, _node: &mut <S as sinrcolor_protocol::Protocol>::Node, _index: u32) { <S as sinrcolor_protocol::Protocol>::pick(this, _node, _index) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, node: &<S as sinrcolor_protocol::Protocol>::Node) -> sinrcolor_protocol::Status { <S as sinrcolor_protocol::Protocol>::status(this, node) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, _message: &<S as sinrcolor_protocol::Protocol>::Message) -> sinrcolor_protocol::Subject { <S as sinrcolor_protocol::Protocol>::subject(this, _message) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S) -> sinrcolor_protocol::Symmetry { <S as sinrcolor_protocol::Protocol>::symmetry(this) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, _node: &mut <S as sinrcolor_protocol::Protocol>::Node, _renaming: &mut (dyn sinrcolor_protocol::Renaming)) { <S as sinrcolor_protocol::Protocol>::rename(this, _node, _renaming) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, _node: &<S as sinrcolor_protocol::Protocol>::Node, _out: &mut (dyn std::fmt::Write)) -> std::fmt::Result { <S as sinrcolor_protocol::Protocol>::describe(this, _node, _out) } };
const _: () = { fn f<S: sinrcolor_protocol::Protocol>(x: S) -> impl std::marker::Sync { x } };
const _: () = { fn f<S: sinrcolor_protocol::Protocol>(x: S::Node) -> impl std::clone::Clone + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::marker::Send + std::marker::Sync { x } };
const _: () = { fn f<S: sinrcolor_protocol::Protocol>(x: S::Message) -> impl std::marker::Copy + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync { x } };
const _: () = { fn f<Node: std::clone::Clone + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::marker::Send + std::marker::Sync, Message: std::marker::Copy + std::cmp::Eq + std::hash::Hash + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync>(_: &dyn sinrcolor_protocol::Protocol<Node = Node, Message = Message>) {} };

// sinrcolor_protocol::Rand4Delta
const _: () = { fn f(x: sinrcolor_protocol::Rand4Delta) { match x {
    sinrcolor_protocol::Rand4Delta { .. } => {  }
} } };
const _: () = { fn f(max_degree: u32, kappa0: sinrcolor_protocol::Slots) -> sinrcolor_protocol::Rand4Delta { <sinrcolor_protocol::Rand4Delta>::new(max_degree, kappa0) } };
const _: () = { fn f(this: sinrcolor_protocol::Rand4Delta, phases: u32) -> sinrcolor_protocol::Rand4Delta { <sinrcolor_protocol::Rand4Delta>::with_phases(this, phases) } };
const _: () = { fn f(x: sinrcolor_protocol::Rand4Delta) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::Rand4DeltaNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::Rand4DeltaNode
const _: () = { fn f(x: sinrcolor_protocol::Rand4DeltaNode) { match x {
    sinrcolor_protocol::Rand4DeltaNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::Rand4DeltaNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::RandColoring
const _: () = { fn f(x: sinrcolor_protocol::RandColoring) { match x {
    sinrcolor_protocol::RandColoring { .. } => {  }
} } };
const _: () = { fn f(max_degree: u32, phases: u32, kappa0: sinrcolor_protocol::Slots, kappa2: sinrcolor_protocol::Slots) -> sinrcolor_protocol::RandColoring { <sinrcolor_protocol::RandColoring>::new(max_degree, phases, kappa0, kappa2) } };
const _: () = { fn f(x: sinrcolor_protocol::RandColoring) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::RandColoringNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::RandColoringNode
const _: () = { fn f(x: sinrcolor_protocol::RandColoringNode) { match x {
    sinrcolor_protocol::RandColoringNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::RandColoringNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Rate
const _: () = { fn f(x: sinrcolor_protocol::Rate) { match x {
    sinrcolor_protocol::Rate::Slow => {  }
    sinrcolor_protocol::Rate::Fast => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::Rate) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::cmp::PartialOrd + std::cmp::Ord { x } };

// sinrcolor_protocol::Reaction
const _: () = { fn f(x: sinrcolor_protocol::Reaction) { match x {
    sinrcolor_protocol::Reaction::Quiet => {  }
    sinrcolor_protocol::Reaction::Changed => {  }
} } };
const _: () = { const fn f(changed: bool) -> sinrcolor_protocol::Reaction { <sinrcolor_protocol::Reaction>::changed_if(changed) } };
const _: () = { fn f(x: sinrcolor_protocol::Reaction) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_protocol::ReductionNode
const _: () = { fn f(x: sinrcolor_protocol::ReductionNode) { match x {
    sinrcolor_protocol::ReductionNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::ReductionNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Renaming
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::Renaming for Own<S> where Self:  {
    fn node(self: &mut Self, id: sinrcolor_protocol::NodeId) -> sinrcolor_protocol::NodeId { loop {} }
    fn color(self: &mut Self, color: sinrcolor_protocol::Color) -> sinrcolor_protocol::Color { loop {} }
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::Renaming for Own<S> where Self:  {
    fn node(self: &mut Self, id: sinrcolor_protocol::NodeId) -> sinrcolor_protocol::NodeId { loop {} }
    fn color(self: &mut Self, color: sinrcolor_protocol::Color) -> sinrcolor_protocol::Color { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_protocol::Renaming>(this: &'s mut S, id: sinrcolor_protocol::NodeId) -> sinrcolor_protocol::NodeId { <S as sinrcolor_protocol::Renaming>::node(this, id) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Renaming>(this: &'s mut S, color: sinrcolor_protocol::Color) -> sinrcolor_protocol::Color { <S as sinrcolor_protocol::Renaming>::color(this, color) } };
const _: () = { fn f(_: &dyn sinrcolor_protocol::Renaming) {} };

// sinrcolor_protocol::Role
const _: () = { fn f(x: sinrcolor_protocol::Role) { match x {
    sinrcolor_protocol::Role::Peer => {  }
    sinrcolor_protocol::Role::Listening => {  }
    sinrcolor_protocol::Role::Competing => {  }
    sinrcolor_protocol::Role::Leader => {  }
    sinrcolor_protocol::Role::Follower => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_protocol::Role) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Slots
const _: () = { fn f(x: u64) -> sinrcolor_protocol::Slots { x } };

// sinrcolor_protocol::Start
const _: () = { fn f(x: sinrcolor_protocol::Start) { match x {
    sinrcolor_protocol::Start { id: f0, input_color: f1, elected: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::NodeId, std::option::Option<sinrcolor_protocol::Color>, bool,) = x; }
} } };
const _: () = { const fn f(id: sinrcolor_protocol::NodeId) -> sinrcolor_protocol::Start { <sinrcolor_protocol::Start>::new(id) } };
const _: () = { const fn f(this: sinrcolor_protocol::Start, color: sinrcolor_protocol::Color) -> sinrcolor_protocol::Start { <sinrcolor_protocol::Start>::with_input_color(this, color) } };
const _: () = { const fn f(this: sinrcolor_protocol::Start) -> sinrcolor_protocol::Start { <sinrcolor_protocol::Start>::as_elected(this) } };
const _: () = { fn f(x: sinrcolor_protocol::Start) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Status
const _: () = { fn f(x: sinrcolor_protocol::Status) { match x {
    sinrcolor_protocol::Status { color: f0, color_is_final: f1, input_color: f2, out_of_colors: f3, conflict_pending: f4, role: f5, leader: f6, active: f7, announcing: f8, finished: f9, sends_slow: f10, sends_fast: f11, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11,); let _: (std::option::Option<sinrcolor_protocol::Color>, bool, std::option::Option<sinrcolor_protocol::Color>, bool, bool, sinrcolor_protocol::Role, std::option::Option<sinrcolor_protocol::NodeId>, bool, bool, bool, bool, bool,) = x; }
} } };
const _: () = { fn f<P>(protocol: &P, node: &<P as sinrcolor_protocol::Protocol>::Node) -> sinrcolor_protocol::Status where P: sinrcolor_protocol::Protocol { <sinrcolor_protocol::Status>::observe::<P>(protocol, node) } };
const _: () = { fn f(x: sinrcolor_protocol::Status) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Streams
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) { match x {
    sinrcolor_protocol::Streams { slow: f0, fast: f1 } => { let x = (f0, f1,); let _: (std::option::Option<M>, std::option::Option<M>,) = x; }
} } };
const _: () = { const fn f<M>() -> sinrcolor_protocol::Streams<M> { <sinrcolor_protocol::Streams<M>>::silent() } };
const _: () = { const fn f<M>(rate: sinrcolor_protocol::Rate, message: M) -> sinrcolor_protocol::Streams<M> { <sinrcolor_protocol::Streams<M>>::at(rate, message) } };
const _: () = { const fn f<'s, M>(this: &'s sinrcolor_protocol::Streams<M>, rate: sinrcolor_protocol::Rate) -> std::option::Option<&'s M> { <sinrcolor_protocol::Streams<M>>::get(this, rate) } };
const _: () = { fn f<M, N>(this: sinrcolor_protocol::Streams<M>, convert: impl std::ops::Fn(M) -> N) -> sinrcolor_protocol::Streams<N> { <sinrcolor_protocol::Streams<M>>::map::<N>(this, convert) } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::marker::Send where M: std::marker::Send { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::marker::Sync where M: std::marker::Sync { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::marker::Unpin where M: std::marker::Unpin { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::clone::Clone where M: std::clone::Clone { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::marker::Copy where M: std::marker::Copy { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::fmt::Debug where M: std::fmt::Debug { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::cmp::PartialEq where M: std::cmp::PartialEq { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::cmp::Eq where M: std::cmp::Eq { x } };
const _: () = { fn f<M>(x: sinrcolor_protocol::Streams<M>) -> impl std::hash::Hash where M: std::hash::Hash { x } };

// sinrcolor_protocol::Subject
const _: () = { fn f(x: sinrcolor_protocol::Subject) { match x {
    sinrcolor_protocol::Subject { kind: f0, addressee: f1, .. } => { let x = (f0, f1,); let _: (&'static str, std::option::Option<sinrcolor_protocol::NodeId>,) = x; }
} } };
const _: () = { const fn f(kind: &'static str) -> sinrcolor_protocol::Subject { <sinrcolor_protocol::Subject>::new(kind) } };
const _: () = { const fn f(this: sinrcolor_protocol::Subject, addressee: sinrcolor_protocol::NodeId) -> sinrcolor_protocol::Subject { <sinrcolor_protocol::Subject>::to(this, addressee) } };
const _: () = { fn f(x: sinrcolor_protocol::Subject) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_protocol::Symmetry
const _: () = { fn f(x: sinrcolor_protocol::Symmetry) { match x {
    sinrcolor_protocol::Symmetry { node_ids: f0, colors: f1, .. } => { let x = (f0, f1,); let _: (bool, std::ops::Range<u32>,) = x; }
} } };
const _: () = { const fn f() -> sinrcolor_protocol::Symmetry { <sinrcolor_protocol::Symmetry>::none() } };
const _: () = { const fn f() -> sinrcolor_protocol::Symmetry { <sinrcolor_protocol::Symmetry>::of_node_ids() } };
const _: () = { const fn f(this: sinrcolor_protocol::Symmetry, colors: std::ops::Range<u32>) -> sinrcolor_protocol::Symmetry { <sinrcolor_protocol::Symmetry>::and_colors(this, colors) } };
const _: () = { fn f(x: sinrcolor_protocol::Symmetry) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_protocol::WireError
const _: () = { fn f(x: sinrcolor_protocol::WireError) { match x {
    sinrcolor_protocol::WireError::TooShort => {  }
    sinrcolor_protocol::WireError::UnknownTag(f0) => { let x = (f0,); let _: (u8,) = x; }
    sinrcolor_protocol::WireError::BadNumber => {  }
    sinrcolor_protocol::WireError::TrailingBytes => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_protocol::WireError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + std::error::Error { x } };

// sinrcolor_sim::Cast
const _: () = { fn f(x: sinrcolor_sim::Cast) { match x {
    sinrcolor_sim::Cast { start: f0, wake_slot: f1, offset: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::Start, sinrcolor_protocol::Slots, u16,) = x; }
} } };
const _: () = { const fn f(start: sinrcolor_protocol::Start, wake_slot: sinrcolor_protocol::Slots, offset: u16) -> sinrcolor_sim::Cast { <sinrcolor_sim::Cast>::new(start, wake_slot, offset) } };
const _: () = { fn f(x: sinrcolor_sim::Cast) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_sim::Clock
const _: () = { fn f(x: sinrcolor_sim::Clock) { match x {
    sinrcolor_sim::Clock::Aligned => {  }
    sinrcolor_sim::Clock::Offset => {  }
    _ => {}
} } };
const _: () = { fn f() { let _: &'static [sinrcolor_sim::Clock] = const { <sinrcolor_sim::Clock>::ALL }; } };
const _: () = { const fn f(this: sinrcolor_sim::Clock) -> &'static str { <sinrcolor_sim::Clock>::name(this) } };
const _: () = { fn f(x: sinrcolor_sim::Clock) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + std::str::FromStr<Err = sinrcolor_sim::UnknownClock> { x } };

// sinrcolor_sim::Deployment
const _: () = { fn f(x: sinrcolor_sim::Deployment) { match x {
    sinrcolor_sim::Deployment { .. } => {  }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_sim::Deployment>::MAX_NODES }; } };
const _: () = { fn f(ids: std::vec::Vec<std::string::String>, positions: std::vec::Vec<[f64; 3]>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::from_positions(ids, positions) } };
const _: () = { fn f(positions: std::vec::Vec<[f64; 3]>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::numbered(positions) } };
const _: () = { fn f(ids: std::vec::Vec<std::string::String>, links: std::vec::Vec<sinrcolor_sim::MeasuredLink>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::from_measured(ids, links) } };
const _: () = { fn f(this: sinrcolor_sim::Deployment, wake_slots: std::vec::Vec<sinrcolor_protocol::Slots>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::with_wake_slots(this, wake_slots) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> usize { <sinrcolor_sim::Deployment>::node_count(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> &'s [std::string::String] { <sinrcolor_sim::Deployment>::ids(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment, node: sinrcolor_protocol::NodeId) -> &'s str { <sinrcolor_sim::Deployment>::id(this, node) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> std::option::Option<&'s [[f64; 3]]> { <sinrcolor_sim::Deployment>::positions(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> std::option::Option<&'s [sinrcolor_sim::MeasuredLink]> { <sinrcolor_sim::Deployment>::measured_links(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> bool { <sinrcolor_sim::Deployment>::is_planar(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> std::option::Option<&'s [sinrcolor_protocol::Slots]> { <sinrcolor_sim::Deployment>::wake_slots(this) } };
const _: () = { fn f(x: sinrcolor_sim::Deployment) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::DeploymentError
const _: () = { fn f(x: sinrcolor_sim::DeploymentError) { match x {
    sinrcolor_sim::DeploymentError::Empty => {  }
    sinrcolor_sim::DeploymentError::TooManyNodes(f0) => { let x = (f0,); let _: (usize,) = x; }
    sinrcolor_sim::DeploymentError::RepeatedId { id: f0, first: f1, second: f2 } => { let x = (f0, f1, f2,); let _: (std::string::String, sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,) = x; }
    sinrcolor_sim::DeploymentError::BadPosition { id: f0, node: f1 } => { let x = (f0, f1,); let _: (std::string::String, sinrcolor_protocol::NodeId,) = x; }
    sinrcolor_sim::DeploymentError::BadLink { from: f0, to: f1, cause: f2 } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId, &'static str,) = x; }
    sinrcolor_sim::DeploymentError::LengthMismatch { ids: f0, values: f1, what: f2 } => { let x = (f0, f1, f2,); let _: (usize, usize, &'static str,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::DeploymentError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::Generator
const _: () = { fn f(x: sinrcolor_sim::Generator) { match x {
    sinrcolor_sim::Generator::Uniform => {  }
    sinrcolor_sim::Generator::Grid => {  }
    sinrcolor_sim::Generator::PerturbedGrid => {  }
    sinrcolor_sim::Generator::Cluster => {  }
    sinrcolor_sim::Generator::Line => {  }
    _ => {}
} } };
const _: () = { fn f() { let _: &'static [sinrcolor_sim::Generator] = const { <sinrcolor_sim::Generator>::ALL }; } };
const _: () = { const fn f(this: sinrcolor_sim::Generator) -> &'static str { <sinrcolor_sim::Generator>::name(this) } };
const _: () = { fn f(this: sinrcolor_sim::Generator, nodes: usize, seed: u64) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Generator>::generate(this, nodes, seed) } };
const _: () = { fn f(x: sinrcolor_sim::Generator) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + std::str::FromStr<Err = sinrcolor_sim::UnknownGenerator> { x } };

// sinrcolor_sim::MeasuredLink
const _: () = { fn f(x: sinrcolor_sim::MeasuredLink) { match x {
    sinrcolor_sim::MeasuredLink { from: f0, to: f1, power_w: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId, f64,) = x; }
} } };
const _: () = { const fn f(from: sinrcolor_protocol::NodeId, to: sinrcolor_protocol::NodeId, power_w: f64) -> sinrcolor_sim::MeasuredLink { <sinrcolor_sim::MeasuredLink>::new(from, to, power_w) } };
const _: () = { fn f(x: sinrcolor_sim::MeasuredLink) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::Network
const _: () = { fn f(x: sinrcolor_sim::Network) { match x {
    sinrcolor_sim::Network { .. } => {  }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_sim::Network>::MAX_LINKS }; } };
const _: () = { fn f(deployment: sinrcolor_sim::Deployment, radio: sinrcolor_sim::Radio) -> std::result::Result<sinrcolor_sim::Network, sinrcolor_sim::NetworkError> { <sinrcolor_sim::Network>::new(deployment, radio) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network) -> &'s sinrcolor_sim::Deployment { <sinrcolor_sim::Network>::deployment(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network) -> &'s sinrcolor_sim::Radio { <sinrcolor_sim::Network>::radio(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network) -> &'s sinrcolor_properties::Graph { <sinrcolor_sim::Network>::graph(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network, from: sinrcolor_protocol::NodeId, to: sinrcolor_protocol::NodeId) -> f64 { <sinrcolor_sim::Network>::received_power(this, from, to) } };
const _: () = { fn f(x: sinrcolor_sim::Network) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_sim::NetworkError
const _: () = { fn f(x: sinrcolor_sim::NetworkError) { match x {
    sinrcolor_sim::NetworkError::TooManyLinks => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::NetworkError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::Observer
const _: () = { struct Own<S>(S); impl<S> sinrcolor_sim::Observer for Own<S> where Self:  {
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_sim::Observer for Own<S> where Self:  {
    fn wants_sends(self: &Self) -> bool { loop {} }
    fn send(self: &mut Self, transmission: &sinrcolor_sim::Transmission<'_>) { loop {} }
    fn send_cut_short(self: &mut Self, start: sinrcolor_sim::Time, from: sinrcolor_protocol::NodeId) { loop {} }
    fn wake(self: &mut Self, start: sinrcolor_sim::Time, node: sinrcolor_protocol::NodeId) { loop {} }
    fn pick(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32, index: u32) { loop {} }
    fn status(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, status: &sinrcolor_protocol::Status) { loop {} }
    fn progress(self: &mut Self, slot: sinrcolor_protocol::Slots) { loop {} }
    fn should_stop(self: &Self) -> bool { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s S) -> bool { <S as sinrcolor_sim::Observer>::wants_sends(this) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, transmission: &sinrcolor_sim::Transmission<'_>) { <S as sinrcolor_sim::Observer>::send(this, transmission) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, start: sinrcolor_sim::Time, from: sinrcolor_protocol::NodeId) { <S as sinrcolor_sim::Observer>::send_cut_short(this, start, from) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, start: sinrcolor_sim::Time, node: sinrcolor_protocol::NodeId) { <S as sinrcolor_sim::Observer>::wake(this, start, node) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32, index: u32) { <S as sinrcolor_sim::Observer>::pick(this, slot, node, options, index) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, status: &sinrcolor_protocol::Status) { <S as sinrcolor_sim::Observer>::status(this, slot, node, status) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, slot: sinrcolor_protocol::Slots) { <S as sinrcolor_sim::Observer>::progress(this, slot) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s S) -> bool { <S as sinrcolor_sim::Observer>::should_stop(this) } };
const _: () = { fn f(_: &dyn sinrcolor_sim::Observer) {} };

// sinrcolor_sim::Outcome
const _: () = { fn f(x: sinrcolor_sim::Outcome) { match x {
    sinrcolor_sim::Outcome { all_finished: f0, slots: f1, result_valid: f2, slots_to_valid: f3, transmissions: f4, receptions: f5, max_active: f6, max_probability_sum: f7, links_unheard: f8, violations: f9, statuses: f10, colored_at: f11, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11,); let _: (bool, sinrcolor_protocol::Slots, bool, std::option::Option<sinrcolor_protocol::Slots>, u64, u64, u32, f64, usize, std::vec::Vec<sinrcolor_properties::Violation>, std::vec::Vec<std::option::Option<sinrcolor_protocol::Status>>, std::vec::Vec<std::option::Option<sinrcolor_protocol::Slots>>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::Outcome) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::Power
const _: () = { fn f(x: sinrcolor_sim::Power) { match x {
    sinrcolor_sim::Power { .. } => {  }
} } };
const _: () = { const fn f(watts: f64) -> sinrcolor_sim::Power { <sinrcolor_sim::Power>::from_watts(watts) } };
const _: () = { fn f(dbm: f64) -> sinrcolor_sim::Power { <sinrcolor_sim::Power>::from_dbm(dbm) } };
const _: () = { const fn f(this: sinrcolor_sim::Power) -> f64 { <sinrcolor_sim::Power>::watts(this) } };
const _: () = { fn f(this: sinrcolor_sim::Power) -> f64 { <sinrcolor_sim::Power>::dbm(this) } };
const _: () = { fn f(x: sinrcolor_sim::Power) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::PartialOrd + std::str::FromStr<Err = sinrcolor_sim::UnitError> + std::fmt::Display { x } };

// sinrcolor_sim::Radio
const _: () = { fn f(x: sinrcolor_sim::Radio) { match x {
    sinrcolor_sim::Radio { .. } => {  }
} } };
const _: () = { fn f() -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::Radio>::builder() } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::alpha(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::beta(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::power_w(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::noise_w(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::range_m(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::transmission_range_m(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::threshold_w(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio, distance_m: f64) -> f64 { <sinrcolor_sim::Radio>::power_at(this, distance_m) } };
const _: () = { fn f(x: sinrcolor_sim::Radio) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default { x } };

// sinrcolor_sim::RadioBuilder
const _: () = { fn f(x: sinrcolor_sim::RadioBuilder) { match x {
    sinrcolor_sim::RadioBuilder { .. } => {  }
} } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, alpha: f64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::alpha(this, alpha) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, beta: sinrcolor_sim::Ratio) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::beta(this, beta) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, power: sinrcolor_sim::Power) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::power(this, power) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, noise: sinrcolor_sim::Power) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::noise(this, noise) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, range_m: f64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::range_m(this, range_m) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, threshold: sinrcolor_sim::Power) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::threshold(this, threshold) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder) -> std::result::Result<sinrcolor_sim::Radio, sinrcolor_sim::RadioError> { <sinrcolor_sim::RadioBuilder>::build(this) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, deployment: &sinrcolor_sim::Deployment) -> std::result::Result<sinrcolor_sim::Radio, sinrcolor_sim::RadioError> { <sinrcolor_sim::RadioBuilder>::build_for(this, deployment) } };
const _: () = { fn f(x: sinrcolor_sim::RadioBuilder) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { x } };

// sinrcolor_sim::RadioError
const _: () = { fn f(x: sinrcolor_sim::RadioError) { match x {
    sinrcolor_sim::RadioError::OutOfBounds { setting: f0, value: f1, accepted: f2 } => { let x = (f0, f1, f2,); let _: (&'static str, f64, &'static str,) = x; }
    sinrcolor_sim::RadioError::RangeTooLong { range_m: f0, limit_m: f1 } => { let x = (f0, f1,); let _: (f64, f64,) = x; }
    sinrcolor_sim::RadioError::ThresholdTooLow { threshold_dbm: f0, limit_dbm: f1 } => { let x = (f0, f1,); let _: (f64, f64,) = x; }
    sinrcolor_sim::RadioError::NeedsPositions(f0) => { let x = (f0,); let _: (&'static str,) = x; }
    sinrcolor_sim::RadioError::NeedsMeasuredLinks => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::RadioError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::Ratio
const _: () = { fn f(x: sinrcolor_sim::Ratio) { match x {
    sinrcolor_sim::Ratio { .. } => {  }
} } };
const _: () = { const fn f(ratio: f64) -> sinrcolor_sim::Ratio { <sinrcolor_sim::Ratio>::new(ratio) } };
const _: () = { fn f(db: f64) -> sinrcolor_sim::Ratio { <sinrcolor_sim::Ratio>::from_db(db) } };
const _: () = { const fn f(this: sinrcolor_sim::Ratio) -> f64 { <sinrcolor_sim::Ratio>::get(this) } };
const _: () = { fn f(x: sinrcolor_sim::Ratio) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::PartialOrd + std::str::FromStr<Err = sinrcolor_sim::UnitError> + std::fmt::Display { x } };

// sinrcolor_sim::Script
const _: () = { struct Own<S>(S); impl<S> sinrcolor_sim::Script for Own<S> where Self:  {
    fn pick(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32) -> u32 { loop {} }
    fn send(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, offered: sinrcolor_protocol::Streams<()>) -> std::option::Option<sinrcolor_protocol::Rate> { loop {} }
    fn hear(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, senders: &mut std::vec::Vec<sinrcolor_protocol::NodeId>) { loop {} }
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_sim::Script for Own<S> where Self:  {
    fn pick(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32) -> u32 { loop {} }
    fn send(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, offered: sinrcolor_protocol::Streams<()>) -> std::option::Option<sinrcolor_protocol::Rate> { loop {} }
    fn hear(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, senders: &mut std::vec::Vec<sinrcolor_protocol::NodeId>) { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_sim::Script>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32) -> u32 { <S as sinrcolor_sim::Script>::pick(this, slot, node, options) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Script>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, offered: sinrcolor_protocol::Streams<()>) -> std::option::Option<sinrcolor_protocol::Rate> { <S as sinrcolor_sim::Script>::send(this, slot, node, offered) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Script>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, senders: &mut std::vec::Vec<sinrcolor_protocol::NodeId>) { <S as sinrcolor_sim::Script>::hear(this, slot, node, senders) } };
const _: () = { fn f(_: &dyn sinrcolor_sim::Script) {} };

// sinrcolor_sim::ScriptedRun
const _: () = { fn f<'a, P>(x: sinrcolor_sim::ScriptedRun<'a, P>) where P: sinrcolor_protocol::Protocol { match x {
    sinrcolor_sim::ScriptedRun { .. } => {  }
} } };
const _: () = { fn f<'a, P>(graph: &'a sinrcolor_properties::Graph, protocol: &'a P, cast: std::vec::Vec<sinrcolor_sim::Cast>, rules: sinrcolor_properties::Rules, properties: &[sinrcolor_properties::Property]) -> std::result::Result<sinrcolor_sim::ScriptedRun<'a, P>, sinrcolor_sim::SetupError> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::new(graph, protocol, cast, rules, properties) } };
const _: () = { fn f<'s, 'a, P>(this: &'s mut sinrcolor_sim::ScriptedRun<'a, P>, script: &mut (dyn sinrcolor_sim::Script), observer: &mut (dyn sinrcolor_sim::Observer)) -> sinrcolor_sim::Time where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::step_instant(this, script, observer) } };
const _: () = { fn f<'s, 'a, P>(this: &'s mut sinrcolor_sim::ScriptedRun<'a, P>, script: &mut (dyn sinrcolor_sim::Script), observer: &mut (dyn sinrcolor_sim::Observer)) where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::step(this, script, observer) } };
const _: () = { fn f<'s, 'a, P>(this: &'s mut sinrcolor_sim::ScriptedRun<'a, P>) -> sinrcolor_sim::Outcome where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::outcome(this) } };
const _: () = { fn f<'s, 'a, P>(this: &'s sinrcolor_sim::ScriptedRun<'a, P>) -> sinrcolor_protocol::Slots where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::slot(this) } };
const _: () = { fn f<'s, 'a, P>(this: &'s sinrcolor_sim::ScriptedRun<'a, P>, id: sinrcolor_protocol::NodeId) -> std::option::Option<<P as sinrcolor_protocol::Protocol>::Node> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::node(this, id) } };
const _: () = { fn f<'s, 'a, P>(this: &'s sinrcolor_sim::ScriptedRun<'a, P>) -> &'s sinrcolor_properties::Watch<'a> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::watch(this) } };
const _: () = { fn f<'a, P>(x: sinrcolor_sim::ScriptedRun<'a, P>) -> impl std::marker::Send + std::marker::Sync where P: sinrcolor_protocol::Protocol { x } };
const _: () = { fn f<'a, P>(x: sinrcolor_sim::ScriptedRun<'a, P>) -> impl std::marker::Unpin where P: sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Node: std::marker::Unpin, <P as sinrcolor_protocol::Protocol>::Message: std::marker::Unpin { x } };
const _: () = { fn f<'a, P>(x: sinrcolor_sim::ScriptedRun<'a, P>) -> impl std::panic::UnwindSafe where P: sinrcolor_protocol::Protocol, P: std::panic::RefUnwindSafe, <P as sinrcolor_protocol::Protocol>::Node: std::panic::UnwindSafe, <P as sinrcolor_protocol::Protocol>::Message: std::panic::UnwindSafe { x } };
const _: () = { fn f<'a, P>(x: sinrcolor_sim::ScriptedRun<'a, P>) -> impl std::panic::RefUnwindSafe where P: sinrcolor_protocol::Protocol, P: std::panic::RefUnwindSafe, <P as sinrcolor_protocol::Protocol>::Node: std::panic::RefUnwindSafe, <P as sinrcolor_protocol::Protocol>::Message: std::panic::RefUnwindSafe { x } };

// sinrcolor_sim::Setup
const _: () = { fn f(x: sinrcolor_sim::Setup) { match x {
    sinrcolor_sim::Setup { seed: f0, clock: f1, p1: f2, p2: f3, wake_slots: f4, input_colors: f5, k: f6, properties: f7, threads: f8, vector_path: f9, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9,); let _: (u64, sinrcolor_sim::Clock, f64, f64, std::option::Option<std::vec::Vec<sinrcolor_protocol::Slots>>, std::option::Option<std::vec::Vec<sinrcolor_protocol::Color>>, u32, std::vec::Vec<sinrcolor_properties::Property>, usize, sinrcolor_sim::VectorPath,) = x; }
} } };
const _: () = { fn f() { let _: sinrcolor_protocol::Slots = const { <sinrcolor_sim::Setup>::LAST_SLOT }; } };
const _: () = { fn f(p1: f64, p2: f64) -> sinrcolor_sim::Setup { <sinrcolor_sim::Setup>::new(p1, p2) } };
const _: () = { fn f(x: sinrcolor_sim::Setup) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::SetupError
const _: () = { fn f(x: sinrcolor_sim::SetupError) { match x {
    sinrcolor_sim::SetupError::BadProbability { name: f0, value: f1 } => { let x = (f0, f1,); let _: (&'static str, f64,) = x; }
    sinrcolor_sim::SetupError::LengthMismatch { what: f0, values: f1, nodes: f2 } => { let x = (f0, f1, f2,); let _: (&'static str, usize, usize,) = x; }
    sinrcolor_sim::SetupError::WakesTooLate(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    sinrcolor_sim::SetupError::NoSuchPath(f0) => { let x = (f0,); let _: (sinrcolor_sim::VectorPath,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::SetupError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::Simulation
const _: () = { fn f<'a, P>(x: sinrcolor_sim::Simulation<'a, P>) where P: sinrcolor_protocol::Protocol { match x {
    sinrcolor_sim::Simulation { .. } => {  }
} } };
const _: () = { fn f<'a, P>(network: &'a sinrcolor_sim::Network, protocol: &'a P, setup: sinrcolor_sim::Setup) -> std::result::Result<sinrcolor_sim::Simulation<'a, P>, sinrcolor_sim::SetupError> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::new(network, protocol, setup) } };
const _: () = { fn f<'s, 'a, P>(this: &'s mut sinrcolor_sim::Simulation<'a, P>, observer: &mut (dyn sinrcolor_sim::Observer)) where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::step(this, observer) } };
const _: () = { fn f<'s, 'a, P>(this: &'s mut sinrcolor_sim::Simulation<'a, P>, max_slots: sinrcolor_protocol::Slots, observer: &mut (dyn sinrcolor_sim::Observer)) -> sinrcolor_sim::Outcome where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::run(this, max_slots, observer) } };
const _: () = { fn f<'s, 'a, P>(this: &'s mut sinrcolor_sim::Simulation<'a, P>, max_slots: sinrcolor_protocol::Slots, observer: &mut (dyn sinrcolor_sim::Observer), done: impl std::ops::FnMut(&sinrcolor_properties::Watch<'_>) -> bool) where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::run_until(this, max_slots, observer, done) } };
const _: () = { fn f<'s, 'a, P>(this: &'s mut sinrcolor_sim::Simulation<'a, P>) -> sinrcolor_sim::Outcome where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::outcome(this) } };
const _: () = { fn f<'s, 'a, P>(this: &'s sinrcolor_sim::Simulation<'a, P>) -> sinrcolor_protocol::Slots where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::slot(this) } };
const _: () = { fn f<'s, 'a, P>(this: &'s sinrcolor_sim::Simulation<'a, P>, id: sinrcolor_protocol::NodeId) -> std::option::Option<<P as sinrcolor_protocol::Protocol>::Node> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::node(this, id) } };
const _: () = { fn f<'s, 'a, P>(this: &'s sinrcolor_sim::Simulation<'a, P>, id: sinrcolor_protocol::NodeId) -> u16 where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::clock_offset(this, id) } };
const _: () = { fn f<'s, 'a, P>(this: &'s sinrcolor_sim::Simulation<'a, P>) -> &'s sinrcolor_properties::Watch<'a> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::watch(this) } };
const _: () = { fn f<'a, P>(x: sinrcolor_sim::Simulation<'a, P>) -> impl std::marker::Send + std::marker::Sync where P: sinrcolor_protocol::Protocol { x } };
const _: () = { fn f<'a, P>(x: sinrcolor_sim::Simulation<'a, P>) -> impl std::marker::Unpin where P: sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Message: std::marker::Unpin, <P as sinrcolor_protocol::Protocol>::Node: std::marker::Unpin { x } };

// sinrcolor_sim::Time
const _: () = { fn f(x: sinrcolor_sim::Time) { match x {
    sinrcolor_sim::Time { slot: f0, offset: f1 } => { let x = (f0, f1,); let _: (sinrcolor_protocol::Slots, u16,) = x; }
} } };
const _: () = { const fn f(slot: sinrcolor_protocol::Slots, offset: u16) -> sinrcolor_sim::Time { <sinrcolor_sim::Time>::new(slot, offset) } };
const _: () = { fn f(x: sinrcolor_sim::Time) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display { x } };

// sinrcolor_sim::Transmission
const _: () = { fn f<'a>(x: sinrcolor_sim::Transmission<'a>) { match x {
    sinrcolor_sim::Transmission { start: f0, from: f1, rate: f2, message: f3, heard_by: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (sinrcolor_sim::Time, sinrcolor_protocol::NodeId, sinrcolor_protocol::Rate, &'a (dyn std::fmt::Display), &'a [sinrcolor_protocol::NodeId],) = x; }
} } };
const _: () = { fn f<'a>(x: sinrcolor_sim::Transmission<'a>) -> impl std::marker::Unpin + std::clone::Clone + std::marker::Copy { x } };

// sinrcolor_sim::UnitError
const _: () = { fn f(x: sinrcolor_sim::UnitError) { match x {
    sinrcolor_sim::UnitError { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_sim::UnitError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::UnknownClock
const _: () = { fn f(x: sinrcolor_sim::UnknownClock) { match x {
    sinrcolor_sim::UnknownClock { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_sim::UnknownClock) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::UnknownGenerator
const _: () = { fn f(x: sinrcolor_sim::UnknownGenerator) { match x {
    sinrcolor_sim::UnknownGenerator { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_sim::UnknownGenerator) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::VectorPath
const _: () = { fn f(x: sinrcolor_sim::VectorPath) { match x {
    sinrcolor_sim::VectorPath::Portable => {  }
    sinrcolor_sim::VectorPath::Avx2 => {  }
    sinrcolor_sim::VectorPath::Avx512 => {  }
    _ => {}
} } };
const _: () = { fn f() -> impl std::iter::Iterator<Item = sinrcolor_sim::VectorPath> { <sinrcolor_sim::VectorPath>::available() } };
const _: () = { fn f() -> sinrcolor_sim::VectorPath { <sinrcolor_sim::VectorPath>::detect() } };
const _: () = { fn f(x: sinrcolor_sim::VectorPath) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display { x } };

// sinrcolor_sim::algorithms::Algorithm
const _: () = { fn f(x: sinrcolor_sim::algorithms::Algorithm) { match x {
    sinrcolor_sim::algorithms::Algorithm::RandColoring => {  }
    sinrcolor_sim::algorithms::Algorithm::Rand4Delta => {  }
    sinrcolor_sim::algorithms::Algorithm::ColorReduction => {  }
    sinrcolor_sim::algorithms::Algorithm::LocalBroadcast => {  }
    sinrcolor_sim::algorithms::Algorithm::Mis => {  }
    sinrcolor_sim::algorithms::Algorithm::AsyncReduction => {  }
    sinrcolor_sim::algorithms::Algorithm::Mw => {  }
    sinrcolor_sim::algorithms::Algorithm::MwAsync => {  }
    sinrcolor_sim::algorithms::Algorithm::Direct => {  }
    _ => {}
} } };
const _: () = { fn f() { let _: &'static [sinrcolor_sim::algorithms::Algorithm] = const { <sinrcolor_sim::algorithms::Algorithm>::ALL }; } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> &'static str { <sinrcolor_sim::algorithms::Algorithm>::name(this) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> bool { <sinrcolor_sim::algorithms::Algorithm>::is_reduction(this) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> bool { <sinrcolor_sim::algorithms::Algorithm>::needs_common_start(this) } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Algorithm) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + std::str::FromStr<Err = sinrcolor_sim::algorithms::UnknownAlgorithm> { x } };

// sinrcolor_sim::algorithms::Constants
const _: () = { fn f(x: sinrcolor_sim::algorithms::Constants) { match x {
    sinrcolor_sim::algorithms::Constants { failure: f0, p1: f1, p2: f2, kappa0: f3, kappa1: f4, kappa2: f5, phases: f6, interval: f7, k: f8, two_hop_bound: f9, gap: f10, trial: f11, budget: f12, input_palette: f13, palette: f14, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14,); let _: (f64, std::option::Option<f64>, std::option::Option<f64>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<u32>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Constants) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + serde::ser::Serialize { x } };

// sinrcolor_sim::algorithms::Interval
const _: () = { fn f(x: sinrcolor_sim::algorithms::Interval) { match x {
    sinrcolor_sim::algorithms::Interval::Slots(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    sinrcolor_sim::algorithms::Interval::Paper => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Interval) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr<Err = sinrcolor_sim::algorithms::PlanError> + std::fmt::Display { x } };

// sinrcolor_sim::algorithms::Latency
const _: () = { fn f(x: sinrcolor_sim::algorithms::Latency) { match x {
    sinrcolor_sim::algorithms::Latency { mean: f0, worst: f1, .. } => { let x = (f0, f1,); let _: (f64, sinrcolor_protocol::Slots,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Latency) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + serde::ser::Serialize { x } };

// sinrcolor_sim::algorithms::Options
const _: () = { fn f(x: sinrcolor_sim::algorithms::Options) { match x {
    sinrcolor_sim::algorithms::Options { algorithm: f0, seed: f1, clock: f2, failure: f3, p1: f4, p2: f5, kappa0: f6, kappa1: f7, kappa2: f8, phases: f9, interval: f10, k: f11, two_hop_bound: f12, gap: f13, trial: f14, budget: f15, low_colors: f16, wake_window: f17, initial: f18, as_printed: f19, max_slots: f20, threads: f21, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19, f20, f21,); let _: (sinrcolor_sim::algorithms::Algorithm, u64, sinrcolor_sim::Clock, f64, std::option::Option<f64>, std::option::Option<f64>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<sinrcolor_sim::algorithms::Interval>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<std::vec::Vec<sinrcolor_protocol::Color>>, bool, std::option::Option<sinrcolor_protocol::Slots>, usize,) = x; }
} } };
const _: () = { fn f(algorithm: sinrcolor_sim::algorithms::Algorithm) -> sinrcolor_sim::algorithms::Options { <sinrcolor_sim::algorithms::Options>::new(algorithm) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Options) -> std::result::Result<(), sinrcolor_sim::algorithms::PlanError> { <sinrcolor_sim::algorithms::Options>::validate(this) } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Options) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::algorithms::Plan
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::Plan<'a>) { match x {
    sinrcolor_sim::algorithms::Plan { .. } => {  }
} } };
const _: () = { fn f<'a>(network: &'a sinrcolor_sim::Network, options: sinrcolor_sim::algorithms::Options) -> std::result::Result<sinrcolor_sim::algorithms::Plan<'a>, sinrcolor_sim::algorithms::PlanError> { <sinrcolor_sim::algorithms::Plan<'a>>::new(network, options) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> &'s sinrcolor_sim::algorithms::Constants { <sinrcolor_sim::algorithms::Plan<'a>>::constants(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> &'s [sinrcolor_properties::Property] { <sinrcolor_sim::algorithms::Plan<'a>>::properties(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> std::option::Option<sinrcolor_protocol::Slots> { <sinrcolor_sim::algorithms::Plan<'a>>::known_slots(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> sinrcolor_protocol::Slots { <sinrcolor_sim::algorithms::Plan<'a>>::max_slots(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>, observer: &mut (dyn sinrcolor_sim::Observer)) -> std::result::Result<sinrcolor_sim::algorithms::Run, sinrcolor_sim::SetupError> { <sinrcolor_sim::algorithms::Plan<'a>>::run(this, observer) } };
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::Plan<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_sim::algorithms::PlanError
const _: () = { fn f(x: sinrcolor_sim::algorithms::PlanError) { match x {
    sinrcolor_sim::algorithms::PlanError::OutOfRange { name: f0, value: f1, accepted: f2, .. } => { let x = (f0, f1, f2,); let _: (&'static str, std::string::String, &'static str,) = x; }
    sinrcolor_sim::algorithms::PlanError::NeedsCommonStart { algorithm: f0, instead: f1, cause: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_sim::algorithms::Algorithm, sinrcolor_sim::algorithms::Algorithm, &'static str,) = x; }
    sinrcolor_sim::algorithms::PlanError::InitialUnused { algorithm: f0, .. } => { let x = (f0,); let _: (sinrcolor_sim::algorithms::Algorithm,) = x; }
    sinrcolor_sim::algorithms::PlanError::InitialLength { colors: f0, nodes: f1, .. } => { let x = (f0, f1,); let _: (usize, usize,) = x; }
    sinrcolor_sim::algorithms::PlanError::InitialInvalid { conflicts: f0, .. } => { let x = (f0,); let _: (std::vec::Vec<(std::string::String, std::string::String,)>,) = x; }
    sinrcolor_sim::algorithms::PlanError::Jammed { name: f0, .. } => { let x = (f0,); let _: (&'static str,) = x; }
    sinrcolor_sim::algorithms::PlanError::IntervalTooShort { interval: f0, needed: f1, .. } => { let x = (f0, f1,); let _: (sinrcolor_protocol::Slots, sinrcolor_protocol::Slots,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::PlanError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::algorithms::Run
const _: () = { fn f(x: sinrcolor_sim::algorithms::Run) { match x {
    sinrcolor_sim::algorithms::Run { outcome: f0, finished: f1, stages: f2, latency: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (sinrcolor_sim::Outcome, bool, std::vec::Vec<sinrcolor_sim::algorithms::Stage>, std::option::Option<sinrcolor_sim::algorithms::Latency>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Run) -> bool { <sinrcolor_sim::algorithms::Run>::is_valid(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Run) -> std::vec::Vec<std::option::Option<sinrcolor_protocol::Color>> { <sinrcolor_sim::algorithms::Run>::colors(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Run) -> usize { <sinrcolor_sim::algorithms::Run>::colors_used(this) } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Run) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::algorithms::Stage
const _: () = { fn f(x: sinrcolor_sim::algorithms::Stage) { match x {
    sinrcolor_sim::algorithms::Stage { name: f0, ends: f1, .. } => { let x = (f0, f1,); let _: (&'static str, sinrcolor_protocol::Slots,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Stage) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + serde::ser::Serialize { x } };

// sinrcolor_sim::algorithms::UnknownAlgorithm
const _: () = { fn f(x: sinrcolor_sim::algorithms::UnknownAlgorithm) { match x {
    sinrcolor_sim::algorithms::UnknownAlgorithm { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::UnknownAlgorithm) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::reference::decodes
const _: () = { fn f(network: &sinrcolor_sim::Network, sender: sinrcolor_protocol::NodeId, receiver: sinrcolor_protocol::NodeId, senders: &[sinrcolor_protocol::NodeId]) -> bool { sinrcolor_sim::reference::decodes(network, sender, receiver, senders) } };

// sinrcolor_sim::reference::decodes_throughout
const _: () = { fn f(network: &sinrcolor_sim::Network, (sender, start): (sinrcolor_protocol::NodeId, sinrcolor_sim::Time,), receiver: sinrcolor_protocol::NodeId, transmissions: &[(sinrcolor_protocol::NodeId, sinrcolor_sim::Time,)]) -> bool { sinrcolor_sim::reference::decodes_throughout(network, (sender, start), receiver, transmissions) } };

// sinrcolor_sim::reference::sinr
const _: () = { fn f(network: &sinrcolor_sim::Network, sender: sinrcolor_protocol::NodeId, receiver: sinrcolor_protocol::NodeId, senders: &[sinrcolor_protocol::NodeId]) -> f64 { sinrcolor_sim::reference::sinr(network, sender, receiver, senders) } };

// sinrcolor_sim::schedule::Attempt
const _: () = { fn f(x: sinrcolor_sim::schedule::Attempt) { match x {
    sinrcolor_sim::schedule::Attempt { reuse_distance_m: f0, power_w: f1, slots: f2, coloring_valid: f3, frame: f4, feasible: f5, failing_links: f6, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6,); let _: (f64, f64, sinrcolor_protocol::Slots, bool, u64, bool, u64,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Attempt) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + serde::ser::Serialize { x } };

// sinrcolor_sim::schedule::Distributed
const _: () = { fn f(x: sinrcolor_sim::schedule::Distributed) { match x {
    sinrcolor_sim::schedule::Distributed { schedule: f0, attempts: f1, chosen: f2, cut_off: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (sinrcolor_sim::schedule::Schedule, std::vec::Vec<sinrcolor_sim::schedule::Attempt>, usize, std::option::Option<sinrcolor_sim::schedule::ScheduleError>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Distributed) -> sinrcolor_protocol::Slots { <sinrcolor_sim::schedule::Distributed>::slots_spent(this) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Distributed) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::schedule::Frame
const _: () = { fn f(x: sinrcolor_sim::schedule::Frame) { match x {
    sinrcolor_sim::schedule::Frame { .. } => {  }
} } };
const _: () = { fn f(slots: impl std::iter::IntoIterator<Item = impl std::convert::Into<std::option::Option<u32>>>) -> sinrcolor_sim::schedule::Frame { <sinrcolor_sim::schedule::Frame>::new(slots) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame) -> &'s [std::option::Option<u32>] { <sinrcolor_sim::schedule::Frame>::slots(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame) -> u64 { <sinrcolor_sim::schedule::Frame>::length(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame) -> std::vec::Vec<(u32, std::vec::Vec<sinrcolor_protocol::NodeId>,)> { <sinrcolor_sim::schedule::Frame>::senders(this) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Frame) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_sim::schedule::Planner
const _: () = { fn f<'a>(x: sinrcolor_sim::schedule::Planner<'a>) { match x {
    sinrcolor_sim::schedule::Planner { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Planner<'_>, seed: u64, threads: usize, progress: sinrcolor_sim::schedule::Progress<'_>) -> std::result::Result<sinrcolor_sim::schedule::Distributed, sinrcolor_sim::schedule::ScheduleError> { <sinrcolor_sim::schedule::Planner<'_>>::distributed(this, seed, threads, progress) } };
const _: () = { fn f<'a>(network: &'a sinrcolor_sim::Network, margin_db: f64) -> std::result::Result<sinrcolor_sim::schedule::Planner<'a>, sinrcolor_sim::schedule::ScheduleError> { <sinrcolor_sim::schedule::Planner<'a>>::new(network, margin_db) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::schedule::Planner<'a>) -> u64 { <sinrcolor_sim::schedule::Planner<'a>>::lower_bound(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::schedule::Planner<'a>) -> &'s [sinrcolor_protocol::NodeId] { <sinrcolor_sim::schedule::Planner<'a>>::lower_bound_nodes(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::schedule::Planner<'a>, seed: u64, effort: f64, progress: sinrcolor_sim::schedule::Progress<'_>) -> sinrcolor_sim::schedule::Schedule { <sinrcolor_sim::schedule::Planner<'a>>::central(this, seed, effort, progress) } };
const _: () = { fn f<'a>(x: sinrcolor_sim::schedule::Planner<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug { x } };

// sinrcolor_sim::schedule::Progress
const _: () = { fn f<'a>(x: &'a (dyn std::ops::Fn(sinrcolor_sim::schedule::Task, f64) + std::marker::Sync)) -> sinrcolor_sim::schedule::Progress<'a> { x } };

// sinrcolor_sim::schedule::RandomAccess
const _: () = { fn f(x: sinrcolor_sim::schedule::RandomAccess) { match x {
    sinrcolor_sim::schedule::RandomAccess { p1: f0, slots: f1, .. } => { let x = (f0, f1,); let _: (f64, sinrcolor_protocol::Slots,) = x; }
} } };
const _: () = { fn f(network: &sinrcolor_sim::Network, seed: u64, threads: usize, progress: sinrcolor_sim::schedule::Progress<'_>) -> std::option::Option<sinrcolor_sim::schedule::RandomAccess> { <sinrcolor_sim::schedule::RandomAccess>::of(network, seed, threads, progress) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::RandomAccess) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::schedule::Reception
const _: () = { fn f(x: sinrcolor_sim::schedule::Reception) { match x {
    sinrcolor_sim::schedule::Reception { from: f0, to: f1, slot: f2, margin_db: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId, u32, std::option::Option<f64>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Reception, network: &sinrcolor_sim::Network, senders: &[sinrcolor_protocol::NodeId], count: usize) -> std::vec::Vec<(sinrcolor_protocol::NodeId, f64,)> { <sinrcolor_sim::schedule::Reception>::strongest_interferers(this, network, senders, count) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Reception) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::schedule::Schedule
const _: () = { fn f(x: sinrcolor_sim::schedule::Schedule) { match x {
    sinrcolor_sim::schedule::Schedule { frame: f0, verdict: f1, .. } => { let x = (f0, f1,); let _: (sinrcolor_sim::schedule::Frame, sinrcolor_sim::schedule::Verdict,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Schedule) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::schedule::ScheduleError
const _: () = { fn f(x: sinrcolor_sim::schedule::ScheduleError) { match x {
    sinrcolor_sim::schedule::ScheduleError::BadMargin(f0) => { let x = (f0,); let _: (f64,) = x; }
    sinrcolor_sim::schedule::ScheduleError::MarginOutOfReach { wanted_db: f0, available_db: f1, from: f2, to: f3 } => { let x = (f0, f1, f2, f3,); let _: (f64, f64, std::string::String, std::string::String,) = x; }
    sinrcolor_sim::schedule::ScheduleError::NeedsPositions => {  }
    sinrcolor_sim::schedule::ScheduleError::DistanceOutOfReach { reuse_distance_m: f0, cause: f1 } => { let x = (f0, f1,); let _: (f64, std::string::String,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::schedule::ScheduleError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::schedule::Task
const _: () = { fn f(x: sinrcolor_sim::schedule::Task) { match x {
    sinrcolor_sim::schedule::Task::FirstFit => {  }
    sinrcolor_sim::schedule::Task::Improving => {  }
    sinrcolor_sim::schedule::Task::Coloring => {  }
    sinrcolor_sim::schedule::Task::Checking => {  }
    sinrcolor_sim::schedule::Task::RandomAccess => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Task) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_sim::schedule::Verdict
const _: () = { fn f(x: sinrcolor_sim::schedule::Verdict) { match x {
    sinrcolor_sim::schedule::Verdict { unscheduled: f0, failing_links: f1, failing_slots: f2, failures: f3, worst: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (std::vec::Vec<sinrcolor_protocol::NodeId>, u64, u64, std::vec::Vec<sinrcolor_sim::schedule::Reception>, std::option::Option<sinrcolor_sim::schedule::Reception>,) = x; }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_sim::schedule::Verdict>::MAX_FAILURES }; } };
const _: () = { fn f(network: &sinrcolor_sim::Network, frame: &sinrcolor_sim::schedule::Frame, margin_db: f64, progress: sinrcolor_sim::schedule::Progress<'_>) -> sinrcolor_sim::schedule::Verdict { <sinrcolor_sim::schedule::Verdict>::of(network, frame, margin_db, progress) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Verdict) -> bool { <sinrcolor_sim::schedule::Verdict>::is_feasible(this) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Verdict) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { x } };

//! The released API as code that uses it, so that a break is a compile error. Made by
//! `.ci/pin_api.py`. Never edit or regenerate it: add a file for a new release.
#![allow(warnings, clippy::all)]

const _: () = { use sinrcolor::Registry; };

const _: () = { use sinrcolor::formats; };

const _: () = { use sinrcolor::lab; };

const _: () = { use sinrcolor::model; };

const _: () = { use sinrcolor::properties; };

const _: () = { use sinrcolor::protocol; };

const _: () = { use sinrcolor::sim; };

// sinrcolor::ExitOnFailure
const _: () = { fn f(x: sinrcolor::ExitOnFailure) { match x {
    sinrcolor::ExitOnFailure => {  }
} } };
const _: () = { fn f(x: sinrcolor::ExitOnFailure) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::alloc::GlobalAlloc { x } };

// sinrcolor::main
const _: () = { fn f(registry: sinrcolor_lab::Registry) -> std::process::ExitCode { sinrcolor::main(registry) } };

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
    sinrcolor_formats::DeploymentFile { deployment: f0, degrees: f1, range_m: f2, reading: f3, warnings: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (sinrcolor_sim::Deployment, std::option::Option<std::vec::Vec<sinrcolor_formats::Degrees>>, std::option::Option<f64>, sinrcolor_formats::Reading, std::vec::Vec<std::string::String>,) = x; }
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

// sinrcolor_formats::Flag
const _: () = { fn f(x: sinrcolor_formats::Flag) { match x {
    sinrcolor_formats::Flag { .. } => {  }
} } };
const _: () = { const fn f(name: &'static str) -> sinrcolor_formats::Flag { <sinrcolor_formats::Flag>::named(name) } };
const _: () = { fn f(name: &'static str, value: impl std::fmt::Display) -> sinrcolor_formats::Flag { <sinrcolor_formats::Flag>::suggest(name, value) } };
const _: () = { fn f(name: &'static str) -> sinrcolor_formats::Flag { <sinrcolor_formats::Flag>::suggest_switch(name) } };
const _: () = { fn f(x: sinrcolor_formats::Flag) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display { x } };

// sinrcolor_formats::Label
const _: () = { fn f(x: sinrcolor_formats::Label) { match x {
    sinrcolor_formats::Label::Color => {  }
    sinrcolor_formats::Label::Slot => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_formats::Label) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_formats::Labels
const _: () = { fn f(x: sinrcolor_formats::Labels) { match x {
    sinrcolor_formats::Labels { values: f0, channels: f1, has_slots: f2, unknown_ids: f3, warnings: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (std::vec::Vec<std::option::Option<u32>>, std::option::Option<std::vec::Vec<u32>>, bool, std::vec::Vec<std::string::String>, std::vec::Vec<std::string::String>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_formats::Labels) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_formats::Length
const _: () = { fn f(x: sinrcolor_formats::Length) { match x {
    sinrcolor_formats::Length { .. } => {  }
} } };
const _: () = { const fn f(meters: f64) -> sinrcolor_formats::Length { <sinrcolor_formats::Length>::from_meters(meters) } };
const _: () = { const fn f(this: sinrcolor_formats::Length) -> f64 { <sinrcolor_formats::Length>::meters(this) } };
const _: () = { fn f(x: sinrcolor_formats::Length) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::PartialOrd + std::str::FromStr<Err = sinrcolor_formats::ParseOptionError> { x } };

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
const _: () = { fn f(this: sinrcolor_formats::PendingFile) -> std::result::Result<(), sinrcolor_formats::WriteError> { <sinrcolor_formats::PendingFile>::commit_if_absent(this) } };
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
    sinrcolor_formats::ReadOptions { columns: f0, units: f1, decimal: f2, encoding: f3, sheet: f4, site: f5, radio_channel: f6, symmetric: f7, prefers_positions: f8, keeps_samples: f9, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9,); let _: (std::option::Option<sinrcolor_formats::Columns>, std::option::Option<sinrcolor_formats::Unit>, std::option::Option<sinrcolor_formats::DecimalMark>, std::option::Option<std::string::String>, std::option::Option<std::string::String>, std::option::Option<std::string::String>, std::option::Option<std::string::String>, bool, bool, bool,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_formats::ReadOptions) -> sinrcolor_formats::ReadOptions { <sinrcolor_formats::ReadOptions>::for_labels(this) } };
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
const _: () = { fn f(name: impl std::convert::Into<std::string::String>, columns: std::vec::Vec<(std::string::String, std::vec::Vec<std::string::String>,)>) -> sinrcolor_formats::Source { <sinrcolor_formats::Source>::from_columns(name, columns) } };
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

// sinrcolor_formats::are_swapped
const _: () = { fn f(first: sinrcolor_formats::Source, second: sinrcolor_formats::Source, options: &sinrcolor_formats::ReadOptions) -> bool { sinrcolor_formats::are_swapped(first, second, options) } };

// sinrcolor_formats::discard_pending_files
const _: () = { fn f() { sinrcolor_formats::discard_pending_files() } };

// sinrcolor_formats::read_deployment
const _: () = { fn f(source: sinrcolor_formats::Source, options: &sinrcolor_formats::ReadOptions) -> std::result::Result<sinrcolor_formats::DeploymentFile, sinrcolor_formats::ReadError> { sinrcolor_formats::read_deployment(source, options) } };

// sinrcolor_formats::read_labels
const _: () = { fn f(source: sinrcolor_formats::Source, label: sinrcolor_formats::Label, deployment: &sinrcolor_sim::Deployment, options: &sinrcolor_formats::ReadOptions) -> std::result::Result<sinrcolor_formats::Labels, sinrcolor_formats::ReadError> { sinrcolor_formats::read_labels(source, label, deployment, options) } };

// sinrcolor_formats::spreadsheet_text
const _: () = { fn f(text: &str) -> std::borrow::Cow<'_, str> { sinrcolor_formats::spreadsheet_text(text) } };

// sinrcolor_formats::write_frame
const _: () = { fn f(out: &mut (dyn std::io::Write), format: sinrcolor_formats::OutputFormat, deployment: &sinrcolor_sim::Deployment, degrees: std::option::Option<&[sinrcolor_formats::Degrees]>, frame: &sinrcolor_sim::schedule::Frame) -> std::io::Result<()> { sinrcolor_formats::write_frame(out, format, deployment, degrees, frame) } };

// sinrcolor_formats::write_labels
const _: () = { fn f(out: &mut (dyn std::io::Write), format: sinrcolor_formats::OutputFormat, label: sinrcolor_formats::Label, deployment: &sinrcolor_sim::Deployment, degrees: std::option::Option<&[sinrcolor_formats::Degrees]>, values: &[std::option::Option<u32>]) -> std::io::Result<()> { sinrcolor_formats::write_labels(out, format, label, deployment, degrees, values) } };

// sinrcolor_formats::write_links
const _: () = { fn f(out: &mut (dyn std::io::Write), network: &sinrcolor_sim::Network, links: impl std::iter::IntoIterator<Item = (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,)>) -> std::io::Result<()> { sinrcolor_formats::write_links(out, network, links) } };

// sinrcolor_lab::CheckOptions
const _: () = { fn f(x: sinrcolor_lab::CheckOptions) { match x {
    sinrcolor_lab::CheckOptions { protocol: f0, graph: f1, search: f2, threads: f3, save: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (std::option::Option<std::string::String>, sinrcolor_lab::GraphOptions, sinrcolor_model::Options, usize, std::option::Option<std::path::PathBuf>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::CheckOptions) -> bool { <sinrcolor_lab::CheckOptions>::is_empty(this) } };
const _: () = { fn f(x: sinrcolor_lab::CheckOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::CheckResult> { x } };

// sinrcolor_lab::CheckResult
const _: () = { fn f(x: sinrcolor_lab::CheckResult) { match x {
    sinrcolor_lab::CheckResult { models: f0, .. } => { let x = (f0,); let _: (std::vec::Vec<sinrcolor_lab::Checked>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::CheckResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + serde::ser::Serialize + sinrcolor_lab::CommandResult { x } };

// sinrcolor_lab::Checked
const _: () = { fn f(x: sinrcolor_lab::Checked) { match x {
    sinrcolor_lab::Checked { scenario: f0, report: f1, stories: f2, arguments: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (sinrcolor_lab::Scenario, sinrcolor_model::Report, std::vec::Vec<sinrcolor_model::Story>, std::string::String,) = x; }
} } };
const _: () = { fn f() { let _: u64 = const { <sinrcolor_lab::Checked>::STATES_BEFORE_EXPLORING }; } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Checked, out: &mut (dyn std::io::Write)) -> std::io::Result<()> { <sinrcolor_lab::Checked>::write_verdicts(this, out) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Checked, listener: std::net::TcpListener) -> sinrcolor_lab::Result<sinrcolor_model::Explorer> { <sinrcolor_lab::Checked>::explore(this, listener) } };
const _: () = { fn f(x: sinrcolor_lab::Checked) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone { x } };

// sinrcolor_lab::Command
const _: () = { struct Own<S, Output>(S, Output); impl<S, Output: sinrcolor_lab::CommandResult> sinrcolor_lab::Command for Own<S, Output> where Self: std::default::Default + 'static {
    type Output = Output;
    fn keys(lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Keys<Self> { loop {} }
    fn execute(self: &Self, lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Result<<Self as sinrcolor_lab::Command>::Output> { loop {} }
} };
const _: () = { struct Own<S, Output>(S, Output); impl<S, Output: sinrcolor_lab::CommandResult> sinrcolor_lab::Command for Own<S, Output> where Self: std::default::Default + 'static {
    type Output = Output;
    fn keys(lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Keys<Self> { loop {} }
    fn execute(self: &Self, lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Result<<Self as sinrcolor_lab::Command>::Output> { loop {} }
} };
const _: () = { fn f<S: sinrcolor_lab::Command>(lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Keys<S> { <S as sinrcolor_lab::Command>::keys(lab) } };
const _: () = { fn f<'s, S: sinrcolor_lab::Command>(this: &'s S, lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Result<<S as sinrcolor_lab::Command>::Output> { <S as sinrcolor_lab::Command>::execute(this, lab) } };
const _: () = { fn f<S: sinrcolor_lab::Command>(x: S) -> impl std::default::Default + 'static { x } };
const _: () = { fn f<S: sinrcolor_lab::Command>(x: S::Output) -> impl sinrcolor_lab::CommandResult { x } };

// sinrcolor_lab::CommandResult
const _: () = { struct Own<S>(S); impl<S> sinrcolor_lab::CommandResult for Own<S> where Self: serde::ser::Serialize {
    fn conclusion(self: &Self) -> sinrcolor_lab::Conclusion { loop {} }
    fn write_text(self: &Self, out: &mut (dyn std::io::Write)) -> std::io::Result<()> { loop {} }
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_lab::CommandResult for Own<S> where Self: serde::ser::Serialize {
    fn conclusion(self: &Self) -> sinrcolor_lab::Conclusion { loop {} }
    fn write_text(self: &Self, out: &mut (dyn std::io::Write)) -> std::io::Result<()> { loop {} }
    fn caveat(self: &Self) -> std::option::Option<std::string::String> { loop {} }
    fn write_files(self: &Self, _lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Result<()> { loop {} }
    fn network(self: &Self) -> std::option::Option<&sinrcolor_sim::Network> { loop {} }
    fn plots(self: &Self) -> std::vec::Vec<std::string::String> { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_lab::CommandResult>(this: &'s S) -> sinrcolor_lab::Conclusion { <S as sinrcolor_lab::CommandResult>::conclusion(this) } };
const _: () = { fn f<'s, S: sinrcolor_lab::CommandResult>(this: &'s S, out: &mut (dyn std::io::Write)) -> std::io::Result<()> { <S as sinrcolor_lab::CommandResult>::write_text(this, out) } };
const _: () = { fn f<'s, S: sinrcolor_lab::CommandResult>(this: &'s S) -> std::option::Option<std::string::String> { <S as sinrcolor_lab::CommandResult>::caveat(this) } };
const _: () = { fn f<'s, S: sinrcolor_lab::CommandResult>(this: &'s S, _lab: &sinrcolor_lab::Lab) -> sinrcolor_lab::Result<()> { <S as sinrcolor_lab::CommandResult>::write_files(this, _lab) } };
const _: () = { fn f<'s, S: sinrcolor_lab::CommandResult>(this: &'s S) -> std::option::Option<&'s sinrcolor_sim::Network> { <S as sinrcolor_lab::CommandResult>::network(this) } };
const _: () = { fn f<'s, S: sinrcolor_lab::CommandResult>(this: &'s S) -> std::vec::Vec<std::string::String> { <S as sinrcolor_lab::CommandResult>::plots(this) } };
const _: () = { fn f<S: sinrcolor_lab::CommandResult>(x: S) -> impl serde::ser::Serialize { x } };

// sinrcolor_lab::Conclusion
const _: () = { fn f(x: sinrcolor_lab::Conclusion) { match x {
    sinrcolor_lab::Conclusion::Success => {  }
    sinrcolor_lab::Conclusion::Failure => {  }
    sinrcolor_lab::Conclusion::CutOff => {  }
} } };
const _: () = { fn f(x: sinrcolor_lab::Conclusion) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_lab::Error
const _: () = { fn f(x: sinrcolor_lab::Error) { match x {
    sinrcolor_lab::Error { .. } => {  }
} } };
const _: () = { fn f(kind: sinrcolor_lab::ErrorKind, message: impl std::fmt::Display) -> sinrcolor_lab::Error { <sinrcolor_lab::Error>::new(kind, message) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Error) -> sinrcolor_lab::ErrorKind { <sinrcolor_lab::Error>::kind(this) } };
const _: () = { fn f<'s, E>(this: &'s sinrcolor_lab::Error) -> std::option::Option<&'s E> where E: std::error::Error + 'static { <sinrcolor_lab::Error>::downcast_ref::<E>(this) } };
const _: () = { fn f(x: sinrcolor_lab::Error) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<sinrcolor_sim::algorithms::PlanError> + std::convert::From<sinrcolor_sim::SetupError> + std::convert::From<sinrcolor_sim::RadioError> + std::convert::From<sinrcolor_sim::NetworkError> + std::convert::From<sinrcolor_sim::DeploymentError> + std::convert::From<sinrcolor_sim::schedule::ScheduleError> + std::convert::From<sinrcolor_model::TopologyError> + std::convert::From<sinrcolor_model::ModelError> + std::convert::From<sinrcolor_model::ProofError> + std::convert::From<sinrcolor_model::probability::ProbabilityError> + std::convert::From<sinrcolor_formats::ReadError> + std::convert::From<sinrcolor_model::RunError> + std::convert::From<serde_json::error::Error> + std::convert::From<sinrcolor_formats::WriteError> + std::convert::From<std::io::Error> { x } };

// sinrcolor_lab::ErrorKind
const _: () = { fn f(x: sinrcolor_lab::ErrorKind) { match x {
    sinrcolor_lab::ErrorKind::Options => {  }
    sinrcolor_lab::ErrorKind::Input => {  }
    sinrcolor_lab::ErrorKind::Io => {  }
    sinrcolor_lab::ErrorKind::Memory => {  }
    sinrcolor_lab::ErrorKind::Definition => {  }
    sinrcolor_lab::ErrorKind::Interrupted => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_lab::ErrorKind) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_lab::GraphOptions
const _: () = { fn f(x: sinrcolor_lab::GraphOptions) { match x {
    sinrcolor_lab::GraphOptions { topology: f0, all: f1, .. } => { let x = (f0, f1,); let _: (std::option::Option<std::path::PathBuf>, std::option::Option<usize>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::GraphOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { x } };

// sinrcolor_lab::Key
const _: () = { fn f<T>(x: sinrcolor_lab::Key<T>) { match x {
    sinrcolor_lab::Key { name: f0, value_name: f1, help: f2, section: f3, choices: f4, is_path: f5, is_positional: f6, is_required: f7, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7,); let _: (&'static str, &'static str, std::string::String, &'static str, std::vec::Vec<(&'static str, &'static str,)>, bool, bool, bool,) = x; }
} } };
const _: () = { fn f<T>(x: sinrcolor_lab::Key<T>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin { x } };

// sinrcolor_lab::Keys
const _: () = { fn f<T>(x: sinrcolor_lab::Keys<T>) { match x {
    sinrcolor_lab::Keys { .. } => {  }
} } };
const _: () = { fn f<'s, T>(this: &'s sinrcolor_lab::Keys<T>) -> impl std::iter::Iterator<Item = &'s sinrcolor_lab::Key<T>> where T: 'static { <sinrcolor_lab::Keys<T>>::iter(this) } };
const _: () = { fn f<'s, T>(this: &'s sinrcolor_lab::Keys<T>, options: &mut T, name: &str, text: impl std::convert::AsRef<std::ffi::OsStr>) -> sinrcolor_lab::Result<()> where T: 'static { <sinrcolor_lab::Keys<T>>::set(this, options, name, text) } };
const _: () = { fn f<'s, 'a, T>(this: &'s sinrcolor_lab::Keys<T>, given: impl std::iter::IntoIterator<Item = (&'a str, impl std::convert::AsRef<std::ffi::OsStr>,)>) -> sinrcolor_lab::Result<T> where T: 'static, T: std::default::Default { <sinrcolor_lab::Keys<T>>::read(this, given) } };
const _: () = { fn f<T>(this: sinrcolor_lab::Keys<T>, names: &[&str]) -> sinrcolor_lab::Keys<T> where T: 'static { <sinrcolor_lab::Keys<T>>::without(this, names) } };
const _: () = { fn f<T>(x: sinrcolor_lab::Keys<T>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin { x } };

// sinrcolor_lab::Lab
const _: () = { fn f(x: sinrcolor_lab::Lab) { match x {
    sinrcolor_lab::Lab { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Lab, path: &std::path::Path, search: &sinrcolor_model::Options) -> sinrcolor_lab::Result<(sinrcolor_lab::Checked, sinrcolor_model::Run,)> { <sinrcolor_lab::Lab>::open_counterexample(this, path, search) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Lab, path: &std::path::Path) -> sinrcolor_lab::Result<sinrcolor_lab::ReplayResult> { <sinrcolor_lab::Lab>::replay(this, path) } };
const _: () = { fn f(registry: sinrcolor_lab::Registry) -> sinrcolor_lab::Result<sinrcolor_lab::Lab> { <sinrcolor_lab::Lab>::new(registry) } };
const _: () = { fn f(this: sinrcolor_lab::Lab, monitor: std::sync::Arc<(dyn sinrcolor_lab::Monitor)>) -> sinrcolor_lab::Lab { <sinrcolor_lab::Lab>::with_monitor(this, monitor) } };
const _: () = { fn f(this: sinrcolor_lab::Lab, name: impl std::convert::Into<std::string::String>) -> sinrcolor_lab::Lab { <sinrcolor_lab::Lab>::with_program(this, name) } };
const _: () = { fn f(this: sinrcolor_lab::Lab, arguments: std::vec::Vec<std::string::String>) -> sinrcolor_lab::Lab { <sinrcolor_lab::Lab>::with_arguments(this, arguments) } };
const _: () = { fn f(this: sinrcolor_lab::Lab, path: impl std::convert::Into<std::path::PathBuf>, source: sinrcolor_formats::Source) -> sinrcolor_lab::Lab { <sinrcolor_lab::Lab>::with_source(this, path, source) } };
const _: () = { fn f(this: sinrcolor_lab::Lab, stop: std::sync::Arc<std::sync::atomic::AtomicBool>) -> sinrcolor_lab::Lab { <sinrcolor_lab::Lab>::with_stop(this, stop) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Lab) -> &'s sinrcolor_lab::Registry { <sinrcolor_lab::Lab>::registry(this) } };
const _: () = { fn f(x: sinrcolor_lab::Lab) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone { x } };

// sinrcolor_lab::LinksOptions
const _: () = { fn f(x: sinrcolor_lab::LinksOptions) { match x {
    sinrcolor_lab::LinksOptions { network: f0, all: f1, seed: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_lab::NetworkOptions, bool, u64,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::LinksOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::LinksResult> { x } };

// sinrcolor_lab::LinksResult
const _: () = { fn f(x: sinrcolor_lab::LinksResult) { match x {
    sinrcolor_lab::LinksResult { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_lab::LinksResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + sinrcolor_lab::CommandResult + serde::ser::Serialize { x } };

// sinrcolor_lab::Method
const _: () = { fn f(x: sinrcolor_lab::Method) { match x {
    sinrcolor_lab::Method::Central => {  }
    sinrcolor_lab::Method::Distributed => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_lab::Method) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + serde::ser::Serialize + std::str::FromStr<Err = strum::ParseError> + std::convert::TryFrom<&'static str, Error = strum::ParseError> + strum::VariantNames { x } };

// sinrcolor_lab::Monitor
const _: () = { struct Own<S>(S); impl<S> sinrcolor_lab::Monitor for Own<S> where Self: std::marker::Send + std::marker::Sync {
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_lab::Monitor for Own<S> where Self: std::marker::Send + std::marker::Sync {
    fn warn(self: &Self, text: &str) { loop {} }
    fn note(self: &Self, text: &str) { loop {} }
    fn progress(self: &Self, unit: &'static str, done: u64, total: std::option::Option<u64>) { loop {} }
    fn progress_ended(self: &Self) { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_lab::Monitor>(this: &'s S, text: &str) { <S as sinrcolor_lab::Monitor>::warn(this, text) } };
const _: () = { fn f<'s, S: sinrcolor_lab::Monitor>(this: &'s S, text: &str) { <S as sinrcolor_lab::Monitor>::note(this, text) } };
const _: () = { fn f<'s, S: sinrcolor_lab::Monitor>(this: &'s S, unit: &'static str, done: u64, total: std::option::Option<u64>) { <S as sinrcolor_lab::Monitor>::progress(this, unit, done, total) } };
const _: () = { fn f<'s, S: sinrcolor_lab::Monitor>(this: &'s S) { <S as sinrcolor_lab::Monitor>::progress_ended(this) } };
const _: () = { fn f<S: sinrcolor_lab::Monitor>(x: S) -> impl std::marker::Send + std::marker::Sync { x } };
const _: () = { fn f(_: &dyn sinrcolor_lab::Monitor) {} };

// sinrcolor_lab::NetworkOptions
const _: () = { fn f(x: sinrcolor_lab::NetworkOptions) { match x {
    sinrcolor_lab::NetworkOptions { file: f0, random: f1, .. } => { let x = (f0, f1,); let _: (std::option::Option<std::path::PathBuf>, std::option::Option<usize>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::NetworkOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { x } };

// sinrcolor_lab::PictureOptions
const _: () = { fn f(x: sinrcolor_lab::PictureOptions) { match x {
    sinrcolor_lab::PictureOptions { report: f0, plot: f1, .. } => { let x = (f0, f1,); let _: (std::option::Option<std::path::PathBuf>, std::option::Option<std::path::PathBuf>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::PictureOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default { x } };

// sinrcolor_lab::ProbabilityOptions
const _: () = { fn f(x: sinrcolor_lab::ProbabilityOptions) { match x {
    sinrcolor_lab::ProbabilityOptions { graph: f0, loss: f1, phases: f2, failure: f3, export: f4, export_worst: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (sinrcolor_lab::GraphOptions, f64, u32, f64, std::option::Option<std::path::PathBuf>, std::option::Option<std::path::PathBuf>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::ProbabilityOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::ProbabilityResult> { x } };

// sinrcolor_lab::ProbabilityResult
const _: () = { fn f(x: sinrcolor_lab::ProbabilityResult) { match x {
    sinrcolor_lab::ProbabilityResult { solutions: f0, .. } => { let x = (f0,); let _: (std::vec::Vec<sinrcolor_lab::Solution>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::ProbabilityResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + sinrcolor_lab::CommandResult + serde::ser::Serialize { x } };

// sinrcolor_lab::ProveOptions
const _: () = { fn f(x: sinrcolor_lab::ProveOptions) { match x {
    sinrcolor_lab::ProveOptions { protocol: f0, max_degree: f1, search: f2, save: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (std::string::String, u32, sinrcolor_model::Options, std::option::Option<std::path::PathBuf>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::ProveOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::ProveResult> { x } };

// sinrcolor_lab::ProveResult
const _: () = { fn f(x: sinrcolor_lab::ProveResult) { match x {
    sinrcolor_lab::ProveResult { max_degree: f0, proof: f1, undecided: f2, .. } => { let x = (f0, f1, f2,); let _: (u32, sinrcolor_model::Proof, std::vec::Vec<(sinrcolor_properties::Property, std::string::String,)>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::ProveResult) -> std::string::String { <sinrcolor_lab::ProveResult>::title(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::ProveResult) -> std::vec::Vec<std::string::String> { <sinrcolor_lab::ProveResult>::assumptions(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::ProveResult) -> std::vec::Vec<std::string::String> { <sinrcolor_lab::ProveResult>::lemmas(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::ProveResult, claim: &sinrcolor_model::Claim) -> std::option::Option<&'s sinrcolor_model::Story> { <sinrcolor_lab::ProveResult>::story(this, claim) } };
const _: () = { fn f(x: sinrcolor_lab::ProveResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + sinrcolor_lab::CommandResult + serde::ser::Serialize { x } };

// sinrcolor_lab::Registry
const _: () = { fn f(x: sinrcolor_lab::Registry) { match x {
    sinrcolor_lab::Registry { .. } => {  }
} } };
const _: () = { fn f<P>(this: sinrcolor_lab::Registry, definition: &'static sinrcolor_sim::algorithms::Definition<P>) -> sinrcolor_lab::Registry where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_lab::Registry>::with::<P>(this, definition) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Registry) -> impl std::iter::Iterator<Item = sinrcolor_sim::algorithms::Algorithm> + std::clone::Clone { <sinrcolor_lab::Registry>::algorithms(this) } };
const _: () = { fn f(x: sinrcolor_lab::Registry) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::default::Default { x } };

// sinrcolor_lab::ReplayResult
const _: () = { fn f(x: sinrcolor_lab::ReplayResult) { match x {
    sinrcolor_lab::ReplayResult { protocol: f0, topology: f1, property: f2, steps: f3, states_compared: f4, recurs: f5, slot: f6, nodes: f7, story: f8, cut_off: f9, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9,); let _: (&'static str, std::string::String, &'static str, usize, u64, bool, std::option::Option<sinrcolor_protocol::Slots>, std::vec::Vec<std::string::String>, std::vec::Vec<std::string::String>, std::option::Option<sinrcolor_model::CutOff>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::ReplayResult) -> sinrcolor_lab::Conclusion { <sinrcolor_lab::ReplayResult>::conclusion(this) } };
const _: () = { fn f(x: sinrcolor_lab::ReplayResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + serde::ser::Serialize { x } };

// sinrcolor_lab::Result
const _: () = { fn f<T, E>(x: std::result::Result<T, E>) -> sinrcolor_lab::Result<T, E> { x } };

// sinrcolor_lab::RunOptions
const _: () = { fn f(x: sinrcolor_lab::RunOptions) { match x {
    sinrcolor_lab::RunOptions { network: f0, plan: f1, initial: f2, out: f3, trace: f4, pictures: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (sinrcolor_lab::NetworkOptions, sinrcolor_sim::algorithms::Options, std::option::Option<std::path::PathBuf>, std::option::Option<std::path::PathBuf>, std::option::Option<std::path::PathBuf>, sinrcolor_lab::PictureOptions,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::RunOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::RunResult> { x } };

// sinrcolor_lab::RunResult
const _: () = { fn f(x: sinrcolor_lab::RunResult) { match x {
    sinrcolor_lab::RunResult { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::RunResult) -> &'s sinrcolor_sim::algorithms::Run { <sinrcolor_lab::RunResult>::run(this) } };
const _: () = { fn f(x: sinrcolor_lab::RunResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + sinrcolor_lab::CommandResult + serde::ser::Serialize { x } };

// sinrcolor_lab::Scenario
const _: () = { fn f(x: sinrcolor_lab::Scenario) { match x {
    sinrcolor_lab::Scenario { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Scenario) -> sinrcolor_sim::algorithms::Algorithm { <sinrcolor_lab::Scenario>::algorithm(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Scenario) -> &'s sinrcolor_model::Topology { <sinrcolor_lab::Scenario>::topology(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Scenario) -> std::string::String { <sinrcolor_lab::Scenario>::title(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_lab::Scenario) -> std::vec::Vec<std::string::String> { <sinrcolor_lab::Scenario>::assumptions(this) } };
const _: () = { fn f(x: sinrcolor_lab::Scenario) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone { x } };

// sinrcolor_lab::ScheduleOptions
const _: () = { fn f(x: sinrcolor_lab::ScheduleOptions) { match x {
    sinrcolor_lab::ScheduleOptions { network: f0, method: f1, margin_db: f2, reliability: f3, channels: f4, effort: f5, seed: f6, threads: f7, out: f8, cells: f9, pictures: f10, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10,); let _: (sinrcolor_lab::NetworkOptions, sinrcolor_lab::Method, f64, std::option::Option<f64>, std::option::Option<u32>, std::option::Option<f64>, u64, usize, std::option::Option<std::path::PathBuf>, std::option::Option<std::path::PathBuf>, sinrcolor_lab::PictureOptions,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::ScheduleOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::ScheduleResult> { x } };

// sinrcolor_lab::ScheduleResult
const _: () = { fn f(x: sinrcolor_lab::ScheduleResult) { match x {
    sinrcolor_lab::ScheduleResult { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_lab::ScheduleResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + sinrcolor_lab::CommandResult + serde::ser::Serialize { x } };

// sinrcolor_lab::Shard
const _: () = { fn f(x: sinrcolor_lab::Shard) { match x {
    sinrcolor_lab::Shard { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_lab::Shard) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr<Err = &'static str> + std::fmt::Display { x } };

// sinrcolor_lab::Solution
const _: () = { fn f(x: sinrcolor_lab::Solution) { match x {
    sinrcolor_lab::Solution { topology: f0, nodes: f1, links: f2, max_degree: f3, palette: f4, states: f5, loss: f6, phases: f7, failure: f8, invalid: f9, worst_invalid: f10, conflict: f11, paper_bound: f12, expected_phases: f13, phases_needed: f14, worst_phases_needed: f15, contraction: f16, contraction_bound: f17, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17,); let _: (std::string::String, usize, usize, u32, u32, usize, f64, u32, f64, std::vec::Vec<f64>, std::vec::Vec<f64>, std::vec::Vec<std::vec::Vec<f64>>, std::vec::Vec<f64>, std::option::Option<f64>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<f64>, f64,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::Solution) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + serde::ser::Serialize { x } };

// sinrcolor_lab::SweepOptions
const _: () = { fn f(x: sinrcolor_lab::SweepOptions) { match x {
    sinrcolor_lab::SweepOptions { experiment: f0, out: f1, shard: f2, threads: f3, collect: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (std::path::PathBuf, std::path::PathBuf, std::option::Option<sinrcolor_lab::Shard>, usize, bool,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::SweepOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::SweepResult> { x } };

// sinrcolor_lab::SweepResult
const _: () = { fn f(x: sinrcolor_lab::SweepResult) { match x {
    sinrcolor_lab::SweepResult { runs: f0, done: f1, failed: f2, results: f3, report: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (usize, usize, usize, std::option::Option<std::string::String>, std::option::Option<std::string::String>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::SweepResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + serde::ser::Serialize + sinrcolor_lab::CommandResult { x } };

// sinrcolor_lab::VerifyOptions
const _: () = { fn f(x: sinrcolor_lab::VerifyOptions) { match x {
    sinrcolor_lab::VerifyOptions { network: f0, labels: f1, columns: f2, schedule: f3, margin_db: f4, reliability: f5, channels: f6, seed: f7, pictures: f8, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8,); let _: (sinrcolor_lab::NetworkOptions, std::option::Option<std::path::PathBuf>, std::option::Option<sinrcolor_formats::Columns>, bool, f64, std::option::Option<f64>, std::option::Option<u32>, u64, sinrcolor_lab::PictureOptions,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::VerifyOptions) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + sinrcolor_lab::Command<Output = sinrcolor_lab::VerifyResult> { x } };

// sinrcolor_lab::VerifyResult
const _: () = { fn f(x: sinrcolor_lab::VerifyResult) { match x {
    sinrcolor_lab::VerifyResult { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_lab::VerifyResult) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + sinrcolor_lab::CommandResult + serde::ser::Serialize { x } };

// sinrcolor_lab::destination
const _: () = { fn f(path: &std::path::Path, inputs: &[std::option::Option<&std::path::Path>]) -> sinrcolor_lab::Result<sinrcolor_formats::Destination> { sinrcolor_lab::destination(path, inputs) } };

// sinrcolor_lab::generate
const _: () = { fn f(kind: sinrcolor_sim::Generator, nodes: usize, seed: u64) -> sinrcolor_lab::Result<sinrcolor_sim::Deployment> { sinrcolor_lab::generate(kind, nodes, seed) } };

// sinrcolor_lab::is_address_space_limited
const _: () = { fn f() -> bool { sinrcolor_lab::is_address_space_limited() } };

// sinrcolor_lab::text::Size
const _: () = { fn f(x: sinrcolor_lab::text::Size) { match x {
    sinrcolor_lab::text::Size(f0) => { let x = (f0,); let _: (u64,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_lab::text::Size) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::fmt::Display { x } };

// sinrcolor_lab::text::counted
const _: () = { fn f(count: impl std::convert::TryInto<u64>, noun: &str) -> std::string::String { sinrcolor_lab::text::counted(count, noun) } };

// sinrcolor_lab::text::grouped
const _: () = { fn f(number: impl std::convert::TryInto<u64>) -> std::string::String { sinrcolor_lab::text::grouped(number) } };

// sinrcolor_lab::write_json
const _: () = { fn f(out: &mut (dyn std::io::Write), result: &impl serde::ser::Serialize) -> std::io::Result<()> { sinrcolor_lab::write_json(out, result) } };

const _: () = { use sinrcolor_model::stateright; };

// sinrcolor_model::Assumptions
const _: () = { fn f(x: sinrcolor_model::Assumptions) { match x {
    sinrcolor_model::Assumptions { channel: f0, clocks: f1, waking: f2, inputs: f3, leaders_given: f4, k: f5, half_duplex: f6, p1: f7, p2: f8, crashes: f9, reboot: f10, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10,); let _: (sinrcolor_model::Channel, sinrcolor_model::Clocks, sinrcolor_model::Waking, sinrcolor_model::Inputs, bool, u32, bool, f64, f64, u8, bool,) = x; }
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

// sinrcolor_model::Claim
const _: () = { fn f(x: sinrcolor_model::Claim) { match x {
    sinrcolor_model::Claim { property: f0, verdict: f1, topology: f2, proved_degree: f3, is_vacuous: f4, hint: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (sinrcolor_properties::Property, sinrcolor_model::Verdict, std::option::Option<sinrcolor_model::Topology>, u32, bool, std::option::Option<std::vec::Vec<std::string::String>>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_model::Claim) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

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
    sinrcolor_model::CutOff::Interrupted => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::CutOff) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display { x } };

// sinrcolor_model::Engine
const _: () = { fn f(x: sinrcolor_model::Engine) { match x {
    sinrcolor_model::Engine::Reduced => {  }
    sinrcolor_model::Engine::Stateright => {  }
    _ => {}
} } };
const _: () = { fn f() { let _: &'static [sinrcolor_model::Engine] = const { <sinrcolor_model::Engine>::ALL }; } };
const _: () = { const fn f(this: sinrcolor_model::Engine) -> &'static str { <sinrcolor_model::Engine>::name(this) } };
const _: () = { fn f(x: sinrcolor_model::Engine) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { x } };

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
const _: () = { fn f<P>(this: sinrcolor_model::Model<P>, properties: &[sinrcolor_properties::Property]) -> sinrcolor_model::Model<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::with_goals(this, properties) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>) -> &'s P where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::protocol(this) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>) -> &'s sinrcolor_model::Topology where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::topology(this) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>) -> sinrcolor_properties::Rules where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::rules(this) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, properties: &[sinrcolor_properties::Property]) -> std::result::Result<sinrcolor_model::stateright::actor::ActorModel<sinrcolor_model::Participant<P>, sinrcolor_model::Setting>, sinrcolor_model::ModelError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::actor_model(this, properties) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, properties: &[sinrcolor_properties::Property], options: &sinrcolor_model::Options) -> std::result::Result<sinrcolor_model::Report, sinrcolor_model::ModelError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::check(this, properties, options) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, max_degree: u32) -> sinrcolor_model::Prover<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::prover(this, max_degree) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, wanted: impl std::ops::Fn(&[std::option::Option<sinrcolor_protocol::Status>]) -> bool + std::marker::Send + 'static, options: &sinrcolor_model::Options) -> std::option::Option<sinrcolor_model::Run> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::witness(this, wanted, options) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Model<P>, run: &sinrcolor_model::Run, property: sinrcolor_properties::Property) -> std::result::Result<std::vec::Vec<std::option::Option<std::vec::Vec<sinrcolor_protocol::NodeId>>>, sinrcolor_model::RunError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Model<P>>::violations(this, run, property) } };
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
    sinrcolor_model::ModelError::WrongNodeType(f0) => { let x = (f0,); let _: (sinrcolor_properties::Property,) = x; }
    sinrcolor_model::ModelError::TooManyForActors(f0, f1) => { let x = (f0, f1,); let _: (&'static str, u32,) = x; }
    sinrcolor_model::ModelError::RebootsGivenLeaders => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::ModelError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_model::Options
const _: () = { fn f(x: sinrcolor_model::Options) { match x {
    sinrcolor_model::Options { max_states: f0, timeout: f1, max_bytes: f2, reduce: f3, engine: f4, times: f5, threads: f6, progress: f7, stop: f8, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8,); let _: (std::option::Option<u64>, std::option::Option<std::time::Duration>, u64, bool, sinrcolor_model::Engine, bool, usize, std::option::Option<std::sync::Arc<(dyn std::ops::Fn(u64) + std::marker::Send + std::marker::Sync)>>, std::option::Option<std::sync::Arc<std::sync::atomic::AtomicBool>>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_model::Options) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::default::Default + std::fmt::Debug { x } };

// sinrcolor_model::Participant
const _: () = { fn f<P>(x: sinrcolor_model::Participant<P>) { match x {
    sinrcolor_model::Participant::Node(f0) => { let x = (f0,); let _: (_,) = x; }
    sinrcolor_model::Participant::Medium(f0) => { let x = (f0,); let _: (_,) = x; }
    _ => {}
} } };
const _: () = { fn f<P>(x: sinrcolor_model::Participant<P>) -> impl std::marker::Send + std::marker::Sync where P: std::marker::Sync + std::marker::Send { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Participant<P>) -> impl std::marker::Unpin { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Participant<P>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where P: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Participant<P>) -> impl sinrcolor_model::stateright::actor::Actor<State = sinrcolor_model::ParticipantState<<P as sinrcolor_protocol::Protocol>::Node, <P as sinrcolor_protocol::Protocol>::Message>, Timer = (), Storage = ()> where P: sinrcolor_protocol::Protocol { x } };

// sinrcolor_model::ParticipantState
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) where M: std::marker::Copy { match x {
    sinrcolor_model::ParticipantState::Node(f0) => { let x = (f0,); let _: (_,) = x; }
    sinrcolor_model::ParticipantState::Medium(f0) => { let x = (f0,); let _: (std::boxed::Box<_>,) = x; }
    _ => {}
} } };
const _: () = { fn f<'s, N, M>(this: &'s sinrcolor_model::ParticipantState<N, M>) -> std::option::Option<&'s N> where M: std::marker::Copy { <sinrcolor_model::ParticipantState<N, M>>::node(this) } };
const _: () = { fn f<'s, N, M>(this: &'s sinrcolor_model::ParticipantState<N, M>) -> bool where M: std::marker::Copy { <sinrcolor_model::ParticipantState<N, M>>::is_between_steps(this) } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::marker::Send where M: std::marker::Copy, N: std::marker::Send, M: std::marker::Send { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::marker::Sync where M: std::marker::Copy, N: std::marker::Sync, M: std::marker::Sync { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::marker::Unpin where M: std::marker::Copy, N: std::marker::Unpin, M: std::marker::Unpin { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::panic::UnwindSafe where M: std::marker::Copy, N: std::panic::UnwindSafe, M: std::panic::UnwindSafe + std::panic::RefUnwindSafe { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::panic::RefUnwindSafe where M: std::marker::Copy, N: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::clone::Clone where M: std::marker::Copy, N: std::clone::Clone, M: std::clone::Clone + std::marker::Copy { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::fmt::Debug where M: std::marker::Copy, N: std::fmt::Debug, M: std::fmt::Debug + std::marker::Copy { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::cmp::PartialEq where M: std::marker::Copy, N: std::cmp::PartialEq, M: std::cmp::PartialEq + std::marker::Copy { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::cmp::Eq where M: std::marker::Copy, N: std::cmp::Eq, M: std::cmp::Eq + std::marker::Copy { x } };
const _: () = { fn f<N, M>(x: sinrcolor_model::ParticipantState<N, M>) -> impl std::hash::Hash where M: std::marker::Copy, N: std::hash::Hash, M: std::hash::Hash + std::marker::Copy { x } };

// sinrcolor_model::Proof
const _: () = { fn f(x: sinrcolor_model::Proof) { match x {
    sinrcolor_model::Proof { claims: f0, cut_off: f1, messages: f2, node_states: f3, link_states: f4, hears_once_a_slot: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (std::vec::Vec<sinrcolor_model::Claim>, std::option::Option<sinrcolor_model::CutOff>, std::option::Option<std::vec::Vec<std::string::String>>, u64, u64, bool,) = x; }
} } };
const _: () = { fn f(degree: u32) -> std::result::Result<(), sinrcolor_model::ProofError> { <sinrcolor_model::Proof>::admit_degree(degree) } };
const _: () = { fn f(property: sinrcolor_properties::Property) -> std::option::Option<&'static str> { <sinrcolor_model::Proof>::why_undecidable(property) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_model::Proof) -> bool { <sinrcolor_model::Proof>::holds(this) } };
const _: () = { fn f(x: sinrcolor_model::Proof) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::ProofError
const _: () = { fn f(x: sinrcolor_model::ProofError) { match x {
    sinrcolor_model::ProofError::Degree(f0) => { let x = (f0,); let _: (u32,) = x; }
    sinrcolor_model::ProofError::Undecidable(f0, f1) => { let x = (f0, f1,); let _: (sinrcolor_properties::Property, &'static str,) = x; }
    sinrcolor_model::ProofError::WrongNodeType(f0) => { let x = (f0,); let _: (sinrcolor_properties::Property,) = x; }
    sinrcolor_model::ProofError::NoRun => {  }
    sinrcolor_model::ProofError::LeadersGiven => {  }
    sinrcolor_model::ProofError::Crashes => {  }
    sinrcolor_model::ProofError::NoSymmetry => {  }
    sinrcolor_model::ProofError::FalseSymmetry => {  }
    sinrcolor_model::ProofError::RemembersStrangers => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_model::ProofError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_model::Prover
const _: () = { fn f<P>(x: sinrcolor_model::Prover<P>) { match x {
    sinrcolor_model::Prover { .. } => {  }
} } };
const _: () = { fn f<P>(protocol: P, max_degree: u32, assumptions: sinrcolor_model::Assumptions) -> sinrcolor_model::Prover<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Prover<P>>::new(protocol, max_degree, assumptions) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_model::Prover<P>, properties: &[sinrcolor_properties::Property], options: &sinrcolor_model::Options) -> std::result::Result<sinrcolor_model::Proof, sinrcolor_model::ProofError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_model::Prover<P>>::prove(this, properties, options) } };
const _: () = { fn f<P>(x: sinrcolor_model::Prover<P>) -> impl std::marker::Send + std::marker::Sync where P: std::marker::Sync + std::marker::Send { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Prover<P>) -> impl std::marker::Unpin { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Prover<P>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where P: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<P>(x: sinrcolor_model::Prover<P>) -> impl std::fmt::Debug where P: std::fmt::Debug { x } };

// sinrcolor_model::Report
const _: () = { fn f(x: sinrcolor_model::Report) { match x {
    sinrcolor_model::Report { states: f0, transitions: f1, cut_off: f2, verdicts: f3, vacuous: f4, slots_to_goal: f5, engine: f6, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6,); let _: (u64, u64, std::option::Option<sinrcolor_model::CutOff>, std::vec::Vec<(sinrcolor_properties::Property, sinrcolor_model::Verdict,)>, std::vec::Vec<sinrcolor_properties::Property>, std::option::Option<sinrcolor_model::SlotsToGoal>, sinrcolor_model::Engine,) = x; }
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

// sinrcolor_model::Setting
const _: () = { fn f(x: sinrcolor_model::Setting) { match x {
    sinrcolor_model::Setting { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_model::Setting) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_model::SlotsToGoal
const _: () = { fn f(x: sinrcolor_model::SlotsToGoal) { match x {
    sinrcolor_model::SlotsToGoal { least: f0, most: f1, .. } => { let x = (f0, f1,); let _: (std::option::Option<u64>, std::option::Option<u64>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_model::SlotsToGoal) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_model::Step
const _: () = { fn f(x: sinrcolor_model::Step) { match x {
    sinrcolor_model::Step { sends: f0, receptions: f1, crashes: f2, wakes: f3, picks: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (std::vec::Vec<(sinrcolor_protocol::NodeId, sinrcolor_protocol::Rate,)>, std::vec::Vec<(sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,)>, std::vec::Vec<sinrcolor_protocol::NodeId>, std::vec::Vec<sinrcolor_protocol::NodeId>, std::vec::Vec<(sinrcolor_protocol::NodeId, u32,)>,) = x; }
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

// sinrcolor_properties::Condition
const _: () = { fn f<N>(x: sinrcolor_properties::Condition<N>) { match x {
    sinrcolor_properties::Condition::Node(f0) => { let x = (f0,); let _: (fn(sinrcolor_properties::NodeView<'_, N>) -> bool,) = x; }
    sinrcolor_properties::Condition::Link(f0) => { let x = (f0,); let _: (fn(sinrcolor_properties::NodeView<'_, N>, sinrcolor_properties::NodeView<'_, N>) -> bool,) = x; }
    sinrcolor_properties::Condition::Neighborhood(f0) => { let x = (f0,); let _: (fn(sinrcolor_properties::Neighborhood<'_, N>) -> std::result::Result<(), std::vec::Vec<sinrcolor_protocol::NodeId>>,) = x; }
    sinrcolor_properties::Condition::Network(f0) => { let x = (f0,); let _: (fn(sinrcolor_properties::NetworkView<'_, N>) -> std::result::Result<(), std::vec::Vec<sinrcolor_protocol::NodeId>>,) = x; }
    _ => {}
} } };
const _: () = { fn f<N>(x: sinrcolor_properties::Condition<N>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { x } };

// sinrcolor_properties::ContractBreach
const _: () = { fn f(x: sinrcolor_properties::ContractBreach) { match x {
    sinrcolor_properties::ContractBreach { rule: f0, detail: f1, events: f2, before: f3, after: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (sinrcolor_properties::ContractRule, std::string::String, std::vec::Vec<std::string::String>, std::string::String, std::string::String,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_properties::ContractBreach) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + std::fmt::Debug + std::error::Error { x } };

// sinrcolor_properties::ContractRule
const _: () = { fn f(x: sinrcolor_properties::ContractRule) { match x {
    sinrcolor_properties::ContractRule::AdditiveAdvance => {  }
    sinrcolor_properties::ContractRule::SteadyBeforeDeadline => {  }
    sinrcolor_properties::ContractRule::PositiveDeadline => {  }
    sinrcolor_properties::ContractRule::DeadlineCountsDown => {  }
    sinrcolor_properties::ContractRule::NoPickAfterReceive => {  }
    sinrcolor_properties::ContractRule::QuietChangesNothing => {  }
    sinrcolor_properties::ContractRule::PickHasOptions => {  }
    sinrcolor_properties::ContractRule::PicksEnd => {  }
    sinrcolor_properties::ContractRule::FinalColorStays => {  }
    sinrcolor_properties::ContractRule::Symmetry => {  }
    sinrcolor_properties::ContractRule::RelativeTime => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_properties::ContractRule) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

// sinrcolor_properties::Extent
const _: () = { fn f(x: sinrcolor_properties::Extent) { match x {
    sinrcolor_properties::Extent::Node => {  }
    sinrcolor_properties::Extent::Link => {  }
    sinrcolor_properties::Extent::Wider => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_properties::Extent) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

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

// sinrcolor_properties::Neighborhood
const _: () = { fn f<'a, N>(x: sinrcolor_properties::Neighborhood<'a, N>) { match x {
    sinrcolor_properties::Neighborhood { center: f0, .. } => { let x = (f0,); let _: (sinrcolor_properties::NodeView<'a, N>,) = x; }
} } };
const _: () = { fn f<'s, 'a, N>(this: &'s sinrcolor_properties::Neighborhood<'a, N>) -> impl std::iter::Iterator<Item = sinrcolor_properties::NodeView<'a, N>> + use<'a, N> where N: std::any::Any { <sinrcolor_properties::Neighborhood<'a, N>>::neighbors(this) } };
const _: () = { fn f<'s, 'a, N>(this: &'s sinrcolor_properties::Neighborhood<'a, N>) -> usize where N: std::any::Any { <sinrcolor_properties::Neighborhood<'a, N>>::degree(this) } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::Neighborhood<'a, N>) -> impl std::marker::Send + std::marker::Sync where N: std::marker::Sync { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::Neighborhood<'a, N>) -> impl std::marker::Unpin { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::Neighborhood<'a, N>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where N: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::Neighborhood<'a, N>) -> impl std::fmt::Debug where N: std::fmt::Debug { x } };

// sinrcolor_properties::NetworkView
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NetworkView<'a, N>) { match x {
    sinrcolor_properties::NetworkView { .. } => {  }
} } };
const _: () = { fn f<'s, 'a, N>(this: &'s sinrcolor_properties::NetworkView<'a, N>) -> impl std::iter::Iterator<Item = sinrcolor_properties::NodeView<'a, N>> + use<'a, N> where N: std::any::Any { <sinrcolor_properties::NetworkView<'a, N>>::nodes(this) } };
const _: () = { fn f<'s, 'a, N>(this: &'s sinrcolor_properties::NetworkView<'a, N>) -> &'a sinrcolor_properties::Graph where N: std::any::Any { <sinrcolor_properties::NetworkView<'a, N>>::graph(this) } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NetworkView<'a, N>) -> impl std::marker::Send + std::marker::Sync where N: std::marker::Sync { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NetworkView<'a, N>) -> impl std::marker::Unpin { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NetworkView<'a, N>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where N: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NetworkView<'a, N>) -> impl std::fmt::Debug where N: std::fmt::Debug { x } };

// sinrcolor_properties::NodeEvent
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) { match x {
    sinrcolor_properties::NodeEvent::Wake(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Start,) = x; }
    sinrcolor_properties::NodeEvent::Pick(f0) => { let x = (f0,); let _: (u32,) = x; }
    sinrcolor_properties::NodeEvent::Receive { from: f0, message: f1 } => { let x = (f0, f1,); let _: (sinrcolor_protocol::NodeId, M,) = x; }
    sinrcolor_properties::NodeEvent::Advance(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    _ => {}
} } };
const _: () = { fn f<M, P>(this: sinrcolor_properties::NodeEvent<M>, protocol: &P, node: &<P as sinrcolor_protocol::Protocol>::Node) -> (<P as sinrcolor_protocol::Protocol>::Node, std::option::Option<sinrcolor_properties::ContractBreach>,) where M: std::marker::Copy + std::fmt::Debug, P: sinrcolor_protocol::Protocol<Message = M> { <sinrcolor_properties::NodeEvent<M>>::apply_checked::<P>(this, protocol, node) } };
const _: () = { fn f<M, P>(this: sinrcolor_properties::NodeEvent<M>, protocol: &P, node: &<P as sinrcolor_protocol::Protocol>::Node) -> (<P as sinrcolor_protocol::Protocol>::Node, sinrcolor_protocol::Reaction,) where P: sinrcolor_protocol::Protocol<Message = M> { <sinrcolor_properties::NodeEvent<M>>::apply::<P>(this, protocol, node) } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::marker::Send where M: std::marker::Send { x } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::marker::Sync where M: std::marker::Sync { x } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::marker::Unpin where M: std::marker::Unpin { x } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe { x } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::clone::Clone where M: std::clone::Clone { x } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::marker::Copy where M: std::marker::Copy { x } };
const _: () = { fn f<M>(x: sinrcolor_properties::NodeEvent<M>) -> impl std::fmt::Debug where M: std::fmt::Debug { x } };

// sinrcolor_properties::NodeState
const _: () = { fn f(x: sinrcolor_properties::NodeState) { match x {
    sinrcolor_properties::NodeState { .. } => {  }
} } };
const _: () = { fn f<N>(node: &N) -> sinrcolor_properties::NodeState where N: std::any::Any + std::clone::Clone + std::marker::Send + std::marker::Sync { <sinrcolor_properties::NodeState>::of::<N>(node) } };
const _: () = { fn f(x: sinrcolor_properties::NodeState) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_properties::NodeView
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NodeView<'a, N>) { match x {
    sinrcolor_properties::NodeView { id: f0, status: f1, state: f2, rules: f3, .. } => { let x = (f0, f1, f2, f3,); let _: (sinrcolor_protocol::NodeId, &'a sinrcolor_protocol::Status, &'a N, &'a sinrcolor_properties::Rules,) = x; }
} } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NodeView<'a, N>) -> impl std::marker::Send + std::marker::Sync where N: std::marker::Sync { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NodeView<'a, N>) -> impl std::marker::Unpin { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NodeView<'a, N>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where N: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NodeView<'a, N>) -> impl std::fmt::Debug where N: std::fmt::Debug { x } };
const _: () = { fn f<'a, N>(x: sinrcolor_properties::NodeView<'_, N>) -> impl std::clone::Clone + std::marker::Copy { x } };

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
    sinrcolor_properties::Property::Contract => {  }
    sinrcolor_properties::Property::Custom(f0) => { let x = (f0,); let _: (sinrcolor_properties::Statement,) = x; }
    _ => {}
} } };
const _: () = { fn f() { let _: &'static [sinrcolor_properties::Property] = const { <sinrcolor_properties::Property>::ALL }; } };
const _: () = { const fn f<N>(name: &'static str, failure: &'static str, condition: &'static sinrcolor_properties::Condition<N>) -> sinrcolor_properties::Property where N: std::any::Any { <sinrcolor_properties::Property>::invariant::<N>(name, failure, condition) } };
const _: () = { const fn f<N>(name: &'static str, failure: &'static str, condition: &'static sinrcolor_properties::Condition<N>) -> sinrcolor_properties::Property where N: std::any::Any { <sinrcolor_properties::Property>::goal::<N>(name, failure, condition) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> sinrcolor_properties::Property { <sinrcolor_properties::Property>::symmetric(this) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> sinrcolor_properties::Property { <sinrcolor_properties::Property>::symmetric_in_ids(this) } };
const _: () = { const fn f(this: sinrcolor_properties::Property, premise: fn(sinrcolor_properties::Neighborhood<'_>) -> bool) -> sinrcolor_properties::Property { <sinrcolor_properties::Property>::vacuous_unless(this, premise) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> &'static str { <sinrcolor_properties::Property>::name(this) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> &'static str { <sinrcolor_properties::Property>::failure(this) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> bool { <sinrcolor_properties::Property>::is_goal(this) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> bool { <sinrcolor_properties::Property>::is_symmetric(this) } };
const _: () = { const fn f(this: sinrcolor_properties::Property) -> bool { <sinrcolor_properties::Property>::is_symmetric_in_ids(this) } };
const _: () = { fn f(this: sinrcolor_properties::Property) -> sinrcolor_properties::Extent { <sinrcolor_properties::Property>::extent(this) } };
const _: () = { fn f(this: sinrcolor_properties::Property) -> std::option::Option<std::any::TypeId> { <sinrcolor_properties::Property>::node_type(this) } };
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
const _: () = { fn f<'a>(this: sinrcolor_properties::Scene<'a>, states: &'a [std::option::Option<sinrcolor_properties::NodeState>]) -> sinrcolor_properties::Scene<'a> { <sinrcolor_properties::Scene<'a>>::with_states(this, states) } };
const _: () = { fn f<'a>(this: sinrcolor_properties::Scene<'a>, nodes: &'a [sinrcolor_protocol::NodeId]) -> sinrcolor_properties::Scene<'a> { <sinrcolor_properties::Scene<'a>>::with_breaches(this, nodes) } };
const _: () = { fn f<'a>(this: sinrcolor_properties::Scene<'a>, down: &'a [bool]) -> sinrcolor_properties::Scene<'a> { <sinrcolor_properties::Scene<'a>>::with_down(this, down) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>, property: sinrcolor_properties::Property) -> bool { <sinrcolor_properties::Scene<'a>>::meets_premise(this, property) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>, property: sinrcolor_properties::Property) -> std::option::Option<std::vec::Vec<sinrcolor_protocol::NodeId>> { <sinrcolor_properties::Scene<'a>>::violation(this, property) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>, goal: sinrcolor_properties::Property) -> bool { <sinrcolor_properties::Scene<'a>>::reaches(this, goal) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>) -> bool { <sinrcolor_properties::Scene<'a>>::result_is_valid(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>) -> bool { <sinrcolor_properties::Scene<'a>>::is_goal(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Scene<'a>) -> bool { <sinrcolor_properties::Scene<'a>>::is_settled(this) } };
const _: () = { fn f<'a>(x: sinrcolor_properties::Scene<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug { x } };

// sinrcolor_properties::Statement
const _: () = { fn f(x: sinrcolor_properties::Statement) { match x {
    sinrcolor_properties::Statement { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_properties::Statement) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialOrd + std::hash::Hash { x } };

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
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, node: sinrcolor_protocol::NodeId) { <sinrcolor_properties::Watch<'a>>::crash(this, node) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_properties::Watch<'a>, node: sinrcolor_protocol::NodeId) -> bool { <sinrcolor_properties::Watch<'a>>::is_down(this, node) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, node: sinrcolor_protocol::NodeId, state: sinrcolor_properties::NodeState) { <sinrcolor_properties::Watch<'a>>::update_state(this, node, state) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, links: usize) { <sinrcolor_properties::Watch<'a>>::links_first_heard(this, links) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_properties::Watch<'a>, links: usize) { <sinrcolor_properties::Watch<'a>>::links_restored(this, links) } };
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

// sinrcolor_properties::check_contract
const _: () = { fn f<P>(protocol: &P) -> std::result::Result<(), sinrcolor_properties::ContractBreach> where P: sinrcolor_protocol::Protocol { sinrcolor_properties::check_contract::<P>(protocol) } };

// sinrcolor_properties::conflicts
const _: () = { fn f(graph: &sinrcolor_properties::Graph, colors: &[std::option::Option<sinrcolor_protocol::Color>]) -> std::vec::Vec<(sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,)> { sinrcolor_properties::conflicts(graph, colors) } };

// sinrcolor_protocol::Adaptive
const _: () = { fn f(x: sinrcolor_protocol::Adaptive) { match x {
    sinrcolor_protocol::Adaptive { first_gap: f0, gap_step: f1, last_gap: f2, gap_per_node: f3, trial: f4, .. } => { let x = (f0, f1, f2, f3, f4,); let _: (u32, u32, u32, u32, u32,) = x; }
} } };
const _: () = { const fn f() -> sinrcolor_protocol::Adaptive { <sinrcolor_protocol::Adaptive>::new() } };
const _: () = { fn f<'s>(this: &'s sinrcolor_protocol::Adaptive, sends: u32, neighbors: u32) -> u32 { <sinrcolor_protocol::Adaptive>::gap(this, sends, neighbors) } };
const _: () = { fn f(x: sinrcolor_protocol::Adaptive) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::default::Default + sinrcolor_protocol::Protocol<Node = sinrcolor_protocol::AdaptiveNode, Message = sinrcolor_protocol::Message> { x } };

// sinrcolor_protocol::AdaptiveNode
const _: () = { fn f(x: sinrcolor_protocol::AdaptiveNode) { match x {
    sinrcolor_protocol::AdaptiveNode { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_protocol::AdaptiveNode) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { x } };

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

// sinrcolor_protocol::Dropped
const _: () = { fn f(x: sinrcolor_protocol::Dropped) { match x {
    sinrcolor_protocol::Dropped { garbage: f0, no_room: f1, too_long: f2, .. } => { let x = (f0, f1, f2,); let _: (u32, u32, u32,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_protocol::Dropped) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_protocol::Goal
const _: () = { fn f(x: sinrcolor_protocol::Goal) { match x {
    sinrcolor_protocol::Goal::Coloring => {  }
    sinrcolor_protocol::Goal::IndependentSet => {  }
    sinrcolor_protocol::Goal::Broadcast => {  }
    sinrcolor_protocol::Goal::Custom => {  }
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
const _: () = { fn f(x: sinrcolor_protocol::Message) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + sinrcolor_protocol::Wire { x } };

// sinrcolor_protocol::MessagePair
const _: () = { fn f(x: sinrcolor_protocol::MessagePair) { match x {
    sinrcolor_protocol::MessagePair { mw: f0, reduction: f1 } => { let x = (f0, f1,); let _: (std::option::Option<sinrcolor_protocol::Message>, std::option::Option<sinrcolor_protocol::Message>,) = x; }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_protocol::MessagePair>::MAX_BYTES }; } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_protocol::MessagePair, buffer: &'a mut [u8]) -> std::result::Result<&'a [u8], sinrcolor_protocol::WireError> { <sinrcolor_protocol::MessagePair>::encode(this, buffer) } };
const _: () = { fn f(bytes: &[u8]) -> std::result::Result<sinrcolor_protocol::MessagePair, sinrcolor_protocol::WireError> { <sinrcolor_protocol::MessagePair>::decode(bytes) } };
const _: () = { fn f(x: sinrcolor_protocol::MessagePair) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + sinrcolor_protocol::Wire { x } };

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

// sinrcolor_protocol::Probability
const _: () = { fn f(x: sinrcolor_protocol::Probability) { match x {
    sinrcolor_protocol::Probability { .. } => {  }
} } };
const _: () = { fn f() { let _: u32 = const { <sinrcolor_protocol::Probability>::DENOMINATOR }; } };
const _: () = { const fn f(n: u32) -> sinrcolor_protocol::Probability { <sinrcolor_protocol::Probability>::one_in(n) } };
const _: () = { const fn f(part: u32, whole: u32) -> sinrcolor_protocol::Probability { <sinrcolor_protocol::Probability>::ratio(part, whole) } };
const _: () = { const fn f(this: sinrcolor_protocol::Probability) -> u32 { <sinrcolor_protocol::Probability>::numerator(this) } };
const _: () = { fn f(x: sinrcolor_protocol::Probability) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display + std::fmt::Debug { x } };

// sinrcolor_protocol::Promise
const _: () = { fn f(x: sinrcolor_protocol::Promise) { match x {
    sinrcolor_protocol::Promise { goal: f0, palette: f1, ends: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::Goal, u32, bool,) = x; }
} } };
const _: () = { fn f() { let _: u32 = const { <sinrcolor_protocol::Promise>::UNKNOWN_PALETTE }; } };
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
    fn probability(self: &Self, _node: &<Self as sinrcolor_protocol::Protocol>::Node) -> std::option::Option<sinrcolor_protocol::Probability> { loop {} }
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
const _: () = { fn f<'s, S: sinrcolor_protocol::Protocol>(this: &'s S, _node: &<S as sinrcolor_protocol::Protocol>::Node) -> std::option::Option<sinrcolor_protocol::Probability> { <S as sinrcolor_protocol::Protocol>::probability(this, _node) } };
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

// sinrcolor_protocol::RandomSource
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::RandomSource for Own<S> where Self:  {
    fn next_u32(self: &mut Self) -> u32 { loop {} }
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::RandomSource for Own<S> where Self:  {
    fn next_u32(self: &mut Self) -> u32 { loop {} }
    fn pick(self: &mut Self, options: u32) -> u32 { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_protocol::RandomSource>(this: &'s mut S) -> u32 { <S as sinrcolor_protocol::RandomSource>::next_u32(this) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::RandomSource>(this: &'s mut S, options: u32) -> u32 { <S as sinrcolor_protocol::RandomSource>::pick(this, options) } };
const _: () = { fn f(_: &dyn sinrcolor_protocol::RandomSource) {} };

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

// sinrcolor_protocol::SlotDriver
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(x: sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) where P: sinrcolor_protocol::Protocol { match x {
    sinrcolor_protocol::SlotDriver { .. } => {  }
} } };
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(protocol: &'a P, start: sinrcolor_protocol::Start, slot: sinrcolor_protocol::Slots) -> sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS> where P: sinrcolor_protocol::Protocol<Message: sinrcolor_protocol::Wire> { <sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>>::new(protocol, start, slot) } };
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(this: sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>, p1: sinrcolor_protocol::Probability, p2: sinrcolor_protocol::Probability) -> sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS> where P: sinrcolor_protocol::Protocol<Message: sinrcolor_protocol::Wire> { <sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>>::with_rates(this, p1, p2) } };
const _: () = { fn f<'s, 'a, P, const NEIGHBORS: usize>(this: &'s mut sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>, slot: sinrcolor_protocol::Slots, radio: &mut impl sinrcolor_protocol::Transceiver, random: &mut impl sinrcolor_protocol::RandomSource) -> std::option::Option<sinrcolor_protocol::Slots> where P: sinrcolor_protocol::Protocol<Message: sinrcolor_protocol::Wire> { <sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>>::start_slot(this, slot, radio, random) } };
const _: () = { fn f<'s, 'a, P, const NEIGHBORS: usize>(this: &'s sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> sinrcolor_protocol::Status where P: sinrcolor_protocol::Protocol<Message: sinrcolor_protocol::Wire> { <sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>>::status(this) } };
const _: () = { fn f<'s, 'a, P, const NEIGHBORS: usize>(this: &'s sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> &'s <P as sinrcolor_protocol::Protocol>::Node where P: sinrcolor_protocol::Protocol<Message: sinrcolor_protocol::Wire> { <sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>>::node(this) } };
const _: () = { fn f<'s, 'a, P, const NEIGHBORS: usize>(this: &'s sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> sinrcolor_protocol::Dropped where P: sinrcolor_protocol::Protocol<Message: sinrcolor_protocol::Wire> { <sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>>::dropped(this) } };
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(x: sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> impl std::marker::Send + std::marker::Sync where P: sinrcolor_protocol::Protocol { x } };
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(x: sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> impl std::marker::Unpin where P: sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Node: std::marker::Unpin { x } };
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(x: sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> impl std::panic::UnwindSafe where P: sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Node: std::panic::UnwindSafe, P: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(x: sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> impl std::panic::RefUnwindSafe where P: sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Node: std::panic::RefUnwindSafe, P: std::panic::RefUnwindSafe { x } };
const _: () = { fn f<'a, P, const NEIGHBORS: usize>(x: sinrcolor_protocol::SlotDriver<'a, P, NEIGHBORS>) -> impl std::fmt::Debug where P: sinrcolor_protocol::Protocol, P: std::fmt::Debug + sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Node: std::fmt::Debug { x } };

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
    sinrcolor_protocol::Status { color: f0, color_is_final: f1, input_color: f2, out_of_colors: f3, conflict_pending: f4, role: f5, leader: f6, active: f7, announcing: f8, finished: f9, sends_slow: f10, sends_fast: f11, probability: f12, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12,); let _: (std::option::Option<sinrcolor_protocol::Color>, bool, std::option::Option<sinrcolor_protocol::Color>, bool, bool, sinrcolor_protocol::Role, std::option::Option<sinrcolor_protocol::NodeId>, bool, bool, bool, bool, bool, std::option::Option<sinrcolor_protocol::Probability>,) = x; }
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

// sinrcolor_protocol::Transceiver
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::Transceiver for Own<S> where Self:  {
    fn send(self: &mut Self, packet: &[u8]) { loop {} }
    fn receive(self: &mut Self) -> std::option::Option<(sinrcolor_protocol::NodeId, &[u8],)> { loop {} }
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::Transceiver for Own<S> where Self:  {
    fn send(self: &mut Self, packet: &[u8]) { loop {} }
    fn receive(self: &mut Self) -> std::option::Option<(sinrcolor_protocol::NodeId, &[u8],)> { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_protocol::Transceiver>(this: &'s mut S, packet: &[u8]) { <S as sinrcolor_protocol::Transceiver>::send(this, packet) } };
const _: () = { fn f<'s, S: sinrcolor_protocol::Transceiver>(this: &'s mut S) -> std::option::Option<(sinrcolor_protocol::NodeId, &'s [u8],)> { <S as sinrcolor_protocol::Transceiver>::receive(this) } };
const _: () = { fn f(_: &dyn sinrcolor_protocol::Transceiver) {} };

// sinrcolor_protocol::Wire
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::Wire for Own<S> where Self: std::marker::Sized {
    fn encode<'a>(self: &Self, buffer: &'a mut [u8]) -> std::result::Result<&'a [u8], sinrcolor_protocol::WireError> { loop {} }
    fn decode(bytes: &[u8]) -> std::result::Result<Self, sinrcolor_protocol::WireError> { loop {} }
} };
const _: () = { struct Own<S>(S); impl<S> sinrcolor_protocol::Wire for Own<S> where Self: std::marker::Sized {
    fn encode<'a>(self: &Self, buffer: &'a mut [u8]) -> std::result::Result<&'a [u8], sinrcolor_protocol::WireError> { loop {} }
    fn decode(bytes: &[u8]) -> std::result::Result<Self, sinrcolor_protocol::WireError> { loop {} }
} };
const _: () = { fn f<'s, 'a, S: sinrcolor_protocol::Wire>(this: &'s S, buffer: &'a mut [u8]) -> std::result::Result<&'a [u8], sinrcolor_protocol::WireError> { <S as sinrcolor_protocol::Wire>::encode(this, buffer) } };
const _: () = { fn f<S: sinrcolor_protocol::Wire>(bytes: &[u8]) -> std::result::Result<S, sinrcolor_protocol::WireError> { <S as sinrcolor_protocol::Wire>::decode(bytes) } };
const _: () = { fn f<S: sinrcolor_protocol::Wire>(x: S) -> impl std::marker::Sized { x } };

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
const _: () = { fn f(x: sinrcolor_sim::Clock) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + std::str::FromStr<Err = sinrcolor_sim::UnknownClock> + std::convert::TryFrom<&'static str, Error = sinrcolor_sim::UnknownClock> + strum::VariantNames + strum::VariantArray { x } };

// sinrcolor_sim::Deployment
const _: () = { fn f(x: sinrcolor_sim::Deployment) { match x {
    sinrcolor_sim::Deployment { .. } => {  }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_sim::Deployment>::MAX_NODES }; } };
const _: () = { fn f(ids: std::vec::Vec<std::string::String>, positions: std::vec::Vec<[f64; 3]>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::from_positions(ids, positions) } };
const _: () = { fn f(positions: std::vec::Vec<[f64; 3]>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::numbered(positions) } };
const _: () = { fn f(ids: std::vec::Vec<std::string::String>, links: std::vec::Vec<sinrcolor_sim::MeasuredLink>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::from_measured(ids, links) } };
const _: () = { fn f(this: sinrcolor_sim::Deployment, wake_slots: std::vec::Vec<sinrcolor_protocol::Slots>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::with_wake_slots(this, wake_slots) } };
const _: () = { fn f(this: sinrcolor_sim::Deployment, faults: std::vec::Vec<std::option::Option<sinrcolor_sim::Fault>>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::with_faults(this, faults) } };
const _: () = { fn f(this: sinrcolor_sim::Deployment, samples: std::vec::Vec<sinrcolor_sim::Sample>) -> std::result::Result<sinrcolor_sim::Deployment, sinrcolor_sim::DeploymentError> { <sinrcolor_sim::Deployment>::with_samples(this, samples) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> usize { <sinrcolor_sim::Deployment>::node_count(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> &'s [std::string::String] { <sinrcolor_sim::Deployment>::ids(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment, node: sinrcolor_protocol::NodeId) -> &'s str { <sinrcolor_sim::Deployment>::id(this, node) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> std::option::Option<&'s [[f64; 3]]> { <sinrcolor_sim::Deployment>::positions(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> std::option::Option<&'s [sinrcolor_sim::MeasuredLink]> { <sinrcolor_sim::Deployment>::measured_links(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> bool { <sinrcolor_sim::Deployment>::is_planar(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> std::option::Option<&'s [sinrcolor_protocol::Slots]> { <sinrcolor_sim::Deployment>::wake_slots(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Deployment) -> std::option::Option<&'s [std::option::Option<sinrcolor_sim::Fault>]> { <sinrcolor_sim::Deployment>::faults(this) } };
const _: () = { fn f(x: sinrcolor_sim::Deployment) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::DeploymentError
const _: () = { fn f(x: sinrcolor_sim::DeploymentError) { match x {
    sinrcolor_sim::DeploymentError::Empty => {  }
    sinrcolor_sim::DeploymentError::TooManyNodes(f0) => { let x = (f0,); let _: (usize,) = x; }
    sinrcolor_sim::DeploymentError::RepeatedId { id: f0, first: f1, second: f2 } => { let x = (f0, f1, f2,); let _: (std::string::String, sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId,) = x; }
    sinrcolor_sim::DeploymentError::BadPosition { id: f0, node: f1 } => { let x = (f0, f1,); let _: (std::string::String, sinrcolor_protocol::NodeId,) = x; }
    sinrcolor_sim::DeploymentError::BadLink { from: f0, to: f1, cause: f2 } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId, &'static str,) = x; }
    sinrcolor_sim::DeploymentError::EarlyReboot { id: f0, node: f1 } => { let x = (f0, f1,); let _: (std::string::String, sinrcolor_protocol::NodeId,) = x; }
    sinrcolor_sim::DeploymentError::LengthMismatch { ids: f0, values: f1, what: f2 } => { let x = (f0, f1, f2,); let _: (usize, usize, &'static str,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::DeploymentError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::Fading
const _: () = { fn f(x: sinrcolor_sim::Fading) { match x {
    sinrcolor_sim::Fading::Rayleigh => {  }
    sinrcolor_sim::Fading::Nakagami(f0) => { let x = (f0,); let _: (f64,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::Fading) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display + std::str::FromStr<Err = sinrcolor_sim::UnknownFading> { x } };

// sinrcolor_sim::Fault
const _: () = { fn f(x: sinrcolor_sim::Fault) { match x {
    sinrcolor_sim::Fault { crash: f0, reboot: f1, .. } => { let x = (f0, f1,); let _: (sinrcolor_protocol::Slots, std::option::Option<sinrcolor_protocol::Slots>,) = x; }
} } };
const _: () = { const fn f(crash: sinrcolor_protocol::Slots, reboot: std::option::Option<sinrcolor_protocol::Slots>) -> sinrcolor_sim::Fault { <sinrcolor_sim::Fault>::new(crash, reboot) } };
const _: () = { fn f(x: sinrcolor_sim::Fault) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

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
const _: () = { fn f(x: sinrcolor_sim::Generator) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + std::str::FromStr<Err = sinrcolor_sim::UnknownGenerator> + std::convert::TryFrom<&'static str, Error = sinrcolor_sim::UnknownGenerator> + strum::VariantArray + strum::VariantNames { x } };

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
const _: () = { fn f(deployment: sinrcolor_sim::Deployment, radio: sinrcolor_sim::Radio, max_links: usize) -> std::result::Result<sinrcolor_sim::Network, sinrcolor_sim::NetworkError> { <sinrcolor_sim::Network>::with_link_limit(deployment, radio, max_links) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network) -> &'s sinrcolor_sim::Deployment { <sinrcolor_sim::Network>::deployment(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network) -> &'s sinrcolor_sim::Radio { <sinrcolor_sim::Network>::radio(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network) -> &'s sinrcolor_properties::Graph { <sinrcolor_sim::Network>::graph(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network, from: sinrcolor_protocol::NodeId, to: sinrcolor_protocol::NodeId) -> f64 { <sinrcolor_sim::Network>::received_power(this, from, to) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Network, from: sinrcolor_protocol::NodeId, to: sinrcolor_protocol::NodeId, slot: sinrcolor_protocol::Slots) -> f64 { <sinrcolor_sim::Network>::faded_power(this, from, to, slot) } };
const _: () = { fn f(x: sinrcolor_sim::Network) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_sim::NetworkError
const _: () = { fn f(x: sinrcolor_sim::NetworkError) { match x {
    sinrcolor_sim::NetworkError::TooManyLinks => {  }
    sinrcolor_sim::NetworkError::OverLinkLimit { links: f0 } => { let x = (f0,); let _: (usize,) = x; }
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
    fn crash(self: &mut Self, start: sinrcolor_sim::Time, node: sinrcolor_protocol::NodeId) { loop {} }
    fn pick(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32, index: u32) { loop {} }
    fn status(self: &mut Self, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, status: &sinrcolor_protocol::Status) { loop {} }
    fn progress(self: &mut Self, slot: sinrcolor_protocol::Slots) { loop {} }
    fn should_stop(self: &Self) -> bool { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s S) -> bool { <S as sinrcolor_sim::Observer>::wants_sends(this) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, transmission: &sinrcolor_sim::Transmission<'_>) { <S as sinrcolor_sim::Observer>::send(this, transmission) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, start: sinrcolor_sim::Time, from: sinrcolor_protocol::NodeId) { <S as sinrcolor_sim::Observer>::send_cut_short(this, start, from) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, start: sinrcolor_sim::Time, node: sinrcolor_protocol::NodeId) { <S as sinrcolor_sim::Observer>::wake(this, start, node) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, start: sinrcolor_sim::Time, node: sinrcolor_protocol::NodeId) { <S as sinrcolor_sim::Observer>::crash(this, start, node) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32, index: u32) { <S as sinrcolor_sim::Observer>::pick(this, slot, node, options, index) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, status: &sinrcolor_protocol::Status) { <S as sinrcolor_sim::Observer>::status(this, slot, node, status) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s mut S, slot: sinrcolor_protocol::Slots) { <S as sinrcolor_sim::Observer>::progress(this, slot) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Observer>(this: &'s S) -> bool { <S as sinrcolor_sim::Observer>::should_stop(this) } };
const _: () = { fn f(_: &dyn sinrcolor_sim::Observer) {} };

// sinrcolor_sim::Outcome
const _: () = { fn f(x: sinrcolor_sim::Outcome) { match x {
    sinrcolor_sim::Outcome { all_finished: f0, slots: f1, result_valid: f2, slots_to_valid: f3, transmissions: f4, receptions: f5, max_active: f6, max_probability_sum: f7, links_unheard: f8, violations: f9, statuses: f10, colored_at: f11, crashed: f12, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12,); let _: (bool, sinrcolor_protocol::Slots, bool, std::option::Option<sinrcolor_protocol::Slots>, u64, u64, u32, f64, usize, std::vec::Vec<sinrcolor_properties::Violation>, std::vec::Vec<std::option::Option<sinrcolor_protocol::Status>>, std::vec::Vec<std::option::Option<sinrcolor_protocol::Slots>>, std::vec::Vec<sinrcolor_protocol::NodeId>,) = x; }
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
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::loss_at_1m_db(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> f64 { <sinrcolor_sim::Radio>::shadowing_db(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> std::option::Option<sinrcolor_sim::Fading> { <sinrcolor_sim::Radio>::fading(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio) -> std::option::Option<f64> { <sinrcolor_sim::Radio>::min_pdr(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::Radio, distance_m: f64) -> f64 { <sinrcolor_sim::Radio>::power_at(this, distance_m) } };
const _: () = { fn f(x: sinrcolor_sim::Radio) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default { x } };

// sinrcolor_sim::RadioBuilder
const _: () = { fn f(x: sinrcolor_sim::RadioBuilder) { match x {
    sinrcolor_sim::RadioBuilder { .. } => {  }
} } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::ieee_802_15_4(this) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, alpha: f64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::alpha(this, alpha) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, beta: sinrcolor_sim::Ratio) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::beta(this, beta) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, power: sinrcolor_sim::Power) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::power(this, power) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, noise: sinrcolor_sim::Power) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::noise(this, noise) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, range_m: f64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::range_m(this, range_m) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, threshold: sinrcolor_sim::Power) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::threshold(this, threshold) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, loss_db: f64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::loss_at_1m_db(this, loss_db) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, sigma_db: f64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::shadowing_db(this, sigma_db) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, fading: sinrcolor_sim::Fading) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::fading(this, fading) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, share: f64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::min_pdr(this, share) } };
const _: () = { fn f(this: sinrcolor_sim::RadioBuilder, seed: u64) -> sinrcolor_sim::RadioBuilder { <sinrcolor_sim::RadioBuilder>::seed(this, seed) } };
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
    sinrcolor_sim::RadioError::NeedsSamples => {  }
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

// sinrcolor_sim::Sample
const _: () = { fn f(x: sinrcolor_sim::Sample) { match x {
    sinrcolor_sim::Sample { from: f0, to: f1, channel: f2, time: f3, delivery: f4, power_w: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId, u32, f64, f64, f64,) = x; }
} } };
const _: () = { const fn f(from: sinrcolor_protocol::NodeId, to: sinrcolor_protocol::NodeId, delivery: f64, power_w: f64) -> sinrcolor_sim::Sample { <sinrcolor_sim::Sample>::new(from, to, delivery, power_w) } };
const _: () = { fn f(x: sinrcolor_sim::Sample) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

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
    fn is_down(self: &mut Self, _slot: sinrcolor_protocol::Slots, _node: sinrcolor_protocol::NodeId) -> bool { loop {} }
} };
const _: () = { fn f<'s, S: sinrcolor_sim::Script>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, options: u32) -> u32 { <S as sinrcolor_sim::Script>::pick(this, slot, node, options) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Script>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, offered: sinrcolor_protocol::Streams<()>) -> std::option::Option<sinrcolor_protocol::Rate> { <S as sinrcolor_sim::Script>::send(this, slot, node, offered) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Script>(this: &'s mut S, slot: sinrcolor_protocol::Slots, node: sinrcolor_protocol::NodeId, senders: &mut std::vec::Vec<sinrcolor_protocol::NodeId>) { <S as sinrcolor_sim::Script>::hear(this, slot, node, senders) } };
const _: () = { fn f<'s, S: sinrcolor_sim::Script>(this: &'s mut S, _slot: sinrcolor_protocol::Slots, _node: sinrcolor_protocol::NodeId) -> bool { <S as sinrcolor_sim::Script>::is_down(this, _slot, _node) } };
const _: () = { fn f(_: &dyn sinrcolor_sim::Script) {} };

// sinrcolor_sim::ScriptedNode
const _: () = { fn f(x: sinrcolor_sim::ScriptedNode) { match x {
    sinrcolor_sim::ScriptedNode { start: f0, wake_slot: f1, offset: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_protocol::Start, sinrcolor_protocol::Slots, u16,) = x; }
} } };
const _: () = { const fn f(start: sinrcolor_protocol::Start, wake_slot: sinrcolor_protocol::Slots, offset: u16) -> sinrcolor_sim::Cast { <sinrcolor_sim::Cast>::new(start, wake_slot, offset) } };
const _: () = { fn f(x: sinrcolor_sim::Cast) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_sim::ScriptedRun
const _: () = { fn f<'a, P>(x: sinrcolor_sim::ScriptedRun<'a, P>) where P: sinrcolor_protocol::Protocol { match x {
    sinrcolor_sim::ScriptedRun { .. } => {  }
} } };
const _: () = { fn f<'a, P>(graph: &'a sinrcolor_properties::Graph, protocol: &'a P, nodes: std::vec::Vec<sinrcolor_sim::Cast>, rules: sinrcolor_properties::Rules, properties: &[sinrcolor_properties::Property]) -> std::result::Result<sinrcolor_sim::ScriptedRun<'a, P>, sinrcolor_sim::SetupError> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::ScriptedRun<'a, P>>::new(graph, protocol, nodes, rules, properties) } };
const _: () = { fn f<'a, P>(graph: &'a sinrcolor_properties::Graph, protocol: &'a P, nodes: std::vec::Vec<sinrcolor_sim::Cast>, rules: sinrcolor_properties::Rules, properties: &[sinrcolor_properties::Property]) -> std::result::Result<sinrcolor_sim::ScriptedRun<'a, P>, sinrcolor_sim::SetupError> where P: sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Node: 'static { <sinrcolor_sim::ScriptedRun<'a, P>>::with_node_states(graph, protocol, nodes, rules, properties) } };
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
    sinrcolor_sim::Setup { seed: f0, clock: f1, p1: f2, p2: f3, wake_slots: f4, faults: f5, input_colors: f6, k: f7, properties: f8, threads: f9, vector_path: f10, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10,); let _: (u64, sinrcolor_sim::Clock, f64, f64, std::option::Option<std::vec::Vec<sinrcolor_protocol::Slots>>, std::option::Option<std::vec::Vec<std::option::Option<sinrcolor_sim::Fault>>>, std::option::Option<std::vec::Vec<sinrcolor_protocol::Color>>, u32, std::vec::Vec<sinrcolor_properties::Property>, usize, sinrcolor_sim::VectorPath,) = x; }
} } };
const _: () = { fn f() { let _: sinrcolor_protocol::Slots = const { <sinrcolor_sim::Setup>::LAST_SLOT }; } };
const _: () = { fn f(p1: f64, p2: f64) -> sinrcolor_sim::Setup { <sinrcolor_sim::Setup>::new(p1, p2) } };
const _: () = { fn f(x: sinrcolor_sim::Setup) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::SetupError
const _: () = { fn f(x: sinrcolor_sim::SetupError) { match x {
    sinrcolor_sim::SetupError::BadProbability { name: f0, value: f1 } => { let x = (f0, f1,); let _: (&'static str, f64,) = x; }
    sinrcolor_sim::SetupError::LengthMismatch { what: f0, values: f1, nodes: f2 } => { let x = (f0, f1, f2,); let _: (&'static str, usize, usize,) = x; }
    sinrcolor_sim::SetupError::WakesTooLate(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    sinrcolor_sim::SetupError::BadFault(f0) => { let x = (f0,); let _: (sinrcolor_protocol::NodeId,) = x; }
    sinrcolor_sim::SetupError::NoSuchPath(f0) => { let x = (f0,); let _: (sinrcolor_sim::VectorPath,) = x; }
    sinrcolor_sim::SetupError::NodeStatesMissing(f0) => { let x = (f0,); let _: (sinrcolor_properties::Property,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::SetupError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::Simulation
const _: () = { fn f<'a, P>(x: sinrcolor_sim::Simulation<'a, P>) where P: sinrcolor_protocol::Protocol { match x {
    sinrcolor_sim::Simulation { .. } => {  }
} } };
const _: () = { fn f<'a, P>(network: &'a sinrcolor_sim::Network, protocol: &'a P, setup: sinrcolor_sim::Setup) -> std::result::Result<sinrcolor_sim::Simulation<'a, P>, sinrcolor_sim::SetupError> where P: sinrcolor_protocol::Protocol { <sinrcolor_sim::Simulation<'a, P>>::new(network, protocol, setup) } };
const _: () = { fn f<'a, P>(network: &'a sinrcolor_sim::Network, protocol: &'a P, setup: sinrcolor_sim::Setup) -> std::result::Result<sinrcolor_sim::Simulation<'a, P>, sinrcolor_sim::SetupError> where P: sinrcolor_protocol::Protocol, <P as sinrcolor_protocol::Protocol>::Node: 'static { <sinrcolor_sim::Simulation<'a, P>>::with_node_states(network, protocol, setup) } };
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

// sinrcolor_sim::UnknownFading
const _: () = { fn f(x: sinrcolor_sim::UnknownFading) { match x {
    sinrcolor_sim::UnknownFading { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_sim::UnknownFading) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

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
    sinrcolor_sim::algorithms::Algorithm::Custom(f0) => { let x = (f0,); let _: (sinrcolor_sim::algorithms::Defined,) = x; }
    _ => {}
} } };
const _: () = { fn f() { let _: &'static [sinrcolor_sim::algorithms::Algorithm] = const { <sinrcolor_sim::algorithms::Algorithm>::ALL }; } };
const _: () = { fn f<P>(definition: &'static sinrcolor_sim::algorithms::Definition<P>) -> sinrcolor_sim::algorithms::Algorithm { <sinrcolor_sim::algorithms::Algorithm>::of::<P>(definition) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> &'static str { <sinrcolor_sim::algorithms::Algorithm>::name(this) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> &'static str { <sinrcolor_sim::algorithms::Algorithm>::about(this) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> &'static [sinrcolor_sim::algorithms::Parameter] { <sinrcolor_sim::algorithms::Algorithm>::parameters(this) } };
const _: () = { fn f(this: sinrcolor_sim::algorithms::Algorithm) -> &'static [sinrcolor_sim::algorithms::Parameter] { <sinrcolor_sim::algorithms::Algorithm>::model_parameters(this) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> &'static [sinrcolor_properties::Property] { <sinrcolor_sim::algorithms::Algorithm>::properties(this) } };
const _: () = { fn f(this: sinrcolor_sim::algorithms::Algorithm) -> std::vec::Vec<sinrcolor_properties::Property> { <sinrcolor_sim::algorithms::Algorithm>::checked(this) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> bool { <sinrcolor_sim::algorithms::Algorithm>::is_reduction(this) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Algorithm) -> bool { <sinrcolor_sim::algorithms::Algorithm>::needs_common_start(this) } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Algorithm) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display + std::str::FromStr<Err = sinrcolor_sim::algorithms::UnknownAlgorithm> { x } };

// sinrcolor_sim::algorithms::Arguments
const _: () = { fn f(x: sinrcolor_sim::algorithms::Arguments) { match x {
    sinrcolor_sim::algorithms::Arguments { .. } => {  }
} } };
const _: () = { fn f<'s, T>(this: &'s mut sinrcolor_sim::algorithms::Arguments, parameter: &sinrcolor_sim::algorithms::Parameter) -> std::result::Result<T, sinrcolor_sim::algorithms::PlanError> where T: std::convert::TryFrom<sinrcolor_sim::algorithms::Value> { <sinrcolor_sim::algorithms::Arguments>::get::<T>(this, parameter) } };
const _: () = { fn f<'s, T>(this: &'s mut sinrcolor_sim::algorithms::Arguments, parameter: &sinrcolor_sim::algorithms::Parameter, derived: T) -> std::result::Result<T, sinrcolor_sim::algorithms::PlanError> where T: std::convert::TryFrom<sinrcolor_sim::algorithms::Value> + std::convert::Into<sinrcolor_sim::algorithms::Value> + std::marker::Copy { <sinrcolor_sim::algorithms::Arguments>::get_or::<T>(this, parameter, derived) } };
const _: () = { fn f<'s, T>(this: &'s mut sinrcolor_sim::algorithms::Arguments, parameter: &sinrcolor_sim::algorithms::Parameter) -> std::result::Result<std::option::Option<T>, sinrcolor_sim::algorithms::PlanError> where T: std::convert::TryFrom<sinrcolor_sim::algorithms::Value> { <sinrcolor_sim::algorithms::Arguments>::optional::<T>(this, parameter) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Arguments) -> &'s sinrcolor_sim::algorithms::Values { <sinrcolor_sim::algorithms::Arguments>::used(this) } };
const _: () = { fn f<'s>(this: &'s mut sinrcolor_sim::algorithms::Arguments, text: impl std::convert::Into<std::string::String>) { <sinrcolor_sim::algorithms::Arguments>::warn(this, text) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Arguments) -> &'s [std::string::String] { <sinrcolor_sim::algorithms::Arguments>::warnings(this) } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Arguments) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_sim::algorithms::Constants
const _: () = { fn f(x: sinrcolor_sim::algorithms::Constants) { match x {
    sinrcolor_sim::algorithms::Constants { failure: f0, p1: f1, p2: f2, kappa0: f3, kappa1: f4, kappa2: f5, phases: f6, interval: f7, k: f8, two_hop_bound: f9, gap: f10, trial: f11, budget: f12, input_palette: f13, palette: f14, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14,); let _: (f64, std::option::Option<f64>, std::option::Option<f64>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<u32>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Constants) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + serde::ser::Serialize { x } };

// sinrcolor_sim::algorithms::Defined
const _: () = { fn f(x: sinrcolor_sim::algorithms::Defined) { match x {
    sinrcolor_sim::algorithms::Defined { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Defined) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Debug { x } };

// sinrcolor_sim::algorithms::Definition
const _: () = { fn f<P>(x: sinrcolor_sim::algorithms::Definition<P>) { match x {
    sinrcolor_sim::algorithms::Definition { .. } => {  }
} } };
const _: () = { const fn f<P>(name: &'static str, about: &'static str, for_run: fn(&mut sinrcolor_sim::algorithms::RunContext<'_>) -> std::result::Result<(P, sinrcolor_sim::algorithms::Length,), sinrcolor_sim::algorithms::PlanError>, for_model: fn(&mut sinrcolor_sim::algorithms::ModelContext<'_>) -> std::result::Result<P, sinrcolor_sim::algorithms::PlanError>) -> sinrcolor_sim::algorithms::Definition<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::new(name, about, for_run, for_model) } };
const _: () = { const fn f<P>(this: sinrcolor_sim::algorithms::Definition<P>, parameters: &'static [sinrcolor_sim::algorithms::Parameter]) -> sinrcolor_sim::algorithms::Definition<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::parameters(this, parameters) } };
const _: () = { const fn f<P>(this: sinrcolor_sim::algorithms::Definition<P>, parameters: &'static [sinrcolor_sim::algorithms::Parameter]) -> sinrcolor_sim::algorithms::Definition<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::model_parameters(this, parameters) } };
const _: () = { const fn f<P>(this: sinrcolor_sim::algorithms::Definition<P>, properties: &'static [sinrcolor_properties::Property]) -> sinrcolor_sim::algorithms::Definition<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::properties(this, properties) } };
const _: () = { const fn f<P>(this: sinrcolor_sim::algorithms::Definition<P>, properties: &'static [sinrcolor_properties::Property]) -> sinrcolor_sim::algorithms::Definition<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::checked(this, properties) } };
const _: () = { const fn f<P>(this: sinrcolor_sim::algorithms::Definition<P>) -> sinrcolor_sim::algorithms::Definition<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::reduction(this) } };
const _: () = { const fn f<P>(this: sinrcolor_sim::algorithms::Definition<P>) -> sinrcolor_sim::algorithms::Definition<P> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::common_start(this) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_sim::algorithms::Definition<P>, graph: &sinrcolor_properties::Graph, given: &sinrcolor_sim::algorithms::Values) -> std::result::Result<(P, sinrcolor_sim::algorithms::ModelDefaults,), sinrcolor_sim::algorithms::PlanError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::model(this, graph, given) } };
const _: () = { fn f<'s, P>(this: &'s sinrcolor_sim::algorithms::Definition<P>, max_degree: u32, given: &sinrcolor_sim::algorithms::Values) -> std::result::Result<(P, sinrcolor_sim::algorithms::ModelDefaults,), sinrcolor_sim::algorithms::PlanError> where P: sinrcolor_protocol::Protocol + std::marker::Send + 'static { <sinrcolor_sim::algorithms::Definition<P>>::model_for_degree(this, max_degree, given) } };
const _: () = { fn f<P>(x: sinrcolor_sim::algorithms::Definition<P>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { x } };

// sinrcolor_sim::algorithms::Interval
const _: () = { fn f(x: sinrcolor_sim::algorithms::Interval) { match x {
    sinrcolor_sim::algorithms::Interval::Slots(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    sinrcolor_sim::algorithms::Interval::Paper => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Interval) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::convert::TryFrom<sinrcolor_sim::algorithms::Value, Error = sinrcolor_sim::algorithms::Value> + std::str::FromStr<Err = sinrcolor_sim::algorithms::PlanError> + std::fmt::Display { x } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Value) -> impl std::convert::From<sinrcolor_sim::algorithms::Interval> { x } };

// sinrcolor_sim::algorithms::Kind
const _: () = { fn f(x: sinrcolor_sim::algorithms::Kind) { match x {
    sinrcolor_sim::algorithms::Kind::Slots => {  }
    sinrcolor_sim::algorithms::Kind::Count => {  }
    sinrcolor_sim::algorithms::Kind::CountOrZero => {  }
    sinrcolor_sim::algorithms::Kind::Probability => {  }
    sinrcolor_sim::algorithms::Kind::Switch => {  }
    sinrcolor_sim::algorithms::Kind::Word => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Kind) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_sim::algorithms::Latency
const _: () = { fn f(x: sinrcolor_sim::algorithms::Latency) { match x {
    sinrcolor_sim::algorithms::Latency { mean: f0, worst: f1, .. } => { let x = (f0, f1,); let _: (f64, sinrcolor_protocol::Slots,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Latency) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + serde::ser::Serialize { x } };

// sinrcolor_sim::algorithms::Length
const _: () = { fn f(x: sinrcolor_sim::algorithms::Length) { match x {
    sinrcolor_sim::algorithms::Length::Exactly(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    sinrcolor_sim::algorithms::Length::Roughly(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Length) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_sim::algorithms::ModelContext
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::ModelContext<'a>) { match x {
    sinrcolor_sim::algorithms::ModelContext { .. } => {  }
} } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::ModelContext<'a>) -> bool { <sinrcolor_sim::algorithms::ModelContext<'a>>::is_for_a_proof(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::ModelContext<'a>) -> &'a sinrcolor_properties::Graph { <sinrcolor_sim::algorithms::ModelContext<'a>>::graph(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::ModelContext<'a>) -> u32 { <sinrcolor_sim::algorithms::ModelContext<'a>>::max_degree(this) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_sim::algorithms::ModelContext<'a>) -> &'s mut sinrcolor_sim::algorithms::Arguments { <sinrcolor_sim::algorithms::ModelContext<'a>>::arguments(this) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_sim::algorithms::ModelContext<'a>, text: impl std::convert::Into<std::string::String>) { <sinrcolor_sim::algorithms::ModelContext<'a>>::note(this, text) } };
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::ModelContext<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { x } };

// sinrcolor_sim::algorithms::ModelDefaults
const _: () = { fn f(x: sinrcolor_sim::algorithms::ModelDefaults) { match x {
    sinrcolor_sim::algorithms::ModelDefaults { arguments: f0, notes: f1, is_always_lossy: f2, compares_inputs_only: f3, leaders_given: f4, fast_is_certain: f5, unused_rate: f6, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6,); let _: (sinrcolor_sim::algorithms::Arguments, std::vec::Vec<std::string::String>, bool, bool, bool, bool, std::option::Option<sinrcolor_protocol::Rate>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::ModelDefaults) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_sim::algorithms::Options
const _: () = { fn f(x: sinrcolor_sim::algorithms::Options) { match x {
    sinrcolor_sim::algorithms::Options { algorithm: f0, seed: f1, clock: f2, failure: f3, p1: f4, p2: f5, kappa0: f6, kappa1: f7, kappa2: f8, phases: f9, interval: f10, k: f11, two_hop_bound: f12, gap: f13, trial: f14, budget: f15, low_colors: f16, wake_window: f17, crash: f18, crash_window: f19, reboot_after: f20, initial: f21, as_printed: f22, max_slots: f23, threads: f24, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19, f20, f21, f22, f23, f24,); let _: (sinrcolor_sim::algorithms::Algorithm, u64, sinrcolor_sim::Clock, f64, std::option::Option<f64>, std::option::Option<f64>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<sinrcolor_sim::algorithms::Interval>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<u32>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<f64>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<sinrcolor_protocol::Slots>, std::option::Option<std::vec::Vec<sinrcolor_protocol::Color>>, bool, std::option::Option<sinrcolor_protocol::Slots>, usize,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s mut sinrcolor_sim::algorithms::Options, name: &'static str, value: sinrcolor_sim::algorithms::Value) { <sinrcolor_sim::algorithms::Options>::set(this, name, value) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Options) -> sinrcolor_sim::algorithms::Values { <sinrcolor_sim::algorithms::Options>::given(this) } };
const _: () = { fn f(algorithm: sinrcolor_sim::algorithms::Algorithm) -> sinrcolor_sim::algorithms::Options { <sinrcolor_sim::algorithms::Options>::new(algorithm) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Options) -> std::result::Result<(), sinrcolor_sim::algorithms::PlanError> { <sinrcolor_sim::algorithms::Options>::validate(this) } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Options) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::algorithms::Parameter
const _: () = { fn f(x: sinrcolor_sim::algorithms::Parameter) { match x {
    sinrcolor_sim::algorithms::Parameter { name: f0, symbol: f1, help: f2, kind: f3, default: f4, words: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (&'static str, &'static str, &'static str, sinrcolor_sim::algorithms::Kind, std::option::Option<sinrcolor_sim::algorithms::Value>, &'static [&'static str],) = x; }
} } };
const _: () = { const fn f(name: &'static str, kind: sinrcolor_sim::algorithms::Kind, help: &'static str) -> sinrcolor_sim::algorithms::Parameter { <sinrcolor_sim::algorithms::Parameter>::new(name, kind, help) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Parameter, default: sinrcolor_sim::algorithms::Value) -> sinrcolor_sim::algorithms::Parameter { <sinrcolor_sim::algorithms::Parameter>::or(this, default) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Parameter, symbol: &'static str) -> sinrcolor_sim::algorithms::Parameter { <sinrcolor_sim::algorithms::Parameter>::shown_as(this, symbol) } };
const _: () = { const fn f(this: sinrcolor_sim::algorithms::Parameter, words: &'static [&'static str]) -> sinrcolor_sim::algorithms::Parameter { <sinrcolor_sim::algorithms::Parameter>::with_words(this, words) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Parameter, text: &str) -> std::result::Result<sinrcolor_sim::algorithms::Value, sinrcolor_sim::algorithms::PlanError> { <sinrcolor_sim::algorithms::Parameter>::parse(this, text) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::algorithms::Parameter, value: impl std::fmt::Display, accepted: &'static str) -> sinrcolor_sim::algorithms::PlanError { <sinrcolor_sim::algorithms::Parameter>::refuse(this, value, accepted) } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Parameter) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::algorithms::Plan
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::Plan<'a>) { match x {
    sinrcolor_sim::algorithms::Plan { .. } => {  }
} } };
const _: () = { fn f<'a>(network: &'a sinrcolor_sim::Network, options: sinrcolor_sim::algorithms::Options) -> std::result::Result<sinrcolor_sim::algorithms::Plan<'a>, sinrcolor_sim::algorithms::PlanError> { <sinrcolor_sim::algorithms::Plan<'a>>::new(network, options) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> &'s sinrcolor_sim::algorithms::Constants { <sinrcolor_sim::algorithms::Plan<'a>>::constants(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> std::option::Option<&'s sinrcolor_sim::algorithms::Shortfall> { <sinrcolor_sim::algorithms::Plan<'a>>::shortfall(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> &'s [std::string::String] { <sinrcolor_sim::algorithms::Plan<'a>>::warnings(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> &'s sinrcolor_sim::algorithms::Values { <sinrcolor_sim::algorithms::Plan<'a>>::values(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> sinrcolor_protocol::Promise { <sinrcolor_sim::algorithms::Plan<'a>>::promise(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> &'s [sinrcolor_properties::Property] { <sinrcolor_sim::algorithms::Plan<'a>>::properties(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> std::option::Option<sinrcolor_protocol::Slots> { <sinrcolor_sim::algorithms::Plan<'a>>::known_slots(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>) -> sinrcolor_protocol::Slots { <sinrcolor_sim::algorithms::Plan<'a>>::max_slots(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::Plan<'a>, observer: &mut (dyn sinrcolor_sim::Observer)) -> std::result::Result<sinrcolor_sim::algorithms::Run, sinrcolor_sim::SetupError> { <sinrcolor_sim::algorithms::Plan<'a>>::run(this, observer) } };
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::Plan<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { x } };

// sinrcolor_sim::algorithms::PlanError
const _: () = { fn f(x: sinrcolor_sim::algorithms::PlanError) { match x {
    sinrcolor_sim::algorithms::PlanError::OutOfRange { name: f0, value: f1, accepted: f2, .. } => { let x = (f0, f1, f2,); let _: (&'static str, std::string::String, &'static str,) = x; }
    sinrcolor_sim::algorithms::PlanError::NeedsCommonStart { algorithm: f0, instead: f1, cause: f2, .. } => { let x = (f0, f1, f2,); let _: (sinrcolor_sim::algorithms::Algorithm, sinrcolor_sim::algorithms::Algorithm, &'static str,) = x; }
    sinrcolor_sim::algorithms::PlanError::LateNodes { algorithm: f0, cause: f1, .. } => { let x = (f0, f1,); let _: (sinrcolor_sim::algorithms::Algorithm, &'static str,) = x; }
    sinrcolor_sim::algorithms::PlanError::InitialUnused { algorithm: f0, .. } => { let x = (f0,); let _: (sinrcolor_sim::algorithms::Algorithm,) = x; }
    sinrcolor_sim::algorithms::PlanError::GivenAlone { given: f0, needed: f1, .. } => { let x = (f0, f1,); let _: (&'static str, &'static str,) = x; }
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

// sinrcolor_sim::algorithms::RunContext
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::RunContext<'a>) { match x {
    sinrcolor_sim::algorithms::RunContext { .. } => {  }
} } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_sim::algorithms::RunContext<'a>) -> &'s mut sinrcolor_sim::algorithms::Arguments { <sinrcolor_sim::algorithms::RunContext<'a>>::arguments(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::RunContext<'a>) -> &'a sinrcolor_sim::Network { <sinrcolor_sim::algorithms::RunContext<'a>>::network(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::RunContext<'a>) -> u32 { <sinrcolor_sim::algorithms::RunContext<'a>>::max_degree(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::RunContext<'a>) -> f64 { <sinrcolor_sim::algorithms::RunContext<'a>>::failure(this) } };
const _: () = { fn f<'s, 'a>(this: &'s sinrcolor_sim::algorithms::RunContext<'a>) -> u32 { <sinrcolor_sim::algorithms::RunContext<'a>>::input_palette(this) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_sim::algorithms::RunContext<'a>) -> std::result::Result<sinrcolor_protocol::Slots, sinrcolor_sim::algorithms::PlanError> { <sinrcolor_sim::algorithms::RunContext<'a>>::slots_to_deliver(this) } };
const _: () = { fn f<'s, 'a>(this: &'s mut sinrcolor_sim::algorithms::RunContext<'a>, name: &'static str, end: sinrcolor_sim::algorithms::StageEnd) { <sinrcolor_sim::algorithms::RunContext<'a>>::stage(this, name, end) } };
const _: () = { fn f<'a>(x: sinrcolor_sim::algorithms::RunContext<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { x } };

// sinrcolor_sim::algorithms::Shortfall
const _: () = { fn f(x: sinrcolor_sim::algorithms::Shortfall) { match x {
    sinrcolor_sim::algorithms::Shortfall { failure: f0, given: f1, .. } => { let x = (f0, f1,); let _: (f64, std::vec::Vec<&'static str>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Shortfall) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::algorithms::Stage
const _: () = { fn f(x: sinrcolor_sim::algorithms::Stage) { match x {
    sinrcolor_sim::algorithms::Stage { name: f0, ends: f1, .. } => { let x = (f0, f1,); let _: (&'static str, sinrcolor_protocol::Slots,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Stage) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + serde::ser::Serialize { x } };

// sinrcolor_sim::algorithms::StageEnd
const _: () = { fn f(x: sinrcolor_sim::algorithms::StageEnd) { match x {
    sinrcolor_sim::algorithms::StageEnd::After(f0) => { let x = (f0,); let _: (sinrcolor_protocol::Slots,) = x; }
    sinrcolor_sim::algorithms::StageEnd::AllNodes(f0) => { let x = (f0,); let _: (fn(&sinrcolor_protocol::Status) -> bool,) = x; }
    sinrcolor_sim::algorithms::StageEnd::Finish => {  }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::StageEnd) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug { x } };

// sinrcolor_sim::algorithms::UnknownAlgorithm
const _: () = { fn f(x: sinrcolor_sim::algorithms::UnknownAlgorithm) { match x {
    sinrcolor_sim::algorithms::UnknownAlgorithm { .. } => {  }
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::UnknownAlgorithm) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { x } };

// sinrcolor_sim::algorithms::Value
const _: () = { fn f(x: sinrcolor_sim::algorithms::Value) { match x {
    sinrcolor_sim::algorithms::Value::Whole(f0) => { let x = (f0,); let _: (u64,) = x; }
    sinrcolor_sim::algorithms::Value::Real(f0) => { let x = (f0,); let _: (f64,) = x; }
    sinrcolor_sim::algorithms::Value::Switch(f0) => { let x = (f0,); let _: (bool,) = x; }
    sinrcolor_sim::algorithms::Value::Word(f0) => { let x = (f0,); let _: (&'static str,) = x; }
    _ => {}
} } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Value) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::convert::From<sinrcolor_sim::algorithms::Interval> + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + serde::ser::Serialize + std::fmt::Display + std::convert::From<u64> + std::convert::From<u32> + std::convert::From<f64> + std::convert::From<bool> + std::convert::From<&'static str> { x } };
const _: () = { fn f(x: sinrcolor_sim::algorithms::Interval) -> impl std::convert::TryFrom<sinrcolor_sim::algorithms::Value, Error = sinrcolor_sim::algorithms::Value> { x } };
const _: () = { fn f(x: u64) -> impl std::convert::TryFrom<sinrcolor_sim::algorithms::Value, Error = sinrcolor_sim::algorithms::Value> { x } };
const _: () = { fn f(x: u32) -> impl std::convert::TryFrom<sinrcolor_sim::algorithms::Value, Error = sinrcolor_sim::algorithms::Value> { x } };
const _: () = { fn f(x: f64) -> impl std::convert::TryFrom<sinrcolor_sim::algorithms::Value, Error = sinrcolor_sim::algorithms::Value> { x } };
const _: () = { fn f(x: bool) -> impl std::convert::TryFrom<sinrcolor_sim::algorithms::Value, Error = sinrcolor_sim::algorithms::Value> { x } };
const _: () = { fn f(x: &'static str) -> impl std::convert::TryFrom<sinrcolor_sim::algorithms::Value, Error = sinrcolor_sim::algorithms::Value> { x } };

// sinrcolor_sim::algorithms::Values
const _: () = { fn f(x: std::collections::BTreeMap<&'static str, sinrcolor_sim::algorithms::Value>) -> sinrcolor_sim::algorithms::Values { x } };

// sinrcolor_sim::algorithms::definitions::ADAPTIVE
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::Adaptive> = &sinrcolor_sim::algorithms::definitions::ADAPTIVE; };

// sinrcolor_sim::algorithms::definitions::ASYNC_REDUCTION
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::AsyncReduction> = &sinrcolor_sim::algorithms::definitions::ASYNC_REDUCTION; };

// sinrcolor_sim::algorithms::definitions::COLOR_REDUCTION
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::ColorReduction> = &sinrcolor_sim::algorithms::definitions::COLOR_REDUCTION; };

// sinrcolor_sim::algorithms::definitions::DIRECT
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::Direct> = &sinrcolor_sim::algorithms::definitions::DIRECT; };

// sinrcolor_sim::algorithms::definitions::LOCAL_BROADCAST
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::LocalBroadcast> = &sinrcolor_sim::algorithms::definitions::LOCAL_BROADCAST; };

// sinrcolor_sim::algorithms::definitions::MIS
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::Mis> = &sinrcolor_sim::algorithms::definitions::MIS; };

// sinrcolor_sim::algorithms::definitions::MW
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::Mw> = &sinrcolor_sim::algorithms::definitions::MW; };

// sinrcolor_sim::algorithms::definitions::MW_ASYNC
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::MwAsync> = &sinrcolor_sim::algorithms::definitions::MW_ASYNC; };

// sinrcolor_sim::algorithms::definitions::RAND4DELTA
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::Rand4Delta> = &sinrcolor_sim::algorithms::definitions::RAND4DELTA; };

// sinrcolor_sim::algorithms::definitions::RAND_COLORING
const _: () = { static S: &sinrcolor_sim::algorithms::Definition<sinrcolor_protocol::RandColoring> = &sinrcolor_sim::algorithms::definitions::RAND_COLORING; };

// sinrcolor_sim::algorithms::parameters::BUDGET
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::BUDGET; };

// sinrcolor_sim::algorithms::parameters::INPUT_COLORS
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::INPUT_COLORS; };

// sinrcolor_sim::algorithms::parameters::K
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::K; };

// sinrcolor_sim::algorithms::parameters::KAPPA1
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::KAPPA1; };

// sinrcolor_sim::algorithms::parameters::KAPPA2
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::KAPPA2; };

// sinrcolor_sim::algorithms::parameters::LEADERS
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::LEADERS; };

// sinrcolor_sim::algorithms::parameters::P1
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::P1; };

// sinrcolor_sim::algorithms::parameters::P2
const _: () = { const C: sinrcolor_sim::algorithms::Parameter = sinrcolor_sim::algorithms::parameters::P2; };

// sinrcolor_sim::parse_count
const _: () = { fn f(text: &str) -> std::option::Option<u64> { sinrcolor_sim::parse_count(text) } };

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

// sinrcolor_sim::schedule::Cell
const _: () = { fn f(x: sinrcolor_sim::schedule::Cell) { match x {
    sinrcolor_sim::schedule::Cell { slot: f0, channel: f1, .. } => { let x = (f0, f1,); let _: (u32, std::option::Option<u32>,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Cell) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash { x } };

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
const _: () = { fn f(this: sinrcolor_sim::schedule::Frame, channels: std::vec::Vec<u32>) -> sinrcolor_sim::schedule::Frame { <sinrcolor_sim::schedule::Frame>::with_channels(this, channels) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame, node: sinrcolor_protocol::NodeId) -> std::option::Option<sinrcolor_sim::schedule::Cell> { <sinrcolor_sim::schedule::Frame>::cell(this, node) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame) -> &'s [std::option::Option<u32>] { <sinrcolor_sim::schedule::Frame>::slots(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame) -> u64 { <sinrcolor_sim::schedule::Frame>::length(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame) -> std::vec::Vec<(u32, std::vec::Vec<sinrcolor_protocol::NodeId>,)> { <sinrcolor_sim::schedule::Frame>::senders(this) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Frame) -> std::vec::Vec<(sinrcolor_sim::schedule::Cell, std::vec::Vec<sinrcolor_protocol::NodeId>,)> { <sinrcolor_sim::schedule::Frame>::cells(this) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Frame) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { x } };

// sinrcolor_sim::schedule::Planner
const _: () = { fn f<'a>(x: sinrcolor_sim::schedule::Planner<'a>) { match x {
    sinrcolor_sim::schedule::Planner { .. } => {  }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Planner<'_>, seed: u64, threads: usize, progress: sinrcolor_sim::schedule::Progress<'_>) -> std::result::Result<sinrcolor_sim::schedule::Distributed, sinrcolor_sim::schedule::ScheduleError> { <sinrcolor_sim::schedule::Planner<'_>>::distributed(this, seed, threads, progress) } };
const _: () = { fn f<'a>(network: &'a sinrcolor_sim::Network, margin_db: f64) -> std::result::Result<sinrcolor_sim::schedule::Planner<'a>, sinrcolor_sim::schedule::ScheduleError> { <sinrcolor_sim::schedule::Planner<'a>>::new(network, margin_db) } };
const _: () = { fn f<'a>(network: &'a sinrcolor_sim::Network, requirement: sinrcolor_sim::schedule::Requirement, channels: u32) -> std::result::Result<sinrcolor_sim::schedule::Planner<'a>, sinrcolor_sim::schedule::ScheduleError> { <sinrcolor_sim::schedule::Planner<'a>>::under(network, requirement, channels) } };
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
    sinrcolor_sim::schedule::Reception { from: f0, to: f1, slot: f2, margin_db: f3, reliability: f4, other_channel_sender: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (sinrcolor_protocol::NodeId, sinrcolor_protocol::NodeId, u32, std::option::Option<f64>, std::option::Option<f64>, std::option::Option<sinrcolor_protocol::NodeId>,) = x; }
} } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Reception, network: &sinrcolor_sim::Network, senders: &[sinrcolor_protocol::NodeId], count: usize) -> std::vec::Vec<(sinrcolor_protocol::NodeId, f64,)> { <sinrcolor_sim::schedule::Reception>::strongest_interferers(this, network, senders, count) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Reception) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::schedule::Requirement
const _: () = { fn f(x: sinrcolor_sim::schedule::Requirement) { match x {
    sinrcolor_sim::schedule::Requirement { margin_db: f0, reliability: f1, .. } => { let x = (f0, f1,); let _: (f64, std::option::Option<f64>,) = x; }
} } };
const _: () = { const fn f(margin_db: f64) -> sinrcolor_sim::schedule::Requirement { <sinrcolor_sim::schedule::Requirement>::with_margin(margin_db) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Requirement, network: &sinrcolor_sim::Network) -> std::result::Result<(), sinrcolor_sim::schedule::ScheduleError> { <sinrcolor_sim::schedule::Requirement>::validate(this, network) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Requirement) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { x } };

// sinrcolor_sim::schedule::Schedule
const _: () = { fn f(x: sinrcolor_sim::schedule::Schedule) { match x {
    sinrcolor_sim::schedule::Schedule { frame: f0, verdict: f1, .. } => { let x = (f0, f1,); let _: (sinrcolor_sim::schedule::Frame, sinrcolor_sim::schedule::Verdict,) = x; }
} } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Schedule) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq { x } };

// sinrcolor_sim::schedule::ScheduleError
const _: () = { fn f(x: sinrcolor_sim::schedule::ScheduleError) { match x {
    sinrcolor_sim::schedule::ScheduleError::BadMargin(f0) => { let x = (f0,); let _: (f64,) = x; }
    sinrcolor_sim::schedule::ScheduleError::MarginOutOfReach { wanted_db: f0, available_db: f1, from: f2, to: f3 } => { let x = (f0, f1, f2, f3,); let _: (f64, f64, std::string::String, std::string::String,) = x; }
    sinrcolor_sim::schedule::ScheduleError::BadReliability(f0) => { let x = (f0,); let _: (f64,) = x; }
    sinrcolor_sim::schedule::ScheduleError::NothingIsRandom => {  }
    sinrcolor_sim::schedule::ScheduleError::NothingIsCertain => {  }
    sinrcolor_sim::schedule::ScheduleError::ReliabilityOutOfReach { wanted: f0, available: f1, from: f2, to: f3, links: f4, remedy: f5, .. } => { let x = (f0, f1, f2, f3, f4, f5,); let _: (f64, f64, std::string::String, std::string::String, usize, std::string::String,) = x; }
    sinrcolor_sim::schedule::ScheduleError::BadChannels(f0) => { let x = (f0,); let _: (u32,) = x; }
    sinrcolor_sim::schedule::ScheduleError::NeedsOneChannel => {  }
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
    sinrcolor_sim::schedule::Verdict { unscheduled: f0, failing_links: f1, failing_slots: f2, failures: f3, worst: f4, weakest: f5, margins_db: f6, reliabilities: f7, .. } => { let x = (f0, f1, f2, f3, f4, f5, f6, f7,); let _: (std::vec::Vec<sinrcolor_protocol::NodeId>, u64, u64, std::vec::Vec<sinrcolor_sim::schedule::Reception>, std::option::Option<sinrcolor_sim::schedule::Reception>, std::vec::Vec<sinrcolor_sim::schedule::Reception>, std::vec::Vec<f32>, std::vec::Vec<f64>,) = x; }
} } };
const _: () = { fn f() { let _: usize = const { <sinrcolor_sim::schedule::Verdict>::MAX_FAILURES }; } };
const _: () = { fn f() { let _: f32 = const { <sinrcolor_sim::schedule::Verdict>::FRAGILE_DB }; } };
const _: () = { fn f(network: &sinrcolor_sim::Network, frame: &sinrcolor_sim::schedule::Frame, margin_db: f64, progress: sinrcolor_sim::schedule::Progress<'_>) -> sinrcolor_sim::schedule::Verdict { <sinrcolor_sim::schedule::Verdict>::of(network, frame, margin_db, progress) } };
const _: () = { fn f(network: &sinrcolor_sim::Network, frame: &sinrcolor_sim::schedule::Frame, requirement: sinrcolor_sim::schedule::Requirement, progress: sinrcolor_sim::schedule::Progress<'_>) -> sinrcolor_sim::schedule::Verdict { <sinrcolor_sim::schedule::Verdict>::under(network, frame, requirement, progress) } };
const _: () = { fn f<'s>(this: &'s sinrcolor_sim::schedule::Verdict) -> bool { <sinrcolor_sim::schedule::Verdict>::is_feasible(this) } };
const _: () = { fn f(x: sinrcolor_sim::schedule::Verdict) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { x } };

//! Simulate, model-check and prove a distributed protocol of your own, under SINR interference.
//!
//! This is the only crate that your program needs. It registers its protocols and hands over, and
//! then has every command of `sinrcolor`, with flags, help and completions for them:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     // Add each of yours by `.with(&MY_PROTOCOL)`.
//!     sinrcolor::main(sinrcolor::Registry::default())
//! }
//! ```
//!
//! # What to read, in order
//!
//! | Step | Items |
//! |---|---|
//! | 1. Write a node's rules | [`Handlers`](protocol::handlers::Handlers) is the easy way. For the most speed, implement [`Protocol`](protocol::Protocol), whose documentation is the contract. A node begins with a [`Start`](protocol::Start), offers [`Streams`](protocol::Streams) of messages at a [`Rate`](protocol::Rate), and answers a message with a [`Reaction`](protocol::Reaction) |
//! | 2. Say what it achieves | A node's [`Status`](protocol::Status) and [`Role`](protocol::Role), and the protocol's [`Promise`](protocol::Promise) of a [`Goal`](protocol::Goal). They speak of a [`NodeId`](protocol::NodeId), a [`Color`](protocol::Color), [`Slots`](protocol::Slots) and a [`Probability`](protocol::Probability) |
//! | 3. Test the contract | [`check_contract`](properties::check_contract) |
//! | 4. Give it constants | A [`Definition`](sim::algorithms::Definition) makes the protocol from a [`RunContext`](sim::algorithms::RunContext), with its [`Length`](sim::algorithms::Length), and from a [`ModelContext`](sim::algorithms::ModelContext). Each [`Parameter`](sim::algorithms::Parameter) becomes a flag, and [`parameters`](sim::algorithms::parameters) has the usual ones |
//! | 5. State its invariants | A [`Property`](properties::Property) is built in, or is your [`Condition`](properties::Condition) on a [`NodeView`](properties::NodeView), a [`Neighborhood`](properties::Neighborhood) or a [`NetworkView`](properties::NetworkView) |
//! | 6. Declare its symmetry | [`Symmetry`](protocol::Symmetry) and [`Renaming`](protocol::Renaming) shrink a check, and allow a proof |
//! | 7. Run it | [`Registry`] and [`main`] |
//!
//! # Beyond the command line
//!
//! | To | Start at |
//! |---|---|
//! | Call the commands from Rust | [`lab`] |
//! | Drive the simulator yourself | [`sim::Simulation`] |
//! | Drive the model checker yourself | [`model::Model`] |
//! | Read deployments | [`formats::read_deployment`] |
//! | Put the nodes into firmware | [`protocol::SlotDriver`] |

mod allocator;
mod commands;
mod flags;
mod output;
mod progress;
mod signals;

use std::ffi::OsString;
use std::process::ExitCode;

pub use allocator::ExitOnFailure;
pub use lab::Registry;
pub use {
    sinrcolor_formats as formats, sinrcolor_lab as lab, sinrcolor_model as model,
    sinrcolor_properties as properties, sinrcolor_protocol as protocol, sinrcolor_sim as sim,
};

/// Runs the command in the process's arguments, with the protocols of `registry`.
pub fn main(registry: Registry) -> ExitCode {
    allocator::share_one_arena_if_limited();
    ExitCode::from(exit_code_of(registry, &Vec::from_iter(std::env::args_os())))
}

/// For the command that the Python package installs. `words` start with the program's name.
#[doc(hidden)]
pub fn exit_code_of(registry: Registry, words: &[OsString]) -> u8 {
    match commands::run(registry, words) {
        Ok(conclusion) => output::exit_code(conclusion),
        Err(error) => {
            output::note(format_args!("error: {error}"));
            output::BAD_INPUT
        }
    }
}

//! The `sinrcolor` command line.

mod commands;
mod exit;
mod input;
mod output;
mod progress;
mod report;

use std::process::ExitCode;

fn main() -> ExitCode {
    exit::code(commands::parse().run())
}

//! The exit codes, which scripts rely on.

use std::io::Write;
use std::process::ExitCode;

/// How a command that understood its input came out. Any error is exit code 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    /// Valid, feasible, or holds.
    Success = 0,
    /// Invalid, infeasible, or violated.
    Failure = 1,
    /// Unfinished or inconclusive, because a limit was hit.
    CutOff = 3,
}

const BAD_INPUT: u8 = 2;

pub(crate) fn code(result: anyhow::Result<Exit>) -> ExitCode {
    match result {
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) => {
            // With standard error gone too, the code is all that is left to say.
            let _ = writeln!(std::io::stderr(), "error: {error:#}");
            ExitCode::from(BAD_INPUT)
        }
    }
}

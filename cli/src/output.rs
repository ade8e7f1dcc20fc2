//! Results to standard output, remarks to standard error, and the exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use serde::Serialize;
use sinrcolor_lab::{Conclusion, Error, ErrorKind, Result, write_json};

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub(crate) fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(refused("write to standard output", error))
        }
        _ => Ok(()),
    }
}

/// Prints `result` as one JSON document, or else as `text` writes it.
pub(crate) fn print(
    json: bool,
    result: &impl Serialize,
    text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    match json {
        true => print_with(|out| write_json(out, result)),
        false => print_with(text),
    }
}

/// A line on standard error. If that is gone too, the exit code is all that is left to say.
pub(crate) fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub(crate) fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}

/// The error for something that the system would not let us do.
pub(crate) fn refused(action: impl Display, cause: io::Error) -> Error {
    Error::new(ErrorKind::Io, format_args!("cannot {action}: {cause}"))
}

pub(crate) fn bad_arguments(message: impl Display) -> Error {
    Error::new(ErrorKind::Options, message)
}

pub(crate) const BAD_INPUT: u8 = 2;

/// Scripts rely on these.
pub(crate) const fn exit_code(conclusion: Conclusion) -> u8 {
    match conclusion {
        Conclusion::Success => 0,
        Conclusion::Failure => 1,
        Conclusion::CutOff => 3,
    }
}

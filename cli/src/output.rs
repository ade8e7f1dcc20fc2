//! Results to standard output, remarks to standard error, and the exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use sinrcolor_lab::{Conclusion, Error, ErrorKind, Result};

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(refused("write to standard output", error))
        }
        _ => Ok(()),
    }
}

/// A line on standard error. If that is gone too, the exit code is all that is left to say.
pub(crate) fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// The error for something that the system would not let us do.
pub(crate) fn refused(action: impl Display, cause: io::Error) -> Error {
    Error::new(ErrorKind::Io, format_args!("cannot {action}: {cause}"))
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

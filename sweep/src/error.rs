//! What can go wrong with a sweep's files.

use std::fmt::Display;
use std::io;

use sinrcolor_diagnostic::Diagnostic;
use sinrcolor_formats::WriteError;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file's content was refused.
    #[error("{0}")]
    Input(Diagnostic),
    /// The shard is unknown, or is taken.
    #[error("{0}")]
    Shard(Diagnostic),
    /// What could not be done, and why.
    #[error("{0}: {1}")]
    Io(String, io::Error),
    #[error(transparent)]
    Write(#[from] WriteError),
}

/// For `map_err`, as in `cannot("read", path.display())`.
pub(crate) fn cannot(verb: &str, object: impl Display) -> impl Fn(io::Error) -> Error {
    move |cause| Error::Io(format!("cannot {verb} {object}"), cause)
}

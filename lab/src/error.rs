//! What can go wrong.

use std::fmt;

use sinrcolor_sweep::error::Error as SweepError;

use crate::wording::{Diagnostic, diagnostic};

/// The result of anything that can fail here.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why some work could not be done. It prints with its cause, and with the file and line if it has any.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Diagnostic,
    cause: Option<Box<dyn std::error::Error + Send + Sync>>,
}

/// What must change for the work to succeed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option is out of range, or does not fit the others or the network.
    Options,
    /// A file's content was refused.
    Input,
    /// The system refused a file, a thread or a port.
    Io,
    /// The work does not fit in the memory that is available.
    Memory,
    /// A protocol's definition is wrong, or the protocol breaks its contract.
    Definition,
    /// Nothing: the work was [stopped](crate::Lab::with_stop).
    Interrupted,
}

impl Error {
    /// An error with no other as its cause.
    pub fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self {
            kind,
            message: Diagnostic::new(message),
            cause: None,
        }
    }

    /// Its kind.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The error of a lower crate that caused it, if that is an `E`, such as a `ReadError`.
    pub fn downcast_ref<E: std::error::Error + 'static>(&self) -> Option<&E> {
        self.cause.as_ref()?.downcast_ref()
    }

    pub(crate) fn reworded(mut self, reword: impl FnOnce(&Diagnostic) -> Diagnostic) -> Self {
        self.message = reword(&self.message);
        self
    }
}

macro_rules! causes {
    ($($kind:ident: $($cause:ty),*;)*) => {$($(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                Self {
                    kind: ErrorKind::$kind,
                    message: Diagnostic::new(&cause),
                    cause: Some(Box::new(cause)),
                }
            }
        }
    )*)*};
}

causes! {
    Options: sinrcolor_sim::algorithms::PlanError, sinrcolor_sim::SetupError, sinrcolor_sim::RadioError,
        sinrcolor_sim::NetworkError, sinrcolor_sim::DeploymentError, sinrcolor_sim::schedule::ScheduleError,
        sinrcolor_model::TopologyError, sinrcolor_model::ModelError, sinrcolor_model::ProofError,
        sinrcolor_model::probability::ProbabilityError;
    Input: sinrcolor_formats::ReadError, sinrcolor_model::RunError, serde_json::Error;
    Io: sinrcolor_formats::WriteError, std::io::Error, rayon::ThreadPoolBuildError;
    Interrupted: sinrcolor_sim::schedule::Cancelled;
}

#[doc(hidden)]
impl From<SweepError> for Error {
    fn from(error: SweepError) -> Self {
        match error {
            SweepError::Input(message) => Self::new(ErrorKind::Input, message),
            SweepError::Shard(message) => Self::new(ErrorKind::Options, message),
            SweepError::Io(action, cause) => {
                Self::from(cause).reworded(|cause| diagnostic!("{action}: {cause}"))
            }
            SweepError::Write(cause) => cause.into(),
        }
    }
}

/// Puts what was being done before an error's message.
pub(crate) trait Context<T> {
    fn with_context<C: fmt::Display>(self, context: impl FnOnce() -> C) -> Result<T>;
}

impl<T, E: Into<Error>> Context<T> for Result<T, E> {
    fn with_context<C: fmt::Display>(self, context: impl FnOnce() -> C) -> Result<T> {
        self.map_err(|error| (error.into()).reworded(|cause| diagnostic!("{}: {cause}", context())))
    }
}

/// An [`Error`] of some kind, with a formatted message.
macro_rules! error {
    ($kind:ident, $($message:tt)*) => {
        crate::Error::new(crate::ErrorKind::$kind, format_args!($($message)*))
    };
}

macro_rules! bail {
    ($($error:tt)*) => {
        return Err(error!($($error)*))
    };
}

macro_rules! ensure {
    ($condition:expr, $($error:tt)*) => {
        if !$condition {
            bail!($($error)*);
        }
    };
}

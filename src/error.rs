//! The ways a job can fail.

use std::io;

/// Why a curve was not drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request has no meaning or is past a limit. The text says what would work.
    #[error("{0}")]
    Refused(String),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The progress callback of a [`Picture`](crate::Picture) asked to stop.
    #[error("the drawing was stopped")]
    Stopped,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

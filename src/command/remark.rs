//! What there is to say about a request, and the changes that might help.

use std::mem::Discriminant;
use std::path::PathBuf;

use super::{Flag, FlagValue, RefusalKind};
use crate::drawing::{Axis, Refusal};
use crate::error::Error;
use crate::read::{Place, ReadError};
use crate::values::Format;
use crate::values::escape::printable;

/// How serious a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The request is refused.
    Error,
    /// The result is likely not what was meant.
    Warning,
    /// The result is likely right, but something in it is worth knowing.
    Note,
}

/// A refusal, a warning or a note. It prints as its cause alone.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{cause}")]
pub struct Remark {
    pub severity: Severity,
    /// What is the matter, with no advice in it.
    pub cause: String,
    pub topic: Topic,
    /// It has a meaning only for an error.
    pub kind: RefusalKind,
    /// Giving up one of these flags may settle it. The likeliest comes first.
    pub culprits: Box<[Flag]>,
    /// None of them is offered until it has been tried.
    pub ideas: Vec<Idea>,
}

/// What tells whether a changed request still gets the same remark.
#[derive(Clone, Debug, PartialEq)]
pub enum Topic {
    Cause(String),
    Refusal(Discriminant<Refusal>),
    /// The warning that the check with this index gives.
    Check(usize),
    /// A zoom film with frames that show no curve.
    FeaturelessZoom,
    Visibility,
}

/// One change to a request.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Set(FlagValue),
    /// A range or a list, for the flag of its parameter.
    Vary(Axis),
    Drop(Flag),
    /// This order, or of a series of orders, those up to it.
    HighestOrder(u32),
    /// The same from it on.
    LowestOrder(u32),
    Format(Format),
    Out(PathBuf),
}

impl Edit {
    /// The flag that it changes, unless it changes the output.
    pub fn flag(&self) -> Option<Flag> {
        match self {
            Edit::Set(value) => Some(value.flag()),
            Edit::Vary(axis) => Some(axis.parameter.into()),
            Edit::Drop(flag) => Some(*flag),
            Edit::HighestOrder(_) | Edit::LowestOrder(_) => Some(Flag::Order),
            Edit::Format(_) | Edit::Out(_) => None,
        }
    }
}

/// Changes of one kind, from the mildest to the most drastic. The mildest that works is offered.
#[derive(Clone, Debug)]
pub struct Idea {
    /// Words that go before the flags, such as "a PNG with".
    pub lead: &'static str,
    pub changes: Vec<Vec<Edit>>,
}

impl Idea {
    pub fn of(edits: impl IntoIterator<Item = Edit>) -> Idea {
        Idea { lead: "", changes: vec![edits.into_iter().collect()] }
    }

    /// Making one of `edits`. Once one helps, all later ones must help too.
    pub fn one_of(edits: impl IntoIterator<Item = Edit>) -> Idea {
        Idea { lead: "", changes: edits.into_iter().map(|edit| vec![edit]).collect() }
    }

    /// Like [`Idea::one_of`], for setting `flag` to one of `values`.
    pub fn ladder<T>(flag: fn(T) -> FlagValue, values: impl IntoIterator<Item: Into<T>>) -> Idea {
        Idea::one_of(values.into_iter().map(|value| Edit::Set(flag(value.into()))))
    }

    pub fn led_by(self, lead: &'static str) -> Idea {
        Idea { lead, ..self }
    }
}

impl From<Remark> for Error {
    fn from(remark: Remark) -> Error {
        Error::Refused(printable(&remark.cause))
    }
}

impl From<Error> for Remark {
    fn from(error: Error) -> Remark {
        Remark::error(error.to_string())
    }
}

impl From<ReadError> for Remark {
    fn from(error: ReadError) -> Remark {
        Remark::error(error.to_string()).at(Some(error.place))
    }
}

impl Remark {
    pub fn error(cause: impl Into<String>) -> Remark {
        let cause = cause.into();
        let topic = Topic::Cause(cause.clone());
        let (culprits, ideas) = (Box::default(), Vec::new());
        Remark {
            severity: Severity::Error,
            cause,
            topic,
            kind: RefusalKind::InvalidValue,
            culprits,
            ideas,
        }
    }

    pub fn warning(cause: impl Into<String>) -> Remark {
        Remark { severity: Severity::Warning, ..Remark::error(cause) }
    }

    pub fn note(cause: impl Into<String>) -> Remark {
        Remark { severity: Severity::Note, ..Remark::error(cause) }
    }

    /// As a syntax error, if it is at a `place` in some text.
    pub fn at(self, place: Option<Place>) -> Remark {
        let syntax = |Place { line, column }| RefusalKind::Syntax { line, column };
        Remark { kind: place.map_or(self.kind, syntax), ..self }
    }

    /// With `ideas` after those that it has.
    pub fn or(mut self, ideas: impl IntoIterator<Item = Idea>) -> Remark {
        self.ideas.extend(ideas);
        self
    }

    pub fn or_set(self, value: FlagValue) -> Remark {
        self.or([Idea::of([Edit::Set(value)])])
    }

    pub fn or_format(self, format: Format) -> Remark {
        self.or([Idea::of([Edit::Format(format)])])
    }

    /// With the idea of dropping each of `flags`.
    pub fn or_drop(self, flags: impl IntoIterator<Item = Flag>) -> Remark {
        self.or(flags.into_iter().map(|flag| Idea::of([Edit::Drop(flag)])))
    }

    /// The error of `culprits` that have no meaning together. Dropping one is the last idea.
    pub fn conflict_of(self, culprits: impl IntoIterator<Item = Flag>) -> Remark {
        let culprits: Box<[_]> = culprits.into_iter().collect();
        Remark { kind: RefusalKind::Conflict, culprits: culprits.clone(), ..self.or_drop(culprits) }
    }
}

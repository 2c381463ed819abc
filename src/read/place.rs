//! Lines of a text, and where in it something went wrong.

use std::fmt;

/// Where and why a text cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{place}: {reason}")]
pub struct ReadError {
    pub place: Place,
    pub reason: String,
}

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

impl Place {
    /// Where `part`, a slice of `text`, begins. Lines are counted only for an error.
    pub fn of(text: &str, part: &str) -> Place {
        let (line, last) = lines(before(text, part)).fold((0, ""), |(n, _), line| (n + 1, line));
        Place { line, column: last.chars().count() as u64 + 1 }
    }

    pub fn fail<T>(self, reason: impl Into<String>) -> Result<T, ReadError> {
        Err(ReadError { place: self, reason: reason.into() })
    }
}

/// All of `text` that comes before its slice `part`.
pub fn before<'a>(text: &'a str, part: &str) -> &'a str {
    text.get(..part.as_ptr().addr().wrapping_sub(text.as_ptr().addr())).unwrap_or(text)
}

/// All of `text` that comes after its slice `part`.
pub fn after<'a>(text: &'a str, part: &str) -> &'a str {
    text.get(before(text, part).len() + part.len()..).unwrap_or_default()
}

/// Splits at Unix, DOS and old Mac line ends. An empty line follows the last of them.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = text.bytes().position(|byte| byte == b'\n' || byte == b'\r');
        let (line, tail) = text.split_at(end.unwrap_or(text.len()));
        rest = tail.strip_prefix("\r\n").or(tail.get(1..));
        Some(line)
    })
}

/// The start of `text` in quotes, safe to print.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = |c: char| if c.is_control() { ' ' } else { c };
    let mut characters = text.trim().chars().map(shown);
    let start: String = characters.by_ref().take(LONGEST).collect();
    format!("'{start}{}'", if characters.next().is_some() { "..." } else { "" })
}

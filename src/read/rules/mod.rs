//! L-systems, read from text: as books and programs print them, or from Fractint's files.
//!
//! `parse` picks the dialect, and `book` or `fractint` reads the text into checked [`Rules`].
//! `resolve` turns those into a system for the turtle, and `lint` finds the doubts about it.

mod book;
mod classics;
mod doubt;
mod fractint;
mod library;
mod lint;
mod markup;
mod names;
mod parse;
mod radians;
mod resolve;
mod set;
mod settings;
mod spanned;
mod statements;
mod stray;
mod syntax;
#[cfg(test)]
mod tests;

pub use classics::Classic;
pub use doubt::{Correction, Doubt, DoubtCause, DoubtSeverity};
pub use library::{Library, LibraryError};
pub use radians::radians_given_as_degrees;
pub use resolve::{OverrideError, Overrides};
pub use set::Rules;

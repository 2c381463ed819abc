//! Refusals, warnings and their advice.

mod advice;
mod refusals;
pub mod warnings;
mod words;

//! The `dragon` binary and library, tested from outside. One program, so that it links once.
//!
//! The modules follow the pages of the manual. `run` and `image` are what they share.

mod docs;
mod formats;
mod image;
mod library;
mod making;
mod messages;
mod options;
mod path;
mod rules;
mod run;
#[cfg(unix)]
mod terminal;
mod tiles;
mod turns;

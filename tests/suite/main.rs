//! The `dragon` binary and library, tested from outside. One program, so that it links once.

mod animation;
mod any_flags;
mod batches;
mod docs;
#[cfg(unix)]
mod files;
mod frame;
mod from;
mod image;
mod library;
mod pictures;
mod piles;
mod print;
mod refusals;
mod rewriting;
mod rules;
mod run;
mod shapes;
mod stored;
mod svg;
#[cfg(unix)]
mod terminal;
mod text;
mod tiles;
mod tone;
mod turns;
mod warnings;
mod words;

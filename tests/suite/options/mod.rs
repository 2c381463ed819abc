//! The flags of docs/options.md: framing, batches, films and redrawing.

mod animation;
mod any_flags;
mod apng;
mod batches;
mod framing;
mod from;
pub mod stored;

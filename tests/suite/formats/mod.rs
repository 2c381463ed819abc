//! What is written, as docs/formats.md tells it.

#[cfg(unix)]
mod files;
pub mod pictures;
mod piles;
mod svg;
pub mod text;
mod tone;

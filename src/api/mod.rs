//! The public library: builders for the plain values, and the ways to draw them.
//!
//! What is public stays supported for good, so little is.

mod animation;
#[cfg(feature = "command")]
pub mod command;
mod curve;
mod dragon;
mod drawing;
mod framing;
mod path;
mod picture;
mod refusal;
mod series;
mod style;

pub use self::dragon::Dragon;
pub use path::{Path, PathElement};
pub use picture::{Image, Picture, Warning};
pub use refusal::Refusal;

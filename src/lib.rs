//! Dragon curves.

mod error;
mod fold;
mod random;
#[cfg(test)]
mod testing;
mod turtle;

pub use error::Error;
pub use fold::Turn;

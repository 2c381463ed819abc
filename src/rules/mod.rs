//! L-systems, read from text: as books print them, from Fractint's files, or already expanded.

mod alphabet;
mod book;
mod classics;
mod draft;
mod fractint;
mod library;
mod names;
mod rewriting;
mod set;
mod survey;
mod system;
#[cfg(test)]
mod tests;
mod turns;

pub use classics::Classic;
pub use library::Library;
pub use rewriting::{MAX_ORDER, Rewriting};
pub use set::Rules;
pub use system::{Act, Back, Compass, Symbol, System};
pub use turns::Turns;

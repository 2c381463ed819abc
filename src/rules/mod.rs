//! L-systems, read from text: as books print them, from Fractint's files, or already expanded.

mod alphabet;
mod draft;
mod names;
mod system;

pub use system::{Act, Back, Compass, Symbol, System};

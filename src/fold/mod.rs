//! Turn sequences: folded by a rule, or read from text.

mod decode;
mod family;
mod folding;
mod read;
mod scan;
mod turn;

pub use family::{Family, Level};
pub use folding::Folding;
pub use read::TurnList;
pub use turn::{Bend, Turn};

//! Turn sequences: folded by a rule, or read from text.

mod columns;
mod decode;
mod family;
mod folding;
mod page;
mod place;
mod read;
mod scan;
mod title;
mod turn;

pub use family::{Family, Level};
pub use folding::Folding;
pub use read::TurnList;
pub use scan::Zero;
pub use turn::{Bend, Turn};

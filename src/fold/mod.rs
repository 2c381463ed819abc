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

/// What other readers of text share with this one.
pub mod text {
    pub use super::decode::{BROKEN, decode};
    pub use super::page::{Notes, Page};
    pub use super::place::{Place, ReadError, after, before, excerpt, lines};
    pub use super::scan::{is_separator, is_sign};
    pub use super::title::{is_prose, words};
}

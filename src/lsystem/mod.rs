//! L-systems: what their symbols tell the turtle, and what is known of their strings.

mod grammar;
mod rewriting;
mod straight;
mod system;

pub use grammar::{Grammar, RewrittenString, TextSymbol};
pub use rewriting::{MAX_ORDER, Rewriting};
#[cfg(test)]
pub use system::spell;
pub use system::{HeadingKind, Symbol, System, TurnAround, TurtleOp};

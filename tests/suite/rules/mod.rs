//! Creases and L-systems, as docs/rules.md tells them.

pub mod curves;
mod letters;
mod pasted;
mod rewriting;

//! Files for cutters, plotters and printers, as docs/making.md tells them.

pub mod cutting;
mod kerf;
mod limits;
mod once;
mod print;
mod warnings;

//! Fills, outlines and pavings, as docs/tiles.md tells them.

mod borders;
mod closed;
mod fills;
mod paving;
mod vector_areas;

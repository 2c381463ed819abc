//! Lays turns out as points. Coordinates are in steps, x to the right and y up.

mod angle;
mod border;
mod bounds;
mod builder;
mod coarse;
mod contact;
mod enclosure;
mod expander;
mod figure;
mod fingerprint;
mod hiding;
mod lattice;
mod layout;
mod placement;
mod point;
mod sequence;
mod strokes;
mod table;
#[cfg(test)]
mod tests;
mod tile;
mod tiling;
mod walk;

pub use angle::Angle;
pub use border::border;
pub use bounds::Bounds;
pub use builder::Builder;
pub use enclosure::{Enclosure, has_no_interior, interior_area};
pub use expander::{DEEPEST, LayoutLimit};
pub use figure::Figure;
pub use lattice::Lattice;
pub use layout::LayoutOptions;
pub use placement::Placement;
pub use point::{Coordinate, Point};
pub use sequence::Sequence;
pub use strokes::PenMove;
pub use table::{Block, Joint, Shape, ShapeId, Table};
pub use tile::{NoTile, Tile};
pub use tiling::{CannotPave, Pattern, Tiling};
pub use walk::walk;

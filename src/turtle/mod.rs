//! Turns to points. Coordinates are in steps, x to the right and y up.

mod angle;
mod bounds;
mod figure;
mod point;
mod table;
mod walk;

pub use angle::Angle;
pub use bounds::Bounds;
pub use figure::{Figure, Pose, Sequence};
pub use point::{Coordinate, Point};
pub use table::{Block, ShapeId, Table};
pub use walk::walk;

//! All that the rest of the program knows about a vector format.

use std::io::{self, Write};

use crate::backend::Visibility;
use crate::scene::Page;
use crate::values::Unit;

/// Writes a page as one file. It is given the command to store, and is to call the last argument
/// with the share that is done.
type WritePage = fn(&Page, &str, &mut dyn Write, &dyn Fn(f64)) -> io::Result<Visibility>;

/// Each format's module has one of these as its constant `FORMAT`.
#[derive(Debug)]
pub struct VectorFormat {
    /// What a message calls a file of this format, such as "an SVG".
    pub name: &'static str,
    pub write: WritePage,
    /// For a format that drives a machine, the unit of its coordinates and their decimals. It then
    /// gets whole strokes that are clipped at the margin, counted from the page's top left corner.
    pub machine_units: Option<(Unit, u32)>,
    /// Whether it holds circular arcs, and quadratic curves. If not, they reach it as lines.
    pub has_arcs: bool,
    pub has_splines: bool,
    /// Whether each path is written out as it ends. If not, a page is held whole, compressed.
    pub is_streamed: bool,
    /// The most segments in a file, unless the limits are lifted.
    pub most_segments: u64,
    /// The most segments in a path that cannot be split, unless the limits are lifted.
    pub most_in_one_path: u64,
}

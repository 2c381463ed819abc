//! The limits on size and work. The checks and their messages both take their numbers from here.

/// The cost of a raster that one core draws in a second. All estimates of work are in this unit.
pub const COST_PER_SECOND: f64 = 1e8;

/// The work of a raster, or of all frames of a film together. It is about a minute on one core,
/// which leaves room for an estimate that is several times too high.
pub const COST: f64 = (1u64 << 32) as f64;

pub const TEXT_ITEMS: u64 = 1 << 32;
pub const ASCII_LINE: u64 = 1 << 28;

/// Turns that were read are laid out one by one for each copy, and each takes memory.
pub const LISTED_TURNS: u64 = 1 << 28;

/// The pixels of one picture or frame.
pub const PIXELS: u64 = 1 << 32;

/// The pixels of an image or a GIF's frame, which are held in memory whole.
pub const HELD_PIXELS: u64 = 1 << 28;

/// A row of pixels is always held whole, so `--no-limit` does not lift this one.
pub const RASTER_SIDE: u64 = 1 << 24;

/// The side of a canvas must be under this, as that of a PNG is.
pub const CANVAS_SIDE: u64 = 1 << 31;

/// Past this many pixels a step, floats no longer place a line to within a pixel.
pub const STEP_PIXELS: f64 = 1e15;

/// Past this many pixels, the 32-bit floats of resvg skip whole ones.
pub const RESVG_REACH: u64 = 1 << 24;

/// A GIF's delays count hundredths of a second, and browsers slow a delay of one down to ten.
pub const GIF_FPS: f64 = 50.0;

/// The drawings of a series, with the limits on and lifted. Each name is kept until all are checked.
pub const SERIES: u64 = 10_000;
pub const UNLIMITED_SERIES: u64 = 1 << 24;

/// The classes that colour may go by, and their number times the copies.
pub const CLASSES: usize = 360;
pub const CLASS_COPIES: usize = 4096;

/// The shapes in the tables of all classes, or of all cells of a sheet, which are held at once.
pub const HELD_SHAPES: usize = 1 << 21;

/// The blocks that the tiles in view may be cut into. Tiles that are cut cannot be instanced in
/// groups, so each takes its time.
pub const CUT_BLOCKS: f64 = (1 << 26) as f64;

/// The most segments of a ribbon or kerf, which take some microseconds each. They take longest
/// in a ribbon that is so wide that it runs together.
pub const KERF_SEGMENTS: u64 = 1 << 23;
pub const RIBBON_SEGMENTS: u64 = 1 << 22;
pub const SOLID_RIBBON_SEGMENTS: u64 = 1 << 20;

/// The most work of a ribbon, which is about a minute on one core.
pub const RIBBON_WORK: f64 = (1 << 23) as f64;

/// The most lines of a ribbon that are offset in one go, at about 3 kB each.
pub const ZONE_LINES: u64 = 1 << 19;

/// The most points of flattened curves that are held in memory, at about 32 bytes each.
pub const HELD_POINTS: u64 = 1 << 25;

/// The most lines and curves that `--once` keeps a record of, at about 64 bytes each.
pub const ONCE_LINES: u64 = 1 << 24;

/// A limit as messages write it, such as `2^28`.
pub fn power(limit: u64) -> String {
    format!("2^{}", limit.ilog2())
}

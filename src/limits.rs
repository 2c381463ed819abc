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

/// The shapes in the tables of all cells of a sheet, which are held at once.
pub const SHEET_SHAPES: usize = 1 << 21;

/// A limit as messages write it, such as `2^28`.
pub fn power(limit: u64) -> String {
    format!("2^{}", limit.ilog2())
}

//! Vector formats. One tracer clips and simplifies the curve and cuts it into paths, and each
//! format only writes out their commands.
//!
//! A new format is one file with a [`VectorFormat`] constant. Its `write` makes a
//! [`page::VectorPage`] and traces each pass of that into a [`sink::PathSink`]; see `dxf`.

mod builder;
mod check;
mod clip;
mod cost;
pub mod dxf;
mod format;
mod inspect;
mod measure;
mod offset;
mod once;
mod page;
mod pass;
mod paths;
pub mod pdf;
mod plan;
mod seams;
mod sink;
mod splitter;
pub mod svg;
mod tracer;
mod units;

pub use self::check::check;
pub use self::cost::peak_bytes;
pub use self::format::VectorFormat;
pub use self::inspect::{pieces_overlap, retraced_share, traced_segments};
pub use self::measure::{Measures, measure};

/// The most segments in one path of an SVG. libxml2 takes no attribute over 10 MB.
const WHOLE_SEGMENTS: f64 = (1 << 18) as f64;

/// `value` to ten significant digits or so, with no exponent, which some tools do not read.
fn number(value: f64) -> String {
    let decimals = (9.0 - value.abs().log10().floor()).clamp(1.0, 40.0) as usize;
    let text = format!("{:.decimals$}", value + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

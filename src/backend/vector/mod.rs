//! Vector formats. One tracer clips, simplifies and cuts the curve into paths; each format only
//! spells out their steps.

mod check;
mod clip;
pub mod dxf;
mod hand;
mod offset;
mod page;
mod paths;
pub mod pdf;
mod pen;
pub mod svg;
mod tracer;
mod units;

pub use check::check;

/// The most segments in one path of an SVG. libxml2 takes no attribute over 10 MB.
const WHOLE_SEGMENTS: f64 = (1 << 18) as f64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Vector {
    Svg,
    Pdf,
    Dxf,
}

/// `value` to ten significant digits or so, with no exponent, which some tools do not read.
fn number(value: f64) -> String {
    let decimals = (9.0 - value.abs().log10().floor()).clamp(1.0, 40.0) as usize;
    let text = format!("{:.decimals$}", value + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

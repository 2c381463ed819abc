//! Vector formats. One tracer clips, simplifies and cuts the curve into paths; each format only
//! spells out their steps.

mod clip;
mod hand;
mod pen;
pub mod svg;
mod tracer;
mod units;

pub use units::segments;

/// `value` to ten significant digits or so, with no exponent, which some tools do not read.
fn number(value: f64) -> String {
    let decimals = (9.0 - value.abs().log10().floor()).clamp(1.0, 40.0) as usize;
    let text = format!("{:.decimals$}", value + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

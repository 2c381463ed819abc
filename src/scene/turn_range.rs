//! The turns that were asked for, before they are laid out.

use std::ops::Range;

use crate::drawing::{Curve, Refusal};
use crate::turtle::Sequence;

pub struct TurnRange {
    pub sequence: Sequence,
    pub segments: Range<u64>,
}

impl TurnRange {
    pub fn new(curve: &Curve) -> Result<TurnRange, Refusal> {
        let sequence = curve.sequence(curve.drawn_order())?;
        let segments = curve.shown_segments(sequence.segments())?;
        Ok(TurnRange { sequence, segments })
    }
}

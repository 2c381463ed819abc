//! The turns that were asked for, before they are laid out.

use std::ops::Range;

use crate::error::{Result, refuse};
use crate::fold::{Folding, Turn};
use crate::options::{Folds, Options};
use crate::random;
use crate::turtle::Sequence;

/// Glitch takes the random streams from 0 up, one for each copy.
const FOLD_STREAM: u64 = u64::MAX;

pub struct Stretch {
    pub sequence: Sequence,
    pub segments: Range<u64>,
}

impl Stretch {
    pub fn new(options: &Options) -> Result<Stretch> {
        let sequence = match &options.turn_list {
            Some(list) => Sequence::Listed(list.clone()),
            None => Sequence::Folded(Folding::new(options.curve(), options.order(), |k| {
                fold(options, k)
            })?),
        };
        let count = sequence.segments();
        let segments = match options.segments {
            None => 0..count,
            Some(span) if span.last < count => span.first..span.last + 1,
            Some(span) => refuse!(
                "--segments {span} is past the end; {} has segments 0..{}",
                options.curve_name(),
                count - 1
            ),
        };
        Ok(Stretch { sequence, segments })
    }
}

/// The direction of fold `k`.
fn fold(options: &Options, k: u32) -> Turn {
    match options.folds() {
        Folds::Word(word) => word[k as usize % word.len()],
        Folds::Random => {
            let chance = random::fraction(options.seed(), FOLD_STREAM, k.into());
            if chance < 0.5 { Turn::Right } else { Turn::Left }
        }
    }
}

//! The curve that was asked for, with no look or frame. Text formats need no more.

use std::ops::Range;
use std::sync::Arc;

use crate::error::{Result, refuse};
use crate::fold::{Folding, Turn};
use crate::options::{Folds, Heading, Options};
use crate::random;
use crate::turtle::{Angle, Block, Bounds, Figure, Pose, Sequence};

/// Glitch takes the random streams from 0 up, one for each copy.
const FOLD_STREAM: u64 = u64::MAX;

#[derive(Clone, Debug)]
pub struct Subject {
    pub sequence: Sequence,
    pub figure: Arc<Figure>,
    /// The direction of the first segment in degrees.
    pub heading: f64,
    /// The segments to show, of each copy.
    pub segments: Range<u64>,
}

impl Subject {
    pub fn new(options: &Options) -> Result<Subject> {
        Subject::swung(options, Angle::default())
    }

    /// The curve with its last fold closed by `swing` more than the others.
    pub(super) fn swung(options: &Options, swing: Angle) -> Result<Subject> {
        let sequence = Subject::sequence(options)?;
        let segments = Subject::stretch(options, &sequence)?;
        let crease = Angle::from_degrees(options.angle());
        let lay_out = |degrees, copies| {
            Figure::new(
                &sequence,
                Pose { crease, heading: Angle::from_degrees(degrees), copies, swing },
            )
        };
        let heading = match options.heading {
            None => 0.0,
            Some(Heading::Degrees(degrees)) => degrees,
            Some(Heading::Level) => lay_out(0.0, 1).tilt_to_level(),
        };
        let figure = Arc::new(lay_out(heading, options.copies()));
        Ok(Subject { sequence, figure, heading, segments })
    }

    pub fn sequence(options: &Options) -> Result<Sequence> {
        if let Some(list) = &options.turn_list {
            return Ok(Sequence::Listed(list.clone()));
        }
        let fold = |k: u32| match &options.folds {
            None => Turn::Right,
            Some(Folds::Word(word)) => word[k as usize % word.len()],
            Some(Folds::Random) => {
                let chance = random::fraction(options.seed.unwrap_or(0), FOLD_STREAM, k.into());
                if chance < 0.5 { Turn::Right } else { Turn::Left }
            }
        };
        Folding::new(options.family(), options.order(), fold).map(Sequence::Folded)
    }

    /// The segments of `sequence` that `options` ask for.
    pub fn stretch(options: &Options, sequence: &Sequence) -> Result<Range<u64>> {
        let count = sequence.segments();
        match options.segments {
            None => Ok(0..count),
            Some(span) if span.last < count => Ok(span.first..span.last + 1),
            Some(span) => {
                refuse!(
                    "--segments {span} is past the end; this curve has segments 0..{}",
                    count - 1
                )
            }
        }
    }

    /// The blocks that make up the shown segments of one copy, in walking order.
    pub fn blocks(&self, copy: usize) -> Vec<Block> {
        self.figure.table.cover(self.figure.copies[copy], &self.segments)
    }

    pub fn copies(&self) -> Range<usize> {
        0..self.figure.copies.len()
    }

    /// The box around the shown segments of all copies.
    pub fn shown_bounds(&self) -> Bounds {
        self.bounds_of(self.copies().flat_map(|copy| self.blocks(copy)))
    }

    /// The box around all segments of all copies.
    pub fn whole_bounds(&self) -> Bounds {
        self.bounds_of(self.figure.copies.iter().copied())
    }

    fn bounds_of(&self, blocks: impl Iterator<Item = Block>) -> Bounds {
        blocks
            .map(|block| self.figure.table.bounds(block))
            .reduce(Bounds::union)
            .unwrap_or_default()
    }
}

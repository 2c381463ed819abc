//! The turns of one curve, whatever they come from.

use std::ops::Range;
use std::sync::Arc;

use crate::fold::{Bend, Folding, TurnList};

#[derive(Clone, Debug)]
pub enum Sequence {
    Folded(Folding),
    Listed(Arc<TurnList>),
}

impl Sequence {
    pub fn segments(&self) -> u64 {
        match self {
            Sequence::Folded(folding) => folding.segments(),
            Sequence::Listed(list) => list.segments(),
        }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self, Sequence::Folded(folding) if folding.family().is_loop())
    }

    /// Into how many equal parts a block divides.
    pub fn parts(&self) -> usize {
        match self {
            Sequence::Folded(folding) => folding.folds().first().map_or(2, |l| l.part_count()),
            Sequence::Listed(_) => 2,
        }
    }

    /// The turns that are laid out one by one, and so take memory.
    pub fn listed(&self) -> u64 {
        match self {
            Sequence::Folded(_) => 0,
            Sequence::Listed(list) => list.segments() - 1,
        }
    }

    /// The turn before the first segment.
    pub fn lead(&self) -> Bend {
        match self {
            Sequence::Folded(_) => Bend(0),
            Sequence::Listed(list) => list.lead,
        }
    }

    /// The bends between `segments`.
    pub fn bends(&self, segments: Range<u64>) -> Box<dyn Iterator<Item = Bend> + '_> {
        match self {
            Sequence::Folded(folding) => Box::new(folding.stream(segments)),
            Sequence::Listed(list) => Box::new(
                list.bends[segments.start as usize..segments.end as usize - 1].iter().copied(),
            ),
        }
    }

    /// Whether every bend between `segments` is known to be one plain R or L.
    pub fn has_single_turns(&self, segments: Range<u64>) -> bool {
        match self {
            Sequence::Folded(folding) => folding.has_single_turns(),
            Sequence::Listed(_) => self.bends(segments).all(|bend| bend.single().is_some()),
        }
    }
}

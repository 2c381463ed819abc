//! The turns of one curve, whatever they come from.

use std::ops::Range;
use std::sync::Arc;

use crate::fold::{Bend, Folding, TurnList};
use crate::lsystem::{Rewriting, TurtleOp};

#[derive(Clone, Debug)]
pub enum Sequence {
    Folded(Folding),
    Listed(Arc<TurnList>),
    Rewritten(Rewriting),
}

impl Sequence {
    pub fn segments(&self) -> u64 {
        match self {
            Sequence::Folded(folding) => folding.segments(),
            Sequence::Listed(list) => list.segments(),
            Sequence::Rewritten(rewriting) => rewriting.segments,
        }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self, Sequence::Folded(folding) if folding.family().is_loop())
    }

    /// Into how many equal parts a block divides.
    pub fn parts(&self) -> usize {
        match self {
            Sequence::Folded(folding) => folding.folds().last().map_or(2, |l| l.part_count()),
            _ => 2,
        }
    }

    /// The first segment that each order adds, from order 0 on.
    pub fn fold_starts(&self) -> Vec<u64> {
        let (all, parts) = (self.segments(), self.parts() as u64);
        let ends: Vec<_> = match self {
            Sequence::Rewritten(rewriting) => {
                rewriting.system.counts().take(rewriting.order as usize).collect()
            }
            _ => std::iter::successors(Some(self.strip_segments().unwrap_or(1)), |end| {
                end.checked_mul(parts)
            })
            .take_while(|&end| end < all)
            .collect(),
        };
        // Rules may have fewer segments at one order than at the one before.
        let mut most = 0;
        let ascending = |end: u64| {
            most = end.clamp(most, all);
            most
        };
        [0].into_iter().chain(ends).map(ascending).collect()
    }

    /// The number of turns that are laid out one by one, each of which takes memory.
    pub fn listed(&self) -> u64 {
        match self {
            Sequence::Listed(list) => list.segments() - 1,
            _ => self.strip_segments().map_or(0, |segments| segments - 1),
        }
    }

    /// Whether its blocks differ in length, or their points are not those of the orders below.
    pub fn has_uneven_blocks(&self) -> bool {
        matches!(self, Sequence::Rewritten(_)) || self.strip_segments().is_some()
    }

    fn strip_segments(&self) -> Option<u64> {
        if let Sequence::Folded(folding) = self { folding.strip_segments() } else { None }
    }

    /// Whether the parts of the curve lie on each other before its last fold opens.
    pub fn is_folded(&self) -> bool {
        matches!(self, Sequence::Folded(_))
    }

    /// Whether it turns by other angles than the one.
    pub fn turns_second_heading(&self) -> bool {
        let turns_second = |op| matches!(op, TurtleOp::TurnSecond(_));
        matches!(self, Sequence::Rewritten(rewriting) if rewriting.system.ops().any(turns_second))
    }

    /// Whether it consists of steps and bends alone, with no moves, branches or scaling.
    pub fn is_turns(&self) -> bool {
        !matches!(self, Sequence::Rewritten(rewriting) if !rewriting.is_turns())
    }

    /// The turn before the first segment.
    pub fn lead(&self) -> Bend {
        match self {
            Sequence::Folded(folding) => folding.lead(),
            Sequence::Listed(list) => list.lead,
            Sequence::Rewritten(rewriting) => rewriting.lead(),
        }
    }

    /// The bends between `segments`.
    pub fn bends(&self, segments: Range<u64>) -> Box<dyn Iterator<Item = Bend> + '_> {
        match self {
            Sequence::Folded(folding) => Box::new(folding.stream(segments)),
            Sequence::Listed(list) => Box::new(
                list.bends[segments.start as usize..segments.end as usize - 1].iter().copied(),
            ),
            Sequence::Rewritten(rewriting) => Box::new(rewriting.bends(segments)),
        }
    }

    /// Whether every bend between `segments` is known to be one plain R or L.
    pub fn has_single_turns(&self, segments: Range<u64>) -> bool {
        match self {
            Sequence::Folded(folding) => folding.has_single_turns(),
            Sequence::Listed(_) => self.bends(segments).all(|bend| bend.single().is_some()),
            Sequence::Rewritten(rewriting) => rewriting.has_single_turns(),
        }
    }
}

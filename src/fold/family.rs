//! The curves, each as the rule that makes one order from the order before.

use std::sync::Arc;

use super::{Bend, Turn};

/// A kind of curve.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Family {
    /// The dragon of a paper strip folded in half
    Heighway,
    /// Two dragons head to tail, one closed loop
    Twindragon,
    /// Three parts a fold, turns RL at 120 degrees
    Terdragon,
    /// Five parts a fold, turns RRLL
    R5,
    /// The Lévy C curve
    Levy,
    /// A fold with these creases, of which there is at least one
    Creased(Arc<[Turn]>),
}

impl Family {
    /// The turn at a crease, in degrees, at which the curve has its known shape.
    pub fn own_angle(&self) -> f64 {
        if *self == Family::Terdragon { 120.0 } else { 90.0 }
    }

    /// Whether the curve is a loop: the folded strip and that strip turned half round.
    pub fn is_loop(&self) -> bool {
        *self == Family::Twindragon
    }

    /// The highest order with fewer than 2^63 segments.
    pub fn max_order(&self) -> u32 {
        let strips = if self.is_loop() { 2 } else { 1 };
        (i64::MAX as u64 / strips).ilog(self.pattern().len() as u64 + 1)
    }

    /// The turns of order 1 when it is folded right.
    pub fn pattern(&self) -> &[Turn] {
        use Turn::{Left, Right};
        match self {
            Family::Heighway | Family::Twindragon | Family::Levy => &[Right],
            Family::Terdragon => &[Right, Left],
            Family::R5 => &[Right, Right, Left, Left],
            Family::Creased(word) => word,
        }
    }

    /// The next fold of a strip whose bends add up to `net`.
    pub(super) fn level(&self, fold: Turn, net: Bend) -> Level {
        let crease = |&turn: &Turn| {
            let side = if turn == fold { Turn::Right } else { Turn::Left };
            // Lévy's second half is the first half rotated by one turn, wherever that ended.
            let undo = if *self == Family::Levy { net.0 } else { 0 };
            Crease { side, bend: Bend(side.sign() - undo) }
        };
        Level {
            creases: self.pattern().iter().map(crease).collect(),
            doubles_back: matches!(
                self,
                Family::Heighway | Family::Twindragon | Family::Creased(_)
            ),
        }
    }
}

/// One fold: a few copies of the order below, with a crease between each two.
#[derive(Clone, Debug)]
pub struct Level {
    creases: Vec<Crease>,
    /// Whether every second copy is walked backwards.
    doubles_back: bool,
}

/// The joint between two copies in a [`Level`].
#[derive(Clone, Copy, Debug)]
pub struct Crease {
    /// The way the second copy swings as the fold closes.
    pub side: Turn,
    pub bend: Bend,
}

/// One copy of the order below.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// The crease that leads into it; the first part has none.
    pub crease: Option<Crease>,
    pub backwards: bool,
}

impl Level {
    /// The level of a strip of single segments with these `bends` between them.
    pub(super) fn of_bends(bends: &[Bend]) -> Level {
        let crease = |&bend: &Bend| Crease { side: bend.single().unwrap_or(Turn::Right), bend };
        Level { creases: bends.iter().map(crease).collect(), doubles_back: false }
    }

    /// The level that closes a loop. At right angles its half turn is a bend like any other.
    pub(super) fn closing(net: Bend) -> Level {
        let side = net.single().unwrap_or(Turn::Right);
        let bend = if net.0 == 0 { Bend(2) } else { net };
        Level { creases: vec![Crease { side, bend }], doubles_back: false }
    }

    pub fn part_count(&self) -> usize {
        self.creases.len() + 1
    }

    /// The parts in walking order, when the level itself is walked forwards or `backwards`.
    pub fn parts(&self, backwards: bool) -> impl Iterator<Item = Part> + '_ {
        (0..self.part_count()).map(move |index| self.part(index, backwards))
    }

    pub(super) fn part(&self, index: usize, backwards: bool) -> Part {
        let place = if backwards { self.creases.len() - index } else { index };
        let crease = (index > 0).then(|| {
            if backwards {
                let crease = self.creases[place];
                Crease { bend: -crease.bend, ..crease }
            } else {
                self.creases[place - 1]
            }
        });
        Part { crease, backwards: backwards != (self.doubles_back && place % 2 == 1) }
    }

    /// The sum of this level's bends, given that of the level below.
    pub(super) fn net(&self, below: Bend) -> Bend {
        let of_part = |part: Part| {
            let inside = if part.backwards { below.0.wrapping_neg() } else { below.0 };
            inside.wrapping_add(part.crease.map_or(0, |crease| crease.bend.0))
        };
        // Only curves whose sum stays small have a use for it.
        Bend(self.parts(false).map(of_part).fold(0, i8::wrapping_add))
    }
}

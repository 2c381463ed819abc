//! Where the curve comes from. The flags that say so are asked here, and nowhere else.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Folds, Options, word};
use crate::error::Result;
use crate::fold::{Family, Folding, Turn, TurnList};
use crate::random;
use crate::turtle::Sequence;

const DEFAULT_ORDER: u32 = 12;

/// Glitch takes the random streams from 0 up, one for each copy.
const FOLD_STREAM: u64 = u64::MAX;

#[derive(Clone, Debug)]
pub enum Source {
    Folded(Family),
    Listed(Arc<TurnList>),
}

impl Default for Source {
    fn default() -> Source {
        Source::Folded(Family::Heighway)
    }
}

impl Options {
    /// Settles the source, unless it is a file: the command line reads those.
    pub fn resolve(&mut self) {
        if self.turns.is_none() {
            self.source = Source::Folded(self.curve().family());
        }
    }

    pub fn order(&self) -> u32 {
        self.order.map_or(DEFAULT_ORDER, |orders| orders.first)
    }

    pub fn orders(&self) -> RangeInclusive<u32> {
        self.order.map_or_else(|| self.order()..=self.order(), |orders| orders.first..=orders.last)
    }

    /// The order, unless the curve was read whole and has none.
    pub fn known_order(&self) -> Option<u32> {
        matches!(self.source, Source::Folded(_)).then(|| self.order())
    }

    pub fn check_order(&self, order: u32) -> Result<()> {
        match &self.source {
            Source::Folded(family) => family.check_order(order),
            Source::Listed(_) => Ok(()),
        }
    }

    /// The turn in degrees at which the curve has its known shape.
    pub fn own_angle(&self) -> f64 {
        match &self.source {
            Source::Folded(family) => family.own_angle(),
            Source::Listed(_) => 90.0,
        }
    }

    pub fn angle(&self) -> f64 {
        self.angle.unwrap_or(self.own_angle())
    }

    /// How messages refer to the curve at its order.
    pub fn curve_name(&self) -> String {
        self.known_order().map_or_else(|| self.source_name(), |order| format!("order {order}"))
    }

    /// How messages refer to the kind of curve.
    pub fn source_name(&self) -> String {
        match self.source {
            Source::Folded(_) => format!("--curve {}", word(self.curve())),
            Source::Listed(_) => "this --turns input".into(),
        }
    }

    pub fn sequence(&self) -> Result<Sequence> {
        Ok(match &self.source {
            Source::Folded(family) => {
                Sequence::Folded(Folding::new(*family, self.order(), |k| self.fold(k))?)
            }
            Source::Listed(list) => Sequence::Listed(list.clone()),
        })
    }

    /// The direction of fold `k`.
    fn fold(&self, k: u32) -> Turn {
        match self.folds() {
            Folds::Word(word) => word[k as usize % word.len()],
            Folds::Random if random::fraction(self.seed(), FOLD_STREAM, k.into()) < 0.5 => {
                Turn::Right
            }
            Folds::Random => Turn::Left,
        }
    }
}

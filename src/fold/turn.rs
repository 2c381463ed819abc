//! Single turns.

use std::ops::Neg;

/// The direction of a fold or of a turn, as seen in the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Turn {
    /// Clockwise.
    Right,
    /// Anticlockwise.
    Left,
}

impl Turn {
    pub(crate) fn letter(self) -> char {
        match self {
            Turn::Right => 'R',
            Turn::Left => 'L',
        }
    }

    /// 1 for right and -1 for left.
    pub(crate) fn sign(self) -> i8 {
        match self {
            Turn::Right => 1,
            Turn::Left => -1,
        }
    }
}

/// What happens between two segments, as a count of right turns; left turns count as negative.
///
/// Dragons only bend by one turn. The Lévy curve and turtle text also go straight on or turn
/// several times in one place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bend(pub i8);

impl Bend {
    /// The bend as one turn, if it is just that.
    pub fn single(self) -> Option<Turn> {
        match self.0 {
            1 => Some(Turn::Right),
            -1 => Some(Turn::Left),
            _ => None,
        }
    }
}

impl Neg for Bend {
    type Output = Bend;

    fn neg(self) -> Bend {
        Bend(-self.0)
    }
}

//! The two grids that a curve with a tile keeps to.

use kurbo::Vec2;

use super::{Angle, Point};

/// A grid of equal faces whose sides are one step long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lattice {
    Squares,
    Triangles,
}

impl Lattice {
    /// How far a face's centre is from its sides, which is also the area of a diamond.
    pub fn height(self) -> f64 {
        if self == Lattice::Squares { 0.5 } else { 12f64.sqrt().recip() }
    }

    /// The number of edges that meet at a point of the grid, which is also the number of copies
    /// that fit around it.
    pub fn spokes(self) -> u64 {
        if self == Lattice::Squares { 4 } else { 6 }
    }

    /// `direction` turned left and right, to point at the centres of the faces beside it.
    pub(super) fn beside(self, direction: Angle) -> [Angle; 2] {
        let parts = 2 * self.spokes();
        [1, parts - 1].map(|turned| direction + Angle::share(turned, parts))
    }

    /// The side of a diamond that points along `direction`, for segments that are `step` long. With
    /// steps of 1 it is a sum of steps, so it is exact wherever they are.
    pub(super) fn edge(self, direction: Angle, step: f64) -> Point {
        if step != 1.0 {
            return Point::from_vec(
                direction.turn(Vec2::new(step * self.height().hypot(0.5), 0.0)),
            );
        }
        let [a, b] = self.beside(direction).map(Angle::step);
        (a + b).divided(self.spokes() / 2)
    }
}

//! The plain turtle: one step, one turn, one step.

use std::iter::once;

use super::{Angle, Point};
use crate::fold::Bend;

/// Every point of the walk from 0,0 that sets off along `heading` and turns by `crease`.
pub fn walk(
    bends: impl Iterator<Item = Bend>,
    mut heading: Angle,
    crease: Angle,
) -> impl Iterator<Item = Point> {
    let mut place = Point::ORIGIN;
    once(place).chain(once(Bend(0)).chain(bends).map(move |bend| {
        heading = heading.bent(bend, crease);
        place = place + heading.step();
        place
    }))
}
